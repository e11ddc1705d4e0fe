//! The minimal lattice points of the Newton polyhedron.
//!
//! In a box, it finds the lexicographically first point of the polyhedron. What is not a multiple
//! of that point splits into disjoint boxes. So the work follows the corners of the staircase, and
//! not the size of the exponents.

use super::polyhedron::NewtonPolyhedron;
use crate::algebra::route::MinimalGenerators;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::base::table::Table;

pub(super) fn closure_generators(generators: &Table, meter: &Meter) -> Result<Table> {
    match meter.scope(|| walk::<i64>(generators, meter)) {
        Err(Error::DegreeOverflow) => walk::<Integer>(generators, meter),
        outcome => outcome,
    }
}

/// The facets have entries of type `N`.
fn walk<N: Number>(generators: &Table, meter: &Meter) -> Result<Table> {
    let nvars = generators.nvars();
    let mut polyhedron = NewtonPolyhedron::<N>::new(generators, meter)?;
    // Each box is its floor and then its ceiling. No minimal point passes the generators' lcm.
    let mut boxes = meter.filled(2 * nvars, 0)?;
    boxes[nvars..].iter_mut().zip(generators.lcm(meter)?).for_each(|(top, e)| *top = e.into());
    let mut bounds = meter.filled(2 * nvars, 0)?;
    let mut point = meter.filled(nvars + 1, 1)?;
    let mut found = MinimalGenerators::of(generators, meter)?;
    'boxes: while !boxes.is_empty() {
        bounds.copy_from_slice(&boxes[boxes.len() - 2 * nvars..]);
        boxes.truncate(boxes.len() - 2 * nvars);
        polyhedron.forget_old_facets(meter);
        loop {
            point[..nvars].copy_from_slice(&bounds[nvars..]);
            if !polyhedron.lower(&mut point, &bounds[..nvars], meter)? {
                continue 'boxes;
            }
            let exps = point[..nvars].iter().map(|&e| e as i32);
            if found.contains(exps.clone())? {
                break;
            } else if polyhedron.contains(&point, meter)? {
                found.add(exps)?;
                break;
            }
        }
        // The box of an earlier variable may have divisors of a later one's points, so it goes on top.
        for variable in (1..nvars).rev().filter(|&variable| point[variable] > bounds[variable]) {
            let start = boxes.len();
            meter.extend(&mut boxes, &bounds)?;
            boxes[start..][..variable].copy_from_slice(&point[..variable]);
            boxes[start + nvars + variable] = point[variable] - 1;
        }
    }
    found.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Facets only pass 64 bits where the closure is too long for a test.
    #[test]
    fn exact_facets_give_the_same_generators() {
        let meter = Meter::unlimited();
        let mut generators = Table::new(3);
        for row in [[9, 0, 0], [0, 11, 0], [0, 0, 7], [1, 2, 3]] {
            generators.push(row, &meter).unwrap();
        }
        let small = walk::<i64>(&generators, &meter).unwrap();
        let exact = walk::<Integer>(&generators, &meter).unwrap();
        assert!(small.len() > 20 && small.rows().eq(exact.rows()));
    }
}
