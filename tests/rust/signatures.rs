//! Signature runs, driven by a small solver over GF(65521).

use std::ops::ControlFlow;

use mdd::ModuleOrder::{DegreePositionOverTerm, PositionOverTerm};
use mdd::{
    Error, MacaulayMatrix, ModuleOrder, Result, RewriteOrder, Selection, SignatureRun, Watcher,
};

use crate::support::allocator::starve;
use crate::support::data::{rows, shipped};
use crate::support::*;

const PRIME: u64 = 65521;

type Terms = Vec<(Monomial, u64)>;

fn descending(mut terms: Terms) -> Terms {
    terms.sort_by_key(|(m, _)| (-m.iter().sum::<i32>(), Vec::from_iter(m.iter().rev().copied())));
    terms.dedup_by(|a, b| a.0 == b.0);
    terms
}

fn cyclic(n: usize) -> Vec<Terms> {
    let term = |length, start| (0..n).map(|v| i32::from((v + n - start) % n < length)).collect();
    let sum = |length| descending((0..n).map(|start| (term(length, start), 1)).collect());
    (1..n).map(sum).chain([vec![(vec![1; n], 1), (vec![0; n], PRIME - 1)]]).collect()
}

fn homogenised(system: &[Terms]) -> Vec<Terms> {
    let one = |f: &Terms| {
        let lack = |m: &Monomial| f[0].0.iter().sum::<i32>() - m.iter().sum::<i32>();
        f.iter().map(|(m, c)| ([&m[..], &[lack(m)]].concat(), *c)).collect()
    };
    system.iter().map(one).collect()
}

fn started(system: &[Terms], order: ModuleOrder) -> SignatureRun {
    let mut run = SignatureRun::new(system[0][0].0.len(), order).unwrap();
    for f in system {
        run.add_input(&Vec::from_iter(f.iter().flat_map(|term| term.0.clone())), f.len()).unwrap();
    }
    run
}

/// Each row reduced by those before it, without division.
fn reduced(matrix: &MacaulayMatrix, coefficients: &[Vec<u64>]) -> Vec<Vec<(u32, u64)>> {
    let (mut done, mut pivots) = (Vec::<Vec<(u32, u64)>>::new(), vec![None; matrix.column_count()]);
    for (number, row) in matrix.rows().iter().enumerate() {
        let row_values = coefficients[row.element as usize].iter().copied();
        let mut terms = Vec::from_iter(matrix.row(number).iter().copied().zip(row_values));
        if pivots[terms[0].0 as usize].is_some() {
            let mut dense = vec![0; pivots.len()];
            terms.iter().for_each(|&(column, c)| dense[column as usize] = c);
            for column in 0..dense.len() {
                let Some(pivot) = pivots[column].filter(|_| dense[column] != 0) else { continue };
                let (pivot, factor): (&Vec<_>, _) = (&done[pivot as usize], PRIME - dense[column]);
                dense.iter_mut().for_each(|value| *value = *value * pivot[0].1 % PRIME);
                for &(at, c) in pivot {
                    dense[at as usize] = (dense[at as usize] + factor * c) % PRIME;
                }
            }
            terms = (0..).zip(dense).filter(|term| term.1 != 0).collect();
        }
        terms.first().inspect(|term| pivots[term.0 as usize] = Some(number as u32));
        done.push(terms);
    }
    done
}

type Caller<'a> = &'a dyn Fn(&mut SignatureRun, &mut dyn FnMut(&mut SignatureRun) -> Result<()>);

const DIRECTLY: Caller<'static> = &|run, call| call(run).unwrap();

/// Runs to the end, and makes each call that changes the run through `caller`.
fn solved(system: &[Terms], order: ModuleOrder, caller: Caller<'_>) -> SignatureRun {
    finished(started(system, order), system, caller)
}

fn finished(mut run: SignatureRun, system: &[Terms], caller: Caller<'_>) -> SignatureRun {
    let mut next = None;
    let mut coefficients: Vec<Vec<u64>> =
        system.iter().map(|f| f.iter().map(|term| term.1).collect()).collect();
    loop {
        caller(&mut run, &mut |run| run.next_matrix(i64::MAX).map(|found| next = found));
        let Some(matrix) = next.take() else { return run };
        for (row, terms) in reduced(&matrix, &coefficients).into_iter().enumerate() {
            let (columns, values): (Vec<u32>, Vec<u64>) = terms.into_iter().unzip();
            let is_input = (matrix.rows()[row].element as usize) < system.len();
            if is_input || columns.first() != matrix.row(row).first() {
                caller(&mut run, &mut |run| run.add_row(&matrix, row, &columns).map(drop));
                coefficients.extend(Some(values).filter(|list| !list.is_empty()));
            }
        }
        run.recycle(matrix);
    }
}

/// The index, the signature and the monomials of each element that stays.
fn basis(run: &SignatureRun) -> Vec<(u32, Monomial, Vec<i32>)> {
    let described = |number: u32| {
        let element = run.element(number).unwrap();
        let mut exps = vec![-1; element.len * run.nvars()];
        run.monomials(number, &mut exps).unwrap();
        let signature = run.signature(number).unwrap().to_vec();
        (!element.is_redundant).then_some((element.index, signature, exps))
    };
    (run.input_count() as u32..run.element_count() as u32).filter_map(described).collect()
}

fn leading(run: &SignatureRun, nvars: usize) -> Vec<Monomial> {
    sorted(basis(run).into_iter().map(|element| element.2[..nvars].to_vec()))
}

#[test]
fn both_orders_give_the_known_leading_ideal() {
    let expected = sorted(rows(&shipped("ideals/cyclic5.4ti2")).1);
    assert_eq!(leading(&solved(&cyclic(5), PositionOverTerm, DIRECTLY), 5), expected);
    let by_degree = solved(&homogenised(&cyclic(5)), DegreePositionOverTerm, DIRECTLY);
    assert_eq!(minimal(&leading(&by_degree, 5)), expected);
}

#[test]
fn the_leading_ideal_depends_on_no_order() {
    let (mut rng, mut syzygies) = (fastrand::Rng::with_seed(29), 0);
    for _ in 0..150 {
        let nvars = rng.usize(1..5);
        let mut polynomial = || {
            let monomials = random_monomials(rng.u64(..), rng.usize(1..4), nvars, 2);
            descending(monomials.into_iter().map(|m| (m, rng.u64(1..PRIME))).collect())
        };
        let mut system = homogenised(&[(); 4].map(|()| polynomial()));
        let first = solved(&system, PositionOverTerm, DIRECTLY);
        system.reverse();
        for order in [PositionOverTerm, DegreePositionOverTerm] {
            let other = solved(&system, order, DIRECTLY);
            assert_eq!(minimal(&leading(&other, nvars + 1)), leading(&first, nvars + 1));
            syzygies += other.syzygy_count();
        }
    }
    assert!(syzygies > 100);
}

/// Two or three polynomials of a few terms, in up to four variables.
fn random_system(rng: &mut fastrand::Rng) -> Vec<Terms> {
    let nvars = rng.usize(2..5);
    let mut polynomial = || {
        let monomials = random_monomials(rng.u64(..), rng.usize(2..5), nvars, 2);
        descending(monomials.into_iter().map(|m| (m, rng.u64(1..PRIME))).collect())
    };
    Vec::from_iter((1..nvars.max(3)).map(|_| polynomial()))
}

#[test]
fn every_rewrite_order_and_selection_gives_the_leading_ideal() {
    use {RewriteOrder::*, Selection::*};
    let (mut rng, mut sizes) = (fastrand::Rng::with_seed(36), std::collections::BTreeMap::new());
    for _ in 0..300 {
        let affine = random_system(&mut rng);
        for (order, system) in
            [(DegreePositionOverTerm, homogenised(&affine)), (PositionOverTerm, affine)]
        {
            let nvars = system[0][0].0.len();
            let expected = minimal(&leading(&solved(&system, order, DIRECTLY), nvars));
            for rewrite_order in [Ratio, Add, Tree] {
                for selection in [Degree, Index, Signatures(1), Signatures(3)] {
                    let mut run = started(&system, order);
                    run.set_rewrite_order(rewrite_order).and(run.set_selection(selection)).unwrap();
                    let run = finished(run, &system, DIRECTLY);
                    assert_eq!(
                        minimal(&leading(&run, nvars)),
                        expected,
                        "{rewrite_order:?}, {selection:?}"
                    );
                    *sizes.entry(format!("{rewrite_order:?}")).or_insert(0) += run.element_count();
                }
            }
        }
    }
    assert!(sizes["Ratio"] < sizes["Add"], "the orders make no difference: {sizes:?}");
}

#[test]
fn a_key_that_restates_the_ratio_gives_the_same_basis() {
    let with_keys: Caller<'_> = &|run, call| {
        for element in 0..run.element_count() as u32 {
            let mut exps = vec![0; run.element(element).unwrap().len * 5];
            run.monomials(element, &mut exps).unwrap();
            let ratio = Vec::from_iter(
                exps.iter().zip(run.signature(element).unwrap()).map(|(l, s)| l - s),
            );
            let key = Vec::from_iter(
                [ratio.iter().sum()].into_iter().chain(ratio.iter().rev().map(|e| -e)),
            );
            let outcome = run.set_key(element, &key);
            assert!(outcome.is_ok() || says(outcome, "each once"));
        }
        call(run).unwrap();
    };
    let mut run = started(&cyclic(5), PositionOverTerm);
    assert!(says(run.set_key(0, &[1]), "takes no keys"));
    run.set_rewrite_order(RewriteOrder::Key).unwrap();
    assert!(says(run.next_matrix(9), "needs its key"));
    let mut copy = run.try_clone().unwrap();
    let expected = basis(&solved(&cyclic(5), PositionOverTerm, DIRECTLY));
    assert_eq!(basis(&finished(run, &cyclic(5), with_keys)), expected);

    (0..5).for_each(|input| copy.set_key(input, &[0]).unwrap());
    let matrix = copy.next_matrix(9).unwrap().unwrap();
    copy.add_row(&matrix, 0, matrix.row(0)).unwrap();
    assert!(copy.set_key(5, &[]).is_err());
    copy.set_key(5, &[1]).expect("an input's first reduction may have any key");
    assert!(says(copy.set_rewrite_order(RewriteOrder::Add), "before the first matrix"));
    assert!(says(copy.set_selection(Selection::Signatures(0)), "at least one"));
}

#[test]
fn a_failed_call_can_be_repeated_and_a_copy_goes_on() {
    let system = homogenised(&cyclic(4));
    let starved: Caller<'_> = &|run, call| starve(|| call(run));
    let copied: Caller<'_> = &|run, call| {
        *run = starve(|| run.try_clone());
        call(run).unwrap();
    };
    for order in [PositionOverTerm, DegreePositionOverTerm] {
        let expected = basis(&solved(&system, order, DIRECTLY));
        assert!(
            [starved, copied].iter().all(|run| basis(&solved(&system, order, run)) == expected)
        );
    }
}

#[test]
fn reports_that_no_arithmetic_gives_do_no_harm() {
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(30), 0);
    for order in [PositionOverTerm, DegreePositionOverTerm].repeat(100) {
        let mut run = started(&homogenised(&cyclic(rng.usize(2..5))), order);
        for _ in 0..8 {
            let Some(matrix) = run.next_matrix(i64::MAX).unwrap() else { break };
            for _ in 0..4 {
                let columns = (0..=matrix.column_count() as u32).filter(|_| rng.u8(..4) == 0);
                let (columns, before) = (Vec::from_iter(columns), run.element_count());
                match run.add_row(&matrix, rng.usize(..=matrix.rows().len()), &columns) {
                    Ok(added) => accepted += usize::from(added == Some(before as u32)),
                    Err(Error::InvalidArgument(_)) => assert_eq!(run.element_count(), before),
                    Err(other) => panic!("{other}"),
                }
            }
            for row in 0..matrix.rows().len() {
                // Only the rows of inputs that are still unreported are taken unchanged.
                let _ = run.add_row(&matrix, row, matrix.row(row));
            }
        }
    }
    assert!(accepted > 200);
}

#[test]
fn a_matrix_is_limited_and_can_be_cancelled() {
    // The second input takes a reducer for each power of x.
    let system = [vec![(vec![1, 0], 1), (vec![0, 1], 1)], vec![(vec![1 << 28, 0], 1)]];
    let mut run = started(&system, PositionOverTerm);
    assert!(run.next_matrix(0).unwrap().is_none());
    let matrix = run.next_matrix(1).unwrap().unwrap();
    run.add_row(&matrix, 0, &[0, 1]).unwrap();
    run.set_memory_limit(100_000);
    assert_eq!(run.next_matrix(i64::MAX).err(), Some(Error::MemoryLimit));
    run.set_memory_limit(usize::MAX);
    run.watch(Some(Watcher::new(|_| ControlFlow::Break(()))));
    assert_eq!(run.next_matrix(i64::MAX).err(), Some(Error::Cancelled));
}

#[test]
fn misuse_is_named() {
    let mut run = SignatureRun::new(2, DegreePositionOverTerm).unwrap();
    assert!(says(run.add_input(&[1, 1, 1, 0], 2), "homogeneous"));
    assert!(says(run.add_input(&[0, 1, 1, 0], 2), "descend"));
    assert!(says(run.add_input(&[1 << 29, 1], 1), "2^29"));
    assert!(says(run.add_input::<i32>(&[], 0), "needs a monomial"));
    assert_eq!(run.add_input(&[1, 0, 0, 1], 2), Ok(0));
    let matrix = run.next_matrix(1).unwrap().unwrap();
    assert!(says(run.add_input(&[1, 0], 1), "before the first matrix"));
    assert!(says(run.element(1), "no element") && run.monomials(0, &mut [0; 3]).is_err());
    assert!(says(run.next_matrix(1), "input must be reported"));
    assert_eq!(run.add_row(&matrix, 0, &[0, 1]), Ok(Some(1)));
    assert!(says(run.add_row(&matrix, 0, &[1]), "reported already"));
    run.set_memory_limit(0);
    assert_eq!(run.next_matrix(1).err(), Some(Error::MemoryLimit));
    assert_eq!(run.signature_of_row(&matrix, 0, &mut [0; 2]), Ok(0));
    run.set_memory_limit(usize::MAX);
    assert!(run.next_matrix(1).unwrap().is_none());
    assert!(says(run.add_row(&matrix, 0, &[0]), "latest"));
}
