//! A signature run: its state, what a solver reports to it, and what a solver reads from it.

use super::basis::Basis;
use super::choices::{ModuleOrder, RewriteOrder, Selection};
use super::criteria::Criteria;
use super::new_pairs::Partners;
use super::queue::Queue;
use super::tally::{Tally, TestCounts};
use crate::base::bounds::MAX_KEY_LEN;
use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, Exponent, check_length, check_range, label};
use crate::base::limits::{DEFAULT_MEMORY_LIMIT, DefaultWork, Limits};
use crate::base::meter::{Meter, bytes_of};
use crate::base::work::Watcher;
use crate::solver::figures::{Figures, MatrixSize};
use crate::solver::macaulay::{MacaulayBuilder, MacaulayMatrix, NO_ROW, OrderBlock, Terms};

/// A signature algorithm without its coefficients, under degrevlex.
///
/// Add the inputs. Then take a matrix, reduce each row by the rows before it, and report those that
/// are new: each row whose leading monomial has changed, and each multiple of an input.
///
/// ```
/// use mdd::{ModuleOrder, SignatureRun};
///
/// let mut run = SignatureRun::new(2, ModuleOrder::PositionOverTerm)?;
/// run.add_input(&[2, 0, 0, 1], 2)?; // x^2 + y
/// run.add_input(&[1, 1, 0, 0], 2)?; // x y + 1
/// for _ in 0..2 {
///     let matrix = run.next_matrix(i64::MAX)?.unwrap();
///     run.add_row(&matrix, 0, matrix.row(0))?;
/// }
/// let matrix = run.next_matrix(i64::MAX)?.unwrap();
/// assert_eq!((matrix.row(0), matrix.row(1)), (&[0, 1][..], &[0, 2][..]));
/// assert_eq!(run.add_row(&matrix, 1, &[1, 2])?, Some(4)); // y^2 - x
/// assert!(run.next_matrix(i64::MAX)?.is_none());
/// # Ok::<(), mdd::Error>(())
/// ```
pub struct SignatureRun {
    pub(super) basis: Basis,
    pub(super) builder: MacaulayBuilder,
    pub(super) criteria: Criteria,
    pub(super) partners: Partners,
    pub(super) queue: Queue,
    /// The elements below this have their pairs in the queue.
    pub(super) paired: u32,
    /// The serial number of the matrix whose rows may be reported, or 0.
    pub(super) latest: u64,
    /// The sugar of its first pair.
    pub(super) latest_degree: i64,
    pub(super) largest: MatrixSize,
    /// For each row of the latest matrix, whether it has been reported.
    pub(super) is_reported: Vec<bool>,
    /// How many of its rows are inputs that have not.
    pub(super) unreported_inputs: usize,
    /// The memory outside the builder, as of the last call that took stock.
    pub(super) bytes_outside_builder: usize,
    limits: Limits,
}

/// What a run knows of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SignatureElement {
    /// The element's number of terms.
    pub len: usize,
    /// The input that its signature belongs to.
    pub index: u32,
    /// Whether it was dropped at the end of an index, since another's leading monomial divides its own.
    pub is_redundant: bool,
}

impl SignatureRun {
    /// No inputs yet.
    pub fn new(nvars: usize, order: ModuleOrder) -> Result<Self> {
        let builder = MacaulayBuilder::new(nvars, &[OrderBlock::DegRevLex(&[])])?;
        let basis = Basis::new(nvars, order);
        let meter = &Meter::unlimited();
        Ok(Self {
            criteria: Criteria::new(&basis, 0, &[], Tally::default(), meter)?,
            partners: Partners::new(&basis, &[], meter)?,
            basis,
            builder,
            queue: Queue::default(),
            paired: 0,
            latest: 0,
            latest_degree: 0,
            largest: MatrixSize::default(),
            is_reported: Vec::new(),
            unreported_inputs: 0,
            bytes_outside_builder: 0,
            limits: Limits::new(DEFAULT_MEMORY_LIMIT, DefaultWork::Unlimited),
        })
    }

    /// An independent copy, without the watcher. The rows of the latest matrix may be reported to both.
    pub fn try_clone(&self) -> Result<Self> {
        let meter = &Meter::unlimited();
        let first_open = self.criteria.first_open;
        let mut finished = meter.with_capacity(self.element_count())?;
        finished
            .extend(self.basis.active().filter(|&element| self.basis.index(element) < first_open));
        Ok(Self {
            basis: self.basis.try_clone(meter)?,
            builder: self.builder.try_clone()?,
            criteria: Criteria::new(
                &self.basis,
                first_open,
                &finished,
                self.criteria.tally.copy(),
                meter,
            )?,
            partners: self.partners.try_clone(meter)?,
            queue: self.queue.try_clone(meter)?,
            is_reported: meter.copied(&self.is_reported)?,
            limits: self.limits.inherited(),
            ..*self
        })
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.basis.nvars
    }

    /// How its signatures compare.
    pub fn module_order(&self) -> ModuleOrder {
        self.basis.order
    }

    /// The number of inputs. They are the first elements.
    pub fn input_count(&self) -> usize {
        self.basis.inputs as usize
    }

    /// The number of elements, with the inputs.
    pub fn element_count(&self) -> usize {
        self.basis.records.len()
    }

    /// The number of rows that were reported as zero.
    pub fn syzygy_count(&self) -> usize {
        self.basis.syzygy_indices.len()
    }

    /// The signature of such a row, in the order in which they were reported: its index and its monomial.
    pub fn syzygy(&self, number: usize) -> Option<(u32, &[i32])> {
        Some((*self.basis.syzygy_indices.get(number)?, self.basis.syzygy(number)))
    }

    /// The figures so far. An element's pairs are made by the call that gives the next matrix.
    pub fn figures(&self) -> Figures {
        let zero_reductions = self.syzygy_count() as u64;
        Figures {
            zero_reductions,
            multiply_adds: 0,
            largest_matrix: self.largest,
            pairs: self.queue.counts,
        }
    }

    /// The divisibility tests so far.
    pub fn test_counts(&self) -> TestCounts {
        self.criteria.tally.counts()
    }

    /// Sets whether the tests are timed too. Reading the clock takes longer than most of them.
    pub fn set_timing(&mut self, is_timed: bool) {
        self.criteria.tally.is_timed = is_timed;
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        self.builder.bytes()
            + self.basis.bytes()
            + self.criteria.bytes()
            + self.partners.bytes()
            + self.queue.bytes()
            + bytes_of(&self.is_reported)
    }

    /// The bytes that the run and the work of one call may take together. It is 1 GiB at first.
    pub fn memory_limit(&self) -> usize {
        self.limits.memory()
    }

    /// Sets the [`memory_limit`](Self::memory_limit).
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.limits.set_memory(bytes);
    }

    /// Sets who hears of long calls, and may cancel them.
    pub fn watch(&mut self, watcher: Option<Watcher>) {
        self.limits.watcher = watcher;
    }

    /// Chooses the rewrite order, before the first matrix.
    pub fn set_rewrite_order(&mut self, order: RewriteOrder) -> Result<()> {
        if self.paired > 0 {
            return Err(Error::InvalidArgument(
                "the rewrite order must be set before the first matrix",
            ));
        }
        // A call of `next_matrix` that came too early may have begun the criteria under the old order.
        self.criteria =
            Criteria::new(&self.basis, 0, &[], self.criteria.tally.copy(), &self.meter())?;
        self.basis.rewrite_order = order;
        Ok(())
    }

    /// Gives an element its key under [`RewriteOrder::Key`]. Every element needs one before the next
    /// matrix, the inputs too, and they get them in their order. All keys have one length, and none may
    /// be above that of the element whose row it was reduced from, unless the two have one signature.
    pub fn set_key(&mut self, element: u32, key: &[i32]) -> Result<()> {
        if self.basis.rewrite_order != RewriteOrder::Key {
            return Err(Error::InvalidArgument("the run's rewrite order takes no keys"));
        }
        self.element(element)?;
        if element != self.basis.keyed {
            return Err(Error::InvalidArgument("the elements get their keys in order, each once"));
        }
        if key.len() >= MAX_KEY_LEN {
            return Err(Error::KeyTooLong);
        }
        self.basis.push_key(key, &self.meter())
    }

    /// Chooses the selection of pairs. A change applies from the next degree on.
    pub fn set_selection(&mut self, selection: Selection) -> Result<()> {
        if selection == Selection::Signatures(0) {
            return Err(Error::InvalidArgument("a selection must take at least one signature"));
        }
        self.queue.selection = selection;
        Ok(())
    }

    /// Drops a matrix, and keeps most of its memory for the next.
    pub fn recycle(&mut self, matrix: MacaulayMatrix) {
        self.builder.recycle(matrix);
    }

    pub(super) fn meter(&self) -> Meter {
        let held = self.bytes_outside_builder + self.builder.bytes();
        self.limits.meter(held)
    }

    /// Adds an input with `count` monomials, laid back to back in descending order, and returns its
    /// number, which is its index too. All inputs come before the first matrix.
    pub fn add_input<E: Exponent>(&mut self, exps: &[E], count: usize) -> Result<u32> {
        self.add_input_under(exps, count, &self.meter())
    }

    pub(crate) fn add_input_under<E: Exponent>(
        &mut self,
        exps: &[E],
        count: usize,
        meter: &Meter,
    ) -> Result<u32> {
        let batch = Batch::new(exps, self.nvars(), count)?;
        check_range(exps)?;
        if self.paired > 0 {
            return Err(Error::InvalidArgument("inputs must come before the first matrix"));
        }
        let degree =
            |term: usize| batch.get(term).iter().map(|&e| i64::from(label(e))).sum::<i64>();
        if self.basis.order == ModuleOrder::DegreePositionOverTerm
            && count > 0
            && degree(0) != degree(count - 1)
        {
            return Err(Error::InvalidArgument("this module order needs homogeneous inputs"));
        }
        let one = meter.filled(self.nvars(), 0)?;
        let mut leading = meter.filled(self.nvars(), 0)?;
        leading.iter_mut().zip(exps).for_each(|(slot, &e)| *slot = label(e) as i32);
        self.basis
            .push(None, [&one, &leading], meter, || self.builder.add_under(exps, count, meter))
    }

    /// Writes the monomial of a row's signature, and returns its index.
    pub(super) fn row_signature(
        &self,
        matrix: &MacaulayMatrix,
        row: usize,
        out: &mut [i32],
    ) -> Result<u32> {
        matrix.multiplier(row, out)?;
        let element = matrix.rows()[row].element;
        out.iter_mut().zip(self.basis.signature(element)).for_each(|(slot, e)| *slot += e);
        Ok(self.basis.index(element))
    }

    /// Writes the monomial of the signature of a row of the latest matrix, and returns its index.
    pub fn signature_of_row(
        &self,
        matrix: &MacaulayMatrix,
        row: usize,
        out: &mut [i32],
    ) -> Result<u32> {
        if matrix.serial != self.latest {
            return Err(Error::InvalidArgument("that is not the run's latest matrix"));
        }
        self.row_signature(matrix, row, out)
    }

    /// Reports what a row of the latest matrix was reduced to: its rising columns, or none for zero.
    /// Returns the number of the new element, if there is one.
    pub fn add_row(
        &mut self,
        matrix: &MacaulayMatrix,
        row: usize,
        columns: &[u32],
    ) -> Result<Option<u32>> {
        self.add_row_under(matrix, row, columns, &self.meter())
    }

    pub(crate) fn add_row_under(
        &mut self,
        matrix: &MacaulayMatrix,
        row: usize,
        columns: &[u32],
        meter: &Meter,
    ) -> Result<Option<u32>> {
        let mut signature = meter.scratch(self.nvars(), 0)?;
        let mut leading = meter.scratch(self.nvars(), 0)?;
        let index = self.signature_of_row(matrix, row, &mut signature)?;
        if index < self.criteria.first_open {
            return Err(Error::InvalidArgument("a row of a finished index is never reduced"));
        }
        let parent = matrix.rows()[row].element;
        let is_input = parent < self.basis.inputs;
        let before = matrix.pattern().leading(row as u32);
        if columns.first().is_some_and(|&first| first < before || first == before && !is_input) {
            return Err(Error::InvalidArgument(
                "a reported row must have a lower leading monomial than before, unless it is an input",
            ));
        }
        if self.is_reported[row] {
            return Err(Error::InvalidArgument("that row has been reported already"));
        }
        let element = if let Some(&first) = columns.first() {
            matrix.column(first, &mut leading)?;
            let store_terms = || self.builder.add_row_under(matrix, columns, meter);
            Some(self.basis.push(Some(parent), [&signature, &leading], meter, store_terms)?)
        } else {
            self.basis.push_syzygy(index, &signature, meter)?;
            None
        };
        self.is_reported[row] = true;
        self.unreported_inputs -= usize::from(is_input);
        Ok(element)
    }

    /// Describes an element.
    pub fn element(&self, element: u32) -> Result<SignatureElement> {
        let record = self
            .basis
            .records
            .get(element as usize)
            .ok_or(Error::InvalidArgument("no element has that number"))?;
        Ok(SignatureElement {
            len: self.builder.term_count(element),
            index: record.index,
            is_redundant: record.is_redundant,
        })
    }

    /// The monomial of an element's signature.
    pub fn signature(&self, element: u32) -> Result<&[i32]> {
        self.element(element).map(|_| self.basis.signature(element))
    }

    /// An element's leading monomial.
    pub fn leading_monomial(&self, element: u32) -> Result<&[i32]> {
        self.element(element).map(|_| self.basis.leading(element))
    }

    /// The element whose multiple this one was reduced from. An input has none.
    pub fn parent(&self, element: u32) -> Result<Option<u32>> {
        self.element(element)?;
        Ok(Some(self.basis.records[element as usize].parent).filter(|&parent| parent != NO_ROW))
    }

    pub(crate) fn builder(&self) -> &MacaulayBuilder {
        &self.builder
    }

    pub(crate) fn is_index_first(&self) -> bool {
        self.basis.is_index_first()
    }

    pub(crate) fn keyed_count(&self) -> u32 {
        self.basis.keyed
    }

    pub(crate) fn latest_degree(&self) -> i64 {
        self.latest_degree
    }

    /// As [`MacaulayBuilder::set_family`].
    pub(crate) fn set_family(&mut self, family: u32, meter: &Meter) -> Result<()> {
        self.builder.set_family(family, meter)
    }

    /// The monomials of these elements.
    pub(crate) fn into_terms(mut self, elements: &[u32], meter: &Meter) -> Result<Terms> {
        Terms::of_elements(&mut self.builder, elements, meter)
    }

    /// Writes all of an element's monomials, back to back in descending order.
    pub fn monomials(&self, element: u32, out: &mut [i32]) -> Result<()> {
        check_length(self.element(element)?.len * self.nvars(), out.len())?;
        self.builder.read_monomials(element, out);
        Ok(())
    }
}

impl std::fmt::Debug for SignatureRun {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("SignatureRun");
        fields
            .field("order", &self.basis.order)
            .field("elements", &self.element_count())
            .finish_non_exhaustive()
    }
}
