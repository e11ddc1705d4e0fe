//! The calls that take a system, and give a reduced basis or its leading ideal.

use super::call::{Call, Turn};
use super::f4::{Arrival, F4};
use super::goal::Goal;
use super::polynomial_basis::{Kind, PolynomialBasis};
use super::polynomials::Polynomials;
use super::system::System;
use super::ways::reduced_basis;
use crate::base::error::{Error, Result};
use crate::base::meter::{Held, Meter};
use crate::base::options::SolveOptions;
use crate::base::prime::Prime;
use crate::ideal::{Ideal, Presentation};
use crate::solver::macaulay::{Order, OrderBlock};

/// The work of an attempt at a leading ideal's diagram, for each exponent of its generators.
const WORK_PER_EXPONENT: u64 = 64;

impl System<'_> {
    /// The reduced Gröbner basis, by rising leading monomial. That of the zero ideal is empty.
    ///
    /// Under an order that does not compare a degree first, the call chooses between a direct run of F4 and
    /// a change of order.
    pub fn groebner_basis(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<PolynomialBasis> {
        self.solved(order, options, |order, call| {
            let basis = reduced_basis(self.polynomials(&order, call)?, Goal::WHOLE, call)?;
            Ok(PolynomialBasis::new(basis, Kind::Reduced, call))
        })
    }

    /// The leading ideal alone, which saves the last reduction.
    pub fn leading_ideal(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<Ideal> {
        self.solved(order, options, |order, call| {
            let goal = Goal { needs_tails: false, ..Goal::WHOLE };
            leading_ideal_of(
                &reduced_basis(self.polynomials(&order, call)?, goal, call)?,
                call.meter,
            )
        })
    }

    /// Whether the polynomials are a Gröbner basis, which need not be reduced. With a seed in the options, a
    /// yes is wrong with probability below 2^-64.
    pub fn is_groebner_basis(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<bool> {
        self.solved(order, options, |order, call| {
            self.run(&order, Arrival::ForTest, call)?.passes_test()
        })
    }

    /// The reduced basis, from polynomials that are known to be a Gröbner basis. No pair is reduced, unless
    /// `checks` asks for [the test](Self::is_groebner_basis) first.
    pub fn as_basis(
        &self,
        order: &[OrderBlock<'_>],
        checks: bool,
        options: &SolveOptions<'_>,
    ) -> Result<PolynomialBasis> {
        self.solved(order, options, |order, call| {
            let mut run =
                self.run(&order, if checks { Arrival::ForTest } else { Arrival::AsBasis }, call)?;
            if !run.passes_test()? {
                return Err(Error::InvalidArgument(
                    "the polynomials are not a Gröbner basis for this order",
                ));
            }
            Ok(PolynomialBasis::new(run.finish()?, Kind::Reduced, call))
        })
    }

    fn run<'a>(
        &self,
        order: &Order,
        arrival: Arrival,
        call: &'a Call<'a>,
    ) -> Result<Held<'a, F4<'a>>> {
        let weights =
            order.grading(call.meter)?.map_or_else(|| call.meter.filled(self.nvars, 1), Ok)?;
        F4::new(self.polynomials(order, call)?, &weights, arrival, Goal::WHOLE, call)
    }

    /// Checks the prime, the order and the options, and makes a call under them.
    pub(super) fn solved<T>(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
        solve: impl for<'a> FnOnce(Order, &'a Call<'a>) -> Result<T>,
    ) -> Result<T> {
        options.metered(|meter| {
            let call = Call::new(Prime::new(self.prime)?, options, meter);
            solve(Order::new(self.nvars, order, meter)?, &call)
        })
    }
}

/// The ideal of the leading monomials of a minimal basis.
pub(super) fn leading_ideal_of(basis: &Polynomials, meter: &Meter) -> Result<Ideal> {
    let generators = Presentation::Generators(basis.leading_monomials(meter)?);
    // A leading ideal nearly always has a small diagram, which answers fastest.
    let work = WORK_PER_EXPONENT * (16 + basis.len() as u64) * (8 + basis.nvars() as u64);
    let diagram =
        Turn { work, bytes: meter.left() / 4 }.attempt(meter, || generators.diagram(meter))?;
    Ideal::new(basis.nvars())?.result_from(diagram.map_or(generators, Presentation::Diagram), meter)
}
