//! An odometer over the paths of a diagram, with x1 turning fastest.

use super::Edge;
use super::layers::Layers;
use crate::base::error::Result;
use crate::base::meter::Meter;

/// After the last path it starts again.
pub(crate) struct Walk {
    /// For each variable, the number of the edge taken, and that of its node's last edge.
    path: Vec<(usize, usize)>,
    started: bool,
}

impl Layers {
    pub fn walk(&self) -> Result<Walk> {
        Ok(Walk { path: Meter::unlimited().filled(self.nvars(), (0, 0))?, started: false })
    }
}

impl Walk {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { path: Meter::unlimited().copied(&self.path)?, ..*self })
    }

    #[inline]
    pub fn label(&self, layers: &Layers, variable: usize) -> u32 {
        layers.edge(self.path[variable].0).label
    }

    /// Moves on, and hands `set` each variable that may have changed, with its label.
    #[inline]
    pub fn advance(&mut self, layers: &Layers, mut set: impl FnMut(usize, u32)) -> bool {
        let mut below = self.path.len();
        let mut node = 0;
        let mut follow = |variable, edge| {
            let Edge { label, child } = layers.edge(edge);
            set(variable, label);
            child
        };
        if std::mem::take(&mut self.started) {
            let Some(turning) = self.path.iter().position(|(edge, last)| edge < last) else {
                return false;
            };
            self.path[turning].0 += 1;
            (below, node) = (turning, follow(turning, self.path[turning].0));
        } else if layers.is_empty() {
            return false;
        }
        self.started = true;
        for (variable, step) in self.path[..below].iter_mut().enumerate().rev() {
            let edges = layers.edge_numbers(variable + 1, node);
            *step = (edges.start, edges.end - 1);
            node = follow(variable, edges.start);
        }
        true
    }
}
