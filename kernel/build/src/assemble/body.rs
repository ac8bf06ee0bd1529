//! Bodies, and the tolerances of their entities.

use super::shell::check_closed;
use super::shown;
use crate::parts::Built;
use egads_brep::TopologyError::{Invalid, Misfit};
use egads_brep::{Body, BodyKind, EdgeUse, Entity, Lineage, Rebuild};
use egads_geometry::Vec3;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// A Body of one Loop, one Face, or Shells. A solid's outer Shell points outwards, and any others
/// lie within it and point into their cavities.
pub fn body(kind: BodyKind, mut roots: Vec<Entity>, lineage: &mut Lineage) -> Built<Body> {
    if let [Entity::Loop(wire)] = &roots[..]
        && wire.surface().is_some()
    {
        let bare = wire.edited(None, |used| {
            Ok(used.edge.curve().map(|_| EdgeUse { pcurve: None, ..used.clone() }))
        })?;
        lineage.record(bare.key(), wire.key());
        roots = vec![Entity::Loop(Arc::new(bare))];
    }
    let body = Body::new(kind, roots)?;
    let mut seen = FxHashSet::default();
    for (number, root) in (1..).zip(body.roots()) {
        if matches!(root, Entity::Shell(shell) if shell.faces().iter().any(|face| !seen.insert(face.key())))
        {
            return Err(Invalid(format!("Shell {number} shares a Face with an earlier one")));
        }
    }
    if kind == BodyKind::Solid {
        check_solid(&body)?;
    }
    settled(body)
}

fn check_solid(body: &Body) -> Built<()> {
    let (shells, outer) = (body.shells(), body.outer_shell());
    for (index, shell) in shells.iter().enumerate() {
        let named = |why: String| Misfit(format!("Shell {}: {why}", index + 1));
        check_closed(shell).map_err(|why| named(why.to_string()))?;
        let (volume, size) =
            (shell.volume()?, Entity::Shell(shell.clone()).bounding_box().diagonal());
        if volume.abs() <= 1e-12 * size.powi(3) {
            return Err(named(format!("it encloses no volume ({volume:.3e})")));
        }
        if (volume > 0.0) != (index == outer) {
            let role = if index == outer { "the outer Shell" } else { "a cavity" };
            return Err(named(format!(
                "it is inside out for {role}, with a volume of {volume:.3e}; flip it"
            )));
        }
    }
    let voids: Vec<_> = (0..shells.len()).filter(|&index| index != outer).collect();
    let corner = |index: &usize| shells[*index].faces()[0].bounds()[0].uses()[0].start().point();
    for (index, shell) in shells.iter().enumerate().filter(|_| !voids.is_empty()) {
        let bounds = Entity::Shell(shell.clone()).bounding_box();
        let may_fail = |void: &usize| {
            index == outer || (*void != index && bounds.offset(&corner(void)) == Vec3::zeros())
        };
        let tried: Vec<_> = voids.iter().copied().filter(may_fail).collect();
        let inside = if tried.is_empty() {
            Vec::new()
        } else {
            shell.contains(&tried.iter().map(corner).collect::<Vec<_>>())?
        };
        if let Some((void, _)) =
            tried.iter().zip(inside).find(|(_, inside)| *inside != (index == outer))
        {
            let place = if index == outer { "outside" } else { "inside" };
            return Err(Misfit(format!(
                "Shell {} is a cavity, but lies {place} Shell {}",
                void + 1,
                index + 1
            )));
        }
    }
    Ok(())
}

/// The Body with each Edge's tolerance at least that of its Faces, and each Node's at least that of
/// its Edges, which OpenCASCADE requires of a file.
fn settled(body: Body) -> Built<Body> {
    let mut raised = FxHashMap::default();
    let mut raise = |key, own: f64, least: f64| {
        let now = raised.get(&key).copied().unwrap_or(own);
        if least > now {
            raised.insert(key, least);
        }
        now.max(least)
    };
    let on_faces =
        body.faces().iter().flat_map(|face| face.uses().map(|used| (&used.edge, face.tolerance())));
    for (edge, least) in on_faces.chain(body.edges().iter().map(|edge| (edge, 0.0))) {
        let tolerance = raise(edge.key(), edge.tolerance(), least);
        edge.nodes().iter().for_each(|node| _ = raise(node.key(), node.tolerance(), tolerance));
    }
    if raised.is_empty() { Ok(body) } else { Rebuild::with_tolerances(raised).body(&body) }
}

/// Refuses to lower the tolerance of entities below a gap between two of them.
pub fn check_tolerance(entities: &[Entity], tolerance: f64) -> Built<()> {
    for entity in entities.iter().filter(|entity| entity.max_tolerance() > tolerance) {
        let gaps: Vec<_> = match entity {
            Entity::Edge(edge) => edge
                .nodes()
                .iter()
                .zip(edge.node_gaps())
                .map(|(node, gap)| ("Node at", node, gap))
                .collect(),
            Entity::Face(face) => face
                .uses()
                .map(|used| ("Edge from", used.start(), used.gap_to(face.surface())))
                .collect(),
            _ => Vec::new(),
        };
        if let Some((what, node, gap)) = gaps.into_iter().find(|found| found.2 > tolerance) {
            return Err(Misfit(format!(
                "the {what} {} has a gap of {gap:.3e}, which is over {tolerance:e}",
                shown(&node.point())
            )));
        }
    }
    Ok(())
}
