//! The product of polynomials on disjoint variables, whose terms never meet.

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::polynomial::Polynomial;
use crate::base::table::last_variable_first;

/// Each factor comes with its variables. A product that is too long is refused at once.
pub(crate) fn disjoint_product(
    nvars: usize,
    factors: &[(Vec<usize>, Polynomial)],
    meter: &Meter,
) -> Result<Polynomial> {
    let len = |factor: &(_, Polynomial)| factor.1.coefficients.len();
    let count = factors.iter().map(len).fold(1, usize::saturating_mul);
    let mut unsorted = meter.with_capacity(count.saturating_mul(nvars))?;
    let mut terms = meter.with_capacity(count)?;
    for number in 0..count {
        meter.work.spend(16 * nvars)?;
        unsorted.resize((number + 1) * nvars, 0);
        let mut coefficient = Integer::ONE;
        let mut digits = number;
        for factor @ (variables, polynomial) in factors {
            let term = digits % len(factor);
            for (&variable, &e) in variables.iter().zip(polynomial.exponents_of(term)) {
                unsorted[number * nvars + variable] = e as i32;
            }
            coefficient = coefficient.product(&polynomial.coefficients[term])?;
            digits /= len(factor);
        }
        meter.charge(coefficient.heap_bytes())?;
        terms.push((number, coefficient));
    }
    let row = |number: usize| &unsorted[number * nvars..][..nvars];
    meter.sort_by(&mut terms, |a, b| last_variable_first(&row(a.0), &row(b.0)))?;
    let mut exponents = meter.with_capacity(unsorted.len())?;
    let mut coefficients = meter.with_capacity(count)?;
    for (number, coefficient) in terms {
        meter.work.spend(32 + nvars)?;
        exponents.extend(row(number).iter().map(|&e| i64::from(e)));
        coefficients.push(coefficient);
    }
    Ok(Polynomial { nvars, exponents, coefficients })
}
