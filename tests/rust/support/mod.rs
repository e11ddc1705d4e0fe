//! What the tests share.

pub mod allocator;
pub mod cases;
pub mod data;
pub mod source;
pub mod systems;

use mdd::{Form, Ideal, Integer, Monomials, Polynomial, Route};
use proptest::test_runner::{Config, RngSeed};

pub type Monomial = Vec<i32>;

pub const FORMS: [Option<Form>; 3] = [None, Some(Form::Diagram), Some(Form::Index)];

pub const ROUTES: [Route; 4] = [Route::Auto, Route::Reordered, Route::Search, Route::ShortTurns];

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

/// The vectors of a list in sorted order, which must be as many as it says.
pub fn counted(list: Monomials) -> Vec<Monomial> {
    let (total, all) = (small(&list.total().unwrap()), sorted(list));
    assert_eq!(total, all.len() as i64);
    all
}

/// The value where every variable is 3, modulo 1,000,000,007.
pub fn value_at_3(polynomial: &Polynomial) -> u64 {
    const PRIME: u128 = 1_000_000_007;
    let term = |(exps, coefficient): (&[i64], &Integer)| {
        let degree = exps.iter().sum::<i64>().rem_euclid(PRIME as i64 - 1);
        let bits = (0..30).rev().map(|bit| 1 + 2 * (degree as u128 >> bit & 1));
        let power = bits.fold(1, |power, factor| power * power * factor % PRIME);
        let (size, _) = coefficient.words().fold((0, 1), |(size, unit), word| {
            ((size + unit * u128::from(word)) % PRIME, (unit << 64) % PRIME)
        });
        power * if coefficient.signum() < 0 { PRIME - size } else { size } % PRIME
    };
    (polynomial.terms().map(term).sum::<u128>() % PRIME) as u64
}

/// Whether a call has failed with these words.
pub fn says<T>(outcome: mdd::Result<T>, words: &str) -> bool {
    outcome.is_err_and(|error| error.to_string().contains(words))
}
