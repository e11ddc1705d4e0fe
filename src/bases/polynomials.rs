//! Lists of polynomials over a prime field, in one monomial order.

use crate::base::error::{Error, Result};
use crate::base::exponent::check_length;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::prime::Prime;
use crate::base::table::Table;
use crate::solver::macaulay::{Order, Terms};

/// The terms of each polynomial descend, and the zero polynomial has none.
pub(super) struct Polynomials {
    pub terms: Terms,
    pub coefficients: Vec<Vec<u32>>,
}

impl HeapBytes for Polynomials {
    fn heap_bytes(&self) -> usize {
        self.terms.heap_bytes() + self.coefficients.heap_bytes()
    }
}

/// Writes the exponents of the monomial at a position of some list.
pub(super) type ReadMonomial<'a> = &'a dyn Fn(usize, &mut [i32]);

/// Makes polynomials from terms in any order, repeated or zero.
pub(super) struct Collector<'a> {
    polynomials: Polynomials,
    numbers: Vec<u32>,
    /// The terms of the polynomial under way: a monomial's number above each coefficient.
    sum: Vec<u64>,
    prime: Prime,
    meter: &'a Meter,
}

impl<'a> Collector<'a> {
    /// The terms' monomials will be among a list of `count`.
    pub fn new(
        order: &Order,
        count: usize,
        read: ReadMonomial<'_>,
        prime: Prime,
        meter: &'a Meter,
    ) -> Result<Self> {
        let (terms, numbers) = Terms::numbered(order, count, read, meter)?;
        let polynomials = Polynomials { terms, coefficients: Vec::new() };
        Ok(Self { polynomials, numbers, sum: Vec::new(), prime, meter })
    }

    /// Adds a polynomial. Each term is the position of a monomial in the list, and a residue.
    pub fn push(&mut self, terms: &mut dyn Iterator<Item = (usize, u32)>) -> Result<()> {
        let Self { polynomials, numbers, sum, prime, meter } = self;
        sum.clear();
        for (position, coefficient) in terms {
            meter.push(sum, u64::from(numbers[position]) << 32 | u64::from(coefficient))?;
        }
        meter.work.spend(32 + 8 * sum.len())?;
        if !sum.is_sorted() {
            meter.sort_words(sum)?;
        }
        let mut monomials = meter.with_capacity(sum.len())?;
        let mut coefficients = meter.with_capacity(sum.len())?;
        for like_terms in sum.chunk_by(|a, b| a >> 32 == b >> 32) {
            let total = prime.reduce(like_terms.iter().map(|&term| u64::from(term as u32)).sum());
            if total != 0 {
                monomials.push((like_terms[0] >> 32) as u32);
                coefficients.push(total);
            }
        }
        meter.push(&mut polynomials.terms.polynomials, monomials)?;
        meter.push(&mut polynomials.coefficients, coefficients)
    }

    pub fn finish(self) -> Polynomials {
        self.meter.discard((self.numbers, self.sum));
        self.polynomials
    }
}

impl Polynomials {
    /// Each row of a table as a polynomial.
    pub fn of_monomials(table: &Table, order: &Order, prime: Prime, meter: &Meter) -> Result<Self> {
        let read = |at: usize, out: &mut [i32]| out.copy_from_slice(table.row(at));
        let mut collector = Collector::new(order, table.len(), &read, prime, meter)?;
        (0..table.len()).try_for_each(|at| collector.push(&mut std::iter::once((at, 1))))?;
        Ok(collector.finish())
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn nvars(&self) -> usize {
        self.terms.nvars()
    }

    pub fn order(&self) -> &Order {
        self.terms.order()
    }

    pub fn term_count(&self) -> usize {
        self.coefficients.iter().map(Vec::len).sum()
    }

    /// The numbers of a polynomial's monomials.
    pub fn monomials(&self, polynomial: usize) -> &[u32] {
        &self.terms.polynomials[polynomial]
    }

    /// The number of each term's monomial, with its coefficient.
    pub fn terms_of(&self, polynomial: usize) -> impl Iterator<Item = (usize, u32)> + Clone {
        let numbers = self.monomials(polynomial).iter().map(|&number| number as usize);
        numbers.zip(self.coefficients[polynomial].iter().copied())
    }

    /// The places of the polynomials that are not zero.
    pub fn nonzero(&self, meter: &Meter) -> Result<Vec<u32>> {
        let mut places = meter.with_capacity(self.len())?;
        places.extend((0..self.len() as u32).filter(|&at| !self.monomials(at as usize).is_empty()));
        Ok(places)
    }

    /// The exponent vectors of a polynomial's terms, back to back.
    pub fn exponents(&self, polynomial: usize, meter: &Meter) -> Result<Vec<i32>> {
        let monomials = self.monomials(polynomial);
        let mut exps = meter.filled(monomials.len() * self.nvars(), 0)?;
        for (&number, out) in monomials.iter().zip(exps.chunks_exact_mut(self.nvars().max(1))) {
            self.terms.read_monomial(number, out);
        }
        Ok(exps)
    }

    /// Writes the exponents of a monomial that a caller has named.
    pub fn checked_monomial(&self, number: u32, out: &mut [i32]) -> Result<()> {
        check_length(self.nvars(), out.len())?;
        if number as usize >= self.terms.monomial_count() {
            return Err(Error::InvalidArgument("no monomial has that number"));
        }
        self.terms.read_monomial(number, out);
        Ok(())
    }

    /// The monomials of a polynomial's terms.
    pub fn monomials_of(&self, polynomial: usize, meter: &Meter) -> Result<Table> {
        self.table_of(self.monomials(polynomial).iter().copied(), meter)
    }

    /// The leading monomials of those that are not zero.
    pub fn leading_monomials(&self, meter: &Meter) -> Result<Table> {
        self.table_of(
            self.terms.polynomials.iter().filter_map(|terms| terms.first().copied()),
            meter,
        )
    }

    fn table_of(&self, numbers: impl Iterator<Item = u32> + Clone, meter: &Meter) -> Result<Table> {
        let mut table = Table::with_capacity(self.nvars(), numbers.clone().count(), meter)?;
        let mut exps = meter.scratch(self.nvars(), 0)?;
        for number in numbers {
            self.terms.read_monomial(number, &mut exps);
            table.push(exps.iter().copied(), meter)?;
        }
        Ok(table)
    }

    /// Some value of each distinct monomial, by its number.
    pub fn of_each_monomial<T>(
        &self,
        mut value: impl FnMut(&[i32]) -> T,
        meter: &Meter,
    ) -> Result<Vec<T>> {
        let mut exps = meter.scratch(self.nvars(), 0)?;
        meter.work.spend(self.terms.monomial_count() * (8 + 2 * self.nvars()))?;
        meter.collect((0..self.terms.monomial_count() as u32).map(|number| {
            self.terms.read_monomial(number, &mut exps);
            value(&exps)
        }))
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self {
            terms: self.terms.try_clone(meter)?,
            coefficients: meter.copied_rows(&self.coefficients)?,
        })
    }

    /// The coefficients of each polynomial in the monomials of its counterpart, which is in the same order.
    /// Nothing if it has another monomial.
    pub fn coefficients_on(self, support: &Self, meter: &Meter) -> Result<Option<Vec<Vec<u32>>>> {
        let bytes = self.heap_bytes();
        meter.work.spend(self.term_count())?;
        let coefficients = meter.scope(|| {
            if self.terms.is_same(&support.terms) || self.len() != support.len() {
                return Ok(Some(self.coefficients).filter(|all| all.len() == support.len()));
            }
            let ours = self.terms.monomial_count();
            let read = |at: usize, out: &mut [i32]| match at.checked_sub(ours) {
                None => self.terms.read_monomial(at as u32, out),
                Some(theirs) => support.terms.read_monomial(theirs as u32, out),
            };
            let (_, numbers) =
                Terms::numbered(self.order(), ours + support.terms.monomial_count(), &read, meter)?;
            let common = |terms: &[u32], start: usize| {
                meter
                    .collect(terms.iter().map(|&term| numbers[start + term as usize]))
                    .map(|list| meter.adopt(list))
            };
            let mut all = meter.with_capacity(support.len())?;
            for (at, coefficients) in self.coefficients.into_iter().enumerate() {
                let (columns, wanted) =
                    (common(&self.terms.polynomials[at], 0)?, common(support.monomials(at), ours)?);
                all.extend(spread(&columns, coefficients, &wanted, meter)?);
            }
            Ok(Some(all).filter(|all| all.len() == support.len()))
        });
        meter.refund(bytes);
        coefficients
    }

    /// Without the monomials that no polynomial has.
    pub fn compacted(mut self, meter: &Meter) -> Result<Self> {
        let polynomials = std::mem::take(&mut self.terms.polynomials);
        let terms = self.terms.for_polynomials(polynomials, meter)?;
        meter.discard(self.terms);
        Ok(Self { terms, coefficients: self.coefficients })
    }

    /// Only the polynomials at these places.
    pub fn select(&self, places: &[u32], meter: &Meter) -> Result<Self> {
        let copies = |all: &[Vec<u32>]| -> Result<_> {
            let mut copies = meter.with_capacity(places.len())?;
            places.iter().try_for_each(|&at| {
                meter.copied(&all[at as usize]).map(|copy| copies.push(copy))
            })?;
            Ok(copies)
        };
        Ok(Self {
            terms: self.terms.for_polynomials(copies(&self.terms.polynomials)?, meter)?,
            coefficients: copies(&self.coefficients)?,
        })
    }

    /// The polynomials of all the parts, in another order. If that has more variables, they are not used.
    /// If it has fewer, the last ones are set to 1.
    pub fn joined(parts: &[&Self], order: &Order, prime: Prime, meter: &Meter) -> Result<Self> {
        meter.scope(|| {
            let most_variables =
                parts.iter().map(|part| part.nvars()).fold(order.nvars, usize::max);
            let buffer = std::cell::RefCell::new(meter.filled(most_variables, 0)?);
            let read = |mut position: usize, out: &mut [i32]| {
                let mut exps = buffer.borrow_mut();
                for part in parts {
                    if position < part.terms.monomial_count() {
                        exps.fill(0);
                        part.terms.read_monomial(position as u32, &mut exps[..part.nvars()]);
                        return out.copy_from_slice(&exps[..order.nvars]);
                    }
                    position -= part.terms.monomial_count();
                }
            };
            let count = parts.iter().map(|part| part.terms.monomial_count()).sum();
            let mut collector = Collector::new(order, count, &read, prime, meter)?;
            let mut start = 0;
            for part in parts {
                for polynomial in 0..part.len() {
                    collector
                        .push(&mut part.terms_of(polynomial).map(|(at, c)| (start + at, c)))?;
                }
                start += part.terms.monomial_count();
            }
            Ok(collector.finish())
        })
    }
}

pub(super) fn weighted_degree(exps: &[i32], weights: &[i64]) -> i64 {
    exps.iter().zip(weights).map(|(&exponent, weight)| i64::from(exponent) * weight).sum()
}

/// The variable that a monomial is a positive power of, if there is one.
pub(super) fn only_variable(exps: &[i32]) -> Option<usize> {
    let first = exps.iter().position(|&exponent| exponent > 0)?;
    exps[first + 1..].iter().all(|&exponent| exponent == 0).then_some(first)
}

/// The coefficients in rising `columns`, with zeros for the others of `all`. Nothing if a column is not there.
pub(super) fn spread(
    columns: &[u32],
    coefficients: Vec<u32>,
    all: &[u32],
    meter: &Meter,
) -> Result<Option<Vec<u32>>> {
    if columns == all {
        return Ok(Some(coefficients));
    }
    let coefficients = meter.adopt(coefficients);
    let mut entries = columns.iter().zip(coefficients.iter()).peekable();
    let spread = meter
        .collect(all.iter().map(|column| {
            entries.next_if(|entry| entry.0 == column).map_or(0, |entry| *entry.1)
        }))?;
    Ok(entries.next().is_none().then_some(spread))
}
