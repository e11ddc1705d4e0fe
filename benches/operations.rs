//! The main operations of the Rust API, to compare one revision with another.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use mdd::{DivisorIndex, Ideal};

const QUERIES: usize = 10_000;

struct Workload {
    nvars: usize,
    generators: Vec<Vec<i32>>,
    /// Generators with one exponent raised and one lowered.
    queries: Vec<Vec<i32>>,
}

impl Workload {
    fn read(name: &str) -> Self {
        let path = format!("{}/data/ideals/{name}.4ti2", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let row = |line: &str| line.split(' ').map(|entry| entry.parse().unwrap()).collect();
        let generators: Vec<Vec<i32>> = text.lines().skip(1).map(row).collect();
        let nvars = generators[0].len();
        let mut random = fastrand::Rng::with_seed(1);
        let query = |_| {
            let mut exps = random.choice(&generators).unwrap().clone();
            exps[random.usize(..nvars)] += 1;
            exps[random.usize(..nvars)] /= 2;
            exps
        };
        let queries = (0..QUERIES).map(query).collect();
        Self { nvars, generators, queries }
    }

    fn ideal(&self) -> Ideal {
        let mut ideal = Ideal::new(self.nvars).unwrap();
        for generator in &self.generators {
            ideal.insert(generator).unwrap();
        }
        ideal
    }

    fn index(&self) -> DivisorIndex {
        let mut index = DivisorIndex::new(self.nvars, 1).unwrap();
        for (id, generator) in (0..).zip(&self.generators) {
            index.insert(generator, &[generator.iter().sum()], id).unwrap();
        }
        index
    }
}

fn measure(criterion: &mut Criterion, name: &str) {
    let workload = Workload::read(name);
    let (ideal, index, queries) = (workload.ideal(), workload.index(), &workload.queries);
    let mut group = criterion.benchmark_group(name);
    group.bench_function("hilbert_numerator", |b| b.iter(|| ideal.hilbert_numerator().unwrap()));

    group.throughput(Throughput::Elements(workload.generators.len() as u64));
    group.bench_function("insert", |b| b.iter(|| workload.ideal()));
    group.bench_function("index_insert", |b| b.iter(|| workload.index()));

    group.throughput(Throughput::Elements(QUERIES as u64));
    group.bench_function("contains", |b| {
        b.iter(|| queries.iter().filter(|query| ideal.contains(query).unwrap()).count());
    });
    group.bench_function("index_best", |b| {
        b.iter(|| queries.iter().filter_map(|query| index.best(query).unwrap()).sum::<u64>());
    });
    let (flat, mut answers) = (queries.concat(), vec![0; QUERIES]);
    group.bench_function("contains_many", |b| {
        b.iter(|| ideal.contains_many(&flat, black_box(&mut answers)).unwrap());
    });
    group.finish();
}

fn main() {
    let second = std::time::Duration::from_secs(1);
    let quick = Criterion::default().sample_size(30).warm_up_time(second / 2);
    let mut criterion = quick.measurement_time(2 * second).configure_from_args();
    for name in ["cyclic8", "eco14"] {
        measure(&mut criterion, name);
    }
    criterion.final_summary();
}
