//! Sum and intersection: both act on each quotient by itself.

use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::store::{Edge, NodeId, Pair, Recurrence, Store, Task, ZERO};

#[derive(Clone, Copy)]
pub(crate) enum Lattice {
    Sum,
    Intersection,
}

/// Each label of either node, in order, with the child that each node has at exactly that label.
pub(crate) fn merge<'a>(mut a: &'a [Edge], mut b: &'a [Edge]) -> impl Iterator<Item = Task> {
    std::iter::from_fn(move || {
        let label = a.first().into_iter().chain(b.first()).map(|edge| edge.label).min()?;
        let take = |edges: &mut &'a [Edge]| match **edges {
            [first, ref rest @ ..] if first.label == label => {
                *edges = rest;
                first.child
            }
            _ => ZERO,
        };
        Some(Task { label, pair: (take(&mut a), take(&mut b)) })
    })
}

impl Recurrence for Lattice {
    fn shortcut(&self, (a, b): Pair) -> Option<NodeId> {
        (a == b || a == ZERO || b == ZERO).then(|| match self {
            Self::Sum => a.max(b),
            Self::Intersection => a.min(b),
        })
    }

    fn split(
        &self,
        a: &[Edge],
        b: &[Edge],
        mut task: impl FnMut(Task) -> Result<()>,
    ) -> Result<()> {
        let or = |child, previous| if child == ZERO { previous } else { child };
        let mut left = ZERO;
        let mut right = ZERO;
        merge(a, b).try_for_each(|Task { label, pair }| {
            (left, right) = (or(pair.0, left), or(pair.1, right));
            // Both operations commute, so one order serves in the memo.
            task(Task { label, pair: (left.min(right), left.max(right)) })
        })
    }

    fn join(
        &mut self,
        store: &mut Store,
        _: Pair,
        results: &mut Vec<Edge>,
        meter: &Meter,
    ) -> Result<NodeId> {
        store.intern_chain(results, meter)
    }
}
