//! Adding an element.

use super::by_boxes::ElementBoxes;
use super::{CriticalPairs, Record};
use crate::base::checks_invariants_at;
use crate::base::deferred::Deferred;
use crate::base::error::{Error, Result};
use crate::base::exponent::{Exponent, check_monomial};
use crate::base::meter::Meter;
use crate::kernel::{
    Baseline, COLUMNS, Columns, Simd, Vector, clear_column, set_column, with_simd,
};

const MAX_SUGAR: u64 = 1 << 61;

impl CriticalPairs {
    /// Adds an element with this leading monomial, and returns its number.
    pub fn add<E: Exponent>(&mut self, leading: &[E]) -> Result<u32> {
        self.add_element(leading, None, None)
    }

    /// [`add`](Self::add) for an element whose sugar, from -2^61 to 2^61, is not the degree of its leading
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
        self.metered(|pairs, meter| pairs.add_valid(leading, component, sugar, meter))
    }

    /// Adds an element whose arguments have been checked, under the caller's meter.
    #[inline(always)]
    pub(crate) fn add_valid<E: Exponent>(
        &mut self,
        leading: &[E],
        component: Option<u32>,
        sugar: Option<i64>,
        meter: &Meter,
    ) -> Result<u32> {
        self.matrix.prepare(leading, meter)?;
        let support = self.matrix.support.iter().map(|&variable| variable as usize);
        let degree =
            support.map(|variable| self.weights[variable] * leading[variable].into()).sum();
        let ecart = sugar.map_or(0, |sugar| sugar - degree);
        self.update(Record { degree, ecart, cost: 0 }, component, meter)
    }

    #[inline(always)]
    fn make_room(&mut self, component: Option<u32>, meter: &Meter) -> Result<()> {
        let matrix = &self.matrix;
        let blocks = self.matrix.blocks.len();
        self.new_pairs.reserve(matrix, meter)?;
        self.chain_criterion.reserve(matrix, meter)?;
        meter.resize(&mut self.active, blocks, Vector::default())?;
        meter.resize(&mut self.divisible, blocks, Vector::default())?;
        meter.reserve(&mut self.records, 1)?;
        let unlisted = matrix.len - self.redundant.len();
        meter.reserve(&mut self.redundant, unlisted)?;
        if component.is_some() {
            self.components.reserve(blocks, meter)?;
            meter.resize(&mut self.peers, blocks, Vector::default())?;
        }
        if ElementBoxes::suits(matrix) != self.boxes.is_some() {
            let boxes =
                self.boxes.is_none().then(|| ElementBoxes::new(matrix, &self.redundant, meter));
            self.boxes = boxes.transpose()?;
        }
        Ok(())
    }

    #[inline(never)]
    fn update(&mut self, record: Record, component: Option<u32>, meter: &Meter) -> Result<u32> {
        let new = u32::try_from(self.matrix.len + 1).map_err(|_| Error::CountOverflow)? - 1;
        self.make_room(component, meter)?;
        let Self { matrix, new_pairs, active, records, redundant, weights, components, .. } = self;
        with_simd!(self.cpu, simd => {
            if let Some(boxes) = &mut self.boxes {
                boxes.find(matrix, (components, component), weights, new_pairs, meter)?;
            } else {
                for (block, (peers, &all)) in self.peers.iter_mut().zip(&*active).enumerate() {
                    *peers = components.within(Baseline, component, block, all);
                }
                let peers = if component.is_some() { &self.peers } else { &*active };
                new_pairs.find(simd, matrix, [peers, &self.divisible], weights, component.is_none(), &meter.work)?;
            }
            for partner in &mut new_pairs.partners {
                partner.degree += record.degree + record.ecart.max(records[partner.element as usize].ecart);
            }
            // This is the last step that can fail, and the first that changes an answer.
            self.queue.push(&new_pairs.partners, new, meter)?;
            if let Some(boxes) = &mut self.boxes {
                boxes.multiples.iter().for_each(|&element| clear_column(active, element as usize));
                redundant.extend_from_slice(&boxes.multiples);
                boxes.commit();
                return Ok(());
            }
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
        component.inspect(|&number| components.push(number));
        records.push(record);
        self.frozen = Deferred::new();
        if checks_invariants_at(self.records.len()) {
            self.assert_invariants();
        }
        Ok(new)
    }

    /// Panics unless each element is either active or listed as redundant, and the queue is sound.
    fn assert_invariants(&self) {
        let lanes = self.active.iter().flat_map(|block| block.0);
        let active: usize = lanes.map(|lane| lane.count_ones() as usize).sum();
        assert_eq!(active + self.redundant.len(), self.records.len());
        assert_eq!(self.matrix.len, self.records.len());
        self.queue.assert_invariants(self.records.len());
    }
}
