//! A signature basis in one call.

use std::ffi::c_void;

use libc::size_t;

use super::boundary::{array, create};
use super::signatures::{module_order_of, rewrite_order_of, selection_of};
use super::solve::{mdd_system, system_of};
use super::solve_options::{mdd_solve_options, with_options};
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::bases::{KeyedElement, PolynomialBasis, SignatureChoices};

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

/// The choices of a signature algorithm. A field that is 0 has its default, and so has every field if the
/// pointer to this struct is null.
#[repr(C)]
pub struct mdd_signature_choices {
    /// An `mdd_module_order`.
    pub module_order: i32,
    /// An `mdd_rewrite_order`.
    pub rewrite_order: i32,
    /// The function for MDD_REWRITE_KEY, and what it gets.
    pub key: mdd_key_function,
    pub context: *mut c_void,
    /// An `mdd_selection`, and the number of signatures for MDD_SELECT_SIGNATURES.
    pub selection: i32,
    pub selection_count: u32,
    /// Unless this is 0, the call ends before the first pairs whose sugar is above `max_degree`.
    pub has_max_degree: i32,
    pub max_degree: i64,
    /// Unless this is 0, the divisibility tests and the eliminations are timed.
    pub is_timed: i32,
}

unsafe fn ask_for_key(
    given: &mdd_signature_choices,
    element: KeyedElement<'_>,
    key: &mut Vec<i32>,
) -> Result<()> {
    let KeyedElement { number, parent, index, signature, leading, len } = element;
    let element = mdd_keyed_element {
        number,
        parent,
        index,
        nvars: leading.len(),
        signature: signature.as_ptr(),
        leading: leading.as_ptr(),
        len,
    };
    let mut start = std::ptr::null();
    let mut key_len = 0;
    if given.key.is_some_and(|key| key(given.context, &element, &mut start, &mut key_len) != 0) {
        return Err(Error::Cancelled);
    }
    let found = array!(start, key_len).map_err(|_| {
        Error::InvalidArgument("the function for the keys has stored no valid array")
    })?;
    Meter::unlimited().extend(key, found)
}

/// Computes a signature basis under degrevlex, and stores it in `*out`, in the order in which its elements
/// were found. Polynomials that are zero are skipped, and the basis of the unit ideal is 1 alone. `choices`
/// and `options` may be null. Free the result with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signature_basis(
    system: Option<&mdd_system>,
    choices: Option<&mdd_signature_choices>,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let system = system_of(system)?;
        let key = |element: KeyedElement<'_>, key: &mut Vec<i32>| {
            choices.map_or(Ok(()), |given| ask_for_key(given, element, key))
        };
        let mut chosen = SignatureChoices::default();
        if let Some(given) = choices {
            chosen.order = module_order_of(given.module_order)?;
            chosen.rewrite_order = rewrite_order_of(given.rewrite_order)?;
            chosen.key = if given.key.is_some() { Some(&key) } else { None };
            chosen.selection = selection_of(given.selection, given.selection_count)?;
            chosen.max_degree = if given.has_max_degree != 0 { given.max_degree } else { i64::MAX };
            chosen.is_timed = given.is_timed != 0;
        }
        with_options(options, |options| system.signature_basis(&chosen, options))
    })
}
