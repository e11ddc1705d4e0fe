//! Putting the components' answers together.

use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::polynomial::Polynomial;
use crate::base::table::last_variable_first;
use crate::base::work::Work;
use crate::list::{Monomials, Place, Source, Stream, boxed_stream};

/// Appends the terms of a polynomial, with the shift added to their last exponents.
pub(super) fn append_shifted(
    all: &mut Polynomial,
    part: Polynomial,
    shift: &[i64],
    meter: &Meter,
) -> Result<()> {
    for (term, coefficient) in part.coefficients.into_iter().enumerate() {
        meter.extend(&mut all.exponents, &part.exponents[term * part.nvars..][..part.nvars])?;
        for (exponent, &step) in all.exponents.iter_mut().rev().zip(shift.iter().rev()) {
            *exponent = exponent.checked_add(step).ok_or(Error::DegreeOverflow)?;
        }
        meter.push(&mut all.coefficients, coefficient)?;
    }
    Ok(())
}

/// Sorts such terms, and adds up those with the same exponents.
pub(super) fn combined(all: &Polynomial, meter: &Meter) -> Result<Polynomial> {
    let exps = |term: u32| all.exponents_of(term as usize);
    let order =
        meter.order_by(all.coefficients.len(), &|a, b| last_variable_first(&exps(a), &exps(b)))?;
    let mut sum = Polynomial::zero(all.nvars);
    for like in order.chunk_by(|&a, &b| exps(a) == exps(b)) {
        let total = like
            .iter()
            .try_fold(Integer::ZERO, |total, &term| total.plus(&all.coefficients[term as usize]))?;
        if total.signum() != 0 {
            meter.extend(&mut sum.exponents, exps(like[0]))?;
            meter.push(&mut sum.coefficients, total)?;
        }
    }
    Ok(sum)
}

/// One list after another, each vector followed by the number of its list.
struct Concatenation {
    lists: Vec<Monomials>,
    current: usize,
    total: Integer,
}

pub(super) fn concatenated(
    nvars: usize,
    lists: Vec<Monomials>,
    meter: &Meter,
) -> Result<Monomials> {
    let total = lists.iter().try_fold(Integer::ZERO, |total, list| total.plus(&list.total()?))?;
    let work_limit = lists.iter().map(Monomials::work_limit).min().unwrap_or(u64::MAX);
    let stream = boxed_stream(Concatenation { lists, current: 0, total }, meter)?;
    Ok(Monomials::of(nvars + 1, Source::Stream(stream))?.with_work_limit(work_limit))
}

impl Stream for Concatenation {
    fn advance(&mut self, mut place: Place<'_>, work: &Work) -> Result<bool> {
        while let Some(list) = self.lists.get_mut(self.current) {
            if let Some(exps) = list.advance_under(work)? {
                place.fill(exps.iter().copied().chain([self.current as i32]));
                return Ok(true);
            }
            self.current += 1;
        }
        Ok(false)
    }

    fn total(&self) -> &Integer {
        &self.total
    }

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>> {
        let mut lists = meter.with_capacity(self.lists.len())?;
        for list in &self.lists {
            lists.push(list.try_clone()?);
        }
        boxed_stream(Self { lists, current: self.current, total: self.total.try_clone()? }, meter)
    }
}
