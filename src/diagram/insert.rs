//! The paper's Algorithm 2, memoised, with its early stop, on a heap stack.

use crate::base::error::Result;
use crate::base::exponent::{Exponent, label};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::DenseRows;
use crate::store::{Edge, LEAF, NodeId, Store, ZERO};

/// A node that waits for the insertion into one of its quotients.
struct Frame {
    node: NodeId,
    /// The quotient being worked on, as it was.
    quotient: Edge,
    /// The first of the node's edges past that quotient.
    next: u32,
    /// Where the new node's edges start in `Inserter::edges`.
    base: u32,
}

/// What insertions reuse, so that they allocate nothing in the steady state.
#[derive(Default)]
pub(super) struct Inserter {
    /// For each node, a stamp and the result. A new stamp forgets every result.
    memo: Vec<[u32; 2]>,
    stamp: u32,
    frames: Vec<Frame>,
    edges: Vec<Edge>,
    /// The paper's `singleton` of each prefix of the monomial, made on demand.
    singletons: Vec<NodeId>,
    /// The edges of the nodes replaced so far. Only replaced nodes can die.
    pub replaced_edges: usize,
}

impl Inserter {
    pub fn bytes(&self) -> usize {
        bytes_of(&self.memo)
            + bytes_of(&self.frames)
            + bytes_of(&self.edges)
            + bytes_of(&self.singletons)
    }

    /// Lends the memo as scratch for compaction, after which its contents would be stale anyway.
    pub fn with_scratch<T>(
        &mut self,
        len: usize,
        work: impl FnOnce(&mut [NodeId]) -> T,
    ) -> Result<T> {
        if 2 * self.memo.len() < len {
            Meter::unlimited().resize(&mut self.memo, len.div_ceil(2), [0; 2])?;
        }
        let result = work(&mut self.memo.as_flattened_mut()[..len]);
        self.memo.clear();
        self.stamp = 0;
        Ok(result)
    }

    /// The root of the ideal of `root` plus the monomial.
    pub fn insert<E: Exponent>(
        &mut self,
        store: &mut Store,
        rows: &DenseRows,
        root: NodeId,
        exps: &[E],
        meter: &Meter,
    ) -> Result<NodeId> {
        if self.stamp == u32::MAX {
            self.memo.clear();
            self.stamp = 0;
        }
        self.stamp += 1;
        meter.resize(&mut self.memo, store.node_count(), [0; 2])?;
        self.frames.clear();
        self.edges.clear();
        self.singletons.clear();
        meter.reserve(&mut self.frames, exps.len())?;
        meter.reserve(&mut self.singletons, exps.len() + 1)?;
        self.singletons.push(LEAF);

        let mut result = self.descend(store, root, exps, meter)?;
        while let Some(depth) = self.frames.len().checked_sub(1) {
            let frame = &mut self.frames[depth];
            let below = &exps[..exps.len() - depth - 1];
            let old = store.edges(frame.node);
            let next = frame.next as usize;
            let base = frame.base as usize;
            let is_first = self.edges.len() == base;
            let unchanged = result == frame.quotient.child;
            if !(is_first && unchanged) {
                meter.reserve(&mut self.edges, old.len() + 1)?;
                let label = frame.quotient.label;
                if is_first {
                    self.edges.extend(old[..next].iter().take_while(|edge| edge.label < label));
                }
                if is_first || self.edges[self.edges.len() - 1].child != result {
                    self.edges.push(Edge { label, child: result });
                }
                // A quotient that has the monomial already is followed by others that have it.
                let is_open = |edge: &&Edge| !unchanged && !rows.node_has(edge.child, below);
                if let Some(&quotient) = old.get(next).filter(is_open) {
                    frame.quotient = quotient;
                    frame.next += 1;
                    result = self.descend(store, quotient.child, exps, meter)?;
                    continue;
                }
                let is_repeat = old.get(next).is_some_and(|edge| edge.child == result);
                self.edges.extend_from_slice(&old[next + usize::from(is_repeat)..]);
                self.replaced_edges += old.len();
                result = store.intern(&self.edges[base..], meter)?;
                self.edges.truncate(base);
            } else {
                result = frame.node;
            }
            self.memo[frame.node as usize] = [self.stamp, result];
            self.frames.pop();
        }
        Ok(result)
    }

    /// Opens frames along the monomial's path, down to a node whose result is known.
    #[inline]
    fn descend<E: Exponent>(
        &mut self,
        store: &mut Store,
        mut node: NodeId,
        exps: &[E],
        meter: &Meter,
    ) -> Result<NodeId> {
        loop {
            let level = exps.len() - self.frames.len();
            if node <= LEAF {
                return self.singleton(store, &exps[..level], meter);
            }
            let [stamp, result] = self.memo[node as usize];
            if stamp == self.stamp {
                return Ok(result);
            }
            let label = label(exps[level - 1]);
            let edges = store.edges(node);
            let next = edges.partition_point(|edge| edge.label <= label);
            let child = edges[..next].last().map_or(ZERO, |edge| edge.child);
            self.frames.push(Frame {
                node,
                quotient: Edge { label, child },
                next: next as u32,
                base: self.edges.len() as u32,
            });
            node = child;
        }
    }

    fn singleton<E: Exponent>(
        &mut self,
        store: &mut Store,
        exps: &[E],
        meter: &Meter,
    ) -> Result<NodeId> {
        for (known, &exponent) in exps.iter().enumerate().skip(self.singletons.len() - 1) {
            let edge = Edge { label: label(exponent), child: self.singletons[known] };
            self.singletons.push(store.intern(&[edge], meter)?);
        }
        Ok(self.singletons[exps.len()])
    }
}
