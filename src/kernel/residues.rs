//! Sixteen residues modulo a prime at once, each in 32 bits.
//!
//! Products use Shoup's method. Beside a multiplier m lies an estimate of m 2^32 / p, so one high
//! product gives the quotient of m c by p, or one less, and two low products give the remainder. Sums
//! are always reduced, so that sixteen rows take one cache line for each column.

use super::{Simd, Vector};
use crate::base::prime::Prime;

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

    #[inline(always)]
    pub fn multipliers(self, values: Vector) -> Multipliers {
        // The estimate is less than 1.5 too small, which leaves a remainder below 1.75 p.
        let whole = self.simd.multiply_low(values, (self.prime.reciprocal >> 32) as u32);
        let fraction = self.simd.multiply_high(values, self.prime.reciprocal as u32);
        Multipliers { values, quotients: self.simd.add(whole, fraction) }
    }

    /// `sums + multipliers * coefficient`
    #[inline(always)]
    pub fn multiply_add(self, sums: Vector, multipliers: &Multipliers, coefficient: u32) -> Vector {
        let simd = self.simd;
        let quotients = simd.multiply_high(multipliers.quotients, coefficient);
        let products = simd.multiply_low(multipliers.values, coefficient);
        let remainders = simd.subtract(products, simd.multiply_low(quotients, self.prime.value));
        self.reduce_once(simd.add(sums, self.reduce_once(remainders)))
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
        let multipliers = self.multipliers(multipliers);
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let sum = &mut sums[column as usize];
            *sum = self.multiply_add(*sum, &multipliers, coefficient);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{Cpu, with_simd};

    #[test]
    fn products_are_right_on_every_unit() {
        let mut rng = fastrand::Rng::with_seed(37);
        for cpu in Cpu::all() {
            for p in [2, 3, 251, 65521, (1 << 30) + 3, 1_431_655_777, (1 << 31) - 1] {
                let prime = Prime::new(p.into()).unwrap();
                let mut draw =
                    || [0, 1, p - 1, p - 2, p / 2, rng.u32(..p), rng.u32(..p)][rng.usize(..7)];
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
