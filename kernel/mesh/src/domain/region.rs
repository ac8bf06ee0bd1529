//! A Face or an EFace, with the Edges around it in (u, v).

use crate::effective::{Mosaic, Piece};
use egads_brep::{Body, Coedge, Face, Place, Sense};
use egads_geometry::{Interval, Jet, Rect, Surface, Vec2, Vec3};
use std::sync::Arc;

/// What (u, v) is evaluated on.
#[derive(Debug, Clone)]
pub(crate) enum Sheet {
    Face(Arc<Face>),
    Mosaic(Arc<Mosaic>),
}

/// How an Edge runs in (u, v).
#[derive(Debug, Clone)]
pub(crate) enum Trace {
    Coedge(Coedge),
    /// Merged Edges on one Face, by rising parameter.
    Coedges(Vec<(Piece, Coedge)>),
    /// Rising parameters and their (u, v), on merged Faces.
    Polyline(Vec<(f64, Vec2)>),
}

/// An Edge or EEdge on its way round a region, with the material on its left in (u, v).
#[derive(Debug, Clone)]
pub struct Side {
    /// The Edge's index.
    pub edge: usize,
    /// Whether the ring runs with the Edge's parameter.
    pub forward: bool,
    pub(crate) range: Interval,
    pub(crate) trace: Trace,
}

impl Side {
    /// The (u, v) at a parameter of the Edge.
    #[inline]
    pub fn uv(&self, t: f64) -> Vec2 {
        match &self.trace {
            Trace::Coedge(coedge) => coedge.uv(t),
            Trace::Coedges(all) => {
                let (piece, coedge) =
                    &all[all[..all.len() - 1].partition_point(|(piece, _)| piece.range.hi < t)];
                coedge.uv(piece.on_edge(&coedge.edge, t))
            }
            Trace::Polyline(corners) => {
                let after = 1 + corners[1..corners.len() - 1].partition_point(|at| at.0 < t);
                let [(from, start), (to, end)] = [corners[after - 1], corners[after]];
                if to > from { start.lerp(&end, (t - from) / (to - from)) } else { start }
            }
        }
    }

    /// The (u, v) where the ring leaves the Edge.
    pub(crate) fn exit(&self) -> Vec2 {
        self.uv(if self.forward { self.range.hi } else { self.range.lo })
    }

    /// See [`Coedge::crossings`].
    pub(crate) fn crossings(&self, axis: usize, levels: &[f64]) -> Vec<f64> {
        match &self.trace {
            Trace::Coedge(coedge) => coedge.crossings(axis, levels),
            Trace::Coedges(all) => (all.iter())
                .flat_map(|(piece, coedge)| {
                    let found = coedge.crossings(axis, levels).into_iter();
                    found.map(|t| piece.in_chain(&coedge.edge, t))
                })
                .collect(),
            Trace::Polyline(_) => Vec::new(),
        }
    }
}

/// A Face or an EFace.
#[derive(Debug, Clone)]
pub struct Region {
    pub(crate) sheet: Sheet,
    /// One ring per Loop.
    pub(crate) rings: Vec<Vec<Side>>,
}

impl Region {
    pub(super) fn of(body: &Body, face: &Arc<Face>) -> Self {
        let side = |coedge: &Coedge| Side {
            edge: body.index(coedge.edge.key()),
            forward: coedge.forward,
            range: coedge.edge.range(),
            trace: Trace::Coedge(coedge.clone()),
        };
        let rings = face.outline().rings.iter().map(|ring| ring.iter().map(side).collect());
        Self { sheet: Sheet::Face(face.clone()), rings: rings.collect() }
    }

    /// Every side, ring by ring.
    pub fn sides(&self) -> impl Iterator<Item = &Side> {
        self.rings.iter().flatten()
    }

    /// The Face, unless several are merged.
    pub fn face(&self) -> Option<&Arc<Face>> {
        match &self.sheet {
            Sheet::Face(face) => Some(face),
            Sheet::Mosaic(_) => None,
        }
    }

    pub(crate) fn surface(&self) -> Option<&Surface> {
        self.face().map(|face| &**face.surface())
    }

    /// The normal `∂u × ∂v`, if it is one plane.
    #[inline]
    pub(crate) fn plane_normal(&self) -> Option<Vec3> {
        self.surface()?.plane().map(|frame| frame.x.cross(&frame.y))
    }

    /// Whether the outward normal is `∂u × ∂v` or its opposite.
    pub fn sense(&self) -> Sense {
        self.face().map_or(Sense::Forward, |face| face.sense())
    }

    /// The extent in (u, v).
    #[inline]
    pub fn range(&self) -> Rect {
        match &self.sheet {
            Sheet::Face(face) => face.range(),
            Sheet::Mosaic(mosaic) => mosaic.range(),
        }
    }

    /// Typical lengths in space of a unit step in u and in v.
    pub(crate) fn speeds(&self) -> Vec2 {
        match &self.sheet {
            Sheet::Face(face) => face.outline().speeds,
            Sheet::Mosaic(mosaic) => Vec2::repeat(mosaic.speed()),
        }
    }

    /// Where (u, v) lies.
    pub fn place(&self, uv: &Vec2) -> Place {
        match &self.sheet {
            Sheet::Face(face) => face.place(uv),
            Sheet::Mosaic(mosaic) if mosaic.covers(uv) => Place::Inside,
            Sheet::Mosaic(_) => Place::Outside,
        }
    }

    /// The point at (u, v).
    #[inline]
    pub fn point(&self, uv: &Vec2) -> Vec3 {
        match &self.sheet {
            Sheet::Face(face) => face.surface().point(uv),
            Sheet::Mosaic(mosaic) => mosaic.point(uv),
        }
    }

    /// The point, ∂u and ∂v.
    #[inline]
    pub(crate) fn tangents(&self, uv: &Vec2) -> [Vec3; 3] {
        match &self.sheet {
            Sheet::Face(face) => face.surface().tangents(uv),
            Sheet::Mosaic(mosaic) => {
                let jet = mosaic.jet(uv, 0.0);
                [jet.point, jet.du, jet.dv]
            }
        }
    }

    /// The derivatives that a mesh has to follow. Merged Faces narrower than `detail` count as flat.
    #[inline]
    pub(crate) fn jet(&self, uv: &Vec2, detail: f64) -> Jet {
        match &self.sheet {
            Sheet::Face(face) => face.surface().jet(uv),
            Sheet::Mosaic(mosaic) => mosaic.jet(uv, detail),
        }
    }
}
