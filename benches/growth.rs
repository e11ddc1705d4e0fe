//! Every public operation on easy inputs of two sizes, ten times apart. It prints the ratios of time and of
//! peak memory. An argument chooses operations by their names.

#[allow(dead_code)]
#[path = "../tests/rust/support/allocator.rs"]
mod allocator;
mod calls;

use std::time::Instant;

use calls::{Input, OPERATIONS, Rows, input};
use mdd::Result;

/// Below this, a time or a size says nothing of growth.
const LEAST: [f64; 2] = [2e-5, 4096.0];
const MAX_RATIO: f64 = 25.0;

/// A name, the smaller size, the generators, and the operations whose answers grow more than tenfold.
type Family = (&'static str, i32, fn(i32) -> Rows, &'static [&'static str]);

const FAMILIES: [Family; 6] = [
    (
        "Two variables",
        4000,
        |m| (0..=m).map(|i| vec![2 * i, 3 * (m - i)]).collect(),
        &["polarisation"],
    ),
    ("Shuffled", 4000, shuffled, &["polarisation"]),
    ("Three variables", 4000, triangle, &["polarisation"]),
    (
        "Unused variables",
        200,
        |n| with_others(n, None),
        &[
            "hilbert_polynomial",
            "f_vector",
            "lex_segment_ideal",
            "standard_monomials",
            "standard_monomials_of_degree",
        ],
    ),
    (
        "One long generator",
        200,
        |n| with_others(n, Some(1)),
        &[
            "hilbert_polynomial",
            "f_vector",
            "lex_segment_ideal",
            "standard_monomials",
            "standard_monomials_of_degree",
            "irreducible_components",
            "associated_primes",
            "minimal_primes",
            "standard_pairs",
            "alexander_dual",
            "facets",
            "janet_basis",
        ],
    ),
    (
        "Large exponents",
        100,
        |e| vec![vec![4 * e, 0, 0], vec![0, 5 * e, 0], vec![0, 0, 6 * e], vec![e, e, e]],
        &["integral_closure", "lex_segment_ideal"],
    ),
];

fn shuffled(m: i32) -> Rows {
    let mut rows = FAMILIES[0].2(m);
    fastrand::Rng::with_seed(1).shuffle(&mut rows);
    rows
}

/// About `count` monomials of one degree, with each variable scaled.
fn triangle(count: i32) -> Rows {
    let degree = (2 * count).isqrt();
    (0..=degree)
        .flat_map(|i| (0..=degree - i).map(move |j| vec![2 * i, 3 * j, 2 * (degree - i - j)]))
        .collect()
}

/// x^4, y^5 and z^6 in `count` more variables, and perhaps a monomial in all those.
fn with_others(count: i32, exponent: Option<i32>) -> Rows {
    let power =
        |variable: i32| (0..count + 3).map(|v| if v == variable { 4 + v } else { 0 }).collect();
    let long = exponent.map(|e| (0..count + 3).map(|v| if v < 3 { 1 } else { e }).collect());
    (0..3).map(power).chain(long).collect()
}

/// The larger input's seconds, and the two ratios. The sizes take turns, and each time is the least.
fn measure(inputs: &[Input; 2], call: fn(&Input) -> Result<()>) -> Result<[f64; 3]> {
    let (mut least, start) = ([[f64::MAX; 2]; 2], Instant::now());
    for _ in (0..9).take_while(|&round| round == 0 || start.elapsed().as_secs_f64() < 0.5) {
        for (input, least) in inputs.iter().zip(&mut least) {
            let clock = Instant::now();
            let (outcome, peak) = allocator::peak_bytes(|| call(input));
            *least = [least[0].min(clock.elapsed().as_secs_f64()), least[1].min(peak as f64)];
            outcome?;
        }
    }
    let ratio = |at: usize| least[1][at].max(LEAST[at]) / least[0][at].max(LEAST[at]);
    Ok([least[1][0], ratio(0), ratio(1)])
}

fn main() {
    let chosen =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let inputs = FAMILIES.map(|(_, size, rows, _)| [size, 10 * size].map(|size| input(rows(size))));
    println!(
        "Each cell has the larger size's time, and its ratios of time and of memory. Past {MAX_RATIO}, it is bold.\n"
    );
    println!(
        "| Operation | {} |\n| --- |{}",
        FAMILIES.map(|entry| entry.0).join(" | "),
        " --: |".repeat(FAMILIES.len())
    );
    for &(name, call) in OPERATIONS.iter().filter(|entry| entry.0.contains(&chosen)) {
        let cell = |(family, inputs): (&Family, _)| match (!family.3.contains(&name))
            .then(|| measure(inputs, call))
        {
            None => "The answer grows faster".to_owned(),
            Some(Err(error)) => format!("**{error:?}**"),
            Some(Ok([seconds, time, memory])) => {
                let mark = if time.max(memory) > MAX_RATIO { "**" } else { "" };
                format!("{mark}{:.2} ms, {time:.0}, {memory:.0}{mark}", 1e3 * seconds)
            }
        };
        println!(
            "| {name} | {} |",
            Vec::from_iter(FAMILIES.iter().zip(&inputs).map(cell)).join(" | ")
        );
    }
}
