//! Faugère's F4: take the pairs of the least degree, build their matrix, reduce it, and update the pairs.

use super::homogenise::{dehomogenised, homogenised, is_worth_homogenising};
use super::polynomial_basis::{Coefficients, PolynomialBasis, SolveCounts};
use super::system::{Input, System};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::options::SolveOptions;
use crate::base::prime::Prime;
use crate::ideal::Ideal;
use crate::kernel::Cpu;
use crate::solver::elimination::{Randomness, ReducedRow, Workspace, echelon_form, interreduced};
use crate::solver::macaulay::{MacaulayBuilder, MacaulayMatrix, OrderBlock, Terms};
use crate::solver::pairs::{CriticalPair, CriticalPairs};

/// The work of inserting one generator into a leading ideal.
const INSERTION_WORK: usize = 1000;

impl System<'_> {
    /// The reduced Gröbner basis, by rising leading monomial. That of the zero ideal is empty.
    pub fn groebner_basis(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<PolynomialBasis> {
        options.metered(|meter| self.completed(order, options, meter)?.into_reduced_basis())
    }

    /// The leading ideal alone, which saves the last reduction.
    pub fn leading_ideal(
        &self,
        order: &[OrderBlock<'_>],
        options: &SolveOptions<'_>,
    ) -> Result<Ideal> {
        options.metered(|meter| {
            let f4 = self.completed(order, options, meter)?;
            let mut ideal = Ideal::new(self.nvars)?;
            let mut leading = meter.filled(self.nvars, 0)?;
            for element in f4.pairs.minimal_basis() {
                f4.pairs.lcm(element, element, &mut leading)?;
                meter.work.spend(INSERTION_WORK)?;
                ideal.insert(&leading)?;
            }
            Ok(ideal)
        })
    }

    /// A computation whose elements are a Gröbner basis of the system.
    fn completed<'a>(
        &self,
        order: &[OrderBlock<'_>],
        options: &'a SolveOptions<'a>,
        meter: &'a Meter,
    ) -> Result<F4<'a>> {
        let prime = Prime::new(self.prime)?;
        let builder = MacaulayBuilder::new(self.nvars, order)?;
        let inputs = self.inputs(builder.order(), prime, meter)?;
        if !is_worth_homogenising(&inputs, self.nvars, order) {
            return F4::new(builder, inputs, prime, options, meter)?.complete();
        }
        let inputs = meter.replace(inputs, |inputs| homogenised(inputs, self.nvars, meter))?;
        let wider = MacaulayBuilder::new(self.nvars + 1, order)?;
        let basis =
            F4::new(wider, inputs, prime, options, meter)?.complete()?.into_reduced_basis()?;
        let f4 = F4::new(builder, dehomogenised(&basis, meter)?, prime, options, meter)?;
        Ok(F4 { counts: basis.counts, ..f4 })
    }
}

struct F4<'a> {
    prime: Prime,
    pairs: CriticalPairs,
    builder: MacaulayBuilder,
    coefficients: Coefficients,
    /// Whether 1 is in the basis, which ends the computation.
    has_unit: bool,
    counts: SolveCounts,
    options: &'a SolveOptions<'a>,
    meter: &'a Meter,
}

impl<'a> F4<'a> {
    fn complete(mut self) -> Result<Self> {
        while let Some(pairs) = self.select()? {
            let matrix = self.builder.build_for_step(&self.pairs, &pairs, None, self.meter)?;
            let step = self.counts.count(&matrix, pairs[0].degree, self.builder.element_count());
            self.options.announce(step)?;
            let rows = self.reduce(&matrix)?;
            self.update(&matrix, rows)?;
            self.builder.recycle(matrix);
        }
        Ok(self)
    }

    fn new(
        builder: MacaulayBuilder,
        mut inputs: Vec<Input>,
        prime: Prime,
        options: &'a SolveOptions<'a>,
        meter: &'a Meter,
    ) -> Result<Self> {
        let nvars = builder.nvars();
        let weights = builder.order().grading(meter)?.map_or_else(|| meter.filled(nvars, 1), Ok)?;
        // An element makes its multiples redundant only if it comes after them.
        meter.sort_by(&mut inputs, |a, b| {
            builder.order().compare(&b.exps[..nvars], &a.exps[..nvars])
        })?;
        let mut f4 = Self {
            prime,
            pairs: CriticalPairs::with_weights(&weights)?,
            builder,
            coefficients: Coefficients::default(),
            has_unit: false,
            counts: SolveCounts::default(),
            options,
            meter,
        };
        for Input { exps, coefficients, .. } in inputs {
            f4.builder.add_under(&exps, coefficients.len(), meter)?;
            f4.add_element(&exps[..nvars], coefficients)?;
        }
        Ok(f4)
    }

    /// Measures what the computation holds between two matrices, and leaves the meter the rest of the limit.
    fn recount_memory(&self) {
        let held = self.pairs.bytes() + self.builder.bytes() + self.coefficients.bytes();
        self.meter.set_left(self.options.memory_limit.saturating_sub(held));
    }

    fn select(&mut self) -> Result<Option<Vec<CriticalPair>>> {
        self.recount_memory();
        if self.has_unit {
            return Ok(None);
        }
        let pairs = match self.pairs.least_degree_under(self.meter)? {
            Some(degree) => self.pairs.take_all(degree, self.meter)?,
            None => Vec::new(),
        };
        self.counts.pairs += pairs.len() as u64;
        Ok(Some(pairs).filter(|pairs| !pairs.is_empty()))
    }

    fn reduce(&self, matrix: &MacaulayMatrix) -> Result<Vec<ReducedRow>> {
        let randomness = self
            .options
            .random_seed
            .map(|seed| Randomness::new(seed, self.counts.matrices, self.prime));
        // Only the result stays charged, and not the buffers.
        self.meter.scope(|| {
            let coefficients = self.coefficients.slices(self.meter)?;
            let matrix = matrix.with_coefficients(&coefficients).known_monic(self.prime);
            echelon_form(
                matrix,
                randomness,
                None,
                &mut Workspace::new(&matrix, Cpu::best(), self.options.threads, self.meter),
            )
        })
    }

    fn update(&mut self, matrix: &MacaulayMatrix, rows: Vec<ReducedRow>) -> Result<()> {
        let mut leading = self.meter.filled(matrix.nvars(), 0)?;
        self.counts.insertions += rows.len() as u64;
        for ReducedRow { columns, coefficients, .. } in rows {
            let columns = self.meter.adopt(columns);
            self.builder.add_row_under(matrix, &columns, self.meter)?;
            matrix.column(columns[0], &mut leading)?;
            self.add_element(&leading, coefficients)?;
        }
        Ok(())
    }

    /// Completes an element whose monomials the builder has.
    fn add_element(&mut self, leading: &[i32], coefficients: Vec<u32>) -> Result<()> {
        self.meter.work.spend(2 * coefficients.len())?;
        self.has_unit |= leading.iter().all(|&exponent| exponent == 0);
        self.pairs.add_valid(leading, None, None, self.meter)?;
        self.coefficients.push(coefficients, self.meter)
    }

    /// Reduces the tails of a minimal basis, in one more matrix.
    fn into_reduced_basis(mut self) -> Result<PolynomialBasis> {
        let meter = self.meter;
        let mut minimal = meter.with_capacity(self.pairs.element_count())?;
        minimal.extend(self.pairs.minimal_basis());
        let multipliers = meter.filled(minimal.len() * self.builder.nvars(), 0i32)?;
        let matrix = self.builder.build_with(
            &minimal,
            &multipliers,
            minimal.len(),
            &|exps| self.pairs.reducer(exps),
            meter,
        )?;
        drop(self.builder);
        let slices = self.coefficients.slices(meter)?;
        let monic = matrix.with_coefficients(&slices).known_monic(self.prime);
        let rows = interreduced(
            monic,
            minimal.len(),
            &mut Workspace::new(&monic, Cpu::best(), self.options.threads, meter),
        )?;
        let mut columns = meter.with_capacity(rows.len())?;
        let mut coefficients = meter.with_capacity(rows.len())?;
        for row in rows.into_iter().rev() {
            columns.push(row.columns);
            coefficients.push(row.coefficients);
        }
        Ok(PolynomialBasis {
            terms: Terms::of_columns(&matrix, columns, meter)?,
            coefficients,
            signatures: None,
            counts: self.counts,
        })
    }
}
