//! What a caller asks of a mesh, and what it is told in return.

use crate::MeshError;
use egads_brep::Class;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Meshing this many triangles takes about 7 GB.
pub const DEFAULT_MAX_TRIANGLES: usize = 40_000_000;

/// Limits on a mesh. A limit of 0 is switched off.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Limits {
    /// The longest side of a triangle or segment of an Edge.
    pub side: f64,
    /// The farthest that a triangle or segment may lie from its surface or curve.
    pub sag: f64,
    /// The largest angle in degrees between neighbouring triangles of a Face, or segments of an Edge.
    pub angle: f64,
    /// Leaves the Faces empty.
    pub edges_only: bool,
    /// Limits that need more triangles than this are refused.
    pub max_triangles: usize,
    /// Triangles with no longer side than this are not refined, whatever the limits ask.
    pub least_side: f64,
    /// A Face that would get more vertices than this is meshed coarser, with its Edges, to get
    /// about as many.
    pub face_vertices: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            side: 0.0,
            sag: 0.0,
            angle: 0.0,
            edges_only: false,
            max_triangles: DEFAULT_MAX_TRIANGLES,
            least_side: 0.0,
            face_vertices: 0,
        }
    }
}

impl Limits {
    pub(crate) fn each_mut(&mut self) -> [&mut f64; 3] {
        [&mut self.side, &mut self.sag, &mut self.angle]
    }

    pub(crate) fn check(&self) -> Result<(), MeshError> {
        let named = [("side", self.side), ("sag", self.sag), ("angle", self.angle)];
        match named.into_iter().find(|(_, value)| !value.is_finite() || *value < 0.0) {
            Some((name, value)) => Err(MeshError::BadLimit { name, value }),
            None => Ok(()),
        }
    }

    pub(crate) fn check_count(&self, needed: f64) -> Result<(), MeshError> {
        // Triangles and vertices are numbered with 31 bits, three half-edges to a triangle.
        let cap = self.max_triangles.min(i32::MAX as usize / 4);
        if needed > cap as f64 { Err(MeshError::TooManyTriangles { needed, cap }) } else { Ok(()) }
    }

    /// Which of the worst side, sag and angle (in radians) of an entity break their limits.
    pub(crate) fn shortfalls(
        &self,
        class: Class,
        index: usize,
        worst: [f64; 3],
    ) -> impl Iterator<Item = Shortfall> {
        let all = [
            (Limit::Side, self.side, worst[0]),
            (Limit::Sag, self.sag, worst[1]),
            (Limit::Angle, self.angle, worst[2].to_degrees()),
        ];
        all.into_iter()
            .filter(|&(_, asked, reached)| asked > 0.0 && reached > asked * (1.0 + 1e-9))
            .map(move |(limit, asked, reached)| Shortfall { class, index, limit, asked, reached })
    }
}

/// One of the three limits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "see the fields of Limits")]
pub enum Limit {
    Side,
    Sag,
    Angle,
}

/// A limit that an entity cannot keep, because of a kink or a gap in the model, or of vertices
/// that were prescribed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shortfall {
    /// Face or Edge.
    pub class: Class,
    /// The entity's index, from 0.
    pub index: usize,
    /// The limit.
    pub limit: Limit,
    /// Its value.
    pub asked: f64,
    /// The worst value in the mesh.
    pub reached: f64,
}

/// Lets another thread watch a tessellation being made, or stop it.
#[derive(Debug, Default)]
pub struct Control {
    cancelled: AtomicBool,
    pub(crate) faces_done: AtomicUsize,
    pub(crate) faces: AtomicUsize,
}

impl Control {
    /// Makes the work end soon with [`MeshError::Cancelled`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Whether [`Self::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// The Faces filled so far, and their total.
    pub fn progress(&self) -> (usize, usize) {
        (self.faces_done.load(Relaxed), self.faces.load(Relaxed))
    }
}

/// Counts triangles against the cap as all threads make them.
pub(crate) struct Meter<'a> {
    pub limits: &'a Limits,
    pub control: &'a Control,
    pub triangles: AtomicUsize,
}

impl Meter<'_> {
    pub fn add(&self, triangles: usize) -> Result<(), MeshError> {
        if self.control.is_cancelled() {
            return Err(MeshError::Cancelled);
        }
        self.limits.check_count((self.triangles.fetch_add(triangles, Relaxed) + triangles) as f64)
    }
}
