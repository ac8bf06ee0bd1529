//! Where curves and surfaces meet.

use crate::object::Geometry;
use crate::points::{grouped, optional_tolerance};
use crate::targets::{Place, Strand, unit};
use crate::{Blame, Code, Context, Item, ObjectId, Result};
use egads_brep::{AttributedBody, Body, BodyKind, DEFAULT_TOLERANCE, Entity, Face, Sense};
use egads_build::patch_face;
use egads_geometry::{Aabb, Frame, Interval, Rect, Shape, Surface, Vec3};
use egads_occt::Operand;
use egads_query::{
    Contact, ContactKind, Containment, approach, contacts, curve_self_contacts, meetings,
    projected, relation, wire_self_contacts,
};
use std::sync::Arc;

/// Two endless shapes are intersected within so many times their distance from the origin.
const ENDLESS_REACH: f64 = 1e4;

/// One connected place where a curve meets something.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Intersection {
    /// How they meet.
    pub kind: ContactKind,
    /// The ends on the curve; of a point, both are the same.
    pub on_curve: [Place; 2],
    /// The same on the other object.
    pub on_other: [Place; 2],
    /// The whole part of the curve that is within tolerance.
    pub within_tolerance: Interval,
}

/// Where two surfaces meet.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SurfaceSection {
    /// A Model of wires, if they meet along curves.
    pub model: Option<ObjectId>,
    /// Whether they share an area.
    pub coincident: bool,
    /// Otherwise a point in which they touch, if there is one.
    pub touch_point: Option<Vec3>,
}

fn intersection(curve: &Strand, contact: &Contact, on_other: [Place; 2]) -> Intersection {
    let on_curve = [contact.range.lo, contact.range.hi].map(|t| curve.place(t));
    Intersection { kind: contact.kind, on_curve, on_other, within_tolerance: contact.run }
}

fn is_bounded(range: &Rect) -> bool {
    range.0.iter().all(|range| range.is_bounded())
}

fn checked_region(region: Option<Aabb>) -> Result<Option<Aabb>> {
    region
        .iter()
        .flat_map(|own| [own.min, own.max])
        .try_for_each(|corner| grouped::<3>("region", corner.as_slice()).map(drop))?;
    Ok(region.map(|own| Aabb::around([own.min, own.max])))
}

/// A bounded part of each of two shapes, in which all that they share lies.
fn bounded_parts(
    shapes: [(Shape, Rect); 2],
    region: Option<Aabb>,
    margin: f64,
) -> Result<[Rect; 2]> {
    let bounded = shapes.iter().find(|own| is_bounded(&own.1));
    let around =
        bounded.map(|(shape, range)| shape.cell(*range).upright).or(region).unwrap_or_else(|| {
            let anchors =
                shapes.map(|(shape, range)| shape.point(&range.clamp(&Default::default())).norm());
            Aabb::around([Vec3::zeros()])
                .widened(ENDLESS_REACH * anchors.into_iter().fold(1.0, f64::max))
        });
    let parts = shapes.map(|(shape, range)| {
        if is_bounded(&range) { range } else { shape.part_near(&range, &around.widened(margin)) }
    });
    for ((shape, _), part) in shapes.iter().zip(&parts) {
        let bounds = shape.cell(*part).upright;
        grouped::<3>("the part that may meet the other", (bounds.max - bounds.min).as_slice())?;
    }
    Ok(parts)
}

/// The other object of an intersection, if it is geometry.
enum Bare {
    Curve(Strand),
    Surface(Arc<Surface>),
}

impl Context {
    fn intersect_geometry(
        &self,
        curve: &Strand,
        id: ObjectId,
        other: &Bare,
        tolerance: f64,
        region: Option<Aabb>,
    ) -> Result<Vec<Intersection>> {
        let (shape, dimension) = match other {
            Bare::Curve(strand) => (Shape::Curve(&strand.curve), 1),
            Bare::Surface(surface) => (Shape::Surface(surface), 2),
        };
        let own = Shape::Curve(&curve.curve);
        let parts = bounded_parts(
            [(own, Rect::of_curve(curve.range)), (shape, shape.range())],
            region,
            tolerance,
        )?;
        let found =
            contacts(own.piece(&own.cell(parts[0])), shape.piece(&shape.cell(parts[1])), tolerance);
        let place = |parameters| Place {
            object: id,
            dimension,
            parameters,
            point: shape.point(&parameters),
        };
        Ok(found
            .iter()
            .map(|contact| intersection(curve, contact, contact.others.map(place)))
            .collect())
    }

    /// intersectCurve: a pcurve with another, or a curve or an Edge with geometry or topology.
    pub fn intersect_curve(
        &self,
        id: ObjectId,
        other: ObjectId,
        tolerance: f64,
        region: Option<Aabb>,
    ) -> Result<Vec<Intersection>> {
        let (curve, region) = (self.strand("curve", id)?, checked_region(region)?);
        let tolerance = optional_tolerance("tolerance", tolerance)?
            .unwrap_or(DEFAULT_TOLERANCE)
            .max(curve.tolerance);
        let item = &self.object("other", other)?.item;
        if curve.is_pcurve != matches!(item, Item::Pcurve(_)) {
            return Err(Code::NotGeometry.because("other: a pcurve meets only another pcurve"));
        }
        match item {
            Item::Surface(own) => {
                return self.intersect_geometry(
                    &curve,
                    other,
                    &Bare::Surface(own.surface().clone()),
                    tolerance,
                    region,
                );
            }
            Item::Pcurve(_) | Item::Curve(_) => {
                return self.intersect_geometry(
                    &curve,
                    other,
                    &Bare::Curve(self.strand("other", other)?),
                    tolerance,
                    region,
                );
            }
            _ => {}
        }
        let targets = self.targets("other", &[other])?;
        let (scene, own, range) = (
            targets.sound_scene("other")?,
            Shape::Curve(&curve.curve),
            Rect::of_curve(curve.range),
        );
        let part = if is_bounded(&range) {
            range
        } else {
            own.part_near(&range, &scene.hull().widened(tolerance))
        };
        let found = meetings(own.piece(&own.cell(part)), &scene, tolerance, &self.control)?;
        Ok(found
            .iter()
            .map(|own| {
                intersection(
                    &curve,
                    &own.contact,
                    own.sites.each_ref().map(|site| targets.place(site)),
                )
            })
            .collect())
    }

    /// selfIntersections, of a part of a curve or of the Edges of some topology.
    pub fn self_intersections(
        &self,
        id: ObjectId,
        tolerance: f64,
        range: Option<Interval>,
    ) -> Result<Vec<Intersection>> {
        let tolerance = optional_tolerance("tolerance", tolerance)?.unwrap_or(DEFAULT_TOLERANCE);
        let both = |first: &Strand, second: &Strand, contact: &Contact| {
            intersection(first, contact, contact.others.map(|own| second.place(own.x)))
        };
        if self.object("object", id)?.item.geometry().is_some() {
            let curve = self.strand("object", id)?.bounded("object", range)?;
            let shape = Shape::Curve(&curve.curve);
            let found = curve_self_contacts(
                shape.piece(&shape.cell(Rect::of_curve(curve.range))),
                tolerance,
                &self.control,
            )?;
            return Ok(found.iter().map(|contact| both(&curve, &curve, contact)).collect());
        }
        let targets = self.targets("object", &[id])?;
        let found = wire_self_contacts(&targets.scene(), tolerance, &self.control)?
            .into_iter()
            .map(|found| {
                let [first, second] =
                    found.edges.map(|edge| self.strand("object", targets.id(&Entity::Edge(edge))));
                Ok(both(&first?, &second?, &found.contact))
            });
        found.collect()
    }

    /// edgeRelation: the parts of a curve in order, each with where it lies.
    pub fn edge_relation(
        &self,
        curve: ObjectId,
        id: ObjectId,
        tolerance: f64,
    ) -> Result<Vec<(Interval, Containment)>> {
        let (curve, region) =
            (self.strand_in_space("curve", curve)?.bounded("curve", None)?, self.region(id)?);
        let tolerance = optional_tolerance("tolerance", tolerance)?
            .unwrap_or(DEFAULT_TOLERANCE)
            .max(curve.tolerance);
        let shape = Shape::Curve(&curve.curve);
        Ok(relation(
            shape.piece(&shape.cell(Rect::of_curve(curve.range))),
            &region,
            tolerance,
            &self.control,
        )?)
    }

    /// Two Faces, or the parts of surfaces that may meet the other.
    fn sheets(&self, ids: [ObjectId; 2], region: Option<Aabb>) -> Result<[Arc<Face>; 2]> {
        let [first, second] = [("first", ids[0]), ("second", ids[1])].map(|(argument, id)| {
            match self.geometry_of(argument, id)? {
                (Geometry::Surface(surface), ranges) => Ok((surface, Rect([ranges[0], ranges[1]]))),
                _ => self.item(argument, id, (Code::NotGeometry, "a surface or a Face"), |_| None),
            }
        });
        let surfaces = [first?, second?];
        if region.is_none() && !surfaces.iter().any(|own| is_bounded(&own.1)) {
            return Err(Code::NoData.because("region: two endless surfaces need it"));
        }
        let parts = bounded_parts(
            surfaces.each_ref().map(|own| (Shape::Surface(&own.0), own.1)),
            region,
            DEFAULT_TOLERANCE,
        )?;
        let [first, second] = [0, 1].map(|k| match self.face(ids[k]) {
            Ok(face) => face.check_outline().map(|()| face.clone()),
            Err(_) => patch_face(surfaces[k].0.clone(), parts[k], Sense::Forward),
        });
        Ok([first.blame("first")?, second.blame("second")?])
    }

    /// intersectSurfaces.
    pub fn intersect_surfaces(
        &mut self,
        ids: [ObjectId; 2],
        region: Option<Aabb>,
    ) -> Result<SurfaceSection> {
        let faces = self.sheets(ids, checked_region(region)?)?;
        let [first, second] =
            faces.clone().map(|face| Body::new(BodyKind::Face, vec![Entity::Face(face)]));
        let bodies = [first?, second?].map(|body| AttributedBody::bare(body.into()));
        let sections = self.occt().intersection(&bodies[0], &Operand::from(&bodies[1]))?;
        let coincident = [0, 1].into_iter().any(|k| {
            let (face, other) = (&faces[k], &faces[1 - k]);
            let lies_on = |uv| {
                other
                    .closest_within(
                        &face.surface().point(&uv),
                        face.tolerance().max(other.tolerance()),
                    )
                    .is_some()
            };
            // A sample on a curve that they share has neighbours that are not.
            let steps = [0, 1]
                .map(|axis| egads_geometry::Vec2::ith(axis, 1e-2 * face.range()[axis].width()));
            face.inner_samples(24).any(|uv| {
                lies_on(uv) && steps.iter().all(|step| lies_on(uv + step) || lies_on(uv - step))
            })
        });
        let [a, b] = bodies.each_ref().map(|own| own.body.scene());
        let touch = (sections.is_empty() && !coincident)
            .then(|| approach(a, b, a.tolerance + b.tolerance, &self.control))
            .transpose()?;
        let wires: Vec<_> = sections.into_iter().map(|section| section.wire).collect();
        let model = (!wires.is_empty()).then(|| self.enter_bodies(wires));
        Ok(SurfaceSection {
            model,
            coincident,
            touch_point: touch.flatten().map(|found| found.sites[0].point),
        })
    }

    /// projectCurve, along a direction or else along the plane's normal.
    pub fn project_curve(
        &mut self,
        id: ObjectId,
        origin: Vec3,
        normal: Vec3,
        direction: Option<Vec3>,
    ) -> Result<ObjectId> {
        let (curve, normal) = (self.strand_in_space("curve", id)?, unit("normal", normal)?);
        let along = direction.map_or(Ok(normal), |direction| unit("direction", direction))?;
        grouped::<3>("origin", origin.as_slice())?;
        let is_line = matches!(curve.curve.untrimmed(), egads_geometry::Curve::Line { .. });
        let curve = if is_line { curve } else { curve.bounded("curve", None)? };
        let shadow = projected(&curve.curve, curve.range, &Frame::about(origin, normal), &along)
            .blame("curve")?;
        Ok(self.enter_geometry(Geometry::Curve(shadow.into()), &[]))
    }
}
