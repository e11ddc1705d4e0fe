//! The components of a module's elements. Elements of different components have nothing to do with
//! each other. Those of an ideal have none.

use crate::base::error::{Error, Result};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::{COLUMNS, Simd, Vector, set_column};

#[derive(Default)]
pub(super) struct Components {
    numbers: Vec<u32>,
    /// For each block and each bit of a number, the elements that have it.
    bits: Vec<[Vector; 32]>,
    /// The bits that any number has.
    width: usize,
}

impl Components {
    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self { numbers: meter.copied(&self.numbers)?, bits: meter.copied(&self.bits)?, ..*self })
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.numbers) + bytes_of(&self.bits)
    }

    #[inline(always)]
    pub fn of(&self, element: usize) -> Option<u32> {
        self.numbers.get(element).copied()
    }

    /// Refuses a component among so many elements that have none, and the reverse.
    #[inline(always)]
    pub fn check(&self, component: Option<u32>, elements: usize) -> Result<()> {
        if component.is_some() != self.numbers.is_empty() || elements == 0 {
            return Ok(());
        }
        Err(Error::InvalidArgument(match component {
            Some(_) => "these pairs are of an ideal, whose elements have no component",
            None => "these pairs are of a module, so the call needs a component",
        }))
    }

    pub fn reserve(&mut self, blocks: usize, meter: &Meter) -> Result<()> {
        meter.reserve(&mut self.numbers, 1)?;
        meter.resize(&mut self.bits, blocks, [Vector::default(); 32])
    }

    /// There is room for it.
    pub fn push(&mut self, component: u32) {
        let element = self.numbers.len();
        for bit in (0..32).filter(|bit| component >> bit & 1 == 1) {
            set_column(&mut self.bits[element / COLUMNS][bit..], element % COLUMNS);
            self.width = self.width.max(bit + 1);
        }
        self.numbers.push(component);
    }

    /// The elements of a block's set that are in a component, or all of them if none is given.
    #[inline(always)]
    pub fn within(
        &self,
        simd: impl Simd,
        component: Option<u32>,
        block: usize,
        mut set: Vector,
    ) -> Vector {
        let (Some(component), Some(rows)) = (component, self.bits.get(block)) else { return set };
        let width = self.width.max(32 - component.leading_zeros() as usize);
        for (bit, &row) in rows[..width].iter().enumerate() {
            set =
                if component >> bit & 1 == 1 { simd.and(set, row) } else { simd.without(set, row) };
        }
        set
    }
}
