//! Taking the waiting pairs, by rising degree.

use super::queue::WaitingPair;
use crate::CriticalPairs;
use crate::kernel::{Output, with_simd};

/// Two elements whose S-polynomial must be reduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct CriticalPair {
    /// The earlier element.
    pub first: u32,
    /// The later element.
    pub second: u32,
    /// The degree of their lcm, or their sugar.
    pub degree: i64,
}

impl CriticalPairs {
    /// The least degree of a waiting pair, if any waits. It needs `&mut`, because pairs are only
    /// dropped when they reach the front.
    pub fn least_degree(&mut self) -> Option<i64> {
        // This stops at the first pair that passes the chain criterion.
        self.take(i64::MAX, &mut []);
        self.queue.front(i64::MAX).map(|bucket| bucket.degree)
    }

    /// Takes waiting pairs of degree up to `max_degree` into `out`, lowest degrees first, and
    /// returns their number. Those that do not fit keep waiting.
    pub fn take(&mut self, max_degree: i64, out: &mut [CriticalPair]) -> usize {
        self.take_into(max_degree, out.into())
    }

    #[inline(never)]
    pub(crate) fn take_into(
        &mut self,
        max_degree: i64,
        mut out: Output<'_, CriticalPair>,
    ) -> usize {
        let Self { queue, matrix, chain_criterion, active, components, .. } = self;
        let mut count = 0;
        with_simd!(self.cpu, simd => while let Some(bucket) = queue.front(max_degree) {
            while bucket.start < bucket.pairs.len() {
                chain_criterion.apply(simd, matrix, active, components, bucket);
                let checked = &bucket.pairs[bucket.start..bucket.checked_end];
                let taken = checked.len().min(out.len() - count);
                for (at, &WaitingPair { first, second, .. }) in (count..).zip(&checked[..taken]) {
                    out.set(at, CriticalPair { first, second, degree: bucket.degree });
                }
                bucket.start += taken;
                count += taken;
                if count == out.len() && !checked.is_empty() {
                    return;
                }
            }
            queue.remove_front();
        });
        count
    }

    /// Takes one waiting pair of the least degree, unless that is above `max_degree`.
    pub fn take_one(&mut self, max_degree: i64) -> Option<CriticalPair> {
        let mut out = [CriticalPair::default()];
        (self.take(max_degree, &mut out) == 1).then_some(out[0])
    }

    /// Keeps only the waiting pairs whose first and second element `keep` accepts.
    pub fn retain(&mut self, mut keep: impl FnMut(u32, u32) -> bool) {
        self.queue.retain(&mut keep);
    }
}
