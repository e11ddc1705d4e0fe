//! What the limits bound, and what a refusal tells.

use std::ops::ControlFlow;

use mdd::{Error, Form, Ideal, Refusal, Result, Watcher};

use crate::support::*;

fn indexed(list: &[Monomial]) -> Ideal {
    let mut ideal = ideal_in(Some(Form::Index), list[0].len(), &list[..1]);
    ideal.insert_many(&list.concat(), list.len()).unwrap();
    ideal
}

/// The monomials of one degree in three variables, whose diagram is small.
fn power_of_maximal_ideal(degree: i32) -> Vec<Monomial> {
    (0..=degree).flat_map(|a| (0..=degree - a).map(move |b| vec![a, b, degree - a - b])).collect()
}

#[test]
fn a_refusal_tells_its_limit() {
    let mut ideal = indexed(&random_monomials(5, 300, 24, 10_000));
    assert_eq!(ideal.last_refusal(), None);
    ideal.set_work_limit(Some(1_000_000));
    assert_eq!(ideal.hilbert_numerator(), Err(Error::WorkLimit));
    assert_eq!(ideal.last_refusal(), Some(Refusal::Work(1_000_000)));
    assert!(Refusal::Work(7).to_string().contains("7 steps was met; set_work_limit"));

    ideal.set_memory_limit(10_000);
    assert_eq!(ideal.last_refusal(), None);
    assert_eq!(ideal.sizes(), Err(Error::MemoryLimit));
    assert_eq!(ideal.last_refusal(), Some(Refusal::Memory(10_000)));
}

#[test]
fn sizes_equality_and_hashes_of_an_index_can_be_stopped() {
    let mut ideal = indexed(&power_of_maximal_ideal(400));
    ideal.pin(None).unwrap();
    let calls: [fn(&Ideal) -> Result<()>; 3] = [
        |ideal| ideal.sizes().map(drop),
        |ideal| ideal.equals(ideal).map(drop),
        |ideal| ideal.fingerprint().map(drop),
    ];
    for call in calls {
        ideal.set_work_limit(Some(1000));
        assert_eq!(
            (call(&ideal), ideal.last_refusal()),
            (Err(Error::WorkLimit), Some(Refusal::Work(1000)))
        );
        ideal.set_work_limit(None);
        ideal.watch(Some(Watcher::new(|_| ControlFlow::Break(()))));
        assert_eq!(call(&ideal), Err(Error::Cancelled));
        ideal.watch(None);
        assert_eq!(call(&ideal), Ok(()));
    }
}

#[test]
fn a_query_builds_only_a_diagram_that_takes_little_work() {
    for (degree, form) in [(20, Form::Diagram), (600, Form::Index)] {
        let mut ideal = indexed(&power_of_maximal_ideal(degree));
        ideal.pin(None).unwrap();
        let mut answers = vec![0; 1 << 20];
        ideal.contains_many(&vec![0; 3 << 20], &mut answers).unwrap();
        assert_eq!(ideal.form(), form);
    }
}

#[test]
fn a_pinned_ideal_answers_alike_whatever_its_history() {
    let mut list = random_monomials(3, 30, 12, 1);
    for form in [Form::Diagram, Form::Index] {
        let answers = |ideal: &Ideal| {
            (ideal.independent_set().unwrap(), Vec::from_iter(ideal.minimal_primes().unwrap()))
        };
        let expected = answers(&ideal_in(Some(form), 12, &list));
        list.reverse();
        let queried = ideal_in(Some(form), 12, &list);
        queried.contains_many(&vec![1; 12 << 20], &mut vec![0; 1 << 20]).unwrap();
        assert_eq!(answers(&queried), expected);
    }
}
