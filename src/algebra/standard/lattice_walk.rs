//! The standard monomials of one multidegree, visited one by one.
//!
//! The walk fixes one exponent at a time. An exact linear program tells whether the later variables can
//! still make up the degree, and if not, how far to jump. So it only branches along the kernel of
//! the grading, and it needs no series.

use crate::algebra::hilbert::{Grading, height_of};
use crate::algebra::linear::{Simplex, dot};
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::table::{Table, support};
use crate::base::work::Work;
use crate::index::DivisorIndex;

pub(crate) struct LatticeWalk {
    /// For each variable, the generators that end in it, if any do. No other can come to divide
    /// when its exponent rises.
    indexes: Vec<Option<DivisorIndex>>,
    degrees: Vec<i64>,
    heights: Vec<i128>,
    /// For each variable, the program over those after it.
    programs: Vec<Simplex>,
    exponents: Vec<i64>,
    /// The exponents, lowered to the largest that a generator can have.
    capped: Vec<i32>,
    /// The degree that is still to be made up.
    rest: Vec<i64>,
    /// The height that the variables of positive height may still add.
    room: i128,
    is_positive: bool,
    /// The variable whose exponent changes next, and its new exponent.
    next: Option<(usize, i64)>,
}

impl HeapBytes for LatticeWalk {
    fn heap_bytes(&self) -> usize {
        self.indexes.iter().flatten().map(DivisorIndex::bytes).sum::<usize>()
            + 2 * self.degrees.heap_bytes()
            + self.programs.heap_bytes()
    }
}

fn by_last_variable(generators: &Table, meter: &Meter) -> Result<Vec<Option<DivisorIndex>>> {
    let mut tables = meter.collect((0..generators.nvars()).map(|last| Table::new(last + 1)))?;
    for row in generators.rows() {
        let last = support(row).last().unwrap_or(0);
        tables[last].push(row[..=last].iter().copied(), meter)?;
    }
    let mut indexes = meter.with_capacity(tables.len())?;
    for table in tables {
        indexes
            .push((table.len() > 0).then(|| DivisorIndex::from_table(&table, meter)).transpose()?);
    }
    Ok(indexes)
}

impl LatticeWalk {
    /// The grading has a row and a variable at least, and the ideal is not the unit ideal.
    pub fn new(
        generators: &Table,
        powers: &[Option<u32>],
        (grading, height): (Grading<'_>, &[i128]),
        degree: &[i64],
        meter: &Meter,
    ) -> Result<Self> {
        let mut room = height_of(height, degree).ok_or(Error::DegreeOverflow)?;
        let mut heights = Vec::new();
        let mut programs = Vec::new();
        for (variable, power) in powers.iter().enumerate() {
            let variable_height =
                height_of(height, grading.column(variable)).ok_or(Error::DegreeOverflow)?;
            room = room
                .saturating_sub(variable_height.min(0).saturating_mul(power.unwrap_or(0).into()));
            meter.push(&mut heights, variable_height)?;
            meter.push(&mut programs, Simplex::new(grading.rows, meter)?)?;
        }
        Ok(Self {
            indexes: by_last_variable(generators, meter)?,
            degrees: meter.copied(grading.entries)?,
            is_positive: heights.iter().all(|&each| each > 0),
            heights,
            programs,
            exponents: meter.filled(grading.nvars, 0)?,
            capped: meter.filled(grading.nvars, 0)?,
            rest: meter.copied(degree)?,
            room,
            next: Some((0, 0)),
        })
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        let mut programs = meter.with_capacity(self.programs.len())?;
        let mut indexes = meter.with_capacity(self.indexes.len())?;
        for index in &self.indexes {
            indexes.push(index.as_ref().map(DivisorIndex::try_clone).transpose()?);
            programs.push(Simplex::new(self.rest.len(), meter)?);
        }
        Ok(Self {
            indexes,
            degrees: meter.copied(&self.degrees)?,
            heights: meter.copied(&self.heights)?,
            programs,
            exponents: meter.copied(&self.exponents)?,
            capped: meter.copied(&self.capped)?,
            rest: meter.copied(&self.rest)?,
            ..*self
        })
    }

    /// Whether bounds alone show that every exponent fits after a shift, and every degree too.
    pub fn surely_fits(&self, shift: &[i32]) -> bool {
        let fits = |(&height, &shift): (&i128, &i32)| {
            height <= 0 && shift == 0
                || height > 0 && self.room / height < i128::from(MAX_EXPONENT - shift)
        };
        self.heights.iter().zip(shift).all(fits)
            && self.degrees.iter().all(|weight| weight.unsigned_abs() < 1 << 14)
            && self.rest.iter().all(|degree| degree.unsigned_abs() < 1 << 62)
    }

    /// The next monomial. After an interruption, it goes on where it stopped.
    pub fn advance(&mut self, work: &Work) -> Result<Option<&[i64]>> {
        while let Some((variable, exponent)) = self.next {
            let rows = self.rest.len();
            let height = self.heights[variable].max(0);
            let rise = i128::from(exponent - self.exponents[variable]);
            if height.saturating_mul(rise) > self.room {
                self.retreat(variable)?;
                continue;
            }
            self.set(variable, exponent)?;
            let (column, later) = self.degrees[variable * rows..].split_at(rows);
            let is_done = self.is_positive && self.room == 0 && self.rest.iter().all(|&d| d == 0);
            let program = &mut self.programs[variable];
            let proof = if is_done { None } else { program.separate(later, &self.rest, work)? };
            let mut jump = Integer::ZERO;
            if let Some(form) = proof {
                let slope = dot(form, column)?;
                if slope.signum() >= 0 {
                    self.retreat(variable)?;
                    continue;
                }
                jump = dot(form, &self.rest)?
                    .plus(&Integer::ONE)?
                    .over(&slope)?
                    .plus(&Integer::ONE)?;
            }
            if let Some(index) = self.indexes[variable].as_ref().filter(|_| exponent > 0) {
                work.spend(index.query_price() / 2)?;
                if index.any(&self.capped[..=variable])?.is_some() {
                    self.retreat(variable)?;
                    continue;
                }
            }
            if jump.signum() > 0 {
                // Past the largest exponent of a generator, a power in the ideal ends the loop.
                let step = jump
                    .to_i64()
                    .filter(|_| height > 0)
                    .unwrap_or_else(|| jump.to_i64().unwrap_or(i64::MAX).min(MAX_EXPONENT.into()));
                self.next =
                    Some((variable, exponent.checked_add(step).ok_or(Error::DegreeOverflow)?));
            } else if is_done || later.is_empty() {
                self.next = Some((variable, exponent.checked_add(1).ok_or(Error::DegreeOverflow)?));
                return Ok(Some(&self.exponents));
            } else {
                self.next = Some((variable + 1, 0));
            }
        }
        Ok(None)
    }

    fn retreat(&mut self, variable: usize) -> Result<()> {
        self.set(variable, 0)?;
        self.next = variable.checked_sub(1).map(|before| (before, self.exponents[before] + 1));
        Ok(())
    }

    fn set(&mut self, variable: usize, exponent: i64) -> Result<()> {
        let rows = self.rest.len();
        let rise = exponent - self.exponents[variable];
        if rise == 0 {
            return Ok(());
        }
        let column = &self.degrees[variable * rows..][..rows];
        let lowered = |rest: i64, weight: i64| rest.checked_sub(weight.checked_mul(rise)?);
        if self.rest.iter().zip(column).any(|(&rest, &weight)| lowered(rest, weight).is_none()) {
            return Err(Error::DegreeOverflow);
        }
        self.rest.iter_mut().zip(column).for_each(|(rest, weight)| *rest -= weight * rise);
        self.room -= self.heights[variable].max(0) * i128::from(rise);
        self.exponents[variable] = exponent;
        self.capped[variable] = exponent.min(MAX_EXPONENT.into()) as i32;
        Ok(())
    }
}
