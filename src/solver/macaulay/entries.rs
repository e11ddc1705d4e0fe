//! The entries of a matrix under way, which several threads can fill.
//!
//! Each thread numbers the monomials that it meets in a table of its own, so none waits for another. The first
//! table is the matrix's, and takes in what the others have found. Their entries keep their own numbers until the
//! columns are sorted, when all are numbered anew in any case.

use std::ops::Range;

use super::matrix::MatrixRow;
use super::products::{Multiple, Products};
use super::supports::Supports;
use super::table::{MonomialTable, hash};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::threshold;
use crate::kernel::Crew;
use crate::solver::sharing::{Account, share, share_among};

/// Shorter rows seldom share enough monomials to pay for the cache.
const MIN_CACHED_LEN: usize = threshold(24);

/// The entries that a thread takes at a time.
const PART_LEN: usize = if cfg!(any(test, fuzzing)) { 1 << 6 } else { 1 << 15 };

/// With fewer entries for each column, a thread's table costs more than the thread gains.
const ENTRIES_PER_COLUMN_AND_THREAD: usize = 2;

/// The entries in a page of memory, at least.
const PAGE_LEN: usize = 1024;

/// What one thread has.
struct Hand {
    products: Products,
    /// The column of each monomial in its table. The first thread needs none.
    columns: Vec<u32>,
    /// The entries that it has filled.
    parts: Vec<Range<usize>>,
}

impl HeapBytes for Hand {
    fn heap_bytes(&self) -> usize {
        self.products.heap_bytes()
            + self.columns.heap_bytes()
            + self.parts.capacity() * size_of::<Range<usize>>()
    }
}

/// Rows whose entries follow each other, by their places in the low halves of `keys`.
struct Part<'a> {
    keys: &'a [u64],
    are_long: bool,
    start: usize,
    entries: &'a mut [u32],
}

pub(super) struct Entries<'a> {
    pub crew: &'a Crew,
    hands: Vec<Hand>,
    /// Only the first `len` are in use. The others are left from an earlier matrix.
    values: Vec<u32>,
    pub len: usize,
}

impl<'a> Entries<'a> {
    /// `spare` is memory to reuse.
    pub fn new(width: usize, spare: Vec<u32>, crew: &'a Crew, meter: &Meter) -> Result<Self> {
        let mut entries = Self { crew, hands: Vec::new(), values: spare, len: 0 };
        entries.add_hand(width, meter).map(|()| entries)
    }

    fn add_hand(&mut self, width: usize, meter: &Meter) -> Result<()> {
        let hand =
            Hand { products: Products::new(width, meter)?, columns: Vec::new(), parts: Vec::new() };
        meter.push(&mut self.hands, hand)
    }

    pub fn columns(&self) -> &MonomialTable {
        &self.hands[0].products.columns
    }

    /// The column of a monomial, which may be new.
    pub fn column(&mut self, monomial: &[u64], meter: &Meter) -> Result<u32> {
        let columns = &mut self.hands[0].products.columns;
        columns.reserve(1, meter).map(|()| columns.number(monomial))
    }

    /// As [`Products::carries`], for all threads.
    pub fn carries(&self) -> &[u64] {
        &self.hands[0].products.carries
    }

    /// The column of an entry.
    pub fn get(&self, at: usize) -> u32 {
        let has_filled = |hand: &&Hand| {
            hand.parts
                .get(hand.parts.partition_point(|part| part.end <= at))
                .is_some_and(|part| part.start <= at)
        };
        let number = self.values[at];
        self.hands[1..].iter().find(has_filled).map_or(number, |hand| hand.columns[number as usize])
    }

    /// Makes room for so many more entries.
    pub fn reserve(&mut self, additional: usize, meter: &Meter) -> Result<()> {
        let missing = (self.len + additional).saturating_sub(self.values.len());
        meter.reserve_exact(&mut self.values, missing)?;
        // The system takes longer to provide fresh pages than we do to fill them, so all threads ask for some.
        let threads = self.crew.threads_for(missing / (4 * PART_LEN));
        if threads > 1 {
            let parts = self.values.spare_capacity_mut()[..missing].chunks_mut(4 * PART_LEN);
            let touch = |part: &mut [std::mem::MaybeUninit<u32>], account: &Account<'_>| {
                part.iter_mut().step_by(PAGE_LEN).for_each(|entry| _ = entry.write(0));
                account.spend(part.len() / 2)
            };
            share(parts, (self.crew, threads), touch, meter)?;
        }
        self.values.resize(self.values.len() + missing, 0);
        Ok(())
    }

    /// Adds an entry, for which there is room.
    pub fn push(&mut self, column: u32) {
        self.values[self.len] = column;
        self.len += 1;
    }

    /// Gives these rows their entries.
    pub fn expand(
        &mut self,
        basis: Supports<'_>,
        rows: &mut [MatrixRow],
        multipliers: &[u64],
        meter: &Meter,
    ) -> Result<()> {
        let width = self.columns().width;
        let total = rows.iter().map(|row| row.len as usize).sum::<usize>();
        self.reserve(total, meter)?;
        let multiplier = |key: u64| &multipliers[key as u32 as usize * width..][..width];
        let (mut short, mut long) =
            (meter.adopt(meter.with_capacity(rows.len())?), meter.adopt(Vec::new()));
        for (place, row) in (0..).zip(&*rows) {
            if row.len as usize >= MIN_CACHED_LEN {
                meter.push(&mut long, hash(multiplier(place)) >> 32 << 32 | place)?;
            } else {
                short.push(place);
            }
        }
        meter.sort_words(&mut long)?;
        let mut end = self.len;
        for &key in short.iter().chain(&*long) {
            let row = &mut rows[key as u32 as usize];
            (row.start, end) = (end, end + row.len as usize);
        }
        let threads = self.crew.threads_for(
            (total / (2 * PART_LEN))
                .min(end / (1 + ENTRIES_PER_COLUMN_AND_THREAD * self.columns().len)),
        );
        while self.hands.len() < threads {
            self.add_hand(width, meter)?;
        }
        let rows = &*rows;
        let (short_entries, long_entries) = self.values[self.len..end].split_at_mut(
            long.first().map_or(end, |&key| rows[key as u32 as usize].start) - self.len,
        );
        let parts =
            parts(&short, false, rows, short_entries).chain(parts(&long, true, rows, long_entries));
        let multiple = |&key: &u64| {
            let row = rows[key as u32 as usize];
            Multiple {
                terms: &basis.elements[row.element as usize][..row.len as usize],
                multiplier: multiplier(key),
            }
        };
        let fill = |thread: usize, hand: &mut Hand, part: Part<'_>, account: &Account<'_>| {
            account.metered(|meter| {
                if thread > 0 {
                    meter.push(&mut hand.parts, part.start..part.start + part.entries.len())?;
                }
                if !part.are_long {
                    return hand
                        .products
                        .expand_apart(basis, part.keys.iter().map(multiple), part.entries, meter)
                        .map(drop);
                }
                let mut done = 0;
                for group in part.keys.chunk_by(|&a, &b| multiplier(a) == multiplier(b)) {
                    let (rows, out) = (group.iter().map(multiple), &mut part.entries[done..]);
                    done += if group.len() >= 3 {
                        hand.products.expand_together(basis, rows, out, meter)?
                    } else {
                        hand.products.expand_apart(basis, rows, out, meter)?
                    };
                }
                Ok(())
            })
        };
        share_among(&mut self.hands[..threads], parts, self.crew, fill, meter)?;
        self.len = end;
        self.take_in_other_tables(meter)
    }

    fn take_in_other_tables(&mut self, meter: &Meter) -> Result<()> {
        let [first, others @ ..] = &mut self.hands[..] else { return Ok(()) };
        let columns = &mut first.products.columns;
        for Hand { products, columns: numbers, .. } in others {
            first
                .products
                .carries
                .iter_mut()
                .zip(&products.carries)
                .for_each(|(all, own)| *all |= own);
            let (known, mut places) = (numbers.len(), [0; PAGE_LEN + 1]);
            meter.resize(numbers, products.columns.len, 0)?;
            let monomials =
                products.columns.words[known * columns.width..].chunks(PAGE_LEN * columns.width);
            for (monomials, numbers) in monomials.zip(numbers[known..].chunks_mut(PAGE_LEN)) {
                columns.reserve(numbers.len(), meter)?;
                columns.number_all(monomials, numbers, &mut places);
                meter.work.spend(8 * monomials.len())?;
            }
        }
        Ok(())
    }

    /// The monomials of the columns, back to back. No more entries can be added.
    pub fn take_monomials(&mut self, meter: &Meter) -> Vec<u64> {
        let mut tables = self.hands.iter_mut().map(|hand| {
            std::mem::replace(&mut hand.products.columns, MonomialTable::new(1)).into_words(meter)
        });
        let monomials = tables.next().unwrap_or_default();
        tables.for_each(|words| meter.discard(words));
        monomials
    }

    /// The entries, with new `numbers` for the columns.
    pub fn renumbered(mut self, numbers: &[u32], meter: &Meter) -> Result<Vec<u32>> {
        let mut others = meter.adopt(Vec::new());
        for (thread, hand) in self.hands.iter_mut().enumerate() {
            hand.columns.iter_mut().for_each(|column| *column = numbers[*column as usize]);
            hand.parts
                .iter()
                .try_for_each(|part| meter.push(&mut others, (part.start, (part.end, thread))))?;
        }
        meter.sort_by(&mut others, Ord::cmp)?;
        self.values.truncate(self.len);
        // Each stretch is a part of another thread, or entries of the first up to the next such part.
        let (mut rest, mut start, mut others) = (&mut self.values[..], 0, others.iter().peekable());
        let stretches = std::iter::from_fn(|| {
            let (end, numbers) = match others.next_if(|part| part.0 == start) {
                Some(&(_, (end, thread))) => (end, &self.hands[thread].columns[..]),
                None => (
                    others.peek().map_or(self.len, |part| part.0).min(start + 2 * PART_LEN),
                    numbers,
                ),
            };
            let stretch;
            (stretch, rest) =
                std::mem::take(&mut rest).split_at_mut(end - std::mem::replace(&mut start, end));
            (!stretch.is_empty()).then_some((stretch, numbers))
        });
        let renumber = |(entries, numbers): (&mut [u32], &[u32]), account: &Account<'_>| {
            entries.iter_mut().for_each(|entry| *entry = numbers[*entry as usize]);
            account.spend(entries.len())
        };
        let threads = self.crew.threads_for(self.len / (4 * PART_LEN));
        share(stretches, (self.crew, threads), renumber, meter)?;
        meter.discard(self.hands);
        Ok(self.values)
    }
}

/// Cuts rows into parts of at least `PART_LEN` entries. Long rows with one multiplier stay together, for the cache.
fn parts<'a>(
    mut keys: &'a [u64],
    are_long: bool,
    rows: &'a [MatrixRow],
    mut entries: &'a mut [u32],
) -> impl Iterator<Item = Part<'a>> {
    let start_of = |key: &u64| rows[*key as u32 as usize].start;
    std::iter::from_fn(move || {
        let start = start_of(keys.first()?);
        let up_to = |len: usize| keys.partition_point(|key| start_of(key) < start + len);
        let mut count = up_to(PART_LEN);
        if are_long {
            count = keys
                .partition_point(|key| key >> 32 <= keys[count - 1] >> 32)
                .min(up_to(8 * PART_LEN));
        }
        let len = keys.get(count).map_or(entries.len(), |next| start_of(next) - start);
        let (part_keys, part_entries);
        (part_keys, keys) = keys.split_at(count);
        (part_entries, entries) = std::mem::take(&mut entries).split_at_mut(len);
        Some(Part { keys: part_keys, are_long, start, entries: part_entries })
    })
}
