//! Reclaiming dead nodes. It works in place, so that it still works when memory has run out.

use super::{Edge, LEAF, NodeId, Store, Unique, ZERO};
use crate::base::meter::Meter;

impl Store {
    /// Keeps what `root` reaches and returns its new id. `new_ids` is scratch, one for each node.
    pub fn compact(&mut self, root: NodeId, new_ids: &mut [NodeId]) -> NodeId {
        const DEAD: NodeId = ZERO;
        const LIVE: NodeId = LEAF;
        new_ids.fill(DEAD);
        new_ids[root as usize] = LIVE;
        for node in (LEAF + 1..=root).rev() {
            if new_ids[node as usize] != DEAD {
                for edge in self.edges(node) {
                    new_ids[edge.child as usize] = LIVE;
                }
            }
        }
        new_ids[ZERO as usize] = ZERO;

        self.unique.clear();
        let mut node = LEAF + 1;
        let mut end = 0;
        for old in LEAF as usize + 1..=root as usize {
            if new_ids[old] == DEAD {
                continue;
            }
            let start = end;
            for position in self.starts[old]..self.starts[old + 1] {
                let Edge { label, child } = self.edges[position as usize];
                let child = new_ids[child as usize];
                self.edges[end] = Edge { label, child };
                end += 1;
            }
            self.starts[node as usize + 1] = end as u32;
            let hash = Unique::hash_of(&self.edges[start..end]);
            let entry = Unique { hash, node };
            (self.unique).insert_unique(entry.table_hash(), entry, Unique::table_hash);
            new_ids[old] = node;
            node += 1;
        }
        self.starts.truncate(node as usize + 1);
        self.edges.truncate(end);
        new_ids[root as usize]
    }

    /// Gives memory back if the store has room for more than `edges` edges. Tells whether it did.
    pub fn shrink_below(&mut self, edges: usize) -> bool {
        if self.edges.capacity() <= edges {
            return false;
        }
        let copy = self.try_clone(&Meter::unlimited());
        copy.map(|copy| *self = copy).is_ok()
    }
}
