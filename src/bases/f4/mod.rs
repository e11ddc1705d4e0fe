//! Faugère's F4: take the pairs of the least degree, build their matrix, reduce it, and update the pairs.
//!
//! A run goes on one matrix at a time, and a matrix that is interrupted can be tried again. So several runs
//! can take turns.

mod elements;
mod intake;
mod select;
mod series;
mod tails;

pub(super) use intake::Arrival;
pub(super) use series::Series;

use super::call::{Call, Turn};
use super::polynomials::Polynomials;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Held};
use crate::solver::elimination::{Randomness, ReducedRow, echelon_form};
use crate::solver::macaulay::MacaulayMatrix;
use elements::Elements;
use intake::Intake;
use select::Batch;
use tails::Tails;

/// What is wanted of a reduced basis.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    /// Only the elements without these variables are. The order compares their degree first.
    pub eliminated: &'a [u32],
    /// Otherwise the leading monomials will do.
    pub needs_tails: bool,
}

impl Goal<'_> {
    pub const WHOLE: Self = Self { eliminated: &[], needs_tails: true };

    pub fn keeps(self, leading: &[i32]) -> bool {
        self.eliminated.iter().all(|&variable| leading[variable as usize] == 0)
    }
}

pub(super) enum Progress {
    Interrupted,
    Advanced,
    /// The reduced basis, by rising leading monomial.
    Finished(Polynomials),
}

enum Stage {
    Selecting,
    Reducing(Batch),
    Finishing(Tails),
}

pub(super) struct F4<'a> {
    call: &'a Call<'a>,
    goal: Goal<'a>,
    arrival: Arrival,
    intake: Intake,
    elements: Elements,
    stage: Stage,
    /// The ideal's Hilbert series, if it is homogeneous and that is known.
    pub series: Option<Series>,
    /// Whether the run may leave inputs of very high degree to [`rest`](Self::rest).
    pub stops_at_gap: bool,
    has_rest: bool,
}

impl HeapBytes for F4<'_> {
    fn heap_bytes(&self) -> usize {
        let stage = match &self.stage {
            Stage::Selecting => 0,
            Stage::Reducing(batch) => batch.heap_bytes(),
            Stage::Finishing(tails) => tails.heap_bytes(),
        };
        stage + self.intake.heap_bytes() + self.elements.heap_bytes() + self.series.heap_bytes()
    }
}

impl<'a> F4<'a> {
    /// The inputs come from a `Collector`. The `weights` give the degree of a pair.
    pub fn new(
        inputs: Polynomials,
        weights: &[i64],
        arrival: Arrival,
        goal: Goal<'a>,
        call: &'a Call<'a>,
    ) -> Result<Held<'a, Self>> {
        let meter = call.meter;
        let elements = meter.scope(|| Elements::new(inputs.order(), weights, meter))?;
        let intake = Intake::new(inputs, weights, arrival, meter)?;
        let stage = Stage::Selecting;
        Ok(meter.adopt(Self {
            call,
            goal,
            arrival,
            intake,
            elements,
            stage,
            series: None,
            stops_at_gap: false,
            has_rest: false,
        }))
    }

    /// Reduces one more matrix, or returns the result.
    pub fn step(&mut self, turn: Turn) -> Result<Progress> {
        let meter = self.call.meter;
        let progress = meter.update(self, |run| run.unmetered_step(turn))?;
        if let Progress::Finished(basis) = &progress {
            meter.charge(basis.heap_bytes())?;
        }
        Ok(progress)
    }

    /// Runs to the end.
    pub fn finish(&mut self) -> Result<Polynomials> {
        loop {
            if let Progress::Finished(basis) = self.step(Turn::UNLIMITED)? {
                return Ok(basis);
            }
        }
    }

    /// Whether the inputs, which arrive `ForTest`, are a Gröbner basis.
    pub fn passes_test(&mut self) -> Result<bool> {
        let before = self.call.counts.get().insertions;
        while !matches!(self.stage, Stage::Finishing(_))
            && self.call.counts.get().insertions == before
        {
            self.step(Turn::UNLIMITED)?;
        }
        Ok(self.call.counts.get().insertions == before)
    }

    /// The inputs that a finished run has left at a gap.
    pub fn rest(&self) -> Result<Option<Polynomials>> {
        if self.has_rest { self.intake.rest(self.call.meter) } else { Ok(None) }
    }

    fn unmetered_step(&mut self, turn: Turn) -> Result<Progress> {
        let (call, meter) = (self.call, self.call.meter);
        if let Stage::Selecting = self.stage {
            self.elements.release_unused(meter)?;
            let Some(batch) = self.select()? else {
                let is_bounded = self.arrival == Arrival::ByDegree
                    || self.elements.builder.order().grading(meter)?.is_some();
                self.stage =
                    Stage::Finishing(Tails::new(&mut self.elements, self.goal, is_bounded, meter)?);
                return Ok(Progress::Advanced);
            };
            self.stage = Stage::Reducing(batch);
        }
        let has_advanced = match &mut self.stage {
            Stage::Finishing(tails) if tails.is_done() => {
                return tails.finish(&mut self.elements, self.goal, call).map(Progress::Finished);
            }
            Stage::Finishing(tails) => tails.step(&mut self.elements, turn, call)?,
            Stage::Reducing(batch) => {
                let sugar = self.arrival.sugar(batch.degree);
                let reduced = turn.attempt(meter, || {
                    reduce(batch, &mut self.elements, &self.intake.inputs, call)
                })?;
                reduced
                    .map(|(matrix, rows)| self.update(matrix, rows, sugar))
                    .transpose()?
                    .is_some()
            }
            Stage::Selecting => true,
        };
        Ok(if has_advanced { Progress::Advanced } else { Progress::Interrupted })
    }

    fn update(
        &mut self,
        matrix: MacaulayMatrix,
        rows: Vec<ReducedRow>,
        sugar: Option<i64>,
    ) -> Result<()> {
        let meter = self.call.meter;
        let mut leading = meter.filled(matrix.nvars(), 0)?;
        self.call.count(|counts| counts.insertions += rows.len() as u64);
        for ReducedRow { columns, coefficients, .. } in rows {
            let columns = meter.adopt(columns);
            self.elements.builder.add_row_under(&matrix, &columns, meter)?;
            matrix.column(columns[0], &mut leading)?;
            self.elements.add(&leading, coefficients, sugar, meter)?;
        }
        self.elements.builder.recycle(matrix);
        self.stage = Stage::Selecting;
        Ok(())
    }
}

/// The matrix of a batch, and its new rows.
fn reduce(
    batch: &Batch,
    elements: &mut Elements,
    inputs: &Polynomials,
    call: &Call<'_>,
) -> Result<(MacaulayMatrix, Vec<ReducedRow>)> {
    let meter = call.meter;
    let given = Some((&inputs.terms, &batch.inputs[..]));
    let matrix = elements.builder.build_for_step(&elements.pairs, &batch.pairs, given, meter)?;
    call.announce(&matrix, batch.degree, elements.builder.element_count())?;
    let mut coefficients = elements.coefficients.slices(meter)?;
    for &place in &batch.inputs {
        meter.push(&mut coefficients, &inputs.coefficients[place as usize])?;
    }
    // With a known rank, random combinations cannot give a wrong result.
    let seed = call.options.random_seed.or(batch.rank.map(|_| 0));
    let randomness = seed.map(|seed| Randomness::new(seed, call.counts.get().matrices, call.prime));
    let (monic, mut workspace) = call.prepare(&matrix, &coefficients, batch.inputs.len());
    let rows = echelon_form(monic, randomness, batch.rank, &mut workspace)?;
    Ok((matrix, rows))
}
