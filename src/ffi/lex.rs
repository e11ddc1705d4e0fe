//! Stable and lex-segment ideals.

use libc::size_t;

use super::boundary::{answer, array, create, present};
use crate::ideal::Ideal;

/// Returns 1 if each member stays one when its last variable is exchanged for an earlier one.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_is_stable(ideal: Option<&Ideal>) -> i32 {
    answer(|| Ok(present!(ideal)?.is_stable()?))
}

/// Returns 1 if a member stays one whenever any of its variables is exchanged for an earlier one.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_is_strongly_stable(ideal: Option<&Ideal>) -> i32 {
    answer(|| Ok(present!(ideal)?.is_strongly_stable()?))
}

/// Returns 1 if its members of each degree are the largest in lexicographic order, with x1 the largest.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_is_lex_segment(ideal: Option<&Ideal>) -> i32 {
    answer(|| Ok(present!(ideal)?.is_lex_segment()?))
}

/// Makes the lex-segment ideal with the same Hilbert function. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_lex_segment_ideal(ideal: Option<&Ideal>, out: *mut *mut Ideal) -> i32 {
    create(out, || Ok(present!(ideal)?.lex_segment_ideal()?))
}

/// Makes the lex-segment ideal whose quotient has these `count` dimensions in the degrees from 0, and
/// none in higher ones. Values past Macaulay's bound give MDD_ERROR_INVALID_ARGUMENT. Free `*out` with
/// `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_from_hilbert_function(
    nvars: size_t,
    values: *const u64,
    count: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(Ideal::from_hilbert_function(nvars, array!(values, count)?)?))
}
