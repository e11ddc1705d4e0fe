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
    // Reading the sources, not the crate, keeps cbindgen from running cargo.
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/lib.rs")
        .generate()?
        .write_to_file(header);
    Ok(())
}
