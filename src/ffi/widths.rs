//! The `int16_t` and `int64_t` forms. They are written out because cbindgen expands no macros.

use libc::size_t;

use super::ideal::{contains, contains_many, insert_many};
use super::index::{best_many, find_all, find_one, insert, remove_multiples};
use crate::ideal::Ideal;
use crate::index::DivisorIndex;

/// `mdd_insert` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_insert_i16(
    ideal: Option<&mut Ideal>,
    exps: *const i16,
    nvars: size_t,
) -> i32 {
    insert_many(ideal, exps, nvars, 1)
}

/// `mdd_insert` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_insert_i64(
    ideal: Option<&mut Ideal>,
    exps: *const i64,
    nvars: size_t,
) -> i32 {
    insert_many(ideal, exps, nvars, 1)
}

/// `mdd_insert_many` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_insert_many_i16(
    ideal: Option<&mut Ideal>,
    exps: *const i16,
    nvars: size_t,
    count: size_t,
) -> i32 {
    insert_many(ideal, exps, nvars, count)
}

/// `mdd_insert_many` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_insert_many_i64(
    ideal: Option<&mut Ideal>,
    exps: *const i64,
    nvars: size_t,
    count: size_t,
) -> i32 {
    insert_many(ideal, exps, nvars, count)
}

/// `mdd_contains` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_contains_i16(
    ideal: Option<&Ideal>,
    exps: *const i16,
    nvars: size_t,
) -> i32 {
    contains(ideal, exps, nvars)
}

/// `mdd_contains` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_contains_i64(
    ideal: Option<&Ideal>,
    exps: *const i64,
    nvars: size_t,
) -> i32 {
    contains(ideal, exps, nvars)
}

/// `mdd_contains_many` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_contains_many_i16(
    ideal: Option<&Ideal>,
    exps: *const i16,
    nvars: size_t,
    count: size_t,
    out: *mut u8,
) -> i32 {
    contains_many(ideal, exps, nvars, count, out)
}

/// `mdd_contains_many` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_contains_many_i64(
    ideal: Option<&Ideal>,
    exps: *const i64,
    nvars: size_t,
    count: size_t,
    out: *mut u8,
) -> i32 {
    contains_many(ideal, exps, nvars, count, out)
}

/// `mdd_index_insert` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_insert_i16(
    index: Option<&mut DivisorIndex>,
    exps: *const i16,
    nvars: size_t,
    key: *const i32,
    key_len: size_t,
    id: u64,
) -> i32 {
    insert(index, exps, nvars, key, key_len, id)
}

/// `mdd_index_insert` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_insert_i64(
    index: Option<&mut DivisorIndex>,
    exps: *const i64,
    nvars: size_t,
    key: *const i32,
    key_len: size_t,
    id: u64,
) -> i32 {
    insert(index, exps, nvars, key, key_len, id)
}

/// `mdd_index_best` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_best_i16(
    index: Option<&DivisorIndex>,
    exps: *const i16,
    nvars: size_t,
    id: *mut u64,
) -> i32 {
    find_one::<_, true>(index, exps, nvars, id)
}

/// `mdd_index_best` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_best_i64(
    index: Option<&DivisorIndex>,
    exps: *const i64,
    nvars: size_t,
    id: *mut u64,
) -> i32 {
    find_one::<_, true>(index, exps, nvars, id)
}

/// `mdd_index_best_many` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_best_many_i16(
    index: Option<&DivisorIndex>,
    exps: *const i16,
    nvars: size_t,
    count: size_t,
    ids: *mut u64,
) -> i32 {
    best_many(index, exps, nvars, count, ids)
}

/// `mdd_index_best_many` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_best_many_i64(
    index: Option<&DivisorIndex>,
    exps: *const i64,
    nvars: size_t,
    count: size_t,
    ids: *mut u64,
) -> i32 {
    best_many(index, exps, nvars, count, ids)
}

/// `mdd_index_any` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_any_i16(
    index: Option<&DivisorIndex>,
    exps: *const i16,
    nvars: size_t,
    id: *mut u64,
) -> i32 {
    find_one::<_, false>(index, exps, nvars, id)
}

/// `mdd_index_any` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_any_i64(
    index: Option<&DivisorIndex>,
    exps: *const i64,
    nvars: size_t,
    id: *mut u64,
) -> i32 {
    find_one::<_, false>(index, exps, nvars, id)
}

/// `mdd_index_divisors` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_divisors_i16(
    index: Option<&DivisorIndex>,
    exps: *const i16,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    find_all(index, exps, nvars, ids, capacity, count, DivisorIndex::divisors)
}

/// `mdd_index_divisors` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_divisors_i64(
    index: Option<&DivisorIndex>,
    exps: *const i64,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    find_all(index, exps, nvars, ids, capacity, count, DivisorIndex::divisors)
}

/// `mdd_index_multiples` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_multiples_i16(
    index: Option<&DivisorIndex>,
    exps: *const i16,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    find_all(index, exps, nvars, ids, capacity, count, DivisorIndex::multiples)
}

/// `mdd_index_multiples` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_multiples_i64(
    index: Option<&DivisorIndex>,
    exps: *const i64,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    find_all(index, exps, nvars, ids, capacity, count, DivisorIndex::multiples)
}

/// `mdd_index_remove_multiples` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_remove_multiples_i16(
    index: Option<&mut DivisorIndex>,
    exps: *const i16,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    remove_multiples(index, exps, nvars, ids, capacity, count)
}

/// `mdd_index_remove_multiples` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_remove_multiples_i64(
    index: Option<&mut DivisorIndex>,
    exps: *const i64,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    remove_multiples(index, exps, nvars, ids, capacity, count)
}
