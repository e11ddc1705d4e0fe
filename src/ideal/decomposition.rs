//! Decompositions. All come from one fact: the irreducible components of an ideal are the
//! reflections of the minimal generators of its Alexander dual.

use std::convert::identity;

use super::Ideal;
use crate::algebra::{alexander_dual, generated_ideal, supports, with_support};
use crate::diagram::minimal_generators;
use crate::exponent::{check_monomial, label};
use crate::memory::Meter;
use crate::store::Layers;
use crate::{Error, Exponent, MAX_EXPONENT, Monomials, Result};

/// A point that is a multiple of every generator of every ideal.
const FAR: u32 = MAX_EXPONENT as u32;

impl Ideal {
    /// The irredundant irreducible components. A vector `b` stands for the ideal of the powers
    /// `x_i^b_i` with `b_i > 0`. The zero ideal has the one component 0; the unit ideal has none.
    pub fn irreducible_components(&self) -> Result<Monomials> {
        let reflect = |exponent| if exponent == 0 { 0 } else { FAR + 1 - exponent };
        Monomials::paths(self.reflected_components(&self.meter())?, reflect)
    }

    /// The monomials outside the ideal whose product with any variable is inside.
    pub fn maximal_standard_monomials(&self) -> Result<Monomials> {
        let meter = self.meter();
        let full = with_support(&self.reflected_components(&meter)?, |_| true, &meter)?;
        Monomials::paths(full, |exponent| FAR - exponent)
    }

    /// The associated primes, each as a vector with 1 for its variables and 0 for the others.
    pub fn associated_primes(&self) -> Result<Monomials> {
        let meter = self.meter();
        Monomials::paths(supports(&self.reflected_components(&meter)?, &meter)?, identity)
    }

    /// The primary component of an associated prime: the intersection of the irreducible
    /// components with that radical. Over all associated primes, these are a minimal primary
    /// decomposition.
    pub fn primary_component<E: Exponent>(&self, prime: &[E]) -> Result<Self> {
        check_monomial(prime, self.nvars)?;
        let in_prime = |variable: usize| label(prime[variable]) > 0;
        // Localising first drops the components that involve other variables.
        let local = self.map_exponents(|variable, e| if in_prime(variable) { e } else { 0 })?;
        self.derive(self.nvars, |store, meter| {
            let components = with_support(&local.reflected_components(meter)?, in_prime, meter)?;
            if components.is_empty() {
                return Err(Error::InvalidArgument("the prime is not associated to the ideal"));
            }
            alexander_dual(store, &generated_ideal(&components, meter)?, |_| FAR, meter)
        })
    }

    /// The Alexander dual at `point`, which every minimal generator must divide. The default is
    /// their least common multiple.
    pub fn alexander_dual(&self, point: Option<&[i32]>) -> Result<Self> {
        point.map_or(Ok(()), |point| check_monomial(point, self.nvars))?;
        self.derive(self.nvars, |store, meter| {
            let layers = self.layers(meter)?;
            let lcm =
                meter.collect((0..self.nvars).map(|variable| layers.max_label(variable + 1)))?;
            let at = |variable: usize| point.map_or(lcm[variable], |point| label(point[variable]));
            if (0..self.nvars).any(|variable| at(variable) < lcm[variable]) {
                return Err(Error::InvalidArgument(
                    "a minimal generator does not divide the point",
                ));
            }
            alexander_dual(store, &layers, at, meter)
        })
    }

    fn reflected_components(&self, meter: &Meter) -> Result<Layers> {
        let dual = Layers::build(self.nvars, meter, |store| {
            alexander_dual(store, &self.layers(meter)?, |_| FAR, meter)
        })?;
        minimal_generators(&dual, meter)
    }
}
