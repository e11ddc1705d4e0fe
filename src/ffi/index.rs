//! Divisor indices.

use libc::size_t;

use super::boundary::{
    answer, array_mut, create, output, present, release, report, result, status, vectors,
};
use crate::base::error::Result;
use crate::base::exponent::{Exponent, check_length};
use crate::index::DivisorIndex;
use crate::kernel::with_simd;

/// What `mdd_index_describe` tells.
#[repr(C)]
pub struct mdd_index_info {
    pub nvars: size_t,
    pub key_len: size_t,
    /// The number of entries.
    pub len: size_t,
    /// The heap memory in use.
    pub bytes: size_t,
}

/// Makes an empty index. `key_len` may be 0. Free `*out` with `mdd_index_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_create(
    nvars: size_t,
    key_len: size_t,
    out: *mut *mut DivisorIndex,
) -> i32 {
    create(out, || Ok(DivisorIndex::new(nvars, key_len)?))
}

/// Makes an independent copy. Free `*out` with `mdd_index_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_clone(
    index: Option<&DivisorIndex>,
    out: *mut *mut DivisorIndex,
) -> i32 {
    create(out, || Ok(present!(index)?.try_clone()?))
}

/// Frees an index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_free(index: *mut DivisorIndex) {
    release(index);
}

/// Tells the shape and the size of an index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_describe(
    index: Option<&DivisorIndex>,
    out: *mut mdd_index_info,
) -> i32 {
    output(out, || {
        let index = present!(index)?;
        Ok(mdd_index_info {
            nvars: index.nvars(),
            key_len: index.key_len(),
            len: index.len(),
            bytes: index.bytes(),
        })
    })
}

/// Adds an entry. Monomials, keys and ids may all repeat.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_insert(
    index: Option<&mut DivisorIndex>,
    exps: *const i32,
    nvars: size_t,
    key: *const i32,
    key_len: size_t,
    id: u64,
) -> i32 {
    insert(index, exps, nvars, key, key_len, id)
}

/// Returns 1, and stores the id of the first divisor in key order, if there is a divisor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_best(
    index: Option<&DivisorIndex>,
    exps: *const i32,
    nvars: size_t,
    id: *mut u64,
) -> i32 {
    find_one::<_, true>(index, exps, nvars, id)
}

/// `mdd_index_best` for each of `count` monomials, laid back to back. Where one has no divisor, its
/// element of `ids` stays as it was. Returns 1 if every monomial has a divisor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_best_many(
    index: Option<&DivisorIndex>,
    exps: *const i32,
    nvars: size_t,
    count: size_t,
    ids: *mut u64,
) -> i32 {
    best_many(index, exps, nvars, count, ids)
}

/// Returns 1, and stores the id of whichever divisor is found first, if there is a divisor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_any(
    index: Option<&DivisorIndex>,
    exps: *const i32,
    nvars: size_t,
    id: *mut u64,
) -> i32 {
    find_one::<_, false>(index, exps, nvars, id)
}

/// Stores the ids of all divisors in key order, and their number in `count`.
///
/// If they are more than `capacity`, it stores only `count` and returns
/// MDD_ERROR_BUFFER_TOO_SMALL. The number of entries is always enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_divisors(
    index: Option<&DivisorIndex>,
    exps: *const i32,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    find_all(index, exps, nvars, ids, capacity, count, DivisorIndex::divisors)
}

/// Stores the ids of the entries that the monomial divides, in key order, and their number in `count`.
/// If that is above `capacity`, the call returns MDD_ERROR_BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_multiples(
    index: Option<&DivisorIndex>,
    exps: *const i32,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    find_all(index, exps, nvars, ids, capacity, count, DivisorIndex::multiples)
}

/// Removes every entry with this id. Returns 1 if there was one.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_index_remove(index: Option<&mut DivisorIndex>, id: u64) -> i32 {
    answer(|| Ok(present!(index)?.remove(id)))
}

/// As `mdd_index_multiples`, and on success removes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_remove_multiples(
    index: Option<&mut DivisorIndex>,
    exps: *const i32,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    remove_multiples(index, exps, nvars, ids, capacity, count)
}

/// Stores the monomials, keys and ids of all entries, each back to back, in key order. `len` must
/// be the number of entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_index_entries(
    index: Option<&DivisorIndex>,
    len: size_t,
    exps: *mut i32,
    keys: *mut i32,
    ids: *mut u64,
) -> i32 {
    status(|| {
        let index = present!(index)?;
        check_length(index.len(), len)?;
        let nvars = index.nvars();
        let key_len = index.key_len();
        let mut exps = array_mut!(exps, len * nvars)?;
        let mut keys = array_mut!(keys, len * key_len)?;
        let mut ids = array_mut!(ids, len)?;
        for (rank, (monomial, key, id)) in index.entries()?.enumerate() {
            exps.write(rank * nvars, monomial);
            keys.write(rank * key_len, key);
            ids.set(rank, id);
        }
        Ok(())
    })
}

pub(super) unsafe fn insert<E: Exponent>(
    index: Option<&mut DivisorIndex>,
    exps: *const E,
    nvars: size_t,
    key: *const i32,
    key_len: size_t,
    id: u64,
) -> i32 {
    status(|| {
        let index = present!(index)?;
        let exps = vectors!(exps, nvars, index.nvars(), 1)?;
        Ok(index.insert(exps, vectors!(key, key_len, index.key_len(), 1)?, id)?)
    })
}

/// The common case runs whole in the kernel's code: the fewer instructions a query has, the more
/// queries overlap. All else, errors included, takes the full path.
#[inline(always)]
pub(super) unsafe fn find_one<E: Exponent, const BEST: bool>(
    index: Option<&DivisorIndex>,
    exps: *const E,
    nvars: size_t,
    id: *mut u64,
) -> i32 {
    #[inline(never)]
    unsafe extern "C" fn in_full<E: Exponent, const BEST: bool>(
        index: Option<&DivisorIndex>,
        exps: *const E,
        nvars: size_t,
        id: *mut u64,
    ) -> i32 {
        answer(|| {
            let index = present!(index)?;
            let id = result!(id)?;
            let found = index.find_in_general(vectors!(exps, nvars, index.nvars(), 1)?, BEST)?;
            Ok(found.map(|found| id.write(found)).is_some())
        })
    }
    let (Some(index), Ok(id)) = (index, result!(id)) else {
        return in_full::<E, BEST>(index, exps, nvars, id);
    };
    with_simd!(index.cpu(), simd, index, exps, nvars, id => {
        let valid = vectors!(exps, nvars, index.nvars(), 1).ok();
        match valid.and_then(#[inline(always)] |exps| index.find_quickly(simd, exps)) {
            Some(found) => found.map(|found| id.write(found)).is_some().into(),
            None => in_full::<E, BEST>(Some(index), exps, nvars, id.as_mut_ptr()),
        }
    })
}

pub(super) unsafe fn best_many<E: Exponent>(
    index: Option<&DivisorIndex>,
    exps: *const E,
    nvars: size_t,
    count: size_t,
    ids: *mut u64,
) -> i32 {
    answer(|| {
        let index = present!(index)?;
        Ok(index
            .best_into(vectors!(exps, nvars, index.nvars(), count)?, array_mut!(ids, count)?)?)
    })
}

pub(super) unsafe fn find_all<E: Exponent>(
    index: Option<&DivisorIndex>,
    exps: *const E,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
    find: impl FnOnce(&DivisorIndex, &[E]) -> Result<Vec<u64>>,
) -> i32 {
    status(|| {
        let index = present!(index)?;
        let ids = array_mut!(ids, capacity)?;
        let count = result!(count)?;
        report(&find(index, vectors!(exps, nvars, index.nvars(), 1)?)?, ids, count)
    })
}

pub(super) unsafe fn remove_multiples<E: Exponent>(
    index: Option<&mut DivisorIndex>,
    exps: *const E,
    nvars: size_t,
    ids: *mut u64,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    status(|| {
        let index = present!(index)?;
        let ids = array_mut!(ids, capacity)?;
        let count = result!(count)?;
        let exps = vectors!(exps, nvars, index.nvars(), 1)?;
        if capacity < index.len() {
            let multiples = index.multiples(exps)?;
            if multiples.is_empty() || multiples.len() > capacity {
                return report(&multiples, ids, count);
            }
        }
        report(&index.remove_multiples(exps)?, ids, count)
    })
}
