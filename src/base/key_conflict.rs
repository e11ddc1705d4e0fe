//! An element of a signature run whose key is above its parent's.

use std::fmt;

/// The entries of each key that an error has room for.
const SHOWN: usize = 8;

/// Two elements of a signature run with their keys, as far as the first difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyConflict {
    /// The element whose key was refused.
    pub element: u32,
    /// The element that it was reduced from.
    pub parent: u32,
    key_len: u32,
    /// The position of the first of the `entries` in each key.
    start: u32,
    entries: [[i32; SHOWN]; 2],
}

impl KeyConflict {
    /// The keys have one length.
    pub(crate) fn new([element, parent]: [u32; 2], keys: [&[i32]; 2]) -> Self {
        let common = keys[0].iter().zip(keys[1]).take_while(|(a, b)| a == b).count();
        let start = (common + 1).saturating_sub(SHOWN);
        let entries =
            keys.map(|key| std::array::from_fn(|at| key.get(start + at).copied().unwrap_or(0)));
        Self { element, parent, key_len: keys[0].len() as u32, start: start as u32, entries }
    }

    fn write_key(&self, f: &mut fmt::Formatter<'_>, entries: &[i32]) -> fmt::Result {
        let rest = (self.key_len - self.start) as usize;
        let mut list = f.debug_list();
        list.entries((self.start > 0).then_some(format_args!("...")));
        list.entries(&entries[..rest.min(SHOWN)]);
        list.entries((rest > SHOWN).then_some(format_args!("..."))).finish()
    }
}

impl fmt::Display for KeyConflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "element {}, counted from 0, has the key ", self.element)?;
        self.write_key(f, &self.entries[0])?;
        f.write_str(", which must not be above ")?;
        self.write_key(f, &self.entries[1])?;
        write!(f, " of its parent, element {}", self.parent)
    }
}
