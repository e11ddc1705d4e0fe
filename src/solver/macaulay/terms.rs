//! The monomials of a list of polynomials, each stored once.

use super::draft::{Draft, Reducer, Stop};
use super::elements::MacaulayBuilder;
use super::matrix::MacaulayMatrix;
use super::order::Order;
use super::packing::{Packing, Widths};
use super::sorting::descending;
use super::supports::Supports;
use super::table::{MonomialTable, NO_ROW};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::kernel::Crew;

pub(crate) struct Terms {
    packing: Packing,
    /// The distinct monomials, packed and back to back.
    words: Vec<u64>,
    /// For each polynomial, the numbers of its monomials.
    pub polynomials: Vec<Vec<u32>>,
}

impl Terms {
    /// No polynomials yet, and the distinct ones among `count` monomials, which `read` writes. Also returns the
    /// number of each. The numbers rise as the monomials descend.
    pub fn numbered(
        order: &Order,
        count: usize,
        read: &dyn Fn(usize, &mut [i32]),
        meter: &Meter,
    ) -> Result<(Self, Vec<u32>)> {
        meter.scope(|| {
            let mut exps = meter.filled(order.nvars, 0)?;
            let mut packing = Packing::new(order, Widths::LEAST, meter)?;
            let mut table = MonomialTable::new(packing.words());
            let mut packed = meter.filled(packing.words(), 0)?;
            let mut numbers: Vec<u32> = meter.with_capacity(count)?;
            while numbers.len() < count {
                meter.work.spend(16 + 2 * exps.len())?;
                read(numbers.len(), &mut exps);
                if let Some(needed) = packing.pack(&exps, &mut packed) {
                    meter.refund(table.bytes() + packing.bytes());
                    packing = Packing::new(order, needed, meter)?;
                    table = MonomialTable::new(packing.words());
                    meter.resize(&mut packed, packing.words(), 0)?;
                    numbers.clear();
                    continue;
                }
                table.reserve(1, meter)?;
                numbers.push(table.number(&packed));
            }
            let found_at = descending(&packing, &table.words, meter)?;
            let mut words = meter.with_capacity(table.words.len())?;
            let mut places = meter.filled(table.len, 0)?;
            for (place, &found) in (0..).zip(&found_at) {
                words.extend_from_slice(table.get(found));
                places[found as usize] = place;
            }
            numbers.iter_mut().for_each(|number| *number = places[*number as usize]);
            Ok((Self { packing, words, polynomials: Vec::new() }, numbers))
        })
    }

    /// The same monomials, for other polynomials. Those that they do not have are left out.
    pub fn for_polynomials(&self, polynomials: Vec<Vec<u32>>, meter: &Meter) -> Result<Self> {
        Self::new(
            &self.packing,
            self.monomial_count(),
            |number| self.supports().monomial(number),
            polynomials,
            meter,
        )
    }

    /// The matrix that reduces some polynomials of `given`, which are its last rows, by multiples of these.
    pub fn matrix_for(
        &self,
        given: &Self,
        chosen: &[u32],
        reducer: Reducer<'_>,
        crew: &Crew,
        meter: &Meter,
    ) -> Result<MacaulayMatrix> {
        let mut wider: Option<(Packing, Vec<u64>)> = None;
        let before = meter.left();
        loop {
            let supports = match &wider {
                Some((packing, words)) => Supports { packing, words, ..self.supports() },
                None => self.supports(),
            };
            let attempt = Draft::new(supports, Vec::new(), crew, meter).and_then(|mut draft| {
                draft.push_given(given.supports(), chosen)?;
                draft.finish(reducer, 0)
            });
            match attempt {
                Ok(matrix) => return Ok(matrix),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::TooNarrow(widths)) => {
                    drop(wider.take());
                    meter.set_left(before);
                    wider = Some(self.supports().widened(widths, meter)?);
                }
            }
        }
    }

    /// Keeps only the monomials that these polynomials have, and renumbers them.
    fn new<'a>(
        packing: &Packing,
        count: usize,
        monomial: impl Fn(u32) -> &'a [u64],
        mut polynomials: Vec<Vec<u32>>,
        meter: &Meter,
    ) -> Result<Self> {
        let mut numbers = meter.scratch(count, NO_ROW)?;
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
        Supports {
            packing: &self.packing,
            words: &self.words,
            elements: &self.polynomials,
            families: &[],
        }
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self {
            packing: self.packing.try_clone(meter)?,
            words: meter.copied(&self.words)?,
            polynomials: meter.copied_rows(&self.polynomials)?,
        })
    }

    /// Whether two lists in one order have the same monomials under the same numbers.
    pub fn is_same(&self, other: &Self) -> bool {
        self.packing.widths == other.packing.widths
            && self.words == other.words
            && self.polynomials == other.polynomials
    }

    pub fn order(&self) -> &Order {
        &self.packing.order
    }

    pub fn nvars(&self) -> usize {
        self.packing.order.nvars
    }

    pub fn monomial_count(&self) -> usize {
        self.words.len() / self.packing.words()
    }

    pub fn read_monomial(&self, number: u32, out: &mut [i32]) {
        self.packing.unpack(self.supports().monomial(number), out);
    }
}

impl HeapBytes for Terms {
    fn heap_bytes(&self) -> usize {
        self.packing.bytes() + bytes_of(&self.words) + self.polynomials.heap_bytes()
    }
}
