//! The dimension, with a set of variables that shows it.

use super::diagram_pass::least_cover;
use super::search::CoverSearch;
use super::vertex_cover::VertexCoverSearch;
use crate::algebra::route::{Question, Router, alternate};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::ideal::Presentation;
use crate::store::Layers;

struct LeastCover<'a>(&'a Meter);

impl<'a> Question for LeastCover<'a> {
    type Answer = Option<Vec<usize>>;

    fn on_diagram(&self, part: &Layers, _: &[usize]) -> Result<Self::Answer> {
        least_cover(part, self.0)
    }

    fn search(&self, part: &Table, _: &[usize]) -> Result<impl FnMut() -> Result<Self::Answer>> {
        let mut search = CoverSearch::new(part, self.0)?;
        let on_graph = VertexCoverSearch::of(part, self.0)?;
        let on_graph = on_graph.map(|mut search| move || search.resume(self.0).map(Some));
        Ok(alternate(on_graph, move || search.resume(self.0).map(Some)))
    }
}

impl Router<'_> {
    /// A largest set of variables in which the ideal has no monomial, with 1 for its members.
    /// The unit ideal has none.
    pub fn independent_set(self, ideal: &Presentation) -> Result<Option<Vec<i32>>> {
        // The radical has the same sets, and fewer generators.
        let radical = self.radical(ideal)?;
        let mut set = self.meter.filled(ideal.nvars(), 1)?;
        for (variables, cover) in self.solve(&radical, &LeastCover(self.meter))? {
            let Some(cover) = cover else { return Ok(None) };
            cover.into_iter().for_each(|local| set[variables[local]] = 0);
        }
        Ok(Some(set))
    }
}
