//! Ideals made from generators, by keeping the minimal ones of many candidates.

use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::index::DivisorIndex;

/// The minimal monomials among those added.
pub(crate) struct MinimalGenerators<'a> {
    index: DivisorIndex,
    /// The entries that the meter has paid for.
    paid: usize,
    candidate: Vec<i32>,
    meter: &'a Meter,
}

impl<'a> MinimalGenerators<'a> {
    pub fn new(nvars: usize, meter: &'a Meter) -> Result<Self> {
        let candidate = meter.with_capacity(nvars)?;
        Ok(Self { index: DivisorIndex::new(nvars, 0)?, paid: 0, candidate, meter })
    }

    pub fn of(generators: &Table, meter: &'a Meter) -> Result<Self> {
        let mut minimal = Self::new(generators.nvars(), meter)?;
        generators.rows().try_for_each(|row| minimal.add(row.iter().copied()))?;
        Ok(minimal)
    }

    pub fn contains(&mut self, exps: impl IntoIterator<Item = i32>) -> Result<bool> {
        self.candidate.clear();
        self.candidate.extend(exps);
        self.contains_candidate()
    }

    #[inline(never)]
    fn contains_candidate(&self) -> Result<bool> {
        self.meter.work.spend(self.index.query_price())?;
        Ok(self.index.any(&self.candidate)?.is_some())
    }

    pub fn add(&mut self, exps: impl IntoIterator<Item = i32>) -> Result<()> {
        if self.contains(exps)? { Ok(()) } else { self.add_candidate() }
    }

    #[inline(never)]
    fn add_candidate(&mut self) -> Result<()> {
        if self.index.len() == self.paid {
            self.meter.charge(DivisorIndex::entry_bytes(self.index.nvars()))?;
            self.paid += 1;
        }
        self.meter.work.spend(8 * self.index.query_price())?;
        self.index.insert(&self.candidate, &[], 0)?;
        self.index.remove_proper_multiples(&self.candidate);
        Ok(())
    }

    pub fn finish(self) -> Result<Table> {
        let mut table = Table::with_capacity(self.index.nvars(), self.index.len(), self.meter)?;
        for exps in self.index.monomials() {
            table.push(exps.iter().copied(), self.meter)?;
        }
        Ok(table)
    }
}

impl Drop for MinimalGenerators<'_> {
    fn drop(&mut self) {
        self.meter.refund(self.paid * DivisorIndex::entry_bytes(self.index.nvars()));
    }
}
