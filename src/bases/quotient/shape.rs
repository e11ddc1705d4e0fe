//! The change of order for an ideal in shape position, by Wiedemann's method (Faugère and Mou).
//!
//! There the powers of one variable z span the quotient, so the lexicographic basis is f(z) and x - u(z) for each
//! other variable x. A random linear form turns the powers of z into a sequence whose recurrence divides f. If
//! it has the quotient's dimension for its degree, it is f, so a bad form can only cost time.

use super::{Quotient, Rows};
use crate::base::error::Result;
use crate::bases::goal::Goal;
use crate::bases::polynomials::{Collector, Polynomials};
use crate::bases::univariate::{Dense, trim};
use crate::solver::macaulay::Order;

/// The values of a linear form on the powers of an element, and on some others times those powers.
pub(super) struct Projections<'a> {
    pub recurrence: Dense<'a>,
    /// For 1 and then for each other element, as many values as the quotient's dimension.
    sequences: Dense<'a>,
}

impl<'a> Quotient<'a> {
    /// `others` have one row each, with an element's coordinates.
    pub(super) fn projected_powers(
        &self,
        multiplication: &Rows,
        others: &[Rows],
    ) -> Result<Projections<'a>> {
        let (meter, dimension) = (self.meter(), self.dimension());
        let mut rng = fastrand::Rng::with_seed(dimension as u64);
        let prime = self.division.call.prime.value;
        let mut form = meter.adopt(meter.collect((0..dimension).map(|_| rng.u32(..prime)))?);
        let mut next = meter.scratch(dimension, 0)?;
        let mut powers = meter.scratch(2 * dimension, 0)?;
        let mut sequences = meter.scratch((1 + others.len()) * dimension, 0)?;
        for power in 0..2 * dimension {
            powers[power] = form[0];
            for (number, other) in (1..).zip(others).filter(|_| power < dimension) {
                other.dots(&form, &mut sequences[number * dimension + power..], meter)?;
            }
            multiplication.dots(&form, &mut next, meter)?;
            std::mem::swap(&mut form, &mut next);
        }
        sequences[..dimension].copy_from_slice(&powers[..dimension]);
        Ok(Projections { recurrence: self.univariate().minimal_recurrence(&powers)?, sequences })
    }

    /// The variables that the goal keeps, rising in the order, if every power of the first that could be
    /// standard is below the others.
    pub fn shape_variables(&self, order: &Order, goal: Goal<'_>) -> Result<Option<Vec<u32>>> {
        let meter = self.meter();
        let mut variables = order.rising_variables(meter)?;
        variables.retain(|variable| !goal.eliminated.contains(variable));
        let (mut power, mut other) =
            (meter.scratch(order.nvars, 0)?, meter.scratch(order.nvars, 0)?);
        if let [least, second, ..] = variables[..] {
            (power[least as usize], other[second as usize]) = (self.dimension() as i32, 1);
        }
        Ok((!variables.is_empty() && order.compare(&power, &other).is_le()).then_some(variables))
    }

    /// The work of [`in_shape`](Self::in_shape).
    pub fn work_of_shape(&self, multiplication: &Rows) -> u64 {
        let dimension = self.dimension() as u64;
        (2 * multiplication.price as u64 + dimension * self.standard.nvars() as u64)
            .saturating_mul(dimension)
    }

    /// The reduced basis in these [`shape_variables`](Self::shape_variables), from the multiplication by the
    /// first. Nothing if the ideal is not in shape position, or seldom if it is.
    pub fn in_shape(
        &self,
        order: &Order,
        variables: &[u32],
        multiplication: &Rows,
    ) -> Result<Option<Polynomials>> {
        let (meter, call, dimension) = (self.meter(), self.division.call, self.dimension());
        let mut others = meter.with_capacity(variables.len())?;
        for &variable in &variables[1..] {
            others.push(self.products_with(variable as usize, 1)?);
        }
        let Projections { recurrence, sequences } =
            self.projected_powers(multiplication, &others)?;
        if recurrence.len() <= dimension {
            return Ok(None);
        }
        // The monomials are the powers of z, and then the other variables.
        let read = |at: usize, out: &mut [i32]| {
            out.fill(0);
            let (variable, exponent) = if at <= dimension { (0, at) } else { (at - dimension, 1) };
            out[variables[variable] as usize] = exponent as i32;
        };
        let mut collector =
            Collector::new(order, dimension + variables.len(), &read, call.prime, meter)?;
        collector.push(&mut recurrence.iter().copied().enumerate().rev())?;
        // A sequence's generating series is a fraction over f, and u is the ratio of two such numerators.
        let univariate = self.univariate();
        let numerator = |number: usize| {
            let sequence = &sequences[number * dimension..][..dimension];
            let mut numerator = meter.adopt(meter.collect(
                (1..dimension + 1).map(|start| call.field().dot(&recurrence[start..], sequence)),
            )?);
            trim(&mut numerator);
            meter.work.spend(dimension * (16 + dimension / 16)).map(|()| numerator)
        };
        let inverse = univariate.inverse_modulo(&numerator(0)?, &recurrence)?;
        for number in 1..variables.len() {
            let value = univariate.product_modulo(&numerator(number)?, &inverse, &recurrence)?;
            let tail = value.iter().map(|&c| call.prime.negate(c)).enumerate().rev();
            collector.push(&mut std::iter::once((dimension + number, 1)).chain(tail))?;
        }
        collector.finish().compacted(meter).map(Some)
    }
}
