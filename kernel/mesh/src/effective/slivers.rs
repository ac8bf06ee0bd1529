//! Merging away the Faces and Edges that are smaller than a given size.

use super::Draft;
use crate::{Control, MeshError};
use std::collections::BTreeMap;

/// What is still too small, each by its first Face or Edge in the source Body.
#[derive(Debug, Clone, Default, PartialEq)]
#[allow(missing_docs, reason = "the names are the classes")]
pub struct Leftovers {
    pub faces: Vec<usize>,
    pub edges: Vec<usize>,
}

/// Merges that are known to give discs. Maps are made only for the final ones.
struct Plan<'a> {
    draft: &'a Draft,
    /// For each Face, the first of those that it is merged with.
    leaders: Vec<usize>,
    /// By leader: the Faces, and the Edges between them that go. Both rise.
    members: BTreeMap<usize, (Vec<usize>, Vec<usize>)>,
    areas: Vec<f64>,
    lengths: Vec<f64>,
}

impl<'a> Plan<'a> {
    fn new(draft: &'a Draft) -> Self {
        let mesh = &draft.basis.mesh;
        let areas = mesh.faces().iter().map(|face| {
            let corners =
                face.triangles.iter().map(|all| all.map(|corner| face.points[corner as usize]));
            corners.map(|[a, b, c]| 0.5 * (b - a).cross(&(c - a)).norm()).sum()
        });
        let lengths = mesh
            .edges()
            .iter()
            .map(|line| line.points.windows(2).map(|ends| (ends[1] - ends[0]).norm()).sum());
        let leaders: Vec<_> = (0..mesh.faces().len()).map(|face| draft.leader(face)).collect();
        let mut members = BTreeMap::<_, (Vec<_>, Vec<_>)>::new();
        leaders
            .iter()
            .enumerate()
            .for_each(|(face, &leader)| members.entry(leader).or_default().0.push(face));
        for edge in (0..draft.gone.len()).filter(|&edge| draft.gone[edge]) {
            members.entry(leaders[draft.basis.uses[edge][0].0]).or_default().1.push(edge);
        }
        Self { draft, leaders, members, areas: areas.collect(), lengths: lengths.collect() }
    }

    /// The Edges around a leader's Faces.
    fn boundary(&self, leader: usize) -> impl Iterator<Item = usize> {
        let ((faces, gone), regions) =
            (&self.members[&leader], self.draft.basis.mesh.domain().regions());
        let all = faces.iter().flat_map(|&face| regions[face].sides()).map(|side| side.edge);
        all.filter(|edge| gone.binary_search(edge).is_err())
    }

    /// Twice the area over the perimeter, which is the width of a strip.
    fn width(&self, leader: usize) -> f64 {
        let area: f64 = self.members[&leader].0.iter().map(|&face| self.areas[face]).sum();
        2.0 * area
            / self
                .boundary(leader)
                .map(|edge| self.lengths[edge])
                .sum::<f64>()
                .max(f64::MIN_POSITIVE)
    }

    /// The leaders on the two sides of an Edge that may go, if they differ.
    fn across(&self, edge: usize) -> Option<[usize; 2]> {
        let [a, b] = self.draft.sides(edge)?.map(|face| self.leaders[face]);
        (a != b).then_some([a.min(b), a.max(b)])
    }

    /// Merges two groups across those of the Edges between them that `goes`, if that gives a disc.
    fn join(&mut self, pair: [usize; 2], goes: impl Fn(usize) -> bool) -> bool {
        let [mut faces, mut edges] = [0, 1].map(|k| {
            pair.iter()
                .flat_map(|leader| [&self.members[leader].0, &self.members[leader].1][k].clone())
                .collect::<Vec<_>>()
        });
        edges.extend(
            self.boundary(pair[1]).filter(|&edge| self.across(edge) == Some(pair) && goes(edge)),
        );
        faces.sort_unstable();
        edges.sort_unstable();
        let Ok((_, edges)) = self.draft.disc(&faces, edges) else { return false };
        faces.iter().for_each(|&face| self.leaders[face] = pair[0]);
        self.members.remove(&pair[1]);
        self.members.insert(pair[0], (faces, edges));
        true
    }

    /// Merges a sliver with the neighbour that it shares most of its boundary with most smoothly.
    fn absorb(&mut self, sliver: usize) -> bool {
        let mut scores = BTreeMap::<_, f64>::new();
        for (edge, pair) in
            self.boundary(sliver).filter_map(|edge| Some((edge, self.across(edge)?)))
        {
            let smoothness = 0.5 + 0.5 * self.draft.bend(edge).to_radians().cos();
            *scores.entry(pair).or_default() += self.lengths[edge] * smoothness.powi(4);
        }
        let mut scores: Vec<_> = scores.into_iter().collect();
        scores.sort_by(|a, b| b.1.total_cmp(&a.1));
        scores.into_iter().any(|(pair, _)| self.join(pair, |_| true))
    }
}

impl Draft {
    /// Merges each EFace that is narrower than `size` into a neighbour, whatever the angle between
    /// them. An EEdge that is shorter goes if that takes only merges within the angle, or the Node
    /// at one end of an open Edge.
    pub fn merge_slivers(&mut self, size: f64, control: &Control) -> Result<Leftovers, MeshError> {
        if !(size.is_finite() && size > 0.0) {
            return Err(MeshError::BadValue(format!("size: {size} is not a positive number")));
        }
        self.replan(control, |plan| {
            let mut pending: Vec<_> =
                plan.members.keys().map(|&leader| (plan.width(leader), leader)).collect();
            pending.sort_by(|a, b| a.0.total_cmp(&b.0));
            for (_, face) in pending.into_iter().take_while(|(width, _)| *width < size) {
                while !control.is_cancelled()
                    && plan.width(plan.leaders[face]) < size
                    && plan.absorb(plan.leaders[face])
                {}
            }
        })?;
        let short = self.short_chains(size);
        self.replan(control, |plan| {
            let draft = plan.draft;
            for (edge, ends) in short.iter().take_while(|_| !control.is_cancelled()) {
                // A Node of three Edges goes with any one of them.
                let spokes =
                    ends.iter().map(|&node| draft.spokes(node)).filter(|spokes| spokes.len() == 3);
                for cut in
                    [*edge].into_iter().chain(spokes.flatten()).filter(|&cut| draft.is_smooth(cut))
                {
                    let is_done = draft.sides(cut).is_some() && plan.across(cut).is_none();
                    if is_done
                        || plan
                            .across(cut)
                            .is_some_and(|pair| plan.join(pair, |edge| draft.is_smooth(edge)))
                    {
                        break;
                    }
                }
            }
        })?;
        for (_, ends) in self.short_chains(size) {
            let is_open =
                |node: &usize| self.spokes(*node).len() == 2 && !self.keep.nodes.contains(node);
            self.forced.extend(ends.into_iter().find(is_open));
        }
        let plan = Plan::new(self);
        Ok(Leftovers {
            faces: plan
                .members
                .keys()
                .copied()
                .filter(|&leader| plan.width(leader) < size)
                .collect(),
            edges: self.short_chains(size).into_iter().map(|chain| chain.0).collect(),
        })
    }

    /// The first Edge and the two Nodes of each EEdge that is shorter than `size` and not degenerate.
    fn short_chains(&self, size: f64) -> Vec<(usize, [usize; 2])> {
        let borders = self.basis.mesh.domain().borders();
        let short = self.chains().into_iter().filter_map(|pieces| {
            let lengths = pieces.iter().map(|piece| {
                Some(borders[piece.edge].path.as_ref()?.arc_length(borders[piece.edge].range))
            });
            let end = |k: usize, at_end: bool| {
                borders[pieces[k].edge].nodes[usize::from(at_end == (pieces[k].sense.sign() > 0))]
            };
            (lengths.sum::<Option<f64>>()? < size)
                .then(|| (pieces[0].edge, [end(0, false), end(pieces.len() - 1, true)]))
        });
        short.collect()
    }

    /// Carries out the merges that `work` plans. Faces that get no map stay as they were.
    fn replan(&mut self, control: &Control, work: impl FnOnce(&mut Plan)) -> Result<(), MeshError> {
        let mut plan = Plan::new(self);
        work(&mut plan);
        for (leader, (faces, edges)) in plan.members {
            if faces.len() > self.groups[leader].as_ref().map_or(1, |group| group.faces.len()) {
                let (disc, edges) = self.disc(&faces, edges)?;
                match self.install(faces, disc, &edges, control) {
                    Err(MeshError::NoMap(_)) => {}
                    outcome => outcome?,
                }
            }
        }
        if control.is_cancelled() { Err(MeshError::Cancelled) } else { Ok(()) }
    }
}
