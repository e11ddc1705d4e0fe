//! The product of two ideals.

use super::colon_pass::relabel;
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::diagram::Lattice;
use crate::store::{Apply, Edge, LEAF, NodeId, Pair, Recurrence, Store, Task, ZERO};

/// The product of two diagrams. Its quotient at `e` is the sum of the products of the quotients whose labels add up to `e` or
/// less. Labels of the result may pass the largest exponent.
pub(crate) struct Product {
    sum: Apply<Lattice>,
}

impl Product {
    pub fn new() -> Self {
        Self { sum: Apply::new(Lattice::Sum) }
    }
}

impl Recurrence for Product {
    fn shortcut(&self, (a, b): Pair) -> Option<NodeId> {
        matches!(a.min(b), ZERO | LEAF).then_some(a.min(b))
    }

    fn split(
        &self,
        a: &[Edge],
        b: &[Edge],
        mut task: impl FnMut(Task) -> Result<()>,
    ) -> Result<()> {
        a.iter().flat_map(|x| b.iter().map(move |y| (x, y))).try_for_each(|(x, y)| {
            let pair = (x.child.min(y.child), x.child.max(y.child));
            task(Task { label: x.label + y.label, pair })
        })
    }

    fn join(
        &mut self,
        store: &mut Store,
        _: Pair,
        results: &mut Vec<Edge>,
        meter: &Meter,
    ) -> Result<NodeId> {
        meter.sort_by_key(results, |edge| edge.label)?;
        let mut so_far = ZERO;
        for edge in results.iter_mut() {
            so_far = self.sum.run(store, (so_far, edge.child), meter)?;
            edge.child = so_far;
        }
        relabel(store, results, |label| label, meter)
    }
}
