//! Up to `MAX_COLUMNS` entries in key order, as the columns of a bit matrix. So the first
//! divisor that the matrix gives is the best.

use super::entries::{Entries, Slot};
use crate::base::error::Result;
use crate::base::exponent::{Exponent, divides};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::{BitMatrix, Cpu, Simd, with_simd};

/// Marks an entry that the matrix may take for a divisor when it is none.
const ROUNDED: Slot = 1 << 31;

pub(super) struct Leaf {
    /// A slot for each column, perhaps marked `ROUNDED`.
    members: Vec<Slot>,
    /// The entries' ids, which spares a query a dependent load.
    ids: Vec<u64>,
    matrix: BitMatrix,
    /// Insertions that the matrix's scales were not made for.
    misfits: usize,
}

impl Leaf {
    /// `slots` are in key order, and fewer than `MAX_COLUMNS`.
    pub fn new(entries: &Entries, slots: &[Slot]) -> Result<Self> {
        let matrix =
            BitMatrix::new(entries.nvars, slots.len(), |column| entries.exps(slots[column]))?;
        let mut members = Meter::unlimited().with_capacity(matrix.capacity())?;
        members.extend(slots.iter().map(|&slot| member(&matrix, entries, slot)));
        let mut ids = Meter::unlimited().with_capacity(slots.len() + 1)?;
        ids.extend(slots.iter().map(|&slot| entries.id(slot)));
        Ok(Self { members, ids, matrix, misfits: 0 })
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.members) + bytes_of(&self.ids) + self.matrix.bytes()
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.members.iter().map(|member| member & !ROUNDED)
    }

    /// The slots and one more, in key order.
    pub fn slots_with(&self, entries: &Entries, slot: Slot) -> Result<Vec<Slot>> {
        let mut slots = Meter::unlimited().with_capacity(self.len() + 1)?;
        slots.extend(self.slots());
        let (Ok(column) | Err(column)) = self.search(entries, slot);
        slots.insert(column, slot);
        Ok(slots)
    }

    /// The column of an entry, or the one where it belongs.
    fn search(&self, entries: &Entries, slot: Slot) -> std::result::Result<usize, usize> {
        let order = |member: &Slot| entries.compare(member & !ROUNDED, slot);
        // Without keys, every new entry comes last.
        if self.members.last().is_none_or(|last| order(last).is_lt()) {
            return Err(self.len());
        }
        // A solver's new entries are mostly better than its old ones, so they come early.
        let mut end = 1;
        while end < self.len() && order(&self.members[end - 1]).is_lt() {
            end *= 8;
        }
        self.members[..end.min(self.len())].binary_search_by(order)
    }

    /// Adds an entry, unless the leaf is full or its scales have become poor: then it must be
    /// built anew.
    pub fn try_insert(&mut self, cpu: Cpu, entries: &Entries, slot: Slot) -> Result<bool> {
        let exps = entries.exps(slot);
        if self.len() == self.matrix.capacity() || self.misfits > self.len() / 8 + 2 {
            return Ok(false);
        }
        self.matrix.extend_to(exps)?;
        Meter::unlimited().reserve(&mut self.ids, 1)?;
        let (Ok(column) | Err(column)) = self.search(entries, slot);
        self.misfits += usize::from(!self.matrix.insert(cpu, column, exps));
        self.members.insert(column, member(&self.matrix, entries, slot));
        self.ids.insert(column, entries.id(slot));
        Ok(true)
    }

    /// Tells whether the entry was here.
    pub fn remove(&mut self, entries: &Entries, slot: Slot) -> bool {
        self.search(entries, slot).map(|column| self.remove_column(column)).is_ok()
    }

    fn remove_column(&mut self, column: usize) {
        self.members.remove(column);
        self.ids.remove(column);
        self.matrix.remove(column);
    }

    /// The entry in a column that the matrix gave, if it does divide the monomial.
    #[inline(always)]
    fn confirm<E: Exponent>(&self, entries: &Entries, column: usize, exps: &[E]) -> Option<Slot> {
        let member = self.members[column];
        let slot = member & !ROUNDED;
        (member == slot || divides(entries.exps(slot), exps)).then_some(slot)
    }

    /// The id of `first_divisor` in the common case.
    #[inline(always)]
    pub fn first_divisor_quickly<E: Exponent>(
        &self,
        simd: impl Simd,
        exps: &[E],
    ) -> Option<Option<u64>> {
        let Some(column) = self.matrix.first_quickly(simd, exps)? else { return Some(None) };
        (self.members.get(column)? & ROUNDED == 0).then_some(Some(*self.ids.get(column)?))
    }

    /// An invalid monomial has none.
    #[inline(always)]
    pub fn first_divisor<E: Exponent>(
        &self,
        simd: impl Simd,
        entries: &Entries,
        exps: &[E],
    ) -> Option<Slot> {
        self.matrix.possible_divisors(simd, exps)?.find_map(
            #[inline(always)]
            |column| self.confirm(entries, column, exps),
        )
    }

    pub fn divisors<E: Exponent>(
        &self,
        cpu: Cpu,
        entries: &Entries,
        exps: &[E],
    ) -> impl Iterator<Item = Slot> {
        let columns = with_simd!(cpu, simd => self.matrix.possible_divisors(simd, exps));
        columns.into_iter().flatten().filter_map(|column| self.confirm(entries, column, exps))
    }

    pub fn multiples<E: Exponent>(
        &self,
        entries: &Entries,
        exps: &[E],
    ) -> impl Iterator<Item = Slot> {
        let slots =
            self.matrix.possible_multiples(exps).map(|column| self.members[column] & !ROUNDED);
        slots.filter(|&slot| divides(exps, entries.exps(slot)))
    }

    /// Removes the multiples of a monomial other than itself, here and from `entries`.
    pub fn remove_proper_multiples<E: Exponent>(&mut self, entries: &mut Entries, exps: &[E]) {
        let mut removed = 0;
        for column in self.matrix.possible_multiples(exps) {
            let slot = self.members[column - removed] & !ROUNDED;
            if divides(exps, entries.exps(slot)) && !divides(entries.exps(slot), exps) {
                self.remove_column(column - removed);
                entries.remove(slot);
                removed += 1;
            }
        }
    }
}

fn member(matrix: &BitMatrix, entries: &Entries, slot: Slot) -> Slot {
    if matrix.is_exact(entries.exps(slot)) { slot } else { slot | ROUNDED }
}
