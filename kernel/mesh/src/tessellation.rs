//! A mesh. Indices here start at 0.

use crate::{Crossing, Domain, Limits, Numbering, Patches, Shortfall};
use egads_brep::{Body, Class};
use egads_geometry::{Vec2, Vec3};
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

/// The corners of a triangle or a quad.
pub type Cell = smallvec::SmallVec<[u32; 4]>;

/// The single triangles of a list that ends in so many pairs 1-2-3 and 1-3-4, and then those quads.
pub fn cells(triangles: &[[u32; 3]], quads: usize) -> impl Iterator<Item = Cell> {
    let (singles, pairs) = triangles.split_at(triangles.len() - 2 * quads);
    let pairs = pairs.chunks(2).map(|pair| pair[0].into_iter().chain([pair[1][2]]).collect());
    singles.iter().map(|corners| Cell::from_slice(corners)).chain(pairs)
}

/// The polyline of an Edge, from Node to Node by rising parameter.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct EdgeMesh {
    /// The vertices.
    pub points: Vec<Vec3>,
    /// Their parameters.
    pub ts: Vec<f64>,
}

impl EdgeMesh {
    /// The polyline through inner parameters.
    pub(crate) fn through(domain: &Domain, edge: usize, inner: &[f64]) -> Self {
        let (border, [start, end]) = (&domain.borders()[edge], domain.end_points(edge));
        let point = |&t: &f64| border.path.as_ref().map_or(start, |path| path.point(t));
        Self {
            points: [start].into_iter().chain(inner.iter().map(point)).chain([end]).collect(),
            ts: [&[border.range.lo], inner, &[border.range.hi]].concat(),
        }
    }
}

/// The Node or Edge that a vertex on a Face's boundary belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Owner {
    /// A Node.
    Node(u32),
    /// An inner vertex of an Edge.
    Edge {
        /// The Edge.
        edge: u32,
        /// The vertex's position in the Edge's polyline.
        position: u32,
    },
}

impl Owner {
    /// That of a vertex of a polyline of `count` vertices between two Nodes.
    pub(crate) fn on_edge(nodes: [usize; 2], edge: usize, position: usize, count: usize) -> Self {
        match position {
            0 => Self::Node(nodes[0] as u32),
            _ if position + 1 == count => Self::Node(nodes[1] as u32),
            _ => Self::Edge { edge: edge as u32, position: position as u32 },
        }
    }
}

/// What lies across a side of a triangle.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Across {
    /// Another triangle of the Face.
    Triangle(u32),
    /// An Edge of the Body.
    Edge(u32),
}

/// [`Across`] in four bytes, as EGADS numbers it: a triangle from 1 up, an Edge from -1 down.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Neighbor(pub i32);

impl Neighbor {
    /// What the number stands for.
    pub fn across(self) -> Across {
        if self.0 > 0 {
            Across::Triangle(self.0 as u32 - 1)
        } else {
            Across::Edge(self.0.unsigned_abs() - 1)
        }
    }
}

impl From<Across> for Neighbor {
    fn from(across: Across) -> Self {
        match across {
            Across::Triangle(triangle) => Self(triangle as i32 + 1),
            Across::Edge(edge) => Self(-1 - edge as i32),
        }
    }
}

/// The triangles of a Face. Boundary vertices come first, Loop by Loop, with the material on
/// their left in (u, v).
#[derive(Debug, Clone, Default, PartialEq)]
pub struct FaceMesh {
    /// The vertices.
    pub points: Vec<Vec3>,
    /// Their parameters.
    pub uvs: Vec<Vec2>,
    /// The owners of the boundary vertices.
    pub owners: Vec<Owner>,
    /// For each Loop, the number of vertices up to its end.
    pub loop_ends: Vec<u32>,
    /// Corners, wound about the outward normal.
    pub triangles: Vec<[u32; 3]>,
    /// For each corner, what lies across the side opposite to it.
    pub neighbors: Vec<[Neighbor; 3]>,
}

impl FaceMesh {
    /// The ends of each side on the boundary, in the triangles' direction, and the Edge there.
    pub(crate) fn open_sides(&self) -> impl Iterator<Item = ([usize; 2], usize)> {
        self.triangles.iter().zip(&self.neighbors).flat_map(|(corners, across)| {
            (0..3).filter_map(|k| match across[k].across() {
                Across::Edge(edge) => {
                    Some(([1, 2].map(|step| corners[(k + step) % 3] as usize), edge as usize))
                }
                Across::Triangle(_) => None,
            })
        })
    }

    pub(crate) fn longest_side(&self) -> f64 {
        let sides = self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let lengths =
            sides.map(|[a, b]| (self.points[a as usize] - self.points[b as usize]).norm());
        lengths.fold(0.0, f64::max)
    }

    /// The largest angle in radians between neighbouring triangles.
    pub(crate) fn sharpest_bend(&self) -> f64 {
        let normal = |triangle: usize| {
            let [a, b, c] = self.triangles[triangle].map(|corner| self.points[corner as usize]);
            (b - a).cross(&(c - a))
        };
        let bends = self.neighbors.iter().enumerate().flat_map(|(own, across)| {
            across.map(|neighbor| match neighbor.across() {
                Across::Triangle(other) => normal(own).angle(&normal(other as usize)),
                Across::Edge(_) => 0.0,
            })
        });
        bends.fold(0.0, f64::max)
    }

    pub(crate) fn cells(&self, quads: usize) -> impl Iterator<Item = Cell> {
        cells(&self.triangles, quads)
    }

    /// Whether the last triangles are so many pairs 1-2-3 and 1-3-4.
    pub fn ends_in_quads(&self, quads: usize) -> bool {
        let Some(first) = self.triangles.len().checked_sub(2 * quads) else { return false };
        self.triangles[first..].chunks(2).all(|pair| pair[1][..2] == [pair[0][0], pair[0][2]])
    }
}

/// How far a mesh has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// Its Edges and Faces are being set.
    Open,
    /// It is complete, and lies on its Body.
    Closed,
    /// It is complete, and its vertices were moved off its Body.
    Displaced,
}

/// The mesh of a Body or an EBody. A change gives a new one, which shares the rest.
#[derive(Debug)]
pub struct Tessellation {
    pub(crate) domain: Arc<Domain>,
    pub(crate) edges: Vec<Arc<EdgeMesh>>,
    pub(crate) faces: Vec<Arc<FaceMesh>>,
    pub(crate) shortfalls: Vec<Shortfall>,
    pub(crate) crossings: Vec<Crossing>,
    pub(crate) warnings: Vec<String>,
    pub(crate) state: State,
    /// Those that it was made with, for a Face that an edit forces to be meshed again.
    pub(crate) limits: Limits,
    /// The Faces that makeQuads has covered.
    pub(crate) patches: BTreeMap<usize, Arc<Patches>>,
    /// Of a mapped mesh, the Faces that its own were mapped from.
    pub(crate) origins: BTreeMap<usize, Arc<FaceMesh>>,
    numbering: OnceLock<Numbering>,
}

/// All of a tessellation but its Edges, Faces and state. Each field is as described there.
#[derive(Debug, Clone, Default)]
#[allow(missing_docs, reason = "see above")]
pub struct Background {
    pub shortfalls: Vec<Shortfall>,
    pub warnings: Vec<String>,
    pub limits: Limits,
    pub patches: BTreeMap<usize, Arc<Patches>>,
    pub origins: BTreeMap<usize, Arc<FaceMesh>>,
}

impl Tessellation {
    /// What a full copy needs beyond [`Self::mirrored`] and [`Self::crossings`].
    pub fn background(&self) -> Background {
        let Self { shortfalls, warnings, limits, patches, origins, .. } = self;
        let (shortfalls, warnings) = (shortfalls.clone(), warnings.clone());
        Background {
            shortfalls,
            warnings,
            limits: *limits,
            patches: patches.clone(),
            origins: origins.clone(),
        }
    }

    /// Itself with that of another.
    pub fn with_background(self, background: Background) -> Self {
        let Background { shortfalls, warnings, limits, patches, origins } = background;
        Self { shortfalls, warnings, limits, patches, origins, ..self }
    }

    /// Itself with the [`Self::crossings`] of the mesh that it is a copy of.
    pub fn with_crossings(self, crossings: Vec<Crossing>) -> Self {
        Self { crossings, ..self }
    }

    pub(crate) fn new(domain: Arc<Domain>, edges: Vec<EdgeMesh>, faces: Vec<FaceMesh>) -> Self {
        Self {
            domain,
            edges: edges.into_iter().map(Arc::new).collect(),
            faces: faces.into_iter().map(Arc::new).collect(),
            shortfalls: Vec::new(),
            crossings: Vec::new(),
            warnings: Vec::new(),
            state: State::Closed,
            limits: Limits::default(),
            patches: BTreeMap::new(),
            origins: BTreeMap::new(),
            numbering: OnceLock::new(),
        }
    }

    /// A copy that is about to change.
    pub(crate) fn draft(&self) -> Self {
        Self {
            domain: self.domain.clone(),
            edges: self.edges.clone(),
            faces: self.faces.clone(),
            shortfalls: self.shortfalls.clone(),
            crossings: self.crossings.clone(),
            warnings: Vec::new(),
            patches: self.patches.clone(),
            origins: self.origins.clone(),
            numbering: OnceLock::new(),
            ..*self
        }
    }

    /// Replaces the polyline of an Edge. Its Faces must follow.
    pub(crate) fn put_edge(&mut self, edge: usize, line: EdgeMesh) {
        self.edges[edge] = line.into();
        self.shortfalls.retain(|found| (found.class, found.index) != (Class::Edge, edge));
    }

    /// Replaces the triangles of a Face, and forgets what was known of the old ones.
    pub(crate) fn put_face(&mut self, face: usize, mesh: impl Into<Arc<FaceMesh>>) {
        self.faces[face] = mesh.into();
        self.numbering.take();
        self.shortfalls.retain(|found| (found.class, found.index) != (Class::Face, face));
        self.crossings.retain(|crossing| !crossing.faces.contains(&face));
        self.patches.remove(&face);
        self.origins.remove(&face);
    }

    /// The Faces that an Edge bounds.
    pub(crate) fn faces_at(&self, edge: usize) -> Vec<usize> {
        let bounds = |face: &usize| self.domain.regions()[*face].sides().any(|s| s.edge == edge);
        (0..self.faces.len()).filter(bounds).collect()
    }

    /// What is meshed.
    pub fn domain(&self) -> &Arc<Domain> {
        &self.domain
    }

    /// The Body, or the source of the EBody.
    pub fn body(&self) -> &Arc<Body> {
        self.domain.body()
    }

    /// How far the mesh has come.
    pub fn state(&self) -> State {
        self.state
    }

    /// One polyline per Edge. In an open mesh, one that is not set yet is empty.
    pub fn edges(&self) -> &[Arc<EdgeMesh>] {
        &self.edges
    }

    /// One mesh per Face. That of a Face without area is empty, as is one that is not set yet, and
    /// all are if only Edges were asked for.
    pub fn faces(&self) -> &[Arc<FaceMesh>] {
        &self.faces
    }

    /// The Faces whose triangles are not shared with a mesh that this one was made from.
    pub fn faces_unlike(&self, before: &Self) -> Vec<usize> {
        (0..self.faces.len())
            .filter(|&face| !Arc::ptr_eq(&self.faces[face], &before.faces[face]))
            .collect()
    }

    /// The limits that could not be kept.
    pub fn shortfalls(&self) -> &[Shortfall] {
        &self.shortfalls
    }

    /// The crossings that the mesher could not remove. [`Self::find_crossings`] searches any mesh.
    pub fn crossings(&self) -> &[Crossing] {
        &self.crossings
    }

    /// What else the call that made this mesh could not do as asked.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The number of triangles.
    pub fn triangle_count(&self) -> usize {
        self.faces.iter().map(|face| face.triangles.len()).sum()
    }

    /// One number for each distinct vertex.
    pub fn numbering(&self) -> &Numbering {
        self.numbering.get_or_init(|| Numbering::of(self))
    }
}
