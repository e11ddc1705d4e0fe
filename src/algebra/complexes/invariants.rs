//! The invariants of a complex from its facets, in the shapes that the public calls return.

use crate::algebra::homology::FacetList;
use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::base::polynomial::Polynomial;

/// The sum of the `c_k t^k (1 + sign t)^(degree - k)`, for the coefficients `c_k` of `given`. With the
/// sign 1 it makes the f-vector of an h-vector, and with -1 the reverse.
pub(super) fn binomial_transform(
    given: &Polynomial,
    degree: i64,
    sign: i64,
    meter: &Meter,
) -> Result<Polynomial> {
    let mut terms = given.terms().peekable();
    let mut sums = meter.adopt(Vec::new());
    // Horner's rule.
    for power in 0..=degree {
        let term = terms.next_if(|(exponents, _)| *exponents == [power]);
        let coefficient = meter.scope(|| term.map_or(Ok(Integer::ZERO), |(_, c)| c.try_clone()))?;
        meter.push(&mut sums, coefficient)?;
        for k in (1..sums.len()).rev() {
            meter.work.spend(8 * sums[k - 1].price())?;
            let old = std::mem::replace(&mut sums[k], Integer::ZERO);
            sums[k] = meter.replace(old, |old| old.plus(&sums[k - 1].times(sign)?))?;
        }
    }
    let mut result = Polynomial::zero(1);
    for (power, sum) in sums.iter().enumerate().filter(|(_, sum)| sum.signum() != 0) {
        result.push(power as i64, sum.try_clone()?, meter)?;
    }
    Ok(result)
}

pub(super) fn f_vector_of(facets: &FacetList, meter: &Meter) -> Result<Polynomial> {
    let mut vector = Polynomial::zero(1);
    for (size, count) in facets.face_counts(meter)?.into_iter().enumerate() {
        vector.push(size as i64, (count as i64).into(), meter)?;
    }
    Ok(vector)
}

pub(super) fn h_vector_of(facets: &FacetList, meter: &Meter) -> Result<Polynomial> {
    let f_vector = f_vector_of(facets, meter)?;
    binomial_transform(&f_vector, f_vector.terms().len() as i64 - 1, -1, meter)
}

pub(super) fn homology_of(
    facets: &FacetList,
    characteristic: u32,
    meter: &Meter,
) -> Result<Polynomial> {
    let mut ranks = Polynomial::zero(1);
    facets.homology(characteristic, meter, &mut |size, rank| {
        ranks.push(size as i64 - 1, (rank as i64).into(), meter)
    })?;
    Ok(ranks.reversed())
}
