//! The elements of an F4 run: their pairs, their monomials and their coefficients.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::table::Table;
use crate::bases::coefficients::Coefficients;
use crate::bases::polynomials::only_variable;
use crate::bases::recording::Recording;
use crate::solver::macaulay::{MacaulayBuilder, Order};
use crate::solver::pairs::CriticalPairs;

/// Fewer bytes of coefficients are not worth a look for those that are no longer needed.
const MIN_BYTES_TO_RELEASE: usize = crate::base::threshold(1 << 20);

pub(super) struct PartialBasis {
    pub pairs: CriticalPairs,
    pub builder: MacaulayBuilder,
    pub coefficients: Coefficients,
    /// The steps that have made them, if a trace is being learnt.
    pub recording: Option<Recording>,
    /// Whether 1 is among them.
    pub has_unit: bool,
    /// For each variable, the least power that is a leading monomial, or 0.
    pure_powers: Vec<i32>,
    /// The bytes of coefficients at which to look again for those that are no longer needed.
    release_at: usize,
}

impl HeapBytes for PartialBasis {
    fn heap_bytes(&self) -> usize {
        self.pairs.bytes()
            + self.builder.bytes()
            + self.coefficients.bytes()
            + self.pure_powers.heap_bytes()
            + self.recording.heap_bytes()
    }
}

impl PartialBasis {
    pub fn new(order: &Order, weights: &[i64], meter: &Meter) -> Result<Self> {
        Ok(Self {
            pairs: CriticalPairs::with_weights(weights)?,
            builder: MacaulayBuilder::for_order(order, meter)?,
            coefficients: Coefficients::default(),
            recording: None,
            has_unit: false,
            pure_powers: meter.filled(order.nvars, 0)?,
            release_at: MIN_BYTES_TO_RELEASE,
        })
    }

    /// Completes a monic element whose monomials the builder has. No earlier one divides its leading monomial.
    pub fn add(
        &mut self,
        leading: &[i32],
        coefficients: Vec<u32>,
        sugar: Option<i64>,
        meter: &Meter,
    ) -> Result<()> {
        meter.work.spend(2 * coefficients.len())?;
        self.has_unit |= leading.iter().all(|&exponent| exponent == 0);
        only_variable(leading)
            .into_iter()
            .for_each(|variable| self.pure_powers[variable] = leading[variable]);
        self.pairs.add_valid(leading, None, sugar, meter)?;
        self.coefficients.push(coefficients, meter)
    }

    pub fn is_monomial(&self, element: u32) -> bool {
        self.builder.term_count(element) == 1
    }

    /// A bound on the degrees of the standard monomials, if they are finitely many.
    pub fn degree_bound(&self) -> Option<i64> {
        self.pure_powers.iter().map(|&power| (power > 0).then_some(i64::from(power))).sum()
    }

    /// The leading monomials of these elements.
    pub fn leading_monomials(
        &self,
        elements: impl Iterator<Item = u32>,
        meter: &Meter,
    ) -> Result<Table> {
        let mut table = Table::new(self.pairs.nvars());
        let mut leading = meter.scratch(self.pairs.nvars(), 0)?;
        for element in elements {
            self.pairs.lcm(element, element, &mut leading)?;
            table.push(leading.iter().copied(), meter)?;
        }
        Ok(table)
    }

    pub fn release(&mut self, element: u32, meter: &Meter) {
        self.builder.release(element, meter);
        meter.discard(self.coefficients.take(element));
    }

    /// Frees the redundant elements that are in no waiting pair, once they could be half of the memory.
    pub fn release_unused(&mut self, meter: &Meter) -> Result<()> {
        if self.coefficients.bytes() < self.release_at || self.pairs.redundant().is_empty() {
            return Ok(());
        }
        let mut is_unused = meter.scratch(self.pairs.element_count(), false)?;
        self.pairs.redundant().iter().for_each(|&element| is_unused[element as usize] = true);
        self.pairs.retain(|first, second| {
            (is_unused[first as usize], is_unused[second as usize]) = (false, false);
            true
        });
        for (element, _) in (0..).zip(is_unused.iter()).filter(|entry| *entry.1) {
            self.release(element, meter);
        }
        self.release_at = MIN_BYTES_TO_RELEASE.max(2 * self.coefficients.bytes());
        Ok(())
    }
}
