//! All the faces of a complex on many vertices.

use super::complex::Complex;
use super::elimination::{Entry, Faces};
use crate::base::bits::bits;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};

/// For each size, its faces' vertices back to back, in lexicographic order.
pub(super) struct AllFaces(Vec<Vec<u32>>);

impl HeapBytes for AllFaces {
    fn heap_bytes(&self) -> usize {
        self.0.heap_bytes()
    }
}

impl AllFaces {
    /// Lists the faces from the minimal nonfaces, each of which has two vertices or more.
    pub fn of(complex: &Complex, meter: &Meter) -> Result<Self> {
        let width = complex.width;
        // A nonface is listed at its last vertex but one, where it comes to rule the last out.
        let mut lists = meter.collect((0..64 * width).map(|_| Vec::new()))?;
        for set in complex.nonfaces() {
            meter.work.spend(16 + width)?;
            let (before, last) = bits(set.iter().copied()).fold((0, 0), |(_, last), v| (last, v));
            meter.push(&mut lists[before], (set, last))?;
        }
        let mut faces = meter.collect([Vec::new()].into_iter())?;
        let mut path = Vec::<u32>::new();
        // For each beginning of the path, the vertices that may still follow it.
        let mut face = meter.filled(width, 0u64)?;
        let mut joinable = meter.copied(complex.vertices())?;
        loop {
            let start = path.len() * width;
            let Some(vertex) = bits(joinable[start..].iter().copied()).next() else {
                let Some(last) = path.pop() else { return Ok(Self(faces)) };
                face[last as usize / 64] ^= 1 << (last % 64);
                joinable.truncate(start);
                continue;
            };
            meter.work.spend(32 + path.len() + (2 + lists[vertex].len()) * width)?;
            joinable[start + vertex / 64] ^= 1 << (vertex % 64);
            face[vertex / 64] ^= 1 << (vertex % 64);
            meter.push(&mut path, vertex as u32)?;
            meter.reserve(&mut joinable, width)?;
            joinable.extend_from_within(start..);
            for &(set, last) in &lists[vertex] {
                if set.iter().zip(&face).map(|(a, b)| (a & !b).count_ones()).sum::<u32>() == 1 {
                    joinable[start + width + last / 64] &= !(1 << (last % 64));
                }
            }
            if faces.len() == path.len() {
                meter.push(&mut faces, Vec::new())?;
            }
            meter.extend(&mut faces[path.len()], &path)?;
        }
    }

    /// Lists the faces from the largest down: those of each size are the facets of that size and the sides
    /// of the faces above.
    pub fn of_facets<'a>(
        facets: impl Iterator<Item = &'a [u32]> + Clone,
        meter: &Meter,
    ) -> Result<Self> {
        let sizes = facets.clone().map(|facet| facet.len() + 1).max().unwrap_or(0);
        let mut faces = meter.collect((0..sizes).map(|_| Vec::new()))?;
        for facet in facets {
            meter.extend(&mut faces[facet.len()], facet)?;
        }
        for size in (1..sizes).rev() {
            let mut found = meter.adopt(std::mem::take(&mut faces[size]));
            for above in faces.get(size + 1).into_iter().flat_map(|all| all.chunks_exact(size + 1))
            {
                meter.work.spend(4 * size * above.len())?;
                for omitted in 0..above.len() {
                    meter.extend(&mut found, &above[..omitted])?;
                    meter.extend(&mut found, &above[omitted + 1..])?;
                }
            }
            let face = |number: u32| &found[number as usize * size..][..size];
            let order =
                meter.hold(|| meter.order_by(found.len() / size, &|a, b| face(a).cmp(face(b))))?;
            for repeats in order.chunk_by(|&a, &b| face(a) == face(b)) {
                meter.extend(&mut faces[size], face(repeats[0]))?;
            }
        }
        Ok(Self(faces))
    }

    fn get(&self, size: usize, number: usize) -> &[u32] {
        &self.0[size][number * size..][..size]
    }
}

impl Faces for AllFaces {
    fn sizes(&self) -> usize {
        self.0.len()
    }

    fn count(&self, size: usize) -> usize {
        self.0[size].len().checked_div(size).unwrap_or(1)
    }

    fn boundary(&self, size: usize, number: usize, column: &mut Vec<Entry>) {
        let face = self.get(size, number);
        let mut low = 0;
        for (omitted, sign) in (0..size).rev().zip([1, -1].into_iter().cycle()) {
            let side = face[..omitted].iter().chain(&face[omitted + 1..]);
            let mut high = self.count(size - 1);
            while low < high {
                let middle = (low + high) / 2;
                let is_before = self.get(size - 1, middle).iter().lt(side.clone());
                (low, high) = if is_before { (middle + 1, high) } else { (low, middle) };
            }
            column.push((low, sign.into()));
        }
    }
}
