//! The minimal ones of candidates that are all known at the start.
//!
//! Taken by rising degree, a candidate is minimal unless it repeats one, or one of a lower degree
//! divides it. So nothing is ever removed, and the highest degree needs no index.

use hashbrown::HashTable;

use crate::base::error::Result;
use crate::base::hash::mix;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::index::DivisorIndex;

pub(crate) fn total_degree(exps: &[i32]) -> u64 {
    exps.iter().map(|&e| e as u64).sum()
}

fn hash(exps: &[i32]) -> u64 {
    exps.chunks(2)
        .fold(0, |state, pair| mix(state, (pair[0] as u64) << 32 ^ pair[pair.len() - 1] as u64))
}

pub(crate) fn minimal_rows(rows: &Table, meter: &Meter) -> Result<Table> {
    let degrees = meter.collect(rows.rows().map(total_degree))?;
    minimal_by_degree(
        rows.nvars(),
        &degrees,
        &mut |at, exps| exps.copy_from_slice(rows.row(at)),
        meter,
    )
}

/// The rows without repeats.
pub(crate) fn distinct_rows(rows: &Table, meter: &Meter) -> Result<Table> {
    let one_block = meter.filled(rows.len(), 0)?;
    minimal_by_degree(
        rows.nvars(),
        &one_block,
        &mut |at, exps| exps.copy_from_slice(rows.row(at)),
        meter,
    )
}

/// `write` gives the candidate that has a position in `degrees`.
pub(crate) fn minimal_by_degree(
    nvars: usize,
    degrees: &[u64],
    write: &mut dyn FnMut(usize, &mut [i32]),
    meter: &Meter,
) -> Result<Table> {
    meter.scope(|| {
        let order = match degrees.iter().all(|&degree| degree <= u32::MAX.into()) {
            true => meter.order_by_key(degrees.len(), |at| degrees[at] as u32)?,
            false => meter
                .order_by(degrees.len(), &|a, b| degrees[a as usize].cmp(&degrees[b as usize]))?,
        };
        let mut minimal = Table::new(nvars);
        let mut lower = DivisorIndex::new(nvars, 0)?;
        let mut exps = meter.filled(nvars, 0)?;
        let mut seen = HashTable::<(u32, u32)>::new();
        let spread = |entry: &(u32, u32)| mix(0, entry.0.into());
        for block in order.chunk_by(|&a, &b| degrees[a as usize] == degrees[b as usize]) {
            for row in (lower.len()..minimal.len()).map(|row| minimal.row(row)) {
                meter.charge(DivisorIndex::entry_bytes(nvars))?;
                meter.work.spend(4 * lower.query_price())?;
                lower.insert(row, &[], 0)?;
            }
            for &candidate in block {
                meter.work.spend(nvars + lower.query_price())?;
                write(candidate as usize, &mut exps);
                let entry = (hash(&exps) as u32, minimal.len() as u32);
                let is_same = |other: &(u32, u32)| {
                    other.0 == entry.0 && minimal.row(other.1 as usize) == exps
                };
                if seen.find(spread(&entry), is_same).is_none()
                    && (lower.is_empty() || lower.any(&exps)?.is_none())
                {
                    meter.reserve_table(&mut seen, 1, spread)?;
                    seen.insert_unique(spread(&entry), entry, spread);
                    minimal.push(exps.iter().copied(), meter)?;
                }
            }
        }
        Ok(minimal)
    })
}
