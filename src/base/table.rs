//! A list of valid exponent vectors, back to back.

use super::error::Result;
use super::exponent::Batch;
use super::meter::{HeapBytes, Meter, bytes_of};

pub(crate) struct Table {
    exps: Vec<i32>,
    nvars: usize,
    len: usize,
}

impl HeapBytes for Table {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.exps)
    }
}

impl Table {
    pub fn new(nvars: usize) -> Self {
        Self { exps: Vec::new(), nvars, len: 0 }
    }

    pub fn with_capacity(nvars: usize, rows: usize, meter: &Meter) -> Result<Self> {
        Ok(Self { exps: meter.with_capacity(rows.saturating_mul(nvars))?, nvars, len: 0 })
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self { exps: meter.copied(&self.exps)?, ..*self })
    }

    pub fn nvars(&self) -> usize {
        self.nvars
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn batch(&self) -> Batch<'_, i32> {
        Batch { exps: &self.exps, nvars: self.nvars, count: self.len }
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[i32] {
        self.batch().get(row)
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[i32]> + Clone {
        (0..self.len).map(|row| self.row(row))
    }

    /// `exps` gives an exponent for each variable.
    pub fn push(&mut self, exps: impl IntoIterator<Item = i32>, meter: &Meter) -> Result<()> {
        meter.work.spend(4 + self.nvars)?;
        meter.reserve(&mut self.exps, self.nvars)?;
        self.exps.extend(exps);
        self.len += 1;
        Ok(())
    }

    /// Some rows, in some variables.
    pub fn select(
        &self,
        rows: impl ExactSizeIterator<Item = usize>,
        variables: &[usize],
        meter: &Meter,
    ) -> Result<Self> {
        let mut selected = Self::with_capacity(variables.len(), rows.len(), meter)?;
        for row in rows.map(|row| self.row(row)) {
            selected.push(variables.iter().map(|&variable| row[variable]), meter)?;
        }
        Ok(selected)
    }

    /// The largest exponent of each variable.
    pub fn lcm(&self, meter: &Meter) -> Result<Vec<i32>> {
        let mut lcm = meter.filled(self.nvars, 0)?;
        for row in self.rows() {
            lcm.iter_mut().zip(row).for_each(|(most, &e)| *most = e.max(*most));
        }
        Ok(lcm)
    }
}

/// The variables of a monomial.
#[inline]
pub(crate) fn support(exps: &[i32]) -> impl Iterator<Item = usize> + Clone {
    (0..exps.len()).filter(|&variable| exps[variable] > 0)
}

/// The order in which a diagram lists its paths.
pub(crate) fn last_variable_first<T: Ord>(a: &&[T], b: &&[T]) -> std::cmp::Ordering {
    a.iter().rev().cmp(b.iter().rev())
}
