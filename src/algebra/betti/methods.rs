//! The minimal free resolution of the quotient ring. Each method takes the field's characteristic:
//! 0, or a prime below 2^31.

use super::extremes::Extreme;
use super::table::{graded_table, multigraded_table};
use crate::algebra::homology::{Listing, check_characteristic};
use crate::algebra::route::Router;
use crate::base::error::{Error, Result};
use crate::base::exponent::check_length;
use crate::base::meter::Meter;
use crate::base::polynomial::Polynomial;
use crate::base::table::Table;
use crate::ideal::Ideal;

impl Ideal {
    /// The Betti numbers, as a polynomial in two variables: the coefficient at `[i, j]` counts the
    /// generators of total degree `j` in homological degree `i`. The unit ideal has none.
    pub fn betti_numbers(&self, characteristic: u32) -> Result<Polynomial> {
        let table = self.if_proper(characteristic, |router, all| {
            graded_table(all, characteristic, router.meter)
        })?;
        Ok(table.unwrap_or(Polynomial::zero(2)))
    }

    /// The Betti numbers by multidegree. A term's exponents are `i`, and then the multidegree.
    pub fn multigraded_betti_numbers(&self, characteristic: u32) -> Result<Polynomial> {
        let table = self.if_proper(characteristic, |router, all| {
            multigraded_table(all, characteristic, router.meter)
        })?;
        Ok(table.unwrap_or(Polynomial::zero(self.nvars + 1)))
    }

    /// The Castelnuovo–Mumford regularity of the quotient ring: the greatest `j - i` of a Betti
    /// number. That of the ideal is one more. The unit ideal has none.
    pub fn regularity(&self, characteristic: u32) -> Result<Option<i64>> {
        self.weighted_regularity(&Meter::unlimited().filled(self.nvars, 1)?, characteristic)
    }

    /// The regularity where `j` is the degree under a positive weight for each variable.
    pub fn weighted_regularity(&self, weights: &[i64], characteristic: u32) -> Result<Option<i64>> {
        check_length(self.nvars, weights.len())?;
        if weights.iter().any(|&weight| weight < 1) {
            return Err(Error::InvalidArgument("the regularity needs positive weights"));
        }
        self.if_proper(characteristic, |router, all| {
            let lcm = all.lcm(router.meter)?.into_iter().zip(weights);
            let top: i128 = lcm.map(|(e, &weight)| i128::from(e) * i128::from(weight)).sum();
            i64::try_from(top).map_err(|_| Error::DegreeOverflow)?;
            router.extreme(all, Extreme::Regularity(weights), characteristic)
        })
    }

    /// The greatest `i` of a Betti number. The unit ideal has none.
    pub fn projective_dimension(&self, characteristic: u32) -> Result<Option<i64>> {
        check_characteristic(characteristic)?;
        let by_facets = self.routed(|router, ideal| {
            let facets = router.few_facets(&ideal, Listing::FacesOfLinks)?;
            facets.map(|facets| facets.depth(characteristic, router.meter)).transpose()
        })?;
        match by_facets {
            Some(depth) => Ok(depth.map(|depth| (self.nvars - depth) as i64)),
            None => self.extreme(Extreme::ProjectiveDimension, characteristic),
        }
    }

    /// The number of variables less the projective dimension. The unit ideal has none.
    pub fn depth(&self, characteristic: u32) -> Result<Option<i64>> {
        Ok(self.projective_dimension(characteristic)?.map(|length| self.nvars as i64 - length))
    }

    /// Whether the depth is the dimension. The zero ring counts as Cohen–Macaulay.
    pub fn is_cohen_macaulay(&self, characteristic: u32) -> Result<bool> {
        Ok(self.extreme(Extreme::CohenMacaulayDefect, characteristic)?.unwrap_or(0) == 0)
    }

    fn extreme(&self, extreme: Extreme<'_>, characteristic: u32) -> Result<Option<i64>> {
        self.if_proper(characteristic, |router, all| router.extreme(all, extreme, characteristic))
    }

    fn if_proper<T>(
        &self,
        characteristic: u32,
        call: impl FnOnce(Router<'_>, &Table) -> Result<T>,
    ) -> Result<Option<T>> {
        check_characteristic(characteristic)?;
        self.routed(|router, ideal| {
            let generators = ideal.generators(router.meter)?;
            let is_unit = generators.rows().any(|row| row.iter().all(|&exponent| exponent == 0));
            (!is_unit).then(|| call(router, &generators)).transpose()
        })
    }
}
