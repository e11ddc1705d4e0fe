//! Each route to the depth and the regularity, against Macaulay2. `make bench-depths` runs it.

use std::fmt::Write;
use std::process::Command;

use crate::support::data::{rows, shipped};
use crate::support::*;

fn listed(values: impl IntoIterator<Item = impl ToString>) -> String {
    format!("{{{}}}", Vec::from_iter(values.into_iter().map(|value| value.to_string())).join(","))
}

#[test]
#[ignore = "it needs Macaulay2"]
fn macaulay2_agrees_with_every_route() {
    let (mut script, mut expected) = (String::new(), String::new());
    for (seed, characteristic) in (0..150).flat_map(|seed| [(seed, 0), (seed, 2)]) {
        let (nvars, top) = [(6, 1), (4, 4), (9, 1), (6, 2)][seed as usize % 4];
        let mut list = random_monomials(seed, 2 + seed as usize % 13, nvars, top);
        list.iter_mut().enumerate().for_each(|(at, m)| m[at % nvars] = m[at % nvars].max(1));
        if seed == 0 {
            list = rows(&shipped("resolutions/projective-plane.4ti2")).1;
        }
        let (mut ideal, weights) = (
            ideal_in(None, nvars, &list),
            Vec::from_iter((0..nvars as i64).map(|v| 1 + (v + seed as i64) % 4)),
        );
        let field = if characteristic == 0 { "QQ" } else { "ZZ/2" };
        let quotient =
            format!("coker matrix {{apply({}, e -> R_e)}}", listed(list.iter().map(listed)));
        writeln!(
            script,
            "R = {field}[Variables => {nvars}]; M = {quotient}; C = res M; n = {nvars} - length C;
             R = {field}[Variables => {nvars}, Degrees => {}];
             a = {{n, regularity C, max apply(keys betti res {quotient}, k -> k#1#0 - k#0), if n == dim M then 1 else 0}};
             for route from 1 to 4 do print toString a;",
            listed(&weights),
        )
        .unwrap();
        for route in ROUTES {
            ideal.force_route(route);
            let answers = [
                ideal.depth(characteristic),
                ideal.regularity(characteristic),
                ideal.weighted_regularity(&weights, characteristic),
                ideal.is_cohen_macaulay(characteristic).map(|yes| Some(yes.into())),
            ];
            writeln!(expected, "{}", listed(answers.map(|value| value.unwrap().unwrap()))).unwrap();
        }
    }
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("routes.m2");
    std::fs::write(&path, script).unwrap();
    let output = Command::new("M2").arg("--script").arg(path).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap().replace(' ', ""), expected);
}
