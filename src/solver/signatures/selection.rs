//! The first rows of a batch's matrix.
//!
//! A signature gets a row if its canonical rewriter is the top of one of its pairs, and if some bottom
//! with the same leading monomial can be the pivot. That is the least bottom which is its own rewriter.

use super::basis::Basis;
use super::criteria::Criteria;
use super::queue::Pair;
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::numbering::Numbering;
use crate::solver::macaulay::NO_ROW;

/// Multiples of elements: the pivots, then the rows to reduce.
pub(super) struct FirstRows {
    pub elements: Vec<u32>,
    pub multipliers: Vec<i32>,
    pub pivot_count: usize,
}

/// For each signature, in the order in which they first occur, a pair whose top is its rewriter.
fn canonical_pairs(
    basis: &Basis,
    criteria: &Criteria,
    batch: &[Pair],
    meter: &Meter,
) -> Result<Vec<Pair>> {
    let mut signatures = Numbering::default();
    let mut found = Vec::new();
    let mut signature = meter.filled(basis.nvars + 1, 0)?;
    for &pair in batch {
        meter.work.spend(64 + 8 * basis.nvars)?;
        let ([top, bottom], index) = (pair.elements(), basis.index(pair.top));
        signature[0] = index as i32;
        basis.side(top, bottom, &mut signature[1..]);
        let (number, is_new) = signatures.number(&signature, meter)?;
        if is_new {
            meter.push(&mut found, (criteria.rewriter(index, &signature[1..])?, None))?;
        }
        if found[number].0 == Some(top) {
            found[number].1 = Some(pair);
        }
    }
    let mut pairs = meter.with_capacity(found.len())?;
    pairs.extend(found.iter().filter_map(|candidate| candidate.1));
    Ok(pairs)
}

/// The pairs with one lcm.
#[derive(Clone, Copy)]
struct Column {
    /// The best bottom, or `NO_ROW`.
    pivot: u32,
    is_in_matrix: bool,
}

pub(super) fn first_rows(
    basis: &Basis,
    criteria: &Criteria,
    batch: &[Pair],
    meter: &Meter,
) -> Result<FirstRows> {
    let tops = canonical_pairs(basis, criteria, batch, meter)?;
    let buffer = || meter.filled(basis.nvars, 0);
    let mut lcms = Numbering::default();
    let mut monomial = buffer()?;
    let mut numbers = meter.with_capacity(tops.len())?;
    for &pair in &tops {
        pair.write_lcm(basis, &mut monomial);
        numbers.push(lcms.number(&monomial, meter)?.0);
    }
    let is_finished = |element: u32| basis.index(element) < criteria.first_open;
    let mut columns = meter.filled(lcms.len(), Column { pivot: NO_ROW, is_in_matrix: false })?;
    let mut signature = buffer()?;
    for &pair in batch.iter().filter(|pair| !pair.is_input()) {
        meter.work.spend(64 + 8 * basis.nvars)?;
        pair.write_lcm(basis, &mut monomial);
        let Some(number) = lcms.find(&monomial) else { continue };
        let pivot = &mut columns[number].pivot;
        let bottom = pair.bottom;
        // Any element of a finished index is as good as another.
        if *pivot == NO_ROW || !is_finished(*pivot) && basis.has_lesser_ratio(bottom, *pivot) {
            basis.signature_at(bottom, &monomial, &mut signature);
            if is_finished(bottom) || criteria.is_canonical(basis, bottom, &signature)? {
                *pivot = bottom;
            }
        }
    }
    let lcm_of = |number: usize| lcms.get(number, basis.nvars);
    let mut pivots = Vec::new();
    let mut reduced = Vec::new();
    for (pair, &number) in tops.iter().zip(&numbers) {
        let column = &mut columns[number];
        if !pair.is_input() {
            if column.pivot == NO_ROW || column.pivot == pair.top {
                continue;
            }
            if !column.is_in_matrix {
                if !basis.has_lesser_ratio(column.pivot, pair.top) {
                    continue;
                }
                column.is_in_matrix = true;
                meter.push(&mut pivots, (column.pivot, number))?;
            }
        }
        meter.push(&mut reduced, (pair.top, number))?;
    }
    let count = pivots.len() + reduced.len();
    let mut elements = meter.with_capacity(count)?;
    let mut multipliers = meter.with_capacity(count * basis.nvars)?;
    for &(element, number) in pivots.iter().chain(&reduced) {
        elements.push(element);
        multipliers.extend(
            lcm_of(number).iter().zip(basis.leading(element)).map(|(all, divisor)| all - divisor),
        );
    }
    Ok(FirstRows { elements, multipliers, pivot_count: pivots.len() })
}
