//! Extruding and rotating.
//!
//! Each Node of the profile runs along a rail, and each Edge sweeps out a wall between two rails.
//! A Node on the axis has no rail, and an Edge on the axis no wall.

mod motion;
mod wall;

pub use motion::Motion;

use crate::Workshop;
use crate::assemble::{self, connected_groups};
use crate::parts::{Built, straight_use};
use egads_brep::TopologyError::Misfit;
use egads_brep::{
    Body, BodyKind, Bound, DEFAULT_TOLERANCE, Edge, EdgeUse, Entity, Face, Key, Lineage, Loop,
    Node, Rebuild, Sense,
};
use egads_geometry::{Interval, Scalar};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use wall::Wall;

/// What is swept.
#[derive(Debug, Clone)]
pub enum Profile {
    /// It gives a sheet, whose normal is the motion crossed with the Loop's direction.
    Loop(Arc<Loop>),
    /// It gives a solid.
    Face(Arc<Face>),
}

struct Sweep<'a, S: Scalar> {
    shop: &'a mut Workshop<S>,
    motion: &'a Motion<S>,
    /// Takes the profile to its last position.
    last: Rebuild,
    rails: FxHashMap<Key, Arc<Edge>>,
}

/// The Body that a profile sweeps out: the walls in the order of its Edges, then the two caps.
/// Each wall comes from its Edge in the lineage.
pub fn sweep(profile: &Profile, motion: &Motion, lineage: &mut Lineage) -> Built<Body> {
    sweep_in(&mut Workshop::default(), profile, motion, lineage)
}

/// As [`sweep`], in numbers of any kind.
pub fn sweep_in<S: Scalar>(
    shop: &mut Workshop<S>,
    profile: &Profile,
    motion: &Motion<S>,
    lineage: &mut Lineage,
) -> Built<Body> {
    let plain = motion.value();
    let (uses, onwards): (Vec<&EdgeUse>, _) = match profile {
        Profile::Loop(wire) => (wire.stored().iter().collect(), Sense::Reverse),
        Profile::Face(face) => (face.uses().collect(), facing(face, &plain)?),
    };
    let mut sweep = Sweep {
        shop,
        motion,
        last: Rebuild::copy(Some(plain.transform())),
        rails: FxHashMap::default(),
    };
    let mut counts = FxHashMap::<Key, usize>::default();
    let mut moving = Vec::new();
    for (number, used) in (1..).zip(uses) {
        *counts.entry(used.edge.key()).or_default() += 1;
        let stays = |node: &&Arc<Node>| {
            motion.is_closed() || plain.rail(node.point(), node.tolerance()).is_none()
        };
        used.edge
            .nodes()
            .iter()
            .filter(stays)
            .for_each(|node| sweep.last.keep(Entity::Node(node.clone())));
        let wall = Wall::of(sweep.shop, &used.edge, motion)
            .map_err(|why| Misfit(format!("Edge {number}: {why}")))?;
        if motion.is_closed() || (wall.is_none() && used.edge.curve().is_some()) {
            sweep.last.keep(Entity::Edge(used.edge.clone()));
        }
        moving.extend(wall.map(|wall| (used, wall)));
    }
    let mut faces = Vec::new();
    // A seam is used twice, and lies within the profile.
    for (used, wall) in moving.into_iter().filter(|(used, _)| counts[&used.edge.key()] == 1) {
        let face = sweep.face(&used.edge, wall, used.sense * onwards)?;
        lineage.record(face.key(), used.edge.key());
        faces.push(face);
    }
    if let (Profile::Face(first), false) = (profile, motion.is_closed()) {
        for (cap, outwards) in
            [(first.clone(), Sense::Reverse), (sweep.last.face(first)?, Sense::Forward)]
        {
            faces.push(if onwards == outwards {
                cap
            } else {
                cap.flipped(&mut Lineage::default())?
            });
        }
    }
    let root = match profile {
        Profile::Loop(wire) => Entity::Loop(wire.clone()),
        Profile::Face(face) => Entity::Face(face.clone()),
    };
    sweep.shop.learn_copies(root, &sweep.last, &motion.transform());
    if faces.is_empty() {
        return Err(Misfit("the profile sweeps out no area".into()));
    }
    let groups = connected_groups(&faces)
        .into_iter()
        .map(|group| group.into_iter().map(|i| faces[i].clone()).collect());
    let shells = groups
        .map(|group| egads_brep::Shell::new(group).map(|shell| Entity::Shell(Arc::new(shell))));
    let kind = if matches!(profile, Profile::Face(_)) { BodyKind::Solid } else { BodyKind::Sheet };
    assemble::body(kind, shells.collect::<Built<_>>()?, lineage)
}

/// Whether the Face moves along its normal or against it. Doing both, it would sweep through itself.
fn facing(face: &Face, motion: &Motion) -> Built<Sense> {
    face.check_outline()?;
    let rim = face.outline().coedges().flat_map(|coedge| {
        let range = coedge.edge.range();
        coedge
            .samples()
            .into_iter()
            .chain((1..16).map(move |k| range.at(f64::from(k) / 16.0)))
            .map(|t| coedge.uv(t))
    });
    let advances = rim
        .chain(face.inner_samples(12))
        .filter_map(|uv| Some(face.normal(&uv)?.dot(&motion.velocity(&face.surface().point(&uv)))));
    let span = advances.fold(Interval::new(0.0, 0.0), Interval::including);
    let [back, ahead] = [-span.lo, span.hi].map(|advance| advance * motion.amount());
    let tolerance =
        10.0 * face.uses().map(|used| used.edge.tolerance()).fold(DEFAULT_TOLERANCE, f64::max);
    match (back > tolerance, ahead > tolerance) {
        (false, false) => {
            Err(Misfit("the Face moves within its own surface, so it sweeps out no volume".into()))
        }
        (true, true) => Err(Misfit(format!(
            "the Face would sweep through itself: parts of it move {ahead:.3e} forwards and {back:.3e} backwards, as across an axis"
        ))),
        (_, forwards) => Ok(Sense::forward_if(forwards)),
    }
}

impl<S: Scalar> Sweep<'_, S> {
    fn rail(&mut self, node: &Arc<Node>) -> Built<Arc<Edge>> {
        if let Some(rail) = self.rails.get(&node.key()) {
            return Ok(rail.clone());
        }
        let curve = self.motion.rail(self.shop.point(node), node.tolerance());
        let (range, end) = (Interval::new(S::zero(), self.motion.amount()), self.last.node(node)?);
        let rail = Arc::new(self.shop.edge(curve, range, [node, &end], node.tolerance())?);
        // Each wall has a degenerate Edge of its own.
        self.rails.extend(rail.curve().map(|_| (node.key(), rail.clone())));
        Ok(rail)
    }

    /// A wall's Face. With a forward `turn`, it points along the Edge's tangent crossed with the motion.
    fn face(&mut self, edge: &Arc<Edge>, wall: Wall<S>, turn: Sense) -> Built<Arc<Face>> {
        let Wall { surface, moving, origin, along, across, sense } = wall;
        let (surface, range) = (self.shop.new_surface(surface)?, edge.range());
        if let Some(moving) = moving {
            self.shop.set_surface(&surface, moving.into());
        }
        let sides = [
            (self.rail(&edge.nodes()[0])?, Sense::Reverse, origin + along * range.lo, across),
            (self.rail(&edge.nodes()[1])?, Sense::Forward, origin + along * range.hi, across),
            (edge.clone(), Sense::Forward, origin, along),
            (
                self.last.edge(edge)?,
                Sense::Reverse,
                origin + across * self.motion.amount().value(),
                along,
            ),
        ];
        let uses = sides.map(|(edge, sense, origin, direction)| {
            straight_use(&surface, edge, sense, origin, direction)
        });
        let is_flat = surface.plane().is_some();
        let loops = if is_flat && self.motion.is_closed() {
            // A disc or a flat ring needs no seam.
            let mut rims: Vec<_> =
                uses[..2].iter().filter(|used| used.edge.curve().is_some()).collect();
            rims.sort_by(|a, b| {
                b.edge.bounding_box().diagonal().total_cmp(&a.edge.bounding_box().diagonal())
            });
            rims.into_iter()
                .map(|used| Loop::new(vec![used.clone()], None))
                .collect::<Built<_>>()?
        } else {
            let surface = Face::loop_surface(&surface);
            let wire = Loop::with_order(uses.into(), vec![0, 2, 1, 3], surface.clone())?;
            vec![wire.edited(surface, |used| {
                Ok((!is_flat || used.edge.curve().is_some()).then(|| used.clone()))
            })?]
        };
        let turned = loops
            .into_iter()
            .map(|wire: Loop| if turn == Sense::Forward { wire } else { wire.reversed() });
        let bounds = turned.map(|wire| Bound::new(Arc::new(wire))).collect();
        Face::new(surface, sense * turn, bounds, DEFAULT_TOLERANCE).map(Arc::new)
    }
}
