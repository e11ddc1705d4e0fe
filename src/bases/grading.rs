//! The degree by which a basis for any order is approached, and homogenising for it.

use super::polynomials::{Collector, Polynomials, only_variable, weighted_degree};
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Meter};
use crate::base::prime::Prime;
use crate::solver::macaulay::{Order, OrderBlock};

/// A bound on the weight that a variable gets, which keeps the sum of all within that of an order.
const MAX_WEIGHT: i64 = 1 << 13;

pub(super) struct Degrees {
    pub weights: Vec<i64>,
    /// Degrevlex, or an order like it, which compares those weights first.
    pub order: Order,
}

impl HeapBytes for Degrees {
    fn heap_bytes(&self) -> usize {
        self.weights.heap_bytes() + self.order.heap_bytes()
    }
}

impl Degrees {
    /// Every weight is 1, except in the graph of a map. In y - f(x), where y occurs nowhere else, y weighs as
    /// much as f and leads. Such equations are then a Gröbner basis as they stand.
    pub fn for_inputs(inputs: &Polynomials, meter: &Meter) -> Result<Self> {
        meter.scope(|| {
            let nvars = inputs.nvars();
            let mut uses = meter.filled(inputs.terms.monomial_count(), 0usize)?;
            inputs
                .terms
                .polynomials
                .iter()
                .flatten()
                .for_each(|&number| uses[number as usize] += 1);
            let (mut terms_with, mut uses) = (meter.filled(nvars, 0)?, uses.iter());
            let linear = inputs.of_each_monomial(
                |exps| {
                    let count = uses.next().copied().unwrap_or(0);
                    terms_with
                        .iter_mut()
                        .zip(exps)
                        .filter(|entry| *entry.1 > 0)
                        .for_each(|entry| *entry.0 += count);
                    only_variable(exps).filter(|&variable| exps[variable] == 1)
                },
                meter,
            )?;
            let mut weights = meter.filled(nvars, 1)?;
            let degrees = inputs.of_each_monomial(|exps| weighted_degree(exps, &weights), meter)?;
            let mut images = Vec::new();
            for terms in &inputs.terms.polynomials {
                let mut in_tail =
                    terms.iter().skip(1).filter_map(|&number| linear[number as usize]);
                let degree =
                    terms.iter().map(|&number| degrees[number as usize]).max().unwrap_or(0);
                if let Some(image) = in_tail
                    .find(|&variable| terms_with[variable] == 1)
                    .filter(|_| degree <= MAX_WEIGHT)
                {
                    weights[image] = degree;
                    meter.push(&mut images, image as u32)?;
                }
            }
            let blocks = [
                OrderBlock::Weights(&weights),
                OrderBlock::Lex(&images),
                OrderBlock::DegRevLex(&[]),
            ];
            let order = Order::new(nvars, &blocks[if images.is_empty() { 2 } else { 0 }..], meter)?;
            Ok(Self { weights, order })
        })
    }
}

pub(super) fn are_homogeneous(
    polynomials: &Polynomials,
    weights: &[i64],
    meter: &Meter,
) -> Result<bool> {
    let degrees =
        meter.adopt(polynomials.of_each_monomial(|exps| weighted_degree(exps, weights), meter)?);
    let has_one_degree = |terms: &Vec<u32>| {
        terms.iter().all(|&term| degrees[term as usize] == degrees[terms[0] as usize])
    };
    Ok(polynomials.terms.polynomials.iter().all(has_one_degree))
}

/// Makes each polynomial homogeneous by a new last variable, whose weight divides the differences of the degrees
/// of its terms. `order` has that variable.
pub(super) fn homogenised(
    polynomials: &Polynomials,
    (weights, new_weight): (&[i64], i64),
    order: &Order,
    prime: Prime,
    meter: &Meter,
) -> Result<Polynomials> {
    meter.scope(|| {
        let nvars = polynomials.nvars();
        let degrees = polynomials.of_each_monomial(|exps| weighted_degree(exps, weights), meter)?;
        // Polynomials of one degree share their monomials: each is an old one with a power of the new variable.
        let mut monomials = Vec::new();
        let mut latest = meter.filled(degrees.len(), (-1, 0))?;
        let mut positions = meter.with_capacity(polynomials.term_count())?;
        for terms in &polynomials.terms.polynomials {
            let top = terms.iter().map(|&term| degrees[term as usize]).max().unwrap_or(0);
            if top > MAX_EXPONENT.into() {
                return Err(Error::ExponentTooLarge);
            }
            for &term in terms {
                if latest[term as usize].0 != top {
                    latest[term as usize] = (top, monomials.len());
                    meter.push(
                        &mut monomials,
                        (term, ((top - degrees[term as usize]) / new_weight) as i32),
                    )?;
                }
                positions.push(latest[term as usize].1);
            }
        }
        let read = |at: usize, out: &mut [i32]| {
            polynomials.terms.read_monomial(monomials[at].0, &mut out[..nvars]);
            out[nvars] = monomials[at].1;
        };
        let mut collector = Collector::new(order, monomials.len(), &read, prime, meter)?;
        let mut positions = positions.into_iter();
        for coefficients in &polynomials.coefficients {
            collector.push(
                &mut coefficients.iter().zip(&mut positions).map(|(&c, position)| (position, c)),
            )?;
        }
        Ok(collector.finish())
    })
}
