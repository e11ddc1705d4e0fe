//! Multiplying rows out: each product of monomials becomes the number of a column.

use super::matrix::MatrixRow;
use super::packing::{Packing, Widths};
use super::table::{MonomialTable, NO_ROW, hash, positions_of_no_row, with_width};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::threshold;

/// Shorter rows seldom share enough monomials to pay for the cache.
const MIN_CACHED_LEN: usize = threshold(24);

/// The words of the products that are looked up together. They stay in the first cache.
const BATCH_WORDS: usize = threshold(512);

/// The monomials of some polynomials, as a builder or a finished basis holds them.
#[derive(Clone, Copy)]
pub(super) struct Supports<'a> {
    pub packing: &'a Packing,
    /// The distinct monomials, packed and back to back.
    pub words: &'a [u64],
    /// Each polynomial's monomials by their numbers.
    pub elements: &'a [Vec<u32>],
    /// The family of each of the first polynomials, or `NO_ROW`.
    pub families: &'a [u32],
}

impl<'a> Supports<'a> {
    pub fn monomial_count(self) -> usize {
        self.words.len() / self.packing.words()
    }

    #[inline(always)]
    pub fn monomial(self, number: u32) -> &'a [u64] {
        &self.words[number as usize * self.packing.words()..][..self.packing.words()]
    }

    /// A wider packing, and all the monomials in that.
    pub fn widened(self, widths: Widths, meter: &Meter) -> Result<(Packing, Vec<u64>)> {
        let packing = Packing::new(&self.packing.order, widths, meter)?;
        let mut exps = meter.scratch(packing.order.nvars, 0)?;
        let mut words = meter.filled(self.monomial_count() * packing.words(), 0)?;
        for (number, packed) in (0..).zip(words.chunks_exact_mut(packing.words())) {
            self.packing.unpack(self.monomial(number), &mut exps);
            packing.pack(&exps, packed);
            meter.work.spend(16 + 2 * exps.len())?;
        }
        Ok((packing, words))
    }
}

pub(super) struct Products {
    pub columns: MonomialTable,
    pub entries: Vec<u32>,
    /// For each word, the bits at which some sum carried. If a field overflowed, the rest is void.
    pub carries: Vec<u64>,
    /// Products that have yet to be looked up.
    batch: Vec<u64>,
    places: Vec<u32>,
    /// For each monomial of the basis, its column under the current multiplier, or `NO_ROW`. Long rows
    /// with one multiplier have most of their monomials in common.
    cache: Vec<u32>,
    cached: Vec<u32>,
    /// The terms of a row that the cache lacks.
    missing: Vec<u32>,
}

impl Products {
    pub fn new(width: usize, meter: &Meter) -> Result<Self> {
        Ok(Self {
            columns: MonomialTable::new(width),
            entries: Vec::new(),
            carries: meter.filled(width, 0)?,
            batch: Vec::new(),
            places: Vec::new(),
            cache: Vec::new(),
            cached: Vec::new(),
            missing: Vec::new(),
        })
    }

    /// Gives these rows their entries.
    pub fn expand(
        &mut self,
        basis: Supports<'_>,
        rows: &mut [MatrixRow],
        multipliers: &[u64],
        meter: &Meter,
    ) -> Result<()> {
        let width = self.columns.width;
        let total = rows.iter().map(|row| row.len as usize).sum::<usize>();
        // A row's missing columns are looked up behind it.
        let longest = rows.iter().map(|row| row.len as usize).max().unwrap_or(0);
        meter.reserve_exact(&mut self.entries, total + longest)?;
        let multiplier = |row: usize| &multipliers[row * width..][..width];
        let mut long = meter.adopt(Vec::new());
        for (at, row) in rows.iter_mut().enumerate() {
            if row.len as usize >= MIN_CACHED_LEN {
                meter.push(&mut long, hash(multiplier(at)) >> 32 << 32 | at as u64)?;
            } else {
                self.expand_alone(basis, row, multiplier(at), meter)?;
            }
        }
        meter.sort_words(&mut long)?;
        for group in
            long.chunk_by(|&a, &b| multiplier(a as u32 as usize) == multiplier(b as u32 as usize))
        {
            let expand = if group.len() < 3 { Self::expand_alone } else { Self::expand_with_cache };
            for at in group.iter().map(|&key| key as u32 as usize) {
                expand(self, basis, &mut rows[at], multiplier(at), meter)?;
            }
            self.cached.drain(..).for_each(|monomial| self.cache[monomial as usize] = NO_ROW);
        }
        self.look_up(meter)
    }

    #[inline(always)]
    fn expand_alone(
        &mut self,
        basis: Supports<'_>,
        row: &mut MatrixRow,
        multiplier: &[u64],
        meter: &Meter,
    ) -> Result<()> {
        let terms = &basis.elements[row.element as usize][..row.len as usize];
        with_width!(multiplier.len(), width => row.start = self.entries.len() + self.batch.len() / width);
        multiply(basis, terms, multiplier, &mut self.batch, &mut self.carries, meter)?;
        if self.batch.len() >= BATCH_WORDS { self.look_up(meter) } else { Ok(()) }
    }

    fn expand_with_cache(
        &mut self,
        basis: Supports<'_>,
        row: &mut MatrixRow,
        multiplier: &[u64],
        meter: &Meter,
    ) -> Result<()> {
        self.look_up(meter)?;
        let terms = &basis.elements[row.element as usize][..];
        let earlier = self.cached.len();
        meter.resize(&mut self.cache, basis.monomial_count(), NO_ROW)?;
        at_least(&mut self.missing, terms.len() + 1, meter)?;
        row.start = self.entries.len();
        let cache = &self.cache[..];
        self.entries.extend(terms.iter().map(|&monomial| cache[monomial as usize]));
        let count = positions_of_no_row(&self.entries[row.start..], &mut self.missing);
        meter.reserve(&mut self.cached, count)?;
        self.cached.extend(self.missing[..count].iter().map(|&place| terms[place as usize]));
        multiply(
            basis,
            &self.cached[earlier..],
            multiplier,
            &mut self.batch,
            &mut self.carries,
            meter,
        )?;
        self.look_up(meter)?;
        let ((entries, found), cache) =
            (self.entries[row.start..].split_at_mut(terms.len()), &mut self.cache[..]);
        for ((&place, &monomial), &column) in
            self.missing.iter().zip(&self.cached[earlier..]).zip(&*found)
        {
            (entries[place as usize], cache[monomial as usize]) = (column, column);
        }
        self.entries.truncate(row.start + terms.len());
        meter.work.spend(terms.len())
    }

    /// Moves the batch to the entries.
    fn look_up(&mut self, meter: &Meter) -> Result<()> {
        let words = self.batch.len();
        if words > 0 {
            at_least(&mut self.places, words + 1, meter)?;
            self.columns.reserve(words / self.columns.width, meter)?;
            self.columns.number_all(&self.batch, &mut self.entries, &mut self.places);
            self.batch.clear();
        }
        meter.work.spend(3 * words)
    }
}

#[inline]
fn at_least(buffer: &mut Vec<u32>, len: usize, meter: &Meter) -> Result<()> {
    if buffer.len() < len { meter.resize(buffer, len, 0) } else { Ok(()) }
}

/// Appends the products of some of the basis's monomials to `batch`.
#[inline(always)]
fn multiply(
    basis: Supports<'_>,
    terms: &[u32],
    multiplier: &[u64],
    batch: &mut Vec<u64>,
    carries: &mut [u64],
    meter: &Meter,
) -> Result<()> {
    let start = batch.len();
    let monomials = basis.words;
    meter.reserve(batch, terms.len() * multiplier.len())?;
    if let (&[factor], [carries]) = (multiplier, &mut *carries) {
        let mut accumulated = 0;
        batch.extend(
            terms.iter().map(|&term| add(monomials[term as usize], factor, &mut accumulated)),
        );
        *carries |= accumulated;
        return Ok(());
    }
    batch.resize(start + terms.len() * multiplier.len(), 0);
    with_width!(multiplier.len(), width => {
            for (product, &term) in batch[start..].chunks_exact_mut(width).zip(terms) {
    let monomial = &monomials[term as usize * width..][..width];
    let multiplier = &multiplier[..width];
    let carries = &mut carries[..width];
                for word in 0..width {
                    product[word] = add(monomial[word], multiplier[word], &mut carries[word]);
                }
            }
        });
    Ok(())
}

#[inline(always)]
fn add(a: u64, b: u64, carries: &mut u64) -> u64 {
    let sum = a.wrapping_add(b);
    *carries |= a ^ b ^ sum;
    sum
}
