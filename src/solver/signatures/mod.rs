//! All the work on monomials of a signature algorithm that reduces by matrices.

#![expect(dead_code)]

mod basis;
mod criteria;
mod new_pairs;
mod queue;
mod selection;
