//! The choice of a way to a reduced basis.
//!
//! Under an order by degree, F4 runs directly. Under any other, a reducer's tail can have a far higher degree
//! than its leading monomial, and the matrices of two small polynomials can take gigabytes. So a direct run
//! only races the longer way: a basis by degree, and then a change of order.

use super::call::Call;
use super::division::{Division, Reducers};
use super::euclid::greatest_common_divisor;
use super::f4::{Arrival, F4, Series};
use super::goal::Goal;
use super::grading::{Degrees, are_homogeneous, homogenised};
use super::polynomials::Polynomials;
use super::quotient::Quotient;
use super::race::{Outcome, Race};
use super::recording::{Learnt, RecordedRuns};
use crate::base::bounds::MAX_VARIABLES;
use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Held};
use crate::solver::macaulay::{Order, OrderBlock};

/// The work that a direct run gets first: enough for inputs that are nearly a basis.
const HEAD_START: u64 = crate::base::threshold(1 << 15) as u64;
const HEAD_START_PER_TERM: u64 = 128;
/// The multiple of a direct run's work that the longer way gets: under an order that eliminates all variables
/// but one, where a direct run seldom wins after its head start, and under any other.
const ODDS_UNDER_LEX: u64 = 16;
const ODDS: u64 = 3;
/// In a larger quotient, even a sparse change of order by linear algebra takes minutes.
const MAX_DIMENSION: usize = 1 << 17;
/// The most memory for dense linear algebra on a quotient that is not in shape position.
const MAX_FGLM_BYTES: usize = 1 << 31;

/// The reduced basis in the order of the inputs, which come from a `Collector`.
pub(super) fn reduced_basis<'a>(
    inputs: Polynomials,
    goal: Goal<'a>,
    call: &'a Call<'a>,
) -> Result<Polynomials> {
    learn(inputs, goal, None, call)
}

/// As [`reduced_basis`], and records its runs of F4.
pub(super) fn learn<'a>(
    inputs: Polynomials,
    goal: Goal<'a>,
    runs: Option<&'a RecordedRuns>,
    call: &'a Call<'a>,
) -> Result<Polynomials> {
    let meter = call.meter;
    let divisor = meter.scope(|| greatest_common_divisor(&inputs, call))?;
    let learnt = runs.filter(|_| divisor.is_none()).map(|runs| &runs.first);
    let inputs = divisor.inspect(|_| meter.refund(inputs.heap_bytes())).unwrap_or(inputs);
    if let Some(weights) = inputs.order().grading(meter)? {
        return Race::alone(call)
            .settle(|race| by_degree(inputs, &weights, goal, learnt, race, call));
    }
    let order = meter.adopt(inputs.order().try_clone(meter)?);
    let grading = meter.adopt(Degrees::for_inputs(&inputs, meter)?);
    let graded_inputs = Polynomials::joined(&[&inputs], &grading.order, call.prime, meter)?;
    let is_homogeneous = are_homogeneous(&inputs, &grading.weights, meter)?;
    start_race(inputs, &grading.weights, is_homogeneous, goal, learnt, call)?.settle(|race| {
        let graded_goal = Goal { needs_tails: !is_homogeneous, ..Goal::WHOLE };
        let basis = meter.adopt(by_degree(
            graded_inputs,
            &grading.weights,
            graded_goal,
            learnt,
            race,
            call,
        )?);
        if is_homogeneous {
            let series = Series::of(basis.leading_monomials(meter)?, &grading.weights, meter)?;
            return Ok(race.finish_directly(series)?);
        }
        converted(&basis, Some(&grading.weights), &order, goal, runs, race, call)
    })
}

/// The reduced basis for another order, from a reduced basis.
pub(super) fn in_order<'a>(
    basis: &Polynomials,
    order: &Order,
    goal: Goal<'a>,
    call: &'a Call<'a>,
) -> Result<Polynomials> {
    let meter = call.meter;
    let inputs = Polynomials::joined(&[basis], order, call.prime, meter)?;
    let weights = meter.adopt(basis.order().grading(meter)?);
    if weights.is_none() && !meter.adopt(Reducers::new(basis, meter)?).is_finite {
        return reduced_basis(inputs, goal, call);
    }
    let ones = meter.scratch(order.nvars, 1)?;
    let degrees = weights.as_deref().unwrap_or(&ones);
    let is_homogeneous = are_homogeneous(basis, degrees, meter)?;
    let mut race = start_race(inputs, degrees, is_homogeneous, goal, None, call)?;
    if is_homogeneous {
        return race.finish_directly(Series::of(basis.leading_monomials(meter)?, degrees, meter)?);
    }
    race.settle(|race| converted(basis, weights.as_deref(), order, goal, None, race, call))
}

fn start_race<'a>(
    inputs: Polynomials,
    weights: &[i64],
    is_homogeneous: bool,
    goal: Goal<'a>,
    learnt: Learnt<'a>,
    call: &'a Call<'a>,
) -> Result<Race<'a>> {
    let head_start = HEAD_START + HEAD_START_PER_TERM * inputs.term_count() as u64;
    let arrival = if is_homogeneous { Arrival::ByDegree } else { Arrival::OneByOne };
    // Homogeneous polynomials and binomials cannot blow up, and triangular systems seldom do.
    let are_binomials = inputs.coefficients.iter().all(|terms| terms.len() <= 2);
    let odds = if is_homogeneous || are_binomials || is_triangular(&inputs, call)? {
        1
    } else if inputs.order().last_block_size(call.meter)? == 1 {
        ODDS_UNDER_LEX
    } else {
        ODDS
    };
    let mut direct = F4::new(inputs, weights, arrival, goal, call)?;
    direct.record(learnt);
    Ok(Race::new(direct, head_start, odds, call))
}

/// Whether each variable before the last block is in one leading monomial at most, and alone there. A direct run
/// then has pairs only within the last block.
fn is_triangular(inputs: &Polynomials, call: &Call<'_>) -> Result<bool> {
    let (meter, order) = (call.meter, inputs.order());
    let (rising, leading) = (
        meter.adopt(order.rising_variables(meter)?),
        meter.adopt(inputs.leading_monomials(meter)?),
    );
    meter.work.spend(leading.len() * order.nvars)?;
    Ok(rising[order.last_block_size(meter)?..].iter().all(|&variable| {
        let mut having = leading.rows().filter(|row| row[variable as usize] > 0);
        having.next().is_none_or(|row| row.iter().filter(|&&e| e > 0).count() == 1)
            && having.next().is_none()
    }))
}

/// F4 under an order that compares these weights first. An input of very high degree, such as a field equation,
/// is replaced by its normal form if the others leave a finite quotient.
fn by_degree<'a>(
    mut inputs: Polynomials,
    weights: &[i64],
    goal: Goal<'a>,
    mut learnt: Learnt<'a>,
    race: &mut Race<'a>,
    call: &'a Call<'a>,
) -> Outcome<Polynomials> {
    let meter = call.meter;
    loop {
        let are_monomials = inputs.coefficients.iter().all(|terms| terms.len() <= 1);
        let mut run = F4::new(
            inputs,
            weights,
            if are_monomials { Arrival::AsBasis } else { Arrival::ByDegree },
            goal,
            call,
        )?;
        run.record(learnt.take());
        run.stops_at_gap = !are_monomials && goal.eliminated.is_empty();
        let basis = race.run(&mut run)?;
        let Some(rest) = run.rest()? else { return Ok(basis) };
        drop(run);
        let (basis, rest) = (meter.adopt(basis), meter.adopt(rest));
        let reducers = meter.adopt(Reducers::new(&basis, meter)?);
        let remainders = race.attempt(0, || {
            Division { basis: &basis, reducers: &reducers, call }.normal_forms(&rest)
        })?;
        inputs = Polynomials::joined(&[&basis, &remainders], basis.order(), call.prime, meter)?;
    }
}

/// The change of order of a reduced basis. `weights` are those that its own order compares first.
fn converted<'a>(
    basis: &Polynomials,
    weights: Option<&[i64]>,
    order: &Order,
    goal: Goal<'a>,
    runs: Option<&'a RecordedRuns>,
    race: &mut Race<'a>,
    call: &'a Call<'a>,
) -> Outcome<Polynomials> {
    let meter = call.meter;
    // While most variables are compared by degree, the new basis has low degrees too, and F4 finds it sooner.
    if weights.is_none() || 3 * order.last_block_size(meter)? < 2 * order.nvars {
        if let Some(converted) = by_linear_algebra(basis, order, goal, race, call)? {
            return Ok(converted);
        }
    }
    let weights = weights.filter(|_| order.nvars < MAX_VARIABLES).ok_or(Error::MemoryLimit)?;
    // Homogenising a basis by degree adds no solutions at infinity, and keeps its Hilbert numerator.
    let mut wider_weights = meter.scratch(order.nvars + 1, 1)?;
    wider_weights[..order.nvars].copy_from_slice(weights);
    let wider =
        meter.adopt(order.after(order.nvars + 1, &[OrderBlock::Weights(&wider_weights)], meter)?);
    let inputs = homogenised(basis, (weights, 1), &wider, call.prime, meter)?;
    let mut run = F4::new(inputs, &wider_weights, Arrival::ByDegree, goal, call)?;
    run.series = Series::of(basis.leading_monomials(meter)?, &wider_weights, meter)?;
    run.record(runs.map(|runs| &runs.homogeneous));
    let homogeneous = meter.adopt(race.run(&mut run)?);
    drop(run);
    let inputs = Polynomials::joined(&[&homogeneous], order, call.prime, meter)?;
    drop(homogeneous);
    let mut run = F4::new(inputs, weights, Arrival::AsBasis, goal, call)?;
    run.record(runs.map(|runs| &runs.last));
    race.run(&mut run)
}

/// The change of order in a finite quotient, unless that is too large.
fn by_linear_algebra<'a>(
    basis: &Polynomials,
    order: &Order,
    goal: Goal<'a>,
    race: &mut Race<'a>,
    call: &'a Call<'a>,
) -> Outcome<Option<Polynomials>> {
    let meter = call.meter;
    let reducers = meter.adopt(Reducers::new(basis, meter)?);
    let quotient = race.attempt(0, || {
        Quotient::new(Division { basis, reducers: &reducers, call }, MAX_DIMENSION)
    })?;
    let Some(quotient) = &*quotient else { return Ok(None) };
    let release = |mut held: Held<'_, Option<Polynomials>>| held.take();
    if let Some(variables) =
        quotient.shape_variables(order, goal)?.filter(|_| quotient.dimension() > 0)
    {
        let multiplication = race
            .attempt(0, || quotient.products_with(variables[0] as usize, quotient.dimension()))?;
        let in_shape = race.attempt(quotient.work_of_shape(&multiplication), || {
            quotient.in_shape(order, &variables, &multiplication)
        })?;
        if in_shape.is_some() {
            return Ok(release(in_shape));
        }
    }
    if quotient.bytes_of_fglm() > MAX_FGLM_BYTES.min(meter.left()) {
        return Ok(None);
    }
    race.attempt(quotient.work_of_fglm(), || quotient.in_any_order(order, goal).map(Some))
        .map(release)
}
