//! The Alexander dual, which has the same diagram with every node turned around.

use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::store::{Edge, LEAF, Layers, NodeId, Store, ZERO};

/// A divisor `m` of the point is in the dual exactly when `point / m` is outside the ideal.
/// `point` gives each variable's exponent, which is at least its largest label.
pub(crate) fn alexander_dual(
    store: &mut Store,
    ideal: &Layers,
    point: impl Fn(usize) -> u32,
    meter: &Meter,
) -> Result<NodeId> {
    // The dual of the zero ideal at each level.
    let mut units = meter.filled(ideal.nvars() + 1, LEAF)?;
    for level in 1..units.len() {
        units[level] = store.lift(units[level - 1], 1, meter)?;
    }
    let mut turned = Vec::new();
    let root = ideal.fold(ZERO, meter, |level, edges, below| {
        turned.clear();
        meter.reserve(&mut turned, edges.len() + 1)?;
        let mut label = 0;
        for edge in edges.iter().rev() {
            turned.push(Edge { label, child: below[edge.child as usize] });
            label = point(level - 1) - edge.label + 1;
        }
        if edges[0].label > 0 {
            turned.push(Edge { label, child: units[level - 1] });
        }
        store.intern_chain(&mut turned, meter)
    })?;
    Ok(root.unwrap_or(units[ideal.nvars()]))
}
