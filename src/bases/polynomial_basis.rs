//! The result of a whole computation.

use std::sync::OnceLock;

use super::call::{Call, SolveCounts};
use super::derivations::Derivations;
use super::division::Reducers;
use super::polynomials::Polynomials;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::prime::Prime;
use crate::solver::figures::Figures;

/// Polynomials over a prime field, whose terms descend in a monomial order: a reduced Gröbner basis, a
/// signature basis, or normal forms. Each distinct monomial is stored once, and has a number. Polynomials count
/// from 0.
pub struct PolynomialBasis {
    pub(super) polynomials: Polynomials,
    pub(super) prime: Prime,
    pub(super) kind: Kind,
    counts: SolveCounts,
    figures: Figures,
    /// Made by the first division.
    pub(super) reducers: OnceLock<Reducers>,
}

#[expect(clippy::large_enum_variant, reason = "a box would abort if memory ran out")]
pub(super) enum Kind {
    Reduced,
    Signatures(Signatures),
    /// Normal forms, standard monomials or cofactors.
    List,
}

/// The indices of some signatures, and their monomials back to back.
#[derive(Default)]
pub(super) struct SignatureList(Vec<u32>, Vec<i32>);

impl SignatureList {
    pub fn push(&mut self, index: u32, monomial: &[i32], meter: &Meter) -> Result<()> {
        meter.push(&mut self.0, index).and_then(|()| meter.extend(&mut self.1, monomial))
    }

    pub fn get(&self, position: usize, nvars: usize) -> Option<(u32, &[i32])> {
        Some((*self.0.get(position)?, &self.1[position * nvars..][..nvars]))
    }
}

pub(super) struct Signatures {
    pub of_elements: SignatureList,
    pub of_syzygies: SignatureList,
    /// Each polynomial's number in the run.
    pub elements: Vec<u32>,
    pub system_len: usize,
    pub derivations: Option<Derivations>,
}

impl HeapBytes for Signatures {
    fn heap_bytes(&self) -> usize {
        let lists = [&self.of_elements, &self.of_syzygies]
            .map(|list| list.0.heap_bytes() + list.1.heap_bytes());
        lists[0] + lists[1] + self.elements.heap_bytes() + self.derivations.heap_bytes()
    }
}

impl PolynomialBasis {
    pub(super) fn new(polynomials: Polynomials, kind: Kind, call: &Call<'_>) -> Self {
        Self {
            polynomials,
            prime: call.prime,
            kind,
            counts: call.counts.get(),
            figures: call.figures.get(),
            reducers: OnceLock::new(),
        }
    }

    /// The field's characteristic.
    pub fn prime(&self) -> u32 {
        self.prime.value
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.polynomials.terms.nvars()
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.polynomials.coefficients.len()
    }

    /// Whether this is the basis of the zero ideal.
    pub fn is_empty(&self) -> bool {
        self.polynomials.coefficients.is_empty()
    }

    /// The number of terms of all the polynomials.
    pub fn term_count(&self) -> usize {
        self.polynomials.term_count()
    }

    /// The number of distinct monomials.
    pub fn monomial_count(&self) -> usize {
        self.polynomials.terms.monomial_count()
    }

    /// What the computation has done.
    pub fn counts(&self) -> SolveCounts {
        self.counts
    }

    /// The figures by which the computation compares with others.
    pub fn figures(&self) -> Figures {
        self.figures
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        let signatures = match &self.kind {
            Kind::Signatures(signatures) => signatures.heap_bytes(),
            _ => 0,
        };
        signatures
            + self.polynomials.heap_bytes()
            + self.reducers.get().map_or(0, Reducers::heap_bytes)
    }

    /// A polynomial's coefficients, from 1 to below the prime. It panics if there is no such polynomial.
    pub fn coefficients(&self, polynomial: usize) -> &[u32] {
        &self.polynomials.coefficients[polynomial]
    }

    /// The numbers of a polynomial's monomials. It panics if there is no such polynomial.
    pub fn monomials(&self, polynomial: usize) -> &[u32] {
        &self.polynomials.terms.polynomials[polynomial]
    }

    /// Writes the exponents of the monomial with this number.
    pub fn monomial(&self, number: u32, out: &mut [i32]) -> Result<()> {
        self.polynomials.checked_monomial(number, out)
    }

    /// The exponent vectors of a polynomial's terms, back to back. It panics if there is no such polynomial.
    pub fn exponents(&self, polynomial: usize) -> Result<Vec<i32>> {
        self.polynomials.exponents(polynomial, &Meter::unlimited())
    }
}

impl std::fmt::Debug for PolynomialBasis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("PolynomialBasis");
        fields.field("nvars", &self.nvars()).field("len", &self.len()).finish_non_exhaustive()
    }
}
