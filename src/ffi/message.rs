//! Errors as statuses, and the cause of each thread's last failure.

use std::cell::Cell;
use std::fmt::Display;
use std::io::Write;

use libc::c_char;

use super::status::mdd_status::{self, *};
use super::status::mdd_status_message;
use crate::Error;

/// The statuses that have more than one cause. No other touches the thread's storage, since a
/// loader may allocate that on first use, and aborts if memory has run out.
const DETAILED: [mdd_status; 5] = [
    MDD_ERROR_MEMORY_LIMIT,
    MDD_ERROR_WRONG_LENGTH,
    MDD_ERROR_DEGREE_OVERFLOW,
    MDD_ERROR_INVALID_ARGUMENT,
    MDD_ERROR_SYNTAX,
];

const IDEAL_LIMITS: &str = "the call would pass the ideal's memory limit or work limit (mdd_last_refusal \
    tells which); mdd_set_memory_limit raises both, and mdd_set_work_limit the second";

thread_local! {
    static LAST_STATUS: Cell<i32> = const { Cell::new(0) };
    static LAST_CAUSE: Cell<[u8; 256]> = const { Cell::new([0; 256]) };
}

/// Records the cause of one of the `DETAILED` statuses.
#[cold]
#[inline(never)]
pub(super) fn refuse(status: mdd_status, cause: &dyn Display) -> mdd_status {
    let mut text = [0; 256];
    // Running out of room only cuts the message.
    let _ = write!(&mut text[..255], "{cause}");
    LAST_STATUS.set(status as i32);
    LAST_CAUSE.set(text);
    status
}

/// For a call in which only a bound of its own makes a degree overflow.
pub(super) fn past_bound(cause: &str) -> impl Fn(Error) -> mdd_status {
    move |error| match error {
        Error::DegreeOverflow => refuse(MDD_ERROR_DEGREE_OVERFLOW, &cause),
        other => other.into(),
    }
}

/// For a call that is not bounded by an ideal's limits. `cure` names the limit and what raises it.
pub(super) fn past_limit(error: Error, cure: &dyn Display) -> mdd_status {
    match error {
        Error::MemoryLimit => refuse(MDD_ERROR_MEMORY_LIMIT, cure),
        other => other.into(),
    }
}

/// Apart from `refuse`, so that a query needs no stack for its error.
#[cold]
#[inline(never)]
fn wrong_length(expected: usize, found: usize) -> mdd_status {
    refuse(MDD_ERROR_WRONG_LENGTH, &Error::WrongLength { expected, found })
}

impl From<Error> for mdd_status {
    #[inline]
    fn from(error: Error) -> Self {
        match error {
            Error::WrongLength { expected, found } => wrong_length(expected, found),
            Error::NegativeExponent => MDD_ERROR_NEGATIVE_EXPONENT,
            Error::ExponentTooLarge => MDD_ERROR_EXPONENT_TOO_LARGE,
            Error::TooManyVariables => MDD_ERROR_TOO_MANY_VARIABLES,
            Error::KeyTooLong => MDD_ERROR_KEY_TOO_LONG,
            Error::CountOverflow => MDD_ERROR_COUNT_OVERFLOW,
            Error::OutOfMemory => MDD_ERROR_OUT_OF_MEMORY,
            Error::MemoryLimit => refuse(MDD_ERROR_MEMORY_LIMIT, &IDEAL_LIMITS),
            Error::VariableMismatch => MDD_ERROR_VARIABLE_MISMATCH,
            Error::Infinite => MDD_ERROR_INFINITE,
            Error::DegreeOverflow => {
                refuse(MDD_ERROR_DEGREE_OVERFLOW, &"a weighted degree does not fit in 64 bits")
            }
            Error::InvalidArgument(cause) => refuse(MDD_ERROR_INVALID_ARGUMENT, &cause),
            Error::Syntax(cause) => refuse(MDD_ERROR_SYNTAX, &cause),
            Error::Cancelled => MDD_ERROR_CANCELLED,
        }
    }
}

/// The cause of the failure for which a call on this thread has just returned `status`. It is never
/// null, and lasts until this thread's next failure. Where the status says all there is, or is not
/// that of the last failure, this is `mdd_status_message`.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_error_message(status: i32) -> *const c_char {
    let is_detailed = DETAILED.iter().any(|&known| known as i32 == status);
    if is_detailed && LAST_STATUS.get() == status {
        LAST_CAUSE.with(|text| text.as_ptr().cast_const().cast())
    } else {
        mdd_status_message(status)
    }
}
