//! Generates the C header into the build directory. `make header` copies it to `include/`, and a
//! test fails if the two differ. Also tells the kernels what the compiler can do.

use std::env;
use std::path::Path;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    // The AVX-512 instructions are stable from Rust 1.89.
    println!("cargo::rustc-check-cfg=cfg(has_avx512)");
    if rustversion::cfg!(since(1.89)) {
        println!("cargo::rustc-cfg=has_avx512");
    }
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
    Ok(std::fs::write(header, without_rust(&String::from_utf8(generated)?))?)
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
