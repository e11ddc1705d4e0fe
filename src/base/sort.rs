//! Sorting. The standard library compiles its sort anew for each type and each comparison, at some
//! 13 KB a copy. So everything is sorted either as words, or as positions with a `dyn` comparison.

use std::cmp::Ordering;

use super::error::{Error, Result};
use super::meter::Meter;
use super::work::{IRREGULAR_STEP, SCATTERED_STEP, Work};

/// Compares two positions.
pub(crate) type Comparison<'a> = &'a dyn Fn(u32, u32) -> Ordering;

/// A longer sort is split, so that the watcher hears of it between the parts.
const MAX_UNWATCHED: usize = 1 << 16;

#[inline(never)]
pub(crate) fn sort_words(words: &mut [u64]) {
    words.sort_unstable();
}

/// Moves the smaller words before `rank` and the larger after it, and returns the word there.
#[inline(never)]
pub(crate) fn select_word(words: &mut [u64], rank: usize) -> u64 {
    *words.select_nth_unstable(rank).1
}

#[inline(never)]
pub(crate) fn sort_positions(positions: &mut [u32], compare: Comparison<'_>) {
    positions.sort_unstable_by(|&a, &b| compare(a, b));
}

fn work_of_sorting(len: usize) -> usize {
    len * 4 * (len + 1).ilog2() as usize
}

/// Merges each two neighbouring runs of `run_len` sorted positions, into `merged`.
fn merge_runs(
    (runs, run_len): (&[u32], usize),
    merged: &mut [u32],
    compare: Comparison<'_>,
    work: &Work,
) -> Result<()> {
    for (both, merged) in runs.chunks(2 * run_len).zip(merged.chunks_mut(2 * run_len)) {
        let (mut left, mut right) = both.split_at(run_len.min(both.len()));
        for next in merged {
            work.spend(IRREGULAR_STEP)?;
            let is_left = match (left.first(), right.first()) {
                (Some(&a), Some(&b)) => compare(a, b).is_le(),
                (a, _) => a.is_some(),
            };
            let run = if is_left { &mut left } else { &mut right };
            (*next, *run) = (run[0], &run[1..]);
        }
    }
    Ok(())
}

impl Meter {
    pub fn sort_words(&self, words: &mut [u64]) -> Result<()> {
        let len = words.len();
        if len <= MAX_UNWATCHED {
            sort_words(words);
            return self.work.spend(work_of_sorting(len));
        }
        self.work.spend(8 * len)?;
        select_word(words, len / 2);
        self.sort_words(&mut words[..len / 2])?;
        self.sort_words(&mut words[len / 2..])
    }

    /// The positions below `len`, in rising order.
    pub fn order_by(&self, len: usize, compare: Comparison<'_>) -> Result<Vec<u32>> {
        let mut order = self.collect(0..u32::try_from(len).map_err(|_| Error::MemoryLimit)?)?;
        for run in order.chunks_mut(MAX_UNWATCHED) {
            sort_positions(run, compare);
            self.work.spend(work_of_sorting(run.len()))?;
        }
        if len > MAX_UNWATCHED {
            // Comparisons may be slow, and a merge can stop after any of them, unlike a selection.
            let mut merged = self.scratch(len, 0)?;
            for pass in 0..=((len - 1) / MAX_UNWATCHED).ilog2() {
                merge_runs((&order, MAX_UNWATCHED << pass), &mut merged, compare, &self.work)?;
                std::mem::swap(&mut order, &mut merged);
            }
        }
        Ok(order)
    }

    /// As `order_by`, and faster. Equal keys keep their order.
    #[inline]
    pub fn order_by_key(&self, len: usize, key: impl Fn(usize) -> u32) -> Result<Vec<u32>> {
        let positions = 0..u32::try_from(len).map_err(|_| Error::MemoryLimit)?;
        let with_key = |at: u32| u64::from(key(at as usize)) << 32 | u64::from(at);
        let mut words = self.adopt(self.collect(positions.map(with_key))?);
        self.sort_words(&mut words)?;
        self.collect(words.iter().map(|&word| word as u32))
    }

    /// If it fails, the items are all there, in some order.
    pub fn sort_by<T>(&self, items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) -> Result<()> {
        let order =
            self.order_by(items.len(), &|a, b| compare(&items[a as usize], &items[b as usize]))?;
        self.permute(items, order)
    }

    /// As `sort_by`, and faster. Equal keys keep their order.
    pub fn sort_by_key<T>(&self, items: &mut [T], key: impl Fn(&T) -> u32) -> Result<()> {
        let order = self.order_by_key(items.len(), |at| key(&items[at]))?;
        self.permute(items, order)
    }

    /// Moves the item at `order[i]` to `i`.
    fn permute<T>(&self, items: &mut [T], order: Vec<u32>) -> Result<()> {
        let mut order = self.adopt(order);
        (0..items.len()).try_for_each(|start| {
            let mut at = start;
            loop {
                let source = std::mem::replace(&mut order[at], at as u32) as usize;
                if source == start || source == at {
                    return Ok(());
                }
                items.swap(at, source);
                at = source;
                // In a long list, each swap misses the cache.
                if items.len() > MAX_UNWATCHED {
                    self.work.spend(SCATTERED_STEP)?;
                }
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_sorts_keep_every_item_wherever_they_stop() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in [MAX_UNWATCHED, MAX_UNWATCHED + 1, 2 * MAX_UNWATCHED, 4 * MAX_UNWATCHED + 7] {
            let items = Vec::from_iter((0..len).map(|_| rng.u32(..100_000)));
            let mut expected = items.clone();
            let mut sorted = items.clone();
            let meter = Meter::unlimited();
            expected.sort_unstable();
            meter.sort_by(&mut sorted, Ord::cmp).unwrap();
            assert!(sorted == expected);
            let whole = meter.work.done();
            for turn in [whole / 2, whole - 20 * len as u64, whole - 1] {
                let mut stopped = items.clone();
                assert_eq!(
                    meter.work.turn(turn, || meter.sort_by(&mut stopped, Ord::cmp)),
                    Ok(None)
                );
                stopped.sort_unstable();
                assert!(stopped == expected);
            }
        }
    }
}
