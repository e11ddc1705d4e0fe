//! Generates the C header into the build directory. `make header` copies it to `include/`, and a
//! test fails if the two differ.

use std::env;
use std::path::Path;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    let header = Path::new(&env::var("OUT_DIR")?).join("mdd.h");
    // Reading the sources, not the crate, keeps cbindgen from running cargo.
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml")?)
        .with_src("src/lib.rs")
        .generate()?
        .write_to_file(header);
    Ok(())
}
