//! The monomials of a finished basis, each stored once.

use super::elements::MacaulayBuilder;
use super::matrix::MacaulayMatrix;
use super::packing::Packing;
use super::products::Supports;
use super::table::NO_ROW;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};

pub(crate) struct Terms {
    packing: Packing,
    /// The distinct monomials, packed and back to back.
    words: Vec<u64>,
    /// For each polynomial, the numbers of its monomials.
    pub polynomials: Vec<Vec<u32>>,
}

impl Terms {
    /// Keeps only the monomials that these polynomials have, and renumbers them.
    fn new<'a>(
        packing: &Packing,
        count: usize,
        monomial: impl Fn(u32) -> &'a [u64],
        mut polynomials: Vec<Vec<u32>>,
        meter: &Meter,
    ) -> Result<Self> {
        let mut numbers = meter.filled(count, NO_ROW)?;
        let mut words = Vec::new();
        for terms in &mut polynomials {
            meter.work.spend(2 * terms.len())?;
            for term in terms {
                let number = &mut numbers[*term as usize];
                if *number == NO_ROW {
                    *number = (words.len() / packing.words()) as u32;
                    meter.extend(&mut words, monomial(*term))?;
                }
                *term = *number;
            }
        }
        Ok(Self { packing: packing.try_clone(meter)?, words, polynomials })
    }

    /// Some elements of a builder, which is of no use afterwards.
    pub fn of_elements(
        builder: &mut MacaulayBuilder,
        elements: &[u32],
        meter: &Meter,
    ) -> Result<Self> {
        let taken =
            elements.iter().map(|&element| std::mem::take(&mut builder.elements[element as usize]));
        let polynomials = meter.collect(taken)?;
        Self::new(
            &builder.packing,
            builder.monomials.len,
            |number| builder.monomials.get(number),
            polynomials,
            meter,
        )
    }

    /// Polynomials that are given by columns of a matrix.
    pub fn of_columns(
        matrix: &MacaulayMatrix,
        polynomials: Vec<Vec<u32>>,
        meter: &Meter,
    ) -> Result<Self> {
        Self::new(
            &matrix.packing,
            matrix.column_count(),
            |column| matrix.packed_column(column),
            polynomials,
            meter,
        )
    }

    pub(super) fn supports(&self) -> Supports<'_> {
        Supports { packing: &self.packing, words: &self.words, elements: &self.polynomials }
    }

    pub fn nvars(&self) -> usize {
        self.packing.order.nvars
    }

    pub fn monomial_count(&self) -> usize {
        self.words.len() / self.packing.words()
    }

    pub fn read_monomial(&self, number: u32, out: &mut [i32]) {
        let width = self.packing.words();
        self.packing.unpack(&self.words[number as usize * width..][..width], out);
    }

    pub fn bytes(&self) -> usize {
        self.packing.bytes() + bytes_of(&self.words) + self.polynomials.heap_bytes()
    }
}
