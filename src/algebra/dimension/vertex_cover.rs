//! The codimension of an edge ideal, by branch and reduce.

use super::graph::Graph;
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::{Table, support};

pub(super) struct VertexCoverSearch {
    /// Reduced graphs, each with a lower bound on its whole cover.
    open: Vec<(Graph, usize)>,
    best: Vec<usize>,
}

impl VertexCoverSearch {
    /// `None` unless every generator has two variables.
    pub fn of(generators: &Table, meter: &Meter) -> Result<Option<Self>> {
        if generators.rows().any(|row| support(row).count() != 2) {
            return Ok(None);
        }
        let mut neighbours = meter.collect((0..generators.nvars()).map(|_| Vec::new()))?;
        for row in generators.rows() {
            let mut ends = support(row);
            let [a, b] = [(); 2].map(|()| ends.next().unwrap_or(0));
            meter.push(&mut neighbours[a], b)?;
            meter.push(&mut neighbours[b], a)?;
        }
        Self::new(Graph { neighbours, steps: Vec::new() }, meter).map(Some)
    }

    fn new(graph: Graph, meter: &Meter) -> Result<Self> {
        let best = meter.collect(0..graph.neighbours.len())?;
        Ok(Self { open: meter.collect([(graph, 0)].into_iter())?, best })
    }

    pub fn resume(&mut self, meter: &Meter) -> Result<Vec<usize>> {
        while let Some((graph, bound)) = self.open.last() {
            // The graph stays on the stack until its branches are whole, in case the turn ends.
            let mut new = meter.hold(|| {
                if *bound < self.best.len() { branches(graph, meter) } else { Ok(Vec::new()) }
            })?;
            meter.discard(self.open.pop());
            if new.first().map(|branch| branch.1) < new.last().map(|branch| branch.1) {
                new.reverse();
            }
            for branch in new.drain(..) {
                let is_whole = branch.0.neighbours.iter().all(Vec::is_empty);
                if is_whole && branch.1 < self.best.len() {
                    meter.discard(std::mem::replace(&mut self.best, branch.0.cover(meter)?));
                }
                meter.push(&mut self.open, branch)?;
            }
        }
        Ok(std::mem::take(&mut self.best))
    }
}

/// A vertex of the highest degree is in the cover, or all its neighbours are.
fn branches(graph: &Graph, meter: &Meter) -> Result<Vec<(Graph, usize)>> {
    meter.work.spend(8 * graph.price())?;
    let mut with = graph.try_clone(meter)?;
    let mut without = graph.try_clone(meter)?;
    let degree = |&vertex: &usize| graph.neighbours[vertex].len();
    let vertex = (0..graph.neighbours.len()).max_by_key(degree).unwrap_or(0);
    with.take(vertex, meter)?;
    graph.neighbours[vertex].iter().try_for_each(|&other| without.take(other, meter))?;
    meter.collect([reduced(without, meter)?, reduced(with, meter)?].into_iter())
}

fn reduced(mut graph: Graph, meter: &Meter) -> Result<(Graph, usize)> {
    loop {
        graph.reduce(meter)?;
        let known = graph.steps.len();
        let bound = graph.relax(meter)?;
        if graph.steps.len() == known {
            cover_small_components(&mut graph, meter)?;
        }
        if graph.steps.len() == known {
            return Ok((graph, known + bound));
        }
    }
}

/// Solves each component that has at most half of the vertices in play. So searches nest only a
/// logarithm deep.
fn cover_small_components(graph: &mut Graph, meter: &Meter) -> Result<()> {
    const UNSEEN: usize = usize::MAX;
    let in_play = graph.neighbours.iter().filter(|adjacent| !adjacent.is_empty()).count();
    let mut positions = meter.filled(graph.neighbours.len(), UNSEEN)?;
    let mut members = meter.with_capacity(in_play)?;
    for start in 0..positions.len() {
        if positions[start] != UNSEEN || graph.neighbours[start].is_empty() {
            continue;
        }
        members.clear();
        members.push(start);
        positions[start] = 0;
        let mut next = 0;
        while let Some(&vertex) = members.get(next) {
            for &other in &graph.neighbours[vertex] {
                if positions[other] == UNSEEN {
                    positions[other] = members.len();
                    members.push(other);
                }
            }
            next += 1;
        }
        if 2 * members.len() <= in_play {
            let mut neighbours = meter.with_capacity(members.len())?;
            for &vertex in &members {
                neighbours
                    .push(meter.collect(graph.neighbours[vertex].iter().map(|&v| positions[v]))?);
            }
            let cover = VertexCoverSearch::new(Graph { neighbours, steps: Vec::new() }, meter)?
                .resume(meter)?;
            cover.into_iter().try_for_each(|local| graph.take(members[local], meter))?;
        }
    }
    Ok(())
}
