//! Irreducible components, by splitting on one generator after another.
//!
//! A component is given by its *corner*: the largest exponents of the monomials outside it. A
//! generator that divides the corner splits it into smaller ones, each lowered in one variable. A
//! corner is irredundant if each bounded variable has a *witness*: an earlier generator that passes
//! the corner in that variable alone, and only just. Each irredundant corner has one parent, so a
//! depth-first search finds it once, and it only carries the generators that can still matter.

use crate::base::bits::{bits, set_bit};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::list::{Packed, by_words};

/// A corner that has children left. On the stack lie its words, then the guards of the variables
/// still to be lowered, then the generators that divide it or could be its witnesses.
#[derive(Clone, Copy)]
struct Frame {
    start: usize,
    /// Where the first generator that divides the corner lies.
    pivot: usize,
}

pub(crate) struct ComponentSearch {
    /// The corners found so far.
    found: Packed,
    stack: Vec<u64>,
    frames: Vec<Frame>,
    /// For each guard, the variables that its witnesses allow to be lowered.
    allowed: Vec<u64>,
    /// The guards with a witness that allows every variable, then those with one that does not.
    witnessed: Vec<u64>,
}

impl ComponentSearch {
    /// `generators` are minimal, and every variable occurs.
    pub fn new(generators: &Table, meter: &Meter) -> Result<Self> {
        let mut found = Packed::new(generators, meter)?;
        let rows = std::mem::take(&mut found.rows);
        let words = found.fields.words;
        let sorted = in_splitting_order(&found, &rows, meter)?;
        let mut stack = meter.filled(2 * words, 0)?;
        for (column, &guard) in found.exponents.iter_mut().zip(&found.guards) {
            found.fields.set(&mut stack, guard, column.len() - 1);
            // A component's exponent is the next after its corner's, and 0 if there is no bound.
            column.rotate_left(1);
        }
        for (_, row) in sorted {
            meter.extend(&mut stack, row)?;
        }
        let allowed = meter.filled(64 * words * words, 0)?;
        let witnessed = meter.filled(2 * words, 0)?;
        let mut search = Self { found, stack, frames: Vec::new(), allowed, witnessed };
        search.open::<0>(0, 0, meter)?;
        Ok(search)
    }

    pub fn resume(&mut self, meter: &Meter) -> Result<Packed> {
        by_words!(self.found.fields.words, self.run(meter))?;
        let rows = std::mem::take(&mut self.found.rows);
        let mut components = self.found.try_clone(meter)?;
        components.rows = rows;
        Ok(components)
    }

    fn run<const W: usize>(&mut self, meter: &Meter) -> Result<()> {
        let fields = self.found.fields;
        let words = fields.words::<W>();
        while let Some(&Frame { start, pivot }) = self.frames.last() {
            let first = start + 2 * words;
            let end = self.stack.len();
            meter.work.spend(40 + 2 * (end - start))?;
            let pending = &mut self.stack[start + words..first];
            let guard = bits(pending.iter().copied()).next().expect("a frame has a child left");
            pending[guard / 64] ^= 1 << (guard % 64);
            // The last child takes its parent's place.
            let is_last = pending.iter().all(|&word| word == 0);
            let child = if is_last { start } else { end };
            if is_last {
                self.frames.pop();
            } else {
                meter.reserve(&mut self.stack, end - start)?;
                self.stack.extend_from_within(start..end);
            }
            let bound = fields.get(&self.stack[pivot..], guard);
            let (head, rows) = self.stack[child..].split_at_mut(2 * words);
            let corner = &mut head[..words];
            // A generator at the bound stays as a witness, unless it is one for another variable.
            let mut kept = 0;
            let mut known = 0;
            for at in (0..end - first).step_by(words) {
                let row = &rows[at..at + words];
                let may_divide = at >= pivot - first;
                let limit = bound + usize::from(may_divide & fields.divides(row, corner));
                let stays = fields.get_in::<W>(row, guard) < limit;
                (0..words).for_each(|word| rows[kept + word] = rows[at + word]);
                kept += usize::from(stays) * words;
                known = if may_divide { known } else { kept };
            }
            fields.set(corner, guard, bound - 1);
            self.stack.truncate(child + 2 * words + kept);
            self.open::<W>(child, known, meter)?;
        }
        Ok(())
    }

    /// Gives the corner on top of the stack a frame, or removes it if it has no children.
    #[inline(always)]
    fn open<const W: usize>(&mut self, start: usize, known: usize, meter: &Meter) -> Result<()> {
        let fields = self.found.fields;
        let words = fields.words::<W>();
        let (head, rows) = self.stack[start..].split_at_mut(2 * words);
        let (corner, pending) = head.split_at_mut(words);
        // The `known` words are the parent's witnesses, and need no second look.
        let later = rows[known..].chunks_exact(words).position(|row| fields.divides(row, corner));
        let Some(later) = later else {
            meter.extend(&mut self.found.rows, corner)?;
            self.stack.truncate(start);
            return Ok(());
        };
        let (witnesses, pivot) = rows.split_at(known + later * words);
        let (pivot, (safe, exposed)) =
            (&pivot[..words], self.witnessed[..2 * words].split_at_mut(words));
        (0..words).for_each(|word| pending[word] = fields.above(pivot[word], 0));
        for witness in witnesses.chunks_exact(words) {
            let spares = |word: usize| fields.above(pivot[word], witness[word]);
            let passed = |word: usize| fields.above(witness[word], corner[word]);
            if (0..words).all(|word| pending[word] & !spares(word) == 0) {
                (0..words).for_each(|word| safe[word] |= passed(word));
            } else if let Some(guard) = bits((0..words).map(passed)).next() {
                set_bit(exposed, guard);
                let allowed = &mut self.allowed[guard * words..][..words];
                (0..words).for_each(|word| allowed[word] |= spares(word));
            }
        }
        for guard in bits(exposed.iter_mut().map(std::mem::take)) {
            let allowed = &mut self.allowed[guard * words..][..words];
            // In its own variable, the pivot becomes the witness.
            set_bit(allowed, guard);
            let any = 0u64.wrapping_sub(safe[guard / 64] >> (guard % 64) & 1);
            pending.iter_mut().zip(allowed).for_each(|(p, a)| *p &= any | std::mem::take(a));
        }
        safe.fill(0);
        if pending.iter().all(|&word| word == 0) {
            self.stack.truncate(start);
            return Ok(());
        }
        meter.push(&mut self.frames, Frame { start, pivot: start + 2 * words + witnesses.len() })
    }
}

/// Low generators come first, which keeps the corners on the way few. Among equals, those with a
/// rare variable come last.
fn in_splitting_order<'a>(
    packed: &Packed,
    rows: &'a [u64],
    meter: &Meter,
) -> Result<Vec<(usize, &'a [u64])>> {
    let fields = packed.fields;
    let rows = rows.chunks_exact(packed.fields.words);
    let frequency = |guard| rows.clone().filter(|row| fields.get(row, guard) > 0).count();
    let mut rare_first =
        meter.collect(packed.guards.iter().map(|&guard| (frequency(guard), guard)))?;
    meter.sort_by(&mut rare_first, Ord::cmp)?;
    let ranks = |row: &'a [u64]| rare_first.iter().map(move |&(_, guard)| fields.get(row, guard));
    let mut sorted = meter.collect(rows.map(|row| (ranks(row).sum::<usize>(), row)))?;
    meter.sort_by(&mut sorted, |a, b| a.0.cmp(&b.0).then_with(|| ranks(a.1).cmp(ranks(b.1))))?;
    Ok(sorted)
}
