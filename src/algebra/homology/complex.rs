//! A complex on any number of vertices, and the reductions that need no branching.

use std::slice::ChunksExact;

use crate::Result;
use crate::base::bits::{bits, count, has_bit, meet, set_bit};
use crate::base::meter::{HeapBytes, Held, Meter};
use crate::base::table::{Table, support};

/// A simplicial complex, given by its minimal nonfaces, with some vertices marked as *kept*.
///
/// A search for depth or regularity asks about the links of many faces at once: all those that avoid the
/// kept vertices. With every vertex kept, only the empty face is left, whose link is the complex itself.
pub(crate) struct Complex {
    pub width: usize,
    /// Sets of `width` words each: the vertices, the kept ones, and then the minimal nonfaces.
    pub words: Vec<u64>,
}

impl HeapBytes for Complex {
    fn heap_bytes(&self) -> usize {
        self.words.heap_bytes()
    }
}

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

fn unite(all: &mut [u64], set: &[u64]) {
    all.iter_mut().zip(set).for_each(|(all, word)| *all |= word);
}

fn is_subset(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a & !b == 0)
}

impl Complex {
    /// The full simplex, which has no nonface. Either all its vertices are kept, or none.
    pub fn simplex(vertices: usize, are_kept: bool, meter: &Meter) -> Result<Self> {
        let width = vertices.div_ceil(64).max(1);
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

    pub fn vertices(&self) -> &[u64] {
        &self.words[..self.width]
    }

    pub fn kept(&self) -> &[u64] {
        &self.words[self.width..2 * self.width]
    }

    pub fn keep(&mut self, vertex: usize) {
        set_bit(&mut self.words[self.width..], vertex);
    }

    pub fn singleton(&self, vertex: usize, meter: &Meter) -> Result<Vec<u64>> {
        let mut set = meter.filled(self.width, 0)?;
        set_bit(&mut set, vertex);
        Ok(set)
    }

    pub fn nonfaces(&self) -> ChunksExact<'_, u64> {
        self.words[2 * self.width..].chunks_exact(self.width)
    }

    /// A copy without the `removed` vertices and without any nonface, but with room for the nonfaces.
    fn emptied(&self, removed: &[u64], meter: &Meter) -> Result<Self> {
        meter.work.spend(64 + 4 * self.words.len())?;
        let mut words = meter.with_capacity(self.words.len())?;
        let both = self.words.iter().zip(removed.iter().cycle()).take(2 * self.width);
        words.extend(both.map(|(word, removed)| word & !removed));
        Ok(Self { words, ..*self })
    }

    /// The subcomplex on the vertices outside `removed`.
    pub fn deletion(&self, removed: &[u64], meter: &Meter) -> Result<Self> {
        let mut rest = self.emptied(removed, meter)?;
        for set in self.nonfaces().filter(|set| !meet(set, removed)) {
            rest.words.extend_from_slice(set);
        }
        Ok(rest)
    }

    /// The link of `face`, or `None` if that is not a face.
    pub fn link(&self, face: &[u64], meter: &Meter) -> Result<Option<Self>> {
        let width = self.width;
        let mut link = self.emptied(face, meter)?;
        // Nonfaces of one vertex are the most common, and one test finds all their supersets.
        let mut single = meter.adopt(meter.filled(width, 0)?);
        let mut shortened = meter.adopt(Vec::new());
        for set in self.nonfaces().filter(|set| meet(set, face)) {
            let start = shortened.len();
            meter.reserve(&mut shortened, width)?;
            shortened.extend(set.iter().zip(face).map(|(word, face)| word & !face));
            match count(&shortened[start..]) {
                0 => return Ok(None),
                1 => unite(&mut single, &shortened[start..]),
                _ => continue,
            }
            shortened.truncate(start);
        }
        let mut rest = shortened.chunks_exact(width);
        for set in self.nonfaces() {
            let is_shortened = meet(set, face);
            let size = || set.iter().zip(face).map(|(a, b)| (a & !b).count_ones()).sum::<u32>();
            if is_shortened && size() == 1 {
                continue;
            }
            let nonface = if is_shortened { rest.next().unwrap_or(set) } else { set };
            if !meet(nonface, &single) {
                meter.work.spend(shortened.len())?;
                // Of equal ones, the first stays.
                let earlier = shortened.len() / width - rest.len() - usize::from(is_shortened);
                let is_smaller = |(at, other): (usize, &[u64])| {
                    is_subset(other, nonface) && (at < earlier || other != nonface)
                };
                if !shortened.chunks_exact(width).enumerate().any(is_smaller) {
                    link.words.extend_from_slice(nonface);
                }
            }
        }
        for vertex in bits(single.iter().copied()) {
            link.push(&mut [vertex].into_iter(), meter)?;
        }
        Ok(Some(link))
    }

    /// A vertex `y` *dominates* `x` if every nonface with `x` has `y` too: the deletion of `y` is then a
    /// cone over `x`. For each vertex in `of`, this gives the set of those that dominate it, at the
    /// vertex's position in a table of sets.
    pub fn dominants(&self, of: &[u64], meter: &Meter) -> Result<Vec<u64>> {
        let width = self.width;
        let mut common =
            meter.filled(bits(of.iter().copied()).last().map_or(0, |v| v + 1) * width, !0)?;
        meter.work.spend(common.len() / 4 + self.words.len())?;
        for set in self.nonfaces() {
            for vertex in bits(set.iter().zip(of).map(|(a, b)| a & b)) {
                meter.work.spend(2 + width)?;
                let dominating = &mut common[vertex * width..][..width];
                dominating.iter_mut().zip(set).for_each(|(all, word)| *all &= word);
                dominating[vertex / 64] &= !(1 << (vertex % 64));
            }
        }
        Ok(common)
    }

    /// The vertices in some nonface, and those that are one.
    fn used_and_single(&self, meter: &Meter) -> Result<[Vec<u64>; 2]> {
        meter.work.spend(64 + 4 * self.words.len())?;
        let mut used = meter.filled(self.width, 0)?;
        let mut single = meter.filled(self.width, 0)?;
        for set in self.nonfaces() {
            unite(&mut used, set);
            if count(set) == 1 {
                unite(&mut single, set);
            }
        }
        Ok([used, single])
    }

    /// Whether a kept vertex is in no nonface. Then every link is a cone, and has no homology.
    pub fn is_cone(&self, meter: &Meter) -> Result<bool> {
        meter.scope(|| Ok(!is_subset(self.kept(), &self.used_and_single(meter)?[0])))
    }

    /// Simplifies the complex without branching, or gives `None` if no link has homology.
    ///
    /// Where `y` dominates a kept vertex, a link that has `y` is the suspension of the link of `y`
    /// within it. So it makes no difference whether the face has `y`, which is taken to be kept.
    pub fn reduced(&self, meter: &Meter) -> Result<Option<Join>> {
        meter.scope(|| {
            let mut newly_kept = meter.filled(self.width, 0)?;
            let mut shift = 0;
            if self.nonfaces().any(|set| count(set) == 0) {
                return Ok(None);
            }
            let mut current = None::<Held<'_, Self>>;
            loop {
                let complex = current.as_deref().unwrap_or(self);
                let [used, mut removed] =
                    complex.used_and_single(meter)?.map(|set| meter.adopt(set));
                if !is_subset(complex.kept(), &used) {
                    return Ok(None);
                }
                let singles = count(&removed);
                if singles == 0 {
                    let common = meter.hold(|| complex.dominants(complex.kept(), meter))?;
                    for vertex in bits(complex.kept().iter().copied()) {
                        if !has_bit(&removed, vertex) {
                            unite(&mut removed, &common[vertex * self.width..]);
                        }
                    }
                }
                if count(&removed) == 0 {
                    return Ok(Some(Join { newly_kept, shift, parts: complex.parts(meter)? }));
                }
                for (new, (gone, kept)) in
                    newly_kept.iter_mut().zip(removed.iter().zip(complex.kept()))
                {
                    *new |= gone & !kept;
                }
                shift += singles;
                let next = match singles {
                    0 => complex.link(&removed, meter)?,
                    _ => Some(complex.deletion(&removed, meter)?),
                };
                let Some(next) = next else { return Ok(None) };
                current = Some(meter.adopt(next));
            }
        })
    }

    /// Splits the nonfaces into groups on disjoint vertices. A vertex in no nonface is left out, since only
    /// the link of a face that has it can have homology.
    fn parts(&self, meter: &Meter) -> Result<Vec<Self>> {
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

    /// The complex with vertices and nonfaces exchanged, which keeps the Betti numbers. All the vertices are kept,
    /// and none dominates another, so the new nonfaces are minimal too.
    pub fn transposed(&self, meter: &Meter) -> Result<Self> {
        let mut other = Self::simplex(self.nonfaces().len(), true, meter)?;
        for vertex in bits(self.vertices().iter().copied()) {
            let incident = self.nonfaces().enumerate().filter(|(_, set)| has_bit(set, vertex));
            other.push(&mut incident.map(|(number, _)| number), meter)?;
        }
        Ok(other)
    }
}
