//! The velocity of every vertex.
//!
//! A vertex of an Edge keeps its share of the Edge's range. One within a Face moves with the surface,
//! and slides along it as the Face's boundary does.

mod differences;
mod slide;

pub use differences::Differences;

use crate::{Owner, Site, Tessellation};
use egads_brep::Body;
use egads_geometry::{Curve, Dual, Interval, Scalar, Surface, Vec2, Vec3};
use rayon::prelude::*;
use slide::Slide;
use std::sync::Arc;

/// How the entities of a Body move. Indices are from 0.
pub trait Field: Sync {
    /// The velocity of a Node.
    fn node(&self, body: &Body, index: usize) -> Vec3;
    /// That of the point at a share of the range of an Edge that is not degenerate.
    fn edge(&self, body: &Body, index: usize, share: f64) -> Vec3;
    /// That of a point of a Face's surface. Only its normal part need be right.
    fn face(&self, body: &Body, index: usize, uv: &Vec2) -> Vec3;
}

/// Geometry with rates, in the order of a Body's entities.
#[derive(Debug, Clone)]
pub struct ExactField {
    /// The velocities of the Nodes.
    pub nodes: Vec<Vec3>,
    /// The curve of each Edge, unless it is degenerate.
    pub curves: Vec<Option<Arc<Curve<3, Dual>>>>,
    /// The range of each Edge.
    pub ranges: Vec<Interval<Dual>>,
    /// The surface of each Face.
    pub surfaces: Vec<Arc<Surface<Dual>>>,
}

impl Field for ExactField {
    fn node(&self, _: &Body, index: usize) -> Vec3 {
        self.nodes[index]
    }

    fn edge(&self, _: &Body, index: usize, share: f64) -> Vec3 {
        self.curves[index].as_ref().map_or(Vec3::zeros(), |curve| {
            curve.point(self.ranges[index].at(share)).map(Dual::rate)
        })
    }

    fn face(&self, _: &Body, index: usize, uv: &Vec2) -> Vec3 {
        self.surfaces[index].point(&uv.map(Dual::of)).map(Dual::rate)
    }
}

impl Tessellation {
    fn shared_velocity(&self, field: &dyn Field, owner: Owner) -> Vec3 {
        let body = self.body();
        match owner {
            Owner::Node(node) => field.node(body, node as usize),
            Owner::Edge { edge, position } => {
                let (entity, t) = (
                    &body.edges()[edge as usize],
                    self.edges()[edge as usize].ts[position as usize],
                );
                match entity.curve() {
                    Some(_) => field.edge(
                        body,
                        edge as usize,
                        (t - entity.range().lo) / entity.range().width(),
                    ),
                    None => field.node(body, body.index(entity.nodes()[0].key())),
                }
            }
        }
    }

    /// The velocities of the global vertices, in order. The mesh must be that of a Body.
    pub fn velocities(&self, field: &dyn Field) -> Vec<Vec3> {
        let (body, numbering) = (self.body(), self.numbering());
        let slide_of = |(index, mesh): (usize, &Arc<crate::FaceMesh>)| {
            let lag = |position: usize| {
                self.shared_velocity(field, mesh.owners[position])
                    - field.face(body, index, &mesh.uvs[position])
            };
            Slide::new(&body.faces()[index], mesh, lag)
        };
        let slides: Vec<_> = self.faces().par_iter().enumerate().map(slide_of).collect();
        let velocity = |number: u32| match numbering.site(number) {
            Site::Shared(owner) => self.shared_velocity(field, owner),
            Site::Face { face, position } => {
                let (face, uv) =
                    (face as usize, &self.faces()[face as usize].uvs[position as usize]);
                field.face(body, face, uv)
                    + slides[face].as_ref().map_or(Vec3::zeros(), |slide| slide.at(uv))
            }
        };
        (0..numbering.count() as u32).into_par_iter().map(velocity).collect()
    }
}
