//! Ideals too large for brute force: the routes against each other, and stopped at random points.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use mdd::{Error, Form, Ideal, Monomials, Result, Route, Watcher};

use crate::support::allocator::{held_bytes, peak_bytes, with_grants};
use crate::support::*;

/// A call, with a digest of its result that allocates nothing and ignores the order of a list.
type Call = fn(&Ideal) -> Result<u64>;

const CALLS: [Call; 27] = [
    |ideal| Ok(value_at_3(&ideal.hilbert_numerator()?)),
    |ideal| Ok(value_at_3(&ideal.hilbert_polynomial()?.numerator)),
    |ideal| {
        Ok(value_at_3(
            &ideal.graded_hilbert_numerator(&DEGREES.as_flattened()[..2 * ideal.nvars()], 2)?,
        ))
    },
    |ideal| Ok(value_at_3(&ideal.multigraded_hilbert_numerator()?)),
    |ideal| Ok(small(&ideal.hilbert_function(9)?) as u64),
    |ideal| Ok(small(&ideal.degree()?) as u64),
    |ideal| Ok(ideal.dimension()? as u64),
    |ideal| digest(ideal.irreducible_components()?),
    |ideal| digest(ideal.associated_primes()?),
    |ideal| digest(ideal.minimal_primes()?),
    |ideal| digest(ideal.standard_monomials_of_degree(3, None)?),
    |ideal| ideal.alexander_dual(None)?.fingerprint(),
    |ideal| ideal.power(2)?.fingerprint(),
    |ideal| ideal.radical()?.symbolic_power(2)?.fingerprint(),
    |ideal| Ok(small(&ideal.standard_pairs()?.total()?) as u64),
    |ideal| {
        digest(ideal.graded_standard_monomials(
            &[[1, 0, 1, 1]; 12].as_flattened()[..2 * ideal.nvars()],
            &[3, 1],
        )?)
    },
    |ideal| Ok(value_at_3(&ideal.betti_numbers(0)?)),
    |ideal| Ok(ideal.regularity(2)?.unwrap_or(-1) as u64),
    |ideal| Ok(ideal.depth(0)?.unwrap_or(-1) as u64),
    |ideal| Ok(value_at_3(&ideal.radical()?.reduced_homology(0)?)),
    |ideal| Ok(value_at_3(&ideal.radical()?.f_vector()?)),
    |ideal| digest(ideal.radical()?.facets()?),
    |ideal| Ok(ideal.is_stable()?.into()),
    |ideal| Ok(ideal.is_lex_segment()?.into()),
    |ideal| Ok(ideal.integral_closure_contains(&[2; 24][..ideal.nvars()])?.into()),
    |ideal| ideal.colon(&ideal.radical()?)?.fingerprint(),
    |ideal| ideal.intersection(&ideal.colon_monomial(&[1; 24][..ideal.nvars()])?)?.fingerprint(),
];

const DEGREES: [[i64; 6]; 8] = [[1, 0, -1, 2, 0, 1]; 8];

fn digest(mut list: Monomials) -> Result<u64> {
    let mut sum = 0u64;
    let hash =
        |m: &[i32]| m.iter().fold(1u64, |h, &e| (h ^ h >> 29).wrapping_mul(2 * e as u64 + 77));
    list.read(usize::MAX, |m| sum = sum.wrapping_add(hash(m)))?;
    Ok(sum)
}

/// A graph, a sparse ideal with exponents, and a dense one, by turns.
fn sample(seed: u64, size: usize, route: Route) -> Ideal {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (nvars, factors, top) =
        [(size, 2, 1), (size * 2 / 3, 3, 3), (size / 4 + 1, 12, 40)][seed as usize % 3];
    let generator = |_| {
        let mut exps = vec![0; nvars];
        (0..factors).for_each(|_| exps[rng.usize(..nvars)] = rng.i32(1..=top));
        exps
    };
    let list: Vec<Monomial> = (0..size * 3 / 2).map(generator).collect();
    let mut ideal = ideal_in(FORMS[seed as usize / 3 % 3], nvars, &list);
    ideal.force_route(route);
    ideal
}

/// Cancels at the first report past `work`.
fn cancel_at(work: u64) -> Option<Watcher> {
    Some(Watcher::new(move |progress| match progress.work < work {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    }))
}

#[test]
fn all_routes_agree() {
    for seed in 0..90 {
        let answers = ROUTES.map(|route| {
            let ideal = sample(seed, 15, route);
            CALLS.map(|call| call(&ideal).unwrap())
        });
        assert_eq!(answers, [answers[0]; 4], "seed {seed}");
    }
}

#[test]
fn a_call_that_is_stopped_anywhere_leaves_no_trace() {
    let (mut rng, mut stops) = (fastrand::Rng::with_seed(1), [0; 4]);
    for (seed, route) in (0..9).flat_map(|seed| ROUTES.map(|route| (seed, route))) {
        let mut ideal = sample(seed, 15, route);
        for call in CALLS {
            let expected = call(&ideal);
            for (way, stops) in stops.iter_mut().enumerate() {
                let point = rng.u64(..1 << 24) >> rng.u32(..12);
                let (mut grants, mut error) = (usize::MAX, Error::MemoryLimit);
                match way {
                    0 => error = (ideal.watch(cancel_at(point)), Error::Cancelled).1,
                    1 => error = (ideal.set_work_limit(Some(point)), Error::WorkLimit).1,
                    2 => ideal.set_memory_limit(point as usize >> 4),
                    _ => (grants, error) = (point as usize >> 12, Error::OutOfMemory),
                }
                let held = held_bytes();
                let outcome = with_grants(grants, || call(&ideal));
                assert_eq!(held_bytes(), held);
                assert!(
                    outcome == expected || outcome == Err(error),
                    "{seed} {route:?} {outcome:?}"
                );
                *stops += usize::from(outcome.is_err());
                ideal.watch(None);
                ideal.set_work_limit(None);
                ideal.set_memory_limit(mdd::DEFAULT_MEMORY_LIMIT);
            }
            assert_eq!(call(&ideal), expected);
        }
    }
    assert!(stops.iter().all(|&count| count > 10), "{stops:?}");
}

#[test]
fn every_allocation_of_every_route_may_fail() {
    for (seed, route) in (3..9).flat_map(|seed| ROUTES.map(|route| (seed, route))) {
        let ideal = sample(seed, 6, route);
        for call in CALLS {
            let mut outcomes = (0..).map(|grants| with_grants(grants, || call(&ideal)));
            assert_eq!(
                outcomes.find(|outcome| *outcome != Err(Error::OutOfMemory)),
                Some(call(&ideal))
            );
        }
    }
}

fn hopeless() -> Ideal {
    ideal_in(Some(Form::Index), 24, &random_monomials(5, 300, 24, 10_000))
}

#[test]
fn a_hopeless_call_keeps_to_its_memory_and_its_work() {
    const LIMIT: usize = 2 << 20;
    let mut ideal = hopeless();
    ideal.set_memory_limit(LIMIT);
    ideal.set_work_limit(Some(30_000_000));
    for route in ROUTES {
        ideal.force_route(route);
        for call in CALLS {
            // This allocator holds both blocks while it reallocates.
            let (outcome, peak) = peak_bytes(|| call(&ideal));
            assert!(
                matches!(outcome, Ok(_) | Err(Error::MemoryLimit | Error::WorkLimit))
                    && peak < 2 * LIMIT,
                "{peak}"
            );
        }
        assert!(matches!(ideal.hilbert_numerator(), Err(Error::MemoryLimit | Error::WorkLimit)));
    }
}

#[test]
fn progress_rises_in_short_steps_up_to_the_limit() {
    const LIMIT: u64 = 100_000_000;
    let (mut ideal, last) = (hopeless(), Arc::new(AtomicU64::new(0)));
    let seen = last.clone();
    ideal.set_work_limit(Some(LIMIT));
    ideal.watch(Some(Watcher::new(move |progress| {
        let step = progress.work - seen.swap(progress.work, Relaxed);
        assert!(step < 5_000_000 && progress.work_limit == LIMIT);
        ControlFlow::Continue(())
    })));
    assert_eq!(ideal.irreducible_components().err(), Some(Error::WorkLimit));
    assert!(last.load(Relaxed) > LIMIT - 5_000_000);
}

#[test]
fn a_cancelled_insertion_adds_nothing() {
    for form in FORMS {
        let mut ideal = ideal_in(form, 12, &[[5000; 12]]);
        ideal.watch(cancel_at(0));
        let exps = random_monomials(6, 5000, 12, 10_000).concat();
        assert_eq!(ideal.insert_many(&exps, 5000), Err(Error::Cancelled));
        assert_eq!(generators(&ideal), [[5000; 12]]);
    }
}

#[test]
fn a_cancelled_list_goes_on_where_it_stopped() {
    let list = sample(0, 24, Route::Search).standard_monomials_of_degree(8, None).unwrap();
    let (mut watched, mut read, mut stops) = (list.try_clone().unwrap(), Vec::new(), 0);
    watched.watch(cancel_at(0));
    while watched.read(usize::MAX, |m| read.push(m.to_vec())) == Err(Error::Cancelled) {
        stops += 1;
    }
    assert!(stops > 0 && read.into_iter().eq(list));
}

/// A charge that is never refunded would make a call need a limit far above what it holds.
#[test]
fn every_call_succeeds_under_a_limit_near_its_true_peak() {
    for (seed, route) in (0..6).flat_map(|seed| ROUTES.map(|route| (seed, route))) {
        let mut ideal = sample(seed, 16, route);
        for (number, call) in CALLS.iter().enumerate() {
            ideal.set_memory_limit(mdd::DEFAULT_MEMORY_LIMIT);
            let (expected, peak) = peak_bytes(|| call(&ideal));
            ideal.set_memory_limit(2 * peak + (1 << 14));
            assert_eq!(
                call(&ideal),
                expected,
                "call {number}, seed {seed}, {route:?}, peak {peak}"
            );
        }
    }
}
