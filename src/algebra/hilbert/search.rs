//! The Hilbert numerator by Bigatti's pivots: `N(I) = N(I + p) + t^deg(p) N(I : p)`.
//!
//! The pivot is a power of a variable, or else a generator, which reads the identity backwards.
//! A piece stands for the ideal divided by its *base*, the lcm of the pivots taken so far. Its
//! generators keep their ranks, except that those which the base has reached become 0.

use super::diagram_pass::Weights;
use super::packed_colon::packed_colon;
use super::pivot::PivotRule;
use super::terms::{Sum, Terms, append_with_factor, one, widened};
use crate::base::bits::bits;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::base::table::Table;
use crate::list::{Packed, by_words};

/// So many factors `1 - t^d` keep a coefficient within 64 bits, and all sums within 128.
const MAX_FACTORS: u32 = 62;
/// Each factor can double the terms, in a step that is not interrupted. Past this work it is a pivot instead.
const MAX_FACTOR_WORK: usize = crate::base::threshold(1 << 24);

/// A piece of the series yet to be computed. Its base and then its generators lie on the stack from `start` on.
struct Piece<D> {
    start: usize,
    /// The piece counts times `sign * t^degree`, and times the factors from `multiplier` on.
    degree: D,
    sign: i128,
    multiplier: usize,
    factors: u32,
    /// What the stack of multipliers held before.
    inherited: usize,
    /// The work done when the latest colon piece was split off.
    split_at: Option<u64>,
}

/// Solves a piece some other way, if it can within so much work.
pub(crate) type Shortcut<'a, D> = dyn Fn(&Table, u64) -> Result<Option<Terms<D, Integer>>> + 'a;

pub(crate) struct SeriesSearch<D> {
    /// The packed generators, whose rows serve as the stack.
    packed: Packed,
    /// For each guard, its variable and the weight of that.
    variables: Vec<(usize, D)>,
    pieces: Vec<Piece<D>>,
    multipliers: Terms<D, i128>,
    total: Sum<D, i128>,
    /// The share of the pieces that took the shortcut.
    shortcuts: Sum<D, Integer>,
    /// A piece tries the shortcut after a part of it has taken this much work.
    shortcut_after: u64,
    min_shortcut_after: u64,
    pivot_rule: PivotRule,
    /// Two rows of scratch.
    scratch: Vec<u64>,
    /// Work that is done, and not yet reported to the meter.
    unspent_work: usize,
}

impl<D: Number> SeriesSearch<D> {
    /// `generators` are minimal. `variables` tells which of the weights belongs to each of theirs.
    pub fn new(
        generators: &Table,
        variables: &[usize],
        weights: &Weights<'_, D>,
        shortcut_after: u64,
        meter: &Meter,
    ) -> Result<Self> {
        let mut packed = Packed::new(generators, meter)?;
        let words = packed.fields.words;
        meter.extend(&mut packed.rows, &meter.filled(words, 0)?)?;
        packed.rows.rotate_right(words);
        let mut by_guard = meter.collect((0..64 * words).map(|_| (0, D::from(0))))?;
        let mut low = D::from(0);
        let mut high = D::from(0);
        for (local, &variable) in variables.iter().enumerate() {
            let weight = &weights.all[variable];
            by_guard[packed.guards[local]] = (local, weight.copy()?);
            let end = if *weight < 0.into() { &mut low } else { &mut high };
            *end = end.add(&weight.scaled(packed.exponents[local].last().map_or(0, |&e| e))?)?;
        }
        let mut total = Sum::new(weights.cutoff);
        total.expect(&low, &high, 1 << 10, meter)?;
        let degree = 0.into();
        let split_at = None;
        let whole =
            Piece { start: 0, degree, sign: 1, multiplier: 0, factors: 0, inherited: 0, split_at };
        Ok(Self {
            packed,
            variables: by_guard,
            pieces: meter.collect([whole].into_iter())?,
            multipliers: meter.collect(one().into_iter())?,
            total,
            shortcuts: Sum::new(weights.cutoff),
            shortcut_after,
            min_shortcut_after: shortcut_after,
            pivot_rule: PivotRule::new(words, generators.len(), meter)?,
            scratch: meter.filled(2 * words, 0)?,
            unspent_work: 0,
        })
    }

    pub fn resume(
        &mut self,
        shortcut: &Shortcut<'_, D>,
        meter: &Meter,
    ) -> Result<Terms<D, Integer>> {
        // With degrees past 64 bits their arithmetic dominates, so one copy of the loop is enough.
        if const { size_of::<D>() > size_of::<i64>() } {
            self.run::<0>(shortcut, meter)?;
        } else {
            by_words!(self.packed.fields.words, self.run(shortcut, meter))?;
        }
        for (degree, coefficient) in widened(self.total.take(meter)?, meter)? {
            self.shortcuts.add(degree, coefficient, meter)?;
        }
        self.shortcuts.take(meter)
    }

    fn run<const W: usize>(&mut self, shortcut: &Shortcut<'_, D>, meter: &Meter) -> Result<()> {
        let words = self.packed.fields.words::<W>();
        while let Some(piece) = self.pieces.last() {
            meter.work.spend(std::mem::take(&mut self.unspent_work))?;
            self.total.limit_unsorted(meter)?;
            let first = piece.start + words;
            let last_part = piece.split_at.map_or(0, |at| meter.work.done() - at);
            if last_part < self.shortcut_after
                || !self.try_shortcut(shortcut, last_part / 8, meter)?
            {
                self.factor_out_coprime::<W>(first, meter)?;
                if self.packed.rows.len() > first {
                    let Packed { fields, rows, .. } = &mut self.packed;
                    self.unspent_work +=
                        self.pivot_rule.choose::<W>(*fields, &mut rows[first..], &mut self.scratch);
                    self.split::<W>(first, meter)?;
                    continue;
                }
                let piece = &self.pieces[self.pieces.len() - 1];
                let multiplier = &self.multipliers[piece.multiplier..];
                self.unspent_work +=
                    self.total.add_multiple(multiplier, (&piece.degree, &piece.sign), meter)?;
            }
            let piece = self.pieces.pop().expect("a piece is open");
            self.packed.rows.truncate(piece.start);
            self.multipliers.truncate(piece.inherited);
        }
        Ok(())
    }

    /// The degree of a row, over a base.
    #[inline(always)]
    fn degree_over(&self, row: &[u64], base: &[u64]) -> Result<D> {
        let fields = self.packed.fields;
        let mut degree = D::from(0);
        for guard in bits(row.iter().map(|&word| fields.above(word, 0))) {
            let (variable, weight) = &self.variables[guard];
            let column = &self.packed.exponents[*variable];
            let exponent = column[fields.get(row, guard)] - column[fields.get(base, guard)];
            degree = degree.add(&weight.scaled(exponent)?)?;
        }
        Ok(degree)
    }

    /// Turns each generator that shares no variable with another into a factor `1 - t^d`.
    #[inline(always)]
    fn factor_out_coprime<const W: usize>(&mut self, first: usize, meter: &Meter) -> Result<()> {
        let fields = self.packed.fields;
        let words = fields.words::<W>();
        let (once, twice) = self.scratch[..2 * words].split_at_mut(words);
        once.fill(0);
        twice.fill(0);
        for row in self.packed.rows[first..].chunks_exact(words) {
            for word in 0..words {
                twice[word] |= once[word] & fields.above(row[word], 0);
                once[word] |= fields.above(row[word], 0);
            }
        }
        self.unspent_work += 30 + 2 * (self.packed.rows.len() - first);
        let top = self.pieces.len() - 1;
        for at in (first..self.packed.rows.len()).step_by(words).rev() {
            let rows = &self.packed.rows;
            let twice = &self.scratch[words..2 * words];
            let row = &rows[at..at + words];
            let is_shared = row.iter().zip(twice).any(|(&r, &t)| fields.under(t) & r != 0);
            if is_shared || self.pieces[top].factors == MAX_FACTORS {
                continue;
            }
            let degree = self.degree_over(row, &rows[first - words..first])?;
            let piece = &mut self.pieces[top];
            let end = self.multipliers.len();
            let price = degree.price().max(self.multipliers[end - 1].0.price());
            let work = 4 * price * (end - piece.multiplier);
            if work > MAX_FACTOR_WORK {
                break;
            }
            append_with_factor(&mut self.multipliers, piece.multiplier, &degree, meter)?;
            (piece.multiplier, piece.factors) = (end, piece.factors + 1);
            let last = self.packed.rows.len() - words;
            self.packed.rows.copy_within(last.., at);
            self.packed.rows.truncate(last);
            meter.work.spend(20 + work)?;
        }
        Ok(())
    }

    /// Opens the piece of the colon by the pivot, and leaves the other piece under it.
    #[inline(always)]
    fn split<const W: usize>(&mut self, first: usize, meter: &Meter) -> Result<()> {
        let fields = self.packed.fields;
        let words = fields.words::<W>();
        let pivot = &self.scratch[..words];
        let step = self.degree_over(pivot, &self.packed.rows[first - words..first])?;
        let rows = &mut self.packed.rows;
        let is_generator = rows[rows.len() - words..] == *pivot;
        let end = rows.len() - usize::from(is_generator) * words;
        meter.resize(rows, 2 * end - first + words, 0)?;
        let (below, colon) = rows.split_at_mut(end);
        let (base, generators) = below[first - words..].split_at_mut(words);
        let (new_base, colon) = colon.split_at_mut(words);
        (0..words).for_each(|word| new_base[word] = fields.max(base[word], pivot[word]));
        let (len, comparisons) = packed_colon(fields, words, generators, pivot, colon);
        self.unspent_work += 40 + comparisons;
        let mut start = end;
        if !is_generator {
            start = first;
            for at in (first..end).step_by(words) {
                if !fields.divides(pivot, &rows[at..at + words]) {
                    (0..words).for_each(|word| rows[start + word] = rows[at + word]);
                    start += words;
                }
            }
            rows[start..start + words].copy_from_slice(pivot);
            start += words;
            rows.copy_within(end..end + words + len, start);
        }
        let piece = self.pieces.last_mut().expect("a piece is open");
        piece.split_at = Some(meter.work.done());
        let degree = piece.degree.add(&step)?;
        if self.total.drops(&degree) {
            rows.truncate(start);
            return Ok(());
        }
        rows.truncate(start + words + len);
        let sign = if is_generator { -piece.sign } else { piece.sign };
        let inherited = self.multipliers.len();
        let colon = Piece { start, degree, sign, inherited, split_at: None, ..*piece };
        meter.push(&mut self.pieces, colon)
    }

    /// Each failure doubles `shortcut_after`, so failures cost a fraction of the whole.
    #[cold]
    fn try_shortcut(&mut self, solve: &Shortcut<'_, D>, work: u64, meter: &Meter) -> Result<bool> {
        let packed = &self.packed;
        let top = self.pieces.len() - 1;
        self.pieces[top].split_at = None;
        let piece = &self.pieces[top];
        let outcome = meter.scope(|| {
            let mut rows = packed.rows[piece.start..].chunks_exact(packed.fields.words);
            let base = rows.next().expect("a piece has a base");
            let mut generators = Table::new(packed.guards.len());
            for row in rows {
                let exps = packed.unpack(row).zip(packed.unpack(base));
                generators.push(exps.map(|(e, base)| (e - base).max(0)), meter)?;
            }
            solve(&generators, work)
        });
        let terms = match outcome {
            Ok(Some(terms)) => meter.adopt(terms),
            Ok(None) | Err(Error::MemoryLimit | Error::WorkLimit) => {
                self.shortcut_after = self.shortcut_after.saturating_mul(2);
                return meter.work.check_deadline().map(|()| false);
            }
            Err(error) => return Err(error),
        };
        self.shortcut_after = self.min_shortcut_after.max(self.shortcut_after / 2);
        for (degree, coefficient) in &self.multipliers[piece.multiplier..] {
            let by = (degree.add(&piece.degree)?, (coefficient * piece.sign).exact()?);
            self.unspent_work += self.shortcuts.add_multiple(&terms, (&by.0, &by.1), meter)?;
        }
        Ok(true)
    }
}
