//! One coefficient of a Hilbert series, in any grading that has a *height*: a linear form that is
//! positive on each variable without a power in the ideal.
//!
//! `1 / (1 - t^w)` is `(1 + t^w) / (1 - t^2w)`. So a round multiplies by each `1 + t^w`, keeps the
//! terms whose distance to the wanted degree is even, and halves that distance. The rounds are as
//! many as the degree has bits.

use super::grading::Grading;
use super::standard_grading::binomial;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::{Error, Integer, Polynomial, Result};

/// Corrections before the search for a height gives up.
const MAX_CORRECTIONS: usize = 10_000;

const NO_HEIGHT: Error = Error::InvalidArgument(
    "the grading cannot be handled, and its pieces may be infinite: no linear form was found that \
     is positive on the degree of each variable that has no power in the ideal",
);

/// A distance to the wanted degree, and a coefficient.
type Term = (Vec<i128>, Integer);

pub(crate) struct Expansion<'a> {
    grading: Grading<'a>,
    height: Vec<i128>,
    /// The variables of degree 0. Their factors would make the numerator 0.
    degreeless: usize,
    /// If there are any, the grading with one more row, in which only they count.
    lifted: Vec<i64>,
}

fn dot<T: Copy + Into<i128>>(form: &[i128], vector: &[T]) -> Option<i128> {
    let mut products = form.iter().zip(vector).map(|(f, &v)| f.checked_mul(v.into()));
    products.try_fold(0i128, |sum, product| sum.checked_add(product?))
}

impl<'a> Expansion<'a> {
    /// `powers` tells which variables have a power in the ideal. All those of degree 0 have one.
    pub fn new(grading: Grading<'a>, powers: &[Option<u32>], meter: &Meter) -> Result<Self> {
        let has_degree_zero = |variable: &usize| grading.column(*variable).iter().all(|&w| w == 0);
        let degreeless = (0..grading.nvars).filter(has_degree_zero).count();
        let mut lifted = Vec::new();
        for variable in (0..grading.nvars).filter(|_| degreeless > 0) {
            meter.extend(&mut lifted, grading.column(variable))?;
            meter.push(&mut lifted, has_degree_zero(&variable).into())?;
        }
        let free =
            || (0..grading.nvars).filter(|&v| powers[v].is_none()).map(|v| grading.column(v));
        let mut height = meter.collect((0..grading.rows).map(|row| {
            i128::from(free().all(|w| w[row] >= 0)) - i128::from(free().all(|w| w[row] <= 0))
        }))?;
        // The perceptron rule. The other variables only need a height that is not 0.
        for _ in 0..MAX_CORRECTIONS {
            meter.work.spend(4 * grading.entries.len())?;
            let is_wrong = |&variable: &usize| {
                let own = dot(&height, grading.column(variable));
                own.is_none_or(|own| own == 0 || own < 0 && powers[variable].is_none())
            };
            let Some(variable) = (0..grading.nvars).filter(|v| !has_degree_zero(v)).find(is_wrong)
            else {
                return Ok(Self { grading, height, degreeless, lifted });
            };
            let scale = if powers[variable].is_some() { 2 } else { 1 };
            for (form, &weight) in height.iter_mut().zip(grading.column(variable)) {
                *form = dot(&[scale, 1], &[*form, weight.into()]).ok_or(NO_HEIGHT)?;
            }
        }
        Err(NO_HEIGHT)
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
            return terms.try_fold(Integer::ZERO, |sum, (own, coefficient)| {
                sum.plus(&binomial(coefficient, degree[0] - own[0], nvars as i64 - 1, meter)?)
            });
        }
        // For a variable of negative height, 1 / (1 - t^w) is -t^-w / (1 - t^-w).
        let mut wanted = meter.collect(degree.iter().map(|&d| i128::from(d)))?;
        let mut sign = if self.degreeless % 2 == 0 { 1 } else { -1 };
        let mut steps = meter.with_capacity(nvars)?;
        for column in (0..nvars).map(|variable| self.grading.column(variable)) {
            let side = dot(&self.height, column).ok_or(NO_HEIGHT)?.signum();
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
        for (own, coefficient) in numerator.terms() {
            // Dividing by the factors of the variables of degree 0, and setting their row's variable to 1.
            let (degreeless, spare) = (self.degreeless as i64, own.get(rows).map_or(0, |&d| d));
            if spare >= degreeless {
                let rest =
                    meter.collect(wanted.iter().zip(own).map(|(d, &o)| d - i128::from(o)))?;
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
                    Ok(rows_allow && dot(&self.height, rest).ok_or(Error::DegreeOverflow)? >= 0)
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
