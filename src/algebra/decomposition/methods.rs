//! Decompositions. Their lists come in no promised order.

use crate::base::error::{Error, Result};
use crate::base::exponent::{Exponent, check_monomial, label};
use crate::ideal::Ideal;
use crate::list::Monomials;

impl Ideal {
    /// The irredundant irreducible components. A vector `b` stands for the ideal of the powers
    /// `x_i^b_i` with `b_i > 0`. The zero ideal has the one component 0; the unit ideal has none.
    pub fn irreducible_components(&self) -> Result<Monomials> {
        self.list(|router, ideal| router.irreducible_components(&ideal))
    }

    /// The monomials outside the ideal whose product with any variable is inside.
    pub fn maximal_standard_monomials(&self) -> Result<Monomials> {
        self.list(|router, ideal| router.maximal_standard_monomials(&ideal))
    }

    /// The associated primes, each as a vector with 1 for its variables and 0 for the others.
    pub fn associated_primes(&self) -> Result<Monomials> {
        self.list(|router, ideal| router.associated_primes(&ideal))
    }

    /// The minimal primes, in the shape of [`associated_primes`](Self::associated_primes).
    pub fn minimal_primes(&self) -> Result<Monomials> {
        self.list(|router, ideal| router.irreducible_components(&router.radical(&ideal)?))
    }

    /// The standard pairs, each as a monomial followed by a vector with 1 for its free variables.
    /// So the vectors are twice as long as usual.
    pub fn standard_pairs(&self) -> Result<Monomials> {
        self.list(|router, ideal| router.standard_pairs(&ideal))
    }

    /// The primary component of an associated prime: the intersection of the irreducible
    /// components with that radical. Over all associated primes, these are a minimal primary
    /// decomposition.
    pub fn primary_component<E: Exponent>(&self, prime: &[E]) -> Result<Self> {
        check_monomial(prime, self.nvars)?;
        self.derive(|router, ideal| {
            let prime = router.meter.collect(prime.iter().map(|&e| label(e) as i32))?;
            router.primary_component(&ideal, &prime)
        })
    }

    /// The Alexander dual at `point`, which every minimal generator must divide. The default is
    /// their least common multiple.
    pub fn alexander_dual(&self, point: Option<&[i32]>) -> Result<Self> {
        point.map_or(Ok(()), |point| check_monomial(point, self.nvars))?;
        self.derive(|router, ideal| {
            let lcm = ideal.lcm(router.meter)?;
            let point = point.unwrap_or(&lcm);
            if point.iter().zip(&lcm).any(|(at, least)| at < least) {
                return Err(Error::InvalidArgument(
                    "a minimal generator does not divide the point",
                ));
            }
            router.alexander_dual(&ideal, &|variable| label(point[variable]))
        })
    }
}
