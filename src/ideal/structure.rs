//! What an ideal is made of: its generators, its diagram and their sizes.

use std::convert::identity;

use super::form::generators_of;
use super::{Answering, Body, Ideal};
use crate::base::error::Result;
use crate::base::exponent::{check_range, check_variables};
use crate::base::integer::Integer;
use crate::base::limits::DEFAULT_MEMORY_LIMIT;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::diagram::{Diagram, generated_ideal};
use crate::list::Monomials;
use crate::store::Layers;

/// The paper's measures of a diagram. All are 0 for the zero ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Sizes {
    /// The nodes, with the root and the one leaf.
    pub nodes: usize,
    /// The edges: the paper's size.
    pub edges: usize,
    /// The most nodes at one depth.
    pub width: usize,
    /// The most edges out of one node.
    pub branching: usize,
    /// The machine words of the sequential form: one a node and two an edge.
    pub words: usize,
}

impl Ideal {
    /// The minimal generators, in rising lexicographic order with the last variable the most
    /// significant.
    pub fn generators(&self) -> Result<Monomials> {
        self.metered(|meter| self.generators_under(meter))
    }

    pub(crate) fn generators_under(&self, meter: &Meter) -> Result<Monomials> {
        match self.answering() {
            Answering::Diagram(diagram) => {
                Monomials::paths(generators_of(diagram, meter)?, identity)
            }
            Answering::Indexed(indexed) => {
                Monomials::table(indexed.table(&self.watched_meter(usize::MAX))?)
            }
        }
    }

    /// The minimal Janet-like basis, in the order of [`generators`](Self::generators).
    pub fn janet_basis(&self) -> Result<Monomials> {
        Monomials::paths(self.metered(|meter| self.layers(meter))?, identity)
    }

    /// The sizes of the diagram.
    pub fn sizes(&self) -> Result<Sizes> {
        let layers = self.metered(|meter| self.layers(meter))?;
        let nodes = layers.node_count();
        let edges = layers.edge_count();
        let levels = || 0..=self.nvars;
        let out_degrees = levels().flat_map(|level| layers.nodes(level)).map(<[_]>::len);
        Ok(Sizes {
            nodes,
            edges,
            width: levels().map(|level| layers.width(level)).fold(0, usize::max),
            branching: out_degrees.fold(0, usize::max),
            words: nodes + 2 * edges,
        })
    }

    /// The edges of the ideal tree, which is the diagram without sharing. Its paths are the
    /// [`janet_basis`](Self::janet_basis).
    pub fn tree_edges(&self) -> Result<Integer> {
        self.metered(|meter| {
            let layers = self.layers(meter)?;
            let edges = layers.fold(Integer::ZERO, meter, |_, edges, below| {
                let branches = Integer::from(edges.len() as i64);
                edges.iter().try_fold(branches, |sum, edge| sum.plus(&below[edge.child as usize]))
            })?;
            Ok(edges.unwrap_or(Integer::ZERO))
        })
    }

    /// The diagram's edges as vectors `[source, label, target]`, by rising source and label.
    ///
    /// Nodes are numbered depth by depth: the root is 0, and the leaf is the last.
    pub fn edges(&self) -> Result<Monomials> {
        self.metered(|meter| {
            let layers = self.layers(meter)?;
            let mut table = Table::with_capacity(3, layers.edge_count(), meter)?;
            layers
                .numbered_edges()
                .try_for_each(|edge| table.push(edge.map(|n| n as i32), meter))?;
            Monomials::table(table)
        })
    }

    /// The ideal that the paths of a diagram generate, from edges as [`edges`](Self::edges) lists
    /// them. Without edges it is the zero ideal.
    pub fn from_edges(nvars: usize, edges: &[[i32; 3]]) -> Result<Self> {
        check_variables(nvars)?;
        check_range(edges.as_flattened())?;
        // Whatever diagram has been written must fit again.
        let memory = DEFAULT_MEMORY_LIMIT.saturating_add(edges.len().saturating_mul(1024));
        let meter = Meter::new(memory);
        let ideal = generated_ideal(&Layers::from_numbered_edges(nvars, edges, &meter)?, &meter)?;
        let diagram = Diagram::from_layers(&ideal, memory, &meter)?;
        Ok(Self::from_body(Body::Diagram(diagram), nvars))
    }
}
