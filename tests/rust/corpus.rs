//! Real ideals and real traces.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use mdd::{DivisorIndex, Form, Ideal};

use crate::support::data::{corpus, files, numbers, read, rows, shipped};
use crate::support::*;

/// The columns of `expected.tsv` after the name.
fn columns(ideal: &Ideal) -> String {
    let sizes = ideal.sizes().unwrap();
    let numerator = ideal.hilbert_numerator().unwrap();
    let numerator: Vec<_> =
        numerator.terms().map(|(degree, c)| format!("{}:{c}", degree[0])).collect();
    [
        ideal.nvars().to_string(),
        ideal.generators().unwrap().count().to_string(),
        sizes.nodes.to_string(),
        sizes.edges.to_string(),
        sizes.width.to_string(),
        sizes.branching.to_string(),
        ideal.tree_edges().unwrap().to_string(),
        ideal.janet_basis().unwrap().total().unwrap().to_string(),
        ideal.dimension().unwrap().to_string(),
        ideal.irreducible_components().unwrap().count().to_string(),
        numerator.join(" "),
    ]
    .join("\t")
}

#[test]
fn every_column_of_expected_tsv_is_met_in_any_order() {
    let table = read(&shipped("ideals/expected.tsv"));
    assert_eq!(table.lines().count(), 20);
    for (name, expected) in table.lines().skip(1).map(|line| line.split_once('\t').unwrap()) {
        let file = format!("ideals/{name}.4ti2");
        let Some(path) =
            Some(shipped(&file)).filter(|path| path.exists()).or_else(|| corpus(&file))
        else {
            continue;
        };
        let (nvars, mut list) = rows(&path);
        let mut in_order = Ideal::new(nvars).unwrap();
        for generator in &list {
            assert_eq!(
                (in_order.insert(generator), in_order.form()),
                (Ok(true), Form::Diagram),
                "{name}"
            );
        }
        let loaded = Ideal::from_4ti2(read(&path).as_bytes()).unwrap();
        assert_eq!(loaded.form(), Form::Diagram, "{name}");
        fastrand::Rng::with_seed(1).shuffle(&mut list);
        let mut ideals = vec![loaded, ideal_in(None, nvars, &list)];
        // In random order, yang1 passes through diagrams of millions of nodes.
        if name != "yang1" {
            ideals.push(ideal_in(Some(Form::Diagram), nvars, &list));
        }
        for ideal in ideals.iter().chain([&in_order]) {
            assert_eq!(columns(ideal), expected, "{name}");
            assert_eq!(
                (ideal.form(), ideal.equals(&in_order)),
                (Form::Diagram, Ok(true)),
                "{name}"
            );
        }
    }
}

fn traces(kind: &str) -> Vec<PathBuf> {
    files(&corpus("traces").unwrap_or(shipped("traces")), kind)
}

/// The variables, and each later line as its letter and its numbers.
fn operations(path: &Path) -> (usize, Vec<(u8, Vec<i32>)>) {
    let mut all: Vec<_> =
        read(path).lines().map(|line| (line.as_bytes()[0], numbers(&line[1..]))).collect();
    (all.remove(0).1[0] as usize, all)
}

#[test]
fn membership_traces_replay() {
    for path in traces(".membership") {
        let (nvars, operations) = operations(&path);
        let (mut leading, mut koszul) = (Ideal::new(nvars).unwrap(), Ideal::new(nvars).unwrap());
        for run in operations.chunk_by(|a, b| a.0 == b.0) {
            let ideal = match run[0].0 {
                b'i' => {
                    run.iter().for_each(|(_, exps)| _ = leading.insert(exps).unwrap());
                    assert_eq!(leading.form(), Form::Diagram);
                    continue;
                }
                b's' => {
                    koszul = leading.try_clone().unwrap();
                    continue;
                }
                b'q' => &leading,
                _ => &koszul,
            };
            let exps: Vec<i16> =
                run.iter().flat_map(|(_, line)| &line[..nvars]).map(|&e| e as i16).collect();
            let mut answers = vec![9; run.len()];
            ideal.contains_many(&exps, &mut answers).unwrap();
            for ((_, line), answer) in run.iter().zip(answers) {
                assert_eq!(i32::from(answer), line[nvars], "{path:?}");
                assert_eq!(ideal.contains(&line[..nvars]), Ok(answer == 1), "{path:?}");
            }
        }
    }
}

#[test]
fn rewriter_traces_replay() {
    for path in traces(".rewriter") {
        let (nvars, operations) = operations(&path);
        let mut sets = HashMap::new();
        for (letter, line) in operations {
            let set =
                sets.entry(line[0]).or_insert_with(|| DivisorIndex::new(nvars, nvars + 2).unwrap());
            let (exps, id, key) = (&line[1..=nvars], line[nvars + 1] as u64, &line[nvars + 2..]);
            match letter {
                b'a' => set.insert(exps, key, id).unwrap(),
                _ => assert_eq!(set.best(exps), Ok(Some(id)), "{path:?}"),
            }
        }
    }
}

#[test]
fn frobbys_large_ideals_stay_small_and_exact() {
    for path in corpus("frobby/bench").map_or(vec![], |folder| files(&folder, ".4ti2")) {
        let (nvars, list) = rows(&path);
        let ideal = ideal_in(None, nvars, &list);
        assert!(ideal.bytes() < 16 << 20, "{path:?}");
        assert!(ideal.equals(&Ideal::from_4ti2(read(&path).as_bytes()).unwrap()).unwrap());
        for (at, pair) in list.windows(2).enumerate().take(300) {
            let mixed = [&pair[0][..at % nvars], &pair[1][at % nvars..]].concat();
            assert_eq!(ideal.contains(&mixed), Ok(in_list(&list, &mixed)), "{path:?}");
        }
    }
}
