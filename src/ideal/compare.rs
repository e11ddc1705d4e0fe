//! Equality, containment and hashing, which do not depend on the form.

use super::form::generators_of;
use super::{Answering, Ideal};
use crate::base::error::{Error, Result};
use crate::base::exponent::label;
use crate::base::hash::mix;
use crate::diagram::Lattice;
use crate::list::Monomials;
use crate::store::{Apply, Store};

/// Listing a diagram's generators takes up to about this many times its own memory.
const COPY_FACTOR: usize = 16;

impl Ideal {
    /// Whether the ideals are equal. Those in different numbers of variables are not.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        if self.nvars != other.nvars {
            return Ok(false);
        }
        if let (Answering::Diagram(a), Answering::Diagram(b)) =
            (self.answering(), other.answering())
        {
            let meter = self.watched_meter(usize::MAX);
            return Ok(a.layers(&meter)? == b.layers(&meter)?);
        }
        self.metered(|meter| {
            // Copies of the operands do not count, so that any ideal can be compared.
            meter.refund(COPY_FACTOR * (self.bytes() + other.bytes()));
            let list = |ideal: &Self| match ideal.answering() {
                Answering::Diagram(_) => ideal.generators_under(meter),
                Answering::Indexed(indexed) => Monomials::table(indexed.table_under(meter)?),
            };
            let (mut a, mut b) = (list(self)?, list(other)?);
            loop {
                meter.work.spend(8 + 2 * self.nvars)?;
                match (a.advance(), b.advance()) {
                    (None, None) => return Ok(true),
                    (x, y) if x != y => return Ok(false),
                    _ => {}
                }
            }
        })
    }

    /// Whether `other` contains this ideal.
    pub fn is_subset(&self, other: &Self) -> Result<bool> {
        self.check_same_ring(other)?;
        self.metered(|meter| {
            if let (Answering::Diagram(a), Answering::Diagram(b)) =
                (self.answering(), other.answering())
            {
                let mut store = Store::new()?;
                let a = a.layers(meter)?.import(&mut store, meter)?;
                let b = b.layers(meter)?.import(&mut store, meter)?;
                return Ok(Apply::new(Lattice::Sum).run(&mut store, (a, b), meter)? == b);
            }
            let mut generators = self.generators_under(meter)?;
            while let Some(exps) = generators.advance() {
                meter.work.spend(64 + 2 * self.nvars)?;
                if !other.contains(exps)? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    /// A hash on which equal ideals agree. It may differ between releases.
    pub fn fingerprint(&self) -> Result<u64> {
        // A sum over the generators of a product over the variables, which a pass can compute.
        let factor =
            |variable: usize, exponent: u32| mix(mix(0, variable as u64), exponent.into()) | 1;
        let sum = match self.answering() {
            Answering::Diagram(diagram) => {
                let meter = self.watched_meter(usize::MAX);
                generators_of(diagram, &meter)?.fold(1, &meter, |level, edges, below| {
                    let terms = edges.iter().map(|edge| {
                        factor(level - 1, edge.label).wrapping_mul(below[edge.child as usize])
                    });
                    Ok(terms.fold(0, u64::wrapping_add))
                })?
            }
            Answering::Indexed(indexed) => Some(self.metered(|meter| {
                indexed.monomials().try_fold(0, |sum: u64, exps| {
                    meter.work.spend(4 + 2 * exps.len())?;
                    let factors = exps.iter().enumerate().map(|(v, &e)| factor(v, label(e)));
                    Ok(sum.wrapping_add(factors.fold(1, u64::wrapping_mul)))
                })
            })?),
        };
        Ok(mix(mix(0, self.nvars as u64), sum.unwrap_or(0)))
    }

    pub(crate) fn check_same_ring(&self, other: &Self) -> Result<()> {
        if self.nvars == other.nvars { Ok(()) } else { Err(Error::VariableMismatch) }
    }
}
