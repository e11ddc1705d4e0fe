//! Simplicial complexes and graphs.

use libc::size_t;

use super::boundary::{Outcome, array, create, output, present, total_length};
use super::message::{Cures, past_limit};
use super::results::mdd_polynomial;
use super::solve_options::{mdd_solve_options, with_options};
use crate::algebra::Facets;
use crate::base::exponent::check_variables;
use crate::ideal::Ideal;
use crate::list::Monomials;

/// Makes the edge ideal of a graph. `ends` has the two vertices of each of `count` edges, which count
/// from 0. A loop gives MDD_ERROR_INVALID_ARGUMENT. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_edge_ideal(
    nvars: size_t,
    ends: *const u32,
    count: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || {
        let cure = "the graph's diagram is large, and its dense generators would pass the default limits; \
            for others, set them on a zero ideal and call mdd_sum_sparse";
        Ideal::edge_ideal(nvars, array!(ends.cast(), count)?)
            .map_err(past_limit(Cures::for_both(cure)))
    })
}

/// Makes the Stanley-Reisner ideal of the complex with `count` faces and all their subsets. They lie back
/// to back, each with 1 for its vertices and 0 for the others. It has the default limits; for others,
/// take the Alexander dual of the faces' complements. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_stanley_reisner_ideal(
    nvars: size_t,
    faces: *const i32,
    count: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || {
        check_variables(nvars)?;
        let cure = "the ideal would pass the default limits; the calls on an mdd_complex need no ideal, \
            and mdd_alexander_dual of the faces' complements takes other limits";
        let faces = array!(faces, nvars.saturating_mul(count))?;
        Ideal::stanley_reisner_ideal(nvars, faces, count).map_err(past_limit(Cures::for_both(cure)))
    })
}

/// Lists the facets of the ideal's complex, in that shape. This call and the next three return
/// MDD_ERROR_INVALID_ARGUMENT unless the ideal is squarefree. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_facets(ideal: Option<&Ideal>, out: *mut *mut Monomials) -> i32 {
    create(out, || Ok(present!(ideal)?.facets()?))
}

/// Makes the f-vector, as a polynomial: the coefficient at k counts the faces with k vertices. Free
/// `*out` with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_f_vector(ideal: Option<&Ideal>, out: *mut *mut mdd_polynomial) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.f_vector()?))
}

/// Makes the h-vector, as the coefficients of a polynomial. Free `*out` with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_h_vector(ideal: Option<&Ideal>, out: *mut *mut mdd_polynomial) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.h_vector()?))
}

/// Makes the reduced homology, as a polynomial whose coefficient at d is the rank in dimension d, from
/// -1. The characteristic is as for `mdd_betti_numbers`. Free `*out` with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_reduced_homology(
    ideal: Option<&Ideal>,
    characteristic: u32,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || mdd_polynomial::export(present!(ideal)?.reduced_homology(characteristic)?))
}

/// A simplicial complex, as faces whose subsets are all its faces. A question about it costs about as much
/// as listing the faces, however many vertices there are.
#[repr(C)]
pub struct mdd_complex {
    /// The number of facets. With 0 the complex is void.
    pub count: size_t,
    /// The number of vertices of each facet.
    pub lengths: *const u32,
    /// The facets' vertices back to back. They are any numbers, in any order within a facet.
    pub vertices: *const u32,
}

unsafe fn facets_of(complex: Option<&mdd_complex>) -> Outcome<Facets<'_>> {
    let complex = present!(complex)?;
    let lengths = array!(complex.lengths, complex.count)?;
    let total = total_length(lengths);
    Ok(Facets { lengths, vertices: array!(complex.vertices, total)? })
}

/// Makes the f-vector of a complex, in the shape of `mdd_f_vector`. `options` may be null, and only its
/// limits and `progress` count. Free the result with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_complex_f_vector(
    complex: Option<&mdd_complex>,
    options: Option<&mdd_solve_options>,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || {
        let facets = facets_of(complex)?;
        mdd_polynomial::export(with_options(options, |options| facets.f_vector(options))?)
    })
}

/// Makes the h-vector of a complex, in the shape of `mdd_h_vector`. `options` may be null, and only its
/// limits and `progress` count. Free the result with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_complex_h_vector(
    complex: Option<&mdd_complex>,
    options: Option<&mdd_solve_options>,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || {
        let facets = facets_of(complex)?;
        mdd_polynomial::export(with_options(options, |options| facets.h_vector(options))?)
    })
}

/// Makes the reduced homology of a complex, in the shape of `mdd_reduced_homology`. `options` may be null, and only its
/// limits and `progress` count. Free the result with `mdd_polynomial_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_complex_reduced_homology(
    complex: Option<&mdd_complex>,
    characteristic: u32,
    options: Option<&mdd_solve_options>,
    out: *mut *mut mdd_polynomial,
) -> i32 {
    output(out, || {
        let facets = facets_of(complex)?;
        mdd_polynomial::export(with_options(options, |options| {
            facets.reduced_homology(characteristic, options)
        })?)
    })
}

/// Stores the depth of a complex's Stanley-Reisner ring, or -1 for the void complex. `options` may be null,
/// and only its limits and `progress` count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_complex_depth(
    complex: Option<&mdd_complex>,
    characteristic: u32,
    options: Option<&mdd_solve_options>,
    out: *mut i64,
) -> i32 {
    output(out, || {
        let facets = facets_of(complex)?;
        Ok(with_options(options, |options| facets.depth(characteristic, options))?.unwrap_or(-1))
    })
}

/// Makes the polarisation. A variable becomes as many as its largest exponent, and its e-th power the
/// product of the first e of them. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_polarisation(ideal: Option<&Ideal>, out: *mut *mut Ideal) -> i32 {
    create(out, || Ok(present!(ideal)?.polarisation()?))
}
