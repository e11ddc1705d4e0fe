//! What a solver can ask about its elements.

use super::{CriticalPairs, Record};
use crate::base::error::{Error, Result};
use crate::base::exponent::check_length;
use crate::kernel::{INTS, has_column};

/// What is known of one element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element {
    /// The element's sugar, which by default is the degree of its leading monomial.
    pub sugar: i64,
    /// The element's cost as a reducer, which is 0 at first.
    pub cost: i64,
    /// Whether the leading monomial of a later element divides its own.
    pub is_redundant: bool,
}

impl CriticalPairs {
    pub(super) fn position(&self, element: u32) -> Result<usize> {
        let is_known = (element as usize) < self.element_count();
        is_known
            .then_some(element as usize)
            .ok_or(Error::InvalidArgument("no element has that number"))
    }

    /// Tells about one element.
    pub fn element(&self, element: u32) -> Result<Element> {
        let position = self.position(element)?;
        let Record { degree, ecart, cost, .. } = self.records[position];
        Ok(Element {
            sugar: degree + ecart,
            cost,
            is_redundant: !has_column(&self.active, position),
        })
    }

    /// The component of an element, if it was added with one.
    pub fn component(&self, element: u32) -> Result<Option<u32>> {
        self.position(element).map(|position| self.components.of(position))
    }

    /// Writes the lcm of two elements' leading monomials. With itself, an element gives its own.
    pub fn lcm(&self, first: u32, second: u32, out: &mut [i32]) -> Result<()> {
        let (a, b) = (self.position(first)?, self.position(second)?);
        check_length(self.nvars(), out.len())?;
        for ((out, a), b) in
            out.chunks_mut(INTS).zip(self.matrix.monomial(a)).zip(self.matrix.monomial(b))
        {
            out.iter_mut().zip(a.0.iter().zip(&b.0)).for_each(|(out, (a, b))| *out = *a.max(b));
        }
        Ok(())
    }

    /// The redundant elements, in the order in which they became so. The list only grows.
    pub fn redundant(&self) -> &[u32] {
        &self.redundant
    }

    /// The elements whose leading monomials generate minimally, rising. They are those that are
    /// not redundant, less any that came as a proper multiple of an earlier one.
    pub fn minimal_basis(&self) -> impl Iterator<Item = u32> {
        self.active_elements().filter(|&element| !has_column(&self.divisible, element as usize))
    }

    pub(super) fn active_elements(&self) -> impl Iterator<Item = u32> {
        (0..self.element_count() as u32)
            .filter(|&element| has_column(&self.active, element as usize))
    }
}
