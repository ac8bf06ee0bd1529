//! Taking over a mesh from a file, which gives only points and triangles.

use crate::tessellation::owner_on_edge;
use crate::{Across, EdgeMesh, FaceMesh, MeshError, Neighbor, Owner, Tessellation};
use egads_brep::{Body, Face};
use egads_geometry::{Vec2, Vec3};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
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
    pub fn rebased(&self, body: Arc<Body>) -> Result<Self, MeshError> {
        let joints = |body: &Body| {
            let ends = body
                .edges()
                .iter()
                .map(|edge| edge.nodes().iter().map(|node| body.index(node.key())).collect());
            let sides = body
                .faces()
                .iter()
                .map(|face| face.uses().map(|used| body.index(used.edge.key())).collect());
            (ends.collect::<Vec<Vec<_>>>(), sides.collect::<Vec<BTreeSet<_>>>())
        };
        if joints(&body) != joints(self.body()) {
            return Err(MeshError::Misfit(
                "its Edges and Faces are numbered or joined otherwise".into(),
            ));
        }
        Ok(Self::new(
            body,
            self.edges().to_vec(),
            self.faces().to_vec(),
            self.shortfalls().to_vec(),
        ))
    }

    /// A mesh from its parts. A vertex on a Face's boundary must have the very coordinates of a
    /// vertex of one of the Face's Edges.
    pub fn from_parts(
        body: Arc<Body>,
        edges: Vec<EdgeMesh>,
        faces: Vec<LooseTriangles>,
    ) -> Result<Self, MeshError> {
        if edges.len() != body.edges().len() || faces.len() != body.faces().len() {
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
        let faces =
            faces.into_iter().zip(body.faces()).enumerate().map(|(index, (loose, face))| {
                connect(&body, face, &edges, loose).map_err(|problem| {
                    MeshError::Misfit(format!("on Face {}, {problem}", index + 1))
                })
            });
        let faces = faces.collect::<Result<_, _>>()?;
        Ok(Self::new(body, edges, faces, Vec::new()))
    }
}

/// Adding zero makes -0 and 0 the same.
fn bits(point: &Vec3) -> [u64; 3] {
    [0, 1, 2].map(|axis| (point[axis] + 0.0).to_bits())
}

fn connect(
    body: &Body,
    face: &Face,
    edges: &[EdgeMesh],
    loose: LooseTriangles,
) -> Result<FaceMesh, String> {
    let LooseTriangles { points, uvs, triangles } = loose;
    if uvs.len() != points.len()
        || triangles.iter().flatten().any(|&corner| corner as usize >= points.len())
    {
        return Err("a triangle or parameter has no vertex".into());
    }
    let mut segments = FxHashMap::default();
    for edge in face.uses().map(|used| body.index(used.edge.key())) {
        let line = &edges[edge].points;
        for (from, to) in (1..line.len()).flat_map(|i| [(i - 1, i), (i, i - 1)]) {
            let owners = [from, to].map(|position| owner_on_edge(body, edge, position, line.len()));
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
