//! Tests through the public Rust API. They are one program, so that the library links once.

mod support;

mod algebra;
mod allocation;
mod bases;
mod bases_limits;
mod complexes;
mod corpus;
mod criteria;
mod diagram;
mod everyday;
mod experiments;
mod forms;
mod frobby;
mod growth;
mod header;
mod index;
mod invariants;
mod layout;
mod lex;
mod limits;
mod macaulay;
mod macaulay2;
mod modules;
mod orders;
mod pairs;
mod questions;
mod resolutions;
mod routes;
mod signatures;
mod sparse;
mod text;
