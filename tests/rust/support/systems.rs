//! Polynomial systems that own their arrays.

use std::path::Path;

use mdd::{OrderBlock, PolynomialBasis, SolveOptions, System};

use super::Monomial;
use super::data::read;

pub const DEGREVLEX: &[OrderBlock<'_>] = &[OrderBlock::DegRevLex(&[])];

#[derive(Default)]
pub struct Flat {
    pub nvars: usize,
    pub prime: u64,
    pub lengths: Vec<i32>,
    pub exps: Vec<i32>,
    pub coefficients: Vec<i32>,
}

impl Flat {
    pub fn system(&self) -> System<'_> {
        System {
            nvars: self.nvars,
            prime: self.prime,
            lengths: &self.lengths,
            exps: &self.exps,
            coefficients: &self.coefficients,
        }
    }

    pub fn push(&mut self, terms: &[(Monomial, i32)]) {
        self.lengths.push(terms.len() as i32);
        self.exps.extend(terms.iter().flat_map(|term| &term.0));
        self.coefficients.extend(terms.iter().map(|term| term.1));
    }

    /// One of the benchmark systems, in msolve's format.
    pub fn read(path: &Path) -> Self {
        Self::parse(&read(path))
    }

    pub fn parse(text: &str) -> Self {
        let [names, prime, body] = text.splitn(3, '\n').collect::<Vec<_>>()[..] else {
            panic!("{text}")
        };
        let names = Vec::from_iter(names.split(',').map(str::trim));
        let mut flat = Self {
            nvars: names.len(),
            prime: prime.trim().trim_end_matches(',').parse().unwrap(),
            ..Self::default()
        };
        let term = |text: &str| {
            let (mut exps, mut coefficient) =
                (vec![0; names.len()], if text.starts_with('-') { -1 } else { 1 });
            for factor in text.trim_start_matches('-').split('*') {
                let (base, power) = factor.split_once('^').unwrap_or((factor, "1"));
                match names.iter().position(|&name| name == base) {
                    Some(variable) => exps[variable] += power.parse::<i32>().unwrap(),
                    None => coefficient *= base.parse::<i32>().unwrap(),
                }
            }
            (exps, coefficient)
        };
        for polynomial in String::from_iter(body.split_whitespace()).replace('-', "+-").split(',') {
            flat.push(&Vec::from_iter(
                polynomial.split('+').filter(|text| !text.is_empty()).map(term),
            ));
        }
        flat
    }
}

pub fn options(random_seed: Option<u64>, threads: usize) -> SolveOptions<'static> {
    let mut options = SolveOptions::default();
    (options.random_seed, options.threads) = (random_seed, threads);
    options
}

pub fn contents(basis: &PolynomialBasis) -> Vec<(Vec<i32>, Vec<u32>)> {
    (0..basis.len())
        .map(|at| (basis.exponents(at).unwrap(), basis.coefficients(at).to_vec()))
        .collect()
}
