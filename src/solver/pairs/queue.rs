//! The waiting pairs: a bucket for each degree, and a heap of those degrees.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashTable;

use crate::base::error::{Error, Result};
use crate::base::hash::mix;
use crate::base::meter::{Meter, bytes_of};

/// The earlier element of a new pair.
#[derive(Clone, Copy)]
pub(super) struct Partner {
    pub degree: i64,
    pub element: u32,
    /// Whether its quotient raises one variable to the next exponent that occurred.
    pub is_single_step: bool,
}

#[derive(Clone, Copy)]
pub(super) struct WaitingPair {
    pub first: u32,
    pub second: u32,
    pub is_single_step: bool,
}

/// The pairs of one degree. Those that came with one element are together.
#[derive(Default)]
pub(super) struct Bucket {
    pub degree: i64,
    /// The pairs before `start` are gone.
    pub pairs: Vec<WaitingPair>,
    pub start: usize,
    /// The pairs from `start` to here have one second element, and have passed the chain criterion.
    pub checked_end: usize,
    /// The number of elements when they passed it.
    pub checked_elements: usize,
}

impl Bucket {
    /// Reuses the room of the pairs that are gone, so that memory follows those that wait.
    #[cold]
    #[inline(never)]
    fn make_room(&mut self, additional: usize, meter: &Meter) -> Result<()> {
        if self.start > self.pairs.len() / 2 {
            self.pairs.drain(..self.start);
            (self.start, self.checked_end) = (0, self.checked_end - self.start);
        }
        meter.reserve(&mut self.pairs, additional)
    }
}

#[derive(Default)]
pub(super) struct Queue {
    buckets: HashTable<Bucket>,
    degrees: BinaryHeap<Reverse<i64>>,
}

#[inline(always)]
fn hash(degree: i64) -> u64 {
    mix(0, degree as u64)
}

impl Queue {
    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        let mut copy = Self::default();
        for bucket in &self.buckets {
            *copy.add_bucket(bucket.degree, meter)? =
                Bucket { pairs: meter.copied(&bucket.pairs)?, ..*bucket };
        }
        Ok(copy)
    }

    /// Panics unless each degree has one bucket, whose pairs are of two of so many `elements`.
    pub fn assert_invariants(&self, elements: usize) {
        assert_eq!(self.buckets.len(), self.degrees.len());
        for bucket in &self.buckets {
            assert!(bucket.start <= bucket.checked_end && bucket.checked_end <= bucket.pairs.len());
            let is_valid =
                |pair: &WaitingPair| pair.first < pair.second && (pair.second as usize) < elements;
            assert!(bucket.pairs[bucket.start..].iter().all(is_valid));
        }
    }

    pub fn bytes(&self) -> usize {
        let pairs: usize = self.buckets.iter().map(|bucket| bytes_of(&bucket.pairs)).sum();
        pairs + self.buckets.allocation_size() + self.degrees.capacity() * size_of::<i64>()
    }

    #[inline(always)]
    fn bucket(&mut self, degree: i64) -> Option<&mut Bucket> {
        self.buckets.find_mut(hash(degree), |bucket| bucket.degree == degree)
    }

    #[cold]
    #[inline(never)]
    fn add_bucket(&mut self, degree: i64, meter: &Meter) -> Result<&mut Bucket> {
        if self.buckets.len() == self.buckets.capacity() {
            meter.charge(self.buckets.allocation_size() + size_of::<i64>() * self.degrees.len())?;
        }
        let rehash = |bucket: &Bucket| hash(bucket.degree);
        self.buckets.try_reserve(1, rehash).map_err(|_| Error::OutOfMemory)?;
        self.degrees.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
        self.degrees.push(Reverse(degree));
        let bucket = Bucket { degree, ..Bucket::default() };
        Ok(self.buckets.insert_unique(hash(degree), bucket, rehash).into_mut())
    }

    /// Adds all the pairs of the newest element, or else none.
    #[inline(never)]
    pub fn push(&mut self, partners: &[Partner], second: u32, meter: &Meter) -> Result<()> {
        let mut count = 0;
        for run in partners.chunk_by(|a, b| a.degree == b.degree) {
            if let Err(error) = self.push_run(run, second, meter) {
                partners[..count].iter().for_each(|pushed| self.pop(pushed.degree));
                return Err(error);
            }
            count += run.len();
        }
        Ok(())
    }

    /// Takes back the pair of a degree that was pushed last.
    pub fn pop(&mut self, degree: i64) {
        self.bucket(degree).and_then(|bucket| bucket.pairs.pop());
    }

    /// Adds pairs of one degree.
    #[inline(always)]
    fn push_run(&mut self, run: &[Partner], second: u32, meter: &Meter) -> Result<()> {
        let bucket = match self.bucket(run[0].degree) {
            Some(bucket) => bucket,
            None => self.add_bucket(run[0].degree, meter)?,
        };
        if bucket.pairs.capacity() - bucket.pairs.len() < run.len() {
            bucket.make_room(run.len(), meter)?;
        }
        bucket.pairs.extend(run.iter().map(|&Partner { element, is_single_step, .. }| {
            WaitingPair { first: element, second, is_single_step }
        }));
        Ok(())
    }

    /// The bucket of the least degree, unless that is above `max_degree`. It may be empty.
    #[inline]
    pub fn front(&mut self, max_degree: i64) -> Option<&mut Bucket> {
        let &Reverse(degree) = self.degrees.peek().filter(|least| least.0 <= max_degree)?;
        self.bucket(degree)
    }

    #[inline(never)]
    pub fn remove_front(&mut self) {
        let Some(Reverse(degree)) = self.degrees.pop() else { return };
        if let Ok(entry) = self.buckets.find_entry(hash(degree), |bucket| bucket.degree == degree) {
            entry.remove();
        }
    }

    pub fn retain(&mut self, keep: &mut dyn FnMut(u32, u32) -> bool) {
        for bucket in &mut self.buckets {
            bucket.pairs.drain(..bucket.start);
            (bucket.start, bucket.checked_end) = (0, 0);
            bucket.pairs.retain(|pair| keep(pair.first, pair.second));
            if bucket.pairs.is_empty() {
                bucket.pairs = Vec::new();
            }
        }
    }
}
