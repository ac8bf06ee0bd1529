//! The same triangles with other vertices: on another Body, or displaced.

use crate::mesher::first_error;
use crate::skin::Skin;
use crate::{
    Across, Border, Control, Domain, EdgeMesh, FaceMesh, MeshError, Owner, Path, State,
    Tessellation, mean_value,
};
use egads_brep::Sense;
use egads_geometry::{Vec2, Vec3};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Besides its Nodes, about this many vertices stand for a boundary, which bounds the work per point.
const CORNERS: usize = 2000;

/// For each Node, Edge and Face of a Body, the index of its image in another.
#[derive(Debug, Clone)]
#[allow(missing_docs, reason = "the names are the classes")]
pub struct Images {
    pub nodes: Vec<usize>,
    pub edges: Vec<usize>,
    pub faces: Vec<usize>,
}

fn unlike(what: &str, index: usize) -> MeshError {
    MeshError::Misfit(format!("{what} {} is joined otherwise than its image", index + 1))
}

impl Tessellation {
    /// A copy in which each global vertex has moved.
    pub fn displaced(&self, steps: &[Vec3]) -> Result<Self, MeshError> {
        let numbering = self.numbering();
        if steps.len() != numbering.count() {
            let (given, count) = (steps.len(), numbering.count());
            return Err(MeshError::BadValue(format!(
                "displacements: there are {given} for {count} vertices"
            )));
        }
        let mut mesh = self.draft();
        for (edge, line) in mesh.edges.iter_mut().enumerate() {
            let (points, count) = (&mut Arc::make_mut(line).points, numbering.of_edge(edge).len());
            for (position, point) in points.iter_mut().enumerate() {
                // The Node that stands for another takes it along.
                let number = match self.domain.owner(edge, position, count) {
                    Owner::Node(node) => numbering.of_node(node as usize),
                    Owner::Edge { .. } => None,
                };
                *point += steps[number.unwrap_or(numbering.of_edge(edge)[position]) as usize];
            }
        }
        for (face, patch) in mesh.faces.iter_mut().enumerate() {
            for (position, point) in Arc::make_mut(patch).points.iter_mut().enumerate() {
                *point += steps[self.global_of(face, position) as usize];
            }
        }
        (mesh.state, mesh.shortfalls, mesh.patches) =
            (State::Displaced, Vec::new(), Default::default());
        mesh.crossings.clear();
        Ok(mesh)
    }

    /// mapTessBody. `images` must number the entities of `target`, each once.
    pub fn mapped(
        &self,
        target: Arc<Domain>,
        images: &Images,
        control: &Control,
    ) -> Result<Self, MeshError> {
        let flips = self.flipped_edges(&target, images)?;
        let mut lines = vec![EdgeMesh::default(); self.edges.len()];
        for (edge, line) in self.edges.iter().enumerate() {
            let image = images.edges[edge];
            let borders = [&self.domain.borders()[edge], &target.borders()[image]];
            lines[image] = EdgeMesh::through(&target, image, &carried(line, borders, flips[edge]));
        }
        let mut mesh = Self::new(target, lines, vec![FaceMesh::default(); self.faces.len()]);
        mesh.limits = self.limits;
        let faces =
            (0..self.faces.len()).into_par_iter().map(|face| match control.is_cancelled() {
                true => Err(MeshError::Cancelled),
                false => self.mapped_face(face, &mesh, images, &flips),
            });
        for (face, patch) in first_error(faces.collect())?.into_iter().enumerate() {
            mesh.put_face(images.faces[face], patch);
            mesh.origins.insert(images.faces[face], self.faces[face].clone());
        }
        Ok(mesh)
    }

    /// For each Edge, whether its image runs against it.
    fn flipped_edges(&self, target: &Domain, images: &Images) -> Result<Vec<bool>, MeshError> {
        let mut flips = Vec::new();
        for (edge, border) in self.domain.borders().iter().enumerate() {
            let ([a, b], image) = (
                border.nodes.map(|node| images.nodes[node]),
                &target.borders()[images.edges[edge]],
            );
            if ![[a, b], [b, a]].contains(&image.nodes)
                || image.course().is_some() != border.course().is_some()
            {
                return Err(unlike("Edge", edge));
            }
            flips.push(image.nodes != [a, b]);
        }
        // The Nodes of a closed Edge do not tell its direction, but a Face that it bounds once does.
        let outward = |domain: &Domain, face: usize, edge: usize| {
            let region = &domain.regions()[face];
            let uses = region.sides().filter(|side| side.edge == edge);
            uses.map(|side| side.forward == (region.sense() == Sense::Forward)).collect::<Vec<_>>()
        };
        for (face, region) in self.domain.regions().iter().enumerate() {
            let is_closed = |edge: &usize| self.domain.ends(*edge)[0] == self.domain.ends(*edge)[1];
            for edge in region.sides().map(|side| side.edge).filter(is_closed) {
                let theirs = outward(target, images.faces[face], images.edges[edge]);
                if let ([own], [other]) = (&outward(&self.domain, face, edge)[..], &theirs[..]) {
                    flips[edge] = own != other;
                }
            }
        }
        Ok(flips)
    }

    /// The boundary goes with the Edges, and the inside follows it smoothly in (u, v).
    fn mapped_face(
        &self,
        face: usize,
        onto: &Self,
        images: &Images,
        flips: &[bool],
    ) -> Result<FaceMesh, MeshError> {
        let (old, image) = (&self.faces[face], images.faces[face]);
        let mut new = FaceMesh::clone(old);
        if old.triangles.is_empty() {
            return Ok(new);
        }
        let [from, to] = [&self.domain.regions()[face], &onto.domain.regions()[image]];
        let goals = onto.boundary(image);
        let goals =
            crate::boundary::segments(&goals).map(|ends| ((ends[0].edge, ends[0].positions), ends));
        let (goals, posted): (FxHashMap<_, _>, _) = (goals.collect(), self.posted(face)?);
        if goals.len() != posted.len() {
            return Err(unlike("Face", face));
        }
        for ([post, _], ends) in posted {
            let last = self.edges[post.edge].ts.len() - 1;
            let mut positions = post.positions.map(|k| if flips[post.edge] { last - k } else { k });
            let turned = from.sense() != to.sense();
            if turned {
                positions.reverse();
            }
            let goal = goals
                .get(&(images.edges[post.edge], positions))
                .ok_or_else(|| unlike("Face", face))?;
            let (vertex, goal) = (ends[0] as usize, goal[usize::from(turned)]);
            (new.points[vertex], new.uvs[vertex], new.owners[vertex]) =
                (goal.point, goal.uv, goal.owner);
        }
        for across in new.neighbors.iter_mut().flatten() {
            if let Across::Edge(edge) = across.across() {
                *across = Across::Edge(images.edges[edge as usize] as u32).into();
            }
        }

        let (boundary, speeds) = (old.owners.len(), from.speeds());
        let starts = [0].into_iter().chain(old.loop_ends.iter().copied());
        let rings = starts.zip(&old.loop_ends).map(|(start, &end)| {
            let stride = boundary.div_ceil(CORNERS).min((end - start).div_ceil(8) as usize);
            let is_kept =
                |k: &usize| k.is_multiple_of(stride) || matches!(old.owners[*k], Owner::Node(_));
            let kept = (start as usize..end as usize).filter(is_kept);
            kept.map(|k| (old.uvs[k], new.uvs[k])).collect()
        });
        let rings: Vec<Vec<(Vec2, Vec2)>> = rings.collect();
        let inside = new.uvs[boundary..].par_iter_mut().zip(&mut new.points[boundary..]);
        inside.for_each(|(uv, point)| {
            *uv = to.range().clamp(&mean_value::interpolate(&rings, &speeds, uv).unwrap_or(*uv));
            *point = to.point(uv);
        });

        let mut skin = Skin::on(onto, image)?.with_vertices(&new);
        let allowed =
            || Ok(Skin::on(self, face)?.with_vertices(old).count_inverted(&old.triangles));
        if skin.count_inverted(&new.triangles) > 0
            && skin.count_inverted(&new.triangles) > allowed()?
        {
            skin.relax(&new.triangles, 0);
            if skin.count_inverted(&new.triangles) > allowed()? {
                let problem = "it differs so much from its source that triangles turn over".into();
                return Err(MeshError::BadFace { face: image + 1, problem });
            }
            (new.points, new.uvs) = skin.spots.iter().map(|spot| (spot.point, spot.uv)).unzip();
        }
        Ok(new)
    }
}

/// The inner parameters of a polyline on the image of its Edge. Between curves of one make a vertex
/// keeps its share of the range, as it does in velocities; else it keeps its share of the length.
fn carried(line: &EdgeMesh, [from, to]: [&Border; 2], is_flipped: bool) -> Vec<f64> {
    let (Some(source), Some(target)) = (from.course(), to.course()) else { return Vec::new() };
    let make =
        |path: &Path| path.basis().map(|curve| (std::mem::discriminant(curve), curve.pole_count()));
    let is_alike = make(source) == make(target) && !is_flipped;
    let inner = &line.ts[1..line.ts.len() - 1];
    if is_alike {
        return inner
            .iter()
            .map(|t| to.range.at((t - from.range.lo) / from.range.width()))
            .collect();
    }
    let mut total = 0.0;
    let lengths = line.ts.windows(2).map(|ts| {
        total += source.arc_length(egads_geometry::Interval::new(ts[0], ts[1]));
        total
    });
    let mut shares: Vec<_> = lengths.collect();
    shares.pop();
    shares.iter_mut().for_each(|length| {
        *length = if is_flipped { 1.0 - *length / total } else { *length / total }
    });
    shares.sort_by(f64::total_cmp);
    target.at_length_shares(to.range, &shares)
}
