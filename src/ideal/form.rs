//! The change between an ideal's two forms.

use super::budget::{Budget, MAX_QUERY_PAUSE, attempt_bytes, attempt_work, max_edges};
use super::indexed::Indexed;
use super::presentation::Presentation;
use super::{Answering, Body, Ideal};
use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, Exponent};
use crate::base::limits::DEFAULT_MEMORY_LIMIT;
use crate::base::meter::Meter;
use crate::base::work::Work;
use crate::diagram::{Diagram, minimal_generators};
use crate::store::Layers;

/// How an ideal is held. The answers are the same in both forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A monomial divisibility diagram: the fastest, but exponential in the worst case.
    Diagram,
    /// The minimal generators in a divisor index: linear in size.
    Index,
}

impl Ideal {
    /// The form that answers queries now.
    pub fn form(&self) -> Form {
        match self.answering() {
            Answering::Diagram(_) => Form::Diagram,
            Answering::Indexed(_) => Form::Index,
        }
    }

    /// The form that the ideal is pinned to, if any.
    pub fn pinned(&self) -> Option<Form> {
        self.pinned.then(|| self.form())
    }

    /// Changes to a form and stays in it. With `None`, the ideal chooses again, as it does at first.
    pub fn pin(&mut self, form: Option<Form>) -> Result<()> {
        self.adopt_deferred_diagram();
        match (&self.body, form) {
            (Body::Diagram(diagram), Some(Form::Index)) => {
                self.body = Body::Indexed(self.index_of(diagram)?);
            }
            (Body::Indexed(indexed), Some(Form::Diagram)) => {
                let meter = self.watched_meter(self.limits.memory());
                self.body =
                    Body::Diagram(self.limits.noting_refusal(indexed.build_diagram(&meter))?);
            }
            _ => {}
        }
        self.pinned = form.is_some();
        Ok(())
    }

    /// The diagram if there is one, else the index.
    pub(super) fn answering(&self) -> Answering<'_> {
        match &self.body {
            Body::Diagram(diagram) => Answering::Diagram(diagram),
            Body::Indexed(indexed) => {
                indexed.diagram.get().map_or(Answering::Indexed(indexed), Answering::Diagram)
            }
        }
    }

    /// The diagram for a pass, built on demand if need be.
    pub(crate) fn layers(&self, meter: &Meter) -> Result<Layers> {
        match self.form_after_queries(usize::MAX) {
            Answering::Diagram(diagram) => diagram.layers(meter),
            Answering::Indexed(indexed) => indexed.layers(meter),
        }
    }

    pub(crate) fn presentation(&self, meter: &Meter) -> Result<Presentation> {
        meter.scope(|| match self.answering() {
            Answering::Diagram(diagram) => diagram.layers(meter).map(Presentation::Diagram),
            Answering::Indexed(indexed) => indexed.table(meter).map(Presentation::Generators),
        })
    }

    /// The ideal that a call on this one has computed. It inherits the limits.
    pub(crate) fn result_from(&self, ideal: Presentation, meter: &Meter) -> Result<Self> {
        let body = match &ideal {
            Presentation::Diagram(layers) => {
                Body::Diagram(Diagram::from_layers(layers, self.limits.memory(), meter)?)
            }
            Presentation::Generators(table) => Body::Indexed(Indexed::from_table(table, meter)?),
        };
        let limits = self.limits.inherited();
        Ok(Self { limits, route: self.route, ..Self::from_body(body, ideal.nvars()) })
    }

    /// For a large list, the attempt waits for queries.
    pub(crate) fn after_trying_a_diagram(mut self) -> Self {
        if let Body::Indexed(indexed) = &self.body {
            if indexed.len() <= 4096 {
                self.deferred_diagram(indexed, usize::MAX);
                self.adopt_deferred_diagram();
            }
        }
        self
    }

    /// An ideal may pass through a large diagram on its way to a small one. So once enough
    /// queries have come, the index tries the diagram again.
    #[inline(always)]
    pub(super) fn deferred_diagram<'a>(
        &self,
        indexed: &'a Indexed,
        queries: usize,
    ) -> Option<&'a Diagram> {
        if self.pinned {
            return None;
        }
        indexed.diagram.after_queries(queries, indexed.diagram_delay, || {
            let nvars = self.nvars;
            let generators = indexed.len();
            let limit = self.limits.memory().min(attempt_bytes(nvars, generators));
            let work = Work::new(self.work_limit().min(MAX_QUERY_PAUSE), None);
            let diagram = indexed.build_diagram(&Meter::with_work(limit, work));
            diagram.ok().filter(|diagram| diagram.live_edges() <= max_edges(nvars, generators))
        })
    }

    fn adopt_deferred_diagram(&mut self) {
        let Body::Indexed(indexed) = &mut self.body else { return };
        if let Some(diagram) = indexed.diagram.take() {
            self.body = Body::Diagram(diagram);
            self.budget = Budget::new(self.nvars);
        }
    }

    /// Adds valid monomials, of which one at least is new.
    pub(super) fn grow<E: Exponent>(&mut self, batch: Batch<'_, E>) -> Result<()> {
        self.adopt_deferred_diagram();
        let diagram = match &mut self.body {
            Body::Diagram(diagram) => diagram,
            Body::Indexed(indexed) => return indexed.insert(batch, self.limits.watcher.as_ref()),
        };
        let outcome = if batch.count == 1 {
            // One insertion at most doubles each level, so a review after it is soon enough.
            diagram.insert(batch.exps, self.limits.memory())
        } else {
            let attempt = attempt_work(self.nvars, batch.count, diagram.node_bytes());
            let work = || {
                Work::new(if self.pinned { u64::MAX } else { attempt }, self.limits.watcher.clone())
            };
            diagram.insert_many(batch, self.limits.memory(), work).map(|work| work / batch.count)
        };
        match outcome {
            Ok(work) => {
                if !self.pinned && self.budget.spend(work, diagram.live_edges()) {
                    self.review();
                }
                Ok(())
            }
            Err(Error::MemoryLimit | Error::WorkLimit) if !self.pinned => self.grow_as_index(batch),
            Err(error) => self.limits.noting_refusal(Err(error)),
        }
    }

    #[cold]
    fn grow_as_index<E: Exponent>(&mut self, batch: Batch<'_, E>) -> Result<()> {
        let Body::Diagram(diagram) = &self.body else { unreachable!("a diagram hit the limit") };
        match self.index_of(diagram) {
            Ok(mut indexed) => {
                indexed.insert(batch, self.limits.watcher.as_ref())?;
                self.body = Body::Indexed(indexed);
                Ok(())
            }
            // Too many generators to list: the diagram is the only form, so it gets the full limit.
            Err(Error::MemoryLimit) => {
                self.pinned = true;
                let outcome = self.grow(batch);
                self.pinned = false;
                outcome
            }
            Err(error) => Err(error),
        }
    }

    /// Changes to the index if the budget says so. If that fails, the diagram is still right.
    #[cold]
    fn review(&mut self) {
        let Body::Diagram(diagram) = &self.body else { return };
        // The insertion has happened, so this cannot be cancelled.
        let meter = Meter::new(self.conversion_bytes());
        let generators = generators_of(diagram, &meter);
        let count =
            generators.as_ref().ok().and_then(|set| set.path_count(&meter).ok()?.to_usize());
        if !self.budget.review(diagram.live_edges(), count.unwrap_or(usize::MAX)) {
            return;
        }
        if let Ok(indexed) = generators.and_then(|set| Indexed::new(set, &meter)) {
            self.body = Body::Indexed(indexed);
        }
    }

    fn index_of(&self, diagram: &Diagram) -> Result<Indexed> {
        let meter = self.watched_meter(self.conversion_bytes());
        let indexed = generators_of(diagram, &meter).and_then(|set| Indexed::new(set, &meter));
        self.limits.noting_refusal(indexed)
    }

    /// Changing to the index saves memory, so a low limit does not apply to it.
    fn conversion_bytes(&self) -> usize {
        self.limits.memory().max(DEFAULT_MEMORY_LIMIT)
    }
}

pub(super) fn generators_of(diagram: &Diagram, meter: &Meter) -> Result<Layers> {
    minimal_generators(&diagram.layers(meter)?, meter)
}
