//! Whole tables of Betti numbers. Those of a sum on disjoint variables are products.

use hashbrown::HashTable;

use super::colons::Colons;
use super::linear_quotients::linear_quotients;
use super::multidegree::Multidegrees;
use super::tree::{Tree, in_resolution_order};
use crate::algebra::route::split_into_parts;
use crate::base::error::{Error, Result};
use crate::base::hash::mix;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::base::polynomial::Polynomial;
use crate::base::table::{Table, last_variable_first};
use crate::base::work::LOOKUP;
use crate::list::Packed;

/// What the tree has at one multidegree.
#[derive(Clone, Copy)]
struct Candidate {
    /// The least and the greatest depth.
    depths: (u32, u32),
    count: u32,
}

/// Takes a multidegree, a homological degree from 1, and their nonzero Betti number.
type Report<'a> = &'a mut dyn FnMut(&[u64], usize, usize) -> Result<()>;

fn each_betti_number(
    generators: &Packed,
    colons: Option<&Colons>,
    characteristic: u32,
    report: Report<'_>,
    meter: &Meter,
) -> Result<()> {
    let words = generators.fields.words;
    let mut multidegrees = Vec::new();
    let mut candidates = Vec::<Candidate>::new();
    // A hash, and a position in those two.
    let mut known = HashTable::<(u32, u32)>::new();
    let spread = |entry: &(u32, u32)| mix(0, entry.0.into());
    let mut record = |depth: usize, node: &[u64]| {
        meter.work.spend(LOOKUP)?;
        let last_row = &node[node.len() - words..];
        let depth = depth as u32;
        let position = candidates.len().try_into().map_err(|_| Error::MemoryLimit)?;
        let entry =
            ((last_row.iter().fold(0, |state, &word| mix(state, word)) >> 32) as u32, position);
        let is_same = |other: &(u32, u32)| {
            other.0 == entry.0 && multidegrees[other.1 as usize * words..][..words] == *last_row
        };
        if let Some(&(_, position)) = known.find(spread(&entry), is_same) {
            let Candidate { depths, count } = &mut candidates[position as usize];
            (*depths, *count) =
                ((depths.0.min(depth), depths.1.max(depth)), count.saturating_add(1));
        } else {
            meter.reserve_table(&mut known, 1, spread)?;
            known.insert_unique(spread(&entry), entry, spread);
            meter.extend(&mut multidegrees, last_row)?;
            meter.push(&mut candidates, Candidate { depths: (depth, depth), count: 1 })?;
        }
        Ok(true)
    };
    Tree::new(generators, colons, meter)?.visit(&mut record)?;
    let mut homology = Multidegrees::new(generators, colons, characteristic, meter)?;
    for (multidegree, Candidate { depths, count }) in
        multidegrees.chunks_exact(words).zip(candidates)
    {
        // Within one homological degree nothing can cancel.
        let settled = [(depths.0 as usize, count as usize)];
        let is_settled = depths.0 == depths.1 && count < u32::MAX;
        for &(degree, number) in if is_settled { &settled } else { homology.at(multidegree)? } {
            report(multidegree, degree, number)?;
        }
    }
    Ok(())
}

/// Entries by homological and total degree, which are added up as they come.
#[derive(Default)]
struct Graded {
    entries: Vec<([i64; 2], Integer)>,
    positions: HashTable<([i64; 2], usize)>,
}

impl Graded {
    fn add(&mut self, place: [i64; 2], number: &Integer, meter: &Meter) -> Result<()> {
        let hash = |entry: &([i64; 2], usize)| mix(mix(0, entry.0[0] as u64), entry.0[1] as u64);
        let entry = (place, self.entries.len());
        meter.work.spend(16 + number.price())?;
        if let Some(&(_, at)) = self.positions.find(hash(&entry), |known| known.0 == place) {
            return self.entries[at].1.plus(number).map(|sum| self.entries[at].1 = sum);
        }
        meter.charge(2 * number.heap_bytes())?;
        meter.reserve_table(&mut self.positions, 1, hash)?;
        self.positions.insert_unique(hash(&entry), entry, hash);
        meter.push(&mut self.entries, (place, number.try_clone()?))
    }

    fn finish(mut self, meter: &Meter) -> Result<Polynomial> {
        meter.sort_by(&mut self.entries, |a, b| a.0.iter().rev().cmp(b.0.iter().rev()))?;
        let mut table = Polynomial::zero(2);
        for (place, number) in self.entries {
            meter.extend(&mut table.exponents, &place)?;
            meter.push(&mut table.coefficients, number)?;
        }
        Ok(table)
    }
}

fn degree_of(generators: &Packed, multidegree: &[u64]) -> i64 {
    generators.unpack(multidegree).map(i64::from).sum()
}

fn prepared(generators: &Table, meter: &Meter) -> Result<(Packed, Option<Colons>)> {
    let ordered = in_resolution_order(generators, meter)?;
    Ok((Packed::new(&ordered, meter)?, Colons::of(&ordered, meter)?))
}

fn connected_table(part: &Table, characteristic: u32, meter: &Meter) -> Result<Polynomial> {
    let (generators, colons) = prepared(part, meter)?;
    let mut table = Graded::default();
    table.add([0, 0], &Integer::ONE, meter)?;
    if let Some(counts) = linear_quotients(&generators, colons.as_ref(), meter)? {
        for (row, count) in generators.rows.chunks_exact(generators.fields.words).zip(counts) {
            let degree = degree_of(&generators, row);
            let mut binomial = Integer::ONE;
            for i in 0..=count as i64 {
                table.add([i + 1, degree + i], &binomial, meter)?;
                binomial = binomial.times(count as i64 - i)?.over(&(i + 1).into())?;
            }
        }
    } else {
        let mut add = |multidegree: &[u64], i: usize, number: usize| {
            table.add(
                [i as i64, degree_of(&generators, multidegree)],
                &(number as i64).into(),
                meter,
            )
        };
        each_betti_number(&generators, colons.as_ref(), characteristic, &mut add, meter)?;
    }
    table.finish(meter)
}

/// The ideal is proper.
pub(super) fn graded_table(
    generators: &Table,
    characteristic: u32,
    meter: &Meter,
) -> Result<Polynomial> {
    let mut one = Graded::default();
    one.add([0, 0], &Integer::ONE, meter)?;
    split_into_parts(generators, meter)?.into_iter().try_fold(one.finish(meter)?, |so_far, part| {
        meter.replace(so_far, |so_far| {
            let part = generators.select(part.rows.into_iter(), &part.variables, meter)?;
            let mut product = Graded::default();
            for (place, number) in
                meter.scope(|| connected_table(&part, characteristic, meter))?.terms()
            {
                for (other, factor) in so_far.terms() {
                    product.add(
                        [place[0] + other[0], place[1] + other[1]],
                        &number.product(factor)?,
                        meter,
                    )?;
                }
            }
            product.finish(meter)
        })
    })
}

/// The ideal is proper.
pub(super) fn multigraded_table(
    generators: &Table,
    characteristic: u32,
    meter: &Meter,
) -> Result<Polynomial> {
    let width = generators.nvars() + 1;
    let mut places = meter.filled(width, 0)?;
    let mut numbers = meter.filled(1, 1)?;
    if generators.len() > 0 {
        let (packed, colons) = prepared(generators, meter)?;
        let mut add = |multidegree: &[u64], i: usize, number: usize| {
            meter.reserve(&mut places, width)?;
            places.extend([i as i32].into_iter().chain(packed.unpack(multidegree)));
            meter.push(&mut numbers, number as i64)
        };
        each_betti_number(&packed, colons.as_ref(), characteristic, &mut add, meter)?;
    }
    let place = |at: u32| &places[at as usize * width..][..width];
    let order = meter.order_by(numbers.len(), &|a, b| last_variable_first(&place(a), &place(b)))?;
    let mut exponents = meter.with_capacity(places.len())?;
    exponents.extend(order.iter().flat_map(|&at| place(at)).map(|&e| i64::from(e)));
    let coefficients = meter.collect(order.iter().map(|&at| numbers[at as usize].into()))?;
    Ok(Polynomial { nvars: width, exponents, coefficients })
}
