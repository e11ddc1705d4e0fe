//! Minimal generators, as a diagram of a set: its paths are exactly the generators.

use crate::Result;
use crate::memory::Meter;
use crate::store::{Apply, Edge, LEAF, Layers, NodeId, Pair, Recurrence, Store, Task, ZERO, quo};

/// The members of a set that lie outside an ideal.
struct Outside;

impl Recurrence for Outside {
    fn shortcut(&self, (set, ideal): Pair) -> Option<NodeId> {
        match ideal {
            ZERO => Some(set),
            // A set that is the same node as an ideal is that ideal's Janet-like basis.
            _ if set == ZERO || set == ideal => Some(ZERO),
            _ => None,
        }
    }

    fn split(
        &self,
        set: &[Edge],
        ideal: &[Edge],
        mut task: impl FnMut(Task) -> Result<()>,
    ) -> Result<()> {
        set.iter().try_for_each(|&Edge { label, child }| {
            task(Task { label, pair: (child, quo(ideal, label).unwrap_or(ZERO)) })
        })
    }
}

/// The generators with a given last exponent are those of its quotient that the quotient before
/// it lacks.
pub(crate) fn minimal_generators(ideal: &Layers, meter: &Meter) -> Result<Layers> {
    Layers::build(ideal.nvars(), meter, |store| add_generators(store, ideal, meter))
}

fn add_generators(store: &mut Store, ideal: &Layers, meter: &Meter) -> Result<NodeId> {
    let mut outside = Apply::new(Outside);
    let (mut ideal_edges, mut set_edges) = (Vec::new(), Vec::new());
    let root = ideal.fold((LEAF, LEAF), meter, |_, edges, below| {
        ideal_edges.clear();
        set_edges.clear();
        let mut previous = ZERO;
        for &Edge { label, child } in edges {
            let (quotient, generators) = below[child as usize];
            let new = outside.run(store, (generators, previous), meter)?;
            meter.push(&mut ideal_edges, Edge { label, child: quotient })?;
            meter.push(&mut set_edges, Edge { label, child: new })?;
            previous = quotient;
        }
        Ok((store.intern(&ideal_edges, meter)?, store.intern(&set_edges, meter)?))
    })?;
    Ok(root.map_or(ZERO, |(_, set)| set))
}
