//! Ideals made from ideals. Each result is unpinned, and inherits the memory limit.

use super::Ideal;
use crate::algebra::{self, Colon};
use crate::diagram::{Diagram, Lattice};
use crate::exponent::{check_monomial, label};
use crate::memory::Meter;
use crate::store::{Apply, LEAF, NodeId, Recurrence, Store, ZERO, quo};
use crate::{Error, Exponent, Result};

impl Ideal {
    /// The paper's quotient `I/e`: the monomials `m` in the other variables such that this ideal
    /// contains `m` times the last variable to the power `exponent`.
    pub fn quotient(&self, exponent: i32) -> Result<Self> {
        check_monomial(&[exponent], 1)?;
        let no_variable = Error::InvalidArgument("a quotient needs a variable");
        self.derive(self.nvars.checked_sub(1).ok_or(no_variable)?, |store, meter| {
            let root = self.layers(meter)?.import(store, meter)?;
            Ok(quo(store.edges(root), label(exponent)).unwrap_or(ZERO))
        })
    }

    /// The sum.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other)?;
        let (base, indexed) = match (self.answering(), other.answering()) {
            (Ok(_), Ok(_)) => return self.combine(other, Lattice::Sum),
            (_, Err(indexed)) => (self, indexed),
            (Err(indexed), _) => (other, indexed),
        };
        let mut sum = Self { pinned: false, memory_limit: self.memory_limit, ..base.try_clone()? };
        indexed.with_generators(|batch| sum.insert_many(batch.exps, batch.count))?;
        Ok(sum)
    }

    /// The intersection.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combine(other, Lattice::Intersection)
    }

    /// The colon ideal `self : other`. By the zero ideal, it is the unit ideal.
    pub fn colon(&self, other: &Self) -> Result<Self> {
        self.divide(other, u32::saturating_sub)
    }

    /// The saturation `self : other^∞`. By the zero ideal, it is the unit ideal.
    pub fn saturation(&self, other: &Self) -> Result<Self> {
        self.divide(other, saturate)
    }

    /// The colon ideal by a monomial.
    pub fn colon_monomial<E: Exponent>(&self, exps: &[E]) -> Result<Self> {
        check_monomial(exps, self.nvars)?;
        self.map_exponents(|variable, e| e.saturating_sub(label(exps[variable])))
    }

    /// The saturation by a monomial.
    pub fn saturation_monomial<E: Exponent>(&self, exps: &[E]) -> Result<Self> {
        check_monomial(exps, self.nvars)?;
        self.map_exponents(|variable, e| saturate(e, label(exps[variable])))
    }

    /// The radical.
    pub fn radical(&self) -> Result<Self> {
        self.map_exponents(|_, e| e.min(1))
    }

    pub(super) fn derive(
        &self,
        nvars: usize,
        make: impl FnOnce(&mut Store, &Meter) -> Result<NodeId>,
    ) -> Result<Self> {
        let diagram = Diagram::build(nvars, self.memory_limit, make)?;
        Ok(Self::from_diagram(diagram, nvars, self.memory_limit))
    }

    fn combine(&self, other: &Self, recurrence: impl Recurrence) -> Result<Self> {
        self.check_same_ring(other)?;
        self.derive(self.nvars, |store, meter| {
            let a = self.layers(meter)?.import(store, meter)?;
            let b = other.layers(meter)?.import(store, meter)?;
            Apply::new(recurrence).run(store, (a, b), meter)
        })
    }

    fn divide(&self, other: &Self, lower: fn(u32, u32) -> u32) -> Result<Self> {
        self.check_same_ring(other)?;
        if other.is_zero() {
            return self.derive(self.nvars, |store, meter| store.lift(LEAF, self.nvars, meter));
        }
        self.combine(other, Colon::new(lower))
    }

    fn is_zero(&self) -> bool {
        self.answering().map_or_else(|indexed| indexed.len() == 0, Diagram::is_zero)
    }

    /// The ideal of the generators' images under a map that rises in each variable's exponent.
    pub(super) fn map_exponents(&self, map: impl Fn(usize, u32) -> u32) -> Result<Self> {
        let Err(indexed) = self.answering() else {
            return self.derive(self.nvars, |store, meter| {
                self.layers(meter)?.rebuild(meter, |level, edges| {
                    algebra::relabel(store, edges, |e| map(level - 1, e), meter)
                })
            });
        };
        let mut exps = indexed.sorted_generators()?;
        for (position, exponent) in exps.iter_mut().enumerate() {
            *exponent = map(position % self.nvars, label(*exponent)) as i32;
        }
        let mut image = self.derive(self.nvars, |_, _| Ok(ZERO))?;
        image.insert_many(&exps, indexed.len())?;
        Ok(image)
    }
}

/// An exponent, after division by all powers of a monomial with exponent `by`.
fn saturate(exponent: u32, by: u32) -> u32 {
    if by == 0 { exponent } else { 0 }
}
