//! Building Macaulay matrices.

use std::ffi::c_void;

use libc::size_t;

use super::boundary::{Outcome, array, create, output, present, reclaim, release, status, vectors};
use super::message::{BUILDER_LIMIT, past_limit};
use super::progress::{mdd_progress, watcher};
use crate::base::error::Error;
use crate::base::exponent::Exponent;
use crate::base::meter::Meter;
use crate::index::DivisorIndex;
use crate::solver::macaulay::{MacaulayBuilder, MacaulayMatrix, OrderBlock, ReducerRule};
use crate::solver::pairs::{CriticalPair, CriticalPairs};

/// The kinds of `mdd_order_block`.
#[derive(Clone, Copy)]
#[repr(i32)]
pub enum mdd_order {
    MDD_ORDER_LEX = 0,
    MDD_ORDER_DEGLEX = 1,
    MDD_ORDER_DEGREVLEX = 2,
    MDD_ORDER_WEIGHTS = 3,
}

/// One step of a monomial order. Each breaks the ties of those before it, and lex those that remain.
/// A matrix order is a block of weights for each row.
#[repr(C)]
pub struct mdd_order_block {
    /// An `mdd_order`.
    pub kind: i32,
    /// The length of `variables`, where 0 stands for all of them, or else of `weights`.
    pub count: size_t,
    /// The block's variables, counted from 0, the greatest first. Null for MDD_ORDER_WEIGHTS.
    pub variables: *const u32,
    /// For MDD_ORDER_WEIGHTS, one for each variable. Their absolute values add up to at most 2^30.
    /// Null for the other kinds.
    pub weights: *const i64,
}

/// What `mdd_macaulay_describe` tells.
#[repr(C)]
pub struct mdd_macaulay_info {
    pub nvars: size_t,
    pub elements: size_t,
    /// The heap memory in use.
    pub bytes: size_t,
    pub memory_limit: size_t,
}

unsafe fn order_block<'a>(block: &mdd_order_block) -> Outcome<OrderBlock<'a>> {
    use mdd_order::*;
    let kinds = [MDD_ORDER_LEX, MDD_ORDER_DEGLEX, MDD_ORDER_DEGREVLEX, MDD_ORDER_WEIGHTS];
    let kind = kinds.into_iter().find(|&kind| kind as i32 == block.kind);
    let kind = kind.ok_or(Error::InvalidArgument("no such kind of order"))?;
    let has_weights = matches!(kind, MDD_ORDER_WEIGHTS);
    if !has_weights && !block.weights.is_null() {
        let cause = "only MDD_ORDER_WEIGHTS takes `weights`; put such a block before this one";
        return Err(Error::InvalidArgument(cause).into());
    }
    if has_weights && !block.variables.is_null() {
        let cause = "MDD_ORDER_WEIGHTS takes no `variables`; give the others the weight 0";
        return Err(Error::InvalidArgument(cause).into());
    }
    Ok(match kind {
        MDD_ORDER_LEX => OrderBlock::Lex(array!(block.variables, block.count)?),
        MDD_ORDER_DEGLEX => OrderBlock::DegLex(array!(block.variables, block.count)?),
        MDD_ORDER_DEGREVLEX => OrderBlock::DegRevLex(array!(block.variables, block.count)?),
        MDD_ORDER_WEIGHTS => OrderBlock::Weights(array!(block.weights, block.count)?),
    })
}

pub(super) unsafe fn order_blocks<'a>(
    order: *const mdd_order_block,
    nblocks: size_t,
) -> Outcome<Vec<OrderBlock<'a>>> {
    let given = array!(order, nblocks)?;
    let mut blocks = Meter::unlimited().with_capacity(nblocks)?;
    for block in given {
        blocks.push(order_block(block)?);
    }
    Ok(blocks)
}

/// Makes a builder of Macaulay matrices, with no elements. Every variable must be above 1 in the order.
/// Free `*out` with `mdd_macaulay_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_create(
    nvars: size_t,
    order: *const mdd_order_block,
    nblocks: size_t,
    out: *mut *mut MacaulayBuilder,
) -> i32 {
    create(out, || Ok(MacaulayBuilder::new(nvars, &order_blocks(order, nblocks)?)?))
}

/// Makes an independent copy. Free `*out` with `mdd_macaulay_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_clone(
    builder: Option<&MacaulayBuilder>,
    out: *mut *mut MacaulayBuilder,
) -> i32 {
    create(out, || Ok(present!(builder)?.try_clone()?))
}

/// Frees a builder.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_free(builder: *mut MacaulayBuilder) {
    release(builder);
}

/// Tells the shape and the size of a builder.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_describe(
    builder: Option<&MacaulayBuilder>,
    out: *mut mdd_macaulay_info,
) -> i32 {
    output(out, || {
        let builder = present!(builder)?;
        Ok(mdd_macaulay_info {
            nvars: builder.nvars(),
            elements: builder.element_count(),
            bytes: builder.bytes(),
            memory_limit: builder.memory_limit(),
        })
    })
}

/// Sets the bytes that the elements and the work of one call may take together: 1 GiB at first.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_macaulay_set_memory_limit(
    builder: Option<&mut MacaulayBuilder>,
    bytes: size_t,
) -> i32 {
    status(|| present!(builder).map(|builder| builder.set_memory_limit(bytes)))
}

/// As `mdd_set_progress`, for a builder's calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_set_progress(
    builder: Option<&mut MacaulayBuilder>,
    callback: mdd_progress,
    context: *mut c_void,
) -> i32 {
    status(|| present!(builder).map(|builder| builder.watch(watcher(callback, context))))
}

unsafe fn add<E: Exponent>(
    builder: Option<&mut MacaulayBuilder>,
    exps: *const E,
    nvars: size_t,
    count: size_t,
) -> i32 {
    status(|| {
        let builder = present!(builder)?;
        builder
            .add(vectors!(exps, nvars, builder.nvars(), count)?, count)
            .map_err(past_limit(BUILDER_LIMIT))?;
        Ok(())
    })
}

/// Adds an element with `count` monomials, laid back to back in descending order. Elements count from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_add(
    builder: Option<&mut MacaulayBuilder>,
    exps: *const i32,
    nvars: size_t,
    count: size_t,
) -> i32 {
    add(builder, exps, nvars, count)
}

/// `mdd_macaulay_add` on int16_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_add_i16(
    builder: Option<&mut MacaulayBuilder>,
    exps: *const i16,
    nvars: size_t,
    count: size_t,
) -> i32 {
    add(builder, exps, nvars, count)
}

/// `mdd_macaulay_add` on int64_t exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_add_i64(
    builder: Option<&mut MacaulayBuilder>,
    exps: *const i64,
    nvars: size_t,
    count: size_t,
) -> i32 {
    add(builder, exps, nvars, count)
}

/// Adds an element whose monomials are `count` rising columns of a matrix. It is fastest with the
/// builder's latest matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_add_row(
    builder: Option<&mut MacaulayBuilder>,
    matrix: Option<&MacaulayMatrix>,
    columns: *const u32,
    count: size_t,
) -> i32 {
    status(|| {
        let added = present!(builder)?.add_row(present!(matrix)?, array!(columns, count)?);
        added.map(drop).map_err(past_limit(BUILDER_LIMIT))
    })
}

/// Makes F4's matrix for `count` pairs. Its first rows are both sides of each, without repeats. Every
/// other column gets the reducer of `mdd_pairs_reducer`, if it has one. The elements have the same
/// numbers in the builder and in the pairs. Free `*out` with `mdd_matrix_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_build_for_pairs(
    builder: Option<&mut MacaulayBuilder>,
    pairs: Option<&CriticalPairs>,
    taken: *const CriticalPair,
    count: size_t,
    out: *mut *mut MacaulayMatrix,
) -> i32 {
    create(out, || {
        let built = present!(builder)?.build_for_pairs(present!(pairs)?, array!(taken, count)?);
        built.map_err(past_limit(BUILDER_LIMIT))
    })
}

/// Frees a matrix, as `mdd_matrix_free` does, but the builder keeps most of its memory for the next.
/// If it fails, the matrix is still yours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_recycle(
    builder: Option<&mut MacaulayBuilder>,
    matrix: *mut MacaulayMatrix,
) -> i32 {
    status(|| {
        let builder = present!(builder)?;
        reclaim(matrix).into_iter().for_each(|matrix| builder.recycle(matrix));
        Ok(())
    })
}

/// The first rows of a matrix, and the rule for its reducers.
#[repr(C)]
pub struct mdd_first_rows {
    /// `count` elements, and their multipliers back to back.
    pub elements: *const u32,
    pub multipliers: *const i32,
    pub nvars: size_t,
    pub count: size_t,
    /// The number of rows, from the first on, that may serve as reducers. Such a row becomes the pivot of
    /// its leading column if no earlier row is, and that column then gets no further reducer.
    pub pivot_count: size_t,
    /// One of these is null. Every other column gets the reducer of `mdd_pairs_reducer`, or the element
    /// that has the id of `mdd_index_best`. With the ratio of signature to leading monomial as the
    /// key, that is the multiple with the least signature.
    pub pairs: *const CriticalPairs,
    pub index: *const DivisorIndex,
    /// The index's id for element 0. The others follow it.
    pub first_id: u64,
}

/// Makes the matrix that starts with these rows, in their order. Free `*out` with `mdd_matrix_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_macaulay_build(
    builder: Option<&mut MacaulayBuilder>,
    rows: *const mdd_first_rows,
    out: *mut *mut MacaulayMatrix,
) -> i32 {
    create(out, || {
        let builder = present!(builder)?;
        let rows = &array!(rows, 1)?[0];
        let rule = match (rows.pairs.as_ref(), rows.index.as_ref()) {
            (Some(pairs), None) => ReducerRule::Pairs(pairs),
            (None, Some(index)) => ReducerRule::Index(index, rows.first_id),
            _ => {
                return Err(Error::InvalidArgument(
                    "give either pairs or an index for the reducers",
                )
                .into());
            }
        };
        let multipliers = vectors!(rows.multipliers, rows.nvars, builder.nvars(), rows.count)?;
        let elements = array!(rows.elements, rows.count)?;
        builder
            .build(elements, multipliers, rows.pivot_count, rule)
            .map_err(past_limit(BUILDER_LIMIT))
    })
}
