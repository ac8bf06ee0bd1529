//! Taking over a mesh from a file, which gives only points and triangles.

use crate::mesher::first_error;
use crate::{Across, Domain, EdgeMesh, FaceMesh, MeshError, Neighbor, Owner, State, Tessellation};
use egads_brep::DEFAULT_TOLERANCE;
use egads_geometry::{Vec2, Vec3};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The triangles of a Face, with its boundary vertices first but no record of their owners.
#[derive(Debug, Clone, Default)]
pub struct LooseTriangles {
    /// The vertices.
    pub points: Vec<Vec3>,
    /// Their parameters.
    pub uvs: Vec<Vec2>,
    /// Corners, as positions in `points`.
    pub triangles: Vec<[u32; 3]>,
}

impl Tessellation {
    /// The same mesh as one of another Body, whose entities must be numbered and joined alike.
    pub fn rebased(&self, domain: Arc<Domain>) -> Result<Self, MeshError> {
        if !domain.is_like(&self.domain) {
            return Err(MeshError::Misfit(
                "its Edges and Faces are numbered or joined otherwise".into(),
            ));
        }
        let mut mesh = self.draft();
        mesh.domain = domain;
        mesh.notice_displacement();
        Ok(mesh)
    }

    /// The very mesh that another process has of the same Body. Only its indices are checked.
    pub fn mirrored(
        domain: Arc<Domain>,
        edges: Vec<EdgeMesh>,
        faces: Vec<FaceMesh>,
        state: State,
    ) -> Result<Self, MeshError> {
        let exists = |owner: &Owner| match *owner {
            Owner::Node(node) => (node as usize) < domain.nodes().len(),
            Owner::Edge { edge, position } => {
                edges.get(edge as usize).is_some_and(|line| (position as usize) < line.ts.len())
            }
        };
        let is_whole = |face: &FaceMesh| {
            let count = face.points.len();
            (face.uvs.len(), face.neighbors.len()) == (count, face.triangles.len())
                && face.owners.len() <= count
                && face.owners.iter().all(exists)
                && face.triangles.iter().flatten().all(|&corner| (corner as usize) < count)
        };
        let fits = (edges.len(), faces.len()) == (domain.borders().len(), domain.regions().len())
            && edges.iter().all(|line| line.ts.len() == line.points.len())
            && faces.iter().all(is_whole);
        if !fits {
            return Err(MeshError::Misfit("its arrays or indices are incomplete".into()));
        }
        let mut mesh = Self::new(domain, edges, faces);
        mesh.state = state;
        Ok(mesh)
    }

    /// Files do not tell that a mesh was displaced, but Nodes that are out of place do.
    fn notice_displacement(&mut self) {
        let is_off = |(border, line): (&crate::Border, &Arc<EdgeMesh>)| {
            let ends = line.points.first().into_iter().chain(line.points.last());
            ends.zip(border.nodes).any(|(point, node)| {
                let node = &self.domain.nodes()[node];
                // Text has 13 digits.
                (point - node.point()).norm()
                    > node.tolerance().max(DEFAULT_TOLERANCE) + 1e-11 * point.amax()
            })
        };
        if self.state == State::Closed && self.domain.borders().iter().zip(&self.edges).any(is_off)
        {
            self.state = State::Displaced;
        }
    }

    /// A mesh from its parts. A vertex on a Face's boundary must have the very coordinates of a
    /// vertex of one of the Face's Edges.
    pub fn from_parts(
        domain: Arc<Domain>,
        edges: Vec<EdgeMesh>,
        faces: Vec<LooseTriangles>,
    ) -> Result<Self, MeshError> {
        if edges.len() != domain.borders().len() || faces.len() != domain.regions().len() {
            let (edges, faces) = (edges.len(), faces.len());
            return Err(MeshError::Misfit(format!("it has {edges} Edges and {faces} Faces")));
        }
        if let Some(index) =
            edges.iter().position(|edge| edge.ts.len() == 1 || edge.ts.len() != edge.points.len())
        {
            return Err(MeshError::Misfit(format!(
                "Edge {} needs two vertices or more",
                index + 1
            )));
        }
        let mut mesh = Self::new(domain, edges, Vec::new());
        let faces =
            faces.into_par_iter().enumerate().map(|(face, loose)| mesh.connect(face, loose));
        mesh.faces = first_error(faces.collect())?.into_iter().map(Arc::new).collect();
        mesh.notice_displacement();
        Ok(mesh)
    }

    /// Finds the owners and neighbours of triangles whose boundary vertices come first.
    pub(crate) fn connect(
        &self,
        face: usize,
        loose: LooseTriangles,
    ) -> Result<FaceMesh, MeshError> {
        connect(self, face, loose).map_err(|problem| misfit_on(face, &problem))
    }
}

pub(crate) fn misfit_on(face: usize, problem: &str) -> MeshError {
    MeshError::Misfit(format!("on Face {}, {problem}", face + 1))
}

/// Adding zero makes -0 and 0 the same.
pub(crate) fn bits(point: &Vec3) -> [u64; 3] {
    [0, 1, 2].map(|axis| (point[axis] + 0.0).to_bits())
}

fn connect(mesh: &Tessellation, face: usize, loose: LooseTriangles) -> Result<FaceMesh, String> {
    let LooseTriangles { points, uvs, triangles } = loose;
    if uvs.len() != points.len()
        || triangles.iter().flatten().any(|&corner| corner as usize >= points.len())
    {
        return Err("a triangle or parameter has no vertex".into());
    }
    let mut segments = FxHashMap::default();
    for edge in mesh.domain.regions()[face].sides().map(|side| side.edge) {
        let line = &mesh.edges[edge].points;
        // Another program may keep a segment on an Edge that is too short to have one here.
        let nodes = match mesh.domain.ends(edge) {
            ends if line.len() < 2
                || [line[0], line[line.len() - 1]] == mesh.domain.end_points(edge) =>
            {
                ends
            }
            _ => mesh.domain.borders()[edge].nodes,
        };
        for (from, to) in (1..line.len()).flat_map(|i| [(i - 1, i), (i, i - 1)]) {
            let owners =
                [from, to].map(|position| Owner::on_edge(nodes, edge, position, line.len()));
            segments.insert([bits(&line[from]), bits(&line[to])], (edge as u32, owners));
        }
    }
    let side = |corners: &[u32; 3], opposite: usize| {
        [corners[(opposite + 1) % 3], corners[(opposite + 2) % 3]]
    };
    let mut sides = FxHashMap::default();
    for (triangle, corners) in (0..).zip(&triangles) {
        sides.extend((0..3).map(|opposite| (side(corners, opposite), triangle)));
    }

    let mut owners: Vec<Option<Owner>> = Vec::new();
    let mut neighbors = Vec::with_capacity(triangles.len());
    let mut joins_next = vec![false; points.len()];
    for corners in &triangles {
        let mut across = [Neighbor(0); 3];
        for opposite in 0..3 {
            let [a, b] = side(corners, opposite);
            if let Some(&triangle) = sides.get(&[b, a]) {
                across[opposite] = Across::Triangle(triangle).into();
                continue;
            }
            let ends = [a as usize, b as usize];
            let found = segments.get(&ends.map(|end| bits(&points[end])));
            let &(edge, ends_owners) = found.ok_or_else(|| {
                format!("the side from vertex {} to {} is on no Edge", a + 1, b + 1)
            })?;
            across[opposite] = Across::Edge(edge).into();
            owners.resize(owners.len().max(a.max(b) as usize + 1), None);
            (0..2).for_each(|k| owners[ends[k]] = Some(ends_owners[k]));
            joins_next[a.min(b) as usize] |= a.abs_diff(b) == 1;
        }
        neighbors.push(across);
    }
    let loop_ends =
        (1..=owners.len() as u32).filter(|&end| !joins_next[end as usize - 1]).collect();
    let owners = owners
        .into_iter()
        .collect::<Option<_>>()
        .ok_or("the boundary vertices do not come first")?;
    Ok(FaceMesh { points, uvs, owners, loop_ends, triangles, neighbors })
}
