//! Equality, containment and hashing, which do not depend on the form.

use super::Ideal;
use super::form::generators_of;
use crate::base::exponent::label;
use crate::base::meter::mix;
use crate::diagram::Lattice;
use crate::store::{Apply, Store};
use crate::{Error, Result};

impl Ideal {
    /// Whether the ideals are equal. Those in different numbers of variables are not.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        if self.nvars != other.nvars {
            return Ok(false);
        }
        let meter = self.watched_meter(usize::MAX);
        if let (Ok(a), Ok(b)) = (self.answering(), other.answering()) {
            return Ok(a.layers(&meter)? == b.layers(&meter)?);
        }
        let (mut a, mut b) = (self.generators_under(&meter)?, other.generators_under(&meter)?);
        loop {
            match (a.advance(), b.advance()) {
                (None, None) => return Ok(true),
                (x, y) if x != y => return Ok(false),
                _ => {}
            }
        }
    }

    /// Whether `other` contains this ideal.
    pub fn is_subset(&self, other: &Self) -> Result<bool> {
        self.check_same_ring(other)?;
        let meter = self.meter();
        if let (Ok(a), Ok(b)) = (self.answering(), other.answering()) {
            let mut store = Store::new()?;
            let a = a.layers(&meter)?.import(&mut store, &meter)?;
            let b = b.layers(&meter)?.import(&mut store, &meter)?;
            return Ok(Apply::new(Lattice::Sum).run(&mut store, (a, b), &meter)? == b);
        }
        let mut generators = self.generators_under(&meter)?;
        while let Some(exps) = generators.advance() {
            meter.work.spend(64 + 2 * self.nvars)?;
            if !other.contains(exps)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A hash on which equal ideals agree. It may differ between releases.
    pub fn fingerprint(&self) -> Result<u64> {
        // A sum over the generators of a product over the variables, which a pass can compute.
        let factor =
            |variable: usize, exponent: u32| mix(mix(0, variable as u64), exponent.into()) | 1;
        let meter = self.watched_meter(usize::MAX);
        let sum = match self.answering() {
            Ok(diagram) => {
                generators_of(diagram, &meter)?.fold(1, &meter, |level, edges, below| {
                    let terms = edges.iter().map(|edge| {
                        factor(level - 1, edge.label).wrapping_mul(below[edge.child as usize])
                    });
                    Ok(terms.fold(0, u64::wrapping_add))
                })?
            }
            Err(indexed) => (indexed.monomials())
                .map(|exps| {
                    let factors = exps.iter().enumerate().map(|(v, &e)| factor(v, label(e)));
                    factors.fold(1, u64::wrapping_mul)
                })
                .reduce(u64::wrapping_add),
        };
        Ok(mix(mix(0, self.nvars as u64), sum.unwrap_or(0)))
    }

    pub(super) fn check_same_ring(&self, other: &Self) -> Result<()> {
        if self.nvars == other.nvars { Ok(()) } else { Err(Error::VariableMismatch) }
    }
}
