//! Counting and listing the monomials outside an ideal.

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::ideal::Ideal;
use crate::list::Monomials;

impl Ideal {
    /// The number of monomials of total degree `degree` outside the ideal.
    pub fn hilbert_function(&self, degree: i64) -> Result<Integer> {
        self.graded_hilbert_function(&Meter::unlimited().filled(self.nvars, 1)?, &[degree])
    }

    /// The number of monomials of one degree outside the ideal. `degrees` has the degree of each
    /// variable, back to back.
    ///
    /// Fails with [`Infinite`](crate::Error::Infinite) if they are infinitely many.
    pub fn graded_hilbert_function(&self, degrees: &[i64], degree: &[i64]) -> Result<Integer> {
        let grading = self.grading(degrees, degree.len())?;
        self.routed(|router, ideal| router.hilbert_function(ideal, grading, degree))
    }

    /// The monomials outside the ideal, in the order of [`generators`](Self::generators).
    /// [`Monomials::total`] counts them without listing them.
    ///
    /// Fails with [`Infinite`](crate::Error::Infinite) if the dimension is positive.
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
        let ones = Meter::unlimited().filled(self.nvars, 1)?;
        self.graded_standard_monomials(weights.unwrap_or(&ones), &[degree])
    }

    /// The monomials that [`graded_hilbert_function`](Self::graded_hilbert_function) counts, in no
    /// promised order.
    pub fn graded_standard_monomials(&self, degrees: &[i64], degree: &[i64]) -> Result<Monomials> {
        let grading = self.grading(degrees, degree.len())?;
        self.list(|router, ideal| router.standard_monomials_of_degree(ideal, grading, degree))
    }
}
