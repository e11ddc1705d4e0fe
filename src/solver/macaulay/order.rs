//! Monomial orders, as the list of quantities that they compare.

use std::cmp::Ordering;

use crate::base::error::{Error, Result};
use crate::base::exponent::{check_length, check_variables};
use crate::base::meter::{HeapBytes, Meter, bytes_of};

/// With this bound on the sum of a row's absolute weights, every weighted degree fits 62 bits.
const MAX_WEIGHT_SUM: u64 = 1 << 30;

/// One step of a monomial order. Each breaks the ties of those before it, and lex those that remain.
/// Variables count from 0, the greatest first, and an empty list stands for all of them.
#[derive(Clone, Copy, Debug)]
pub enum OrderBlock<'a> {
    /// Lexicographic, on these variables.
    Lex(&'a [u32]),
    /// The degree in these variables, then lexicographic.
    DegLex(&'a [u32]),
    /// The degree in these variables, then reverse lexicographic.
    DegRevLex(&'a [u32]),
    /// The degree under a weight for each variable. A matrix order is one of these for each row.
    Weights(&'a [i64]),
}

/// What two monomials are compared by.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantity {
    Exponent {
        variable: u32,
        is_reversed: bool,
    },
    /// The sum over `weights[start..end]`.
    Degree {
        start: usize,
        end: usize,
        is_signed: bool,
    },
}

/// Every variable's exponent is among the quantities, once.
#[derive(PartialEq)]
pub(crate) struct Order {
    pub nvars: usize,
    pub(super) quantities: Vec<Quantity>,
    /// Variables with their weights, which are not 0.
    pub weights: Vec<(u32, i32)>,
}

impl Order {
    pub fn new(nvars: usize, blocks: &[OrderBlock<'_>], meter: &Meter) -> Result<Self> {
        Self { nvars: 0, quantities: Vec::new(), weights: Vec::new() }.after(nvars, blocks, meter)
    }

    /// The order in `nvars` variables that compares by `blocks`, then as this one compares its own variables,
    /// which are the first, and then by lex.
    pub fn after(&self, nvars: usize, blocks: &[OrderBlock<'_>], meter: &Meter) -> Result<Self> {
        check_variables(nvars)?;
        let mut order = Self { nvars, quantities: Vec::new(), weights: Vec::new() };
        let all = meter.adopt(meter.collect(0..nvars as u32)?);
        let mut is_compared = meter.scratch(nvars, false)?;
        let mut push_exponent = |order: &mut Self, variable: u32, is_reversed| {
            if std::mem::replace(&mut is_compared[variable as usize], true) {
                return Ok(());
            }
            meter.push(&mut order.quantities, Quantity::Exponent { variable, is_reversed })
        };
        for &block in blocks {
            let (listed, is_graded, is_reversed) = match block {
                OrderBlock::Lex(listed) => (listed, false, false),
                OrderBlock::DegLex(listed) => (listed, true, false),
                OrderBlock::DegRevLex(listed) => (listed, true, true),
                OrderBlock::Weights(weights) => {
                    check_length(nvars, weights.len())?;
                    order.push_degree(&mut (0..).zip(weights.iter().copied()), meter)?;
                    continue;
                }
            };
            let variables = if listed.is_empty() { &all } else { listed };
            check_distinct(variables, nvars, meter)?;
            if is_graded {
                order.push_degree(&mut variables.iter().map(|&variable| (variable, 1)), meter)?;
            }
            for at in 0..variables.len() {
                let variable = variables[if is_reversed { variables.len() - 1 - at } else { at }];
                push_exponent(&mut order, variable, is_reversed)?;
            }
        }
        for &quantity in &self.quantities {
            match quantity {
                Quantity::Exponent { variable, is_reversed } => {
                    push_exponent(&mut order, variable, is_reversed)?
                }
                Quantity::Degree { start, end, .. } => {
                    let weights = self.weights[start..end].iter();
                    order.push_degree(
                        &mut weights.map(|&(variable, weight)| (variable, weight.into())),
                        meter,
                    )?;
                }
            }
        }
        all.iter().try_for_each(|&variable| push_exponent(&mut order, variable, false))?;
        order.check_global(meter).map(|()| order)
    }

    /// The order that compares degrevlex in these variables first.
    pub fn eliminating(&self, variables: &[u32], meter: &Meter) -> Result<Self> {
        let block = (!variables.is_empty()).then_some(OrderBlock::DegRevLex(variables));
        self.after(self.nvars, block.as_slice(), meter)
    }

    fn push_degree(
        &mut self,
        weights: &mut dyn Iterator<Item = (u32, i64)>,
        meter: &Meter,
    ) -> Result<()> {
        let start = self.weights.len();
        let mut sum = 0u64;
        let mut is_signed = false;
        for (variable, weight) in weights.filter(|&(_, weight)| weight != 0) {
            sum = sum.saturating_add(weight.unsigned_abs());
            if sum > MAX_WEIGHT_SUM {
                return Err(Error::InvalidArgument(
                    "the absolute values of a row of weights add up to more than 2^30",
                ));
            }
            is_signed |= weight < 0;
            meter.push(&mut self.weights, (variable, weight as i32))?;
        }
        meter.push(
            &mut self.quantities,
            Quantity::Degree { start, end: self.weights.len(), is_signed },
        )
    }

    /// Under any other order, a matrix could need infinitely many reducers.
    fn check_global(&self, meter: &Meter) -> Result<()> {
        let mut is_above_one = meter.scratch(self.nvars, false)?;
        for quantity in &self.quantities {
            let terms = match *quantity {
                Quantity::Exponent { variable, is_reversed } => {
                    &[(variable, if is_reversed { -1 } else { 1 })]
                }
                Quantity::Degree { start, end, .. } => &self.weights[start..end],
            };
            for &(variable, weight) in terms {
                if !std::mem::replace(&mut is_above_one[variable as usize], true) && weight < 0 {
                    return Err(Error::InvalidArgument("the order puts a variable below 1"));
                }
            }
        }
        Ok(())
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self {
            quantities: meter.copied(&self.quantities)?,
            weights: meter.copied(&self.weights)?,
            ..*self
        })
    }

    /// Compares two valid monomials.
    pub fn compare(&self, a: &[i32], b: &[i32]) -> Ordering {
        let mut comparisons = self.quantities.iter().map(|&quantity| match quantity {
            Quantity::Exponent { variable, is_reversed } => {
                let rising = a[variable as usize].cmp(&b[variable as usize]);
                if is_reversed { rising.reverse() } else { rising }
            }
            Quantity::Degree { start, end, .. } => {
                self.degree(start, end, a).cmp(&self.degree(start, end, b))
            }
        });
        comparisons.find(|comparison| comparison.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// The variables, from the least to the greatest.
    pub fn rising_variables(&self, meter: &Meter) -> Result<Vec<u32>> {
        let buffers =
            std::cell::RefCell::new([meter.scratch(self.nvars, 0)?, meter.scratch(self.nvars, 0)?]);
        meter.work.spend(self.nvars.saturating_mul(self.nvars))?;
        meter.order_by(self.nvars, &|first, second| {
            let [a, b] = &mut *buffers.borrow_mut();
            (a[first as usize], b[second as usize]) = (1, 1);
            let comparison = self.compare(a, b);
            (a[first as usize], b[second as usize]) = (0, 0);
            comparison
        })
    }

    /// The number of variables that are below some power of the least. The order eliminates the others.
    pub fn last_block_size(&self, meter: &Meter) -> Result<usize> {
        let rising = meter.adopt(self.rising_variables(meter)?);
        let (mut power, mut other) = (meter.scratch(self.nvars, 0)?, meter.scratch(self.nvars, 0)?);
        rising.iter().take(1).for_each(|&least| power[least as usize] = i32::MAX);
        Ok(rising.partition_point(|&variable| {
            other.fill(0);
            other[variable as usize] = 1;
            self.compare(&other, &power).is_lt()
        }))
    }

    /// The weight of each variable in the degree that is compared first, if they are all positive.
    pub fn grading(&self, meter: &Meter) -> Result<Option<Vec<i64>>> {
        let mut weights = match self.quantities.first() {
            Some(&Quantity::Degree { start, end, is_signed: false })
                if end - start == self.nvars =>
            {
                meter.filled(self.nvars, 0)?
            }
            // In one variable there is only one order.
            _ => return (self.nvars <= 1).then(|| meter.filled(self.nvars, 1)).transpose(),
        };
        for &(variable, weight) in &self.weights[..self.nvars] {
            weights[variable as usize] = weight.into();
        }
        Ok(Some(weights))
    }

    #[inline]
    pub fn degree(&self, start: usize, end: usize, exps: &[i32]) -> i64 {
        let terms = self.weights[start..end].iter();
        terms
            .map(|&(variable, weight)| i64::from(weight) * i64::from(exps[variable as usize]))
            .sum()
    }
}

impl HeapBytes for Order {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.quantities) + bytes_of(&self.weights)
    }
}

fn check_distinct(variables: &[u32], nvars: usize, meter: &Meter) -> Result<()> {
    let mut sorted =
        meter.adopt(meter.collect(variables.iter().map(|&variable| u64::from(variable)))?);
    meter.sort_words(&mut sorted)?;
    let is_valid =
        sorted.is_sorted_by(|a, b| a < b) && sorted.last().is_none_or(|&last| last < nvars as u64);
    is_valid.then_some(()).ok_or(Error::InvalidArgument(
        "a block's variables must be distinct, and below their number",
    ))
}
