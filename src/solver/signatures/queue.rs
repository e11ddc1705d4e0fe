//! The waiting pairs, in batches that each become one matrix.

use super::basis::{Basis, degree};
use super::criteria::Criteria;
use crate::base::meter::{Meter, bytes_of};
use crate::{NO_ROW, Result};

/// Two elements, of which the top's multiple has the greater signature. An input waits as a top whose
/// bottom is `NO_ROW`.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub top: u32,
    pub bottom: u32,
}

impl Pair {
    pub fn is_input(self) -> bool {
        self.bottom == NO_ROW
    }

    /// The element that an input cancels against is itself, which makes its multiplier 1.
    pub fn elements(self) -> [u32; 2] {
        [self.top, if self.is_input() { self.top } else { self.bottom }]
    }

    /// The degree of the later element's side, plus that of its input. For homogeneous inputs, it is
    /// the degree of the lcm.
    pub fn sugar(self, basis: &Basis, side: &mut [i32]) -> i64 {
        let [a, b] = self.elements();
        basis.side(a.max(b), a.min(b), side);
        degree(side) + degree(basis.leading(basis.index(a.max(b))))
    }
}

/// The index under position over term, and otherwise 0. Then a degree.
pub(super) type Rank = (u32, i64);

/// The rank of the pairs whose top has this signature.
pub(super) fn rank(basis: &Basis, index: u32, signature: &[i32]) -> Rank {
    if basis.is_by_position() {
        (index, degree(signature))
    } else {
        (0, degree(signature) + degree(basis.leading(index)))
    }
}

/// The ranks fall, and the pairs of each are in the order in which they came.
#[derive(Default)]
pub(super) struct Queue {
    batches: Vec<(Rank, Vec<Pair>)>,
}

impl Queue {
    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        let mut batches = meter.with_capacity(self.batches.len())?;
        for (rank, pairs) in &self.batches {
            batches.push((*rank, meter.copied(pairs)?));
        }
        Ok(Self { batches })
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.batches) + self.batches.iter().map(|own| bytes_of(&own.1)).sum::<usize>()
    }

    pub fn push(&mut self, rank: Rank, pair: Pair, meter: &Meter) -> Result<()> {
        let at = self.batches.partition_point(|own| own.0 > rank);
        if self.batches.get(at).is_none_or(|own| own.0 != rank) {
            meter.reserve(&mut self.batches, 1)?;
            self.batches.insert(at, (rank, Vec::new()));
        }
        meter.push(&mut self.batches[at].1, pair)
    }

    /// Takes back the pairs of the latest element.
    pub fn remove_pairs_of(&mut self, element: u32) {
        for (_, pairs) in &mut self.batches {
            pairs.retain(|pair| !pair.elements().contains(&element));
        }
    }

    /// The first batch that has pairs left, once those are dropped that were rejected while they waited.
    pub fn first(
        &mut self,
        basis: &Basis,
        criteria: &Criteria,
        meter: &Meter,
    ) -> Result<Option<&[Pair]>> {
        let mut side = meter.filled(basis.nvars, 0)?;
        let mut is_rejected = |element: u32, other: u32| -> Result<bool> {
            basis.side(element, other, &mut side);
            // Under position over term, the Koszul criterion has learnt nothing since.
            let find = if basis.is_by_position() {
                Criteria::syzygy_divisor
            } else {
                Criteria::rejecting_divisor
            };
            Ok(find(criteria, basis, basis.index(element), &side)?.is_some())
        };
        while let Some((_, pairs)) = self.batches.last_mut() {
            let mut outcome = Ok(());
            pairs.retain(|pair| {
                let [top, bottom] = pair.elements();
                let is_dropped =
                    outcome.and_then(|()| meter.work.spend(64 + 4 * basis.nvars)).and_then(|()| {
                        Ok(is_rejected(top, bottom)?
                            || basis.index(bottom) >= criteria.first_open
                                && is_rejected(bottom, top)?)
                    });
                outcome = is_dropped.map(drop);
                is_dropped != Ok(true)
            });
            outcome?;
            if !pairs.is_empty() {
                break;
            }
            self.batches.pop();
        }
        Ok(self.batches.last().map(|own| &own.1[..]))
    }

    pub fn remove_first(&mut self) {
        self.batches.pop();
    }
}
