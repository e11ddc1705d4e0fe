//! The diagram of many generators at once, as a sum along their prefix tree. That is faster than
//! inserting them one by one, and does not depend on their order.

use super::lattice::Lattice;
use crate::base::error::Result;
use crate::base::exponent::{Batch, Exponent, label, union};
use crate::base::meter::Meter;
use crate::store::{Apply, Edge, LEAF, Layers, NodeId, Store, ZERO};

/// A diagram that is being built. The nodes and sums so far survive the end of a turn.
pub(crate) struct Construction {
    store: Store,
    sum: Apply<Lattice>,
}

impl Construction {
    pub fn new() -> Result<Self> {
        Ok(Self { store: Store::new()?, sum: Apply::new(Lattice::Sum) })
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes() + self.sum.bytes()
    }

    /// Each call takes the same generators.
    pub fn resume<E: Exponent>(&mut self, batch: Batch<'_, E>, meter: &Meter) -> Result<Layers> {
        let root = build(&mut self.store, batch, &mut self.sum, meter)?;
        meter.scope(|| Layers::new(&self.store, root, batch.nvars, meter))
    }
}

/// The root of the ideal that `batch` generates. `sum` is the recurrence [`Lattice::Sum`].
pub(super) fn build<E: Exponent>(
    store: &mut Store,
    batch: Batch<'_, E>,
    sum: &mut Apply<Lattice>,
    meter: &Meter,
) -> Result<NodeId> {
    let nvars = batch.nvars;
    let root_first = |position: u32| batch.get(position as usize).iter().rev().map(|&e| label(e));
    // The first exponents, packed into a word, settle most comparisons.
    let width = (label(union(batch.exps)) | 1).ilog2() as usize + 1;
    let pack = |word: u64, exponent: u32| word << width | u64::from(exponent);
    let key = |position: usize| root_first(position as u32).take(64 / width).fold(0, pack);
    let order = meter.scope(|| {
        let keys = meter.collect((0..batch.count).map(key))?;
        meter.order_by(batch.count, &|a, b| {
            keys[a as usize].cmp(&keys[b as usize]).then_with(|| root_first(a).cmp(root_first(b)))
        })
    })?;

    // The nodes along the current generator's path are open. Their edges lie on one stack, and
    // those of the node that tests variable `v` start at `bases[v]`.
    let mut edges: Vec<Edge> = Vec::new();
    let mut bases = meter.filled(nvars, 0)?;
    for (rank, &position) in order.iter().enumerate() {
        let exps = batch.get(position as usize);
        let shared = order.get(rank + 1).map(|&next| {
            root_first(position).zip(root_first(next)).take_while(|(a, b)| a == b).count()
        });
        if shared == Some(nvars) {
            continue;
        }
        // The next generator leaves this path at the node of this variable, which stays open.
        let fork = shared.map(|shared| nvars - 1 - shared);
        meter.work.spend(16 * fork.unwrap_or(nvars) + nvars)?;
        let mut child = LEAF;
        for variable in 0..nvars {
            let base = bases[variable];
            let previous = edges[base..].last().map_or(ZERO, |edge| edge.child);
            child = sum.run(store, (previous, child), meter)?;
            if child != previous {
                meter.push(&mut edges, Edge { label: label(exps[variable]), child })?;
            }
            if fork == Some(variable) {
                bases[..variable].fill(edges.len());
                break;
            }
            child = store.intern(&edges[base..], meter)?;
            edges.truncate(base);
        }
        if fork.is_none() {
            return Ok(child);
        }
    }
    Ok(ZERO)
}
