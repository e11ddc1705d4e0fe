//! Padding the new rows of a matrix with zeros, so that those with nearly the same terms have the very same.
//!
//! In a dense system, the rows that one matrix gives have most of the standard monomials below their leading ones.
//! As a *family*, their multiples share their entries in later matrices, and reduce together.

use super::call::Call;
use super::polynomials::spread;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::solver::elimination::{ReducedRow, change_each};
use crate::solver::macaulay::{MacaulayMatrix, NO_ROW};

/// Shorter tails cost more to look up in a supernode than to multiply out.
const MIN_TAIL_LEN: usize = crate::base::threshold(128);

/// With fewer terms for each column of their matrix, rows seldom have the same ones unless they are padded.
const MIN_UNPADDED_DENSITY: usize = crate::base::threshold(64);

/// How many zeros a row may take.
#[derive(Clone, Copy)]
pub(super) enum Padding {
    /// A zero brings a column, and that a reducer. A signature run's matrices are what experiments count, so
    /// they stay as they are.
    None,
    /// One for three terms, since the row's multiples may have no supernode to share.
    Third,
}

impl Padding {
    fn most_zeros(self, terms: usize) -> usize {
        match self {
            Self::None => 0,
            Self::Third => terms / 3,
        }
    }
}

/// A row is only compared with so many of the latest families, which each have a bit in every column.
const OPEN_FAMILIES: usize = u32::BITS as usize;

/// The terms that tell quickly whether a row could be in a family.
const SAMPLE_LEN: usize = 16;

struct Family {
    /// The columns of all the tails, rising.
    columns: Vec<u32>,
    /// How many more columns all the members could take.
    room: usize,
    members: usize,
    padding: Padding,
}

impl HeapBytes for Family {
    fn heap_bytes(&self) -> usize {
        self.columns.heap_bytes()
    }
}

impl Family {
    fn after(&self, leading: u32) -> &[u32] {
        &self.columns[self.columns.partition_point(|&column| column <= leading)..]
    }

    /// Takes a row in, if that needs few enough zeros. `bit` is the family's in the `marks` of each column.
    fn admits(&mut self, row: &[u32], bit: u32, marks: &mut [u32], meter: &Meter) -> Result<bool> {
        let (tail, known) = (&row[1..], self.after(row[0]).len());
        let most = tail.len() + self.padding.most_zeros(tail.len());
        let is_missing = |column: &&u32| marks[**column as usize] & bit == 0;
        let sample = tail.iter().step_by(tail.len().div_ceil(SAMPLE_LEN));
        meter.work.spend(4 * SAMPLE_LEN)?;
        if !(tail.len().saturating_sub(self.room)..=most).contains(&known)
            || 3 * sample.filter(is_missing).count() > SAMPLE_LEN
        {
            return Ok(false);
        }
        meter.work.spend(tail.len())?;
        let missing = tail.iter().filter(is_missing).count();
        if missing > self.room.min(most - known) {
            return Ok(false);
        }
        if missing > 0 {
            meter.reserve(&mut self.columns, missing)?;
            let mut unmoved = self.columns.len();
            self.columns.resize(unmoved + missing, 0);
            // A merge from the right, in which each new column moves the greater ones up.
            for (shift, &column) in (1..=missing).rev().zip(tail.iter().rev().filter(is_missing)) {
                let at = self.columns[..unmoved].partition_point(|&other| other < column);
                self.columns.copy_within(at..unmoved, at + shift);
                (self.columns[at + shift - 1], unmoved) = (column, at);
            }
            tail.iter().for_each(|&column| marks[column as usize] |= bit);
        }
        self.room = self.room.min(most - known) - missing;
        self.members += 1;
        Ok(true)
    }

    fn pad(&self, member: &mut ReducedRow, meter: &Meter) -> Result<()> {
        let tail = self.after(member.columns[0]);
        if tail.len() >= member.columns.len() {
            meter.work.spend(2 * tail.len())?;
            let mut columns = meter.with_capacity(1 + tail.len())?;
            columns.push(member.columns[0]);
            columns.extend_from_slice(tail);
            let padded =
                spread(&member.columns, std::mem::take(&mut member.coefficients), &columns, meter)?;
            member.coefficients = padded.expect("a family has all the columns of its members");
            meter.discard(std::mem::replace(&mut member.columns, columns));
        }
        Ok(())
    }
}

/// Pads the rows, and returns each one's family or `NO_ROW`. The families count from `first`, and are fewer than
/// the rows.
pub(super) fn pad_into_families(
    rows: &mut [ReducedRow],
    matrix: &MacaulayMatrix,
    first: u32,
    padding: Padding,
    call: &Call<'_>,
) -> Result<Vec<u32>> {
    let meter = call.meter;
    let mut numbers = meter.filled(rows.len(), NO_ROW)?;
    let is_long = |row: &ReducedRow| row.columns.len() > MIN_TAIL_LEN;
    let is_hopeless = matches!(padding, Padding::None)
        && matrix.pattern().term_count() < MIN_UNPADDED_DENSITY * matrix.column_count();
    if is_hopeless || rows.iter().filter(|row| is_long(row)).count() < 2 {
        return Ok(numbers);
    }
    let mut marks = meter.scratch(matrix.column_count(), 0)?;
    let mut families = meter.adopt(Vec::new());
    for (row, number) in rows.iter().zip(&mut numbers).filter(|(row, _)| is_long(row)) {
        *number = find_family(&row.columns, padding, &mut families, &mut marks, meter)?;
    }
    for number in &mut numbers {
        if families.get(*number as usize).is_some_and(|family| family.members == 1) {
            *number = NO_ROW;
        }
    }
    let families = &families[..];
    let pad = |at: usize, row: &mut ReducedRow, meter: &Meter| {
        families.get(numbers[at] as usize).map_or(Ok(()), |family| family.pad(row, meter))
    };
    change_each(rows, &pad, &call.crew, meter)?;
    numbers.iter_mut().filter(|number| **number != NO_ROW).for_each(|number| *number += first);
    Ok(numbers)
}

/// The latest open family that admits a row, or else a new one.
fn find_family(
    row: &[u32],
    padding: Padding,
    families: &mut Vec<Family>,
    marks: &mut [u32],
    meter: &Meter,
) -> Result<u32> {
    let bit_of = |number: usize| 1 << (number % OPEN_FAMILIES);
    for (number, family) in families.iter_mut().enumerate().rev().take(OPEN_FAMILIES) {
        if family.admits(row, bit_of(number), marks, meter)? {
            return Ok(number as u32);
        }
    }
    let (number, tail) = (families.len(), &row[1..]);
    if let Some(closed) = number.checked_sub(OPEN_FAMILIES) {
        families[closed]
            .columns
            .iter()
            .for_each(|&column| marks[column as usize] &= !bit_of(number));
    }
    meter.work.spend(2 * tail.len())?;
    tail.iter().for_each(|&column| marks[column as usize] |= bit_of(number));
    let family = Family {
        columns: meter.copied(tail)?,
        room: padding.most_zeros(tail.len()),
        padding,
        members: 1,
    };
    meter.push(families, family).map(|()| number as u32)
}

#[cfg(test)]
mod tests {
    use crate::base::options::SolveOptions;
    use crate::bases::{PolynomialBasis, SignatureChoices, System};
    use crate::solver::macaulay::OrderBlock;

    const NVARS: usize = 4;
    const DEGREE: i32 = 4;

    fn value(
        exps: &[i32],
        coefficients: impl Iterator<Item = i64>,
        point: [i64; NVARS],
        p: i64,
    ) -> i64 {
        let factors = |exps: &[i32]| {
            Vec::from_iter((0..NVARS).flat_map(|v| vec![point[v]; exps[v] as usize]))
        };
        let term =
            |(exps, c): (&[i32], i64)| factors(exps).iter().fold(c, |product, x| product * x % p);
        exps.chunks(NVARS).zip(coefficients).map(term).sum::<i64>() % p
    }

    fn contents(basis: &PolynomialBasis) -> Vec<(Vec<i32>, Vec<u32>)> {
        (0..basis.len())
            .map(|at| (basis.exponents(at).unwrap(), basis.coefficients(at).to_vec()))
            .collect()
    }

    /// In unit tests, every step takes threads for far less work.
    #[test]
    fn dense_bases_keep_a_planted_solution_on_any_number_of_threads() {
        let mut rng = fastrand::Rng::with_seed(48);
        let all = (0..(DEGREE + 1).pow(NVARS as u32))
            .map(|n| [0, 1, 2, 3].map(|v| n / (DEGREE + 1).pow(v) % (DEGREE + 1)));
        let monomials =
            Vec::from_iter(all.filter(|exps| exps.iter().sum::<i32>() <= DEGREE).flatten());
        let len = monomials.len() / NVARS;
        // Modulo 5, a fifth of the terms vanish by chance.
        for p in [5, 32003, 65521, (1 << 31) - 1] {
            let (point, mut coefficients) = ([0; NVARS].map(|_| rng.i64(1..p)), Vec::new());
            for _ in 0..NVARS {
                let mut own = Vec::from_iter((0..len).map(|_| rng.i64(0..p)));
                own[0] = (own[0] - value(&monomials, own.iter().copied(), point, p)) % p;
                coefficients.extend(own.into_iter().map(|c| c as i32));
            }
            let (lengths, exps) = (&[len as i32; NVARS], &monomials.repeat(NVARS));
            let system = System {
                nvars: NVARS,
                prime: p as u64,
                lengths,
                exps,
                coefficients: &coefficients,
            };
            let [alone, exact, randomised] =
                [(None, 1), (None, 5), (Some(1), 3)].map(|(random_seed, threads)| {
                    let mut options = SolveOptions::default();
                    (options.random_seed, options.threads) = (random_seed, threads);
                    contents(
                        &system.groebner_basis(&[OrderBlock::DegRevLex(&[])], &options).unwrap(),
                    )
                });
            assert!(alone == exact && alone == randomised && alone.len() > 40, "modulo {p}");
            let signed = system
                .signature_basis(&SignatureChoices::default(), &SolveOptions::default())
                .unwrap();
            for (exps, coefficients) in alone.into_iter().chain(contents(&signed)) {
                assert!(!coefficients.contains(&0));
                assert_eq!(
                    value(&exps, coefficients.into_iter().map(i64::from), point, p),
                    0,
                    "modulo {p}"
                );
            }
        }
    }
}
