//! The integral closure, and membership in it.

use super::polyhedron::NewtonPolyhedron;
use super::walk::closure_generators;
use crate::algebra::route::Twins;
use crate::base::error::Result;
use crate::base::exponent::{Exponent, check_monomial, label};
use crate::base::integer::Integer;
use crate::base::table::support;
use crate::ideal::{Ideal, Presentation};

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
            let generators = ideal.generators(meter)?;
            let twins = Twins::new(&generators, &meter.collect(0..generators.len())?, meter)?;
            twins
                .expanded(&closure_generators(&twins.generators, meter)?, meter)
                .map(Presentation::Generators)
        })
    }

    /// Whether a monomial is in the integral closure. It solves one linear program.
    pub fn integral_closure_contains<E: Exponent>(&self, exps: &[E]) -> Result<bool> {
        check_monomial(exps, self.nvars)?;
        self.routed(|router, ideal| {
            let meter = router.meter;
            // Only generators in the monomial's own variables can take part.
            let generators = ideal.generators(meter)?;
            let mut rows = meter.collect(0..generators.len())?;
            rows.retain(|&row| {
                support(generators.row(row)).all(|variable| label(exps[variable]) > 0)
            });
            let Twins { of, generators } = Twins::new(&generators, &rows, meter)?;
            let mut point = meter.filled(generators.nvars() + 1, i64::MAX)?;
            point[generators.nvars()] = 1;
            for (class, &e) in of.iter().zip(exps) {
                class.inspect(|&twin| point[twin] = point[twin].min(label(e).into()));
            }
            NewtonPolyhedron::<Integer>::new(&generators, meter)?.contains(&point, meter)
        })
    }
}
