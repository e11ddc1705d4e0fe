//! Up to `MAX_COLUMNS` entries in key order, with a bitset for each variable and exponent bound.
//! The divisors of a monomial are the AND of one bitset a variable, and the first is the best.

use super::entries::{Entries, Slot};
use super::scale::Scale;
use crate::exponent::{divides, label};
use crate::kernel::{Columns, MAX_COLUMNS, Matrix, vectorised};
use crate::memory::{Meter, bytes_of};
use crate::{Exponent, Result};

/// The row that has every entry.
const ALL: usize = 0;
/// Marks an entry that the bitsets may take for a divisor when it is none.
const ROUNDED: Slot = 1 << 31;

pub(super) struct Leaf {
    /// A slot for each column, perhaps marked `ROUNDED`.
    members: Vec<Slot>,
    scales: Vec<Scale>,
    matrix: Matrix,
    /// Insertions that fell outside the scales.
    misfits: usize,
}

impl Leaf {
    /// `slots` are in key order, and fewer than `MAX_COLUMNS`.
    pub fn new(entries: &Entries, slots: &[Slot]) -> Result<Self> {
        let meter = Meter::unlimited();
        let mut scales = meter.with_capacity(entries.nvars)?;
        let mut exponents = meter.with_capacity(slots.len())?;
        let mut rows = ALL + 1;
        for variable in 0..entries.nvars {
            exponents.clear();
            exponents.extend(slots.iter().map(|&slot| label(entries.exps(slot)[variable])));
            let scale = Scale::fit(&mut exponents, rows);
            rows = scale.rows().end;
            scales.push(scale);
        }
        let mut matrix = Matrix::new(rows, slots.len() + 1)?;
        let mut members = meter.with_capacity(matrix.capacity())?;
        for (column, &slot) in slots.iter().enumerate() {
            matrix.set(ALL..ALL + 1, column);
            for (scale, &exponent) in scales.iter().zip(entries.exps(slot)) {
                let row = scale.row(label(exponent));
                matrix.set(row..row + 1, column);
            }
            members.push(member(&scales, entries, slot));
        }
        scales.iter().for_each(|scale| matrix.accumulate(scale.rows()));
        Ok(Self { members, scales, matrix, misfits: 0 })
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.members) + bytes_of(&self.scales) + self.matrix.bytes()
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.members.iter().map(|member| member & !ROUNDED)
    }

    /// The column of an entry, or the one where it belongs.
    fn search(&self, entries: &Entries, slot: Slot) -> std::result::Result<usize, usize> {
        let order = |member: &Slot| entries.compare(member & !ROUNDED, slot);
        // Without keys, every new entry comes last.
        if self.members.last().is_none_or(|last| order(last).is_lt()) {
            return Err(self.len());
        }
        self.members.binary_search_by(order)
    }

    /// Adds an entry, unless the leaf is full or its scales have become poor: then it must be
    /// built anew. Allocates nothing.
    pub fn try_insert(&mut self, entries: &Entries, slot: Slot) -> bool {
        let exps = entries.exps(slot);
        let fits = self.scales.iter().zip(exps).all(|(scale, &e)| scale.covers(label(e)));
        self.misfits += usize::from(!fits);
        if self.len() == self.matrix.capacity() || self.misfits > self.len() / 8 + 4 {
            return false;
        }
        let (Ok(column) | Err(column)) = self.search(entries, slot);
        if column < self.len() {
            vectorised(
                #[inline(always)]
                || self.matrix.open_column(column),
            );
        }
        self.matrix.set(ALL..ALL + 1, column);
        for (scale, &exponent) in self.scales.iter().zip(exps) {
            self.matrix.set(scale.row(label(exponent))..scale.rows().end, column);
        }
        self.members.insert(column, member(&self.scales, entries, slot));
        true
    }

    /// Tells whether the entry was here.
    pub fn remove(&mut self, entries: &Entries, slot: Slot) -> bool {
        self.search(entries, slot).map(|column| self.remove_column(column)).is_ok()
    }

    fn remove_column(&mut self, column: usize) {
        self.members.remove(column);
        vectorised(
            #[inline(always)]
            || self.matrix.close_column(column),
        );
    }

    /// In key order.
    #[inline(always)]
    pub fn divisors<E: Exponent>(
        &self,
        entries: &Entries,
        exps: &[E],
    ) -> impl Iterator<Item = Slot> {
        let rows = self.scales.iter().zip(exps).map(|(scale, &e)| scale.row(label(e)));
        self.matrix.select::<false>(ALL, rows).filter_map(move |column| {
            let member = self.members[column];
            let slot = member & !ROUNDED;
            (member == slot || divides(entries.exps(slot), exps)).then_some(slot)
        })
    }

    /// The columns that may hold multiples: those in no bucket below the monomial's.
    fn possible_multiples<E: Exponent>(&self, exps: &[E]) -> Columns {
        let row_below = |(scale, &exponent): (&Scale, &E)| {
            let row = scale.row(label(exponent));
            (row > scale.rows().start).then(|| row - 1)
        };
        let rows = self.scales.iter().zip(exps).filter_map(row_below);
        vectorised(
            #[inline(always)]
            || self.matrix.select::<true>(ALL, rows),
        )
    }

    pub fn multiples<E: Exponent>(
        &self,
        entries: &Entries,
        exps: &[E],
    ) -> impl Iterator<Item = Slot> {
        let slots = self.possible_multiples(exps).map(|column| self.members[column] & !ROUNDED);
        slots.filter(|&slot| divides(exps, entries.exps(slot)))
    }

    /// Removes the multiples of a monomial other than itself, here and from `entries`.
    pub fn remove_proper_multiples<E: Exponent>(&mut self, entries: &mut Entries, exps: &[E]) {
        let mut removed = 0;
        for column in self.possible_multiples(exps) {
            let slot = self.members[column - removed] & !ROUNDED;
            if divides(exps, entries.exps(slot)) && !divides(entries.exps(slot), exps) {
                self.remove_column(column - removed);
                entries.remove(slot);
                removed += 1;
            }
        }
    }
}

fn member(scales: &[Scale], entries: &Entries, slot: Slot) -> Slot {
    let mut exponents = scales.iter().zip(entries.exps(slot));
    let exact = exponents.all(|(scale, &exponent)| scale.is_exact(label(exponent)));
    if exact { slot } else { slot | ROUNDED }
}

/// The most entries that a new leaf takes.
pub(super) const MAX_NEW_LEAF: usize = MAX_COLUMNS - 1;
