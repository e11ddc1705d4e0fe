//! Both eliminations against a naive one, on every vector unit.

use super::rows::ReducedRow;
use super::step::{Elimination, SparseMatrix};
use crate::base::options::SolveOptions;
use crate::kernel::Cpu;
use crate::solver::macaulay::{MatrixRow, NO_ROW};

const PRIMES: [u64; 5] = [2, 3, 251, 65521, (1 << 31) - 1];

type Dense = Vec<Vec<u64>>;

fn leading(row: &[u64]) -> Option<usize> {
    row.iter().position(|&value| value != 0)
}

fn inverse(value: u64, p: u64) -> u64 {
    (0..31).rev().fold(1, |x, bit| x * x % p * if (p - 2) >> bit & 1 == 1 { value } else { 1 } % p)
}

fn monic(row: &[u64], p: u64) -> Vec<u64> {
    let factor = leading(row).map_or(0, |first| inverse(row[first], p));
    row.iter().map(|value| value * factor % p).collect()
}

/// Also returns the multiply-adds.
fn normal_form(
    mut row: Vec<u64>,
    pivots: &[Option<Vec<u64>>],
    start: usize,
    p: u64,
) -> (Vec<u64>, u64) {
    let mut multiply_adds = 0;
    for column in start..row.len() {
        if let Some(pivot) = pivots[column].as_ref().filter(|_| row[column] != 0) {
            let factor = p - row[column];
            (column..row.len()).for_each(|at| row[at] = (row[at] + factor * pivot[at]) % p);
            multiply_adds += pivot.iter().filter(|&&value| value != 0).count() as u64 - 1;
        }
    }
    (monic(&row, p), multiply_adds)
}

fn sparse(row: u32, values: &[u64]) -> ReducedRow {
    let entries = (0..).zip(values).filter(|entry| *entry.1 != 0);
    let (columns, coefficients) = entries.map(|(column, &value)| (column, value as u32)).unzip();
    ReducedRow { row, columns, coefficients }
}

/// The rows, with the multiply-adds of an elimination in order.
fn naive(matrix: &Dense, p: u64, form: Elimination) -> (Vec<ReducedRow>, Option<u64>) {
    let mut pivots = vec![None; matrix[0].len()];
    let (mut changed, mut multiply_adds) = (Vec::new(), 0);
    for (number, row) in (0..).zip(matrix) {
        let mut row = monic(row, p);
        if pivots[leading(&row).unwrap()].is_some() {
            let (reduced, count) = normal_form(row, &pivots, 0, p);
            (row, multiply_adds) = (reduced, multiply_adds + count);
            changed.push(sparse(number, &row));
        }
        if let Some(first) = leading(&row) {
            pivots[first] = Some(row);
        }
    }
    if form == Elimination::InOrder {
        return (changed, Some(multiply_adds));
    }
    let old = Vec::from_iter(matrix.iter().map(|row| leading(row)));
    let new = pivots.iter().flatten().filter(|row| !old.contains(&leading(row)));
    let reduced = new.map(|row| normal_form(row.clone(), &pivots, leading(row).unwrap() + 1, p).0);
    (reduced.map(|row| sparse(NO_ROW, &row)).collect(), None)
}

/// Rows with many leading columns in common, some of them sums of others. In every third matrix all
/// entries are 1 or -1, which gives the largest products.
fn random_matrix(rng: &mut fastrand::Rng, p: u64, height: usize, width: usize) -> Dense {
    let density = rng.f64().powi(3);
    let is_extreme = rng.u8(..3) == 0;
    let leading_columns = rng.usize(1..=width);
    let mut matrix = Dense::new();
    while matrix.len() < height {
        let mut row = vec![0; width];
        if matrix.len() > 2 && rng.u8(..3) == 0 {
            for other in [(); 3].map(|()| &matrix[rng.usize(..matrix.len())]) {
                (0..width).for_each(|at| row[at] = (row[at] + other[at]) % p);
            }
        } else {
            let first = rng.usize(..leading_columns);
            for (at, value) in row.iter_mut().enumerate().skip(first) {
                if at == first || rng.f64() < density {
                    *value = if !is_extreme {
                        rng.u64(1..p)
                    } else if at == first {
                        1
                    } else {
                        p - 1
                    };
                }
            }
        }
        matrix.extend(Some(row).filter(|row| leading(row).is_some()));
    }
    matrix
}

fn check(dense: &Dense, p: u64, form: Elimination, settings: &[(Option<u64>, usize)]) {
    let parts = Vec::from_iter(dense.iter().map(|row| sparse(0, row)));
    let mut rows = Vec::new();
    let mut entries = Vec::new();
    for (element, part) in (0..).zip(&parts) {
        rows.push(MatrixRow { start: entries.len(), len: part.columns.len() as u32, element });
        entries.extend(&part.columns);
    }
    let coefficients = Vec::from_iter(parts.iter().map(|part| &part.coefficients[..]));
    let matrix = SparseMatrix {
        column_count: dense[0].len(),
        rows: &rows,
        entries: &entries,
        coefficients: &coefficients,
    };
    let (expected, expected_count) = naive(dense, p, form);
    thread_local!(static UNITS: Vec<Cpu> = Cpu::all());
    for cpu in UNITS.with(Vec::clone) {
        for &(random_seed, threads) in settings {
            let mut options = SolveOptions::default();
            (options.random_seed, options.threads) = (random_seed, threads);
            let (found, count) = matrix.eliminate_on(cpu, p, form, &options).unwrap();
            assert!(
                found == expected && expected_count.is_none_or(|expected| count == expected),
                "{form:?} modulo {p} on {cpu:?}, {random_seed:?}, {threads}"
            );
        }
    }
}

#[test]
fn both_forms_are_the_naive_ones() {
    let mut rng = fastrand::Rng::with_seed(37);
    for p in PRIMES.repeat(40) {
        let height = rng.usize(1..140);
        let width = rng.usize(1..140);
        let matrix = random_matrix(&mut rng, p, height, width);
        check(&matrix, p, Elimination::InOrder, &[(None, 1)]);
        check(&matrix, p, Elimination::Echelon, &[(None, 1), (Some(rng.u64(..)), 1)]);
    }
}

#[test]
fn threads_change_nothing() {
    let mut rng = fastrand::Rng::with_seed(38);
    for p in PRIMES.repeat(2) {
        let matrix = random_matrix(&mut rng, p, 300, 220);
        check(&matrix, p, Elimination::Echelon, &[(None, 3), (Some(rng.u64(..)), 2)]);
    }
}

#[test]
fn few_entries_in_many_columns() {
    let mut rng = fastrand::Rng::with_seed(39);
    for p in PRIMES {
        let mut matrix = vec![vec![0; 9000]; 150];
        for row in &mut matrix {
            (0..3).for_each(|_| row[rng.usize(..100) * 89] = rng.u64(1..p));
        }
        check(&matrix, p, Elimination::InOrder, &[(None, 1)]);
        check(&matrix, p, Elimination::Echelon, &[(Some(1), 1)]);
    }
}
