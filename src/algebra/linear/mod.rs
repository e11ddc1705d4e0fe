//! Exact linear programming, for graded pieces and for the integral closure.

mod simplex;

pub(super) use simplex::{Simplex, dot, make_primitive};
