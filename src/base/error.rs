//! Why a call failed. Errors hold no heap memory, so they can report its exhaustion.

use std::fmt;

use super::bounds::{MAX_EXPONENT, MAX_KEY_LEN, MAX_VARIABLES};
use super::key_conflict::KeyConflict;
use super::syntax_error::SyntaxError;

/// The result of a call that can fail. A failed call changes nothing.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An exponent vector, a key or a list of weights has the wrong length.
    WrongLength {
        /// The length that the call needs.
        expected: usize,
        /// The length that it got.
        found: usize,
    },
    /// An exponent is below zero.
    NegativeExponent,
    /// An exponent is above [`MAX_EXPONENT`].
    ExponentTooLarge,
    /// More variables than [`MAX_VARIABLES`].
    TooManyVariables,
    /// A key longer than [`MAX_KEY_LEN`].
    KeyTooLong,
    /// A count of vectors that no array can hold.
    CountOverflow,
    /// The allocator refused.
    OutOfMemory,
    /// The call would pass the memory limit of its handle or its options.
    MemoryLimit,
    /// The call has passed the work limit of its handle or its options.
    WorkLimit,
    /// Two operands have different numbers of variables.
    VariableMismatch,
    /// The standard monomials are infinitely many.
    Infinite,
    /// A weighted degree does not fit an `i64`, or weights or a sugar pass the call's own bound.
    DegreeOverflow,
    /// An argument is outside the call's domain; the text says how.
    InvalidArgument(&'static str),
    /// A 4ti2 matrix is malformed.
    Syntax(SyntaxError),
    /// The [`Watcher`](crate::Watcher) cancelled the call.
    Cancelled,
    /// A system does not fit the [`Trace`](crate::Trace) that was to be replayed.
    TraceMisfit,
    /// A key of a rewrite order would make a signature basis wrong.
    KeyAboveParent(KeyConflict),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongLength { expected, found } => {
                write!(f, "expected {expected} entries, found {found}")
            }
            Self::NegativeExponent => f.write_str("an exponent is negative"),
            Self::ExponentTooLarge => write!(f, "an exponent is above {MAX_EXPONENT}"),
            Self::TooManyVariables => write!(f, "more than {MAX_VARIABLES} variables"),
            Self::KeyTooLong => write!(f, "keys of more than {MAX_KEY_LEN} integers"),
            Self::CountOverflow => f.write_str("the count of vectors overflows"),
            Self::OutOfMemory => f.write_str("out of memory"),
            Self::MemoryLimit => f.write_str(
                "the call would pass the memory limit of its handle or options; on a handle, set_memory_limit raises it",
            ),
            Self::WorkLimit => f.write_str(
                "the call would pass the work limit of its handle or options; on a handle, set_work_limit lifts it",
            ),
            Self::VariableMismatch => f.write_str("the operands differ in their number of variables"),
            Self::Infinite => f.write_str("the standard monomials are infinitely many"),
            Self::DegreeOverflow => f.write_str("a weighted degree does not fit in 64 bits, or weights or a sugar pass the bound that the call states"),
            Self::InvalidArgument(cause) => f.write_str(cause),
            Self::KeyAboveParent(conflict) => conflict.fmt(f),
            Self::Syntax(error) => error.fmt(f),
            Self::TraceMisfit => f.write_str("the system does not fit the trace: it has other monomials, or a coefficient vanishes that the trace divides by"),
            Self::Cancelled => f.write_str("the call was cancelled"),
        }
    }
}

impl std::error::Error for Error {}
