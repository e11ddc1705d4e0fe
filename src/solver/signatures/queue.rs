//! The waiting pairs, in batches that each become one matrix.

use super::basis::Basis;
use super::choices::Selection;
use super::criteria::Criteria;
use super::ordering::Rank;
use super::tally::Criterion;
use crate::base::error::Result;
use crate::base::exponent::total_degree;
use crate::base::meter::{Meter, bytes_of};
use crate::solver::figures::PairCounts;
use crate::solver::macaulay::NO_ROW;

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
        total_degree(side) + total_degree(basis.leading(basis.index(a.max(b))))
    }
}

/// The pairs of one rank in the order in which they came, or the part of them that one matrix takes.
struct Batch {
    rank: Rank,
    is_part: bool,
    pairs: Vec<Pair>,
}

#[derive(Default)]
pub(super) struct Queue {
    /// The last batch is taken first.
    batches: Vec<Batch>,
    pub selection: Selection,
    pub counts: PairCounts,
}

impl Queue {
    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        let mut batches = meter.with_capacity(self.batches.len())?;
        for batch in &self.batches {
            batches.push(Batch { pairs: meter.copied(&batch.pairs)?, ..*batch });
        }
        Ok(Self { batches, ..*self })
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.batches)
            + self.batches.iter().map(|batch| bytes_of(&batch.pairs)).sum::<usize>()
    }

    pub fn push(&mut self, rank: Rank, pair: Pair, meter: &Meter) -> Result<()> {
        let at = self.batches.partition_point(|batch| (batch.rank, batch.is_part) > (rank, false));
        if self.batches.get(at).is_none_or(|batch| batch.rank != rank) {
            meter.reserve(&mut self.batches, 1)?;
            self.batches.insert(at, Batch { rank, is_part: false, pairs: Vec::new() });
        }
        meter.push(&mut self.batches[at].pairs, pair)
    }

    /// Takes back the pairs of the latest element.
    pub fn remove_pairs_of(&mut self, element: u32) {
        for batch in &mut self.batches {
            batch.pairs.retain(|pair| !pair.elements().contains(&element));
        }
    }

    /// Replaces the first batch by the parts that the selection takes one after another.
    fn split_first(&mut self, basis: &Basis, meter: &Meter) -> Result<()> {
        let Some(Batch { rank, is_part: false, pairs }) = self.batches.last() else {
            return Ok(());
        };
        let (width, groups_per_part) = match self.selection {
            Selection::Degree => return Ok(()),
            Selection::Index => (0, 1),
            Selection::Signatures(count) => (basis.nvars, count as usize),
        };
        let mut side = meter.filled(basis.nvars, 0)?;
        let mut monomials = meter.with_capacity(pairs.len() * width)?;
        for [top, bottom] in pairs.iter().map(|pair| pair.elements()) {
            basis.side(top, bottom, &mut side);
            monomials.extend(&side[..width]);
        }
        let by_signature = |a: u32, b: u32| {
            let index = |at: u32| basis.index(pairs[at as usize].top);
            let monomial = |at: u32| &monomials[at as usize * width..][..width];
            basis.compare((index(a), monomial(a)), (index(b), monomial(b)))
        };
        let order = meter.order_by(pairs.len(), &|a, b| by_signature(a, b).then(a.cmp(&b)))?;
        let mut parts = Vec::new();
        for (number, group) in order.chunk_by(|&a, &b| by_signature(a, b).is_eq()).enumerate() {
            if number % groups_per_part == 0 {
                meter.push(&mut parts, Batch { rank: *rank, is_part: true, pairs: Vec::new() })?;
            }
            for &at in group {
                meter.push(&mut parts[number / groups_per_part].pairs, pairs[at as usize])?;
            }
        }
        meter.reserve(&mut self.batches, parts.len())?;
        self.batches.pop();
        self.batches.extend(parts.into_iter().rev());
        Ok(())
    }

    /// The first batch that has pairs left, once those are dropped that were rejected while they waited.
    pub fn first(
        &mut self,
        basis: &Basis,
        criteria: &Criteria,
        meter: &Meter,
    ) -> Result<Option<&[Pair]>> {
        let mut side = meter.filled(basis.nvars, 0)?;
        let mut rejection_of_side = |element: u32, other: u32| -> Result<Option<Criterion>> {
            let index = basis.index(element);
            basis.side(element, other, &mut side);
            // Under position over term, the Koszul criterion has learnt nothing since.
            if basis.is_by_position() {
                return Ok(criteria
                    .syzygy_divisor(basis, index, &side)?
                    .map(|_| Criterion::Syzygy));
            }
            if let Some((criterion, _)) = criteria.rejecting_divisor(basis, index, &side)? {
                return Ok(Some(criterion));
            }
            let has_partner = !basis.is_index_first()
                && criteria.has_koszul_partner(basis, element, &mut side)?;
            Ok(has_partner.then_some(Criterion::Koszul))
        };
        let mut rejection = |pair: Pair| {
            meter.work.spend(64 + 4 * basis.nvars)?;
            let [top, bottom] = pair.elements();
            match rejection_of_side(top, bottom)? {
                None if basis.index(bottom) >= criteria.first_open => {
                    rejection_of_side(bottom, top)
                }
                found => Ok(found),
            }
        };
        while let Some(Batch { pairs, .. }) = self.batches.last_mut() {
            let mut outcome = Ok(());
            pairs.retain(|&pair| {
                let found = outcome.and_then(|()| rejection(pair));
                outcome = found.map(drop);
                let Ok(Some(criterion)) = found else { return true };
                self.counts.reject(criterion, u64::from(!pair.is_input()));
                false
            });
            outcome?;
            if !pairs.is_empty() {
                break;
            }
            self.batches.pop();
        }
        self.split_first(basis, meter)?;
        Ok(self.batches.last().map(|batch| &batch.pairs[..]))
    }

    /// Drops the first batch, which has given so many `rows` to reduce.
    pub fn remove_first(&mut self, rows: usize) {
        let pairs = self.batches.pop().map(|batch| batch.pairs).unwrap_or_default();
        self.counts.rewriter += (pairs.len() - rows) as u64;
        self.counts.reduced += (rows - pairs.iter().filter(|pair| pair.is_input()).count()) as u64;
    }
}
