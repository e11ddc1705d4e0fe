//! The quotients along one path through an ideal, from its diagram or from its generators.

use crate::algebra::dimension::best_scores;
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::{Table, support};
use crate::store::{Layers, quo};

/// More than any degree, and small enough to be added up over all variables.
pub(super) const UNBOUNDED: i128 = 1 << 100;

/// A quotient is a number, which means something only at its own level.
pub(crate) enum Quotients {
    /// The number is a node, or the level's width for the zero ideal.
    Diagram { layers: Layers, reach: Vec<Vec<Option<i128>>> },
    /// The number says how many of `rows`, from the first, generate the quotient. Each comes with
    /// its first two variables.
    Generators { table: Table, rows: Vec<(usize, [usize; 2])>, bounds: Vec<Option<u32>> },
}

/// The highest degree that a variable adds, with exponents up to `top`.
fn gain(weight: i128, top: Option<u32>) -> i128 {
    top.map_or(UNBOUNDED * weight.signum(), |top| weight * i128::from(top)).max(0)
}

impl Quotients {
    pub fn of_diagram(layers: Layers, weights: &[i128], meter: &Meter) -> Result<Self> {
        let reach = best_scores(&layers, |variable, top| gain(weights[variable], top), meter)?;
        Ok(Self::Diagram { layers, reach })
    }

    pub fn of_generators(table: Table, meter: &Meter) -> Result<Self> {
        let rows = meter.collect(table.rows().enumerate().map(|(row, exps)| {
            let mut variables = support(exps);
            (row, [(); 2].map(|()| variables.next().unwrap_or(usize::MAX)))
        }))?;
        Ok(Self::Generators { bounds: meter.filled(table.nvars(), None)?, table, rows })
    }

    pub(super) fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(match self {
            Self::Diagram { layers, reach } => {
                Self::Diagram { layers: layers.try_clone()?, reach: meter.copied_rows(reach)? }
            }
            Self::Generators { table, rows, bounds } => Self::Generators {
                table: table.try_clone(meter)?,
                rows: meter.copied(rows)?,
                bounds: meter.copied(bounds)?,
            },
        })
    }

    pub(super) fn root(&self) -> usize {
        match self {
            Self::Diagram { .. } => 0,
            Self::Generators { table, .. } => table.len(),
        }
    }

    /// The work of a step from this quotient.
    pub(super) fn price(&self, quotient: usize) -> usize {
        match self {
            Self::Diagram { .. } => 24,
            Self::Generators { bounds, .. } => 24 + 6 * quotient + 2 * bounds.len(),
        }
    }

    /// The least exponent of the quotient's last variable that is in it, if there is one.
    pub(super) fn bound(&self, variable: usize, quotient: usize) -> Option<u32> {
        match self {
            Self::Diagram { layers, .. } if quotient == layers.width(variable + 1) => None,
            Self::Diagram { layers, reach } => {
                let last = layers.edges(variable + 1, quotient as u32).last()?;
                reach[variable][last.child as usize].is_none().then_some(last.label)
            }
            Self::Generators { table, rows, .. } => {
                let powers = rows[..quotient].iter().filter(|row| row.1[0] == variable);
                powers.map(|row| table.row(row.0)[variable] as u32).min()
            }
        }
    }

    pub(super) fn descend(&mut self, variable: usize, quotient: usize, exponent: u32) -> usize {
        match self {
            Self::Diagram { layers, .. } => {
                let is_zero = quotient == layers.width(variable + 1);
                let edges = if is_zero { &[] } else { layers.edges(variable + 1, quotient as u32) };
                quo(edges, exponent).map_or(layers.width(variable), |child| child as usize)
            }
            Self::Generators { table, rows, .. } => {
                let mut kept = 0;
                for next in 0..quotient {
                    let divides = table.row(rows[next].0)[variable] as u32 <= exponent;
                    rows.swap(kept, next);
                    kept += usize::from(divides);
                }
                kept
            }
        }
    }

    /// A bound on the degree outside a quotient in so many variables. It is exact for a diagram
    /// and weights that are not negative.
    pub(super) fn reach(&mut self, weights: &[i128], quotient: usize) -> i128 {
        let nvars = weights.len();
        match self {
            Self::Diagram { reach, .. } => reach[nvars][quotient].unwrap_or(-UNBOUNDED),
            Self::Generators { table, rows, bounds } => {
                bounds.fill(None);
                for &(row, [first, _]) in rows[..quotient].iter().filter(|row| row.1[1] >= nvars) {
                    let top = table.row(row)[first] as u32 - 1;
                    bounds[first] = Some(bounds[first].map_or(top, |old| old.min(top)));
                }
                weights.iter().zip(bounds).map(|(&weight, top)| gain(weight, *top)).sum()
            }
        }
    }
}
