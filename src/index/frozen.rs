//! The faster form of an index that does not change.

use crate::base::meter::bytes_of;
use crate::kernel::Finder;

/// The entries in key order, for as long as they do not change.
pub(super) struct FrozenIndex {
    pub finder: Finder,
    pub ids: Vec<u64>,
}

impl FrozenIndex {
    pub fn bytes(&self) -> usize {
        self.finder.bytes() + bytes_of(&self.ids)
    }
}
