//! Errors as statuses, and the cause of each thread's last failure.

use std::cell::Cell;
use std::fmt::Display;
use std::io::Write;

use libc::c_char;

use super::status::mdd_status::{self, *};
use super::status::{mdd_status_message, status_message};
use crate::base::error::Error;

pub(super) type Outcome<T> = Result<T, mdd_status>;

/// The statuses that have more than one cause. No other touches the thread's storage, since a
/// loader may allocate that on first use, and aborts if memory has run out.
const DETAILED: [mdd_status; 10] = [
    MDD_ERROR_NULL_POINTER,
    MDD_ERROR_MISALIGNED,
    MDD_ERROR_NEGATIVE_EXPONENT,
    MDD_ERROR_EXPONENT_TOO_LARGE,
    MDD_ERROR_MEMORY_LIMIT,
    MDD_ERROR_WORK_LIMIT,
    MDD_ERROR_WRONG_LENGTH,
    MDD_ERROR_DEGREE_OVERFLOW,
    MDD_ERROR_INVALID_ARGUMENT,
    MDD_ERROR_SYNTAX,
];

/// What a call says when it meets a limit: the limit's name, and what lifts it.
#[derive(Clone, Copy)]
pub(super) struct Cures {
    pub memory: &'static str,
    pub work: &'static str,
}

impl Cures {
    pub const fn for_both(cure: &'static str) -> Self {
        Self { memory: cure, work: cure }
    }
}

const IDEAL_LIMITS: Cures = Cures {
    memory: "the call would pass the ideal's memory limit; mdd_set_memory_limit raises it",
    work: "the call would pass the ideal's work limit; mdd_set_work_limit lifts it",
};
pub(super) const PAIRS_LIMITS: Cures = Cures {
    memory: "the call would pass the pairs' memory limit; mdd_pairs_set_memory_limit raises it",
    work: "the call would pass the pairs' work limit; mdd_pairs_set_work_limit lifts it",
};
pub(super) const BUILDER_LIMIT: Cures = Cures::for_both(
    "the call would pass the builder's memory limit; mdd_macaulay_set_memory_limit raises it",
);
pub(super) const RUN_LIMIT: Cures = Cures::for_both(
    "the call would pass the run's memory limit; mdd_signatures_set_memory_limit raises it",
);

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

/// For a call on pairs, in which only a bound of its own makes a degree overflow.
pub(super) fn past_bound(cause: &str) -> impl Fn(Error) -> mdd_status {
    move |error| match error {
        Error::DegreeOverflow => refuse(MDD_ERROR_DEGREE_OVERFLOW, &cause),
        other => past_limit(PAIRS_LIMITS)(other),
    }
}

/// For a call that is not bounded by an ideal's limits.
pub(super) fn past_limit(cures: Cures) -> impl Fn(Error) -> mdd_status {
    move |error| match error {
        Error::MemoryLimit => refuse(MDD_ERROR_MEMORY_LIMIT, &cures.memory),
        Error::WorkLimit => refuse(MDD_ERROR_WORK_LIMIT, &cures.work),
        other => other.into(),
    }
}

/// `status` says that a pointer is null or misaligned, and `expression` is the Rust that holds it.
#[cold]
#[inline(never)]
pub(super) fn bad_pointer(status: mdd_status, expression: &str) -> mdd_status {
    let is_null = matches!(status, MDD_ERROR_NULL_POINTER);
    let fault = if is_null { "is null" } else { "is not aligned for its type" };
    let name = expression.split(".cast").next().unwrap_or(expression);
    refuse(status, &format_args!("the pointer `{name}` {fault}"))
}

/// `error` says that an exponent is out of range, in that row of a batch if one is given.
#[cold]
#[inline(never)]
pub(super) fn bad_exponent(error: Error, row: Option<usize>) -> mdd_status {
    let is_negative = error == Error::NegativeExponent;
    let status =
        if is_negative { MDD_ERROR_NEGATIVE_EXPONENT } else { MDD_ERROR_EXPONENT_TOO_LARGE };
    let cause = status_message(status as i32).to_str().unwrap_or("");
    match row {
        Some(row) => refuse(status, &format_args!("{cause}, in row {row}, counted from 0")),
        None => refuse(status, &cause),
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
            Error::NegativeExponent | Error::ExponentTooLarge => bad_exponent(error, None),
            Error::TooManyVariables => MDD_ERROR_TOO_MANY_VARIABLES,
            Error::KeyTooLong => MDD_ERROR_KEY_TOO_LONG,
            Error::CountOverflow => MDD_ERROR_COUNT_OVERFLOW,
            Error::OutOfMemory => MDD_ERROR_OUT_OF_MEMORY,
            Error::MemoryLimit => refuse(MDD_ERROR_MEMORY_LIMIT, &IDEAL_LIMITS.memory),
            Error::WorkLimit => refuse(MDD_ERROR_WORK_LIMIT, &IDEAL_LIMITS.work),
            Error::VariableMismatch => MDD_ERROR_VARIABLE_MISMATCH,
            Error::Infinite => MDD_ERROR_INFINITE,
            Error::DegreeOverflow => {
                refuse(MDD_ERROR_DEGREE_OVERFLOW, &"a weighted degree does not fit in 64 bits")
            }
            Error::InvalidArgument(cause) => refuse(MDD_ERROR_INVALID_ARGUMENT, &cause),
            Error::KeyAboveParent(cause) => refuse(MDD_ERROR_INVALID_ARGUMENT, &cause),
            Error::Syntax(cause) => refuse(MDD_ERROR_SYNTAX, &cause),
            Error::Cancelled => MDD_ERROR_CANCELLED,
            Error::TraceMisfit => MDD_ERROR_TRACE_MISFIT,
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
