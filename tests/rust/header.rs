//! The committed header, against the sources and against the released ABI.

const HEADER: &str = include_str!("../../include/mdd.h");

#[test]
#[cfg_attr(not(feature = "header"), ignore = "it needs the feature `header`")]
fn the_committed_header_is_fresh() {
    let generated = std::fs::read_to_string(concat!(env!("OUT_DIR"), "/mdd.h")).unwrap();
    assert!(HEADER.lines().eq(generated.lines()), "include/mdd.h is stale: run `make header`");
}

/// Each constant, type and function of the header, on one line and without comments.
fn declarations() -> Vec<String> {
    let body = HEADER.split_once("#define MDD_H").unwrap().1.lines().map(str::trim);
    let (mut found, mut pending) = (Vec::new(), String::new());
    for line in body.filter(|line| !line.starts_with("//")) {
        if line.starts_with("#define") || line.starts_with("MDD_") {
            found.push(line.trim_end_matches(',').to_owned());
        } else if !pending.is_empty()
            || line.starts_with("typedef struct")
            || line.contains("mdd_") && line.contains('(')
        {
            pending = format!("{pending} {line}");
            if line.ends_with(';') && pending.contains('{') == pending.contains('}') {
                found.push(std::mem::take(&mut pending).trim().to_owned());
            }
        }
    }
    found
}

/// `tests/abi.txt` loses only lines that the changelog explains.
#[test]
fn the_abi_is_the_listed_one() {
    let listed: Vec<_> = include_str!("../abi.txt").lines().map(String::from).collect();
    let mut declared = declarations();
    declared.retain(|line| !line.starts_with("#define MDD_VERSION"));
    let only_in = |a: &[String], b: &[String]| {
        a.iter()
            .filter(|line| !b.contains(line))
            .map(|line| format!("\n{line}"))
            .collect::<String>()
    };
    let (broken, added) = (only_in(&listed, &declared), only_in(&declared, &listed));
    assert!(broken.is_empty(), "programs rely on these, which are gone or changed:{broken}");
    assert!(added.is_empty(), "add these to tests/abi.txt:{added}");
}

/// The generator also picks up public constants of private types.
#[test]
fn every_macro_and_type_has_the_prefix() {
    for line in declarations() {
        let name = line.strip_prefix("#define ").or(line.strip_prefix("typedef struct "));
        let has_prefix = name.is_none_or(|name| name.to_lowercase().starts_with("mdd_"));
        assert!(has_prefix, "{line} would clash with users' names");
    }
}

#[test]
fn no_rust_is_in_the_comments() {
    assert_eq!(HEADER.lines().find(|line| line.contains("```") || line.contains("::")), None);
}
