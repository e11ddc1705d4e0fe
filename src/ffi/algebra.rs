//! The algebra of ideals.

use std::mem::MaybeUninit;

use libc::size_t;

use super::boundary::{answer, create, output, present, vectors};
use super::results::{mdd_integer, mdd_polynomial};
use crate::{Ideal, Monomials, Result};

/// Returns 1 if `b` contains `a`.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_is_subset(a: Option<&Ideal>, b: Option<&Ideal>) -> i32 {
    answer(|| Ok(present(a)?.is_subset(present(b)?)?))
}

/// Makes a + b.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_sum(
    a: Option<&Ideal>,
    b: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
) -> i32 {
    create(out, || Ok(present(a)?.sum(present(b)?)?))
}

/// Makes the intersection.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_intersection(
    a: Option<&Ideal>,
    b: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
) -> i32 {
    create(out, || Ok(present(a)?.intersection(present(b)?)?))
}

/// Makes a : b, which is the unit ideal if `b` is zero.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_colon(
    a: Option<&Ideal>,
    b: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
) -> i32 {
    create(out, || Ok(present(a)?.colon(present(b)?)?))
}

/// Makes the saturation of `a` by `b`, which is the unit ideal if `b` is zero.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_saturation(
    a: Option<&Ideal>,
    b: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
) -> i32 {
    create(out, || Ok(present(a)?.saturation(present(b)?)?))
}

/// Makes the colon ideal by a monomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_colon_monomial(
    ideal: Option<&Ideal>,
    exps: *const i32,
    nvars: size_t,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
) -> i32 {
    with_monomial(ideal, exps, nvars, out, Ideal::colon_monomial)
}

/// Makes the saturation by a monomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_saturation_monomial(
    ideal: Option<&Ideal>,
    exps: *const i32,
    nvars: size_t,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
) -> i32 {
    with_monomial(ideal, exps, nvars, out, Ideal::saturation_monomial)
}

/// Makes the radical.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_radical(
    ideal: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
) -> i32 {
    create(out, || Ok(present(ideal)?.radical()?))
}

/// Makes the Alexander dual at `point`, which every minimal generator must divide. A null `point`
/// with `nvars` 0 stands for their least common multiple.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_alexander_dual(
    ideal: Option<&Ideal>,
    point: *const i32,
    nvars: size_t,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
) -> i32 {
    if point.is_null() && nvars == 0 {
        return create(out, || Ok(present(ideal)?.alexander_dual(None)?));
    }
    with_monomial(ideal, point, nvars, out, |ideal, point| ideal.alexander_dual(Some(point)))
}

/// Makes the numerator of the Hilbert series of the quotient ring, over (1 - t)^nvars.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_hilbert_numerator(
    ideal: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut mdd_polynomial>>,
) -> i32 {
    output(out, || mdd_polynomial::export(present(ideal)?.hilbert_numerator()?))
}

/// Makes the numerator over the product of the 1 - t^w, for a positive weight w a variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_weighted_hilbert_numerator(
    ideal: Option<&Ideal>,
    weights: *const i64,
    nvars: size_t,
    out: Option<&mut MaybeUninit<*mut mdd_polynomial>>,
) -> i32 {
    output(out, || {
        let ideal = present(ideal)?;
        let weights = vectors(weights, nvars, ideal.nvars(), 1)?;
        mdd_polynomial::export(ideal.weighted_hilbert_numerator(weights)?)
    })
}

/// Makes the numerator, in the ideal's own variables, over the product of the 1 - x_i.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_multigraded_hilbert_numerator(
    ideal: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut mdd_polynomial>>,
) -> i32 {
    output(out, || mdd_polynomial::export(present(ideal)?.multigraded_hilbert_numerator()?))
}

/// Counts the monomials of total degree `degree` outside the ideal.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_hilbert_function(
    ideal: Option<&Ideal>,
    degree: i64,
    out: Option<&mut MaybeUninit<*mut mdd_integer>>,
) -> i32 {
    output(out, || mdd_integer::export(&present(ideal)?.hilbert_function(degree)?))
}

/// Stores the Krull dimension of the quotient ring, which is -1 for the unit ideal.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_dimension(ideal: Option<&Ideal>, out: Option<&mut MaybeUninit<i32>>) -> i32 {
    output(out, || Ok(present(ideal)?.dimension()?))
}

/// Makes the degree of the quotient ring, which is 0 for the unit ideal.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_degree(
    ideal: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut mdd_integer>>,
) -> i32 {
    output(out, || mdd_integer::export(&present(ideal)?.degree()?))
}

/// Lists the monomials outside the ideal, or returns MDD_ERROR_INFINITE. `mdd_list_total` counts
/// them without visiting them.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_standard_monomials(
    ideal: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut Monomials>>,
) -> i32 {
    create(out, || Ok(present(ideal)?.standard_monomials()?))
}

/// Lists the monomials outside the ideal whose product with any variable is inside.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_maximal_standard_monomials(
    ideal: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut Monomials>>,
) -> i32 {
    create(out, || Ok(present(ideal)?.maximal_standard_monomials()?))
}

/// Lists the irredundant irreducible components. A vector b stands for the ideal of the powers
/// x_i^b_i with b_i > 0. The zero ideal has the one component 0; the unit ideal has none.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_irreducible_components(
    ideal: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut Monomials>>,
) -> i32 {
    create(out, || Ok(present(ideal)?.irreducible_components()?))
}

/// Lists the associated primes, each with 1 for its variables and 0 for the others.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_associated_primes(
    ideal: Option<&Ideal>,
    out: Option<&mut MaybeUninit<*mut Monomials>>,
) -> i32 {
    create(out, || Ok(present(ideal)?.associated_primes()?))
}

/// Makes the primary component of an associated prime. Over all associated primes, these are a
/// minimal primary decomposition.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_primary_component(
    ideal: Option<&Ideal>,
    prime: *const i32,
    nvars: size_t,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
) -> i32 {
    with_monomial(ideal, prime, nvars, out, Ideal::primary_component)
}

unsafe fn with_monomial(
    ideal: Option<&Ideal>,
    exps: *const i32,
    nvars: size_t,
    out: Option<&mut MaybeUninit<*mut Ideal>>,
    operation: impl FnOnce(&Ideal, &[i32]) -> Result<Ideal>,
) -> i32 {
    create(out, || {
        let ideal = present(ideal)?;
        Ok(operation(ideal, vectors(exps, nvars, ideal.nvars(), 1)?)?)
    })
}
