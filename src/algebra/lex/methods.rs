//! The predicates, and the two ways to a lex-segment ideal.

use super::segment::{Successors, lex_segment, times_one_minus_t};
use crate::algebra::route::total_degree;
use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::polynomial::Polynomial;
use crate::base::table::support;
use crate::ideal::{Ideal, Presentation};

impl Ideal {
    /// Whether each member stays one when its last variable is exchanged for an earlier one.
    pub fn is_stable(&self) -> Result<bool> {
        self.allows_exchanges(&|from, last| if from == last { 0..from } else { 0..0 })
    }

    /// Whether each member stays one when any of its variables is exchanged for an earlier one.
    pub fn is_strongly_stable(&self) -> Result<bool> {
        self.allows_exchanges(&|from, _| from.saturating_sub(1)..from)
    }

    /// `targets` takes a variable of a generator, and its last. Generators are enough to test.
    fn allows_exchanges(
        &self,
        targets: &dyn Fn(usize, usize) -> std::ops::Range<usize>,
    ) -> Result<bool> {
        self.routed(|router, ideal| {
            let mut exps = router.meter.filled(self.nvars, 0)?;
            for row in ideal.generators(router.meter)?.rows() {
                let last = support(row).last().unwrap_or(0);
                for (from, to) in
                    support(row).flat_map(|from| targets(from, last).map(move |to| (from, to)))
                {
                    router.meter.work.spend(64 + 8 * row.len())?;
                    exps.copy_from_slice(row);
                    // No generator has more than the largest exponent.
                    (exps[from], exps[to]) = (row[from] - 1, row[to].saturating_add(1));
                    if !self.contains(&exps)? {
                        return Ok(false);
                    }
                }
            }
            Ok(true)
        })
    }

    /// Whether its members of each degree are the largest ones in lexicographic order.
    pub fn is_lex_segment(&self) -> Result<bool> {
        self.routed(|router, ideal| {
            let meter = router.meter;
            let generators = ideal.generators(router.meter)?;
            let degrees = meter.collect(generators.rows().map(total_degree))?;
            let row = |at| generators.row(at as usize);
            let order = meter.order_by(generators.len(), &|a, b| {
                degrees[a as usize].cmp(&degrees[b as usize]).then_with(|| row(b).cmp(row(a)))
            })?;
            let mut next = Successors::new(self.nvars, meter)?;
            Ok(order.into_iter().all(|at| {
                next.advance(degrees[at as usize] as i64)
                    && row(at).iter().zip(&next.exps).all(|(&a, &b)| i64::from(a) == b)
            }))
        })
    }

    /// The lex-segment ideal with the same Hilbert function.
    pub fn lex_segment_ideal(&self) -> Result<Self> {
        let numerator = self.hilbert_numerator()?;
        self.derive(|router, _| {
            lex_segment(&numerator, self.nvars, router.meter).map(Presentation::Generators)
        })
    }

    /// The lex-segment ideal whose quotient has these dimensions in the degrees from 0, and none in
    /// higher ones. It has the default limits.
    pub fn from_hilbert_function(nvars: usize, values: &[u64]) -> Result<Self> {
        Self::new(nvars)?.derive(|router, _| {
            let meter = router.meter;
            let mut coefficients = meter.with_capacity(values.len() + nvars)?;
            for &value in values {
                coefficients.push(Integer::from_i128(value.into())?);
            }
            for _ in 0..nvars {
                coefficients.push(Integer::ZERO);
                times_one_minus_t(&mut coefficients, meter)?;
            }
            let mut numerator = Polynomial::zero(1);
            for (degree, coefficient) in (0..).zip(coefficients).filter(|term| term.1.signum() != 0)
            {
                numerator.push(degree, coefficient, meter)?;
            }
            lex_segment(&numerator, nvars, meter).map(Presentation::Generators)
        })
    }
}
