//! Ideals made from ideals. Each result is unpinned, and inherits the limits.

use super::binary::{Operation, saturate};
use crate::base::error::{Error, Result};
use crate::base::exponent::{Exponent, check_monomial, label};
use crate::ideal::Ideal;

impl Ideal {
    /// The paper's quotient `I/e`: the monomials `m` in the other variables such that this ideal
    /// contains `m` times the last variable to the power `exponent`.
    pub fn quotient(&self, exponent: i32) -> Result<Self> {
        check_monomial(&[exponent], 1)?;
        if self.nvars == 0 {
            return Err(Error::InvalidArgument("a quotient needs a variable"));
        }
        self.derive(|router, ideal| router.quotient(&ideal, label(exponent)))
    }

    /// The sum.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.combine(other, Operation::Sum)
    }

    /// The intersection.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combine(other, Operation::Intersection)
    }

    /// The product. Fails with [`Error::ExponentTooLarge`] if a minimal generator of it would have
    /// such an exponent, as the powers do.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.combine(other, Operation::Product)
    }

    /// The power. The power 0 of any ideal is the unit ideal.
    pub fn power(&self, exponent: u64) -> Result<Self> {
        self.derive(|router, ideal| router.power(&ideal, exponent))
    }

    /// The colon ideal `self : other`. By the zero ideal, it is the unit ideal.
    pub fn colon(&self, other: &Self) -> Result<Self> {
        self.combine(other, Operation::Colon(u32::saturating_sub))
    }

    /// The saturation `self : other^∞`. By the zero ideal, it is the unit ideal.
    pub fn saturation(&self, other: &Self) -> Result<Self> {
        self.combine(other, Operation::Colon(saturate))
    }

    /// The colon ideal by a monomial.
    pub fn colon_monomial<E: Exponent>(&self, exps: &[E]) -> Result<Self> {
        check_monomial(exps, self.nvars)?;
        self.derive_quickly(|router, ideal| {
            router.map(&ideal, &|v, e| e.saturating_sub(label(exps[v])))
        })
    }

    /// The saturation by a monomial.
    pub fn saturation_monomial<E: Exponent>(&self, exps: &[E]) -> Result<Self> {
        check_monomial(exps, self.nvars)?;
        self.derive_quickly(|router, ideal| router.map(&ideal, &|v, e| saturate(e, label(exps[v]))))
    }

    /// The radical.
    pub fn radical(&self) -> Result<Self> {
        self.derive_quickly(|router, ideal| router.radical(&ideal))
    }

    fn combine(&self, other: &Self, operation: Operation) -> Result<Self> {
        self.check_same_ring(other)?;
        self.derive(|router, ideal| {
            router.combine(operation, &ideal, &other.presentation(router.meter)?)
        })
    }
}
