//! Sorting. The standard library compiles its sort anew for each type and each comparison, at some
//! 13 KB a copy. So everything is sorted either as words, or as positions with a `dyn` comparison.

use std::cmp::Ordering;

use super::meter::Meter;
use super::work::Work;
use crate::{Error, Result};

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

fn sort_in_parts<T>(
    items: &mut [T],
    sort: &dyn Fn(&mut [T]),
    select: &dyn Fn(&mut [T], usize),
    work: &Work,
) -> Result<()> {
    let len = items.len();
    if len <= MAX_UNWATCHED {
        sort(items);
        return work.spend(len * 4 * (len + 1).ilog2() as usize);
    }
    work.spend(8 * len)?;
    select(items, len / 2);
    sort_in_parts(&mut items[..len / 2], sort, select, work)?;
    sort_in_parts(&mut items[len / 2..], sort, select, work)
}

impl Meter {
    pub fn sort_words(&self, words: &mut [u64]) -> Result<()> {
        sort_in_parts(words, &sort_words, &|words, rank| _ = select_word(words, rank), &self.work)
    }

    /// The positions below `len`, in rising order.
    pub fn order_by(&self, len: usize, compare: Comparison<'_>) -> Result<Vec<u32>> {
        let mut order = self.collect(0..u32::try_from(len).map_err(|_| Error::MemoryLimit)?)?;
        let select =
            |part: &mut [u32], rank| _ = part.select_nth_unstable_by(rank, |&a, &b| compare(a, b));
        sort_in_parts(&mut order, &|part| sort_positions(part, compare), &select, &self.work)?;
        Ok(order)
    }

    /// As `order_by`, and faster. Equal keys keep their order.
    #[inline]
    pub fn order_by_key(&self, len: usize, key: impl Fn(usize) -> u32) -> Result<Vec<u32>> {
        let positions = 0..u32::try_from(len).map_err(|_| Error::MemoryLimit)?;
        let mut words =
            self.collect(positions.map(|at| u64::from(key(at as usize)) << 32 | u64::from(at)))?;
        let order = self
            .sort_words(&mut words)
            .and_then(|()| self.collect(words.iter().map(|&word| word as u32)));
        self.release(words);
        order
    }

    /// If it fails, the items are as they were.
    pub fn sort_by<T>(&self, items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) -> Result<()> {
        let order =
            self.order_by(items.len(), &|a, b| compare(&items[a as usize], &items[b as usize]))?;
        self.release(permute(items, order));
        Ok(())
    }

    /// As `sort_by`, and faster. Equal keys keep their order.
    pub fn sort_by_key<T>(&self, items: &mut [T], key: impl Fn(&T) -> u32) -> Result<()> {
        let order = self.order_by_key(items.len(), |at| key(&items[at]))?;
        self.release(permute(items, order));
        Ok(())
    }
}

/// Moves the item at `order[i]` to `i`, and hands the memory of `order` back.
fn permute<T>(items: &mut [T], mut order: Vec<u32>) -> Vec<u32> {
    for start in 0..items.len() {
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut order[at], at as u32) as usize;
            if source == start || source == at {
                break;
            }
            items.swap(at, source);
            at = source;
        }
    }
    order
}
