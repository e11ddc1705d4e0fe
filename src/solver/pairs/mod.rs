//! The critical pairs of an F4 or Buchberger computation.

mod by_boxes;
mod chain_criterion;
mod components;
mod elements;
mod limits;
mod new_pairs;
mod queue;
mod reducers;
mod selection;
mod update;

pub use elements::Element;
pub use selection::CriticalPair;

use super::leading_matrix::LeadingMatrix;
use crate::base::deferred::Deferred;
use crate::base::error::{Error, Result};
use crate::base::exponent::check_variables;
use crate::base::limits::{DefaultWork, Limits};
use crate::base::meter::{Meter, bytes_of};
use crate::index::FrozenIndex;
use crate::kernel::{Cpu, Vector};
use by_boxes::ElementBoxes;
use chain_criterion::ChainCriterion;
use components::Components;
use new_pairs::NewPairs;
use queue::Queue;

/// With this bound on the sum of the weights' sizes, and that on a sugar, every degree fits.
const MAX_WEIGHT_SUM: u64 = 1 << 30;

/// The leading monomials of a basis, and the pairs that Gebauer and Möller's criteria leave.
/// Elements count from 0. When one with leading monomial `m` is added:
///
/// 1. A waiting pair with lcm `L` is dropped if `m` divides `L`, and the lcm of `m` with neither of
///    its elements is `L`.
/// 2. Each element that is not redundant gives a candidate. One whose lcm is a proper multiple of
///    another's is dropped. Of those with the same lcm, none stays if one has coprime leading
///    monomials; otherwise the earliest stays.
/// 3. Each element whose leading monomial `m` divides becomes redundant. Its waiting pairs stay.
///
/// Coprime leading monomials only give a zero reduction in an ideal. In a module, add each element
/// with its component, even if they all lead in the same one.
///
/// Memory is linear in the elements and the waiting pairs, whatever the exponents.
///
/// ```
/// let mut pairs = mdd::CriticalPairs::new(2)?;
/// pairs.add(&[2, 1])?;
/// pairs.add(&[1, 2])?;
/// assert_eq!(pairs.take_one(i64::MAX), Some(mdd::CriticalPair { first: 0, second: 1, degree: 4 }));
/// assert_eq!((pairs.least_degree(), pairs.reducer(&[1, 5])?), (None, Some(1)));
/// # Ok::<(), mdd::Error>(())
/// ```
pub struct CriticalPairs {
    cpu: Cpu,
    weights: Vec<i64>,
    matrix: LeadingMatrix,
    records: Vec<Record>,
    components: Components,
    /// A buffer for the elements of `active` that are in one component.
    peers: Vec<Vector>,
    /// The elements that are not redundant, as bits.
    active: Vec<Vector>,
    /// The redundant elements, in the order in which they became so.
    redundant: Vec<u32>,
    /// The elements that had a proper divisor among the active ones when they came, as bits.
    divisible: Vec<Vector>,
    queue: Queue,
    new_pairs: NewPairs,
    chain_criterion: ChainCriterion,
    boxes: Option<ElementBoxes>,
    limits: Limits,
    /// At most the bytes that the limit leaves. Counting them all takes too long for each call.
    spare_bytes: usize,
    has_costs: bool,
    /// A faster search for reducers, which lasts until the next change.
    frozen: Deferred<FrozenIndex>,
}

#[derive(Clone, Copy)]
struct Record {
    degree: i64,
    /// The sugar less the degree.
    ecart: i64,
    cost: i64,
}

impl CriticalPairs {
    /// No elements yet. A pair's degree is the total degree of its lcm.
    pub fn new(nvars: usize) -> Result<Self> {
        check_variables(nvars)?;
        Self::with_weights(&Meter::unlimited().filled(nvars, 1)?)
    }

    /// No elements yet, and a weight, of any sign, for each variable. Fails with
    /// [`Error::DegreeOverflow`] if their absolute values add up to more than 2^30.
    pub fn with_weights(weights: &[i64]) -> Result<Self> {
        check_variables(weights.len())?;
        if weights.iter().map(|weight| weight.unsigned_abs()).fold(0, u64::saturating_add)
            > MAX_WEIGHT_SUM
        {
            return Err(Error::DegreeOverflow);
        }
        let meter = Meter::unlimited();
        Ok(Self {
            cpu: Cpu::best(),
            weights: meter.copied(weights)?,
            matrix: LeadingMatrix::new(weights.len(), &meter)?,
            records: Vec::new(),
            components: Components::default(),
            peers: Vec::new(),
            active: Vec::new(),
            redundant: Vec::new(),
            divisible: Vec::new(),
            queue: Queue::default(),
            new_pairs: NewPairs::default(),
            chain_criterion: ChainCriterion::default(),
            boxes: None,
            limits: Limits::new(usize::MAX, DefaultWork::Unlimited),
            spare_bytes: usize::MAX,
            has_costs: false,
            frozen: Deferred::new(),
        })
    }

    /// An independent copy, without the watcher.
    pub fn try_clone(&self) -> Result<Self> {
        let meter = Meter::unlimited();
        let mut chain_criterion = ChainCriterion::default();
        chain_criterion.reserve(&self.matrix, &meter)?;
        Ok(Self {
            weights: meter.copied(&self.weights)?,
            matrix: self.matrix.try_clone(&meter)?,
            records: meter.copied(&self.records)?,
            components: self.components.try_clone(&meter)?,
            peers: Vec::new(),
            active: meter.copied(&self.active)?,
            redundant: meter.copied(&self.redundant)?,
            divisible: meter.copied(&self.divisible)?,
            queue: self.queue.try_clone(&meter)?,
            new_pairs: NewPairs::default(),
            chain_criterion,
            boxes: self.boxes.as_ref().map(|kept| kept.try_clone(&meter)).transpose()?,
            limits: self.limits.inherited(),
            frozen: Deferred::new(),
            ..*self
        })
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.matrix.nvars
    }

    /// The number of elements, redundant ones included.
    pub fn element_count(&self) -> usize {
        self.matrix.len
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        let lists = bytes_of(&self.weights)
            + bytes_of(&self.records)
            + self.components.bytes()
            + bytes_of(&self.peers)
            + bytes_of(&self.active)
            + bytes_of(&self.divisible)
            + bytes_of(&self.redundant);
        let buffers = self.new_pairs.bytes() + self.chain_criterion.bytes();
        lists
            + buffers
            + self.matrix.bytes()
            + self.queue.bytes()
            + self.boxes.as_ref().map_or(0, ElementBoxes::bytes)
            + self.frozen.get().map_or(0, FrozenIndex::bytes)
    }
}

impl std::fmt::Debug for CriticalPairs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("CriticalPairs");
        fields
            .field("nvars", &self.nvars())
            .field("elements", &self.element_count())
            .finish_non_exhaustive()
    }
}
