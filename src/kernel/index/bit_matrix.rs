//! The bit matrices of the divisor index: a column for each monomial, and a row for each variable
//! and exponent bound. The divisors of a monomial are the AND of one row a variable.

use super::buckets::{Scale, Scales};
use crate::base::error::Result;
use crate::base::exponent::{Exponent, label};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::columns::{COLUMNS, Columns, columns_below, set_column};
use crate::kernel::labels::Load;
use crate::kernel::simd::{Baseline, Cpu, INTS, Simd, Vector, prefetch_ahead, with_simd};

const MAX_VECTORS: usize = 2;
pub(crate) const MAX_COLUMNS: usize = crate::base::threshold(MAX_VECTORS * COLUMNS);

/// The row that has every column in use. The row before it lets a shift read past the start.
const ALL: usize = 1;

/// Invariant: `by_vector` covers the variables, and gives only whole rows of `cells`.
pub(crate) struct BitMatrix {
    cells: Vec<Vector>,
    /// The length of a row.
    vectors: usize,
    scales: Vec<Scale>,
    by_vector: Vec<Scales>,
}

impl BitMatrix {
    /// The matrix of `count` monomials, fewer than `MAX_COLUMNS`, with room for one more at least.
    pub fn new<'a>(
        nvars: usize,
        count: usize,
        monomial: impl Fn(usize) -> &'a [i32],
    ) -> Result<Self> {
        let meter = Meter::unlimited();
        let mut scales = meter.with_capacity(nvars)?;
        let mut exponents = meter.with_capacity(count)?;
        let mut rows = ALL + 1;
        for variable in 0..nvars {
            exponents.clear();
            exponents.extend((0..count).map(|column| u64::from(label(monomial(column)[variable]))));
            let scale = Scale::fit(&mut exponents, rows);
            rows = scale.rows().end;
            scales.push(scale);
        }
        let vectors = count / COLUMNS + 1;
        assert!(vectors <= MAX_VECTORS);
        let mut cells = meter.filled(rows * vectors, Vector::default())?;
        for column in 0..count {
            let own_rows =
                scales.iter().zip(monomial(column)).map(|(scale, &e)| scale.row(label(e)));
            own_rows.chain([ALL]).for_each(|row| set_column(&mut cells[row * vectors..], column));
        }
        for rows in scales.iter().map(|scale| scale.rows()) {
            for cell in (rows.start + 1) * vectors..rows.end * vectors {
                cells[cell] = Baseline.or(cells[cell], cells[cell - vectors]);
            }
        }
        Self::from_parts(cells, vectors, scales)
    }

    fn from_parts(cells: Vec<Vector>, vectors: usize, scales: Vec<Scale>) -> Result<Self> {
        assert!(scales.iter().all(|scale| scale.rows().end * vectors <= cells.len()));
        let covering =
            (0..scales.len().div_ceil(INTS).max(1)).map(|at| Scales::new(&scales, at, ALL));
        Ok(Self { by_vector: Meter::unlimited().collect(covering)?, cells, vectors, scales })
    }

    /// Adds the buckets that a new monomial lacks, where that is only a matter of copying rows.
    pub fn extend_to(&mut self, exps: &[i32]) -> Result<()> {
        if !self.scales.iter().zip(exps).any(|(scale, &e)| scale.can_extend_to(label(e))) {
            return Ok(());
        }
        let meter = Meter::unlimited();
        let mut rows = ALL + 1;
        let scales = meter.collect(self.scales.iter().zip(exps).map(|(scale, &exponent)| {
            let scale = scale.extended(label(exponent), rows);
            rows = scale.rows().end;
            scale
        }))?;
        let mut cells = meter.with_capacity(rows * self.vectors)?;
        cells.extend_from_slice(&self.cells[..(ALL + 1) * self.vectors]);
        for (old, new) in self.scales.iter().zip(&scales) {
            cells.extend_from_slice(
                &self.cells[old.rows().start * self.vectors..old.rows().end * self.vectors],
            );
            (old.rows().len()..new.rows().len())
                .for_each(|_| cells.extend_from_slice(self.row(ALL)));
        }
        *self = Self::from_parts(cells, self.vectors, scales)?;
        Ok(())
    }

    fn row(&self, row: usize) -> &[Vector] {
        &self.cells[row * self.vectors..][..self.vectors]
    }

    pub fn capacity(&self) -> usize {
        MAX_COLUMNS.min(self.vectors * COLUMNS)
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.cells) + bytes_of(&self.scales) + bytes_of(&self.by_vector)
    }

    /// Whether this monomial is a possible divisor only when it is one.
    pub fn is_exact(&self, exps: &[i32]) -> bool {
        self.scales.iter().zip(exps).all(|(scale, &e)| scale.is_exact(label(e)))
    }

    /// Puts a monomial in `column`, and moves the columns from there on one place up. The last is
    /// clear. Tells whether the scales were made for its exponents.
    pub fn insert(&mut self, cpu: Cpu, column: usize, exps: &[i32]) -> bool {
        let cells = &mut self.cells[..];
        let vectors = self.vectors;
        with_simd!(cpu, simd => {
                    for vector in (column / COLUMNS..vectors).rev() {
        let staying = columns_below(column, vector);
        let up_to = columns_below(column + 1, vector);
        let moving = simd.xor(up_to, Vector::splat(-1));
        let inserted = simd.xor(up_to, staying);
                        // Falling, so that no load waits for the store before it.
                        let all = (ALL..ALL + 1, ALL);
                        let by_variable = self.scales.iter().zip(exps).map(|(scale, &e)| (scale.rows(), scale.row(label(e))));
                        for (rows, first_with_it) in by_variable.rev().chain([all]) {
                            assert!(rows.start >= ALL && rows.end * vectors <= cells.len());
                            let added = [Vector::default(), inserted];
                            for row in rows.rev() {
                                // SAFETY: by the assertion, the cell exists and has another before it.
                                unsafe {
                                    let cell = cells.as_mut_ptr().add(row * vectors + vector);
                                    let moved = simd.shift_up(*cell, cell.byte_sub(4).read_unaligned());
                                    let kept = simd.or(simd.and(*cell, staying), simd.and(moved, moving));
                                    *cell = simd.or(kept, added[usize::from(row >= first_with_it)]);
                                }
                            }
                        }
                    }
                });
        self.scales.iter_mut().zip(exps).fold(true, |fits, (scale, &e)| fits & scale.note(label(e)))
    }

    /// Drops a column, and moves those after it one place down.
    pub fn remove(&mut self, column: usize) {
        let staying = [0, 1].map(|vector| columns_below(column, vector));
        for row in self.cells.chunks_exact_mut(self.vectors) {
            let mut carry = 0;
            for (cell, staying) in row.iter_mut().zip(&staying).skip(column / COLUMNS).rev() {
                let old = cell.0;
                let moved = |at: usize| {
                    (old[at] as u32 >> 1) as i32 | old.get(at + 1).unwrap_or(&carry) << 31
                };
                cell.0 =
                    std::array::from_fn(|at| old[at] & staying.0[at] | moved(at) & !staying.0[at]);
                carry = old[0];
            }
        }
    }

    /// The first column that may divide the monomial, in the common case of a short one that is
    /// valid. There the setup of loops would cost more than the work.
    #[inline(always)]
    pub fn first_quickly<E: Exponent, S: Simd>(
        &self,
        simd: S,
        exps: &[E],
    ) -> Option<Option<usize>> {
        prefetch_ahead(exps.as_ptr());
        if S::IS_FALLBACK || !(4..INTS).contains(&exps.len()) {
            return None;
        }
        Some(match self.vectors {
            1 => Columns::new(simd, self.and_rows::<E, 1>(simd, exps)?).next(),
            _ => Columns::new(simd, self.and_rows::<E, 2>(simd, exps)?).next(),
        })
    }

    /// The columns that may divide the monomial, or `None` if it is invalid.
    #[inline(always)]
    pub fn possible_divisors<E: Exponent>(
        &self,
        simd: impl Simd,
        exps: &[E],
    ) -> Option<Columns<MAX_VECTORS>> {
        let kept = match self.vectors {
            1 => [self.and_rows::<E, 1>(simd, exps)?[0], Vector::default()],
            _ => self.and_rows(simd, exps)?,
        };
        Some(Columns::new(simd, kept))
    }

    #[inline(always)]
    fn and_rows<E: Exponent, const V: usize>(
        &self,
        simd: impl Simd,
        exps: &[E],
    ) -> Option<[Vector; V]> {
        if exps.len() != self.scales.len() || V != self.vectors {
            return None;
        }
        let mut kept = [Vector::splat(-1); V];
        let mut union = Vector::default();
        let mut keep = inlined(
            #[inline(always)]
            |scales: &Scales, vector: Vector, lanes: usize| {
                union = simd.or(union, vector);
                let offsets = scales.offsets(simd, vector, size_of::<[Vector; V]>().ilog2());
                for quarter in 0..4 {
                    if quarter > 0 && 4 * quarter >= lanes {
                        break;
                    }
                    for lane in 4 * quarter..4 * quarter + 4 {
                        let row = self
                            .cells
                            .as_ptr()
                            .wrapping_byte_add(simd.lane(&offsets.0[lane]) as usize);
                        // SAFETY: by the invariant. Bounds checks would double the instructions of a query.
                        let row = unsafe { &*row.cast::<[Vector; V]>() };
                        for (kept, &cell) in kept.iter_mut().zip(row) {
                            *kept = simd.and(*kept, cell);
                        }
                    }
                }
            },
        );
        if exps.len() < INTS {
            // Working out the load is sooner done than fetching it.
            // SAFETY: it is made for this length, which is short.
            let vector = unsafe { Load::new(exps.len(), 0).of::<E, true>(simd, exps) };
            keep(self.by_vector.first()?, vector, exps.len());
        } else {
            for scales in &self.by_vector {
                // SAFETY: the length is that of the scales, and not short.
                keep(scales, unsafe { scales.load.of::<E, false>(simd, exps) }, INTS);
            }
        }
        simd.are_valid(exps, union).then_some(kept)
    }

    /// The columns that may be multiples: those in no bucket below the monomial's.
    pub fn possible_multiples<E: Exponent>(&self, exps: &[E]) -> Columns<MAX_VECTORS> {
        let mut kept = [Vector::default(); MAX_VECTORS];
        kept[..self.vectors].copy_from_slice(self.row(ALL));
        for (scale, &exponent) in self.scales.iter().zip(exps) {
            let bucket = scale.row(label(exponent));
            if bucket > scale.rows().start {
                for (kept, cell) in kept.iter_mut().zip(self.row(bucket - 1)) {
                    kept.0 = std::array::from_fn(|at| kept.0[at] & !cell.0[at]);
                }
            }
        }
        Columns::new(Baseline, kept)
    }
}

/// An attribute is only allowed on a closure that is an argument.
#[inline(always)]
fn inlined<F>(closure: F) -> F {
    closure
}
