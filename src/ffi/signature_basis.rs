//! A signature basis in one call.

use std::ffi::c_void;

use super::boundary::create;
use super::keys::{key_of_element, key_of_pair, mdd_key_function, mdd_selection_function};
use super::signatures::{module_order_of, rewrite_order_of, selection_of};
use super::solve::{mdd_system, system_of};
use super::solve_options::{mdd_solve_options, with_options};
use crate::bases::{KeyedElement, PolynomialBasis, SignatureChoices};
use crate::solver::signatures::KeyedPair;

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
    mdd_signature_basis_with(system, choices, None, 0, options, out)
}

/// As `mdd_signature_basis`. Unless `select` is null, it takes the place of the selection, and gets the `context`
/// of the choices. Unless `keeps_cofactors` is 0, the basis keeps every operation on a row, for
/// `mdd_basis_cofactors`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signature_basis_with(
    system: Option<&mdd_system>,
    choices: Option<&mdd_signature_choices>,
    select: mdd_selection_function,
    keeps_cofactors: i32,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let system = system_of(system)?;
        let (function, context) =
            choices.map_or((None, std::ptr::null_mut()), |given| (given.key, given.context));
        let key = |element: KeyedElement<'_>, key: &mut Vec<i32>| {
            key_of_element((function, context), element, key)
        };
        let selection_key =
            |pair: KeyedPair<'_>, key: &mut Vec<i32>| key_of_pair((select, context), pair, key);
        let mut chosen = SignatureChoices {
            keeps_cofactors: keeps_cofactors != 0,
            ..SignatureChoices::default()
        };
        chosen.selection_key = if select.is_some() { Some(&selection_key) } else { None };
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
