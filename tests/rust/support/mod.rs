//! What the tests share.

pub mod allocator;
pub mod data;

use mdd::{Form, Ideal, Integer, Polynomial};
use proptest::test_runner::{Config, RngSeed};

pub type Monomial = Vec<i32>;

pub const FORMS: [Option<Form>; 3] = [None, Some(Form::Diagram), Some(Form::Index)];

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

pub fn divides(a: &[i32], b: &[i32]) -> bool {
    a.iter().zip(b).all(|(x, y)| x <= y)
}

pub fn in_list(generators: &[Monomial], exps: &[i32]) -> bool {
    generators.iter().any(|generator| divides(generator, exps))
}

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

pub fn minimal(generators: &[Monomial]) -> Vec<Monomial> {
    let is_minimal = |m: &&Monomial| !generators.iter().any(|g| g != *m && divides(g, m));
    let mut minimal = sorted(generators.iter().filter(is_minimal).cloned());
    minimal.dedup();
    minimal
}

/// Inserts the generators one at a time.
pub fn ideal_in(form: Option<Form>, nvars: usize, generators: &[impl AsRef<[i32]>]) -> Ideal {
    let mut ideal = Ideal::new(nvars).unwrap();
    ideal.pin(form).unwrap();
    for generator in generators {
        ideal.insert(generator.as_ref()).unwrap();
    }
    ideal
}

pub fn ideal_of<const N: usize>(generators: &[[i32; N]]) -> Ideal {
    ideal_in(None, N, generators)
}

pub fn generators(ideal: &Ideal) -> Vec<Monomial> {
    sorted(ideal.generators().unwrap())
}

/// The ideal that a vector of `irreducible_components` stands for.
pub fn irreducible(component: &[i32]) -> Vec<Monomial> {
    let power =
        |i: usize| (0..component.len()).map(|j| if i == j { component[i] } else { 0 }).collect();
    sorted((0..component.len()).filter(|&i| component[i] > 0).map(power))
}

/// Every monomial whose exponents are at most `top`.
pub fn cube(nvars: usize, top: i32) -> Vec<Monomial> {
    (0..nvars).fold(vec![vec![]], |shorter, _| {
        shorter.iter().flat_map(|m| (0..=top).map(move |e| [&m[..], &[e]].concat())).collect()
    })
}

pub fn random_monomials(seed: u64, count: usize, nvars: usize, top: i32) -> Vec<Monomial> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| (0..nvars).map(|_| rng.i32(0..=top)).collect()).collect()
}

/// The products x1 x2, x3 x4 and so on: a small diagram whose other counts are exponential.
pub fn disjoint_pairs(pairs: usize) -> Ideal {
    let pair = |i: usize| (0..2 * pairs).map(|v| i32::from(v / 2 == i)).collect::<Monomial>();
    ideal_in(None, 2 * pairs, &(0..pairs).map(pair).collect::<Vec<_>>())
}

pub fn small(value: &Integer) -> i64 {
    value.to_i64().unwrap()
}

pub fn terms(polynomial: &Polynomial) -> Vec<(Vec<i64>, i64)> {
    polynomial.terms().map(|(exps, coefficient)| (exps.to_vec(), small(coefficient))).collect()
}
