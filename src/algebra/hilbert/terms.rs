//! Sparse polynomials in one variable, and their sums and products.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::number::Number;

/// Nonzero terms as degree and coefficient, by rising degree.
pub(crate) type Terms<D, C> = Vec<(D, C)>;

/// Terms, with the degree and the coefficient of the term that multiplies them.
type Multiple<'a, D, C> = (&'a [(D, C)], D, C);

/// Unsorted terms are merged when there are this many, or twice as many as the last merge left.
const MIN_UNSORTED: usize = 1 << 12;

/// A sum of terms that come in any order. Where the degrees are few, each has its own cell and
/// nothing needs sorting.
pub(crate) struct Sum<D, C> {
    /// Terms of a higher degree are dropped.
    cutoff: Option<i64>,
    /// The lowest degree that may come, and how many may, if those are small numbers.
    span: Option<(i64, usize)>,
    cells: Vec<C>,
    unsorted: Terms<D, C>,
    merge_at: usize,
}

impl<D: Number, C: Number> Sum<D, C> {
    pub fn new(cutoff: Option<i64>) -> Self {
        Self { cutoff, span: None, cells: Vec::new(), unsorted: Vec::new(), merge_at: MIN_UNSORTED }
    }

    /// Announces `count` terms or more, with degrees from `low` to `high`.
    pub fn expect(&mut self, low: &D, high: &D, count: usize, meter: &Meter) -> Result<()> {
        self.span = low.small().zip(high.small()).and_then(|(low, high)| {
            let high = self.cutoff.map_or(high, |cutoff| high.min(cutoff));
            Some((low, usize::try_from(high.checked_sub(low)?).ok()?.checked_add(1)?))
        });
        self.open_cells(count, meter)
    }

    fn open_cells(&mut self, count: usize, meter: &Meter) -> Result<()> {
        if let Some((_, len)) = self.span.filter(|span| span.1 <= count) {
            meter.reserve(&mut self.cells, len)?;
            self.cells.extend((0..len).map(|_| 0.into()));
        }
        Ok(())
    }

    #[inline]
    pub fn drops(&self, degree: &D) -> bool {
        self.cutoff.is_some_and(|cutoff| *degree > cutoff.into())
    }

    #[inline]
    pub fn add(&mut self, degree: D, coefficient: C, meter: &Meter) -> Result<()> {
        let offset = self.span.zip(degree.small()).map(|((low, _), at)| at.wrapping_sub(low));
        if let Some(cell) = offset.and_then(|offset| self.cells.get_mut(offset as usize)) {
            *cell = cell.add(&coefficient)?;
        } else if !self.drops(&degree) {
            meter.charge(degree.heap_bytes() + coefficient.heap_bytes())?;
            meter.push(&mut self.unsorted, (degree, coefficient))?;
        }
        Ok(())
    }

    /// Adds `terms` times a term, and returns the work that it took.
    #[inline]
    pub fn add_multiple(&mut self, terms: &[(D, C)], by: (&D, &C), meter: &Meter) -> Result<usize> {
        for (degree, coefficient) in terms {
            self.add(degree.add(by.0)?, coefficient.mul(by.1)?, meter)?;
        }
        Ok(terms.get(terms.len() / 2).map_or(0, |(d, c)| terms.len() * (d.price() + c.price())))
    }

    /// Keeps the unsorted terms few. If it is interrupted, no term is lost.
    #[inline]
    pub fn limit_unsorted(&mut self, meter: &Meter) -> Result<()> {
        if self.unsorted.len() < self.merge_at { Ok(()) } else { self.merge_or_use_cells(meter) }
    }

    #[cold]
    fn merge_or_use_cells(&mut self, meter: &Meter) -> Result<()> {
        let affordable = meter.left() / 2 / size_of::<C>();
        self.open_cells(affordable.min(32 * self.unsorted.len()), meter)?;
        if self.cells.is_empty() {
            return self.merge(meter);
        }
        let unsorted = std::mem::take(&mut self.unsorted);
        meter.refund(unsorted.heap_bytes());
        unsorted.into_iter().try_for_each(|(degree, c)| self.add(degree, c, meter))
    }

    #[inline(never)]
    fn merge(&mut self, meter: &Meter) -> Result<()> {
        match self.span.filter(|span| u32::try_from(span.1).is_ok()) {
            Some((low, _)) => meter.sort_by_key(&mut self.unsorted, |term| {
                term.0.small().unwrap_or(low).wrapping_sub(low) as u32
            })?,
            None => meter.sort_by(&mut self.unsorted, |a, b| a.0.cmp(&b.0))?,
        }
        meter.update(&mut self.unsorted, |terms| {
            for next in 1..terms.len() {
                if terms[next - 1].0 == terms[next].0 {
                    let earlier = std::mem::replace(&mut terms[next - 1].1, 0.into());
                    terms[next].1 = terms[next].1.add(&earlier)?;
                }
            }
            terms.retain(|term| term.1 != 0.into());
            Ok(())
        })?;
        self.merge_at = MIN_UNSORTED.max(2 * self.unsorted.len());
        Ok(())
    }

    /// The sum, left for the caller to charge. Afterwards this is zero again.
    #[inline(never)]
    pub fn take(&mut self, meter: &Meter) -> Result<Terms<D, C>> {
        if self.cells.is_empty() {
            self.merge(meter)?;
        }
        let is_term = |c: &C| *c != 0.into();
        let count = self.unsorted.len() + self.cells.iter().filter(|c| is_term(c)).count();
        let mut terms = meter.with_capacity(count)?;
        terms.append(&mut self.unsorted);
        meter.refund(terms.heap_bytes());
        let low = self.span.take().map_or(0, |span| span.0);
        let cells = self.cells.drain(..).enumerate().filter(|cell| is_term(&cell.1));
        terms.extend(cells.map(|(offset, c)| ((low + offset as i64).into(), c)));
        Ok(terms)
    }

    /// The sum of `len` multiples.
    #[inline(never)]
    pub fn of_multiples<'a>(
        &mut self,
        len: usize,
        multiple: &dyn Fn(usize) -> Result<Multiple<'a, D, C>>,
        meter: &Meter,
    ) -> Result<Terms<D, C>>
    where
        (D, C): 'a,
    {
        let mut count = 0;
        let mut span = None::<(D, D)>;
        for position in 0..len {
            let (terms, shift, _) = multiple(position)?;
            if let (Some(first), Some(last)) = (terms.first(), terms.last()) {
                let low = first.0.add(&shift)?;
                let high = last.0.add(&shift)?;
                span = Some(match span {
                    Some(span) => (low.min(span.0), high.max(span.1)),
                    None => (low, high),
                });
                count += terms.len();
            }
        }
        if let Some((low, high)) = span {
            let affordable = meter.left() / 2 / size_of::<C>() + self.cells.capacity();
            self.expect(&low, &high, affordable.min(count.saturating_mul(8)), meter)?;
        }
        for position in 0..len {
            let (terms, shift, factor) = multiple(position)?;
            meter.work.spend(self.add_multiple(terms, (&shift, &factor), meter)?)?;
            self.limit_unsorted(meter)?;
        }
        self.take(meter)
    }

    pub fn product(&mut self, a: &[(D, C)], b: &[(D, C)], meter: &Meter) -> Result<Terms<D, C>> {
        self.of_multiples(b.len(), &|at| Ok((a, b[at].0.copy()?, b[at].1.copy()?)), meter)
    }
}

pub(crate) fn one<D: Number, C: Number>() -> [(D, C); 1] {
    [(0.into(), 1.into())]
}

/// A copy of the terms with coefficients of any size.
pub(crate) fn widened<D: Number, C: Number>(
    terms: Terms<D, C>,
    meter: &Meter,
) -> Result<Terms<D, crate::base::integer::Integer>> {
    let mut wide = meter.with_capacity(terms.len())?;
    for (degree, coefficient) in terms {
        wide.push((degree, coefficient.exact()?));
    }
    Ok(wide)
}

/// Appends the polynomial of the terms from `start` on, times `1 - t^degree`.
pub(super) fn append_with_factor<D: Number>(
    terms: &mut Terms<D, i128>,
    start: usize,
    degree: &D,
    meter: &Meter,
) -> Result<()> {
    let end = terms.len();
    meter.reserve(terms, 2 * (end - start))?;
    let mut plain = start;
    for raised in start..end {
        let mut term = (terms[raised].0.add(degree)?, -terms[raised].1);
        while plain < end && terms[plain].0 <= term.0 {
            if terms[plain].0 == term.0 {
                term.1 += terms[plain].1;
            } else {
                terms.push((terms[plain].0.copy()?, terms[plain].1));
            }
            plain += 1;
        }
        if term.1 != 0 {
            terms.push(term);
        }
    }
    for plain in plain..end {
        terms.push((terms[plain].0.copy()?, terms[plain].1));
    }
    Ok(())
}
