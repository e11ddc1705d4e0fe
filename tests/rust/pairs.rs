//! Critical pairs, against a solver's traces and against the three rules written plainly.

use mdd::{CriticalPair, CriticalPairs, Error, MAX_EXPONENT, Refusal, Watcher};

use crate::support::allocator::starve;
use crate::support::data::*;
use crate::support::*;

fn take_all(pairs: &mut CriticalPairs, max_degree: i64) -> Vec<CriticalPair> {
    std::iter::from_fn(|| pairs.take_one(max_degree)).collect()
}

#[test]
fn every_selection_of_the_traces_is_met() {
    let folder = corpus("traces").unwrap_or_else(|| shipped("traces"));
    for (path, scale) in files(&folder, ".pairs").iter().flat_map(|path| [(path, 1), (path, 1000)])
    {
        let text = read(path);
        let mut lines = text.lines().map(|line| (&line[..1], numbers(&line[1..])));
        let mut pairs = CriticalPairs::new(lines.next().unwrap().1[0] as usize).unwrap();
        for (kind, values) in lines {
            if kind == "a" {
                pairs.add(&Vec::from_iter(values.iter().map(|e| e * scale))).unwrap();
                continue;
            }
            let taken = take_all(&mut pairs, (values[0] * scale).into());
            let products =
                taken.iter().map(|pair| u64::from(pair.first + 1) * u64::from(pair.second + 1));
            let check = products.sum::<u64>() % 1_000_000_007;
            assert_eq!([taken.len() as i32, check as i32], values[1..], "{path:?}");
        }
    }
}

#[derive(Default)]
struct Plain {
    weights: Vec<i64>,
    leading: Vec<Monomial>,
    components: Vec<Option<u32>>,
    ecarts: Vec<i64>,
    costs: Vec<i64>,
    active: Vec<usize>,
    redundant: Vec<u32>,
    waiting: Vec<CriticalPair>,
}

fn lcm(a: &[i32], b: &[i32]) -> Monomial {
    a.iter().zip(b).map(|(x, y)| *x.max(y)).collect()
}

impl Plain {
    fn degree(&self, m: &[i32]) -> i64 {
        m.iter().zip(&self.weights).map(|(&e, weight)| i64::from(e) * weight).sum()
    }

    fn add(&mut self, m: Monomial, component: Option<u32>, ecart: i64) {
        let (leading, is_peer) = (&self.leading, |i: usize| self.components[i] == component);
        self.waiting.retain(|pair| {
            let (a, b) = (&leading[pair.first as usize], &leading[pair.second as usize]);
            let pair_lcm = lcm(a, b);
            !is_peer(pair.first as usize)
                || !divides(&m, &pair_lcm)
                || lcm(a, &m) == pair_lcm
                || lcm(b, &m) == pair_lcm
        });
        let peers = Vec::from_iter(self.active.iter().copied().filter(|&i| is_peer(i)));
        let candidates = Vec::from_iter(peers.iter().map(|&i| (i, lcm(&leading[i], &m))));
        for (i, pair_lcm) in &candidates {
            let is_coprime = |j: usize| {
                component.is_none() && leading[j].iter().zip(&m).all(|(x, y)| *x.min(y) == 0)
            };
            let beats = |(j, other): &(usize, Monomial)| {
                divides(other, pair_lcm) && (other != pair_lcm || j < i || is_coprime(*j))
            };
            if !candidates.iter().any(beats) {
                let degree = self.degree(pair_lcm) + ecart.max(self.ecarts[*i]);
                self.waiting.push(CriticalPair {
                    first: *i as u32,
                    second: leading.len() as u32,
                    degree,
                });
            }
        }
        self.redundant
            .extend(peers.iter().filter(|&&i| divides(&m, &leading[i])).map(|&i| i as u32));
        self.active.retain(|&i| !is_peer(i) || !divides(&m, &leading[i]));
        self.active.push(leading.len());
        self.leading.push(m);
        self.components.push(component);
        self.ecarts.push(ecart);
        self.costs.push(0);
    }

    fn reducer(&self, m: &[i32], component: Option<u32>) -> Option<u32> {
        let divisors = self
            .active
            .iter()
            .filter(|&&i| self.components[i] == component && divides(&self.leading[i], m));
        divisors.min_by_key(|&&i| self.costs[i]).map(|&i| i as u32)
    }

    fn check_take(&mut self, pairs: &mut CriticalPairs, max_degree: i64, capacity: usize) {
        let mut out = vec![CriticalPair::default(); capacity];
        let mut count = 0;
        pairs.try_take(max_degree, &mut out, &mut count).unwrap();
        let due = sorted(self.waiting.iter().map(|pair| pair.degree).filter(|&d| d <= max_degree));
        assert!(out[..count].iter().map(|pair| pair.degree).eq(due.into_iter().take(capacity)));
        for pair in &out[..count] {
            self.waiting
                .swap_remove(self.waiting.iter().position(|waiting| waiting == pair).unwrap());
            let (a, b, mut found) =
                (pair.first as usize, pair.second as usize, vec![0; pairs.nvars()]);
            pairs.lcm(pair.first, pair.second, &mut found).unwrap();
            assert_eq!(found, lcm(&self.leading[a], &self.leading[b]));
        }
    }
}

/// Mostly near one degree, so that few elements become redundant.
fn draw(rng: &mut fastrand::Rng, nvars: usize, top: i32, earlier: &[Monomial]) -> Monomial {
    let mut m = vec![0; nvars];
    match rng.usize(..40) {
        0 if earlier.len() < 30 => {}
        1 if !earlier.is_empty() => m.clone_from(&earlier[rng.usize(..earlier.len())]),
        _ if nvars == 3 => {
            (m[0], m[1], m[2]) = (rng.i32(0..=top / 2), rng.i32(0..=top / 2), top / 2)
        }
        _ => (0..nvars.min(5)).for_each(|_| m[rng.usize(..nvars)] = rng.i32(0..=top)),
    }
    if let [a, b, c] = &mut m[..] {
        *c = (top - *a - *b).max(0);
    }
    m
}

fn run_script(seed: u64, nvars: usize, top: i32, steps: usize) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let weights =
        Vec::from_iter((0..nvars).map(|_| if seed % 2 == 0 { 1 } else { rng.i64(-2..9) }));
    let mut pairs = CriticalPairs::with_weights(&weights).unwrap();
    let (mut plain, is_module) = (Plain { weights, ..Plain::default() }, seed % 7 > 4);
    for _ in 0..steps {
        let m = draw(&mut rng, nvars, top, &plain.leading);
        let component = is_module.then(|| [0, 0, 5, u32::MAX][rng.usize(..4)]);
        match rng.usize(..40) {
            0..4 => {
                plain.check_take(&mut pairs, plain.degree(&m).saturating_mul(2), rng.usize(..30))
            }
            4 => {
                assert_eq!(pairs.least_degree(), plain.waiting.iter().map(|pair| pair.degree).min())
            }
            5 => pairs = pairs.try_clone().unwrap(),
            6 if seed % 3 == 0 && !plain.costs.is_empty() => {
                let (element, cost) = (rng.usize(..plain.costs.len()), rng.i64(-3..3));
                plain.costs[element] = cost;
                pairs.set_cost(element as u32, cost).unwrap();
            }
            7 if seed % 5 == 0 => {
                pairs.retain(|first, second| (first + second) % 7 > 0);
                plain.waiting.retain(|pair| (pair.first + pair.second) % 7 > 0);
            }
            8..12 => {
                let multiple = lcm(&m, &draw(&mut rng, nvars, top, &plain.leading));
                let found = component.map_or_else(
                    || pairs.reducer(&multiple),
                    |number| pairs.reducer_in_component(&multiple, number),
                );
                assert_eq!(found, Ok(plain.reducer(&multiple, component)));
            }
            _ => {
                let ecart = if seed % 4 == 1 { rng.i64(0..4) } else { 0 };
                let sugar = plain.degree(&m) + ecart;
                // Each failed attempt must leave no trace.
                let added = starve(|| match component {
                    Some(number) => pairs.add_in_component(&m, number, Some(sugar)),
                    None => pairs.add_with_sugar(&m, sugar),
                });
                assert_eq!(
                    (added as usize, pairs.component(added)),
                    (plain.leading.len(), Ok(component))
                );
                plain.add(m, component, ecart);
            }
        }
    }
    assert_eq!(pairs.redundant(), plain.redundant);
    if is_module {
        return plain.check_take(&mut pairs, i64::MAX, plain.waiting.len() + 1);
    }
    let basis =
        sorted(pairs.minimal_basis().map(|element| plain.leading[element as usize].clone()));
    assert_eq!(basis, minimal(&plain.leading));
    let queries = Vec::from_iter(
        (0..50).map(|_| lcm(&draw(&mut rng, nvars, top, &[]), &draw(&mut rng, nvars, top, &[]))),
    );
    // So many that the frozen kernel answers.
    let (wide, mut found) =
        (Vec::from_iter(queries.concat().repeat(80).into_iter().map(i64::from)), [u32::MAX; 4000]);
    pairs.reducers(&wide, &mut found).unwrap();
    assert!(
        queries
            .iter()
            .zip(found)
            .all(|(m, reducer)| reducer == plain.reducer(m, None).unwrap_or(u32::MAX))
    );
    plain.check_take(&mut pairs, i64::MAX, plain.waiting.len() + 1);
}

#[test]
fn short_scripts_follow_the_rules() {
    for seed in 0..600 {
        let nvars = [0, 1, 2, 3, 4, 7, 16, 17, 40, 140][seed / 5 % 10];
        run_script(seed as u64, nvars, [1, 2, 5, 1000, MAX_EXPONENT][seed / 50 % 5], 60);
    }
}

#[test]
fn long_scripts_follow_the_rules() {
    for (seed, (nvars, top)) in (0..).zip([
        (3, 60),
        (3, MAX_EXPONENT),
        (6, 100_000),
        (20, 3),
        (3, 300),
        (3, 9000),
        (20, 3),
        (2, 5000),
    ]) {
        run_script(seed, nvars, top, if top > 500 { 1100 } else { 800 });
    }
}

#[test]
fn bad_input_changes_nothing() {
    let mut pairs = CriticalPairs::new(2).unwrap();
    assert_eq!(pairs.add(&[1i16, 1]), Ok(0));
    assert_eq!(pairs.add(&[1, -1]), Err(Error::NegativeExponent));
    assert_eq!(pairs.add(&[1i64 << 31, 0]), Err(Error::ExponentTooLarge));
    assert_eq!(pairs.add(&[1]), Err(Error::WrongLength { expected: 2, found: 1 }));
    assert_eq!(pairs.add_with_sugar(&[1, 0], i64::MIN), Err(Error::DegreeOverflow));
    assert_eq!(pairs.reducer(&[1, -1]), Err(Error::NegativeExponent));
    assert!(says(pairs.add_in_component(&[1, 0], 0, None), "of an ideal"));
    assert!(pairs.lcm(0, 1, &mut [0, 0]).is_err() && pairs.set_cost(1, 0).is_err());
    assert_eq!((pairs.element_count(), pairs.least_degree()), (1, None));
    assert_eq!(CriticalPairs::with_weights(&[1 << 30, -1]).err(), Some(Error::DegreeOverflow));
}

#[test]
fn memory_does_not_depend_on_the_exponents() {
    let bytes = |count: i32| {
        let mut pairs = CriticalPairs::new(2).unwrap();
        (0..count).for_each(|e| _ = pairs.add(&[1000 * e, MAX_EXPONENT - e]).unwrap());
        pairs.bytes()
    };
    assert!(bytes(4096) < 5 * bytes(1024));
}

#[test]
fn reducers_in_many_variables_are_those_of_a_scan() {
    for (seed, (nvars, top)) in (0..).zip([(70, 2), (129, 2), (200, 1), (1000, 3), (130, 100_000)])
    {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (mut pairs, mut leading) = (CriticalPairs::new(nvars).unwrap(), Vec::new());
        for _ in 0..600 {
            let mut m = draw(&mut rng, nvars, top, &[]);
            // One variable gets too many exponents for each to have a row.
            m[nvars - 1] = rng.i32(0..=top);
            m[rng.usize(..nvars)] = 1;
            pairs.add(&m).unwrap();
            leading.push(m);
        }
        for factors in [0, 1, 2, 5, 40, 200].repeat(10) {
            let chosen = (0..factors).map(|_| &leading[rng.usize(..600)]);
            let mut m = chosen.fold(vec![0; nvars], |m, factor| lcm(&m, factor));
            m[rng.usize(..nvars)] /= 2;
            let is_reducer = |&i: &u32| {
                !pairs.element(i).unwrap().is_redundant && divides(&leading[i as usize], &m)
            };
            assert_eq!(pairs.reducer(&m), Ok((0..600).find(is_reducer)));
            m[nvars - 2] = -1;
            assert_eq!(pairs.reducer(&m), Err(Error::NegativeExponent));
        }
    }
}

#[test]
fn calls_are_limited_and_can_be_cancelled() {
    let (mut pairs, mut rows) =
        (CriticalPairs::new(8).unwrap(), random_monomials(1, 900, 8, 1000).into_iter());
    assert_eq!((pairs.memory_limit(), pairs.work_limit()), (usize::MAX, u64::MAX));
    pairs.set_memory_limit(400_000);
    let refused = rows.find(|row| pairs.add(row).is_err()).unwrap();
    assert!(
        (200_000..=400_000).contains(&pairs.bytes())
            && pairs.last_refusal() == Some(Refusal::Memory(400_000))
    );
    pairs.set_memory_limit(usize::MAX);
    pairs.set_work_limit(Some(100));
    assert_eq!(
        (pairs.add(&refused), pairs.last_refusal()),
        (Err(Error::WorkLimit), Some(Refusal::Work(100)))
    );
    pairs.set_work_limit(None);
    rows.for_each(|row| _ = pairs.add(&row).unwrap());

    let (mut out, mut count) = (vec![CriticalPair::default(); 1 << 20], 0);
    let all = |pairs: &mut CriticalPairs| {
        sorted(
            std::iter::from_fn(|| pairs.take_one(i64::MAX))
                .map(|pair| (pair.first, pair.second, pair.degree)),
        )
    };
    let expected = all(&mut pairs.try_clone().unwrap());
    pairs.watch(Some(Watcher::new(|_| std::ops::ControlFlow::Break(()))));
    assert_eq!(pairs.try_take(i64::MAX, &mut out, &mut count), Err(Error::Cancelled));
    starve(|| pairs.put_back(&out[..count]));
    assert!(count > 0 && all(&mut pairs) == expected);
}
