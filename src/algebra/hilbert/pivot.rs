//! The choice of a pivot for Bigatti's algorithm.

use crate::base::bits::bits;
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::sort::select_word;
use crate::list::Fields;

/// Buffers that each choice reuses.
pub(super) struct PivotRule {
    /// For each guard, the generators that have its variable.
    counts: Vec<u32>,
    ranks: Vec<u64>,
}

impl PivotRule {
    pub fn new(words: usize, generators: usize, meter: &Meter) -> Result<Self> {
        Ok(Self { counts: meter.filled(64 * words, 0)?, ranks: meter.with_capacity(generators)? })
    }

    /// `scratch` comes with the guards of the variables that occur, and gets the pivot. A pivot
    /// that is a generator also moves to the end of `rows`. Returns the work.
    #[inline(always)]
    pub fn choose<const W: usize>(
        &mut self,
        fields: Fields,
        rows: &mut [u64],
        scratch: &mut [u64],
    ) -> usize {
        let words = fields.words::<W>();
        let mut work = 0;
        let last = rows.len() - words;
        if rows.len() > 2 * words {
            for row in rows.chunks_exact(words) {
                for guard in bits(row.iter().map(|&word| fields.above(word, 0))) {
                    self.counts[guard] += 1;
                    work += 2;
                }
            }
            let mut most = 0;
            let mut popular = 0;
            for guard in bits(scratch[..words].iter().copied()) {
                let count = std::mem::take(&mut self.counts[guard]);
                (most, popular) = (most, popular).max((count, guard));
            }
            let ranks = rows.chunks_exact(words).map(|row| fields.get(row, popular));
            let (highest, top) = ranks.clone().zip(0..).max().expect("a piece has generators");
            let ties = ranks.clone().filter(|&rank| rank == highest).count();
            // Where exponents differ, powers would only make terms that cancel.
            if ties > 1 && 8 * ties >= most as usize {
                self.ranks.clear();
                self.ranks.extend(ranks.filter(|&rank| rank > 0).map(|rank| rank as u64));
                let middle = (self.ranks.len() - 1) / 2;
                scratch[..words].fill(0);
                fields.set(scratch, popular, select_word(&mut self.ranks, middle) as usize);
                return work;
            }
            (0..words).for_each(|word| rows.swap(top * words + word, last + word));
        }
        scratch[..words].copy_from_slice(&rows[last..]);
        work
    }
}
