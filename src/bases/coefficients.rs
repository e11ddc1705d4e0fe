//! The coefficients of each element of a basis under way.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};

#[derive(Default)]
pub(super) struct Coefficients {
    elements: Vec<Vec<u32>>,
    element_bytes: usize,
}

impl Coefficients {
    pub fn push(&mut self, coefficients: Vec<u32>, meter: &Meter) -> Result<()> {
        self.element_bytes += coefficients.heap_bytes();
        meter.push(&mut self.elements, coefficients)
    }

    /// Takes out those of an element that no row will be a multiple of.
    pub fn take(&mut self, element: u32) -> Vec<u32> {
        let taken = std::mem::take(&mut self.elements[element as usize]);
        self.element_bytes -= taken.heap_bytes();
        taken
    }

    pub fn slices(&self, meter: &Meter) -> Result<Vec<&[u32]>> {
        meter.work.spend(self.elements.len())?;
        meter.collect(self.elements.iter().map(Vec::as_slice))
    }

    pub fn bytes(&self) -> usize {
        self.element_bytes + bytes_of(&self.elements)
    }
}
