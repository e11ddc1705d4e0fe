//! How signatures compare, under each module order.
//!
//! A matrix under degree over position has one degree, so within it that order compares as position over term does.

use std::cmp::Ordering;

use super::basis::Basis;
use super::choices::ModuleOrder;
use crate::base::exponent::total_degree;

/// An index and a monomial.
pub(super) type Signature<'a> = (u32, &'a [i32]);

/// What orders the batches of pairs: the index under position over term, and otherwise 0. Then a degree.
pub(super) type Rank = (u32, i64);

/// Compares a quotient of monomials with 1 under degrevlex. Its degree must fit an exponent.
#[inline(always)]
fn sign_of(quotient: impl DoubleEndedIterator<Item = i32> + Clone) -> Ordering {
    let last = || quotient.clone().rev().find(|&exponent| exponent != 0).unwrap_or(0);
    quotient.clone().fold(0, i32::wrapping_add).cmp(&0).then_with(|| 0.cmp(&last()))
}

impl Basis {
    /// Whether indices are compared before monomials. An element then involves no input after its index.
    #[inline]
    pub fn is_index_first(&self) -> bool {
        matches!(self.order, ModuleOrder::PositionOverTerm | ModuleOrder::DegreePositionOverTerm)
    }

    /// The exponent of what a signature's monomial is multiplied by before it is compared.
    #[inline]
    fn shift(&self, index: u32, variable: usize) -> i32 {
        if self.order == ModuleOrder::Schreyer { self.leading(index)[variable] } else { 0 }
    }

    /// Compares two signatures by their indices and the quotient of their monomials.
    #[inline(always)]
    fn compare_by(
        &self,
        (first, second): (u32, u32),
        quotient: impl DoubleEndedIterator<Item = i32> + ExactSizeIterator + Clone,
    ) -> Ordering {
        if self.is_index_first() {
            return first.cmp(&second).then_with(|| sign_of(quotient));
        }
        let shifted = |(variable, exponent)| {
            exponent + self.shift(first, variable) - self.shift(second, variable)
        };
        sign_of(quotient.enumerate().map(shifted)).then(first.cmp(&second))
    }

    #[inline]
    pub fn compare(&self, (first, a): Signature<'_>, (second, b): Signature<'_>) -> Ordering {
        self.compare_by((first, second), a.iter().zip(b).map(|(a, b)| a - b))
    }

    /// Whether, of two multiples with one leading monomial, that of the `first` element has the lesser signature.
    #[inline]
    pub fn has_lesser_ratio(&self, first: u32, second: u32) -> bool {
        let ratio =
            |element| self.signature(element).iter().zip(self.leading(element)).map(|(s, l)| s - l);
        let quotient = ratio(first).zip(ratio(second)).map(|(a, b)| a - b);
        self.compare_by((self.index(first), self.index(second)), quotient).is_lt()
    }

    /// Writes two integers more than there are variables, which compare as the signature does. Its exponents may
    /// be negative.
    #[inline]
    pub fn write_key(&self, (index, monomial): Signature<'_>, key: &mut [i32]) {
        let (place, rest) = if self.is_index_first() { (0, 1) } else { (self.nvars + 1, 0) };
        (key[place], key[rest]) = (index as i32, 0);
        for (at, (variable, exponent)) in (rest + 1..).zip(monomial.iter().enumerate().rev()) {
            key[at] = -exponent - self.shift(index, variable);
            key[rest] -= key[at];
        }
    }

    /// The rank of the pairs whose top has this signature.
    pub fn rank(&self, (index, monomial): Signature<'_>) -> Rank {
        match self.order {
            ModuleOrder::PositionOverTerm => (index, total_degree(monomial)),
            ModuleOrder::TermOverPosition => (0, total_degree(monomial)),
            ModuleOrder::DegreePositionOverTerm | ModuleOrder::Schreyer => {
                (0, total_degree(monomial) + total_degree(self.leading(index)))
            }
        }
    }
}
