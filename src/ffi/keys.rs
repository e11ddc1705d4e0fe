//! Asking a C program for the keys of its rewrite order and of its selection.

use std::ffi::c_void;

use libc::size_t;

use super::boundary::array;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::bases::KeyedElement;
use crate::solver::signatures::KeyedPair;

/// An element of a signature basis under way, which needs its key.
#[repr(C)]
pub struct mdd_keyed_element {
    /// Elements count from 0, and the inputs that are not zero are the first.
    pub number: u32,
    /// The element whose multiple it was reduced from. An input has MDD_NO_ROW.
    pub parent: u32,
    /// The index of its signature, which is the place of an input in the system.
    pub index: u32,
    pub nvars: size_t,
    /// The monomial of its signature.
    pub signature: *const i32,
    /// The element's leading monomial.
    pub leading: *const i32,
    /// The element's number of terms.
    pub len: size_t,
}

/// Stores the address and the length of an element's key, under the rules of `mdd_signatures_set_key`. The
/// key is copied before the next callback. Any result but 0 ends the call with MDD_ERROR_CANCELLED.
pub type mdd_key_function = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        element: *const mdd_keyed_element,
        key: *mut *const i32,
        key_len: *mut size_t,
    ) -> i32,
>;

/// A waiting pair, which needs its key.
#[repr(C)]
pub struct mdd_keyed_pair {
    /// The element whose multiple has the greater signature, which is the pair's.
    pub top: u32,
    /// The other element. An input waits alone, with MDD_NO_ROW here.
    pub bottom: u32,
    /// The index of its signature. In a whole computation, that is the place of an input in the system.
    pub index: u32,
    pub nvars: size_t,
    /// The monomial of its signature.
    pub signature: *const i32,
    /// The least common multiple of the leading monomials.
    pub leading: *const i32,
}

/// Stores the address and the length of a pair's key. When a degree begins, each of its pairs gets one. The pairs
/// with one key make a matrix, the lexicographically least first, and any keys give a right basis. The key is
/// copied before the next callback. Any result but 0 ends the call with MDD_ERROR_CANCELLED.
pub type mdd_selection_function = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        pair: *const mdd_keyed_pair,
        key: *mut *const i32,
        key_len: *mut size_t,
    ) -> i32,
>;

/// Copies the key whose address and length `ask` stores.
unsafe fn copy_key(
    ask: impl FnOnce(&mut *const i32, &mut size_t) -> Option<i32>,
    key: &mut Vec<i32>,
) -> Result<()> {
    let (mut start, mut key_len) = (std::ptr::null(), 0);
    if ask(&mut start, &mut key_len).is_some_and(|reply| reply != 0) {
        return Err(Error::Cancelled);
    }
    let found = array!(start, key_len).map_err(|_| {
        Error::InvalidArgument("the function for the keys has stored no valid array")
    })?;
    Meter::unlimited().extend(key, found)
}

pub(super) unsafe fn key_of_element(
    (function, context): (mdd_key_function, *mut c_void),
    KeyedElement { number, parent, index, signature, leading, len }: KeyedElement<'_>,
    key: &mut Vec<i32>,
) -> Result<()> {
    let (nvars, signature, leading) = (leading.len(), signature.as_ptr(), leading.as_ptr());
    let element = mdd_keyed_element { number, parent, index, nvars, signature, leading, len };
    copy_key(|start, key_len| Some(function?(context, &element, start, key_len)), key)
}

pub(super) unsafe fn key_of_pair(
    (function, context): (mdd_selection_function, *mut c_void),
    KeyedPair { top, bottom, index, signature, leading }: KeyedPair<'_>,
    key: &mut Vec<i32>,
) -> Result<()> {
    let (nvars, signature, leading) = (leading.len(), signature.as_ptr(), leading.as_ptr());
    let pair = mdd_keyed_pair { top, bottom, index, nvars, signature, leading };
    copy_key(|start, key_len| Some(function?(context, &pair, start, key_len)), key)
}
