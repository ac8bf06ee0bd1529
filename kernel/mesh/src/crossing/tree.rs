//! A bounding volume hierarchy, built from the Morton order of its items.

use egads_geometry::Vec3;
use std::ops::ControlFlow;

/// The most items in a leaf.
const LEAF_SIZE: usize = 4;
/// Bits of a Morton code for each axis.
const MORTON_BITS: u32 = 10;

/// A box in single precision, relative to an origin that all boxes of a search share. Rounding
/// keeps the order of coordinates, so exact boxes that overlap still do.
#[derive(Debug, Clone, Copy)]
pub(super) struct Bounds {
    low: [f32; 3],
    high: [f32; 3],
}

impl Bounds {
    const EMPTY: Self = Self { low: [f32::INFINITY; 3], high: [f32::NEG_INFINITY; 3] };

    #[inline]
    pub fn around(points: &[Vec3], origin: &Vec3) -> Self {
        points.iter().fold(Self::EMPTY, |bounds, point| {
            let at = [0, 1, 2].map(|k| (point[k] - origin[k]) as f32);
            bounds.union(&Self { low: at, high: at })
        })
    }

    #[inline]
    fn union(&self, other: &Self) -> Self {
        let lesser = |a: f32, b: f32| if a < b { a } else { b };
        let greater = |a: f32, b: f32| if a > b { a } else { b };
        Self {
            low: [0, 1, 2].map(|k| lesser(self.low[k], other.low[k])),
            high: [0, 1, 2].map(|k| greater(self.high[k], other.high[k])),
        }
    }

    #[inline]
    fn overlaps(&self, other: &Self) -> bool {
        (0..3).fold(true, |all, k| {
            all & (self.low[k] <= other.high[k]) & (other.low[k] <= self.high[k])
        })
    }

    #[inline]
    fn longest_side(&self) -> f32 {
        (0..3).map(|k| self.high[k] - self.low[k]).fold(0.0, f32::max)
    }
}

/// A number that the caller knows, and its box.
pub(super) type Item = (u32, Bounds);

struct Node {
    bounds: Bounds,
    /// Of a leaf, its first item; else its second child. The first child is the next node.
    link: u32,
    /// The number of items of a leaf; else 0.
    count: u32,
}

pub(super) struct Tree {
    nodes: Vec<Node>,
    items: Vec<Item>,
}

/// The low ten bits of a number, with two zero bits after each.
#[inline]
fn spread(bits: u32) -> u32 {
    let bits = (bits | bits << 16) & 0x0300_00ff;
    let bits = (bits | bits << 8) & 0x0300_f00f;
    let bits = (bits | bits << 4) & 0x030c_30c3;
    (bits | bits << 2) & 0x0924_9249
}

impl Tree {
    /// There must be at least one item.
    pub fn new(items: Vec<Item>) -> Self {
        let mut tree = Self { nodes: Vec::with_capacity(items.len()), items };
        tree.sort_and_add(0, tree.items.len());
        tree.nodes.shrink_to_fit();
        tree
    }

    /// Puts a run of items in Morton order within their own box, and adds their subtree.
    fn sort_and_add(&mut self, first: usize, count: usize) -> Bounds {
        let run = &mut self.items[first..first + count];
        let extent = run.iter().fold(Bounds::EMPTY, |all, item| all.union(&item.1));
        let last_cell = (1 << MORTON_BITS) - 1;
        let scale = last_cell as f32 / extent.longest_side();
        let key = |(position, (_, bounds)): (usize, &Item)| {
            let cell = |k: usize| {
                let middle = 0.5 * (bounds.low[k] + bounds.high[k]);
                spread((((middle - extent.low[k]) * scale) as u32).min(last_cell))
            };
            u64::from(cell(0) | cell(1) << 1 | cell(2) << 2) << 32 | position as u64
        };
        let mut keys: Vec<_> = run.iter().enumerate().map(key).collect();
        keys.sort_unstable();
        let sorted: Vec<_> = keys.iter().map(|&key| run[key as u32 as usize]).collect();
        run.copy_from_slice(&sorted);
        self.add(first, &keys, false)
    }

    /// Adds the subtree of the items from `first` on that have these keys. Items of one cell are
    /// sorted again on a finer grid, if `may_sort` says that this can part them.
    fn add(&mut self, first: usize, keys: &[u64], may_sort: bool) -> Bounds {
        let count = keys.len();
        if count <= LEAF_SIZE {
            let run = &self.items[first..first + count];
            let bounds = run.iter().fold(Bounds::EMPTY, |all, item| all.union(&item.1));
            self.nodes.push(Node { bounds, link: first as u32, count: count as u32 });
            return bounds;
        }
        let differing_bits = (keys[0] ^ keys[count - 1]) >> 32;
        let half = match differing_bits.checked_ilog2() {
            Some(bit) => keys.partition_point(|key| key >> (32 + bit) & 1 == 0),
            None if may_sort => return self.sort_and_add(first, count),
            None => count / 2,
        };
        let may_sort = differing_bits != 0;
        let node = self.nodes.len();
        self.nodes.push(Node { bounds: Bounds::EMPTY, link: 0, count: 0 });
        let first_bounds = self.add(first, &keys[..half], may_sort);
        self.nodes[node].link = self.nodes.len() as u32;
        let bounds = first_bounds.union(&self.add(first + half, &keys[half..], may_sort));
        self.nodes[node].bounds = bounds;
        bounds
    }

    pub fn bounds(&self) -> Bounds {
        self.nodes[0].bounds
    }

    fn items_of(&self, leaf: &Node) -> &[Item] {
        &self.items[leaf.link as usize..][..leaf.count as usize]
    }

    /// Visits each pair of an item of this tree and one of another whose boxes overlap.
    pub fn pairs_with(
        &self,
        other: &Self,
        visit: &mut impl FnMut(u32, u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.pairs_below(0, other, 0, visit)
    }

    /// Visits each pair of its own items whose boxes overlap, once.
    pub fn own_pairs(
        &self,
        visit: &mut impl FnMut(u32, u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for (position, node) in self.nodes.iter().enumerate() {
            if node.count == 0 {
                self.pairs_below(position + 1, self, node.link as usize, visit)?;
                continue;
            }
            let items = self.items_of(node);
            for (k, (one, bounds)) in items.iter().enumerate() {
                for (other, _) in items[..k].iter().filter(|item| item.1.overlaps(bounds)) {
                    visit(*one, *other)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn pairs_below(
        &self,
        position: usize,
        other: &Self,
        other_position: usize,
        visit: &mut impl FnMut(u32, u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let node = &self.nodes[position];
        let other_node = &other.nodes[other_position];
        if !node.bounds.overlaps(&other_node.bounds) {
            return ControlFlow::Continue(());
        }
        if node.count > 0 && other_node.count > 0 {
            let near =
                self.items_of(node).iter().filter(|item| item.1.overlaps(&other_node.bounds));
            for (one, bounds) in near {
                for item in other.items_of(other_node).iter().filter(|item| item.1.overlaps(bounds))
                {
                    visit(*one, item.0)?;
                }
            }
            return ControlFlow::Continue(());
        }
        let is_larger = node.bounds.longest_side() >= other_node.bounds.longest_side();
        if node.count == 0 && (other_node.count > 0 || is_larger) {
            self.pairs_below(position + 1, other, other_position, visit)?;
            self.pairs_below(node.link as usize, other, other_position, visit)
        } else {
            self.pairs_below(position, other, other_position + 1, visit)?;
            self.pairs_below(position, other, other_node.link as usize, visit)
        }
    }

    /// Visits the items whose boxes overlap a box.
    pub fn near(
        &self,
        bounds: &Bounds,
        visit: &mut impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut pending = smallvec::SmallVec::<[usize; 32]>::from_slice(&[0]);
        while let Some(position) = pending.pop() {
            let node = &self.nodes[position];
            if !node.bounds.overlaps(bounds) {
                continue;
            }
            if node.count == 0 {
                pending.extend([node.link as usize, position + 1]);
                continue;
            }
            for item in self.items_of(node).iter().filter(|item| item.1.overlaps(bounds)) {
                visit(item.0)?;
            }
        }
        ControlFlow::Continue(())
    }
}
