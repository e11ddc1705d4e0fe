//! The public view of some ideals as a submodule.

use super::sums::{append_shifted, combined, concatenated};
use crate::algebra::homology::check_characteristic;
use crate::base::error::{Error, Result};
use crate::base::exponent::{Exponent, check_length, check_variables};
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::polynomial::Polynomial;
use crate::ideal::Ideal;
use crate::list::Monomials;

/// A monomial submodule `M` of a free module `F`, as a view of an ideal for each component. Its
/// invariants are those of `F/M`, and each component works under its own limits.
///
/// A grading gives the degree of each variable, back to back, in as many integers as a shift has.
/// Without one, each variable has degree 1.
///
/// ```
/// let (x, y) = (mdd::Ideal::singleton(&[1, 0])?, mdd::Ideal::singleton(&[0, 2])?);
/// let components = [&x, &y];
/// let module = mdd::Submodule::new(2, &components)?.shifted(&[0, -1], 1)?;
/// assert!(module.contains(&[1, 2], 1)? && !module.contains(&[1, 1], 1)?);
/// assert_eq!(module.hilbert_function(None, &[0])?.to_i64(), Some(3));
/// # Ok::<(), mdd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Submodule<'a> {
    nvars: usize,
    components: &'a [&'a Ideal],
    shifts: &'a [i64],
    /// The integers of a shift. With none, the shifts are 0 in every grading.
    rows: usize,
}

impl<'a> Submodule<'a> {
    /// The basis of the free module is in degree 0.
    pub fn new(nvars: usize, components: &'a [&'a Ideal]) -> Result<Self> {
        check_variables(nvars)?;
        i32::try_from(components.len()).map_err(|_| Error::CountOverflow)?;
        if components.iter().any(|ideal| ideal.nvars() != nvars) {
            return Err(Error::VariableMismatch);
        }
        Ok(Self { nvars, components, shifts: &[], rows: 0 })
    }

    /// This submodule with the degree of each basis vector, back to back, in `rows` integers of any sign.
    pub fn shifted(self, shifts: &'a [i64], rows: usize) -> Result<Self> {
        check_length(rows.saturating_mul(self.components.len()), shifts.len())?;
        Ok(Self { shifts, rows, ..self })
    }

    /// Whether it has a monomial times a basis vector, which counts from 0.
    pub fn contains<E: Exponent>(&self, exps: &[E], component: usize) -> Result<bool> {
        let ideal = self.components.get(component);
        ideal.ok_or(Error::InvalidArgument("no component has that number"))?.contains(exps)
    }

    /// The Krull dimension, which is -1 for the zero module.
    pub fn dimension(&self) -> Result<i32> {
        self.components.iter().try_fold(-1, |most, ideal| Ok(most.max(ideal.dimension()?)))
    }

    /// The degree, to which only the components of the largest dimension add.
    pub fn degree(&self) -> Result<Integer> {
        let mut dimensions = Meter::unlimited().with_capacity(self.components.len())?;
        for ideal in self.components {
            dimensions.push(ideal.dimension()?);
        }
        let largest = dimensions.iter().max();
        let mut sum = Integer::ZERO;
        for (ideal, dimension) in self.components.iter().zip(&dimensions) {
            if Some(dimension) == largest {
                sum = sum.plus(&ideal.degree()?)?;
            }
        }
        Ok(sum)
    }

    /// As [`Ideal::graded_hilbert_numerator`].
    pub fn hilbert_numerator(&self, grading: Option<&[i64]>, rows: usize) -> Result<Polynomial> {
        let degrees = self.degrees(grading, rows)?;
        self.sum_of(rows, &|ideal| ideal.graded_hilbert_numerator(&degrees, rows))
    }

    /// As [`Ideal::betti_numbers`]. A shift must be one integer.
    pub fn betti_numbers(&self, characteristic: u32) -> Result<Polynomial> {
        check_characteristic(characteristic).and(self.degrees(None, 1))?;
        self.sum_of(2, &|ideal| ideal.betti_numbers(characteristic))
    }

    /// As [`Ideal::graded_hilbert_function`].
    pub fn hilbert_function(&self, grading: Option<&[i64]>, degree: &[i64]) -> Result<Integer> {
        let values = self.pieces(grading, degree, Ideal::graded_hilbert_function)?;
        values.iter().try_fold(Integer::ZERO, |sum, value| sum.plus(value))
    }

    /// The monomials outside the submodule, each followed by its component. Fails with
    /// [`Error::Infinite`] if the dimension is positive.
    pub fn standard_monomials(&self) -> Result<Monomials> {
        let meter = &Meter::unlimited();
        let mut lists = meter.with_capacity(self.components.len())?;
        for ideal in self.components {
            lists.push(ideal.standard_monomials()?);
        }
        concatenated(self.nvars, lists, meter)
    }

    /// The terms that [`hilbert_function`](Self::hilbert_function) counts.
    pub fn graded_standard_monomials(
        &self,
        grading: Option<&[i64]>,
        degree: &[i64],
    ) -> Result<Monomials> {
        let lists = self.pieces(grading, degree, Ideal::graded_standard_monomials)?;
        concatenated(self.nvars, lists, &Meter::unlimited())
    }

    fn shift(&self, component: usize) -> &[i64] {
        &self.shifts[component * self.rows..][..self.rows]
    }

    fn degrees(&self, grading: Option<&[i64]>, rows: usize) -> Result<Vec<i64>> {
        if self.rows != 0 && self.rows != rows {
            return Err(Error::InvalidArgument("a degree must have as many integers as a shift"));
        } else if grading.is_none() && rows != 1 {
            return Err(Error::InvalidArgument("without a grading, a degree is one integer"));
        }
        let meter = Meter::unlimited();
        let degrees =
            grading.map_or_else(|| meter.filled(self.nvars, 1), |given| meter.copied(given))?;
        check_length(self.nvars.saturating_mul(rows), degrees.len()).map(|()| degrees)
    }

    fn sum_of(
        &self,
        nvars: usize,
        part: &dyn Fn(&Ideal) -> Result<Polynomial>,
    ) -> Result<Polynomial> {
        let meter = &Meter::unlimited();
        let mut all = Polynomial::zero(nvars);
        for (component, ideal) in self.components.iter().enumerate() {
            append_shifted(&mut all, part(ideal)?, self.shift(component), meter)?;
        }
        combined(&all, meter)
    }

    /// Asks each component about the degree less its shift.
    fn pieces<T>(
        &self,
        grading: Option<&[i64]>,
        degree: &[i64],
        ask: fn(&Ideal, &[i64], &[i64]) -> Result<T>,
    ) -> Result<Vec<T>> {
        let meter = Meter::unlimited();
        let degrees = self.degrees(grading, degree.len())?;
        let mut answers = meter.with_capacity(self.components.len())?;
        for (component, ideal) in self.components.iter().enumerate() {
            let mut unshifted = meter.copied(degree)?;
            for (entry, &step) in unshifted.iter_mut().zip(self.shift(component)) {
                *entry = entry.checked_sub(step).ok_or(Error::DegreeOverflow)?;
            }
            answers.push(ask(ideal, &degrees, &unshifted)?);
        }
        Ok(answers)
    }
}
