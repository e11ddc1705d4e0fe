//! A diagram frozen level by level: what every read-only pass runs on.

use std::ops::Range;

use super::{Edge, LEAF, NodeId, Store, ZERO};
use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::{HeapBytes, Meter, bytes_of};

/// The nodes that a root reaches. An edge's child is a position in the level below.
///
/// Nodes are numbered as a breadth-first walk meets them, so equal diagrams have equal layers.
#[derive(PartialEq, Eq)]
pub(crate) struct Layers {
    nvars: usize,
    /// The first node of each level, from the root's down to the leaf's, then the node count.
    level_starts: Vec<u32>,
    edge_starts: Vec<u32>,
    edges: Vec<Edge>,
}

type Step<'a, T> = &'a mut dyn FnMut(usize, &[Edge], &[T]) -> Result<T>;

impl HeapBytes for Layers {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.level_starts) + bytes_of(&self.edge_starts) + bytes_of(&self.edges)
    }
}

impl Layers {
    pub fn new(store: &Store, root: NodeId, nvars: usize, meter: &Meter) -> Result<Self> {
        const UNSEEN: u32 = u32::MAX;
        let mut positions = meter.scratch(root as usize + 1, UNSEEN)?;
        let mut queue = meter.scratch(usize::from(root != ZERO), root)?;
        let mut level_starts = meter.filled(nvars + 2, 0)?;
        let mut edge_starts = meter.filled(1, 0)?;
        let mut edges = Vec::new();
        for depth in 0..=nvars {
            let level_end = queue.len();
            level_starts[depth + 1] = level_end as u32;
            for next in level_starts[depth] as usize..level_end {
                for &Edge { label, child } in store.edges(queue[next]) {
                    let position = &mut positions[child as usize];
                    if *position == UNSEEN {
                        *position = (queue.len() - level_end) as u32;
                        meter.push(&mut queue, child)?;
                    }
                    meter.push(&mut edges, Edge { label, child: *position })?;
                }
                meter.push(&mut edge_starts, edges.len() as u32)?;
                meter.work.spend(8 * store.edges(queue[next]).len())?;
            }
        }
        Ok(Self { nvars, level_starts, edge_starts, edges })
    }

    /// The diagram whose root `make` adds to an empty store.
    pub fn build(
        nvars: usize,
        meter: &Meter,
        make: impl FnOnce(&mut Store) -> Result<NodeId>,
    ) -> Result<Self> {
        meter.scope(|| {
            let mut store = Store::new()?;
            let root = make(&mut store)?;
            Self::new(&store, root, nvars, meter)
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let meter = Meter::unlimited();
        Ok(Self {
            nvars: self.nvars,
            level_starts: meter.copied(&self.level_starts)?,
            edge_starts: meter.copied(&self.edge_starts)?,
            edges: meter.copied(&self.edges)?,
        })
    }

    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// Whether this is the zero ideal, or the empty set.
    pub fn is_empty(&self) -> bool {
        self.node_count() == 0
    }

    pub fn node_count(&self) -> usize {
        self.edge_starts.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The number, counted from the root, of the first node of `level`.
    pub fn first_node(&self, level: usize) -> usize {
        self.level_starts[self.nvars - level] as usize
    }

    pub fn width(&self, level: usize) -> usize {
        self.level_starts[self.nvars - level + 1] as usize - self.first_node(level)
    }

    #[inline]
    pub fn edges(&self, level: usize, position: u32) -> &[Edge] {
        &self.edges[self.edge_numbers(level, position)]
    }

    #[inline]
    pub(super) fn edge_numbers(&self, level: usize, position: u32) -> Range<usize> {
        let node = self.first_node(level) + position as usize;
        self.edge_starts[node] as usize..self.edge_starts[node + 1] as usize
    }

    #[inline]
    pub(super) fn edge(&self, number: usize) -> Edge {
        self.edges[number]
    }

    /// The edges of each node of `level`.
    pub fn nodes(&self, level: usize) -> impl Iterator<Item = &[Edge]> {
        (0..self.width(level) as u32).map(move |position| self.edges(level, position))
    }

    /// The edges of all the nodes of `level`.
    pub fn level_edges(&self, level: usize) -> &[Edge] {
        let first = self.first_node(level);
        &self.edges
            [self.edge_starts[first] as usize..self.edge_starts[first + self.width(level)] as usize]
    }

    /// Each edge as source, label and target, with nodes numbered from the root.
    pub fn numbered_edges(&self) -> impl Iterator<Item = [usize; 3]> {
        (1..=self.nvars).rev().flat_map(move |level| {
            let below = self.first_node(level - 1);
            let sources = (self.first_node(level)..).zip(self.nodes(level));
            sources.flat_map(move |(source, edges)| {
                edges
                    .iter()
                    .map(move |edge| [source, edge.label as usize, below + edge.child as usize])
            })
        })
    }

    /// The largest label of `level`: the largest exponent of its variable in a minimal generator.
    pub fn max_label(&self, level: usize) -> u32 {
        self.level_edges(level).iter().map(|edge| edge.label).fold(0, u32::max)
    }

    /// A memoised pass from the leaf up, which keeps two levels of values at a time.
    ///
    /// `step` gets a node's level, its edges and the values of the level below. The result is
    /// the root's value, or `None` if there is no root.
    pub fn fold<T: HeapBytes>(
        &self,
        leaf: T,
        meter: &Meter,
        mut step: impl FnMut(usize, &[Edge], &[T]) -> Result<T>,
    ) -> Result<Option<T>> {
        self.fold_dyn(leaf, meter, &mut step)
    }

    /// One copy for each type of value, instead of one for each pass.
    #[inline(never)]
    fn fold_dyn<T: HeapBytes>(
        &self,
        leaf: T,
        meter: &Meter,
        step: Step<'_, T>,
    ) -> Result<Option<T>> {
        if self.is_empty() {
            return Ok(None);
        }
        meter.charge(leaf.heap_bytes())?;
        let mut below = meter.collect(std::iter::once(leaf))?;
        for level in 1..=self.nvars {
            let mut values = meter.with_capacity(self.width(level))?;
            for edges in self.nodes(level) {
                meter.work.spend(24 * edges.len())?;
                let value = step(level, edges, &below)?;
                meter.charge(value.heap_bytes())?;
                values.push(value);
            }
            meter.discard(std::mem::replace(&mut below, values));
        }
        Ok(below.pop())
    }

    /// A pass that makes a node of each node. `step` gets the level, and the node's edges with
    /// their children already replaced.
    pub fn rebuild(
        &self,
        meter: &Meter,
        mut step: impl FnMut(usize, &mut Vec<Edge>) -> Result<NodeId>,
    ) -> Result<NodeId> {
        let mut mapped = Vec::new();
        let root = self.fold(LEAF, meter, |level, edges, below| {
            mapped.clear();
            meter.reserve(&mut mapped, edges.len())?;
            let replace = |edge: &Edge| Edge { child: below[edge.child as usize], ..*edge };
            mapped.extend(edges.iter().map(replace));
            step(level, &mut mapped)
        })?;
        Ok(root.unwrap_or(ZERO))
    }

    /// Copies the diagram into a store.
    pub fn import(&self, store: &mut Store, meter: &Meter) -> Result<NodeId> {
        self.rebuild(meter, |_, edges| store.intern(edges, meter))
    }

    /// The number of paths from the root to the leaf.
    pub fn path_count(&self, meter: &Meter) -> Result<Integer> {
        self.weighted_path_count(|_, _| 1, meter)
    }

    /// The sum, over the paths, of the product of a weight for each variable and label.
    pub fn weighted_path_count(
        &self,
        weight: impl Fn(usize, u32) -> i64,
        meter: &Meter,
    ) -> Result<Integer> {
        let paths = self.fold(Integer::ONE, meter, |level, edges, below| {
            edges.iter().try_fold(Integer::ZERO, |sum, edge| {
                sum.plus(&below[edge.child as usize].times(weight(level - 1, edge.label))?)
            })
        })?;
        Ok(paths.unwrap_or(Integer::ZERO))
    }
}
