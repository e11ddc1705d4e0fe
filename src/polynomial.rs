//! The one way in which a polynomial is returned.

use crate::Integer;

/// A sparse polynomial with integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    pub(crate) nvars: usize,
    pub(crate) exponents: Vec<i64>,
    pub(crate) coefficients: Vec<Integer>,
}

impl Polynomial {
    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// The nonzero terms as exponents and coefficient, in rising lexicographic order with the
    /// last variable the most significant.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[i64], &Integer)> {
        let exponents = |term| &self.exponents[term * self.nvars..][..self.nvars];
        self.coefficients.iter().enumerate().map(move |(term, c)| (exponents(term), c))
    }
}
