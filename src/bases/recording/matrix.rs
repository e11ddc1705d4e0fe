//! One matrix of a recorded run, cut down to the rows that mattered and the reducers that they reach.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Held, Meter, bytes_of};
use crate::base::prime::Prime;
use crate::bases::call::Call;
use crate::bases::polynomials::spread;
use crate::solver::elimination::{MonicMatrix, ReducedRow, echelon_form, interreduced};
use crate::solver::macaulay::{MacaulayMatrix, MatrixRow, NO_ROW};

/// Polynomials are known by their slots: first the inputs, and then each element as it is made.
pub(super) struct TracedMatrix {
    column_count: usize,
    /// The reducers, with the rows to reduce after them, or before them if those are for tails. Each row's `element` is a slot.
    rows: Vec<MatrixRow>,
    entries: Vec<u32>,
    /// The columns of each result, from left to right. There is one for each row to reduce.
    results: Vec<Vec<u32>>,
    /// Whether the rows keep their leading entries, and only their tails are reduced.
    is_for_tails: bool,
    pub degree: i64,
}

impl HeapBytes for TracedMatrix {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.rows) + self.entries.heap_bytes() + self.results.heap_bytes()
    }
}

impl TracedMatrix {
    /// `origins` are the rows that gave the `results`, and `slot_of` takes the elements of rows to their slots.
    /// A matrix for tails has no `degree`, and its origins are its first rows.
    pub fn new(
        matrix: &MacaulayMatrix,
        origins: &[u32],
        results: &[ReducedRow],
        degree: Option<i64>,
        slot_of: &dyn Fn(u32) -> u32,
        meter: &Meter,
    ) -> Result<Self> {
        meter.scope(|| {
            let is_for_tails = degree.is_none();
            let mut numbers = meter.filled(matrix.column_count(), NO_ROW)?;
            let mut kept = meter.copied(origins)?;
            let mut column_count = 0;
            for (column, _) in
                reached_columns(matrix, origins, meter)?.iter().enumerate().filter(|entry| *entry.1)
            {
                let pivot = matrix.pivots()[column];
                if pivot != NO_ROW && !(is_for_tails && (pivot as usize) < origins.len()) {
                    meter.push(&mut kept, pivot)?;
                }
                numbers[column] = column_count;
                column_count += 1;
            }
            if !is_for_tails {
                // Given rows come last.
                kept.rotate_left(origins.len());
            }
            let mut entries = meter
                .with_capacity(kept.iter().map(|&row| matrix.row(row as usize).len()).sum())?;
            let rows = meter.collect(kept.iter().map(|&row| {
                let MatrixRow { len, element, .. } = matrix.rows()[row as usize];
                let start = entries.len();
                entries.extend(
                    matrix.row(row as usize).iter().map(|&column| numbers[column as usize]),
                );
                MatrixRow { start, len, element: slot_of(element) }
            }))?;
            let mut renumbered = meter.with_capacity(results.len())?;
            for result in results {
                renumbered.push(
                    meter.collect(result.columns.iter().map(|&column| numbers[column as usize]))?,
                );
            }
            Ok(Self {
                column_count: column_count as usize,
                rows,
                entries,
                results: renumbered,
                is_for_tails,
                degree: degree.unwrap_or(0),
            })
        })
    }

    pub fn size(&self) -> (usize, usize) {
        (self.rows.len(), self.column_count)
    }

    /// The slots of its rows.
    pub fn slots(&self) -> impl Iterator<Item = u32> {
        self.rows.iter().map(|row| row.element)
    }

    /// The coefficients of the results in their recorded columns, or nothing if they do not fit those.
    pub fn replay(&self, slots: &[Vec<u32>], call: &Call<'_>) -> Result<Option<Vec<Vec<u32>>>> {
        let (meter, count) = (call.meter, self.results.len());
        meter.scope(|| {
            let coefficients = meter.collect(slots.iter().map(Vec::as_slice))?;
            let given = if self.is_for_tails { 0 } else { count };
            let matrix = MonicMatrix {
                prime: call.prime,
                column_count: self.column_count,
                rows: &self.rows,
                entries: &self.entries,
                coefficients: &coefficients,
                given,
            };
            let workspace = &mut call.workspace(&matrix);
            let rows = if self.is_for_tails {
                interreduced(matrix, count, workspace)?
            } else {
                echelon_form(matrix, None, None, workspace)?
            };
            let mut results = meter.with_capacity(count)?;
            for (row, columns) in rows
                .into_iter()
                .zip(&self.results)
                .filter(|(row, columns)| row.columns[0] == columns[0])
            {
                results.extend(spread(&row.columns, row.coefficients, columns, meter)?);
                meter.discard(row.columns);
            }
            Ok((results.len() == count).then_some(results))
        })
    }
}

/// For each column, whether these rows have it, or a reducer that they lead to.
fn reached_columns<'a>(
    matrix: &MacaulayMatrix,
    rows: &[u32],
    meter: &'a Meter,
) -> Result<Held<'a, Vec<bool>>> {
    let mut is_reached = meter.scratch(matrix.column_count(), false)?;
    let reach = |is_reached: &mut [bool], row: u32| {
        matrix.row(row as usize).iter().for_each(|&column| is_reached[column as usize] = true);
        meter.work.spend(matrix.row(row as usize).len())
    };
    rows.iter().try_for_each(|&row| reach(&mut is_reached, row))?;
    for (column, &pivot) in matrix.pivots().iter().enumerate() {
        if is_reached[column] && pivot != NO_ROW {
            reach(&mut is_reached, pivot)?;
        }
    }
    Ok(is_reached)
}

/// Gives each nearly dense row a zero wherever it could have an entry. A coefficient vanishes by chance once in
/// p times, and a replay that has it would not fit.
pub(super) fn fill_chance_zeros(
    rows: &mut [ReducedRow],
    matrix: &MacaulayMatrix,
    origins: &[u32],
    prime: Prime,
    meter: &Meter,
) -> Result<()> {
    let mut is_free = reached_columns(matrix, origins, meter)?;
    is_free
        .iter_mut()
        .zip(matrix.pivots())
        .for_each(|(is_free, &pivot)| *is_free &= pivot == NO_ROW);
    rows.iter().for_each(|row| is_free[row.columns[0] as usize] = false);
    let mut free = meter.adopt(meter.with_capacity(is_free.len())?);
    free.extend(
        (0..).zip(is_free.iter()).filter_map(|(column, &is_free)| is_free.then_some(column)),
    );
    for row in rows {
        let tail = &free[free.partition_point(|&column| column < row.columns[0])..];
        let missing = tail.len() + 1 - row.columns.len();
        if (1..=1 + 8 * tail.len() / prime.value as usize).contains(&missing)
            && 2 * missing <= tail.len()
        {
            let mut columns = meter.filled(1, row.columns[0])?;
            meter.extend(&mut columns, tail)?;
            let coefficients =
                spread(&row.columns, std::mem::take(&mut row.coefficients), &columns, meter)?;
            *row = ReducedRow {
                row: row.row,
                columns,
                coefficients: coefficients.expect("a tail has only free columns"),
            };
        }
    }
    Ok(())
}
