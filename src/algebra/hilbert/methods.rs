//! The Hilbert series of the quotient ring `S/I`, where `S` is the polynomial ring.

use super::grading::Grading;
use super::standard_grading::{HilbertPolynomial, polynomial_from_numerator, reduced_numerator};
use crate::algebra::route::Router;
use crate::base::error::{Error, Result};
use crate::base::exponent::check_length;
use crate::base::polynomial::Polynomial;
use crate::ideal::{Ideal, Presentation};

impl Ideal {
    /// The numerator of the Hilbert series over `(1 - t)^nvars`.
    pub fn hilbert_numerator(&self) -> Result<Polynomial> {
        self.routed(standard_numerator)
    }

    /// The numerator of the Hilbert series over `(1 - t)^dimension`. It is 0 for the unit ideal.
    pub fn reduced_hilbert_numerator(&self) -> Result<Polynomial> {
        self.routed(|router, ideal| {
            reduced_numerator(standard_numerator(router, ideal)?, router.meter)
        })
    }

    /// The Hilbert polynomial, which is 0 unless the dimension is positive.
    pub fn hilbert_polynomial(&self) -> Result<HilbertPolynomial> {
        self.routed(|router, ideal| {
            polynomial_from_numerator(&standard_numerator(router, ideal)?, self.nvars, router.meter)
        })
    }

    /// The numerator over the product of the `1 - t^w`, for a weight `w` of any sign a variable.
    pub fn weighted_hilbert_numerator(&self, weights: &[i64]) -> Result<Polynomial> {
        self.graded_hilbert_numerator(weights, 1)
    }

    /// The numerator, in `rows` variables, over the product of the `1 - t^d`. `degrees` has the
    /// degree `d` of each variable, back to back.
    pub fn graded_hilbert_numerator(&self, degrees: &[i64], rows: usize) -> Result<Polynomial> {
        let grading = self.grading(degrees, rows)?;
        self.routed(|router, ideal| router.numerator(&ideal, grading, None))
    }

    /// The numerator, in the ideal's own variables, over the product of the `1 - x_i`.
    pub fn multigraded_hilbert_numerator(&self) -> Result<Polynomial> {
        self.routed(|router, ideal| router.multigraded_numerator(&ideal))
    }

    pub(crate) fn grading<'a>(&self, entries: &'a [i64], rows: usize) -> Result<Grading<'a>> {
        check_length(self.nvars.checked_mul(rows).ok_or(Error::CountOverflow)?, entries.len())?;
        Ok(Grading { entries, rows, nvars: self.nvars })
    }
}

fn standard_numerator(router: Router<'_>, ideal: Presentation) -> Result<Polynomial> {
    let ones = router.meter.filled(ideal.nvars(), 1)?;
    router.numerator(&ideal, Grading { entries: &ones, rows: 1, nvars: ones.len() }, None)
}
