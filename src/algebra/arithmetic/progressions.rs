//! Products of ideals whose generators lie evenly on lines, as those of a power do.
//!
//! Two arithmetic progressions with one step multiply to a third, whose length is the sum of theirs and
//! not the product. Progressions on one line then merge, so no product is made twice.

use crate::algebra::route::minimal_rows;
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::Table;

/// With shorter progressions on average, trying every pair is as fast.
const MIN_GAIN: usize = 16;

/// The rows in lexicographic order.
fn sorted<'a>(table: &'a Table, meter: &Meter) -> Result<Vec<&'a [i32]>> {
    let mut rows = meter.collect(table.rows())?;
    meter.sort_by(&mut rows, Ord::cmp).map(|()| rows)
}

fn step<'a>(from: &'a [i32], to: &'a [i32]) -> impl ExactSizeIterator<Item = i32> {
    from.iter().zip(to).map(|(a, b)| b - a)
}

/// The step between most neighbours, if there is one, by Boyer and Moore's vote. There are two rows at least.
fn usual_step(rows: &[&[i32]], meter: &Meter) -> Result<Vec<i32>> {
    let mut leader = &rows[..2];
    let mut votes = 0usize;
    for pair in rows.windows(2) {
        leader = if votes == 0 { pair } else { leader };
        votes = if step(leader[0], leader[1]).eq(step(pair[0], pair[1])) {
            votes + 1
        } else {
            votes - 1
        };
    }
    meter.collect(step(leader[0], leader[1]))
}

/// The first row and the length of each.
fn progressions<'a>(
    rows: &[&'a [i32]],
    usual: &[i32],
    meter: &Meter,
) -> Result<Vec<(&'a [i32], usize)>> {
    let mut found = meter.with_capacity(rows.len())?;
    let runs = rows.chunk_by(|from, to| step(from, to).eq(usual.iter().copied()));
    found.extend(runs.map(|run| (run[0], run.len())));
    Ok(found)
}

/// Nothing, if the generators have too little of that structure, or an exponent might be too large.
pub(super) fn product_of_progressions(
    a: &Table,
    b: &Table,
    meter: &Meter,
) -> Result<Option<Table>> {
    let may_overflow = a.lcm(meter)?.iter().zip(b.lcm(meter)?).any(|(x, y)| *x > MAX_EXPONENT - y);
    if may_overflow || a.len().min(b.len()) < 2 {
        return Ok(None);
    }
    let first = sorted(a, meter)?;
    let second = sorted(b, meter)?;
    let usual = usual_step(&first, meter)?;
    let first = progressions(&first, &usual, meter)?;
    let second = progressions(&second, &usual, meter)?;
    let count = first.len().saturating_mul(second.len());
    if count.saturating_mul(MIN_GAIN) > a.len().saturating_mul(b.len()) {
        return Ok(None);
    }
    // A line is known by its point at which this variable is below the step. Its other points are
    // counted from there.
    let nvars = a.nvars();
    let along = usual.iter().position(|&e| e > 0).unwrap_or(0);
    let mut lines = meter.with_capacity(count.saturating_mul(nvars + 2))?;
    for ((x, x_count), (y, other)) in first.iter().flat_map(|x| second.iter().map(move |y| (x, y)))
    {
        meter.work.spend(8 + 2 * nvars)?;
        let start = i64::from((x[along] + y[along]) / usual[along]);
        lines.extend((0..nvars).map(|v| i64::from(x[v] + y[v]) - start * i64::from(usual[v])));
        lines.extend([start, start + (x_count + other - 1) as i64]);
    }
    let line = |at: u32| &lines[at as usize * (nvars + 2)..][..nvars + 2];
    let order = meter.order_by(count, &|a, b| line(a).cmp(line(b)))?;
    let mut products = Table::new(nvars);
    for same in order.chunk_by(|&a, &b| line(a)[..nvars] == line(b)[..nvars]) {
        let mut done = 0;
        for segment in same.iter().map(|&at| line(at)) {
            for at in segment[nvars].max(done)..segment[nvars + 1] {
                products.push(
                    (0..nvars).map(|v| (segment[v] + at * i64::from(usual[v])) as i32),
                    meter,
                )?;
            }
            done = done.max(segment[nvars + 1]);
        }
    }
    minimal_rows(&products, meter).map(Some)
}
