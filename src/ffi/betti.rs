//! Betti numbers of the quotient ring, and what is read from them.

use libc::size_t;

use super::boundary::{answer, output, present, vectors};
use super::results::mdd_polynomial;
use crate::ideal::Ideal;

/// Makes the Betti numbers of the quotient ring, as a polynomial in two variables: the coefficient
/// at (i, j) is for homological degree i and total degree j. The characteristic is 0 or a prime below
/// 2^31, or it returns MDD_ERROR_INVALID_ARGUMENT. Free `*out` with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_betti_numbers(
    ideal: Option<&Ideal>,
    characteristic: u32,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.betti_numbers(characteristic)?))
}

/// Makes the Betti numbers by multidegree, as a polynomial. A term's exponents are i, and then the
/// multidegree. Free `*out` with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_multigraded_betti_numbers(
    ideal: Option<&Ideal>,
    characteristic: u32,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || {
        mdd_polynomial::export(present!(ideal)?.multigraded_betti_numbers(characteristic)?)
    })
}

/// Stores the regularity of the quotient ring, which is the greatest j - i of a Betti number. For
/// the unit ideal it stores -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_regularity(
    ideal: Option<&Ideal>,
    characteristic: u32,
    out: *mut i64,
) -> i32 {
    output(out, || Ok(present!(ideal)?.regularity(characteristic)?.unwrap_or(-1)))
}

/// Stores the regularity, the greatest j - i of a Betti number, where j is the degree under a positive weight for each variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_weighted_regularity(
    ideal: Option<&Ideal>,
    weights: *const i64,
    nvars: size_t,
    characteristic: u32,
    out: *mut i64,
) -> i32 {
    output(out, || {
        let ideal = present!(ideal)?;
        let weights = vectors!(weights, nvars, ideal.nvars(), 1)?;
        Ok(ideal.weighted_regularity(weights, characteristic)?.unwrap_or(-1))
    })
}

/// Stores the greatest i of a Betti number, or -1 for the unit ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_projective_dimension(
    ideal: Option<&Ideal>,
    characteristic: u32,
    out: *mut i64,
) -> i32 {
    output(out, || Ok(present!(ideal)?.projective_dimension(characteristic)?.unwrap_or(-1)))
}

/// Stores the depth of the quotient ring, or -1 for the unit ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_depth(
    ideal: Option<&Ideal>,
    characteristic: u32,
    out: *mut i64,
) -> i32 {
    output(out, || Ok(present!(ideal)?.depth(characteristic)?.unwrap_or(-1)))
}

/// Returns 1 if the quotient ring is Cohen-Macaulay, as that of the unit ideal is, and 0 if not.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_is_cohen_macaulay(ideal: Option<&Ideal>, characteristic: u32) -> i32 {
    answer(|| Ok(present!(ideal)?.is_cohen_macaulay(characteristic)?))
}
