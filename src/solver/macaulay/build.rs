//! The matrices of a builder, by their first rows.

use super::draft::{Attempt, Draft, Reducer, Stop};
use super::elements::MacaulayBuilder;
use super::matrix::MacaulayMatrix;
use super::table::NO_ROW;
use super::terms::Terms;
use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, Exponent, check_range, label};
use crate::base::meter::{Meter, bytes_of};
use crate::index::DivisorIndex;
use crate::kernel::Crew;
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
        self.build_with(
            elements,
            multipliers,
            pivot_count,
            &|exps, _| rule.reducer(exps),
            &Crew::new(1),
            meter,
        )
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
        crew: &Crew,
        meter: &Meter,
    ) -> Result<MacaulayMatrix> {
        let batch = Batch::new(multipliers, self.nvars(), elements.len())?;
        check_range(multipliers)?;
        if pivot_count > elements.len() {
            return Err(Error::InvalidArgument("more pivots than rows"));
        }
        self.build_from(reducer, pivot_count, crew, meter, &|draft| {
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
        self.build_for_step(pairs, taken, None, &Crew::new(1), &self.meter())
    }

    /// As [`build_for_pairs`](Self::build_for_pairs), with some polynomials of `given` as the last rows.
    pub(crate) fn build_for_step(
        &mut self,
        pairs: &CriticalPairs,
        taken: &[CriticalPair],
        given: Option<(&Terms, &[u32])>,
        crew: &Crew,
        meter: &Meter,
    ) -> Result<MacaulayMatrix> {
        self.build_from(&|exps, _| pairs.reducer(exps), usize::MAX, crew, meter, &|draft| {
            let mut sides = draft.meter.adopt(draft.meter.with_capacity(2 * taken.len())?);
            for pair in taken {
                pairs.lcm(pair.first, pair.second, &mut draft.exps)?;
                let column = u64::from(draft.column()?);
                sides.extend(
                    [pair.first, pair.second].map(|element| column << 32 | u64::from(element)),
                );
            }
            draft.meter.sort_words(&mut sides)?;
            sides.dedup();
            sides
                .iter()
                .try_for_each(|&side| draft.push_multiple(side as u32, (side >> 32) as u32))?;
            given.map_or(Ok(()), |(terms, chosen)| draft.push_given(terms.supports(), chosen))
        })
    }

    fn build_from(
        &mut self,
        reducer: Reducer<'_>,
        pivot_count: usize,
        crew: &Crew,
        meter: &Meter,
        first_rows: &dyn Fn(&mut Draft<'_>) -> Attempt<()>,
    ) -> Result<MacaulayMatrix> {
        loop {
            let entries = std::mem::take(&mut self.spare_entries);
            let before = meter.left().saturating_add(bytes_of(&entries));
            let attempt =
                Draft::new(self.supports(), entries, crew, meter).and_then(|mut draft| {
                    first_rows(&mut draft)?;
                    draft.finish(reducer, pivot_count)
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
