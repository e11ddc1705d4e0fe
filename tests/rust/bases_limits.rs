//! Each call on systems and bases, under limits, cancelled, and with memory running out.

use std::ops::ControlFlow;

use mdd::{
    Error, IntegerView, OrderBlock, RationalSystem, Result, SignatureChoices, SolveOptions, System,
    Watcher,
};

use crate::support::allocator::{peak_bytes, starve};
use crate::support::data::{corpus, shipped};
use crate::support::systems::{DEGREVLEX, Flat, options};

const LEX: &[OrderBlock<'_>] = &[OrderBlock::Lex(&[])];

/// What is too small for a limit to count.
const SLACK: usize = 16 << 10;

/// A call, which gives some measure of its result.
type Call<'a> = &'a dyn Fn(&SolveOptions<'_>) -> Result<usize>;

/// The system must have finitely many solutions.
fn for_each_call(flat: &Flat, check: impl Fn(&str, Call<'_>)) {
    let (system, plain) = (flat.system(), SolveOptions::default());
    let exps = Vec::from_iter(
        (0..flat.nvars)
            .map(|v| i32::from(v == 0))
            .chain((0..flat.nvars).map(|v| i32::from(v == 1))),
    );
    let sum = System { lengths: &[2], exps: &exps, coefficients: &[1, 1], ..system };
    let high = Vec::from_iter(exps.iter().map(|e| e * 1_000_000));
    let (trace, basis) = system.learn(DEGREVLEX, &plain).unwrap();
    // A basis keeps the index of its reducers from the first call on.
    basis.normal_forms(&sum, &plain).unwrap();
    let words = Vec::from_iter(
        flat.coefficients
            .iter()
            .map(|&c| [c.unsigned_abs().min((flat.prime as i64 - i64::from(c)) as u32).into()]),
    );
    let numerators =
        Vec::from_iter(words.iter().map(|words| IntegerView { is_negative: false, words }));
    let rational = RationalSystem {
        nvars: flat.nvars,
        lengths: &flat.lengths,
        exps: &flat.exps,
        numerators: &numerators,
        denominators: &[],
    };
    let lifted = rational.groebner_basis(DEGREVLEX, &plain).unwrap();
    let cubes = Vec::from_iter(exps.iter().map(|e| e * 3));
    let dividend =
        RationalSystem { lengths: &[2], exps: &cubes, numerators: &numerators[..2], ..rational };

    check("degrevlex", &|options| Ok(system.groebner_basis(DEGREVLEX, options)?.term_count()));
    check("lex", &|options| Ok(system.groebner_basis(LEX, options)?.term_count()));
    check("leading ideal", &|options| Ok(system.leading_ideal(DEGREVLEX, options)?.nvars()));
    check("signatures", &|options| {
        Ok(system.signature_basis(&SignatureChoices::default(), options)?.term_count())
    });
    check("test", &|options| system.is_groebner_basis(DEGREVLEX, options).map(usize::from));
    check("eliminate", &|options| Ok(system.eliminate(&[0], DEGREVLEX, options)?.term_count()));
    check("saturation", &|options| Ok(system.saturation(&sum, DEGREVLEX, options)?.term_count()));
    check("colon", &|options| Ok(system.colon(&sum, DEGREVLEX, options)?.term_count()));
    check("high powers", &|options| {
        Ok(basis.normal_forms(&System { exps: &high, ..sum }, options)?.term_count())
    });
    check("change of order", &|options| Ok(basis.change_order(LEX, options)?.term_count()));
    check("matrix", &|options| Ok(basis.multiplication_matrix(&sum, options)?.len()));
    check("minimal polynomial", &|options| Ok(basis.minimal_polynomial(&sum, options)?.len()));
    check("learn", &|options| Ok(system.learn(LEX, options)?.1.term_count()));
    check("replay", &|options| Ok(trace.replay(&system, options)?.term_count()));
    check("rationals", &|options| Ok(rational.groebner_basis(DEGREVLEX, options)?.term_count()));
    check("rational normal form", &|options| {
        Ok(lifted.normal_forms(&dividend, options)?.term_count())
    });
}

#[test]
fn every_allocation_may_fail() {
    let flat = Flat::parse("x,y,z\n65521\nx^2+2*y*z+3,x*y+5*z^2+x,y^2+7*z+1");
    for_each_call(&flat, |name, call| {
        assert_eq!(starve(|| call(&options(None, 1))), call(&options(None, 1)).unwrap(), "{name}");
    });
}

#[test]
fn a_quotient_that_no_array_could_hold_is_refused_at_once() {
    let flat = Flat::parse("x,y\n65521\nx^65536,y^32768");
    let mut options = SolveOptions::default();
    options.work_limit = 1 << 20;
    let basis = flat.system().groebner_basis(DEGREVLEX, &options).unwrap();
    assert_eq!(basis.standard_monomials(&options).err(), Some(Error::CountOverflow));
}

#[test]
fn a_call_holds_no_more_than_its_limit() {
    for_each_call(&Flat::read(&shipped("systems/katsura6.ms")), check_limits);
    for name in ["cyclic6", "eco8", "noon7"] {
        let flat = Flat::read(&shipped(&format!("systems/{name}.ms")));
        check_limits(name, &|options| {
            Ok(flat.system().signature_basis(&SignatureChoices::default(), options)?.len())
        });
        check_limits(name, &|options| Ok(flat.system().leading_ideal(DEGREVLEX, options)?.nvars()));
    }
}

fn check_limits(name: &str, call: Call<'_>) {
    let mut options = SolveOptions::default();
    let (expected, needed) = peak_bytes(|| call(&options).unwrap());
    for eighths in [1, 2, 4, 5, 6, 7, 16] {
        options.memory_limit = SLACK + needed * eighths / 8;
        let (outcome, peak) = peak_bytes(|| call(&options));
        assert!(
            outcome == Ok(expected) || outcome == Err(Error::MemoryLimit) && eighths < 16,
            "{name}: {outcome:?} at {eighths}"
        );
        assert!(
            peak <= options.memory_limit * 21 / 20 + SLACK,
            "{name}: {peak} of {}",
            options.memory_limit
        );
    }
}

#[test]
fn a_call_stops_at_its_work_limit_and_when_it_is_cancelled() {
    for_each_call(&Flat::read(&shipped("systems/katsura6.ms")), |name, call| {
        let mut options = SolveOptions::default();
        options.work_limit = 1000;
        assert_eq!(call(&options), Err(Error::WorkLimit), "{name}");
    });
    let flat = Flat::read(&shipped("systems/katsura8.ms"));
    let mut options = SolveOptions::default();
    options.watcher = Some(Watcher::new(|_| ControlFlow::Break(())));
    assert_eq!(flat.system().groebner_basis(LEX, &options).err(), Some(Error::Cancelled));
}
#[test]
fn the_indices_of_a_signature_run_count_towards_its_limit() {
    // Monomials in many variables take more room than their polynomials' coefficients.
    let Some(path) = corpus("systems/yang1.ms") else { return };
    let (flat, mut options) = (Flat::read(&path), SolveOptions::default());
    for limit in [300_000, 380_000, 470_000, 600_000] {
        options.memory_limit = limit;
        let (outcome, peak) = peak_bytes(|| {
            flat.system().signature_basis(&SignatureChoices::default(), &options).err()
        });
        assert!(
            outcome == Some(Error::MemoryLimit) && peak <= limit + 2 * SLACK,
            "{peak} of {limit}"
        );
    }
}
