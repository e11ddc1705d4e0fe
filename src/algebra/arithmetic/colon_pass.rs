//! Colon ideals and saturations.

use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::diagram::Lattice;
use crate::store::{Apply, Edge, LEAF, NodeId, Pair, Recurrence, Store, Task, ZERO};

/// The node of a chain of quotients after a rising map of its labels. Where labels meet, the
/// largest quotient stays.
pub(crate) fn relabel(
    store: &mut Store,
    edges: &mut Vec<Edge>,
    map: impl Fn(u32) -> u32,
    meter: &Meter,
) -> Result<NodeId> {
    edges.iter_mut().for_each(|edge| edge.label = map(edge.label));
    edges.dedup_by(|later, earlier| {
        let meet = later.label == earlier.label;
        if meet {
            earlier.child = later.child;
        }
        meet
    });
    store.intern_chain(edges, meter)
}

/// `I : J` for a nonzero `J`. It is the intersection, over the edges `(f, J/f)` of `J`, of `I` with
/// its labels lowered by `f` and each quotient divided by `J/f`.
pub(crate) struct Colon {
    lower: fn(u32, u32) -> u32,
    intersection: Apply<Lattice>,
    edges: Vec<Edge>,
}

impl Colon {
    /// `lower` gives what becomes of an exponent of `I` under an exponent of `J`.
    pub fn new(lower: fn(u32, u32) -> u32) -> Self {
        Self { lower, intersection: Apply::new(Lattice::Intersection), edges: Vec::new() }
    }
}

impl Recurrence for Colon {
    fn shortcut(&self, (ideal, _): Pair) -> Option<NodeId> {
        (ideal == ZERO || ideal == LEAF).then_some(ideal)
    }

    fn split(
        &self,
        ideal: &[Edge],
        by: &[Edge],
        mut task: impl FnMut(Task) -> Result<()>,
    ) -> Result<()> {
        for divisor in by {
            for edge in ideal {
                let label = (self.lower)(edge.label, divisor.label);
                task(Task { label, pair: (edge.child, divisor.child) })?;
            }
        }
        Ok(())
    }

    fn join(
        &mut self,
        store: &mut Store,
        (ideal, _): Pair,
        results: &mut Vec<Edge>,
        meter: &Meter,
    ) -> Result<NodeId> {
        let mut so_far = None;
        for part in results.chunks(store.edges(ideal).len()) {
            self.edges.clear();
            meter.extend(&mut self.edges, part)?;
            let node = relabel(store, &mut self.edges, |label| label, meter)?;
            so_far = Some(self.intersection.run(store, (so_far.unwrap_or(node), node), meter)?);
        }
        Ok(so_far.expect("the divisor is not zero"))
    }
}
