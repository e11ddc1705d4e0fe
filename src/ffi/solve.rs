//! Whole computations over a prime field.

use libc::size_t;

use super::boundary::{Outcome, answer, array, create, present};
use super::macaulay::{mdd_order_block, order_blocks};
use super::solve_options::{mdd_solve_options, with_options};
use crate::base::exponent::check_variables;
use crate::bases::{PolynomialBasis, System};
use crate::ideal::Ideal;

/// Polynomials over a prime field, as flat arrays. Terms may come in any order, repeated or zero.
#[repr(C)]
pub struct mdd_system {
    pub nvars: size_t,
    /// The number of polynomials.
    pub count: size_t,
    /// A prime below 2^31.
    pub prime: u64,
    /// The number of terms of each polynomial.
    pub lengths: *const i32,
    /// The exponent vectors of all the terms, back to back.
    pub exps: *const i32,
    /// The coefficients of all the terms. They are taken modulo the prime, whatever their sign.
    pub coefficients: *const i32,
}

pub(super) unsafe fn system_of<'a>(system: Option<&mdd_system>) -> Outcome<System<'a>> {
    let system = present!(system)?;
    check_variables(system.nvars)?;
    let lengths = array!(system.lengths, system.count)?;
    let term_count = System::term_count(lengths)?;
    let exps = array!(system.exps, term_count.saturating_mul(system.nvars))?;
    let coefficients = array!(system.coefficients, term_count)?;
    Ok(System { nvars: system.nvars, prime: system.prime, lengths, exps, coefficients })
}

/// Computes the reduced Gröbner basis, and stores it in `*out`, by rising leading monomial. That
/// of the zero ideal is empty. The monomial order has `nblocks` blocks, and `options` may be null. Free
/// the result with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_groebner_basis(
    system: Option<&mdd_system>,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let system = system_of(system)?;
        let order = order_blocks(order, nblocks)?;
        with_options(options, |options| system.groebner_basis(&order, options))
    })
}

/// As `mdd_groebner_basis`, but stores only the leading ideal, which saves the last reduction. Free it
/// with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_leading_ideal(
    system: Option<&mdd_system>,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || {
        let system = system_of(system)?;
        let order = order_blocks(order, nblocks)?;
        with_options(options, |options| system.leading_ideal(&order, options))
    })
}

/// Returns 1 if the polynomials are a Gröbner basis, which need not be reduced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_is_groebner_basis(
    system: Option<&mdd_system>,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
) -> i32 {
    answer(|| {
        let (system, order) = (system_of(system)?, order_blocks(order, nblocks)?);
        with_options(options, |options| system.is_groebner_basis(&order, options))
    })
}

/// Makes the reduced basis from polynomials that are known to be a Gröbner basis. Unless `checks` is 0, it
/// tests that first, and returns MDD_ERROR_INVALID_ARGUMENT if they are not. Free it with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_from_system(
    system: Option<&mdd_system>,
    order: *const mdd_order_block,
    nblocks: size_t,
    checks: i32,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let (system, order) = (system_of(system)?, order_blocks(order, nblocks)?);
        with_options(options, |options| system.as_basis(&order, checks != 0, options))
    })
}

/// Eliminates `count` variables, which count from 0: it makes the reduced basis of the polynomials of the ideal
/// that have none of them. The result keeps all the variables. Free it with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_system_eliminate(
    system: Option<&mdd_system>,
    variables: *const u32,
    count: size_t,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let (system, order) = (system_of(system)?, order_blocks(order, nblocks)?);
        let variables = array!(variables, count)?;
        with_options(options, |options| system.eliminate(variables, &order, options))
    })
}

/// Makes the reduced basis of the saturation by the one polynomial of `by`. Free it with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_system_saturation(
    system: Option<&mdd_system>,
    by: Option<&mdd_system>,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let (system, order) = (system_of(system)?, order_blocks(order, nblocks)?);
        let by = system_of(Some(present!(by)?))?;
        with_options(options, |options| system.saturation(&by, &order, options))
    })
}

/// Makes the reduced basis of the colon by the one polynomial of `by`. Free it with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_system_colon(
    system: Option<&mdd_system>,
    by: Option<&mdd_system>,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let (system, order) = (system_of(system)?, order_blocks(order, nblocks)?);
        let by = system_of(Some(present!(by)?))?;
        with_options(options, |options| system.colon(&by, &order, options))
    })
}
