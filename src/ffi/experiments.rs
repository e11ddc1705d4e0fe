//! What experiments with signatures need: figures, syzygies and cofactors.

use libc::size_t;

use super::boundary::{Outcome, array, array_mut, chosen, create, output, output_to, present};
use super::solve_options::{mdd_solve_options, with_options};
use crate::base::error::Error;
use crate::base::exponent::check_length;
use crate::bases::{CofactorsOf, PolynomialBasis};
use crate::solver::figures::Figures;
use crate::solver::signatures::SignatureRun;

/// What `mdd_basis_cofactors` writes in the polynomials of the system.
#[repr(i32)]
pub enum mdd_cofactors_of {
    /// A polynomial of the basis.
    MDD_COFACTORS_OF_ELEMENT = 0,
    /// Zero, by a syzygy.
    MDD_COFACTORS_OF_SYZYGY = 1,
}

/// Stores the figures of the computation that made a basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_figures(
    basis: Option<&PolynomialBasis>,
    out: *mut Figures,
) -> i32 {
    output(out, || Ok(present!(basis)?.figures()))
}

/// Stores the figures of a run so far. An element's pairs are made by the call that gives the next matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_figures(
    run: Option<&SignatureRun>,
    out: *mut Figures,
) -> i32 {
    output(out, || Ok(present!(run)?.figures()))
}

/// Stores the monomial of a syzygy's signature, and returns its index.
unsafe fn store_syzygy(
    found: Option<(u32, &[i32])>,
    exps: *mut i32,
    nvars: size_t,
) -> Outcome<u32> {
    let (index, monomial) = found.ok_or(Error::InvalidArgument("no syzygy has that position"))?;
    check_length(monomial.len(), nvars)?;
    array_mut!(exps, nvars)?.write(0, monomial);
    Ok(index)
}

/// Stores the signature of a row that reduced to zero in the run of a signature basis: the place of an input in
/// the system, and a monomial. `position` counts from 0, up to the `zero_reductions` of the figures. Koszul
/// syzygies are not among them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_syzygy(
    basis: Option<&PolynomialBasis>,
    position: size_t,
    index: *mut u32,
    exps: *mut i32,
    nvars: size_t,
) -> i32 {
    output_to(index, "index", || store_syzygy(present!(basis)?.syzygy(position), exps, nvars))
}

/// As `mdd_basis_syzygy`, for the rows that were reported to a run as zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_signatures_syzygy(
    run: Option<&SignatureRun>,
    position: size_t,
    index: *mut u32,
    exps: *mut i32,
    nvars: size_t,
) -> i32 {
    output_to(index, "index", || store_syzygy(present!(run)?.syzygy(position), exps, nvars))
}

/// Stores in `*out` the cofactors of the system's polynomials at `count` `places`, in the element or the syzygy
/// at `position`. `of` is an `mdd_cofactors_of`. Over all places, the products of the cofactors and the
/// polynomials add up to that element, or to zero. The basis must come from `mdd_signature_basis_with`, with
/// `keeps_cofactors`. `options` may be null. Free the result with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_basis_cofactors(
    basis: Option<&PolynomialBasis>,
    of: i32,
    position: size_t,
    places: *const u32,
    count: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        use mdd_cofactors_of::*;
        let kinds = [
            (MDD_COFACTORS_OF_ELEMENT as i32, CofactorsOf::Element(position)),
            (MDD_COFACTORS_OF_SYZYGY as i32, CofactorsOf::Syzygy(position)),
        ];
        let of = chosen(&kinds, of, "cofactors are those of an element or of a syzygy")?;
        let (basis, places) = (present!(basis)?, array!(places, count)?);
        with_options(options, |options| basis.cofactors(of, places, options))
    })
}
