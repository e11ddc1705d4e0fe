//! Reading the result of a whole computation.

use libc::size_t;

use super::boundary::{Outcome, array_mut, output, present, release, status};
use crate::base::error::{Error, Result};
use crate::base::exponent::check_length;
use crate::bases::{PolynomialBasis, SolveCounts};
use crate::solver::macaulay::NO_ROW;

/// What `mdd_basis_describe` tells.
#[repr(C)]
pub struct mdd_basis_info {
    pub nvars: size_t,
    /// The number of polynomials.
    pub count: size_t,
    /// The number of terms of them all, and of distinct monomials.
    pub nterms: size_t,
    pub nmonomials: size_t,
    /// The heap memory in use.
    pub bytes: size_t,
    pub counts: SolveCounts,
}

/// A polynomial of a basis. Its arrays last as long as the basis.
#[repr(C)]
pub struct mdd_basis_polynomial {
    /// The polynomial's number of terms, which descend.
    pub len: size_t,
    /// The number of each term's monomial, for `mdd_basis_monomials`.
    pub monomials: *const u32,
    /// The coefficients run from 1 to below the prime. In a basis, the first is 1.
    pub coefficients: *const u32,
    /// In a signature basis, the place of an input in the system, and a monomial. Otherwise MDD_NO_ROW and null.
    pub signature_index: u32,
    pub signature: *const i32,
}

/// Stores the sizes of a basis, and the counts of the computation that made it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_describe(
    basis: Option<&PolynomialBasis>,
    out: *mut mdd_basis_info,
) -> i32 {
    output(out, || {
        let basis = present!(basis)?;
        Ok(mdd_basis_info {
            nvars: basis.nvars(),
            count: basis.len(),
            nterms: basis.term_count(),
            nmonomials: basis.monomial_count(),
            bytes: basis.bytes(),
            counts: basis.counts(),
        })
    })
}

/// Copies a whole basis into flat arrays like those of an `mdd_system`: `count` lengths, `nterms` exponent
/// vectors and `nterms` coefficients. The three sizes must be those that `mdd_basis_describe` gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_read(
    basis: Option<&PolynomialBasis>,
    lengths: *mut i32,
    count: size_t,
    exps: *mut i32,
    nvars: size_t,
    coefficients: *mut i32,
    nterms: size_t,
) -> i32 {
    status(|| {
        let basis = present!(basis)?;
        check_length(basis.len(), count)?;
        check_length(basis.nvars(), nvars)?;
        check_length(basis.term_count(), nterms)?;
        let mut lengths = array_mut!(lengths, count)?;
        let mut coefficients = array_mut!(coefficients, nterms)?;
        let exps = array_mut!(exps, nterms.saturating_mul(nvars))?.cleared_from(0);
        let mut term = 0;
        for polynomial in 0..count {
            lengths.set(polynomial, basis.monomials(polynomial).len() as i32);
            for (&number, &coefficient) in
                basis.monomials(polynomial).iter().zip(basis.coefficients(polynomial))
            {
                basis.monomial(number, &mut exps[term * nvars..][..nvars])?;
                coefficients.set(term, coefficient as i32);
                term += 1;
            }
        }
        Ok(())
    })
}

/// Shows the polynomial at `position`, counted from 0, without a copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_get(
    basis: Option<&PolynomialBasis>,
    position: size_t,
    out: *mut mdd_basis_polynomial,
) -> i32 {
    output(out, || {
        let basis = present!(basis)?;
        if position >= basis.len() {
            return Err(Error::InvalidArgument("no polynomial has that position").into());
        }
        let signature = basis.signature(position);
        Ok(mdd_basis_polynomial {
            len: basis.monomials(position).len(),
            monomials: basis.monomials(position).as_ptr(),
            coefficients: basis.coefficients(position).as_ptr(),
            signature_index: signature.map_or(NO_ROW, |(index, _)| index),
            signature: signature.map_or(std::ptr::null(), |(_, monomial)| monomial.as_ptr()),
        })
    })
}

/// Stores the exponent vectors of `count` distinct monomials of a basis, from the number `first` on, back
/// to back. A large basis has each monomial in many terms, so this is far less than `mdd_basis_read` copies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_monomials(
    basis: Option<&PolynomialBasis>,
    first: size_t,
    exps: *mut i32,
    nvars: size_t,
    count: size_t,
) -> i32 {
    status(|| {
        let basis = present!(basis)?;
        store_monomials(
            (basis.nvars(), basis.monomial_count()),
            &|number, out| basis.monomial(number, out),
            first,
            exps,
            nvars,
            count,
        )
    })
}

/// Stores some of the distinct monomials of a basis, which has so many variables and monomials.
pub(super) unsafe fn store_monomials(
    (own_nvars, own_count): (usize, usize),
    read: &dyn Fn(u32, &mut [i32]) -> Result<()>,
    first: size_t,
    exps: *mut i32,
    nvars: size_t,
    count: size_t,
) -> Outcome<()> {
    check_length(own_nvars, nvars)?;
    if first.saturating_add(count) > own_count {
        return Err(Error::InvalidArgument("the basis has fewer monomials than that").into());
    }
    let exps = array_mut!(exps, count.saturating_mul(nvars))?.cleared_from(0);
    Ok((first as u32..)
        .zip(exps.chunks_exact_mut(nvars.max(1)))
        .try_for_each(|(number, out)| read(number, out))?)
}

/// Frees a basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_free(basis: *mut PolynomialBasis) {
    release(basis);
}
