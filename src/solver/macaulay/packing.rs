//! A monomial as a few words, with a field of bits for each quantity of its order.
//!
//! Under degrevlex, x^2 z is the fields (3, 1, 0, 2): its degree, then z, y and x. A product is the sum
//! of the words. With the bits of z, y and x flipped, the words compare as the monomials do. A sum
//! that carries from one field into the next is too large for this packing, which shows in the bit
//! just above the field.

use super::order::{Order, Quantity};
use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Meter, bytes_of};

/// The top bit of a word is left for the carry.
const WORD_BITS: u32 = 63;
/// In more variables most exponents are 0, and it is quicker to look for the others.
const MAX_DENSE_VARIABLES: usize = 16;
const MAX_WIDTHS: Widths = Widths { exponent: 31, degree: 62 };

/// The bits of each exponent, and of each degree that cannot be negative. Any other degree has a
/// word of its own, which it cannot overflow.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Widths {
    pub exponent: u32,
    pub degree: u32,
}

impl Widths {
    pub(super) const LEAST: Self = Self { exponent: 1, degree: 1 };

    fn of(self, quantity: Quantity) -> u32 {
        match quantity {
            Quantity::Exponent { .. } => self.exponent,
            Quantity::Degree { is_signed, .. } => {
                if is_signed {
                    u64::BITS
                } else {
                    self.degree
                }
            }
        }
    }

    /// Each quantity's word, and the lowest bit of its field.
    fn places(self, order: &Order) -> impl Iterator<Item = (usize, u32)> {
        let mut word = 0;
        let mut free = WORD_BITS;
        order.quantities.iter().map(move |&quantity| {
            let width = self.of(quantity);
            if width > free && free < WORD_BITS {
                (word, free) = (word + 1, WORD_BITS);
            }
            free = free.saturating_sub(width);
            (word, free)
        })
    }

    fn words(self, order: &Order) -> usize {
        self.places(order).last().map_or(1, |(word, _)| word + 1)
    }

    /// The widest fields that take no more words, so that the next widening is far off.
    fn filling(mut self, order: &Order) -> Self {
        let words = self.words(order);
        let fits = |wider: &Self| {
            wider.exponent <= MAX_WIDTHS.exponent
                && wider.degree <= MAX_WIDTHS.degree
                && wider.words(order) <= words
        };
        while let Some(wider) = [
            Self { exponent: self.exponent + 1, degree: self.degree.max(self.exponent + 1) },
            Self { degree: self.degree + 1, ..self },
        ]
        .into_iter()
        .find(fits)
        {
            self = wider;
        }
        self
    }
}

/// The masks of one word.
#[derive(Clone, Copy, Default)]
pub(super) struct Masks {
    /// The bits to flip for a comparison.
    pub flip: u64,
    exponents: u64,
    /// The bit above each exponent, and above each degree.
    exponent_carries: u64,
    degree_carries: u64,
}

impl Masks {
    pub fn carries(self) -> u64 {
        self.exponent_carries | self.degree_carries
    }
}

pub(super) struct Packing {
    pub order: Order,
    pub widths: Widths,
    pub masks: Vec<Masks>,
    /// The word and the lowest bit of each variable's exponent.
    exponents: Vec<(u32, u32)>,
    /// Each degree's position among the quantities, with its word and its lowest bit.
    degrees: Vec<(usize, u32, u32)>,
    /// For each bit of an exponent, its variable and the lowest bit of its field.
    owners: Vec<[(u16, u8); 64]>,
}

impl Packing {
    /// A packing with at least these widths.
    pub fn new(order: &Order, least: Widths, meter: &Meter) -> Result<Self> {
        let widths = least.filling(order);
        let words = widths.words(order);
        let mut packing = Self {
            order: order.try_clone(meter)?,
            widths,
            masks: meter.filled(words, Masks::default())?,
            exponents: meter.filled(order.nvars, (0, 0))?,
            degrees: Vec::new(),
            owners: meter.filled(words, [(0, 0); 64])?,
        };
        for (at, (&quantity, (word, low))) in
            order.quantities.iter().zip(widths.places(order)).enumerate()
        {
            let masks = &mut packing.masks[word];
            let width = widths.of(quantity);
            match quantity {
                Quantity::Exponent { variable, is_reversed } => {
                    let field = ((1 << width) - 1) << low;
                    masks.exponents |= field;
                    masks.flip |= if is_reversed { field } else { 0 };
                    masks.exponent_carries |= 1 << (low + width);
                    packing.exponents[variable as usize] = (word as u32, low);
                    packing.owners[word][low as usize..][..width as usize]
                        .fill((variable as u16, low as u8));
                }
                Quantity::Degree { is_signed, .. } => {
                    if is_signed {
                        masks.flip = 1 << WORD_BITS;
                    } else {
                        masks.degree_carries |= 1 << (low + width);
                    }
                    meter.push(&mut packing.degrees, (at, word as u32, low))?;
                }
            }
        }
        Ok(packing)
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Self::new(&self.order, self.widths, meter)
    }

    pub fn bytes(&self) -> usize {
        self.order.heap_bytes()
            + bytes_of(&self.masks)
            + bytes_of(&self.exponents)
            + bytes_of(&self.degrees)
            + bytes_of(&self.owners)
    }

    pub fn words(&self) -> usize {
        self.masks.len()
    }

    /// Packs a valid monomial. If it does not fit, this gives the widths that it needs.
    pub fn pack(&self, exps: &[i32], words: &mut [u64]) -> Option<Widths> {
        words.fill(0);
        let mut exponents = 0;
        let mut degrees = 0;
        let mut word = 0;
        let mut bits = 0;
        // Neighbours mostly share a word, which then stays in a register.
        for (&exponent, &(place, low)) in exps.iter().zip(&self.exponents) {
            if place != word {
                words[word as usize] |= std::mem::take(&mut bits);
                word = place;
            }
            bits |= (exponent as u64) << low;
            exponents |= exponent;
        }
        words[word as usize] |= bits;
        for &(at, word, low) in &self.degrees {
            if let Quantity::Degree { start, end, is_signed } = self.order.quantities[at] {
                let degree = self.order.degree(start, end, exps) as u64;
                words[word as usize] |= degree << low;
                degrees |= if is_signed { 0 } else { degree };
            }
        }
        let needed = Widths {
            exponent: self.widths.exponent.max(i32::BITS - exponents.leading_zeros()),
            degree: self.widths.degree.max(u64::BITS - degrees.leading_zeros()),
        };
        (needed != self.widths).then_some(needed)
    }

    pub fn unpack(&self, words: &[u64], exps: &mut [i32]) {
        let field = (1 << self.widths.exponent) - 1;
        if exps.len() <= MAX_DENSE_VARIABLES {
            let fields =
                self.exponents.iter().map(|&(word, low)| words[word as usize] >> low & field);
            return exps.iter_mut().zip(fields).for_each(|(slot, found)| *slot = found as i32);
        }
        exps.fill(0);
        for ((&word, masks), owners) in words.iter().zip(&self.masks).zip(&self.owners) {
            let mut bits = word & masks.exponents;
            while bits != 0 {
                let (variable, low) = owners[bits.trailing_zeros() as usize % 64];
                exps[usize::from(variable)] = (bits >> low & field) as i32;
                bits &= !(field << low);
            }
        }
    }

    /// Given the bits at which sums carried, the widths to try next if a field overflowed.
    pub fn overflow(&self, carries: &[u64]) -> Result<Option<Widths>> {
        let any = |of: fn(&Masks) -> u64| {
            carries.iter().zip(&self.masks).any(|(carry, masks)| carry & of(masks) != 0)
        };
        // A degree's overflow can run on through an exponent, so that is mended first.
        if any(|masks| masks.degree_carries) {
            Ok(Some(Widths { degree: self.widths.degree + 1, ..self.widths }))
        } else if !any(|masks| masks.exponent_carries) {
            Ok(None)
        } else if self.widths.exponent < MAX_WIDTHS.exponent {
            Ok(Some(Widths { exponent: self.widths.exponent + 1, ..self.widths }))
        } else {
            Err(Error::ExponentTooLarge)
        }
    }

    pub fn is_greater(&self, a: &[u64], b: &[u64]) -> bool {
        let difference = a.iter().zip(b).zip(&self.masks).find(|((a, b), _)| a != b);
        difference.is_some_and(|((a, b), masks)| a ^ masks.flip > b ^ masks.flip)
    }
}
