//! A signature basis in one call: a signature run, with the library's elimination.

use std::time::Instant;

use super::call::Call;
use super::coefficients::Coefficients;
use super::derivations::Derivations;
use super::families::{Padding, pad_into_families};
use super::polynomial_basis::{Kind, PolynomialBasis, SignatureList, Signatures};
use super::polynomials::Polynomials;
use super::system::System;
use crate::base::error::{Error, Result};
use crate::base::meter::HeapBytes;
use crate::base::options::SolveOptions;
use crate::base::prime::Prime;
use crate::solver::elimination::{ReducedRow, RowOperations, reduce_in_order};
use crate::solver::figures::Figures;
use crate::solver::macaulay::{MacaulayMatrix, NO_ROW};
use crate::solver::signatures::{
    KeyedPair, ModuleOrder, ReducedBy, RewriteOrder, Selection, SelectionKey, SignatureRun,
};

/// An element that needs its key.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct KeyedElement<'a> {
    /// The element's number. Elements count from 0, and the inputs that are not zero are the first.
    pub number: u32,
    /// The element whose multiple it was reduced from. An input has [`NO_ROW`].
    pub parent: u32,
    /// The index of its signature, which is the place of an input in the system.
    pub index: u32,
    /// The monomial of its signature.
    pub signature: &'a [i32],
    /// The element's leading monomial.
    pub leading: &'a [i32],
    /// The element's number of terms.
    pub len: usize,
}

/// Writes an element's key into an empty vector. An error ends the call.
pub(crate) type KeyFunction<'a> = &'a dyn Fn(KeyedElement<'_>, &mut Vec<i32>) -> Result<()>;

/// The choices of a signature algorithm. Start from the default, and set fields.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct SignatureChoices<'a> {
    /// How signatures compare. The default is position over term.
    pub order: ModuleOrder,
    /// The default, `None`, is that of the module order.
    pub rewrite_order: Option<RewriteOrder>,
    /// For [`RewriteOrder::Key`], writes an element's key into an empty vector, under the rules of
    /// [`SignatureRun::set_key`]. An error ends the call.
    pub key: Option<KeyFunction<'a>>,
    /// Which pairs go into a matrix.
    pub selection: Selection,
    /// In place of the `selection`, writes a pair's key as for [`SignatureRun::next_matrix_by`]. The pair's index
    /// is the place of an input in the system.
    pub selection_key: Option<SelectionKey<'a>>,
    /// The call ends before the first pairs whose sugar is above this. By default there is no bound.
    pub max_degree: i64,
    /// Whether the divisibility tests and the eliminations are timed.
    pub is_timed: bool,
    /// Whether the basis keeps every operation on a row, from which it gives [cofactors](PolynomialBasis::cofactors).
    pub keeps_cofactors: bool,
}

impl Default for SignatureChoices<'_> {
    fn default() -> Self {
        Self {
            order: ModuleOrder::PositionOverTerm,
            rewrite_order: None,
            key: None,
            selection: Selection::Degree,
            selection_key: None,
            max_degree: i64::MAX,
            is_timed: false,
            keeps_cofactors: false,
        }
    }
}

impl System<'_> {
    /// A signature basis under degrevlex, in the order in which its elements were found. Polynomials that
    /// are zero are skipped. The basis of the unit ideal is 1 alone.
    pub fn signature_basis(
        &self,
        choices: &SignatureChoices<'_>,
        options: &SolveOptions<'_>,
    ) -> Result<PolynomialBasis> {
        options.metered(|meter| {
            let call = &Call::new(Prime::new(self.prime)?, options, meter);
            let mut solver = SignatureSolver::new(self, choices, call)?;
            while let Some(matrix) = solver.next_matrix()? {
                let (rows, operations) = meter.scope(|| solver.reduce(&matrix))?;
                if let Some(derivations) = &mut solver.derivations {
                    derivations.add(&matrix, operations, &rows, meter)?;
                }
                solver.report(&matrix, rows)?;
                solver.run.recycle(matrix);
            }
            solver.into_basis(self.lengths.len())
        })
    }
}

struct SignatureSolver<'a> {
    run: SignatureRun,
    coefficients: Coefficients,
    /// For each of the run's inputs, its place in the system.
    positions: Vec<u32>,
    derivations: Option<Derivations>,
    /// The element that is 1, once there is one.
    unit: Option<u32>,
    choices: &'a SignatureChoices<'a>,
    call: &'a Call<'a>,
}

impl<'a> SignatureSolver<'a> {
    fn new(
        system: &System<'_>,
        choices: &'a SignatureChoices<'a>,
        call: &'a Call<'a>,
    ) -> Result<Self> {
        let meter = call.meter;
        if choices.key.is_some() != (choices.rewrite_order == Some(RewriteOrder::Key)) {
            return Err(Error::InvalidArgument(
                "the rewrite order by keys, and no other, takes a function for the keys",
            ));
        }
        let mut run = SignatureRun::new(system.nvars, choices.order)?;
        choices.rewrite_order.map_or(Ok(()), |order| run.set_rewrite_order(order))?;
        run.set_selection(choices.selection)?;
        run.set_timing(choices.is_timed);
        let mut inputs = meter.adopt(system.polynomials(run.builder().order(), call)?);
        let positions = inputs.nonzero(meter)?;
        let scaled =
            |&place: &u32| (place, call.prime.inverse(inputs.coefficients[place as usize][0]));
        let derivations = || {
            Derivations::new(
                meter.collect(positions.iter().map(scaled))?,
                run.is_index_first(),
                meter,
            )
        };
        let derivations = choices.keeps_cofactors.then(derivations).transpose()?;
        let mut coefficients = Coefficients::default();
        for &position in &positions {
            let mut values = std::mem::take(&mut inputs.coefficients[position as usize]);
            call.prime.make_monic(&mut values);
            run.add_input_under(
                &meter.adopt(inputs.exponents(position as usize, meter)?),
                values.len(),
                meter,
            )?;
            coefficients.push(values, meter)?;
        }
        Ok(Self { run, coefficients, positions, derivations, unit: None, choices, call })
    }

    fn next_matrix(&mut self) -> Result<Option<MacaulayMatrix>> {
        if self.unit.is_some() {
            return Ok(None);
        }
        self.run.set_memory_limit(
            self.call
                .options
                .memory_limit
                .saturating_sub(self.coefficients.bytes() + self.derivations.heap_bytes()),
        );
        self.choices.key.map_or(Ok(()), |key| self.give_keys(key))?;
        let key = self.choices.selection_key.map(|key_of| {
            let positions = &self.positions;
            move |pair: KeyedPair<'_>, key: &mut Vec<i32>| {
                key_of(KeyedPair { index: positions[pair.index as usize], ..pair }, key)
            }
        });
        let key = key.as_ref().map(|key| key as SelectionKey<'_>);
        self.run.next_matrix_under(
            self.choices.max_degree,
            key,
            ReducedBy::Library,
            self.call.meter,
        )
    }

    fn give_keys(&mut self, key_of: KeyFunction<'_>) -> Result<()> {
        let mut key = Vec::new();
        for number in self.run.keyed_count()..self.run.element_count() as u32 {
            let element = self.run.element(number)?;
            key.clear();
            key_of(
                KeyedElement {
                    number,
                    parent: self.run.parent(number)?.unwrap_or(NO_ROW),
                    index: self.positions[element.index as usize],
                    signature: self.run.signature(number)?,
                    leading: self.run.leading_monomial(number)?,
                    len: element.len,
                },
                &mut key,
            )?;
            self.run.set_key(number, &key)?;
        }
        Ok(())
    }

    /// The rows to report: those of inputs, even if they are unchanged, and then the others that were reduced.
    /// Also the operations that made them, if those are kept.
    fn reduce(&self, matrix: &MacaulayMatrix) -> Result<(Vec<ReducedRow>, Vec<RowOperations>)> {
        let meter = self.call.meter;
        let coefficients = self.coefficients.slices(meter)?;
        let (monic, mut workspace) = self.call.prepare(matrix, &coefficients, 0);
        self.call.announce(&monic, self.run.latest_degree(), self.run.element_count())?;
        workspace.keeps_operations = self.derivations.is_some();
        let start = self.choices.is_timed.then(Instant::now);
        let mut reduced = reduce_in_order(monic, &mut workspace)?;
        let time = start.map_or(0, |start| start.elapsed().as_nanos() as u64);
        self.call.count(|counts| counts.elimination_nanoseconds += time);
        self.call.count_elimination(
            &workspace,
            reduced.iter().filter(|row| row.columns.is_empty()).count(),
        );
        let mut rows = Vec::new();
        for (row, shape) in (0..).zip(matrix.rows()) {
            if shape.element as usize >= self.run.input_count() {
                continue;
            }
            let input = match reduced.binary_search_by_key(&row, |reduced| reduced.row) {
                Ok(at) => reduced.remove(at),
                Err(_) => monic.copy_of(row, meter)?,
            };
            meter.push(&mut rows, input)?;
        }
        meter.reserve(&mut rows, reduced.len())?;
        rows.append(&mut reduced);
        Ok((rows, workspace.into_operations()?))
    }

    fn report(&mut self, matrix: &MacaulayMatrix, mut rows: Vec<ReducedRow>) -> Result<()> {
        let first = self.run.element_count() as u32;
        let families = self.call.meter.adopt(pad_into_families(
            &mut rows,
            matrix,
            first,
            Padding::None,
            self.call,
        )?);
        for (ReducedRow { row, columns, coefficients }, &family) in
            rows.into_iter().zip(families.iter())
        {
            let columns = self.call.meter.adopt(columns);
            self.call.meter.work.spend(64 + 2 * columns.len())?;
            if let Some(element) =
                self.run.add_row_under(matrix, row as usize, &columns, self.call.meter)?
            {
                self.run.set_family(family, self.call.meter)?;
                self.coefficients.push(coefficients, self.call.meter)?;
                self.call.count(|counts| counts.insertions += 1);
                if self.run.leading_monomial(element)?.iter().all(|&exponent| exponent == 0) {
                    self.unit = Some(element);
                }
            }
        }
        Ok(())
    }

    fn into_basis(mut self, system_len: usize) -> Result<PolynomialBasis> {
        let meter = self.call.meter;
        let mut kept = Vec::new();
        let (mut of_elements, mut of_syzygies) = <(SignatureList, SignatureList)>::default();
        for (index, monomial) in (0..).map_while(|number| self.run.syzygy(number)) {
            of_syzygies.push(self.positions[index as usize], monomial, meter)?;
        }
        for number in self.run.input_count() as u32..self.run.element_count() as u32 {
            let element = self.run.element(number)?;
            if self.unit.map_or(!element.is_redundant, |unit| unit == number) {
                meter.push(&mut kept, number)?;
                of_elements.push(
                    self.positions[element.index as usize],
                    self.run.signature(number)?,
                    meter,
                )?;
            }
        }
        let coefficients =
            meter.collect(kept.iter().map(|&number| self.coefficients.take(number)))?;
        self.call
            .figures
            .set(Figures { pairs: self.run.figures().pairs, ..self.call.figures.get() });
        self.call.count(|counts| counts.tests = self.run.test_counts());
        let terms = self.run.into_terms(&kept, meter)?;
        let polynomials = Polynomials { coefficients, terms };
        let signatures = Signatures {
            of_elements,
            of_syzygies,
            elements: kept,
            system_len,
            derivations: self.derivations,
        };
        Ok(PolynomialBasis::new(polynomials, Kind::Signatures(signatures), self.call))
    }
}
