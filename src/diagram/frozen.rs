//! The faster forms of a diagram that does not change.

use crate::kernel::{FrozenList, RankTable};

/// For a diagram that dense rows do not suit.
pub(super) enum FrozenDiagram {
    RankTable(RankTable),
    /// With many distinct labels, the generators are faster than the diagram.
    Generators(FrozenList),
}

impl FrozenDiagram {
    pub fn bytes(&self) -> usize {
        match self {
            Self::RankTable(rank_table) => rank_table.bytes(),
            Self::Generators(list_kernel) => list_kernel.bytes(),
        }
    }
}
