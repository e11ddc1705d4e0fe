//! The reductions that make a complex smaller without branching. They work in place.

use super::complex::{Complex, Width, unite};
use crate::base::bits::{bits, count, has_bit, meet, set_bit};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::work::{IRREGULAR_STEP, SIMPLE_STEP};

/// What the reductions leave of a complex: a join of smaller ones.
pub(crate) struct Join {
    /// The vertices that were removed, and that the face is taken to lack too.
    pub newly_kept: Vec<u64>,
    /// What the reductions add to the homological degree.
    pub shift: usize,
    /// The parts have disjoint vertices. Their homological degrees add up, and their Betti numbers multiply.
    pub parts: Vec<Complex>,
}

impl HeapBytes for Join {
    fn heap_bytes(&self) -> usize {
        self.newly_kept.heap_bytes() + self.parts.heap_bytes()
    }
}

/// Buffers that a series of reductions shares.
#[derive(Default)]
pub(super) struct Buffers {
    pub sets: Vec<u64>,
    link: Vec<u64>,
}

fn is_subset(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a & !b == 0)
}

fn subtract(all: &mut [u64], set: &[u64]) {
    all.iter_mut().zip(set).for_each(|(all, word)| *all &= !word);
}

impl Complex {
    /// The link of `face`, or `None` if that is not a face.
    pub fn link(&self, face: &[u64], meter: &Meter) -> Result<Option<Self>> {
        meter.scope(|| {
            let mut link = self.try_clone(meter)?;
            Ok(link.pass_to_link(face, &mut Vec::new(), meter)?.then_some(link))
        })
    }

    /// The parts of the [simplified](Self::simplify) complex, or `None` if no link has homology.
    pub fn reduced(&self, meter: &Meter) -> Result<Option<Join>> {
        meter.scope(|| self.try_clone(meter)?.into_reduced(meter))
    }

    /// The [`reduced`](Self::reduced) form of the [`link`](Self::link) of a vertex.
    pub fn reduced_link(&self, vertex: usize, meter: &Meter) -> Result<Option<Join>> {
        meter.scope(|| {
            let link = self.link(&self.width.singleton(vertex, meter)?, meter)?;
            link.map_or(Ok(None), |link| link.into_reduced(meter))
        })
    }

    fn into_reduced(mut self, meter: &Meter) -> Result<Option<Join>> {
        let mut newly_kept = meter.filled(self.width, 0)?;
        let shift = self.simplify(&mut newly_kept, &mut Vec::new(), meter)?;
        let Some(shift) = shift else { return Ok(None) };
        Ok(Some(Join { newly_kept, shift, parts: self.parts(meter)? }))
    }
}

impl<W: Width> Complex<W> {
    /// Removes the vertices, and the nonfaces that `stays` refuses. It may change the nonfaces too.
    #[inline(always)]
    fn remove(
        &mut self,
        vertices: &[u64],
        mut stays: impl FnMut(&mut [u64]) -> Result<bool>,
    ) -> Result<()> {
        let width = self.width.words();
        self.words.chunks_exact_mut(width).take(2).for_each(|set| subtract(set, vertices));
        let mut end = 2 * width;
        for number in 2..self.words.len() / width {
            self.words.copy_within(number * width..(number + 1) * width, end);
            end += width * usize::from(stays(&mut self.words[end..][..width])?);
        }
        self.words.truncate(end);
        Ok(())
    }

    /// Passes to the subcomplex on the other vertices.
    pub fn delete(&mut self, vertices: &[u64], meter: &Meter) -> Result<()> {
        meter.work.spend(2 * self.words.len())?;
        self.remove(vertices, |set| Ok(!meet(set, vertices)))
    }

    /// Passes to the link of `face`, or returns false if that is not a face.
    fn pass_to_link(
        &mut self,
        face: &[u64],
        shortened: &mut Vec<u64>,
        meter: &Meter,
    ) -> Result<bool> {
        let width = self.width.words();
        let face = &face[..width];
        meter.work.spend(SIMPLE_STEP * self.words.len())?;
        // Nonfaces of one vertex are the most common, and one test finds all their supersets.
        let mut single = self.width.empty_set(meter)?;
        shortened.clear();
        for set in self.nonfaces().filter(|set| meet(set, face)) {
            let start = shortened.len();
            meter.extend(shortened, set)?;
            subtract(&mut shortened[start..], face);
            let rest = &shortened[start..][..width];
            if is_subset(set, face) {
                return Ok(false);
            } else if count(rest) == 1 {
                unite(single.as_mut(), rest);
                shortened.truncate(start);
            }
        }
        // Nonfaces that all lose the same vertex stay minimal among themselves.
        let is_one_vertex = count(face) == 1;
        let mut shortened_so_far = 0;
        self.remove(face, |set| {
            let is_shortened = meet(set, face);
            subtract(set, face);
            let earlier = shortened_so_far;
            shortened_so_far += usize::from(is_shortened && count(set) != 1);
            if meet(set, single.as_ref()) {
                return Ok(false);
            } else if is_shortened && is_one_vertex {
                return Ok(true);
            }
            meter.work.spend(shortened.len())?;
            // Of equal nonfaces, the first stays.
            let is_smaller = |(at, other): (usize, &[u64])| {
                is_subset(other, set) && (at < earlier || other != set)
            };
            Ok(!shortened.chunks_exact(width).enumerate().any(is_smaller))
        })?;
        for vertex in bits(single.as_ref().iter().copied()) {
            meter.extend(&mut self.words, self.width.singleton(vertex, meter)?.as_ref())?;
        }
        Ok(true)
    }

    /// A vertex `y` *dominates* `x` if every nonface with `x` has `y` too: the deletion of `y` is then a
    /// cone over `x`. For each vertex in `of`, this puts the set of those that dominate it at the vertex's
    /// position in `table`.
    pub fn dominants(&self, of: &[u64], table: &mut Vec<u64>, meter: &Meter) -> Result<()> {
        let width = self.width.words();
        let last_word = of.iter().rposition(|&word| word != 0);
        let end = last_word.map_or(0, |word| 64 * word + of[word].ilog2() as usize + 1);
        table.clear();
        meter.resize(table, end * width, !0)?;
        meter.work.spend(table.len() / 4)?;
        for set in self.nonfaces() {
            let mut members = 0;
            for vertex in bits(set.iter().zip(of).map(|(a, b)| a & b)) {
                let dominating = &mut table[vertex * width..][..width];
                dominating.iter_mut().zip(set).for_each(|(all, word)| *all &= word);
                dominating[vertex / 64] &= !(1 << (vertex % 64));
                members += 1;
            }
            meter.work.spend(IRREGULAR_STEP + (1 + members) * width)?;
        }
        Ok(())
    }

    /// Whether a kept vertex is in no nonface. Then every link is a cone, and has no homology.
    fn is_cone(&self, meter: &Meter) -> Result<bool> {
        meter.work.spend(self.words.len())?;
        let mut used = self.width.empty_set(meter)?;
        self.nonfaces().for_each(|set| unite(used.as_mut(), set));
        Ok(!is_subset(self.kept(), used.as_ref()))
    }

    /// Removes the vertices that are nonfaces and those that dominate a kept vertex, until none is left.
    /// Returns what that adds to the homological degree, or `None` if no link has homology.
    ///
    /// Where `y` dominates a kept vertex, a link that has `y` is the suspension of the link of `y`
    /// within it. So it makes no difference whether the face has `y`, which joins `newly_kept`.
    pub(super) fn simplify(
        &mut self,
        newly_kept: &mut [u64],
        buffer: &mut Vec<u64>,
        meter: &Meter,
    ) -> Result<Option<usize>> {
        let is_empty = |set: &[u64]| set.iter().all(|&word| word == 0);
        if self.nonfaces().any(is_empty) {
            return Ok(None);
        }
        let mut shift = 0;
        while !self.is_cone(meter)? {
            meter.work.spend(SIMPLE_STEP * self.words.len())?;
            let mut removed = self.width.empty_set(meter)?;
            let removed = removed.as_mut();
            self.nonfaces().filter(|set| count(set) == 1).for_each(|set| unite(removed, set));
            let singles = count(removed);
            if singles == 0 {
                self.dominants(self.kept(), buffer, meter)?;
                for vertex in bits(self.kept().iter().copied()) {
                    if !has_bit(removed, vertex) {
                        unite(removed, &buffer[vertex * self.width.words()..]);
                    }
                }
            }
            if is_empty(removed) {
                return Ok(Some(shift));
            }
            for (new, (gone, kept)) in newly_kept.iter_mut().zip(removed.iter().zip(self.kept())) {
                *new |= gone & !kept;
            }
            shift += singles;
            if singles > 0 {
                self.delete(removed, meter)?;
            } else if !self.pass_to_link(removed, buffer, meter)? {
                break;
            }
        }
        Ok(None)
    }

    /// Makes a simplified complex smaller still, where all its vertices are kept. Returns what that adds to
    /// the homological degree, or `None` if no reduction applies.
    pub(super) fn shrink(&mut self, buffers: &mut Buffers, meter: &Meter) -> Result<Option<usize>> {
        if self.nonfaces().len() < count(self.vertices()) {
            return self.transpose(&mut buffers.sets, meter).map(|()| Some(0));
        }
        let Some(vertex) = self.with_cone_as_link(buffers, meter)? else { return Ok(None) };
        self.delete(self.width.singleton(vertex, meter)?.as_ref(), meter).map(|()| Some(1))
    }

    /// A vertex whose link is a cone. Deleting it does not change the homology of the complex.
    fn with_cone_as_link(&self, buffers: &mut Buffers, meter: &Meter) -> Result<Option<usize>> {
        for vertex in bits(self.vertices().iter().copied()) {
            let mut link = Self { words: std::mem::take(&mut buffers.link), ..*self };
            link.words.clear();
            meter.extend(&mut link.words, &self.words)?;
            let face = self.width.singleton(vertex, meter)?;
            let is_cone = link.pass_to_link(face.as_ref(), &mut buffers.sets, meter)?
                && link.is_cone(meter)?;
            buffers.link = link.words;
            if is_cone {
                return Ok(Some(vertex));
            }
        }
        Ok(None)
    }

    /// Exchanges the vertices and the nonfaces, which keeps the Betti numbers. No vertex dominates another,
    /// so the new nonfaces are minimal too.
    fn transpose(&mut self, words: &mut Vec<u64>, meter: &Meter) -> Result<()> {
        let width = W::for_vertices(self.nonfaces().len());
        words.clear();
        meter.resize(words, (2 + count(self.vertices())) * width.words(), 0)?;
        let (all_and_kept, nonfaces) = words.split_at_mut(2 * width.words());
        for set in all_and_kept.chunks_exact_mut(width.words()) {
            (0..self.nonfaces().len()).for_each(|vertex| set_bit(set, vertex));
        }
        let vertices = bits(self.vertices().iter().copied());
        for (vertex, incident) in vertices.zip(nonfaces.chunks_exact_mut(width.words())) {
            meter.work.spend(2 * self.nonfaces().len())?;
            for (number, set) in self.nonfaces().enumerate() {
                incident[number / 64] |= u64::from(has_bit(set, vertex)) << (number % 64);
            }
        }
        self.width = width;
        std::mem::swap(&mut self.words, words);
        Ok(())
    }
}
