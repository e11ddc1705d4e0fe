//! The waiting pairs. Those that one element brought stay together, so the heap moves them in groups.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::meter::{Meter, bytes_of};
use crate::{Error, Result};

/// The earlier element of a pair.
#[derive(Clone, Copy)]
pub(super) struct Partner {
    pub degree: i64,
    pub element: u32,
    /// Whether its quotient raises one variable to the next exponent that occurred.
    pub is_single_step: bool,
}

/// The waiting pairs whose later element is one and the same.
#[derive(Default)]
pub(super) struct Group {
    /// Those of the least degree come last, from `lowest` on.
    pub partners: Vec<Partner>,
    pub lowest: usize,
    /// The chain criterion has been applied to those, for the elements before this one.
    pub checked_until: usize,
}

impl Group {
    /// Finds the pairs of the least degree, and returns it.
    fn gather_lowest(&mut self, second: usize) -> Option<i64> {
        let degree = self.partners.iter().map(|partner| partner.degree).min()?;
        self.lowest = 0;
        for at in 0..self.partners.len() {
            let is_higher = self.partners[at].degree != degree;
            self.partners.swap(self.lowest, at);
            self.lowest += usize::from(is_higher);
        }
        self.checked_until = second + 1;
        Some(degree)
    }
}

#[derive(Default)]
pub(super) struct Queue {
    /// One for each element.
    pub groups: Vec<Group>,
    /// The least degree and the element of each group that has pairs.
    heap: BinaryHeap<Reverse<(i64, u32)>>,
}

impl Queue {
    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        let mut groups = meter.with_capacity(self.groups.len())?;
        for group in &self.groups {
            groups.push(Group { partners: meter.copied(&group.partners)?, ..*group });
        }
        Ok(Self { groups, heap: meter.copied(self.heap.as_slice())?.into() })
    }

    pub fn bytes(&self) -> usize {
        let partners: usize = self.groups.iter().map(|group| bytes_of(&group.partners)).sum();
        partners + bytes_of(&self.groups) + self.heap.capacity() * size_of::<(i64, u32)>()
    }

    /// Adds the group of the next element, or else nothing.
    #[inline]
    pub fn push(&mut self, partners: &[Partner], meter: &Meter) -> Result<()> {
        self.heap.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
        let (second, mut group) =
            (self.groups.len(), Group { partners: meter.copied(partners)?, ..Group::default() });
        let degree = group.gather_lowest(second);
        meter.push(&mut self.groups, group)?;
        self.heap.extend(degree.map(|degree| Reverse((degree, second as u32))));
        Ok(())
    }

    /// The least degree, and the element of the first group that has it.
    #[inline]
    pub fn front(&self) -> Option<(i64, usize)> {
        self.heap.peek().map(|&Reverse((degree, second))| (degree, second as usize))
    }

    /// Moves on if the first group has no pair of its degree left.
    #[inline(never)]
    pub fn advance(&mut self) {
        let Some(mut front) = self.heap.peek_mut() else { return };
        let second = front.0.1 as usize;
        let group = &mut self.groups[second];
        if group.partners.len() > group.lowest {
            return;
        }
        match group.gather_lowest(second) {
            Some(degree) => front.0.0 = degree,
            None => {
                group.partners = Vec::new();
                std::collections::binary_heap::PeekMut::pop(front);
            }
        }
    }

    pub fn retain(&mut self, keep: &mut dyn FnMut(u32, u32) -> bool) {
        let mut fronts = std::mem::take(&mut self.heap).into_vec();
        fronts.retain_mut(|Reverse((degree, second))| {
            let group = &mut self.groups[*second as usize];
            group.partners.retain(|partner| keep(partner.element, *second));
            if group.partners.is_empty() {
                group.partners = Vec::new();
            }
            group.gather_lowest(*second as usize).map(|least| *degree = least).is_some()
        });
        self.heap = fronts.into();
    }
}
