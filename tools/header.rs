//! Generates the C header into the build directory, as a part of `build.rs` under the feature `header`.
//! `make header` copies it to `include/`, and a test fails if the two differ.

use std::env;
use std::path::Path;

/// The header's headings, each with the files of `src/ffi` whose declarations stand under it.
const SUBJECTS: &[(&str, &str)] = &[
    ("Statuses, messages and versions", "status message"),
    ("Ideals: snapshots and batches", "ideal"),
    ("Divisor indices: which generator divides a monomial", "index"),
    ("Ideals: forms, settings and sizes", "inspect"),
    ("Limits, progress and cancelling", "progress solve_options"),
    ("Results: lists, integers and polynomials", "results"),
    ("Ideals made from ideals, and decompositions", "algebra"),
    ("Hilbert series, dimension and standard monomials", "invariants"),
    ("Betti numbers, depth and regularity", "betti"),
    ("Simplicial complexes and graphs", "complexes"),
    ("Stable and lex-segment ideals", "lex"),
    ("Monomial submodules", "modules"),
    ("Ideals as text", "text"),
    ("Critical pairs", "pairs pairs_limits pairs_modules"),
    ("Macaulay matrices", "macaulay matrix"),
    ("Signature criteria and signature runs", "criteria signatures"),
    ("Elimination modulo a prime", "elimination"),
    ("Gröbner bases and signature bases in one call", "solve keys signature_basis basis"),
    ("Figures, syzygies and cofactors", "experiments"),
    ("Normal forms, changes of order and finite quotients", "basis_algebra"),
    ("Traces: learning once, and replaying", "trace"),
    ("Gröbner bases over the rationals", "rationals"),
    ("The forms for int16_t and int64_t exponents", "widths pairs_widths"),
];

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    let header = Path::new(&env::var("OUT_DIR")?).join("mdd.h");
    let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
    config.after_includes = Some(format!(
        "\n// The release that this header is of. mdd_version tells that of the library.\n\
         #define MDD_VERSION \"{}\"\n\
         #define MDD_VERSION_MAJOR {}\n\
         #define MDD_VERSION_MINOR {}\n\
         #define MDD_VERSION_PATCH {}",
        env!("CARGO_PKG_VERSION"),
        env!("CARGO_PKG_VERSION_MAJOR"),
        env!("CARGO_PKG_VERSION_MINOR"),
        env!("CARGO_PKG_VERSION_PATCH"),
    ));
    let mut generated = Vec::new();
    // Reading the sources, not the crate, keeps cbindgen from running cargo.
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/lib.rs")
        .generate()?
        .write(&mut generated);
    let arranged = arranged(&without_rust(&String::from_utf8(generated)?))?;
    Ok(std::fs::write(header, arranged)?)
}

/// The comments of the handles are those of Rust's types, with examples that C cannot use.
fn without_rust(header: &str) -> String {
    let (mut kept, mut is_in_example) = (String::new(), false);
    for line in header.lines() {
        if line.starts_with("// ```") {
            is_in_example = !is_in_example;
            kept.truncate(kept.strip_suffix("//\n").map_or(kept.len(), str::len));
        } else if !is_in_example {
            kept.extend([line, "\n"]);
        }
    }
    kept
}

/// A constant, a type or a function of the header.
struct Declaration<'a> {
    name: &'a str,
    /// The declaration with its comment.
    text: &'a str,
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
}

/// The library's names in a declaration, outside its comments. The first is the one that it declares.
fn names_in(text: &str) -> impl Iterator<Item = &str> {
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    code.flat_map(words).filter(|word| word.starts_with("mdd_") || word.starts_with("MDD_"))
}

/// Moves a declaration to the header, after the types that it uses, unless it is there already.
fn emit(name: &str, waiting: &mut Vec<Declaration<'_>>, header: &mut String) {
    let Some(place) = waiting.iter().position(|declaration| declaration.name == name) else {
        return;
    };
    let text = waiting.remove(place).text;
    names_in(text).for_each(|used| emit(used, waiting, header));
    header.extend([text, "\n\n"]);
}

/// cbindgen lists all constants, then all types, then all functions. A reader wants them by subject.
fn arranged(generated: &str) -> Result<String, Box<dyn std::error::Error>> {
    let paragraphs: Vec<&str> = generated.trim_end().split("\n\n").collect();
    let find = |part: &str| paragraphs.iter().position(|text| text.contains(part));
    let body_start = find("#include").ok_or("the header has no includes")? + 1;
    let opening = find("extern \"C\" {").ok_or("the header has no functions")?;
    let (body, ending) = paragraphs[body_start..].split_at(paragraphs.len() - body_start - 2);
    let mut waiting: Vec<Declaration<'_>> = body
        .iter()
        .filter_map(|&text| Some(Declaration { name: names_in(text).next()?, text }))
        .collect();
    let mut header = paragraphs[..body_start].join("\n\n");
    header.extend(["\n\n", paragraphs[opening], "\n\n"]);
    let heading = |title: &str| format!("/* {:=<94} */\n\n", format!("===== {title} "));

    header += &heading("Create, insert, contains and free");
    for name in ["mdd_create", "mdd_insert", "mdd_contains", "mdd_free"] {
        emit(name, &mut waiting, &mut header);
    }
    header += &heading("Constants");
    while let Some(constant) = waiting.iter().find(|left| left.name.starts_with("MDD_")) {
        emit(constant.name, &mut waiting, &mut header);
    }
    for (title, files) in SUBJECTS {
        header += &heading(title);
        for file in files.split(' ') {
            let source = std::fs::read_to_string(format!("src/ffi/{file}.rs"))?;
            for line in source.lines().filter(|line| line.starts_with("pub ")) {
                let name = words(line).find(|word| word.starts_with("mdd_"));
                emit(name.unwrap_or_default(), &mut waiting, &mut header);
            }
        }
    }
    if let Some(left) = waiting.first() {
        return Err(format!("add the file of {} to SUBJECTS in tools/header.rs", left.name).into());
    }
    Ok(header + &ending.join("\n\n") + "\n")
}
