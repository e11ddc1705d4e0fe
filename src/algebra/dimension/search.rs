//! The codimension, by branch and bound: a least set of variables that meets every generator.

use crate::base::bits::{bits, count, set_bit};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::{Table, support};
use crate::list::by_words;

pub(crate) struct CoverSearch {
    words: usize,
    /// Sets of variables. A branch is its choice so far, then the supports that this does not meet,
    /// less the variables that it has ruled out.
    stack: Vec<u64>,
    /// Where each open branch starts.
    branches: Vec<usize>,
    best: Vec<usize>,
    /// If the least covers are being counted, how many are as small as `best`.
    ties: Option<i64>,
    scores: Vec<u64>,
    scratch: Vec<u64>,
}

impl CoverSearch {
    /// No generator is 1.
    pub fn new(generators: &Table, meter: &Meter) -> Result<Self> {
        let words = generators.nvars().div_ceil(64);
        let mut stack = meter.filled((generators.len() + 1) * words, 0)?;
        let mut rows = meter.collect(generators.rows().map(|row| (support(row).count(), row)))?;
        meter.sort_by(&mut rows, Ord::cmp)?;
        for (set, (_, row)) in stack[words..].chunks_exact_mut(words).zip(rows) {
            support(row).for_each(|variable| set_bit(set, variable));
        }
        Ok(Self {
            words,
            stack,
            branches: meter.filled(1, 0)?,
            best: meter.collect(0..generators.nvars())?,
            ties: None,
            scores: meter.filled(generators.nvars(), 0)?,
            scratch: meter.filled(words, 0)?,
        })
    }

    pub fn resume(&mut self, meter: &Meter) -> Result<Vec<usize>> {
        by_words!(self.words, self.run(meter))?;
        Ok(std::mem::take(&mut self.best))
    }

    /// As `resume`, for the number of least covers. That is the degree of a squarefree ideal.
    pub fn resume_count(&mut self, meter: &Meter) -> Result<i64> {
        self.ties.get_or_insert(0);
        by_words!(self.words, self.run(meter))?;
        Ok(self.ties.unwrap_or(0))
    }

    fn run<const W: usize>(&mut self, meter: &Meter) -> Result<()> {
        let words = if W == 0 { self.words } else { W };
        while let Some(&start) = self.branches.last() {
            meter.work.spend(40 + 16 * (self.stack.len() - start))?;
            let (chosen, sets) = self.stack[start..].split_at(words);
            let room =
                (self.best.len() + usize::from(self.ties.is_some())).saturating_sub(count(chosen));
            if sets.is_empty() && room > 0 {
                self.ties = self.ties.map(|ties| if room > 1 { 1 } else { ties + 1 });
                self.best.clear();
                self.best.extend(bits(chosen.iter().copied()));
            }
            if sets.is_empty() || needs_at_least(room, sets, &mut self.scratch[..words]) {
                self.branches.pop();
                self.stack.truncate(start);
                continue;
            }
            // The variable that meets the most small sets goes in first, and then is ruled out.
            self.scores.fill(0);
            let smallest = sets.chunks_exact(words).map(count).min().unwrap_or(0);
            for set in sets.chunks_exact(words).filter(|set| count(set) <= smallest + 2) {
                let score = 1 << (2 * (smallest + 2 - count(set)));
                bits(set.iter().copied()).for_each(|variable| self.scores[variable] += score);
            }
            let variable = self.scores.iter().zip(0..).max().map_or(0, |best| best.1);
            let word = variable / 64;
            let bit = 1 << (variable % 64);
            let end = self.stack.len();
            meter.reserve(&mut self.stack, end - start)?;
            self.stack.extend_from_within(start..end);

            let forced = &mut self.scratch[..words];
            forced.fill(0);
            for set in self.stack[start + words..end].chunks_exact_mut(words) {
                set[word] &= !bit;
                if count(set) == 1 {
                    forced.iter_mut().zip(&*set).for_each(|(forced, set)| *forced |= set);
                }
            }
            let middle = choose(&mut self.stack, start..end, start, forced);
            forced.fill(0);
            forced[word] = bit;
            let top = choose(&mut self.stack, end..2 * end - start, middle, forced);
            self.stack.truncate(top);
            meter.push(&mut self.branches, middle)?;
        }
        Ok(())
    }
}

/// Whether no cover has fewer than `wanted` variables, as far as disjoint sets show it.
#[inline(always)]
fn needs_at_least(wanted: usize, sets: &[u64], used: &mut [u64]) -> bool {
    let words = used.len();
    if wanted == 2 {
        used.fill(u64::MAX);
        for set in sets.chunks_exact(words) {
            used.iter_mut().zip(set).for_each(|(common, set)| *common &= set);
        }
        return count(used) == 0;
    }
    used.fill(0);
    let mut disjoint = 0;
    for most in [2, 3, usize::MAX] {
        for set in sets.chunks_exact(words) {
            if set.iter().zip(&*used).all(|(set, used)| set & used == 0) && count(set) <= most {
                used.iter_mut().zip(set).for_each(|(used, set)| *used |= set);
                disjoint += if count(set) == 0 { wanted } else { 1 };
            }
        }
    }
    disjoint >= wanted
}

/// Moves a branch down to `to`, with more variables chosen. Returns its new end.
#[inline(always)]
fn choose(stack: &mut [u64], from: std::ops::Range<usize>, to: usize, more: &[u64]) -> usize {
    let words = more.len();
    (0..words).for_each(|word| stack[to + word] = stack[from.start + word] | more[word]);
    let mut end = to + words;
    for at in from.step_by(words).skip(1) {
        let is_met = (0..words).any(|word| stack[at + word] & more[word] != 0);
        (0..words).for_each(|word| stack[end + word] = stack[at + word]);
        end += usize::from(!is_met) * words;
    }
    end
}
