//! Monomials in a few words each. A field holds the rank of an exponent among those of its
//! variable, under a spare *guard* bit, so one subtraction compares a whole word of fields.

use hashbrown::HashTable;

use crate::base::error::Result;
use crate::base::hash::mix;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::sort::sort_words;
use crate::base::table::Table;

#[derive(Clone, Copy)]
pub(crate) struct Fields {
    /// With the guard.
    width: u32,
    guards: u64,
    pub words: usize,
}

impl Fields {
    /// The guards of the fields where `a` is above `b`.
    #[inline(always)]
    pub fn above(self, a: u64, b: u64) -> u64 {
        !((b | self.guards) - a) & self.guards
    }

    /// The fields under some guards, as a mask.
    #[inline(always)]
    pub fn under(self, guards: u64) -> u64 {
        guards - (guards >> (self.width - 1))
    }

    #[inline(always)]
    pub fn max(self, a: u64, b: u64) -> u64 {
        b ^ (a ^ b) & self.under(self.above(a, b))
    }

    #[inline(always)]
    pub fn divides(self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).fold(0, |any, (&a, &b)| any | self.above(a, b)) == 0
    }

    /// The bit of a row at which a variable has its guard.
    #[inline(always)]
    pub fn guard_of(self, variable: usize) -> usize {
        let width = self.width as usize;
        let per_word = 64 / self.width as usize;
        variable / per_word * 64 + (variable % per_word + 1) * width - 1
    }

    #[inline(always)]
    pub fn get(self, row: &[u64], guard: usize) -> usize {
        let low = guard as u32 + 1 - self.width;
        (row[guard / 64].wrapping_shr(low) & ((1 << (self.width - 1)) - 1)) as usize
    }

    /// As `get`, where the compiler can see that the row has that word.
    #[inline(always)]
    pub fn get_in<const W: usize>(self, row: &[u64], guard: usize) -> usize {
        let word = (guard / 64).min(self.words::<W>() - 1);
        self.get(&row[word..=word], guard % 64)
    }

    #[inline(always)]
    pub fn set(self, row: &mut [u64], guard: usize, rank: usize) {
        let change = (self.get(row, guard) ^ rank) as u64;
        row[guard / 64] ^= change.wrapping_shl(guard as u32 + 1 - self.width);
    }

    /// The words of a row, as a constant unless `W` is 0.
    #[inline(always)]
    pub fn words<const W: usize>(self) -> usize {
        if W == 0 { self.words } else { W }
    }
}

/// A list of monomials.
pub(crate) struct Packed {
    pub(crate) fields: Fields,
    pub(crate) rows: Vec<u64>,
    /// For each variable, the exponent of each rank.
    pub(crate) exponents: Vec<Vec<i32>>,
    /// For each variable, the bit of its guard.
    pub(crate) guards: Vec<usize>,
}

impl HeapBytes for Packed {
    fn heap_bytes(&self) -> usize {
        self.rows.heap_bytes() + self.exponents.heap_bytes() + self.guards.heap_bytes()
    }
}

/// For each variable, 0 and then its exponents in rising order.
pub(crate) fn distinct_exponents(table: &Table, meter: &Meter) -> Result<Vec<Vec<i32>>> {
    let mut all = meter.with_capacity(table.nvars())?;
    let mut column = meter.with_capacity(table.len() + 1)?;
    for variable in 0..table.nvars() {
        column.clear();
        column.push(0);
        column.extend(table.rows().map(|row| row[variable] as u64).filter(|&e| e > 0));
        sort_words(&mut column);
        meter.work.spend(2 * table.len() + 8 * column.len())?;
        column.dedup();
        all.push(meter.collect(column.iter().map(|&exponent| exponent as i32))?);
    }
    Ok(all)
}

impl Packed {
    /// `table` has a variable at least.
    pub(crate) fn new(table: &Table, meter: &Meter) -> Result<Self> {
        let exponents = distinct_exponents(table, meter)?;
        let top = exponents.iter().map(|column| column.len() - 1).fold(1, usize::max);
        let width = top.ilog2() + 2;
        let guards = (1..=64 / width).fold(0, |guards, field| guards | 1 << (field * width - 1));
        let words = table.nvars().div_ceil((64 / width) as usize);
        let fields = Fields { width, guards, words };
        let guards = meter.collect((0..table.nvars()).map(|variable| fields.guard_of(variable)))?;
        let mut rows = meter.filled(table.len() * words, 0)?;
        for (row, exps) in rows.chunks_exact_mut(words).zip(table.rows()) {
            meter.work.spend(4 * exps.len())?;
            for ((column, &guard), &exponent) in exponents.iter().zip(&guards).zip(exps) {
                fields.set(row, guard, column.partition_point(|&known| known < exponent));
            }
        }
        Ok(Self { fields, rows, exponents, guards })
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        let exponents = meter.copied_rows(&self.exponents)?;
        let rows = meter.copied(&self.rows)?;
        let guards = meter.copied(&self.guards)?;
        Ok(Self { fields: self.fields, rows, exponents, guards })
    }

    pub fn len(&self) -> usize {
        self.rows.len() / self.fields.words
    }

    #[inline]
    pub fn row(&self, row: usize) -> impl Iterator<Item = i32> {
        self.unpack(&self.rows[row * self.fields.words..])
    }

    #[inline]
    pub(crate) fn unpack(&self, row: &[u64]) -> impl Iterator<Item = i32> {
        let columns = self.exponents.iter().zip(&self.guards);
        columns.map(move |(column, &guard)| column[self.fields.get(row, guard)])
    }

    pub fn map_exponents(&mut self, map: impl Fn(i32) -> i32) {
        self.exponents.iter_mut().flatten().for_each(|exponent| *exponent = map(*exponent));
    }

    /// Keeps the monomials that have every variable.
    pub fn keep_full_support(&mut self, meter: &Meter) -> Result<()> {
        self.retain(meter, |packed, row| Ok(packed.row(row).all(|exponent| exponent > 0)))
    }

    /// Replaces the monomials by their distinct supports.
    pub fn keep_supports(&mut self, meter: &Meter) -> Result<()> {
        self.map_exponents(|exponent| exponent.min(1));
        let mut seen = HashTable::<(u64, usize)>::new();
        let mut kept = 0;
        self.retain(meter, |packed, row| {
            let support = |row| packed.row(row).map(|exponent| exponent as u64);
            let hash = support(row).fold(0, mix);
            if seen.find(hash, |old| old.0 == hash && support(old.1).eq(support(row))).is_some() {
                return Ok(false);
            }
            meter.reserve_table(&mut seen, 1, |old| old.0)?;
            seen.insert_unique(hash, (hash, kept), |old| old.0);
            kept += 1;
            Ok(true)
        })
    }

    fn retain(
        &mut self,
        meter: &Meter,
        mut keep: impl FnMut(&Self, usize) -> Result<bool>,
    ) -> Result<()> {
        let words = self.fields.words;
        let mut kept = 0;
        for row in 0..self.len() {
            meter.work.spend(4 * self.guards.len())?;
            if keep(self, row)? {
                self.rows.copy_within(row * words..(row + 1) * words, kept * words);
                kept += 1;
            }
        }
        self.rows.truncate(kept * words);
        Ok(())
    }
}

/// Calls a method with a constant that is the words of a row, or 0 if they are many.
macro_rules! by_words {
    ($words:expr, $search:ident.$method:ident$arguments:tt) => {
        match $words {
            1 => $search.$method::<1>$arguments,
            2 => $search.$method::<2>$arguments,
            3 => $search.$method::<3>$arguments,
            _ => $search.$method::<0>$arguments,
        }
    };
}
pub(crate) use by_words;
