//! Loops and wires from Edges that need not share their Nodes.

use crate::assemble::{self, shown};
use crate::parts::{Built, NodePool, rejoined};
use egads_brep::TopologyError::{Invalid, Misfit};
use egads_brep::{Body, BodyKind, Edge, EdgeUse, Entity, Face, Lineage, Loop, Nearby, Sense};
use egads_geometry::{Surface, shadow_of};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;
use std::sync::Arc;

fn check_edges(edges: &[Arc<Edge>]) -> Built<()> {
    let mut seen = FxHashSet::default();
    match edges.iter().position(|edge| edge.curve().is_none() || !seen.insert(edge.key())) {
        Some(position) => {
            Err(Invalid(format!("Edge {} is degenerate or listed twice", position + 1)))
        }
        None if edges.is_empty() => Err(Invalid("there are no Edges".into())),
        None => Ok(()),
    }
}

/// The Loop that runs forward along the first Edge, and on through those whose ends are within
/// `tolerance`, or else within their own. Also returns the positions of the Edges that it took.
pub fn chain(
    edges: &[Arc<Edge>],
    surface: Option<&Arc<Surface>>,
    tolerance: Option<f64>,
    lineage: &mut Lineage,
) -> Built<(Arc<Loop>, Vec<usize>)> {
    check_edges(edges)?;
    let own =
        edges.iter().map(|edge| Entity::Edge(edge.clone()).max_tolerance()).fold(0.0, f64::max);
    let tolerance = tolerance.unwrap_or(own);
    // The ends of Edge `i` are numbered `2 i` and `2 i + 1`. A step is the end at which it enters.
    let node = |end: usize| &edges[end / 2].nodes()[end % 2];
    let mut free: Nearby = (0..2 * edges.len()).map(|end| node(end).point()).collect();
    let take = |free: &mut Nearby, step: usize| {
        [step, step ^ 1].into_iter().for_each(|end| free.remove(end, node(end).point()))
    };
    take(&mut free, 0);
    let mut steps = VecDeque::from([0]);
    let closed = loop {
        let (start, end) = (node(steps[0]).point(), node(steps[steps.len() - 1] ^ 1).point());
        let is_too_short =
            steps.len() == 1 && edges[0].bounding_box().diagonal() <= 2.0 * tolerance;
        if (end - start).norm() <= tolerance && !is_too_short {
            break true;
        }
        if let Some(&step) = free.within(end, tolerance).first() {
            steps.push_back(step);
            take(&mut free, step);
        } else if let Some(&exit) = free.within(start, tolerance).first() {
            steps.push_front(exit ^ 1);
            take(&mut free, exit);
        } else {
            break false;
        }
    };
    let surface = surface.and_then(Face::loop_surface);
    let mut uses = Vec::new();
    for (position, &step) in steps.iter().enumerate() {
        let next =
            steps.get(position + 1).copied().unwrap_or(if closed { steps[0] } else { step ^ 1 });
        let mut nodes = [node(step).clone(), node(next).clone()];
        nodes.rotate_left(step % 2);
        let edge = rejoined(&edges[step / 2], nodes, lineage)?;
        let traced = surface.as_ref().zip(edge.curve());
        let pcurve = traced
            .map(|(surface, curve)| shadow_of(surface, curve, edge.range(), None, own))
            .transpose()?;
        uses.push(EdgeUse::new(edge, Sense::forward_if(step % 2 == 0), pcurve.map(Arc::new)));
    }
    Ok((
        assemble::wire(uses, surface.as_ref(), closed)?,
        steps.iter().map(|step| step / 2).collect(),
    ))
}

/// A wire Body whose Edges may branch, in any order. With a `tolerance`, Nodes that near are joined.
pub fn branched_wire(
    edges: &[Arc<Edge>],
    tolerance: Option<f64>,
    lineage: &mut Lineage,
) -> Built<Body> {
    check_edges(edges)?;
    let (mut pool, mut uses, mut meeting) =
        (NodePool::default(), Vec::new(), FxHashMap::<_, Vec<_>>::default());
    for (position, edge) in edges.iter().enumerate() {
        let nodes = edge
            .nodes()
            .each_ref()
            .map(|node| tolerance.map_or_else(|| node.clone(), |near| pool.stand_in(node, near)));
        nodes.iter().for_each(|node| meeting.entry(node.key()).or_default().push(position));
        uses.push(EdgeUse::new(rejoined(edge, nodes, lineage)?, Sense::Forward, None));
    }
    let (mut reached, mut pending) = (vec![false; uses.len()], vec![0]);
    while let Some(position) = pending.pop() {
        reached[position] = true;
        pending.extend(
            uses[position]
                .edge
                .nodes()
                .iter()
                .filter_map(|node| meeting.remove(&node.key()))
                .flatten(),
        );
    }
    if let Some(stray) = reached.iter().position(|reached| !reached) {
        let ends =
            |position: usize| uses[position].edge.nodes().each_ref().map(|node| node.point());
        let joined = (0..uses.len()).filter(|&position| reached[position]).flat_map(ends);
        let gap =
            joined.flat_map(|a| ends(stray).map(|b| (a - b).norm())).fold(f64::INFINITY, f64::min);
        let at = shown(&ends(stray)[0]);
        return Err(Misfit(format!(
            "Edge {} from {at} is not joined to Edge 1: their Nodes have a gap of {gap:.3e}",
            stray + 1
        )));
    }
    assemble::body(BodyKind::Wire, vec![Entity::Loop(Arc::new(Loop::new(uses, None)?))], lineage)
}
