//! Building a matrix: its first rows, then a reducer for each column that they or other reducers bring.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::elements::MacaulayBuilder;
use super::matrix::{MacaulayMatrix, MatrixRow};
use super::packing::Widths;
use super::products::Products;
use super::sorting::descending;
use super::table::NO_ROW;
use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, Exponent, check_range, label};
use crate::base::meter::Meter;
use crate::index::DivisorIndex;
use crate::solver::pairs::{CriticalPair, CriticalPairs};

/// Which element reduces a column.
#[derive(Clone, Copy, Debug)]
pub enum ReducerRule<'a> {
    /// F4's: the earliest or the cheapest, as [`CriticalPairs::reducer`] finds it. The elements have
    /// the same numbers in both.
    Pairs(&'a CriticalPairs),
    /// The element whose number, plus the given offset, is the id that [`DivisorIndex::best`] finds. With the ratio of signature
    /// to leading monomial as the key, that is the multiple with the least signature.
    Index(&'a DivisorIndex, u64),
}

impl ReducerRule<'_> {
    fn nvars(self) -> usize {
        match self {
            Self::Pairs(pairs) => pairs.nvars(),
            Self::Index(index, _) => index.nvars(),
        }
    }

    fn reducer(self, exps: &[i32]) -> Result<Option<u32>> {
        match self {
            Self::Pairs(pairs) => pairs.reducer(exps),
            Self::Index(index, offset) => {
                Ok(index.best(exps)?.map(|id| id.wrapping_sub(offset).try_into().unwrap_or(NO_ROW)))
            }
        }
    }
}

/// The element that reduces a monomial.
pub(crate) type Reducer<'a> = &'a dyn Fn(&[i32]) -> Result<Option<u32>>;

/// Why an attempt ended without a matrix.
enum Stop {
    TooNarrow(Widths),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Attempt<T> = std::result::Result<T, Stop>;

/// A matrix under way. Its columns are numbered in the order in which they were found.
struct Draft<'a> {
    basis: &'a MacaulayBuilder,
    meter: &'a Meter,
    products: Products,
    rows: Vec<MatrixRow>,
    multipliers: Vec<u64>,
    pivots: Vec<u32>,
    exps: Vec<i32>,
    packed: Vec<u64>,
}

static NEXT_SERIAL: AtomicU64 = AtomicU64::new(1);

impl MacaulayBuilder {
    /// The matrix whose first rows are these elements times their multipliers, which lie back to back.
    /// Each of the first `pivot_count` rows is the pivot of its leading column, unless an earlier one
    /// is. Every other column gets the rule's reducer, if it has one.
    pub fn build<E: Exponent>(
        &mut self,
        elements: &[u32],
        multipliers: &[E],
        pivot_count: usize,
        rule: ReducerRule<'_>,
    ) -> Result<MacaulayMatrix> {
        self.check_rule(rule)?;
        let meter = &self.meter();
        self.build_with(elements, multipliers, pivot_count, &|exps| rule.reducer(exps), meter)
    }

    fn check_rule(&self, rule: ReducerRule<'_>) -> Result<()> {
        (rule.nvars() == self.nvars()).then_some(()).ok_or(Error::VariableMismatch)
    }

    pub(crate) fn build_with<E: Exponent>(
        &mut self,
        elements: &[u32],
        multipliers: &[E],
        pivot_count: usize,
        reducer: Reducer<'_>,
        meter: &Meter,
    ) -> Result<MacaulayMatrix> {
        let batch = Batch::new(multipliers, self.nvars(), elements.len())?;
        check_range(multipliers)?;
        if pivot_count > elements.len() {
            return Err(Error::InvalidArgument("more pivots than rows"));
        }
        self.build_from(reducer, pivot_count, meter, &|draft| {
            for (&element, multiplier) in elements.iter().zip(batch.iter()) {
                draft
                    .exps
                    .iter_mut()
                    .zip(multiplier)
                    .for_each(|(slot, &e)| *slot = label(e) as i32);
                draft.pack()?;
                draft.push_row(element)?;
            }
            Ok(())
        })
    }

    /// F4's matrix for some of its pairs. The first rows are both sides of each, without repeats. Of
    /// those with one lcm, the earliest element's is the pivot.
    pub fn build_for_pairs(
        &mut self,
        pairs: &CriticalPairs,
        taken: &[CriticalPair],
    ) -> Result<MacaulayMatrix> {
        self.check_rule(ReducerRule::Pairs(pairs))?;
        self.build_for_pairs_under(pairs, taken, &self.meter())
    }

    pub(crate) fn build_for_pairs_under(
        &mut self,
        pairs: &CriticalPairs,
        taken: &[CriticalPair],
        meter: &Meter,
    ) -> Result<MacaulayMatrix> {
        self.build_from(&|exps| pairs.reducer(exps), usize::MAX, meter, &|draft| {
            let mut sides = draft.meter.adopt(draft.meter.with_capacity(2 * taken.len())?);
            for pair in taken {
                pairs.lcm(pair.first, pair.second, &mut draft.exps)?;
                draft.pack()?;
                draft.products.columns.reserve(1, draft.meter)?;
                let column = u64::from(draft.products.columns.number(&draft.packed));
                sides.extend(
                    [pair.first, pair.second].map(|element| column << 32 | u64::from(element)),
                );
            }
            draft.meter.sort_words(&mut sides)?;
            sides.dedup();
            sides
                .iter()
                .try_for_each(|&side| draft.push_multiple(side as u32, (side >> 32) as u32))?;
            Ok(())
        })
    }

    fn build_from(
        &mut self,
        reducer: Reducer<'_>,
        pivot_count: usize,
        meter: &Meter,
        first_rows: &dyn Fn(&mut Draft<'_>) -> Attempt<()>,
    ) -> Result<MacaulayMatrix> {
        loop {
            let before = meter.left();
            let entries = std::mem::take(&mut self.spare_entries);
            let attempt = Draft::new(self, meter).and_then(|mut draft| {
                draft.products.entries = entries;
                first_rows(&mut draft)?;
                draft.add_reducers(reducer, pivot_count)?;
                Ok(draft.sorted()?)
            });
            match attempt {
                Ok(matrix) => {
                    self.known_columns = (matrix.serial, Vec::new());
                    return Ok(matrix);
                }
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::TooNarrow(widths)) => {
                    meter.set_left(before);
                    self.widen(widths, meter)?;
                }
            }
        }
    }
}

impl<'a> Draft<'a> {
    fn new(basis: &'a MacaulayBuilder, meter: &'a Meter) -> Attempt<Self> {
        let width = basis.packing.words();
        let products = Products::new(width, meter)?;
        let exps = meter.filled(basis.nvars(), 0)?;
        let packed = meter.filled(width, 0)?;
        Ok(Self {
            basis,
            meter,
            products,
            rows: Vec::new(),
            multipliers: Vec::new(),
            pivots: Vec::new(),
            exps,
            packed,
        })
    }

    /// From `exps` to `packed`.
    fn pack(&mut self) -> Attempt<()> {
        self.meter.work.spend(16 + 2 * self.exps.len())?;
        self.basis
            .packing
            .pack(&self.exps, &mut self.packed)
            .map_or(Ok(()), |needed| Err(Stop::TooNarrow(needed)))
    }

    fn terms(&self, element: u32) -> Result<&'a [u32]> {
        Ok(self
            .basis
            .elements
            .get(element as usize)
            .ok_or(Error::InvalidArgument("no element has that number"))?)
    }

    /// Adds a row whose multiplier is `packed`.
    #[inline]
    fn push_row(&mut self, element: u32) -> Result<()> {
        if self.rows.len() == NO_ROW as usize {
            return Err(Error::CountOverflow);
        }
        let row = MatrixRow { start: 0, len: self.terms(element)?.len() as u32, element };
        self.meter.push(&mut self.rows, row)?;
        self.meter.extend(&mut self.multipliers, &self.packed)
    }

    /// Adds the multiple of an element that leads in a column.
    #[inline]
    fn push_multiple(&mut self, element: u32, column: u32) -> Result<()> {
        let leading = self.basis.monomials.get(self.terms(element)?[0]);
        let mut borrows = 0;
        let words =
            self.products.columns.get(column).iter().zip(leading).zip(&self.basis.packing.masks);
        for (quotient, ((&a, &b), masks)) in self.packed.iter_mut().zip(words) {
            *quotient = a.wrapping_sub(b);
            borrows |= (a ^ b ^ *quotient) & masks.carries();
        }
        if borrows != 0 {
            return Err(Error::InvalidArgument(
                "an element has another leading monomial in the pairs or the index than in the builder",
            ));
        }
        self.push_row(element)
    }

    fn add_reducers(&mut self, reducer: Reducer<'_>, pivot_count: usize) -> Attempt<()> {
        let packing = &self.basis.packing;
        let mut expanded = 0;
        while expanded < self.rows.len() {
            let multipliers = &self.multipliers[expanded * packing.words()..];
            self.products.expand(
                self.basis,
                &mut self.rows[expanded..],
                multipliers,
                self.meter,
            )?;
            if let Some(needed) = packing.overflow(&self.products.carries)? {
                return Err(Stop::TooNarrow(needed));
            }
            let searched = self.pivots.len();
            self.meter.resize(&mut self.pivots, self.products.columns.len, NO_ROW)?;
            for (number, row) in
                (0..).zip(&self.rows).take(if expanded == 0 { pivot_count } else { 0 })
            {
                let pivot = &mut self.pivots[self.products.entries[row.start] as usize];
                *pivot = number.min(*pivot);
            }
            expanded = self.rows.len();
            for column in searched..self.pivots.len() {
                self.meter.work.spend(32 + self.exps.len())?;
                if self.pivots[column] == NO_ROW {
                    packing.unpack(self.products.columns.get(column as u32), &mut self.exps);
                    if let Some(element) = reducer(&self.exps)? {
                        self.pivots[column] = self.rows.len() as u32;
                        self.push_multiple(element, column as u32)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn sorted(self) -> Result<MacaulayMatrix> {
        let Self {
            basis,
            meter,
            products: Products { columns, mut entries, .. },
            rows,
            multipliers,
            pivots,
            ..
        } = self;
        let monomials = columns.into_words(meter);
        let found_at = descending(&basis.packing, &monomials, meter)?;
        let sorted_pivots = meter.collect(found_at.iter().map(|&found| pivots[found as usize]))?;
        let mut numbers = pivots;
        (0..).zip(&found_at).for_each(|(number, &found)| numbers[found as usize] = number);
        for part in entries.chunks_mut(1 << 16) {
            part.iter_mut().for_each(|entry| *entry = numbers[*entry as usize]);
            meter.work.spend(part.len())?;
        }
        let packing = basis.packing.try_clone(meter)?;
        let serial = NEXT_SERIAL.fetch_add(1, Relaxed);
        Ok(MacaulayMatrix {
            packing,
            serial,
            monomials,
            found_at,
            rows,
            multipliers,
            entries,
            pivots: sorted_pivots,
        })
    }
}
