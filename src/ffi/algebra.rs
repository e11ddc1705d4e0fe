//! Ideals made from ideals, and decompositions.

use libc::size_t;

use super::boundary::{answer, array, create, present, total_length, vectors};
use crate::base::error::Result;
use crate::ideal::Ideal;
use crate::list::Monomials;

/// Returns 1 if `b` contains `a`.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_is_subset(a: Option<&Ideal>, b: Option<&Ideal>) -> i32 {
    answer(|| Ok(present!(a)?.is_subset(present!(b)?)?))
}

/// Makes a + b. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_sum(
    a: Option<&Ideal>,
    b: Option<&Ideal>,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(present!(a)?.sum(present!(b)?)?))
}

/// Makes the intersection. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_intersection(
    a: Option<&Ideal>,
    b: Option<&Ideal>,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(present!(a)?.intersection(present!(b)?)?))
}

/// Makes the product. If a minimal generator of it would have an exponent above MDD_MAX_EXPONENT,
/// it returns MDD_ERROR_EXPONENT_TOO_LARGE, as the powers do. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_product(
    a: Option<&Ideal>,
    b: Option<&Ideal>,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(present!(a)?.product(present!(b)?)?))
}

/// Makes the power. The power 0 of any ideal is the unit ideal. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_power(
    ideal: Option<&Ideal>,
    exponent: u64,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(present!(ideal)?.power(exponent)?))
}

/// Makes the symbolic power: the intersection, over the associated primes, of the powers of the
/// localisations. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_symbolic_power(
    ideal: Option<&Ideal>,
    exponent: u64,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(present!(ideal)?.symbolic_power(exponent)?))
}

/// Makes a : b, which is the unit ideal if `b` is zero. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_colon(
    a: Option<&Ideal>,
    b: Option<&Ideal>,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(present!(a)?.colon(present!(b)?)?))
}

/// Makes the saturation of `a` by `b`, which is the unit ideal if `b` is zero. Free `*out` with
/// `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_saturation(
    a: Option<&Ideal>,
    b: Option<&Ideal>,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(present!(a)?.saturation(present!(b)?)?))
}

/// Makes the colon ideal by a monomial. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_colon_monomial(
    ideal: Option<&Ideal>,
    exps: *const i32,
    nvars: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    with_monomial(ideal, exps, nvars, out, Ideal::colon_monomial)
}

/// Makes the saturation by a monomial. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_saturation_monomial(
    ideal: Option<&Ideal>,
    exps: *const i32,
    nvars: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    with_monomial(ideal, exps, nvars, out, Ideal::saturation_monomial)
}

/// Makes the radical. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_radical(ideal: Option<&Ideal>, out: *mut *mut Ideal) -> i32 {
    create(out, || Ok(present!(ideal)?.radical()?))
}

/// Makes the Alexander dual at `point`, which every minimal generator must divide. A null `point`
/// with `nvars` 0 stands for their least common multiple. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_alexander_dual(
    ideal: Option<&Ideal>,
    point: *const i32,
    nvars: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    if point.is_null() && nvars == 0 {
        return create(out, || Ok(present!(ideal)?.alexander_dual(None)?));
    }
    with_monomial(ideal, point, nvars, out, |ideal, point| ideal.alexander_dual(Some(point)))
}

/// Lists the monomials outside the ideal whose product with any variable is inside. Free `*out` with
/// `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_maximal_standard_monomials(
    ideal: Option<&Ideal>,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || Ok(present!(ideal)?.maximal_standard_monomials()?))
}

/// Lists the irredundant irreducible components. A vector b stands for the ideal of the powers
/// x_i^b_i with b_i > 0. The zero ideal has the one component 0; the unit ideal has none. Free `*out`
/// with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_irreducible_components(
    ideal: Option<&Ideal>,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || Ok(present!(ideal)?.irreducible_components()?))
}

/// Lists the associated primes, each with 1 for its variables and 0 for the others. Free `*out` with
/// `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_associated_primes(
    ideal: Option<&Ideal>,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || Ok(present!(ideal)?.associated_primes()?))
}

/// Lists the minimal primes, in the shape of `mdd_associated_primes`. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_minimal_primes(
    ideal: Option<&Ideal>,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || Ok(present!(ideal)?.minimal_primes()?))
}

/// Lists the standard pairs as vectors of 2 nvars: a monomial, then 1 for each free variable and 0
/// for the others. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_standard_pairs(
    ideal: Option<&Ideal>,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || Ok(present!(ideal)?.standard_pairs()?))
}

/// Makes the primary component of an associated prime. Over all associated primes, these are a
/// minimal primary decomposition. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_primary_component(
    ideal: Option<&Ideal>,
    prime: *const i32,
    nvars: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    with_monomial(ideal, prime, nvars, out, Ideal::primary_component)
}

unsafe fn with_monomial(
    ideal: Option<&Ideal>,
    exps: *const i32,
    nvars: size_t,
    out: *mut *mut Ideal,
    operation: impl FnOnce(&Ideal, &[i32]) -> Result<Ideal>,
) -> i32 {
    create(out, || {
        let ideal = present!(ideal)?;
        Ok(operation(ideal, vectors!(exps, nvars, ideal.nvars(), 1)?)?)
    })
}

/// Makes the integral closure. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_integral_closure(ideal: Option<&Ideal>, out: *mut *mut Ideal) -> i32 {
    create(out, || Ok(present!(ideal)?.integral_closure()?))
}

/// Returns 1 if the monomial is in the integral closure, and 0 if not, without making the closure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_integral_closure_contains(
    ideal: Option<&Ideal>,
    exps: *const i32,
    nvars: size_t,
) -> i32 {
    answer(|| {
        let ideal = present!(ideal)?;
        Ok(ideal.integral_closure_contains(vectors!(exps, nvars, ideal.nvars(), 1)?)?)
    })
}

/// Makes the sum of an ideal and `count` monomials, with the ideal's limits. Monomial i is the product of
/// the next `lengths[i]` powers of `variables`, which count from 0 and differ within a monomial, to
/// `exponents`. Where the result's diagram is small, the cost is near the number of powers. Free `*out`
/// with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_sum_sparse(
    ideal: Option<&Ideal>,
    lengths: *const u32,
    variables: *const u32,
    exponents: *const i32,
    count: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || {
        let ideal = present!(ideal)?;
        let lengths = array!(lengths, count)?;
        let total = total_length(lengths);
        Ok(ideal.sum_sparse(lengths, array!(variables, total)?, array!(exponents, total)?)?)
    })
}
