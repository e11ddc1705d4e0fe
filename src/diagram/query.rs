//! Membership, by the fastest kernel that the diagram's shape allows.

use super::Diagram;
use super::frozen::FrozenDiagram;
use super::minimal::minimal_generators;
use crate::base::error::Result;
use crate::base::exponent::{Batch, Exponent, check_range, label};
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::kernel::{BatchTable, DenseRows, FrozenList, LANES, Output, RankTable};
use crate::store::{Layers, ZERO, quo};

/// About the instructions that a variable takes, in dense rows and on the edges.
const ROW_COST: usize = 8;
const EDGE_COST: usize = 64;

impl Diagram {
    /// The answer, unless it takes more than the dense rows' fast path.
    #[inline(always)]
    pub fn contains_quickly<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        self.rows.contains_quickly(exps)
    }

    /// `None` if the monomial is invalid. Its length must be right.
    #[inline(always)]
    pub fn contains<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        match self.deferred_kernel(1) {
            Some(FrozenDiagram::RankTable(rank_table)) => rank_table.contains(exps),
            Some(FrozenDiagram::Generators(list_kernel)) => list_kernel.contains(exps),
            None => self.contains_unfrozen(exps),
        }
    }

    /// As `contains`, by the kernels that insertion keeps up to date.
    #[inline(never)]
    pub fn contains_unfrozen<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        if self.rows.is_ready() {
            return self.rows.contains_quickly(exps).or_else(|| self.rows.contains(exps).ok());
        }
        check_range(exps).ok().map(|()| self.contains_by_edges(exps))
    }

    /// The paper's Algorithm 1.
    fn contains_by_edges<E: Exponent>(&self, exps: &[E]) -> bool {
        let step = |node, &exponent| quo(self.store.edges(node), label(exponent));
        let end = exps.iter().rev().try_fold(self.root, step);
        end.is_some_and(|node| node != ZERO)
    }

    /// Checks the exponents, and writes `out` only if all are valid.
    pub fn contains_many<E: Exponent>(
        &self,
        batch: Batch<'_, E>,
        out: Output<'_, u8>,
    ) -> Result<()> {
        if let Some(batch_table) =
            (batch.count >= LANES).then(|| self.deferred_batch_table(batch.count)).flatten()
        {
            return batch_table.contains_many(batch, out);
        }
        match self.deferred_kernel(batch.count) {
            Some(FrozenDiagram::RankTable(rank_table)) => rank_table.contains_many(batch, out),
            Some(FrozenDiagram::Generators(list_kernel)) => list_kernel.contains_many(batch, out),
            None if self.rows.is_ready() => self.rows.contains_many(batch, out),
            None => check_range(batch.exps).map(|()| {
                for (exps, answer) in batch.iter().zip(out.cleared_from(0)) {
                    *answer = self.contains_by_edges(exps).into();
                }
            }),
        }
    }

    fn deferred_batch_table(&self, queries: usize) -> Option<&BatchTable> {
        self.batch_table.after_queries(queries, self.live_edges.max(8 * LANES), || {
            let meter = Meter::new(self.spare_bytes);
            BatchTable::new(self.cpu, &self.layers(&meter).ok()?, &meter)
        })
    }

    #[inline(always)]
    fn deferred_kernel(&self, queries: usize) -> Option<&FrozenDiagram> {
        if self.nvars <= DenseRows::MAX_QUICK_VARIABLES && self.rows.is_ready() {
            return None;
        }
        self.frozen.after_queries(queries, FrozenList::delay(self.live_edges), || {
            let meter = Meter::new(self.spare_bytes);
            let layers = self.layers(&meter).ok()?;
            let rank_table = |cost| {
                RankTable::new(self.cpu, &layers, cost * self.nvars, &meter)
                    .map(FrozenDiagram::RankTable)
            };
            if self.rows.is_ready() {
                return rank_table(ROW_COST);
            }
            (rank_table(2 * ROW_COST).or_else(|| self.list_kernel(&layers, &meter)))
                .or_else(|| rank_table(EDGE_COST))
        })
    }

    fn list_kernel(&self, layers: &Layers, meter: &Meter) -> Option<FrozenDiagram> {
        let set = minimal_generators(layers, meter).ok()?;
        // The bound on edges keeps the memory linear in the diagram.
        let most = FrozenList::MAX_LEN.min(4 * self.live_edges + 64);
        let count = set.path_count(meter).ok()?.to_usize().filter(|&count| count <= most)?;
        let mut table = Table::with_capacity(self.nvars, count, meter).ok()?;
        let mut walk = set.walk().ok()?;
        while walk.advance(&set, |_, _| ()) {
            table.push((0..self.nvars).map(|v| walk.label(&set, v) as i32), meter).ok()?;
        }
        let monomials = meter.collect(table.rows()).ok()?;
        FrozenList::new(self.cpu, &monomials, EDGE_COST * self.nvars, meter.left())
            .map(FrozenDiagram::Generators)
    }
}

#[cfg(test)]
mod tests;
