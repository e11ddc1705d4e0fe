//! Ideals made by changing each exponent: radicals, localisations, and colons by a monomial.

use super::colon_pass::relabel;
use crate::algebra::route::{MinimalGenerators, Router, minimal_rows};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::ideal::Presentation;
use crate::store::{Layers, ZERO, quo};

pub(super) fn image(
    generators: &Table,
    map: &dyn Fn(usize, u32) -> u32,
    meter: &Meter,
) -> Result<Table> {
    meter.scope(|| {
        let mut images = Table::with_capacity(generators.nvars(), generators.len(), meter)?;
        for row in generators.rows() {
            images.push(row.iter().enumerate().map(|(v, &e)| map(v, e as u32) as i32), meter)?;
        }
        minimal_rows(&images, meter)
    })
}

impl Router<'_> {
    /// The ideal of the generators' images under a map that rises in each variable's exponent.
    pub fn map(
        self,
        ideal: &Presentation,
        map: &dyn Fn(usize, u32) -> u32,
    ) -> Result<Presentation> {
        let meter = self.meter;
        Ok(match ideal {
            Presentation::Generators(table) => {
                let is_fixed =
                    |row: &[i32]| (0..row.len()).all(|v| map(v, row[v] as u32) == row[v] as u32);
                let is_same = table.rows().all(is_fixed);
                Presentation::Generators(if is_same {
                    table.try_clone(meter)
                } else {
                    image(table, map, meter)
                }?)
            }
            Presentation::Diagram(layers) => {
                Presentation::Diagram(Layers::build(layers.nvars(), meter, |store| {
                    layers.rebuild(meter, |level, edges| {
                        relabel(store, edges, |e| map(level - 1, e), meter)
                    })
                })?)
            }
        })
    }

    pub fn radical(self, ideal: &Presentation) -> Result<Presentation> {
        self.map(ideal, &|_, e| e.min(1))
    }

    /// The ideal has a variable at least.
    pub fn quotient(self, ideal: &Presentation, exponent: u32) -> Result<Presentation> {
        let meter = self.meter;
        let last = ideal.nvars() - 1;
        match ideal {
            Presentation::Diagram(layers) => Layers::build(last, meter, |store| {
                let root = layers.import(store, meter)?;
                Ok(quo(store.edges(root), exponent).unwrap_or(ZERO))
            })
            .map(Presentation::Diagram),
            Presentation::Generators(table) => {
                let mut quotient = MinimalGenerators::new(last, meter)?;
                for row in table.rows().filter(|row| row[last] as u32 <= exponent) {
                    quotient.add(row[..last].iter().copied())?;
                }
                quotient.finish().map(Presentation::Generators)
            }
        }
    }

    /// The ideal with the variables outside a prime set to 1.
    pub(crate) fn localise(self, ideal: &Presentation, prime: &[i32]) -> Result<Presentation> {
        self.map(ideal, &|variable, e| if prime[variable] > 0 { e } else { 0 })
    }
}
