//! Membership, by the fastest kernel that the diagram's shape allows.

use super::Diagram;
use crate::base::exponent::{Batch, check_range, label};
use crate::base::meter::Meter;
use crate::kernel::{LANES, Lanes};
use crate::store::{ZERO, quo};
use crate::{Exponent, Result};

impl Diagram {
    /// The answer, unless it takes more than the dense rows' fast path.
    #[inline(always)]
    pub fn contains_quickly<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        self.rows.contains_quickly(exps)
    }

    /// Checks the exponents, whose number must be right, and answers.
    pub fn contains<E: Exponent>(&self, exps: &[E]) -> Result<bool> {
        if self.rows.is_ready() {
            return self.rows.contains(exps);
        }
        check_range(exps).map(|()| self.contains_by_edges(exps))
    }

    /// The paper's Algorithm 1.
    fn contains_by_edges<E: Exponent>(&self, exps: &[E]) -> bool {
        let step = |node, &exponent| quo(self.store.edges(node), label(exponent));
        let end = exps.iter().rev().try_fold(self.root, step);
        end.is_some_and(|node| node != ZERO)
    }

    /// Checks the exponents, and writes `out` only if all are valid.
    pub fn contains_many<E: Exponent>(&self, batch: Batch<'_, E>, out: &mut [u8]) -> Result<()> {
        if batch.count >= LANES && Lanes::supported() {
            let build = || Lanes::new(&self.layers(&Meter::unlimited()).ok()?);
            let price = self.live_edges.max(8 * LANES);
            if let Some(lanes) = self.lanes.earn(batch.count, price, build) {
                return lanes.contains_many(batch, out);
            }
        }
        if self.rows.is_ready() {
            return self.rows.contains_many(batch, out);
        }
        check_range(batch.exps)?;
        for (exps, answer) in batch.iter().zip(out) {
            *answer = self.contains_by_edges(exps).into();
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::exponent::divides;

    #[test]
    fn every_kernel_gives_the_answers_of_a_list() {
        let mut rng = fastrand::Rng::with_seed(1);
        let meter = Meter::unlimited();
        let mut vector_runs = 0;
        for _ in 0..600 {
            let nvars = [1, 2, 3, 5, 8, 15, 16, 17, 33, 70][rng.usize(..10)];
            let top = [1, 3, 15, 16, 40, 127][rng.usize(..6)];
            let mut diagram = Diagram::zero(nvars).unwrap();
            let mut generators = Vec::new();
            for _ in 0..rng.usize(..9) {
                let mut exps = vec![0; nvars];
                (0..4).for_each(|_| exps[rng.usize(..nvars)] = rng.i32(0..=top));
                diagram.insert(&exps, usize::MAX).unwrap();
                generators.push(exps);
            }
            let count =
                if rng.u8(..20) == 0 { rng.usize(2000..4200) } else { rng.usize(LANES..200) };
            let has_outliers = rng.bool();
            let mut exponent = || match rng.u8(..12) {
                0 if has_outliers => [127, 128, 255, 256, 65_536, i32::MAX][rng.usize(..6)],
                _ => rng.i32(0..=top),
            };
            let queries: Vec<i32> = (0..count * nvars).map(|_| exponent()).collect();
            let batch = Batch::new(&queries, nvars, count).unwrap();
            let in_list = |exps| generators.iter().any(|g| divides(g, exps));
            let expected: Vec<u8> = batch.iter().map(|exps| in_list(exps).into()).collect();

            for (exps, &answer) in batch.iter().zip(&expected) {
                assert_eq!(diagram.contains_by_edges(exps), answer == 1);
                assert_eq!(diagram.rows.contains(exps), Ok(answer == 1));
                assert_ne!(diagram.rows.contains_quickly(exps), Some(answer == 0));
            }
            let mut out = vec![9; count];
            diagram.rows.contains_many(batch, &mut out).unwrap();
            assert_eq!(out, expected);
            if let Some(lanes) = Lanes::new(&diagram.layers(&meter).unwrap()) {
                out.fill(9);
                lanes.contains_many(batch, &mut out).unwrap();
                assert_eq!(out, expected);
                vector_runs += 1;
            }
        }
        if Lanes::supported() {
            assert!(vector_runs > 300, "only {vector_runs} diagrams suited the vector kernel");
        } else {
            eprintln!("SKIPPED: the vector kernel, which this build or processor lacks");
        }
    }
}
