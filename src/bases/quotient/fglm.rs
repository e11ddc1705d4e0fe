//! The change of order of Faugère, Gianni, Lazard and Mora, for any finite quotient.
//!
//! It visits monomials rising in the new order. One whose coordinates depend on those of the earlier standard
//! monomials leads an element of the new basis, and any other is standard.

use super::span::Span;
use super::{Quotient, Rows};
use crate::base::error::Result;
use crate::base::meter::HeapBytes;
use crate::base::table::Table;
use crate::bases::goal::Goal;
use crate::bases::polynomials::{Collector, Polynomials};
use crate::index::DivisorIndex;
use crate::solver::macaulay::Order;

/// A monomial that is a new standard one times its own last variable. That makes it once, and mostly by the
/// last variable of all, whose multiplication is the cheapest.
#[derive(Clone, Copy)]
struct Candidate {
    /// Its row among all the monomials so far.
    monomial: u32,
    parent: u32,
    variable: u32,
}

impl HeapBytes for Candidate {}

impl Quotient<'_> {
    /// The bytes of [`in_any_order`](Self::in_any_order), with one dense multiplication.
    pub fn bytes_of_fglm(&self) -> usize {
        self.dimension().saturating_pow(2).saturating_mul(3 * size_of::<u32>())
    }

    /// The work of [`in_any_order`](Self::in_any_order), if the vectors are dense.
    pub fn work_of_fglm(&self) -> u64 {
        (self.dimension() as u64).saturating_pow(3) / 4
    }

    /// The reduced basis for another order.
    pub fn in_any_order(&self, order: &Order, goal: Goal<'_>) -> Result<Polynomials> {
        let (meter, call, nvars) = (self.meter(), self.division.call, order.nvars);
        let mut multiplications: Vec<Option<Rows>> = meter.collect((0..nvars).map(|_| None))?;
        let mut span = Span::new(self.dimension(), call.field(), meter)?;
        let mut monomials = Table::new(nvars);
        let mut leading = DivisorIndex::new(nvars, 0)?;
        // The new standard monomials with their coordinates, and the leading ones with their relations.
        let (mut standard, mut relations) = (Vec::<(u32, Vec<u32>)>::new(), Vec::new());
        let mut exps = meter.filled(nvars, 0)?;
        monomials.push(exps.iter().copied(), meter)?;
        let mut waiting = meter.filled(1, Candidate { monomial: 0, parent: 0, variable: 0 })?;
        while let Some(Candidate { monomial, parent, variable }) = waiting.pop() {
            exps.copy_from_slice(monomials.row(monomial as usize));
            meter.work.spend(leading.query_price())?;
            if leading.any(&exps)?.is_some() {
                continue;
            }
            let multiplication = multiplications.get_mut(variable as usize);
            let mut vector = match (standard.get(parent as usize), multiplication) {
                (Some(_), Some(None)) if parent == 0 => meter
                    .adopt(self.products_with(variable as usize, 1)?)
                    .combination(&[1], self.dimension(), meter)?,
                (Some((_, factors)), Some(matrix)) => {
                    let matrix = match matrix {
                        Some(matrix) => matrix,
                        None => {
                            matrix.insert(self.products_with(variable as usize, self.dimension())?)
                        }
                    };
                    matrix.combination(factors, self.dimension(), meter)?
                }
                _ => self.one()?,
            };
            if let Some(relation) = span.add(&vector, meter)? {
                meter.charge(DivisorIndex::entry_bytes(nvars))?;
                leading.insert(&exps, &[], 0)?;
                meter.push(&mut relations, (monomial, relation))?;
                continue;
            }
            for variable in variable..nvars as u32 {
                exps[variable as usize] += 1;
                if goal.keeps(&exps) {
                    let place = waiting.partition_point(|other| {
                        order.compare(monomials.row(other.monomial as usize), &exps).is_gt()
                    });
                    let candidate = Candidate {
                        monomial: monomials.len() as u32,
                        parent: standard.len() as u32,
                        variable,
                    };
                    monomials.push(exps.iter().copied(), meter)?;
                    meter.reserve(&mut waiting, 1)?;
                    waiting.insert(place, candidate);
                    meter.work.spend(16 * nvars + waiting.len() / 4)?;
                }
                exps[variable as usize] -= 1;
            }
            meter.push(&mut standard, (monomial, std::mem::take(&mut *vector)))?;
        }
        meter.discard((multiplications, span));
        let read = |at: usize, out: &mut [i32]| out.copy_from_slice(monomials.row(at));
        let mut collector = Collector::new(order, monomials.len(), &read, call.prime, meter)?;
        for (monomial, relation) in relations {
            let tail =
                standard.iter().map(|known| known.0 as usize).zip(relation.iter().copied()).rev();
            collector.push(
                &mut std::iter::once((monomial as usize, 1)).chain(tail.filter(|term| term.1 != 0)),
            )?;
        }
        collector.finish().compacted(meter)
    }
}
