//! The common denominator of several rational numbers, from fewer primes than each would need alone.
//!
//! The vectors (d, d x1, ..., d xk) modulo M form a lattice, in which the common denominator with the numerators is
//! the shortest vector once M^k passes their size to the power k + 1. Each prime cuts the lattice down by k
//! congruences. After each, the basis is reduced by LLL in floating point, which is exact enough since the basis
//! was reduced before. The vectors that become far longer than the others are dropped, until one is left.

use super::natural::{Natural, Naturals, combine, negate, residue};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::prime::Prime;

/// With so many numbers, the modulus needs 7/12 of the bits that one number needs.
pub(super) const NUMBERS: usize = 6;
const DIMENSION: usize = NUMBERS + 1;
/// The square of a ratio of lengths that chance gives less than once in 2^24 times.
const GAP: f64 = (1u64 << 26) as f64;
/// Lovász's condition. A weak reduction is enough to see a gap.
const DELTA: f64 = 0.75;
/// More steps than this show that rounding has spoilt a reduction.
const MAX_STEPS: usize = 5000;

/// A vector of the basis in floating point, with the combination of the earlier basis that gives it.
#[derive(Clone, Copy)]
struct Row {
    vector: [f64; DIMENSION],
    combination: [f64; DIMENSION],
}

impl Row {
    fn add(&mut self, factor: f64, other: &Self) {
        for at in 0..DIMENSION {
            self.vector[at] += factor * other.vector[at];
            self.combination[at] += factor * other.combination[at];
        }
    }
}

fn dot(a: &[f64; DIMENSION], b: &[f64; DIMENSION]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Reduces rows by LLL. Returns the squared length of each one's part that is orthogonal to the earlier ones.
fn reduce(rows: &mut [Row]) -> Option<[f64; DIMENSION]> {
    let (mut orthogonal, mut norms) = ([[0.0; DIMENSION]; DIMENSION], [0.0; DIMENSION]);
    let mut at = 0;
    for _ in 0..MAX_STEPS {
        if at == rows.len() {
            return Some(norms);
        }
        let mut last_share = 0.0;
        for earlier in (0..at).rev() {
            let share = dot(&rows[at].vector, &orthogonal[earlier]) / norms[earlier];
            let nearest = (share + 0.5f64.copysign(share)) as i64 as f64;
            if nearest != 0.0 {
                let other = rows[earlier];
                rows[at].add(-nearest, &other);
            }
            last_share = if earlier + 1 == at { share - nearest } else { last_share };
        }
        let mut part = rows[at].vector;
        for earlier in 0..at {
            let share = dot(&part, &orthogonal[earlier]) / norms[earlier];
            part.iter_mut()
                .zip(orthogonal[earlier])
                .for_each(|(value, other)| *value -= share * other);
        }
        (orthogonal[at], norms[at]) = (part, dot(&part, &part));
        if at > 0 && norms[at] < (DELTA - last_share * last_share) * norms[at - 1] {
            rows.swap(at - 1, at);
            at -= 1;
        } else {
            at += 1;
        }
    }
    None
}

pub(super) struct Lattice {
    /// The entries of the basis, row by row, each in `width` words of two's complement.
    entries: Vec<u64>,
    width: usize,
    /// The rows that are left. It is 0 once the search has failed.
    rank: usize,
    /// The primes that it has taken.
    pub primes: usize,
}

impl HeapBytes for Lattice {
    fn heap_bytes(&self) -> usize {
        self.entries.heap_bytes()
    }
}

impl Lattice {
    pub fn new(meter: &Meter) -> Result<Self> {
        let entries = meter
            .collect((0..DIMENSION * DIMENSION).map(|at| u64::from(at % (DIMENSION + 1) == 0)))?;
        Ok(Self { entries, width: 1, rank: DIMENSION, primes: 0 })
    }

    /// Whether more primes cannot change its answer.
    pub fn has_ended(&self) -> bool {
        self.rank <= 1
    }

    fn entry(&self, row: usize, column: usize) -> &[u64] {
        &self.entries[(row * DIMENSION + column) * self.width..][..self.width]
    }

    /// The denominator, if one vector is left.
    pub fn denominator<'a>(&self, meter: &'a Meter) -> Result<Option<Natural<'a>>> {
        let mut words = meter.adopt(meter.copied(self.entry(0, 0))?);
        if words[self.width - 1] >> 63 == 1 {
            negate(&mut words);
        }
        Ok(Some(Naturals(meter).copy(&words)?)
            .filter(|denominator| self.rank == 1 && !denominator.is_empty()))
    }

    /// Takes the numbers' residues at one more prime.
    pub fn push(&mut self, prime: Prime, residues: [u32; NUMBERS], meter: &Meter) -> Result<()> {
        self.primes += 1;
        let mut norms = None;
        for (number, &residue) in residues.iter().enumerate() {
            meter.work.spend(self.rank.pow(3) * (32 + 2 * self.width))?;
            let mut rows = self.constrained(prime, number + 1, residue);
            let rows = &mut rows[..self.rank];
            norms = reduce(rows).filter(|_| {
                rows.iter().flat_map(|row| row.combination).all(|factor| factor.abs() < 1e15)
            });
            if norms.is_none() {
                self.rank = 0;
                return Ok(());
            }
            self.transform(rows, meter)?;
        }
        let norms = &norms.unwrap_or_default()[..self.rank];
        let is_gap = |&kept: &usize| {
            norms[kept..].iter().all(|long| norms[..kept].iter().all(|short| *long > GAP * short))
        };
        self.rank = (1..self.rank).find(is_gap).unwrap_or(self.rank);
        Ok(())
    }

    /// A basis of the vectors whose entry in `column` is their first times `number`, modulo the prime.
    fn constrained(&self, prime: Prime, column: usize, number: u32) -> [Row; DIMENSION] {
        // What the sign bit takes away from the value of the words.
        let of_sign = (0..2 * self.width)
            .fold(prime.negate(1), |power, _| prime.multiply(power, prime.word_residue));
        let signed_residue = |words: &[u64]| {
            prime.multiply_add(residue(words, prime), of_sign, (words[self.width - 1] >> 63) as u32)
        };
        // The leading three words, on the scale of the second of them.
        let approximation = |words: &[u64]| {
            let mut leading = words.iter().rev().take(3);
            let top = leading.next().map_or(0, |&word| word as i64);
            let high = i128::from(top) << 64 | leading.next().map_or(0, |&word| i128::from(word));
            high as f64 + leading.next().map_or(0.0, |&word| word as f64 / 2f64.powi(64))
        };
        let mut rows = [Row { vector: [0.0; DIMENSION], combination: [0.0; DIMENSION] }; DIMENSION];
        let mut defects = [0; DIMENSION];
        for at in 0..self.rank {
            rows[at].vector = std::array::from_fn(|column| approximation(self.entry(at, column)));
            rows[at].combination[at] = 1.0;
            defects[at] = prime.multiply_add(
                signed_residue(self.entry(at, column)),
                prime.negate(number),
                signed_residue(self.entry(at, 0)),
            );
        }
        if let Some(first) = defects.iter().position(|&defect| defect != 0) {
            let (pivot, inverse) = (rows[first], prime.negate(prime.inverse(defects[first])));
            rows[first].add(f64::from(prime.value - 1), &pivot);
            for at in first + 1..self.rank {
                rows[at].add(prime.multiply(defects[at], inverse).into(), &pivot);
            }
        }
        rows
    }

    /// Replaces the basis by these combinations of it, in as few words as hold them all.
    fn transform(&mut self, rows: &[Row], meter: &Meter) -> Result<()> {
        let width = self.width + 1;
        let extension = |words: &[u64]| (words[words.len() - 1] as i64 >> 63) as u64;
        let mut wider = meter.scratch(self.rank * DIMENSION * width, 0)?;
        let mut old = meter.scratch(width, 0)?;
        for (earlier, column) in
            (0..self.rank).flat_map(|row| (0..DIMENSION).map(move |column| (row, column)))
        {
            old[..self.width].copy_from_slice(self.entry(earlier, column));
            old[self.width] = extension(self.entry(earlier, column));
            for (at, row) in rows.iter().enumerate() {
                combine(
                    &mut wider[(at * DIMENSION + column) * width..][..width],
                    1,
                    row.combination[earlier] as i64,
                    &old,
                );
            }
        }
        let needs_all =
            wider.chunks(width).any(|words| words[self.width] != extension(&words[..self.width]));
        self.width += usize::from(needs_all);
        self.entries.clear();
        wider
            .chunks(width)
            .try_for_each(|words| meter.extend(&mut self.entries, &words[..self.width]))
    }
}
