//! Taking the waiting pairs, by rising degree.

use crate::CriticalPairs;
use crate::kernel::{has_column, with_simd};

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
        self.checked_front(i64::MAX).map(|front| front.0)
    }

    /// Takes waiting pairs of degree up to `max_degree` into `out`, lowest degrees first, and
    /// returns their number. Those that do not fit keep waiting.
    pub fn take(&mut self, max_degree: i64, out: &mut [CriticalPair]) -> usize {
        let mut count = 0;
        while count < out.len() {
            let Some((degree, second)) = self.checked_front(max_degree) else { break };
            let group = &mut self.queue.groups[second];
            let start = group.lowest.max(group.partners.len().saturating_sub(out.len() - count));
            for partner in &group.partners[start..] {
                out[count] = CriticalPair { first: partner.element, second: second as u32, degree };
                count += 1;
            }
            group.partners.truncate(start);
            self.queue.advance();
        }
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

    /// The front of the queue, once the chain criterion has left some of its pairs.
    #[inline(never)]
    fn checked_front(&mut self, max_degree: i64) -> Option<(i64, usize)> {
        let Self { queue, matrix, chain_criterion, active, .. } = self;
        with_simd!(self.cpu, simd => loop {
            let (degree, second) = queue.front().filter(|front| front.0 <= max_degree)?;
            let group = &mut queue.groups[second];
            let from = std::mem::replace(&mut group.checked_until, matrix.len);
            if from == matrix.len {
                return Some((degree, second));
            }
            // Only a divisor of the second element can lie strictly within a single step.
            let steps_stay = has_column(active, second) && matrix.last_reordering <= second;
            let (mut kept, mut is_prepared) = (group.lowest, false);
            for at in group.lowest..group.partners.len() {
                let partner = group.partners[at];
                if !(steps_stay && partner.is_single_step) {
                    if !std::mem::replace(&mut is_prepared, true) {
                        chain_criterion.prepare(simd, matrix, second, from);
                    }
                    if chain_criterion.drops(simd, matrix, [partner.element as usize, second], from) {
                        continue;
                    }
                }
                group.partners[kept] = partner;
                kept += 1;
            }
            group.partners.truncate(kept);
            if kept > group.lowest {
                return Some((degree, second));
            }
            queue.advance();
        })
    }
}
