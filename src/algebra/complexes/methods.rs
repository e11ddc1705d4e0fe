//! From an ideal to its complex. All but the polarisation need a squarefree ideal.

use super::complements::complements;
use super::invariants::{binomial_transform, f_vector_of, h_vector_of, homology_of};
use crate::algebra::homology::{Complex, FacetList, Homology, Listing, check_characteristic};
use crate::algebra::route::Router;
use crate::base::error::{Error, Result};
use crate::base::exponent::check_variables;
use crate::base::meter::Meter;
use crate::base::polynomial::Polynomial;
use crate::ideal::{Ideal, Presentation};
use crate::list::Monomials;

fn check_squarefree(router: Router<'_>, ideal: &Presentation) -> Result<()> {
    let cause = "only a squarefree ideal has a complex: take its radical or its polarisation";
    let is_squarefree = ideal.lcm(router.meter)?.iter().all(|&exponent| exponent <= 1);
    is_squarefree.then_some(()).ok_or(Error::InvalidArgument(cause))
}

impl Ideal {
    /// The facets, each with 1 for its vertices and 0 for the others, in no promised order.
    pub fn facets(&self) -> Result<Monomials> {
        self.list(|router, ideal| {
            check_squarefree(router, &ideal)?;
            complements(router.irreducible_components(&ideal)?, router.meter)
        })
    }

    /// What `by_facets` gives, unless the facets are too many or too large to be listed.
    fn by_few_facets(
        &self,
        by_facets: fn(&FacetList, &Meter) -> Result<Polynomial>,
    ) -> Result<Option<Polynomial>> {
        self.routed(|router, ideal| {
            check_squarefree(router, &ideal)?;
            let facets = router.few_facets(&ideal, Listing::Faces)?;
            facets.map(|facets| by_facets(&facets, router.meter)).transpose()
        })
    }

    /// The h-vector, as the coefficients of a polynomial.
    pub fn h_vector(&self) -> Result<Polynomial> {
        self.by_few_facets(h_vector_of)?.map_or_else(|| self.reduced_hilbert_numerator(), Ok)
    }

    /// The f-vector, as a polynomial: the coefficient at `k` counts the faces with `k` vertices.
    pub fn f_vector(&self) -> Result<Polynomial> {
        if let Some(vector) = self.by_few_facets(f_vector_of)? {
            return Ok(vector);
        }
        let h_vector = self.reduced_hilbert_numerator()?;
        let dimension = self.dimension()?;
        self.metered(|meter| binomial_transform(&h_vector, dimension.into(), 1, meter))
    }

    /// The reduced homology, as a polynomial whose coefficient at `d` is the rank in dimension `d`,
    /// from -1. The characteristic is 0, or a prime below 2^31.
    pub fn reduced_homology(&self, characteristic: u32) -> Result<Polynomial> {
        check_characteristic(characteristic)?;
        self.routed(|router, ideal| {
            check_squarefree(router, &ideal)?;
            let meter = router.meter;
            if let Some(facets) = router.few_facets(&ideal, Listing::Faces)? {
                return homology_of(&facets, characteristic, meter);
            }
            let mut ranks = Polynomial::zero(1);
            let complex = Complex::of(&ideal.generators(meter)?, meter)?;
            Homology::new(characteristic, meter).of(&complex, &mut |degree, rank| {
                ranks.push(self.nvars as i64 - degree as i64 - 1, rank.try_clone()?, meter)
            })?;
            Ok(ranks.reversed())
        })
    }

    /// The polarisation, a squarefree ideal with the same Betti table. A variable becomes as many as
    /// its largest exponent, and its `e`-th power the product of the first `e` of them.
    pub fn polarisation(&self) -> Result<Self> {
        self.derive(|router, ideal| {
            let meter = router.meter;
            let lcm = ideal.lcm(router.meter)?;
            check_variables(lcm.iter().fold(0, |sum: usize, &e| sum.saturating_add(e as usize)))?;
            let mut exponents = meter.with_capacity(lcm.len())?;
            for largest in lcm {
                exponents.push(meter.collect(0..largest + 1)?);
            }
            // On a diagram, the time is quadratic in the exponents.
            let listed = router.few_generators(&ideal)?.map(Presentation::Generators);
            listed.unwrap_or(ideal).polarised(&exponents, meter)
        })
    }
}
