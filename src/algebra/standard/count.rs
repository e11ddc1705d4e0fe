//! The size of a summand of a graded piece: from the series, or by visiting its monomials.

use super::factor_walk::FactorWalk;
use super::lattice_walk::LatticeWalk;
use super::summands::Summand;
use crate::algebra::hilbert::{Expansion, Grading, height_of};
use crate::algebra::route::Router;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::table::Table;
use crate::ideal::{Presentation, Route};

/// The series first gets this much work for each monomial that a walk could visit.
const SERIES_WORK_PER_MONOMIAL: u64 = 16;
/// And before that, this much for each edge or generator, which is less than a walk needs to start.
const SERIES_WORK_PER_EDGE: u64 = 128;
/// The work after which the size of the ring's whole piece is left unknown.
const ESTIMATE_WORK: u64 = 1 << 20;

impl Router<'_> {
    /// The size, and whether a walk found it.
    pub(super) fn count(self, summand: &Summand, grading: Grading<'_>) -> Result<(Integer, bool)> {
        let meter = self.meter;
        let by_series = || self.coefficient(&summand.ideal, summand, grading);
        if grading.rows > 0 && grading.nvars > 0 && self.route != Route::Reordered {
            let first = if self.route == Route::Auto {
                (1 << 16) + SERIES_WORK_PER_EDGE * summand.ideal.size() as u64
            } else {
                0
            };
            if let Some(count) = self.attempt(first, by_series)? {
                return Ok((count, false));
            }
            let share = match FactorWalk::price(summand, grading) {
                Some(price) => price,
                None => {
                    self.walk_estimate(summand, grading)?.saturating_mul(SERIES_WORK_PER_MONOMIAL)
                }
            };
            if share < meter.work.left() / 16 {
                if let Some(count) = self.attempt(share * first.min(1), by_series)? {
                    return Ok((count, false));
                }
                match self.attempt(meter.work.left() / 2, || self.walked(summand, grading)) {
                    Ok(Some(count)) => return Ok((count.into(), true)),
                    Ok(None) | Err(Error::DegreeOverflow) => {}
                    Err(error) => return Err(error),
                }
            }
        }
        Ok((meter.scope(by_series)?, false))
    }

    /// About the monomials that a walk visits at most.
    fn walk_estimate(self, summand: &Summand, grading: Grading<'_>) -> Result<u64> {
        let is_positive = |v| height_of(&summand.height, grading.column(v)).is_some_and(|h| h > 0);
        let zero = Presentation::Generators(Table::new(grading.nvars));
        if (0..grading.nvars).all(is_positive) {
            if let Some(all) =
                self.attempt(ESTIMATE_WORK, || self.coefficient(&zero, summand, grading))?
            {
                return Ok(all.to_usize().map_or(u64::MAX, |all| all as u64));
            }
        }
        // The series grows with the rows, and the walk with the dimension of their kernel.
        Ok(if 2 * grading.rows >= grading.nvars { 1 << 20 } else { 1 << 27 })
    }

    fn coefficient(
        self,
        ideal: &Presentation,
        summand: &Summand,
        grading: Grading<'_>,
    ) -> Result<Integer> {
        let expansion = Expansion::new(grading, &summand.height, self.meter)?;
        let is_positive = grading.rows == 1 && grading.entries.iter().all(|&weight| weight > 0);
        let cutoff = is_positive.then(|| summand.degree[0]);
        let low = self.up_to(ideal, grading.entries, cutoff)?;
        let numerator =
            self.numerator(low.as_ref().unwrap_or(ideal), expansion.grading(), cutoff)?;
        expansion.coefficient(&numerator, &summand.degree, self.meter)
    }

    fn walked(self, summand: &Summand, grading: Grading<'_>) -> Result<i64> {
        let meter = self.meter;
        if FactorWalk::price(summand, grading).is_some() {
            let walk = FactorWalk::new(&summand.ideal.generators(meter)?, summand, meter)?;
            return walk.count(&meter.work);
        }
        let mut walk = self.walk(summand, grading)?;
        let mut count = 0;
        while walk.advance(&self.meter.work)?.is_some() {
            count += 1;
        }
        Ok(count)
    }

    pub(super) fn walk(self, summand: &Summand, grading: Grading<'_>) -> Result<LatticeWalk> {
        let meter = self.meter;
        let ideal = &summand.ideal;
        meter.scope(|| {
            let generators = ideal.generators(meter)?;
            let powers = ideal.powers(meter)?;
            LatticeWalk::new(
                &generators,
                &powers,
                (grading, &summand.height),
                &summand.degree,
                meter,
            )
        })
    }

    /// The generators up to a degree, if the ideal is given by generators.
    pub(super) fn up_to(
        self,
        ideal: &Presentation,
        weights: &[i64],
        cutoff: Option<i64>,
    ) -> Result<Option<Presentation>> {
        let (Presentation::Generators(all), Some(cutoff)) = (ideal, cutoff) else {
            return Ok(None);
        };
        let mut low = Table::new(all.nvars());
        for row in all.rows() {
            let terms = row.iter().zip(weights).map(|(&e, &w)| i128::from(e) * i128::from(w));
            if terms.sum::<i128>() <= cutoff.into() {
                low.push(row.iter().copied(), self.meter)?;
            }
        }
        Ok(Some(Presentation::Generators(low)))
    }
}
