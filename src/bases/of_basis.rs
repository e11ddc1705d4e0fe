//! What a reduced basis answers: normal forms, other orders, and the algebra of a finite quotient.

use super::call::Call;
use super::division::{Division, Reducers};
use super::goal::Goal;
use super::of_system::leading_ideal_of;
use super::polynomial_basis::{Kind, PolynomialBasis};
use super::polynomials::Polynomials;
use super::quotient::{Quotient, Rows};
use super::system::System;
use super::ways::in_order;
use crate::base::error::{Error, Result};
use crate::base::options::SolveOptions;
use crate::ideal::Ideal;
use crate::solver::macaulay::{Order, OrderBlock};

impl PolynomialBasis {
    /// The ideal of the leading monomials.
    pub fn leading_ideal(&self, options: &SolveOptions<'_>) -> Result<Ideal> {
        self.called(options, |call| leading_ideal_of(&self.polynomials, call.meter))
    }

    /// The normal form of each polynomial, in this basis's order. They need not be monic, and zero has no terms.
    /// In a finite quotient, a high power costs its logarithm.
    ///
    /// ```
    /// use mdd::{OrderBlock, SolveOptions, System};
    ///
    /// let options = SolveOptions::default();
    /// let cube = System { nvars: 1, prime: 7, lengths: &[2], exps: &[3, 0], coefficients: &[1, -2] };
    /// let basis = cube.groebner_basis(&[OrderBlock::Lex(&[])], &options)?; // x^3 - 2
    /// let power = System { lengths: &[1], exps: &[100_000_003], coefficients: &[1], ..cube };
    /// let forms = basis.normal_forms(&power, &options)?;
    /// assert_eq!((forms.exponents(0)?, forms.coefficients(0)), (vec![1], &[2][..]));
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn normal_forms(
        &self,
        polynomials: &System<'_>,
        options: &SolveOptions<'_>,
    ) -> Result<Self> {
        self.called(options, |call| {
            let forms = self.division(call)?.normal_forms(&self.operands(polynomials, call)?)?;
            Ok(Self::new(forms, Kind::List, call))
        })
    }

    /// Whether the ideal contains all these polynomials.
    pub fn contains(&self, polynomials: &System<'_>, options: &SolveOptions<'_>) -> Result<bool> {
        Ok(self.normal_forms(polynomials, options)?.term_count() == 0)
    }

    /// The reduced basis of the same ideal for another order.
    pub fn change_order(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<Self> {
        self.called(options, |call| {
            let order = Order::new(self.nvars(), order, call.meter)?;
            Ok(Self::new(
                in_order(&self.polynomials, &order, Goal::WHOLE, call)?,
                Kind::Reduced,
                call,
            ))
        })
    }

    /// The standard monomials, rising, each as a polynomial. They are the basis of the quotient ring in which
    /// [`multiplication_matrix`](Self::multiplication_matrix) is written.
    ///
    /// This call and the next two fail with [`Error::Infinite`] if the quotient is not finite.
    pub fn standard_monomials(&self, options: &SolveOptions<'_>) -> Result<Self> {
        self.called(options, |call| {
            let monomials = Polynomials::of_monomials(
                &self.quotient(call)?.standard,
                self.polynomials.order(),
                call.prime,
                call.meter,
            )?;
            Ok(Self::new(monomials, Kind::List, call))
        })
    }

    /// The square matrix of the multiplication by one polynomial, row by row. Row i has the coordinates of its
    /// product with standard monomial i.
    pub fn multiplication_matrix(
        &self,
        element: &System<'_>,
        options: &SolveOptions<'_>,
    ) -> Result<Vec<u32>> {
        self.called(options, |call| {
            let quotient = self.quotient(call)?;
            let dimension = quotient.dimension();
            let mut entries = call.meter.filled(dimension.saturating_mul(dimension), 0)?;
            let rows = self.multiplication(&quotient, element, call)?;
            entries
                .chunks_mut(dimension.max(1))
                .enumerate()
                .for_each(|(row, out)| rows.read(row, out));
            Ok(entries)
        })
    }

    /// The coefficients of one polynomial's monic minimal polynomial in the quotient, by rising degree.
    pub fn minimal_polynomial(
        &self,
        element: &System<'_>,
        options: &SolveOptions<'_>,
    ) -> Result<Vec<u32>> {
        self.called(options, |call| {
            let quotient = self.quotient(call)?;
            let mut minimal =
                quotient.minimal_polynomial(&self.multiplication(&quotient, element, call)?)?;
            Ok(std::mem::take(&mut *minimal))
        })
    }

    fn called<T>(
        &self,
        options: &SolveOptions<'_>,
        call: impl for<'a> FnOnce(&'a Call<'a>) -> Result<T>,
    ) -> Result<T> {
        if !matches!(self.kind, Kind::Reduced) {
            return Err(Error::InvalidArgument(
                "the call needs a reduced Gröbner basis, and not a signature basis or a list of normal forms",
            ));
        }
        options.metered(|meter| call(&Call::new(self.prime, options, meter)))
    }

    fn division<'a>(&'a self, call: &'a Call<'a>) -> Result<Division<'a>> {
        let reducers = match self.reducers.get() {
            Some(reducers) => reducers,
            None => Reducers::new(&self.polynomials, call.meter)
                .map(|made| self.reducers.get_or_init(|| made))?,
        };
        Ok(Division { basis: &self.polynomials, reducers, call })
    }

    fn quotient<'a>(&'a self, call: &'a Call<'a>) -> Result<Quotient<'a>> {
        let division = self.division(call)?;
        let refusal =
            if division.reducers.is_finite { Error::CountOverflow } else { Error::Infinite };
        Quotient::new(division, i32::MAX as usize)?.ok_or(refusal)
    }

    /// Polynomials that must be of this basis's ring.
    fn operands(&self, polynomials: &System<'_>, call: &Call<'_>) -> Result<Polynomials> {
        polynomials.check_ring(self.nvars(), self.prime.value.into())?;
        polynomials.polynomials(self.polynomials.order(), call)
    }

    fn multiplication(
        &self,
        quotient: &Quotient<'_>,
        element: &System<'_>,
        call: &Call<'_>,
    ) -> Result<Rows> {
        element.check_single()?;
        let form = self.division(call)?.normal_forms(&self.operands(element, call)?)?;
        quotient.products(
            (&form.monomials_of(0, call.meter)?, &form.coefficients[0]),
            quotient.dimension(),
        )
    }
}
