//! From the images of polynomials at many primes to their rational coefficients.
//!
//! The polynomials are lifted in order, each as soon as the primes allow. Its denominator comes from random
//! combinations of its coefficients, and mostly is nearly that of the polynomial before it. The numerators are then
//! the remainders themselves, so they need only their own number of bits, and no gcd.

use super::fractions::Fractions;
use super::lattice::{Lattice, NUMBERS};
use super::natural::{Natural, Naturals, QUOTIENT_BITS, bits, trimmed};
use super::remaindering::{AT_ONCE, Remaindering};
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::prime::Prime;
use crate::kernel::{Crew, Field};
use crate::solver::sharing::share;

/// Less work on one polynomial ends before a thread has started.
const MIN_WORK_FOR_THREADS: usize = crate::base::threshold(1 << 17);

/// The coefficients of each polynomial at one prime.
pub(super) type Image = Vec<Vec<u32>>;

pub(super) struct Lifting<'a> {
    remaindering: Remaindering,
    /// The coefficients of the lifted polynomials have been freed.
    images: Vec<Image>,
    pub lifted: Vec<Fractions>,
    /// For the next polynomial.
    lattice: Option<Lattice>,
    /// The bits beyond the least by which a number must fall short of the modulus to count as no accident.
    extra_margin: usize,
    crew: &'a Crew,
    meter: &'a Meter,
}

impl<'a> Lifting<'a> {
    pub fn new(extra_margin: usize, crew: &'a Crew, meter: &'a Meter) -> Result<Self> {
        let remaindering = Remaindering::new(meter)?;
        Ok(Self {
            remaindering,
            images: Vec::new(),
            lifted: Vec::new(),
            lattice: None,
            extra_margin,
            crew,
            meter,
        })
    }

    pub fn prime_count(&self) -> usize {
        self.images.len()
    }

    pub fn push(&mut self, prime: Prime, mut image: Image) -> Result<()> {
        image[..self.lifted.len()]
            .iter_mut()
            .for_each(|done| self.meter.discard(std::mem::take(done)));
        self.meter.push(&mut self.images, image)?;
        self.remaindering.push(prime, self.meter)
    }

    /// Lifts what the primes so far allow, and tells whether that is all. A lattice takes about 0.1 ms for each
    /// prime and polynomial, and saves up to 5 primes in 12.
    pub fn advance(&mut self, uses_lattice: bool) -> Result<bool> {
        while self.lifted.len() < self.images[0].len() {
            let mut fractions = self.meter.scope(|| self.by_continued_fractions())?;
            if fractions.is_none() && uses_lattice {
                fractions = self.by_lattice()?;
            }
            let Some(fractions) = fractions else { return Ok(false) };
            self.meter.discard(self.lattice.take());
            for image in &mut self.images {
                self.meter.discard(std::mem::take(&mut image[self.lifted.len()]));
            }
            self.meter.push(&mut self.lifted, fractions)?;
        }
        Ok(true)
    }

    /// The next polynomial's coefficients at a prime.
    fn residues(&self, prime: usize) -> &[u32] {
        &self.images[prime][self.lifted.len()]
    }

    /// A continued fraction has a quotient for every two bits, and each may be large by accident.
    fn margin(&self) -> usize {
        QUOTIENT_BITS + bits(&self.remaindering.modulus).ilog2() as usize + self.extra_margin
    }

    /// A combination of the next polynomial's coefficients with small random factors, at the primes from `first` on.
    fn combination(&self, seed: usize, first: usize) -> Result<Vec<u32>> {
        let mut rng = fastrand::Rng::with_seed((seed + NUMBERS * self.extra_margin) as u64);
        let factors =
            self.meter.adopt(self.meter.collect(self.residues(0).iter().map(|_| rng.u32(1..16)))?);
        self.meter.work.spend(factors.len() * (4 + (self.prime_count() - first) / 8))?;
        let primes = &self.remaindering.primes;
        self.meter.collect(
            (first..primes.len()).map(|at| Field::new(primes[at]).dot(&factors, self.residues(at))),
        )
    }

    fn by_continued_fractions(&self) -> Result<Option<Fractions>> {
        let (meter, naturals) = (self.meter, Naturals(self.meter));
        let combination = self.combination(0, 0)?;
        let scaled = |multiplier: &[u64]| {
            let factors = meter.adopt(self.remaindering.factors(multiplier, meter)?);
            let mut sums = meter.scratch(2 * self.remaindering.width(), 0)?;
            self.remaindering.build(
                &factors,
                &|prime| &combination[prime..=prime],
                &mut sums,
                &|work| meter.work.spend(work),
            )?;
            naturals.copy(&sums[self.remaindering.width()..])
        };
        let before = self
            .lifted
            .last()
            .map(|fractions| &fractions.denominator[..])
            .filter(|&words| words != [1]);
        for known in before.into_iter().chain([&[1][..]]) {
            let Some(missing) =
                naturals.denominator(&scaled(known)?, &self.remaindering.modulus, self.margin())?
            else {
                continue;
            };
            let multiple = naturals.product(known, &missing)?;
            let excess = naturals.gcd(known, &scaled(&multiple)?)?;
            let [denominator, _] = naturals.divide(&multiple, &excess)?;
            if let Some(fractions) = self.over(denominator)? {
                return Ok(Some(fractions));
            }
        }
        Ok(None)
    }

    fn by_lattice(&mut self) -> Result<Option<Fractions>> {
        let meter = self.meter;
        let mut lattice = self.lattice.take().map_or_else(|| Lattice::new(meter), Ok)?;
        let first = lattice.primes;
        let mut combinations = meter.adopt(meter.with_capacity(NUMBERS)?);
        for seed in 0..NUMBERS {
            combinations.push(self.combination(seed, first)?);
        }
        for (at, &prime) in self.remaindering.primes[first..].iter().enumerate() {
            if !lattice.has_ended() {
                lattice.push(
                    prime,
                    std::array::from_fn(|number| combinations[number][at]),
                    meter,
                )?;
            }
        }
        let lattice = self.lattice.insert(lattice);
        let Some(denominator) = lattice.denominator(meter)? else { return Ok(None) };
        meter.scope(|| self.over(Naturals(meter).copy(&denominator)?))
    }

    /// The next polynomial, from a guess at its denominator. A numerator that comes out large tells a factor
    /// that is missing, or else that more primes are needed.
    fn over(&self, mut denominator: Natural<'a>) -> Result<Option<Fractions>> {
        let (meter, naturals, modulus) =
            (self.meter, Naturals(self.meter), &self.remaindering.modulus);
        let (count, width) = (self.residues(0).len(), self.remaindering.width());
        let is_large = |magnitude: &&[u64]| bits(magnitude) + self.margin() > bits(modulus);
        let mut sums = meter.scratch((count + count.div_ceil(AT_ONCE)) * width, 0)?;
        // The first few numerators show most faults.
        let mut wanted = count.min(AT_ONCE);
        let mut is_mended = false;
        while !is_large(&&denominator[..]) {
            let signs = meter.adopt(self.numerators(&denominator, wanted, &mut sums)?);
            let magnitudes = |count: usize| {
                let groups = sums.chunks((AT_ONCE + 1) * width);
                groups.flat_map(|group| group.chunks(width).skip(1).map(trimmed)).take(count)
            };
            if let Some(large) = magnitudes(wanted).find(is_large) {
                let Some(missing) = naturals.denominator(large, modulus, self.margin())? else {
                    break;
                };
                denominator = naturals.product(&denominator, &missing)?;
                is_mended = true;
                continue;
            }
            if std::mem::replace(&mut wanted, count) < count {
                continue;
            }
            let mut fractions = Fractions {
                sizes: meter.with_capacity(count)?,
                words: meter.with_capacity(magnitudes(count).map(<[u64]>::len).sum())?,
                denominator: meter.copied(&denominator)?,
            };
            for (at, magnitude) in magnitudes(count).enumerate() {
                let size = i32::try_from(magnitude.len()).map_err(|_| Error::CountOverflow)?;
                fractions.sizes.push(if signs[at / AT_ONCE] >> (at % AT_ONCE) & 1 == 1 {
                    -size
                } else {
                    size
                });
                fractions.words.extend_from_slice(magnitude);
            }
            // Mending also succeeds on a wrong guess or an unlucky prime, which then divides every numerator.
            if is_mended {
                fractions.remove_content(meter)?;
            }
            return Ok(Some(fractions));
        }
        Ok(None)
    }

    /// Builds the first `count` coefficients times the denominator, in groups. Returns the signs of each group.
    fn numerators(&self, denominator: &[u64], count: usize, sums: &mut [u64]) -> Result<Vec<u32>> {
        let Self { remaindering, images, meter, .. } = self;
        let (factors, width) =
            (meter.adopt(remaindering.factors(denominator, meter)?), remaindering.width());
        let groups = sums.chunks_mut((AT_ONCE + 1) * width).take(count.div_ceil(AT_ONCE));
        let mut groups = meter.collect(groups.map(|group| (group, 0)))?;
        let is_long = count * width * width >= MIN_WORK_FOR_THREADS;
        let (polynomial, factors) = (self.lifted.len(), &factors[..]);
        share(
            groups.iter_mut().enumerate(),
            (self.crew, self.crew.threads_for(if is_long { count.div_ceil(AT_ONCE) } else { 1 })),
            |(number, (group, signs)), account| {
                group.fill(0);
                *signs = remaindering.build(
                    factors,
                    &|prime| &images[prime][polynomial][number * AT_ONCE..],
                    group,
                    &|work| account.spend(work),
                )?;
                Ok(())
            },
            meter,
        )?;
        meter.collect(groups.iter().map(|group| group.1))
    }
}

#[cfg(test)]
mod tests {
    use super::super::primes::Primes;
    use super::*;

    #[test]
    fn a_wrong_guess_or_image_leaves_no_common_factor() {
        let (meter, crew) = (&Meter::new(usize::MAX), &Crew::new(1));
        let (mut lifting, mut primes) = (Lifting::new(0, crew, meter).unwrap(), Primes::new(0));
        for number in 0..9 {
            let prime = primes.next(meter).unwrap();
            let numerators = [12, 0, if number == 3 { 8 } else { 9 }, 10];
            let image = numerators.map(|n| prime.multiply(n, prime.inverse(12)));
            lifting.push(prime, vec![image.to_vec()]).unwrap();
        }
        for guess in [1, 4, 12, 35, 2 * 1_000_003, u64::MAX] {
            let found = lifting.over(Naturals(meter).copy(&[guess]).unwrap()).unwrap().unwrap();
            assert_eq!((found.denominator, found.words), (vec![12], vec![12, 9, 10]), "{guess}");
        }
    }
}
