//! The integral closure, and membership in it.

use super::polyhedron::NewtonPolyhedron;
use super::walk::closure_generators;
use crate::base::exponent::{check_monomial, label};
use crate::base::table::{Table, support};
use crate::ideal::Presentation;
use crate::{Exponent, Ideal, Integer, Result};

impl Ideal {
    /// The integral closure: the monomials with a power `m^k` in the `k`-th power of the ideal.
    pub fn integral_closure(&self) -> Result<Self> {
        self.derive(|router, ideal| {
            let meter = router.meter;
            let lcm = ideal.lcm(meter)?;
            // A squarefree ideal is an intersection of primes, and so is closed.
            if lcm.iter().all(|&exponent| exponent <= 1) {
                return Ok(ideal);
            }
            let (generators, mut used) = (ideal.generators(meter)?, meter.collect(0..lcm.len())?);
            used.retain(|&variable| lcm[variable] > 0);
            let narrow =
                closure_generators(&generators.select(0..generators.len(), &used, meter)?, meter)?;
            let mut closure = Table::with_capacity(lcm.len(), narrow.len(), meter)?;
            let mut exps = meter.filled(lcm.len(), 0)?;
            for row in narrow.rows() {
                used.iter().zip(row).for_each(|(&variable, &e)| exps[variable] = e);
                closure.push(exps.iter().copied(), meter)?;
            }
            Ok(Presentation::Generators(closure))
        })
    }

    /// Whether a monomial is in the integral closure. It solves one linear program.
    pub fn integral_closure_contains<E: Exponent>(&self, exps: &[E]) -> Result<bool> {
        check_monomial(exps, self.nvars)?;
        self.routed(|router, ideal| {
            let meter = router.meter;
            // Only generators in the monomial's own variables can take part.
            let (generators, mut used) = (ideal.generators(meter)?, meter.collect(0..exps.len())?);
            used.retain(|&variable| label(exps[variable]) > 0);
            let mut rows = meter.collect(0..generators.len())?;
            rows.retain(|&row| {
                support(generators.row(row)).all(|variable| label(exps[variable]) > 0)
            });
            let mut point = meter.filled(used.len() + 1, 1)?;
            point
                .iter_mut()
                .zip(&used)
                .for_each(|(e, &variable)| *e = label(exps[variable]).into());
            NewtonPolyhedron::<Integer>::new(
                &generators.select(rows.into_iter(), &used, meter)?,
                meter,
            )?
            .contains(&point, meter)
        })
    }
}
