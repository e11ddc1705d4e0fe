//! The one way in which a list of monomials is returned: as a stream.

use crate::memory::Meter;
use crate::store::{Edge, Layers, quo};
use crate::{Integer, Result, algebra};

/// A stream of exponent vectors, which may be far longer than memory could hold.
///
/// It owns what it needs, so the ideal may change or go away meanwhile.
pub struct Monomials {
    source: Source,
    current: Vec<i32>,
}

enum Source {
    Table { exps: Vec<i32>, count: usize, next: usize },
    Walk(Walk),
}

#[derive(Clone, Copy)]
enum Visit {
    /// The paths, whose labels a function turns into exponents.
    Paths(fn(u32) -> u32),
    /// The monomials outside an ideal of dimension 0.
    Standard,
}

/// An odometer over a diagram, with x1 turning fastest.
struct Walk {
    layers: Layers,
    visit: Visit,
    /// For each variable, the node that tests it and the label taken there.
    path: Vec<(u32, u32)>,
    started: bool,
}

impl Monomials {
    pub(crate) fn table(exps: Vec<i32>, nvars: usize, count: usize) -> Result<Self> {
        Self::new(Source::Table { exps, count, next: 0 }, nvars)
    }

    pub(crate) fn paths(layers: Layers, exponent_of: fn(u32) -> u32) -> Result<Self> {
        if layers.is_empty() {
            return Self::table(Vec::new(), layers.nvars(), 0);
        }
        Self::walk(layers, Visit::Paths(exponent_of))
    }

    /// `ideal` has dimension 0.
    pub(crate) fn standard(ideal: Layers) -> Result<Self> {
        Self::walk(ideal, Visit::Standard)
    }

    fn walk(layers: Layers, visit: Visit) -> Result<Self> {
        let nvars = layers.nvars();
        let path = Meter::unlimited().filled(nvars, (0, 0))?;
        Self::new(Source::Walk(Walk { layers, visit, path, started: false }), nvars)
    }

    fn new(source: Source, nvars: usize) -> Result<Self> {
        Ok(Self { source, current: Meter::unlimited().filled(nvars, 0)? })
    }

    /// An independent stream, at the same place.
    pub fn try_clone(&self) -> Result<Self> {
        let meter = Meter::unlimited();
        let source = match &self.source {
            &Source::Table { ref exps, count, next } => {
                Source::Table { exps: meter.copied(exps)?, count, next }
            }
            Source::Walk(walk) => Source::Walk(Walk {
                layers: walk.layers.try_clone()?,
                path: meter.copied(&walk.path)?,
                ..*walk
            }),
        };
        Ok(Self { source, current: meter.copied(&self.current)? })
    }

    /// The length of each vector.
    pub fn nvars(&self) -> usize {
        self.current.len()
    }

    /// The number of vectors, those already read included, without visiting them.
    pub fn total(&self) -> Result<Integer> {
        let meter = Meter::unlimited();
        match &self.source {
            Source::Table { count, .. } => Ok((*count as i64).into()),
            Source::Walk(walk) => match walk.visit {
                Visit::Paths(_) => walk.layers.path_count(&meter),
                Visit::Standard => Ok(algebra::measure(&walk.layers, &meter)?.degree),
            },
        }
    }

    /// The next vector, lent. Unlike [`Iterator::next`], it allocates nothing.
    pub fn advance(&mut self) -> Option<&[i32]> {
        let nvars = self.nvars();
        match &mut self.source {
            Source::Table { exps, count, next } => (*next < *count).then(|| {
                *next += 1;
                &exps[(*next - 1) * nvars..][..nvars]
            }),
            Source::Walk(walk) => {
                let changed = walk.advance()?;
                for (exponent, &(_, label)) in self.current.iter_mut().zip(&walk.path[..changed]) {
                    *exponent = match walk.visit {
                        Visit::Paths(exponent_of) => exponent_of(label),
                        Visit::Standard => label,
                    } as i32;
                }
                Some(&self.current)
            }
        }
    }
}

impl Walk {
    /// Moves on, and returns how many variables, from x1, may have changed.
    fn advance(&mut self) -> Option<usize> {
        let nvars = self.path.len();
        let changed = if self.started {
            let turn = |variable| Some((variable, self.successor(variable)?));
            let (variable, label) = (0..nvars).find_map(turn)?;
            self.path[variable].1 = label;
            variable + 1
        } else {
            self.started = true;
            if nvars > 0 {
                self.enter(nvars - 1, 0);
            }
            nvars
        };
        for variable in (1..changed).rev() {
            let child = quo(self.edges(variable), self.path[variable].1);
            self.enter(variable - 1, child.expect("the walk stays on the diagram"));
        }
        Some(changed)
    }

    fn edges(&self, variable: usize) -> &[Edge] {
        self.layers.edges(variable + 1, self.path[variable].0)
    }

    fn enter(&mut self, variable: usize, node: u32) {
        self.path[variable] = (node, 0);
        if let Visit::Paths(_) = self.visit {
            self.path[variable].1 = self.edges(variable)[0].label;
        }
    }

    fn successor(&self, variable: usize) -> Option<u32> {
        let (edges, label) = (self.edges(variable), self.path[variable].1);
        match self.visit {
            Visit::Paths(_) => Some(edges.get(edges.partition_point(|e| e.label <= label))?.label),
            // The last edge leads to the unit ideal.
            Visit::Standard => (label + 1 < edges.last()?.label).then_some(label + 1),
        }
    }
}

impl Iterator for Monomials {
    type Item = Vec<i32>;

    fn next(&mut self) -> Option<Vec<i32>> {
        self.advance().map(<[i32]>::to_vec)
    }
}
