//! Invariants of the quotient ring `S/I`, where `S` is the polynomial ring.

use super::grading::Grading;
use super::standard_grading::{polynomial_from_numerator, reduced_numerator};
use crate::algebra::route::Router;
use crate::base::exponent::check_length;
use crate::base::meter::Meter;
use crate::ideal::Presentation;
use crate::{Error, HilbertPolynomial, Ideal, Integer, Monomials, Polynomial, Result};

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

    /// The number of monomials of total degree `degree` outside the ideal.
    pub fn hilbert_function(&self, degree: i64) -> Result<Integer> {
        self.graded_hilbert_function(&Meter::unlimited().filled(self.nvars, 1)?, &[degree])
    }

    /// The number of monomials of one degree outside the ideal. `degrees` has the degree of each
    /// variable, back to back.
    ///
    /// Fails with [`Error::Infinite`] if a variable of degree 0 makes them infinitely many. Fails
    /// with [`Error::InvalidArgument`] unless the other variables that have no power in the ideal
    /// have their degrees in an open half-space.
    pub fn graded_hilbert_function(&self, degrees: &[i64], degree: &[i64]) -> Result<Integer> {
        let grading = self.grading(degrees, degree.len())?;
        self.routed(|router, ideal| router.hilbert_function(&ideal, grading, degree))
    }

    /// The Krull dimension, which is -1 for the unit ideal.
    pub fn dimension(&self) -> Result<i32> {
        Ok(self.independent_set()?.map_or(-1, |set| set.iter().sum()))
    }

    /// A largest set of variables in which the ideal has no monomial, with 1 for its members and 0
    /// for the others. The unit ideal has none.
    pub fn independent_set(&self) -> Result<Option<Vec<i32>>> {
        self.routed(|router, ideal| router.independent_set(&ideal))
    }

    /// The degree, or multiplicity, which is 0 for the unit ideal.
    pub fn degree(&self) -> Result<Integer> {
        self.routed(|router, ideal| router.degree(&ideal))
    }

    /// The monomials outside the ideal, in the order of [`generators`](Self::generators).
    /// [`Monomials::total`] counts them without listing them.
    ///
    /// Fails with [`Error::Infinite`] if the dimension is positive.
    pub fn standard_monomials(&self) -> Result<Monomials> {
        self.list(|router, ideal| router.standard_monomials(ideal))
    }

    /// The monomials of one degree outside the ideal, in no promised order. The weights are 1 by
    /// default. It fails as [`graded_hilbert_function`](Self::graded_hilbert_function) does.
    pub fn standard_monomials_of_degree(
        &self,
        degree: i64,
        weights: Option<&[i64]>,
    ) -> Result<Monomials> {
        self.list(|router, ideal| {
            let ones = router.meter.filled(self.nvars, 1)?;
            let weights = self.grading(weights.unwrap_or(&ones), 1)?.entries;
            router.standard_monomials_of_degree(ideal, weights, degree)
        })
    }

    fn grading<'a>(&self, entries: &'a [i64], rows: usize) -> Result<Grading<'a>> {
        check_length(self.nvars.checked_mul(rows).ok_or(Error::CountOverflow)?, entries.len())?;
        Ok(Grading { entries, rows, nvars: self.nvars })
    }
}

fn standard_numerator(router: Router<'_>, ideal: Presentation) -> Result<Polynomial> {
    let ones = router.meter.filled(ideal.nvars(), 1)?;
    router.numerator(&ideal, Grading { entries: &ones, rows: 1, nvars: ones.len() }, None)
}
