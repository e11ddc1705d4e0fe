//! An order of the variables in which a diagram is likely to be narrow.
//!
//! Two variables are neighbours if a generator has both. Cut an order in two: the quotients at the
//! cut depend only on the variables that have a neighbour across it. So the fewer of those either
//! side has, the narrower the diagram is there.

use crate::base::bits::{bits, count, set_bit};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::{Table, support};

/// The work that all the starts of the greedy rule may take together, beyond the first.
const START_BUDGET: usize = 1 << 17;

/// A graph with more pairs of neighbours than this is too dense for any order to be narrow.
const MAX_NEIGHBOURS: usize = 1 << 22;

struct Order {
    /// From the root down.
    variables: Vec<usize>,
    /// About the nodes of the diagram, were the ideal that of the graph.
    nodes: f64,
}

/// The neighbours of each variable.
struct Graph(Vec<Vec<usize>>);

/// The variables, from x1 up to the root.
pub(crate) fn narrow_order(generators: &Table, meter: &Meter) -> Result<Vec<usize>> {
    meter.scope(|| best_order(generators, meter))
}

fn best_order(generators: &Table, meter: &Meter) -> Result<Vec<usize>> {
    let nvars = generators.nvars();
    meter.work.spend(generators.len() * nvars)?;
    let pairs = generators.rows().map(|row| support(row).count().pow(2));
    if pairs.fold(0, usize::saturating_add).min(nvars.saturating_mul(nvars)) > MAX_NEIGHBOURS {
        return meter.collect(0..nvars);
    }
    let graph = Graph::of(generators, meter)?;
    let mut starts = meter.collect(0..nvars)?;
    meter.sort_by_key(&mut starts, |&variable| graph.0[variable].len() as u32)?;
    let price = 16 * nvars + 2 * graph.0.iter().map(Vec::len).sum::<usize>();
    let mut best = graph.rated(graph.light_branches_first(&starts, meter)?, meter)?;
    for first in 0..nvars.min(1 + START_BUDGET / price.max(1)) {
        // With so few nodes, a better order would save less than finding it costs.
        if best.nodes < 16.0 * nvars as f64 {
            break;
        }
        meter.work.spend(2 * price)?;
        starts.swap(0, first);
        let order = graph.rated(graph.greedy(&starts, meter)?, meter)?;
        if order.nodes < best.nodes {
            best.variables.copy_from_slice(&order.variables);
            best.nodes = order.nodes;
        }
        meter.discard(order.variables);
    }
    best.variables.reverse();
    Ok(best.variables)
}

impl Graph {
    fn of(generators: &Table, meter: &Meter) -> Result<Self> {
        let nvars = generators.nvars();
        let words = generators.nvars().div_ceil(64);
        let mut matrix = meter.filled(nvars * words, 0u64)?;
        let mut adjacent = meter.filled(words, 0)?;
        for row in generators.rows() {
            adjacent.fill(0);
            support(row).for_each(|variable| set_bit(&mut adjacent, variable));
            meter.work.spend(nvars + words * count(&adjacent))?;
            for variable in bits(adjacent.iter().copied()) {
                matrix[variable * words..]
                    .iter_mut()
                    .zip(&adjacent)
                    .for_each(|(all, new)| *all |= new);
            }
        }
        let mut neighbours = meter.with_capacity(nvars)?;
        for (variable, row) in (0..nvars).map(|v| (v, &matrix[v * words..][..words])) {
            let mut list = meter.with_capacity(count(row))?;
            list.extend(bits(row.iter().copied()).filter(|&other| other != variable));
            meter.work.spend(words + 2 * list.len())?;
            neighbours.push(list);
        }
        Ok(Self(neighbours))
    }

    fn rated(&self, variables: Vec<usize>, meter: &Meter) -> Result<Order> {
        let mut positions = meter.scratch(variables.len(), 0)?;
        variables.iter().enumerate().for_each(|(position, &v)| positions[v] = position);
        // How the numbers of variables with a neighbour across the cut change, on each side.
        let mut changes = meter.scratch(variables.len(), [0i32; 2])?;
        for (neighbours, &position) in self.0.iter().zip(&*positions) {
            let others = neighbours.iter().map(|&other| positions[other]);
            let (first, last) =
                others.fold((position, position), |(a, b), at| (a.min(at), b.max(at)));
            for (side, (from, to)) in [(position, last), (first, position)].into_iter().enumerate()
            {
                changes[from][side] += 1;
                changes[to][side] -= 1;
            }
        }
        let mut sides = [0, 0];
        let mut nodes = 0.0;
        for change in &*changes {
            sides = [sides[0] + change[0], sides[1] + change[1]];
            nodes += 2f64.powi(sides[0].min(sides[1]).min(1000));
        }
        Ok(Order { variables, nodes })
    }

    /// Takes next the variable that brings in the fewest new neighbours.
    fn greedy(&self, starts: &[usize], meter: &Meter) -> Result<Vec<usize>> {
        let mut order = meter.with_capacity(starts.len())?;
        let mut frontier = meter.adopt(meter.with_capacity::<usize>(starts.len())?);
        let mut is_seen = meter.scratch(starts.len(), false)?;
        // For each variable, its unseen neighbours, and minus its taken ones.
        let mut scores = meter.adopt(meter.collect(self.0.iter().map(|all| (all.len(), 0isize)))?);
        let mut starts = starts.iter();
        while order.len() < is_seen.len() {
            meter.work.spend(2 * frontier.len())?;
            let best = (0..frontier.len()).min_by_key(|&at| scores[frontier[at]]);
            let next = best.map(|at| frontier.swap_remove(at));
            let next =
                next.or_else(|| starts.find(|&&v| !is_seen[v]).copied()).expect("one is left");
            order.push(next);
            for &variable in self.0[next].iter().chain([&next]) {
                scores[variable].1 -= 1;
                if !std::mem::replace(&mut is_seen[variable], true) {
                    self.0[variable].iter().for_each(|&other| scores[other].0 -= 1);
                    frontier.extend((variable != next).then_some(variable));
                }
            }
        }
        Ok(order)
    }

    /// A walk down a spanning forest that leaves each node's largest branch for last. In a tree,
    /// at most a logarithm of the variables are then open, where the greedy rule has no bound.
    fn light_branches_first(&self, starts: &[usize], meter: &Meter) -> Result<Vec<usize>> {
        const UNSEEN: usize = usize::MAX;
        let mut parents = meter.filled(starts.len(), UNSEEN)?;
        let mut queue = meter.with_capacity(starts.len())?;
        for &start in starts {
            let mut next = queue.len();
            if parents[start] == UNSEEN {
                parents[start] = start;
                queue.push(start);
            }
            while let Some(&parent) = queue.get(next) {
                for &child in &self.0[parent] {
                    if parents[child] == UNSEEN {
                        parents[child] = parent;
                        queue.push(child);
                    }
                }
                next += 1;
            }
        }
        let mut sizes = meter.filled(starts.len(), 1)?;
        for &child in queue.iter().rev().filter(|&&child| parents[child] != child) {
            sizes[parents[child]] += sizes[child];
        }
        let mut stack = meter.with_capacity(starts.len())?;
        stack.extend(queue.drain(..).filter(|&root| parents[root] == root));
        while let Some(parent) = stack.pop() {
            queue.push(parent);
            let siblings = stack.len();
            stack.extend(self.0[parent].iter().filter(|&&child| parents[child] == parent));
            if stack.len() > siblings + 1 {
                meter.sort_by_key(&mut stack[siblings..], |&child| u32::MAX - sizes[child])?;
            }
        }
        Ok(queue)
    }
}
