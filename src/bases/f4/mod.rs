//! Faugère's F4: take the pairs of the least degree, build their matrix, reduce it, and update the pairs.
//!
//! A run goes on one matrix at a time, and a matrix that is interrupted can be tried again. So several runs
//! can take turns.

mod intake;
mod partial_basis;
mod round;
mod select;
mod series;
mod tails;

pub(super) use intake::Arrival;
pub(super) use series::Series;

use super::call::{Call, Turn};
use super::families::{Padding, pad_into_families};
use super::goal::Goal;
use super::polynomials::Polynomials;
use super::recording::{Learnt, RecordedRun, Recording, fill_chance_zeros};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Held};
use crate::solver::elimination::ReducedRow;
use crate::solver::macaulay::MacaulayMatrix;
use intake::Intake;
use partial_basis::PartialBasis;
use round::{Round, reduce};
use tails::Tails;

pub(super) enum Step {
    Interrupted,
    Advanced,
    /// The reduced basis, by rising leading monomial.
    Finished(Polynomials),
}

enum Stage {
    Selecting,
    Reducing(Round),
    Finishing(Tails),
}

pub(super) struct F4<'a> {
    call: &'a Call<'a>,
    goal: Goal<'a>,
    arrival: Arrival,
    intake: Intake,
    elements: PartialBasis,
    stage: Stage,
    /// The ideal's Hilbert series, if it is homogeneous and that is known.
    pub series: Option<Series>,
    /// Whether the run may leave inputs of very high degree to [`rest`](Self::rest).
    pub stops_at_gap: bool,
    has_rest: bool,
    learnt: Learnt<'a>,
}

impl HeapBytes for F4<'_> {
    fn heap_bytes(&self) -> usize {
        let stage = match &self.stage {
            Stage::Selecting => 0,
            Stage::Reducing(round) => round.heap_bytes(),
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
        let elements = meter.scope(|| PartialBasis::new(inputs.order(), weights, meter))?;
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
            learnt: None,
        }))
    }

    /// Reduces one more matrix, or returns the result.
    pub fn step(&mut self, turn: Turn) -> Result<Step> {
        let meter = self.call.meter;
        let step = meter.update(self, |run| run.unmetered_step(turn))?;
        if let Step::Finished(basis) = &step {
            meter.charge(basis.heap_bytes())?;
            if let Some(recording) = self.elements.recording.take().filter(|_| !self.has_rest) {
                let (inputs, basis) =
                    (self.intake.inputs.try_clone(meter)?, basis.try_clone(meter)?);
                meter.discard(self.learnt.and_then(|place| {
                    place.replace(Some(RecordedRun { recording, inputs, basis }))
                }));
            }
        }
        Ok(step)
    }

    /// Makes a run that has not started record its steps, and leave them in a place if it finishes.
    pub fn record(&mut self, place: Learnt<'a>) {
        self.learnt = place.filter(|_| self.goal.needs_tails);
        self.elements.recording = self.learnt.map(|_| Recording::new(&self.intake.inputs));
    }

    /// Runs to the end.
    pub fn finish(&mut self) -> Result<Polynomials> {
        loop {
            if let Step::Finished(basis) = self.step(Turn::UNLIMITED)? {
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

    fn unmetered_step(&mut self, turn: Turn) -> Result<Step> {
        let (call, meter) = (self.call, self.call.meter);
        if let Stage::Selecting = self.stage {
            self.elements.release_unused(meter)?;
            let Some(round) = self.select()? else {
                let is_bounded = self.arrival == Arrival::ByDegree
                    || self.elements.builder.order().grading(meter)?.is_some();
                self.stage =
                    Stage::Finishing(Tails::new(&mut self.elements, self.goal, is_bounded, meter)?);
                return Ok(Step::Advanced);
            };
            self.stage = Stage::Reducing(round);
        }
        let has_advanced = match &mut self.stage {
            Stage::Finishing(tails) if tails.is_done() => {
                return tails.finish(&mut self.elements, self.goal, call).map(Step::Finished);
            }
            Stage::Finishing(tails) => tails.step(&mut self.elements, turn, call)?,
            Stage::Reducing(round) => {
                let sugar = self.arrival.sugar(round.degree);
                let reduced = turn.attempt(meter, || {
                    reduce(round, &mut self.elements, &self.intake.inputs, call)
                })?;
                let Some((matrix, (mut rows, origins))) = reduced else {
                    return Ok(Step::Interrupted);
                };
                let PartialBasis { recording, builder, .. } = &mut self.elements;
                if recording.is_some() {
                    fill_chance_zeros(&mut rows, &matrix, &origins, call.prime, meter)?;
                }
                let count = builder.element_count();
                let families =
                    pad_into_families(&mut rows, &matrix, count as u32, Padding::Third, call)?;
                if let Some(recording) = recording {
                    let sources = (count, &round.inputs[..]);
                    recording.add_matrix(
                        &matrix,
                        sources,
                        Some(round.degree),
                        &origins,
                        &rows,
                        call,
                    )?;
                }
                self.update(matrix, rows, &families, sugar)?;
                true
            }
            Stage::Selecting => true,
        };
        Ok(if has_advanced { Step::Advanced } else { Step::Interrupted })
    }

    fn update(
        &mut self,
        matrix: MacaulayMatrix,
        rows: Vec<ReducedRow>,
        families: &[u32],
        sugar: Option<i64>,
    ) -> Result<()> {
        let meter = self.call.meter;
        let mut leading = meter.filled(matrix.nvars(), 0)?;
        self.call.count(|counts| counts.insertions += rows.len() as u64);
        for (ReducedRow { columns, coefficients, .. }, &family) in rows.into_iter().zip(families) {
            let columns = meter.adopt(columns);
            self.elements.builder.add_row_under(&matrix, &columns, meter)?;
            self.elements.builder.set_family(family, meter)?;
            matrix.column(columns[0], &mut leading)?;
            self.elements.add(&leading, coefficients, sugar, meter)?;
        }
        self.elements.builder.recycle(matrix);
        self.stage = Stage::Selecting;
        Ok(())
    }
}
