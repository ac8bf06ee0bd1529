//! The EEdges, ELoops and EShells that follow from the EFaces of a draft.

use super::{Draft, EFace, Layout, Piece};
use egads_brep::Sense;
use egads_geometry::Interval;
use rustc_hash::{FxHashMap, FxHashSet};

/// An Edge and the way that it is run along.
type Use = (usize, Sense);

impl Draft {
    /// The Edges that are left at a Node.
    pub(super) fn spokes(&self, node: usize) -> Vec<usize> {
        self.basis.spokes[node].iter().copied().filter(|&edge| !self.gone[edge]).collect()
    }

    /// The Node where a use of an Edge ends.
    fn end_of(&self, (edge, sense): Use) -> usize {
        self.basis.mesh.domain().borders()[edge].nodes[usize::from(sense == Sense::Forward)]
    }

    /// The use that continues another, if the Node between them goes.
    fn onwards(&self, used @ (edge, _): Use) -> Option<Use> {
        let (node, borders) = (self.end_of(used), self.basis.mesh.domain().borders());
        let [a, b] = self.spokes(node).try_into().ok()?;
        let other = if a == edge { b } else { a };
        let next = (other, Sense::forward_if(borders[other].nodes[0] == node));
        let efaces = |edge: usize| {
            let mut all: Vec<_> =
                self.basis.uses[edge].iter().map(|used| self.leader(used.0)).collect();
            all.sort_unstable();
            all
        };
        let heading = |(edge, sense): Use, at_end: bool| {
            let range = borders[edge].range.inset();
            let t = if at_end == (sense == Sense::Forward) { range.hi } else { range.lo };
            Some(borders[edge].path.as_ref()?.tangent(t) * f64::from(sense.sign()))
        };
        let turn = heading(used, true)?.angle(&heading(next, false)?).to_degrees();
        let is_kept = self.keep.nodes.contains(&node)
            || [a, b].iter().any(|edge| self.keep.edges.contains(edge));
        let may_turn = match self.basis.uses[edge].len() {
            0 => false,
            1 => turn <= self.basis.angle + 1e-6 || self.forced.contains(&node),
            _ => true,
        };
        (a != b && !is_kept && may_turn && efaces(a) == efaces(b)).then_some(next)
    }

    /// The Edges that are left, end to end wherever a Node goes. Each chain runs with its first Edge
    /// by index, and a ring keeps the Node where that Edge starts.
    pub(super) fn chains(&self) -> Vec<Vec<Piece>> {
        let borders = self.basis.mesh.domain().borders();
        let (mut taken, mut chains) = (self.gone.clone(), Vec::new());
        for first in 0..borders.len() {
            if std::mem::replace(&mut taken[first], true) {
                continue;
            }
            let [ahead, behind] = [Sense::Forward, Sense::Reverse].map(|sense| {
                let is_new = |next: &Use| !std::mem::replace(&mut taken[next.0], true);
                let all =
                    std::iter::successors(self.onwards((first, sense)), |&used| self.onwards(used));
                all.take_while(is_new).collect::<Vec<_>>()
            });
            let behind =
                behind.into_iter().rev().map(|(edge, sense)| (edge, sense * Sense::Reverse));
            let mut end = None;
            let pieces =
                behind.chain([(first, Sense::Forward)]).chain(ahead).map(|(edge, sense)| {
                    let own = borders[edge].range;
                    let range = end.map_or(own, |end| Interval::new(end, end + own.width()));
                    end = Some(range.hi);
                    Piece { edge, sense, range }
                });
            chains.push(pieces.collect());
        }
        chains
    }

    /// The boundaries of some Faces, each with the Faces on its left as seen from outside.
    fn rings(&self, faces: &[usize]) -> Vec<Vec<Use>> {
        let (mut uses, mut successors) = (Vec::<Use>::new(), Vec::new());
        for region in faces.iter().map(|&face| &self.basis.mesh.domain().regions()[face]) {
            for ring in &region.rings {
                let first = uses.len();
                let count = ring.len();
                // Against (u, v), a ring keeps its first Edge and takes the others backwards.
                let side = |k: usize| {
                    &ring[if region.sense() == Sense::Forward { k } else { (count - k) % count }]
                };
                uses.extend(
                    (0..count)
                        .map(side)
                        .map(|side| (side.edge, Sense::forward_if(side.forward) * region.sense())),
                );
                successors.extend((0..count).map(|k| first + (k + 1) % count));
            }
        }
        let places: FxHashMap<_, _> = uses.iter().copied().zip(0_usize..).collect();
        let mut seen: Vec<_> = uses.iter().map(|used| self.gone[used.0]).collect();
        let mut rings = Vec::new();
        for mut at in 0..uses.len() {
            let mut ring = Vec::new();
            while !std::mem::replace(&mut seen[at], true) {
                ring.push(uses[at]);
                let across = |&next: &usize| {
                    places
                        .get(&(uses[next].0, uses[next].1 * Sense::Reverse))
                        .map(|&twin| successors[twin])
                };
                let mut around =
                    std::iter::successors(Some(successors[at]), across).take(uses.len());
                at = around.find(|&next| !self.gone[uses[next].0]).unwrap_or(at);
            }
            rings.extend((!ring.is_empty()).then_some(ring));
        }
        rings
    }

    pub(super) fn layout(&self) -> Layout {
        let (body, edges) = (self.body(), self.chains());
        // The use of an EEdge that starts with each use of an Edge.
        let mut starts = FxHashMap::default();
        for (index, pieces) in edges.iter().enumerate() {
            let (first, last) = (pieces[0], pieces[pieces.len() - 1]);
            starts.insert((first.edge, first.sense), (index, Sense::Forward));
            starts.insert((last.edge, last.sense * Sense::Reverse), (index, Sense::Reverse));
        }
        let (mut loops, mut faces, mut places) =
            (Vec::new(), Vec::new(), vec![0; self.groups.len()]);
        for leader in (0..self.groups.len()).filter(|&face| self.leader(face) == face) {
            let group = self.groups[leader].as_ref();
            let members = group.map_or(std::slice::from_ref(&leader), |group| &group.faces);
            members.iter().for_each(|&face| places[face] = faces.len());
            let mut rings = self.rings(members);
            rings.sort_by_key(|ring| {
                group.is_some_and(|group| ring.iter().all(|used| used.0 != group.outer_edge))
            });
            let first = loops.len();
            loops.extend(
                rings
                    .iter()
                    .map(|ring| ring.iter().filter_map(|used| starts.get(used).copied()).collect()),
            );
            faces.push(EFace {
                loops: (first..loops.len()).collect(),
                tiles: members.iter().map(|&face| self.basis.tiles[face].clone()).collect(),
                map: group.map(|group| group.map.clone()),
            });
        }
        let shells = body.shells().iter().map(|shell| {
            let mut seen = FxHashSet::default();
            let members = shell.faces().iter().map(|face| places[body.index(face.key())]);
            members.filter(|&eface| seen.insert(eface)).collect()
        });
        let (angle, stations) = (self.basis.angle, self.basis.stations.clone());
        Layout { angle, stations, edges, loops, faces, shells: shells.collect() }
    }
}
