//! Intersections and products of lists of generators.

use crate::algebra::route::MinimalGenerators;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::{Error, MAX_EXPONENT, Result};

/// The lcms of the pairs. A generator that is in both ideals stands for all its pairs.
pub(super) fn intersection_of_lists(a: &Table, b: &Table, meter: &Meter) -> Result<Table> {
    let mut result = MinimalGenerators::new(a.nvars(), meter)?;
    let mut outside = [Vec::new(), Vec::new()];
    for ((own, other), outside) in [(a, b), (b, a)].into_iter().zip(&mut outside) {
        let mut other = MinimalGenerators::of(other, meter)?;
        for row in own.rows() {
            if other.contains(row.iter().copied())? {
                result.add(row.iter().copied())?;
            } else {
                meter.push(outside, row)?;
            }
        }
    }
    for x in &outside[0] {
        for y in &outside[1] {
            result.add(x.iter().zip(*y).map(|(&x, &y)| x.max(y)))?;
        }
    }
    result.finish()
}

pub(super) fn product_of_lists(a: &Table, b: &Table, meter: &Meter) -> Result<Table> {
    let mut result = MinimalGenerators::new(a.nvars(), meter)?;
    let mut too_large = Vec::new();
    for pair @ (x, y) in a.rows().flat_map(|x| b.rows().map(move |y| (x, y))) {
        if x.iter().zip(y).any(|(x, y)| *x > MAX_EXPONENT - y) {
            meter.push(&mut too_large, pair)?;
        } else {
            result.add(x.iter().zip(y).map(|(x, y)| x + y))?;
        }
    }
    // A product that is too large does no harm, unless it is minimal.
    for (x, y) in too_large {
        if !result.contains(x.iter().zip(y).map(|(x, y)| x.saturating_add(*y)))? {
            return Err(Error::ExponentTooLarge);
        }
    }
    result.finish()
}
