//! The divisor index: which entry divides a monomial?

mod box_tree;
mod entries;
mod frozen;
mod leaf;
mod query;
mod tree;

pub(crate) use box_tree::{BoxTree, MAX_BOX_VARIABLES};
pub(crate) use frozen::FrozenIndex;

use crate::base::bounds::MAX_KEY_LEN;
use crate::base::checks_invariants_at;
use crate::base::deferred::Deferred;
use crate::base::error::{Error, Result};
use crate::base::exponent::{Exponent, check_length, check_monomial, check_variables};
use crate::base::meter::Meter;
use crate::base::sort::sort_positions;
use crate::base::table::Table;
use crate::base::work::Work;
use crate::kernel::{Cpu, MAX_COLUMNS};
use entries::{Entries, Slot};
use tree::{Tree, Wanted};

/// Monomials with ids and keys, searchable by divisibility.
///
/// *Key order* compares keys lexicographically, and puts the earlier of two equal keys first.
/// Monomials, keys and ids may all repeat. Memory is linear in entries times variables.
///
/// ```
/// let mut index = mdd::DivisorIndex::new(2, 1)?;
/// index.insert(&[1, 0], &[5], 10)?;
/// index.insert(&[0, 1], &[-3], 20)?;
/// assert_eq!((index.best(&[2, 2])?, index.best(&[2, 0])?), (Some(20), Some(10)));
/// # Ok::<(), mdd::Error>(())
/// ```
pub struct DivisorIndex {
    entries: Entries,
    tree: Tree,
    cpu: Cpu,
    /// A faster form, which lasts until the next change.
    frozen: Deferred<FrozenIndex>,
    /// The entries when the tree was last built whole, and the insertions since.
    built_len: usize,
    insertions: usize,
}

impl DivisorIndex {
    /// An empty index. `key_len` may be 0.
    pub fn new(nvars: usize, key_len: usize) -> Result<Self> {
        check_variables(nvars)?;
        if key_len > MAX_KEY_LEN {
            return Err(Error::KeyTooLong);
        }
        Self::from_entries(Entries::new(nvars, key_len), &Work::unlimited())
    }

    /// An index without keys or ids.
    pub(crate) fn from_table(monomials: &Table, meter: &Meter) -> Result<Self> {
        meter.charge(monomials.len().saturating_mul(Self::entry_bytes(monomials.nvars())))?;
        let mut entries = Entries::new(monomials.nvars(), 0);
        for row in monomials.rows() {
            meter.work.spend(16 + row.len())?;
            entries.add(row, &[], 0)?;
        }
        Self::from_entries(entries, &meter.work)
    }

    /// A bound on the memory that an entry without a key takes, growth included.
    pub(crate) fn entry_bytes(nvars: usize) -> usize {
        16 * (nvars + 4)
    }

    /// About the work of a query.
    pub(crate) fn query_price(&self) -> usize {
        (24 + 3 * self.nvars()) * (1 + (self.len() / MAX_COLUMNS).isqrt())
    }

    fn from_entries(entries: Entries, work: &Work) -> Result<Self> {
        Ok(Self {
            tree: Tree::new(&entries, work)?,
            cpu: Cpu::best(),
            frozen: Deferred::new(),
            built_len: entries.len(),
            insertions: 0,
            entries,
        })
    }

    /// An independent copy.
    pub fn try_clone(&self) -> Result<Self> {
        Self::from_entries(self.entries.copy_of(self.tree.slots())?, &Work::unlimited())
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.entries.nvars
    }

    /// The number of integers in a key.
    pub fn key_len(&self) -> usize {
        self.entries.key_len
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        self.entries.bytes() + self.tree.bytes() + self.frozen.get().map_or(0, FrozenIndex::bytes)
    }

    /// Adds an entry, and charges about what that takes. The exact size would cost a walk over the leaves.
    pub(crate) fn insert_under(
        &mut self,
        exps: &[i32],
        key: &[i32],
        id: u64,
        meter: &Meter,
    ) -> Result<()> {
        const BYTES_IN_A_LEAF: usize = 32;
        meter.charge(self.entries.next_growth() + BYTES_IN_A_LEAF + 4 * exps.len())?;
        self.insert(exps, key, id)
    }

    /// Adds an entry.
    pub fn insert<E: Exponent>(&mut self, exps: &[E], key: &[i32], id: u64) -> Result<()> {
        check_monomial(exps, self.nvars())?;
        check_length(self.key_len(), key.len())?;
        let slot = self.entries.add(exps, key, id)?;
        self.tree
            .insert(self.cpu, &self.entries, slot)
            .inspect_err(|_| self.entries.remove(slot))?;
        self.insertions += 1;
        self.tidy();
        Ok(())
    }

    /// The ids of all divisors, in key order.
    pub fn divisors<E: Exponent>(&self, exps: &[E]) -> Result<Vec<u64>> {
        check_monomial(exps, self.nvars())?;
        let leaves = self.tree.search(Wanted::Divisors, exps);
        self.ids(
            &self.in_key_order(
                leaves.flat_map(|leaf| leaf.divisors(self.cpu, &self.entries, exps)),
            )?,
        )
    }

    /// The ids of all multiples, in key order.
    pub fn multiples<E: Exponent>(&self, exps: &[E]) -> Result<Vec<u64>> {
        self.ids(&self.multiple_slots(exps)?)
    }

    /// Removes every entry with this id. Tells whether there was one.
    pub fn remove(&mut self, id: u64) -> bool {
        let len = self.len();
        while let Some(slot) = self.entries.find(id) {
            self.remove_slot(slot);
        }
        self.tidy();
        self.len() < len
    }

    /// Removes all multiples, and returns their ids in key order.
    pub fn remove_multiples<E: Exponent>(&mut self, exps: &[E]) -> Result<Vec<u64>> {
        let slots = self.multiple_slots(exps)?;
        let ids = self.ids(&slots)?;
        slots.into_iter().for_each(|slot| self.remove_slot(slot));
        self.tidy();
        Ok(ids)
    }

    /// The entries as monomial, key and id, in key order. Inserting them in that order into an
    /// empty index gives an index with the same answers.
    pub fn entries(&self) -> Result<impl ExactSizeIterator<Item = (&[i32], &[i32], u64)>> {
        let entries = &self.entries;
        let slots = self.in_key_order(self.tree.slots())?.into_iter();
        Ok(slots.map(|slot| (entries.exps(slot), entries.key(slot), entries.id(slot))))
    }

    /// The monomials, in no particular order.
    pub(crate) fn monomials(&self) -> impl Iterator<Item = &[i32]> {
        self.tree.slots().map(|slot| self.entries.exps(slot))
    }

    /// Removes the multiples of a valid monomial other than itself. Cannot fail.
    pub(crate) fn remove_proper_multiples<E: Exponent>(&mut self, exps: &[E]) {
        self.tree.search_mut(Wanted::Multiples, exps, |leaf| {
            leaf.remove_proper_multiples(&mut self.entries, exps);
            false
        });
        self.tidy();
    }

    fn remove_slot(&mut self, slot: Slot) {
        let entries = &self.entries;
        self.tree.search_mut(Wanted::Equal, entries.exps(slot), |leaf| leaf.remove(entries, slot));
        self.entries.remove(slot);
    }

    fn multiple_slots<E: Exponent>(&self, exps: &[E]) -> Result<Vec<Slot>> {
        check_monomial(exps, self.nvars())?;
        let leaves = self.tree.search(Wanted::Multiples, exps);
        self.in_key_order(leaves.flat_map(|leaf| leaf.multiples(&self.entries, exps)))
    }

    fn in_key_order(&self, mut slots: impl Iterator<Item = Slot>) -> Result<Vec<Slot>> {
        let mut sorted = Vec::new();
        slots.try_for_each(|slot| Meter::unlimited().push(&mut sorted, slot))?;
        sort_positions(&mut sorted, &|a, b| self.entries.compare(a, b));
        Ok(sorted)
    }

    fn ids(&self, slots: &[Slot]) -> Result<Vec<u64>> {
        Meter::unlimited().collect(slots.iter().map(|&slot| self.entries.id(slot)))
    }

    /// Follows every change. It rebalances the tree and gives memory back, once there have been enough
    /// changes. Without memory for that, the index carries on as it is.
    fn tidy(&mut self) {
        self.frozen = Deferred::new();
        let peak_bound = self.built_len + self.insertions;
        if self.insertions > self.built_len + MAX_COLUMNS || peak_bound > 4 * self.len() + 64 {
            (self.built_len, self.insertions) = (self.len(), 0);
            if let Ok(rebuilt) = self.try_clone() {
                *self = rebuilt;
            }
        }
        if checks_invariants_at(self.len()) {
            self.entries.assert_invariants();
            assert_eq!(self.tree.slots().count(), self.len());
        }
    }
}

impl std::fmt::Debug for DivisorIndex {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("DivisorIndex");
        fields.field("nvars", &self.nvars()).field("len", &self.len()).finish_non_exhaustive()
    }
}
