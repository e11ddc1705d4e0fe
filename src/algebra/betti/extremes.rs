//! The last column and the last row of a Betti table, without the table.
//!
//! Both add up over parts on disjoint variables. In a part, bounds from its dimension and its
//! primes come first. Then the tree is searched only where it could pass the best value so far.

use super::multidegree::Multidegrees;
use super::linear_quotients::linear_quotients;
use super::table::degree_of;
use super::tree::{Tree, in_resolution_order};
use crate::algebra::route::{Router, split_into_parts, total_degree};
use crate::base::table::Table;
use crate::ideal::Presentation;
use crate::list::Packed;
use crate::{Monomials, Result, Route};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extreme {
    ProjectiveDimension,
    Regularity,
    /// Positive if the projective dimension passes the codimension, and otherwise 0.
    CohenMacaulayDefect,
}

/// The work that a bound may take, in hope of saving the search.
const BOUND_WORK: u64 = 1 << 26;

impl Router<'_> {
    /// The ideal is proper.
    pub(super) fn extreme(
        self,
        generators: &Table,
        extreme: Extreme,
        characteristic: u32,
    ) -> Result<i64> {
        let (meter, mut sum) = (self.meter, 0);
        for part in split_into_parts(generators, meter)? {
            sum += meter.scope(|| {
                let part = generators.select(part.rows.into_iter(), &part.variables, meter)?;
                self.connected_extreme(&in_resolution_order(&part, meter)?, extreme, characteristic)
            })?;
            if extreme == Extreme::CohenMacaulayDefect && sum > 0 {
                break;
            }
        }
        Ok(sum)
    }

    fn connected_extreme(self, part: &Table, extreme: Extreme, characteristic: u32) -> Result<i64> {
        let (meter, nvars) = (self.meter, part.nvars() as i64);
        let ideal = Presentation::Generators(part.try_clone(meter)?);
        let is_artinian = !ideal.powers(meter)?.contains(&None);
        let generators = Packed::new(part, meter)?;
        let work = if self.route == Route::Search { 0 } else { BOUND_WORK };
        let linear =
            || self.attempt(work, || linear_quotients(&generators, meter)).map(Option::flatten);
        if extreme == Extreme::Regularity {
            let least = total_degree(part.row(part.len() - 1)) as i64 - 1;
            if linear()?.is_some() {
                return Ok(least);
            } else if let Some((_, regularity)) = self.by_shelling(&ideal, work)? {
                return Ok(regularity);
            }
            // That of a ring of dimension 0 is its highest degree.
            let socle =
                self.attempt(if is_artinian { work.saturating_mul(64) } else { 0 }, || {
                    let mut highest = 0;
                    self.each_of(self.maximal_standard_monomials(&ideal)?, &mut |m| {
                        highest = total_degree(m).max(highest)
                    })?;
                    Ok(highest as i64)
                })?;
            return socle
                .filter(|_| is_artinian)
                .map_or_else(|| self.search(&generators, extreme, least, characteristic), Ok);
        }
        let codimension = match extreme {
            Extreme::CohenMacaulayDefect => {
                self.independent_set(&ideal)?.map_or(0, |set| nvars - total_degree(&set) as i64)
            }
            _ => 0,
        };
        if is_artinian {
            return Ok(nvars - codimension);
        } else if let Some(counts) = linear()? {
            return Ok(counts.into_iter().max().unwrap_or(0) as i64 + 1 - codimension);
        }
        if let Some((length, _)) = self.by_shelling(&ideal, work)? {
            return Ok(length - codimension);
        }
        // The projective dimension is at least the size of each associated prime.
        let mut least = codimension;
        self.attempt(work, || {
            self.each_of(self.associated_primes(&ideal)?, &mut |prime| {
                least = least.max(total_degree(prime) as i64)
            })?;
            Ok(true)
        })?;
        if least == nvars || extreme == Extreme::CohenMacaulayDefect && least > codimension {
            return Ok(least - codimension);
        }
        Ok(self.search(&generators, extreme, least, characteristic)? - codimension)
    }

    /// The projective dimension and the regularity of a squarefree ideal whose Alexander dual has
    /// linear quotients. By Terai's theorem, duality exchanges the two.
    fn by_shelling(self, ideal: &Presentation, work: u64) -> Result<Option<(i64, i64)>> {
        let meter = self.meter;
        if ideal.lcm(meter)?.iter().any(|&exponent| exponent > 1) {
            return Ok(None);
        }
        let primes =
            self.attempt(work, || self.irreducible_components(ideal)?.into_table(|_, e| e, meter))?;
        let Some(primes) = primes else { return Ok(None) };
        // The test is quadratic only where it succeeds.
        let counts = self.attempt(work.saturating_mul(64).min(meter.work.left() / 2), || {
            linear_quotients(&Packed::new(&in_resolution_order(&primes, meter)?, meter)?, meter)
        })?;
        let length = primes.rows().map(total_degree).max().unwrap_or(0) as i64;
        Ok(counts.flatten().map(|counts| (length, counts.into_iter().max().unwrap_or(0) as i64)))
    }

    fn each_of(self, mut list: Monomials, visit: &mut dyn FnMut(&[i32])) -> Result<()> {
        while let Some(exps) = list.advance() {
            visit(exps);
            self.meter.work.spend(16 + 2 * exps.len())?;
        }
        Ok(())
    }

    fn search(
        self,
        generators: &Packed,
        extreme: Extreme,
        least: i64,
        characteristic: u32,
    ) -> Result<i64> {
        let (meter, fields) = (self.meter, generators.fields);
        let mut homology = Multidegrees::new(generators, characteristic, meter)?;
        let (mut best, mut lcm) = (least, meter.filled(fields.words, 0)?);
        let score = |multidegree: &[u64], i: usize| match extreme {
            Extreme::Regularity => degree_of(generators, multidegree) - i as i64,
            _ => i as i64,
        };
        let mut visit = |depth: usize, node: &[u64]| {
            meter.work.spend(16 + 2 * node.len() + 4 * generators.guards.len())?;
            let own = &node[node.len() - fields.words..];
            if extreme == Extreme::CohenMacaulayDefect && best > least {
                return Ok(false);
            } else if score(own, depth) > best {
                best = homology.at(own)?.iter().map(|&(i, _)| score(own, i)).fold(best, i64::max);
            }
            lcm.copy_from_slice(own);
            for row in node.chunks_exact(fields.words) {
                lcm.iter_mut().zip(row).for_each(|(all, &word)| *all = fields.max(*all, word));
            }
            // Below this generator, the resolution is that of its colon ideal.
            let variables: u32 =
                lcm.iter().zip(own).map(|(&all, &word)| fields.above(all, word).count_ones()).sum();
            let length = (variables as usize).min(node.len() / fields.words - 1);
            Ok(score(&lcm, depth + if extreme == Extreme::Regularity { 1 } else { length }) > best)
        };
        Tree::new(generators, meter)?.visit(&mut visit)?;
        Ok(best)
    }
}
