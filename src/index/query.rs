//! Finding one divisor, for one monomial and for a batch.

use super::DivisorIndex;
use super::entries::Slot;
use super::frozen::FrozenIndex;
use super::tree::Wanted;
use crate::base::error::Result;
use crate::base::exponent::{Batch, Exponent, check_length, check_range};
use crate::base::meter::Meter;
use crate::kernel::{Cpu, FrozenList, Output, Simd, with_simd};

impl DivisorIndex {
    /// The id of the first divisor in key order.
    #[inline(always)]
    pub fn best<E: Exponent>(&self, exps: &[E]) -> Result<Option<u64>> {
        self.find::<E, true>(exps)
    }

    /// The id of whichever divisor is found first.
    #[inline(always)]
    pub fn any<E: Exponent>(&self, exps: &[E]) -> Result<Option<u64>> {
        self.find::<E, false>(exps)
    }

    /// For each of `ids.len()` monomials, laid back to back, stores what [`best`](Self::best) finds.
    /// Where it finds nothing, the id stays as it was. Tells whether every monomial has a divisor.
    pub fn best_many<E: Exponent>(&self, exps: &[E], ids: &mut [u64]) -> Result<bool> {
        self.best_into(exps, ids.into())
    }

    #[inline]
    pub(crate) fn best_into<E: Exponent>(
        &self,
        exps: &[E],
        mut ids: Output<'_, u64>,
    ) -> Result<bool> {
        let batch = Batch::new(exps, self.nvars(), ids.len())?;
        let mut has_all = true;
        self.find_each(
            batch,
            #[inline(always)]
            |position, found| match found {
                Some(id) => ids.set(position, id),
                None => has_all = false,
            },
        )?;
        Ok(has_all)
    }

    /// Whether there is a divisor, or `None` if the monomial is invalid. Its length must be right.
    #[inline(always)]
    pub(crate) fn contains<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        match self.deferred_kernel(1) {
            Some(frozen) => frozen.list_kernel.contains(exps),
            None => self.contains_unfrozen(exps),
        }
    }

    #[inline(never)]
    fn contains_unfrozen<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        Some(self.find::<E, false>(exps).ok()?.is_some())
    }

    /// Checks the exponents, and writes `out` only if all are valid.
    pub(crate) fn contains_many<E: Exponent>(
        &self,
        batch: Batch<'_, E>,
        out: Output<'_, u8>,
    ) -> Result<()> {
        match self.deferred_kernel(batch.count) {
            Some(frozen) => frozen.list_kernel.contains_many(batch, out),
            None => check_range(batch.exps).map(|()| {
                for (exps, answer) in batch.iter().zip(out.cleared_from(0)) {
                    *answer = (self.contains_unfrozen(exps) == Some(true)).into();
                }
            }),
        }
    }

    #[inline(always)]
    fn deferred_kernel(&self, queries: usize) -> Option<&FrozenIndex> {
        self.frozen.after_queries(queries, FrozenList::delay(self.len()), || {
            let meter = Meter::unlimited();
            let slots = (self.len() <= FrozenList::MAX_LEN)
                .then(|| self.in_key_order(self.tree.slots()))?
                .ok()?;
            let monomials =
                meter.collect(slots.iter().map(|&slot| self.entries.exps(slot))).ok()?;
            Some(FrozenIndex {
                list_kernel: FrozenList::new(self.cpu, &monomials, usize::MAX, usize::MAX)?,
                ids: self.ids(&slots).ok()?,
            })
        })
    }

    #[inline(always)]
    fn find<E: Exponent, const BEST: bool>(&self, exps: &[E]) -> Result<Option<u64>> {
        let quick = with_simd!(self.cpu, simd => self.find_quickly(simd, exps));
        quick.map_or_else(|| self.find_in_general(exps, BEST), Ok)
    }

    /// Checks the exponents before it hands anything to `take`.
    #[inline(always)]
    fn find_each<E: Exponent>(
        &self,
        batch: Batch<'_, E>,
        mut take: impl FnMut(usize, Option<u64>),
    ) -> Result<()> {
        with_simd!(self.cpu, simd => {
            check_range(batch.exps)?;
            for position in 0..batch.count {
                let exps = batch.get(position);
                match self.find_quickly(simd, exps) {
                    Some(found) => take(position, found),
                    None => take(position, self.find_in_general(exps, true)?),
                }
            }
            Ok(())
        })
    }

    /// The unit for `find_quickly`.
    #[inline(always)]
    pub(crate) fn cpu(&self) -> Cpu {
        self.cpu
    }

    /// The best divisor in the common case. `None` leaves the query to `find_in_general`.
    #[inline(always)]
    pub(crate) fn find_quickly<E: Exponent>(
        &self,
        simd: impl Simd,
        exps: &[E],
    ) -> Option<Option<u64>> {
        self.tree.only_leaf()?.first_divisor_quickly(simd, exps)
    }

    #[inline(never)]
    pub(crate) fn find_in_general<E: Exponent>(
        &self,
        exps: &[E],
        wants_best: bool,
    ) -> Result<Option<u64>> {
        check_length(self.nvars(), exps.len())?;
        if let Some((frozen, Some(found))) =
            self.deferred_kernel(1).map(|frozen| (frozen, frozen.list_kernel.first(exps)))
        {
            return Ok(found.map(|position| frozen.ids[position]));
        }
        let mut best: Option<Slot> = None;
        with_simd!(self.cpu, simd => {
            for leaf in self.tree.search(Wanted::Divisors, exps) {
                let Some(slot) = leaf.first_divisor(simd, &self.entries, exps) else { continue };
                if best.is_none_or(|best| self.entries.compare(slot, best).is_lt()) {
                    best = Some(slot);
                }
                if !wants_best {
                    break;
                }
            }
        });
        // Only a valid monomial has a divisor, so only one without needs checking.
        best.map_or_else(|| check_range(exps), |_| Ok(()))
            .map(|()| best.map(|slot| self.entries.id(slot)))
    }
}
