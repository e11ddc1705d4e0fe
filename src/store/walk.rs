//! An odometer over the paths of a diagram, with x1 turning fastest.

use super::Layers;
use crate::Result;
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

    /// Moves on, and returns how many variables, from x1, may have changed.
    #[inline]
    pub fn advance(&mut self, layers: &Layers) -> Option<usize> {
        let (mut changed, mut below, mut node) = (self.path.len(), self.path.len(), 0);
        if std::mem::take(&mut self.started) {
            below = self.path.iter().position(|(edge, last)| edge < last)?;
            self.path[below].0 += 1;
            (changed, node) = (below + 1, layers.edge(self.path[below].0).child);
        } else if layers.is_empty() {
            return None;
        }
        self.started = true;
        for variable in (0..below).rev() {
            let edges = layers.edge_numbers(variable + 1, node);
            self.path[variable] = (edges.start, edges.end - 1);
            node = layers.edge(edges.start).child;
        }
        Some(changed)
    }
}
