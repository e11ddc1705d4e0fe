//! The homology of a simplicial complex, by exact elimination on its boundary matrices.
//!
//! The star of a vertex has no homology, so only the faces outside it are listed. Over the
//! rationals the elimination is on integers, without fractions and without any prime.

use crate::base::bits::bits;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::{Integer, Result};

/// The number of a face, and its coefficient.
type Entry = (usize, Integer);

pub(super) struct BoundaryRanks<'a> {
    characteristic: u32,
    /// By size, and in rising order within a size.
    faces: Vec<Vec<u64>>,
    /// Faces yet to be extended, each with the vertices that may join it.
    open: Vec<(u64, u64)>,
    /// For each smaller face, the reduced column that ends in it, as a range of `entries`.
    pivots: Vec<(usize, usize)>,
    /// For each larger face, whether a boundary ends in it. Its own column would reduce to zero.
    is_cleared: Vec<bool>,
    entries: Vec<Entry>,
    column: Vec<Entry>,
    sum: Vec<Entry>,
    meter: &'a Meter,
}

impl<'a> BoundaryRanks<'a> {
    pub fn new(characteristic: u32, meter: &'a Meter) -> Self {
        let [entries, column, sum] = [(); 3].map(|()| Vec::new());
        Self {
            characteristic,
            faces: Vec::new(),
            open: Vec::new(),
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
        nonfaces: &[u64],
        vertices: u64,
        report: &mut dyn FnMut(usize, usize),
    ) -> Result<()> {
        self.list_faces(nonfaces, vertices)?;
        let mut above = 0;
        self.is_cleared.clear();
        for size in (1..self.faces.len()).rev() {
            let rank = self.rank(size)?;
            let homology = self.faces[size].len() - rank - std::mem::replace(&mut above, rank);
            if homology > 0 {
                report(size, homology);
            }
        }
        Ok(())
    }

    /// The faces that lack the apex, and are no faces with it.
    fn list_faces(&mut self, nonfaces: &[u64], vertices: u64) -> Result<()> {
        let meter = self.meter;
        let of = |vertex: u64| nonfaces.iter().filter(move |&set| set & vertex != 0);
        let weight =
            |&vertex: &u64| of(vertex).map(|set| 1u64 << 32 >> set.count_ones()).sum::<u64>();
        let apex = bits([vertices]).map(|bit| 1 << bit).min_by_key(weight).unwrap_or(0);
        self.faces.iter_mut().for_each(Vec::clear);
        self.open.clear();
        meter.push(&mut self.open, (0, vertices ^ apex))?;
        while let Some((face, mut joinable)) = self.open.pop() {
            meter.work.spend(16 + nonfaces.len())?;
            let (mut is_outside, mut can_leave) = (false, false);
            for set in nonfaces {
                let missing = set & !face;
                joinable &= !(missing * u64::from(missing & missing.wrapping_sub(1) == 0));
                is_outside |= missing == apex;
                can_leave |= missing & !joinable == apex;
            }
            let size = face.count_ones() as usize;
            if is_outside {
                while self.faces.len() <= size {
                    meter.push(&mut self.faces, Vec::new())?;
                }
                meter.push(&mut self.faces[size], face)?;
            }
            // The lowest vertex is pushed last, which lists each size in rising order.
            while joinable != 0 && can_leave {
                let vertex = 1 << joinable.ilog2();
                joinable ^= vertex;
                meter.push(&mut self.open, (face | vertex, joinable))?;
            }
        }
        Ok(())
    }

    /// The rank of the boundary map on the faces of a size. Sizes come in falling order.
    fn rank(&mut self, size: usize) -> Result<usize> {
        let (meter, mut rank) = (self.meter, 0);
        meter.resize(&mut self.is_cleared, self.faces[size].len(), false)?;
        self.pivots.clear();
        self.entries.clear();
        meter.resize(&mut self.pivots, self.faces[size - 1].len(), (0, 0))?;
        for number in 0..self.faces[size].len() {
            if self.is_cleared[number] {
                continue;
            }
            let face = self.faces[size][number];
            meter.work.spend(16 * size)?;
            self.column.clear();
            for (bit, sign) in bits([face]).zip([1, -1].into_iter().cycle()) {
                if let Ok(row) = self.faces[size - 1].binary_search(&(face ^ 1 << bit)) {
                    meter.push(&mut self.column, (row, sign.into()))?;
                }
            }
            self.column.reverse();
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
        let (own, other) = (&self.column, &self.entries[start..end]);
        let factors = [other[other.len() - 1].1.try_clone()?, own[own.len() - 1].1.times(-1)?];
        self.meter.work.spend((own.len() + other.len()) * factors[0].price())?;
        self.sum.clear();
        self.meter.reserve(&mut self.sum, own.len() + other.len())?;
        let mut sides = [own.iter().peekable(), other.iter().peekable()];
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
