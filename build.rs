//! Tells the kernels what the compiler can do. With the feature `header`, also generates the C header.

#[cfg(feature = "header")]
#[path = "tools/header.rs"]
mod header;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    // The AVX-512 instructions are stable from Rust 1.89.
    println!("cargo::rustc-check-cfg=cfg(has_avx512)");
    if rustversion::cfg!(since(1.89)) {
        println!("cargo::rustc-cfg=has_avx512");
    }
    #[cfg(feature = "header")]
    header::generate()?;
    Ok(())
}
