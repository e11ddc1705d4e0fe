//! Lexicographic bases by way of homogeneous ones.
//!
//! Under lex, a reducer's tail can have a far higher degree than its leading monomial, and the matrices of
//! three small polynomials can take gigabytes. A new last variable makes every polynomial homogeneous and
//! keeps the order of its terms. Setting it to 1 in their Gröbner basis gives one of the original system.

use super::polynomial_basis::PolynomialBasis;
use super::system::Input;
use crate::base::bounds::{MAX_EXPONENT, MAX_VARIABLES};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::solver::macaulay::OrderBlock;

fn degree(exps: &[i32]) -> i64 {
    exps.iter().map(|&exponent| i64::from(exponent)).sum()
}

fn top_degree(input: &Input, nvars: usize) -> i64 {
    input.exps.chunks(nvars).map(degree).max().unwrap_or(0)
}

/// Whether the order is lex, some input is not homogeneous, and there is room for the new variable.
pub(super) fn is_worth_homogenising(
    inputs: &[Input],
    nvars: usize,
    order: &[OrderBlock<'_>],
) -> bool {
    let is_homogeneous = |input: &Input| {
        input.exps.chunks(nvars).all(|exps| degree(exps) == degree(&input.exps[..nvars]))
    };
    (2..MAX_VARIABLES).contains(&nvars)
        && order.iter().all(|block| matches!(block, OrderBlock::Lex(_)))
        && !inputs.iter().all(is_homogeneous)
        && inputs.iter().all(|input| top_degree(input, nvars) <= i64::from(MAX_EXPONENT / 4))
}

pub(super) fn homogenised(inputs: &[Input], nvars: usize, meter: &Meter) -> Result<Vec<Input>> {
    let mut wider = meter.with_capacity(inputs.len())?;
    for input in inputs {
        meter.work.spend(4 * input.exps.len())?;
        let top = top_degree(input, nvars);
        let mut exps = meter.with_capacity(input.exps.len() + input.coefficients.len())?;
        for monomial in input.exps.chunks(nvars) {
            exps.extend_from_slice(monomial);
            exps.push((top - degree(monomial)) as i32);
        }
        wider.push(Input { exps, coefficients: meter.copied(&input.coefficients)?, ..*input });
    }
    Ok(wider)
}

/// The polynomials of a homogeneous basis, with the last variable set to 1.
pub(super) fn dehomogenised(basis: &PolynomialBasis, meter: &Meter) -> Result<Vec<Input>> {
    let nvars = basis.nvars() - 1;
    let mut monomial = meter.filled(nvars + 1, 0)?;
    let mut inputs = meter.with_capacity(basis.len())?;
    for position in 0..basis.len() {
        let terms = basis.monomials(position);
        meter.work.spend(8 * nvars * terms.len())?;
        let mut exps = meter.with_capacity(nvars * terms.len())?;
        for &term in terms {
            basis.monomial(term, &mut monomial)?;
            exps.extend_from_slice(&monomial[..nvars]);
        }
        let coefficients = meter.copied(basis.coefficients(position))?;
        inputs.push(Input { position: position as u32, exps, coefficients });
    }
    Ok(inputs)
}
