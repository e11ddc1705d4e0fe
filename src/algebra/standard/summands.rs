//! Splitting a graded piece into summands that have a height, or finding that it is infinite.
//!
//! Take a monomial `c` of degree 0 in variables without a power in the ideal. If a generator has
//! one of those variables, the piece splits at that variable's highest exponent: below it the
//! variable has a power, and above it no generator has the variable. If none has, multiplying by
//! `c` keeps a monomial standard, so the piece is empty or infinite. It is empty if it has no
//! monomial that `c` does not divide.

use crate::algebra::arithmetic::Operation;
use crate::algebra::hilbert::{Grading, Height};
use crate::algebra::route::Router;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::HeapBytes;
use crate::base::table::Table;
use crate::ideal::Presentation;

/// `shift` times the monomials of `degree` outside `ideal`.
pub(super) struct Summand {
    pub ideal: Presentation,
    pub shift: Vec<i32>,
    pub degree: Vec<i64>,
    /// Empty until it has been found.
    pub height: Vec<i128>,
    pub count: Integer,
    /// Whether visiting the monomials has counted them.
    pub is_walked: bool,
    /// Whether each of its monomials stands for infinitely many.
    repeats: bool,
}

impl HeapBytes for Summand {
    fn heap_bytes(&self) -> usize {
        self.ideal.heap_bytes() + self.shift.heap_bytes() + 3 * self.degree.heap_bytes()
    }
}

impl Router<'_> {
    /// The summands that are not empty.
    pub(super) fn summands(
        self,
        ideal: Presentation,
        grading: Grading<'_>,
        degree: &[i64],
    ) -> Result<Vec<Summand>> {
        let meter = self.meter;
        let whole = self.summand(ideal, &meter.filled(grading.nvars, 0)?, degree, false)?;
        let mut open = meter.collect([whole].into_iter())?;
        let mut found = Vec::new();
        while let Some(mut summand) = open.pop() {
            meter.refund(summand.heap_bytes());
            let mut new = meter.hold(|| {
                let powers = summand.ideal.powers(meter)?;
                if powers.contains(&Some(0)) {
                    return Ok(Vec::new());
                }
                match Height::of(grading, &powers, meter)? {
                    Height::Obstacle(monomial) => return self.split(&summand, grading, &monomial),
                    Height::Form(height) => summand.height = height,
                }
                (summand.count, summand.is_walked) = self.count(&summand, grading)?;
                Ok(Vec::new())
            })?;
            meter.reserve(&mut open, new.len())?;
            open.append(&mut new);
            if summand.count.signum() > 0 && summand.repeats {
                return Err(Error::Infinite);
            } else if summand.count.signum() > 0 {
                meter.charge(summand.heap_bytes())?;
                meter.push(&mut found, summand)?;
            }
        }
        Ok(found)
    }

    fn summand(
        self,
        ideal: Presentation,
        shift: &[i32],
        degree: &[i64],
        repeats: bool,
    ) -> Result<Summand> {
        let shift = self.meter.copied(shift)?;
        let degree = self.meter.copied(degree)?;
        Ok(Summand {
            ideal,
            shift,
            degree,
            height: Vec::new(),
            count: Integer::ZERO,
            is_walked: false,
            repeats,
        })
    }

    fn split(
        self,
        whole: &Summand,
        grading: Grading<'_>,
        obstacle: &[(usize, Integer)],
    ) -> Result<Vec<Summand>> {
        let (meter, Summand { ideal, shift, degree, .. }) = (self.meter, whole);
        let below = |variable: usize, exponent: i32, repeats: bool| {
            let mut power = Table::new(grading.nvars);
            power.push(
                (0..grading.nvars).map(|v| if v == variable { exponent } else { 0 }),
                meter,
            )?;
            let sum = self.combine(Operation::Sum, ideal, &Presentation::Generators(power))?;
            self.summand(sum, shift, degree, repeats)
        };
        let lcm = ideal.lcm(meter)?;
        let used = obstacle.iter().map(|factor| factor.0).find(|&variable| lcm[variable] > 0);
        let mut parts = meter.with_capacity(obstacle.len() + 1)?;
        // Where only emptiness matters, dividing by a power of one variable needs no split.
        if let Some(variable) = used.filter(|_| !whole.repeats || obstacle.len() > 1) {
            let far = self.map(ideal, &|v, e| if v == variable { 0 } else { e })?;
            let mut above = self.summand(far, shift, degree, whole.repeats)?;
            above.shift[variable] = lcm[variable];
            for (rest, weight) in above.degree.iter_mut().zip(grading.column(variable)) {
                let lowered = i128::from(*rest) - i128::from(*weight) * i128::from(lcm[variable]);
                *rest = lowered.try_into().map_err(|_| Error::DegreeOverflow)?;
            }
            parts.extend([below(variable, lcm[variable], whole.repeats)?, above]);
            return Ok(parts);
        }
        for (variable, exponent) in obstacle {
            let exponent = exponent.to_i64().and_then(|e| i32::try_from(e).ok());
            parts.push(below(*variable, exponent.ok_or(Error::ExponentTooLarge)?, true)?);
        }
        Ok(parts)
    }
}
