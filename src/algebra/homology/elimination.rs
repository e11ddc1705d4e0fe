//! Homology by exact elimination on boundary matrices. Over the rationals it is on integers, without
//! fractions and without any prime.

use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::base::prime::Prime;

/// The number of a face, and its coefficient.
pub(super) type Entry = (usize, Integer);

/// Faces that are numbered within each size.
pub(super) trait Faces {
    /// One more than the largest size.
    fn sizes(&self) -> usize;

    fn count(&self, size: usize) -> usize;

    /// Appends a face's boundary by rising number. There is room for it.
    fn boundary(&self, size: usize, number: usize, column: &mut Vec<Entry>);
}

pub(crate) fn check_characteristic(characteristic: u32) -> Result<()> {
    if characteristic != 0 && Prime::new(characteristic.into()).is_err() {
        return Err(Error::InvalidArgument("the characteristic must be 0, or a prime below 2^31"));
    }
    Ok(())
}

pub(super) struct Elimination<'a> {
    characteristic: u32,
    /// For each smaller face, the reduced column that ends in it, as a range of `entries`.
    pivots: Vec<(usize, usize)>,
    /// For each larger face, whether a boundary ends in it. Its own column would reduce to zero.
    is_cleared: Vec<bool>,
    entries: Vec<Entry>,
    column: Vec<Entry>,
    sum: Vec<Entry>,
    meter: &'a Meter,
}

impl<'a> Elimination<'a> {
    pub fn new(characteristic: u32, meter: &'a Meter) -> Self {
        let [entries, column, sum] = [(); 3].map(|()| Vec::new());
        Self {
            characteristic,
            pivots: Vec::new(),
            is_cleared: Vec::new(),
            entries,
            column,
            sum,
            meter,
        }
    }

    /// Reports the nonzero ranks of the reduced homology, each with the size of its faces.
    pub fn homology(
        &mut self,
        faces: &dyn Faces,
        report: &mut dyn FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        let mut above = 0;
        self.is_cleared.clear();
        for size in (1..faces.sizes()).rev() {
            let rank = self.rank(faces, size)?;
            let homology = faces.count(size) - rank - std::mem::replace(&mut above, rank);
            if homology > 0 {
                report(size, homology)?;
            }
        }
        Ok(())
    }

    /// The rank of the boundary map on the faces of a size. Sizes come in falling order.
    fn rank(&mut self, faces: &dyn Faces, size: usize) -> Result<usize> {
        let meter = self.meter;
        let mut rank = 0;
        meter.resize(&mut self.is_cleared, faces.count(size), false)?;
        self.pivots.clear();
        self.entries.clear();
        meter.resize(&mut self.pivots, faces.count(size - 1), (0, 0))?;
        for number in 0..faces.count(size) {
            if self.is_cleared[number] {
                continue;
            }
            meter.work.spend(16 * size)?;
            self.column.clear();
            meter.reserve(&mut self.column, size)?;
            faces.boundary(size, number, &mut self.column);
            while let Some(&(last, _)) = self.column.last() {
                let (start, end) = self.pivots[last];
                if start < end {
                    self.eliminate(start, end)?;
                    continue;
                }
                self.pivots[last] = (self.entries.len(), self.entries.len() + self.column.len());
                meter.reserve(&mut self.entries, self.column.len())?;
                meter.charge(self.column.iter().map(|entry| entry.1.heap_bytes()).sum())?;
                self.entries.append(&mut self.column);
                rank += 1;
            }
        }
        self.is_cleared.clear();
        meter.reserve(&mut self.is_cleared, self.pivots.len())?;
        self.is_cleared.extend(self.pivots.iter().map(|(start, end)| start < end));
        Ok(rank)
    }

    /// Cancels the column's last entry with a stored column.
    fn eliminate(&mut self, start: usize, end: usize) -> Result<()> {
        let reduced = &self.column;
        let other = &self.entries[start..end];
        let factors =
            [other[other.len() - 1].1.try_clone()?, reduced[reduced.len() - 1].1.times(-1)?];
        self.meter.work.spend((reduced.len() + other.len()) * factors[0].price())?;
        self.sum.clear();
        self.meter.reserve(&mut self.sum, reduced.len() + other.len())?;
        let mut sides = [reduced.iter().peekable(), other.iter().peekable()];
        while let Some(row) = sides.iter_mut().filter_map(|side| Some(side.peek()?.0)).min() {
            let mut value = Integer::ZERO;
            for (side, factor) in sides.iter_mut().zip(&factors) {
                if let Some(entry) = side.next_if(|entry| entry.0 == row) {
                    value = value.plus(&entry.1.mul(factor)?)?;
                }
            }
            if let (Some(small), 1..) = (value.to_i64(), self.characteristic) {
                value = (small % i64::from(self.characteristic)).into();
            }
            if value.signum() != 0 {
                self.sum.push((row, value));
            }
        }
        if self.characteristic == 0 && !matches!(factors[0].to_i64(), Some(1 | -1)) {
            let gcd = self.sum.iter().try_fold(Integer::ZERO, |gcd, entry| gcd.gcd(&entry.1))?;
            self.sum
                .iter_mut()
                .try_for_each(|entry| entry.1.over(&gcd).map(|value| entry.1 = value))?;
        }
        std::mem::swap(&mut self.column, &mut self.sum);
        Ok(())
    }
}
