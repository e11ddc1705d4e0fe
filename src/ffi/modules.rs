//! Monomial submodules.

use libc::size_t;

use super::boundary::{Outcome, answer, array, create, output, vectors};
use super::pointers;
use super::results::{mdd_integer, mdd_polynomial};
use crate::algebra::Submodule;
use crate::base::error::Error;
use crate::base::meter::Meter;
use crate::ideal::Ideal;
use crate::list::Monomials;

/// A monomial submodule M of a free module F. You fill it in, and the ideals stay yours: insert into
/// them as usual. The invariants are those of F/M. Each component works under its own limits and callback.
#[repr(C)]
pub struct mdd_module {
    pub nvars: size_t,
    /// The number of components.
    pub rank: size_t,
    /// An ideal for each.
    pub components: *const *const Ideal,
    /// The degree of each basis vector, `rows` integers each, back to back. With no rows, they are 0
    /// in every grading.
    pub shifts: *const i64,
    pub rows: size_t,
}

/// # Safety
/// The pointer and those behind it are null or valid.
unsafe fn ask<T>(
    submodule: *const mdd_module,
    call: impl FnOnce(Submodule<'_>, usize) -> Outcome<T>,
) -> Outcome<T> {
    let &mdd_module { nvars, rank, components, shifts, rows } = &array!(submodule, 1)?[0];
    let given = array!(components, rank)?;
    let mut ideals = Meter::unlimited().with_capacity(rank)?;
    for ideal in given {
        ideals.push(pointers::present("components[i]", ideal.as_ref())?);
    }
    call(
        Submodule::new(nvars, &ideals)?
            .shifted(array!(shifts, rank.saturating_mul(rows))?, rows)?,
        nvars,
    )
}

/// # Safety
/// As for `array`.
unsafe fn grading<'a>(
    degrees: *const i64,
    nvars: usize,
    rows: usize,
) -> Outcome<Option<&'a [i64]>> {
    // Without variables, a grading is empty and may be null.
    (!degrees.is_null() || nvars == 0)
        .then(|| array!(degrees, nvars.saturating_mul(rows)))
        .transpose()
}

/// Returns 1 if the submodule has a monomial times a basis vector, which counts from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_module_contains(
    submodule: *const mdd_module,
    exps: *const i32,
    nvars: size_t,
    component: size_t,
) -> i32 {
    answer(|| {
        let module = &array!(submodule, 1)?[0];
        let chosen = array!(module.components, module.rank)?.get(component);
        let ideal = pointers::present(
            "components[i]",
            chosen.ok_or(Error::InvalidArgument("no component has that number"))?.as_ref(),
        )?;
        Ok(ideal.contains(vectors!(exps, nvars, ideal.nvars(), 1)?)?)
    })
}

/// Stores the Krull dimension, which is -1 for the zero module.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_module_dimension(submodule: *const mdd_module, out: *mut i32) -> i32 {
    output(out, || ask(submodule, |module, _| Ok(module.dimension()?)))
}

/// Makes the degree, to which only the components of the largest dimension add. Free `*out` with
/// `mdd_integer_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_module_degree(
    submodule: *const mdd_module,
    out: *mut *mut mdd_integer,
) -> i32 {
    output(out, || ask(submodule, |module, _| mdd_integer::export(&module.degree()?)))
}

/// As `mdd_graded_hilbert_numerator`. `rows` is that of the shifts, if they have any. With null for
/// `degrees`, each variable has degree 1. Free `*out` with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_module_hilbert_numerator(
    submodule: *const mdd_module,
    degrees: *const i64,
    rows: size_t,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || {
        ask(submodule, |module, nvars| {
            mdd_polynomial::export(module.hilbert_numerator(grading(degrees, nvars, rows)?, rows)?)
        })
    })
}

/// Counts the terms of one degree outside the submodule, under a grading as for
/// `mdd_graded_hilbert_function`. Free `*out` with `mdd_integer_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_module_hilbert_function(
    submodule: *const mdd_module,
    degrees: *const i64,
    rows: size_t,
    degree: *const i64,
    out: *mut *mut mdd_integer,
) -> i32 {
    output(out, || {
        ask(submodule, |module, nvars| {
            mdd_integer::export(
                &module.hilbert_function(grading(degrees, nvars, rows)?, array!(degree, rows)?)?,
            )
        })
    })
}

/// Lists the monomials outside the submodule, each followed by its component. It returns
/// MDD_ERROR_INFINITE if the dimension is positive. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_module_standard_monomials(
    submodule: *const mdd_module,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || ask(submodule, |module, _| Ok(module.standard_monomials()?)))
}

/// Lists the terms that `mdd_module_hilbert_function` counts. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_module_graded_standard_monomials(
    submodule: *const mdd_module,
    degrees: *const i64,
    rows: size_t,
    degree: *const i64,
    out: *mut *mut Monomials,
) -> i32 {
    create(out, || {
        ask(submodule, |module, nvars| {
            Ok(module
                .graded_standard_monomials(grading(degrees, nvars, rows)?, array!(degree, rows)?)?)
        })
    })
}

/// Makes the quotient's Betti numbers, in the shape of `mdd_betti_numbers`. The shifts have at most one
/// row. Free `*out` with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_module_betti_numbers(
    submodule: *const mdd_module,
    characteristic: u32,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || {
        ask(submodule, |module, _| mdd_polynomial::export(module.betti_numbers(characteristic)?))
    })
}
