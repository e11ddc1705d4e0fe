//! The monomials outside an ideal, or those of one degree, with x1 turning fastest.

use super::quotients::Quotients;
use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::base::work::Work;
use crate::list::{Place, Stream, boxed_stream};
use crate::store::Layers;

/// The monomials of one degree, which are finitely many. With all weights 0, that is all of them.
pub(crate) struct Piece {
    pub weights: Vec<i128>,
    pub degree: i128,
    /// For each variable, a number above its exponents in the piece.
    pub ends: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Level {
    quotient: usize,
    exponent: u32,
    /// The exponents still to be tried.
    next: u32,
    end: u32,
    /// The degree that this variable and those before it must make up.
    rest: i128,
    /// The least degree that those before it can have, and a divisor of all their degrees.
    floor: i128,
    divisor: i128,
    /// Whether those before it can make up the degree 0 in more than one way.
    can_cancel: bool,
}

pub(crate) struct Staircase {
    total: Integer,
    quotients: Quotients,
    piece: Piece,
    levels: Vec<Level>,
    /// The variable whose exponent changes next.
    turning: usize,
    /// The monomials still to come, so that the search need not prove that it is over.
    left: usize,
}

impl Staircase {
    /// The piece has `total` monomials, one at least, in one variable at least.
    pub fn of_diagram(ideal: Layers, piece: Piece, total: Integer, meter: &Meter) -> Result<Self> {
        Self::new(Quotients::of_diagram(ideal, &piece.weights, meter)?, piece, total, meter)
    }

    /// As `of_diagram`.
    pub fn of_generators(
        ideal: Table,
        piece: Piece,
        total: Integer,
        meter: &Meter,
    ) -> Result<Self> {
        Self::new(Quotients::of_generators(ideal, meter)?, piece, total, meter)
    }

    fn new(quotients: Quotients, piece: Piece, total: Integer, meter: &Meter) -> Result<Self> {
        let mut before = Level::default();
        let levels =
            meter.collect(piece.weights.iter().zip(&piece.ends).map(|(&weight, &end)| {
                let level = before;
                before.floor += weight.min(0) * i128::from(end - 1);
                before.can_cancel |= weight <= 0;
                before.divisor = gcd(before.divisor, weight.abs());
                level
            }))?;
        let left = total.to_usize().unwrap_or(usize::MAX);
        let mut staircase = Self { total, quotients, piece, turning: levels.len(), levels, left };
        staircase.enter(staircase.quotients.root(), staircase.piece.degree);
        Ok(staircase)
    }

    fn enter(&mut self, quotient: usize, rest: i128) {
        self.turning -= 1;
        let level = &mut self.levels[self.turning];
        let weight = self.piece.weights[self.turning];
        let mut end = self.piece.ends[self.turning];
        end = end.min(self.quotients.bound(self.turning, quotient).unwrap_or(end));
        if weight > 0 {
            end = ((rest - level.floor) / weight + 1).min(end.into()) as u32;
        }
        *level = Level { quotient, next: 0, end, rest, ..*level };
    }
}

impl Stream for Staircase {
    fn total(&self) -> &Integer {
        &self.total
    }

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>> {
        let Piece { weights, degree, ends } = &self.piece;
        let weights = meter.copied(weights)?;
        let ends = meter.copied(ends)?;
        let copy = Self {
            total: self.total.try_clone()?,
            quotients: self.quotients.try_clone(meter)?,
            piece: Piece { weights, degree: *degree, ends },
            levels: meter.copied(&self.levels)?,
            ..*self
        };
        boxed_stream(copy, meter)
    }

    fn advance(&mut self, mut place: Place<'_>, work: &Work) -> Result<bool> {
        while self.left > 0 {
            let variable = self.turning;
            let level = &mut self.levels[variable];
            let weight = self.piece.weights[variable];
            work.spend(self.quotients.price(level.quotient))?;
            if level.next >= level.end {
                self.turning += 1;
                continue;
            }
            (level.exponent, level.next) = (level.next, level.next + 1);
            let rest = level.rest - weight * i128::from(level.exponent);
            let quotient = self.quotients.descend(variable, level.quotient, level.exponent);
            let excess = rest - self.quotients.reach(&self.piece.weights[..variable], quotient);
            let shortfall = level.floor - rest;
            if excess > 0 || shortfall > 0 {
                // Higher exponents have no more reach, so those that leave too much are skipped.
                let (gap, gain) = if excess > 0 { (excess, weight) } else { (shortfall, -weight) };
                let skip = if gain > 0 { (gap + gain - 1) / gain } else { level.end.into() };
                level.next = (i128::from(level.exponent) + skip).min(level.end.into()) as u32;
            } else if variable == 0 || rest == 0 && !level.can_cancel {
                self.levels[..variable].iter_mut().for_each(|level| level.exponent = 0);
                place.fill(self.levels.iter().map(|level| level.exponent as i32));
                self.left -= 1;
                return Ok(true);
            } else if level.divisor <= 1 || rest % level.divisor == 0 {
                self.enter(quotient, rest);
            }
        }
        Ok(false)
    }
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { gcd(b, a % b) }
}
