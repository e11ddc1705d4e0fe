//! The one way in which a polynomial is returned.

use super::error::Result;
use super::integer::Integer;
use super::meter::{HeapBytes, Meter};
use super::number::Number;

/// A sparse polynomial with integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    pub(crate) nvars: usize,
    pub(crate) exponents: Vec<i64>,
    pub(crate) coefficients: Vec<Integer>,
}

impl HeapBytes for Polynomial {
    fn heap_bytes(&self) -> usize {
        self.exponents.heap_bytes() + self.coefficients.heap_bytes()
    }
}

impl Polynomial {
    pub(crate) fn zero(nvars: usize) -> Self {
        Self { nvars, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// Appends a term to a polynomial in one variable.
    pub(crate) fn push(&mut self, degree: i64, coefficient: Integer, meter: &Meter) -> Result<()> {
        meter.work.spend(2 * coefficient.price())?;
        meter.charge(coefficient.heap_bytes())?;
        meter.push(&mut self.exponents, degree)?;
        meter.push(&mut self.coefficients, coefficient)
    }

    /// Puts in order a polynomial in one variable whose terms were appended by falling degree.
    pub(crate) fn reversed(mut self) -> Self {
        self.exponents.reverse();
        self.coefficients.reverse();
        self
    }

    pub(crate) fn exponents_of(&self, term: usize) -> &[i64] {
        &self.exponents[term * self.nvars..][..self.nvars]
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// The nonzero terms as exponents and coefficient, in rising lexicographic order with the
    /// last variable the most significant.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[i64], &Integer)> {
        self.coefficients.iter().enumerate().map(|(term, c)| (self.exponents_of(term), c))
    }
}
