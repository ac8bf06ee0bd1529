//! The places on the boundary of one solid at which it may be within another.
//!
//! The other solid's boundary cuts each Edge into parts that are wholly inside, outside or on it, so
//! one probe speaks for each part. A Face may also dip into the other solid where no Edge does, as
//! a ball does into a plate. Such a dip is found by descending from where the two Faces meet.

use crate::boxes::flat_pairs;
use crate::meeting::{cut, meetings};
use crate::pair_descent::descend;
use crate::site::Element;
use crate::{EdgeSides, Result, go_on};
use egads_brep::{Body, Edge, Entity, Face, Place};
use egads_geometry::{Interval, Piece, Vec2, Vec3};
use egads_mesh::Control;
use rayon::prelude::*;
use std::sync::Arc;

/// The side of the grid of probes on each Face, which finds Faces that lie on the other boundary.
const GRID_SIDE: usize = 3;
/// The trial steps of one descent. A step that fails is cut to a third, so a dozen reach from the
/// size of a piece to a millionth of it, and the rest follow a narrow valley.
const DESCENT_STEPS: usize = 48;
/// The deepest dips of one Face below another that become probes. The deepest alone may be below a
/// thin wall, and so outside again.
const DIPS_PER_PAIR: usize = 8;
/// Where to probe a part of an Edge. It is off the middle, where symmetric parts tend to touch.
const SHARE_ALONG: f64 = 0.47;

/// A point on the boundary of a solid.
#[derive(Debug, Clone, Copy)]
pub(super) struct Probe {
    pub point: Vec3,
    /// The unit direction into the solid.
    pub inwards: Vec3,
    /// The tolerance of the entity that the point is on.
    pub tolerance: f64,
}

fn on_face(face: &Arc<Face>, uv: &Vec2) -> Option<Probe> {
    Some(Probe {
        point: face.surface().point(uv),
        inwards: -face.normal(uv)?,
        tolerance: Entity::Face(face.clone()).max_tolerance(),
    })
}

fn on_edge(solid: &Body, edge: &Arc<Edge>, other: &Body, control: &Control) -> Result<Vec<Probe>> {
    let (Some(curve), Ok(sides)) = (edge.curve(), EdgeSides::new(solid, edge)) else {
        return Ok(Vec::new());
    };
    let found = meetings(edge.piece(), other.scene(), edge.tolerance(), control)?;
    let contacts: Vec<_> = found.into_iter().map(|meeting| meeting.contact).collect();
    let tolerance = Entity::Edge(edge.clone()).max_tolerance();
    let probe = |part: Interval| {
        let t = part.at(SHARE_ALONG);
        Some(Probe { point: curve.point(t), inwards: sides.inward_bisector(t)?, tolerance })
    };
    let parts = cut(edge.piece(), edge.range(), &contacts, edge.tolerance());
    Ok(parts.into_iter().filter_map(probe).collect())
}

/// A place on one Face, and its height above another.
#[derive(Clone, Copy)]
struct Dip {
    uv: Vec2,
    height: f64,
    /// The nearest place on the other Face, and the outward normal there.
    foot: Vec2,
    normal: Vec3,
}

impl Dip {
    /// There is none where the place or its foot is trimmed away.
    fn at([face, other]: [&Face; 2], uv: Vec2, guess: &Vec2) -> Option<Self> {
        let point = face.surface().point(&uv);
        let (foot, below) = other.piece().slide(&point, guess);
        let normal = other.normal(&foot)?;
        (face.place(&uv) != Place::Outside && other.place(&foot) != Place::Outside).then(|| Self {
            uv,
            height: normal.dot(&(point - below)),
            foot,
            normal,
        })
    }

    /// The step in (u, v) of unit length along which the height falls most steeply.
    fn downhill(&self, face: &Face) -> Option<Vec2> {
        let [_, du, dv] = face.surface().tangents(&self.uv);
        let slopes = Vec2::new(du.dot(&self.normal), dv.dot(&self.normal));
        let metric = nalgebra::Matrix2::new(du.dot(&du), du.dot(&dv), du.dot(&dv), dv.dot(&dv));
        let step = -(metric.try_inverse()? * slopes);
        let length = (du * step.x + dv * step.y).norm();
        (length > f64::EPSILON.sqrt()).then(|| step / length)
    }
}

/// The lowest place that steepest descent finds from where two flat pieces are nearest.
fn dip(faces: [&Face; 2], pieces: [Piece; 2]) -> Option<Dip> {
    let bridge = descend(pieces);
    if bridge.length() > faces[0].tolerance().max(faces[1].tolerance()) {
        return None;
    }
    let mut lowest = Dip::at(faces, bridge.places[0], &bridge.places[1])?;
    let mut length = 0.5 * pieces[0].size().min(pieces[1].size());
    for _ in 0..DESCENT_STEPS {
        let Some(downhill) = lowest.downhill(faces[0]) else { break };
        let uv = faces[0].range().inset().clamp(&(lowest.uv + downhill * length));
        match Dip::at(faces, uv, &lowest.foot).filter(|trial| trial.height < lowest.height) {
            Some(trial) => (lowest, length) = (trial, 1.3 * length),
            None if length < faces[0].tolerance() => break,
            None => length /= 3.0,
        }
    }
    Some(lowest)
}

fn dips(face: &Arc<Face>, other: &Face, control: &Control) -> Vec<Probe> {
    let tolerance = face.tolerance().max(other.tolerance());
    let mut found = Vec::new();
    flat_pairs(face.piece(), other.piece(), &mut tolerance.next_up(), &mut |a, b, _| {
        if !control.is_cancelled() {
            found.extend(dip([face, other], [a, b]).filter(|dip| dip.height < -tolerance));
        }
    });
    found.sort_by(|a, b| a.height.total_cmp(&b.height));
    found.iter().take(DIPS_PER_PAIR).filter_map(|dip| on_face(face, &dip.uv)).collect()
}

/// Probes on the Edges and Faces of a solid that are within the box of the other.
pub(super) fn probes(solid: &Body, other: &Body, control: &Control) -> Result<Vec<Probe>> {
    let scene = solid.scene();
    let room = other.scene().hull();
    let edges: Vec<_> = scene.edges.near(&room, 0.0).collect();
    let faces: Vec<_> = scene.faces.near(&room, 0.0).collect();
    let on_edges = edges.into_par_iter().map(|edge| on_edge(solid, edge, other, control));
    let on_faces = faces.into_par_iter().map(|face| {
        let mut found: Vec<_> =
            face.inner_samples(GRID_SIDE).filter_map(|uv| on_face(face, &uv)).collect();
        for neighbour in other.scene().faces.near(&face.hull(), 0.0) {
            found.extend(dips(face, neighbour, control));
        }
        go_on(control).map(|()| found)
    });
    Ok(on_edges.chain(on_faces).collect::<Result<Vec<_>>>()?.concat())
}
