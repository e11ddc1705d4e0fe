//! Questions about a complex that is given by its facets.

use super::construction::nonfaces_of;
use super::invariants::{f_vector_of, h_vector_of, homology_of};
use crate::algebra::homology::{FacetList, Listing, check_characteristic};
use crate::base::error::{Error, Result};
use crate::base::exponent::check_length;
use crate::base::meter::Meter;
use crate::base::options::SolveOptions;
use crate::base::polynomial::Polynomial;
use crate::base::work::LOOKUP;
use crate::ideal::Ideal;

/// A simplicial complex, as faces whose subsets are all its faces. With none it is the void complex.
///
/// A question costs about as much as listing the faces. Where facets are too large for that, it goes
/// through the Stanley–Reisner ideal. Of the options, only the limits and the watcher play a part.
///
/// ```
/// // The boundary of a triangle is a circle.
/// let circle = mdd::Facets { lengths: &[2, 2, 2], vertices: &[0, 1, 1, 2, 0, 2] };
/// let homology = circle.reduced_homology(0, &Default::default())?;
/// assert!(homology.terms().eq([(&[1][..], &mdd::Integer::from(1))]));
/// assert_eq!(circle.depth(0, &Default::default())?, Some(2));
/// # Ok::<(), mdd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Facets<'a> {
    /// The number of vertices of each facet.
    pub lengths: &'a [u32],
    /// The facets' vertices back to back. They are any numbers, in any order within a facet.
    pub vertices: &'a [u32],
}

impl Facets<'_> {
    /// As [`Ideal::f_vector`].
    pub fn f_vector(&self, options: &SolveOptions<'_>) -> Result<Polynomial> {
        self.answer(Listing::Faces, options, f_vector_of, Ideal::f_vector)
    }

    /// As [`Ideal::h_vector`].
    pub fn h_vector(&self, options: &SolveOptions<'_>) -> Result<Polynomial> {
        self.answer(Listing::Faces, options, h_vector_of, Ideal::h_vector)
    }

    /// As [`Ideal::reduced_homology`].
    pub fn reduced_homology(
        &self,
        characteristic: u32,
        options: &SolveOptions<'_>,
    ) -> Result<Polynomial> {
        check_characteristic(characteristic)?;
        self.answer(
            Listing::Faces,
            options,
            |facets, meter| homology_of(facets, characteristic, meter),
            |ideal| ideal.reduced_homology(characteristic),
        )
    }

    /// The depth of the Stanley–Reisner ring, as [`Ideal::depth`] gives it. The void complex has none.
    pub fn depth(&self, characteristic: u32, options: &SolveOptions<'_>) -> Result<Option<i64>> {
        check_characteristic(characteristic)?;
        self.answer(
            Listing::FacesOfLinks,
            options,
            |facets, meter| Ok(facets.depth(characteristic, meter)?.map(|depth| depth as i64)),
            |ideal| ideal.depth(characteristic),
        )
    }

    /// Asks the facets if the `listing` is affordable, and else the ideal.
    fn answer<T>(
        &self,
        listing: Listing,
        options: &SolveOptions<'_>,
        by_facets: impl FnOnce(&FacetList, &Meter) -> Result<T>,
        by_ideal: impl FnOnce(&Ideal) -> Result<T>,
    ) -> Result<T> {
        options.metered(|meter| {
            let (facets, vertex_count) = meter.scope(|| self.renumbered(meter))?;
            if facets.is_worth_listing(listing, vertex_count) {
                return by_facets(&facets, meter);
            }
            let mut ideal = Ideal::new(vertex_count)?;
            let has_vertex = |facet, vertex| <[u32]>::binary_search(facet, &vertex).is_ok();
            let rows = facets.iter().map(|facet| {
                (0..vertex_count as u32).map(move |vertex| has_vertex(facet, vertex).into())
            });
            ideal = ideal.result_from(nonfaces_of(vertex_count, rows, meter)?, meter)?;
            ideal.set_memory_limit(options.memory_limit);
            ideal.set_work_limit(Some(meter.work.left()));
            ideal.watch(options.watcher.clone());
            by_ideal(&ideal)
        })
    }

    /// The facets, sorted, with the vertices that occur numbered from 0; and the number of those.
    fn renumbered(&self, meter: &Meter) -> Result<(FacetList, usize)> {
        let total =
            self.lengths.iter().try_fold(0, |sum: usize, &len| sum.checked_add(len as usize));
        check_length(total.ok_or(Error::CountOverflow)?, self.vertices.len())?;
        u32::try_from(self.lengths.len()).map_err(|_| Error::CountOverflow)?;
        let mut distinct = meter.collect(self.vertices.iter().map(|&vertex| u64::from(vertex)))?;
        meter.sort_words(&mut distinct)?;
        distinct.dedup();
        let number =
            |&vertex: &u32| distinct.partition_point(|&other| other < vertex.into()) as u64;
        let mut numbers = meter.with_capacity(self.vertices.len())?;
        for vertex in self.vertices {
            meter.work.spend(LOOKUP)?;
            numbers.push(number(vertex));
        }
        let mut facets = FacetList::default();
        let mut rest = &mut numbers[..];
        for &length in self.lengths {
            let facet;
            (facet, rest) = rest.split_at_mut(length as usize);
            meter.sort_words(facet)?;
            if facet.windows(2).any(|pair| pair[0] == pair[1]) {
                return Err(Error::InvalidArgument("a facet names a vertex twice"));
            }
            facets.push(facet.iter().map(|&vertex| vertex as u32), meter)?;
        }
        Ok((facets, distinct.len()))
    }
}
