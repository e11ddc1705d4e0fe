//! Allocation that can fail. Every allocation in the library goes through a [`Meter`],
//! because the standard library's own would abort the host when memory runs out.

use std::cell::Cell;

use hashbrown::HashTable;

use crate::{Error, Result};

/// The bytes that one call may still allocate.
pub(crate) struct Meter {
    left: Cell<usize>,
}

impl Meter {
    pub fn new(limit: usize) -> Self {
        Self { left: limit.into() }
    }

    /// Fails only when the allocator does.
    pub fn unlimited() -> Self {
        Self::new(usize::MAX)
    }

    pub fn left(&self) -> usize {
        self.left.get()
    }

    pub fn charge(&self, bytes: usize) -> Result<()> {
        let left = self.left.get().checked_sub(bytes);
        self.left.set(left.ok_or(Error::MemoryLimit)?);
        Ok(())
    }

    pub fn refund(&self, bytes: usize) {
        self.left.set(self.left.get().saturating_add(bytes));
    }

    /// Drops a vector that this meter paid for.
    pub fn release<T>(&self, vec: Vec<T>) {
        self.refund(bytes_of(&vec));
    }

    #[inline]
    pub fn reserve<T>(&self, vec: &mut Vec<T>, additional: usize) -> Result<()> {
        if vec.capacity() - vec.len() >= additional {
            return Ok(());
        }
        self.grow(vec, additional)
    }

    #[cold]
    fn grow<T>(&self, vec: &mut Vec<T>, additional: usize) -> Result<()> {
        let needed = vec.len().saturating_add(additional);
        // Near the limit, doubling would refuse a result that fits.
        let affordable = self.left.get() / 2 / size_of::<T>().max(1);
        let capacity = needed.max(vec.capacity() + vec.capacity().min(affordable));
        self.charge((capacity - vec.capacity()).saturating_mul(size_of::<T>()))?;
        let reserved = vec.try_reserve_exact(capacity - vec.len());
        reserved.map_err(|_| Error::OutOfMemory)
    }

    #[inline]
    pub fn push<T>(&self, vec: &mut Vec<T>, value: T) -> Result<()> {
        self.reserve(vec, 1)?;
        vec.push(value);
        Ok(())
    }

    #[inline]
    pub fn extend<T: Copy>(&self, vec: &mut Vec<T>, values: &[T]) -> Result<()> {
        self.reserve(vec, values.len())?;
        vec.extend_from_slice(values);
        Ok(())
    }

    #[inline]
    pub fn resize<T: Copy>(&self, vec: &mut Vec<T>, len: usize, value: T) -> Result<()> {
        self.reserve(vec, len.saturating_sub(vec.len()))?;
        vec.resize(len, value);
        Ok(())
    }

    pub fn with_capacity<T>(&self, capacity: usize) -> Result<Vec<T>> {
        let mut vec = Vec::new();
        self.reserve(&mut vec, capacity)?;
        Ok(vec)
    }

    pub fn filled<T: Copy>(&self, len: usize, value: T) -> Result<Vec<T>> {
        self.collect(std::iter::repeat_n(value, len))
    }

    pub fn copied<T: Copy>(&self, values: &[T]) -> Result<Vec<T>> {
        self.collect(values.iter().copied())
    }

    pub fn collect<T>(&self, values: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
        let mut vec = self.with_capacity(values.len())?;
        vec.extend(values);
        Ok(vec)
    }

    #[inline]
    pub fn reserve_table<T>(
        &self,
        table: &mut HashTable<T>,
        additional: usize,
        hash: impl Fn(&T) -> u64,
    ) -> Result<()> {
        if table.capacity() - table.len() >= additional {
            return Ok(());
        }
        // The old table lives until the new one, twice its size, is full.
        let old_bytes = table.allocation_size();
        let estimate = (2 * old_bytes).max(additional.saturating_mul(size_of::<T>()));
        self.charge(estimate)?;
        let reserved = table.try_reserve(additional, hash);
        self.refund(estimate + old_bytes);
        reserved.map_err(|_| Error::OutOfMemory)?;
        self.charge(table.allocation_size())
    }
}

pub(crate) fn bytes_of<T>(vec: &Vec<T>) -> usize {
    vec.capacity() * size_of::<T>()
}

/// A hash step. The folded product spreads every input bit to both ends, where the tables look.
#[inline]
pub(crate) fn mix(state: u64, word: u64) -> u64 {
    let product = u128::from(state ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}
