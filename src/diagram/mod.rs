//! A monomial divisibility diagram: a store, a root, and the query tables kept beside them.

mod build;
mod frozen;
mod insert;
mod lattice;
mod minimal;
mod query;
mod sets;
mod sparse;

pub(crate) use build::Construction;
pub(crate) use lattice::{Lattice, merge};
pub(crate) use minimal::{Extraction, minimal_generators};
pub(crate) use sets::{generated_ideal, supports, with_support};
pub(crate) use sparse::{Power, sparse_layers};

use crate::base::checks_invariants_at;
use crate::base::deferred::Deferred;
use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, Exponent, label};
use crate::base::meter::Meter;
use crate::base::work::Work;
use crate::kernel::{BatchTable, Cpu, DenseRows};
use crate::store::{Apply, Layers, NodeId, Store, ZERO};
use build::build;
use frozen::FrozenDiagram;
use insert::Inserter;

/// Edges made or replaced before even a tiny diagram is worth compacting.
const MIN_CHURN: usize = 8192;

pub(crate) struct Diagram {
    nvars: usize,
    root: NodeId,
    rows: DenseRows,
    cpu: Cpu,
    /// Tables that last until the next change, and the bytes that each may take.
    batch_table: Deferred<BatchTable>,
    frozen: Deferred<FrozenDiagram>,
    spare_bytes: usize,
    store: Store,
    inserter: Inserter,
    /// No label in the store is larger.
    max_label: u32,
    /// The edges that the last compaction kept.
    live_edges: usize,
    /// Edges made or replaced since then. It bounds the dead ones.
    churn: usize,
}

impl Diagram {
    pub fn zero(nvars: usize) -> Result<Self> {
        Self::from_store(Store::new()?, ZERO, nvars, usize::MAX)
    }

    pub fn from_layers(layers: &Layers, limit: usize, meter: &Meter) -> Result<Self> {
        let mut store = Store::new()?;
        let root = layers.import(&mut store, meter)?;
        Self::from_store(store, root, layers.nvars(), limit)
    }

    fn from_store(store: Store, root: NodeId, nvars: usize, limit: usize) -> Result<Self> {
        let mut diagram = Self {
            nvars,
            root,
            rows: DenseRows::default(),
            cpu: Cpu::best(),
            batch_table: Deferred::new(),
            frozen: Deferred::new(),
            spare_bytes: 0,
            store,
            inserter: Inserter::default(),
            max_label: 0,
            live_edges: 0,
            churn: 0,
        };
        diagram.compact()?;
        diagram.update_rows(limit);
        Ok(diagram)
    }

    /// The meter's memory is also the diagram's limit.
    pub fn from_generators<E: Exponent>(batch: Batch<'_, E>, meter: &Meter) -> Result<Self> {
        let limit = meter.left();
        let mut store = Store::new()?;
        let root = build(&mut store, batch, &mut Apply::new(Lattice::Sum), meter)?;
        Self::from_store(store, root, batch.nvars, limit)
    }

    pub fn try_clone(&self, limit: usize) -> Result<Self> {
        Self::from_store(self.store.try_clone(&Meter::unlimited())?, self.root, self.nvars, limit)
    }

    pub fn layers(&self, meter: &Meter) -> Result<Layers> {
        Layers::new(&self.store, self.root, self.nvars, meter)
    }

    /// The number of edges at the last compaction: within a small factor of today's, or both are
    /// small.
    pub fn live_edges(&self) -> usize {
        self.live_edges
    }

    pub fn bytes(&self) -> usize {
        let deferred = self.batch_table.get().map_or(0, BatchTable::bytes)
            + self.frozen.get().map_or(0, FrozenDiagram::bytes);
        self.node_bytes() + self.rows.bytes() + deferred
    }

    /// The bytes without the query tables, which can be dropped.
    pub fn node_bytes(&self) -> usize {
        self.store.bytes() + self.inserter.bytes()
    }

    /// Adds a valid monomial. Returns the work that it took, in edges.
    pub fn insert<E: Exponent>(&mut self, exps: &[E], limit: usize) -> Result<usize> {
        self.grow(exps, limit, Work::unlimited, |diagram, meter| {
            let inserter = &mut diagram.inserter;
            inserter.replaced_edges = 0;
            let root =
                inserter.insert(&mut diagram.store, &diagram.rows, diagram.root, exps, meter)?;
            Ok((root, inserter.replaced_edges))
        })
    }

    /// Adds valid monomials, all or none. Returns the work that it took, in edges.
    pub fn insert_many<E: Exponent>(
        &mut self,
        batch: Batch<'_, E>,
        limit: usize,
        work: impl Fn() -> Work,
    ) -> Result<usize> {
        self.grow(batch.exps, limit, work, |diagram, meter| {
            let mut sum = Apply::new(Lattice::Sum);
            let added = build(&mut diagram.store, batch, &mut sum, meter)?;
            let root = sum.run(&mut diagram.store, (diagram.root, added), meter)?;
            Ok((root, sum.steps))
        })
    }

    /// Moves to the root that `make_root` returns, with a bound on the edges that it replaced.
    #[inline]
    fn grow<E: Exponent>(
        &mut self,
        labels: &[E],
        limit: usize,
        work: impl Fn() -> Work,
        make_root: impl Fn(&mut Self, &Meter) -> Result<(NodeId, usize)>,
    ) -> Result<usize> {
        loop {
            let edges_before = self.store.edge_count();
            let had_dead = self.churn > 0;
            self.max_label = labels.iter().map(|&e| label(e)).fold(self.max_label, u32::max);
            let meter = Meter::with_work(limit.saturating_sub(self.node_bytes()), work());
            let outcome = make_root(self, &meter).map(|(root, replaced)| {
                self.root = root;
                (self.batch_table, self.frozen) = (Deferred::new(), Deferred::new());
                replaced + self.store.edge_count() - edges_before
            });
            self.churn = self.churn.saturating_add(outcome.unwrap_or(usize::MAX));
            // A compaction that finds no memory leaves the dead nodes for the next one.
            let is_due = self.churn > MIN_CHURN.max(self.live_edges / 2);
            let compacted = is_due && self.compact().is_ok();
            self.update_rows(limit);
            if checks_invariants_at(self.store.node_count()) {
                self.assert_invariants();
            }
            // Without the dead nodes, a second try may fit the limit.
            if !(had_dead && compacted && outcome == Err(Error::MemoryLimit)) {
                return outcome;
            }
        }
    }

    /// Panics unless the store is sound, each edge leads to a new quotient, and `max_label` holds.
    fn assert_invariants(&self) {
        self.store.assert_invariants();
        assert!(self.store.max_label() <= self.max_label);
        for node in 0..self.store.node_count() as NodeId {
            assert!(self.store.edges(node).windows(2).all(|pair| pair[0].child != pair[1].child));
        }
    }

    fn compact(&mut self) -> Result<()> {
        let nodes = self.store.node_count();
        let compact = |scratch: &mut [NodeId]| self.store.compact(self.root, scratch);
        self.root = self.inserter.with_scratch(nodes, compact)?;
        self.live_edges = self.store.edge_count();
        self.churn = 0;
        if self.store.shrink_below(4 * self.live_edges + 2 * MIN_CHURN) {
            self.inserter = Inserter::default();
            self.rows = DenseRows::default();
        }
        self.max_label = self.store.max_label();
        self.rows.clear();
        Ok(())
    }

    fn update_rows(&mut self, limit: usize) {
        let spare = limit.saturating_sub(self.node_bytes());
        self.rows.update(&self.store, self.root, self.max_label, spare);
        self.spare_bytes = spare.saturating_sub(self.rows.bytes()) / 2;
    }
}

/// The diagram of some generators, for a pass that makes no queries.
pub(crate) fn layers_of<E: Exponent>(batch: Batch<'_, E>, meter: &Meter) -> Result<Layers> {
    meter.scope(|| Construction::new()?.resume(batch, meter))
}
