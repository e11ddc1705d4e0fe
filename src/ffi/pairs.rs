//! Critical pairs.

use libc::size_t;

use super::boundary::{
    answer, array, array_mut, create, output, present, release, report, result, status,
    store_monomial, vectors,
};
use super::message::{PAIRS_LIMITS, past_bound, past_limit};
use crate::base::exponent::{Exponent, check_length, check_variables};
use crate::base::meter::Meter;
use crate::solver::pairs::{CriticalPair, CriticalPairs};

/// What `mdd_pairs_describe` tells.
#[repr(C)]
pub struct mdd_pairs_info {
    pub nvars: size_t,
    /// The number of elements, and of the redundant ones among them.
    pub elements: size_t,
    pub redundant: size_t,
    /// The heap memory in use.
    pub bytes: size_t,
}

/// What `mdd_pairs_element` tells.
#[repr(C)]
pub struct mdd_element_info {
    /// By default, the degree of its leading monomial.
    pub sugar: i64,
    pub cost: i64,
    /// 1 if the leading monomial of a later element divides its own.
    pub is_redundant: i32,
}

/// Makes a set of critical pairs with no elements. A pair's degree is the total degree of its lcm. Free
/// `*out` with `mdd_pairs_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_create(nvars: size_t, out: *mut *mut CriticalPairs) -> i32 {
    create(out, || Ok(CriticalPairs::new(nvars)?))
}

/// Makes a set of critical pairs whose degrees have a weight, of any sign, for each variable.
/// The call returns MDD_ERROR_DEGREE_OVERFLOW if
/// their absolute values add up to more than 2^30. Free `*out` with `mdd_pairs_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_create_weighted(
    weights: *const i64,
    nvars: size_t,
    out: *mut *mut CriticalPairs,
) -> i32 {
    create(out, || {
        check_variables(nvars)?;
        CriticalPairs::with_weights(array!(weights, nvars)?)
            .map_err(past_bound("the weights' absolute values add up to more than 2^30"))
    })
}

/// Makes an independent copy of the elements and the waiting pairs, with the same limits. Free `*out`
/// with `mdd_pairs_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_clone(
    pairs: Option<&CriticalPairs>,
    out: *mut *mut CriticalPairs,
) -> i32 {
    create(out, || Ok(present!(pairs)?.try_clone()?))
}

/// Frees a set of critical pairs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_free(pairs: *mut CriticalPairs) {
    release(pairs);
}

/// Tells the shape and the size of a set of critical pairs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_describe(
    pairs: Option<&CriticalPairs>,
    out: *mut mdd_pairs_info,
) -> i32 {
    output(out, || {
        let pairs = present!(pairs)?;
        Ok(mdd_pairs_info {
            nvars: pairs.nvars(),
            elements: pairs.element_count(),
            redundant: pairs.redundant().len(),
            bytes: pairs.bytes(),
        })
    })
}

/// Adds an element with this leading monomial, and applies Gebauer and Möller's criteria. Elements
/// count from 0. One criterion is false in a module, whose elements need `mdd_pairs_add_in_component`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_add(
    pairs: Option<&mut CriticalPairs>,
    leading: *const i32,
    nvars: size_t,
) -> i32 {
    add(pairs, leading, nvars, None)
}

/// `mdd_pairs_add` for an element whose sugar, from -2^61 to 2^61,
/// is not the degree of its leading
/// monomial. A pair's degree is that of its lcm, plus the larger of its elements' differences.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_add_with_sugar(
    pairs: Option<&mut CriticalPairs>,
    leading: *const i32,
    nvars: size_t,
    sugar: i64,
) -> i32 {
    add(pairs, leading, nvars, Some(sugar))
}

/// Returns 1, and stores a reducer, if the leading monomial of an element that is not redundant
/// divides the monomial. It is the earliest of those with the least cost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_reducer(
    pairs: Option<&CriticalPairs>,
    exps: *const i32,
    nvars: size_t,
    element: *mut u32,
) -> i32 {
    reducer(pairs, exps, nvars, element)
}

/// `mdd_pairs_reducer` for each of `count` monomials, laid back to back. Where one has no reducer,
/// its entry of `elements` stays as it was. Returns 1 if every monomial has a reducer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_reducer_many(
    pairs: Option<&CriticalPairs>,
    exps: *const i32,
    nvars: size_t,
    count: size_t,
    elements: *mut u32,
) -> i32 {
    reducer_many(pairs, exps, nvars, count, elements)
}

/// Takes waiting pairs of degree up to `max_degree`, lowest degrees first, and stores their number
/// in `count`. Those beyond `capacity` keep waiting. If it is cancelled or meets the work limit, it
/// still stores those that it has taken.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_take(
    pairs: Option<&mut CriticalPairs>,
    max_degree: i64,
    out: *mut CriticalPair,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    status(|| {
        let pairs = present!(pairs)?;
        let out = array_mut!(out, capacity)?;
        let count = result!(count)?;
        pairs.take_into(max_degree, out, count.write(0)).map_err(past_limit(PAIRS_LIMITS))
    })
}

/// Lets `count` pairs that were taken wait again, with the degrees that they have. No limit applies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_put_back(
    pairs: Option<&mut CriticalPairs>,
    taken: *const CriticalPair,
    count: size_t,
) -> i32 {
    status(|| present!(pairs)?.put_back(array!(taken, count)?).map_err(past_limit(PAIRS_LIMITS)))
}

/// Returns 1, and stores the least degree of a waiting pair, if any waits. The handle is not const,
/// because pairs are only dropped when they reach the front.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_least_degree(
    pairs: Option<&mut CriticalPairs>,
    degree: *mut i64,
) -> i32 {
    answer(|| {
        let pairs = present!(pairs)?;
        let degree = result!(degree)?;
        pairs.try_take(i64::MAX, &mut [], &mut 0).map_err(past_limit(PAIRS_LIMITS))?;
        Ok(pairs.least_degree().map(|least| degree.write(least)).is_some())
    })
}

/// Drops every waiting pair that is not among the `count` given ones. Their degrees are not read.
/// Each names two elements, the earlier one first, or it returns MDD_ERROR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_retain(
    pairs: Option<&mut CriticalPairs>,
    kept: *const CriticalPair,
    count: size_t,
) -> i32 {
    status(|| {
        let pairs = present!(pairs)?;
        let meter = Meter::unlimited();
        let key = |first: u32, second: u32| u64::from(first) << 32 | u64::from(second);
        let kept = array!(kept, count)?;
        pairs.check_pairs(kept)?;
        let mut keys = meter.collect(kept.iter().map(|pair| key(pair.first, pair.second)))?;
        meter.sort_words(&mut keys)?;
        pairs.retain(|first, second| keys.binary_search(&key(first, second)).is_ok());
        Ok(())
    })
}

/// Stores the lcm of two elements' leading monomials. With itself, an element gives its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_lcm(
    pairs: Option<&CriticalPairs>,
    first: u32,
    second: u32,
    lcm: *mut i32,
    nvars: size_t,
) -> i32 {
    status(|| {
        let pairs = present!(pairs)?;
        check_length(pairs.nvars(), nvars)?;
        store_monomial!(lcm, nvars, |out| pairs.lcm(first, second, out))
    })
}

/// Stores an element's sugar and cost, and whether it is redundant. Elements count from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_element(
    pairs: Option<&CriticalPairs>,
    element: u32,
    out: *mut mdd_element_info,
) -> i32 {
    output(out, || {
        let found = present!(pairs)?.element(element)?;
        Ok(mdd_element_info {
            sugar: found.sugar,
            cost: found.cost,
            is_redundant: found.is_redundant.into(),
        })
    })
}

/// Sets an element's cost as a reducer, such as its number of terms. It is 0 at first.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_pairs_set_cost(
    pairs: Option<&mut CriticalPairs>,
    element: u32,
    cost: i64,
) -> i32 {
    status(|| Ok(present!(pairs)?.set_cost(element, cost)?))
}

/// Stores the redundant elements in the order in which they became so, less the first `skip`, and
/// their number in `count`. If they are more than `capacity`, it stores only `count` and returns
/// MDD_ERROR_BUFFER_TOO_SMALL. The number of elements is always enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_redundant(
    pairs: Option<&CriticalPairs>,
    skip: size_t,
    elements: *mut u32,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    status(|| {
        let elements = array_mut!(elements, capacity)?;
        let count = result!(count)?;
        let all = present!(pairs)?.redundant();
        report(all.get(skip..).unwrap_or_default(), elements, count)
    })
}

/// As `mdd_pairs_redundant`, for the elements whose leading monomials generate minimally, rising.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_minimal_basis(
    pairs: Option<&CriticalPairs>,
    elements: *mut u32,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    status(|| {
        let pairs = present!(pairs)?;
        let elements = array_mut!(elements, capacity)?;
        let count = result!(count)?;
        let mut basis = Meter::unlimited().with_capacity(pairs.element_count())?;
        basis.extend(pairs.minimal_basis());
        report(&basis, elements, count)
    })
}

pub(super) unsafe fn add<E: Exponent>(
    pairs: Option<&mut CriticalPairs>,
    leading: *const E,
    nvars: size_t,
    sugar: Option<i64>,
) -> i32 {
    status(|| {
        let pairs = present!(pairs)?;
        let leading = vectors!(leading, nvars, pairs.nvars(), 1)?;
        match sugar {
            Some(sugar) => pairs
                .add_with_sugar(leading, sugar)
                .map_err(past_bound("a sugar must be from -2^61 to 2^61"))?,
            None => pairs.add(leading).map_err(past_limit(PAIRS_LIMITS))?,
        };
        Ok(())
    })
}

pub(super) unsafe fn reducer<E: Exponent>(
    pairs: Option<&CriticalPairs>,
    exps: *const E,
    nvars: size_t,
    element: *mut u32,
) -> i32 {
    answer(|| {
        let pairs = present!(pairs)?;
        let element = result!(element)?;
        Ok(pairs
            .reducer(vectors!(exps, nvars, pairs.nvars(), 1)?)?
            .map(|found| element.write(found))
            .is_some())
    })
}

pub(super) unsafe fn reducer_many<E: Exponent>(
    pairs: Option<&CriticalPairs>,
    exps: *const E,
    nvars: size_t,
    count: size_t,
    elements: *mut u32,
) -> i32 {
    answer(|| {
        let pairs = present!(pairs)?;
        Ok(pairs.reducers_into(
            vectors!(exps, nvars, pairs.nvars(), count)?,
            array_mut!(elements, count)?,
        )?)
    })
}
