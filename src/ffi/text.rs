//! Ideals to and from text.

use std::ffi::CStr;
use std::io::Write;

use libc::{c_char, size_t};

use super::boundary::{
    Outcome, array, array_mut, boxed, create, output, present, release, result, vectors,
};
use super::pointers;
use super::status::mdd_status::*;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::ideal::Ideal;

/// Makes an ideal from the `len` bytes of a 4ti2 file.
///
/// If they are malformed, it returns MDD_ERROR_SYNTAX and stores the line and the cause in
/// `message`, as a string cut to `capacity` bytes. 256 are enough. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_from_4ti2(
    bytes: *const c_char,
    len: size_t,
    message: *mut c_char,
    capacity: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    read(bytes, len, message, capacity, out, Ideal::from_4ti2)
}

/// As `mdd_from_4ti2`, for the initial ideal of a .gro file: the positive parts of its rows. Free `*out`
/// with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_initial_from_4ti2(
    bytes: *const c_char,
    len: size_t,
    message: *mut c_char,
    capacity: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    read(bytes, len, message, capacity, out, Ideal::initial_from_4ti2)
}

/// As `mdd_from_4ti2`, or `mdd_initial_from_4ti2` if `is_initial` is not 0, and makes a string of the names
/// that end the file, each followed by a newline. It is empty if the file has none. `mdd_error_message` tells
/// the line and the cause of a failure. Free `*out` with `mdd_free`, and `*names` with `mdd_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_read_4ti2(
    bytes: *const c_char,
    len: size_t,
    is_initial: i32,
    names: *mut *mut c_char,
    out: *mut *mut Ideal,
) -> i32 {
    output(out, || {
        let names = result!(names)?;
        let (ideal, listed) = Ideal::read_4ti2(array!(bytes.cast(), len)?, is_initial != 0)?;
        let ideal = boxed(ideal)?;
        names.write(export(&listed).inspect_err(|_| release(ideal))?);
        Ok(ideal)
    })
}

unsafe fn read(
    bytes: *const c_char,
    len: size_t,
    message: *mut c_char,
    capacity: size_t,
    out: *mut *mut Ideal,
    parse: fn(&[u8]) -> Result<Ideal>,
) -> i32 {
    create(out, || {
        let message = array_mut!(message.cast::<u8>(), capacity)?;
        let ideal = parse(array!(bytes.cast(), len)?);
        if let (Err(Error::Syntax(error)), 1..) = (&ideal, capacity) {
            // Running out of room only cuts the message, which ends at one of these zeros.
            let _ = write!(&mut message.cleared_from(0)[..capacity - 1], "{error}");
        }
        Ok(ideal?)
    })
}

/// Makes a string with the minimal generators as a 4ti2 matrix. Free `*out` with `mdd_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_to_4ti2(ideal: Option<&Ideal>, out: *mut *mut c_char) -> i32 {
    output(out, || export(&present!(ideal)?.to_4ti2()?))
}

/// Makes a string with the diagram for Graphviz. `names` are UTF-8 strings, shown as they are.
/// A null `names` with `nvars` 0 stands for x1, x2 and so on. Free `*out` with `mdd_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_to_graphviz(
    ideal: Option<&Ideal>,
    names: *const *const c_char,
    nvars: size_t,
    out: *mut *mut c_char,
) -> i32 {
    output(out, || {
        let ideal = present!(ideal)?;
        if names.is_null() && nvars == 0 {
            return export(&ideal.to_graphviz(None)?);
        }
        let pointers = vectors!(names, nvars, ideal.nvars(), 1)?;
        let mut names = Meter::unlimited().with_capacity(nvars)?;
        for &pointer in pointers {
            let name = CStr::from_ptr(pointers::present(
                "names[i]",
                (!pointer.is_null()).then_some(pointer),
            )?);
            names.push(
                name.to_str().map_err(|_| Error::InvalidArgument("names must be valid UTF-8"))?,
            );
        }
        export(&ideal.to_graphviz(Some(&names))?)
    })
}

/// Frees a string that a call made.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_string_free(string: *mut c_char) {
    libc::free(string.cast());
}

/// C's allocator, unlike Rust's, frees without being told the size.
fn export(text: &str) -> Outcome<*mut c_char> {
    // SAFETY: `calloc` has no precondition.
    let string = unsafe { libc::calloc(text.len() + 1, 1) }.cast::<u8>();
    if string.is_null() {
        return Err(MDD_ERROR_OUT_OF_MEMORY);
    }
    // SAFETY: the memory is fresh, and has room for the text before its last zero.
    unsafe { string.copy_from_nonoverlapping(text.as_ptr(), text.len()) };
    Ok(string.cast())
}
