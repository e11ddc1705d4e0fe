//! One coefficient of a Hilbert series, in any grading that has a height.
//!
//! `1 / (1 - t^w)` is `(1 + t^w) / (1 - t^2w)`. So a round multiplies by each `1 + t^w`, keeps the
//! terms whose distance to the wanted degree is even, and halves that distance. The rounds are as
//! many as the degree has bits.

use super::grading::Grading;
use super::height::height_of;
use super::standard_grading::binomial;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::base::polynomial::Polynomial;

/// A distance to the wanted degree, and a coefficient.
type Term = (Vec<i128>, Integer);

pub(crate) struct Expansion<'a> {
    grading: Grading<'a>,
    height: &'a [i128],
    /// The variables of degree 0. Their factors would make the numerator 0.
    degreeless: usize,
    /// If there are any, the grading with one more row, in which only they count.
    lifted: Vec<i64>,
}

impl<'a> Expansion<'a> {
    pub fn new(grading: Grading<'a>, height: &'a [i128], meter: &Meter) -> Result<Self> {
        let has_degree_zero = |variable: &usize| grading.column(*variable).iter().all(|&w| w == 0);
        let degreeless = (0..grading.nvars).filter(has_degree_zero).count();
        let mut lifted = Vec::new();
        for variable in (0..grading.nvars).filter(|_| degreeless > 0) {
            meter.extend(&mut lifted, grading.column(variable))?;
            meter.push(&mut lifted, has_degree_zero(&variable).into())?;
        }
        Ok(Self { grading, height, degreeless, lifted })
    }

    /// The grading of the numerator that `coefficient` takes.
    pub fn grading(&self) -> Grading<'_> {
        let lifted = Grading { entries: &self.lifted, rows: self.grading.rows + 1, ..self.grading };
        if self.degreeless > 0 { lifted } else { self.grading }
    }

    pub fn coefficient(
        &self,
        numerator: &Polynomial,
        degree: &[i64],
        meter: &Meter,
    ) -> Result<Integer> {
        let Grading { entries, rows, nvars } = self.grading;
        if rows == 1 && nvars > 0 && entries.iter().all(|&weight| weight == 1) {
            let mut terms = numerator.terms().take_while(|term| term.0[0] <= degree[0]);
            return terms.try_fold(Integer::ZERO, |sum, (term_degree, coefficient)| {
                sum.plus(&binomial(
                    coefficient,
                    degree[0] - term_degree[0],
                    nvars as i64 - 1,
                    meter,
                )?)
            });
        }
        // For a variable of negative height, 1 / (1 - t^w) is -t^-w / (1 - t^-w).
        let mut wanted = meter.collect(degree.iter().map(|&d| i128::from(d)))?;
        let mut sign = if self.degreeless % 2 == 0 { 1 } else { -1 };
        let mut steps = meter.with_capacity(nvars)?;
        for column in (0..nvars).map(|variable| self.grading.column(variable)) {
            let side = height_of(self.height, column).ok_or(Error::DegreeOverflow)?.signum();
            if side < 0 {
                wanted.iter_mut().zip(column).for_each(|(d, &w)| *d += i128::from(w));
                sign = -sign;
            }
            if side != 0 {
                steps.push(meter.collect(column.iter().map(|&w| side * i128::from(w)))?);
            }
        }
        meter.sort_by(&mut steps, Ord::cmp)?;
        let mut terms = meter.with_capacity(numerator.terms().len())?;
        for (term_degree, coefficient) in numerator.terms() {
            // Dividing by the factors of the variables of degree 0, and setting their row's variable to 1.
            let degreeless = self.degreeless as i64;
            let spare = term_degree.get(rows).map_or(0, |&d| d);
            if spare >= degreeless {
                let rest = meter
                    .collect(wanted.iter().zip(term_degree).map(|(d, &o)| d - i128::from(o)))?;
                terms.push((
                    rest,
                    binomial(&coefficient.times(sign)?, spare - degreeless, degreeless, meter)?,
                ));
            }
        }
        meter.sort_by(&mut terms, |a, b| a.0.cmp(&b.0))?;
        self.halve_to_zero(terms, &steps, meter)
    }

    fn halve_to_zero(
        &self,
        mut terms: Vec<Term>,
        steps: &[Vec<i128>],
        meter: &Meter,
    ) -> Result<Integer> {
        let rows = 0..self.grading.rows;
        let only_falls =
            meter.collect(rows.clone().map(|row| steps.iter().all(|w| w[row] >= 0)))?;
        let last_step =
            meter.collect(rows.clone().map(|row| steps.iter().rposition(|w| w[row] != 0)))?;
        let is_zero = |term: &Term| term.0.iter().all(|&rest| rest == 0);
        while !terms.iter().all(is_zero) {
            for (number, step) in steps.iter().enumerate() {
                let can_arrive = |rest: &[i128]| {
                    let is_open = |row| last_step[row] > Some(number) || rest[row] % 2 == 0;
                    let rows_allow =
                        rows.clone().all(|row| is_open(row) && !(only_falls[row] && rest[row] < 0));
                    Ok(rows_allow
                        && height_of(self.height, rest).ok_or(Error::DegreeOverflow)? >= 0)
                };
                terms = meter.replace(terms, |terms| multiply(terms, step, can_arrive, meter))?;
            }
            terms.retain(|term| term.0.iter().all(|rest| rest % 2 == 0));
            terms.iter_mut().flat_map(|term| &mut term.0).for_each(|rest| *rest /= 2);
        }
        terms.iter().try_fold(Integer::ZERO, |sum, term| sum.plus(&term.1))
    }
}

/// Sorted terms times `1 + t^step`, less those that `keep` refuses.
fn multiply(
    terms: &[Term],
    step: &[i128],
    keep: impl Fn(&[i128]) -> Result<bool>,
    meter: &Meter,
) -> Result<Vec<Term>> {
    fn moved<'a>(term: &'a Term, step: &'a [i128], times: i128) -> impl Iterator<Item = i128> {
        term.0.iter().zip(step).map(move |(rest, w)| rest - times * w)
    }
    let mut product = Vec::<Term>::new();
    let mut rest = meter.with_capacity(step.len())?;
    let mut next = [0, 0];
    while next != [terms.len(); 2] {
        let side = match next.map(|position| terms.get(position)) {
            [Some(a), Some(b)] => moved(b, step, 1).lt(moved(a, step, 0)),
            [a, _] => a.is_none(),
        };
        let term = &terms[next[usize::from(side)]];
        next[usize::from(side)] += 1;
        meter.work.spend(48 + 16 * step.len() + term.1.price())?;
        rest.clear();
        rest.extend(moved(term, step, side.into()));
        match product.last_mut() {
            Some(last) if last.0 == rest => last.1 = last.1.plus(&term.1)?,
            _ if keep(&rest)? => {
                meter.push(&mut product, (meter.copied(&rest)?, term.1.try_clone()?))?
            }
            _ => {}
        }
    }
    product.retain(|term| term.1.signum() != 0);
    Ok(product)
}
