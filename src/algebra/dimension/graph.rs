//! A graph on its way to a least vertex cover, and the reductions that need no branching.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};

pub(super) struct Graph {
    /// A vertex without neighbours is out of play.
    pub neighbours: Vec<Vec<usize>>,
    /// Each adds one vertex to the cover.
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Cover(usize),
    /// `middle` had the two neighbours `kept` and `merged`, and `kept` now stands for both. A cover
    /// has either those two, or `middle`.
    Fold {
        middle: usize,
        kept: usize,
        merged: usize,
    },
}

impl HeapBytes for Graph {
    fn heap_bytes(&self) -> usize {
        self.neighbours.heap_bytes() + self.steps.capacity() * size_of::<Step>()
    }
}

impl Graph {
    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self {
            neighbours: meter.copied_rows(&self.neighbours)?,
            steps: meter.copied(&self.steps)?,
        })
    }

    /// About the work of one pass.
    pub fn price(&self) -> usize {
        self.neighbours.iter().map(|adjacent| 8 + 8 * adjacent.len()).sum()
    }

    /// The cover that the steps make, once no edge is left.
    pub fn cover(&self, meter: &Meter) -> Result<Vec<usize>> {
        let mut is_in = meter.scratch(self.neighbours.len(), false)?;
        for &step in self.steps.iter().rev() {
            match step {
                Step::Cover(vertex) => is_in[vertex] = true,
                Step::Fold { middle, kept, merged } => {
                    (is_in[merged], is_in[middle]) = (is_in[kept], !is_in[kept]);
                }
            }
        }
        let mut cover = meter.collect(0..is_in.len())?;
        cover.retain(|&vertex| is_in[vertex]);
        Ok(cover)
    }

    pub fn detach(&mut self, vertex: usize) {
        while let Some(other) = self.neighbours[vertex].pop() {
            self.neighbours[other].retain(|&neighbour| neighbour != vertex);
        }
    }

    pub fn take(&mut self, vertex: usize, meter: &Meter) -> Result<()> {
        self.detach(vertex);
        meter.push(&mut self.steps, Step::Cover(vertex))
    }

    /// Folds vertices of degree 2, and takes those that dominate a neighbour, until none is left.
    pub fn reduce(&mut self, meter: &Meter) -> Result<()> {
        let mut marks = meter.scratch(self.neighbours.len(), usize::MAX)?;
        let mut known = usize::MAX;
        while std::mem::replace(&mut known, self.steps.len()) != self.steps.len() {
            for vertex in 0..marks.len() {
                let adjacent = &self.neighbours[vertex];
                meter.work.spend(
                    8 + adjacent.iter().map(|&v| 4 + self.neighbours[v].len()).sum::<usize>(),
                )?;
                adjacent.iter().for_each(|&other| marks[other] = vertex);
                let shared = |other: usize| {
                    self.neighbours[other].iter().filter(|&&v| marks[v] == vertex).count()
                };
                let dominant =
                    adjacent.iter().copied().find(|&other| shared(other) + 1 == adjacent.len());
                adjacent.iter().for_each(|&other| marks[other] = usize::MAX);
                match (dominant, &adjacent[..]) {
                    (Some(dominant), _) => self.take(dominant, meter)?,
                    (None, &[kept, merged]) => self.fold(vertex, kept, merged, meter)?,
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn fold(&mut self, middle: usize, kept: usize, merged: usize, meter: &Meter) -> Result<()> {
        self.detach(middle);
        for at in 0..self.neighbours[merged].len() {
            let other = self.neighbours[merged][at];
            if !self.neighbours[other].contains(&kept) {
                meter.push(&mut self.neighbours[other], kept)?;
                meter.push(&mut self.neighbours[kept], other)?;
            }
        }
        self.detach(merged);
        meter.push(&mut self.steps, Step::Fold { middle, kept, merged })
    }

    /// Takes the vertices that have 1 in a least fractional cover, which Nemhauser and Trotter show
    /// to be safe. Returns a lower bound on the cover of the rest.
    ///
    /// The fractional cover comes from a largest matching between two copies of the vertices.
    pub fn relax(&mut self, meter: &Meter) -> Result<usize> {
        const FREE: usize = usize::MAX;
        let len = self.neighbours.len();
        // For each right copy, its partner, and the last round that reached it.
        let mut partners = meter.scratch(len, FREE)?;
        let mut reached = meter.scratch(len, 0)?;
        let mut unmatched = meter.adopt(meter.collect(0..len)?);
        unmatched.retain(|&vertex| !self.neighbours[vertex].is_empty());
        let mut path = meter.adopt(meter.with_capacity::<(usize, usize)>(len + 1)?);
        let mut round = 0usize;
        let mut known = usize::MAX;
        while std::mem::replace(&mut known, unmatched.len()) != unmatched.len() {
            meter.work.spend(self.price())?;
            round += 1;
            unmatched.retain(|&start| {
                path.push((start, 0));
                while let Some((left, tried)) = path.last_mut() {
                    let Some(&right) = self.neighbours[*left].get(*tried) else {
                        path.pop();
                        continue;
                    };
                    *tried += 1;
                    if std::mem::replace(&mut reached[right], round) == round {
                    } else if partners[right] != FREE {
                        path.push((partners[right], 0));
                    } else {
                        path.drain(..).for_each(|(left, tried)| {
                            partners[self.neighbours[left][tried - 1]] = left
                        });
                        return false;
                    }
                }
                true
            });
        }
        // The last round found no path, so what it reached is König's cover.
        for vertex in (0..len).filter(|&vertex| reached[vertex] == round) {
            self.take(vertex, meter)?;
        }
        Ok(self.neighbours.iter().filter(|adjacent| !adjacent.is_empty()).count().div_ceil(2))
    }
}
