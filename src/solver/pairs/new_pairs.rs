//! Gebauer and Möller's rules for the pairs of a new element m.
//!
//! The lcm with an element e is m times the quotient `e : m`. So the pairs that stay belong to the
//! minimal quotients, and the multiples of a quotient are the AND of a row for each of its variables.

use super::queue::Partner;
use crate::base::bits::bits;
use crate::base::error::Result;
use crate::base::meter::{Meter, bytes_of};
use crate::base::work::Work;
use crate::kernel::{COLUMNS, Columns, Simd, Vector, has_column, set_column};
use crate::solver::leading_matrix::{EMPTY, LeadingMatrix, QuotientSupport, Row, Slot};

/// Buffers that each update reuses. Their capacity is reserved beforehand.
#[derive(Default)]
pub(super) struct NewPairs {
    /// The result, with the degree of each quotient in place of that of the pair.
    pub partners: Vec<Partner>,
    /// The elements that the new one makes redundant.
    pub multiples: Vec<Vector>,
    /// Whether an element that is not redundant divides the new one properly.
    pub has_proper_divisor: bool,
    candidates: Vec<Vector>,
    /// The elements that share no variable with m. In a module, none count as such.
    coprime: Vec<Vector>,
    /// For each block that has candidates: its number, and its candidates that exceed the new monomial m by
    /// up to two steps, by three, and by more. A step goes from one occurring exponent to the next.
    levels: Vec<(usize, [Vector; 3])>,
    /// For each variable, the rows of the elements that exceed m in it by one step, and by two.
    steps: Vec<[Row; 2]>,
    /// The variables that no single step has been found for, as bits.
    open: Vec<u64>,
    rows: Vec<Row>,
    /// For each variable of m, the row of the elements that share it.
    shared: Vec<Row>,
}

#[inline(always)]
fn first_column(simd: impl Simd, set: Vector) -> Option<usize> {
    Columns::new(simd, [set]).next()
}

#[inline(always)]
fn intersection(simd: impl Simd, block: &[Vector], rows: &[Row], mut set: Vector) -> Vector {
    for &row in rows {
        set = simd.and(set, block[row as usize]);
    }
    set
}

#[inline(always)]
pub(super) fn without_any(
    simd: impl Simd,
    block: &[Vector],
    rows: &[Row],
    mut set: Vector,
) -> Vector {
    for &row in rows {
        set = simd.without(set, block[row as usize]);
    }
    set
}

impl NewPairs {
    pub fn bytes(&self) -> usize {
        bytes_of(&self.partners)
            + bytes_of(&self.multiples)
            + bytes_of(&self.candidates)
            + bytes_of(&self.coprime)
            + bytes_of(&self.levels)
            + bytes_of(&self.steps)
            + bytes_of(&self.open)
            + bytes_of(&self.rows)
            + bytes_of(&self.shared)
    }

    #[inline]
    pub fn reserve(&mut self, matrix: &LeadingMatrix, meter: &Meter) -> Result<()> {
        self.partners.clear();
        self.shared.clear();
        self.rows.clear();
        self.levels.clear();
        // The sizes only change with the number of blocks, and `candidates` is resized last.
        if self.candidates.len() == matrix.blocks.len() {
            return Ok(());
        }
        meter.reserve(&mut self.partners, matrix.blocks.len() * COLUMNS)?;
        meter.resize(&mut self.open, matrix.nvars.div_ceil(64), 0)?;
        meter.reserve(&mut self.shared, matrix.nvars)?;
        meter.reserve(&mut self.rows, matrix.nvars)?;
        meter.reserve(&mut self.levels, matrix.blocks.len())?;
        meter.resize(&mut self.steps, matrix.nvars, [EMPTY; 2])?;
        meter.resize(&mut self.multiples, matrix.blocks.len(), Vector::default())?;
        meter.resize(&mut self.coprime, matrix.blocks.len(), Vector::default())?;
        meter.resize(&mut self.candidates, matrix.blocks.len(), Vector::default())
    }

    /// Updates for the prepared element. `active` has the elements that are not redundant, and
    /// `divisible` those that came with a proper divisor.
    #[inline(always)]
    pub fn find(
        &mut self,
        simd: impl Simd,
        matrix: &mut LeadingMatrix,
        [active, divisible]: [&[Vector]; 2],
        weights: &[i64],
        drops_coprime: bool,
        work: &Work,
    ) -> Result<()> {
        let new = matrix.len;
        work.spend(64 + matrix.pass_price())?;
        for at in 0..matrix.support.len() {
            let variable = matrix.support[at] as usize;
            self.rows.push(matrix.at_least(simd, new, variable, Slot::Second));
            self.shared.push(matrix.positive(simd, variable, Slot::Third));
        }
        matrix.two_rows_above(simd, new, &mut self.steps);
        for (number, (block, &active)) in matrix.blocks.iter().zip(active).enumerate() {
            self.multiples[number] = intersection(simd, block, &self.rows, active);
            let eligible = if drops_coprime { active } else { Vector::default() };
            self.coprime[number] = without_any(simd, block, &self.shared, eligible);
        }
        let divisor = self.find_single_steps(simd, matrix, active, weights);
        // Of the elements with one quotient, a coprime one divides the rest. It has made those
        // before it redundant, so only the earliest can be coprime.
        if let Some(divisor) = divisor {
            self.partners.clear();
            if !has_column(&self.coprime, divisor) {
                self.partners.push(Partner {
                    degree: 0,
                    element: divisor as u32,
                    is_single_step: false,
                });
            }
            return Ok(());
        }
        let single_steps = self.partners.len();
        self.list_candidates(simd, matrix, active, divisible);
        self.find_others(simd, matrix, weights, work)?;
        for at in (single_steps..self.partners.len()).rev() {
            let element = self.partners[at].element as usize;
            if !has_column(&self.candidates, element) | has_column(&self.coprime, element) {
                self.partners.swap_remove(at);
            }
        }
        Ok(())
    }

    /// A *single step* is a quotient that raises one variable to its next exponent. Those are
    /// minimal, and their multiples are most of the rest; their rows go to `rows`. Returns the
    /// earliest divisor, if there is one: its quotient 1 is the only minimal one.
    #[inline(always)]
    fn find_single_steps(
        &mut self,
        simd: impl Simd,
        matrix: &LeadingMatrix,
        active: &[Vector],
        weights: &[i64],
    ) -> Option<usize> {
        let mut divisor = None;
        self.rows.clear();
        for (open, steps) in self.open.iter_mut().zip(self.steps.chunks(64)) {
            *open = u64::MAX >> (64 - steps.len());
        }
        self.has_proper_divisor = false;
        for (number, (block, &active)) in matrix.blocks.iter().zip(active).enumerate() {
            let [mut one_step, mut more] = [Vector::default(); 2];
            for &[above, next] in &self.steps {
                let row = block[above as usize];
                let next = block[next as usize];
                more = simd.or(more, simd.or(simd.and(one_step, row), next));
                one_step = simd.or(one_step, row);
            }
            let divisors = simd.without(active, one_step);
            if let Some(column) = first_column(simd, divisors) {
                divisor = divisor.or(Some(number * COLUMNS + column));
                self.has_proper_divisor |=
                    simd.nonzero(simd.without(divisors, self.multiples[number])) != 0;
            }
            let single = simd.without(simd.and(active, one_step), more);
            if simd.nonzero(single) != 0 {
                self.pair_single_steps(simd, matrix, number, single, weights);
            }
        }
        divisor
    }

    /// For each open variable, pairs with the earliest of a block's `single` steps that raises it.
    #[inline(always)]
    fn pair_single_steps(
        &mut self,
        simd: impl Simd,
        matrix: &LeadingMatrix,
        number: usize,
        single: Vector,
        weights: &[i64],
    ) {
        let block = &matrix.blocks[number][..];
        for (word, (open, steps)) in self.open.iter_mut().zip(self.steps.chunks(64)).enumerate() {
            // The answers are gathered as bits, since the processor could not predict a branch on them.
            let mut found = 0;
            for at in bits([*open]) {
                let stepping = simd.and(single, block[steps[at][0] as usize]);
                found |= u64::from(simd.nonzero(stepping) != 0) << at;
            }
            *open &= !found;
            for at in bits([found]) {
                let variable = 64 * word + at;
                let above = steps[at][0];
                self.rows.push(above);
                let earliest = first_column(simd, simd.and(single, block[above as usize]));
                let element = earliest.map(|column| number * COLUMNS + column);
                if let Some(element) =
                    element.filter(|&element| !has_column(&self.coprime, element))
                {
                    let rise = matrix.row_exponent(above) - matrix.exponent(matrix.len, variable);
                    let degree = weights[variable] * i64::from(rise);
                    self.partners.push(Partner {
                        degree,
                        element: element as u32,
                        is_single_step: true,
                    });
                }
            }
        }
    }

    /// The candidates that no single step removes, by their number of steps. The coprime ones give
    /// no pair, and can only remove an element that they divide, so mostly they are left out.
    #[inline(always)]
    fn list_candidates(
        &mut self,
        simd: impl Simd,
        matrix: &LeadingMatrix,
        active: &[Vector],
        divisible: &[Vector],
    ) {
        let mut divisible_candidates = Vector::default();
        for (number, (candidates, block)) in
            self.candidates.iter_mut().zip(&matrix.blocks).enumerate()
        {
            *candidates = without_any(simd, block, &self.rows, active[number]);
            divisible_candidates =
                simd.or(divisible_candidates, simd.and(*candidates, divisible[number]));
        }
        let needs_coprime = simd.nonzero(divisible_candidates) != 0;
        for (number, (candidates, block)) in
            self.candidates.iter_mut().zip(&matrix.blocks).enumerate()
        {
            if !needs_coprime {
                *candidates = simd.without(*candidates, self.coprime[number]);
            }
            if simd.nonzero(*candidates) == 0 {
                continue;
            }
            let [mut one, mut two, mut three, mut four] = [Vector::default(); 4];
            for &[above, next] in &self.steps {
                let row = block[above as usize];
                let next = block[next as usize];
                four = simd.or(four, simd.or(simd.and(three, row), simd.and(two, next)));
                three = simd.or(three, simd.or(simd.and(two, row), simd.and(one, next)));
                two = simd.or(two, simd.or(simd.and(one, row), next));
                one = simd.or(one, row);
            }
            self.levels.push((number, [simd.without(two, three), simd.without(three, four), four]));
        }
    }

    /// Lets each remaining candidate remove its other multiples. Those of few steps go first, since
    /// they are the likeliest to be minimal; equal quotients have equally many, so the earliest stays.
    #[inline(always)]
    fn find_others(
        &mut self,
        simd: impl Simd,
        matrix: &mut LeadingMatrix,
        weights: &[i64],
        work: &Work,
    ) -> Result<()> {
        let new = matrix.len;
        let blocks = self.levels.len();
        let price = 16 + 4 * blocks + matrix.computing_price();
        for turn in 0..3 * blocks {
            let level = usize::from(turn >= blocks) + usize::from(turn >= 2 * blocks);
            let (number, ref levels) = self.levels[turn - level * blocks];
            let mut unseen = simd.and(self.candidates[number], levels[level]);
            while let Some(column) = first_column(simd, unseen) {
                let element = number * COLUMNS + column;
                let mut degree = 0;
                work.spend(price)?;
                let mut support = QuotientSupport::default();
                self.rows.clear();
                while let Some(variable) = support.next(simd, matrix, element, new) {
                    degree += weights[variable]
                        * i64::from(
                            matrix.exponent(element, variable) - matrix.exponent(new, variable),
                        );
                    self.rows.push(matrix.at_least(simd, element, variable, Slot::First));
                }
                unseen = simd.without(
                    unseen,
                    intersection(simd, &matrix.blocks[number], &self.rows, unseen),
                );
                for &(other, _) in &self.levels {
                    let candidates = &mut self.candidates[other];
                    let block = &matrix.blocks[other];
                    *candidates = simd
                        .without(*candidates, intersection(simd, block, &self.rows, *candidates));
                }
                set_column(&mut self.candidates, element);
                self.partners.push(Partner {
                    degree,
                    element: element as u32,
                    is_single_step: false,
                });
            }
        }
        Ok(())
    }
}
