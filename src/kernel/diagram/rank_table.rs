//! A diagram on the ranks of its labels, for large exponents and for many variables. A step takes
//! up to four variables at once, and unused variables take none.

use super::batch_table::{BatchTable, MAX_LABEL};
use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, Exponent};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::batches::{LANES, all_or_none, one_by_one};
use crate::kernel::labels::Labels;
use crate::kernel::output::Output;
use crate::kernel::ranks::RankCounter;
use crate::kernel::simd::{Cpu, INTS, Quarter, Simd, Vector, with_frozen_kernel};
use crate::store::{Layers, quo};

/// The longest row of a step that takes several variables.
const MAX_JOINT_ROW: usize = MAX_LABEL + 1;

/// One step of a query, over up to four variables. Its column in a row is the sum of some of four bytes.
struct Step {
    quad: usize,
    mask: u32,
}

/// Sixteen places.
struct Stage {
    counter: RankCounter,
    steps: Vec<Step>,
}

/// Invariant: from the root, the steps' columns stay within the rows that they meet.
pub(crate) struct RankTable {
    cpu: Cpu,
    nvars: usize,
    /// From the root down.
    stages: Vec<Stage>,
    /// A state is the offset of a row. The row at 0 is that of the zero ideal.
    cells: Vec<u32>,
    batch_table: Option<BatchTable>,
}

const ROOT: u32 = MAX_LABEL as u32 + 1;

impl RankTable {
    /// The tables, if the diagram's shape and the memory allow, and a query takes under `budget`.
    pub fn new(cpu: Cpu, layers: &Layers, budget: usize, meter: &Meter) -> Option<Self> {
        let nvars = cpu.has_frozen_kernels().then_some(layers.nvars())?;
        let of = |variable| layers.level_edges(variable + 1).iter().map(|edge| edge.label as i32);
        let labels = Labels::new(nvars, of, meter).ok()?;
        if layers.is_empty()
            || nvars == 0
            || labels.0.iter().any(|of_variable| of_variable.len() > MAX_LABEL)
        {
            return None;
        }
        let plan = plan(&labels, meter).ok()?;
        if 4 * labels.total_depth() + 10 * (labels.vectors() + plan.len()) > budget {
            return None;
        }
        Self::build(cpu, layers, &labels, &plan, meter).ok()
    }

    fn build(
        cpu: Cpu,
        layers: &Layers,
        labels: &Labels,
        plan: &[Vec<usize>],
        meter: &Meter,
    ) -> Result<Self> {
        let nvars = layers.nvars();
        let places = labels.vectors() * INTS;
        let mut strides = meter.filled(labels.vectors(), Vector::default())?;
        let mut columns = meter.filled(nvars, 0)?;
        for step in plan {
            for (position, &place) in step.iter().enumerate() {
                strides[place / INTS].0[place % INTS] =
                    row_length(labels, &step[position + 1..]) as i32;
                columns[variable_at(labels, place)] = place;
            }
        }
        let mut stages = meter.with_capacity(strides.len())?;
        for (vector, &strides) in strides.iter().enumerate().rev() {
            let mut counter = RankCounter::default();
            counter.add_vector(labels, vector, strides, meter)?;
            stages.push(Stage { counter, steps: Vec::new() });
        }
        for step in plan {
            let mask = u32::from_ne_bytes(
                [0, 1, 2, 3].map(|at| 255 * u8::from(step.iter().any(|p| p % 4 == at))),
            );
            let stage = &mut stages[(places - 1 - step[0]) / INTS];
            meter.push(&mut stage.steps, Step { quad: step[0] % INTS / 4, mask })?;
        }
        let encode = |variable: usize, label: u32| {
            let place = columns[variable];
            let rank = labels.0[variable].partition_point(|&l| l as u32 <= label);
            (place, rank * strides[place / INTS].0[place % INTS] as usize)
        };
        let batch_table = BatchTable::with_columns(cpu, layers, places, encode, meter);
        Ok(Self { cpu, nvars, stages, cells: cells(layers, labels, plan, meter)?, batch_table })
    }

    pub fn bytes(&self) -> usize {
        let stages = self.stages.iter().map(|stage| stage.counter.bytes() + bytes_of(&stage.steps));
        let tables = bytes_of(&self.cells) + self.batch_table.as_ref().map_or(0, BatchTable::bytes);
        bytes_of(&self.stages) + stages.sum::<usize>() + tables
    }

    /// `None` if the monomial is invalid.
    #[inline(always)]
    pub fn contains<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        with_frozen_kernel!(self.cpu, simd => self.walk(simd, exps))
    }

    /// Checks the exponents, and writes `out` only if all are valid.
    pub fn contains_many<E: Exponent>(
        &self,
        batch: Batch<'_, E>,
        out: Output<'_, u8>,
    ) -> Result<()> {
        assert!(batch.nvars == self.nvars);
        all_or_none(batch, out, |batch, out| match &self.batch_table {
            Some(batch_table) if batch.count >= LANES => with_frozen_kernel!(self.cpu, simd => {
                batch_table.answer(simd, batch, out, #[inline(always)] |block, bytes, union| {
                    self.encode(simd, block, bytes, union);
                })
            }),
            _ => {
                with_frozen_kernel!(self.cpu, simd => one_by_one(batch, out, #[inline(always)] |exps| self.walk(simd, exps)))
            }
        })
    }

    #[inline(always)]
    fn encode<E: Exponent>(
        &self,
        simd: impl Simd,
        block: &[E],
        bytes: &mut [Quarter],
        union: &mut Vector,
    ) {
        let stages = self.stages.len();
        for (vector, Stage { counter, .. }) in self.stages.iter().rev().enumerate() {
            for (four, exps) in block.chunks_exact(4 * self.nvars).enumerate() {
                // SAFETY: a chunk is four monomials.
                let sums = unsafe { counter.count::<E, 4>(simd, exps, Vector::default(), union) };
                for (at, &sum) in sums.iter().enumerate() {
                    bytes[(4 * four + at) * stages + vector] = simd.narrow(sum);
                }
            }
        }
    }

    #[inline(always)]
    fn walk<E: Exponent>(&self, simd: impl Simd, exps: &[E]) -> Option<bool> {
        if exps.len() != self.nvars {
            return None;
        }
        let mut state = ROOT;
        let mut union = Vector::default();
        for Stage { counter, steps } in &self.stages {
            // SAFETY: the length has been checked.
            let [sums] = unsafe { counter.count(simd, exps, Vector::default(), &mut union) };
            // SAFETY: any 16 bytes are four integers.
            let quads: [u32; 4] = unsafe { std::mem::transmute(simd.narrow(sums)) };
            for step in steps {
                let column = (quads[step.quad % 4] & step.mask).wrapping_mul(0x0101_0101) >> 24;
                // SAFETY: by the invariant, since even an invalid exponent has a rank.
                state = unsafe { *self.cells.as_ptr().add(column as usize).add(state as usize) };
            }
        }
        simd.are_valid(exps, union).then_some(state != 0)
    }
}

fn variable_at(labels: &Labels, place: usize) -> usize {
    labels.variable(place).expect("steps only take variables that are used")
}

fn row_length(labels: &Labels, places: &[usize]) -> usize {
    places.iter().map(|&place| labels.at(place).len() + 1).product()
}

/// The places of each step, from the root down.
fn plan(labels: &Labels, meter: &Meter) -> Result<Vec<Vec<usize>>> {
    let mut steps = Vec::<Vec<usize>>::new();
    for place in
        (0..labels.vectors() * INTS).rev().filter(|&place| labels.variable(place).is_some())
    {
        let has_room = |step: &[usize]| {
            row_length(labels, step) * row_length(labels, &[place]) <= MAX_JOINT_ROW
        };
        match steps.last_mut() {
            Some(step) if step[0] / 4 == place / 4 && has_room(step) => meter.push(step, place)?,
            _ => meter.push(&mut steps, meter.filled(1, place)?)?,
        }
    }
    Ok(steps)
}

/// A node keeps its position across a level that has no labels.
fn cells(layers: &Layers, labels: &Labels, plan: &[Vec<usize>], meter: &Meter) -> Result<Vec<u32>> {
    let nodes = |step: &[usize]| layers.width(variable_at(labels, step[0]) + 1);
    let len = ROOT as usize
        + plan.iter().map(|step| nodes(step) * row_length(labels, step)).sum::<usize>();
    u32::try_from(len).map_err(|_| Error::MemoryLimit)?;
    let mut cells = meter.with_capacity(len)?;
    cells.resize(ROOT as usize, 0);
    for (number, step) in plan.iter().enumerate() {
        let next_rows = cells.len() + nodes(step) * row_length(labels, step);
        let next_length = plan.get(number + 1).map_or(0, |next| row_length(labels, next));
        for node in 0..nodes(step) as u32 {
            // The row grows a digit at a time, in place, as positions and then as states.
            let start = cells.len();
            cells.push(node);
            for &place in step {
                let level = variable_at(labels, place) + 1;
                let place_labels = labels.at(place);
                let known = cells.len() - start;
                cells.resize(start + known * (place_labels.len() + 1), 0);
                for at in (0..known).rev() {
                    let parent = cells[start + at];
                    let edges = if parent == u32::MAX { &[] } else { layers.edges(level, parent) };
                    let row = &mut cells[start + at * (place_labels.len() + 1)..];
                    for (cell, &label) in row.iter_mut().zip([0].iter().chain(place_labels)) {
                        *cell = quo(edges, label as u32).unwrap_or(u32::MAX);
                    }
                }
            }
            for cell in &mut cells[start..] {
                *cell = if *cell == u32::MAX {
                    0
                } else {
                    (next_rows + *cell as usize * next_length) as u32
                };
            }
        }
    }
    Ok(cells)
}
