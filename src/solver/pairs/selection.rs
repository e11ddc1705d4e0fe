//! Taking the waiting pairs, by rising degree.

use super::CriticalPairs;
use super::queue::{Partner, WaitingPair};
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::work::Work;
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
        self.take_up_to_one(i64::MAX, &mut []);
        self.queue.front(i64::MAX).map(|bucket| bucket.degree)
    }

    /// For the calls that stop at the first pair, and so need no limit.
    fn take_up_to_one(&mut self, max_degree: i64, out: &mut [CriticalPair]) -> bool {
        let mut count = 0;
        // Without a limit and a watcher, it cannot fail.
        let _ = self.take_under(max_degree, &mut out.into(), &mut count, &Work::unlimited());
        count == 1
    }

    /// Takes waiting pairs of degree up to `max_degree` into `out`, lowest degrees first, and stores their
    /// number in `count`. Those that do not fit keep waiting. If the work limit or the watcher stops it, it
    /// has still taken `count` pairs, which [`put_back`](Self::put_back) can return.
    pub fn try_take(
        &mut self,
        max_degree: i64,
        out: &mut [CriticalPair],
        count: &mut usize,
    ) -> Result<()> {
        self.take_into(max_degree, out.into(), count)
    }

    pub(crate) fn take_into(
        &mut self,
        max_degree: i64,
        mut out: Output<'_, CriticalPair>,
        count: &mut usize,
    ) -> Result<()> {
        *count = 0;
        self.metered(|pairs, meter| pairs.take_under(max_degree, &mut out, count, &meter.work))
    }

    #[inline(never)]
    fn take_under(
        &mut self,
        max_degree: i64,
        out: &mut Output<'_, CriticalPair>,
        count: &mut usize,
        work: &Work,
    ) -> Result<()> {
        let Self { queue, matrix, chain_criterion, active, components, boxes, .. } = self;
        with_simd!(self.cpu, simd => {
            while let Some(bucket) = queue.front(max_degree) {
                while bucket.start < bucket.pairs.len() {
                    let price = chain_criterion.apply(simd, matrix, active, (components, boxes.as_ref()), bucket);
                    work.spend(price)?;
                    let checked = &bucket.pairs[bucket.start..bucket.checked_end];
                    let taken = checked.len().min(out.len() - *count);
                    for (at, &WaitingPair { first, second, .. }) in (*count..).zip(&checked[..taken]) {
                        out.set(at, CriticalPair { first, second, degree: bucket.degree });
                    }
                    bucket.start += taken;
                    *count += taken;
                    if *count == out.len() && !checked.is_empty() {
                        return Ok(());
                    }
                }
                queue.remove_front();
            }
            Ok(())
        })
    }

    /// [`least_degree`](Self::least_degree), under the caller's meter.
    pub(crate) fn least_degree_under(&mut self, meter: &Meter) -> Result<Option<i64>> {
        self.take_under(i64::MAX, &mut [].as_mut_slice().into(), &mut 0, &meter.work)?;
        Ok(self.queue.front(i64::MAX).map(|bucket| bucket.degree))
    }

    /// Takes all the waiting pairs of degree up to `max_degree`.
    pub(crate) fn take_all(&mut self, max_degree: i64, meter: &Meter) -> Result<Vec<CriticalPair>> {
        let mut taken = Vec::new();
        let mut count = 0;
        while count == taken.len() {
            meter.resize(&mut taken, 2 * count + 16, CriticalPair::default())?;
            self.take_under(max_degree, &mut taken.as_mut_slice().into(), &mut count, &meter.work)?;
        }
        taken.truncate(count);
        Ok(taken)
    }

    /// Lets pairs that were taken wait again, with the degrees that they have. No limit applies.
    pub fn put_back(&mut self, taken: &[CriticalPair]) -> Result<()> {
        self.check_pairs(taken)?;
        let meter = &Meter::unlimited();
        for (at, &CriticalPair { first, second, degree }) in taken.iter().enumerate() {
            let partner = Partner { degree, element: first, is_single_step: false };
            let pushed = self.queue.push(&[partner], second, meter);
            pushed
                .inspect_err(|_| taken[..at].iter().for_each(|pair| self.queue.pop(pair.degree)))?;
        }
        self.spare_bytes = self.spare_bytes.saturating_sub(usize::MAX - meter.left());
        Ok(())
    }

    pub(crate) fn check_pairs(&self, pairs: &[CriticalPair]) -> Result<()> {
        let cause = "a pair must name its earlier element first, and then a later one";
        pairs.iter().try_for_each(|pair| {
            self.position(pair.first.max(pair.second))?;
            (pair.first < pair.second).then_some(()).ok_or(Error::InvalidArgument(cause))
        })
    }

    /// Takes one waiting pair of the least degree, unless that is above `max_degree`.
    pub fn take_one(&mut self, max_degree: i64) -> Option<CriticalPair> {
        let mut out = [CriticalPair::default()];
        self.take_up_to_one(max_degree, &mut out).then_some(out[0])
    }

    /// Keeps only the waiting pairs whose first and second element `keep` accepts.
    pub fn retain(&mut self, mut keep: impl FnMut(u32, u32) -> bool) {
        self.queue.retain(&mut keep);
    }
}
