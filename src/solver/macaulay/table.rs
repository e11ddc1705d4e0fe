//! Packed monomials, numbered in the order in which they came. It uses open addressing.

use crate::base::error::{Error, Result};
use crate::base::meter::{Meter, bytes_of};

/// Stands for a row that does not exist.
pub const NO_ROW: u32 = 4_294_967_295;

/// The slots for each monomial, at least. A search that goes on to a second slot is mispredicted.
const SLOTS_PER_MONOMIAL: usize = 3;

pub(super) struct MonomialTable {
    /// The words of each monomial.
    pub width: usize,
    pub words: Vec<u64>,
    pub len: usize,
    slots: Vec<u32>,
    /// Takes a hash to its first slot.
    shift: u32,
}

#[inline(always)]
pub(super) fn hash(monomial: &[u64]) -> u64 {
    monomial.iter().fold(0, |hash: u64, word| {
        (hash.rotate_left(27) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}

#[inline(always)]
fn differ(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).fold(0, |all, (a, b)| all | a ^ b) != 0
}

/// Writes to `places` the positions at which `numbers` has `NO_ROW`, and returns their count. `places` is
/// longer than `numbers`, so that the loop can always store: a branch would be mispredicted too often.
#[inline(never)]
fn positions_of_no_row(numbers: &[u32], places: &mut [u32]) -> usize {
    let mut count = 0;
    for (start, chunk) in (0..).step_by(16).zip(numbers.chunks(16)) {
        if chunk
            .first_chunk::<16>()
            .is_some_and(|all| all.iter().fold(0, |bits, number| bits | number) >> 31 == 0)
        {
            continue;
        }
        for (place, &number) in (start..).zip(chunk) {
            places[count] = place;
            count += (number >> 31) as usize;
        }
    }
    count
}

/// Compiles a loop for each of the usual numbers of words, which then stay in registers.
macro_rules! with_width {
    ($actual:expr, $width:ident => $body:expr) => {
        match $actual {
            1 => with_width!(@ 1, $width, $body),
            2 => with_width!(@ 2, $width, $body),
            3 => with_width!(@ 3, $width, $body),
            4 => with_width!(@ 4, $width, $body),
            other => with_width!(@ other, $width, $body),
        }
    };
    (@ $value:expr, $width:ident, $body:expr) => {{
        let $width: usize = $value;
        $body
    }};
}
pub(super) use with_width;

impl MonomialTable {
    pub fn new(width: usize) -> Self {
        Self { width, words: Vec::new(), len: 0, slots: Vec::new(), shift: 0 }
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self { words: meter.copied(&self.words)?, slots: meter.copied(&self.slots)?, ..*self })
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.words) + bytes_of(&self.slots)
    }

    #[inline(always)]
    pub fn get(&self, number: u32) -> &[u64] {
        &self.words[number as usize * self.width..][..self.width]
    }

    /// Makes room for so many more calls of `number`.
    #[inline]
    pub fn reserve(&mut self, additional: usize, meter: &Meter) -> Result<()> {
        meter.reserve(&mut self.words, additional.saturating_mul(self.width))?;
        let needed = self.len.saturating_add(additional);
        if self.len * SLOTS_PER_MONOMIAL < self.slots.len() && needed < self.slots.len() / 2 {
            return Ok(());
        }
        self.grow(needed, meter)
    }

    #[cold]
    fn grow(&mut self, needed: usize, meter: &Meter) -> Result<()> {
        if needed >= NO_ROW as usize / 4 {
            return Err(Error::CountOverflow);
        }
        let size = ((self.len * SLOTS_PER_MONOMIAL).max(2 * needed) + 2).next_power_of_two();
        let mut slots = meter.filled(size.max(64), NO_ROW)?;
        let shift = u64::BITS - slots.len().ilog2();
        let mask = slots.len() - 1;
        for (number, monomial) in (0..).zip(self.words.chunks_exact(self.width)) {
            let mut at = (hash(monomial) >> shift) as usize;
            while slots[at] != NO_ROW {
                at = (at + 1) & mask;
            }
            slots[at] = number;
            meter.work.spend(4 + self.width)?;
        }
        self.shift = shift;
        meter.discard(std::mem::replace(&mut self.slots, slots));
        Ok(())
    }

    /// The number of a monomial, which is added if it is new. Where the caller knows its length as
    /// a constant, the loops over its words are unrolled.
    #[inline(always)]
    pub fn number(&mut self, monomial: &[u64]) -> u32 {
        let width = monomial.len();
        let mask = self.slots.len() - 1;
        let mut at = (hash(monomial) >> self.shift) as usize;
        loop {
            let found = self.slots[at & mask];
            let start = found as usize * width;
            match self.words.get(start..start + width) {
                Some(stored) if !differ(stored, monomial) => {
                    return found;
                }
                Some(_) => at += 1,
                None => break,
            }
        }
        self.slots[at & mask] = self.len as u32;
        self.words.extend_from_slice(monomial);
        self.len += 1;
        self.len as u32 - 1
    }

    /// Writes the number of each monomial to `out`. `places` is a buffer that is longer than their count.
    pub fn number_all(&mut self, monomials: &[u64], out: &mut [u32], places: &mut [u32]) {
        with_width!(self.width, width => {
            // First all the first slots, without a branch, so that the loads overlap.
            let (slots, words, shift) = (&self.slots[..], &self.words[..], self.shift);
            let (mask, last) = (slots.len() - 1, self.len.saturating_sub(1));
            let known = if self.len == 0 { &[] } else { monomials };
            out[known.len() / width..].fill(NO_ROW);
            for (out, monomial) in out.iter_mut().zip(known.chunks_exact(width)) {
                let found = slots[(hash(monomial) >> shift) as usize & mask];
                let stored = &words[last.min(found as usize) * width..][..width];
                *out = found | u32::from(differ(stored, monomial)).wrapping_neg();
            }
            let count = positions_of_no_row(out, places);
            for &place in &places[..count] {
                out[place as usize] = self.number(&monomials[place as usize * width..][..width]);
            }
        });
    }

    /// The monomials, back to back.
    pub fn into_words(self, meter: &Meter) -> Vec<u64> {
        meter.discard(self.slots);
        self.words
    }
}
