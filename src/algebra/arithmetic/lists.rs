//! Intersections and products of lists of generators.

use crate::algebra::route::{MinimalGenerators, minimal_by_degree, total_degree};
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::table::Table;

/// The lcms of the pairs. A generator that is in both ideals stands for all its pairs.
pub(super) fn intersection_of_lists(a: &Table, b: &Table, meter: &Meter) -> Result<Table> {
    let mut result = MinimalGenerators::new(a.nvars(), meter)?;
    let mut outside = [Vec::new(), Vec::new()];
    for ((operand, other), outside) in [(a, b), (b, a)].into_iter().zip(&mut outside) {
        let mut other = MinimalGenerators::of(other, meter)?;
        for row in operand.rows() {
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
    let is_square = a.rows().eq(b.rows());
    let tops = a.lcm(meter)?;
    let other_tops = b.lcm(meter)?;
    let may_overflow = tops.iter().zip(other_tops).any(|(x, y)| *x > MAX_EXPONENT - y);
    let other_degrees = meter.collect(b.rows().map(total_degree))?;
    let mut pairs = Vec::new();
    let mut degrees = Vec::new();
    let mut too_large = Vec::new();
    for (i, x) in a.rows().enumerate() {
        meter.work.spend(8 * b.len())?;
        let degree = total_degree(x);
        for (j, other) in other_degrees.iter().enumerate().skip(if is_square { i } else { 0 }) {
            if may_overflow && x.iter().zip(b.row(j)).any(|(x, y)| *x > MAX_EXPONENT - y) {
                meter.push(&mut too_large, (x, b.row(j)))?;
            } else {
                meter.push(&mut pairs, (i as u32, j as u32))?;
                meter.push(&mut degrees, degree + other)?;
            }
        }
    }
    let mut write = |at: usize, exps: &mut [i32]| {
        let factors = a.row(pairs[at].0 as usize).iter().zip(b.row(pairs[at].1 as usize));
        exps.iter_mut().zip(factors).for_each(|(e, (x, y))| *e = x + y);
    };
    let product = minimal_by_degree(a.nvars(), &degrees, &mut write, meter)?;
    // A product that is too large does no harm, unless it is minimal.
    if !too_large.is_empty() {
        let mut known = MinimalGenerators::of(&product, meter)?;
        for (x, y) in too_large {
            if !known.contains(x.iter().zip(y).map(|(x, y)| x.saturating_add(*y)))? {
                return Err(Error::ExponentTooLarge);
            }
        }
    }
    Ok(product)
}
