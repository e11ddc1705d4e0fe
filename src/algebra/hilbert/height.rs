//! A *height* of a grading: a linear form that is positive on the degree of each variable without
//! a power in the ideal. By Gordan's theorem, either there is one, or those variables have a
//! monomial of degree 0.

use super::grading::Grading;
use crate::algebra::linear::{Simplex, dot, make_primitive};
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::Meter;

pub(crate) enum Height {
    /// A linear form on the degrees, which is 0 only on the variables of degree 0.
    Form(Vec<i128>),
    /// The variables and exponents of a monomial of degree 0.
    Obstacle(Vec<(usize, Integer)>),
}

impl Height {
    /// `powers` tells which variables have a power in the ideal.
    pub fn of(grading: Grading<'_>, powers: &[Option<u32>], meter: &Meter) -> Result<Self> {
        let mut free = meter.collect(0..grading.nvars)?;
        free.retain(|&variable| powers[variable].is_none());
        // A last row asks for exponents that add up to 1.
        let mut columns = meter.with_capacity(free.len() * (grading.rows + 1))?;
        free.iter().for_each(|&v| columns.extend(grading.column(v).iter().chain(&[1])));
        let target =
            meter.collect((0..grading.rows + 1).map(|row| (row == grading.rows).into()))?;

        let sign = |row: usize| {
            let all = |sign: i64| free.iter().all(|&v| grading.column(v)[row].signum() * sign >= 0);
            Integer::from(if all(1) { 1 } else { -i64::from(all(-1)) })
        };
        let mut form = meter.collect((0..grading.rows).map(sign))?;
        let is_positive = |&v: &usize| dot(&form, grading.column(v)).is_ok_and(|h| h.signum() > 0);
        if !free.iter().all(is_positive) {
            let mut simplex = Simplex::new(grading.rows + 1, meter)?;
            let Some(found) = simplex.separate(&columns, &target, &meter.work)? else {
                let mut exponents = Vec::new();
                simplex
                    .solution()
                    .try_for_each(|(_, e)| meter.push(&mut exponents, e.try_clone()?))?;
                make_primitive(&mut exponents)?;
                let mut obstacle = meter.with_capacity(exponents.len())?;
                obstacle.extend(simplex.solution().map(|(column, _)| free[column]).zip(exponents));
                return Ok(Self::Obstacle(obstacle));
            };
            for (entry, found) in form.iter_mut().zip(found) {
                *entry = found.try_clone()?;
            }
            make_primitive(&mut form)?;
        }
        for variable in 0..grading.nvars {
            avoid_zero(&mut form, grading, variable, meter)?;
        }
        let mut narrow = meter.with_capacity(form.len())?;
        for entry in form {
            narrow.push(entry.to_i128().ok_or(Error::DegreeOverflow)?);
        }
        Ok(Self::Form(narrow))
    }
}

/// Tilts a form that is 0 on a variable, so little that the others keep their signs.
fn avoid_zero(
    form: &mut [Integer],
    grading: Grading<'_>,
    variable: usize,
    meter: &Meter,
) -> Result<()> {
    let column = grading.column(variable);
    let Some(row) = column.iter().position(|&weight| weight != 0) else { return Ok(()) };
    if dot(form, column)?.signum() != 0 {
        return Ok(());
    }
    meter.work.spend(8 * grading.entries.len())?;
    let mut factor = Integer::ONE;
    for other in (0..grading.nvars).map(|other| grading.column(other)) {
        let height = dot(form, other)?;
        if height.signum() != 0 {
            let needed = Integer::from(other[row]).times(-1)?.over(&height)?.plus(&Integer::ONE)?;
            factor = factor.max(needed);
        }
    }
    for entry in &mut *form {
        *entry = entry.product(&factor)?;
    }
    form[row] = form[row].plus(&Integer::ONE)?;
    Ok(())
}

/// The height of a degree, unless it overflows.
pub(crate) fn height_of<T: Copy + Into<i128>>(form: &[i128], degree: &[T]) -> Option<i128> {
    let mut products = form.iter().zip(degree).map(|(f, &d)| f.checked_mul(d.into()));
    products.try_fold(0i128, |sum, product| sum.checked_add(product?))
}
