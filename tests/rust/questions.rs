//! Cheap questions about hard ideals.

use mdd::{Error, Ideal, Route};

use crate::support::data::*;
use crate::support::*;

fn question(name: &str) -> Ideal {
    let path = &files(&shipped("questions"), &format!("{name}.4ti2"))[0];
    let mut ideal = Ideal::from_4ti2(read(path).as_bytes()).unwrap();
    // A count of work, which no clock affects.
    ideal.set_work_limit(Some(1 << 31));
    ideal
}

#[test]
fn every_row_is_answered_within_little_work() {
    for line in read(&shipped("questions/expected.tsv")).lines().skip(1) {
        let [name, call, argument, value, _] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let (ideal, grading) = (question(name), shipped(&format!("questions/{name}.grading")));
        let degree = Vec::from_iter(argument.split(',').filter_map(|d| d.parse::<i64>().ok()));
        let found = match call {
            "hilbert_function" if grading.exists() => {
                let matrix = rows(&grading).1;
                let columns =
                    (0..ideal.nvars()).flat_map(|v| matrix.iter().map(move |row| row[v].into()));
                let degrees = Vec::from_iter(columns);
                let listed = counted(ideal.graded_standard_monomials(&degrees, &degree).unwrap());
                assert_eq!(listed.len().to_string(), value);
                small(&ideal.graded_hilbert_function(&degrees, &degree).unwrap())
            }
            "hilbert_function" => small(&ideal.hilbert_function(degree[0]).unwrap()),
            "standard_monomials" => {
                ideal.standard_monomials_of_degree(degree[0], None).unwrap().count() as i64
            }
            "power" => generators(&ideal.power(2).unwrap()).len() as i64,
            "symbolic_power" => generators(&ideal.symbolic_power(2).unwrap()).len() as i64,
            "standard_pairs" => counted(ideal.standard_pairs().unwrap()).len() as i64,
            _ => ideal.dimension().unwrap().into(),
        };
        assert_eq!(found.to_string(), value, "{name}");
    }
}

#[test]
fn the_search_on_graphs_agrees_with_diagrams() {
    let mut rng = fastrand::Rng::with_seed(2);
    for round in 0..300 {
        let nvars = rng.usize(4..34);
        let edge = |_| {
            // Every other graph has two halves that few edges join.
            let side = if round % 2 == 0 || rng.u8(..30) == 0 {
                0..nvars
            } else if rng.bool() {
                0..nvars / 2
            } else {
                nvars / 2..nvars
            };
            let ends = rng.choose_multiple(side, 2);
            Vec::from_iter((0..nvars).map(|v| i32::from(ends.contains(&v))))
        };
        let edges = Vec::from_iter((0..nvars * (2 + round % 5) / 2).map(edge));
        let answers = [Route::Search, Route::Reordered].map(|route| {
            let mut ideal = ideal_in(None, nvars, &edges);
            ideal.force_route(route);
            let set = ideal.independent_set().unwrap().unwrap();
            assert!(!in_list(&edges, &set));
            (set.iter().sum::<i32>(), ideal.degree().unwrap())
        });
        assert_eq!(answers[0], answers[1]);
    }
}

#[test]
fn low_degrees_in_more_variables_than_a_word_has_bits() {
    let mut rng = fastrand::Rng::with_seed(3);
    for nvars in [63, 64, 65, 130] {
        // The generators are in the last variables, so that many lie across the border of two words.
        let generator = |number: usize| {
            let mut exps = vec![0; nvars];
            (0..2 + number % 3).for_each(|_| exps[rng.usize(nvars - 9..nvars)] += 1);
            exps
        };
        let mut list = Vec::from_iter((0..30).map(generator));
        list.extend((3..nvars - 9).map(|dead| (0..nvars).map(|v| i32::from(v == dead)).collect()));
        let pieces = [Route::Search, Route::Reordered].map(|route| {
            let mut ideal = ideal_in(None, nvars, &list);
            ideal.force_route(route);
            counted(ideal.standard_monomials_of_degree(4, None).unwrap())
        });
        assert!(pieces[0].len() > 100);
        assert_eq!(pieces[0], pieces[1]);
    }
}

#[test]
fn a_piece_is_infinite_only_if_it_has_a_monomial() {
    let zero = Ideal::new(2).unwrap();
    assert_eq!(zero.graded_hilbert_function(&[2, -4], &[6]), Err(Error::Infinite));
    assert_eq!(zero.graded_hilbert_function(&[2, -4], &[7]), Ok(0.into()));
    let too_high = zero.graded_standard_monomials(&[1, 0, 0, 1], &[1 << 31, 0]);
    assert_eq!(too_high.err(), Some(Error::ExponentTooLarge));
}

#[test]
fn standard_pairs_with_many_exponents() {
    const FREE: i32 = 9;
    for seed in 0..40 {
        let list = random_monomials(seed, 4 + seed as usize / 2, 4, FREE - 1);
        let mut expected = cube(4, FREE);
        let freed = |m: &[i32], v: usize| [&m[..v], &[FREE], &m[v + 1..]].concat();
        expected.retain(|m| {
            !in_list(&list, m) && (0..4).all(|v| m[v] == FREE || in_list(&list, &freed(m, v)))
        });
        let pairs = counted(ideal_in(None, 4, &list).standard_pairs().unwrap());
        let cell = |pair: &Monomial| (0..4).map(|v| pair[v] + FREE * pair[4 + v]).collect();
        assert_eq!(sorted::<Monomial>(pairs.iter().map(cell)), sorted(expected), "seed {seed}");
    }
}
