//! The monomials of a basis.

use super::matrix::MacaulayMatrix;
use super::order::{Order, OrderBlock};
use super::packing::{Packing, Widths};
use super::supports::Supports;
use super::table::{MonomialTable, NO_ROW};
use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, Exponent, check_range, label};
use crate::base::limits::{DEFAULT_MEMORY_LIMIT, DefaultWork, Limits};
use crate::base::meter::{Meter, bytes_of};
use crate::base::work::Watcher;

/// The monomials of each element of a basis, from which it builds Macaulay matrices. Coefficients stay
/// with the solver. Elements count from 0.
///
/// ```
/// use mdd::{CriticalPairs, MacaulayBuilder, OrderBlock};
///
/// let mut builder = MacaulayBuilder::new(2, &[OrderBlock::DegRevLex(&[])])?;
/// let mut pairs = CriticalPairs::new(2)?;
/// for monomials in [[2, 0, 0, 1], [1, 1, 0, 0]] {
///     builder.add(&monomials, 2)?; // x^2 + y, then x y + 1
///     pairs.add(&monomials[..2])?;
/// }
/// let taken = [pairs.take_one(i64::MAX).unwrap()];
/// let matrix = builder.build_for_pairs(&pairs, &taken)?;
/// assert_eq!((matrix.row(0), matrix.row(1)), (&[0, 1][..], &[0, 2][..]));
/// assert_eq!(builder.add_row(&matrix, &[1, 2])?, 2); // y^2 - x
/// # Ok::<(), mdd::Error>(())
/// ```
pub struct MacaulayBuilder {
    pub(super) packing: Packing,
    /// The distinct monomials of all the elements.
    pub(super) monomials: MonomialTable,
    /// Each element's monomials by their numbers.
    pub(super) elements: Vec<Vec<u32>>,
    element_bytes: usize,
    /// The family of each of the first elements, or `NO_ROW`. Only the library's own solvers have any.
    families: Vec<u32>,
    /// The latest matrix's serial number, and the monomial of each of its columns that a row has had.
    pub(super) known_columns: (u64, Vec<u32>),
    /// The memory of a recycled matrix's entries.
    pub(super) spare_entries: Vec<u32>,
    limits: Limits,
}

impl MacaulayBuilder {
    /// No elements yet. Every variable must be above 1 in the order, and the absolute values of a row
    /// of weights must add up to at most 2^30.
    pub fn new(nvars: usize, order: &[OrderBlock<'_>]) -> Result<Self> {
        let meter = &Meter::unlimited();
        Self::for_order(&Order::new(nvars, order, meter)?, meter)
    }

    pub(crate) fn for_order(order: &Order, meter: &Meter) -> Result<Self> {
        let packing = Packing::new(order, Widths::LEAST, meter)?;
        Ok(Self {
            monomials: MonomialTable::new(packing.words()),
            packing,
            elements: Vec::new(),
            element_bytes: 0,
            families: Vec::new(),
            known_columns: (0, Vec::new()),
            spare_entries: Vec::new(),
            limits: Limits::new(DEFAULT_MEMORY_LIMIT, DefaultWork::Unlimited),
        })
    }

    /// An independent copy, without the watcher.
    pub fn try_clone(&self) -> Result<Self> {
        let meter = &Meter::unlimited();
        Ok(Self {
            packing: self.packing.try_clone(meter)?,
            monomials: self.monomials.try_clone(meter)?,
            elements: meter.copied_rows(&self.elements)?,
            families: meter.copied(&self.families)?,
            known_columns: (0, Vec::new()),
            spare_entries: Vec::new(),
            limits: self.limits.inherited(),
            ..*self
        })
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.packing.order.nvars
    }

    /// The number of elements.
    pub fn element_count(&self) -> usize {
        self.elements.len()
    }

    pub(crate) fn order(&self) -> &Order {
        &self.packing.order
    }

    pub(super) fn supports(&self) -> Supports<'_> {
        Supports {
            packing: &self.packing,
            words: &self.monomials.words,
            elements: &self.elements,
            families: &self.families,
        }
    }

    pub(crate) fn term_count(&self, element: u32) -> usize {
        self.elements[element as usize].len()
    }

    /// Writes an element's monomials back to back.
    pub(crate) fn read_monomials(&self, element: u32, out: &mut [i32]) {
        let terms = self.elements[element as usize].iter();
        for (&term, out) in terms.zip(out.chunks_exact_mut(self.nvars().max(1))) {
            self.packing.unpack(self.monomials.get(term), out);
        }
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        self.packing.bytes()
            + self.monomials.bytes()
            + bytes_of(&self.elements)
            + self.element_bytes
            + bytes_of(&self.families)
            + bytes_of(&self.known_columns.1)
            + bytes_of(&self.spare_entries)
    }

    /// The bytes that the elements and the work of one call may take together. It is 1 GiB at first.
    pub fn memory_limit(&self) -> usize {
        self.limits.memory()
    }

    /// Sets the [`memory_limit`](Self::memory_limit). No limit on work is needed, since a call's time
    /// is in proportion to its memory.
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.limits.set_memory(bytes);
    }

    /// Sets who hears of long calls, and may cancel them.
    pub fn watch(&mut self, watcher: Option<Watcher>) {
        self.limits.watcher = watcher;
    }

    /// Drops a matrix, and keeps most of its memory for the next. Fresh memory from the system takes
    /// about as long as filling it.
    pub fn recycle(&mut self, matrix: MacaulayMatrix) {
        self.spare_entries = matrix.entries;
    }

    pub(super) fn meter(&self) -> Meter {
        self.limits.meter(self.bytes())
    }

    /// Adds an element with `count` monomials, laid back to back in descending order, and returns its
    /// number.
    pub fn add<E: Exponent>(&mut self, exps: &[E], count: usize) -> Result<u32> {
        self.add_under(exps, count, &self.meter())
    }

    pub(crate) fn add_under<E: Exponent>(
        &mut self,
        exps: &[E],
        count: usize,
        meter: &Meter,
    ) -> Result<u32> {
        let batch = Batch::new(exps, self.nvars(), count)?;
        check_range(exps)?;
        let read = |term: usize, out: &mut [i32]| {
            out.iter_mut().zip(batch.get(term)).for_each(|(slot, &e)| *slot = label(e) as i32)
        };
        self.add_monomials(count, &read, meter)
    }

    /// Adds an element whose monomials `read` writes.
    pub(crate) fn add_monomials(
        &mut self,
        count: usize,
        read: &dyn Fn(usize, &mut [i32]),
        meter: &Meter,
    ) -> Result<u32> {
        let mut terms = meter.with_capacity(count)?;
        let mut exps = meter.scratch(self.nvars(), 0)?;
        let mut words = meter.adopt(Vec::new());
        for term in 0..count {
            read(term, &mut exps);
            meter.resize(&mut words, self.packing.words(), 0)?;
            if let Some(needed) = self.packing.pack(&exps, &mut words) {
                self.widen(needed, meter)?;
                meter.resize(&mut words, self.packing.words(), 0)?;
                self.packing.pack(&exps, &mut words);
            }
            if terms
                .last()
                .is_some_and(|&last| !self.packing.is_greater(self.monomials.get(last), &words))
            {
                return Err(Error::InvalidArgument(
                    "an element's monomials must be distinct, and descend in the order",
                ));
            }
            self.monomials.reserve(1, meter)?;
            terms.push(self.monomials.number(&words));
            meter.work.spend(16 + 2 * exps.len())?;
        }
        self.push(terms, meter)
    }

    /// Adds an element whose monomials are these columns of a matrix, rising, and returns its number.
    pub fn add_row(&mut self, matrix: &MacaulayMatrix, columns: &[u32]) -> Result<u32> {
        self.add_row_under(matrix, columns, &self.meter())
    }

    pub(crate) fn add_row_under(
        &mut self,
        matrix: &MacaulayMatrix,
        columns: &[u32],
        meter: &Meter,
    ) -> Result<u32> {
        if matrix.nvars() != self.nvars() {
            return Err(Error::VariableMismatch);
        }
        if !columns.is_sorted_by(|a, b| a < b)
            || columns.last().is_some_and(|&last| last as usize >= matrix.column_count())
        {
            return Err(Error::InvalidArgument(
                "a row's columns must rise, and be columns of the matrix",
            ));
        }
        if matrix.serial != self.known_columns.0 {
            let read = |term: usize, out: &mut [i32]| matrix.unpack_column(columns[term], out);
            return self.add_monomials(columns.len(), &read, meter);
        }
        let known = &mut self.known_columns.1;
        let mut terms = meter.with_capacity(columns.len())?;
        meter.resize(known, matrix.column_count(), NO_ROW)?;
        self.monomials.reserve(columns.len(), meter)?;
        terms.extend(columns.iter().map(|&column| {
            let number = &mut known[column as usize];
            if *number == NO_ROW {
                *number = self.monomials.number(matrix.packed_column(column));
            }
            *number
        }));
        self.push(terms, meter)
    }

    fn push(&mut self, terms: Vec<u32>, meter: &Meter) -> Result<u32> {
        if terms.is_empty() {
            return Err(Error::InvalidArgument("an element needs a monomial"));
        }
        let number = u32::try_from(self.elements.len() + 1).map_err(|_| Error::CountOverflow)? - 1;
        let bytes = bytes_of(&terms);
        meter.push(&mut self.elements, terms)?;
        self.element_bytes += bytes;
        Ok(number)
    }

    /// Puts the latest element into a family, whose tails are all ends of the longest. `NO_ROW` is no family.
    pub(crate) fn set_family(&mut self, family: u32, meter: &Meter) -> Result<()> {
        if family != NO_ROW {
            meter.resize(&mut self.families, self.elements.len(), NO_ROW)?;
            self.families[self.elements.len() - 1] = family;
        }
        Ok(())
    }

    /// Frees the monomials of an element that no row will be a multiple of.
    pub(crate) fn release(&mut self, element: u32, meter: &Meter) {
        let terms = std::mem::take(&mut self.elements[element as usize]);
        self.element_bytes -= bytes_of(&terms);
        meter.discard(terms);
    }

    /// Packs every monomial again. Their numbers stay.
    pub(super) fn widen(&mut self, widths: Widths, meter: &Meter) -> Result<()> {
        let (packing, words) = self.supports().widened(widths, meter)?;
        let words = meter.adopt(words);
        let mut monomials = MonomialTable::new(packing.words());
        monomials.reserve(self.monomials.len, meter)?;
        words.chunks_exact(packing.words()).for_each(|packed| _ = monomials.number(packed));
        meter.refund(self.monomials.bytes() + self.packing.bytes());
        (self.packing, self.monomials, self.known_columns.0) = (packing, monomials, 0);
        Ok(())
    }
}

impl std::fmt::Debug for MacaulayBuilder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("MacaulayBuilder");
        fields
            .field("nvars", &self.nvars())
            .field("elements", &self.element_count())
            .finish_non_exhaustive()
    }
}
