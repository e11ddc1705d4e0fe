//! The critical pairs of an F4 or Buchberger computation.

mod chain_criterion;
mod components;
mod elements;
mod new_pairs;
mod queue;
mod reducers;
mod selection;

pub use elements::Element;
pub use selection::CriticalPair;

use super::leading_matrix::LeadingMatrix;
use crate::base::deferred::Deferred;
use crate::base::exponent::{check_monomial, check_variables};
use crate::base::meter::{Meter, bytes_of};
use crate::index::FrozenIndex;
use crate::kernel::{Baseline, COLUMNS, Columns, Cpu, Simd, Vector, set_column, with_simd};
use crate::{Error, Exponent, Result};
use chain_criterion::ChainCriterion;
use components::Components;
use new_pairs::NewPairs;
use queue::Queue;

/// With these bounds on the sum of the weights' sizes and on a sugar's size, every degree fits.
const MAX_WEIGHT_SUM: u64 = 1 << 30;
const MAX_SUGAR: u64 = 1 << 61;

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
    /// A buffer for those of `active` that are in one component.
    peers: Vec<Vector>,
    /// The elements that are not redundant, as bits.
    active: Vec<Vector>,
    /// The others, in the order in which they became so.
    redundant: Vec<u32>,
    /// The elements that had a proper divisor among those when they came, as bits.
    divisible: Vec<Vector>,
    queue: Queue,
    new_pairs: NewPairs,
    chain_criterion: ChainCriterion,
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

    /// The same with a weight, of any sign, for each variable. Fails with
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
            has_costs: false,
            frozen: Deferred::new(),
        })
    }

    /// An independent copy.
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
            + self.frozen.get().map_or(0, FrozenIndex::bytes)
    }

    /// Adds an element with this leading monomial, and returns its number.
    pub fn add<E: Exponent>(&mut self, leading: &[E]) -> Result<u32> {
        self.add_element(leading, None, None)
    }

    /// The same for an element whose sugar, from -2^61 to 2^61, is not the degree of its leading
    /// monomial. A pair's degree is that of its lcm, plus the larger of its elements' differences.
    pub fn add_with_sugar<E: Exponent>(&mut self, leading: &[E], sugar: i64) -> Result<u32> {
        self.add_element(leading, None, Some(sugar))
    }

    /// Adds an element of a module, whose leading term is in this component. The rules then apply within
    /// each component, without that of coprime leading monomials. A shift of the degree goes into the
    /// sugar. Either all elements have a component, or none.
    pub fn add_in_component<E: Exponent>(
        &mut self,
        leading: &[E],
        component: u32,
        sugar: Option<i64>,
    ) -> Result<u32> {
        self.add_element(leading, Some(component), sugar)
    }

    fn add_element<E: Exponent>(
        &mut self,
        leading: &[E],
        component: Option<u32>,
        sugar: Option<i64>,
    ) -> Result<u32> {
        if sugar.is_some_and(|sugar| sugar.unsigned_abs() > MAX_SUGAR) {
            return Err(Error::DegreeOverflow);
        }
        check_monomial(leading, self.nvars())?;
        self.components.check(component, self.element_count())?;
        let meter = Meter::unlimited();
        self.matrix.prepare(leading, &meter)?;
        let support = self.matrix.support.iter().map(|&variable| variable as usize);
        let degree =
            support.map(|variable| self.weights[variable] * leading[variable].into()).sum();
        self.update(degree, sugar.map_or(0, |sugar| sugar - degree), component, &meter)
    }

    #[inline(never)]
    fn update(
        &mut self,
        degree: i64,
        ecart: i64,
        component: Option<u32>,
        meter: &Meter,
    ) -> Result<u32> {
        let Self { matrix, new_pairs, active, records, redundant, weights, .. } = self;
        let new = u32::try_from(matrix.len + 1).map_err(|_| Error::CountOverflow)? - 1;
        new_pairs.reserve(matrix, meter)?;
        self.chain_criterion.reserve(matrix, meter)?;
        meter.resize(active, matrix.blocks.len(), Vector::default())?;
        meter.resize(&mut self.divisible, matrix.blocks.len(), Vector::default())?;
        meter.reserve(records, 1)?;
        meter.reserve(redundant, matrix.len - redundant.len())?;
        if component.is_some() {
            self.components.reserve(active.len(), meter)?;
            meter.resize(&mut self.peers, active.len(), Vector::default())?;
            for (block, (peers, &all)) in self.peers.iter_mut().zip(&*active).enumerate() {
                *peers = self.components.within(Baseline, component, block, all);
            }
        }
        with_simd!(self.cpu, simd => {
            let peers = if component.is_some() { &self.peers } else { &*active };
            new_pairs.find(simd, matrix, [peers, &self.divisible], weights, component.is_none());
            for partner in &mut new_pairs.partners {
                partner.degree += degree + ecart.max(records[partner.element as usize].ecart);
            }
            // This is the last step that can fail, and the first that changes an answer.
            self.queue.push(&new_pairs.partners, new, meter)?;
            for (number, (active, &multiples)) in active.iter_mut().zip(&new_pairs.multiples).enumerate() {
                *active = simd.without(*active, multiples);
                for column in Columns::new(simd, [multiples]) {
                    redundant.push((number * COLUMNS + column) as u32);
                }
            }
            Ok::<(), Error>(())
        })?;
        set_column(active, matrix.len);
        if new_pairs.has_proper_divisor {
            set_column(&mut self.divisible, matrix.len);
        }
        matrix.commit();
        component.inspect(|&number| self.components.push(number));
        records.push(Record { degree, ecart, cost: 0 });
        self.frozen = Deferred::new();
        Ok(new)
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
