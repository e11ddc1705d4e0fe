//! Ideals: their life cycle, insertion and membership.

use libc::size_t;

use super::boundary::{answer, array_mut, create, present, release, status, vectors};
use super::message::bad_exponent;
use crate::base::error::Error;
use crate::base::exponent::{Exponent, check_range};
use crate::ideal::Ideal;

/// Makes the zero ideal in `nvars` variables, and stores it in `*out`. Free it with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_create(nvars: size_t, out: *mut *mut Ideal) -> i32 {
    create(out, || Ok(Ideal::new(nvars)?))
}

/// Makes an independent snapshot, with the same pin and limits. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_clone(ideal: Option<&Ideal>, out: *mut *mut Ideal) -> i32 {
    create(out, || Ok(present!(ideal)?.try_clone()?))
}

/// Frees an ideal. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_free(ideal: *mut Ideal) {
    release(ideal);
}

/// Adds the monomial with the `nvars` exponents `exps` as a generator. Returns 1 if the ideal grew,
/// and 0 if it had the monomial already.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_insert(
    ideal: Option<&mut Ideal>,
    exps: *const i32,
    nvars: size_t,
) -> i32 {
    insert_many(ideal, exps, nvars, 1)
}

/// Adds `count` generators, laid back to back, all or none. Returns 1 if the ideal grew.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_insert_many(
    ideal: Option<&mut Ideal>,
    exps: *const i32,
    nvars: size_t,
    count: size_t,
) -> i32 {
    insert_many(ideal, exps, nvars, count)
}

/// Returns 1 if some generator divides the monomial with the `nvars` exponents `exps`, and else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_contains(
    ideal: Option<&Ideal>,
    exps: *const i32,
    nvars: size_t,
) -> i32 {
    contains(ideal, exps, nvars)
}

/// Writes 1 or 0 to `out` for each of `count` monomials, laid back to back. `out` must not
/// overlap them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_contains_many(
    ideal: Option<&Ideal>,
    exps: *const i32,
    nvars: size_t,
    count: size_t,
    out: *mut u8,
) -> i32 {
    contains_many(ideal, exps, nvars, count, out)
}

/// Returns 1 if the ideals are equal. Those in different numbers of variables are not.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_equal(a: Option<&Ideal>, b: Option<&Ideal>) -> i32 {
    answer(|| Ok(present!(a)?.equals(present!(b)?)?))
}

pub(super) unsafe fn insert_many<E: Exponent>(
    ideal: Option<&mut Ideal>,
    exps: *const E,
    nvars: size_t,
    count: size_t,
) -> i32 {
    answer(|| {
        let ideal = present!(ideal)?;
        let exps = vectors!(exps, nvars, ideal.nvars(), count)?;
        ideal.insert_many(exps, count).map_err(|error| match error {
            Error::NegativeExponent | Error::ExponentTooLarge if count > 1 => {
                let has_fault = |row| check_range(row) == Err(error);
                bad_exponent(error, exps.chunks_exact(nvars).position(has_fault))
            }
            other => other.into(),
        })
    })
}

/// The common case, which needs no stack frame. All else, errors included, takes the full path.
#[inline(always)]
unsafe fn quick_answer<E: Exponent>(
    ideal: Option<&Ideal>,
    exps: *const E,
    nvars: size_t,
) -> Option<bool> {
    // Bad pointers leave here, since recording their message would need a stack frame.
    let ideal = ideal.filter(|_| !exps.is_null() && exps.is_aligned())?;
    ideal.contains_quickly(vectors!(exps, nvars, ideal.nvars(), 1).ok()?)
}

#[inline(always)]
pub(super) unsafe fn contains<E: Exponent>(
    ideal: Option<&Ideal>,
    exps: *const E,
    nvars: size_t,
) -> i32 {
    #[inline(never)]
    unsafe extern "C" fn in_full<E: Exponent>(
        ideal: Option<&Ideal>,
        exps: *const E,
        nvars: size_t,
    ) -> i32 {
        answer(|| {
            let ideal = present!(ideal)?;
            Ok(ideal.contains_in_general(vectors!(exps, nvars, ideal.nvars(), 1)?)?)
        })
    }
    quick_answer(ideal, exps, nvars).map_or_else(|| in_full(ideal, exps, nvars), i32::from)
}

#[inline(always)]
pub(super) unsafe fn contains_many<E: Exponent>(
    ideal: Option<&Ideal>,
    exps: *const E,
    nvars: size_t,
    count: size_t,
    out: *mut u8,
) -> i32 {
    #[inline(never)]
    unsafe extern "C" fn in_full<E: Exponent>(
        ideal: Option<&Ideal>,
        exps: *const E,
        nvars: size_t,
        count: size_t,
        out: *mut u8,
    ) -> i32 {
        status(|| {
            let ideal = present!(ideal)?;
            let exps = vectors!(exps, nvars, ideal.nvars(), count)?;
            Ok(ideal.contains_into(exps, array_mut!(out, count)?)?)
        })
    }
    // Most of a solver's batches have one query.
    if let (1, Ok(mut only)) = (count, array_mut!(out, 1)) {
        if let Some(answer) = quick_answer(ideal, exps, nvars) {
            only.set(0, answer.into());
            return 0;
        }
    }
    in_full(ideal, exps, nvars, count, out)
}
