//! Reading a diagram back from its numbered edges.

use super::layers::Layers;
use super::{Edge, LEAF, ZERO};
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;

const MALFORMED: Error = Error::InvalidArgument(
    "the edges must rise by source and label, and each path must take one for each variable",
);

impl Layers {
    /// The inverse of `numbered_edges`. No number is negative.
    pub fn from_numbered_edges(nvars: usize, edges: &[[i32; 3]], meter: &Meter) -> Result<Self> {
        Self::build(nvars, meter, |store| {
            let Some(&[last_source, ..]) = edges.last() else { return Ok(ZERO) };
            let leaf = last_source as usize + 1;
            if leaf > edges.len() || !edges.is_sorted_by(|a, b| a[..2] < b[..2]) {
                return Err(MALFORMED);
            }
            // Each node's level and its name in the store, from the leaf up.
            let mut nodes = meter.filled(leaf + 1, None)?;
            nodes[leaf] = Some((0, LEAF));
            let mut node_edges = Vec::new();
            for node in edges.chunk_by(|a, b| a[0] == b[0]).rev() {
                let target = |edge: &[i32; 3]| nodes.get(edge[2] as usize).copied().flatten();
                let (level, _) = target(&node[0]).ok_or(MALFORMED)?;
                node_edges.clear();
                for edge in node {
                    let (_, child) = target(edge).filter(|to| to.0 == level).ok_or(MALFORMED)?;
                    meter.push(&mut node_edges, Edge { label: edge[1] as u32, child })?;
                }
                nodes[node[0][0] as usize] = Some((level + 1, store.intern(&node_edges, meter)?));
            }
            nodes[0].filter(|root| root.0 == nvars).map(|root| root.1).ok_or(MALFORMED)
        })
    }
}
