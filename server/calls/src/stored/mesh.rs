//! The rows of a tessellation, and of an open EBody. Indices start at 0.

use super::{Part, Reader, Writer};
use crate::image::damaged;
use crate::wire::given::points;
use egads_brep::Class;
use egads_context::{Item, Result};
use egads_geometry::V;
use egads_mesh::effective::{Draft, Group, Keep, UvMap};
use egads_mesh::{
    Background, Crossing, Domain, EdgeMesh, FaceMesh, Limit, Limits, Neighbor, Owner, Patch,
    Patches, Shortfall, State, Tessellation,
};
use prost::Message;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A row holds the position of a value in these.
const STATES: [State; 3] = [State::Open, State::Closed, State::Displaced];
const LIMITS: [Limit; 3] = [Limit::Side, Limit::Sag, Limit::Angle];
/// The position that marks an owner as a Node.
const AT_NODE: u32 = u32::MAX;

#[derive(Message)]
struct MeshRow {
    #[prost(uint32, tag = 1)]
    state: u32,
    /// The side, the sag, the angle and the least side.
    #[prost(double, repeated, tag = 2)]
    sizes: Vec<f64>,
    #[prost(bool, tag = 3)]
    edges_only: bool,
    #[prost(uint64, tag = 4)]
    max_triangles: u64,
    #[prost(uint64, tag = 5)]
    face_vertices: u64,
    #[prost(message, repeated, tag = 6)]
    shortfalls: Vec<ShortfallRow>,
    #[prost(string, repeated, tag = 7)]
    warnings: Vec<String>,
    #[prost(message, repeated, tag = 8)]
    crossings: Vec<CrossingRow>,
}

#[derive(Message)]
struct CrossingRow {
    #[prost(uint32, repeated, tag = 1)]
    faces: Vec<u32>,
    #[prost(uint64, tag = 2)]
    pairs: u64,
    #[prost(double, repeated, tag = 3)]
    point: Vec<f64>,
}

impl CrossingRow {
    fn of(crossing: &Crossing) -> Self {
        Self {
            faces: narrow(&crossing.faces),
            pairs: crossing.pairs as u64,
            point: crossing.point.as_slice().into(),
        }
    }

    fn crossing(&self) -> Option<Crossing> {
        Some(Crossing {
            faces: wide(&self.faces).try_into().ok()?,
            pairs: self.pairs as usize,
            point: *points(&self.point).first()?,
        })
    }
}

#[derive(Message)]
struct ShortfallRow {
    #[prost(bool, tag = 1)]
    is_edge: bool,
    #[prost(uint64, tag = 2)]
    index: u64,
    #[prost(uint32, tag = 3)]
    limit: u32,
    #[prost(double, tag = 4)]
    asked: f64,
    #[prost(double, tag = 5)]
    reached: f64,
}

/// An Edge, a Face, its patches, one of those, or the map of a group; each has some of the fields.
#[derive(Message)]
struct Arrays {
    #[prost(double, repeated, tag = 1)]
    points: Vec<f64>,
    #[prost(double, repeated, tag = 2)]
    parameters: Vec<f64>,
    /// An Edge and a position on it, or a Node and [`AT_NODE`].
    #[prost(uint32, repeated, tag = 3)]
    owners: Vec<u32>,
    /// The ends of a Face's Loops, the size of a patch, or the outer Edge and the Faces of a group.
    #[prost(uint32, repeated, tag = 4)]
    counts: Vec<u32>,
    #[prost(fixed32, repeated, tag = 5)]
    corners: Vec<u32>,
    #[prost(sfixed32, repeated, tag = 6)]
    neighbors: Vec<i32>,
    #[prost(message, repeated, tag = 7)]
    patches: Vec<Arrays>,
}

#[derive(Message)]
struct DraftRow {
    #[prost(double, tag = 1)]
    angle: f64,
    #[prost(message, repeated, tag = 2)]
    groups: Vec<Arrays>,
    #[prost(uint32, repeated, tag = 3)]
    gone_edges: Vec<u32>,
    #[prost(uint32, repeated, tag = 4)]
    forced_nodes: Vec<u32>,
}

fn flat<const D: usize>(all: &[V<f64, D>]) -> Vec<f64> {
    all.iter().flat_map(|own| own.as_slice()).copied().collect()
}

fn narrow(indices: &[usize]) -> Vec<u32> {
    indices.iter().map(|&index| index as u32).collect()
}

fn wide(indices: &[u32]) -> Vec<usize> {
    indices.iter().map(|&index| index as usize).collect()
}

fn position<T: PartialEq>(all: &[T], own: T) -> u32 {
    all.iter().take_while(|other| **other != own).count() as u32
}

impl Arrays {
    fn of_vertices(points: &[V<f64, 3>], uvs: &[V<f64, 2>], owners: &[Owner]) -> Self {
        let owners = owners.iter().flat_map(|owner| match *owner {
            Owner::Node(node) => [node, AT_NODE],
            Owner::Edge { edge, position } => [edge, position],
        });
        Self {
            points: flat(points),
            parameters: flat(uvs),
            owners: owners.collect(),
            ..Self::default()
        }
    }

    fn owners(&self) -> Vec<Owner> {
        let each = self.owners.as_chunks().0.iter().map(|&[edge, position]| match position {
            AT_NODE => Owner::Node(edge),
            _ => Owner::Edge { edge, position },
        });
        each.collect()
    }

    fn of_edge(line: &EdgeMesh) -> Self {
        Self { points: flat(&line.points), parameters: line.ts.clone(), ..Self::default() }
    }

    fn of_face(face: &FaceMesh) -> Self {
        Self {
            counts: face.loop_ends.clone(),
            corners: face.triangles.concat(),
            neighbors: face.neighbors.iter().flatten().map(|own| own.0).collect(),
            ..Self::of_vertices(&face.points, &face.uvs, &face.owners)
        }
    }

    fn face(self) -> FaceMesh {
        FaceMesh {
            points: points(&self.points),
            uvs: points(&self.parameters),
            owners: self.owners(),
            triangles: self.corners.as_chunks().0.into(),
            neighbors: self.neighbors.as_chunks().0.iter().map(|own| own.map(Neighbor)).collect(),
            loop_ends: self.counts,
        }
    }

    fn of_patches(all: &Patches) -> Self {
        let each = all.patches.iter().map(|patch| Self {
            counts: narrow(&patch.size),
            corners: patch.vertices.clone(),
            neighbors: patch.neighbors.iter().map(|own| own.0).collect(),
            ..Self::default()
        });
        Self { patches: each.collect(), ..Self::of_vertices(&all.points, &all.uvs, &all.owners) }
    }

    fn patches(self) -> Patches {
        let each = self.patches.iter().map(|patch| Patch {
            size: wide(&patch.counts).try_into().unwrap_or_default(),
            vertices: patch.corners.clone(),
            neighbors: patch.neighbors.iter().copied().map(Neighbor).collect(),
        });
        Patches {
            points: points(&self.points),
            uvs: points(&self.parameters),
            owners: self.owners(),
            patches: each.collect(),
        }
    }

    fn of_group(group: &Group) -> Self {
        let counts = narrow(&[&[group.outer_edge], &group.faces[..]].concat());
        Self {
            counts,
            parameters: flat(&group.map.uvs),
            corners: group.map.triangles.concat(),
            ..Self::default()
        }
    }

    fn group(self) -> Option<Group> {
        let map =
            UvMap { uvs: points(&self.parameters), triangles: self.corners.as_chunks().0.into() };
        let (&outer_edge, faces) = self.counts.split_first()?;
        Some(Group { faces: wide(faces), map: map.into(), outer_edge: outer_edge as usize })
    }
}

fn mesh_of(item: &Item) -> Option<&Tessellation> {
    match item {
        Item::Tessellation(mesh) => Some(mesh),
        Item::EBody(effective) => Some(effective.draft()?.start().0),
        _ => None,
    }
}

fn indexed<T>(all: &[Arc<T>]) -> BTreeMap<usize, Arc<T>> {
    all.iter().cloned().enumerate().collect()
}

impl Writer<'_> {
    /// Writes only the parts that are not the very ones of before.
    fn parts<T>(
        &mut self,
        part: Part,
        [old, new]: [BTreeMap<usize, Arc<T>>; 2],
        row: fn(&T) -> Arrays,
    ) -> Result<()> {
        old.keys()
            .filter(|index| !new.contains_key(index))
            .try_for_each(|&index| self.remove(part, index))?;
        let mut changed = new
            .iter()
            .filter(|(index, own)| !old.get(index).is_some_and(|was| Arc::ptr_eq(was, own)));
        changed.try_for_each(|(&index, own)| self.put(part, index, &row(own)))
    }

    pub(super) fn meshes(&mut self, before: Option<&Item>, after: &Item) -> Result<()> {
        let both = [before.and_then(mesh_of), mesh_of(after)];
        let Some(mesh) = both[1] else {
            let (first, last) = ((self.id, Part::Mesh as u8, 0), (self.id, Part::Draft as u8, 0));
            return both[0].map_or(Ok(()), |_| self.rows.remove(first, last));
        };
        self.parts(
            Part::Edge,
            both.map(|own| indexed(own.map_or(&[], Tessellation::edges))),
            Arrays::of_edge,
        )?;
        self.parts(
            Part::Face,
            both.map(|own| indexed(own.map_or(&[], Tessellation::faces))),
            Arrays::of_face,
        )?;
        let [old, new] = both.map(|own| own.map(Tessellation::background).unwrap_or_default());
        self.parts(Part::Patches, [old.patches, new.patches], Arrays::of_patches)?;
        self.parts(Part::Origin, [old.origins, new.origins], Arrays::of_face)?;
        let Limits { side, sag, angle, edges_only, max_triangles, least_side, face_vertices } =
            new.limits;
        let shortfalls =
            new.shortfalls.iter().map(|&Shortfall { class, index, limit, asked, reached }| {
                ShortfallRow {
                    is_edge: class == Class::Edge,
                    index: index as u64,
                    limit: position(&LIMITS, limit),
                    asked,
                    reached,
                }
            });
        let row = MeshRow {
            state: position(&STATES, mesh.state()),
            sizes: vec![side, sag, angle, least_side],
            edges_only,
            max_triangles: max_triangles as u64,
            face_vertices: face_vertices as u64,
            shortfalls: shortfalls.collect(),
            warnings: new.warnings,
            crossings: mesh.crossings().iter().map(CrossingRow::of).collect(),
        };
        self.put(Part::Mesh, 0, &row)?;
        if let Item::EBody(effective) = after
            && let Some(draft) = effective.draft()
        {
            let (groups, gone, forced) = draft.progress();
            let groups = groups.into_iter().map(Arrays::of_group).collect();
            self.put(
                Part::Draft,
                0,
                &DraftRow {
                    angle: draft.start().1,
                    groups,
                    gone_edges: narrow(&gone),
                    forced_nodes: narrow(&forced),
                },
            )?;
        }
        Ok(())
    }
}

impl Reader<'_> {
    fn whole<T>(self, found: Option<T>) -> Result<T> {
        found.ok_or_else(|| damaged(format!("the mesh of id {} is incomplete", self.id)))
    }

    pub(super) fn mesh(self, domain: Arc<Domain>) -> Result<Tessellation> {
        let row: MeshRow = self.whole(self.one(Part::Mesh)?)?;
        let [side, sag, angle, least_side] = self.whole(row.sizes.try_into().ok())?;
        let [max_triangles, face_vertices] =
            [row.max_triangles, row.face_vertices].map(|own| own as usize);
        let shortfalls =
            row.shortfalls.iter().map(|&ShortfallRow { is_edge, index, limit, asked, reached }| {
                let class = if is_edge { Class::Edge } else { Class::Face };
                Some(Shortfall {
                    class,
                    index: index as usize,
                    limit: *LIMITS.get(limit as usize)?,
                    asked,
                    reached,
                })
            });
        let background = Background {
            shortfalls: self.whole(shortfalls.collect())?,
            warnings: row.warnings,
            limits: Limits {
                side,
                sag,
                angle,
                edges_only: row.edges_only,
                max_triangles,
                least_side,
                face_vertices,
            },
            patches: self.all(Part::Patches, |face, row: Arrays| (face, row.patches().into()))?,
            origins: self.all(Part::Origin, |face, row: Arrays| (face, row.face().into()))?,
        };
        let edges = self.all(Part::Edge, |_, row: Arrays| EdgeMesh {
            points: points(&row.points),
            ts: row.parameters,
        })?;
        let faces = self.all(Part::Face, |_, row: Arrays| row.face())?;
        let state = *self.whole(STATES.get(row.state as usize))?;
        let crossings = self.whole(row.crossings.iter().map(CrossingRow::crossing).collect())?;
        let mesh = Tessellation::mirrored(domain, edges, faces, state)?;
        Ok(mesh.with_background(background).with_crossings(crossings))
    }

    /// What may not go is read from the attributes at each call, so it is not stored.
    pub(super) fn draft(self, domain: Arc<Domain>) -> Result<Draft> {
        let row: DraftRow = self.whole(self.one(Part::Draft)?)?;
        let groups = self.whole(row.groups.into_iter().map(Arrays::group).collect())?;
        let start = Draft::new(self.mesh(domain)?.into(), row.angle, Keep::default())?;
        self.whole(start.resumed(groups, &wide(&row.gone_edges), &wide(&row.forced_nodes)))
    }
}
