//! Sorting packed monomials, as plain words: some bits of each above its number. Those that tie are
//! then sorted by their next bits.

use super::packing::Packing;
use crate::base::error::Result;
use crate::base::meter::Meter;

/// The numbers of the monomials, from the greatest to the least.
pub(super) fn descending(packing: &Packing, monomials: &[u64], meter: &Meter) -> Result<Vec<u32>> {
    let width = packing.words();
    let count = monomials.len() / packing.words();
    let number_bits = usize::BITS - count.leading_zeros();
    let numbers = (1u64 << number_bits) - 1;
    // Bits in which no two monomials differ would only make ties.
    let mut varying = meter.filled(width, 0)?;
    for monomial in monomials.chunks_exact(width) {
        varying
            .iter_mut()
            .zip(monomial.iter().zip(monomials))
            .for_each(|(differing, (a, b))| *differing |= a ^ b);
    }
    let mut keys = meter.adopt(meter.collect((0..count).map(|number| number as u64))?);
    let mut ties = meter.filled(usize::from(count > 1), (0, count, 0, u64::MAX))?;
    while let Some((start, end, mut word, mut unseen)) = ties.pop() {
        while varying[word] & unseen == 0 {
            (word, unseen) = (word + 1, u64::MAX);
        }
        let skipped = (varying[word] & unseen).leading_zeros();
        let flip = !packing.masks[word].flip;
        for key in &mut keys[start..end] {
            let number = *key & numbers;
            *key =
                (monomials[number as usize * width + word] ^ flip) << skipped & !numbers | number;
        }
        meter.sort_words(&mut keys[start..end])?;
        let mut at = start;
        for run in keys[start..end].chunk_by(|a, b| a ^ b <= numbers) {
            if run.len() > 1 {
                meter.push(&mut ties, (at, at + run.len(), word, numbers >> skipped))?;
            }
            at += run.len();
        }
    }
    meter.collect(keys.iter().map(|key| (key & numbers) as u32))
}
