//! A complex that is given by its facets. Its invariants cost about as much as listing its faces, however
//! many vertices it has.

use super::elimination::{Elimination, Faces};
use super::faces::AllFaces;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};

/// Listing so many faces takes too little time to be worth avoiding.
const FEW_FACES: u64 = 1 << 16;
/// Facets of so many vertices are listed however many they are.
const SMALL_FACET: u32 = 8;

/// What an invariant has to list.
#[derive(Clone, Copy)]
pub(crate) enum Listing {
    /// Every face: a facet of `k` vertices has 2^k.
    Faces,
    /// Every face of every link: a facet of `k` vertices has 3^k.
    FacesOfLinks,
}

/// Faces whose subsets are all the faces of a complex. They may repeat, and contain each other. An empty
/// list is the void complex, which lacks even the empty face.
#[derive(Default)]
pub(crate) struct FacetList {
    /// Each facet's vertices in rising order, back to back.
    vertices: Vec<u32>,
    ends: Vec<usize>,
}

impl HeapBytes for FacetList {
    fn heap_bytes(&self) -> usize {
        self.vertices.heap_bytes() + self.ends.heap_bytes()
    }
}

impl FacetList {
    /// Adds a facet, whose vertices rise.
    pub fn push(&mut self, mut facet: impl Iterator<Item = u32>, meter: &Meter) -> Result<()> {
        let start = self.vertices.len();
        facet.try_for_each(|vertex| meter.push(&mut self.vertices, vertex))?;
        meter.work.spend(self.vertices.len() - start)?;
        meter.push(&mut self.ends, self.vertices.len())
    }

    fn get(&self, number: usize) -> &[u32] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.vertices[start..self.ends[number]]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.ends.len()).map(|number| self.get(number))
    }

    /// Whether the listing is likely to be cheaper than the Stanley–Reisner ideal, whose dense generators
    /// take up to `vertex_count`^3 entries.
    pub fn is_worth_listing(&self, listing: Listing, vertex_count: usize) -> bool {
        let base: u64 = match listing {
            Listing::Faces => 2,
            Listing::FacesOfLinks => 3,
        };
        let sizes = self.iter().map(|facet| facet.len().min(64) as u32);
        let faces = sizes.map(|size| base.saturating_pow(size)).fold(0, u64::saturating_add);
        let if_all_are_small = base.pow(SMALL_FACET).saturating_mul(self.ends.len() as u64);
        let ideal_entries = (vertex_count as u64).saturating_pow(3).min(1 << 28);
        faces <= FEW_FACES.max(if_all_are_small).max(ideal_entries)
    }

    /// The number of faces of each size, from 0.
    pub fn face_counts(&self, meter: &Meter) -> Result<Vec<usize>> {
        let faces = meter.hold(|| AllFaces::of_facets(self.iter(), meter))?;
        meter.collect((0..faces.sizes()).map(|size| faces.count(size)))
    }

    /// Reports the nonzero ranks of the reduced homology, each with the size of its faces, which is one
    /// more than its dimension. The sizes fall.
    pub fn homology(
        &self,
        characteristic: u32,
        meter: &Meter,
        report: &mut dyn FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        let faces = meter.hold(|| AllFaces::of_facets(self.iter(), meter))?;
        if faces.sizes() == 1 {
            return report(0, 1);
        }
        Elimination::new(characteristic, meter).homology(&*faces, report)
    }

    /// The depth of the Stanley–Reisner ring. By Hochster's formula it is the least sum of the size of a
    /// face and a size at which its link has homology. The void complex has none.
    pub fn depth(&self, characteristic: u32, meter: &Meter) -> Result<Option<usize>> {
        let mut search = DepthSearch { characteristic, meter, least: usize::MAX };
        search.visit(self, 0, 0)?;
        Ok((search.least < usize::MAX).then_some(search.least))
    }

    /// The least vertex that is in every facet. The complex is a cone over it.
    fn apex(&self, meter: &Meter) -> Result<Option<u32>> {
        meter.work.spend(4 * self.vertices.len())?;
        let is_in_all = |vertex: &u32| self.iter().all(|facet| facet.binary_search(vertex).is_ok());
        Ok(self.iter().next().and_then(|first| first.iter().copied().find(is_in_all)))
    }
}

struct DepthSearch<'a> {
    characteristic: u32,
    meter: &'a Meter,
    /// The least sum so far.
    least: usize,
}

impl DepthSearch<'_> {
    /// Looks at the `link` of a face with `size` vertices, and then at the faces that add vertices from
    /// `first_vertex` on. The recursion is as deep as a facet is large.
    fn visit(&mut self, link: &FacetList, size: usize, first_vertex: u64) -> Result<()> {
        let meter = self.meter;
        // A cone has no homology, and neither has the link of any face that lacks its apex.
        let apex = link.apex(meter)?;
        if apex.is_none() {
            self.least = meter.scope(|| {
                let mut least = self.least;
                link.homology(self.characteristic, meter, &mut |with_homology, _| {
                    least = least.min(size + with_homology);
                    Ok(())
                })?;
                Ok(least)
            })?;
        }
        let candidates = first_vertex..=apex.unwrap_or(u32::MAX).into();
        // Each word has a vertex in its high half, and the number of a facet with it in the low.
        let mut occurrences = meter.adopt(Vec::new());
        for (number, facet) in link.iter().enumerate() {
            for vertex in facet.iter().map(|&v| u64::from(v)).filter(|v| candidates.contains(v)) {
                meter.push(&mut occurrences, vertex << 32 | number as u64)?;
            }
        }
        meter.sort_words(&mut occurrences)?;
        for star in occurrences.chunk_by(|a, b| a >> 32 == b >> 32) {
            if size + 1 >= self.least {
                break;
            }
            let vertex = star[0] >> 32;
            let mut next = meter.adopt(FacetList::default());
            for facet in star.iter().map(|&word| link.get(word as u32 as usize)) {
                next.push(facet.iter().copied().filter(|&v| u64::from(v) != vertex), meter)?;
            }
            self.visit(&next, size + 1, vertex + 1)?;
        }
        Ok(())
    }
}
