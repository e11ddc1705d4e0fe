//! Monomial submodules of a free module. Each is an ideal for each component, and its answers are sums.

mod methods;
mod sums;

pub use methods::Submodule;
