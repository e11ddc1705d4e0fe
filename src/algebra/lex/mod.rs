//! Stable ideals, and the lex-segment ideals among them. The first variable is the largest.

mod methods;
mod segment;
