//! Ideals from edges and from facets.

use crate::algebra::route::{Router, minimal_rows};
use crate::base::error::{Error, Result};
use crate::base::exponent::Batch;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::ideal::{Ideal, Presentation, Route};

impl Ideal {
    /// The edge ideal of a graph: the product of the ends of each edge. Vertices count from 0.
    ///
    /// It has the default limits. For others, use [`sum_sparse`](Self::sum_sparse) on a zero ideal with those.
    pub fn edge_ideal(nvars: usize, edges: &[[u32; 2]]) -> Result<Self> {
        if edges.iter().flatten().any(|&vertex| vertex as usize >= nvars) {
            return Err(Error::InvalidArgument("an edge has a vertex that is no variable"));
        } else if edges.iter().any(|[a, b]| a == b) {
            return Err(Error::InvalidArgument("an edge is a loop"));
        }
        let meter = Meter::unlimited();
        let lengths = meter.filled(edges.len(), 2)?;
        let exponents = meter.filled(2 * edges.len(), 1)?;
        Self::new(nvars)?.sum_sparse(&lengths, edges.as_flattened(), &exponents)
    }

    /// The Stanley–Reisner ideal of the complex with `count` faces and all their subsets. They lie back
    /// to back, each with 1 for its vertices and 0 for the others.
    ///
    /// It has the default limits. For others, take the Alexander dual of the faces' complements.
    pub fn stanley_reisner_ideal(nvars: usize, faces: &[i32], count: usize) -> Result<Self> {
        let batch = Batch::new(faces, nvars, count)?;
        if faces.iter().any(|entry| !matches!(entry, 0 | 1)) {
            return Err(Error::InvalidArgument("a face must have 0 or 1 for each vertex"));
        }
        let rows = (0..count).map(|face| batch.get(face).iter().copied());
        Self::new(nvars)?.derive(|router, _| nonfaces_of(nvars, rows, router.meter))
    }
}

/// The Stanley–Reisner ideal of `faces`, each with 1 for its vertices and 0 for the others.
pub(super) fn nonfaces_of(
    nvars: usize,
    faces: impl ExactSizeIterator<Item = impl Iterator<Item = i32>>,
    meter: &Meter,
) -> Result<Presentation> {
    let mut complements = Table::with_capacity(nvars, faces.len(), meter)?;
    for face in faces {
        complements.push(face.map(|entry| 1 - entry), meter)?;
    }
    let dual = Presentation::Generators(minimal_rows(&complements, meter)?);
    Router { meter, route: Route::Auto }.alexander_dual(&dual, &|_| 1)
}
