//! Division by a reduced Gröbner basis, in one Macaulay matrix for all the dividends.

use super::call::Call;
use super::polynomials::{Polynomials, only_variable};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::index::DivisorIndex;
use crate::solver::elimination::remainders;
use crate::solver::macaulay::Terms;

/// Finds the element of a reduced basis that reduces a monomial.
pub(super) struct Reducers {
    index: DivisorIndex,
    /// Whether the standard monomials are finitely many.
    pub is_finite: bool,
}

impl HeapBytes for Reducers {
    fn heap_bytes(&self) -> usize {
        self.index.bytes()
    }
}

impl Reducers {
    pub fn new(basis: &Polynomials, meter: &Meter) -> Result<Self> {
        meter.scope(|| {
            let leading = basis.leading_monomials(meter)?;
            meter.charge(leading.len() * DivisorIndex::entry_bytes(basis.nvars()))?;
            let mut index = DivisorIndex::new(basis.nvars(), 1)?;
            for (element, exps) in (0..).zip(leading.rows()) {
                meter.work.spend(4 * index.query_price())?;
                index.insert(exps, &[element as i32], element)?;
            }
            let is_unit = leading.rows().any(|exps| exps.iter().all(|&exponent| exponent == 0));
            Ok(Self {
                index,
                is_finite: is_unit
                    || leading.rows().filter_map(only_variable).count() == basis.nvars(),
            })
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Division<'a> {
    pub basis: &'a Polynomials,
    pub reducers: &'a Reducers,
    pub call: &'a Call<'a>,
}

impl Division<'_> {
    /// The normal form of each dividend. They are in the basis's order.
    pub fn remainders(self, dividends: &Polynomials) -> Result<Polynomials> {
        let Self { basis, reducers, call } = self;
        let meter = call.meter;
        meter.scope(|| {
            let places = dividends.nonzero(meter)?;
            let reducer = |exps: &[i32], _: &mut [i32]| {
                Ok(reducers.index.best(exps)?.map(|element| element as u32))
            };
            let matrix =
                basis.terms.matrix_for(&dividends.terms, &places, &reducer, &call.crew, meter)?;
            let mut slices = meter.with_capacity(basis.len() + places.len())?;
            slices.extend(basis.coefficients.iter().map(Vec::as_slice));
            slices.extend(places.iter().map(|&place| &dividends.coefficients[place as usize][..]));
            let (monic, mut workspace) = call.prepare(&matrix, &slices, places.len());
            let mut columns = meter.collect((0..dividends.len()).map(|_| Vec::new()))?;
            let mut coefficients = meter.collect((0..dividends.len()).map(|_| Vec::new()))?;
            for (&place, row) in places.iter().zip(remainders(monic, &mut workspace)?) {
                (columns[place as usize], coefficients[place as usize]) =
                    (row.columns, row.coefficients);
            }
            Ok(Polynomials { terms: Terms::of_columns(&matrix, columns, meter)?, coefficients })
        })
    }
}
