//! How each element and each syzygy of a signature run was made, and from that its cofactors.
//!
//! The wanted polynomial is kept as a sum of elements, each times a polynomial, its *weight*. The matrices are
//! visited once, from the last to the first. Each trades the weights of the elements that it made for weights on
//! those that its rows are multiples of. What is left on the inputs are the cofactors. One monomial of the weights
//! is one vector, which goes backwards through the matrix's operations, and sixteen go at once.

use std::ops::Range;

use hashbrown::HashTable;

use super::call::Call;
use super::polynomials::{Collector, Polynomials};
use crate::base::error::Result;
use crate::base::hash::mix;
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::base::numbering::Numbering;
use crate::base::work::LOOKUP;
use crate::kernel::{Cpu, INTS, Residues, Simd, Vector, with_simd};
use crate::solver::elimination::{ReducedRow, RowOperations};
use crate::solver::macaulay::{MacaulayMatrix, NO_ROW, Order};

/// A row of one of the recorded matrices.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    matrix: u32,
    row: u32,
}

/// The rows of a matrix that took part in an operation or became elements.
struct RecordedMatrix {
    /// Each row's element, and the number of its multiplier.
    rows: Vec<(u32, u32)>,
    multipliers: Numbering,
    operations: Vec<RowOperations>,
    /// The elements that it made, counted without the inputs.
    elements: Range<usize>,
}

pub(super) struct Derivations {
    /// For each of the run's inputs, its place in the system and what it was multiplied by to become monic.
    inputs: Vec<(u32, u32)>,
    matrices: Vec<RecordedMatrix>,
    matrix_bytes: usize,
    /// Of each element after the inputs, and of each syzygy.
    elements: Vec<Origin>,
    pub syzygies: Vec<Origin>,
    /// For each element, the inputs too, the last place in the system that it can involve.
    last_places: Vec<u32>,
    is_index_first: bool,
}

impl HeapBytes for Derivations {
    fn heap_bytes(&self) -> usize {
        let origins = bytes_of(&self.elements) + bytes_of(&self.syzygies);
        origins
            + self.matrix_bytes
            + bytes_of(&self.matrices)
            + self.inputs.heap_bytes()
            + self.last_places.heap_bytes()
    }
}

impl Derivations {
    /// With `is_index_first`, an element involves no input after that of its signature.
    pub fn new(inputs: Vec<(u32, u32)>, is_index_first: bool, meter: &Meter) -> Result<Self> {
        let last_places = meter.collect(inputs.iter().map(|input| input.0))?;
        let (matrices, elements, syzygies) = Default::default();
        Ok(Self {
            inputs,
            matrices,
            matrix_bytes: 0,
            elements,
            syzygies,
            last_places,
            is_index_first,
        })
    }

    pub fn of_element(&self, element: u32) -> Origin {
        self.elements[element as usize - self.inputs.len()]
    }

    /// Records a matrix whose `results` become the next elements and syzygies.
    pub fn add(
        &mut self,
        matrix: &MacaulayMatrix,
        mut operations: Vec<RowOperations>,
        results: &[ReducedRow],
        meter: &Meter,
    ) -> Result<()> {
        let (mut rows, mut multipliers) = (Vec::new(), Numbering::default());
        let mut numbers = meter.scratch(matrix.rows().len(), NO_ROW)?;
        let mut exps = meter.scratch(matrix.nvars(), 0)?;
        let mut renumber = |row: &mut u32| -> Result<()> {
            let number = &mut numbers[*row as usize];
            if *number == NO_ROW {
                *number = rows.len() as u32;
                matrix.multiplier(*row as usize, &mut exps)?;
                let multiplier = multipliers.number(&exps, meter)?.0 as u32;
                meter.push(&mut rows, (matrix.rows()[*row as usize].element, multiplier))?;
            }
            *row = *number;
            Ok(())
        };
        for RowOperations { row, pivots, .. } in &mut operations {
            meter.work.spend(2 * pivots.len())?;
            pivots.iter_mut().chain([row]).try_for_each(&mut renumber)?;
        }
        let first = self.elements.len();
        for result in results {
            let mut origin = Origin { matrix: self.matrices.len() as u32, row: result.row };
            renumber(&mut origin.row)?;
            if result.columns.is_empty() {
                meter.push(&mut self.syzygies, origin)?;
            } else {
                let last_place =
                    self.last_places[matrix.rows()[result.row as usize].element as usize];
                meter.push(
                    &mut self.last_places,
                    if self.is_index_first { last_place } else { u32::MAX },
                )?;
                meter.push(&mut self.elements, origin)?;
            }
        }
        self.matrix_bytes += rows.heap_bytes() + multipliers.heap_bytes() + operations.heap_bytes();
        let elements = first..self.elements.len();
        meter.push(&mut self.matrices, RecordedMatrix { rows, multipliers, operations, elements })
    }

    /// The cofactors of the inputs at these places of the system, in the result of a row.
    pub fn cofactors(
        &self,
        of: Origin,
        places: &[u32],
        order: &Order,
        call: &Call<'_>,
    ) -> Result<Polynomials> {
        let (meter, prime, nvars) = (call.meter, call.prime, order.nvars);
        let mut sweep = Sweep {
            derivations: self,
            call,
            first_place: places.iter().copied().min().unwrap_or(u32::MAX),
            monomials: Numbering::default(),
            weights: meter.collect((0..self.last_places.len()).map(|_| HashTable::new()))?,
            exps: meter.filled(nvars, 0)?,
        };
        let one = sweep.monomials.number(&sweep.exps, meter)?.0 as u32;
        let mut seeds = meter.filled(1, Seed { monomial: one, row: of.row, coefficient: 1 })?;
        for matrix in self.matrices[..=of.matrix as usize].iter().rev() {
            for element in matrix.elements.clone() {
                let weight = std::mem::take(&mut sweep.weights[self.inputs.len() + element]);
                meter.reserve(&mut seeds, weight.len())?;
                let row = self.elements[element].row;
                seeds.extend(weight.iter().map(|&(monomial, coefficient)| Seed {
                    monomial,
                    row,
                    coefficient,
                }));
                meter.refund(weight.allocation_size());
            }
            meter.sort_by_key(&mut seeds, |seed| seed.monomial)?;
            sweep.go_back_through(matrix, &seeds)?;
            seeds.clear();
        }
        let read = |number: usize, out: &mut [i32]| {
            out.copy_from_slice(sweep.monomials.get(number, nvars))
        };
        let mut collector = Collector::new(order, sweep.monomials.len(), &read, prime, meter)?;
        for place in places {
            // A polynomial that is zero was no input of the run.
            let input = self.inputs.binary_search_by_key(place, |input| input.0).ok();
            collector.push(&mut input.into_iter().flat_map(|input| {
                let scale = self.inputs[input].1;
                sweep.weights[input]
                    .iter()
                    .map(move |&(monomial, c)| (monomial as usize, prime.multiply(c, scale)))
            }))?;
        }
        collector.finish().compacted(meter)
    }
}

/// A term of the weight of the result of a row.
#[derive(Clone, Copy)]
struct Seed {
    monomial: u32,
    row: u32,
    coefficient: u32,
}

struct Sweep<'a> {
    derivations: &'a Derivations,
    call: &'a Call<'a>,
    /// Elements that involve only earlier places of the system need no weights.
    first_place: u32,
    monomials: Numbering,
    /// For each element, the number of each monomial of its weight, with its coefficient.
    weights: Vec<HashTable<(u32, u32)>>,
    exps: Vec<i32>,
}

impl Sweep<'_> {
    /// The seeds are sorted by their monomials.
    fn go_back_through(&mut self, matrix: &RecordedMatrix, seeds: &[Seed]) -> Result<()> {
        let meter = self.call.meter;
        let mut of_monomials = seeds.chunk_by(|a, b| a.monomial == b.monomial).peekable();
        if of_monomials.peek().is_none() {
            return Ok(());
        }
        let mut sums = meter.filled(matrix.rows.len(), Vector::default())?;
        while of_monomials.peek().is_some() {
            let mut monomials = [NO_ROW; INTS];
            for (lane, seeds) in of_monomials.by_ref().take(INTS).enumerate() {
                monomials[lane] = seeds[0].monomial;
                seeds
                    .iter()
                    .for_each(|seed| sums[seed.row as usize].0[lane] = seed.coefficient as i32);
            }
            self.undo_operations(matrix, &mut sums)?;
            self.add_to_weights(matrix, &monomials, &mut sums)?;
        }
        meter.refund(bytes_of(&sums));
        Ok(())
    }

    /// Takes weights on the results of the rows to weights on the rows as they were, which are residues.
    fn undo_operations(&self, matrix: &RecordedMatrix, sums: &mut [Vector]) -> Result<()> {
        let (prime, work) = (self.call.prime, &self.call.meter.work);
        with_simd!(Cpu::best(), simd => {
            let residues = Residues { simd, prime };
            for RowOperations { row, scale, pivots, multipliers } in matrix.operations.iter().rev() {
                let weights = residues.reduce(sums[*row as usize]);
                if simd.nonzero(weights) != 0 {
                    let scaled = residues.multiply_add(Vector::default(), &residues.multipliers(weights), *scale);
                    sums[*row as usize] = scaled;
                    residues.add_multiples(sums, scaled, pivots, multipliers);
                    work.spend(2 * pivots.len())?;
                }
            }
            sums.iter_mut().for_each(|sum| *sum = residues.reduce(*sum));
            work.spend(4 * sums.len())
        })
    }

    /// Moves the weights of the rows to their elements, and leaves zeros.
    fn add_to_weights(
        &mut self,
        matrix: &RecordedMatrix,
        monomials: &[u32; INTS],
        sums: &mut [Vector],
    ) -> Result<()> {
        let (meter, prime, nvars) = (self.call.meter, self.call.prime, self.exps.len());
        let hash = |term: &(u32, u32)| mix(0, term.0.into());
        // The product of each multiplier and each lane's monomial, once it has been needed.
        let mut products = meter.scratch(matrix.multipliers.len() * INTS, NO_ROW)?;
        for (&(element, multiplier), sum) in matrix.rows.iter().zip(sums) {
            let coefficients = std::mem::take(sum).0;
            if self.derivations.last_places[element as usize] < self.first_place {
                continue;
            }
            let weight = &mut self.weights[element as usize];
            for lane in (0..INTS).filter(|&lane| coefficients[lane] != 0) {
                meter.work.spend(LOOKUP)?;
                let product = &mut products[multiplier as usize * INTS + lane];
                if *product == NO_ROW {
                    let factors = matrix.multipliers.get(multiplier as usize, nvars).iter();
                    let factors = factors.zip(self.monomials.get(monomials[lane] as usize, nvars));
                    self.exps
                        .iter_mut()
                        .zip(factors)
                        .for_each(|(exponent, (a, b))| *exponent = a + b);
                    *product = self.monomials.number(&self.exps, meter)?.0 as u32;
                }
                meter.reserve_table(weight, 1, hash)?;
                let zero = (*product, 0);
                let term = weight
                    .entry(hash(&zero), |term| term.0 == zero.0, hash)
                    .or_insert(zero)
                    .into_mut();
                term.1 = prime.multiply_add(term.1, 1, coefficients[lane] as u32);
            }
        }
        Ok(())
    }
}
