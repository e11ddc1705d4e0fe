//! The loop over the primes: learn at one, replay at many, lift, and check at another.

use std::ops::ControlFlow;

use super::fractions::Fractions;
use super::lifting::{Image, Lifting};
use super::primes::Primes;
use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Meter};
use crate::base::options::{SolveOptions, SolveStep};
use crate::base::prime::Prime;
use crate::bases::call::{Call, SolveCounts};
use crate::bases::polynomials::Polynomials;
use crate::bases::trace::Trace;
use crate::kernel::Crew;
use crate::solver::sharing::share;

/// With less work for each prime, a lattice costs more than the primes that it saves.
const MIN_WORK_FOR_LATTICE: u64 = if cfg!(any(test, fuzzing)) { 1 } else { 1 << 20 };
/// With less work in a round of primes, it ends before a thread has started.
const MIN_WORK_FOR_THREADS: u64 = if cfg!(any(test, fuzzing)) { 1 } else { 1 << 19 };

/// Polynomials over the rationals that can be computed modulo a prime. Each method gives nothing at a prime
/// that it can tell is unlucky.
pub(super) trait Problem: Sync {
    /// Whether the polynomials are monic, so that an image without a leading term is that of others.
    const IS_BASIS: bool;

    /// A whole computation, which relies on no other prime.
    fn solve(&self, call: &Call<'_>) -> Result<Option<Polynomials>>;

    /// The same, with a trace if the problem has one.
    fn learn(&self, call: &Call<'_>) -> Result<Option<(Option<Trace>, Polynomials)>> {
        Ok(self.solve(call)?.map(|polynomials| (None, polynomials)))
    }

    fn replay(&self, _: &Trace, call: &Call<'_>) -> Result<Option<Polynomials>> {
        self.solve(call)
    }
}

pub(super) struct Lifted {
    /// The monomials, some of whose coefficients may be zero.
    pub support: Polynomials,
    pub fractions: Vec<Fractions>,
    pub counts: SolveCounts,
    pub primes: usize,
}

impl HeapBytes for Lifted {
    fn heap_bytes(&self) -> usize {
        self.support.heap_bytes() + self.fractions.heap_bytes()
    }
}

/// The polynomials of a problem. It starts again with other primes until a result passes its check.
pub(super) fn lift<P: Problem>(
    problem: &P,
    options: &SolveOptions<'_>,
    meter: &Meter,
) -> Result<Lifted> {
    let mut primes = Primes::new(options.random_seed.unwrap_or(0));
    let mut extra_margin = 0;
    loop {
        if let Some(lifted) =
            meter.scope(|| attempt(problem, &mut primes, extra_margin, options, meter))?
        {
            return Ok(lifted);
        }
        extra_margin += 8;
    }
}

fn attempt<P: Problem>(
    problem: &P,
    primes: &mut Primes,
    extra_margin: usize,
    options: &SolveOptions<'_>,
    meter: &Meter,
) -> Result<Option<Lifted>> {
    // The check comes first, so that it takes no memory beside the trace, and an unlucky prime shows at once.
    let (check, check_prime, _) = primes.until_lucky(options, meter, |call| problem.solve(call))?;
    let ((trace, mut support), prime, counts) =
        primes.until_lucky(options, meter, |call| problem.learn(call))?;
    let crew = &Crew::new(options.threads);
    let mut lifting = Lifting::new(extra_margin, crew, meter)?;
    lifting.push(prime, meter.copied_rows(&support.coefficients)?)?;
    let mut replays = Replays {
        problem,
        trace,
        support: &support,
        meter,
        crew,
        threads: options.threads,
        work: 0,
    };
    let Some(check) = aligned::<P>(check, &support, meter)? else { return Ok(None) };
    let mut misfits = 0;
    loop {
        let before = meter.work.done();
        if lifting.advance(replays.work >= MIN_WORK_FOR_LATTICE)? {
            break;
        }
        // Attempts at lifting should cost no more than the primes between them, nor those overshoot by much.
        let worth_an_attempt = ((meter.work.done() - before) / replays.work.max(1)) as usize;
        let count = (2 * worth_an_attempt).clamp(1, 1 + lifting.prime_count() / 6);
        for (prime, image) in replays.round(count, primes)? {
            misfits += usize::from(image.is_none());
            image.map_or(Ok(()), |image| lifting.push(prime, image))?;
        }
        if misfits > 2 + lifting.prime_count() {
            return Ok(None);
        }
        let (primes, lifted) = (lifting.prime_count() as u64, lifting.lifted.len());
        options.announce(SolveStep {
            matrices: counts.matrices,
            elements: support.len(),
            primes,
            lifted,
            ..SolveStep::default()
        })?;
    }
    for (fractions, expected) in lifting.lifted.iter().zip(&check) {
        if meter.adopt(fractions.residues(check_prime, meter)?).as_ref() != Some(expected) {
            return Ok(None);
        }
    }
    support.coefficients.iter_mut().flatten().for_each(|coefficient| *coefficient = 1);
    Ok(Some(Lifted { support, counts, primes: lifting.prime_count(), fractions: lifting.lifted }))
}

struct Replays<'a, P> {
    problem: &'a P,
    trace: Option<Trace>,
    support: &'a Polynomials,
    meter: &'a Meter,
    crew: &'a Crew,
    threads: usize,
    /// The work of one prime.
    work: u64,
}

impl<P: Problem> Replays<'_, P> {
    /// The images at `count` more primes, or at as many more as keep the threads busy.
    fn round(&mut self, count: usize, primes: &mut Primes) -> Result<Vec<(Prime, Option<Image>)>> {
        let meter = self.meter;
        let is_long = self.work.saturating_mul(count as u64) >= MIN_WORK_FOR_THREADS;
        let threads = self.crew.threads_for(if is_long { self.threads } else { 1 });
        let mut images = meter.with_capacity(count.next_multiple_of(threads))?;
        for _ in 0..count.next_multiple_of(threads) {
            images.push((primes.next(meter)?, None));
        }
        let before = meter.work.done();
        let (problem, trace, support) = (self.problem, &self.trace, self.support);
        let image =
            |prime: Prime, on_step: &dyn Fn(SolveStep) -> ControlFlow<()>, meter: &Meter| {
                let mut options = SolveOptions::default();
                (options.random_seed, options.on_step) = (Some(prime.value.into()), Some(on_step));
                let call = &Call::new(prime, &options, meter);
                meter.scope(|| {
                    let found = trace
                        .as_ref()
                        .map_or_else(|| problem.solve(call), |trace| problem.replay(trace, call))?;
                    found.map_or(Ok(None), |polynomials| aligned::<P>(polynomials, support, meter))
                })
            };
        if threads == 1 {
            for (prime, found) in &mut images {
                *found = image(*prime, &|_| ControlFlow::Continue(()), meter)?;
            }
        } else {
            // Each thread has a meter of its own, with a share of the memory, and reports between matrices.
            let bytes = meter.left() / threads;
            let outcome = share(
                images.iter_mut(),
                (self.crew, threads),
                |(prime, found), account| {
                    let (own, reported) = (Meter::new(bytes), std::cell::Cell::new(0));
                    let report = || {
                        account
                            .spend((own.work.done() - reported.replace(own.work.done())) as usize)
                    };
                    let outcome = image(
                        *prime,
                        &|_| report().map_or(ControlFlow::Break(()), ControlFlow::Continue),
                        &own,
                    );
                    *found = report().and(outcome)?;
                    Ok(())
                },
                meter,
            );
            if let Err(Error::MemoryLimit | Error::OutOfMemory) = outcome {
                self.threads = 1;
                return Ok(Vec::new());
            }
            outcome?;
            meter.charge(images.iter().map(|image| image.1.heap_bytes()).sum())?;
        }
        self.work = (meter.work.done() - before) / images.len() as u64;
        Ok(images)
    }
}

/// The coefficients of an image in the monomials of the first, unless it has others.
fn aligned<P: Problem>(
    polynomials: Polynomials,
    support: &Polynomials,
    meter: &Meter,
) -> Result<Option<Image>> {
    let image = polynomials.coefficients_on(support, meter)?;
    Ok(image.filter(|image| !P::IS_BASIS || image.iter().all(|coefficients| coefficients[0] == 1)))
}
