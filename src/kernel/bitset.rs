//! The bit matrices of the divisor index: a column for each monomial, and a row for each variable
//! and exponent bound. The divisors of a monomial are the AND of one row a variable.

use std::ops::Range;

use super::columns::{BLOCK_COLUMNS, BLOCK_WORDS, Block, Columns, MAX_BLOCKS};
use super::scale::{Octet, Scale};
use super::{Cpu, all_below, and, prefetch_ahead, rows_of, vectorised};
use crate::base::exponent::label;
use crate::base::meter::{Meter, bytes_of};
use crate::{Exponent, Result};

/// The row that has every column in use.
const ALL: usize = 0;

/// Exponents below this find their row in a table.
const SMALL: usize = 32;

/// Gives each row length its own copy of the code, so that a row stays in registers.
macro_rules! by_row_length {
    ($blocks:expr, $length:ident => $body:block) => {
        by_row_length!($blocks, $length => $body, 1 2 3)
    };
    ($blocks:expr, $length:ident => $body:block, $($short:literal)*) => {
        match $blocks {
            $($short => { const $length: usize = $short; $body })*
            _ => { const $length: usize = MAX_BLOCKS; $body }
        }
    };
}

/// Invariant: each of `small_rows` is the offset in bytes of a whole row of `cells`.
pub(crate) struct Matrix {
    cells: Vec<Block>,
    /// The length of a row.
    blocks: usize,
    scales: Vec<Scale>,
    small_rows: Vec<[u32; SMALL]>,
    octets: Vec<Octet>,
}

impl Matrix {
    /// The matrix of `count` monomials, fewer than `MAX_COLUMNS`, with room for one more at least.
    pub fn new<'a>(
        nvars: usize,
        count: usize,
        monomial: impl Fn(usize) -> &'a [i32],
    ) -> Result<Self> {
        let meter = Meter::unlimited();
        let mut scales = meter.with_capacity(nvars)?;
        let mut exponents = meter.with_capacity(count)?;
        let mut rows = ALL + 1;
        for variable in 0..nvars {
            exponents.clear();
            exponents.extend((0..count).map(|column| label(monomial(column)[variable])));
            let scale = Scale::fit(&mut exponents, rows);
            rows = scale.rows().end;
            scales.push(scale);
        }
        let blocks = count / BLOCK_COLUMNS + 1;
        assert!(blocks <= MAX_BLOCKS);
        let mut cells = meter.filled(rows * blocks, Block::default())?;
        for column in 0..count {
            let own_rows =
                scales.iter().zip(monomial(column)).map(|(scale, &e)| scale.row(label(e)));
            own_rows.chain([ALL]).for_each(|row| set(&mut cells, row * blocks, column));
        }
        for rows in scales.iter().map(|scale| scale.rows()) {
            for cell in (rows.start + 1) * blocks..rows.end * blocks {
                let (above, here) = (cells[cell - blocks].0, cells[cell].0);
                cells[cell].0 = std::array::from_fn(|word| above[word] | here[word]);
            }
        }
        Self::from_parts(cells, blocks, scales)
    }

    fn from_parts(cells: Vec<Block>, blocks: usize, scales: Vec<Scale>) -> Result<Self> {
        assert!(scales.iter().all(|scale| scale.rows().end * blocks <= cells.len()));
        let small_rows = Meter::unlimited().collect(scales.iter().map(|scale| {
            std::array::from_fn(|e| (scale.row(e as u32) * blocks * size_of::<Block>()) as u32)
        }))?;
        let octets = Meter::unlimited().collect(Octet::cover(&scales))?;
        Ok(Self { cells, blocks, scales, small_rows, octets })
    }

    /// Adds the buckets that a new monomial lacks, where that is only a matter of copying rows.
    pub fn extend_to(&mut self, exps: &[i32]) -> Result<()> {
        if !self.scales.iter().zip(exps).any(|(scale, &e)| scale.can_extend_to(label(e))) {
            return Ok(());
        }
        let meter = Meter::unlimited();
        let mut rows = ALL + 1;
        let scales = meter.collect(self.scales.iter().zip(exps).map(|(scale, &exponent)| {
            let scale = scale.extended(label(exponent), rows);
            rows = scale.rows().end;
            scale
        }))?;
        let mut cells = meter.with_capacity(rows * self.blocks)?;
        cells.extend_from_slice(self.row(ALL));
        for (old, new) in self.scales.iter().zip(&scales) {
            let sources = old.rows().chain(std::iter::repeat(ALL)).take(new.rows().len());
            sources.for_each(|row| cells.extend_from_slice(self.row(row)));
        }
        *self = Self::from_parts(cells, self.blocks, scales)?;
        Ok(())
    }

    fn row(&self, row: usize) -> &[Block] {
        &self.cells[row * self.blocks..][..self.blocks]
    }

    pub fn capacity(&self) -> usize {
        self.blocks * BLOCK_COLUMNS
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.cells)
            + bytes_of(&self.scales)
            + bytes_of(&self.small_rows)
            + bytes_of(&self.octets)
    }

    /// Whether this monomial is a possible divisor only when it is one.
    pub fn is_exact(&self, exps: &[i32]) -> bool {
        self.scales.iter().zip(exps).all(|(scale, &e)| scale.is_exact(label(e)))
    }

    /// Puts a monomial in `column`, out of the `used` ones, which are fewer than the capacity.
    /// Tells whether the scales were made for its exponents.
    pub fn insert(&mut self, column: usize, used: usize, exps: &[i32]) -> bool {
        if column < used {
            vectorised(
                #[inline(always)]
                |_| self.open_column(column),
            );
        }
        set(&mut self.cells, ALL, column);
        let mut fits = true;
        for (scale, &exponent) in self.scales.iter_mut().zip(exps) {
            fits &= scale.note(label(exponent));
            for row in scale.row(label(exponent))..scale.rows().end {
                set(&mut self.cells, row * self.blocks, column);
            }
        }
        fits
    }

    pub fn remove(&mut self, column: usize) {
        vectorised(
            #[inline(always)]
            |_| self.close_column(column),
        );
    }

    /// The first column that may divide the monomial, in the common case: 4 to 16 exponents, all
    /// small. There the setup of loops would cost more than the work.
    #[inline(always)]
    pub fn first_quickly<E: Exponent>(&self, cpu: Cpu, exps: &[E]) -> Option<Option<usize>> {
        prefetch_ahead(exps);
        let nvars = exps.len();
        if !(4..=16).contains(&nvars)
            || nvars != self.small_rows.len()
            || !all_below(exps, SMALL as u32)
        {
            return None;
        }
        Some(by_row_length!(self.blocks, B => {
            let mut kept = [Block([u64::MAX; BLOCK_WORDS]); B];
            // The last four overlap the others, which does no harm to an AND.
            for first in [0, 4, 8] {
                if first + 4 < nvars {
                    // SAFETY: the exponents are small, and as many as the variables.
                    unsafe { self.keep_small(cpu, &mut kept, exps, first..first + 4) };
                }
            }
            // SAFETY: as above.
            unsafe { self.keep_small(cpu, &mut kept, exps, nvars - 4..nvars) };
            Columns::new(cpu, &kept).first()
        }))
    }

    /// The columns that may divide the monomial, or `None` if it is invalid.
    #[inline(always)]
    pub fn possible_divisors<E: Exponent>(&self, cpu: Cpu, exps: &[E]) -> Option<Columns> {
        let is_small = all_below(exps, SMALL as u32);
        if exps.len() != self.small_rows.len() || !(is_small || all_below(exps, 1 << 31)) {
            return None;
        }
        Some(by_row_length!(self.blocks, B => {
            let table = self.cells.as_chunks::<B>().0;
            let mut kept = table[ALL];
            if is_small {
                // SAFETY: the exponents are small, and as many as the variables.
                unsafe { self.keep_small(cpu, &mut kept, exps, 0..exps.len()) };
            } else if self.octets.is_empty() {
                for (scale, &exponent) in self.scales.iter().zip(exps) {
                    keep(cpu, &mut kept, &table[scale.row(label(exponent))]);
                }
            } else {
                for octet in &self.octets {
                    let exponents = exps[octet.variable..].first_chunk::<8>()?.map(label);
                    for row in rows_of(cpu, octet, exponents) {
                        keep(cpu, &mut kept, &table[row as usize]);
                    }
                }
            }
            Columns::new(cpu, &kept)
        }))
    }

    /// ANDs in the rows of some variables.
    ///
    /// # Safety
    /// `B` is the length of a row. The variables exist, and have exponents below `SMALL` in `exps`.
    #[inline(always)]
    unsafe fn keep_small<E: Exponent, const B: usize>(
        &self,
        cpu: Cpu,
        kept: &mut [Block; B],
        exps: &[E],
        variables: Range<usize>,
    ) {
        let (cells, small_rows) = (self.cells.as_ptr(), &self.small_rows[..]);
        for variable in variables {
            // SAFETY: the caller vouches for the indices, and the invariant for the offset. Bounds
            // checks would double the instructions of a query.
            let row = unsafe {
                let exponent =
                    label(std::ptr::read_volatile(exps.get_unchecked(variable))) as usize;
                let offset = *small_rows.get_unchecked(variable).get_unchecked(exponent);
                &*cells.byte_add(offset as usize).cast()
            };
            keep(cpu, kept, row);
        }
    }

    /// The columns that may be multiples: those in no bucket below the monomial's.
    pub fn possible_multiples<E: Exponent>(&self, exps: &[E]) -> Columns {
        let mut kept = [Block::default(); MAX_BLOCKS];
        kept[..self.blocks].copy_from_slice(self.row(ALL));
        for (scale, &exponent) in self.scales.iter().zip(exps) {
            let own = scale.row(label(exponent));
            if own > scale.rows().start {
                for (kept, block) in kept.iter_mut().zip(self.row(own - 1)) {
                    kept.0 = std::array::from_fn(|word| kept.0[word] & !block.0[word]);
                }
            }
        }
        vectorised(
            #[inline(always)]
            |cpu| Columns::new(cpu, &kept),
        )
    }

    /// Moves the columns from `column` on one place up, leaving it clear. The last must be clear.
    #[inline(always)]
    fn open_column(&mut self, column: usize) {
        let staying = below(column);
        for row in self.cells.chunks_exact_mut(self.blocks) {
            let mut carry = 0;
            for (block, staying) in row.iter_mut().zip(&staying).skip(column / BLOCK_COLUMNS) {
                let moving: [u64; 4] = std::array::from_fn(|w| block.0[w] & !staying.0[w]);
                let before = [carry, moving[0], moving[1], moving[2]];
                let shifted = |w: usize| moving[w] << 1 | before[w] >> 63;
                block.0 = std::array::from_fn(|w| block.0[w] & staying.0[w] | shifted(w));
                carry = moving[3];
            }
        }
    }

    /// Drops a column, and moves those after it one place down.
    #[inline(always)]
    fn close_column(&mut self, column: usize) {
        let staying = below(column);
        for row in self.cells.chunks_exact_mut(self.blocks) {
            let mut carry = 0;
            let blocks = row.iter_mut().zip(&staying).skip(column / BLOCK_COLUMNS);
            for (block, staying) in blocks.rev() {
                let old = block.0;
                let after = [old[1], old[2], old[3], carry];
                let shifted = |w: usize| old[w] >> 1 | after[w] << 63;
                block.0 =
                    std::array::from_fn(|w| old[w] & staying.0[w] | shifted(w) & !staying.0[w]);
                carry = old[0];
            }
        }
    }
}

/// A row with the columns below `column` set.
#[inline(always)]
fn below(column: usize) -> [Block; MAX_BLOCKS] {
    let word = |index: usize| match column.saturating_sub(64 * index) {
        bits @ ..64 => (1 << bits) - 1,
        _ => u64::MAX,
    };
    std::array::from_fn(|block| Block(std::array::from_fn(|w| word(block * BLOCK_WORDS + w))))
}

#[inline(always)]
fn keep<const B: usize>(cpu: Cpu, kept: &mut [Block; B], row: &[Block; B]) {
    for (kept, &block) in kept.iter_mut().zip(row) {
        *kept = and(cpu, *kept, block);
    }
}

/// Sets a column in the row that starts at `cells[start]`.
#[inline(always)]
fn set(cells: &mut [Block], start: usize, column: usize) {
    cells[start + column / BLOCK_COLUMNS].0[column / 64 % BLOCK_WORDS] |= 1 << (column % 64);
}
