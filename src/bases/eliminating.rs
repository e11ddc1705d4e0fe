//! Elimination of variables, and the saturation and the colon, which eliminate a new one.

use super::call::Call;
use super::goal::Goal;
use super::polynomial_basis::{Kind, PolynomialBasis};
use super::polynomials::{Collector, Polynomials};
use super::saturating::homogeneous_saturation;
use super::system::System;
use super::ways::reduced_basis;
use crate::base::error::Result;
use crate::base::meter::Held;
use crate::base::options::SolveOptions;
use crate::solver::macaulay::{Order, OrderBlock};

/// A factor of a polynomial or of 1: a sign, and the exponents of the new variables t and u.
type Factor = (i32, [i32; 2]);

/// A new generator: a factor of the operand, if that occurs, and a factor of 1.
type Generator = (Option<Factor>, Factor);

/// The generators of an ideal, and the polynomial to saturate or divide it by.
type Operands<'a> = Held<'a, (Polynomials, Polynomials)>;

impl System<'_> {
    /// The reduced basis of the polynomials of the ideal that have none of these variables, for `order`. The
    /// result keeps all the variables, with exponent 0 for these.
    ///
    /// ```
    /// use mdd::{OrderBlock, SolveOptions, System};
    ///
    /// // The curve x = t^2, y = t^3.
    /// let exps = [0, 1, 0, 2, 0, 0, 0, 0, 1, 3, 0, 0];
    /// let curve = System { nvars: 3, prime: 7, lengths: &[2, 2], exps: &exps, coefficients: &[1, -1, 1, -1] };
    /// let basis = curve.eliminate(&[0], &[OrderBlock::DegRevLex(&[])], &SolveOptions::default())?;
    /// assert_eq!((basis.len(), basis.exponents(0)?), (1, vec![0, 3, 0, 0, 0, 2])); // x^3 - y^2
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn eliminate(
        &self,
        variables: &[u32],
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<PolynomialBasis> {
        self.solved(order, options, |order, call| {
            let inputs = self.polynomials(&order.eliminating(variables, call.meter)?, call)?;
            let basis = reduced_basis(inputs, Goal { eliminated: variables, ..Goal::WHOLE }, call)?;
            in_ring(&basis, &order, call)
        })
    }

    /// The reduced basis of the saturation by one polynomial f: all that some power of f multiplies into the ideal.
    pub fn saturation(
        &self,
        by: &System<'_>,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<PolynomialBasis> {
        self.solved(order, options, |order, call| {
            let given = self.with_operand(by, call)?;
            let homogeneous = call.meter.scope(|| {
                let parts = [&given.0, &given.1];
                homogeneous_saturation(
                    &Polynomials::joined(&parts, &order, call.prime, call.meter)?,
                    call,
                )
            })?;
            if let Some(basis) = homogeneous {
                return in_ring(&basis, &order, call);
            }
            // The ideal with t f - 1.
            let basis = self.without_t(
                given,
                [0, 0],
                &[(Some((1, [1, 0])), (-1, [0, 0]))],
                1,
                &order,
                call,
            )?;
            in_ring(&basis, &order, call)
        })
    }

    /// The reduced basis of the colon by one polynomial f: all that f multiplies into the ideal.
    pub fn colon(
        &self,
        by: &System<'_>,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<PolynomialBasis> {
        self.solved(order, options, |order, call| {
            // t times the ideal, t f - u, and the products of t and u. This has u g exactly when g f is in the ideal.
            let product = |exps| (None, (1, exps));
            let generators = [
                (Some((1, [1, 0])), (-1, [0, 1])),
                product([2, 0]),
                product([1, 1]),
                product([0, 2]),
            ];
            let given = self.with_operand(by, call)?;
            let basis = self.without_t(given, [1, 0], &generators, 2, &order, call)?;
            let leading = basis.leading_monomials(call.meter)?;
            let mut places = basis.nonzero(call.meter)?;
            places.retain(|&place| leading.row(place as usize)[self.nvars + 1] == 1);
            in_ring(&basis.select(&places, call.meter)?, &order, call)
        })
    }

    /// The system's polynomials and the operand's one, under degrevlex.
    fn with_operand<'a>(&self, operand: &System<'_>, call: &Call<'a>) -> Result<Operands<'a>> {
        operand.check_ring(self.nvars, self.prime).and(operand.check_single())?;
        call.meter.hold(|| {
            let order = Order::new(self.nvars, &[OrderBlock::DegRevLex(&[])], call.meter)?;
            Ok((self.polynomials(&order, call)?, operand.polynomials(&order, call)?))
        })
    }

    /// Appends the variable t, or t and u, and eliminates t. The system's own polynomials are multiplied by a
    /// monomial in those, and the `generators` are added.
    fn without_t(
        &self,
        given: Operands<'_>,
        multiplier: [i32; 2],
        generators: &[Generator],
        new_variables: usize,
        order: &Order,
        call: &Call<'_>,
    ) -> Result<Polynomials> {
        let (meter, prime, nvars) = (call.meter, call.prime, self.nvars);
        let new = &[nvars as u32, nvars as u32 + 1][..new_variables];
        let order = order.after(nvars + new_variables, &[OrderBlock::Lex(new)], meter)?;
        let inputs = meter.scope(|| {
            let (ideal, operand) = &*given;
            // Each monomial is one of a polynomial, or 1, with exponents for the new variables.
            let mut monomials = meter.collect(
                (0..ideal.terms.monomial_count() as u32)
                    .map(|number| (Some((ideal, number)), multiplier)),
            )?;
            let mut added = meter.with_capacity(generators.len())?;
            for &(of_operand, (sign, exps)) in generators {
                let signed = |sign: i32, c: u32| if sign < 0 { prime.negate(c) } else { c };
                let mut terms = meter.filled(1, (monomials.len(), signed(sign, 1)))?;
                meter.push(&mut monomials, (None, exps))?;
                for ((sign, exps), (number, c)) in
                    of_operand.into_iter().cycle().zip(operand.terms_of(0))
                {
                    meter.push(&mut terms, (monomials.len(), signed(sign, c)))?;
                    meter.push(&mut monomials, (Some((operand, number as u32)), exps))?;
                }
                added.push(terms);
            }
            let read = |at: usize, out: &mut [i32]| {
                let (old, exps): (Option<(&Polynomials, u32)>, [i32; 2]) = monomials[at];
                out.fill(0);
                old.into_iter().for_each(|(source, number)| {
                    source.terms.read_monomial(number, &mut out[..nvars])
                });
                out[nvars..].copy_from_slice(&exps[..new_variables]);
            };
            let mut collector = Collector::new(&order, monomials.len(), &read, prime, meter)?;
            (0..ideal.len())
                .try_for_each(|polynomial| collector.push(&mut ideal.terms_of(polynomial)))?;
            added.into_iter().try_for_each(|terms| collector.push(&mut terms.into_iter()))?;
            Ok(collector.finish())
        })?;
        drop(given);
        reduced_basis(inputs, Goal { eliminated: &new[..1], ..Goal::WHOLE }, call)
    }
}

/// A basis whose order agrees with the caller's on the monomials that it has, in the caller's order and variables.
fn in_ring(basis: &Polynomials, order: &Order, call: &Call<'_>) -> Result<PolynomialBasis> {
    Ok(PolynomialBasis::new(
        Polynomials::joined(&[basis], order, call.prime, call.meter)?,
        Kind::Reduced,
        call,
    ))
}
