//! 4ti2 matrices and Graphviz text.

use mdd::{Error, Ideal};

use crate::support::allocator::peak_bytes;
use crate::support::*;

const CLEAN: &str = "2 3\n10 0 0\n1 2 3\n";

#[test]
fn files_as_people_save_them_read_like_clean_ones() {
    let texts = [
        CLEAN.to_owned(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', " \n\n \t\n"),
        CLEAN.replace(' ', "\t"),
        CLEAN.replace(' ', "\u{A0} "),
        CLEAN.trim_end().to_owned(),
        format!("\n\n{CLEAN}\u{1A}"),
        CLEAN.replace('\n', " "),
        CLEAN.replace(' ', "\n"),
        format!("{CLEAN}x\n_y[1]\n\nz"),
        format!("{CLEAN} x y\u{2081} \u{3B6}\n"),
    ];
    for text in texts {
        let marked = format!("\u{FEFF}{text}");
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        for bytes in
            [text.as_bytes(), marked.as_bytes(), &utf16(u16::to_le_bytes), &utf16(u16::to_be_bytes)]
        {
            assert_eq!(Ideal::from_4ti2(bytes).unwrap().to_4ti2().unwrap(), CLEAN, "{bytes:?}");
        }
    }
    assert_eq!(Ideal::from_4ti2(b"1 1\n4\ncaf\xE9\n").unwrap().to_4ti2().unwrap(), "1 1\n4\n");
}

#[test]
fn degenerate_ideals_round_trip() {
    for text in ["0 0\n", "1 0\n\n", "0 4\n", "1 2\n0 0\n", "1 1\n2147483647\n"] {
        assert_eq!(Ideal::from_4ti2(text.as_bytes()).unwrap().to_4ti2().unwrap(), text);
    }
}

#[test]
fn errors_give_the_line_and_the_cause() {
    for (text, message) in [
        ("", "line 1: expected the numbers of generators"),
        ("\n2\n", "line 2: expected the numbers of generators"),
        ("-1 2\n", "line 1: expected the numbers of generators"),
        ("1 65536\n", "line 1: more than 65535 variables"),
        ("1 2\r\n\r\n1 x\r\n", "line 3: entry 2 is not an integer"),
        ("1 2\n1.0 1\n", "line 2: entry 1 is not an integer"),
        ("1 2\n1 -1\n", "line 2: entry 2 is negative"),
        ("1 2\n2147483648 1\n", "line 2: entry 1 is above 2147483647"),
        ("2 2\n1 1\n1 1 1\n", "line 3: more generators than the header promises, from entry 3"),
        ("1 2\n1 1\nx\n", "line 3: expected 2 variable names, found 1"),
        ("3 2\n1 1\n", "line 2: the file ends after 1 generators"),
        ("2 2\n1 1\nx y\n", "line 3: entry 1 is not an integer"),
        ("1 2\n1 1\n0 2\n", "line 3: more generators than the header promises"),
        ("1 2\n1 1\nx y\nx y\n", "line 4: more generators than the header promises"),
        ("1\0 \x001\0", "line 1: a NUL character"),
    ] {
        let error = Ideal::from_4ti2(text.as_bytes()).unwrap_err().to_string();
        assert!(error.starts_with(message), "{text:?} gave {error:?}");
    }
}

#[test]
fn a_groebner_basis_is_read_on_request() {
    let basis = b"2 3\n-1  2 -1\n 3 -2  0\n";
    assert_eq!(generators(&Ideal::initial_from_4ti2(basis).unwrap()), [[0, 2, 0], [3, 0, 0]]);
    let refusal = Ideal::from_4ti2(basis).unwrap_err().to_string();
    assert!(refusal.contains("initial_from_4ti2") && refusal.len() < 230, "{refusal}");
    assert!(Ideal::initial_from_4ti2(b"1 1 -99999999999x").is_err());
}

#[test]
fn a_header_that_lies_allocates_only_for_its_text() {
    let (outcome, peak) = peak_bytes(|| Ideal::from_4ti2(b"99999999999999999999999 65535\n"));
    assert!(matches!(outcome, Err(Error::Syntax(error)) if error.line() == 1));
    assert!(peak < 100, "{peak}");
    let unit = Ideal::from_4ti2(b"99999999999999 0\n").unwrap();
    assert_eq!(unit.contains::<i32>(&[]), Ok(true));
}

#[test]
fn graphviz_quotes_names() {
    let text = ideal_of(&[[2, 0], [1, 3]]).to_graphviz(Some(&["a\"]; b\\N", "&lt;\n\0"])).unwrap();
    for line in [
        r#"n0 [label="&amp;lt;\n\\u{0}"];"#,
        r#"n1 [label="a\"]; b\\N"];"#,
        r#"n0 -> n2 [label="3"];"#,
    ] {
        assert!(text.contains(line), "{line} is not in {text}");
    }
    assert!(ideal_of(&[[1, 1]]).to_graphviz(Some(&["x"])).is_err());
}
