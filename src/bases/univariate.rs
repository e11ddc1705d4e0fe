//! Dense polynomials in one variable, by rising degree and without leading zeros.
//!
//! Every operation is quadratic. They serve changes of order, whose matrices cost far more.

use crate::base::error::Result;
use crate::base::meter::{Held, Meter};
use crate::kernel::Field;

pub(super) type Dense<'a> = Held<'a, Vec<u32>>;

#[derive(Clone, Copy)]
pub(super) struct Univariate<'a> {
    pub field: Field,
    pub meter: &'a Meter,
}

pub(super) fn trim(f: &mut Vec<u32>) {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |degree| degree + 1));
}

impl<'a> Univariate<'a> {
    pub fn copy(self, f: &[u32]) -> Result<Dense<'a>> {
        self.meter.copied(f).map(|copy| self.meter.adopt(copy))
    }

    /// Adds `factor x^shift g` to `f`, which may then have leading zeros.
    fn add_multiple(self, f: &mut Vec<u32>, factor: u32, shift: usize, g: &[u32]) -> Result<()> {
        self.meter.resize(f, f.len().max(shift + g.len()), 0)?;
        self.field.add_multiple(&mut f[shift..], factor, g);
        self.meter.work.spend(32 + g.len() / 4)
    }

    /// The terms of `f g` below the degree `len`.
    pub fn truncated_product(self, f: &[u32], g: &[u32], len: usize) -> Result<Dense<'a>> {
        let mut reversed = self.copy(g)?;
        reversed.reverse();
        let mut product = self.meter.scratch(len.min((f.len() + g.len()).saturating_sub(1)), 0)?;
        for (degree, coefficient) in product.iter_mut().enumerate() {
            let first = (degree + 1).saturating_sub(g.len());
            *coefficient = self.field.dot(&f[first..], &reversed[first + g.len() - 1 - degree..]);
            self.meter.work.spend(16 + f.len().min(g.len()) / 8)?;
        }
        trim(&mut product);
        Ok(product)
    }

    /// Replaces `f` by its remainder modulo `g`, which is not zero. `step` hears of each multiple
    /// `factor x^shift g` that is added.
    fn divide(
        self,
        f: &mut Vec<u32>,
        g: &[u32],
        step: &mut dyn FnMut(u32, usize) -> Result<()>,
    ) -> Result<()> {
        let prime = self.field.prime;
        let inverse = prime.negate(prime.inverse(g[g.len() - 1]));
        while let Some(shift) = f.len().checked_sub(g.len()) {
            let factor = prime.multiply(f[f.len() - 1], inverse);
            self.add_multiple(f, factor, shift, g)?;
            step(factor, shift)?;
            trim(f);
        }
        Ok(())
    }

    pub fn product_modulo(self, f: &[u32], g: &[u32], modulus: &[u32]) -> Result<Dense<'a>> {
        let mut product = self.truncated_product(f, g, usize::MAX)?;
        self.divide(&mut product, modulus, &mut |_, _| Ok(()))?;
        Ok(product)
    }

    /// `x^exponent`, modulo a polynomial that is not zero.
    pub fn power_of_variable(self, exponent: u32, modulus: &[u32]) -> Result<Dense<'a>> {
        (0..=exponent.max(1).ilog2()).rev().try_fold(self.copy(&[1])?, |power, bit| {
            let square = self.product_modulo(&power, &power, modulus)?;
            if exponent >> bit & 1 == 1 {
                self.product_modulo(&square, &[0, 1], modulus)
            } else {
                Ok(square)
            }
        })
    }

    /// A greatest common divisor, which need not be monic.
    pub fn gcd(self, mut f: Dense<'a>, mut g: Dense<'a>) -> Result<Dense<'a>> {
        while !g.is_empty() {
            self.divide(&mut f, &g, &mut |_, _| Ok(()))?;
            std::mem::swap(&mut f, &mut g);
        }
        Ok(f)
    }

    /// The inverse of `f`, which is coprime to the modulus, by Euclid's algorithm.
    pub fn inverse_modulo(self, f: &[u32], modulus: &[u32]) -> Result<Dense<'a>> {
        // Each remainder is its cofactor times `f`.
        let mut earlier = (self.copy(modulus)?, self.copy(&[])?);
        let mut later = (self.copy(f)?, self.copy(&[1])?);
        while later.0.len() > 1 {
            let (remainder, cofactor) = &mut earlier;
            self.divide(remainder, &later.0, &mut |factor, shift| {
                self.add_multiple(cofactor, factor, shift, &later.1)
            })?;
            std::mem::swap(&mut earlier, &mut later);
        }
        self.product_modulo(&later.1, &[self.field.prime.inverse(later.0[0])], modulus)
    }

    /// The monic polynomial of least degree whose recurrence the sequence follows, by Berlekamp and Massey.
    pub fn minimal_recurrence(self, sequence: &[u32]) -> Result<Dense<'a>> {
        let prime = self.field.prime;
        let mut reversed = self.copy(sequence)?;
        reversed.reverse();
        // The recurrence with its coefficients reversed, and what it was before its degree last rose.
        let (mut current, mut before) = (self.copy(&[1])?, self.copy(&[1])?);
        let (mut degree, mut shift, mut scale) = (0, 0, prime.negate(1));
        for at in 0..sequence.len() {
            shift += 1;
            self.meter.work.spend(16 + current.len() / 8)?;
            let discrepancy = self.field.dot(&current, &reversed[sequence.len() - 1 - at..]);
            if discrepancy == 0 {
                continue;
            }
            let rises = 2 * degree <= at;
            let replaced = rises.then(|| self.copy(&current)).transpose()?;
            self.add_multiple(&mut current, prime.multiply(discrepancy, scale), shift, &before)?;
            if let Some(replaced) = replaced {
                (before, degree, shift) = (replaced, at + 1 - degree, 0);
                scale = prime.negate(prime.inverse(discrepancy));
            }
        }
        self.meter.resize(&mut current, degree + 1, 0)?;
        current.reverse();
        Ok(current)
    }
}
