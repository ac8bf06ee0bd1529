//! A hierarchy of boxes, searched nearest first.

use crate::Aabb;

/// Numbered boxes in a balanced tree.
#[derive(Debug, Clone, Default)]
pub struct BoxTree {
    /// In depth-first order. A node over `n` boxes has `n / 2` in its first child.
    nodes: Vec<Aabb>,
    numbers: Vec<u32>,
}

impl BoxTree {
    /// The tree of boxes that are numbered by their positions.
    pub fn new(boxes: &[Aabb]) -> Self {
        let mut numbers: Vec<_> = (0..boxes.len() as u32).collect();
        let mut nodes = Vec::with_capacity(2 * boxes.len());
        if !boxes.is_empty() {
            build(boxes, &mut numbers, &mut nodes);
        }
        Self { nodes, numbers }
    }

    /// The box around all.
    pub fn bounds(&self) -> Aabb {
        self.nodes.first().copied().unwrap_or(Aabb::EMPTY)
    }

    /// Visits the boxes whose `floor` is below the ceiling, low ones first. The floor of a box must
    /// be no higher than that of any box within it. `visit` may lower the ceiling.
    #[inline]
    pub fn search(
        &self,
        ceiling: &mut f64,
        floor: impl Fn(&Aabb) -> f64,
        mut visit: impl FnMut(usize, &mut f64),
    ) {
        let Some(root) = self.nodes.first() else { return };
        // The tree is balanced, so one place for each bit of a count is enough.
        let (mut pending, mut depth) = ([(0.0, [0_u32; 3]); 33], 1);
        pending[0] = (floor(root), [0, 0, self.numbers.len() as u32]);
        while depth > 0 {
            depth -= 1;
            let (mut least, [mut node, mut first, mut count]) = pending[depth];
            while least < *ceiling {
                if count == 1 {
                    visit(self.numbers[first as usize] as usize, ceiling);
                    break;
                }
                let (half, other) = (count / 2, node + count / 2 * 2);
                let a = (floor(&self.nodes[node as usize + 1]), [node + 1, first, half]);
                let b = (floor(&self.nodes[other as usize]), [other, first + half, count - half]);
                let (near, far) = if a.0 <= b.0 { (a, b) } else { (b, a) };
                pending[depth] = far;
                depth += usize::from(far.0 < *ceiling);
                (least, [node, first, count]) = near;
            }
        }
    }

    /// The numbers, in rising order, of the boxes that come within `reach` of one.
    pub fn near(&self, bounds: &Aabb, reach: f64) -> Vec<usize> {
        let mut found = Vec::new();
        self.search(
            &mut reach.next_up(),
            |other| other.distance(bounds),
            |number, _| found.push(number),
        );
        found.sort_unstable();
        found
    }
}

fn build(boxes: &[Aabb], numbers: &mut [u32], nodes: &mut Vec<Aabb>) {
    let members = numbers.iter().map(|&number| boxes[number as usize]);
    nodes.push(members.clone().fold(Aabb::EMPTY, Aabb::union));
    if numbers.len() > 1 {
        let centers = Aabb::around(members.map(|member| member.center()));
        let (axis, half) = ((centers.max - centers.min).imax(), numbers.len() / 2);
        let level = |number: &u32| boxes[*number as usize].center()[axis];
        numbers.select_nth_unstable_by(half, |a, b| level(a).total_cmp(&level(b)));
        let (low, high) = numbers.split_at_mut(half);
        build(boxes, low, nodes);
        build(boxes, high, nodes);
    }
}
