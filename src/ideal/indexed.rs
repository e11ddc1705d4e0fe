//! The index form of an ideal: its minimal generators, in a divisor index without keys.

use std::convert::identity;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::budget::attempt_delay;
use crate::base::deferred::Deferred;
use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, Exponent, label};
use crate::base::meter::Meter;
use crate::base::table::{Table, last_variable_first};
use crate::base::work::Watcher;
use crate::diagram::{Diagram, layers_of};
use crate::index::DivisorIndex;
use crate::kernel::Output;
use crate::list::Monomials;
use crate::store::Layers;

pub(super) struct Indexed {
    index: DivisorIndex,
    /// The id that the latest batch gave its entries, so that it could take them back.
    batch_id: u64,
    /// The ideal's diagram, if that has become small again.
    pub diagram: Deferred<Diagram>,
    /// The queries to wait for before an attempt at it.
    pub diagram_delay: usize,
    /// Building the diagram is known to take this many bytes at least.
    needed_bytes: AtomicUsize,
}

impl Indexed {
    /// `generators` is the set of minimal generators. The meter refuses sets too large to list.
    pub fn new(generators: Layers, meter: &Meter) -> Result<Self> {
        let count = generators.path_count(meter)?.to_usize().ok_or(Error::MemoryLimit)?;
        let bytes = count.saturating_mul(DivisorIndex::entry_bytes(generators.nvars()));
        meter.charge(bytes).map(|()| meter.refund(bytes))?;
        let table = Monomials::paths(generators, identity)?.into_table(|_, e| e, meter)?;
        Self::from_table(&table, meter)
    }

    /// `generators` are minimal.
    pub fn from_table(generators: &Table, meter: &Meter) -> Result<Self> {
        let index = DivisorIndex::from_table(generators, meter)?;
        let diagram_delay = attempt_delay(index.nvars(), index.len());
        Ok(Self {
            index,
            batch_id: 0,
            diagram: Deferred::new(),
            diagram_delay,
            needed_bytes: 0.into(),
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let needed_bytes = self.needed_bytes.load(Relaxed).into();
        Ok(Self { index: self.index.try_clone()?, diagram: Deferred::new(), needed_bytes, ..*self })
    }

    pub fn len(&self) -> usize {
        self.index.len()
    }

    pub fn bytes(&self) -> usize {
        self.index.bytes() + self.diagram.get().map_or(0, Diagram::bytes)
    }

    #[inline(always)]
    pub fn contains<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        self.index.contains(exps)
    }

    pub fn contains_many<E: Exponent>(
        &self,
        batch: Batch<'_, E>,
        out: Output<'_, u8>,
    ) -> Result<()> {
        self.index.contains_many(batch, out)
    }

    /// Adds valid monomials, of which one at least is new, all or none. What can fail comes
    /// first; the generators that they supersede go last.
    pub fn insert<E: Exponent>(
        &mut self,
        batch: Batch<'_, E>,
        watcher: Option<&Watcher>,
    ) -> Result<()> {
        self.needed_bytes = 0.into();
        self.diagram_delay = attempt_delay(batch.nvars, self.len() + batch.count);
        if batch.count == 1 {
            self.index.insert(batch.exps, &[], 0)?;
            self.index.remove_proper_multiples(batch.exps);
            return Ok(());
        }
        // By rising degree, no monomial supersedes an earlier one.
        let degree =
            |position| batch.get(position).iter().map(|&e| u64::from(label(e))).sum::<u64>();
        let meter = Meter::watched(usize::MAX, watcher);
        let mut order = meter.collect((0..batch.count).map(|at| (degree(at), at)))?;
        meter.sort_by(&mut order, Ord::cmp)?;
        self.batch_id += 1;
        let mut added = 0;
        let had_entries = self.len() > 0;
        for rank in 0..order.len() {
            let exps = batch.get(order[rank].1);
            if self.contains(exps) == Some(false) {
                let spent = meter.work.spend(4 * self.index.query_price());
                if let Err(error) = spent.and_then(|()| self.index.insert(exps, &[], self.batch_id))
                {
                    self.index.remove(self.batch_id);
                    return Err(error);
                }
                order[added] = order[rank];
                added += 1;
            }
        }
        for &(_, position) in order[..added].iter().filter(|_| had_entries) {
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
        let outcome = self.table_under(meter).and_then(|table| layers_of(table.batch(), meter));
        if matches!(outcome, Err(Error::MemoryLimit)) {
            self.needed_bytes.fetch_max(available.saturating_add(1), Relaxed);
        }
        outcome
    }

    pub fn monomials(&self) -> impl Iterator<Item = &[i32]> {
        self.index.monomials()
    }

    pub fn build_diagram(&self, meter: &Meter) -> Result<Diagram> {
        Diagram::from_generators(self.table_under(meter)?.batch(), meter)
    }

    /// `table`, whose work counts but whose memory does not: it is a copy of the ideal itself.
    pub fn table_under(&self, meter: &Meter) -> Result<Table> {
        // Counting the work first refuses a list that is too long before it is copied.
        meter.work.spend(self.len() * (4 + self.index.nvars()))?;
        meter.uncharged(|| self.table(meter))
    }

    /// The generators, in the order in which a diagram lists them.
    pub fn table(&self, meter: &Meter) -> Result<Table> {
        let mut rows = meter.with_capacity(self.len())?;
        rows.extend(self.monomials());
        meter.sort_by(&mut rows, last_variable_first)?;
        let mut table = Table::with_capacity(self.index.nvars(), self.len(), meter)?;
        rows.iter().try_for_each(|row| table.push(row.iter().copied(), meter))?;
        Ok(table)
    }
}
