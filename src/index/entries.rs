//! The entries of an index, in numbered slots, findable by id.

use std::cmp::Ordering;

use hashbrown::HashTable;

use crate::base::error::{Error, Result};
use crate::base::exponent::{Exponent, label};
use crate::base::hash::mix;
use crate::base::meter::{Meter, bytes_of};

pub(super) type Slot = u32;

const NONE: Slot = Slot::MAX;
/// Leaves keep a flag in a slot's top bit.
const MAX_SLOTS: usize = 1 << 31;

#[derive(Clone, Copy)]
struct Record {
    id: u64,
    /// The insertion's number, which settles equal keys.
    serial: u64,
    /// Entries with one id form a list. Free slots form another, through `next`.
    previous: Slot,
    next: Slot,
}

pub(super) struct Entries {
    pub nvars: usize,
    pub key_len: usize,
    exps: Vec<i32>,
    keys: Vec<i32>,
    records: Vec<Record>,
    /// The head of each id's list.
    heads: HashTable<(u64, Slot)>,
    free: Slot,
    len: usize,
    serial: u64,
}

fn hash(head: &(u64, Slot)) -> u64 {
    mix(0, head.0)
}

impl Entries {
    pub fn new(nvars: usize, key_len: usize) -> Self {
        Self {
            nvars,
            key_len,
            exps: Vec::new(),
            keys: Vec::new(),
            records: Vec::new(),
            heads: HashTable::new(),
            free: NONE,
            len: 0,
            serial: 0,
        }
    }

    /// Panics unless each entry is once in the list of its id, and every other slot is free.
    pub fn assert_invariants(&self) {
        let list_from = |first: Slot| {
            let slots = std::iter::successors(Some(first), |&slot| {
                self.records.get(slot as usize).map(|record| record.next)
            });
            slots.take_while(|&slot| slot != NONE).map(|slot| self.records[slot as usize])
        };
        let mut listed = 0;
        for &(id, first) in &self.heads {
            assert!(list_from(first).all(|record| record.id == id));
            listed += list_from(first).count();
        }
        assert_eq!(listed, self.len);
        assert_eq!(listed + list_from(self.free).count(), self.records.len());
    }

    /// The bytes by which the next entry makes the lists grow, if they double.
    pub fn next_growth(&self) -> usize {
        let is_full = self.records.len() == self.records.capacity()
            || self.heads.len() == self.heads.capacity();
        if is_full { self.bytes() } else { 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.exps)
            + bytes_of(&self.keys)
            + bytes_of(&self.records)
            + self.heads.allocation_size()
    }

    #[inline]
    pub fn exps(&self, slot: Slot) -> &[i32] {
        &self.exps[slot as usize * self.nvars..][..self.nvars]
    }

    #[inline]
    pub fn key(&self, slot: Slot) -> &[i32] {
        &self.keys[slot as usize * self.key_len..][..self.key_len]
    }

    #[inline]
    pub fn id(&self, slot: Slot) -> u64 {
        self.records[slot as usize].id
    }

    /// Key order: by key, then by age.
    #[inline]
    pub fn compare(&self, a: Slot, b: Slot) -> Ordering {
        let serial = |slot: Slot| self.records[slot as usize].serial;
        self.key(a).cmp(self.key(b)).then_with(|| serial(a).cmp(&serial(b)))
    }

    /// One of the entries with this id.
    pub fn find(&self, id: u64) -> Option<Slot> {
        self.heads.find(mix(0, id), |head| head.0 == id).map(|head| head.1)
    }

    pub fn add<E: Exponent>(&mut self, exps: &[E], key: &[i32], id: u64) -> Result<Slot> {
        let meter = Meter::unlimited();
        meter.reserve_table(&mut self.heads, 1, hash)?;
        if self.free == NONE {
            let slots = self.records.len() + 1;
            if slots >= MAX_SLOTS {
                return Err(Error::CountOverflow);
            }
            meter.resize(&mut self.exps, slots * self.nvars, 0)?;
            meter.resize(&mut self.keys, slots * self.key_len, 0)?;
            meter.push(&mut self.records, Record { id, serial: 0, previous: NONE, next: NONE })?;
            self.free = slots as Slot - 1;
        }
        let slot = self.free;
        let at = slot as usize;
        self.free = self.records[at].next;
        for (stored, &exponent) in self.exps[at * self.nvars..].iter_mut().zip(exps) {
            *stored = label(exponent) as i32;
        }
        self.keys[at * self.key_len..][..self.key_len].copy_from_slice(key);
        let head = self.heads.entry(mix(0, id), |head| head.0 == id, hash);
        let next = std::mem::replace(&mut head.or_insert((id, NONE)).get_mut().1, slot);
        if next != NONE {
            self.records[next as usize].previous = slot;
        }
        self.records[at] = Record { id, serial: self.serial, previous: NONE, next };
        self.serial += 1;
        self.len += 1;
        Ok(slot)
    }

    pub fn remove(&mut self, slot: Slot) {
        let Record { id, previous, next, .. } = self.records[slot as usize];
        if next != NONE {
            self.records[next as usize].previous = previous;
        }
        if previous != NONE {
            self.records[previous as usize].next = next;
        } else if let Ok(mut head) = self.heads.find_entry(mix(0, id), |head| head.0 == id) {
            head.get_mut().1 = next;
            if next == NONE {
                head.remove();
            }
        }
        self.records[slot as usize].next = self.free;
        self.free = slot;
        self.len -= 1;
    }

    /// A copy of these entries, in slots 0, 1, 2 and so on, with the same key order.
    pub fn copy_of(&self, slots: impl Iterator<Item = Slot>) -> Result<Self> {
        let meter = Meter::unlimited();
        let mut copy = Self::new(self.nvars, self.key_len);
        meter.reserve(&mut copy.exps, self.len * self.nvars)?;
        meter.reserve(&mut copy.keys, self.len * self.key_len)?;
        meter.reserve(&mut copy.records, self.len)?;
        for slot in slots {
            copy.serial = self.records[slot as usize].serial;
            copy.add(self.exps(slot), self.key(slot), self.id(slot))?;
        }
        copy.serial = self.serial;
        Ok(copy)
    }
}
