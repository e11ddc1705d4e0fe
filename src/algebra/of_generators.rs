//! What the bases ask about a leading ideal, under the meter of their own call.

use super::hilbert::Grading;
use super::route::Router;
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::polynomial::Polynomial;
use crate::base::table::Table;
use crate::ideal::{Presentation, Route};
use crate::list::Monomials;

/// The Hilbert numerator of the ideal with these minimal generators, for a weight of each variable.
pub(crate) fn hilbert_numerator(
    generators: Table,
    weights: &[i64],
    meter: &Meter,
) -> Result<Polynomial> {
    let grading = Grading { entries: weights, rows: 1, nvars: weights.len() };
    Router { meter, route: Route::Auto }.numerator(
        &Presentation::Generators(generators),
        grading,
        None,
    )
}

/// The standard monomials of the ideal with these minimal generators.
pub(crate) fn standard_monomials(generators: Table, meter: &Meter) -> Result<Monomials> {
    Router { meter, route: Route::Auto }.standard_monomials(Presentation::Generators(generators))
}
