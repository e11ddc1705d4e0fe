//! The multigraded Hilbert numerator, by the recurrence in `diagram_pass`.
//!
//! Polynomials are diagrams too: a path is a term, and an extra level above the leaf has the
//! number of its coefficient. So the terms are counted before any is listed.

use hashbrown::HashTable;

use crate::base::error::{Error, Result};
use crate::base::hash::mix;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::polynomial::Polynomial;
use crate::diagram::merge;
use crate::store::{Apply, Edge, LEAF, Layers, NodeId, Pair, Recurrence, Store, Task, ZERO};

/// Subtraction of polynomials, with the coefficients that it has met.
#[derive(Default)]
struct Difference {
    coefficients: Vec<Integer>,
    numbers: HashTable<u32>,
}

fn hash(value: &Integer) -> u64 {
    value.words().fold(mix(0, value.signum() as u64), mix)
}

/// Whether two nodes of one level, not both zero, are constants.
fn are_constants(a: &[Edge], b: &[Edge]) -> bool {
    a.first().or(b.first()).is_some_and(|edge| edge.child == LEAF)
}

impl Difference {
    fn constant(&mut self, store: &mut Store, value: Integer, meter: &Meter) -> Result<NodeId> {
        let Self { coefficients, numbers } = self;
        let known = numbers.find(hash(&value), |&number| coefficients[number as usize] == value);
        let label = known.copied().unwrap_or(coefficients.len() as u32);
        if known.is_none() {
            meter.charge(value.heap_bytes())?;
            meter.push(coefficients, value)?;
            let rehash = |number: &u32| hash(&coefficients[*number as usize]);
            meter.reserve_table(numbers, 1, rehash)?;
            numbers.insert_unique(rehash(&label), label, rehash);
        }
        store.intern(&[Edge { label, child: LEAF }], meter)
    }

    fn value(&self, constant: &[Edge]) -> &Integer {
        constant
            .first()
            .map_or(const { &Integer::ZERO }, |edge| &self.coefficients[edge.label as usize])
    }
}

impl Recurrence for Difference {
    fn shortcut(&self, (a, b): Pair) -> Option<NodeId> {
        if a == b { Some(ZERO) } else { (b == ZERO).then_some(a) }
    }

    fn split(&self, a: &[Edge], b: &[Edge], task: impl FnMut(Task) -> Result<()>) -> Result<()> {
        if are_constants(a, b) { Ok(()) } else { merge(a, b).try_for_each(task) }
    }

    fn join(
        &mut self,
        store: &mut Store,
        (a, b): Pair,
        results: &mut Vec<Edge>,
        meter: &Meter,
    ) -> Result<NodeId> {
        let (a, b) = (store.edges(a), store.edges(b));
        if !are_constants(a, b) {
            return store.intern_set(results, meter);
        }
        // Equal constants are one node, so this is not zero.
        let difference = self.value(a).minus(self.value(b))?;
        self.constant(store, difference, meter)
    }
}

pub(crate) fn multigraded_diagram_numerator(ideal: &Layers, meter: &Meter) -> Result<Polynomial> {
    let nvars = ideal.nvars();
    let mut subtract = Apply::new(Difference::default());
    let terms = Layers::build(nvars + 1, meter, |store| {
        let one = subtract.recurrence.constant(store, Integer::ONE, meter)?;
        let mut parts = Vec::new();
        let of_ideal = ideal.fold(one, meter, |_, edges, below| {
            parts.clear();
            let mut previous = ZERO;
            for edge in edges {
                let quotient = below[edge.child as usize];
                let child = subtract.run(store, (quotient, previous), meter)?;
                meter.push(&mut parts, Edge { label: edge.label, child })?;
                previous = quotient;
            }
            store.intern_set(&mut parts, meter)
        })?;
        let one = store.lift(one, nvars, meter)?;
        subtract.run(store, (one, of_ideal.unwrap_or(ZERO)), meter)
    })?;

    let count = terms.path_count(meter)?.to_usize().ok_or(Error::MemoryLimit)?;
    let mut exponents = meter.with_capacity(count.saturating_mul(nvars))?;
    let mut coefficients = meter.with_capacity(count)?;
    let mut paths = terms.walk()?;
    while paths.advance(&terms, |_, _| ()) {
        meter.work.spend(16 + 2 * nvars)?;
        let mut labels = (0..=nvars).map(|level| paths.label(&terms, level));
        let coefficient = &subtract.recurrence.coefficients[labels.next().unwrap_or(0) as usize];
        meter.charge(coefficient.heap_bytes())?;
        coefficients.push(coefficient.try_clone()?);
        exponents.extend(labels.map(i64::from));
    }
    Ok(Polynomial { nvars, exponents, coefficients })
}
