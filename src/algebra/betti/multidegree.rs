//! The Betti numbers in one multidegree.
//!
//! Each generator that divides the multidegree gives a set: the variables in which the two agree.
//! The Betti numbers are those of the squarefree ideal of these sets at the product of its
//! variables, which are the homology of the complex that has them as nonfaces.

use super::colons::Colons;
use crate::algebra::homology::{Complex, Homology, add_minimal};
use crate::algebra::route::minimal_rows;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::list::Packed;

pub(super) struct Multidegrees<'a> {
    generators: &'a Packed,
    colons: Option<&'a Colons>,
    /// With those: the multidegree's exponents, and the numbers and the rows of its divisors.
    narrowed: (Vec<i32>, Vec<u32>, Vec<u64>),
    homology: Homology<'a>,
    /// The guards of the multidegree's variables.
    used: Vec<usize>,
    /// Homological degrees, with their nonzero Betti numbers.
    numbers: Vec<(usize, usize)>,
    meter: &'a Meter,
}

impl<'a> Multidegrees<'a> {
    pub fn new(
        generators: &'a Packed,
        colons: Option<&'a Colons>,
        characteristic: u32,
        meter: &'a Meter,
    ) -> Result<Self> {
        let homology = Homology::new(characteristic, meter);
        let used = meter.with_capacity(generators.guards.len())?;
        Ok(Self {
            generators,
            colons,
            narrowed: Default::default(),
            homology,
            used,
            numbers: Vec::new(),
            meter,
        })
    }

    /// `multidegree` is an lcm of generators.
    pub fn at(&mut self, multidegree: &[u64]) -> Result<&[(usize, usize)]> {
        let Self { generators, colons, narrowed, homology, used, numbers, meter } = self;
        let (Packed { fields, guards, .. }, mut rows) = (*generators, &generators.rows);
        if let Some(colons) = colons {
            let (exps, found, narrow) = narrowed;
            meter.resize(exps, guards.len(), 0)?;
            exps.iter_mut().zip(generators.unpack(multidegree)).for_each(|(slot, e)| *slot = e);
            colons.tree.divisors(exps, found, meter)?;
            narrow.clear();
            found.drain(..).try_for_each(|at| {
                meter.extend(narrow, &rows[at as usize * fields.words..][..fields.words])
            })?;
            rows = narrow;
        }
        meter.work.spend(2 * rows.len() + 2 * guards.len())?;
        numbers.clear();
        homology.small.start(generators.len())?;
        let (sets, mut record) =
            (&mut homology.small.sets, |degree, number| meter.push(numbers, (degree, number)));
        let divisors =
            rows.chunks_exact(fields.words).filter(|row| fields.divides(row, multidegree));
        if let [word] = *multidegree {
            // The guard bits can name the variables.
            let support = fields.above(word, 0);
            divisors.for_each(|row| add_minimal(sets, support & !fields.above(word, row[0])));
            homology.of_small(support, &mut record)?;
            return Ok(&self.numbers);
        }
        let agrees = |row: &[u64], guard: usize| {
            fields.above(multidegree[guard / 64], row[guard / 64]) >> (guard % 64) & 1 == 0
        };
        used.clear();
        used.extend(guards.iter().filter(|&&guard| fields.get(multidegree, guard) > 0));
        if used.len() <= 64 {
            for row in divisors {
                meter.work.spend(used.len() + sets.len())?;
                let set =
                    used.iter().fold(0, |set, &guard| set << 1 | u64::from(agrees(row, guard)));
                add_minimal(sets, set);
            }
            homology.of_small(u64::MAX >> (64 - used.len()), &mut record)?;
            return Ok(&self.numbers);
        }
        let complex = meter.hold(|| {
            let mut table = Table::new(used.len());
            for row in divisors {
                table.push(used.iter().map(|&guard| agrees(row, guard).into()), meter)?;
            }
            Complex::of(&minimal_rows(&table, meter)?, meter)
        })?;
        homology.of(&complex, &mut |degree, number| {
            record(degree, number.to_usize().ok_or(Error::MemoryLimit)?)
        })?;
        Ok(&self.numbers)
    }
}
