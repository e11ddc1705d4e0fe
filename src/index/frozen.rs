//! The faster form of an index that does not change.

use crate::base::meter::bytes_of;
use crate::kernel::FrozenList;

/// The entries in key order, for as long as they do not change.
pub(crate) struct FrozenIndex {
    pub list_kernel: FrozenList,
    pub ids: Vec<u64>,
}

impl FrozenIndex {
    pub fn bytes(&self) -> usize {
        self.list_kernel.bytes() + bytes_of(&self.ids)
    }
}
