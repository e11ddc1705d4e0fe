//! Dense rows: a query is `state = cells[state + min(exponent, width - 1)]` for each variable,
//! with no branch to miss.
//!
//! Nodes never change, so an insertion only appends the rows of its new nodes.

use crate::exponent::{Batch, check_union, label};
use crate::memory::{Meter, bytes_of};
use crate::store::{NodeId, Store};
use crate::{Exponent, Result};

/// Larger exponents, or larger tables, would waste memory and cache; they walk the edges.
const MAX_WIDTH: usize = 256;
const MAX_CELLS: usize = 1 << 24;
/// Rows are filled this many cells at a time, and grow wider by as many.
const STRIDE: usize = 8;

/// A row for each node of a store, or none at all. A state is the offset of a node's row.
///
/// Invariant: while `width` is not 0, `root` and every cell are at most `cells.len() - width`.
#[derive(Default)]
pub(crate) struct Rows {
    cells: Vec<u32>,
    width: u32,
    root: u32,
}

impl Rows {
    #[inline]
    pub fn is_ready(&self) -> bool {
        self.width != 0
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.cells)
    }

    /// Forgets the rows, after the store has renumbered its nodes.
    pub fn clear(&mut self) {
        self.cells.clear();
        self.width = 0;
    }

    /// Catches up with the store. Rows only add speed, so if they do not fit `max_bytes`, or the
    /// allocator refuses, they are dropped.
    pub fn update(&mut self, store: &Store, root: NodeId, max_label: u32, max_bytes: usize) {
        let width = (max_label as usize + 1).next_multiple_of(STRIDE);
        if width != self.width as usize {
            self.clear();
        }
        let known = self.cells.len() / width;
        let len = store.node_count().saturating_mul(width);
        self.width = 0;
        // The last row's fill may run over by a stride.
        let meter = Meter::new(max_bytes);
        if width > MAX_WIDTH
            || len > MAX_CELLS
            || meter.charge(self.bytes()).is_err()
            || meter.resize(&mut self.cells, len + STRIDE, 0).is_err()
        {
            *self = Self::default();
            return;
        }
        let state = |node: NodeId| {
            assert!((node as usize) < store.node_count());
            node * width as u32
        };
        for node in known..store.node_count() {
            let row = &mut self.cells[node * width..];
            row[..STRIDE].fill(0);
            let edges = store.edges(node as NodeId);
            for (position, edge) in edges.iter().enumerate() {
                let end = edges.get(position + 1).map_or(width, |next| next.label as usize);
                let (mut column, child) = (edge.label as usize, state(edge.child));
                while column < end {
                    row[column..column + STRIDE].fill(child);
                    column += STRIDE;
                }
            }
        }
        self.cells.truncate(len);
        self.root = state(root);
        self.width = width as u32;
    }

    /// # Safety
    /// The rows are ready, and `state` is the root or a cell.
    #[inline(always)]
    unsafe fn step(&self, state: u32, exponent: impl Exponent) -> u32 {
        let column = label(exponent).min(self.width - 1) as usize;
        // SAFETY: by the invariant, a whole row starts at `state`, and `column` is within it.
        // A bounds check would sit on the chain of loads that is the whole cost of a query.
        unsafe { *self.cells.as_ptr().add(column).add(state as usize) }
    }

    /// Checks the exponents on the way: the walk stays in bounds whatever they are.
    #[inline(always)]
    pub fn contains<E: Exponent>(&self, exps: &[E]) -> Result<bool> {
        assert!(self.is_ready());
        let (mut state, mut union) = (self.root, E::default());
        for &exponent in exps.iter().rev() {
            union = union | exponent;
            // SAFETY: the rows are ready, and `state` is the root or a cell.
            state = unsafe { self.step(state, exponent) };
        }
        check_union(union)?;
        Ok(state != 0)
    }

    /// The portable batch kernel: several walks at a time, whose loads overlap.
    pub fn contains_many<E: Exponent>(&self, batch: Batch<'_, E>, out: &mut [u8]) {
        const GROUP: usize = 4;
        let (groups, rest) = out.as_chunks_mut::<GROUP>();
        for (group, answers) in groups.iter_mut().enumerate() {
            *answers = self.walk(batch, group * GROUP);
        }
        for (offset, answer) in rest.iter_mut().enumerate() {
            [*answer] = self.walk(batch, groups.len() * GROUP + offset);
        }
    }

    #[inline(always)]
    fn walk<E: Exponent, const K: usize>(&self, batch: Batch<'_, E>, first: usize) -> [u8; K] {
        assert!(self.is_ready());
        let queries: [&[E]; K] = std::array::from_fn(|offset| batch.get(first + offset));
        let mut states = [self.root; K];
        for variable in (0..batch.nvars).rev() {
            for (state, exps) in states.iter_mut().zip(queries) {
                // SAFETY: the rows are ready, and `state` is the root or a cell.
                *state = unsafe { self.step(*state, exps[variable]) };
            }
        }
        states.map(|state| (state != 0).into())
    }
}
