//! The one panic boundary, and the handing over of results to C.

use std::alloc::{Layout, alloc};
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;

pub(super) use super::message::Outcome;
use super::pointers;
use super::status::mdd_status::*;
use crate::base::error::Error;
use crate::kernel::Output;

/// Gives each check a macro of its own name, which passes the text of the pointer's expression as `name`.
/// So `array!(exps, len)` tells a C programmer that `exps` is null.
macro_rules! naming_macros {
    ($dollar:tt $($check:ident)*) => {$(
        macro_rules! $check {
            ($dollar pointer:expr $dollar(, $dollar rest:expr)* $dollar(,)?) => {
                $crate::ffi::pointers::$check(
                    stringify!($dollar pointer), $dollar pointer $dollar(, $dollar rest)*
                )
            };
        }
        pub(super) use $check;
    )*};
}

naming_macros!($ present result array array_mut vectors store_monomial);

/// Runs a call whose result is the answer 0 or 1.
#[inline(always)]
pub(super) fn answer(call: impl FnOnce() -> Outcome<bool>) -> i32 {
    match catch_unwind(AssertUnwindSafe(call)) {
        Ok(Ok(answer)) => answer.into(),
        Ok(Err(status)) => status as i32,
        Err(_) => MDD_ERROR_INTERNAL as i32,
    }
}

/// Runs a call that has no answer.
#[inline(always)]
pub(super) fn status(call: impl FnOnce() -> Outcome<()>) -> i32 {
    answer(|| call().map(|()| false))
}

/// Runs a call and stores its result, unless it fails.
///
/// # Safety
/// As for `pointers::result`.
pub(super) unsafe fn output<T>(out: *mut T, call: impl FnOnce() -> Outcome<T>) -> i32 {
    // SAFETY: the caller's promise is that of `output_to`.
    unsafe { output_to(out, "out", call) }
}

/// [`output`] for an argument whose name is not `out`.
///
/// # Safety
/// As for `pointers::result`.
pub(super) unsafe fn output_to<T>(
    out: *mut T,
    name: &'static str,
    call: impl FnOnce() -> Outcome<T>,
) -> i32 {
    status(|| {
        // SAFETY: the caller's promise is that of `result`.
        unsafe { pointers::result(name, out) }?.write(call()?);
        Ok(())
    })
}

/// Runs a call and hands its result over to the caller.
///
/// # Safety
/// As for `pointers::result`.
pub(super) unsafe fn create<T>(out: *mut *mut T, call: impl FnOnce() -> Outcome<T>) -> i32 {
    // SAFETY: the caller's promise is that of `output`.
    unsafe { output(out, || boxed(call()?)) }
}

/// The length of lists that lie back to back. One that overflows is more than any array can hold.
pub(super) fn total_length(lengths: &[u32]) -> usize {
    lengths.iter().fold(0, |sum: usize, &length| sum.saturating_add(length as usize))
}

/// The value beside `code`, among the codes of a C enum.
pub(super) fn chosen<T: Copy>(values: &[(i32, T)], code: i32, cause: &'static str) -> Outcome<T> {
    let found = values.iter().find(|(known, _)| *known == code);
    Ok(found.ok_or(Error::InvalidArgument(cause))?.1)
}

/// `Box::into_raw(Box::new(value))`, except that it does not abort.
pub(super) fn boxed<T>(value: T) -> Outcome<*mut T> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is not empty.
    let memory = unsafe { alloc(Layout::new::<T>()) };
    let pointer = NonNull::new(memory.cast::<T>()).ok_or(MDD_ERROR_OUT_OF_MEMORY)?;
    // SAFETY: the memory is fresh, and has the layout of `T`.
    unsafe { pointer.write(value) };
    Ok(pointer.as_ptr())
}

/// # Safety
/// `pointer` is null, or came from `boxed` and is not used again.
pub(super) unsafe fn reclaim<T>(pointer: *mut T) -> Option<T> {
    // SAFETY: `boxed` allocates as `Box` does.
    (!pointer.is_null()).then(|| *unsafe { Box::from_raw(pointer) })
}

/// # Safety
/// As for `reclaim`.
pub(super) unsafe fn release<T>(pointer: *mut T) {
    // SAFETY: the caller's promise is that of `reclaim`.
    drop(unsafe { reclaim(pointer) });
}

/// Stores a list's length, and the list if it fits.
pub(super) fn report<T: Copy>(
    found: &[T],
    mut out: Output<'_, T>,
    count: &mut MaybeUninit<usize>,
) -> Outcome<()> {
    count.write(found.len());
    (found.len() <= out.len()).then(|| out.write(0, found)).ok_or(MDD_ERROR_BUFFER_TOO_SMALL)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(answer(|| panic!("on purpose")), MDD_ERROR_INTERNAL as i32);
    }
}
