//! The last stage of F4: reducing the tails of a minimal basis.

use super::partial_basis::PartialBasis;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::bases::call::{Call, Turn};
use crate::bases::goal::Goal;
use crate::bases::polynomials::Polynomials;
use crate::bases::recording::fill_chance_zeros;
use crate::solver::elimination::{ReducedRow, interreduced};
use crate::solver::macaulay::Terms;

/// A matrix for several tails that takes more work than this, for each term of the basis, is blowing up.
const WORK_PER_TERM: u64 = 1024;

pub(super) struct Tails {
    /// The elements of the result, by rising leading monomial.
    wanted: Vec<u32>,
    /// For each element, the latest with its leading monomial.
    latest: Vec<u32>,
    done: usize,
    /// How many to take in the next matrix. Where tails can have far higher degrees than leading monomials,
    /// the lesser elements must be reduced before they are used as reducers.
    at_once: usize,
    work_for_several: u64,
}

impl HeapBytes for Tails {
    fn heap_bytes(&self) -> usize {
        self.wanted.heap_bytes() + self.latest.heap_bytes()
    }
}

impl Tails {
    /// With `is_bounded`, no tail has a higher degree than its leading monomial.
    pub fn new(
        elements: &mut PartialBasis,
        goal: Goal<'_>,
        is_bounded: bool,
        meter: &Meter,
    ) -> Result<Self> {
        for at in 0..elements.pairs.redundant().len() {
            elements.release(elements.pairs.redundant()[at], meter);
        }
        let mut minimal = meter.adopt(meter.with_capacity(elements.pairs.element_count())?);
        minimal.extend(elements.pairs.minimal_basis());
        let leading = meter.adopt(elements.leading_monomials(minimal.iter().copied(), meter)?);
        let order = elements.builder.order();
        let mut wanted = meter.order_by(leading.len(), &|a, b| {
            order.compare(leading.row(a as usize), leading.row(b as usize))
        })?;
        wanted.retain(|&at| goal.keeps(leading.row(at as usize)));
        wanted.iter_mut().for_each(|at| *at = minimal[*at as usize]);
        let terms: usize = wanted.iter().map(|&element| elements.builder.term_count(element)).sum();
        Ok(Self {
            latest: meter.collect(0..elements.pairs.element_count() as u32)?,
            done: if goal.needs_tails { 0 } else { wanted.len() },
            at_once: wanted.len(),
            work_for_several: if is_bounded {
                u64::MAX
            } else {
                WORK_PER_TERM * (64 + terms as u64)
            },
            wanted,
        })
    }

    pub fn is_done(&self) -> bool {
        self.done == self.wanted.len()
    }

    /// Tries one matrix. Returns false if the turn has interrupted it.
    pub fn step(
        &mut self,
        elements: &mut PartialBasis,
        turn: Turn,
        call: &Call<'_>,
    ) -> Result<bool> {
        let meter = call.meter;
        let taken = &self.wanted[self.done..self.wanted.len().min(self.done + self.at_once)];
        let may_halve = taken.len() > 1 && self.work_for_several < turn.work;
        let turn = if may_halve { Turn { work: self.work_for_several, ..turn } } else { turn };
        let PartialBasis { builder, pairs, coefficients, .. } = elements;
        let reduced = turn.attempt(meter, || {
            let multipliers = meter.filled(taken.len() * builder.nvars(), 0i32)?;
            let reducer = |exps: &[i32], _: &mut [i32]| {
                Ok(pairs.reducer(exps)?.map(|element| self.latest[element as usize]))
            };
            let matrix = builder.build_with(
                taken,
                &multipliers,
                taken.len(),
                &reducer,
                &call.crew,
                meter,
            )?;
            meter.discard(multipliers);
            let slices = coefficients.slices(meter)?;
            let (monic, mut workspace) = call.prepare(&matrix, &slices, 0);
            let rows = interreduced(monic, taken.len(), &mut workspace)?;
            call.count_elimination(&workspace, 0);
            Ok((matrix, rows))
        })?;
        let Some((matrix, mut rows)) = reduced else {
            self.at_once = if may_halve { taken.len() / 2 } else { self.at_once };
            return Ok(may_halve);
        };
        if let Some(recording) = &mut elements.recording {
            let origins = meter.collect(0..taken.len() as u32)?;
            fill_chance_zeros(&mut rows, &matrix, &origins, call.prime, meter)?;
            recording.add_matrix(&matrix, (usize::MAX, &[]), None, &origins, &rows, call)?;
        }
        for (&element, ReducedRow { columns, coefficients, .. }) in taken.iter().rev().zip(rows) {
            elements.release(element, meter);
            self.latest[element as usize] =
                elements.builder.add_row_under(&matrix, &meter.adopt(columns), meter)?;
            elements.coefficients.push(coefficients, meter)?;
        }
        self.done += taken.len();
        self.at_once = 2 * taken.len();
        Ok(true)
    }

    /// Takes the result out of the elements.
    pub fn finish(
        &self,
        elements: &mut PartialBasis,
        goal: Goal<'_>,
        call: &Call<'_>,
    ) -> Result<Polynomials> {
        let meter = call.meter;
        if !goal.needs_tails {
            let leading = elements.leading_monomials(self.wanted.iter().copied(), meter)?;
            return Polynomials::of_monomials(
                &leading,
                elements.builder.order(),
                call.prime,
                meter,
            );
        }
        let reduced =
            meter.collect(self.wanted.iter().map(|&element| self.latest[element as usize]))?;
        let count = elements.builder.element_count();
        elements
            .recording
            .iter_mut()
            .try_for_each(|recording| recording.finish(&reduced, count, meter))?;
        Ok(Polynomials {
            coefficients: meter
                .collect(reduced.iter().map(|&element| elements.coefficients.take(element)))?,
            terms: Terms::of_elements(&mut elements.builder, &reduced, meter)?,
        })
    }
}
