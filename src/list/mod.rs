//! The one way in which a list of monomials is returned: as a stream.

mod packed;
mod paths;
mod stream;

pub(crate) use packed::{Fields, Packed, by_words, distinct_exponents};
pub(crate) use paths::Paths;
pub(crate) use stream::{Place, Stream, boxed_stream};

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::limits::{DefaultWork, Limits};
use crate::base::meter::{HeapBytes, Meter};
use crate::base::table::Table;
use crate::base::work::{Watcher, Work};
use crate::store::Layers;

/// A stream of exponent vectors, which may be far longer than memory could hold.
///
/// The list owns what it needs, so the ideal may change or go away meanwhile.
///
/// ```
/// let mut generators = mdd::Ideal::singleton(&[1, 2])?.generators()?;
/// assert_eq!(generators.advance(), Some(&[1, 2][..]));
/// assert_eq!(generators.advance(), None);
/// # Ok::<(), mdd::Error>(())
/// ```
pub struct Monomials {
    /// The list is their product, with the first turning fastest. Other variables are 0.
    pub(crate) factors: Vec<Factor>,
    current: Vec<i32>,
    state: State,
    limits: Limits,
}

#[derive(Clone, Copy)]
enum State {
    Fresh,
    Running,
    Ended,
}

/// A list in some of the variables.
pub(crate) type Factor = (Vec<usize>, Source);

/// After its last vector, each but a stream starts again. A number is the position of the next.
#[allow(clippy::large_enum_variant)]
pub(crate) enum Source {
    Table(Table, usize),
    Packed(Packed, usize),
    Paths(Paths),
    /// A stream is only made as the last step of a call, and is never one factor of several.
    Stream(Box<dyn Stream>),
}

impl HeapBytes for Monomials {
    fn heap_bytes(&self) -> usize {
        self.factors.heap_bytes()
    }
}

impl HeapBytes for Source {
    fn heap_bytes(&self) -> usize {
        match self {
            Self::Table(table, _) => table.heap_bytes(),
            Self::Packed(packed, _) => packed.heap_bytes(),
            Self::Paths(paths) => paths.layers.heap_bytes(),
            Self::Stream(_) => 0,
        }
    }
}

impl Source {
    fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(match self {
            Self::Table(table, next) => Self::Table(table.try_clone(meter)?, *next),
            Self::Packed(packed, next) => Self::Packed(packed.try_clone(meter)?, *next),
            Self::Paths(paths) => Self::Paths(paths.try_clone()?),
            Self::Stream(stream) => Self::Stream(stream.try_clone(meter)?),
        })
    }

    #[inline]
    fn advance(&mut self, mut place: Place<'_>, work: &Work) -> Result<bool> {
        let step = |next: &mut usize, len| {
            let row = (*next < len).then_some(*next);
            *next = row.map_or(0, |row| row + 1);
            row
        };
        Ok(match self {
            Self::Table(table, next) => step(next, table.len())
                .map(|at| place.fill(table.row(at).iter().copied()))
                .is_some(),
            Self::Packed(packed, next) => {
                step(next, packed.len()).map(|at| place.fill(packed.row(at))).is_some()
            }
            Self::Paths(paths) => paths.advance(place),
            Self::Stream(stream) => stream.advance(place, work)?,
        })
    }

    fn total(&self, meter: &Meter) -> Result<Integer> {
        match self {
            Self::Table(table, _) => Ok((table.len() as i64).into()),
            Self::Packed(packed, _) => Ok((packed.len() as i64).into()),
            Self::Paths(paths) => paths.layers.path_count(meter),
            Self::Stream(stream) => stream.total().try_clone(),
        }
    }
}

impl Monomials {
    pub(crate) fn product(nvars: usize, factors: Vec<Factor>) -> Result<Self> {
        let current = Meter::unlimited().filled(nvars, 0)?;
        let limits = Limits::new(usize::MAX, DefaultWork::Unlimited);
        Ok(Self { factors, current, state: State::Fresh, limits })
    }

    /// A list with one factor, in all the variables.
    pub(crate) fn of(nvars: usize, source: Source) -> Result<Self> {
        let meter = Meter::unlimited();
        Self::product(nvars, meter.collect([(meter.collect(0..nvars)?, source)].into_iter())?)
    }

    pub(crate) fn table(table: Table) -> Result<Self> {
        Self::of(table.nvars(), Source::Table(table, 0))
    }

    /// The paths of a diagram, whose labels a function turns into exponents.
    pub(crate) fn paths(layers: Layers, exponent_of: fn(u32) -> u32) -> Result<Self> {
        Self::of(layers.nvars(), Source::Paths(Paths::new(layers, exponent_of)?))
    }

    pub(crate) fn with_work_limit(mut self, work_limit: u64) -> Self {
        self.limits.set_work(Some(work_limit));
        self
    }

    pub(crate) fn work_limit(&self) -> u64 {
        self.limits.work()
    }

    /// The images of the vectors under a map of variable and exponent. It refuses a list that is
    /// too long at once.
    pub(crate) fn into_table(
        mut self,
        map: impl Fn(usize, i32) -> i32,
        meter: &Meter,
    ) -> Result<Table> {
        let count = self.total_under(meter)?.to_usize().unwrap_or(usize::MAX);
        let mut table = Table::with_capacity(self.nvars(), count, meter)?;
        while let Some(exps) = self.advance() {
            table.push(exps.iter().enumerate().map(|(variable, &e)| map(variable, e)), meter)?;
        }
        Ok(table)
    }

    /// An independent stream, at the same place, without the watcher.
    pub fn try_clone(&self) -> Result<Self> {
        let meter = Meter::unlimited();
        let mut factors = meter.with_capacity(self.factors.len())?;
        for (variables, source) in &self.factors {
            factors.push((meter.copied(variables)?, source.try_clone(&meter)?));
        }
        Ok(Self {
            factors,
            current: meter.copied(&self.current)?,
            limits: self.limits.inherited(),
            ..*self
        })
    }

    /// Sets who hears of the progress of [`read`](Self::read).
    pub fn watch(&mut self, watcher: Option<Watcher>) {
        self.limits.watcher = watcher;
    }

    /// The length of each vector.
    pub fn nvars(&self) -> usize {
        self.current.len()
    }

    /// The number of vectors, those already read included, without visiting them.
    pub fn total(&self) -> Result<Integer> {
        self.total_under(&Meter::unlimited())
    }

    fn total_under(&self, meter: &Meter) -> Result<Integer> {
        let mut factors = self.factors.iter();
        factors.try_fold(Integer::ONE, |total, factor| total.product(&factor.1.total(meter)?))
    }

    /// The next vector, lent. Unlike [`Iterator::next`], it allocates nothing.
    pub fn advance(&mut self) -> Option<&[i32]> {
        self.advance_under(&Work::unlimited()).unwrap_or(None)
    }

    #[inline]
    pub(crate) fn advance_under(&mut self, work: &Work) -> Result<Option<&[i32]>> {
        let found = self.step(work)?;
        Ok(found.then_some(&self.current))
    }

    /// Hands the next `count` vectors to `take`, or all that are left, under the watcher and the
    /// work limit. After a failure, the list goes on from the last vector that was taken.
    pub fn read(&mut self, count: usize, mut take: impl FnMut(&[i32])) -> Result<()> {
        let work = self.limits.meter(0).work;
        for _ in 0..count {
            work.spend(8 + self.nvars())?;
            if !self.step(&work)? {
                break;
            }
            take(&self.current);
        }
        Ok(())
    }

    /// Only a stream can be interrupted.
    #[inline]
    fn step(&mut self, work: &Work) -> Result<bool> {
        let mut advance = |(variables, source): &mut Factor| {
            source.advance(Place { variables, exps: &mut self.current }, work)
        };
        match self.state {
            State::Fresh => {
                for factor in &mut self.factors {
                    if !advance(factor)? {
                        self.state = State::Ended;
                        return Ok(false);
                    }
                }
                self.state = State::Running;
                return Ok(true);
            }
            State::Running => {
                let count = self.factors.len();
                for (position, factor) in (1..).zip(&mut self.factors) {
                    if advance(factor)? {
                        return Ok(true);
                    } else if position < count {
                        advance(factor)?;
                    }
                }
            }
            State::Ended => {}
        }
        self.state = State::Ended;
        Ok(false)
    }
}

impl Iterator for Monomials {
    type Item = Vec<i32>;

    fn next(&mut self) -> Option<Vec<i32>> {
        self.advance().map(<[i32]>::to_vec)
    }
}
