//! Frobby's test cases, by Bjarke Hammersholt Roune, read in place from the corpus.

use std::collections::BTreeMap;
use std::path::Path;

use mdd::{Error, Form, Ideal};

use crate::support::data::{corpus, files, read, report};
use crate::support::*;

/// The variables of a file in Macaulay2's or Monos's syntax, in the order of the question.
struct Ring(Vec<String>);

impl Ring {
    fn of(text: &str) -> Self {
        let declaration = text.split(';').next().unwrap();
        let names =
            declaration.strip_prefix("vars").or(declaration.strip_prefix("R = QQ")).unwrap();
        Self(
            names
                .split([',', '[', ']', ' ', '\n'])
                .filter(|name| !name.is_empty())
                .map(String::from)
                .collect(),
        )
    }

    /// A product of a coefficient and powers. An exponent past `i64` becomes its largest value.
    fn term(&self, text: &str) -> (Vec<i64>, i64) {
        let (mut coefficient, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let mut exps = vec![0; self.0.len()];
        for factor in text.trim_end_matches("_R").split('*') {
            let (name, power) = factor.split_once('^').unwrap_or((factor, "1"));
            match self.0.iter().position(|known| known == name) {
                Some(variable) => exps[variable] += power.parse().unwrap_or(i64::MAX),
                None => coefficient *= factor.parse::<i64>().unwrap(),
            }
        }
        (exps, coefficient)
    }

    fn terms(&self, text: &str, separator: char) -> Vec<(Vec<i64>, i64)> {
        let terms =
            text.split(separator).filter(|term| !term.is_empty()).map(|term| self.term(term));
        sorted(terms.filter(|term| term.1 != 0))
    }

    fn ideals(&self, text: &str) -> Vec<Vec<Vec<i64>>> {
        let compact: String = text.split_whitespace().collect();
        let lists = compact.split(';').filter_map(|statement| {
            let inside =
                statement.strip_prefix("I=monomialIdeal(").or(statement.strip_prefix('['))?;
            Some(
                self.terms(&inside[..inside.len() - 1], ',')
                    .into_iter()
                    .map(|term| term.0)
                    .collect(),
            )
        });
        sorted(lists)
    }

    fn polynomial(&self, text: &str) -> Vec<(Vec<i64>, i64)> {
        let compact: String = text.split_whitespace().collect();
        self.terms(compact.split_once(";p=").unwrap().1.trim_end_matches(';'), '+')
    }
}

/// Frobby's primary decompositions may have several components with one radical. Ours are minimal,
/// so those are intersected here, as lists.
fn merge_by_radical(ring: &Ring, answer: &str) -> BTreeMap<Monomial, Vec<Monomial>> {
    let nvars = ring.0.len();
    let mut merged = BTreeMap::new();
    for component in ring.ideals(answer) {
        let radical = (0..nvars).map(|v| component.iter().any(|m| m[v] > 0).into()).collect();
        let so_far: &mut Vec<Monomial> = merged.entry(radical).or_insert(vec![vec![0; nvars]]);
        let lcm = |a: &[i32], b: &[i64]| a.iter().zip(b).map(|(&x, &y)| x.max(y as i32)).collect();
        let lcms = so_far.iter().flat_map(|a| component.iter().map(|b| lcm(a, b)));
        *so_far = minimal(&lcms.collect::<Vec<_>>());
    }
    merged
}

fn run_case(question: &Path, form: Form) -> mdd::Result<()> {
    let answer = |kind: &str| read(&question.with_extension(kind));
    let ring = Ring::of(&answer("test"));
    let mut ideal = Ideal::new(ring.0.len())?;
    ideal.pin(Some(form))?;
    for generator in &ring.ideals(&answer("test"))[0] {
        ideal.insert(generator)?;
    }
    let expect = |kind: &str, lists: Vec<Vec<Monomial>>| {
        let widen = |list: Vec<Monomial>| {
            sorted(list.iter().map(|m| m.iter().map(|&e| e.into()).collect::<Vec<i64>>()))
        };
        assert_eq!(
            sorted(lists.into_iter().map(widen)),
            ring.ideals(&answer(kind)),
            "{question:?} {kind}"
        );
    };
    expect("minimize", vec![generators(&ideal)]);
    expect("radical", vec![generators(&ideal.radical()?)]);
    expect("alexdual", vec![generators(&ideal.alexander_dual(None)?)]);
    expect("maxstandard", vec![ideal.maximal_standard_monomials()?.collect()]);
    expect("assoprimes", vec![ideal.associated_primes()?.collect()]);
    expect("irrdecom", ideal.irreducible_components()?.map(|c| irreducible(&c)).collect());
    let primary =
        |prime: Monomial| (prime.clone(), generators(&ideal.primary_component(&prime).unwrap()));
    let ours: BTreeMap<_, _> = ideal.associated_primes()?.map(primary).collect();
    assert_eq!(ours, merge_by_radical(&ring, &answer("primdecom")), "{question:?}");
    assert_eq!(ideal.dimension()?.to_string(), answer("dim").trim(), "{question:?}");
    let multigraded = sorted(terms(&ideal.multigraded_hilbert_numerator()?));
    assert_eq!(multigraded, ring.polynomial(&answer("multi")), "{question:?}");
    let univariate = Ring(vec!["t".into()]).polynomial(&answer("uni"));
    assert_eq!(terms(&ideal.hilbert_numerator()?), univariate, "{question:?}");
    Ok(())
}

#[test]
fn every_case_agrees_with_frobby() {
    let Some(folder) = corpus("frobby/cases") else { return };
    let questions = files(&folder, ".test");
    for form in [Form::Diagram, Form::Index] {
        let refusal = |question: &std::path::PathBuf| {
            run_case(question, form)
                .err()
                .map(|error| (question.file_stem().unwrap().to_owned(), error))
        };
        let refused: Vec<_> = questions.iter().filter_map(refusal).collect();
        report(&format!(
            "Frobby's cases, as {form:?}: {} ran; refused: {refused:?}",
            questions.len()
        ));
        assert_eq!(refused, [("e6".into(), Error::ExponentTooLarge)]);
    }
}
