//! The facets of a squarefree ideal's complex, where listing its faces beats working on the ideal.

use crate::algebra::homology::{FacetList, Listing};
use crate::algebra::route::Router;
use crate::base::error::Result;
use crate::ideal::{Presentation, Route};

/// In fewer variables, the algorithms on the ideal are fast whatever the facets are.
const MIN_VARIABLES: usize = 48;
/// The work that the search for the facets may take, for each entry of the ideal's dense generators.
const WORK_PER_ENTRY: u64 = 256;

impl Router<'_> {
    /// `None` unless the ideal is squarefree, and its facets come quickly and are worth the `listing`.
    pub fn few_facets(self, ideal: &Presentation, listing: Listing) -> Result<Option<FacetList>> {
        let meter = self.meter;
        let nvars = ideal.nvars();
        // Tests reach this way with small ideals through one of the forced routes.
        let is_tried = nvars >= MIN_VARIABLES || self.route == Route::Search;
        if !is_tried || meter.hold(|| ideal.lcm(meter))?.iter().any(|&exponent| exponent > 1) {
            return Ok(None);
        }
        let entries = (ideal.size() as u64).saturating_mul(nvars as u64);
        let found = self.attempt(entries.saturating_mul(WORK_PER_ENTRY), || {
            let mut primes = self.irreducible_components(ideal)?;
            let mut facets = FacetList::default();
            while let Some(prime) = primes.advance_under(&meter.work)? {
                meter.work.spend(nvars)?;
                facets.push((0..nvars as u32).filter(|&v| prime[v as usize] == 0), meter)?;
            }
            Ok(facets)
        })?;
        let Some(facets) = found else { return Ok(None) };
        if facets.is_worth_listing(listing, nvars) {
            return Ok(Some(facets));
        }
        meter.discard(facets);
        Ok(None)
    }
}
