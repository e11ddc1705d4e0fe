//! Macaulay matrices, against their definition on sorted lists.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use mdd::{
    CriticalPair, CriticalPairs, DivisorIndex, Error, MAX_EXPONENT, MacaulayBuilder,
    MacaulayMatrix, NO_ROW, OrderBlock, ReducerRule, Watcher,
};

use crate::support::allocator::with_grants;
use crate::support::*;

const DEGREVLEX: &[OrderBlock<'_>] = &[OrderBlock::DegRevLex(&[])];

fn key(order: &[OrderBlock<'_>], m: &[i32]) -> Reverse<Vec<i64>> {
    let exps = |listed: &[u32]| match listed {
        [] => Vec::from_iter(m.iter().map(|&e| i64::from(e))),
        _ => Vec::from_iter(listed.iter().map(|&v| i64::from(m[v as usize]))),
    };
    let parts = order.iter().chain(&[OrderBlock::Lex(&[])]).flat_map(|block| match *block {
        OrderBlock::Lex(listed) => exps(listed),
        OrderBlock::DegLex(listed) => [vec![exps(listed).iter().sum()], exps(listed)].concat(),
        OrderBlock::DegRevLex(listed) => {
            [vec![exps(listed).iter().sum()], exps(listed).iter().rev().map(|e| -e).collect()]
                .concat()
        }
        OrderBlock::Weights(listed) => vec![exps(&[]).iter().zip(listed).map(|(e, w)| e * w).sum()],
    });
    Reverse(parts.collect())
}

fn combined(a: &[i32], b: &[i32], op: fn(i32, i32) -> i32) -> Monomial {
    a.iter().zip(b).map(|(&x, &y)| op(x, y)).collect()
}

fn column(matrix: &MacaulayMatrix, column: u32) -> Monomial {
    let mut exps = vec![-1; matrix.nvars()];
    matrix.column(column, &mut exps).unwrap();
    exps
}

/// Each row's element and multiplier.
fn rows_of(matrix: &MacaulayMatrix) -> Vec<(u32, Monomial)> {
    let multiplier = |row| {
        let mut exps = vec![-1; matrix.nvars()];
        matrix.multiplier(row, &mut exps).map(|()| exps).unwrap()
    };
    matrix.rows().iter().enumerate().map(|(at, row)| (row.element, multiplier(at))).collect()
}

/// Checks all that follows from the first rows.
fn check(
    matrix: &MacaulayMatrix,
    order: &[OrderBlock<'_>],
    elements: &[Vec<Monomial>],
    [first, pivot_count]: [usize; 2],
    reducer: &dyn Fn(&[i32]) -> Option<u32>,
) {
    let columns = Vec::from_iter((0..matrix.column_count() as u32).map(|at| column(matrix, at)));
    assert!(columns.is_sorted_by(|a, b| key(order, a) < key(order, b)));
    let (rows, mut pivots) = (rows_of(matrix), BTreeMap::new());
    for (at, (element, multiplier)) in rows.iter().enumerate() {
        let products =
            elements[*element as usize].iter().map(|m| combined(m, multiplier, |a, b| a + b));
        assert!(products.eq(matrix.row(at).iter().map(|&c| columns[c as usize].clone())));
        let lead = matrix.row(at)[0];
        if at < pivot_count {
            pivots.entry(lead).or_insert(at as u32);
        } else if at >= first {
            assert_eq!(
                (pivots.insert(lead, at as u32), reducer(&columns[lead as usize])),
                (None, Some(*element))
            );
        }
    }
    assert_eq!(BTreeSet::from_iter(matrix.entries()).len(), columns.len());
    for (at, m) in (0..).zip(&columns) {
        assert_eq!(matrix.pivots()[at as usize], pivots.get(&at).copied().unwrap_or(NO_ROW));
        assert!(pivots.contains_key(&at) || reducer(m).is_none());
    }
}

/// Fails at each allocation in turn, which must leave no trace.
fn persisting<T>(mut call: impl FnMut() -> mdd::Result<T>) -> T {
    let mut attempts = (0..).map(|tries| with_grants(tries * (1 + tries / 3), &mut call));
    attempts.find(|outcome| !matches!(outcome, Err(Error::OutOfMemory))).unwrap().unwrap()
}

fn run_script(seed: u64, order: &[OrderBlock<'_>], nvars: usize, scale: i32) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut builder = MacaulayBuilder::new(nvars, order).unwrap();
    let (mut pairs, mut index) =
        (CriticalPairs::new(nvars).unwrap(), DivisorIndex::new(nvars, 1).unwrap());
    let variables = Vec::from_iter((0..5).map(|_| rng.usize(..nvars)));
    let draw = |rng: &mut fastrand::Rng, degree: usize| {
        let mut m = vec![0; nvars];
        (0..degree).for_each(|_| m[variables[rng.usize(..5)]] += scale);
        m
    };
    let (mut elements, mut earlier) = (Vec::<Vec<Monomial>>::new(), Vec::<MacaulayMatrix>::new());
    for round in 0..5 {
        let source = earlier.iter().rev().nth(rng.usize(..3)).filter(|m| m.column_count() > 0);
        let terms = if let Some(matrix) = source {
            let count = matrix.column_count() as u32;
            let columns =
                Vec::from_iter(BTreeSet::from_iter((0..40).map(|_| rng.u32(count / 2..count))));
            assert_eq!(persisting(|| builder.add_row(matrix, &columns)), round);
            Vec::from_iter(columns.iter().map(|&at| column(matrix, at)))
        } else {
            let degree = rng.usize(2..6);
            let mut terms = Vec::from_iter((0..rng.usize(1..70)).map(|_| draw(&mut rng, degree)));
            terms.sort_by_cached_key(|m| key(order, m));
            terms.dedup();
            let flat = terms.concat();
            assert_eq!(persisting(|| builder.add(&flat, terms.len())), round);
            terms
        };
        pairs.add(&terms[0]).unwrap();
        pairs.set_cost(round, rng.i64(0..2)).unwrap();
        index.insert(&terms[0], &[rng.i32(..)], round.into()).unwrap();
        elements.push(terms);

        let taken = Vec::from_iter(std::iter::from_fn(|| pairs.take_one(i64::MAX)));
        let matrix = persisting(|| builder.build_for_pairs(&pairs, &taken));
        let sides = BTreeSet::from_iter(taken.iter().flat_map(
            |&CriticalPair { first, second, .. }| {
                let lead = |element: u32| &elements[element as usize][0];
                let lcm = combined(lead(first), lead(second), i32::max);
                [first, second].map(|side| (side, combined(&lcm, lead(side), |a, b| a - b)))
            },
        ));
        assert_eq!(BTreeSet::from_iter(rows_of(&matrix).into_iter().take(sides.len())), sides);
        check(&matrix, order, &elements, [sides.len(); 2], &|m| pairs.reducer(m).unwrap());
        earlier.push(matrix);

        let first = Vec::from_iter(
            (0..rng.usize(..12)).map(|at| (rng.u32(..=round), draw(&mut rng, at % 2))),
        );
        let (numbers, multipliers): (Vec<_>, Vec<_>) = first.iter().cloned().unzip();
        let (flat, pivot_count) = (multipliers.concat(), rng.usize(..=first.len()));
        if round % 2 == 1 {
            builder.recycle(earlier.remove(0));
        }
        if round == 2 {
            builder = builder.try_clone().unwrap();
        }
        let matrix = persisting(|| {
            builder.build(&numbers, &flat, pivot_count, ReducerRule::Index(&index, 0))
        });
        assert_eq!(rows_of(&matrix)[..first.len()], first);
        check(&matrix, order, &elements, [first.len(), pivot_count], &|m| {
            index.best(m).unwrap().map(|id| id as u32)
        });
        earlier.push(matrix);
    }
}

#[test]
fn matrices_follow_their_definition_in_every_order() {
    for seed in 0..140 {
        let (nvars, scale) = ([3, 4, 9, 20, 70][seed / 7 % 5], [1, 3, 1000, 1 << 22][seed / 35]);
        let weights = Vec::from_iter((0..nvars as i64).map(|v| v * 37 % 11));
        let signed = Vec::from_iter((0..nvars as i64).map(|v| (v % 3 - 1) << 20));
        let ones = vec![1; nvars];
        let order: &[OrderBlock<'_>] = match seed % 7 {
            0 => DEGREVLEX,
            1 => &[],
            2 => &[OrderBlock::DegLex(&[])],
            3 => &[OrderBlock::Weights(&weights), OrderBlock::DegRevLex(&[])],
            4 => &[OrderBlock::DegRevLex(&[2, 0]), OrderBlock::DegLex(&[1, 0])],
            5 => &[
                OrderBlock::Weights(&ones),
                OrderBlock::Weights(&signed),
                OrderBlock::Weights(&weights),
            ],
            _ => &[OrderBlock::Lex(&[2]), OrderBlock::DegRevLex(&[])],
        };
        run_script(seed as u64, order, nvars, scale);
    }
}

/// The rows of x - y bring every monomial of the first row's degree.
fn chain(builder: &mut MacaulayBuilder, multiplier: [i32; 2]) -> mdd::Result<MacaulayMatrix> {
    let mut pairs = CriticalPairs::new(2).unwrap();
    pairs.add(&[1, 0]).unwrap();
    builder.build(&[0], &multiplier, 1, ReducerRule::Pairs(&pairs))
}

fn chain_builder() -> MacaulayBuilder {
    let mut builder = MacaulayBuilder::new(2, DEGREVLEX).unwrap();
    builder.add(&[1, 0, 0, 1], 2).unwrap();
    builder
}

#[test]
fn exponents_reach_the_limit_and_never_wrap() {
    let mut builder = chain_builder();
    assert_eq!(chain(&mut builder, [3, MAX_EXPONENT - 3]).err(), Some(Error::ExponentTooLarge));
    let matrix = chain(&mut builder, [3, MAX_EXPONENT - 4]).unwrap();
    assert_eq!((matrix.column_count(), column(&matrix, 4)), (5, vec![0, MAX_EXPONENT]));
}

#[test]
fn a_build_is_limited_and_can_be_cancelled() {
    let mut builder = chain_builder();
    builder.set_memory_limit(100_000);
    assert_eq!(chain(&mut builder, [1 << 30, 0]).err(), Some(Error::MemoryLimit));
    builder.set_memory_limit(usize::MAX);
    builder.watch(Some(Watcher::new(|_| ControlFlow::Break(()))));
    assert_eq!(chain(&mut builder, [1 << 30, 0]).err(), Some(Error::Cancelled));
    builder.watch(None);
    assert_eq!(chain(&mut builder, [99, 0]).unwrap().rows().len(), 100);
}

#[test]
fn bad_input_changes_nothing() {
    fn cause<T>(outcome: mdd::Result<T>) -> String {
        outcome.err().unwrap().to_string()
    }
    for (block, words) in [
        (OrderBlock::Weights(&[1, -1]), "below 1"),
        (OrderBlock::Weights(&[1 << 30, 1]), "more than 2^30"),
        (OrderBlock::Weights(&[1]), "expected 2"),
        (OrderBlock::Lex(&[1, 1]), "distinct"),
        (OrderBlock::DegLex(&[2]), "below their number"),
    ] {
        assert!(cause(MacaulayBuilder::new(2, &[block])).contains(words), "{words}");
    }
    let mut builder = chain_builder();
    let matrix = chain(&mut builder, [1, 0]).unwrap();
    assert!(cause(builder.add(&[0, 1, 1, 0], 2)).contains("descend"));
    assert!(cause(builder.add::<i32>(&[], 0)).contains("needs a monomial"));
    assert_eq!(builder.add(&[1, -1], 1), Err(Error::NegativeExponent));
    assert!(
        [&[1, 1][..], &[3]]
            .iter()
            .all(|row| cause(builder.add_row(&matrix, row)).contains("must rise"))
    );
    let mut other = CriticalPairs::new(2).unwrap();
    other.add(&[0, 1]).unwrap();
    assert!(
        cause(builder.build(&[0], &[0, 0], 1, ReducerRule::Pairs(&other)))
            .contains("another leading")
    );
    assert!(
        cause(builder.build(&[1], &[0, 0], 1, ReducerRule::Pairs(&other))).contains("no element")
    );
    assert!(matrix.column(3, &mut [0, 0]).is_err() && matrix.multiplier(2, &mut [0, 0]).is_err());
    assert_eq!(builder.add_row(&matrix, &[1, 2]), Ok(1));
    assert_eq!(MacaulayBuilder::new(0, DEGREVLEX).unwrap().add::<i32>(&[], 1), Ok(0));
}
