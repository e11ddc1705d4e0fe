//! Minimal generators, as a diagram of a set: its paths are exactly the generators.

use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::store::{Apply, Edge, Layers, NodeId, Pair, Recurrence, Store, Task, ZERO};

/// The members of a set that another lacks.
struct Difference;

impl Recurrence for Difference {
    fn shortcut(&self, (a, b): Pair) -> Option<NodeId> {
        if a == b { Some(ZERO) } else { (a == ZERO || b == ZERO).then_some(a) }
    }

    fn split(
        &self,
        a: &[Edge],
        b: &[Edge],
        mut task: impl FnMut(Task) -> Result<()>,
    ) -> Result<()> {
        super::merge(a, b).filter(|both| both.pair.0 != ZERO).try_for_each(&mut task)
    }

    fn join(
        &mut self,
        store: &mut Store,
        (a, _): Pair,
        results: &mut Vec<Edge>,
        meter: &Meter,
    ) -> Result<NodeId> {
        // Often nothing was removed, which saves a look-up.
        if store.edges(a) == results { Ok(a) } else { store.intern_set(results, meter) }
    }
}

/// Generators that are being drawn from a diagram. The nodes and differences so far survive the
/// end of a turn.
pub(crate) struct Extraction {
    store: Store,
    difference: Apply<Difference>,
}

impl Extraction {
    pub fn new() -> Result<Self> {
        Ok(Self { store: Store::new()?, difference: Apply::new(Difference) })
    }

    /// Each call takes the same ideal.
    ///
    /// The generators with a given last exponent are those of its quotient that lie outside the
    /// quotient before it. One that lies inside is a minimal generator there too, so it is enough
    /// to compare the two sets.
    pub fn resume(&mut self, ideal: &Layers, meter: &Meter) -> Result<Layers> {
        let Self { store, difference } = self;
        let root = ideal.rebuild(meter, |_, edges| {
            let mut previous = ZERO;
            for edge in edges.iter_mut() {
                let pair = (edge.child, std::mem::replace(&mut previous, edge.child));
                edge.child = difference.run(store, pair, meter)?;
            }
            store.intern(edges, meter)
        })?;
        meter.scope(|| Layers::new(store, root, ideal.nvars(), meter))
    }
}

pub(crate) fn minimal_generators(ideal: &Layers, meter: &Meter) -> Result<Layers> {
    meter.scope(|| Extraction::new()?.resume(ideal, meter))
}
