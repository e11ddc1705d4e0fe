//! Multiplying rows out, on one thread: each product of monomials becomes the number of a column.

use super::supports::Supports;
use super::table::{MonomialTable, NO_ROW, with_width};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::base::threshold;

/// The words of the products that are looked up together. They stay in the first cache.
const BATCH_WORDS: usize = threshold(512);

/// Some monomials of the basis, and what they are multiplied by.
#[derive(Clone, Copy)]
pub(super) struct Multiple<'a> {
    pub terms: &'a [u32],
    pub multiplier: &'a [u64],
}

pub(super) struct Products {
    pub columns: MonomialTable,
    /// For each word, the bits at which some sum carried. If a field overflowed, the rest is void.
    pub carries: Vec<u64>,
    /// Products that have yet to be looked up.
    batch: Vec<u64>,
    places: Vec<u32>,
    /// For each monomial of the basis, its column under the current multiplier, or `NO_ROW`. Long rows
    /// with one multiplier have most of their monomials in common.
    cache: Vec<u32>,
    cached: Vec<u32>,
    /// The places of the terms of a row that the cache lacks, and their columns.
    missing: Vec<u32>,
    found: Vec<u32>,
}

impl HeapBytes for Products {
    fn heap_bytes(&self) -> usize {
        let buffers = [&self.places, &self.cache, &self.cached, &self.missing, &self.found];
        self.columns.bytes()
            + bytes_of(&self.carries)
            + bytes_of(&self.batch)
            + buffers.map(bytes_of).iter().sum::<usize>()
    }
}

impl Products {
    pub fn new(width: usize, meter: &Meter) -> Result<Self> {
        Ok(Self {
            columns: MonomialTable::new(width),
            carries: meter.filled(width, 0)?,
            batch: Vec::new(),
            places: Vec::new(),
            cache: Vec::new(),
            cached: Vec::new(),
            missing: Vec::new(),
            found: Vec::new(),
        })
    }

    /// Writes the columns of these rows to the start of `out`, back to back, and returns their count.
    pub fn expand_apart<'a>(
        &mut self,
        basis: Supports<'_>,
        rows: impl Iterator<Item = Multiple<'a>>,
        out: &mut [u32],
        meter: &Meter,
    ) -> Result<usize> {
        let mut done = 0;
        for Multiple { terms, multiplier } in rows {
            multiply(basis, terms, multiplier, &mut self.batch, &mut self.carries, meter)?;
            if self.batch.len() >= BATCH_WORDS {
                done += self.look_up(&mut out[done..], meter)?;
            }
        }
        Ok(done + self.look_up(&mut out[done..], meter)?)
    }

    /// As `expand_apart`, for rows with one multiplier.
    pub fn expand_together<'a>(
        &mut self,
        basis: Supports<'_>,
        rows: impl Iterator<Item = Multiple<'a>>,
        out: &mut [u32],
        meter: &Meter,
    ) -> Result<usize> {
        meter.resize(&mut self.cache, basis.monomial_count(), NO_ROW)?;
        let mut done = 0;
        for row in rows {
            self.expand_with_cache(basis, row, &mut out[done..][..row.terms.len()], meter)?;
            done += row.terms.len();
        }
        self.cached.drain(..).for_each(|monomial| self.cache[monomial as usize] = NO_ROW);
        Ok(done)
    }

    #[inline(never)]
    fn expand_with_cache(
        &mut self,
        basis: Supports<'_>,
        Multiple { terms, multiplier }: Multiple<'_>,
        out: &mut [u32],
        meter: &Meter,
    ) -> Result<()> {
        at_least(&mut self.missing, terms.len() + 1, meter)?;
        let (cache, missing) = (&self.cache[..], &mut self.missing[..]);
        let (mut count, earlier) = (0, self.cached.len());
        for (place, (entry, &monomial)) in (0..).zip(out.iter_mut().zip(terms)) {
            (*entry, missing[count]) = (cache[monomial as usize], place);
            count += (*entry >> 31) as usize;
        }
        meter.reserve(&mut self.cached, count)?;
        self.cached.extend(missing[..count].iter().map(|&place| terms[place as usize]));
        multiply(
            basis,
            &self.cached[earlier..],
            multiplier,
            &mut self.batch,
            &mut self.carries,
            meter,
        )?;
        let mut found = std::mem::take(&mut self.found);
        at_least(&mut found, count, meter)?;
        self.look_up(&mut found, meter)?;
        let cache = &mut self.cache[..];
        for ((&place, &monomial), &column) in
            self.missing.iter().zip(&self.cached[earlier..]).zip(&found)
        {
            (out[place as usize], cache[monomial as usize]) = (column, column);
        }
        self.found = found;
        meter.work.spend(terms.len())
    }

    /// Writes the columns of the batch to the start of `out`, and returns their count.
    fn look_up(&mut self, out: &mut [u32], meter: &Meter) -> Result<usize> {
        let count = self.batch.len() / self.columns.width;
        if count > 0 {
            at_least(&mut self.places, count + 1, meter)?;
            self.columns.reserve(count, meter)?;
            self.columns.number_all(&self.batch, &mut out[..count], &mut self.places);
            meter.work.spend(3 * self.batch.len())?;
            self.batch.clear();
        }
        Ok(count)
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
        let (multiplier, carries) = (&multiplier[..width], &mut carries[..width]);
        for (product, &term) in batch[start..].chunks_exact_mut(width).zip(terms) {
            let monomial = &monomials[term as usize * width..][..width];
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
