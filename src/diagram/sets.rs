//! Passes over diagrams of sets, whose paths are the members.

use super::lattice::{Lattice, merge};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::store::{Apply, Edge, Layers, NodeId, Pair, Recurrence, Store, Task, ZERO};

struct Union;

impl Recurrence for Union {
    fn shortcut(&self, pair: Pair) -> Option<NodeId> {
        Lattice::Sum.shortcut(pair)
    }

    fn split(&self, a: &[Edge], b: &[Edge], task: impl FnMut(Task) -> Result<()>) -> Result<()> {
        merge(a, b).try_for_each(task)
    }
}

fn transform(
    set: &Layers,
    meter: &Meter,
    mut step: impl FnMut(&mut Store, usize, &mut Vec<Edge>) -> Result<NodeId>,
) -> Result<Layers> {
    Layers::build(set.nvars(), meter, |store| {
        set.rebuild(meter, |level, edges| step(store, level, edges))
    })
}

/// The members whose exponent is positive for exactly the variables that `support` accepts.
pub(crate) fn with_support(
    set: &Layers,
    support: impl Fn(usize) -> bool,
    meter: &Meter,
) -> Result<Layers> {
    transform(set, meter, |store, level, edges| {
        edges.retain(|edge| (edge.label > 0) == support(level - 1));
        store.intern_set(edges, meter)
    })
}

/// The members with their positive exponents set to 1.
pub(crate) fn supports(set: &Layers, meter: &Meter) -> Result<Layers> {
    let mut union = Apply::new(Union);
    transform(set, meter, |store, _, edges| {
        let mut positive = ZERO;
        for edge in edges.drain(edges.partition_point(|edge| edge.label == 0)..) {
            positive = union.run(store, (positive, edge.child), meter)?;
        }
        meter.push(edges, Edge { label: 1, child: positive })?;
        store.intern_set(edges, meter)
    })
}

/// The diagram of the ideal that the members generate.
pub(crate) fn generated_ideal(set: &Layers, meter: &Meter) -> Result<Layers> {
    let mut sum = Apply::new(Lattice::Sum);
    transform(set, meter, |store, _, edges| {
        let mut so_far = ZERO;
        for edge in edges.iter_mut() {
            so_far = sum.run(store, (so_far, edge.child), meter)?;
            edge.child = so_far;
        }
        store.intern_chain(edges, meter)
    })
}
