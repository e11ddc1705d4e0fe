//! Ideals against a naive list, across changes of form, and what the budget promises.

use mdd::{Error, Form, Ideal};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::allocator::{peak_bytes, with_grants};
use crate::support::*;

#[derive(Clone, Debug)]
enum Operation {
    Insert(Vec<Monomial>),
    Query(Vec<Monomial>),
    Pin(Option<Form>),
    Limit(usize),
    Snapshot,
}

/// Operations, each with the number of allocations that it is granted.
fn scripts() -> impl Strategy<Value = (usize, Vec<(Operation, usize)>)> {
    (select(vec![0, 1, 2, 4, 7, 9, 18]), select(vec![1, 3, 40, 300, i32::MAX])).prop_flat_map(
        |(nvars, top)| {
            let monomial = vec(0..=top, nvars);
            let operation = prop_oneof![
                6 => vec(monomial.clone(), 1).prop_map(Operation::Insert),
                1 => vec(monomial.clone(), 0..4).prop_map(Operation::Insert),
                2 => vec(monomial, 0..80).prop_map(Operation::Query),
                1 => select(FORMS.to_vec()).prop_map(Operation::Pin),
                1 => select(vec![0, 300, 2000, 20_000, 1 << 20]).prop_map(Operation::Limit),
                1 => Just(Operation::Snapshot),
            ];
            let grants = prop_oneof![2 => Just(usize::MAX), 1 => 0..30usize];
            (Just(nvars), vec((operation, grants), 0..40))
        },
    )
}

fn check(ideal: &Ideal, list: &[Monomial]) {
    let reference = ideal_in(Some(Form::Index), ideal.nvars(), list);
    assert_eq!(generators(&reference), minimal(list));
    assert!(ideal.equals(&reference).unwrap() && reference.equals(ideal).unwrap());
    assert_eq!(ideal.fingerprint(), reference.fingerprint());
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_mix_of_operations_agrees_with_a_list((nvars, script) in scripts()) {
        let (mut ideal, mut list) = (Ideal::new(nvars).unwrap(), Vec::new());
        let mut snapshots = Vec::new();
        for (operation, grants) in script {
            let outcome = match operation {
                Operation::Insert(batch) => {
                    let exps = batch.concat();
                    with_grants(grants, || ideal.insert_many(&exps, batch.len())).map(|grew| {
                        assert_eq!(grew, batch.iter().any(|m| !in_list(&list, m)));
                        list.extend(batch);
                    })
                }
                Operation::Query(mut batch) => {
                    batch.extend(list.iter().cloned());
                    let (exps, mut out) = (batch.concat().repeat(9), vec![9; 9 * batch.len()]);
                    with_grants(grants, || ideal.contains_many(&exps, &mut out)).unwrap();
                    for (exps, answer) in batch.iter().cycle().zip(out) {
                        prop_assert_eq!(answer == 1, in_list(&list, exps));
                        prop_assert_eq!(ideal.contains(exps), Ok(answer == 1));
                    }
                    Ok(())
                }
                Operation::Pin(form) => {
                    with_grants(grants, || ideal.pin(form)).map(|()| assert_eq!(ideal.pinned(), form))
                }
                Operation::Limit(bytes) => {
                    ideal.set_memory_limit(bytes);
                    Ok(())
                }
                Operation::Snapshot => with_grants(grants, || ideal.try_clone()).map(|copy| {
                    snapshots.push((std::mem::replace(&mut ideal, copy), list.clone()));
                }),
            };
            prop_assert!(
                matches!(outcome, Ok(()) | Err(Error::MemoryLimit))
                    || outcome == Err(Error::OutOfMemory) && grants != usize::MAX
            );
            check(&ideal, &list);
        }
        for (snapshot, list) in &snapshots {
            check(snapshot, list);
        }
    }
}

#[test]
fn unequal_ideals_differ_in_every_pair_of_forms() {
    for (a, b) in FORMS.into_iter().flat_map(|a| FORMS.map(|b| (a, b))) {
        let ideal = ideal_in(a, 2, &[[2, 0], [1, 1]]);
        for other in [&[[2, 0]][..], &[[2, 0], [1, 2]], &[[2, 0], [1, 1], [0, 5]], &[]] {
            let other = ideal_in(b, 2, other);
            assert_eq!(ideal.equals(&other), Ok(false));
            assert_ne!(ideal.fingerprint(), other.fingerprint());
        }
    }
    assert_eq!(Ideal::new(1).unwrap().equals(&Ideal::new(2).unwrap()), Ok(false));
}

#[test]
fn an_unstructured_ideal_leaves_the_diagram_early() {
    let list = random_monomials(4, 2000, 15, 10_000);
    let (ideal, peak) = peak_bytes(|| ideal_in(None, 15, &list));
    assert_eq!((ideal.form(), ideal.pinned()), (Form::Index, None));
    assert!(peak < 4 << 20, "{peak} bytes");
    assert_eq!(generators(&ideal), minimal(&list));

    let mut bulk = Ideal::new(15).unwrap();
    bulk.insert_many(&list.concat(), list.len()).unwrap();
    assert_eq!((bulk.form(), bulk.equals(&ideal)), (Form::Index, Ok(true)));
}

#[test]
fn a_tiny_limit_never_refuses_an_unpinned_insertion() {
    let mut ideal = Ideal::new(4).unwrap();
    ideal.set_memory_limit(0);
    assert_eq!((ideal.insert(&[1, 2, 3, 4]), ideal.form()), (Ok(true), Form::Index));
}

#[test]
fn a_refusal_holds_until_the_limit_or_the_ideal_changes() {
    let mut ideal = ideal_in(Some(Form::Index), 8, &random_monomials(5, 20, 8, 10_000));
    ideal.set_memory_limit(20_000);
    assert_eq!(ideal.sizes().err(), Some(Error::MemoryLimit));
    assert_eq!(peak_bytes(|| ideal.sizes().err()), (Some(Error::MemoryLimit), 0));

    let mut roomy = ideal.try_clone().unwrap();
    roomy.set_memory_limit(1 << 30);
    assert!(roomy.sizes().is_ok());
    ideal.insert(&[0; 8]).unwrap();
    assert_eq!(ideal.sizes().unwrap().nodes, 9);
}

#[test]
fn what_needs_the_diagram_stops_at_the_limit() {
    const LIMIT: usize = 4 << 20;
    let list = random_monomials(5, 200, 15, 10_000);
    let mut ideal = ideal_in(None, 15, &list);
    ideal.set_memory_limit(LIMIT);
    ideal.set_work_limit(Some(100_000_000));
    let (errors, peak) = peak_bytes(|| {
        [ideal.sizes().err(), ideal.hilbert_numerator().err(), ideal.pin(Some(Form::Diagram)).err()]
    });
    assert_eq!(errors, [Error::MemoryLimit, Error::WorkLimit, Error::MemoryLimit].map(Some));
    // This allocator holds both blocks while it reallocates.
    assert!(peak < 2 * LIMIT, "{peak} bytes");
    assert_eq!((generators(&ideal), ideal.pinned()), (minimal(&list), None));

    let mut pinned = ideal_in(Some(Form::Diagram), 15, &list[..1]);
    pinned.set_memory_limit(LIMIT);
    let taken = list.iter().take_while(|m| pinned.insert(m).is_ok()).count();
    assert_eq!(pinned.insert(&list[taken]), Err(Error::MemoryLimit));
    assert!(pinned.bytes() <= LIMIT);
    pinned.pin(Some(Form::Index)).unwrap();
    assert_eq!(generators(&pinned), minimal(&list[..taken]));
}

#[test]
fn queries_bring_a_small_diagram_back() {
    let mut ideal = ideal_in(None, 12, &random_monomials(6, 100, 12, 1000));
    ideal.insert(&[1; 12]).unwrap();
    assert_eq!(ideal.form(), Form::Index);
    assert!((0..1_000_000).all(|_| ideal.contains(&[1; 12]) == Ok(true)));
    assert_eq!(ideal.form(), Form::Diagram);
    assert_eq!((ideal.insert(&[0; 12]), ideal.contains(&[0; 12])), (Ok(true), Ok(true)));
}

#[test]
fn a_diagram_with_too_many_generators_to_list_stays_one() {
    let mut dual = disjoint_pairs(100).alexander_dual(None).unwrap();
    assert_eq!(dual.pin(Some(Form::Index)), Err(Error::MemoryLimit));
    let x1: Monomial = (0..200).map(|v| i32::from(v == 0)).collect();
    assert_eq!((dual.insert(&x1), dual.form()), (Ok(true), Form::Diagram));
}
