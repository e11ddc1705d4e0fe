//! Systems in one variable, whose basis is their greatest common divisor.

use super::call::Call;
use super::polynomials::{Collector, Polynomials, only_variable};
use super::univariate::Univariate;
use crate::base::error::Result;
use crate::base::exponent::total_degree;

/// Polynomials are taken as dense if at least this fraction of the powers occurs.
const DENSE_FRACTION: usize = 64;

/// Nothing unless the inputs are dense and in one variable. F4 would take a matrix for each step of Euclid's
/// algorithm.
pub(super) fn greatest_common_divisor(
    inputs: &Polynomials,
    call: &Call<'_>,
) -> Result<Option<Polynomials>> {
    let meter = call.meter;
    let powers = inputs
        .of_each_monomial(|exps| (only_variable(exps), total_degree(exps) as usize), meter)?;
    let Some(&(Some(variable), top_degree)) = powers.first() else { return Ok(None) };
    let is_univariate =
        powers.iter().all(|&(other, degree)| other == Some(variable) || degree == 0);
    if !is_univariate || top_degree / DENSE_FRACTION > powers.len() {
        return Ok(None);
    }
    let univariate = Univariate { field: call.field(), meter };
    let mut divisor = univariate.copy(&[])?;
    for polynomial in inputs.nonzero(meter)? {
        let mut terms = inputs
            .terms_of(polynomial as usize)
            .map(|(number, c)| (powers[number].1, c))
            .peekable();
        let mut dense = meter.scratch(terms.peek().map_or(0, |leading| leading.0 + 1), 0)?;
        terms.for_each(|(degree, coefficient)| dense[degree] = coefficient);
        divisor = univariate.gcd(dense, divisor)?;
    }
    let read = |degree: usize, out: &mut [i32]| {
        out.fill(0);
        out[variable] = degree as i32;
    };
    let mut collector = Collector::new(inputs.order(), divisor.len(), &read, call.prime, meter)?;
    collector.push(&mut divisor.iter().copied().enumerate().rev())?;
    Ok(Some(collector.finish()))
}
