//! The choices that a signature algorithm leaves open.

use crate::base::error::Result;

/// How signatures compare. Their monomials, like all others in a run, are under degrevlex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// By index, then by monomial. Each input is finished before the next begins.
    PositionOverTerm,
    /// By the degree of the polynomial first. The inputs must be homogeneous.
    DegreePositionOverTerm,
    /// By monomial, then by index.
    TermOverPosition,
    /// By the monomial times the leading monomial of the index's input, then by index.
    Schreyer,
}

impl ModuleOrder {
    pub(crate) fn default_rewrite_order(self) -> RewriteOrder {
        match self {
            Self::PositionOverTerm | Self::TermOverPosition | Self::Schreyer => RewriteOrder::Ratio,
            Self::DegreePositionOverTerm => RewriteOrder::Tree,
        }
    }
}

/// Which element stands for a signature, of those whose signatures divide it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RewriteOrder {
    /// The one whose multiple has the least leading monomial, and among equals the latest. This is the
    /// rule of GVW, of SB and of Arri and Perry, and the default but where the degree comes first.
    Ratio,
    /// The latest, as in F5.
    Add,
    /// The end of a walk down the tree in which each element hangs below the one that it was reduced
    /// from, where siblings are tried by ratio. It is the default where the degree comes first.
    Tree,
    /// The one with the lexicographically least key, and among equals the latest. Each element gets its
    /// key from [`SignatureRun::set_key`](crate::SignatureRun::set_key).
    Key,
}

/// A waiting pair that needs its key.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct KeyedPair<'a> {
    /// The element whose multiple has the greater signature, which is the pair's.
    pub top: u32,
    /// The other element. An input waits alone, with [`NO_ROW`](crate::NO_ROW) here.
    pub bottom: u32,
    /// The index of its signature.
    pub index: u32,
    /// The monomial of its signature.
    pub signature: &'a [i32],
    /// The least common multiple of the leading monomials.
    pub leading: &'a [i32],
}

/// Writes a pair's key into an empty vector. An error ends the call.
pub(crate) type SelectionKey<'a> = &'a dyn Fn(KeyedPair<'_>, &mut Vec<i32>) -> Result<()>;

/// Which of the waiting pairs of the least degree go into the next matrix. Under position over term,
/// these all have one index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// All of them: the normal strategy of F4 and F5.
    #[default]
    Degree,
    /// The pairs of the least index, as in matrix F5.
    Index,
    /// The pairs of the least signatures, up to this number. With 1, it is the selection of GVW and SB.
    Signatures(u32),
}
