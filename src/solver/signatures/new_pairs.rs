//! The pairs of a new element that the syzygy and Koszul criteria leave.
//!
//! If a divisor d rejects the new element's side of one pair, it rejects the pair with every element
//! whose leading monomial is large enough in the variables of `d : signature`. Those elements are the
//! AND of a few rows of a bit matrix, so most pairs are never looked at.

use std::cmp::Ordering;

use super::basis::Basis;
use super::criteria::Criteria;
use super::queue::{Pair, Queue};
use super::tally::Criterion;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::base::work::SIMPLE_STEP;
use crate::kernel::{
    Baseline, COLUMNS, Simd, Vector, columns_below, has_column, take_first_column,
};
use crate::solver::figures::PairCounts;
use crate::solver::leading_matrix::{LeadingMatrix, Row};

/// The elements that a new one is paired with, in rising order.
pub(super) struct Partners {
    elements: Vec<u32>,
    matrix: LeadingMatrix,
}

const CRITERIA: [Criterion; 2] = [Criterion::Koszul, Criterion::Syzygy];

fn count(set: Vector) -> u64 {
    set.0.iter().map(|bits| bits.count_ones()).sum::<u32>().into()
}

/// For each divisor that has rejected a pair of the new element, the rows whose AND it rejects.
#[derive(Default)]
struct Rejections {
    /// Those of all the divisors, back to back, and where each one's end.
    rows: Vec<Row>,
    ends: Vec<usize>,
}

impl HeapBytes for Rejections {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.rows) + bytes_of(&self.ends)
    }
}

impl Rejections {
    /// Takes out of a set of a block's columns what the divisors from `first` on reject, and returns that.
    fn remove_from(&self, set: &mut Vector, block: &[Vector], first: usize) -> Vector {
        let (before, mut start) = (*set, first.checked_sub(1).map_or(0, |last| self.ends[last]));
        for &end in &self.ends[first..] {
            let rejected = self.rows[start..end]
                .iter()
                .fold(*set, |all, &row| Baseline.and(all, block[row as usize]));
            (*set, start) = (Baseline.without(*set, rejected), end);
        }
        Baseline.without(before, *set)
    }
}

impl Partners {
    pub fn new(basis: &Basis, elements: &[u32], meter: &Meter) -> Result<Self> {
        let mut partners =
            Self { elements: Vec::new(), matrix: LeadingMatrix::new(basis.nvars, meter)? };
        for &element in elements {
            meter.work.spend(32 + 4 * basis.nvars)?;
            partners.add(basis, element, meter)?;
        }
        Ok(partners)
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self { elements: meter.copied(&self.elements)?, matrix: self.matrix.try_clone(meter)? })
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.elements) + self.matrix.bytes()
    }

    pub fn add(&mut self, basis: &Basis, element: u32, meter: &Meter) -> Result<()> {
        meter.reserve(&mut self.elements, 1)?;
        self.matrix.prepare(basis.leading(element), meter)?;
        self.matrix.commit();
        self.elements.push(element);
        Ok(())
    }

    /// A bound on the number of partners whose leading monomials this one divides.
    pub fn multiples_of(&self, monomial: &[i32]) -> usize {
        let in_block = |(number, block): (usize, &Vec<Vector>)| {
            let variables =
                (0..monomial.len()).filter(|&v| monomial[v] > 0 && !self.matrix.is_computed(v));
            let rows = variables
                .map(|variable| self.matrix.surely_above(variable, monomial[variable] - 1));
            count(rows.fold(columns_below(self.elements.len(), number), |set, row| {
                Baseline.and(set, block[row as usize])
            }))
        };
        self.matrix.blocks.iter().enumerate().map(in_block).sum::<u64>() as usize
    }

    /// The partners of a block that may have one of these variables.
    fn sharing(&self, block: &[Vector], support: &[u32]) -> Vector {
        support.iter().fold(Vector::default(), |set, &variable| {
            match self.matrix.is_computed(variable as usize) {
                true => Vector::splat(-1),
                false => Baseline.or(set, block[self.matrix.lowest_row(variable as u16) as usize]),
            }
        })
    }

    /// Returns what became of the pairs. If it fails, some of them may be in the queue.
    pub fn queue_pairs(
        &self,
        basis: &Basis,
        criteria: &Criteria,
        new: u32,
        queue: &mut Queue,
        meter: &Meter,
    ) -> Result<PairCounts> {
        let (index, signature, leading) =
            (basis.index(new), basis.signature(new), basis.leading(new));
        let mut counts = PairCounts { made: self.elements.len() as u64, ..PairCounts::default() };
        let mut buffer = meter.scratch(basis.nvars, 0)?;
        let mut other = meter.scratch(basis.nvars, 0)?;
        let mut support = meter.adopt(meter.with_capacity(basis.nvars)?);
        support.extend((0..basis.nvars as u32).filter(|&variable| leading[variable as usize] > 0));
        let mut known = CRITERIA.map(|_| meter.adopt(Rejections::default()));
        for (number, block) in self.matrix.blocks.iter().enumerate() {
            let mut set = columns_below(self.elements.len(), number);
            // What each criterion rejects without a look. Counting it once for the block is cheaper.
            let mut removed =
                known.each_ref().map(|rejections| rejections.remove_from(&mut set, block, 0));
            meter.work.spend(4 * (known[0].rows.len() + known[1].rows.len()))?;
            let sharing = self.sharing(block, &support);
            let mut word = 0;
            while let Some(column) = take_first_column(&mut set, &mut word) {
                let old = self.elements[number * COLUMNS + column];
                let old_index = basis.index(old);
                // The criterion would find this too, but in the time of a pass over all the variables.
                if !has_column(std::slice::from_ref(&sharing), column)
                    && (old_index != index || !basis.is_index_first())
                {
                    meter.work.spend(SIMPLE_STEP)?;
                    counts.koszul += 1;
                    continue;
                }
                meter.work.spend(64 + 8 * basis.nvars)?;
                basis.side(new, old, &mut buffer);
                if let Some((criterion, divisor)) =
                    criteria.rejecting_divisor(basis, index, &buffer)?
                {
                    let rejections = &mut *known[criterion as usize];
                    for variable in (0..basis.nvars).filter(|&v| divisor[v] > signature[v]) {
                        let least = leading[variable] + (divisor[variable] - signature[variable]);
                        meter.push(
                            &mut rejections.rows,
                            self.matrix.surely_above(variable, least - 1),
                        )?;
                    }
                    meter.push(&mut rejections.ends, rejections.rows.len())?;
                    let more = rejections.remove_from(&mut set, block, rejections.ends.len() - 1);
                    removed[criterion as usize] = Baseline.or(removed[criterion as usize], more);
                    counts.reject(criterion, 1);
                    continue;
                }
                if old_index >= criteria.first_open {
                    basis.side(old, new, &mut other);
                    if let Some((criterion, _)) =
                        criteria.rejecting_divisor(basis, old_index, &other)?
                    {
                        counts.reject(criterion, 1);
                        continue;
                    }
                }
                match basis.compare((index, &buffer), (old_index, &other)) {
                    Ordering::Greater => queue.push(
                        basis.rank((index, &buffer)),
                        Pair { top: new, bottom: old },
                        meter,
                    )?,
                    Ordering::Less => queue.push(
                        basis.rank((old_index, &other)),
                        Pair { top: old, bottom: new },
                        meter,
                    )?,
                    Ordering::Equal => counts.singular += 1,
                }
            }
            CRITERIA
                .into_iter()
                .for_each(|criterion| counts.reject(criterion, count(removed[criterion as usize])));
        }
        Ok(counts)
    }
}
