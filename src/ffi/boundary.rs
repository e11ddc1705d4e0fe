//! The one panic boundary, and the one place where C's pointers become Rust's references.

use std::alloc::{Layout, alloc};
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;

use super::status::mdd_status::{self, *};
use crate::base::exponent::check_length;
use crate::base::meter::Meter;
use crate::kernel::{Output, cleared};

pub(super) type Outcome<T> = Result<T, mdd_status>;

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
/// As for `result`.
pub(super) unsafe fn output<T>(out: *mut T, call: impl FnOnce() -> Outcome<T>) -> i32 {
    status(|| {
        // SAFETY: the caller's promise is that of `result`.
        unsafe { result(out) }?.write(call()?);
        Ok(())
    })
}

/// Runs a call and hands its result over to the caller.
///
/// # Safety
/// As for `result`.
pub(super) unsafe fn create<T>(out: *mut *mut T, call: impl FnOnce() -> Outcome<T>) -> i32 {
    // SAFETY: the caller's promise is that of `output`.
    unsafe { output(out, || boxed(call()?)) }
}

/// The place for one result.
///
/// # Safety
/// `pointer` is null, or has room for a `T` that nothing else touches during the call.
#[inline(always)]
pub(super) unsafe fn result<'a, T>(pointer: *mut T) -> Outcome<&'a mut MaybeUninit<T>> {
    // SAFETY: the caller vouches for what `checked` cannot see.
    Ok(unsafe { checked(pointer, 1)?.cast().as_mut() })
}

#[inline(always)]
pub(super) fn present<T>(pointer: Option<T>) -> Outcome<T> {
    pointer.ok_or(MDD_ERROR_NULL_POINTER)
}

/// The value beside `code`, among the codes of a C enum.
pub(super) fn chosen<T: Copy>(values: &[(i32, T)], code: i32, cause: &'static str) -> Outcome<T> {
    let found = values.iter().find(|(known, _)| *known == code);
    Ok(found.ok_or(crate::Error::InvalidArgument(cause))?.1)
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

/// Checks all that can be checked of an array.
#[inline(always)]
fn checked<T>(pointer: *mut T, len: usize) -> Outcome<NonNull<[T]>> {
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(MDD_ERROR_COUNT_OVERFLOW);
    }
    match NonNull::new(pointer) {
        Some(start) if start.is_aligned() => Ok(NonNull::slice_from_raw_parts(start, len)),
        _ if len == 0 => Ok(NonNull::slice_from_raw_parts(NonNull::dangling(), 0)),
        Some(_) => Err(MDD_ERROR_MISALIGNED),
        None => Err(MDD_ERROR_NULL_POINTER),
    }
}

/// # Safety
/// `pointer` is null, or has `len` elements that nothing writes during the call.
#[inline(always)]
pub(super) unsafe fn array<'a, T>(pointer: *const T, len: usize) -> Outcome<&'a [T]> {
    // SAFETY: the caller vouches for what `checked` cannot see.
    Ok(unsafe { checked(pointer.cast_mut(), len)?.as_ref() })
}

/// # Safety
/// `pointer` is null, or has room for `len` elements that nothing else touches during the call.
#[inline(always)]
pub(super) unsafe fn array_mut<'a, T: Copy>(pointer: *mut T, len: usize) -> Outcome<Output<'a, T>> {
    // SAFETY: the caller vouches for what `checked` cannot see.
    Ok(Output::uninitialised(unsafe { checked(pointer.cast(), len)?.as_mut() }))
}

/// Stores the exponents that `make` writes, unless it fails.
///
/// # Safety
/// As for `array_mut`.
pub(super) unsafe fn store_monomial<T>(
    pointer: *mut i32,
    nvars: usize,
    make: impl FnOnce(&mut [i32]) -> crate::Result<T>,
) -> Outcome<T> {
    // SAFETY: the caller's promise is that of `array_mut`.
    let mut out = unsafe { array_mut(pointer, nvars) }?;
    let (mut room, mut heap) = ([MaybeUninit::uninit(); 512], Vec::new());
    let exps = if nvars <= room.len() {
        cleared(&mut room, nvars)
    } else {
        Meter::unlimited().resize(&mut heap, nvars, 0)?;
        &mut heap[..]
    };
    let value = make(exps)?;
    out.write(0, exps);
    Ok(value)
}

/// `count` vectors of `len` elements each. A wrong `len` is refused before it is believed.
///
/// # Safety
/// As for `array`.
#[inline(always)]
pub(super) unsafe fn vectors<'a, T>(
    pointer: *const T,
    len: usize,
    expected: usize,
    count: usize,
) -> Outcome<&'a [T]> {
    check_length(expected, len)?;
    // SAFETY: the caller's promise is that of `array`.
    unsafe { array(pointer, len.saturating_mul(count)) }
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
