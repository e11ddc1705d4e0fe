//! The polarisation by ranks: a variable becomes one for each of its exponents in a generator, and
//! its `k`-th exponent becomes the product of the first `k` of those.

use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::ideal::Presentation;
use crate::list::distinct_exponents;
use crate::store::{Edge, Layers, ZERO, quo};

impl Presentation {
    /// For each variable, 0 and then its exponents in rising order.
    pub(super) fn distinct_exponents(&self, meter: &Meter) -> Result<Vec<Vec<i32>>> {
        match self {
            Self::Generators(table) => distinct_exponents(table, meter),
            Self::Diagram(layers) => distinct_labels(layers, meter),
        }
    }

    pub(crate) fn polarised(&self, exponents: &[Vec<i32>], meter: &Meter) -> Result<Self> {
        let nvars = exponents.iter().map(|column| column.len() - 1).sum();
        Ok(match self {
            Self::Generators(table) => {
                let mut polarised = Table::with_capacity(nvars, table.len(), meter)?;
                for row in table.rows() {
                    let spread = row.iter().zip(exponents).flat_map(|(power, column)| {
                        column[1..].iter().map(move |exponent| i32::from(exponent <= power))
                    });
                    polarised.push(spread, meter)?;
                }
                Self::Generators(polarised)
            }
            Self::Diagram(layers) => Self::Diagram(polarise(layers, exponents, nvars, meter)?),
        })
    }
}

fn distinct_labels(layers: &Layers, meter: &Meter) -> Result<Vec<Vec<i32>>> {
    let mut all = meter.with_capacity(layers.nvars())?;
    for level in 1..=layers.nvars() {
        let mut labels = meter.filled(1, 0)?;
        layers
            .level_edges(level)
            .iter()
            .try_for_each(|e| meter.push(&mut labels, e.label.into()))?;
        meter.sort_words(&mut labels)?;
        labels.dedup();
        all.push(meter.collect(labels.iter().map(|&label| label as i32))?);
    }
    Ok(all)
}

/// A node becomes a chain from the highest rank down, whose state is the highest rank that the
/// variables seen so far allow.
fn polarise(
    layers: &Layers,
    exponents: &[Vec<i32>],
    nvars: usize,
    meter: &Meter,
) -> Result<Layers> {
    Layers::build(nvars, meter, |store| {
        layers.rebuild(meter, |level, edges| {
            let ranks = exponents[level - 1].iter().map(|&e| quo(edges, e as u32).unwrap_or(ZERO));
            let mut states = meter.adopt(meter.collect(ranks)?);
            for rank in 1..states.len() {
                meter.work.spend(32 * states.len())?;
                // Without the variable of this rank, no higher rank is reached.
                let capped = states[rank - 1];
                for state in &mut states[rank..] {
                    let both = [Edge { label: 0, child: capped }, Edge { label: 1, child: *state }];
                    let end = if capped == *state { 1 } else { 2 };
                    *state = store.intern(&both[usize::from(capped == ZERO)..end], meter)?;
                }
            }
            Ok(states[states.len() - 1])
        })
    })
}
