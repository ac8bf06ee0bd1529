//! Flat Faces, hollowed out to a frame along their outline.

use crate::error::ensure;
use crate::job::Job;
use crate::verify::{distance_within, points_along};
use crate::{Corners, Occt, OcctError, Operand, Result};
use egads_brep::{AttributedBody, Entity, Face, Key, Lineage, Loop};
use egads_build::{Motion, Profile, assemble, sweep};
use egads_geometry::{Frame, Vec3};
use std::sync::Arc;

fn plane_of(face: &Face) -> Result<&Frame> {
    let plane = face.surface().plane().filter(|_| face.bounds().len() == 1);
    plane
        .ok_or_else(|| OcctError::Argument("only a flat Face with one Loop can be hollowed".into()))
}

fn is_clear_of(face: &Face, point: &Vec3, distance: f64) -> bool {
    face.uses().all(|used| used.edge.closest_within(point, distance).is_none())
}

impl Occt<'_> {
    /// The strip of a width along the outline, within the Face if `width` is positive and else
    /// around it. The new Loops get fillets of `radius`. There is none if no room is left inside.
    pub fn frame(
        &self,
        face: &Arc<Face>,
        width: f64,
        radius: f64,
        corners: Corners,
        lineage: &mut Lineage,
    ) -> Result<Option<Arc<Face>>> {
        plane_of(face)?;
        if width >= face.bounding_box().diagonal() / 2.0 {
            return Ok(None);
        }
        let operand = Operand::bare(Entity::Face(face.clone()));
        let mut job = Job::new("offset outline", [&operand])?;
        job.arguments.real(-width).real(radius).flag(corners == Corners::Extended);
        let outcome = self.run(&job, 0.0)?;
        let wires: Vec<&Arc<Loop>> =
            outcome.bodies.iter().flat_map(|made| made.body.loops()).collect();
        if wires.is_empty() {
            let has_room = width < 0.0
                || face
                    .inner_samples(32)
                    .any(|uv| is_clear_of(face, &face.surface().point(&uv), 1.01 * width));
            return ensure(!has_room, || "the outline cannot be offset".into()).map(|()| None);
        }
        // A fillet at an inner corner cuts into the strip.
        let least = 0.98 * width.abs() - radius;
        let mut points = wires
            .iter()
            .flat_map(|wire| wire.stored())
            .flat_map(|used| points_along(&used.edge, 4));
        ensure(points.all(|point| is_clear_of(face, &point, least)), || {
            "the offset outline comes too near".into()
        })?;
        let new = wires.into_iter().map(|wire| (wire.clone(), width > 0.0));
        let mut loops: Vec<_> = new.chain([(face.bounds()[0].wire.clone(), width < 0.0)]).collect();
        loops.sort_by_key(|(_, is_hole)| *is_hole);
        let frame = assemble::face(face.surface(), face.sense(), &loops, lineage)?;
        lineage.record(frame.key(), face.key());
        Ok(Some(frame))
    }

    /// As [`Self::frame`], but open at some of the Face's Edges.
    pub fn open_frame(
        &self,
        face: &Arc<Face>,
        openings: &[Key],
        width: f64,
        corners: Corners,
        lineage: &mut Lineage,
    ) -> Result<Arc<Face>> {
        // It is the end of a prism that is hollowed with both its ends open.
        let (plane, height) = (plane_of(face)?, face.bounding_box().diagonal() + 4.0 * width.abs());
        let mut walls = Lineage::default();
        let prism =
            sweep(&Profile::Face(face.clone()), &Motion::slide(plane.z, height)?, &mut walls)?;
        let is_closed = |key: Key| {
            walls.pairs().iter().any(|(wall, edge)| *wall == key && !openings.contains(edge))
        };
        let open: Vec<_> =
            prism.faces().iter().map(|face| face.key()).filter(|&key| !is_closed(key)).collect();
        if open.len() == prism.faces().len() {
            return Err(OcctError::Argument("openings: no Edge is left".into()));
        }
        let hollowed =
            self.hollow(&AttributedBody::bare(prism.into()), &open, width, corners)?.body.body;
        let in_plane = |end: &&Arc<Face>| {
            end.uses().all(|used| plane.local(&used.start().point()).z.abs() < 1e-3 * height)
        };
        let ends: Vec<_> = hollowed.faces().iter().filter(in_plane).collect();
        let [end] = ends[..] else {
            return Err(OcctError::Unsound(format!("the frame falls into {} Faces", ends.len())));
        };
        let normal = |face: &Face| face.normal(&face.range().mid()).unwrap_or_default();
        let frame =
            if normal(end).dot(&normal(face)) > 0.0 { end.clone() } else { end.flipped(lineage)? };
        let mut kept = face
            .uses()
            .filter(|used| !openings.contains(&used.edge.key()))
            .flat_map(|used| points_along(&used.edge, 1));
        ensure(
            kept.all(|point| distance_within([&frame], &point, 0.01 * width.abs()).is_some()),
            || "the frame lacks an Edge".into(),
        )?;
        lineage.record(frame.key(), face.key());
        Ok(frame)
    }
}
