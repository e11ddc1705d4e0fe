//! The calls over the rationals.

use super::basis::RationalBasis;
use super::modular::{Problem, lift};
use super::primes::Primes;
use super::system::RationalSystem;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::options::SolveOptions;
use crate::base::prime::Prime;
use crate::bases::call::Call;
use crate::bases::division::{Division, Reducers};
use crate::bases::goal::Goal;
use crate::bases::of_system::leading_ideal_of;
use crate::bases::polynomials::Polynomials;
use crate::bases::trace::Trace;
use crate::bases::ways::reduced_basis;
use crate::ideal::Ideal;
use crate::solver::macaulay::{Order, OrderBlock};

struct Basis<'a> {
    system: &'a RationalSystem<'a>,
    order: &'a Order,
    goal: Goal<'a>,
}

impl Problem for Basis<'_> {
    const IS_BASIS: bool = true;

    fn solve(&self, call: &Call<'_>) -> Result<Option<Polynomials>> {
        self.system.with_image(call, |image| {
            reduced_basis(image.polynomials(self.order, call)?, self.goal, call).map(Some)
        })
    }

    fn learn(&self, call: &Call<'_>) -> Result<Option<(Option<Trace>, Polynomials)>> {
        let learnt = self.system.with_image(call, |image| {
            Trace::learn(image, self.order, self.goal.eliminated, call).map(Some)
        })?;
        Ok(learnt.map(|(trace, basis)| (Some(trace), basis)))
    }

    fn replay(&self, trace: &Trace, call: &Call<'_>) -> Result<Option<Polynomials>> {
        self.system.with_image(call, |image| trace.basis_of(image, call))
    }
}

struct NormalForms<'a> {
    basis: &'a RationalBasis,
    reducers: &'a Reducers,
    dividends: &'a RationalSystem<'a>,
}

impl Problem for NormalForms<'_> {
    const IS_BASIS: bool = false;

    fn solve(&self, call: &Call<'_>) -> Result<Option<Polynomials>> {
        let mut coefficients = call.meter.with_capacity(self.basis.len())?;
        for fractions in &self.basis.fractions {
            let Some(residues) = fractions.residues(call.prime, call.meter)? else {
                return Ok(None);
            };
            coefficients.push(residues);
        }
        let basis =
            &Polynomials { terms: self.basis.support.terms.try_clone(call.meter)?, coefficients };
        self.dividends.with_image(call, |image| {
            Division { basis, reducers: self.reducers, call }
                .normal_forms(&image.polynomials(basis.order(), call)?)
                .map(Some)
        })
    }
}

/// Makes a call under options that are randomised in any case, since the choice of the primes already is.
fn randomised<T>(
    options: &SolveOptions<'_>,
    call: impl FnOnce(&SolveOptions<'_>, &Meter) -> Result<T>,
) -> Result<T> {
    let mut with_seed = options.clone();
    with_seed.random_seed.get_or_insert(0);
    options.metered(|meter| call(&with_seed, meter))
}

impl RationalSystem<'_> {
    /// The reduced Gröbner basis, by rising leading monomial.
    ///
    /// Like every call over the rationals, it is probabilistic: the primes are drawn from the options' seed, or
    /// from 0. The result agrees with a whole computation at a prime that had no part in finding it.
    pub fn groebner_basis(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<RationalBasis> {
        self.eliminate(&[], order, options)
    }

    /// As [`System::eliminate`](crate::System::eliminate).
    pub fn eliminate(
        &self,
        variables: &[u32],
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<RationalBasis> {
        self.check()?;
        randomised(options, |options, meter| {
            let order = Order::new(self.nvars, order, meter)?;
            let goal = Goal { eliminated: variables, ..Goal::WHOLE };
            let mut lifted = lift(
                &Basis { system: self, order: &order.eliminating(variables, meter)?, goal },
                options,
                meter,
            )?;
            if !variables.is_empty() {
                // Both orders agree on these monomials, and any prime keeps their coefficients 1.
                lifted.support =
                    Polynomials::joined(&[&lifted.support], &order, Prime::new(2)?, meter)?;
            }
            RationalBasis::new(lifted, true, meter)
        })
    }

    /// The leading ideal on which two primes in a row agree. Nothing is lifted, so it takes far less than the basis.
    pub fn leading_ideal(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<Ideal> {
        self.check()?;
        randomised(options, |options, meter| {
            let problem = Basis {
                system: self,
                order: &Order::new(self.nvars, order, meter)?,
                goal: Goal { needs_tails: false, ..Goal::WHOLE },
            };
            let mut primes = Primes::new(options.random_seed.unwrap_or(0));
            let mut next = || {
                let (basis, ..) = primes.until_lucky(options, meter, |call| problem.solve(call))?;
                let basis = meter.adopt(basis);
                Ok::<_, Error>((meter.adopt(basis.leading_monomials(meter)?), basis))
            };
            let mut earlier = next()?;
            loop {
                let later = next()?;
                if later.0.rows().eq(earlier.0.rows()) {
                    return leading_ideal_of(&later.1, meter);
                }
                earlier = later;
            }
        })
    }
}

impl RationalBasis {
    /// The ideal of the leading monomials.
    pub fn leading_ideal(&self, options: &SolveOptions<'_>) -> Result<Ideal> {
        self.check_is_basis()?;
        options.metered(|meter| leading_ideal_of(&self.support, meter))
    }

    /// The normal form of each polynomial, in this basis's order. Zero has no terms.
    pub fn normal_forms(
        &self,
        polynomials: &RationalSystem<'_>,
        options: &SolveOptions<'_>,
    ) -> Result<Self> {
        self.check_is_basis().and(polynomials.check())?;
        (polynomials.nvars == self.nvars()).then_some(()).ok_or(Error::VariableMismatch)?;
        randomised(options, |options, meter| {
            let problem = NormalForms {
                basis: self,
                reducers: &Reducers::new(&self.support, meter)?,
                dividends: polynomials,
            };
            Self::new(lift(&problem, options, meter)?, false, meter)
        })
    }

    fn check_is_basis(&self) -> Result<()> {
        self.is_basis.then_some(()).ok_or(Error::InvalidArgument(
            "the call needs a Gröbner basis, and not a list of normal forms",
        ))
    }
}
