//! The colon by a monomial, on packed generators.

use crate::list::Fields;

/// Writes the minimal generators of the colon by `pivot`. Returns their words, and the work.
#[inline(always)]
pub(super) fn packed_colon(
    fields: Fields,
    words: usize,
    generators: &[u64],
    pivot: &[u64],
    colon: &mut [u64],
) -> (usize, usize) {
    let kept =
        |row: &[u64], word: usize| row[word] & fields.under(fields.above(row[word], pivot[word]));
    let is_unchanged = |row: &&[u64]| (0..words).all(|word| kept(row, word) == row[word]);
    let mut len = 0;
    let mut work = 4 * generators.len();
    for row in generators.chunks_exact(words).filter(|row| !is_unchanged(row)) {
        let (old, new) = colon[..len + words].split_at_mut(len);
        (0..words).for_each(|word| new[word] = kept(row, word));
        if let Some(tried) = old.chunks_exact(words).position(|old| fields.divides(old, new)) {
            work += tried * words;
            continue;
        }
        work += 2 * len;
        let mut left = 0;
        for at in (0..len).step_by(words) {
            let stays = !fields.divides(new, &old[at..at + words]);
            (0..words).for_each(|word| old[left + word] = old[at + word]);
            left += usize::from(stays) * words;
        }
        (0..words).for_each(|word| colon[left + word] = colon[len + word]);
        len = left + words;
    }
    // A generator that lost no variable divides no other.
    let (changed, rest) = colon.split_at_mut(len);
    let mut free = rest.chunks_exact_mut(words);
    for row in generators.chunks_exact(words).filter(is_unchanged) {
        work += changed.len() * 3 / 4;
        if !changed.chunks_exact(words).any(|old| fields.divides(old, row)) {
            free.next().expect("the colon has room").copy_from_slice(row);
            len += words;
        }
    }
    (len, work)
}
