//! Invariants of the quotient ring `S/I`, where `S` is the polynomial ring.

use super::{Form, Ideal};
use crate::algebra::{self, Measure};
use crate::exponent::check_length;
use crate::{Error, Integer, Monomials, Polynomial, Result};

impl Ideal {
    /// The numerator of the Hilbert series over `(1 - t)^nvars`.
    pub fn hilbert_numerator(&self) -> Result<Polynomial> {
        let meter = self.meter();
        algebra::numerator(&self.layers(&meter)?, |_| 1, &meter)
    }

    /// The numerator over the product of the `1 - t^w`, for a positive weight `w` a variable.
    pub fn weighted_hilbert_numerator(&self, weights: &[i64]) -> Result<Polynomial> {
        check_length(self.nvars, weights.len())?;
        if weights.iter().any(|&weight| weight <= 0) {
            return Err(Error::InvalidArgument("weights must be positive"));
        }
        let meter = self.meter();
        algebra::numerator(&self.layers(&meter)?, |variable| weights[variable], &meter)
    }

    /// The numerator, in the ideal's own variables, over the product of the `1 - x_i`.
    pub fn multigraded_hilbert_numerator(&self) -> Result<Polynomial> {
        let meter = self.meter();
        algebra::multigraded_numerator(&self.layers(&meter)?, &meter)
    }

    /// The number of monomials of total degree `degree` outside the ideal.
    pub fn hilbert_function(&self, degree: i64) -> Result<Integer> {
        algebra::hilbert_function(&self.hilbert_numerator()?, self.nvars, degree)
    }

    /// The Krull dimension, which is -1 for the unit ideal.
    pub fn dimension(&self) -> Result<i32> {
        // The radical has the same dimension, and often a diagram where the ideal has none.
        match self.form() {
            Form::Diagram => self.measure(),
            Form::Index => self.radical()?.measure(),
        }
        .map(|measure| measure.dimension)
    }

    /// The degree, or multiplicity, which is 0 for the unit ideal.
    pub fn degree(&self) -> Result<Integer> {
        Ok(self.measure()?.degree)
    }

    /// The monomials outside the ideal, in the order of [`generators`](Self::generators).
    /// [`Monomials::total`] counts them without listing them.
    ///
    /// Fails with [`Error::Infinite`] if the dimension is positive.
    pub fn standard_monomials(&self) -> Result<Monomials> {
        let meter = self.meter();
        let layers = self.layers(&meter)?;
        match algebra::measure(&layers, &meter)?.dimension {
            0 => Monomials::standard(layers),
            ..0 => Monomials::table(Vec::new(), self.nvars, 0),
            _ => Err(Error::Infinite),
        }
    }

    fn measure(&self) -> Result<Measure> {
        let meter = self.meter();
        algebra::measure(&self.layers(&meter)?, &meter)
    }
}
