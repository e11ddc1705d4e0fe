//! Symbolic powers, which need both arithmetic and decompositions.

mod derivatives;
mod methods;
mod route;
