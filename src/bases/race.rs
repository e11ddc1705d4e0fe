//! A direct run of F4 that takes turns with a longer way to the same basis.
//!
//! Nothing short of trying tells which is faster, and either can take seconds where the other takes
//! microseconds. The direct run gets a head start, and then a fixed share of the other's work, so a wrong
//! guess costs a constant factor. Turns are counted in work, so the winner does not depend on the clock.

use super::call::{Call, Turn};
use super::f4::{F4, Series, Step};
use super::polynomials::Polynomials;
use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Held, Meter};

/// Why the longer way has ended early.
pub(super) enum Stop {
    /// The direct run has the result.
    Overtaken(Polynomials),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Outcome<T> = std::result::Result<T, Stop>;

/// Whether another way might succeed where one has failed so.
fn is_own_failure(error: Error) -> bool {
    matches!(error, Error::MemoryLimit | Error::ExponentTooLarge | Error::CountOverflow)
}

pub(super) struct Race<'a> {
    meter: &'a Meter,
    /// Nothing once it has failed.
    direct: Option<Held<'a, F4<'a>>>,
    /// The work that the direct run may do. It grows with the other way's.
    allowed: u64,
    spent: u64,
    /// The work that its next matrix is likely to need.
    needed: u64,
    /// The longer way does this multiple of the direct run's work.
    odds: u64,
}

impl<'a> Race<'a> {
    pub fn new(direct: Held<'a, F4<'a>>, head_start: u64, odds: u64, call: &Call<'a>) -> Self {
        Self {
            meter: call.meter,
            direct: Some(direct),
            allowed: head_start,
            spent: 0,
            needed: 1,
            odds,
        }
    }

    /// For a way that has no rival.
    pub fn alone(call: &Call<'a>) -> Self {
        Self { meter: call.meter, direct: None, allowed: 0, spent: 0, needed: 1, odds: 1 }
    }

    /// The result of the longer way, or of the direct run if that comes first or the other fails.
    pub fn settle(
        mut self,
        way: impl FnOnce(&mut Self) -> Outcome<Polynomials>,
    ) -> Result<Polynomials> {
        match (way(&mut self), &mut self.direct) {
            (Ok(basis) | Err(Stop::Overtaken(basis)), _) => Ok(basis),
            (Err(Stop::Failed(error)), Some(direct)) if is_own_failure(error) => direct.finish(),
            (Err(Stop::Failed(error)), _) => Err(error),
        }
    }

    /// Finishes a direct run on homogeneous inputs, now that their Hilbert series is known.
    pub fn finish_directly(&mut self, series: Option<Series>) -> Result<Polynomials> {
        let mut direct = self.direct.take().ok_or(Error::MemoryLimit)?;
        direct.series = series;
        direct.finish()
    }

    /// Lets the direct run use what it is allowed, with its share of work that is still to come.
    pub fn let_direct_run(&mut self, to_come: u64) -> Outcome<()> {
        let allowed = self.allowed.saturating_add(to_come / self.odds);
        while let Some(direct) =
            self.direct.as_mut().filter(|_| self.spent.saturating_add(self.needed) <= allowed)
        {
            let before = self.meter.work.done();
            let turn = allowed - self.spent;
            let progress = direct.step(Turn::for_guess(turn));
            let work = self.meter.work.done() - before;
            self.spent += work;
            match progress {
                Ok(Step::Finished(basis)) => return Err(Stop::Overtaken(basis)),
                Ok(Step::Advanced) => self.needed = work.max(1),
                Ok(Step::Interrupted) => self.needed = turn.saturating_mul(2),
                Err(error) if is_own_failure(error) => self.direct = None,
                Err(error) => return Err(error.into()),
            }
        }
        Ok(())
    }

    /// One step of the longer way, which is tried in ever longer turns until it gives something.
    fn step<T>(
        &mut self,
        mut estimate: u64,
        step: &mut dyn FnMut(Turn) -> Result<Option<T>>,
    ) -> Outcome<T> {
        loop {
            self.let_direct_run(estimate)?;
            let work = (4 * self.odds).saturating_mul(self.allowed).max(estimate.saturating_mul(4));
            let turn = Turn {
                work: if self.direct.is_some() { work } else { u64::MAX },
                ..Turn::UNLIMITED
            };
            let before = self.meter.work.done();
            let outcome = step(turn)?;
            self.allowed += (self.meter.work.done() - before).div_ceil(self.odds);
            match outcome {
                Some(value) => return Ok(value),
                None => estimate = work,
            }
        }
    }

    /// A step that starts again whenever it is interrupted. `estimate` is its work, if that is known.
    pub fn attempt<T: HeapBytes>(
        &mut self,
        estimate: u64,
        make: impl Fn() -> Result<T>,
    ) -> Outcome<Held<'a, T>> {
        let meter = self.meter;
        Ok(meter.adopt(self.step(estimate, &mut |turn| turn.attempt(meter, &make))?))
    }

    /// Runs an F4 of the longer way to its end.
    pub fn run(&mut self, run: &mut F4<'_>) -> Outcome<Polynomials> {
        loop {
            let mut step = |turn| {
                Ok(Some(run.step(turn)?).filter(|progress| !matches!(progress, Step::Interrupted)))
            };
            if let Step::Finished(basis) = self.step(0, &mut step)? {
                return Ok(basis);
            }
        }
    }
}
