//! A matrix under way: its first rows, then a reducer for each column that they or other reducers bring.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::entries::Entries;
use super::matrix::{MacaulayMatrix, MatrixRow};
use super::packing::Widths;
use super::sorting::descending;
use super::supernodes::Supernodes;
use super::supports::Supports;
use super::table::NO_ROW;
use crate::base::error::{Error, Result};
use crate::base::meter::{Held, Meter};
use crate::kernel::Crew;
use crate::solver::sharing::{Account, share};

/// The element that reduces a monomial. It also gets a buffer of the monomial's length.
pub(crate) type Reducer<'a> = &'a (dyn Fn(&[i32], &mut [i32]) -> Result<Option<u32>> + Sync);

/// The columns whose reducers a thread looks for at a time.
const COLUMNS_AT_ONCE: usize = if cfg!(any(test, fuzzing)) { 4 } else { 1024 };

const UNKNOWN_ELEMENT: &str = "no element has that number";

/// Why an attempt ended without a matrix.
pub(super) enum Stop {
    TooNarrow(Widths),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Attempt<T> = std::result::Result<T, Stop>;

/// A matrix under way. Its columns are numbered in the order in which they were found.
pub(super) struct Draft<'a> {
    basis: Supports<'a>,
    pub meter: &'a Meter,
    entries: Entries<'a>,
    rows: Vec<MatrixRow>,
    multipliers: Vec<u64>,
    supernodes: Supernodes,
    pivots: Vec<u32>,
    pub exps: Vec<i32>,
    packed: Vec<u64>,
    /// Rows that are no multiples of elements. They become the last rows, and are never pivots.
    given: Vec<MatrixRow>,
}

static NEXT_SERIAL: AtomicU64 = AtomicU64::new(1);

impl<'a> Draft<'a> {
    /// `spare` is memory to reuse for the entries.
    pub fn new(
        basis: Supports<'a>,
        spare: Vec<u32>,
        crew: &'a Crew,
        meter: &'a Meter,
    ) -> Attempt<Self> {
        let width = basis.packing.words();
        let entries = Entries::new(width, spare, crew, meter)?;
        let exps = meter.filled(basis.packing.order.nvars, 0)?;
        let packed = meter.filled(width, 0)?;
        Ok(Self {
            basis,
            meter,
            entries,
            rows: Vec::new(),
            multipliers: Vec::new(),
            supernodes: Supernodes::new(width),
            pivots: Vec::new(),
            exps,
            packed,
            given: Vec::new(),
        })
    }

    /// From `exps` to `packed`.
    pub fn pack(&mut self) -> Attempt<()> {
        self.meter.work.spend(16 + 2 * self.exps.len())?;
        self.basis
            .packing
            .pack(&self.exps, &mut self.packed)
            .map_or(Ok(()), |needed| Err(Stop::TooNarrow(needed)))
    }

    /// The column of the monomial `exps`.
    pub fn column(&mut self) -> Attempt<u32> {
        self.pack()?;
        Ok(self.entries.column(&self.packed, self.meter)?)
    }

    /// Adds rows that are these polynomials of `source`, none of them zero. They count as the elements that
    /// follow the basis's own.
    pub fn push_given(&mut self, source: Supports<'_>, polynomials: &[u32]) -> Attempt<()> {
        let meter = self.meter;
        let terms_of = |polynomial: &u32| &source.elements[*polynomial as usize];
        let total: usize = polynomials.iter().map(|polynomial| terms_of(polynomial).len()).sum();
        // Remembering the monomials' columns only pays if many terms share them.
        let remembered =
            if 8 * total > source.monomial_count() { source.monomial_count() } else { 0 };
        let mut known = meter.scratch(remembered, NO_ROW)?;
        self.entries.reserve(total, meter)?;
        for terms in polynomials.iter().map(terms_of) {
            let element = (self.basis.elements.len() + self.given.len()) as u32;
            let row = MatrixRow { start: self.entries.len, len: terms.len() as u32, element };
            meter.push(&mut self.given, row)?;
            meter.work.spend(16 + 2 * terms.len())?;
            for &term in terms {
                let mut column = known.get(term as usize).copied().unwrap_or(NO_ROW);
                if column == NO_ROW {
                    source.packing.unpack(source.monomial(term), &mut self.exps);
                    column = self.column()?;
                    known.get_mut(term as usize).into_iter().for_each(|slot| *slot = column);
                }
                self.entries.push(column);
            }
        }
        Ok(())
    }

    /// Adds the reducers, and sorts the columns. Each of the first `pivot_count` rows is the pivot of its
    /// leading column, unless an earlier one is.
    pub fn finish(mut self, reducer: Reducer<'_>, pivot_count: usize) -> Attempt<MacaulayMatrix> {
        self.add_reducers(reducer, pivot_count)?;
        self.meter.extend(&mut self.rows, &self.given)?;
        self.meter.resize(&mut self.multipliers, self.rows.len() * self.packed.len(), 0)?;
        Ok(self.sorted()?)
    }

    fn terms(&self, element: u32) -> Result<&'a [u32]> {
        Ok(self
            .basis
            .elements
            .get(element as usize)
            .ok_or(Error::InvalidArgument(UNKNOWN_ELEMENT))?)
    }

    /// Adds a row whose multiplier is `packed`.
    #[inline]
    pub fn push_row(&mut self, element: u32) -> Result<()> {
        if self.rows.len() == NO_ROW as usize {
            return Err(Error::CountOverflow);
        }
        let row = MatrixRow { start: 0, len: self.terms(element)?.len() as u32, element };
        self.meter.push(&mut self.rows, row)?;
        self.meter.extend(&mut self.multipliers, &self.packed)
    }

    /// Adds the multiple of an element that leads in a column.
    #[inline]
    pub fn push_multiple(&mut self, element: u32, column: u32) -> Result<()> {
        let leading = self.basis.monomial(self.terms(element)?[0]);
        let mut borrows = 0;
        let words =
            self.entries.columns().get(column).iter().zip(leading).zip(&self.basis.packing.masks);
        for (quotient, ((&a, &b), masks)) in self.packed.iter_mut().zip(words) {
            *quotient = a.wrapping_sub(b);
            borrows |= (a ^ b ^ *quotient) & masks.carries();
        }
        if borrows != 0 {
            return Err(Error::InvalidArgument(
                "an element has another leading monomial in the pairs or the index than in the builder",
            ));
        }
        self.push_row(element)
    }

    fn add_reducers(&mut self, reducer: Reducer<'_>, pivot_count: usize) -> Attempt<()> {
        let packing = self.basis.packing;
        let mut expanded = 0;
        while expanded < self.rows.len() || self.pivots.len() < self.entries.columns().len {
            self.supernodes.add(self.basis, &mut self.rows, &self.multipliers, self.meter)?;
            let multipliers = &self.multipliers[expanded * packing.words()..];
            self.entries.expand(self.basis, &mut self.rows[expanded..], multipliers, self.meter)?;
            if let Some(needed) = packing.overflow(self.entries.carries())? {
                return Err(Stop::TooNarrow(needed));
            }
            let searched = self.pivots.len();
            self.meter.resize(&mut self.pivots, self.entries.columns().len, NO_ROW)?;
            for (number, row) in
                (0..).zip(&self.rows).take(if expanded == 0 { pivot_count } else { 0 })
            {
                let pivot = &mut self.pivots[self.entries.get(row.start) as usize];
                *pivot = number.min(*pivot);
            }
            expanded = self.rows.len();
            let elements = self.find_reducers(reducer, searched)?;
            for (column, &element) in
                (searched..).zip(&*elements).filter(|found| *found.1 != NO_ROW)
            {
                self.pivots[column] = self.rows.len() as u32;
                self.push_multiple(element, column as u32)?;
            }
        }
        Ok(())
    }

    /// For each column from `first` on, the element that is to give it a pivot, or `NO_ROW`.
    fn find_reducers(&self, reducer: Reducer<'_>, first: usize) -> Result<Held<'a, Vec<u32>>> {
        let (meter, crew, nvars) = (self.meter, self.entries.crew, self.exps.len());
        let (packing, columns, pivots) = (self.basis.packing, self.entries.columns(), &self.pivots);
        let mut elements = meter.scratch(pivots.len() - first, NO_ROW)?;
        let search = |(start, part): (usize, &mut [u32]), account: &Account<'_>| {
            account.metered(|meter| {
                let mut buffers = meter.scratch(2 * nvars, 0)?;
                let (exps, buffer) = buffers.split_at_mut(nvars);
                for (column, element) in
                    (start..).zip(part).filter(|(column, _)| pivots[*column] == NO_ROW)
                {
                    meter.work.spend(32 + nvars)?;
                    packing.unpack(columns.get(column as u32), exps);
                    *element = match reducer(exps, buffer)? {
                        Some(NO_ROW) => return Err(Error::InvalidArgument(UNKNOWN_ELEMENT)),
                        found => found.unwrap_or(NO_ROW),
                    };
                }
                Ok(())
            })
        };
        let threads = crew.threads_for(elements.len() / (2 * COLUMNS_AT_ONCE));
        let parts = (first..).step_by(COLUMNS_AT_ONCE).zip(elements.chunks_mut(COLUMNS_AT_ONCE));
        share(parts, (crew, threads), search, meter).map(|()| elements)
    }

    fn sorted(self) -> Result<MacaulayMatrix> {
        let Self { basis, meter, mut entries, mut rows, multipliers, supernodes, pivots, .. } =
            self;
        let monomials = entries.take_monomials(meter);
        let found_at = descending(basis.packing, &monomials, meter)?;
        let sorted_pivots = meter.collect(found_at.iter().map(|&found| pivots[found as usize]))?;
        let mut numbers = pivots;
        (0..).zip(&found_at).for_each(|(number, &found)| numbers[found as usize] = number);
        let entries = entries.renumbered(&numbers, meter)?;
        let sharing = supernodes.finish(basis, &mut rows, &entries, meter)?;
        let packing = basis.packing.try_clone(meter)?;
        let serial = NEXT_SERIAL.fetch_add(1, Relaxed);
        Ok(MacaulayMatrix {
            packing,
            serial,
            monomials,
            found_at,
            rows,
            multipliers,
            entries,
            pivots: sorted_pivots,
            sharing,
        })
    }
}
