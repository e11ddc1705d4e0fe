//! The Betti numbers in one multidegree.
//!
//! Each generator that divides the multidegree gives a set: the variables in which the two agree.
//! The Betti numbers are those of the squarefree ideal of these sets at the product of its
//! variables. By Hochster's formula they are the homology of the complex of the sets that contain
//! none of them. Moves that keep this homology leave little or nothing for linear algebra.

use super::rank::BoundaryRanks;
use crate::algebra::route::minimal_rows;
use crate::base::bits::bits;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::table::Table;
use crate::list::Packed;
use crate::{Error, Result};

const TOO_LARGE: Error = Error::InvalidArgument(
    "a Betti number needs a complex that keeps over 64 vertices and over 64 facets",
);

pub(super) struct Homology<'a> {
    generators: &'a Packed,
    sets: Vec<u64>,
    scratch: Vec<u64>,
    ranks: BoundaryRanks<'a>,
    /// Homological degrees, with their nonzero Betti numbers.
    numbers: Vec<(usize, usize)>,
    meter: &'a Meter,
}

fn members(set: u64) -> impl Iterator<Item = u64> {
    bits([set]).map(|bit| 1 << bit)
}

fn union(sets: &[u64]) -> u64 {
    sets.iter().fold(0, |all, set| all | set)
}

/// Adds a set to an antichain, unless it contains one of them.
fn add_minimal(sets: &mut Vec<u64>, new: u64) {
    if sets.iter().all(|set| set & !new != 0) {
        sets.retain(|set| new & !set != 0);
        sets.push(new);
    }
}

fn transposed(table: &Table, meter: &Meter) -> Result<Table> {
    let mut other = Table::with_capacity(table.len(), table.nvars(), meter)?;
    for column in 0..table.nvars() {
        other.push(table.rows().map(|row| row[column]), meter)?;
    }
    Ok(other)
}

impl<'a> Homology<'a> {
    pub fn new(generators: &'a Packed, characteristic: u32, meter: &'a Meter) -> Result<Self> {
        let capacity = generators.len().max(generators.guards.len());
        let (sets, scratch) = (meter.with_capacity(capacity)?, meter.with_capacity(capacity)?);
        let ranks = BoundaryRanks::new(characteristic, meter);
        Ok(Self { generators, sets, scratch, ranks, numbers: meter.with_capacity(66)?, meter })
    }

    /// `multidegree` is an lcm of generators.
    pub fn at(&mut self, multidegree: &[u64]) -> Result<&[(usize, usize)]> {
        self.numbers.clear();
        // Each variable or set that is split off raises the homological degree by one.
        let (mut vertices, mut shift) = (self.read_sets(multidegree)?, 0);
        loop {
            self.meter.work.spend(32 + 4 * self.sets.len() * vertices.count_ones() as usize)?;
            // With a vertex in no set the complex is a cone, and with an empty set it has no face.
            if self.sets.contains(&0) || union(&self.sets) != vertices {
                return Ok(&self.numbers);
            }
            let (mut once, mut twice) = (0, 0);
            self.sets.iter().for_each(|set| (once, twice) = (once | set, twice | once & set));
            let known = self.sets.len();
            self.sets.retain(|set| set & twice != 0);
            (vertices, shift) = (union(&self.sets), shift + known - self.sets.len());
            if vertices == 0 {
                self.numbers.push((shift, 1));
                return Ok(&self.numbers);
            }
            if let Some(vertex) = self.dominant(vertices) {
                self.link(vertex);
                std::mem::swap(&mut self.sets, &mut self.scratch);
                vertices ^= vertex;
            } else if let Some(vertex) = self.with_cone_as_link(vertices)? {
                self.sets.retain(|set| set & vertex == 0);
                (vertices, shift) = (vertices ^ vertex, shift + 1);
            } else if self.sets.len() < vertices.count_ones() as usize {
                self.transpose(vertices);
                vertices = union(&self.sets);
            } else {
                break;
            }
        }
        let top = shift + vertices.count_ones() as usize;
        self.ranks.homology(&self.sets, vertices, &mut |size, rank| {
            self.numbers.push((top - size, rank))
        })?;
        Ok(&self.numbers)
    }

    /// Returns the vertices.
    fn read_sets(&mut self, multidegree: &[u64]) -> Result<u64> {
        let (Packed { fields, rows, guards, .. }, meter) = (self.generators, self.meter);
        meter.work.spend(2 * rows.len() + 2 * guards.len())?;
        let used = || guards.iter().filter(|&&guard| fields.get(multidegree, guard) > 0);
        let divisors =
            rows.chunks_exact(fields.words).filter(|row| fields.divides(row, multidegree));
        self.sets.clear();
        if let [word] = *multidegree {
            // The guard bits can name the variables.
            let support = fields.above(word, 0);
            divisors
                .for_each(|row| add_minimal(&mut self.sets, support & !fields.above(word, row[0])));
            return Ok(support);
        }
        let agrees = |row: &[u64], guard: usize| {
            fields.above(multidegree[guard / 64], row[guard / 64]) >> (guard % 64) & 1 == 0
        };
        let nvars = used().count();
        if nvars <= 64 {
            self.scratch.clear();
            self.scratch.extend(used().map(|&guard| guard as u64));
            for row in divisors {
                meter.work.spend(nvars + self.sets.len())?;
                let set = self
                    .scratch
                    .iter()
                    .fold(0, |set, &guard| set << 1 | u64::from(agrees(row, guard as usize)));
                add_minimal(&mut self.sets, set);
            }
            return Ok(u64::MAX >> (64 - nvars));
        }
        // Exchanging sets and variables gives the nerve, which has the same homology.
        let table = meter.scope(|| {
            let mut table = Table::new(nvars);
            for row in divisors {
                table.push(used().map(|&guard| agrees(row, guard).into()), meter)?;
            }
            let mut unchanged = 0;
            while table.nvars() > 64 && unchanged < 2 {
                let minimal = minimal_rows(&table, meter)?;
                unchanged = if minimal.len() == table.len() { unchanged + 1 } else { 0 };
                table = transposed(&minimal, meter)?;
            }
            (table.nvars() <= 64).then_some(table).ok_or(TOO_LARGE)
        })?;
        table.rows().for_each(|row| {
            add_minimal(&mut self.sets, row.iter().fold(0, |set, &e| set << 1 | e as u64))
        });
        meter.refund(table.heap_bytes());
        Ok(u64::MAX >> (64 - table.nvars()))
    }

    /// A vertex that is in every set of some other. Without it the complex is a cone.
    fn dominant(&self, vertices: u64) -> Option<u64> {
        members(vertices).find_map(|vertex| {
            let own = self.sets.iter().filter(|&set| set & vertex != 0);
            members(own.fold(!vertex, |common, set| common & set)).next()
        })
    }

    /// Puts the sets of a vertex's link in `scratch`.
    fn link(&mut self, vertex: u64) {
        self.scratch.clear();
        self.scratch
            .extend(self.sets.iter().filter(|&set| set & vertex != 0).map(|set| set ^ vertex));
        let shortened = self.scratch.len();
        for &set in self.sets.iter().filter(|&set| set & vertex == 0) {
            if self.scratch[..shortened].iter().all(|short| short & !set != 0) {
                self.scratch.push(set);
            }
        }
    }

    fn with_cone_as_link(&mut self, vertices: u64) -> Result<Option<u64>> {
        self.meter.work.spend(2 * self.sets.len().pow(2))?;
        Ok(members(vertices).find(|&vertex| {
            self.link(vertex);
            union(&self.scratch) | vertex != vertices
        }))
    }

    /// No vertex is dominant, so the new sets are an antichain too.
    fn transpose(&mut self, vertices: u64) {
        let column = |vertex: u64| {
            self.sets.iter().fold(0, |column, set| column << 1 | u64::from(set & vertex != 0))
        };
        self.scratch.clear();
        self.scratch.extend(members(vertices).map(column));
        std::mem::swap(&mut self.sets, &mut self.scratch);
    }
}
