//! Dense vectors of residues modulo a prime: dot products, and adding a multiple of one to another.

use super::simd::{Cpu, INTS, Simd, Vector, with_simd};
use crate::base::prime::Prime;

/// The sum of the products of integers below 2^31, as far as the shorter slice goes.
pub(crate) fn exact_dot(cpu: Cpu, a: &[u32], b: &[u32]) -> u128 {
    let len = a.len().min(b.len());
    let (a, b) = (a[..len].chunks_exact(2 * INTS), b[..len].chunks_exact(2 * INTS));
    with_simd!(cpu, simd => {
        let rest = a.remainder().iter().zip(b.remainder()).map(|(&a, &b)| u64::from(a) * u64::from(b));
        let (mut wrapped, mut high) = rest.fold((0u64, 0u64), |(wrapped, high), product| {
            (wrapped.wrapping_add(product), high + (product >> 32))
        });
        // Four products fit a word. Their sums wrap, and the sums of their high halves tell how often.
        let (mut wrapped_lanes, mut high_lanes) = ([0u64; INTS / 2], [0u64; INTS / 2]);
        for (a, b) in a.zip(b) {
            let first = simd.multiply_pairs(Vector::load(a), Vector::load(b));
            let second = simd.multiply_pairs(Vector::load(&a[INTS..]), Vector::load(&b[INTS..]));
            for lane in 0..INTS / 2 {
                let sum = first[lane] + second[lane];
                wrapped_lanes[lane] = wrapped_lanes[lane].wrapping_add(sum);
                high_lanes[lane] += sum >> 32;
            }
        }
        for lane in 0..INTS / 2 {
            wrapped = wrapped.wrapping_add(wrapped_lanes[lane]);
            high += high_lanes[lane];
        }
        (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32))
    })
}

/// The arithmetic of one prime, on the best vector unit.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub prime: Prime,
    cpu: Cpu,
}

impl Field {
    pub fn new(prime: Prime) -> Self {
        Self { prime, cpu: Cpu::best() }
    }

    /// The dot product, as far as the shorter vector goes.
    pub fn dot(self, a: &[u32], b: &[u32]) -> u32 {
        self.prime.reduce_wide(exact_dot(self.cpu, a, b))
    }

    /// Adds `factor` times `row` to `sum`, as far as the shorter goes. The products are Shoup's.
    pub fn add_multiple(self, sum: &mut [u32], factor: u32, row: &[u32]) {
        let prime = self.prime.value;
        let quotient = ((u64::from(factor) << 32) / u64::from(prime)) as u32;
        let len = sum.len().min(row.len());
        let (sum, sum_rest) = sum[..len].split_at_mut(len / INTS * INTS);
        with_simd!(self.cpu, simd => {
            let primes = Vector::splat(prime as i32);
            for (sum, row) in sum.chunks_exact_mut(INTS).zip(row.chunks_exact(INTS)) {
                let row = Vector::load(row);
                let multiples = simd.multiply_low(simd.multiply_high(row, quotient), prime);
                let products = simd.subtract(simd.multiply_low(row, factor), multiples);
                let products = simd.min_unsigned(products, simd.subtract(products, primes));
                let sums = simd.add(Vector::load(sum), products);
                let sums = simd.min_unsigned(sums, simd.subtract(sums, primes));
                (0..INTS).for_each(|lane| sum[lane] = sums.0[lane] as u32);
            }
        });
        for (sum, &value) in sum_rest.iter_mut().zip(&row[len / INTS * INTS..]) {
            *sum = self.prime.multiply_add(*sum, factor, value);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_operations_are_right_on_every_unit() {
        let mut rng = fastrand::Rng::with_seed(46);
        for cpu in Cpu::all() {
            for (p, len) in [2, 65521, (1u64 << 31) - 1]
                .into_iter()
                .flat_map(|p| (0..150).map(move |len| (p, len)))
            {
                let field = Field { prime: Prime::new(p).unwrap(), cpu };
                let mut draw = || if len % 2 == 0 { p as u32 - 1 } else { rng.u32(..p as u32) };
                let [mut a, b] = [(); 2].map(|()| Vec::from_iter((0..len).map(|_| draw())));
                let pairs =
                    Vec::from_iter(a.iter().zip(&b).map(|(&a, &b)| (u64::from(a), u64::from(b))));
                let dot = pairs.iter().fold(0, |sum, (a, b)| (sum + a * b) % p);
                assert_eq!(u64::from(field.dot(&a, &b)), dot);
                let factor = draw();
                field.add_multiple(&mut a, factor, &b);
                let sums = pairs.iter().map(|(a, b)| ((a + u64::from(factor) * b) % p) as u32);
                assert!(a.into_iter().eq(sums));
            }
        }
    }
}
