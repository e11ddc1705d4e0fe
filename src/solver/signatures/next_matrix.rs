//! From the waiting pairs of a signature run to its next matrix.

use std::ops::Range;

use super::choices::{KeyedPair, RewriteOrder, SelectionKey};
use super::criteria::Criteria;
use super::new_pairs::Partners;
use super::queue::Pair;
use super::run::SignatureRun;
use super::selection::first_rows;
use crate::base::checks_invariants_at;
use crate::base::error::{Error, Result};
use crate::base::exponent::total_degree;
use crate::base::meter::Meter;
use crate::index::DivisorIndex;
use crate::kernel::Crew;
use crate::solver::macaulay::{MacaulayMatrix, NO_ROW};

/// Up to here, a whole run has the very matrices of a run by steps, since experiments compare their sizes.
const MAX_VARIABLES_FOR_FULL_MATRICES: usize = 64;

/// Who reduces a run's matrices.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ReducedBy {
    Caller,
    /// It leaves a row as it is if no earlier one has its leading column.
    Library,
}

impl SignatureRun {
    /// The matrix of the next pairs, or nothing if there are none or the first has a sugar above
    /// `max_degree`. The rows rise by signature, but those of finished indices are in no order. Rows of
    /// the matrix before it can no longer be reported.
    ///
    /// If it fails, it can be repeated, and the matrix before it is still the latest. The one change that
    /// a failure can leave is that an index has been finished, whose rows can then no longer be reported.
    pub fn next_matrix(&mut self, max_degree: i64) -> Result<Option<MacaulayMatrix>> {
        self.next_matrix_under(max_degree, None, ReducedBy::Caller, &self.meter())
    }

    /// As [`next_matrix`](Self::next_matrix), with your own selection. When a degree begins, `key` writes a key for
    /// each of its pairs into an empty vector. The pairs with one key make a matrix, the lexicographically least
    /// first. Any keys give a right basis.
    pub fn next_matrix_by(
        &mut self,
        max_degree: i64,
        key: &dyn Fn(KeyedPair<'_>, &mut Vec<i32>) -> Result<()>,
    ) -> Result<Option<MacaulayMatrix>> {
        self.next_matrix_under(max_degree, Some(key), ReducedBy::Caller, &self.meter())
    }

    pub(crate) fn next_matrix_under(
        &mut self,
        max_degree: i64,
        key: Option<SelectionKey<'_>>,
        reduced_by: ReducedBy,
        meter: &Meter,
    ) -> Result<Option<MacaulayMatrix>> {
        if self.basis.rewrite_order == RewriteOrder::Key && self.basis.keyed < self.basis.len() {
            return Err(Error::InvalidArgument(
                "every element needs its key before the next matrix",
            ));
        }
        if self.unreported_inputs > 0 {
            return Err(Error::InvalidArgument(
                "the row of an input must be reported before the next matrix, even if it is unchanged",
            ));
        }
        if checks_invariants_at(self.basis.len() as usize) {
            self.basis.assert_invariants();
        }
        loop {
            let held = self.bytes();
            self.bytes_outside_builder = held - self.builder.bytes();
            meter.set_left(self.memory_limit().saturating_sub(held));
            self.catch_up(meter)?;
            let batch = self.queue.first(&self.basis, &self.criteria, key, meter)?;
            let index = batch.map_or(self.basis.inputs, |pairs| self.basis.index(pairs[0].top));
            if self.basis.is_by_position() && index > self.criteria.first_open {
                self.finish_indices_below(index, meter)?;
                continue;
            }
            let basis = &self.basis;
            let criteria = &self.criteria;
            let mut buffer = meter.filled(self.basis.nvars, 0)?;
            let Some(batch) =
                batch.filter(|pairs| pairs[0].sugar(basis, &mut buffer) <= max_degree)
            else {
                self.latest = 0;
                return Ok(None);
            };
            let degree = batch[0].sugar(basis, &mut buffer);
            let rows = first_rows(basis, criteria, batch, meter)?;
            if rows.elements.is_empty() {
                self.queue.remove_first(0);
                continue;
            }
            // An input that stays as it is uses no reducer, and their search would make a chain of inputs cubic.
            let stays = reduced_by == ReducedBy::Library
                && basis.nvars > MAX_VARIABLES_FOR_FULL_MATRICES
                && rows.elements.len() == 1
                && criteria.reducer(basis, basis.leading(rows.elements[0]), &mut buffer)?.is_none();
            let reducer = |exps: &[i32], buffer: &mut [i32]| {
                if stays { Ok(None) } else { criteria.reducer(basis, exps, buffer) }
            };
            let mut matrix = self.builder.build_with(
                &rows.elements,
                &rows.multipliers,
                rows.pivot_count,
                &reducer,
                &Crew::new(1),
                meter,
            )?;
            self.sort_rows(&mut matrix, meter)?;
            self.is_reported = meter.filled(matrix.rows().len(), false)?;
            self.unreported_inputs =
                matrix.rows().iter().filter(|row| row.element < self.basis.inputs).count();
            self.queue.remove_first(rows.elements.len() - rows.pivot_count);
            self.largest = self.largest.or_larger(matrix.rows().len(), matrix.column_count());
            self.latest = matrix.serial;
            self.latest_degree = degree;
            return Ok(Some(matrix));
        }
    }

    /// Reports are only recorded, so that all of a matrix's are known when their pairs are made.
    fn catch_up(&mut self, meter: &Meter) -> Result<()> {
        let Self { basis, criteria, partners, queue, .. } = self;
        criteria.catch_up(basis, meter)?;
        for new in self.paired..basis.len() {
            if new < basis.inputs {
                queue.push(
                    basis.rank((new, basis.signature(new))),
                    Pair { top: new, bottom: NO_ROW },
                    meter,
                )?;
            } else {
                let counts = partners
                    .queue_pairs(basis, criteria, new, queue, meter)
                    .and_then(|counts| partners.add(basis, new, meter).map(|()| counts))
                    .inspect_err(|_| queue.remove_pairs_of(new))?;
                queue.counts.add(counts);
            }
            self.paired += 1;
        }
        Ok(())
    }

    /// The elements of the open index, if it has at most one and the basis stays minimal. Nothing need then be
    /// built again, which would make a long run of such indices cubic.
    fn simple_addition(&self) -> Result<Option<Range<u32>>> {
        let basis = &self.basis;
        let is_open = |&element: &u32| basis.index(element) >= self.criteria.first_open;
        let count = (basis.inputs..basis.len()).rev().take_while(is_open).take(2).count() as u32;
        let is_minimal = |leading: &[i32]| -> Result<bool> {
            Ok(!self.criteria.is_reducible_by_finished(leading)?
                && self.partners.multiples_of(leading) == 1)
        };
        let is_simple = count == 0 || count == 1 && is_minimal(basis.leading(basis.len() - 1))?;
        Ok(is_simple.then(|| basis.len() - count..basis.len()))
    }

    /// Later indices need only a minimal Gröbner basis. Of equal leading monomials, the latest stays.
    fn finish_indices_below(&mut self, index: u32, meter: &Meter) -> Result<()> {
        if let Some(mut added) = self.simple_addition()? {
            return self.criteria.finish_with(&self.basis, index, added.next(), meter);
        }
        let basis = &self.basis;
        let mut keys = meter.with_capacity(basis.records.len())?;
        let mut kept = meter.with_capacity(basis.records.len())?;
        keys.extend(basis.active().map(|element| {
            (total_degree(basis.leading(element)) as u64) << 32 | u64::from(!element)
        }));
        meter.sort_words(&mut keys)?;
        let mut minimal = DivisorIndex::new(basis.nvars, 0)?;
        for element in keys.iter().map(|&key| !(key as u32)) {
            meter.work.spend(minimal.query_price())?;
            if minimal.any(basis.leading(element))?.is_none() {
                minimal.insert_under(basis.leading(element), &[], 0, meter)?;
                kept.push(u64::from(element));
            }
        }
        meter.sort_words(&mut kept)?;
        let kept = meter.collect(kept.iter().map(|&element| element as u32))?;
        (self.criteria, self.partners) = (
            Criteria::new(basis, index, &kept, self.criteria.tally.copy(), meter)?,
            Partners::new(basis, &kept, meter)?,
        );
        let records = &mut self.basis.records;
        keys.iter().for_each(|&key| records[!(key as u32) as usize].is_redundant = true);
        kept.iter().for_each(|&element| records[element as usize].is_redundant = false);
        Ok(())
    }

    fn sort_rows(&self, matrix: &mut MacaulayMatrix, meter: &Meter) -> Result<()> {
        let nvars = self.nvars();
        let rows = matrix.rows();
        let index = |row: u32| self.basis.index(rows[row as usize].element);
        let mut order = meter.with_capacity(rows.len())?;
        let mut open = Vec::new();
        for row in 0..rows.len() as u32 {
            meter.push(
                if index(row) < self.criteria.first_open { &mut order } else { &mut open },
                row,
            )?;
        }
        let width = nvars + 2;
        let mut keys = meter.filled(open.len() * width, 0)?;
        let mut monomial = meter.scratch(nvars, 0)?;
        for (key, &row) in keys.chunks_exact_mut(width).zip(&open) {
            let index = self.row_signature(matrix, row as usize, &mut monomial)?;
            self.basis.write_key((index, &monomial), key);
        }
        let key = |at: u32| &keys[at as usize * width..][..width];
        let sorted = meter.order_by(open.len(), &|a, b| key(a).cmp(key(b)))?;
        order.extend(sorted.iter().map(|&at| open[at as usize]));
        matrix.reorder_rows(&order, meter)
    }
}
