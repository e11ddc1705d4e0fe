//! The index form of an ideal: its minimal generators, in a divisor index without keys.

use std::convert::identity;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::diagram::{Diagram, layers_of};
use crate::earned::Earned;
use crate::exponent::{Batch, check_range, label};
use crate::memory::Meter;
use crate::store::Layers;
use crate::{DivisorIndex, Error, Exponent, Monomials, Result};

pub(super) struct Indexed {
    index: DivisorIndex,
    /// The id that the latest batch gave its entries, so that it could take them back.
    batch_id: u64,
    /// The same ideal, if it has become small again.
    pub diagram: Earned<Diagram>,
    /// Building the diagram is known to take this many bytes at least.
    needed_bytes: AtomicUsize,
}

impl Indexed {
    /// `generators` is the set of minimal generators. The meter refuses sets too large to list.
    pub fn new(generators: Layers, meter: &Meter) -> Result<Self> {
        let nvars = generators.nvars();
        let count = generators.path_count(meter)?.to_usize().ok_or(Error::MemoryLimit)?;
        meter.charge(count.saturating_mul(16 * (nvars + 4)))?;
        let mut index = DivisorIndex::new(nvars, 0)?;
        let mut generators = Monomials::paths(generators, identity)?;
        while let Some(exps) = generators.advance() {
            index.insert(exps, &[], 0)?;
        }
        Ok(Self { index, batch_id: 0, diagram: Earned::new(), needed_bytes: 0.into() })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let needed_bytes = self.needed_bytes.load(Relaxed).into();
        Ok(Self { index: self.index.try_clone()?, diagram: Earned::new(), needed_bytes, ..*self })
    }

    pub fn len(&self) -> usize {
        self.index.len()
    }

    pub fn bytes(&self) -> usize {
        self.index.bytes() + self.diagram.get().map_or(0, Diagram::bytes)
    }

    #[inline]
    pub fn contains<E: Exponent>(&self, exps: &[E]) -> Result<bool> {
        Ok(self.index.any(exps)?.is_some())
    }

    pub fn contains_many<E: Exponent>(&self, batch: Batch<'_, E>, out: &mut [u8]) -> Result<()> {
        check_range(batch.exps)?;
        for (exps, answer) in batch.iter().zip(out) {
            *answer = self.contains(exps)?.into();
        }
        Ok(())
    }

    /// Adds valid monomials, of which one at least is new, all or none. What can fail comes
    /// first; the generators that they supersede go last.
    pub fn insert<E: Exponent>(&mut self, batch: Batch<'_, E>) -> Result<()> {
        self.needed_bytes = 0.into();
        if batch.count == 1 {
            self.index.insert(batch.exps, &[], 0)?;
            self.index.remove_proper_multiples(batch.exps);
            return Ok(());
        }
        // By rising degree, no monomial supersedes an earlier one.
        let degree =
            |position| batch.get(position).iter().map(|&e| u64::from(label(e))).sum::<u64>();
        let mut order = Meter::unlimited().collect((0..batch.count).map(|at| (degree(at), at)))?;
        order.sort_unstable();
        self.batch_id += 1;
        let mut added = 0;
        for rank in 0..order.len() {
            let exps = batch.get(order[rank].1);
            if self.contains(exps) == Ok(false) {
                if let Err(error) = self.index.insert(exps, &[], self.batch_id) {
                    self.index.remove(self.batch_id);
                    return Err(error);
                }
                order[added] = order[rank];
                added += 1;
            }
        }
        for &(_, position) in &order[..added] {
            self.index.remove_proper_multiples(batch.get(position));
        }
        Ok(())
    }

    /// Builds the diagram for a pass. Reaching a large limit takes seconds, so it happens only once.
    pub fn layers(&self, meter: &Meter) -> Result<Layers> {
        let available = meter.left();
        if available < self.needed_bytes.load(Relaxed) {
            return Err(Error::MemoryLimit);
        }
        let outcome = self.with_generators(|batch| layers_of(batch, meter));
        if let Err(Error::MemoryLimit) = outcome {
            self.needed_bytes.fetch_max(available.saturating_add(1), Relaxed);
        }
        outcome
    }

    pub fn monomials(&self) -> impl Iterator<Item = &[i32]> {
        self.index.monomials()
    }

    /// The generators, back to back, in the order in which a diagram lists them.
    pub fn sorted_generators(&self) -> Result<Vec<i32>> {
        let meter = Meter::unlimited();
        let mut generators = meter.with_capacity(self.len())?;
        generators.extend(self.monomials());
        generators.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        let mut exps = meter.with_capacity(self.len() * self.index.nvars())?;
        exps.extend(generators.into_iter().flatten());
        Ok(exps)
    }

    pub fn with_generators<T>(&self, read: impl FnOnce(Batch<'_, i32>) -> Result<T>) -> Result<T> {
        read(Batch::new(&self.sorted_generators()?, self.index.nvars(), self.len())?)
    }
}
