//! What a reduced basis answers.

use libc::size_t;

use super::boundary::{answer, array_mut, create, output, present, report, result, status};
use super::macaulay::{mdd_order_block, order_blocks};
use super::solve::{mdd_system, system_of};
use super::solve_options::{mdd_solve_options, with_options};
use crate::base::exponent::check_length;
use crate::bases::PolynomialBasis;
use crate::ideal::Ideal;

/// Stores the prime of a basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_prime(basis: Option<&PolynomialBasis>, out: *mut u64) -> i32 {
    output(out, || Ok(present!(basis)?.prime().into()))
}

/// Makes the leading ideal of a reduced basis. Free it with `mdd_free`. Like this call, the following ones
/// refuse a signature basis or a list of normal forms, and their `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_leading_ideal(
    basis: Option<&PolynomialBasis>,
    options: Option<&mdd_solve_options>,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || {
        let basis = present!(basis)?;
        with_options(options, |options| basis.leading_ideal(options))
    })
}

/// Makes the normal form of each of the `polynomials`, as a list that is read and freed like a basis. They need
/// not be monic, and zero has no terms. In a finite quotient, a high power costs its logarithm.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_normal_forms(
    basis: Option<&PolynomialBasis>,
    polynomials: Option<&mdd_system>,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let (basis, polynomials) = (present!(basis)?, system_of(Some(present!(polynomials)?))?);
        with_options(options, |options| basis.normal_forms(&polynomials, options))
    })
}

/// Returns 1 if the ideal of a basis contains all the `polynomials`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_contains(
    basis: Option<&PolynomialBasis>,
    polynomials: Option<&mdd_system>,
    options: Option<&mdd_solve_options>,
) -> i32 {
    answer(|| {
        let (basis, polynomials) = (present!(basis)?, system_of(Some(present!(polynomials)?))?);
        with_options(options, |options| basis.contains(&polynomials, options))
    })
}

/// Makes the reduced basis of the same ideal for another order. Free it with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_change_order(
    basis: Option<&PolynomialBasis>,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let (basis, order) = (present!(basis)?, order_blocks(order, nblocks)?);
        with_options(options, |options| basis.change_order(&order, options))
    })
}

/// Makes the standard monomials, rising, as a list that is read and freed like a basis. Their number is the
/// quotient's dimension. This call and the next two return MDD_ERROR_INFINITE if the quotient is not finite, and
/// MDD_ERROR_COUNT_OVERFLOW if its dimension is 2^31 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_standard_monomials(
    basis: Option<&PolynomialBasis>,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let basis = present!(basis)?;
        with_options(options, |options| basis.standard_monomials(options))
    })
}

/// Stores the matrix of the multiplication by the one polynomial of `element`, row by row. Row i has the
/// coordinates of its product with standard monomial i. `len` is the square of the quotient's dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_multiplication_matrix(
    basis: Option<&PolynomialBasis>,
    element: Option<&mdd_system>,
    options: Option<&mdd_solve_options>,
    entries: *mut u32,
    len: size_t,
) -> i32 {
    status(|| {
        let (basis, element) = (present!(basis)?, system_of(Some(present!(element)?))?);
        let mut entries = array_mut!(entries, len)?;
        let found =
            with_options(options, |options| basis.multiplication_matrix(&element, options))?;
        check_length(found.len(), len)?;
        entries.write(0, &found);
        Ok(())
    })
}

/// Stores the coefficients of the monic minimal polynomial of `element` in the quotient, by rising degree, and
/// their number in `*count`. That is at most the quotient's dimension plus 1. If it is above `capacity`, the
/// call stores only the number, and returns MDD_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_minimal_polynomial(
    basis: Option<&PolynomialBasis>,
    element: Option<&mdd_system>,
    options: Option<&mdd_solve_options>,
    coefficients: *mut u32,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    status(|| {
        let (basis, element) = (present!(basis)?, system_of(Some(present!(element)?))?);
        let (coefficients, count) = (array_mut!(coefficients, capacity)?, result!(count)?);
        let found = with_options(options, |options| basis.minimal_polynomial(&element, options))?;
        report(&found, coefficients, count)
    })
}
