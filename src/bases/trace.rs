//! What one computation has learnt about a system, for solving it again at other primes or parameters.

use super::call::Call;
use super::goal::Goal;
use super::grading::homogenised;
use super::polynomial_basis::{Kind, PolynomialBasis};
use super::polynomials::Polynomials;
use super::recording::{RecordedRun, RecordedRuns};
use super::system::System;
use super::ways::{in_order, learn, reduced_basis};
use crate::base::error::{Error, Result};
use crate::base::meter::HeapBytes;
use crate::base::options::SolveOptions;
use crate::base::prime::Prime;
use crate::solver::macaulay::{Order, OrderBlock};

/// The matrices of a Gröbner basis computation, cut down to the rows that mattered.
///
/// A replay takes for granted that the rows which reduced to zero do so again. That holds if the system that
/// was learnt is a typical member of its family, as it is for random parameters and a large random prime.
/// A replay notices everything else that can go wrong.
///
/// ```
/// use mdd::{OrderBlock, SolveOptions, System};
///
/// let options = SolveOptions::default();
/// // x^2 + a y and x y + b
/// let exps = [2, 0, 0, 1, 1, 1, 0, 0];
/// let first = System { nvars: 2, prime: 65521, lengths: &[2, 2], exps: &exps, coefficients: &[1, 5, 1, 7] };
/// let (trace, _) = first.learn(&[OrderBlock::DegRevLex(&[])], &options)?;
/// let second = System { prime: 101, coefficients: &[1, 2, 1, 4], ..first };
/// assert_eq!(trace.replay(&second, &options)?.coefficients(0), [1, 99]); // y^2 - 2 x
/// # Ok::<(), mdd::Error>(())
/// ```
pub struct Trace {
    order: Order,
    eliminated: Vec<u32>,
    /// Nothing where no run of F4 has gone from the inputs to a basis. A replay then computes afresh.
    run: Option<RecordedRun>,
    /// The two runs that have changed the order, if F4 has done that.
    conversion: Option<(RecordedRun, RecordedRun)>,
}

impl HeapBytes for Trace {
    fn heap_bytes(&self) -> usize {
        self.order.heap_bytes()
            + self.eliminated.heap_bytes()
            + self.run.heap_bytes()
            + self.conversion.heap_bytes()
    }
}

impl System<'_> {
    /// [`groebner_basis`](Self::groebner_basis), with the trace of the computation.
    pub fn learn(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<(Trace, PolynomialBasis)> {
        self.solved(order, options, |order, call| {
            let (trace, basis) = Trace::learn(self, &order, &[], call)?;
            Ok((trace, without_zeros(basis, call)?))
        })
    }
}

impl Trace {
    /// The trace, and the basis, some of whose terms may be zero.
    pub(super) fn learn(
        system: &System<'_>,
        order: &Order,
        eliminated: &[u32],
        call: &Call<'_>,
    ) -> Result<(Self, Polynomials)> {
        let (meter, runs) = (call.meter, RecordedRuns::default());
        let basis = learn(
            system.polynomials(order, call)?,
            Goal { eliminated, ..Goal::WHOLE },
            Some(&runs),
            call,
        )?;
        Ok((
            Self {
                order: order.try_clone(meter)?,
                eliminated: meter.copied(eliminated)?,
                run: runs.first.take(),
                conversion: runs.homogeneous.take().zip(runs.last.take()),
            },
            basis,
        ))
    }

    /// The reduced basis of a system like the one that was learnt, at any prime. Fails with [`Error::TraceMisfit`]
    /// if it has other monomials, or if a coefficient that the computation divides by vanishes.
    pub fn replay(
        &self,
        system: &System<'_>,
        options: &SolveOptions<'_>,
    ) -> Result<PolynomialBasis> {
        options.metered(|meter| {
            let call = &Call::new(Prime::new(system.prime)?, options, meter);
            system.check_ring(self.order.nvars, system.prime)?;
            without_zeros(self.basis_of(system, call)?.ok_or(Error::TraceMisfit)?, call)
        })
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        self.heap_bytes()
    }

    pub(super) fn basis_of(
        &self,
        system: &System<'_>,
        call: &Call<'_>,
    ) -> Result<Option<Polynomials>> {
        let goal = Goal { eliminated: &self.eliminated, ..Goal::WHOLE };
        let Some(run) = &self.run else {
            return reduced_basis(system.polynomials(&self.order, call)?, goal, call).map(Some);
        };
        match run.replay(system.polynomials(run.inputs.order(), call)?, call)? {
            Some(basis) if *basis.order() != self.order => {
                let basis = call.meter.adopt(basis);
                let converted = call.meter.scope(|| self.converted(&basis, call))?;
                converted.map_or_else(|| in_order(&basis, &self.order, goal, call), Ok).map(Some)
            }
            basis => Ok(basis),
        }
    }

    /// Replays the change of order of a basis by degree, if that was recorded and fits.
    fn converted(&self, basis: &Polynomials, call: &Call<'_>) -> Result<Option<Polynomials>> {
        let (prime, meter) = (call.prime, call.meter);
        let (Some((wider, last)), Some(weights)) =
            (&self.conversion, basis.order().grading(meter)?)
        else {
            return Ok(None);
        };
        let inputs = homogenised(basis, (&weights, 1), wider.inputs.order(), prime, meter)?;
        let Some(homogeneous) = wider.replay(inputs, call)? else { return Ok(None) };
        last.replay(Polynomials::joined(&[&homogeneous], &self.order, prime, meter)?, call)
    }
}

impl std::fmt::Debug for Trace {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Trace").field("nvars", &self.order.nvars).finish_non_exhaustive()
    }
}

fn without_zeros(mut basis: Polynomials, call: &Call<'_>) -> Result<PolynomialBasis> {
    if basis.coefficients.iter().any(|coefficients| coefficients.contains(&0)) {
        for (terms, coefficients) in basis.terms.polynomials.iter_mut().zip(&mut basis.coefficients)
        {
            let mut values = coefficients.iter();
            terms.retain(|_| values.next() != Some(&0));
            coefficients.retain(|&value| value != 0);
        }
        basis = basis.compacted(call.meter)?;
    }
    Ok(PolynomialBasis::new(basis, Kind::Reduced, call))
}
