//! The public call.

use crate::base::error::Result;
use crate::ideal::Ideal;

impl Ideal {
    /// The symbolic power: the intersection, over the associated primes, of the powers of the
    /// localisations.
    pub fn symbolic_power(&self, exponent: u64) -> Result<Self> {
        self.derive(|router, ideal| router.symbolic_power(&ideal, exponent))
    }
}
