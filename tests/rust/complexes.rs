//! Simplicial complexes: known triangulations, and random ones against their definitions.

use std::collections::BTreeSet;

use mdd::{Ideal, Polynomial};

use crate::support::data::*;
use crate::support::*;

type Face = Vec<usize>;

/// With the vertices in random order.
fn ideal_of_faces(faces: &[Face]) -> Ideal {
    let mut order = Vec::from_iter(0..faces.iter().flatten().max().map_or(0, |last| last + 1));
    fastrand::Rng::with_seed(31).shuffle(&mut order);
    let entries = faces.iter().flat_map(|face| order.iter().map(|v| i32::from(face.contains(v))));
    Ideal::stanley_reisner_ideal(order.len(), &Vec::from_iter(entries), faces.len()).unwrap()
}

fn coefficients(polynomial: mdd::Result<Polynomial>) -> Vec<(i64, i64)> {
    terms(&polynomial.unwrap()).into_iter().map(|(at, value)| (at[0], value)).collect()
}

fn invariants(ideal: &Ideal, characteristic: u32) -> [i64; 3] {
    let [depth, regularity] =
        [Ideal::depth, Ideal::regularity].map(|call| call(ideal, characteristic));
    [ideal.dimension().unwrap().into(), depth.unwrap().unwrap(), regularity.unwrap().unwrap()]
}

/// A torus, or with a twist a Klein bottle.
fn surface(rows: usize, columns: usize, is_twisted: bool) -> Vec<Face> {
    let vertex = |i: usize, j: usize| {
        i % rows * columns + if is_twisted && i == rows { 2 * columns - j } else { j } % columns
    };
    let cells = (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));
    cells
        .flat_map(|(i, j)| {
            [vertex(i + 1, j), vertex(i, j + 1)]
                .map(|v| vec![vertex(i, j), v, vertex(i + 1, j + 1)])
        })
        .collect()
}

fn without_one(face: &Face) -> impl Iterator<Item = Face> {
    (0..face.len()).map(|at| [&face[..at], &face[at + 1..]].concat())
}

fn stacked_sphere(vertices: usize) -> Vec<Face> {
    let mut facets = Vec::from_iter(without_one(&Vec::from_iter(0..5)));
    for new in 5..vertices {
        let old = facets.swap_remove(new * new % facets.len());
        facets.extend(without_one(&old).map(|side| [side, vec![new]].concat()));
    }
    facets
}

fn all_faces(facets: &[Face]) -> Vec<Face> {
    let (mut all, mut open) = (BTreeSet::new(), facets.to_vec());
    while let Some(face) = open.pop() {
        open.extend(without_one(&face).filter(|_| !all.contains(&face)));
        all.insert(face);
    }
    all.into_iter().collect()
}

fn barycentric(facets: &[Face]) -> Vec<Face> {
    let (faces, mut chains) = (all_faces(facets), Vec::new());
    let mut open = Vec::from_iter(facets.iter().map(|facet| (facet.clone(), Vec::new())));
    while let Some((face, mut chain)) = open.pop() {
        match faces.binary_search(&face).unwrap().checked_sub(1) {
            Some(number) => chain.push(number),
            None => chains.push(chain.clone()),
        }
        open.extend(without_one(&face).map(|side| (side, chain.clone())));
    }
    chains
}

fn random_faces(rng: &mut fastrand::Rng, vertices: usize, size: usize) -> Vec<Face> {
    let count = rng.usize(1..5 * vertices);
    (0..count)
        .map(|at| {
            sorted(
                rng.choose_multiple(0..vertices, size - usize::from(count % 3 == 0 && at % 4 == 1)),
            )
        })
        .collect()
}

#[test]
fn known_triangulations() {
    for (rows, columns) in [(4, 4), (9, 10)] {
        let [torus, klein] =
            [false, true].map(|twist| ideal_of_faces(&surface(rows, columns, twist)));
        let n = (rows * columns) as i64;
        assert_eq!(coefficients(klein.f_vector()), [(0, 1), (1, n), (2, 3 * n), (3, 2 * n)]);
        assert_eq!(coefficients(torus.h_vector()), [(0, 1), (1, n - 3), (2, n + 3), (3, -1)]);
        for (ideal, characteristic) in [(&torus, 0), (&klein, 2)] {
            assert_eq!(coefficients(ideal.reduced_homology(characteristic)), [(1, 2), (2, 1)]);
            assert_eq!(invariants(ideal, characteristic), [3, 2, 3]);
        }
        assert_eq!(coefficients(klein.reduced_homology(0)), [(1, 1)]);
        assert_eq!(invariants(&klein, 0), [3, 2, 2]);
        // Duality exchanges the projective dimension and the regularity.
        assert_eq!(invariants(&torus.alexander_dual(None).unwrap(), 0), [n - 2, n - 4, n - 3]);
    }
    for n in [7, 70] {
        let polygon = ideal_of_faces(&Vec::from_iter((0..n).map(|v| vec![v, (v + 1) % n])));
        for (sphere, dimension) in [(polygon, 2), (ideal_of_faces(&stacked_sphere(n)), 4)] {
            assert_eq!(invariants(&sphere, 0), [dimension; 3]);
            assert_eq!(coefficients(sphere.reduced_homology(3)), [(dimension - 1, 1)]);
            assert_eq!(sphere.is_cohen_macaulay(0), Ok(true));
        }
    }
}

#[test]
fn paths_and_cycles() {
    for n in [4, 5, 6, 99, 100, 101] {
        let edges = Vec::from_iter((0..n).map(|v| [v * 7 % n, (v + 1) * 7 % n]));
        let [path, cycle] = [1, 0].map(|gap| Ideal::edge_ideal(n as usize, &edges[gap..]).unwrap());
        let n = i64::from(n);
        assert_eq!(invariants(&path, 0), [(n + 1) / 2, (n + 2) / 3, (n + 1) / 3]);
        assert_eq!(invariants(&cycle, 2), [n / 2, (n + 1) / 3, (n + 1) / 3]);
        let spheres = [((n + 1) / 3 - 1, 1 + i64::from(n % 3 == 0))];
        assert_eq!(coefficients(cycle.reduced_homology(0)), spheres);
    }
}

#[test]
fn the_corpus_has_its_expected_values() {
    let Some(folder) = corpus("complexes") else { return };
    for line in read(&folder.join("expected.tsv")).lines().skip(1) {
        let (name, rest) = line.split_once('\t').unwrap();
        let row = Vec::from_iter(numbers(&rest.replace(',', " ")).into_iter().map(i64::from));
        let ideal =
            Ideal::from_4ti2(read(&folder.join(format!("{name}.4ti2"))).as_bytes()).unwrap();
        assert_eq!(invariants(&ideal, row[0] as u32), row[1..4], "{name}");
        assert!(coefficients(ideal.f_vector()).iter().map(|term| &term.1).eq(&row[4..]), "{name}");
    }
}

#[test]
fn random_complexes_meet_their_definitions() {
    let (mut rng, mut large) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..60 {
        let faces = random_faces(&mut rng, 5 + round % 6, 2 + round % 2);
        let (ideal, all, characteristic) =
            (ideal_of_faces(&faces), all_faces(&faces), [0, 2][round / 2 % 2]);
        let count = |size: i64| all.iter().filter(|face| face.len() as i64 == size).count() as i64;
        let f_vector = coefficients(ideal.f_vector());
        assert!(
            f_vector.iter().all(|&(size, faces)| faces == count(size))
                && count(f_vector.len() as i64) == 0
        );
        let facets = counted(ideal.facets().unwrap());
        let again = Ideal::stanley_reisner_ideal(ideal.nvars(), &facets.concat(), facets.len());
        assert!(again.unwrap().equals(&ideal).unwrap() && minimal(&facets) == facets);
        let homology = coefficients(ideal.reduced_homology(characteristic));
        let alternating =
            |terms: &[(i64, i64)]| terms.iter().map(|(at, n)| n * (1 - (at & 1) * 2)).sum::<i64>();
        assert_eq!(alternating(&homology), -alternating(&f_vector));
        // Homology and depth depend on the space alone.
        let finer = ideal_of_faces(&barycentric(&faces));
        assert_eq!(coefficients(finer.reduced_homology(characteristic)), homology);
        assert_eq!(finer.depth(characteristic), ideal.depth(characteristic));
        large += usize::from(finer.nvars() > 64);
    }
    assert!(large > 5);
}

#[test]
fn the_empty_complex_and_the_void_one() {
    let [void, empty] =
        [0, 1].map(|count| Ideal::stanley_reisner_ideal(2, &[0, 0][..2 * count], count).unwrap());
    assert_eq!((generators(&void), generators(&empty).len()), (vec![vec![0, 0]], 2));
    assert_eq!([void.f_vector(), void.reduced_homology(0)].map(coefficients), [[], []]);
    assert_eq!(
        [empty.f_vector(), empty.reduced_homology(0)].map(coefficients),
        [[(0, 1)], [(-1, 1)]]
    );
    assert_eq!(
        (counted(void.facets().unwrap()).len(), counted(empty.facets().unwrap())),
        (0, vec![vec![0, 0]])
    );
    assert_eq!(coefficients(Ideal::new(0).unwrap().reduced_homology(0)), [(-1, 1)]);
    assert_eq!(
        disjoint_pairs(70).facets().unwrap().total().unwrap().to_string(),
        (1u128 << 70).to_string()
    );
}

#[test]
fn polarisation_keeps_the_betti_table() {
    let polarised = ideal_of(&[[2, 0, 0], [1, 0, 2]]).polarisation().unwrap();
    assert_eq!(generators(&polarised), [[1, 0, 1, 1], [1, 1, 0, 0]]);
    for (seed, form) in (0..30).zip(FORMS.iter().cycle()) {
        let ideal = ideal_in(*form, 4, &random_monomials(seed, seed as usize % 8, 4, 4));
        assert_eq!(ideal.polarisation().unwrap().betti_numbers(0), ideal.betti_numbers(0));
    }
    assert_eq!(ideal_of(&[[1 << 30]]).polarisation().err(), Some(mdd::Error::TooManyVariables));
}

#[test]
fn bad_input_is_named() {
    assert!(
        says(Ideal::edge_ideal(2, &[[0, 2]]), "no variable")
            && says(Ideal::edge_ideal(2, &[[1, 1]]), "loop")
    );
    assert!(says(Ideal::stanley_reisner_ideal(1, &[2], 1), "0 or 1"));
    let square = ideal_of(&[[2]]);
    assert!(says(square.facets(), "squarefree") && says(square.f_vector(), "squarefree"));
    assert!(
        says(square.reduced_homology(0), "squarefree") && says(square.reduced_homology(4), "prime")
    );
    assert!(says(square.weighted_regularity(&[0], 0), "positive"));
    assert_eq!(square.weighted_regularity(&[i64::MAX], 0), Err(mdd::Error::DegreeOverflow));
}

#[test]
fn a_rips_complex_fits_a_limit_near_its_true_peak() {
    let mut rng = fastrand::Rng::with_seed(2);
    let points = Vec::from_iter((0..200).map(|_| (rng.f64(), rng.f64())));
    let is_far = |&[a, b]: &[u32; 2]| {
        let [(x, y), (u, v)] = [a, b].map(|vertex| points[vertex as usize]);
        (x - u).hypot(y - v) > 0.2
    };
    let pairs = (0..200).flat_map(|b| (0..b).map(move |a| [a, b]));
    let mut ideal = Ideal::edge_ideal(200, &Vec::from_iter(pairs.filter(is_far))).unwrap();
    let (expected, peak) = allocator::peak_bytes(|| ideal.reduced_homology(2).unwrap());
    ideal.set_memory_limit(2 * peak);
    assert_eq!(ideal.reduced_homology(2), Ok(expected));
}

/// The homology, the f-vector, the h-vector and the depth.
type Invariants = ([Vec<(i64, i64)>; 3], Option<i64>);

fn by_facets(faces: &[Face], characteristic: u32) -> Invariants {
    let lengths = Vec::from_iter(faces.iter().map(|face| face.len() as u32));
    let vertices =
        Vec::from_iter(faces.iter().flatten().map(|&v| (v as u32).wrapping_mul(0x9e37_79b9)));
    let facets = mdd::Facets { lengths: &lengths, vertices: &vertices };
    let options = &mdd::SolveOptions::default();
    let vectors = [
        facets.reduced_homology(characteristic, options),
        facets.f_vector(options),
        facets.h_vector(options),
    ];
    (vectors.map(coefficients), facets.depth(characteristic, options).unwrap())
}

fn by_ideal(ideal: &Ideal, characteristic: u32) -> Invariants {
    let vectors = [ideal.reduced_homology(characteristic), ideal.f_vector(), ideal.h_vector()];
    (vectors.map(coefficients), ideal.depth(characteristic).unwrap())
}

#[test]
fn facets_give_what_their_ideal_gives() {
    let mut rng = fastrand::Rng::with_seed(39);
    for round in 0..300 {
        // The facets of the last rounds are too large to be listed.
        let (vertices, largest) = if round < 280 { (9, 5) } else { (30, 28) };
        let count = rng.usize(..8);
        let mut face = |_| {
            let size = rng.usize(..=largest);
            rng.choose_multiple(0..vertices, size)
        };
        let faces = Vec::from_iter((0..count).map(&mut face));
        assert_eq!(by_facets(&faces, 2), by_ideal(&ideal_of_faces(&faces), 2), "{faces:?}");
    }
}

#[test]
fn complexes_on_many_vertices() {
    let polygon = Vec::from_iter((0..8500).map(|v| vec![v, (v + 1) % 8500]));
    let ([homology, f_vector, h_vector], depth) = by_facets(&polygon, 0);
    assert_eq!((homology, depth), (vec![(1, 1)], Some(2)));
    assert_eq!(f_vector, [(0, 1), (1, 8500), (2, 8500)]);
    assert_eq!(h_vector, [(0, 1), (1, 8498), (2, 1)]);
    let ([homology, f_vector, _], depth) = by_facets(&surface(32, 32, false), 0);
    assert_eq!((homology, depth), (vec![(1, 2), (2, 1)], Some(2)));
    assert_eq!(f_vector, [(0, 1), (1, 1024), (2, 3072), (3, 2048)]);
    for (characteristic, expected) in [(0, vec![(1, 1)]), (2, vec![(1, 2), (2, 1)])] {
        assert_eq!(by_facets(&surface(32, 32, true), characteristic).0[0], expected);
    }
}

#[test]
fn neighbourly_complexes_as_facets_and_as_ideals() {
    for (name, rank) in [("neighbourly60", 570), ("neighbourly80", 1026)] {
        let path = format!("{}/data/complexes/{name}.facets", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let face = |line: &str| line.split(' ').map(|v| v.parse::<usize>().unwrap() - 1).collect();
        let faces: Vec<Face> = text.lines().map(face).collect();
        let found = by_facets(&faces, 0);
        assert_eq!((&found.0[0], found.1), (&vec![(1, rank)], Some(2)));
        assert_eq!(by_ideal(&ideal_of_faces(&faces), 0), found);
    }
}

#[test]
fn facets_refuse_bad_input_and_name_their_limit() {
    let mut options = mdd::SolveOptions::default();
    let f_vector =
        |lengths, vertices, options: &_| mdd::Facets { lengths, vertices }.f_vector(options);
    assert!(matches!(f_vector(&[2], &[4, 4], &options), Err(mdd::Error::InvalidArgument(_))));
    assert!(matches!(f_vector(&[3], &[4, 5], &options), Err(mdd::Error::WrongLength { .. })));
    options.memory_limit = 8;
    assert_eq!(f_vector(&[3], &[4, 5, 6], &options), Err(mdd::Error::MemoryLimit));
    assert_eq!(options.last_refusal(), Some(mdd::Refusal::Memory(8)));
}
