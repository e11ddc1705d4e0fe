//! Every call, with memory running out at each of its allocations in turn. An allocation that
//! cannot fail would abort the test.

use mdd::{Error, Form, Ideal, MAX_EXPONENT, Result};

use crate::support::allocator::{starve, with_grants};
use crate::support::*;

#[test]
fn read_only_calls_report_exhaustion() {
    let mut list = random_monomials(7, 8, 5, 4);
    // Counts then pass 128 bits.
    list.extend(irreducible(&[MAX_EXPONENT; 5]));
    for form in [Form::Diagram, Form::Index] {
        let ideal = ideal_in(Some(form), 5, &list);
        let other = ideal_in(None, 5, &random_monomials(8, 4, 5, 3));
        let same = |call: &dyn Fn() -> Result<Ideal>| {
            assert!(starve(call).equals(&call().unwrap()).unwrap())
        };
        for operation in [Ideal::sum, Ideal::intersection, Ideal::colon, Ideal::saturation] {
            same(&|| operation(&ideal, &other));
        }
        same(&|| ideal.try_clone());
        same(&|| ideal.radical());
        same(&|| ideal.quotient(2));
        same(&|| ideal.alexander_dual(None));
        same(&|| ideal.primary_component(&[1; 5]));
        for list in [
            Ideal::generators,
            Ideal::janet_basis,
            Ideal::edges,
            Ideal::irreducible_components,
            Ideal::associated_primes,
            Ideal::maximal_standard_monomials,
            Ideal::standard_monomials,
        ] {
            assert_eq!(
                starve(|| list(&ideal)?.try_clone()?.total()),
                list(&ideal).unwrap().total().unwrap()
            );
        }
        for count in
            [Ideal::degree, Ideal::tree_edges, |ideal: &Ideal| ideal.hilbert_function(1 << 32)]
        {
            assert_eq!(starve(|| count(&ideal)), count(&ideal).unwrap());
        }
        assert_eq!(
            Ok(starve(|| ideal.multigraded_hilbert_numerator())),
            ideal.multigraded_hilbert_numerator()
        );
        assert_eq!(Ok(starve(|| ideal.sizes())), ideal.sizes());
        assert_eq!(Ok(starve(|| ideal.fingerprint())), ideal.fingerprint());
        assert_eq!(Ok(starve(|| ideal.to_graphviz(None))), ideal.to_graphviz(None));
        assert!(!starve(|| ideal.is_subset(&other)) && !starve(|| ideal.equals(&other)));

        let text = format!("\u{FEFF}{}", starve(|| ideal.to_4ti2()));
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert!(starve(|| Ideal::from_4ti2(&utf16)).equals(&ideal).unwrap());
    }
}

#[test]
fn insertions_survive_exhaustion_through_the_change_of_form() {
    let list = random_monomials(9, 3000, 12, 50);
    let mut ideal = starve(|| Ideal::new(12));
    for generator in &list[..1500] {
        let is_new = !ideal.contains(generator).unwrap();
        // Had a failed attempt taken effect, the last would find nothing new.
        assert_eq!(starve(|| ideal.insert(generator)), is_new);
        if ideal.bytes() > 1 << 20 {
            starve(|| ideal.pin(Some(Form::Index)));
        }
    }
    let (before, rest) = (ideal.fingerprint(), list[1500..].concat());
    assert_eq!(with_grants(3, || ideal.insert_many(&rest, 1500)), Err(Error::OutOfMemory));
    assert_eq!(ideal.fingerprint(), before);
    assert!(starve(|| ideal.insert_many(&rest, 1500)));
    assert_eq!((ideal.form(), generators(&ideal)), (Form::Index, minimal(&list)));
}
