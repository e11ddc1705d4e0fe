//! What the subjects share in choosing a route for a call.
//!
//! An ideal's own diagram gets the first try. Otherwise the ideal is split into parts on disjoint
//! variables, and for each part a few diagrams and a search take turns until one has the answer.

mod attempts;
mod by_degree;
mod calls;
mod minimal;
mod order;
mod parts;
mod turns;
mod twins;

pub(super) use by_degree::{distinct_rows, minimal_by_degree, minimal_rows, total_degree};
pub(super) use minimal::MinimalGenerators;
pub(super) use order::narrow_order;
pub(super) use parts::split_into_parts;
pub(super) use turns::{Attempt, Outcome, alternate};
pub(super) use twins::Twins;

use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Meter};
use crate::base::table::Table;
use crate::ideal::{Presentation, Route};
use crate::store::Layers;

/// What is asked of each part of an ideal. `variables` are the caller's numbers for the part's own.
pub(crate) trait Question {
    type Answer: HeapBytes;

    fn on_diagram(&self, part: &Layers, variables: &[usize]) -> Result<Self::Answer>;

    /// [`Self::on_diagram`], called again with the same diagram whenever a turn has run out. By
    /// default it starts over.
    fn pass(&self, meter: &Meter) -> impl Pass<Self::Answer> {
        |part: &Layers, variables: &[usize]| meter.scope(|| self.on_diagram(part, variables))
    }

    /// A search that is called again for each turn.
    fn search(
        &self,
        part: &Table,
        variables: &[usize],
    ) -> Result<impl FnMut() -> Result<Self::Answer>>;
}

pub(crate) trait Pass<A>: FnMut(&Layers, &[usize]) -> Result<A> {}

impl<A, F: FnMut(&Layers, &[usize]) -> Result<A>> Pass<A> for F {}

/// An answer for each part, with the part's variables. The other variables are unused.
pub(crate) type Answers<T> = Vec<(Vec<usize>, <T as Question>::Answer)>;

/// The work, for each edge, after which a pass over an ideal's own diagram is given up.
const WORK_PER_EDGE: u64 = 4096;
/// With more generators than this for each edge, only the diagram is worth working on.
const GENERATORS_PER_EDGE: usize = 64;

#[derive(Clone, Copy)]
pub(crate) struct Router<'a> {
    pub meter: &'a Meter,
    pub route: Route,
}

impl Router<'_> {
    /// The result, if it comes within so much work and within the memory.
    pub fn attempt<T: HeapBytes>(
        self,
        work: u64,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        match self.meter.work.turn(work, || self.meter.scope(make)) {
            Err(Error::MemoryLimit) => Ok(None),
            outcome => outcome,
        }
    }

    /// The work of the first try on diagrams with so many edges.
    pub fn first_try(self, edges: usize) -> u64 {
        match self.route {
            Route::Auto => WORK_PER_EDGE * (edges as u64 + 256),
            Route::ShortTurns => 32 * edges as u64,
            Route::Reordered | Route::Search => 0,
        }
    }

    pub fn solve<T: Question>(self, ideal: &Presentation, question: &T) -> Result<Answers<T>> {
        let meter = self.meter;
        let layers = match ideal {
            Presentation::Generators(generators) => return self.solve_parts(generators, question),
            Presentation::Diagram(layers) => layers,
        };
        let whole = || {
            let variables = meter.collect(0..layers.nvars())?;
            let answer = question.on_diagram(layers, &variables)?;
            meter.collect([(variables, answer)].into_iter())
        };
        if let Some(answers) = self.attempt(self.first_try(layers.edge_count()), whole)? {
            return Ok(answers);
        }
        match self.few_generators(ideal)? {
            Some(generators) => self.solve_parts(&generators, question),
            None => whole(),
        }
    }

    /// The generators, unless they are far more than the diagram's edges, or do not fit.
    pub fn few_generators(self, ideal: &Presentation) -> Result<Option<Table>> {
        let most = ideal.size().saturating_mul(GENERATORS_PER_EDGE).saturating_add(1);
        self.attempt(u64::MAX, || ideal.generators_up_to(most, self.meter))
    }

    fn solve_parts<T: Question>(self, generators: &Table, question: &T) -> Result<Answers<T>> {
        let meter = self.meter;
        meter.scope(|| {
            let parts = split_into_parts(generators, meter)?;
            let mut answers = meter.with_capacity(parts.len())?;
            for part in parts {
                answers.push(meter.scope(|| {
                    if (part.rows.len(), part.variables.len())
                        == (generators.len(), generators.nvars())
                    {
                        return self.solve_part(generators, &part.variables, question);
                    }
                    let rows = part.rows.iter().copied();
                    self.solve_part(
                        &generators.select(rows, &part.variables, meter)?,
                        &part.variables,
                        question,
                    )
                })?);
            }
            Ok(answers)
        })
    }
}
