//! A complex on any number of vertices, as its minimal nonfaces.

use std::slice::ChunksExact;

use crate::base::bits::{meet, set_bit};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Held, Meter};
use crate::base::table::{Table, support};
use crate::base::work::LOOKUP;

/// The number of words in a set of vertices. A Betti table asks for the homology of millions of small
/// complexes, so the code is compiled apart for [`OneWord`], whose sets stay in registers.
pub(crate) trait Width: Copy {
    type Set<'a>: AsRef<[u64]> + AsMut<[u64]>;

    fn for_vertices(count: usize) -> Self;
    fn words(self) -> usize;
    fn empty_set(self, meter: &Meter) -> Result<Self::Set<'_>>;

    fn singleton(self, vertex: usize, meter: &Meter) -> Result<Self::Set<'_>> {
        let mut set = self.empty_set(meter)?;
        set_bit(set.as_mut(), vertex);
        Ok(set)
    }
}

/// The width of a complex on up to 64 vertices.
#[derive(Clone, Copy)]
pub(crate) struct OneWord;

impl Width for OneWord {
    type Set<'a> = [u64; 1];

    fn for_vertices(_: usize) -> Self {
        Self
    }

    fn words(self) -> usize {
        1
    }

    fn empty_set(self, _: &Meter) -> Result<[u64; 1]> {
        Ok([0])
    }
}

impl Width for usize {
    type Set<'a> = Held<'a, Vec<u64>>;

    fn for_vertices(count: usize) -> Self {
        count.div_ceil(64).max(1)
    }

    fn words(self) -> usize {
        self
    }

    fn empty_set(self, meter: &Meter) -> Result<Self::Set<'_>> {
        meter.work.spend(LOOKUP + self)?;
        meter.scratch(self, 0)
    }
}

/// A simplicial complex, given by its minimal nonfaces, with some vertices marked as *kept*.
///
/// A search for depth or regularity asks about the links of many faces at once: all those that avoid the
/// kept vertices. With every vertex kept, only the empty face is left, whose link is the complex itself.
pub(crate) struct Complex<W = usize> {
    pub width: W,
    /// Sets of `width` words each: the vertices, the kept ones, and then the minimal nonfaces.
    pub words: Vec<u64>,
}

impl HeapBytes for Complex {
    fn heap_bytes(&self) -> usize {
        self.words.heap_bytes()
    }
}

pub(super) fn unite(all: &mut [u64], set: &[u64]) {
    all.iter_mut().zip(set).for_each(|(all, word)| *all |= word);
}

impl<W: Width> Complex<W> {
    pub fn vertices(&self) -> &[u64] {
        &self.words[..self.width.words()]
    }

    pub fn kept(&self) -> &[u64] {
        &self.words[self.width.words()..][..self.width.words()]
    }

    pub fn nonfaces(&self) -> ChunksExact<'_, u64> {
        self.words[2 * self.width.words()..].chunks_exact(self.width.words())
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        meter.work.spend(LOOKUP + self.words.len())?;
        Ok(Self { words: meter.copied(&self.words)?, ..*self })
    }
}

impl Complex {
    /// The full simplex, which has no nonface. Either all its vertices are kept, or none.
    pub fn simplex(vertices: usize, are_kept: bool, meter: &Meter) -> Result<Self> {
        let width = usize::for_vertices(vertices);
        let mut words = meter.filled(2 * width, 0)?;
        for half in words.chunks_exact_mut(width).take(1 + usize::from(are_kept)) {
            (0..vertices).for_each(|vertex| set_bit(half, vertex));
        }
        Ok(Self { width, words })
    }

    /// The complex of a squarefree ideal, with all its vertices kept.
    pub fn of(generators: &Table, meter: &Meter) -> Result<Self> {
        let mut complex = Self::simplex(generators.nvars(), true, meter)?;
        generators.rows().try_for_each(|row| complex.push(&mut support(row), meter))?;
        Ok(complex)
    }

    pub fn push(&mut self, nonface: &mut dyn Iterator<Item = usize>, meter: &Meter) -> Result<()> {
        let start = self.words.len();
        meter.resize(&mut self.words, start + self.width, 0)?;
        nonface.for_each(|vertex| set_bit(&mut self.words[start..], vertex));
        meter.work.spend(64 * self.width)
    }

    pub fn keep(&mut self, vertex: usize) {
        set_bit(&mut self.words[self.width..], vertex);
    }

    /// Splits the nonfaces into groups on disjoint vertices. A vertex in no nonface is left out, since only
    /// the link of a face that has it can have homology.
    pub(super) fn parts(&self, meter: &Meter) -> Result<Vec<Self>> {
        let width = self.width;
        let mut supports = Vec::new();
        for set in self.nonfaces() {
            meter.work.spend(8 + 2 * supports.len())?;
            let mut last = supports.len();
            meter.extend(&mut supports, set)?;
            for start in (0..last).step_by(width).rev() {
                let (earlier, newest) = supports.split_at_mut(last);
                if meet(&earlier[start..][..width], set) {
                    unite(newest, &earlier[start..]);
                    supports.drain(start..start + width);
                    last -= width;
                }
            }
        }
        let mut parts = meter.with_capacity(supports.len() / width)?;
        for support in supports.chunks_exact(width) {
            meter.work.spend(64 + 2 * self.words.len())?;
            let members = || self.nonfaces().filter(|set| meet(set, support));
            let mut words = meter.with_capacity((2 + members().count()) * width)?;
            words.extend_from_slice(support);
            words.extend(self.kept().iter().zip(support).map(|(a, b)| a & b));
            members().for_each(|set| words.extend_from_slice(set));
            parts.push(Self { width, words });
        }
        Ok(parts)
    }
}
