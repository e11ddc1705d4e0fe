//! Allocation that can fail. Every allocation in the library goes through a [`Meter`],
//! because the standard library's own would abort the host when memory runs out.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};

use hashbrown::HashTable;

use super::error::{Error, Result};
use super::work::{IRREGULAR_STEP, Watcher, Work};

/// The bytes that one call may still allocate, and the work that it may still do.
pub(crate) struct Meter {
    left: Cell<usize>,
    pub work: Work,
}

impl Meter {
    pub fn new(limit: usize) -> Self {
        Self::with_work(limit, Work::unlimited())
    }

    /// For what no work limit bounds, since its cost is in proportion to its memory.
    pub fn watched(limit: usize, watcher: Option<&Watcher>) -> Self {
        Self::with_work(limit, Work::new(u64::MAX, watcher.cloned()))
    }

    pub fn with_work(limit: usize, work: Work) -> Self {
        Self { left: limit.into(), work }
    }

    /// Runs `make`, and afterwards charges only for what it returns.
    pub fn scope<T: HeapBytes>(&self, make: impl FnOnce() -> Result<T>) -> Result<T> {
        let before = self.left();
        let outcome = make();
        self.left.set(before);
        outcome.and_then(|value| self.charge(value.heap_bytes()).map(|()| value))
    }

    /// [`scope`](Self::scope), for a value whose charge comes back when it is dropped.
    pub fn hold<T: HeapBytes>(&self, make: impl FnOnce() -> Result<T>) -> Result<Held<'_, T>> {
        self.scope(make).map(|value| self.adopt(value))
    }

    /// Makes the charge for a value that this meter paid for come back when the value is dropped.
    pub fn adopt<T: HeapBytes>(&self, value: T) -> Held<'_, T> {
        Held { value, meter: self }
    }

    /// [`filled`](Self::filled), for a buffer whose charge comes back when it is dropped.
    pub fn scratch<T: Copy + HeapBytes>(&self, len: usize, value: T) -> Result<Held<'_, Vec<T>>> {
        self.filled(len, value).map(|buffer| self.adopt(buffer))
    }

    /// Changes a value that this meter paid for, and afterwards charges only for what the value holds.
    pub fn update<T: HeapBytes, R>(
        &self,
        value: &mut T,
        change: impl FnOnce(&mut T) -> Result<R>,
    ) -> Result<R> {
        let left_without_value = self.left().saturating_add(value.heap_bytes());
        let outcome = change(value);
        self.left.set(left_without_value);
        let charged = self.charge(value.heap_bytes());
        outcome.and_then(|result| charged.map(|()| result))
    }

    /// Runs `make` without the memory limit.
    pub fn uncharged<T>(&self, make: impl FnOnce() -> T) -> T {
        let before = self.left.replace(usize::MAX);
        let value = make();
        self.left.set(before);
        value
    }

    /// Makes a value from one that this meter paid for, and drops that one.
    pub fn replace<T: HeapBytes>(&self, old: T, make: impl FnOnce(&T) -> Result<T>) -> Result<T> {
        self.replace_owned(old, |old| make(&old))
    }

    pub fn replace_owned<T: HeapBytes>(
        &self,
        old: T,
        make: impl FnOnce(T) -> Result<T>,
    ) -> Result<T> {
        let old_bytes = old.heap_bytes();
        self.scope(|| make(old)).inspect(|_| self.refund(old_bytes))
    }

    /// Fails only when the allocator does.
    pub fn unlimited() -> Self {
        Self::new(usize::MAX)
    }

    pub fn left(&self) -> usize {
        self.left.get()
    }

    /// Starts the count afresh, for a long call that has measured what it holds.
    pub fn set_left(&self, bytes: usize) {
        self.left.set(bytes);
    }

    pub fn charge(&self, bytes: usize) -> Result<()> {
        let left = self.left.get().checked_sub(bytes);
        self.left.set(left.ok_or(Error::MemoryLimit)?);
        Ok(())
    }

    /// For memory that has no single owner. Otherwise [`Held`] or [`discard`](Self::discard) returns it.
    pub fn refund(&self, bytes: usize) {
        self.left.set(self.left.get().saturating_add(bytes));
    }

    /// Drops a value that this meter paid for, with all that it holds.
    pub fn discard(&self, value: impl HeapBytes) {
        self.refund(value.heap_bytes());
    }

    #[inline]
    pub fn reserve<T>(&self, vec: &mut Vec<T>, additional: usize) -> Result<()> {
        if vec.capacity() - vec.len() >= additional {
            return Ok(());
        }
        self.grow(vec, additional)
    }

    /// For a vector that grows in a few large steps.
    pub fn reserve_exact<T>(&self, vec: &mut Vec<T>, additional: usize) -> Result<()> {
        let missing = additional.saturating_sub(vec.capacity() - vec.len());
        self.charge(missing.saturating_mul(size_of::<T>()))?;
        vec.try_reserve_exact(additional).map_err(|_| Error::OutOfMemory)
    }

    #[cold]
    #[inline(never)]
    fn grow<T>(&self, vec: &mut Vec<T>, additional: usize) -> Result<()> {
        let needed = vec.len().saturating_add(additional);
        let capacity = self.charge_growth(vec.capacity(), needed, size_of::<T>())?;
        let reserved = vec.try_reserve_exact(capacity - vec.len());
        reserved.map_err(|_| Error::OutOfMemory)
    }

    /// The new capacity of a vector. It is apart from `grow`, which is compiled for each type.
    #[inline(never)]
    fn charge_growth(&self, old: usize, needed: usize, element_bytes: usize) -> Result<usize> {
        // Near the limit, doubling would refuse a result that fits.
        let affordable = self.left.get() / 2 / element_bytes.max(1);
        let capacity = needed.max(old + old.min(affordable));
        self.charge((capacity - old).saturating_mul(element_bytes)).map(|()| capacity)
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

    #[inline(never)]
    pub fn with_capacity<T>(&self, capacity: usize) -> Result<Vec<T>> {
        let mut vec = Vec::new();
        self.reserve(&mut vec, capacity)?;
        Ok(vec)
    }

    #[inline(never)]
    pub fn filled<T: Copy>(&self, len: usize, value: T) -> Result<Vec<T>> {
        self.collect(std::iter::repeat_n(value, len))
    }

    #[inline(never)]
    pub fn copied<T: Copy>(&self, values: &[T]) -> Result<Vec<T>> {
        let mut vec = self.with_capacity(values.len())?;
        vec.extend_from_slice(values);
        Ok(vec)
    }

    pub fn copied_rows<T: Copy>(&self, rows: &[Vec<T>]) -> Result<Vec<Vec<T>>> {
        let mut copy = self.with_capacity(rows.len())?;
        for row in rows {
            copy.push(self.copied(row)?);
        }
        Ok(copy)
    }

    pub fn collect<T>(&self, values: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
        let mut vec = self.with_capacity(values.len())?;
        vec.extend(values);
        Ok(vec)
    }

    #[inline]
    pub fn reserve_table<T: Copy>(
        &self,
        table: &mut HashTable<T>,
        additional: usize,
        hash: impl Fn(&T) -> u64,
    ) -> Result<()> {
        if table.capacity() - table.len() >= additional {
            return Ok(());
        }
        self.grow_table(table, additional, hash)
    }

    /// Moves the entries itself, since a large table takes too long to go unwatched.
    #[cold]
    #[inline(never)]
    fn grow_table<T: Copy>(
        &self,
        table: &mut HashTable<T>,
        additional: usize,
        hash: impl Fn(&T) -> u64,
    ) -> Result<()> {
        let old_bytes = table.allocation_size();
        let capacity = table.len().saturating_add(additional).max(2 * table.len());
        let estimate = (2 * old_bytes).max(capacity.saturating_mul(size_of::<T>()));
        self.charge(estimate)?;
        let mut grown = HashTable::new();
        let moved = grown.try_reserve(capacity, &hash).map_err(|_| Error::OutOfMemory);
        let moved = moved.and_then(|()| {
            table.iter().try_for_each(|&entry| {
                grown.insert_unique(hash(&entry), entry, &hash);
                self.work.spend(IRREGULAR_STEP)
            })
        });
        self.refund(estimate);
        moved?;
        self.refund(old_bytes);
        *table = grown;
        self.charge(table.allocation_size())
    }
}

/// A value that refunds its memory when it is dropped, on an early return too. It may grow meanwhile,
/// through the same meter.
pub(crate) struct Held<'a, T: HeapBytes> {
    value: T,
    meter: &'a Meter,
}

impl<T: HeapBytes> Deref for Held<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: HeapBytes> DerefMut for Held<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T: HeapBytes> AsRef<[T]> for Held<'_, Vec<T>> {
    fn as_ref(&self) -> &[T] {
        &self.value
    }
}

impl<T: HeapBytes> AsMut<[T]> for Held<'_, Vec<T>> {
    fn as_mut(&mut self) -> &mut [T] {
        &mut self.value
    }
}

impl<T: HeapBytes> Drop for Held<'_, T> {
    fn drop(&mut self) {
        self.meter.refund(self.value.heap_bytes());
    }
}

/// The heap memory that a value holds.
pub(crate) trait HeapBytes {
    fn heap_bytes(&self) -> usize {
        0
    }
}

impl HeapBytes for bool {}
impl HeapBytes for u8 {}
impl HeapBytes for u32 {}
impl HeapBytes for i32 {}
impl HeapBytes for u64 {}
impl HeapBytes for i64 {}
impl HeapBytes for i128 {}
impl HeapBytes for isize {}
impl HeapBytes for usize {}
impl HeapBytes for [i32; 2] {}

impl<A: HeapBytes, B: HeapBytes> HeapBytes for (A, B) {
    fn heap_bytes(&self) -> usize {
        self.0.heap_bytes() + self.1.heap_bytes()
    }
}

impl<T: HeapBytes> HeapBytes for Option<T> {
    fn heap_bytes(&self) -> usize {
        self.as_ref().map_or(0, T::heap_bytes)
    }
}

impl<T: HeapBytes> HeapBytes for Vec<T> {
    fn heap_bytes(&self) -> usize {
        bytes_of(self) + self.iter().map(T::heap_bytes).sum::<usize>()
    }
}

pub(crate) fn bytes_of<T>(vec: &Vec<T>) -> usize {
    vec.capacity() * size_of::<T>()
}
