//! Hilbert numerators in one variable, and the Hilbert function.
//!
//! The pass computes the numerator `K` of the ideal itself; that of the quotient ring is `1 - K`.
//! For a node with edges `(e_i, c_i)` and weight `w`, `K = sum of t^(w e_i) (K(c_i) - K(c_i-1))`.

use crate::memory::Meter;
use crate::store::Layers;
use crate::{Error, Integer, Polynomial, Result};

/// Nonzero terms, by rising degree.
type Terms = Vec<(i64, Integer)>;

/// Some terms, raised by a degree, and perhaps negated.
#[derive(Clone, Copy)]
struct Summand<'a> {
    terms: &'a [(i64, Integer)],
    shift: i64,
    negate: bool,
}

pub(crate) fn numerator(
    ideal: &Layers,
    weight: impl Fn(usize) -> i64,
    meter: &Meter,
) -> Result<Polynomial> {
    let one = || meter.collect(std::iter::once((0, Integer::ONE)));
    let mut scratch = Vec::new();
    let of_ideal = ideal.fold(one()?, meter, |level, edges, below| {
        let weight = weight(level - 1);
        let child = |position: usize| &below[edges[position].child as usize][..];
        let last_label = i64::from(edges[edges.len() - 1].label);
        last_label.checked_mul(weight).ok_or(Error::DegreeOverflow)?;
        let summands = edges.iter().enumerate().flat_map(|(position, edge)| {
            let shift = i64::from(edge.label) * weight;
            let previous = position.checked_sub(1).map_or(&[][..], child);
            [(child(position), false), (previous, true)].map(|(terms, negate)| Summand {
                terms,
                shift,
                negate,
            })
        });
        add_up(summands, &mut scratch, meter)
    })?;
    let (one, of_ideal) = (one()?, of_ideal.unwrap_or_default());
    let summands = [(&one, false), (&of_ideal, true)].map(|(terms, negate)| Summand {
        terms,
        shift: 0,
        negate,
    });
    let terms = add_up(summands.into_iter(), &mut scratch, meter)?;
    Ok(Polynomial {
        nvars: 1,
        exponents: meter.collect(terms.iter().map(|term| term.0))?,
        coefficients: meter.collect(terms.into_iter().map(|term| term.1))?,
    })
}

/// The sum is left for the caller to charge.
fn add_up<'a>(
    summands: impl Iterator<Item = Summand<'a>> + Clone,
    scratch: &mut Terms,
    meter: &Meter,
) -> Result<Terms> {
    let (mut count, mut low, mut high) = (0, i64::MAX, 0);
    for Summand { terms, shift, .. } in summands.clone() {
        if let (Some(first), Some(last)) = (terms.first(), terms.last()) {
            high = high.max(last.0.checked_add(shift).ok_or(Error::DegreeOverflow)?);
            low = low.min(first.0 + shift);
            count += terms.len();
        }
    }
    scratch.clear();
    meter.reserve(scratch, count)?;
    // Where the degrees are few, each has its own place and nothing needs sorting.
    let is_dense = low <= high && high - low < count as i64;
    if is_dense {
        scratch.extend((low..=high).map(|degree| (degree, Integer::ZERO)));
    }
    for Summand { terms, shift, negate } in summands {
        for (degree, coefficient) in terms {
            if !is_dense {
                scratch.push((degree + shift, Integer::ZERO));
            }
            let place = if is_dense { (degree + shift - low) as usize } else { scratch.len() - 1 };
            let sum = &mut scratch[place].1;
            *sum = if negate { sum.minus(coefficient) } else { sum.plus(coefficient) }?;
        }
    }
    if !is_dense {
        scratch.sort_unstable_by_key(|term| term.0);
        for next in 1..scratch.len() {
            if scratch[next - 1].0 == scratch[next].0 {
                let earlier = std::mem::replace(&mut scratch[next - 1].1, Integer::ZERO);
                scratch[next].1 = scratch[next].1.plus(&earlier)?;
            }
        }
    }
    scratch.retain(|term| term.1.signum() != 0);
    Meter::unlimited().collect(scratch.drain(..))
}

/// The coefficient of `t^degree` in `numerator / (1 - t)^nvars`.
pub(crate) fn hilbert_function(
    numerator: &Polynomial,
    nvars: usize,
    degree: i64,
) -> Result<Integer> {
    let mut total = Integer::ZERO;
    for (exponents, coefficient) in numerator.terms().take_while(|term| term.0[0] <= degree) {
        let rest = degree - exponents[0];
        if nvars == 0 && rest > 0 {
            continue;
        }
        // The monomials of degree `rest` number binomial(rest + nvars - 1, rest).
        let bars = nvars as i64 - 1;
        let mut term = coefficient.try_clone()?;
        for step in 1..=bars.min(rest) {
            // Multiplying in two parts keeps each factor within 64 bits.
            let product = term.times(bars.max(rest))?.plus(&term.times(step)?)?;
            term = product.div_rem(step as u32).0;
        }
        total = total.plus(&term)?;
    }
    Ok(total)
}
