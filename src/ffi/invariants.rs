//! Invariants of the quotient ring, and its standard monomials.

use libc::size_t;

use super::boundary::{
    answer, array, array_mut, create, output, output_to, present, result, vectors,
};
use super::results::{mdd_integer, mdd_integer_free, mdd_polynomial};
use crate::base::exponent::check_length;
use crate::ideal::Ideal;
use crate::list::Monomials;

/// Makes the numerator of the Hilbert series of the quotient ring, over (1 - t)^nvars. Free `*out` with
/// `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_hilbert_numerator(
    ideal: Option<&Ideal>,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.hilbert_numerator()?))
}

/// Makes the numerator over the product of the 1 - t^w, for a weight w of any sign a variable. Free
/// `*out` with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_weighted_hilbert_numerator(
    ideal: Option<&Ideal>,
    weights: *const i64,
    nvars: size_t,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || {
        let ideal = present!(ideal)?;
        let weights = vectors!(weights, nvars, ideal.nvars(), 1)?;
        mdd_polynomial::export(ideal.weighted_hilbert_numerator(weights)?)
    })
}

/// Makes the numerator, in `rows` variables, over the product of the 1 - t^d. `degrees` has the
/// degree d of each variable, `rows` integers each, back to back. Free `*out` with
/// `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_graded_hilbert_numerator(
    ideal: Option<&Ideal>,
    degrees: *const i64,
    nvars: size_t,
    rows: size_t,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || {
        let ideal = present!(ideal)?;
        let degrees = vectors!(degrees, nvars, ideal.nvars(), rows)?;
        mdd_polynomial::export(ideal.graded_hilbert_numerator(degrees, rows)?)
    })
}

/// Makes the numerator over (1 - t)^dimension, which is 0 for the unit ideal. Free `*out` with
/// `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_reduced_hilbert_numerator(
    ideal: Option<&Ideal>,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.reduced_hilbert_numerator()?))
}

/// Makes the Hilbert polynomial as a fraction, whose denominator is (dimension - 1)!. It is 0 / 1
/// unless the dimension is positive. `holds_from` gets the least degree, 0 or more, from which it
/// equals the Hilbert function. Free `*numerator` with `mdd_polynomial_free`, and `*denominator` with
/// `mdd_integer_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_hilbert_polynomial(
    ideal: Option<&Ideal>,
    numerator: *mut *mut mdd_polynomial,
    denominator: *mut *mut mdd_integer,
    holds_from: *mut i64,
) -> i32 {
    output_to(holds_from, "holds_from", || {
        let numerator = result!(numerator)?;
        let denominator = result!(denominator)?;
        let polynomial = present!(ideal)?.hilbert_polynomial()?;
        let below = mdd_integer::export(&polynomial.denominator)?;
        // SAFETY: nobody else has seen `below`.
        let undo = |_: &_| unsafe { mdd_integer_free(below) };
        numerator.write(mdd_polynomial::export(polynomial.numerator).inspect_err(undo)?);
        denominator.write(below);
        Ok(polynomial.holds_from)
    })
}

/// Makes the numerator, in the ideal's own variables, over the product of the 1 - x_i. Free `*out` with
/// `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_multigraded_hilbert_numerator(
    ideal: Option<&Ideal>,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.multigraded_hilbert_numerator()?))
}

/// Counts the monomials of total degree `degree` outside the ideal. Free `*out` with `mdd_integer_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_hilbert_function(
    ideal: Option<&Ideal>,
    degree: i64,
    out: *mut *mut mdd_integer,
) -> i32 {
    output(out, || mdd_integer::export(&present!(ideal)?.hilbert_function(degree)?))
}

/// Counts the monomials of one `degree`, which has `rows` integers, outside the ideal. `degrees` is
/// as for `mdd_graded_hilbert_numerator`.
///
/// The call returns MDD_ERROR_INFINITE if those monomials are infinitely many. Free `*out` with
/// `mdd_integer_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_graded_hilbert_function(
    ideal: Option<&Ideal>,
    degrees: *const i64,
    nvars: size_t,
    rows: size_t,
    degree: *const i64,
    out: *mut *mut mdd_integer,
) -> i32 {
    output(out, || {
        let ideal = present!(ideal)?;
        let degrees = vectors!(degrees, nvars, ideal.nvars(), rows)?;
        mdd_integer::export(&ideal.graded_hilbert_function(degrees, array!(degree, rows)?)?)
    })
}

/// Stores a largest set of variables in which the ideal has no monomial, with 1 for its members and
/// 0 for the others, and returns 1. For the unit ideal it stores nothing and returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_independent_set(
    ideal: Option<&Ideal>,
    set: *mut i32,
    nvars: size_t,
) -> i32 {
    answer(|| {
        let ideal = present!(ideal)?;
        check_length(ideal.nvars(), nvars)?;
        let mut set = array_mut!(set, nvars)?;
        Ok(ideal.independent_set()?.map(|found| set.write(0, &found)).is_some())
    })
}

/// Stores the Krull dimension of the quotient ring, which is -1 for the unit ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_dimension(ideal: Option<&Ideal>, out: *mut i32) -> i32 {
    output(out, || Ok(present!(ideal)?.dimension()?))
}

/// Makes the degree of the quotient ring, which is 0 for the unit ideal. Free `*out` with
/// `mdd_integer_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_degree(ideal: Option<&Ideal>, out: *mut *mut mdd_integer) -> i32 {
    output(out, || mdd_integer::export(&present!(ideal)?.degree()?))
}

/// Lists the monomials outside the ideal, or returns MDD_ERROR_INFINITE. `mdd_list_total` counts
/// them without visiting them. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_standard_monomials(
    ideal: Option<&Ideal>,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || Ok(present!(ideal)?.standard_monomials()?))
}

/// Lists the monomials of one degree outside the ideal, or fails as `mdd_graded_hilbert_function`
/// does. A null `weights` with `nvars` 0 stands for the total degree. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_standard_monomials_of_degree(
    ideal: Option<&Ideal>,
    weights: *const i64,
    nvars: size_t,
    degree: i64,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || {
        let ideal = present!(ideal)?;
        let is_given = !weights.is_null() || nvars > 0;
        let weights = is_given.then(|| vectors!(weights, nvars, ideal.nvars(), 1)).transpose()?;
        Ok(ideal.standard_monomials_of_degree(degree, weights)?)
    })
}

/// Lists the monomials that `mdd_graded_hilbert_function` counts, or fails as it does. Free `*out` with
/// `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_graded_standard_monomials(
    ideal: Option<&Ideal>,
    degrees: *const i64,
    nvars: size_t,
    rows: size_t,
    degree: *const i64,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || {
        let ideal = present!(ideal)?;
        let degrees = vectors!(degrees, nvars, ideal.nvars(), rows)?;
        Ok(ideal.graded_standard_monomials(degrees, array!(degree, rows)?)?)
    })
}
