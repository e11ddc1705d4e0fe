//! The homology of complexes on up to 64 vertices, whose sets are words. The reductions leave little or
//! nothing for linear algebra.

use super::complex::{Complex, OneWord};
use super::elimination::{Elimination, Entry, Faces};
use super::reductions::Buffers;
use crate::base::bits::bits;
use crate::base::error::Result;
use crate::base::meter::Meter;

/// One small complex after another, in the same memory.
pub(crate) struct SmallComplex<'a> {
    /// The minimal nonfaces, which the caller fills in.
    pub sets: Vec<u64>,
    reduced: Complex<OneWord>,
    buffers: Buffers,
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

/// Adds a set to an antichain, unless it contains one of them.
pub(crate) fn add_minimal(sets: &mut Vec<u64>, new: u64) {
    if sets.iter().all(|set| set & !new != 0) {
        sets.retain(|set| new & !set != 0);
        sets.push(new);
    }
}

impl<'a> SmallComplex<'a> {
    pub(super) fn new(meter: &'a Meter) -> Self {
        Self {
            sets: Vec::new(),
            reduced: Complex { width: OneWord, words: Vec::new() },
            buffers: Buffers::default(),
            faces: OutsideStar::default(),
            meter,
        }
    }

    /// Empties `sets`, and makes room for so many.
    pub fn start(&mut self, sets: usize) -> Result<()> {
        self.sets.clear();
        self.meter.reserve(&mut self.sets, sets)
    }

    /// Reports each homological degree with its nonzero Betti number.
    pub(super) fn homology(
        &mut self,
        vertices: u64,
        elimination: &mut Elimination<'_>,
        report: &mut dyn FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        let Self { sets, reduced, buffers, faces, meter } = self;
        reduced.words.clear();
        meter.extend(&mut reduced.words, &[vertices; 2])?;
        meter.extend(&mut reduced.words, sets)?;
        let mut shift = 0;
        loop {
            let Some(by) = reduced.simplify(&mut [], &mut buffers.sets, meter)? else {
                return Ok(());
            };
            shift += by;
            if reduced.vertices() == [0] {
                return report(shift, 1);
            }
            let Some(by) = reduced.shrink(buffers, meter)? else { break };
            shift += by;
        }
        let vertices = reduced.vertices()[0];
        let top = shift + vertices.count_ones() as usize;
        faces.list(&reduced.words[2..], vertices, meter)?;
        elimination.homology(faces, &mut |size, rank| report(top - size, rank))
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
