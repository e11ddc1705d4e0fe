//! The node store: a flat arena in which equal nodes are one node.
//!
//! A node's children are older than it, so ids are in topological order. Its level is the number
//! of variables below it: a node of level `k` tests `x_k`, and the leaf has level 0.

mod apply;
mod compact;
mod layers;
mod numbered;
mod walk;

use hashbrown::HashTable;

pub(crate) use apply::{Apply, Pair, Recurrence, Task};
pub(crate) use layers::Layers;
pub(crate) use walk::Walk;

use crate::base::error::{Error, Result};
use crate::base::hash::mix;
use crate::base::meter::{Meter, bytes_of};

pub(crate) type NodeId = u32;

/// The zero ideal, or the empty set, at any level. No edge leads to it.
pub(crate) const ZERO: NodeId = 0;
/// The one leaf: the unit ideal in no variables.
pub(crate) const LEAF: NodeId = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub label: u32,
    pub child: NodeId,
}

/// The paper's `quo`: the child of the last edge whose label is at most `exponent`.
#[inline]
pub(crate) fn quo(edges: &[Edge], exponent: u32) -> Option<NodeId> {
    let count = edges.partition_point(|edge| edge.label <= exponent);
    edges[..count].last().map(|edge| edge.child)
}

#[derive(Clone, Copy)]
struct Unique {
    hash: u32,
    node: NodeId,
}

impl Unique {
    fn hash_of(edges: &[Edge]) -> u32 {
        let word = |edge: &Edge| u64::from(edge.label) << 32 | u64::from(edge.child);
        edges.iter().map(word).fold(0, mix) as u32
    }

    /// The table reads both ends of a 64-bit hash.
    fn widen(hash: u32) -> u64 {
        u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    fn table_hash(&self) -> u64 {
        Self::widen(self.hash)
    }
}

pub(crate) struct Store {
    /// Node `i` owns `edges[starts[i]..starts[i + 1]]`, by rising label.
    starts: Vec<u32>,
    edges: Vec<Edge>,
    unique: HashTable<Unique>,
}

impl Store {
    pub fn new() -> Result<Self> {
        Ok(Self {
            starts: Meter::unlimited().filled(LEAF as usize + 2, 0)?,
            edges: Vec::new(),
            unique: HashTable::new(),
        })
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        let mut copy = Self {
            starts: meter.copied(&self.starts)?,
            edges: meter.copied(&self.edges)?,
            unique: HashTable::new(),
        };
        meter.reserve_table(&mut copy.unique, self.unique.len(), Unique::table_hash)?;
        for &entry in &self.unique {
            (copy.unique).insert_unique(entry.table_hash(), entry, Unique::table_hash);
        }
        Ok(copy)
    }

    /// Counts `ZERO`, `LEAF` and the dead.
    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn max_label(&self) -> u32 {
        self.edges.iter().map(|edge| edge.label).max().unwrap_or(0)
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.starts) + bytes_of(&self.edges) + self.unique.allocation_size()
    }

    #[inline]
    pub fn edges(&self, node: NodeId) -> &[Edge] {
        let node = node as usize;
        &self.edges[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// The one node with these edges.
    #[inline]
    pub fn intern(&mut self, edges: &[Edge], meter: &Meter) -> Result<NodeId> {
        if edges.is_empty() {
            return Ok(ZERO);
        }
        let hash = Unique::hash_of(edges);
        let same = |entry: &Unique| entry.hash == hash && self.edges(entry.node) == edges;
        if let Some(entry) = self.unique.find(Unique::widen(hash), same) {
            return Ok(entry.node);
        }
        let end = self.edges.len() + edges.len();
        if end > i32::MAX as usize {
            return Err(Error::MemoryLimit);
        }
        meter.reserve(&mut self.starts, 1)?;
        meter.reserve_table(&mut self.unique, 1, Unique::table_hash)?;
        meter.extend(&mut self.edges, edges)?;
        let node = self.node_count() as NodeId;
        self.starts.push(end as u32);
        let entry = Unique { hash, node };
        (self.unique).insert_unique(entry.table_hash(), entry, Unique::table_hash);
        Ok(node)
    }

    /// Panics unless every node has rising labels, older children, and no equal node beside it.
    pub fn assert_invariants(&self) {
        for node in LEAF + 1..self.node_count() as NodeId {
            let edges = self.edges(node);
            assert!(edges.windows(2).all(|pair| pair[0].label < pair[1].label));
            assert!(edges.iter().all(|edge| (LEAF..node).contains(&edge.child)));
            let is_equal = |entry: &Unique| self.edges(entry.node) == edges;
            let found = self.unique.find(Unique::widen(Unique::hash_of(edges)), is_equal);
            assert_eq!(found.map(|entry| entry.node), Some(node));
        }
    }

    /// The ideal, or set, of `node` in `levels` more variables.
    pub fn lift(&mut self, node: NodeId, levels: usize, meter: &Meter) -> Result<NodeId> {
        (0..levels).try_fold(node, |child, _| self.intern(&[Edge { label: 0, child }], meter))
    }

    /// The canonical node of a rising chain of quotients, which may repeat and start with zeros.
    pub fn intern_chain(&mut self, edges: &mut Vec<Edge>, meter: &Meter) -> Result<NodeId> {
        let mut previous = ZERO;
        edges.retain(|edge| std::mem::replace(&mut previous, edge.child) != edge.child);
        self.intern(edges, meter)
    }

    /// The node of a set of monomials, whose labels match exactly and whose children may repeat.
    pub fn intern_set(&mut self, edges: &mut Vec<Edge>, meter: &Meter) -> Result<NodeId> {
        edges.retain(|edge| edge.child != ZERO);
        self.intern(edges, meter)
    }
}
