//! Everyday ideals, and those of public reports, with values from other programs and from formulas.

use mdd::{Ideal, Integer};

use crate::support::data::{read, rows, shipped};
use crate::support::*;

fn reported(name: &str) -> Ideal {
    Ideal::from_4ti2(read(&shipped(&format!("reported/{name}.4ti2"))).as_bytes()).unwrap()
}

fn components(ideal: &Ideal) -> Integer {
    ideal.irreducible_components().unwrap().total().unwrap()
}

fn binomial(n: i64, k: i64) -> i64 {
    (0..k).fold(1, |so_far, i| so_far * (n - i) / (i + 1))
}

#[test]
fn ordinary_ideals_have_their_values_however_the_variables_are_numbered() {
    let table = read(&shipped("ordinary/expected.tsv"));
    assert_eq!(table.lines().count(), 18);
    for line in table.lines().skip(1) {
        let [name, _, _, _, check, count] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let (nvars, mut list) = rows(&shipped(&format!("ordinary/{name}.4ti2")));
        list.iter_mut().for_each(|row| fastrand::Rng::with_seed(3).shuffle(row));
        let mut ideal = Ideal::new(nvars).unwrap();
        ideal.insert_many(&list.concat(), list.len()).unwrap();
        assert_eq!(value_at_3(&ideal.hilbert_numerator().unwrap()).to_string(), check, "{name}");
        assert!(count == "-" || components(&ideal).to_string() == count, "{name}");
    }
}

#[test]
fn thirty_quadrics_need_no_large_diagram() {
    let (nvars, list) = rows(&shipped("ordinary/matching30.4ti2"));
    let mut ideal = ideal_in(None, nvars, &list);
    ideal.set_memory_limit(4 << 20);
    assert_eq!(small(&components(&ideal)), 1 << 30);
    assert_eq!(small(&ideal.hilbert_function(2).unwrap()), binomial(61, 2) - 30);
    let variable = ideal_in(None, nvars, &irreducible(&[1; 60])[..1]);
    assert_eq!(generators(&ideal.intersection(&variable).unwrap()).len(), 30);
}

#[test]
fn reported_decompositions_and_dimensions() {
    for (name, dimension, degree, count, check) in [
        ("blocks14", 0, 48u128.pow(14), 3i64.pow(14), 588_406_370),
        ("generic10x60", 9, 177, 81_693, 429_141_104),
    ] {
        let ideal = reported(name);
        assert_eq!((ideal.dimension(), small(&components(&ideal))), (Ok(dimension), count));
        assert_eq!(ideal.degree().unwrap().to_string(), degree.to_string());
        assert_eq!(value_at_3(&ideal.hilbert_numerator().unwrap()), check);
    }
    assert_eq!(reported("sparse100a").dimension(), Ok(92));
    assert_eq!(reported("table3x4x4").dimension(), Ok(30));
}

#[test]
fn reported_gradings() {
    let minors = reported("minors4x11");
    let by_row: Vec<i64> = (0..44 * 4).map(|at| (at / 44 == at % 4).into()).collect();
    assert_eq!(
        small(&minors.graded_hilbert_function(&by_row, &[1, 0, 2, 3]).unwrap()),
        binomial(16, 10)
    );
    let polynomial = minors.hilbert_polynomial().unwrap();
    for d in 0..14i64 {
        let term = |(e, c): &(Vec<i64>, i64)| i128::from(*c) * i128::from(d.pow(e[0] as u32));
        let value = terms(&polynomial.numerator).iter().map(term).sum::<i128>();
        let expected = binomial(d + 3, 3) * binomial(d + 10, 10);
        assert_eq!(value, i128::from(expected) * i128::from(small(&polynomial.denominator)));
    }

    let degrees: Vec<i64> = (0..37).flat_map(|v| if v < 16 { [1, 0] } else { [0, 1] }).collect();
    let numerator = terms(&reported("linear31of37").graded_hilbert_numerator(&degrees, 2).unwrap());
    assert_eq!(numerator.len(), 17 * 16);
    for (e, c) in numerator {
        assert_eq!(c, (-1i64).pow((e[0] + e[1]) as u32) * binomial(16, e[0]) * binomial(15, e[1]));
    }

    let quartic = reported("quartic");
    let polynomial = quartic.hilbert_polynomial().unwrap();
    assert_eq!(terms(&polynomial.numerator), [(vec![0], 4), (vec![2], 4)]);
    assert_eq!((small(&polynomial.denominator), polynomial.holds_from), (2, 1));
    assert_eq!(
        terms(&quartic.reduced_hilbert_numerator().unwrap()),
        [0, 1, 2, 3].map(|d| (vec![d], 1))
    );
    assert_eq!(counted(quartic.standard_monomials_of_degree(4, None).unwrap()).len(), 34);

    let squares = reported("squares");
    let counts =
        [-2, -1, 0, 1, 2].map(|d| small(&squares.graded_hilbert_function(&[-1, 1], &[d]).unwrap()));
    assert_eq!(counts, [0, 1, 2, 1, 0]);
}
