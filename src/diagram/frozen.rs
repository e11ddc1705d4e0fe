//! The faster forms of a diagram that does not change.

use crate::kernel::{Finder, Strides};

/// For a diagram that dense rows do not suit.
pub(super) enum FrozenDiagram {
    Strides(Strides),
    /// With many distinct labels, the generators are faster than the diagram.
    Generators(Finder),
}

impl FrozenDiagram {
    pub fn bytes(&self) -> usize {
        match self {
            Self::Strides(strides) => strides.bytes(),
            Self::Generators(finder) => finder.bytes(),
        }
    }
}
