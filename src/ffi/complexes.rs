//! Simplicial complexes and graphs.

use libc::size_t;

use super::boundary::{array, create, output, present};
use super::results::mdd_polynomial;
use crate::base::exponent::check_variables;
use crate::{Ideal, Monomials};

/// Makes the edge ideal of a graph. `ends` has the two vertices of each of `count` edges, which count
/// from 0. A loop gives MDD_ERROR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_edge_ideal(
    nvars: size_t,
    ends: *const u32,
    count: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(Ideal::edge_ideal(nvars, array!(ends.cast(), count)?)?))
}

/// Makes the Stanley-Reisner ideal of the complex with `count` faces and all their subsets. They lie back
/// to back, each with 1 for its vertices and 0 for the others. It has the default limits; for others,
/// take the Alexander dual of the faces' complements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_stanley_reisner_ideal(
    nvars: size_t,
    faces: *const i32,
    count: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || {
        check_variables(nvars)?;
        Ok(Ideal::stanley_reisner_ideal(nvars, array!(faces, nvars.saturating_mul(count))?, count)?)
    })
}

/// Lists the facets of the ideal's complex, in that shape. This call and the next three return
/// MDD_ERROR_INVALID_ARGUMENT unless the ideal is squarefree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_facets(ideal: Option<&Ideal>, out: *mut *mut Monomials) -> i32 {
    create(out, || Ok(present!(ideal)?.facets()?))
}

/// Makes the f-vector, as a polynomial: the coefficient at k counts the faces with k vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_f_vector(ideal: Option<&Ideal>, out: *mut *mut mdd_polynomial) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.f_vector()?))
}

/// Makes the h-vector, as the coefficients of a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_h_vector(ideal: Option<&Ideal>, out: *mut *mut mdd_polynomial) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.h_vector()?))
}

/// Makes the reduced homology, as a polynomial whose coefficient at d is the rank in dimension d, from
/// -1. The characteristic is as for `mdd_betti_numbers`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_reduced_homology(
    ideal: Option<&Ideal>,
    characteristic: u32,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.reduced_homology(characteristic)?))
}

/// Makes the polarisation. A variable becomes as many as its largest exponent, and its e-th power the
/// product of the first e of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_polarisation(ideal: Option<&Ideal>, out: *mut *mut Ideal) -> i32 {
    create(out, || Ok(present!(ideal)?.polarisation()?))
}
