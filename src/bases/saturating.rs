//! The saturation of a homogeneous ideal I by a homogeneous f, without a variable for the inverse of f.
//!
//! Homogenise a basis by degree of I + (f - 1) with a new variable y, whose weight is the degree of f. That gives
//! a basis of J + (f - y), where J is the saturation, and its Hilbert series. So y can be eliminated with no row
//! that reduces to zero.

use super::call::Call;
use super::f4::{Arrival, F4, Series};
use super::goal::Goal;
use super::grading::{are_homogeneous, homogenised};
use super::polynomials::{Collector, Polynomials, weighted_degree};
use super::ways::reduced_basis;
use crate::base::bounds::MAX_VARIABLES;
use crate::base::error::Result;
use crate::solver::macaulay::OrderBlock;

/// The reduced basis of the saturation by the last polynomial, in a ring with one more variable. Nothing unless
/// their order compares a degree first in which all are homogeneous, and the last is no constant.
pub(super) fn homogeneous_saturation(
    inputs: &Polynomials,
    call: &Call<'_>,
) -> Result<Option<Polynomials>> {
    let (meter, order, nvars) = (call.meter, inputs.order(), inputs.nvars());
    let Some(mut weights) = order.grading(meter)? else { return Ok(None) };
    let Some(&leading) = inputs.monomials(inputs.len() - 1).first() else { return Ok(None) };
    let mut exps = meter.scratch(nvars, 0)?;
    inputs.terms.read_monomial(leading, &mut exps);
    let degree = weighted_degree(&exps, &weights);
    // The weights of an order must add up to at most 2^30.
    let fits = nvars < MAX_VARIABLES && degree + weights.iter().sum::<i64>() <= 1 << 30;
    if degree == 0 || !fits || !are_homogeneous(inputs, &weights, meter)? {
        return Ok(None);
    }
    let affine = meter.adopt(reduced_basis(with_last_less_one(inputs, call)?, Goal::WHOLE, call)?);
    meter.push(&mut weights, degree)?;
    let new = &[nvars as u32];
    let wider =
        order.after(nvars + 1, &[OrderBlock::Weights(&weights), OrderBlock::Lex(new)], meter)?;
    let homogeneous = homogenised(&affine, (&weights[..nvars], degree), &wider, call.prime, meter)?;
    let mut run = F4::new(
        homogeneous,
        &weights,
        Arrival::ByDegree,
        Goal { eliminated: new, ..Goal::WHOLE },
        call,
    )?;
    run.series = Series::of(affine.leading_monomials(meter)?, &weights, meter)?;
    drop(affine);
    run.finish().map(Some)
}

fn with_last_less_one(inputs: &Polynomials, call: &Call<'_>) -> Result<Polynomials> {
    let one = inputs.terms.monomial_count();
    let read = |at: usize, out: &mut [i32]| {
        if at == one { out.fill(0) } else { inputs.terms.read_monomial(at as u32, out) }
    };
    let mut collector = Collector::new(inputs.order(), one + 1, &read, call.prime, call.meter)?;
    for place in 0..inputs.len() {
        let constant = (place + 1 == inputs.len()).then_some((one, call.prime.negate(1)));
        collector.push(&mut inputs.terms_of(place).chain(constant))?;
    }
    Ok(collector.finish())
}
