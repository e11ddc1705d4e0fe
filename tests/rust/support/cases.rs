//! Small ideals in every form and on every route, with the means to check them by brute force.

use std::collections::BTreeMap;

use mdd::Ideal;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;

pub const TOP: i32 = 3;

#[derive(Debug)]
pub struct Case {
    pub nvars: usize,
    pub list: Vec<Monomial>,
    pub ideal: Ideal,
}

impl Case {
    pub fn has(&self, exps: &[i32]) -> bool {
        in_list(&self.list, exps)
    }

    pub fn outside(&self, top: i32) -> Vec<Monomial> {
        cube(self.nvars, top).into_iter().filter(|m| !self.has(m)).collect()
    }

    /// Requires that `ideal` has exactly the members that `member` accepts.
    pub fn expect(&self, ideal: mdd::Result<Ideal>, member: impl Fn(&[i32]) -> bool) {
        let members: Vec<_> = cube(self.nvars, TOP + 1).into_iter().filter(|m| member(m)).collect();
        // Equality of diagrams also shows that the result is canonical.
        assert!(ideal.unwrap().equals(&ideal_in(None, self.nvars, &members)).unwrap());
    }
}

pub fn cases_in(nvars: usize) -> impl Strategy<Value = Case> {
    // Sparse generators make parts on disjoint variables, and dense ones make deep searches.
    let of = move |zeros| {
        vec(vec(prop_oneof![zeros => Just(0), 2 => 0..=TOP, 2 => 1..=TOP], nvars), 0..9)
    };
    let settings = (select(FORMS.to_vec()), select(ROUTES.to_vec()));
    (prop_oneof![of(1), of(6)], 0..3, settings).prop_map(move |(mut list, kind, (form, route))| {
        if kind == 0 {
            list.extend(irreducible(&vec![TOP; nvars]));
        }
        let mut ideal = ideal_in(form, nvars, &list);
        ideal.force_route(route);
        Case { nvars, ideal, list }
    })
}

pub fn cases() -> impl Strategy<Value = Case> {
    (0..6usize).prop_flat_map(cases_in)
}

/// `a * b^power`
pub fn times(a: &[i32], b: &[i32], power: i32) -> Monomial {
    a.iter().zip(b).map(|(x, y)| x + power * y).collect()
}

pub fn intersect_all(nvars: usize, ideals: impl Iterator<Item = Ideal>) -> Ideal {
    ideals.fold(Ideal::singleton(&vec![0; nvars]).unwrap(), |a, b| a.intersection(&b).unwrap())
}

pub fn collect_terms(all: impl Iterator<Item = (Vec<i64>, i64)>) -> Vec<(Vec<i64>, i64)> {
    let mut sums = BTreeMap::new();
    all.for_each(|(exps, coefficient)| *sums.entry(exps).or_insert(0) += coefficient);
    sums.into_iter().filter(|term| term.1 != 0).collect()
}
