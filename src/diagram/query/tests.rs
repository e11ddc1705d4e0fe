//! Every kernel, on every vector unit and in every width, against a list.

use super::*;
use crate::base::error::Error;
use crate::base::exponent::divides;
use crate::kernel::Cpu;

type Batched<'a, E> = &'a dyn Fn(Batch<'_, E>, &mut [u8]) -> Result<()>;

struct Sample {
    diagram: Diagram,
    generators: Vec<Vec<i32>>,
    queries: Vec<i64>,
}

fn sample(rng: &mut fastrand::Rng) -> Sample {
    let nvars = [1, 2, 3, 4, 5, 8, 15, 16, 17, 33, 70, 150][rng.usize(..12)];
    let top = [1, 1, 3, 15, 16, 127, 900, 100_000][rng.usize(..8)];
    let scale = [1, 1, 40, i32::MAX / top][rng.usize(..4)];
    let mut diagram = Diagram::zero(nvars).unwrap();
    let mut generators =
        vec![vec![0; nvars]; [1, 3, 9, 20, 40, 63, 300, 700, 2200][rng.usize(..9)]];
    for (number, exps) in generators.iter_mut().enumerate() {
        (0..4).for_each(|_| exps[rng.usize(..nvars)] = scale * rng.i32(1..=top));
        if number < 9 {
            diagram.insert(exps, usize::MAX).unwrap();
        }
    }
    let count = if rng.u8(..30) == 0 { rng.usize(4000..4300) } else { rng.usize(LANES..200) };
    let mut queries = Vec::new();
    for _ in 0..count {
        let among = if rng.bool() { generators.len() } else { generators.len().min(9) };
        let mut exps = generators[rng.usize(..among)].clone();
        let lowered = rng.usize(..nvars);
        let raised = rng.usize(..nvars);
        let lowered = (lowered..nvars).find(|&at| exps[at] > 0).unwrap_or(0);
        exps[lowered] -= 1;
        exps[raised] = [0, 1, 127, 128, 256, 65_536, i32::MAX, top][rng.usize(..8)];
        queries.extend(exps.iter().map(|&e| i64::from(e.max(0))));
    }
    Sample { diagram, generators, queries }
}

/// Counts the kernels that the sample suits.
fn check<E: Exponent + TryFrom<i64>>(cpu: Cpu, sample: &Sample, largest: E, runs: &mut [usize; 3]) {
    let Sample { diagram, generators, queries } = sample;
    let meter = Meter::unlimited();
    let nvars = diagram.nvars;
    let exps: Vec<E> = queries.iter().map(|&e| E::try_from(e).unwrap_or(largest)).collect();
    let batch = Batch::new(&exps, nvars, exps.len() / nvars).unwrap();
    let first = |len: usize, exps: &[E]| generators.iter().take(len).position(|g| divides(g, exps));
    let agrees = |len: usize, many: Batched<'_, E>| {
        let mut out = vec![9; batch.count];
        for bad in [-1, i32::MIN.into(), 1 << 32].into_iter().flat_map(E::try_from) {
            let mut spoilt = exps.clone();
            spoilt[(bad.into() as usize ^ queries[0] as usize).wrapping_mul(7919) % exps.len()] =
                bad;
            let refusal = many(Batch { exps: &spoilt, ..batch }, &mut out);
            assert!(matches!(refusal, Err(Error::NegativeExponent | Error::ExponentTooLarge)));
            assert!(out.iter().all(|&answer| answer == 9));
        }
        many(batch, &mut out).unwrap();
        assert!(
            batch
                .iter()
                .zip(out)
                .all(|(exps, found)| found == u8::from(first(len, exps).is_some()))
        );
    };

    let layers = diagram.layers(&meter).unwrap();
    let table = RankTable::new(cpu, &layers, usize::MAX, &meter).unwrap();
    agrees(9, &|batch, out| table.contains_many(batch, out.into()));
    if diagram.rows.is_ready() {
        agrees(9, &|batch, out| diagram.rows.contains_many(batch, out.into()));
        runs[0] += 1;
    }
    if let Some(batch_table) = BatchTable::new(cpu, &layers, &meter) {
        agrees(9, &|batch, out| batch_table.contains_many(batch, out.into()));
        runs[1] += 1;
    }
    let monomials: Vec<&[i32]> = generators.iter().map(Vec::as_slice).collect();
    let list_kernel = FrozenList::new(cpu, &monomials, usize::MAX, usize::MAX).unwrap();
    agrees(usize::MAX, &|batch, out| list_kernel.contains_many(batch, out.into()));
    runs[2] += 1;
    for exps in batch.iter().take(200) {
        let is_member = first(9, exps).is_some();
        assert_eq!(
            (diagram.contains_by_edges(exps), table.contains(exps)),
            (is_member, Some(is_member))
        );
        assert_ne!(diagram.rows.contains_quickly(exps), Some(!is_member));
        assert_eq!(list_kernel.first(exps), Some(first(usize::MAX, exps)));
    }
}

#[test]
fn every_kernel_gives_the_answers_of_a_list() {
    let mut rng = fastrand::Rng::with_seed(1);
    let units = Cpu::all();
    let mut runs = [0; 3];
    for round in 0..450 {
        let sample = sample(&mut rng);
        for &cpu in &units {
            match round % 3 {
                0 => check(cpu, &sample, i16::MAX, &mut runs),
                1 => check(cpu, &sample, i32::MAX, &mut runs),
                _ => check(cpu, &sample, i64::MAX, &mut runs),
            }
        }
    }
    assert!(runs.iter().all(|&count| count > 100 * units.len()), "{runs:?}");
}
