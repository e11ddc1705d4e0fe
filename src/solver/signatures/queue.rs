//! The waiting pairs, in batches that each become one matrix.

use super::basis::Basis;
use super::choices::{KeyedPair, Selection, SelectionKey};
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

    pub fn write_lcm(self, basis: &Basis, out: &mut [i32]) {
        let [a, b] = self.elements().map(|element| basis.leading(element));
        out.iter_mut().zip(a.iter().zip(b)).for_each(|(out, (a, b))| *out = *a.max(b));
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

    /// Replaces the first batch by the parts that the selection, or else the keys, take one after another.
    fn split_first(
        &mut self,
        basis: &Basis,
        key_of: Option<SelectionKey<'_>>,
        meter: &Meter,
    ) -> Result<()> {
        let Some(Batch { rank, is_part: false, pairs }) = self.batches.last() else {
            return Ok(());
        };
        let by_index = |pair: KeyedPair<'_>, key: &mut Vec<i32>| meter.push(key, pair.index as i32);
        let by_signature = |pair: KeyedPair<'_>, key: &mut Vec<i32>| {
            meter
                .resize(key, basis.nvars + 2, 0)
                .map(|()| basis.write_key((pair.index, pair.signature), key))
        };
        let (key_of, groups_per_part): (SelectionKey<'_>, _) = match (key_of, self.selection) {
            (Some(key_of), _) => (key_of, 1),
            (None, Selection::Degree) => return Ok(()),
            (None, Selection::Index) => (&by_index, 1),
            (None, Selection::Signatures(count)) => (&by_signature, count as usize),
        };
        let (mut signature, mut leading) =
            (meter.filled(basis.nvars, 0)?, meter.filled(basis.nvars, 0)?);
        let (mut key, mut keys, mut ends) = (Vec::new(), Vec::new(), meter.filled(1, 0)?);
        for &pair in pairs {
            let [top, other] = pair.elements();
            basis.side(top, other, &mut signature);
            pair.write_lcm(basis, &mut leading);
            key.clear();
            let (bottom, index) = (pair.bottom, basis.index(top));
            key_of(
                KeyedPair { top, bottom, index, signature: &signature, leading: &leading },
                &mut key,
            )?;
            meter.extend(&mut keys, &key).and_then(|()| meter.push(&mut ends, keys.len()))?;
        }
        let key = |at: u32| &keys[ends[at as usize]..ends[at as usize + 1]];
        let order = meter.order_by(pairs.len(), &|a, b| key(a).cmp(key(b)).then(a.cmp(&b)))?;
        let mut parts = Vec::new();
        for (number, group) in order.chunk_by(|&a, &b| key(a) == key(b)).enumerate() {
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
        key_of: Option<SelectionKey<'_>>,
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
        self.split_first(basis, key_of, meter)?;
        Ok(self.batches.last().map(|batch| &batch.pairs[..]))
    }

    /// Drops the first batch, which has given so many `rows` to reduce.
    pub fn remove_first(&mut self, rows: usize) {
        let pairs = self.batches.pop().map(|batch| batch.pairs).unwrap_or_default();
        self.counts.rewriter += (pairs.len() - rows) as u64;
        self.counts.reduced += (rows - pairs.iter().filter(|pair| pair.is_input()).count()) as u64;
    }
}
