//! One matrix of a recorded run, cut down to the rows that mattered and the reducers that they reach.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Held, Meter, bytes_of};
use crate::base::prime::Prime;
use crate::bases::call::Call;
use crate::bases::polynomials::spread;
use crate::solver::elimination::{MonicMatrix, ReducedRow, echelon_form, interreduced};
use crate::solver::macaulay::{MacaulayMatrix, MatrixRow, NO_ROW, Pattern, Sharing};

/// Polynomials are known by their slots: first the inputs, and then each element as it is made.
pub(super) struct TracedMatrix {
    column_count: usize,
    /// The reducers, with the rows to reduce after them, or before them if those are for tails. Each row's `element` is a slot.
    rows: Vec<MatrixRow>,
    entries: Vec<u32>,
    sharing: Vec<Sharing>,
    /// The columns of each result, from left to right. There is one for each row to reduce.
    results: Vec<Vec<u32>>,
    /// Whether the rows keep their leading entries, and only their tails are reduced.
    is_for_tails: bool,
    degree: i64,
}

impl HeapBytes for TracedMatrix {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.rows)
            + bytes_of(&self.sharing)
            + self.entries.heap_bytes()
            + self.results.heap_bytes()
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
            let (rows, entries, sharing) =
                copy_rows(matrix.pattern(), &kept, &numbers, slot_of, meter)?;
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
                sharing,
                results: renumbered,
                is_for_tails,
                degree: degree.unwrap_or(0),
            })
        })
    }

    /// The slots of its rows.
    pub fn slots(&self) -> impl Iterator<Item = u32> {
        self.rows.iter().map(|row| row.element)
    }

    /// The coefficients of the results in their recorded columns, or nothing if they do not fit those.
    pub fn replay(
        &self,
        slots: &[Vec<u32>],
        elements: usize,
        call: &Call<'_>,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        let (meter, count) = (call.meter, self.results.len());
        meter.scope(|| {
            let coefficients = meter.collect(slots.iter().map(Vec::as_slice))?;
            let given = if self.is_for_tails { 0 } else { count };
            let matrix = MonicMatrix {
                prime: call.prime,
                column_count: self.column_count,
                pattern: Pattern {
                    rows: &self.rows,
                    entries: &self.entries,
                    sharing: &self.sharing,
                },
                coefficients: &coefficients,
                given,
            };
            call.announce(&matrix, self.degree, elements)?;
            let workspace = &mut call.workspace(&matrix);
            let rows = if self.is_for_tails {
                interreduced(matrix, count, workspace)?
            } else {
                echelon_form(matrix, None, None, workspace)?
            };
            call.count_elimination(workspace, 0);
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

/// The pattern of the `kept` rows, with new `numbers` for the columns. A supernode keeps the entries of its
/// longest row, and is known by that row's place.
fn copy_rows(
    pattern: Pattern<'_>,
    kept: &[u32],
    numbers: &[u32],
    slot_of: &dyn Fn(u32) -> u32,
    meter: &Meter,
) -> Result<(Vec<MatrixRow>, Vec<u32>, Vec<Sharing>)> {
    let mut rows = meter.collect(kept.iter().map(|&row| pattern.rows[row as usize]))?;
    let mut longest = meter.scratch(pattern.sharing.len(), NO_ROW)?;
    for (place, &row) in (0..).zip(kept) {
        if let Some(best) = longest.get_mut(pattern.supernode(row) as usize) {
            if rows.get(*best as usize).is_none_or(|best| best.len < rows[place as usize].len) {
                *best = place;
            }
        }
    }
    let owner = |place: usize| {
        longest.get(pattern.supernode(kept[place]) as usize).map_or(place, |&best| best as usize)
    };
    let leading = |place: usize| numbers[pattern.leading(kept[place]) as usize];
    let owners = || (0..kept.len()).filter(|&place| owner(place) == place);
    let mut entries = meter.with_capacity(owners().map(|place| rows[place].len as usize).sum())?;
    for place in owners() {
        rows[place].start = entries.len();
        entries.push(leading(place));
        entries.extend(pattern.tail(kept[place]).iter().map(|&column| numbers[column as usize]));
    }
    for place in 0..kept.len() {
        let (MatrixRow { len, element, .. }, owner) = (rows[place], rows[owner(place)]);
        rows[place] = MatrixRow {
            start: owner.start + (owner.len - len) as usize,
            len,
            element: slot_of(element),
        };
    }
    let places = 0..kept.len().min(pattern.sharing.len());
    let sharing =
        places.map(|place| Sharing { leading: leading(place), supernode: owner(place) as u32 });
    Ok((rows, entries, meter.collect(sharing)?))
}

/// For each column, whether these rows have it, or a reducer that they lead to.
fn reached_columns<'a>(
    matrix: &MacaulayMatrix,
    rows: &[u32],
    meter: &'a Meter,
) -> Result<Held<'a, Vec<bool>>> {
    let mut is_reached = meter.scratch(matrix.column_count(), false)?;
    let reach = |is_reached: &mut [bool], row: u32| {
        let pattern = matrix.pattern();
        is_reached[pattern.leading(row) as usize] = true;
        pattern.tail(row).iter().for_each(|&column| is_reached[column as usize] = true);
        meter.work.spend(pattern.tail(row).len())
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
pub(in crate::bases) fn fill_chance_zeros(
    rows: &mut [ReducedRow],
    matrix: &MacaulayMatrix,
    origins: &[u32],
    prime: Prime,
    meter: &Meter,
) -> Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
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
