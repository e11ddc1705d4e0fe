//! The leading monomials as a bit matrix: a column for each element, and a row "the exponent of
//! this variable is at least e" for each exponent e that occurs.
//!
//! With x^3, x y and y^2 as the elements, the rows are:
//!
//! ```text
//!          x^3  x y  y^2
//! x >= 1    1    1    0
//! x >= 3    1    0    0
//! y >= 1    0    1    1
//! y >= 2    0    0    1
//! ```
//!
//! The multiples of x y are the AND of `x >= 1` and `y >= 1`, which is 010. The divisors of x^2 y^2 are
//! in no row above it, which leaves out `x >= 3`: 011.
//!
//! So only the order of the exponents matters, and not their size. Unlike the divisor index's
//! matrix, it never rounds an exponent and never moves a column, which the update relies on.

use crate::base::error::Result;
use crate::base::exponent::{Exponent, label};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::{Baseline, COLUMNS, INTS, Simd, Vector, set_column};

/// A variable with more distinct exponents gets no more rows, which keeps the memory linear. Up to four
/// variables get three times as many, since their rows are still faster than a tree of boxes.
const MAX_ROWS: usize = crate::base::threshold(128);

/// The position of a row within each block.
pub(super) type Row = u32;

/// The row that no element is in.
pub(super) const EMPTY: Row = 0;

/// The rows of one variable that a step can use at the same time.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    First,
    Second,
    Third,
}

#[derive(Default)]
struct Variable {
    /// The positive exponents that have a row, rising.
    rows: Vec<(i32, Row)>,
    /// Past `MAX_ROWS`, the exponent of each element, from which rows are computed when needed.
    exponents: Vec<Vector>,
    /// The first of the three rows that they are computed into.
    scratch: Row,
}

pub(super) struct LeadingMatrix {
    pub nvars: usize,
    /// The vectors of a monomial, which is padded with zeros.
    pub vectors: usize,
    pub len: usize,
    /// All the rows, for `COLUMNS` elements at a time.
    pub blocks: Vec<Vec<Vector>>,
    /// The latest element that brought a new exponent below a known one, which renumbered the rows.
    pub last_reordering: usize,
    /// The variables of the prepared element.
    pub support: Vec<u32>,
    monomials: Vec<Vector>,
    /// Each element's variables with their exponents, back to back, and where each element's start.
    powers: Vec<(u16, i32)>,
    power_starts: Vec<usize>,
    /// For each block, the elements that have at least one, two and three variables.
    pub support_sizes: Vec<[Vector; 3]>,
    /// For each element and variable, the link of its exponent.
    links: Vec<u32>,
    /// For each link, the row of the next higher exponent. A positive exponent's link is its row
    /// plus `nvars`, and that of 0 is its variable.
    next: Vec<Row>,
    /// The exponent of each row.
    row_exponents: Vec<i32>,
    variables: Vec<Variable>,
    pub computed_variables: usize,
}

impl LeadingMatrix {
    pub fn new(nvars: usize, meter: &Meter) -> Result<Self> {
        Ok(Self {
            nvars,
            vectors: nvars.div_ceil(INTS),
            len: 0,
            blocks: Vec::new(),
            last_reordering: 0,
            support: Vec::new(),
            monomials: Vec::new(),
            powers: Vec::new(),
            power_starts: meter.filled(1, 0)?,
            support_sizes: Vec::new(),
            links: Vec::new(),
            next: meter.filled(nvars + 1, EMPTY)?,
            row_exponents: meter.filled(1, 0)?,
            variables: meter.collect((0..nvars).map(|_| Variable::default()))?,
            computed_variables: 0,
        })
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        let mut variables = meter.with_capacity(self.nvars)?;
        for Variable { rows, exponents, scratch } in &self.variables {
            variables.push(Variable {
                rows: meter.copied(rows)?,
                exponents: meter.copied(exponents)?,
                scratch: *scratch,
            });
        }
        Ok(Self {
            blocks: meter.copied_rows(&self.blocks)?,
            support: Vec::new(),
            monomials: meter.copied(&self.monomials)?,
            powers: meter.copied(&self.powers)?,
            power_starts: meter.copied(&self.power_starts)?,
            support_sizes: meter.copied(&self.support_sizes)?,
            links: meter.copied(&self.links)?,
            next: meter.copied(&self.next)?,
            row_exponents: meter.copied(&self.row_exponents)?,
            variables,
            ..*self
        })
    }

    pub fn bytes(&self) -> usize {
        let of_variables =
            self.variables.iter().map(|v| bytes_of(&v.rows) + bytes_of(&v.exponents));
        let nested: usize = of_variables.chain(self.blocks.iter().map(bytes_of)).sum();
        nested
            + bytes_of(&self.monomials)
            + bytes_of(&self.powers)
            + bytes_of(&self.power_starts)
            + bytes_of(&self.support_sizes)
            + bytes_of(&self.links)
            + bytes_of(&self.next)
            + bytes_of(&self.support)
            + bytes_of(&self.row_exponents)
            + bytes_of(&self.variables)
    }

    #[inline(always)]
    pub fn monomial(&self, element: usize) -> &[Vector] {
        &self.monomials[element * self.vectors..][..self.vectors]
    }

    #[inline(always)]
    pub fn exponent(&self, element: usize, variable: usize) -> i32 {
        self.monomials[element * self.vectors + variable / INTS].0[variable % INTS]
    }

    /// About the work of computing a row of each variable that needs it.
    #[inline(always)]
    pub fn computing_price(&self) -> usize {
        self.computed_variables * self.len / INTS
    }

    /// About the work of reading a row of each variable.
    #[inline(always)]
    pub fn pass_price(&self) -> usize {
        2 * self.blocks.len() * self.nvars + self.computing_price()
    }

    /// Whether an element divides the monomial with these exponents.
    #[inline(always)]
    pub fn divides(&self, element: usize, exponent: impl Fn(usize) -> i32) -> bool {
        let powers = &self.powers[self.power_starts[element]..self.power_starts[element + 1]];
        powers.iter().all(|&(variable, power)| power <= exponent(variable.into()))
    }

    /// Stores a valid monomial as element `len`, which is in no row until `commit`. Whether or not
    /// this fails, it only adds rows that are right for the other elements.
    pub fn prepare<E: Exponent>(&mut self, exps: &[E], meter: &Meter) -> Result<()> {
        if self.len == self.blocks.len() * COLUMNS {
            let block = meter.filled(self.next.len() - self.nvars, Vector::default())?;
            meter.push(&mut self.blocks, block)?;
        }
        meter.resize(&mut self.monomials, (self.len + 1) * self.vectors, Vector::default())?;
        for (vector, exps) in
            self.monomials[self.len * self.vectors..].iter_mut().zip(exps.chunks(INTS))
        {
            vector.0.iter_mut().zip(exps).for_each(|(lane, &e)| *lane = label(e) as i32);
        }
        self.link(meter)
    }

    fn link(&mut self, meter: &Meter) -> Result<()> {
        let start = self.len * self.nvars;
        self.links.truncate(start);
        meter.reserve(&mut self.links, self.nvars)?;
        self.links.extend(0..self.nvars as u32);
        self.support.clear();
        meter.reserve(&mut self.support, self.nvars)?;
        for (number, &vector) in self.monomials[self.len * self.vectors..].iter().enumerate() {
            let mut lanes = Baseline.nonzero(vector);
            while lanes != 0 {
                self.support.push((number * INTS) as u32 + lanes.trailing_zeros());
                lanes &= lanes - 1;
            }
        }
        meter.reserve(&mut self.powers, self.support.len())?;
        meter.reserve(&mut self.power_starts, 1)?;
        meter.resize(&mut self.support_sizes, self.blocks.len(), Default::default())?;
        for at in 0..self.support.len() {
            let variable = self.support[at] as usize;
            let exponent = self.exponent(self.len, variable);
            let rows = &self.variables[variable].rows;
            let rank = rank_of(rows, exponent);
            let known = rows.get(rank).filter(|row| row.0 == exponent).map(|row| row.1);
            let row = known.map_or_else(|| self.add_row(variable, rank, exponent, meter), Ok)?;
            self.links[start + variable] = row + self.nvars as u32;
        }
        let len = self.blocks.len() * COLUMNS / INTS;
        let mut computed = self.variables.iter_mut().take_while(|_| self.computed_variables > 0);
        computed.try_for_each(|computed_variable| match computed_variable.scratch {
            EMPTY => Ok(()),
            _ => meter.resize(&mut computed_variable.exponents, len, Vector::default()),
        })
    }

    #[cold]
    fn add_row(
        &mut self,
        variable: usize,
        rank: usize,
        exponent: i32,
        meter: &Meter,
    ) -> Result<Row> {
        let of_variable = &mut self.variables[variable];
        if of_variable.rows.len() == if self.nvars <= 4 { 3 * MAX_ROWS } else { MAX_ROWS } {
            self.last_reordering = self.len;
            return if of_variable.scratch == EMPTY {
                self.start_computing(variable, meter)
            } else {
                Ok(EMPTY)
            };
        }
        meter.reserve(&mut of_variable.rows, 1)?;
        let below = rank
            .checked_sub(1)
            .map_or(variable, |lower| of_variable.rows[lower].1 as usize + self.nvars);
        let row = self.push_copy(self.next[below], meter)?;
        if self.next[below] != EMPTY {
            self.last_reordering = self.len;
        }
        (self.next[below], self.row_exponents[row as usize]) = (row, exponent);
        self.variables[variable].rows.insert(rank, (exponent, row));
        Ok(row)
    }

    fn push_copy(&mut self, source: Row, meter: &Meter) -> Result<Row> {
        self.blocks.iter_mut().try_for_each(|block| meter.reserve(block, 1))?;
        meter.reserve(&mut self.row_exponents, 1)?;
        meter.push(&mut self.next, source)?;
        self.row_exponents.push(0);
        self.blocks.iter_mut().for_each(|block| block.push(block[source as usize]));
        Ok((self.next.len() - self.nvars - 1) as Row)
    }

    fn start_computing(&mut self, variable: usize, meter: &Meter) -> Result<Row> {
        let mut exponents = meter.filled(self.blocks.len() * COLUMNS / INTS, Vector::default())?;
        (0..self.len)
            .for_each(|at| exponents[at / INTS].0[at % INTS] = self.exponent(at, variable));
        let scratch = self.push_copy(EMPTY, meter)?;
        (0..2).try_for_each(|_| self.push_copy(EMPTY, meter).map(drop))?;
        let of_variable = &mut self.variables[variable];
        (of_variable.exponents, of_variable.scratch, self.computed_variables) =
            (exponents, scratch, self.computed_variables + 1);
        Ok(EMPTY)
    }

    /// Puts the prepared element into its rows.
    pub fn commit(&mut self) {
        let element = self.len;
        let block = &mut self.blocks[self.len / COLUMNS];
        let monomial = &self.monomials[element * self.vectors..];
        for variable in self.support.iter().map(|&variable| variable as usize) {
            let of_variable = &mut self.variables[variable];
            let exponent = monomial[variable / INTS].0[variable % INTS];
            self.powers.push((variable as u16, exponent));
            for &(_, row) in of_variable.rows.iter().take_while(|row| row.0 <= exponent) {
                set_column(&mut block[row as usize..], element % COLUMNS);
            }
            if of_variable.scratch != EMPTY {
                of_variable.exponents[element / INTS].0[element % INTS] = exponent;
            }
        }
        self.power_starts.push(self.powers.len());
        for set in self.support_sizes[element / COLUMNS].iter_mut().take(self.support.len()) {
            set_column(std::slice::from_mut(set), element % COLUMNS);
        }
        self.len += 1;
    }

    /// The elements that have a variable whose rows are not computed.
    #[inline(always)]
    pub fn lowest_row(&self, variable: u16) -> Row {
        self.next[usize::from(variable)]
    }

    /// The elements that have a variable.
    #[inline(always)]
    pub fn positive(&mut self, simd: impl Simd, variable: usize, slot: Slot) -> Row {
        if self.is_computed(variable) {
            return self.compute(simd, variable, 0, slot);
        }
        self.next[variable]
    }

    /// Whether a variable's rows are computed. Then they do not show which exponents are adjacent.
    #[inline(always)]
    pub fn is_computed(&self, variable: usize) -> bool {
        self.computed_variables > 0 && self.variables[variable].scratch != EMPTY
    }

    /// The elements whose exponent of a variable is above that of `element`.
    #[inline(always)]
    pub fn above(&mut self, simd: impl Simd, element: usize, variable: usize, slot: Slot) -> Row {
        if self.is_computed(variable) {
            return self.compute(simd, variable, self.exponent(element, variable), slot);
        }
        self.next[self.links[element * self.nvars + variable] as usize]
    }

    /// The row of the elements whose exponent is at least that of `element`. If that is 0,
    /// the result is no row and must not be used.
    #[inline(always)]
    pub fn at_least(
        &mut self,
        simd: impl Simd,
        element: usize,
        variable: usize,
        slot: Slot,
    ) -> Row {
        if self.is_computed(variable) {
            return self.compute(simd, variable, self.exponent(element, variable) - 1, slot);
        }
        self.links[element * self.nvars + variable].wrapping_sub(self.nvars as u32)
    }

    /// The exponent of a row that is not computed.
    #[inline(always)]
    pub fn row_exponent(&self, row: Row) -> i32 {
        self.row_exponents[row as usize]
    }

    /// For each variable, the row above `element` and the row after that. Where rows are computed,
    /// the two are the same.
    #[inline(always)]
    pub fn two_rows_above(&mut self, simd: impl Simd, element: usize, rows: &mut [[Row; 2]]) {
        let links = &self.links[element * self.nvars..];
        let next = &self.next[..];
        let after_row = &next[self.nvars..];
        for (rows, &link) in rows.iter_mut().zip(links) {
            let above = next[link as usize];
            *rows = [above, after_row[above as usize]];
        }
        if self.computed_variables > 0 {
            for (variable, rows) in rows.iter_mut().enumerate() {
                if self.is_computed(variable) {
                    *rows = [self.above(simd, element, variable, Slot::First); 2];
                }
            }
        }
    }

    /// Some elements with a higher exponent of a variable: all, unless its rows are computed.
    #[inline]
    pub fn surely_above(&self, variable: usize, exponent: i32) -> Row {
        let rows = &self.variables[variable].rows;
        rows.get(rank_of(rows, exponent.saturating_add(1)))
            .filter(|row| row.0 > exponent)
            .map_or(EMPTY, |row| row.1)
    }

    #[inline(never)]
    fn compute(&mut self, simd: impl Simd, variable: usize, bound: i32, slot: Slot) -> Row {
        let of_variable = &self.variables[variable];
        let row = of_variable.scratch + slot as Row;
        let bound = Vector::splat(bound);
        simd.run(
            #[inline(always)]
            |simd| {
                for (block, exponents) in
                    self.blocks.iter_mut().zip(of_variable.exponents.chunks_exact(COLUMNS / INTS))
                {
                    for (word, halves) in
                        block[row as usize].0.iter_mut().zip(exponents.chunks_exact(2))
                    {
                        let low = simd.signs(simd.subtract(bound, halves[0]));
                        let high = simd.signs(simd.subtract(bound, halves[1]));
                        *word = i32::from(low) | i32::from(high) << INTS;
                    }
                }
            },
        );
        row
    }
}

/// The number of rows below a positive exponent.
#[inline(always)]
fn rank_of(rows: &[(i32, Row)], exponent: i32) -> usize {
    // Mostly the exponents are 1, 2, 3 and so on.
    match rows.get(exponent as usize - 1) {
        Some(row) if row.0 == exponent => exponent as usize - 1,
        _ => rows.partition_point(|row| row.0 < exponent),
    }
}

/// A walk over the variables of the quotient `a : b`, which is `a / gcd(a, b)`.
#[derive(Default)]
pub(super) struct QuotientSupport {
    next_vector: usize,
    lanes: u16,
}

impl QuotientSupport {
    #[inline(always)]
    pub fn next(
        &mut self,
        simd: impl Simd,
        matrix: &LeadingMatrix,
        a: usize,
        b: usize,
    ) -> Option<usize> {
        while self.lanes == 0 {
            let (a, b) =
                (matrix.monomial(a).get(self.next_vector)?, matrix.monomial(b)[self.next_vector]);
            (self.lanes, self.next_vector) =
                (simd.signs(simd.subtract(b, *a)), self.next_vector + 1);
        }
        let variable = (self.next_vector - 1) * INTS + self.lanes.trailing_zeros() as usize;
        self.lanes &= self.lanes - 1;
        Some(variable)
    }
}
