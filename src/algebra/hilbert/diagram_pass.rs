//! Hilbert numerators in one variable.
//!
//! The pass computes the numerator `K` of the ideal itself; that of the quotient ring is `1 - K`.
//! For a node with edges `(e_i, c_i)` and weight `w`, `K = sum of t^(w e_i) (K(c_i) - K(c_i-1))`.

use super::terms::{Sum, Terms, one, widened};
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::store::Layers;

/// The weight of each variable.
#[derive(Clone, Copy)]
pub(crate) struct Weights<'a, D> {
    pub all: &'a [D],
    /// Terms of a higher degree are left out. Only for weights that are not negative.
    pub cutoff: Option<i64>,
}

/// `variables` tells which of the weights belongs to each variable of the diagram.
pub(crate) fn diagram_numerator<D: Number>(
    ideal: &Layers,
    variables: &[usize],
    weights: &Weights<'_, D>,
    meter: &Meter,
) -> Result<Terms<D, Integer>> {
    match meter.scope(|| numerator_in::<D, i64>(ideal, variables, weights, meter)) {
        Err(Error::DegreeOverflow) => numerator_in(ideal, variables, weights, meter),
        outcome => widened(outcome?, meter),
    }
}

fn numerator_in<D: Number, C: Number>(
    ideal: &Layers,
    variables: &[usize],
    weights: &Weights<'_, D>,
    meter: &Meter,
) -> Result<Terms<D, C>> {
    let mut sum = Sum::new(weights.cutoff);
    let of_ideal =
        ideal.fold(meter.collect(one().into_iter())?, meter, |level, edges, below| {
            let weight = &weights.all[variables[level - 1]];
            // Each edge adds its own quotient, and takes away the one before it.
            let multiple = |half: usize| {
                let quotient = &below[edges[half / 2].child as usize][..];
                let sign = if half % 2 == 0 { 1 } else { -1 };
                Ok((quotient, weight.scaled(edges[half.div_ceil(2)].label)?, sign.into()))
            };
            sum.of_multiples(2 * edges.len() - 1, &multiple, meter)
        })?;
    let one = one();
    let of_ideal = of_ideal.unwrap_or_default();
    let parts = [(&one[..], 1), (&of_ideal[..], -1)];
    sum.of_multiples(2, &|at| Ok((parts[at].0, 0.into(), parts[at].1.into())), meter)
}
