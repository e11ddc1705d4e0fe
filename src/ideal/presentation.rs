//! A read-only copy of an ideal, as a diagram or as generators. The algebra works on these, and returns them.

use std::convert::identity;

use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Meter};
use crate::base::table::{Table, last_variable_first, support};
use crate::diagram::{layers_of, minimal_generators};
use crate::list::Monomials;
use crate::store::{Layers, quo};

pub(crate) enum Presentation {
    /// In the caller's order of the variables.
    Diagram(Layers),
    /// The minimal ones.
    Generators(Table),
}

impl HeapBytes for Presentation {
    fn heap_bytes(&self) -> usize {
        match self {
            Self::Diagram(layers) => layers.heap_bytes(),
            Self::Generators(table) => table.heap_bytes(),
        }
    }
}

impl Presentation {
    pub fn unit(nvars: usize, meter: &Meter) -> Result<Self> {
        let mut one = Table::new(nvars);
        one.push(std::iter::repeat_n(0, nvars), meter)?;
        Self::Generators(one).diagram(meter).map(Self::Diagram)
    }

    pub fn nvars(&self) -> usize {
        match self {
            Self::Diagram(layers) => layers.nvars(),
            Self::Generators(table) => table.nvars(),
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Self::Diagram(layers) => layers.is_empty(),
            Self::Generators(table) => table.len() == 0,
        }
    }

    /// The number of the diagram's edges, or of the generators.
    pub fn size(&self) -> usize {
        match self {
            Self::Diagram(layers) => layers.edge_count(),
            Self::Generators(table) => table.len(),
        }
    }

    pub fn diagram(&self, meter: &Meter) -> Result<Layers> {
        match self {
            Self::Diagram(layers) => meter.scope(|| layers.try_clone()),
            Self::Generators(table) => layers_of(table.batch(), meter),
        }
    }

    pub fn generators(&self, meter: &Meter) -> Result<Table> {
        self.generators_up_to(usize::MAX, meter)
    }

    pub fn generators_up_to(&self, most: usize, meter: &Meter) -> Result<Table> {
        meter.scope(|| match self {
            Self::Generators(table) if table.len() > most => Err(Error::MemoryLimit),
            Self::Generators(table) => table.try_clone(meter),
            Self::Diagram(layers) => {
                let set = minimal_generators(layers, meter)?;
                if set.path_count(meter)?.to_usize().is_none_or(|count| count > most) {
                    return Err(Error::MemoryLimit);
                }
                Monomials::paths(set, identity)?.into_table(|_, e| e, meter)
            }
        })
    }

    /// The minimal generator that lists give first. The zero ideal gives the empty vector.
    pub fn first_generator(&self, meter: &Meter) -> Result<Vec<i32>> {
        match self {
            Self::Diagram(_) => {
                let mut paths = Monomials::paths(self.diagram(meter)?, identity)?;
                meter.copied(paths.advance().unwrap_or_default())
            }
            Self::Generators(table) => {
                meter.copied(table.rows().min_by(last_variable_first).unwrap_or_default())
            }
        }
    }

    /// The least common multiple of the minimal generators.
    pub fn lcm(&self, meter: &Meter) -> Result<Vec<i32>> {
        match self {
            Self::Diagram(layers) => {
                meter.collect((0..layers.nvars()).map(|v| layers.max_label(v + 1) as i32))
            }
            Self::Generators(table) => table.lcm(meter),
        }
    }

    /// For each variable, the exponent of its least power in the ideal, if there is one.
    pub fn powers(&self, meter: &Meter) -> Result<Vec<Option<u32>>> {
        let mut powers = meter.filled(self.nvars(), None)?;
        match self {
            Self::Diagram(layers) => {
                let one = |node: Option<u32>, level| quo(layers.edges(level, node?), 0);
                // Which nodes of the level below are the unit ideal, and the nodes on the path of 1.
                let mut is_unit = meter.filled(1, true)?;
                let mut path =
                    meter.filled(layers.nvars() + 1, (!layers.is_empty()).then_some(0))?;
                (1..=layers.nvars())
                    .rev()
                    .for_each(|level| path[level - 1] = one(path[level], level));
                for level in 1..=layers.nvars() {
                    let edges = path[level].map_or(&[][..], |node| layers.edges(level, node));
                    let last = edges.last().filter(|edge| is_unit[edge.child as usize]);
                    powers[level - 1] = last.map(|edge| edge.label);
                    let mut above = meter.with_capacity(layers.width(level))?;
                    let firsts = layers.nodes(level).map(|edges| edges[0]);
                    above
                        .extend(firsts.map(|edge| edge.label == 0 && is_unit[edge.child as usize]));
                    meter.discard(std::mem::replace(&mut is_unit, above));
                }
            }
            Self::Generators(table) => {
                for row in table.rows() {
                    let mut variables = support(row);
                    match (variables.next(), variables.next()) {
                        (None, _) => powers.fill(Some(0)),
                        (Some(variable), None) => powers[variable] = Some(row[variable] as u32),
                        _ => {}
                    }
                }
            }
        }
        Ok(powers)
    }
}
