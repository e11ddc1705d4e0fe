//! The longest time for which an operation on a hard ideal does not look for a cancellation. Each is cancelled
//! after `MDD_SECONDS`, 10 by default. An argument chooses operations by their names.

mod calls;

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use calls::{OPERATIONS, Rows, input};
use mdd::Watcher;

/// These make objects of their own, which have no watcher.
const UNWATCHED: [&str; 11] = [
    "insert",
    "insert_many",
    "to_4ti2, from_4ti2",
    "try_clone, equals",
    "DivisorIndex",
    "CriticalPairs",
    "CriticalPairs of a module",
    "MacaulayBuilder",
    "SignatureRun",
    "contains",
    "contains_many",
];

fn random(count: usize, nvars: usize, factors: usize, top: i32) -> Rows {
    let mut rng = fastrand::Rng::with_seed(1);
    let generator = |_| {
        let mut exps = vec![0; nvars];
        rng.choose_multiple(0..nvars, factors).into_iter().for_each(|v| exps[v] = rng.i32(1..=top));
        exps
    };
    (0..count).map(generator).collect()
}

fn main() {
    let chosen =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let patience = std::env::var("MDD_SECONDS").map_or(10.0, |text| text.parse().unwrap());
    println!(
        "| Ideal | Operation | Time | Longest pause | From |\n| --- | --- | --: | --: | --: |"
    );
    for (ideal, rows) in [
        ("300 dense generators", random(300, 24, 24, 10_000)),
        ("A graph on 120 vertices", random(500, 120, 2, 1)),
        ("5000 generators in 10 variables", random(5000, 10, 10, 100)),
    ] {
        let mut input = input(rows);
        for (name, call) in OPERATIONS
            .iter()
            .filter(|entry| entry.0.contains(&chosen) && !UNWATCHED.contains(&entry.0))
        {
            // The last report, and the longest pause with its start.
            let (start, times) = (Instant::now(), Arc::new(Mutex::new([0.0; 3])));
            let seen = times.clone();
            let note = move || {
                let (now, mut times) = (start.elapsed().as_secs_f64(), seen.lock().unwrap());
                let [last, longest, from] = &mut *times;
                if now - *last > *longest {
                    (*longest, *from) = (now - *last, *last);
                }
                *last = now;
                if now < patience { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            let at_end = note.clone();
            let watcher = Some(Watcher::new(move |_| note()));
            input.ideal.watch(watcher.clone());
            input.radical.watch(watcher);
            let _ = (call(&input), at_end());
            let [seconds, longest, from] = *times.lock().unwrap();
            if seconds > 0.1 {
                println!(
                    "| {ideal} | {name} | {seconds:.1} s | {:.0} ms | {from:.1} s |",
                    1e3 * longest
                );
            }
        }
    }
}
