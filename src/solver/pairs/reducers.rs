//! The search for a reducer among the elements that are not redundant.

use super::CriticalPairs;
use super::chain_criterion::count_in;
use super::new_pairs::without_any;
use crate::base::deferred::Deferred;
use crate::base::error::Result;
use crate::base::exponent::{
    Batch, Exponent, check_length, check_range, check_union, label, union,
};
use crate::base::meter::Meter;
use crate::base::sort::sort_positions;
use crate::base::table::Table;
use crate::index::FrozenIndex;
use crate::kernel::{COLUMNS, Columns, FrozenList, INTS, Output, Simd, Vector, with_simd};
use crate::solver::leading_matrix::EMPTY;

/// The most variables whose rows a search reads. The elements that those leave are tested one by one.
const MAX_FILTERS: usize = 128;

impl CriticalPairs {
    /// Sets an element's cost as a reducer, such as its number of terms.
    pub fn set_cost(&mut self, element: u32, cost: i64) -> Result<()> {
        let position = self.position(element)?;
        self.records[position].cost = cost;
        (self.has_costs, self.frozen) = (true, Deferred::new());
        Ok(())
    }

    /// An element that is not redundant and whose leading monomial divides this one: the earliest
    /// of those with the least cost.
    #[inline]
    pub fn reducer<E: Exponent>(&self, exps: &[E]) -> Result<Option<u32>> {
        check_length(self.nvars(), exps.len())?;
        self.components.check(None, self.element_count())?;
        if exps.len() > MAX_FILTERS / 2 {
            if let Some(found) = self.search_by_support(exps)? {
                return Ok(found);
            }
        }
        let frozen =
            self.frozen.after_queries(1, FrozenList::delay(self.element_count()), || self.freeze());
        if let Some((frozen, Some(found))) =
            frozen.map(|index| (index, index.list_kernel.first(exps)))
        {
            return Ok(found.map(|position| frozen.ids[position] as u32));
        }
        check_range(exps)?;
        Ok(self.search(&|variable| label(exps[variable]) as i32, None, None))
    }

    /// [`reducer`](Self::reducer) among the elements of one component of a module.
    pub fn reducer_in_component<E: Exponent>(
        &self,
        exps: &[E],
        component: u32,
    ) -> Result<Option<u32>> {
        check_length(self.nvars(), exps.len()).and(check_range(exps))?;
        self.components.check(Some(component), self.element_count())?;
        Ok(self.search(&|variable| label(exps[variable]) as i32, None, Some(component)))
    }

    /// In many variables, a monomial has few of them, and only their rows need to be read.
    /// The outer `None` leaves one that has many to the other searches.
    #[inline(never)]
    fn search_by_support<E: Exponent>(&self, exps: &[E]) -> Result<Option<Option<u32>>> {
        let (all, count) = exps.iter().fold((E::default(), 0u32), |(all, count), &e| {
            (all | e, count + u32::from(e.into() != 0))
        });
        check_union(all)?;
        let count = count as usize;
        let exponent = |variable: usize| label(exps[variable]) as i32;
        // One with many variables has many divisors, and choosing its rows takes as long as this.
        let early =
            self.active_elements().take(if self.has_costs { 0 } else { count.min(MAX_FILTERS) });
        for element in early {
            if self.matrix.divides(element as usize, exponent) {
                return Ok(Some(Some(element)));
            }
        }
        if count > MAX_FILTERS || exps.len() <= MAX_FILTERS && count > exps.len() / 4 {
            return Ok(None);
        }
        let mut support = [0; MAX_FILTERS + 1];
        let mut found = 0;
        for (number, chunk) in exps.chunks(INTS).enumerate() {
            if chunk.first_chunk::<INTS>().is_none_or(|whole| union(whole).into() != 0) {
                for (at, &e) in chunk.iter().enumerate() {
                    support[found] = (number * INTS + at) as u16;
                    found += usize::from(e.into() != 0);
                }
            }
        }
        Ok(Some(self.search(&exponent, Some(&support[..count]), None)))
    }

    /// For each of `out.len()` monomials, laid back to back, stores what [`reducer`](Self::reducer)
    /// finds. Where it finds nothing, `out` stays as it was. Tells whether every one has a reducer.
    pub fn reducers<E: Exponent>(&self, exps: &[E], out: &mut [u32]) -> Result<bool> {
        self.reducers_into(exps, out.into())
    }

    pub(crate) fn reducers_into<E: Exponent>(
        &self,
        exps: &[E],
        mut out: Output<'_, u32>,
    ) -> Result<bool> {
        let batch = Batch::new(exps, self.nvars(), out.len())?;
        check_range(exps)?;
        self.frozen
            .after_queries(batch.count, FrozenList::delay(self.element_count()), || self.freeze());
        let mut has_all = true;
        for (at, exps) in batch.iter().enumerate() {
            has_all &= self.reducer(exps)?.map(|found| out.set(at, found)).is_some();
        }
        Ok(has_all)
    }

    /// The kernel that the divisor index uses while it does not change.
    #[inline(never)]
    fn freeze(&self) -> Option<FrozenIndex> {
        let meter = Meter::new(self.spare_bytes);
        let count = self.element_count() - self.redundant.len();
        let is_small = count <= 2 * FrozenList::MAX_LEN && self.nvars() <= MAX_FILTERS;
        let mut ids = meter.with_capacity(is_small.then_some(count)?).ok()?;
        ids.extend(self.active_elements());
        let key = |element: u32| (self.records[element as usize].cost, element);
        sort_positions(&mut ids, &|a, b| key(a).cmp(&key(b)));
        let mut table = Table::with_capacity(self.nvars(), count, &meter).ok()?;
        for &element in &ids {
            table
                .push((0..self.nvars()).map(|v| self.matrix.exponent(element as usize, v)), &meter)
                .ok()?;
        }
        let list_kernel = FrozenList::new(
            self.cpu,
            &meter.collect(table.rows()).ok()?,
            usize::MAX,
            meter.left(),
        )?;
        Some(FrozenIndex { list_kernel, ids: meter.collect(ids.into_iter().map(u64::from)).ok()? })
    }

    /// `support` has all the variables of the monomial, if it is given.
    #[inline(never)]
    fn search(
        &self,
        exponent: &dyn Fn(usize) -> i32,
        support: Option<&[u16]>,
        component: Option<u32>,
    ) -> Option<u32> {
        if let Some(boxes) = &self.boxes {
            let cost = |candidate: usize| {
                (self.components.of(candidate) == component).then(|| self.records[candidate].cost)
            };
            return boxes.least_divisor(exponent, &cost);
        }
        let mut filters = [EMPTY; MAX_FILTERS + 1];
        let mut count = 0;
        for at in 0..support.map_or(self.nvars().min(MAX_FILTERS), <[u16]>::len) {
            let variable = support.map_or(at, |listed| listed[at].into());
            filters[count] = self.matrix.surely_above(variable, exponent(variable));
            count += usize::from(filters[count] != EMPTY);
        }
        let is_exact =
            support.is_none() && self.nvars() <= MAX_FILTERS && self.matrix.computed_variables == 0;
        let divides = |element: usize| is_exact || self.matrix.divides(element, exponent);
        let support =
            support.filter(|listed| !listed.iter().any(|&v| self.matrix.is_computed(v.into())));
        let mut best = None::<usize>;
        with_simd!(self.cpu, simd => {
            for (number, (block, &active)) in self.matrix.blocks.iter().zip(&self.active).enumerate() {
                let mut kept = self.components.within(simd, component, number, active);
                if let Some(support) = support {
                    // A divisor shares all its variables with the monomial.
                    let mut shared = [Vector::default(); 3];
                    for &variable in support {
                        shared = count_in(simd, shared, block[self.matrix.lowest_row(variable) as usize]);
                    }
                    for (&sized, shared) in self.matrix.support_sizes[number].iter().zip(shared) {
                        kept = simd.without(kept, simd.without(sized, shared));
                    }
                }
                for rows in filters[..count].chunks(8) {
                    kept = without_any(simd, block, rows, kept);
                    if simd.nonzero(kept) == 0 {
                        break;
                    }
                }
                for element in Columns::new(simd, [kept]).map(|column| number * COLUMNS + column) {
                    let is_better = |best: usize| self.records[element].cost < self.records[best].cost;
                    if best.is_none_or(is_better) && divides(element) {
                        best = Some(element);
                        if !self.has_costs {
                            return;
                        }
                    }
                }
            }
        });
        best.map(|element| element as u32)
    }
}
