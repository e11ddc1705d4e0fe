//! The loop that a solver drives.

use super::basis::{Basis, ModuleOrder, degree};
use super::criteria::Criteria;
use super::new_pairs::Partners;
use super::queue::{Pair, Queue, rank};
use super::selection::first_rows;
use crate::base::exponent::{Batch, check_length, check_range, label};
use crate::base::meter::Meter;
use crate::{
    DEFAULT_MEMORY_LIMIT, DivisorIndex, Error, Exponent, MacaulayBuilder, MacaulayMatrix, NO_ROW,
    OrderBlock, Result, Watcher,
};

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
    basis: Basis,
    builder: MacaulayBuilder,
    criteria: Criteria,
    partners: Partners,
    queue: Queue,
    /// The elements below this have their pairs in the queue.
    paired: u32,
    /// The serial number of the matrix whose rows may be reported, or 0.
    latest: u64,
    /// The memory outside the builder, as of the last call that took stock.
    own_bytes: usize,
    memory_limit: usize,
    watcher: Option<Watcher>,
}

/// What a run knows of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SignatureElement {
    /// Its number of terms.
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
        let (basis, meter) = (Basis::new(nvars, order), &Meter::unlimited());
        Ok(Self {
            criteria: Criteria::new(&basis, 0, &[], meter)?,
            partners: Partners::new(&basis, &[], meter)?,
            basis,
            builder,
            queue: Queue::default(),
            paired: 0,
            latest: 0,
            own_bytes: 0,
            memory_limit: DEFAULT_MEMORY_LIMIT,
            watcher: None,
        })
    }

    /// An independent copy, without the watcher. It takes the rows of the latest matrix too.
    pub fn try_clone(&self) -> Result<Self> {
        let (meter, first_open) = (&Meter::unlimited(), self.criteria.first_open);
        let mut finished = meter.with_capacity(self.element_count())?;
        finished.extend(self.basis.active().filter(|&own| self.basis.index(own) < first_open));
        Ok(Self {
            basis: self.basis.try_clone(meter)?,
            builder: self.builder.try_clone()?,
            criteria: Criteria::new(&self.basis, first_open, &finished, meter)?,
            partners: self.partners.try_clone(meter)?,
            queue: self.queue.try_clone(meter)?,
            watcher: None,
            ..*self
        })
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.basis.nvars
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

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        self.builder.bytes()
            + self.basis.bytes()
            + self.criteria.bytes()
            + self.partners.bytes()
            + self.queue.bytes()
    }

    /// The bytes that the run and the work of one call may take together. It is 1 GiB at first.
    pub fn memory_limit(&self) -> usize {
        self.memory_limit
    }

    /// Sets the [`memory_limit`](Self::memory_limit).
    pub fn set_memory_limit(&mut self, bytes: usize) {
        self.memory_limit = bytes;
    }

    /// Sets who hears of long calls, and may cancel them.
    pub fn watch(&mut self, watcher: Option<Watcher>) {
        self.builder.watch(watcher.clone());
        self.watcher = watcher;
    }

    /// Drops a matrix, and keeps most of its memory for the next.
    pub fn recycle(&mut self, matrix: MacaulayMatrix) {
        self.builder.recycle(matrix);
    }

    /// Gives the builder its share of the limit, and returns a meter for the rest.
    fn meter(&mut self) -> Meter {
        let share = self.memory_limit.saturating_sub(self.own_bytes);
        self.builder.set_memory_limit(share);
        Meter::watched(share.saturating_sub(self.builder.bytes()), self.watcher.as_ref())
    }

    /// Adds an input with `count` monomials, laid back to back in descending order, and returns its
    /// number, which is its index too. All inputs come before the first matrix.
    pub fn add_input<E: Exponent>(&mut self, exps: &[E], count: usize) -> Result<u32> {
        let (batch, meter) = (Batch::new(exps, self.nvars(), count)?, &self.meter());
        check_range(exps)?;
        if self.paired > 0 {
            return Err(Error::InvalidArgument("inputs must come before the first matrix"));
        }
        let degree =
            |term: usize| batch.get(term).iter().map(|&e| i64::from(label(e))).sum::<i64>();
        if !self.basis.is_by_position() && count > 0 && degree(0) != degree(count - 1) {
            return Err(Error::InvalidArgument("this module order needs homogeneous inputs"));
        }
        let (one, mut leading) = (meter.filled(self.nvars(), 0)?, meter.filled(self.nvars(), 0)?);
        leading.iter_mut().zip(exps).for_each(|(own, &e)| *own = label(e) as i32);
        self.basis.push(None, [&one, &leading], meter, || self.builder.add(exps, count))
    }

    /// The matrix of the next pairs, or nothing if there are none or the first has a sugar above
    /// `max_degree`. The rows rise by signature, but those of finished indices are in no order. Rows of
    /// the matrix before it can no longer be reported.
    ///
    /// If it fails, an index may have been finished, and the call can be repeated.
    pub fn next_matrix(&mut self, max_degree: i64) -> Result<Option<MacaulayMatrix>> {
        self.latest = 0;
        loop {
            self.own_bytes = self.bytes() - self.builder.bytes();
            let meter = &self.meter();
            self.catch_up(meter)?;
            let batch = self.queue.first(&self.basis, &self.criteria, meter)?;
            let index = batch.map_or(self.basis.inputs, |pairs| self.basis.index(pairs[0].top));
            if self.basis.is_by_position() && index > self.criteria.first_open {
                self.finish_indices_below(index, meter)?;
                continue;
            }
            let (basis, criteria, mut buffer) =
                (&self.basis, &self.criteria, meter.filled(self.basis.nvars, 0)?);
            let Some(batch) = batch.filter(|own| own[0].sugar(basis, &mut buffer) <= max_degree)
            else {
                return Ok(None);
            };
            let rows = first_rows(basis, criteria, batch, meter)?;
            if rows.elements.is_empty() {
                self.queue.remove_first();
                continue;
            }
            let buffer = std::cell::RefCell::new(buffer);
            let reducer = |exps: &[i32]| criteria.reducer(basis, exps, &mut buffer.borrow_mut());
            let mut matrix = self.builder.build_with(
                &rows.elements,
                &rows.multipliers,
                rows.pivot_count,
                &reducer,
            )?;
            self.sort_rows(&mut matrix, meter)?;
            self.queue.remove_first();
            self.latest = matrix.serial;
            return Ok(Some(matrix));
        }
    }

    /// Reports are only recorded, so that all of a matrix's are known when their pairs are made.
    fn catch_up(&mut self, meter: &Meter) -> Result<()> {
        let Self { basis, criteria, partners, queue, .. } = self;
        criteria.catch_up(basis, meter)?;
        for new in self.paired..basis.len() {
            if new < basis.inputs {
                queue.push(
                    rank(basis, new, basis.signature(new)),
                    Pair { top: new, bottom: NO_ROW },
                    meter,
                )?;
            } else {
                let outcome = partners.queue_pairs(basis, criteria, new, queue, meter);
                outcome
                    .and_then(|()| partners.add(basis, new, meter))
                    .inspect_err(|_| queue.remove_pairs_of(new))?;
            }
            self.paired += 1;
        }
        Ok(())
    }

    /// Later indices need only a minimal Gröbner basis. Of equal leading monomials, the latest stays.
    fn finish_indices_below(&mut self, index: u32, meter: &Meter) -> Result<()> {
        let basis = &self.basis;
        let (mut keys, mut kept) =
            (meter.with_capacity(basis.records.len())?, meter.with_capacity(basis.records.len())?);
        keys.extend(
            basis.active().map(|own| (degree(basis.leading(own)) as u64) << 32 | u64::from(!own)),
        );
        meter.sort_words(&mut keys)?;
        let mut minimal = DivisorIndex::new(basis.nvars, 0)?;
        for element in keys.iter().map(|&key| !(key as u32)) {
            meter.work.spend(minimal.query_price())?;
            if minimal.any(basis.leading(element))?.is_none() {
                minimal.insert(basis.leading(element), &[], 0)?;
                kept.push(u64::from(element));
            }
        }
        meter.sort_words(&mut kept)?;
        let kept = meter.collect(kept.iter().map(|&element| element as u32))?;
        (self.criteria, self.partners) =
            (Criteria::new(basis, index, &kept, meter)?, Partners::new(basis, &kept, meter)?);
        let records = &mut self.basis.records;
        keys.iter().for_each(|&key| records[!(key as u32) as usize].is_redundant = true);
        kept.iter().for_each(|&element| records[element as usize].is_redundant = false);
        Ok(())
    }

    fn sort_rows(&self, matrix: &mut MacaulayMatrix, meter: &Meter) -> Result<()> {
        let (nvars, rows) = (self.nvars(), matrix.rows());
        let index = |row: u32| self.basis.index(rows[row as usize].element);
        let (mut order, mut open) = (meter.with_capacity(rows.len())?, Vec::new());
        for row in 0..rows.len() as u32 {
            meter.push(
                if index(row) < self.criteria.first_open { &mut order } else { &mut open },
                row,
            )?;
        }
        // A key is the index, the degree, and the exponents from the last, negated.
        let width = nvars + 2;
        let mut keys = meter.filled(open.len() * width, 0)?;
        for (key, &row) in keys.chunks_exact_mut(width).zip(&open) {
            key[0] = self.row_signature(matrix, row as usize, &mut key[2..])? as i32;
            key[1] = degree(&key[2..]) as i32;
            key[2..].reverse();
            key[2..].iter_mut().for_each(|e| *e = -*e);
        }
        let key = |at: u32| &keys[at as usize * width..][..width];
        let sorted = meter.order_by(open.len(), &|a, b| key(a).cmp(key(b)))?;
        order.extend(sorted.iter().map(|&at| open[at as usize]));
        matrix.reorder_rows(&order, meter)
    }

    /// Writes the monomial of a row's signature, and returns its index.
    fn row_signature(&self, matrix: &MacaulayMatrix, row: usize, out: &mut [i32]) -> Result<u32> {
        matrix.multiplier(row, out)?;
        let element = matrix.rows()[row].element;
        out.iter_mut().zip(self.basis.signature(element)).for_each(|(own, e)| *own += e);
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
        let meter = &self.meter();
        let (mut signature, mut leading) =
            (meter.filled(self.nvars(), 0)?, meter.filled(self.nvars(), 0)?);
        let index = self.signature_of_row(matrix, row, &mut signature)?;
        if index < self.criteria.first_open {
            return Err(Error::InvalidArgument("a row of a finished index is never reduced"));
        }
        let Some(&first) = columns.first() else {
            return self.basis.push_syzygy(index, &signature, meter).map(|()| None);
        };
        let (parent, own) = (matrix.rows()[row].element, matrix.row(row)[0]);
        if first < own || first == own && parent >= self.basis.inputs {
            return Err(Error::InvalidArgument(
                "a reported row must have a lower leading monomial than before, unless it is an input",
            ));
        }
        matrix.column(first, &mut leading)?;
        self.basis
            .push(Some(parent), [&signature, &leading], meter, || {
                self.builder.add_row(matrix, columns)
            })
            .map(Some)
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
