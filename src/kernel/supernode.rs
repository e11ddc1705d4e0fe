//! Adding multiples of several rows that have the same columns, a *supernode*, to sixteen dense rows.
//!
//! The products of one column add up in registers, so its sums are loaded, reduced and stored once for all the
//! rows. Multipliers are centred around zero, which leaves room for more products before a correction.
//!
//! Modulo a prime below 2^16, one instruction multiplies two rows' entries as halves of an integer. The sums
//! wrap, and the sums of their top bytes tell how often. Modulo a larger prime the sums have 64 bits, and
//! Montgomery's reduction takes them back to 32.

use super::residues::Residues;
use super::simd::{Cpu, INTS, Simd, Vector, prefetch, with_simd};
use crate::base::prime::Prime;

/// With more rows, their coefficients would be too many streams for the cache.
pub(crate) const SUPERNODE_ROWS: usize = 32;

/// The bits below an integer's top byte.
const LOW_BITS: u32 = 24;

/// Sums of 64 bits: those of the even lanes, and those of the odd ones.
type Words = [Vector; 2];

/// The constants of one prime, and the multipliers of the rows at hand.
pub(crate) struct SupernodeKernel {
    cpu: Cpu,
    prime: Prime,
    /// Sixteen residues for each row, which the caller sets.
    pub multipliers: [Vector; SUPERNODE_ROWS],
    is_small: bool,
    /// How many products, or pairs of them for a small prime, fit into a sum between two corrections.
    room: usize,
    /// How many products fit before Montgomery's reduction.
    last_room: usize,
    /// The residue of 2^32 around zero. For a small prime, what turns 2^`LOW_BITS` into its residue.
    carry: i32,
    /// The inverse of minus the prime, modulo 2^32.
    inverse: u32,
    /// The even and the odd lanes of each row's multipliers. For a small prime, the multipliers of two rows,
    /// and sixteen of their coefficients.
    operands: [[Vector; 2]; SUPERNODE_ROWS],
}

impl SupernodeKernel {
    pub fn new(cpu: Cpu, prime: Prime) -> Self {
        let p = i64::from(prime.value);
        let is_small = p < 1 << 16;
        let (carry, room, last_room) = if is_small {
            ((1 << LOW_BITS) % p - (1 << LOW_BITS), i64::from(i32::MAX) / (2 * (p / 2).pow(2)), 0)
        } else {
            let carry = (i64::from(prime.word_residue) + p / 2) % p - p / 2;
            let free = i64::MAX - (carry.abs() << 31) - (1 << 32);
            (carry, free / (p / 2 * p), (free - (p << 31)) / (p / 2 * p))
        };
        // Each of Newton's steps doubles the correct bits, of which an odd number starts with three.
        let step = |x: u32, _| x.wrapping_mul(2u32.wrapping_sub(x.wrapping_mul(prime.value)));
        Self {
            cpu,
            prime,
            multipliers: Default::default(),
            is_small,
            room: room.min(SUPERNODE_ROWS as i64) as usize,
            last_room: last_room.min(SUPERNODE_ROWS as i64) as usize,
            carry: carry as i32,
            inverse: (0..4).fold(prime.value, step).wrapping_neg(),
            operands: Default::default(),
        }
    }

    /// Adds the multiples of the rows in these columns, which differ. A row's coefficients may go on past them.
    #[inline(never)]
    pub fn add_multiples(&mut self, sums: &mut [Vector], columns: &[u32], rows: &[&[u32]]) {
        let prime = self.prime;
        if let [row] = rows {
            let multipliers = self.multipliers[0];
            with_simd!(self.cpu, simd => Residues { simd, prime }.add_multiples(sums, multipliers, columns, row));
        } else if self.is_small {
            with_simd!(self.cpu, simd => self.add_all_by_halves(Residues { simd, prime }, sums, columns, rows));
        } else {
            with_simd!(self.cpu, simd => self.add_all_by_words(Residues { simd, prime }, sums, columns, rows));
        }
    }

    #[inline(always)]
    fn add_all_by_halves<S: Simd>(
        &mut self,
        residues: Residues<S>,
        sums: &mut [Vector],
        columns: &[u32],
        rows: &[&[u32]],
    ) {
        let pairs = rows.len().div_ceil(2);
        for (operands, pair) in
            self.operands.iter_mut().zip(self.multipliers[..rows.len()].chunks(2))
        {
            let high = pair.get(1).copied().unwrap_or_default();
            operands[0] = halves(residues.simd, residues.centred(pair[0]), residues.centred(high));
        }
        let simd = residues.simd;
        for (start, chunk) in (0..).step_by(INTS).zip(columns.chunks(INTS)) {
            self.pair_coefficients(residues, rows, start);
            let mut at = 0;
            while let Some(&[a, b, c, d]) = chunk[at..].first_chunk() {
                prefetch_sums(sums, columns, start + at);
                if S::HAS_WIDE_REGISTERS {
                    self.add_by_halves(simd, sums, [a, b, c, d], pairs, at);
                } else {
                    self.add_by_halves(simd, sums, [a, b], pairs, at);
                    self.add_by_halves(simd, sums, [c, d], pairs, at + 2);
                }
                at += 4;
            }
            for (at, &column) in (at..).zip(&chunk[at..]) {
                self.add_by_halves(simd, sums, [column], pairs, at);
            }
        }
    }

    #[inline(always)]
    fn add_all_by_words<S: Simd>(
        &mut self,
        residues: Residues<S>,
        sums: &mut [Vector],
        columns: &[u32],
        rows: &[&[u32]],
    ) {
        // Montgomery's reduction divides by 2^32, so the multipliers are multiplied by it.
        for (operands, &values) in self.operands.iter_mut().zip(&self.multipliers[..rows.len()]) {
            let multipliers = residues.multipliers(values);
            let scaled =
                residues.multiply_add(Vector::default(), &multipliers, residues.prime.word_residue);
            let scaled = residues.centred(scaled);
            *operands = [scaled, residues.simd.high_halves(scaled)];
        }
        let mut at = 0;
        while let Some(&[a, b, c, d]) = columns[at..].first_chunk() {
            // The rows are more streams than the processor follows unaided.
            if at % INTS == 0 {
                rows.iter()
                    .for_each(|row| prefetch(row.as_ptr().wrapping_add(at + 2 * INTS).cast()));
            }
            prefetch_sums(sums, columns, at);
            if S::HAS_WIDE_REGISTERS {
                self.add_by_words(residues, sums, [a, b, c, d], rows, at);
            } else {
                self.add_by_words(residues, sums, [a, b], rows, at);
                self.add_by_words(residues, sums, [c, d], rows, at + 2);
            }
            at += 4;
        }
        for (at, &column) in (at..).zip(&columns[at..]) {
            self.add_by_words(residues, sums, [column], rows, at);
        }
    }

    /// Joins sixteen coefficients of each two rows.
    #[inline(always)]
    fn pair_coefficients<S: Simd>(&mut self, residues: Residues<S>, rows: &[&[u32]], start: usize) {
        for (operands, pair) in self.operands.iter_mut().zip(rows.chunks(2)) {
            let low = residues.centred(padded(&pair[0][start..]));
            let high = residues.centred(padded(&pair[pair.len() - 1][start..]));
            operands[1] = halves(residues.simd, low, high);
        }
    }

    #[inline(always)]
    fn add_by_halves<S: Simd, const N: usize>(
        &self,
        simd: S,
        sums: &mut [Vector],
        columns: [u32; N],
        pairs: usize,
        at: usize,
    ) {
        let mut wrapped = [Vector::default(); N];
        let mut tops = wrapped;
        for n in 0..N {
            wrapped[n] = sums[columns[n] as usize];
            tops[n] = simd.shift_down(wrapped[n], LOW_BITS);
        }
        let mut rest = &self.operands[..pairs];
        while let [[multipliers, coefficients], others @ ..] = rest {
            let mut run = wrapped;
            for (n, sum) in run.iter_mut().enumerate() {
                *sum = simd.multiply_halves(*multipliers, coefficients.0[(at + n) % INTS]);
            }
            let (taken, left) = others.split_at(others.len().min(self.room - 1));
            for [multipliers, coefficients] in taken {
                for (n, sum) in run.iter_mut().enumerate() {
                    let factors = coefficients.0[(at + n) % INTS];
                    *sum = simd.add(*sum, simd.multiply_halves(*multipliers, factors));
                }
            }
            for n in 0..N {
                wrapped[n] = simd.add(wrapped[n], run[n]);
                tops[n] = simd.add(tops[n], simd.shift_down(run[n], LOW_BITS));
            }
            rest = left;
        }
        for n in 0..N {
            let carried = simd.multiply_low(tops[n], self.carry as u32);
            sums[columns[n] as usize] = simd.add(wrapped[n], carried);
        }
    }

    #[inline(always)]
    fn add_by_words<S: Simd, const N: usize>(
        &self,
        residues: Residues<S>,
        sums: &mut [Vector],
        columns: [u32; N],
        rows: &[&[u32]],
        at: usize,
    ) {
        let simd = residues.simd;
        let mut words = [Words::default(); N];
        for n in 0..N {
            let old = sums[columns[n] as usize];
            words[n] = add_products(simd, words[n], &[old, simd.high_halves(old)], self.carry);
        }
        let mut done = 0;
        loop {
            let end = rows.len().min(done + self.room);
            for (multipliers, row) in self.operands[done..end].iter().zip(&rows[done..end]) {
                let coefficients = &row[at..at + N];
                for n in 0..N {
                    words[n] = add_products(simd, words[n], multipliers, coefficients[n] as i32);
                }
            }
            if rows.len() - done <= self.last_room {
                break;
            }
            for [even, odd] in &mut words {
                (*even, *odd) = (self.folded(simd, *even), self.folded(simd, *odd));
            }
            done = end;
        }
        for n in 0..N {
            let [even, odd] = words[n];
            let even = simd.high_halves(self.with_zero_low_halves(residues, even));
            sums[columns[n] as usize] = simd.or(even, self.with_zero_low_halves(residues, odd));
        }
    }

    /// Smaller words with the same residues.
    #[inline(always)]
    fn folded<S: Simd>(&self, simd: S, words: Vector) -> Vector {
        const LOW_HALVES: Vector = Vector([-1, 0, -1, 0, -1, 0, -1, 0, -1, 0, -1, 0, -1, 0, -1, 0]);
        simd.add_low_products(simd.and(words, LOW_HALVES), simd.high_halves(words), self.carry)
    }

    /// Montgomery's step, which adds multiples of the prime.
    #[inline(always)]
    fn with_zero_low_halves<S: Simd>(&self, residues: Residues<S>, words: Vector) -> Vector {
        let quotients = residues.simd.multiply_low(words, self.inverse);
        residues.simd.add_low_products(words, quotients, residues.prime.value as i32)
    }
}

/// Asks for the sums of four columns that come a little after this place.
#[inline(always)]
fn prefetch_sums(sums: &[Vector], columns: &[u32], at: usize) {
    if let Some(ahead) = columns.get(at + INTS..).and_then(<[u32]>::first_chunk::<4>) {
        for &column in ahead {
            prefetch(sums.as_ptr().wrapping_add(column as usize).cast());
        }
    }
}

#[inline(always)]
fn add_products<S: Simd>(simd: S, [even, odd]: Words, lanes: &[Vector; 2], factor: i32) -> Words {
    [simd.add_low_products(even, lanes[0], factor), simd.add_low_products(odd, lanes[1], factor)]
}

/// Integers with these as their low and their high 16 bits.
#[inline(always)]
fn halves<S: Simd>(simd: S, low: Vector, high: Vector) -> Vector {
    simd.or(simd.and(low, Vector::splat(0xffff)), simd.add_and_shift(high, Vector::default(), 16))
}

/// The first sixteen coefficients, with zeros where there are fewer.
#[inline(always)]
fn padded(coefficients: &[u32]) -> Vector {
    if coefficients.len() >= INTS {
        prefetch(coefficients.as_ptr().wrapping_add(2 * INTS).cast());
        return Vector::load(coefficients);
    }
    let mut padded = [0; INTS];
    padded[..coefficients.len()].copy_from_slice(coefficients);
    Vector::load(&padded)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each is at an end of a range with one amount of room, or leaves a large carry.
    const PRIMES: [u32; 12] = [
        2,
        3,
        251,
        32749,
        43691,
        46337,
        65521,
        65537,
        (1 << 30) + 3,
        1_227_133_519,
        1_717_986_917,
        (1 << 31) - 1,
    ];

    #[test]
    fn sums_keep_their_residues_on_every_unit() {
        let mut rng = fastrand::Rng::with_seed(48);
        for (cpu, p) in Cpu::all().into_iter().flat_map(|cpu| PRIMES.map(|p| (cpu, p))) {
            let prime = Prime::new(p.into()).unwrap();
            let wide = i128::from(p);
            // This undoes the kernel's scaling, so that the extremes are what it multiplies.
            let scale = if p < 1 << 16 { 1 } else { prime.inverse(prime.word_residue) };
            for (height, kind) in
                (1..=SUPERNODE_ROWS).flat_map(|height| (0..5).map(move |kind| (height, kind)))
            {
                // The first four kinds have only the greatest products, all with one sign.
                let mut draw = |extremes: [u32; 4]| {
                    extremes.get(kind).copied().unwrap_or_else(|| rng.u32(..p))
                };
                let (half, width) = (p / 2, [1, 5, 16, 39][height % 4]);
                let multipliers = Vec::from_iter((0..height).map(|_| {
                    [0; INTS].map(|_| {
                        prime.multiply(draw([half, p - half, half, p - half]), scale) as i32
                    })
                }));
                let rows =
                    Vec::from_iter((0..height).map(|_| {
                        Vec::from_iter((0..width).map(|_| draw([half, half, p - 1, p - 1])))
                    }));
                let start =
                    Vector([0; INTS].map(|_| [i32::MIN, i32::MAX, rng.i32(..)][rng.usize(..3)]));
                let mut sums = vec![start; width];
                let mut kernel = SupernodeKernel::new(cpu, prime);
                kernel
                    .multipliers
                    .iter_mut()
                    .zip(&multipliers)
                    .for_each(|(slot, &values)| *slot = Vector(values));
                let slices = Vec::from_iter(rows.iter().map(Vec::as_slice));
                kernel.add_multiples(&mut sums, &Vec::from_iter(0..width as u32), &slices);
                for (column, lane) in
                    (0..width).flat_map(|column| (0..INTS).map(move |lane| (column, lane)))
                {
                    let product = |row: usize| {
                        i128::from(multipliers[row][lane]) * i128::from(rows[row][column])
                    };
                    let exact = i128::from(start.0[lane]) + (0..height).map(product).sum::<i128>();
                    assert_eq!(
                        (exact - i128::from(sums[column].0[lane])) % wide,
                        0,
                        "{cpu:?}, {p}, {height}"
                    );
                }
            }
        }
    }
}
