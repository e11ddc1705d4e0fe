//! The one place where C's pointers become Rust's references. Each check takes the argument's `name` for
//! its message, and is called through the macro of `boundary` that supplies it.

use std::mem::MaybeUninit;
use std::ptr::NonNull;

use super::message::{Outcome, bad_pointer};
use super::status::mdd_status::*;
use crate::base::error::Result;
use crate::base::exponent::check_length;
use crate::base::meter::Meter;
use crate::kernel::{Output, cleared};

/// The place for one result.
///
/// # Safety
/// `pointer` is null, or has room for a `T` that nothing else touches during the call.
#[inline(always)]
pub(super) unsafe fn result<'a, T>(
    name: &'static str,
    pointer: *mut T,
) -> Outcome<&'a mut MaybeUninit<T>> {
    // SAFETY: the caller vouches for what `checked` cannot see.
    Ok(unsafe { checked(name, pointer, 1)?.cast().as_mut() })
}

#[inline(always)]
pub(super) fn present<T>(name: &'static str, pointer: Option<T>) -> Outcome<T> {
    pointer.ok_or_else(|| bad_pointer(MDD_ERROR_NULL_POINTER, name))
}

/// Checks all that can be checked of an array.
#[inline(always)]
fn checked<T>(name: &'static str, pointer: *mut T, len: usize) -> Outcome<NonNull<[T]>> {
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(MDD_ERROR_COUNT_OVERFLOW);
    }
    match NonNull::new(pointer) {
        Some(start) if start.is_aligned() => Ok(NonNull::slice_from_raw_parts(start, len)),
        _ if len == 0 => Ok(NonNull::slice_from_raw_parts(NonNull::dangling(), 0)),
        Some(_) => Err(bad_pointer(MDD_ERROR_MISALIGNED, name)),
        None => Err(bad_pointer(MDD_ERROR_NULL_POINTER, name)),
    }
}

/// # Safety
/// `pointer` is null, or has `len` elements that nothing writes during the call.
#[inline(always)]
pub(super) unsafe fn array<'a, T>(
    name: &'static str,
    pointer: *const T,
    len: usize,
) -> Outcome<&'a [T]> {
    // SAFETY: the caller vouches for what `checked` cannot see.
    Ok(unsafe { checked(name, pointer.cast_mut(), len)?.as_ref() })
}

/// # Safety
/// `pointer` is null, or has room for `len` elements that nothing else touches during the call.
#[inline(always)]
pub(super) unsafe fn array_mut<'a, T: Copy>(
    name: &'static str,
    pointer: *mut T,
    len: usize,
) -> Outcome<Output<'a, T>> {
    // SAFETY: the caller vouches for what `checked` cannot see.
    Ok(Output::uninitialised(unsafe { checked(name, pointer.cast(), len)?.as_mut() }))
}

/// Stores the exponents that `make` writes, unless it fails.
///
/// # Safety
/// As for `array_mut`.
pub(super) unsafe fn store_monomial<T>(
    name: &'static str,
    pointer: *mut i32,
    nvars: usize,
    make: impl FnOnce(&mut [i32]) -> Result<T>,
) -> Outcome<T> {
    // SAFETY: the caller's promise is that of `array_mut`.
    let mut out = unsafe { array_mut(name, pointer, nvars) }?;
    let mut room = [MaybeUninit::uninit(); 512];
    let mut heap = Vec::new();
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
    name: &'static str,
    pointer: *const T,
    len: usize,
    expected: usize,
    count: usize,
) -> Outcome<&'a [T]> {
    check_length(expected, len)?;
    // SAFETY: the caller's promise is that of `array`.
    unsafe { array(name, pointer, len.saturating_mul(count)) }
}
