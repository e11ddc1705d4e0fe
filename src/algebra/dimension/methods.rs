//! The dimension and the degree of the quotient ring.

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::ideal::Ideal;

impl Ideal {
    /// The Krull dimension, which is -1 for the unit ideal.
    pub fn dimension(&self) -> Result<i32> {
        Ok(self.independent_set()?.map_or(-1, |set| set.iter().sum()))
    }

    /// A largest set of variables in which the ideal has no monomial, with 1 for its members and 0
    /// for the others. The unit ideal has none.
    pub fn independent_set(&self) -> Result<Option<Vec<i32>>> {
        self.routed(|router, ideal| router.independent_set(&ideal))
    }

    /// The degree, or multiplicity, which is 0 for the unit ideal.
    pub fn degree(&self) -> Result<Integer> {
        self.routed(|router, ideal| router.degree(&ideal))
    }
}
