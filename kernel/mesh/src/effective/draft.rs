//! An open EBody: the Faces that have been collected so far.

use super::flatten::flatten;
use super::glue::{Disc, glue};
use super::{Tile, UvMap};
use crate::merge::representatives;
use crate::{Control, MeshError, Owner, Tessellation};
use egads_brep::{Body, BodyKind, Sense};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::sync::Arc;

/// The angle across an Edge is the largest at about so many places.
const ANGLE_SAMPLES: usize = 16;

/// The indices of the Nodes and Edges that may not go.
#[derive(Debug, Clone, Default)]
#[allow(missing_docs, reason = "the names are the classes")]
pub struct Keep {
    pub nodes: FxHashSet<usize>,
    pub edges: FxHashSet<usize>,
}

/// Faces that are merged.
#[derive(Debug, Clone)]
pub struct Group {
    /// Rising.
    pub faces: Vec<usize>,
    /// Their triangles in one plane.
    pub map: Arc<UvMap>,
    /// An Edge on the outer boundary of the map.
    pub outer_edge: usize,
}

/// What does not change while an EBody is open.
#[derive(Debug)]
pub(super) struct Basis {
    pub mesh: Arc<Tessellation>,
    pub angle: f64,
    pub stations: Arc<Vec<Vec<f64>>>,
    pub tiles: Vec<Arc<Tile>>,
    /// For each Edge, the Faces that it bounds and its sense in each.
    pub uses: Vec<SmallVec<[(usize, Sense); 2]>>,
    /// For each Node, the Edges that start or end there.
    pub spokes: Vec<SmallVec<[usize; 4]>>,
}

/// An EBody that can still change.
#[derive(Debug, Clone)]
pub struct Draft {
    pub(super) basis: Arc<Basis>,
    /// For each Face, its group, unless it is free.
    pub(super) groups: Vec<Option<Arc<Group>>>,
    /// For each Edge, whether it has gone inside an EFace.
    pub(super) gone: Vec<bool>,
    /// Nodes between open Edges that go whatever the angle.
    pub(super) forced: FxHashSet<usize>,
    /// What may not go from now on.
    pub keep: Keep,
}

impl Draft {
    /// initEBody, from the closed tessellation of a Body. The angle is in degrees.
    pub fn new(mesh: Arc<Tessellation>, angle: f64, keep: Keep) -> Result<Self, MeshError> {
        if !(0.0..=90.0).contains(&angle) {
            return Err(MeshError::BadValue(format!("angle: {angle} is not from 0 to 90")));
        }
        let body = mesh.body().clone();
        if body.kind() == BodyKind::Wire || mesh.triangle_count() == 0 {
            return Err(MeshError::Unsuitable("tessellation: it has no triangles".into()));
        }
        let mut uses = vec![SmallVec::new(); body.edges().len()];
        for (index, face) in body.faces().iter().enumerate() {
            face.uses()
                .for_each(|used| uses[body.index(used.edge.key())].push((index, used.sense)));
        }
        let mut spokes = vec![SmallVec::new(); body.nodes().len()];
        for (edge, border) in mesh.domain().borders().iter().enumerate() {
            border.nodes.iter().for_each(|&node| spokes[node].push(edge));
        }
        let stations = Arc::new(mesh.edges().iter().map(|line| line.ts.clone()).collect());
        let tiles = (0..body.faces().len()).map(|face| tile_of(&mesh, face).into()).collect();
        Ok(Self {
            basis: Basis { mesh, angle, stations, tiles, uses, spokes }.into(),
            groups: vec![None; body.faces().len()],
            gone: vec![false; body.edges().len()],
            forced: FxHashSet::default(),
            keep,
        })
    }

    /// The mesh and the angle that it was started with.
    pub fn start(&self) -> (&Arc<Tessellation>, f64) {
        (&self.basis.mesh, self.basis.angle)
    }

    /// What has happened since: the groups, the Edges that are gone, and the Nodes that must go.
    pub fn progress(&self) -> (Vec<&Group>, Vec<usize>, Vec<usize>) {
        let leaders = (0..self.groups.len()).filter(|&face| self.leader(face) == face);
        let gone = (0..self.gone.len()).filter(|&edge| self.gone[edge]);
        let groups = leaders.filter_map(|face| self.groups[face].as_deref());
        (groups.collect(), gone.collect(), self.forced.iter().copied().collect())
    }

    /// Takes over the progress of a draft with the same start.
    pub fn resumed(mut self, groups: Vec<Group>, gone: &[usize], forced: &[usize]) -> Option<Self> {
        for group in groups.into_iter().map(Arc::new) {
            for &face in &group.faces {
                *self.groups.get_mut(face)? = Some(group.clone());
            }
        }
        for &edge in gone {
            *self.gone.get_mut(edge)? = true;
        }
        self.forced.extend(forced);
        Some(self)
    }

    /// The source Body.
    pub fn body(&self) -> &Arc<Body> {
        self.basis.mesh.body()
    }

    /// Whether a Face is still an EFace of its own.
    pub fn is_free(&self, face: usize) -> bool {
        self.groups[face].is_none()
    }

    /// The first Face of the EFace that a Face is in.
    pub(super) fn leader(&self, face: usize) -> usize {
        self.groups[face].as_ref().map_or(face, |group| group.faces[0])
    }

    /// The two Faces at an Edge, if they run along it in opposite ways and it may go.
    pub(super) fn sides(&self, edge: usize) -> Option<[usize; 2]> {
        match self.basis.uses[edge][..] {
            [(a, one), (b, other)] if one != other && !self.keep.edges.contains(&edge) => {
                Some([a, b])
            }
            _ => None,
        }
    }

    /// The most degrees by which the Faces at an Edge differ in direction.
    pub(super) fn bend(&self, edge: usize) -> f64 {
        let (body, ts) = (self.body(), &self.basis.stations[edge]);
        let parts = ts.windows(2).step_by(ts.len().div_ceil(ANGLE_SAMPLES));
        let places =
            parts.flat_map(|ts| [0.1, 0.5, 0.9].map(|share| ts[0] + share * (ts[1] - ts[0])));
        let angles = places.filter_map(|t| body.winding_angle(&body.edges()[edge], t).ok()?);
        angles.map(|angle| (angle - 180.0).abs()).fold(0.0, f64::max)
    }

    pub(super) fn is_smooth(&self, edge: usize) -> bool {
        self.bend(edge) <= self.basis.angle + 1e-6
    }

    /// The Edges between these rising Faces that may go, whatever their angle.
    pub(super) fn inner_edges(&self, faces: &[usize]) -> Vec<usize> {
        let regions = self.basis.mesh.domain().regions();
        let mut edges = Vec::new();
        faces.iter().for_each(|&face| regions[face].sides().for_each(|side| edges.push(side.edge)));
        edges.sort_unstable();
        edges.dedup();
        edges.retain(|&edge| {
            self.sides(edge)
                .is_some_and(|pair| pair.iter().all(|face| faces.binary_search(face).is_ok()))
        });
        edges
    }

    /// The parts of a set of Faces that hang together by Edges that may go. Single Faces are left out.
    pub fn clusters(&self, faces: &[usize]) -> Vec<Vec<usize>> {
        let mut faces = faces.to_vec();
        faces.sort_unstable();
        let smooth = self.inner_edges(&faces).into_iter().filter(|&edge| self.is_smooth(edge));
        let names =
            representatives(self.groups.len(), smooth.filter_map(|edge| self.sides(edge)), |_| {
                false
            });
        faces.sort_by_key(|&face| names[face]);
        faces
            .chunk_by(|&a, &b| names[a] == names[b])
            .filter(|part| part.len() > 1)
            .map(Into::into)
            .collect()
    }

    /// makeEFace, of free Faces. If it fails, nothing has changed.
    pub fn merge(&mut self, faces: &[usize], control: &Control) -> Result<(), MeshError> {
        let mut faces = faces.to_vec();
        faces.sort_unstable();
        let problem = match faces.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(twice) => Some(format!("Face {} is listed twice", twice[0] + 1)),
            None if faces.len() < 2 => Some("at least two are needed".into()),
            None => faces
                .iter()
                .find(|&&face| !self.is_free(face))
                .map(|face| format!("Face {} is merged already", face + 1)),
        };
        problem
            .map_or(Ok(()), |problem| Err(MeshError::Unsuitable(format!("faces: {problem}"))))?;
        let smooth = self.inner_edges(&faces).into_iter().filter(|&edge| self.is_smooth(edge));
        let (disc, edges) = self.disc(&faces, smooth.collect())?;
        self.install(faces, disc, &edges, control)
    }

    /// The Faces without these rising Edges, and the Edges that have gone for that. The seams of
    /// closed Faces stay if it cannot be done without them.
    pub(super) fn disc(
        &self,
        faces: &[usize],
        mut edges: Vec<usize>,
    ) -> Result<(Disc, Vec<usize>), MeshError> {
        let attempt = |edges: &[usize]| {
            self.check_nodes(edges)?;
            glue(&self.basis.mesh, faces, |edge| edges.binary_search(&edge).is_ok())
        };
        let disc = attempt(&edges).or_else(|_| {
            edges.retain(|&edge| self.sides(edge).is_none_or(|[a, b]| a != b));
            attempt(&edges)
        })?;
        Ok((disc, edges))
    }

    /// Refuses to lose a Node that has `.Keep` or a degenerate Edge with these rising Edges.
    fn check_nodes(&self, edges: &[usize]) -> Result<(), MeshError> {
        let borders = self.basis.mesh.domain().borders();
        for node in edges.iter().flat_map(|&edge| borders[edge].nodes) {
            let spokes = &self.basis.spokes[node];
            let is_degenerate = |edge: &usize| borders[*edge].path.is_none();
            if spokes.iter().all(|edge| is_degenerate(edge) || edges.binary_search(edge).is_ok()) {
                let why = match (self.keep.nodes.contains(&node), spokes.iter().any(is_degenerate))
                {
                    (true, _) => ".Keep",
                    (_, true) => "a degenerate Edge",
                    _ => continue,
                };
                return Err(MeshError::Unsuitable(format!(
                    "the Faces make no EFace: Node {} has {why}, and would be left without Edges; mark one with .Keep",
                    node + 1
                )));
            }
        }
        Ok(())
    }

    pub(super) fn install(
        &mut self,
        faces: Vec<usize>,
        disc: Disc,
        edges: &[usize],
        control: &Control,
    ) -> Result<(), MeshError> {
        let uvs = flatten(&disc.points, &disc.triangles, &disc.rings, control)?;
        let map = UvMap { uvs, triangles: disc.triangles }.into();
        let group = Arc::new(Group { faces, map, outer_edge: disc.outer_edge });
        for &face in &group.faces {
            self.groups[face] = Some(group.clone());
            self.basis.mesh.domain().regions()[face]
                .sides()
                .for_each(|side| self.gone[side.edge] = false);
        }
        edges.iter().for_each(|&edge| self.gone[edge] = true);
        Ok(())
    }
}

fn tile_of(mesh: &Tessellation, face: usize) -> Tile {
    let (patch, domain) = (&mesh.faces()[face], mesh.domain());
    let deflections = patch.owners.iter().zip(&patch.uvs).map(|(owner, uv)| {
        // A mesher's own points need not be exactly on their curves.
        let point = match *owner {
            Owner::Node(node) => domain.nodes()[node as usize].point(),
            Owner::Edge { edge, position } => {
                let (line, path) =
                    (&mesh.edges()[edge as usize], &domain.borders()[edge as usize].path);
                path.as_ref().map_or(line.points[position as usize], |path| {
                    path.point(line.ts[position as usize])
                })
            }
        };
        point - domain.regions()[face].point(uv)
    });
    Tile {
        face,
        uvs: patch.uvs.clone(),
        triangles: patch.triangles.clone(),
        deflections: deflections.collect(),
    }
}
