//! The `int16_t` and `int64_t` forms for critical pairs.

use libc::size_t;

use super::pairs::{add, reducer, reducer_many};
use crate::solver::pairs::CriticalPairs;

/// `mdd_pairs_add` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_add_i16(
    pairs: Option<&mut CriticalPairs>,
    leading: *const i16,
    nvars: size_t,
) -> i32 {
    add(pairs, leading, nvars, None)
}

/// `mdd_pairs_add` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_add_i64(
    pairs: Option<&mut CriticalPairs>,
    leading: *const i64,
    nvars: size_t,
) -> i32 {
    add(pairs, leading, nvars, None)
}

/// `mdd_pairs_add_with_sugar` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_add_with_sugar_i16(
    pairs: Option<&mut CriticalPairs>,
    leading: *const i16,
    nvars: size_t,
    sugar: i64,
) -> i32 {
    add(pairs, leading, nvars, Some(sugar))
}

/// `mdd_pairs_add_with_sugar` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_add_with_sugar_i64(
    pairs: Option<&mut CriticalPairs>,
    leading: *const i64,
    nvars: size_t,
    sugar: i64,
) -> i32 {
    add(pairs, leading, nvars, Some(sugar))
}

/// `mdd_pairs_reducer` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_reducer_i16(
    pairs: Option<&CriticalPairs>,
    exps: *const i16,
    nvars: size_t,
    element: *mut u32,
) -> i32 {
    reducer(pairs, exps, nvars, element)
}

/// `mdd_pairs_reducer` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_reducer_i64(
    pairs: Option<&CriticalPairs>,
    exps: *const i64,
    nvars: size_t,
    element: *mut u32,
) -> i32 {
    reducer(pairs, exps, nvars, element)
}

/// `mdd_pairs_reducer_many` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_reducer_many_i16(
    pairs: Option<&CriticalPairs>,
    exps: *const i16,
    nvars: size_t,
    count: size_t,
    elements: *mut u32,
) -> i32 {
    reducer_many(pairs, exps, nvars, count, elements)
}

/// `mdd_pairs_reducer_many` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_reducer_many_i64(
    pairs: Option<&CriticalPairs>,
    exps: *const i64,
    nvars: size_t,
    count: size_t,
    elements: *mut u32,
) -> i32 {
    reducer_many(pairs, exps, nvars, count, elements)
}
