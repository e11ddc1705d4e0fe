//! The degree. That of a sum on disjoint variables is the product.

use super::diagram_pass::measure;
use super::search::CoverSearch;
use crate::algebra::hilbert::{Numerator, Weights, degree_from_numerator, followed_by};
use crate::algebra::route::{Question, Router, alternate};
use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::table::Table;
use crate::ideal::Presentation;
use crate::store::Layers;

/// The degree of a part.
struct Degree<'a>(Numerator<'a, i64>);

impl<'a> Question for Degree<'a> {
    type Answer = Integer;

    fn on_diagram(&self, part: &Layers, _: &[usize]) -> Result<Integer> {
        Ok(measure(part, self.0.router.meter)?.degree)
    }

    fn search(&self, part: &Table, variables: &[usize]) -> Result<impl FnMut() -> Result<Integer>> {
        let meter = self.0.router.meter;
        let is_squarefree = part.rows().flatten().all(|&exponent| exponent <= 1);
        let covers = is_squarefree.then(|| CoverSearch::new(part, meter)).transpose()?;
        let by_covers =
            covers.map(|mut search| move || search.resume_count(meter).map(Integer::from));
        let numerator = self.0.search(part, variables)?;
        Ok(alternate(
            by_covers,
            followed_by(numerator, |terms| degree_from_numerator(terms, meter)),
        ))
    }
}

impl Router<'_> {
    pub fn degree(self, ideal: &Presentation) -> Result<Integer> {
        let ones = self.meter.filled(ideal.nvars(), 1)?;
        let question =
            Degree(Numerator { router: self, weights: Weights { all: &ones, cutoff: None } });
        self.solve(ideal, &question)?
            .iter()
            .try_fold(Integer::ONE, |all, part| all.product(&part.1))
    }
}
