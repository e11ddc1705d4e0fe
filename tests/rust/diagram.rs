//! The diagram: the paper's examples, the edge cases and the limits.

use mdd::{Error, Form, Ideal, MAX_EXPONENT, MAX_VARIABLES, Sizes};

use crate::support::*;

#[test]
fn figure_1_has_the_extra_path() {
    let ideal = ideal_of(&[[1, 1, 1], [2, 0, 0], [1, 2, 0]]);
    let paths: Vec<_> = ideal.janet_basis().unwrap().collect();
    assert_eq!(paths, [[2, 0, 0], [1, 2, 0], [2, 0, 1], [1, 1, 1]]);
    assert_eq!(ideal.sizes(), Ok(Sizes { nodes: 6, edges: 8, width: 2, branching: 2, words: 22 }));
    assert_eq!(small(&ideal.tree_edges().unwrap()), 10);
    assert_eq!(generators(&ideal.quotient(0).unwrap()), [[1, 2], [2, 0]]);
    assert_eq!(generators(&ideal.quotient(5).unwrap()), [[1, 1], [2, 0]]);
    let edges: Vec<_> = ideal.edges().unwrap().collect();
    assert_eq!(edges[..4], [[0, 0, 1], [0, 1, 2], [1, 0, 3], [1, 2, 4]]);
}

#[test]
fn all_monomials_of_degree_d_have_width_d_plus_1() {
    for (nvars, degree) in [(3, 1), (3, 9), (5, 6), (7, 4)] {
        let mut monomials = cube(nvars, degree);
        monomials.retain(|m| m.iter().sum::<i32>() == degree);
        let ideal = ideal_in(None, nvars, &monomials);
        assert_eq!(ideal.sizes().unwrap().width, degree as usize + 1);
    }
}

#[test]
fn zero_and_unit_ideals_work_in_any_number_of_variables() {
    for (nvars, form) in [0, 1, 5, 20].into_iter().flat_map(|n| FORMS.map(|form| (n, form))) {
        let one = vec![0; nvars];
        let mut ideal = ideal_in(form, nvars, &[] as &[Monomial]);
        let mut answers = [9; 700];
        assert_eq!(ideal.contains(&one), Ok(false));
        assert_eq!(ideal.sizes().unwrap().nodes, 0);
        ideal.contains_many(&one.repeat(700), &mut answers).unwrap();
        assert_eq!(answers, [0; 700]);

        assert_eq!((ideal.insert(&one), ideal.insert(&one)), (Ok(true), Ok(false)));
        assert_eq!(ideal.contains(&vec![MAX_EXPONENT; nvars]), Ok(true));
        assert_eq!(ideal.sizes().unwrap().nodes, nvars + 1);
        ideal.contains_many(&one.repeat(700), &mut answers).unwrap();
        assert_eq!(answers, [1; 700]);
        assert!(ideal.equals(&Ideal::singleton(&one).unwrap()).unwrap());
    }
}

#[test]
fn bad_input_is_refused_in_every_form_and_width() {
    for form in FORMS {
        let mut ideal = ideal_in(form, 5, &[[1, 0, 0, 0, 0]]);
        for at in 0..5 {
            let with = |bad: i64| std::array::from_fn::<_, 5, _>(|i| if i == at { bad } else { 1 });
            assert_eq!(ideal.contains(&with(-1).map(|e| e as i16)), Err(Error::NegativeExponent));
            assert_eq!(ideal.contains(&with(-1).map(|e| e as i32)), Err(Error::NegativeExponent));
            assert_eq!(ideal.contains(&with(i64::MIN)), Err(Error::NegativeExponent));
            assert_eq!(ideal.contains(&with(1 << 31)), Err(Error::ExponentTooLarge));
            assert_eq!(ideal.contains(&with(1 << 32)), Err(Error::ExponentTooLarge));
            assert_eq!(ideal.insert(&with(1 << 32)), Err(Error::ExponentTooLarge));
        }
        assert_eq!(ideal.insert(&[1]), Err(Error::WrongLength { expected: 5, found: 1 }));
        assert_eq!(ideal.insert_many(&[0; 5], usize::MAX), Err(Error::CountOverflow));
        assert!(ideal.insert_many(&[0, 0, 0, 0, 0, 0, 0, 0, 0, -1], 2).is_err());
        assert_eq!(generators(&ideal), [[1, 0, 0, 0, 0]]);
    }
    assert_eq!(Ideal::new(MAX_VARIABLES + 1).unwrap_err(), Error::TooManyVariables);
}

#[test]
fn a_batch_with_one_bad_exponent_writes_nothing() {
    for form in FORMS {
        let ideal = ideal_in(form, 3, &[[1, 0, 2]]);
        for count in [1, 3, 63, 64, 65, 1000, 2048, 2049, 5000] {
            for (at, bad) in [(0, -1), (3 * count - 1, -1), (3 * count / 2, 1 << 40)] {
                let (mut exps, mut out) = (vec![2i64; 3 * count], vec![9; count]);
                exps[at] = bad;
                assert!(ideal.contains_many(&exps, &mut out).is_err());
                assert_eq!(out, vec![9; count]);
            }
        }
    }
}

#[test]
fn the_deepest_diagram_fits_a_small_stack() {
    let work = || {
        let n = MAX_VARIABLES;
        let power =
            |at: usize, e| (0..n).map(|i| if i == at { e } else { 0 }).collect::<Monomial>();
        let list = [power(0, MAX_EXPONENT), power(n / 2, 2), power(n - 1, 3)];
        let ideal = ideal_in(None, n, &list);
        assert_eq!(ideal.form(), Form::Diagram);
        assert_eq!(ideal.contains(&power(0, MAX_EXPONENT - 1)), Ok(false));
        assert_eq!(ideal.contains(&vec![2i16; n]), Ok(true));
        assert_eq!(generators(&ideal), sorted(list.clone()));
        assert_eq!(ideal.dimension(), Ok(n as i32 - 3));
        assert_eq!(ideal.hilbert_numerator().unwrap().terms().len(), 8);
        assert_eq!(ideal.multigraded_hilbert_numerator().unwrap().terms().len(), 8);
        assert_eq!(ideal.associated_primes().unwrap().count(), 1);
        assert_eq!(generators(&ideal.colon(&ideal).unwrap()), [vec![0; n]]);
        assert!(
            Ideal::from_4ti2(ideal.to_4ti2().unwrap().as_bytes()).unwrap().equals(&ideal).unwrap()
        );
        assert!(ideal_in(Some(Form::Index), n, &list).equals(&ideal.try_clone().unwrap()).unwrap());
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_tree_size_does_not_wrap() {
    // Each pair doubles the generators of the dual, and adds four edges above them.
    let dual = disjoint_pairs(100).alexander_dual(None).unwrap();
    assert_eq!(dual.generators().unwrap().total().unwrap().to_string(), (1u128 << 100).to_string());
    assert_eq!(dual.tree_edges().unwrap().to_string(), (4 * ((1u128 << 100) - 1)).to_string());
    assert_eq!(dual.to_4ti2(), Err(Error::MemoryLimit));
}

#[test]
fn dead_nodes_are_reclaimed() {
    for form in FORMS {
        let mut ideal = ideal_in(form, 3, &[[0, 0, MAX_EXPONENT]]);
        for exponent in (0..100_000).rev() {
            assert_eq!(ideal.insert(&[exponent, exponent, 1]), Ok(true));
            assert!(ideal.bytes() < 1 << 20);
        }
    }
}

#[test]
fn memory_follows_an_ideal_that_collapses() {
    for (form, count) in [(Form::Diagram, 30), (Form::Index, 20_000)] {
        let mut ideal = ideal_in(Some(form), 14, &random_monomials(1, count, 14, 7));
        let before = ideal.bytes();
        ideal.insert(&[0; 14]).unwrap();
        assert!(ideal.bytes() < before / 20, "{} of {before} bytes remain", ideal.bytes());
    }
}

#[test]
fn readers_share_an_ideal_while_its_snapshots_change() {
    let list = random_monomials(2, 40, 5, 6);
    let queries = random_monomials(3, 3000, 5, 8);
    let expected: Vec<u8> = queries.iter().map(|q| in_list(&list, q).into()).collect();
    for form in FORMS {
        let ideal = ideal_in(form, 5, &list);
        let read = || {
            let mut answers = vec![9; queries.len()];
            ideal.contains_many(&queries.concat(), &mut answers).unwrap();
            assert_eq!(answers, expected);
            assert_eq!(ideal.try_clone().unwrap().insert(&[0; 5]), Ok(true));
            assert!(queries.iter().zip(&expected).all(|(q, &a)| ideal.contains(q) == Ok(a == 1)));
        };
        std::thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(read))));
    }
}
