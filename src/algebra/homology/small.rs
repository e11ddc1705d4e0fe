//! Complexes on up to 64 vertices, whose sets are words. Moves that keep the homology leave little or
//! nothing for linear algebra.

use super::elimination::{Elimination, Entry, Faces};
use crate::Result;
use crate::base::bits::bits;
use crate::base::meter::Meter;

pub(crate) struct SmallComplex<'a> {
    /// The minimal nonfaces.
    pub sets: Vec<u64>,
    scratch: Vec<u64>,
    faces: OutsideStar,
    meter: &'a Meter,
}

/// The star of a vertex has no homology, so only the faces outside it are listed.
#[derive(Default)]
struct OutsideStar {
    /// By size, and in rising order within a size.
    faces: Vec<Vec<u64>>,
    /// Faces yet to be extended, each with the vertices that may join it.
    open: Vec<(u64, u64)>,
}

fn members(set: u64) -> impl Iterator<Item = u64> {
    bits([set]).map(|bit| 1 << bit)
}

fn union(sets: &[u64]) -> u64 {
    sets.iter().fold(0, |all, set| all | set)
}

/// Adds a set to an antichain, unless it contains one of them.
pub(crate) fn add_minimal(sets: &mut Vec<u64>, new: u64) {
    if sets.iter().all(|set| set & !new != 0) {
        sets.retain(|set| new & !set != 0);
        sets.push(new);
    }
}

impl<'a> SmallComplex<'a> {
    pub(super) fn new(meter: &'a Meter) -> Self {
        Self { sets: Vec::new(), scratch: Vec::new(), faces: OutsideStar::default(), meter }
    }

    /// Empties it, with room for so many sets.
    pub fn start(&mut self, sets: usize) -> Result<()> {
        for buffer in [&mut self.sets, &mut self.scratch] {
            buffer.clear();
            self.meter.reserve(buffer, sets.max(64))?;
        }
        Ok(())
    }

    /// Reports each homological degree with its nonzero Betti number.
    pub(super) fn homology(
        &mut self,
        mut vertices: u64,
        elimination: &mut Elimination<'_>,
        report: &mut dyn FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        // Each variable or set that is split off raises the homological degree by one.
        let mut shift = 0;
        loop {
            self.meter.work.spend(32 + 4 * self.sets.len() * vertices.count_ones() as usize)?;
            // With a vertex in no set the complex is a cone, and with an empty set it has no face.
            if self.sets.contains(&0) || union(&self.sets) != vertices {
                return Ok(());
            }
            let mut once = 0;
            let mut twice = 0;
            self.sets.iter().for_each(|set| (once, twice) = (once | set, twice | once & set));
            let known = self.sets.len();
            self.sets.retain(|set| set & twice != 0);
            (vertices, shift) = (union(&self.sets), shift + known - self.sets.len());
            if vertices == 0 {
                return report(shift, 1);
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
        self.faces.list(&self.sets, vertices, self.meter)?;
        elimination.homology(&self.faces, &mut |size, rank| report(top - size, rank))
    }

    /// A vertex that is in every set of some other. Without it the complex is a cone.
    fn dominant(&self, vertices: u64) -> Option<u64> {
        members(vertices).find_map(|vertex| {
            let incident = self.sets.iter().filter(|&set| set & vertex != 0);
            members(incident.fold(!vertex, |common, set| common & set)).next()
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

impl OutsideStar {
    /// The faces that lack the apex, and are no faces with it.
    fn list(&mut self, nonfaces: &[u64], vertices: u64, meter: &Meter) -> Result<()> {
        let of = |vertex: u64| nonfaces.iter().filter(move |&set| set & vertex != 0);
        let weight =
            |&vertex: &u64| of(vertex).map(|set| 1u64 << 32 >> set.count_ones()).sum::<u64>();
        let apex = bits([vertices]).map(|bit| 1 << bit).min_by_key(weight).unwrap_or(0);
        self.faces.iter_mut().for_each(Vec::clear);
        self.open.clear();
        meter.push(&mut self.open, (0, vertices ^ apex))?;
        while let Some((face, mut joinable)) = self.open.pop() {
            meter.work.spend(16 + nonfaces.len())?;
            let mut is_outside = false;
            let mut can_leave = false;
            for set in nonfaces {
                let missing = set & !face;
                joinable &= !(missing * u64::from(missing & missing.wrapping_sub(1) == 0));
                is_outside |= missing == apex;
                can_leave |= missing & !joinable == apex;
            }
            let size = face.count_ones() as usize;
            if is_outside {
                while self.faces.len() <= size {
                    meter.push(&mut self.faces, Vec::new())?;
                }
                meter.push(&mut self.faces[size], face)?;
            }
            // The lowest vertex is pushed last, which lists each size in rising order.
            while joinable != 0 && can_leave {
                let vertex = 1 << joinable.ilog2();
                joinable ^= vertex;
                meter.push(&mut self.open, (face | vertex, joinable))?;
            }
        }
        Ok(())
    }
}

impl Faces for OutsideStar {
    fn sizes(&self) -> usize {
        self.faces.len()
    }

    fn count(&self, size: usize) -> usize {
        self.faces[size].len()
    }

    fn boundary(&self, size: usize, number: usize, column: &mut Vec<Entry>) {
        let face = self.faces[size][number];
        for (bit, sign) in bits([face]).zip([1, -1].into_iter().cycle()) {
            if let Ok(row) = self.faces[size - 1].binary_search(&(face ^ 1 << bit)) {
                column.push((row, sign.into()));
            }
        }
        column.reverse();
    }
}
