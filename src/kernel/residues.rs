//! Sixteen residues modulo a prime at once, each in 32 bits.
//!
//! A product is brought below 2^32 by Shoup's method, unless the prime is so small that it is already.
//! Beside a multiplier m lies an estimate of m 2^32 / p, so one high product gives the quotient of m c
//! by p, or one less, and two low products give the remainder.
//!
//! A *sum* is any signed integer that is congruent to its residue. It stays in 32 bits, so that sixteen
//! rows take one cache line for each column, and is reduced only when its value is needed.

use super::{INTS, Simd, Vector};
use crate::base::prime::Prime;

const HALF: usize = INTS / 2;

/// Residues that are about to be multiplied by many coefficients.
#[derive(Clone, Copy, Default)]
pub(crate) struct Multipliers {
    pub values: Vector,
    quotients: Vector,
}

/// The arithmetic of one prime on one vector unit.
#[derive(Clone, Copy)]
pub(crate) struct Residues<S> {
    pub simd: S,
    pub prime: Prime,
}

impl<S: Simd> Residues<S> {
    /// Reduces numbers below twice the prime.
    #[inline(always)]
    fn reduce_once(self, a: Vector) -> Vector {
        self.simd.min_unsigned(a, self.simd.subtract(a, Vector::splat(self.prime.value as i32)))
    }

    #[inline(always)]
    pub fn negate(self, a: Vector) -> Vector {
        self.reduce_once(self.simd.subtract(Vector::splat(self.prime.value as i32), a))
    }

    /// The integers of least magnitude with these residues.
    #[inline(always)]
    pub fn centred(self, a: Vector) -> Vector {
        let prime = self.prime.value as i32;
        self.simd.add_if_above(a, Vector::splat(-prime), a, Vector::splat(prime / 2))
    }

    #[inline(always)]
    pub fn multipliers(self, values: Vector) -> Multipliers {
        // The estimate is less than 1.5 too small, which leaves a remainder below 1.75 p.
        let whole = self.simd.multiply_low(values, (self.prime.reciprocal >> 32) as u32);
        let fraction = self.simd.multiply_high(values, self.prime.reciprocal as u32);
        Multipliers { values, quotients: self.simd.add(whole, fraction) }
    }

    /// Unsigned numbers below 1.75 p that are congruent to the products.
    #[inline(always)]
    fn remainders(self, multipliers: &Multipliers, coefficient: u32) -> Vector {
        let simd = self.simd;
        let quotients = simd.multiply_high(multipliers.quotients, coefficient);
        let products = simd.multiply_low(multipliers.values, coefficient);
        simd.subtract(products, simd.multiply_low(quotients, self.prime.value))
    }

    /// `residues + multipliers * coefficient`, reduced.
    #[inline(always)]
    pub fn multiply_add(
        self,
        residues: Vector,
        multipliers: &Multipliers,
        coefficient: u32,
    ) -> Vector {
        let products = self.reduce_once(self.remainders(multipliers, coefficient));
        self.reduce_once(self.simd.add(residues, products))
    }

    /// The residues of sums.
    #[inline(always)]
    pub fn reduce(self, sums: Vector) -> Vector {
        let Self { simd, prime } = self;
        // The greatest multiple of the prime up to 2^32 is at least 2^31, so it makes any sum positive.
        let multiple = Vector::splat(prime.word_residue.wrapping_neg() as i32);
        let unsigned = simd.add_if_above(sums, multiple, Vector::default(), sums);
        let quotients = simd.multiply_high(unsigned, (prime.reciprocal >> 32) as u32);
        self.reduce_once(simd.subtract(unsigned, simd.multiply_low(quotients, prime.value)))
    }

    /// Adds unsigned numbers of at most 2^32 - `word_residue` to sums.
    #[inline(always)]
    fn accumulate(self, sums: Vector, terms: Vector) -> Vector {
        let wrapped = self.simd.add(sums, terms);
        // A sum that falls has overflowed and lost 2^32, whose residue is given back.
        let lost = Vector::splat(self.prime.word_residue as i32);
        self.simd.add_if_above(wrapped, lost, sums, wrapped)
    }

    /// `sums + multipliers * coefficient`, as sums.
    #[inline(always)]
    pub fn add_product(self, sums: Vector, multipliers: &Multipliers, coefficient: u32) -> Vector {
        let products = if self.prime.value < 1 << 16 {
            self.simd.multiply_low(multipliers.values, coefficient)
        } else {
            self.remainders(multipliers, coefficient)
        };
        self.accumulate(sums, products)
    }

    /// Adds sixteen multiples of a sparse row to sixteen dense rows, which lie interleaved in `sums`.
    #[inline(always)]
    pub fn add_multiples(
        self,
        sums: &mut [Vector],
        multipliers: Vector,
        columns: &[u32],
        coefficients: &[u32],
    ) {
        let entries = columns.iter().zip(coefficients);
        if self.prime.value >= 1 << 16 {
            let multipliers = self.multipliers(multipliers);
            for (&column, &coefficient) in entries {
                let sum = &mut sums[column as usize];
                *sum = self.accumulate(*sum, self.remainders(&multipliers, coefficient));
            }
        } else if let Some(start) = only_half_in_use(self.simd.nonzero(multipliers)) {
            // The other half is never stored, so a unit with narrower registers does not compute it.
            let multipliers = half(&multipliers, start);
            for (&column, &coefficient) in entries {
                let sum = &mut sums[column as usize];
                let products = self.simd.multiply_low(multipliers, coefficient);
                let changed = self.accumulate(half(sum, start), products);
                sum.0[start..][..HALF].copy_from_slice(&changed.0[..HALF]);
            }
        } else {
            for (&column, &coefficient) in entries {
                let sum = &mut sums[column as usize];
                *sum = self.accumulate(*sum, self.simd.multiply_low(multipliers, coefficient));
            }
        }
    }
}

/// The first lane of the half that has all of these lanes, if one has.
#[inline(always)]
fn only_half_in_use(lanes: u16) -> Option<usize> {
    match lanes.to_le_bytes() {
        [_, 0] => Some(0),
        [0, _] => Some(HALF),
        _ => None,
    }
}

/// The half of a vector from this lane on, followed by zeros.
#[inline(always)]
fn half(vector: &Vector, start: usize) -> Vector {
    let mut half = Vector::default();
    half.0[..HALF].copy_from_slice(&vector.0[start..][..HALF]);
    half
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{Cpu, with_simd};

    const PRIMES: [u32; 8] = [2, 3, 251, 65521, 65537, (1 << 30) + 3, 1_431_655_777, (1 << 31) - 1];

    fn draw_residue(rng: &mut fastrand::Rng, p: u32) -> u32 {
        [0, 1, p - 1, p - 2, p / 2, rng.u32(..p), rng.u32(..p)][rng.usize(..7)]
    }

    #[test]
    fn sums_keep_their_residues_on_every_unit() {
        let mut rng = fastrand::Rng::with_seed(38);
        for (cpu, p) in Cpu::all().into_iter().flat_map(|cpu| PRIMES.map(|p| (cpu, p))) {
            let prime = Prime::new(p.into()).unwrap();
            for _ in 0..2000 {
                let start = [0; 16].map(|_| [i32::MIN, -1, i32::MAX, rng.i32(..)][rng.usize(..4)]);
                let mut values = [0; 16].map(|_| draw_residue(&mut rng, p) as i32);
                values[[0..0, 0..HALF, HALF..INTS][rng.usize(..3)].clone()].fill(0);
                let coefficient = draw_residue(&mut rng, p);
                let found = with_simd!(cpu, simd => {
                    let residues = Residues { simd, prime };
                    let mut sums = [Vector(start)];
                    residues.add_multiples(&mut sums, Vector(values), &[0], &[coefficient]);
                    residues.reduce(sums[0])
                });
                for lane in 0..16 {
                    let product = i64::from(values[lane]) * i64::from(coefficient);
                    let exact = (i64::from(start[lane]) + product).rem_euclid(p.into());
                    assert_eq!(i64::from(found.0[lane]), exact, "{cpu:?}, {p}");
                }
            }
        }
    }

    #[test]
    fn products_are_right_on_every_unit() {
        let mut rng = fastrand::Rng::with_seed(37);
        for cpu in Cpu::all() {
            for p in PRIMES {
                let prime = Prime::new(p.into()).unwrap();
                let mut draw = || draw_residue(&mut rng, p);
                for _ in 0..2000 {
                    let [sums, values] = [(); 2].map(|()| Vector([0; 16].map(|_| draw() as i32)));
                    let coefficient = draw();
                    let found = with_simd!(cpu, simd => {
                        let residues = Residues { simd, prime };
                        residues.multiply_add(sums, &residues.multipliers(values), coefficient)
                    });
                    for lane in 0..16 {
                        let exact =
                            sums.0[lane] as u64 + values.0[lane] as u64 * u64::from(coefficient);
                        assert_eq!(found.0[lane] as u64, exact % u64::from(p), "{cpu:?}, {p}");
                    }
                }
            }
        }
    }
}
