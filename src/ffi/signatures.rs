//! Signature runs.

use std::ffi::c_void;

use libc::size_t;

use super::boundary::{
    Outcome, answer, array, array_mut, boxed, chosen, create, output, output_to, present, reclaim,
    release, result, status, store_monomial, vectors,
};
use super::keys::{key_of_pair, mdd_selection_function};
use super::message::{RUN_LIMIT, past_limit};
use super::progress::{mdd_progress, watcher};
use crate::base::exponent::check_length;
use crate::solver::macaulay::{MacaulayMatrix, NO_ROW};
use crate::solver::signatures::{ModuleOrder, RewriteOrder, Selection, SignatureRun, TestCounts};

/// How signatures compare. Their monomials, like all others in a run, are under degrevlex.
#[repr(i32)]
pub enum mdd_module_order {
    /// By index, then by monomial. Each input is finished before the next begins.
    MDD_MODULE_POT = 0,
    /// By the degree of the polynomial first. The inputs must be homogeneous.
    MDD_MODULE_DPOT = 1,
    /// By monomial, then by index.
    MDD_MODULE_TOP = 2,
    /// By the monomial times the leading monomial of the index's input, then by index.
    MDD_MODULE_SCHREYER = 3,
}

/// Which element stands for a signature, of those whose signatures divide it.
#[repr(i32)]
pub enum mdd_rewrite_order {
    /// MDD_REWRITE_TREE under MDD_MODULE_DPOT, and otherwise MDD_REWRITE_RATIO.
    MDD_REWRITE_DEFAULT = 0,
    /// The one whose multiple has the least leading monomial, as in GVW and SB.
    MDD_REWRITE_RATIO = 1,
    /// The latest, as in F5.
    MDD_REWRITE_ADD = 2,
    /// The end of a walk down the tree in which each element hangs below the one it was reduced from.
    MDD_REWRITE_TREE = 3,
    /// The one with the lexicographically least of your keys, and among equals the latest.
    MDD_REWRITE_KEY = 4,
}

/// Which of the waiting pairs of the least degree go into the next matrix.
#[repr(i32)]
pub enum mdd_selection {
    /// All of them: the normal strategy, and the default.
    MDD_SELECT_DEGREE = 0,
    /// The pairs of the least index, as in matrix F5.
    MDD_SELECT_INDEX = 1,
    /// The pairs of a given number of the least signatures. GVW and SB take one.
    MDD_SELECT_SIGNATURES = 2,
}

pub(super) fn module_order_of(code: i32) -> Outcome<ModuleOrder> {
    use mdd_module_order::*;
    let orders = [
        (MDD_MODULE_POT as i32, ModuleOrder::PositionOverTerm),
        (MDD_MODULE_DPOT as i32, ModuleOrder::DegreePositionOverTerm),
        (MDD_MODULE_TOP as i32, ModuleOrder::TermOverPosition),
        (MDD_MODULE_SCHREYER as i32, ModuleOrder::Schreyer),
    ];
    chosen(&orders, code, "no such module order")
}

pub(super) fn rewrite_order_of(code: i32) -> Outcome<Option<RewriteOrder>> {
    use mdd_rewrite_order::*;
    let orders = [
        (MDD_REWRITE_DEFAULT as i32, None),
        (MDD_REWRITE_RATIO as i32, Some(RewriteOrder::Ratio)),
        (MDD_REWRITE_ADD as i32, Some(RewriteOrder::Add)),
        (MDD_REWRITE_TREE as i32, Some(RewriteOrder::Tree)),
        (MDD_REWRITE_KEY as i32, Some(RewriteOrder::Key)),
    ];
    chosen(&orders, code, "no such rewrite order")
}

pub(super) fn selection_of(code: i32, count: u32) -> Outcome<Selection> {
    use mdd_selection::*;
    let selections = [
        (MDD_SELECT_DEGREE as i32, Selection::Degree),
        (MDD_SELECT_INDEX as i32, Selection::Index),
        (MDD_SELECT_SIGNATURES as i32, Selection::Signatures(count)),
    ];
    chosen(&selections, code, "no such selection")
}

/// What `mdd_signatures_describe` tells.
#[repr(C)]
pub struct mdd_signatures_info {
    pub nvars: size_t,
    /// The inputs are the first of the elements.
    pub inputs: size_t,
    pub elements: size_t,
    /// The rows that were reported as zero.
    pub syzygies: size_t,
    /// The heap memory in use.
    pub bytes: size_t,
    pub memory_limit: size_t,
}

/// What `mdd_signatures_element` tells.
#[repr(C)]
pub struct mdd_signature_element {
    /// The element's number of terms.
    pub len: size_t,
    /// The input that its signature belongs to.
    pub index: u32,
    /// 1 if it was dropped at the end of an index, since another's leading monomial divides its own.
    pub is_redundant: i32,
}

/// Makes a signature run with no inputs. `order` is an `mdd_module_order`. Free `*out` with
/// `mdd_signatures_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_create(
    nvars: size_t,
    order: i32,
    out: *mut *mut SignatureRun,
) -> i32 {
    create(out, || Ok(SignatureRun::new(nvars, module_order_of(order)?)?))
}

/// Makes an independent copy of a run. The rows of the latest matrix may be reported to both. Free
/// `*out` with `mdd_signatures_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_clone(
    run: Option<&SignatureRun>,
    out: *mut *mut SignatureRun,
) -> i32 {
    create(out, || Ok(present!(run)?.try_clone()?))
}

/// Frees a run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_free(run: *mut SignatureRun) {
    release(run);
}

/// Tells the shape and the size of a run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_describe(
    run: Option<&SignatureRun>,
    out: *mut mdd_signatures_info,
) -> i32 {
    output(out, || {
        let run = present!(run)?;
        Ok(mdd_signatures_info {
            nvars: run.nvars(),
            inputs: run.input_count(),
            elements: run.element_count(),
            syzygies: run.syzygy_count(),
            bytes: run.bytes(),
            memory_limit: run.memory_limit(),
        })
    })
}

/// Stores how many divisibility tests each criterion has made so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_test_counts(
    run: Option<&SignatureRun>,
    out: *mut TestCounts,
) -> i32 {
    output(out, || Ok(present!(run)?.test_counts()))
}

/// Makes the run time its divisibility tests too, unless `is_timed` is 0. Reading the clock takes longer
/// than most of them.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_signatures_set_timing(run: Option<&mut SignatureRun>, is_timed: i32) -> i32 {
    status(|| present!(run).map(|run| run.set_timing(is_timed != 0)))
}

/// Sets the bytes that the run and the work of one call may take together: 1 GiB at first.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_signatures_set_memory_limit(
    run: Option<&mut SignatureRun>,
    bytes: size_t,
) -> i32 {
    status(|| present!(run).map(|run| run.set_memory_limit(bytes)))
}

/// As `mdd_set_progress`, for a run's calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_set_progress(
    run: Option<&mut SignatureRun>,
    callback: mdd_progress,
    context: *mut c_void,
) -> i32 {
    status(|| present!(run).map(|run| run.watch(watcher(callback, context))))
}

/// Chooses the rewrite order, before the first matrix. `order` is an `mdd_rewrite_order`.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_signatures_set_rewrite_order(
    run: Option<&mut SignatureRun>,
    order: i32,
) -> i32 {
    status(|| {
        let run = present!(run)?;
        let default = run.module_order().default_rewrite_order();
        Ok(run.set_rewrite_order(rewrite_order_of(order)?.unwrap_or(default))?)
    })
}

/// Gives an element its key of `key_len` integers, under MDD_REWRITE_KEY. Every element needs one before
/// the next matrix, the inputs too, and they get them in their order. All keys have one length, and none
/// may be above that of the element whose row it was reduced from, unless the two have one signature.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_set_key(
    run: Option<&mut SignatureRun>,
    element: u32,
    key: *const i32,
    key_len: size_t,
) -> i32 {
    status(|| present!(run)?.set_key(element, array!(key, key_len)?).map_err(past_limit(RUN_LIMIT)))
}

/// Chooses the selection of pairs, from the next degree on. `selection` is an `mdd_selection`, and
/// `count` the number of signatures for MDD_SELECT_SIGNATURES.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_signatures_set_selection(
    run: Option<&mut SignatureRun>,
    selection: i32,
    count: u32,
) -> i32 {
    status(|| Ok(present!(run)?.set_selection(selection_of(selection, count)?)?))
}

/// Adds an input with `count` monomials, laid back to back in descending order. Inputs count from 0,
/// and all come before the first matrix. A run takes degrees up to 2^29.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_add_input(
    run: Option<&mut SignatureRun>,
    exps: *const i32,
    nvars: size_t,
    count: size_t,
) -> i32 {
    status(|| {
        let run = present!(run)?;
        let added = run.add_input(vectors!(exps, nvars, run.nvars(), count)?, count);
        added.map(drop).map_err(past_limit(RUN_LIMIT))
    })
}

/// Makes the matrix of the next pairs, and returns 1. It returns 0, and stores nothing, if there are
/// none or the first has a sugar above `max_degree`. The rows rise by signature, but those of finished
/// indices are in no order.
///
/// Reduce each row by the rows before it. Then report, before the next call, each row whose leading
/// monomial has changed and each multiple of an input. A row is reported once.
///
/// If the call fails, it can be repeated, and the matrix before it is still the latest. The one change
/// that a failure can leave is that an index has been finished, whose rows can no longer be reported.
/// Free `*out` with `mdd_matrix_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_next_matrix(
    run: Option<&mut SignatureRun>,
    max_degree: i64,
    out: *mut *mut MacaulayMatrix,
) -> i32 {
    mdd_signatures_next_matrix_by(run, max_degree, None, std::ptr::null_mut(), out)
}

/// As `mdd_signatures_next_matrix`. Unless `select` is null, it takes the place of the run's selection. It gets
/// `context`, and must not use the run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_next_matrix_by(
    run: Option<&mut SignatureRun>,
    max_degree: i64,
    select: mdd_selection_function,
    context: *mut c_void,
    out: *mut *mut MacaulayMatrix,
) -> i32 {
    answer(|| {
        let run = present!(run)?;
        let out = result!(out)?;
        // The memory for the handle is taken first, since a matrix that could not be handed over would be lost.
        let place = boxed(std::mem::MaybeUninit::<MacaulayMatrix>::uninit())?;
        let found = match select {
            Some(_) => run
                .next_matrix_by(max_degree, &|pair, key| key_of_pair((select, context), pair, key)),
            None => run.next_matrix(max_degree),
        };
        let Ok(Some(matrix)) = found else {
            release(place);
            return found.map(|_| false).map_err(past_limit(RUN_LIMIT));
        };
        out.write((*place).write(matrix));
        Ok(true)
    })
}

/// Reports what a row of the latest matrix was reduced to: `count` rising columns, which become the
/// next element, or none for zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_add_row(
    run: Option<&mut SignatureRun>,
    matrix: Option<&MacaulayMatrix>,
    row: size_t,
    columns: *const u32,
    count: size_t,
) -> i32 {
    status(|| {
        let added = present!(run)?.add_row(present!(matrix)?, row, array!(columns, count)?);
        added.map(drop).map_err(past_limit(RUN_LIMIT))
    })
}

/// Stores the signature of a row of the latest matrix: its index and its monomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_row(
    run: Option<&SignatureRun>,
    matrix: Option<&MacaulayMatrix>,
    row: size_t,
    index: *mut u32,
    exps: *mut i32,
    nvars: size_t,
) -> i32 {
    output_to(index, "index", || {
        let run = present!(run)?;
        check_length(run.nvars(), nvars)?;
        let matrix = present!(matrix)?;
        store_monomial!(exps, nvars, |out| run.signature_of_row(matrix, row, out))
    })
}

/// Frees a matrix, and lets the run reuse its memory. If the call fails, the matrix is still yours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_recycle(
    run: Option<&mut SignatureRun>,
    matrix: *mut MacaulayMatrix,
) -> i32 {
    status(|| {
        let run = present!(run)?;
        reclaim(matrix).into_iter().for_each(|matrix| run.recycle(matrix));
        Ok(())
    })
}

/// Describes an element, and stores the monomial of its signature.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_element(
    run: Option<&SignatureRun>,
    element: u32,
    out: *mut mdd_signature_element,
    exps: *mut i32,
    nvars: size_t,
) -> i32 {
    output(out, || {
        let run = present!(run)?;
        check_length(run.nvars(), nvars)?;
        let found = run.element(element)?;
        array_mut!(exps, nvars)?.write(0, run.signature(element)?);
        Ok(mdd_signature_element {
            len: found.len,
            index: found.index,
            is_redundant: found.is_redundant.into(),
        })
    })
}

/// Stores an element's leading monomial in `exps`, and in `*parent` the element whose multiple it was
/// reduced from, which is MDD_NO_ROW for an input. Keys are usually made from these.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_leading(
    run: Option<&SignatureRun>,
    element: u32,
    parent: *mut u32,
    exps: *mut i32,
    nvars: size_t,
) -> i32 {
    output_to(parent, "parent", || {
        let run = present!(run)?;
        check_length(run.nvars(), nvars)?;
        array_mut!(exps, nvars)?.write(0, run.leading_monomial(element)?);
        Ok(run.parent(element)?.unwrap_or(NO_ROW))
    })
}

/// Stores an element's monomials, back to back in descending order. `count` is its number of terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_monomials(
    run: Option<&SignatureRun>,
    element: u32,
    exps: *mut i32,
    nvars: size_t,
    count: size_t,
) -> i32 {
    status(|| {
        let run = present!(run)?;
        check_length(run.nvars(), nvars).and(check_length(run.element(element)?.len, count))?;
        Ok(run.monomials(element, array_mut!(exps, nvars * count)?.cleared_from(0))?)
    })
}
