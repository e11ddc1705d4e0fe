//! Every public operation, as a call on one input.

use std::hint::black_box;

use mdd::{
    CriticalPair, CriticalPairs, DivisorIndex, Ideal, MacaulayBuilder, ModuleOrder, Monomials,
    OrderBlock, Result, SignatureRun, Submodule,
};

pub type Rows = Vec<Vec<i32>>;

pub struct Input {
    rows: Rows,
    pub ideal: Ideal,
    pub radical: Ideal,
    /// The ideal of the first generator and the last, and the largest exponents.
    ends: Ideal,
    lcm: Vec<i32>,
    nvars: usize,
}

fn used<T>(outcome: Result<T>) -> Result<()> {
    outcome.map(|value| drop(black_box(value)))
}

/// A list is counted, and its start is read.
fn listed(list: Result<Monomials>) -> Result<()> {
    let mut list = list?;
    used(list.total()).and(list.read(100, |m| _ = black_box(m)))
}

fn ideal_of(rows: &[Vec<i32>]) -> Result<Ideal> {
    let mut ideal = Ideal::new(rows[0].len())?;
    ideal.insert_many(&rows.concat(), rows.len()).map(|_| ideal)
}

fn pairs_of(input: &Input, component: Option<u32>) -> Result<(CriticalPairs, Vec<CriticalPair>)> {
    let mut pairs = CriticalPairs::new(input.nvars)?;
    for row in &input.rows {
        match component {
            Some(number) => pairs.add_in_component(row, number, None)?,
            None => pairs.add(row)?,
        };
    }
    let taken = std::iter::from_fn(|| pairs.take_one(i64::MAX)).collect();
    Ok((pairs, taken))
}

fn weights(input: &Input) -> Vec<i64> {
    (0..input.nvars as i64).map(|v| 1 + v % 2).collect()
}

pub type Operation = (&'static str, fn(&Input) -> Result<()>);

pub const OPERATIONS: &[Operation] = &[
    ("insert", |i| {
        let mut ideal = Ideal::new(i.nvars)?;
        i.rows.iter().try_for_each(|row| used(ideal.insert(row)))
    }),
    ("insert_many", |i| used(ideal_of(&i.rows))),
    ("contains", |i| i.rows.iter().try_for_each(|row| used(i.ideal.contains(row)))),
    ("contains_many", |i| i.ideal.contains_many(&i.rows.concat(), &mut vec![0; i.rows.len()])),
    ("try_clone, equals", |i| used(i.ideal.try_clone()?.equals(&i.ideal))),
    ("is_subset", |i| used(i.ends.is_subset(&i.ideal))),
    ("fingerprint", |i| used(i.ideal.fingerprint())),
    ("sizes, edges", |i| used(i.ideal.sizes()).and(listed(i.ideal.edges()))),
    ("to_graphviz", |i| used(i.ideal.to_graphviz(None))),
    ("to_4ti2, from_4ti2", |i| used(Ideal::from_4ti2(i.ideal.to_4ti2()?.as_bytes()))),
    ("generators", |i| listed(i.ideal.generators())),
    ("janet_basis", |i| listed(i.ideal.janet_basis())),
    ("sum", |i| used(i.ideal.sum(&i.ideal.colon_monomial(&vec![1; i.nvars])?))),
    ("intersection", |i| used(i.ideal.intersection(&i.ideal.colon_monomial(&vec![1; i.nvars])?))),
    ("product", |i| used(i.ideal.product(&i.ends))),
    ("power", |i| used(i.ideal.power(2))),
    ("symbolic_power", |i| used(i.ideal.symbolic_power(2))),
    ("colon", |i| used(i.ideal.colon(&i.ends))),
    ("saturation", |i| used(i.ideal.saturation(&i.ends))),
    ("radical, quotient", |i| used(i.ideal.radical()).and(used(i.ideal.quotient(7)))),
    ("alexander_dual", |i| used(i.ideal.alexander_dual(None))),
    ("dimension", |i| used(i.ideal.dimension())),
    ("degree", |i| used(i.ideal.degree())),
    ("hilbert_numerator", |i| used(i.ideal.hilbert_numerator())),
    ("weighted_hilbert_numerator", |i| used(i.ideal.weighted_hilbert_numerator(&weights(i)))),
    ("multigraded_hilbert_numerator", |i| used(i.ideal.multigraded_hilbert_numerator())),
    ("reduced_hilbert_numerator", |i| used(i.ideal.reduced_hilbert_numerator())),
    ("hilbert_polynomial", |i| used(i.ideal.hilbert_polynomial())),
    ("hilbert_function", |i| used(i.ideal.hilbert_function(i.lcm[0].into()))),
    ("graded_hilbert_function", |i| {
        used(i.ideal.graded_hilbert_function(&weights(i), &[i.lcm[0].into()]))
    }),
    ("standard_monomials", |i| listed(i.ideal.standard_monomials())),
    ("standard_monomials_of_degree", |i| {
        listed(i.ideal.standard_monomials_of_degree(i.lcm[0].into(), None))
    }),
    ("maximal_standard_monomials", |i| listed(i.ideal.maximal_standard_monomials())),
    ("standard_pairs", |i| listed(i.ideal.standard_pairs())),
    ("irreducible_components", |i| listed(i.ideal.irreducible_components())),
    ("associated_primes", |i| listed(i.ideal.associated_primes())),
    ("minimal_primes", |i| listed(i.ideal.minimal_primes())),
    ("primary_component", |i| {
        used(i.ideal.primary_component(&Vec::from_iter((0..i.nvars).map(|v| i32::from(v < 3)))))
    }),
    ("betti_numbers", |i| used(i.ideal.betti_numbers(0))),
    ("multigraded_betti_numbers", |i| used(i.ideal.multigraded_betti_numbers(0))),
    ("regularity", |i| {
        used(i.ideal.regularity(0)).and(used(i.ideal.weighted_regularity(&weights(i), 0)))
    }),
    ("depth", |i| used(i.ideal.depth(0)).and(used(i.ideal.is_cohen_macaulay(0)))),
    ("integral_closure", |i| used(i.ideal.integral_closure())),
    ("integral_closure_contains", |i| {
        used(i.ideal.integral_closure_contains(&Vec::from_iter(i.lcm.iter().map(|e| 1 + e / 3))))
    }),
    ("is_stable, is_lex_segment", |i| {
        used(i.ideal.is_strongly_stable())
            .and(used(i.ideal.is_stable()))
            .and(used(i.ideal.is_lex_segment()))
    }),
    ("lex_segment_ideal", |i| used(i.ideal.lex_segment_ideal())),
    ("polarisation", |i| used(i.ideal.polarisation())),
    ("facets", |i| listed(i.radical.facets())),
    ("f_vector", |i| used(i.radical.f_vector())),
    ("reduced_homology", |i| used(i.radical.reduced_homology(0))),
    ("edge_ideal", |i| used(Ideal::edge_ideal(i.nvars, &[[0, 1]]))),
    ("Submodule", |i| {
        let components = [&i.ideal, &i.ends];
        let module = Submodule::new(i.nvars, &components)?.shifted(&[0, -1], 1)?;
        used(module.hilbert_numerator(None, 1))
            .and(used(module.degree()))
            .and(used(module.betti_numbers(0)))
    }),
    ("DivisorIndex", |i| {
        let mut index = DivisorIndex::new(i.nvars, 1)?;
        (0..).zip(&i.rows).try_for_each(|(id, row)| index.insert(row, &[row[0]], id))?;
        i.rows
            .iter()
            .try_for_each(|row| used(index.best(row)).and(used(index.remove_multiples(row))))
    }),
    ("CriticalPairs", |i| {
        let pairs = pairs_of(i, None)?.0;
        i.rows.iter().try_for_each(|row| used(pairs.reducer(row)))
    }),
    ("CriticalPairs of a module", |i| used(pairs_of(i, Some(1)))),
    ("MacaulayBuilder", |i| {
        let ((pairs, taken), mut builder) =
            (pairs_of(i, None)?, MacaulayBuilder::new(i.nvars, &[OrderBlock::DegRevLex(&[])])?);
        i.rows.iter().try_for_each(|row| used(builder.add(row, 1)))?;
        used(builder.build_for_pairs(&pairs, &taken))
    }),
    ("SignatureRun", |i| {
        let mut run = SignatureRun::new(i.nvars, ModuleOrder::PositionOverTerm)?;
        let mut terms = i.rows.clone();
        terms.sort_by_key(|m| (-m.iter().sum::<i32>(), Vec::from_iter(m.iter().rev().copied())));
        run.add_input(&terms.concat(), terms.len())?;
        while let Some(matrix) = run.next_matrix(i64::MAX)? {
            run.add_row(&matrix, 0, matrix.row(0))?;
        }
        Ok(())
    }),
];

pub fn input(rows: Rows) -> Input {
    let (ideal, nvars) = (ideal_of(&rows).unwrap(), rows[0].len());
    let ends = ideal_of(&[rows[0].clone(), rows[rows.len() - 1].clone()]).unwrap();
    let lcm = (0..nvars).map(|v| rows.iter().map(|row| row[v]).max().unwrap_or(0)).collect();
    Input { rows, radical: ideal.radical().unwrap(), ideal, ends, lcm, nvars }
}
