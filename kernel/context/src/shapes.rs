//! The shape of Edges and Faces: convexity, breaks, polylines and fields.

use crate::points::{grouped, optional_tolerance};
use crate::targets::unit;
use crate::{Blame, Code, Context, ObjectId, Result};
use egads_brep::{BodyKind, Entity, Lineage};
use egads_build::{Split, split_edges};
use egads_geometry::Interval;
use egads_query::{
    Convexity, CurveBreak, EdgeField, EdgeSides, Field, FieldKind, Polyline, QueryError, View,
    boundary_field, curve_breaks, facet, isoline, silhouettes,
};
use rayon::prelude::*;

/// The most points in the polylines of one call, which keeps a reply under 4 MiB.
const MAX_POINTS: usize = 60_000;
const DEFAULT_SAG_SHARE: f64 = 1e-4;
/// In degrees.
const DEFAULT_ANGLE_TOLERANCE: f64 = 0.01;

/// Where to divide an Edge.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum SplitPlace {
    /// At a parameter.
    Parameter(f64),
    /// At a Node.
    Node(ObjectId),
}

/// The shape along an Edge.
#[derive(Debug, Clone, PartialEq)]
pub struct EdgeShape {
    /// At each parameter its kind, and the degrees by which the normal turns.
    pub samples: Vec<(Convexity, f64)>,
    /// The parameters at which a ridge becomes a valley or the reverse.
    pub changes: Vec<f64>,
}

fn sag_for(sag: f64, size: f64) -> Result<f64> {
    Ok(optional_tolerance("sag", sag)?.unwrap_or(DEFAULT_SAG_SHARE * size))
}

fn slack(degrees: f64) -> Result<f64> {
    Ok(optional_tolerance("angle_tolerance", degrees)?.unwrap_or(DEFAULT_ANGLE_TOLERANCE))
}

fn check_total(count: usize) -> Result<()> {
    if count > MAX_POINTS { Err(QueryError::TooManyPoints(MAX_POINTS).into()) } else { Ok(()) }
}

impl Context {
    /// edgeConvexity. Faces within `angle_tolerance` degrees of each other are tangent.
    pub fn edge_convexity(
        &self,
        id: ObjectId,
        ts: &[f64],
        angle_tolerance: f64,
    ) -> Result<EdgeShape> {
        let (edge, slack) = (self.an_edge("edge", id)?, slack(angle_tolerance)?);
        let body = self
            .body_of(id)
            .ok_or_else(|| Code::NotBody.because(format!("edge: id {id} is in no Body")))?;
        let (sides, range) =
            (EdgeSides::new(self.body("edge", body)?, edge).blame("edge")?, edge.range());
        let samples = ts.iter().map(|&t| match range.widened(1e-6 * range.width()).contains(t) {
            true => Ok((sides.convexity(t, slack), sides.turn(t).unwrap_or(0.0))),
            false => Err(Code::Range.because(format!(
                "parameters: {t} is not in the range {} to {}",
                range.lo, range.hi
            ))),
        });
        Ok(EdgeShape {
            samples: samples.collect::<Result<_>>()?,
            changes: sides.changes(slack).into_iter().map(|own| own.0).collect(),
        })
    }

    fn enter_split(&mut self, arguments: &[ObjectId], splits: &[Split]) -> Result<ObjectId> {
        let mut lineage = Lineage::default();
        let body =
            split_edges(self.body("body", arguments[0])?, splits, &mut lineage).blame("splits")?;
        Ok(self.enter_edited(body, arguments, &lineage))
    }

    /// splitEdges.
    pub fn split_edges(
        &mut self,
        id: ObjectId,
        splits: &[(ObjectId, SplitPlace)],
    ) -> Result<ObjectId> {
        let mut arguments = vec![id];
        let splits = splits.iter().map(|&(edge, place)| {
            let edge = self.edge_of(id, "splits", edge).and(self.an_edge("splits", edge))?.clone();
            Ok(match place {
                SplitPlace::Parameter(t) => {
                    Split { edge, t: grouped::<1>("splits", &[t])?[0][0], node: None }
                }
                SplitPlace::Node(node_id) => {
                    let node = self.a_node("splits", node_id)?.clone();
                    arguments.push(node_id);
                    Split {
                        t: edge
                            .closest_within(&node.point(), f64::INFINITY)
                            .map_or(0.0, |foot| foot.t),
                        edge,
                        node: Some(node),
                    }
                }
            })
        });
        let splits = splits.collect::<Result<Vec<_>>>()?;
        self.enter_split(&arguments, &splits)
    }

    /// splitAtConvexity, of some Edges or with none of all; also returns the number of new Nodes.
    pub fn split_at_convexity(
        &mut self,
        id: ObjectId,
        edges: &[ObjectId],
        angle_tolerance: f64,
    ) -> Result<(ObjectId, usize)> {
        let (body, slack) = (self.body("body", id)?, slack(angle_tolerance)?);
        let keys = edges
            .iter()
            .map(|&edge| self.edge_of(id, "edges", edge))
            .collect::<Result<rustc_hash::FxHashSet<_>>>()?;
        let wanted =
            body.edges().par_iter().filter(|edge| keys.is_empty() || keys.contains(&edge.key()));
        let splits = wanted.flat_map_iter(|edge| {
            let changes =
                EdgeSides::new(body, edge).map(|sides| sides.changes(slack)).unwrap_or_default();
            changes.into_iter().map(|(t, _)| Split { edge: edge.clone(), t, node: None })
        });
        let splits: Vec<_> = splits.collect();
        Ok((self.enter_split(&[id], &splits)?, splits.len()))
    }

    /// curveBreaks. An endless curve has none.
    pub fn curve_breaks(&self, id: ObjectId) -> Result<Vec<CurveBreak>> {
        let curve = self.strand("curve", id)?;
        let found = if curve.range.is_bounded() {
            curve_breaks(&curve.curve, curve.range)
        } else {
            Vec::new()
        };
        check_total(found.len()).map(|()| found)
    }

    /// facetCurve. A sag of 0 means 1e-4 of the curve's size.
    pub fn facet_curve(&self, id: ObjectId, sag: f64, range: Option<Interval>) -> Result<Polyline> {
        let curve = self.strand("curve", id)?.bounded("curve", range)?;
        Ok(facet(
            &curve.curve,
            curve.range,
            sag_for(sag, curve.curve.net(curve.range).bounds().diagonal())?,
            MAX_POINTS,
        )?)
    }

    /// isolines: for u and then v, at some levels and at so many more that are evenly spread.
    pub fn isolines(
        &self,
        id: ObjectId,
        levels: [(&[f64], usize); 2],
        sag: f64,
    ) -> Result<Vec<Polyline>> {
        let face = self.face(id)?;
        face.check_outline().blame("face")?;
        let (sag, mut lines, mut total) =
            (sag_for(sag, face.bounding_box().diagonal())?, Vec::new(), 0);
        for (constant, (given, count)) in levels.into_iter().enumerate() {
            check_total(2 * count.saturating_add(grouped::<1>("levels", given)?.len()))?;
            let even =
                (1..=count).map(|k| face.range()[constant].at(k as f64 / (count + 1) as f64));
            for level in given.iter().copied().chain(even) {
                self.go_on()?;
                let found = isoline(face, 1 - constant, level, sag, MAX_POINTS)?;
                total += found.iter().map(|line| line.points.len()).sum::<usize>();
                check_total(total)?;
                lines.extend(found);
            }
        }
        Ok(lines)
    }

    /// silhouettes, each with its Face.
    pub fn silhouettes(
        &self,
        targets: &[ObjectId],
        view: View,
        sag: f64,
    ) -> Result<Vec<(ObjectId, Polyline)>> {
        let targets = self.targets("targets", targets)?;
        let scene = targets.sound_scene("targets")?;
        let view = match view {
            View::Along(direction) => View::Along(unit("direction", direction)?),
            View::From(eye) => grouped::<3>("eye", eye.as_slice()).map(|_| view)?,
        };
        let size = scene
            .faces
            .items
            .iter()
            .map(|face| face.bounding_box())
            .reduce(egads_geometry::Aabb::union);
        let (sag, mut lines, mut total) =
            (sag_for(sag, size.map_or(0.0, |own| own.diagonal()))?, Vec::new(), 0);
        for faces in scene.faces.items.chunks(64) {
            self.go_on()?;
            let each = faces.par_iter().map(|face| silhouettes(face, view, sag, MAX_POINTS));
            for (face, found) in faces.iter().zip(each.collect::<egads_query::Result<Vec<_>>>()?) {
                total += found.iter().map(|line| line.points.len()).sum::<usize>();
                lines.extend(
                    found.into_iter().map(|line| (targets.id(&Entity::Face(face.clone())), line)),
                );
            }
            check_total(total)?;
        }
        Ok(lines)
    }

    /// boundaryField, with the id of each Edge. The draft is in radians.
    pub fn boundary_field(
        &self,
        id: ObjectId,
        mut field: Field,
    ) -> Result<Vec<(ObjectId, EdgeField)>> {
        let targets = self.targets("object", &[id])?;
        let boundary = match (&targets.bodies[..], &targets.entities[..]) {
            ([(_, body)], []) if body.kind() <= BodyKind::Face => &body.roots()[0],
            ([], [entity @ (Entity::Loop(_) | Entity::Face(_))]) => entity,
            _ => {
                return self.item(
                    "object",
                    id,
                    (Code::NotTopology, "a Face, a Loop or a Body of one"),
                    |_| None,
                );
            }
        };
        if let FieldKind::Uniform(Some(direction)) = &mut field.kind {
            *direction = unit("direction", *direction)?;
        }
        grouped::<1>("draft", &[field.draft])?;
        let uses = Entity::walk(std::slice::from_ref(boundary))
            .iter()
            .filter(|own| matches!(own, Entity::Loop(_)))
            .map(|wire| wire.parts().len())
            .sum::<usize>();
        if field.samples < 2 || field.samples.saturating_mul(uses) > MAX_POINTS {
            return Err(Code::Range.because(format!(
                "samples: {} is under 2, or makes over {MAX_POINTS} in all",
                field.samples
            )));
        }
        let found = boundary_field(boundary, targets.home(boundary).map(|home| &**home.1), &field)
            .blame("object")?;
        Ok(found
            .into_iter()
            .map(|own| (targets.id(&Entity::Edge(own.edge.clone())), own))
            .collect())
    }
}
