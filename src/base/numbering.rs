//! Vectors of one length, numbered in the order in which they came.

use hashbrown::HashTable;

use super::error::Result;
use super::hash::mix;
use super::meter::{HeapBytes, Meter, bytes_of};

#[derive(Default)]
pub(crate) struct Numbering {
    vectors: Vec<i32>,
    table: HashTable<(u32, u32)>,
}

impl Numbering {
    pub fn len(&self) -> usize {
        self.table.len()
    }

    /// The vector with this number, where all have `width` entries.
    pub fn get(&self, number: usize, width: usize) -> &[i32] {
        &self.vectors[number * width..][..width]
    }

    pub fn find(&self, vector: &[i32]) -> Option<usize> {
        self.find_hashed(vector, Self::hash(vector))
    }

    /// The low half of its hash is stored with each number, and is all that the table sees.
    fn spread(hash: u32) -> u64 {
        u64::from(hash) << 32 | u64::from(hash)
    }

    fn hash(vector: &[i32]) -> u32 {
        let word = |part: &[i32]| part.iter().fold(0u64, |all, &e| all.rotate_left(16) ^ e as u64);
        vector.chunks(4).fold(0, |state, part| mix(state, word(part))) as u32
    }

    fn find_hashed(&self, vector: &[i32], hash: u32) -> Option<usize> {
        let is_same = |known: &(u32, u32)| {
            known.0 == hash && self.get(known.1 as usize, vector.len()) == vector
        };
        self.table.find(Self::spread(hash), is_same).map(|known| known.1 as usize)
    }

    /// The vector's number, and whether it is new.
    pub fn number(&mut self, vector: &[i32], meter: &Meter) -> Result<(usize, bool)> {
        let hash = Self::hash(vector);
        let next = self.table.len();
        if let Some(number) = self.find_hashed(vector, hash) {
            return Ok((number, false));
        }
        meter.extend(&mut self.vectors, vector)?;
        meter.reserve_table(&mut self.table, 1, |known| Self::spread(known.0))?;
        self.table
            .insert_unique(Self::spread(hash), (hash, next as u32), |known| Self::spread(known.0));
        Ok((next, true))
    }
}

impl HeapBytes for Numbering {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.vectors) + self.table.allocation_size()
    }
}
