//! Monomials that are given by their nonzero exponents.

use mdd::{Error, Form, Ideal, Route};

use crate::support::allocator::peak_bytes;
use crate::support::*;

#[test]
fn sparse_monomials_give_the_ideal_of_dense_ones() {
    let mut rng = fastrand::Rng::with_seed(39);
    for round in 0..600 {
        let nvars = rng.usize(..9);
        let (mut lengths, mut variables, mut exponents) = (Vec::new(), Vec::new(), Vec::new());
        let first = random_monomials(round, round as usize % 3, nvars, 4);
        let mut dense = first.clone();
        for _ in 0..rng.usize(..12) {
            let size = rng.usize(..5).max(usize::from(round % 20 > 0) * 2);
            let chosen = rng.choose_multiple(0..nvars, size);
            let mut exps = vec![0; nvars];
            lengths.push(chosen.len() as u32);
            for variable in chosen {
                exps[variable] = rng.i32(0..7);
                variables.push(variable as u32);
                exponents.push(exps[variable]);
            }
            dense.push(exps);
        }
        for route in [Route::Auto, Route::Reordered] {
            let mut ideal = ideal_in(None, nvars, &first);
            ideal.force_route(route);
            let sum = ideal.sum_sparse(&lengths, &variables, &exponents).unwrap();
            assert_eq!(generators(&sum), minimal(&dense), "round {round}");
        }
    }
}

#[test]
fn large_graphs_take_little_memory() {
    let path = Vec::from_iter((1..10_000).map(|v| [v - 1, v]));
    let (ideal, peak) = peak_bytes(|| Ideal::edge_ideal(10_000, &path).unwrap());
    assert_eq!((ideal.form(), ideal.dimension()), (Form::Diagram, Ok(5000)));
    assert!(peak < 1 << 25, "{peak}");

    let mut edges = Vec::from_iter((0..500).flat_map(|b| (0..b).map(move |a| [a, b])));
    fastrand::Rng::with_seed(1).shuffle(&mut edges);
    let ideal = Ideal::edge_ideal(500, &edges[..122_256]).unwrap();
    for (number, edge) in edges.iter().enumerate().skip(120_000) {
        let product = Vec::from_iter((0..500).map(|v| i32::from(edge.contains(&v))));
        assert_eq!(ideal.contains(&product), Ok(number < 122_256));
    }
}

#[test]
fn a_graph_that_fits_neither_form_is_refused_before_it_is_made_dense() {
    let mut order = Vec::from_iter(0..20_000);
    fastrand::Rng::with_seed(1).shuffle(&mut order);
    let path = Vec::from_iter(order.windows(2).map(|pair| [pair[0], pair[1]]));
    let (outcome, peak) = peak_bytes(|| Ideal::edge_ideal(20_000, &path).err());
    assert!(outcome == Some(Error::MemoryLimit) && peak < 1 << 28, "{peak}");
}

#[test]
fn bad_powers_are_refused() {
    let zero = Ideal::new(2).unwrap();
    let refusal =
        |variables: &[u32], exponents: &[i32]| zero.sum_sparse(&[2], variables, exponents).err();
    assert!(matches!(refusal(&[0, 2], &[1, 1]), Some(Error::InvalidArgument(_))));
    assert!(matches!(refusal(&[1, 1], &[1, 1]), Some(Error::InvalidArgument(_))));
    assert!(matches!(refusal(&[0], &[1]), Some(Error::WrongLength { .. })));
    assert_eq!(refusal(&[0, 1], &[1, -1]), Some(Error::NegativeExponent));
}
