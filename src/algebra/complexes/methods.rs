//! From an ideal to its complex. All but the polarisation need a squarefree ideal.

use super::complements::complements;
use crate::algebra::homology::{Complex, Homology, check_characteristic};
use crate::algebra::route::Router;
use crate::base::exponent::check_variables;
use crate::base::number::Number;
use crate::ideal::Presentation;
use crate::{Error, Ideal, Integer, Monomials, Polynomial, Result};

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

    /// The h-vector, as the coefficients of a polynomial.
    pub fn h_vector(&self) -> Result<Polynomial> {
        self.routed(|router, ideal| check_squarefree(router, &ideal))?;
        self.reduced_hilbert_numerator()
    }

    /// The f-vector, as a polynomial: the coefficient at `k` counts the faces with `k` vertices.
    pub fn f_vector(&self) -> Result<Polynomial> {
        let (h_vector, dimension) = (self.h_vector()?, self.dimension()?);
        // The sum of the h_k t^k (1 + t)^(dimension - k), by Horner's rule.
        self.metered(|meter| {
            let (mut faces, mut terms) = (Polynomial::zero(1), h_vector.terms().peekable());
            for size in 0..=i64::from(dimension) {
                let own = terms.next_if(|term| term.0 == [size]);
                faces.push(
                    size,
                    own.map_or(Ok(Integer::ZERO), |term| term.1.try_clone())?,
                    meter,
                )?;
                let counts = &mut faces.coefficients;
                for k in (1..counts.len()).rev() {
                    meter.work.spend(8 * counts[k - 1].price())?;
                    counts[k] = meter
                        .replace_owned(std::mem::replace(&mut counts[k], Integer::ZERO), |own| {
                            own.plus(&counts[k - 1])
                        })?;
                }
            }
            Ok(faces)
        })
    }

    /// The reduced homology, as a polynomial whose coefficient at `d` is the rank in dimension `d`,
    /// from -1. The characteristic is 0, or a prime below 2^31.
    pub fn reduced_homology(&self, characteristic: u32) -> Result<Polynomial> {
        check_characteristic(characteristic)?;
        self.routed(|router, ideal| {
            check_squarefree(router, &ideal)?;
            let (meter, mut ranks) = (router.meter, Polynomial::zero(1));
            let complex = Complex::of(&ideal.generators(meter)?, meter)?;
            Homology::new(characteristic, meter).of(&complex, &mut |degree, rank| {
                ranks.push(self.nvars as i64 - degree as i64 - 1, rank.try_clone()?, meter)
            })?;
            ranks.exponents.reverse();
            ranks.coefficients.reverse();
            Ok(ranks)
        })
    }

    /// The polarisation, a squarefree ideal with the same Betti table. A variable becomes as many as
    /// its largest exponent, and its `e`-th power the product of the first `e` of them.
    pub fn polarisation(&self) -> Result<Self> {
        self.derive(|router, ideal| {
            let (meter, lcm) = (router.meter, ideal.lcm(router.meter)?);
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
