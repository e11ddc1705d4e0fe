//! The result of a computation over the rationals.

use super::fractions::{Fractions, IntegerView};
use super::modular::Lifted;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::bases::call::SolveCounts;
use crate::bases::polynomials::Polynomials;

/// Polynomials over the rationals, whose terms descend in a monomial order: a reduced Gröbner basis, or normal
/// forms. Each is a polynomial with integer coefficients over one denominator, with no factor common to them all.
/// In a basis the denominator is the leading coefficient, so the numerators by themselves have none either.
pub struct RationalBasis {
    /// The monomials. Every coefficient here is 1.
    pub(super) support: Polynomials,
    pub(crate) fractions: Vec<Fractions>,
    pub(super) is_basis: bool,
    counts: SolveCounts,
    primes: usize,
}

impl RationalBasis {
    /// Leaves out the terms that have turned out to be zero.
    pub(super) fn new(lifted: Lifted, is_basis: bool, meter: &Meter) -> Result<Self> {
        let Lifted { mut support, mut fractions, counts, primes } = lifted;
        for (at, fractions) in fractions.iter_mut().enumerate() {
            let mut sizes = fractions.sizes.iter();
            support.terms.polynomials[at].retain(|_| sizes.next() != Some(&0));
            fractions.sizes.retain(|&size| size != 0);
            support.coefficients[at].truncate(fractions.sizes.len());
        }
        Ok(Self { support: support.compacted(meter)?, fractions, is_basis, counts, primes })
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.support.nvars()
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.fractions.len()
    }

    /// Whether this is the basis of the zero ideal.
    pub fn is_empty(&self) -> bool {
        self.fractions.is_empty()
    }

    /// The number of terms of all the polynomials.
    pub fn term_count(&self) -> usize {
        self.support.term_count()
    }

    /// The number of distinct monomials.
    pub fn monomial_count(&self) -> usize {
        self.support.terms.monomial_count()
    }

    /// What the computation at the first prime has done.
    pub fn counts(&self) -> SolveCounts {
        self.counts
    }

    /// The number of primes from which the coefficients were lifted.
    pub fn prime_count(&self) -> usize {
        self.primes
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        self.support.heap_bytes() + self.fractions.heap_bytes()
    }

    /// A polynomial's numerators, none of them zero. It panics if there is no such polynomial.
    pub fn numerators(&self, polynomial: usize) -> impl ExactSizeIterator<Item = IntegerView<'_>> {
        self.fractions[polynomial].numerators()
    }

    /// The words of a polynomial's denominator, which is positive. It panics if there is no such polynomial.
    pub fn denominator(&self, polynomial: usize) -> &[u64] {
        &self.fractions[polynomial].denominator
    }

    /// The numbers of a polynomial's monomials. It panics if there is no such polynomial.
    pub fn monomials(&self, polynomial: usize) -> &[u32] {
        self.support.monomials(polynomial)
    }

    /// Writes the exponents of the monomial with this number.
    pub fn monomial(&self, number: u32, out: &mut [i32]) -> Result<()> {
        self.support.checked_monomial(number, out)
    }

    /// The exponent vectors of a polynomial's terms, back to back. It panics if there is no such polynomial.
    pub fn exponents(&self, polynomial: usize) -> Result<Vec<i32>> {
        self.support.exponents(polynomial, &Meter::unlimited())
    }
}

impl std::fmt::Debug for RationalBasis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("RationalBasis");
        fields.field("nvars", &self.nvars()).field("len", &self.len()).finish_non_exhaustive()
    }
}
