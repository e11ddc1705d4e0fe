//! Dense rows: a query is `state = cells[state + exponent]` for each variable, with no branch to
//! miss. An exponent past the end of a row takes its last cell.
//!
//! Nodes never change, so an insertion only appends the rows of its new nodes.

use crate::base::error::Result;
use crate::base::exponent::{Batch, Exponent, check_union, is_below, label, union};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::output::Output;
use crate::kernel::simd::{all_below, prefetch_ahead};
use crate::store::{NodeId, Store};

/// Larger exponents, or larger tables, would waste memory and cache; they walk the edges.
const MAX_WIDTH: usize = 256;
const MAX_CELLS: usize = 1 << 24;
/// Rows are filled this many cells at a time, and are at least as wide.
const STRIDE: usize = 16;

/// A row for each node of a store, or none at all. A state is the offset of a node's row.
///
/// Invariant: while `width` is not 0, `root` and every cell are at most `cells.len() - width`.
#[derive(Default)]
pub(crate) struct DenseRows {
    cells: Vec<u32>,
    width: u32,
    root: u32,
}

impl DenseRows {
    /// With more variables, the chain of loads is too long for queries to overlap.
    pub(crate) const MAX_QUICK_VARIABLES: usize = 24;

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
        // Queries run a little past the labels. A power of two lets one OR check them all.
        let max_label = MAX_WIDTH.min(max_label as usize);
        let width = (max_label + max_label / 4 + 1).next_power_of_two().max(STRIDE);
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
                let mut column = edge.label as usize;
                let child = state(edge.child);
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

    /// The final states of `K` queries of `nvars` exponents, whose walks overlap.
    ///
    /// # Safety
    /// The rows are ready, and `start` is a state. Unless `CLAMP`, the exponents are below the width.
    #[inline(always)]
    unsafe fn walk<E: Exponent, const K: usize, const CLAMP: bool>(
        &self,
        start: u32,
        queries: [&[E]; K],
        nvars: usize,
    ) -> [bool; K] {
        let cells = self.cells.as_ptr();
        let width = self.width;
        let mut states = [start; K];
        for variable in (0..nvars).rev() {
            for (state, exps) in states.iter_mut().zip(queries) {
                // SAFETY: a reference is valid to read. Without `volatile`, the compiler picks the
                // exponents out of the vectors of `all_below`, which is much slower than loading.
                let exponent = label(unsafe { std::ptr::read_volatile(&exps[variable]) });
                let column = if CLAMP { exponent.min(width - 1) } else { exponent };
                // SAFETY: by the invariant, a whole row starts at `state`, and `column` is within
                // it. Bounds checks would double the instructions of a query.
                *state = unsafe { *cells.add(column as usize).add(*state as usize) };
            }
        }
        states.map(|state| state != 0)
    }

    /// The answer in the common case: few variables, and every exponent within a row.
    ///
    /// The fewer instructions a query has, the more of the caller's next queries the processor
    /// overlaps with it. So short vectors get straight-line code, and nothing is clamped.
    #[inline(always)]
    pub fn contains_quickly<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        macro_rules! unrolled {
            ($($nvars:literal)*) => {
                match exps.len() {
                    $($nvars => self.walk_if_fit(&exps[..$nvars]),)*
                    _ => None,
                }
            };
        }
        prefetch_ahead(exps.as_ptr());
        unrolled!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24)
    }

    #[inline(always)]
    fn walk_if_fit<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        if !all_below(exps, self.width) {
            return None;
        }
        // SAFETY: the exponents fit, so the rows are ready.
        let [answer] = unsafe { self.walk::<E, 1, false>(self.root, [exps], exps.len()) };
        Some(answer)
    }

    /// Whether a node's ideal is known to have a valid monomial in the variables below it. A long
    /// walk would cost more than it saves.
    #[inline(always)]
    pub fn node_has<E: Exponent>(&self, node: NodeId, exps: &[E]) -> bool {
        let state = node as usize * self.width as usize;
        if !self.is_ready() || state >= self.cells.len() || exps.len() > Self::MAX_QUICK_VARIABLES {
            return false;
        }
        // SAFETY: the rows are ready, a row starts at `state`, and the exponents are clamped.
        unsafe { self.walk::<E, 1, true>(state as u32, [exps], exps.len()) == [true] }
    }

    /// Checks the exponents, and answers.
    #[inline]
    pub fn contains<E: Exponent>(&self, exps: &[E]) -> Result<bool> {
        let mut answer = [0];
        self.contains_many(
            Batch { exps, nvars: exps.len(), count: 1 },
            answer.as_mut_slice().into(),
        )?;
        Ok(answer == [1])
    }

    /// The portable batch kernel. Checks the exponents, and writes `out` only if all are valid.
    #[inline(always)]
    pub fn contains_many<E: Exponent>(
        &self,
        batch: Batch<'_, E>,
        out: Output<'_, u8>,
    ) -> Result<()> {
        assert!(self.is_ready());
        let union = union(batch.exps);
        check_union(union)?;
        // SAFETY: the rows are ready, and the exponents are clamped unless they fit.
        unsafe {
            if is_below(union, self.width) {
                self.walk_many::<E, false>(batch, out);
            } else {
                self.walk_many::<E, true>(batch, out);
            }
        }
        Ok(())
    }

    /// # Safety
    /// As for `walk`.
    #[inline(always)]
    unsafe fn walk_many<E: Exponent, const CLAMP: bool>(
        &self,
        batch: Batch<'_, E>,
        mut out: Output<'_, u8>,
    ) {
        const GROUP: usize = 4;
        let groups = out.len() / GROUP;
        for group in 0..groups {
            let queries = std::array::from_fn(|offset| batch.get(group * GROUP + offset));
            // SAFETY: the caller's promise is that of `walk`.
            let found = unsafe { self.walk::<E, GROUP, CLAMP>(self.root, queries, batch.nvars) };
            out.write(group * GROUP, &found.map(u8::from));
        }
        for at in groups * GROUP..out.len() {
            // SAFETY: the caller's promise is that of `walk`.
            let [found] =
                unsafe { self.walk::<E, 1, CLAMP>(self.root, [batch.get(at)], batch.nvars) };
            out.set(at, found.into());
        }
    }
}
