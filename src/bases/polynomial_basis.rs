//! The result of a whole computation.

use crate::base::error::{Error, Result};
use crate::base::exponent::check_length;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::options::SolveStep;
use crate::solver::macaulay::{MacaulayMatrix, Terms};
use crate::solver::signatures::TestCounts;

/// What a whole computation has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct SolveCounts {
    /// The matrices that it has reduced.
    pub matrices: u64,
    /// The rows of all those.
    pub rows: u64,
    /// The pairs that F4 has taken. It is 0 for a signature basis.
    pub pairs: u64,
    /// The elements that it has made from rows, with those that became redundant.
    pub insertions: u64,
    /// The time of the eliminations, in a signature run that is timed.
    pub elimination_nanoseconds: u64,
    /// The divisibility tests of a signature run. They are 0 for F4.
    pub tests: TestCounts,
}

impl SolveCounts {
    /// Counts a matrix that is about to be reduced, and describes it.
    pub(super) fn count(
        &mut self,
        matrix: &MacaulayMatrix,
        degree: i64,
        elements: usize,
    ) -> SolveStep {
        self.matrices += 1;
        self.rows += matrix.rows().len() as u64;
        SolveStep {
            matrices: self.matrices,
            degree,
            nrows: matrix.rows().len(),
            ncolumns: matrix.column_count(),
            elements,
        }
    }
}

/// Monic polynomials over a prime field, whose terms descend. Each distinct monomial is stored once, and
/// has a number. Polynomials count from 0.
pub struct PolynomialBasis {
    pub(super) terms: Terms,
    pub(super) coefficients: Vec<Vec<u32>>,
    /// In a signature basis, each polynomial's index, and the monomials of the signatures back to back.
    pub(super) signatures: Option<(Vec<u32>, Vec<i32>)>,
    pub(super) counts: SolveCounts,
}

impl PolynomialBasis {
    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.terms.nvars()
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is the basis of the zero ideal.
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The number of terms of all the polynomials.
    pub fn term_count(&self) -> usize {
        self.coefficients.iter().map(Vec::len).sum()
    }

    /// The number of distinct monomials.
    pub fn monomial_count(&self) -> usize {
        self.terms.monomial_count()
    }

    /// What the computation has done.
    pub fn counts(&self) -> SolveCounts {
        self.counts
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        self.terms.heap_bytes() + self.coefficients.heap_bytes() + self.signatures.heap_bytes()
    }

    /// A polynomial's coefficients, from 1 to below the prime. It panics if there is no such polynomial.
    pub fn coefficients(&self, polynomial: usize) -> &[u32] {
        &self.coefficients[polynomial]
    }

    /// The numbers of a polynomial's monomials. It panics if there is no such polynomial.
    pub fn monomials(&self, polynomial: usize) -> &[u32] {
        &self.terms.polynomials[polynomial]
    }

    /// Writes the exponents of the monomial with this number.
    pub fn monomial(&self, number: u32, out: &mut [i32]) -> Result<()> {
        check_length(self.nvars(), out.len())?;
        if number as usize >= self.monomial_count() {
            return Err(Error::InvalidArgument("no monomial has that number"));
        }
        self.terms.read_monomial(number, out);
        Ok(())
    }

    /// The exponent vectors of a polynomial's terms, back to back. It panics if there is no such polynomial.
    pub fn exponents(&self, polynomial: usize) -> Result<Vec<i32>> {
        let monomials = self.monomials(polynomial);
        let mut exps = Meter::unlimited().filled(monomials.len() * self.nvars(), 0)?;
        for (&number, out) in monomials.iter().zip(exps.chunks_exact_mut(self.nvars().max(1))) {
            self.terms.read_monomial(number, out);
        }
        Ok(exps)
    }

    /// In a signature basis, a polynomial's signature: the place of an input in the system, and a monomial.
    pub fn signature(&self, polynomial: usize) -> Option<(u32, &[i32])> {
        let (indices, monomials) = self.signatures.as_ref()?;
        Some((*indices.get(polynomial)?, &monomials[polynomial * self.nvars()..][..self.nvars()]))
    }
}

impl std::fmt::Debug for PolynomialBasis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("PolynomialBasis");
        fields.field("nvars", &self.nvars()).field("len", &self.len()).finish_non_exhaustive()
    }
}

/// The coefficients of each element of a basis under way.
#[derive(Default)]
pub(super) struct Coefficients {
    pub elements: Vec<Vec<u32>>,
    element_bytes: usize,
}

impl Coefficients {
    pub fn push(&mut self, coefficients: Vec<u32>, meter: &Meter) -> Result<()> {
        self.element_bytes += coefficients.heap_bytes();
        meter.push(&mut self.elements, coefficients)
    }

    pub fn slices(&self, meter: &Meter) -> Result<Vec<&[u32]>> {
        meter.collect(self.elements.iter().map(Vec::as_slice))
    }

    pub fn bytes(&self) -> usize {
        self.element_bytes + self.elements.capacity() * size_of::<Vec<u32>>()
    }
}
