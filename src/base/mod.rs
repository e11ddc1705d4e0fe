//! What every layer uses: errors, numbers, exponent vectors, and the meter of a call.

pub mod bits;
pub mod bounds;
pub mod cores;
pub mod deferred;
pub mod error;
pub mod exponent;
pub mod hash;
pub mod integer;
pub mod key_conflict;
pub mod limits;
pub mod meter;
pub mod number;
pub mod numbering;
pub mod options;
pub mod polynomial;
pub mod prime;
pub mod sort;
pub mod syntax_error;
pub mod table;
pub mod work;

/// A threshold. A fuzzer gets a far lower one, so that its short inputs reach what lies beyond.
pub(crate) const fn threshold(usual: usize) -> usize {
    if cfg!(fuzzing) { usual / 64 } else { usual }
}

/// Whether a structure of this size checks its invariants now. Only builds with debug assertions do, as
/// those of the tests and the fuzzer are. A check is a pass over all, so large structures make few.
#[inline(always)]
pub(crate) fn checks_invariants_at(size: usize) -> bool {
    cfg!(debug_assertions) && (size < 128 || size % (size.next_power_of_two() / 8) == 0)
}
