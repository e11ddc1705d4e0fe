//! Statuses, their messages, and the library's version.

use std::ffi::CStr;

use libc::c_char;

/// The version of the ABI. Releases with one number only add to it.
pub const MDD_ABI_VERSION: u32 = 1;

/// What calls return, as `int32_t`.
#[derive(Clone, Copy)]
#[repr(i32)]
pub enum mdd_status {
    MDD_OK = 0,
    MDD_ERROR_NULL_POINTER = -1,
    MDD_ERROR_WRONG_LENGTH = -2,
    MDD_ERROR_NEGATIVE_EXPONENT = -3,
    MDD_ERROR_EXPONENT_TOO_LARGE = -4,
    MDD_ERROR_COUNT_OVERFLOW = -5,
    MDD_ERROR_OUT_OF_MEMORY = -6,
    MDD_ERROR_TOO_MANY_VARIABLES = -7,
    MDD_ERROR_KEY_TOO_LONG = -8,
    MDD_ERROR_MEMORY_LIMIT = -9,
    MDD_ERROR_VARIABLE_MISMATCH = -10,
    MDD_ERROR_BUFFER_TOO_SMALL = -11,
    MDD_ERROR_INFINITE = -12,
    MDD_ERROR_DEGREE_OVERFLOW = -13,
    MDD_ERROR_INVALID_ARGUMENT = -14,
    MDD_ERROR_SYNTAX = -15,
    MDD_ERROR_MISALIGNED = -16,
    MDD_ERROR_INTERNAL = -17,
    MDD_ERROR_CANCELLED = -18,
    MDD_ERROR_WORK_LIMIT = -19,
    MDD_ERROR_TRACE_MISFIT = -20,
}

use mdd_status::*;

const MESSAGES: [(mdd_status, &CStr); 21] = [
    (MDD_OK, c"success"),
    (MDD_ERROR_NULL_POINTER, c"a pointer is null"),
    (MDD_ERROR_WRONG_LENGTH, c"an exponent vector or a key has the wrong length"),
    (MDD_ERROR_NEGATIVE_EXPONENT, c"an exponent is negative"),
    (MDD_ERROR_EXPONENT_TOO_LARGE, c"an exponent is above 2^31 - 1"),
    (MDD_ERROR_COUNT_OVERFLOW, c"a count is more than any array can hold"),
    (MDD_ERROR_OUT_OF_MEMORY, c"out of memory"),
    (MDD_ERROR_TOO_MANY_VARIABLES, c"more than 65535 variables"),
    (MDD_ERROR_KEY_TOO_LONG, c"keys of more than 2^20 integers"),
    (
        MDD_ERROR_MEMORY_LIMIT,
        c"the call would pass a memory limit. For an ideal, mdd_set_memory_limit raises it; \
          mdd_error_message names the call for any handle",
    ),
    (
        MDD_ERROR_WORK_LIMIT,
        c"the call would pass a work limit. For an ideal, mdd_set_work_limit lifts it; \
          mdd_error_message names the call for any handle",
    ),
    (MDD_ERROR_VARIABLE_MISMATCH, c"the operands differ in their number of variables"),
    (MDD_ERROR_BUFFER_TOO_SMALL, c"the output buffer is too small"),
    (MDD_ERROR_INFINITE, c"the standard monomials are infinitely many"),
    (MDD_ERROR_DEGREE_OVERFLOW, c"a degree, a sugar or a sum of weights is out of range"),
    (MDD_ERROR_INVALID_ARGUMENT, c"an argument is outside the domain of the call"),
    (MDD_ERROR_SYNTAX, c"the 4ti2 matrix is malformed"),
    (MDD_ERROR_MISALIGNED, c"a pointer is not aligned for its type"),
    (MDD_ERROR_INTERNAL, c"a bug in libmdd: please report it, and free the handle"),
    (MDD_ERROR_CANCELLED, c"the progress callback cancelled the call"),
(MDD_ERROR_TRACE_MISFIT, c"the system does not fit the trace: it has other monomials, or a coefficient vanishes that the trace divides by"),
];

pub(super) fn status_message(status: i32) -> &'static CStr {
    let known = MESSAGES.iter().find(|(known, _)| *known as i32 == status.min(0));
    known.map_or(c"unknown status", |(_, message)| message)
}

/// A static message for any value, never null. `mdd_error_message` tells more.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_status_message(status: i32) -> *const c_char {
    status_message(status).as_ptr()
}

/// The release, as a static string such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn mdd_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The MDD_ABI_VERSION that the library was built with.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_abi_version() -> u32 {
    MDD_ABI_VERSION
}
