//! Moving, inserting and deleting the vertices of an Edge.
//!
//! Only the triangles at the vertex change. If one of them would turn over, its Face is meshed again.

use crate::boundary::Post;
use crate::{
    Control, EdgeMesh, FaceMesh, Limits, LooseTriangles, MeshError, Side, Steering, Tessellation,
};
use egads_brep::Sense;

/// A change at a vertex of an Edge. Its position counts from 0.
#[derive(Debug, Clone, Copy)]
pub enum EdgeEdit<'a> {
    /// Gives an inner vertex a parameter between those of its neighbours.
    Move(f64),
    /// Adds vertices after it, at rising parameters.
    Insert(&'a [f64]),
    /// Takes an inner vertex out. Its triangles go to the next vertex, or else to the one before.
    Delete {
        /// Which of the two.
        towards_end: bool,
    },
}

impl Tessellation {
    /// moveEdgeVert, insertEdgeVerts and deleteEdgeVert.
    pub fn edited(
        &self,
        edge: usize,
        position: usize,
        edit: EdgeEdit,
        control: &Control,
    ) -> Result<Self, MeshError> {
        let mut mesh = self.draft();
        mesh.put_edge(edge, self.edited_line(edge, position, edit)?);
        let mut spoilt = Vec::new();
        let mut limits = Limits { side: 0.0, ..self.limits };
        for face in self.faces_at(edge).into_iter().filter(|&f| !self.faces[f].triangles.is_empty())
        {
            match self.edited_face(&mesh, face, edge, position, edit) {
                Some(edited) => mesh.put_face(face, edited),
                None => {
                    limits.side = limits.side.max(self.faces[face].longest_side());
                    spoilt.push(face);
                }
            }
        }
        if spoilt.is_empty() {
            return Ok(mesh);
        }
        mesh.remade(&[], &spoilt, &limits, &Steering::default(), control)
    }

    fn edited_line(
        &self,
        edge: usize,
        position: usize,
        edit: EdgeEdit,
    ) -> Result<EdgeMesh, MeshError> {
        let (mut line, number) = (EdgeMesh::clone(&self.edges[edge]), edge + 1);
        let first = usize::from(!matches!(edit, EdgeEdit::Insert(_)));
        let Some(path) = self.domain.borders()[edge].course() else {
            return Err(MeshError::BadIndex(format!("edge: Edge {number} has no length")));
        };
        if position < first || position.saturating_add(1) >= line.ts.len() {
            return Err(MeshError::BadIndex(format!(
                "vertex: {} is not one from {} to {} of the {} on Edge {number}",
                position.wrapping_add(1) as isize,
                first + 1,
                line.ts.len() - 1,
                line.ts.len()
            )));
        }
        let (replaced, ts) = match &edit {
            EdgeEdit::Move(t) => (position..position + 1, std::slice::from_ref(t)),
            EdgeEdit::Insert(ts) => (position + 1..position + 1, *ts),
            EdgeEdit::Delete { .. } => (position..position + 1, &[][..]),
        };
        let [before, after] = [line.ts[replaced.start - 1], line.ts[replaced.end]];
        if ![&[before], ts, &[after]].concat().is_sorted_by(|a, b| a < b) {
            return Err(MeshError::BadValue(format!(
                "t: the parameters must rise strictly between {before} and {after}"
            )));
        }
        line.ts.splice(replaced.clone(), ts.iter().copied());
        line.points.splice(replaced, ts.iter().map(|&t| path.point(t)));
        let ends = |edge: usize| {
            let [a, b] = self.domain.ends(edge);
            [a.min(b), a.max(b)]
        };
        let is_twin = |other: usize| {
            other != edge && self.edges[other].ts.len() == 2 && ends(other) == ends(edge)
        };
        let is_ring = ends(edge)[0] == ends(edge)[1];
        if (is_ring && line.ts.len() < 4)
            || (line.ts.len() == 2 && (0..self.edges.len()).any(is_twin))
        {
            return Err(MeshError::BadValue(format!(
                "vertex: Edge {number} would have too few vertices to bound anything"
            )));
        }
        Ok(line)
    }

    /// The Face as it follows the changed Edge of `after`, unless that spoils it.
    fn edited_face(
        &self,
        after: &Self,
        face: usize,
        edge: usize,
        position: usize,
        edit: EdgeEdit,
    ) -> Option<FaceMesh> {
        let (region, line) = (&self.domain.regions()[face], &after.edges[edge]);
        let FaceMesh { points, uvs, triangles, .. } = FaceMesh::clone(&self.faces[face]);
        let mut loose = LooseTriangles { points, uvs, triangles };
        let sides: Vec<&Side> = region.sides().collect();
        let (mut touched, mut gone) = (Vec::new(), Vec::new());
        let from = match edit {
            EdgeEdit::Delete { towards_end: false } => position - 1,
            _ => position,
        };
        let is_target =
            |post: &Post| post.edge == edge && post.positions.iter().min() == Some(&from);
        let posted = self.posted(face).ok()?;
        for ([post, _], ends) in posted.into_iter().filter(|([post, _], _)| is_target(post)) {
            let side = sides[post.side];
            let [low, high] = if side.forward { ends } else { [ends[1], ends[0]] };
            match edit {
                EdgeEdit::Move(t) => {
                    (loose.points[low as usize], loose.uvs[low as usize]) =
                        (line.points[position], side.uv(t));
                    touched.push(low);
                }
                EdgeEdit::Insert(ts) => {
                    let added = loose.points.len() as u32..(loose.points.len() + ts.len()) as u32;
                    loose.points.extend(&line.points[position + 1..][..ts.len()]);
                    loose.uvs.extend(ts.iter().map(|&t| side.uv(t)));
                    let mut row: Vec<_> = [low].into_iter().chain(added).chain([high]).collect();
                    if side.forward != (region.sense() == Sense::Forward) {
                        row.reverse();
                    }
                    fan_out(&mut loose.triangles, &row)?;
                    touched.extend(row);
                }
                EdgeEdit::Delete { towards_end } => {
                    let [old, new] = if towards_end { [low, high] } else { [high, low] };
                    loose.triangles.retain(|all| !(all.contains(&old) && all.contains(&new)));
                    loose
                        .triangles
                        .iter_mut()
                        .flatten()
                        .filter(|c| **c == old)
                        .for_each(|c| *c = new);
                    touched.push(new);
                    gone.push(old);
                }
            }
        }
        touched.sort_unstable();
        let faces_outward = |corners: &[u32; 3]| {
            let [a, b, c] = corners.map(|corner| loose.points[corner as usize]);
            let uv = corners.iter().map(|&corner| loose.uvs[corner as usize] / 3.0).sum();
            let [_, du, dv] = region.tangents(&uv);
            let (own, up) =
                ((b - a).cross(&(c - a)), du.cross(&dv) * f64::from(region.sense().sign()));
            let least = 1e-9 * (b - a).norm() * (c - a).norm();
            own.dot(&up) > 0.5 * own.norm().max(2.0 * least) * up.norm()
        };
        let is_touched = |all: &&[u32; 3]| all.iter().any(|c| touched.binary_search(c).is_ok());
        if !loose.triangles.iter().filter(is_touched).all(faces_outward) {
            return None;
        }
        gone.sort_unstable();
        for &vertex in gone.iter().rev() {
            loose.points.remove(vertex as usize);
            loose.uvs.remove(vertex as usize);
            loose.triangles.iter_mut().flatten().for_each(|c| *c -= u32::from(*c > vertex));
        }
        after.fit(face, loose).ok()
    }
}

/// Replaces the triangle on the side from the first vertex of a row to its last by one per step.
fn fan_out(triangles: &mut Vec<[u32; 3]>, row: &[u32]) -> Option<()> {
    let ends = [row[0], row[row.len() - 1]];
    let (index, tip) = triangles.iter().enumerate().find_map(|(index, corners)| {
        let k = (0..3).find(|&k| [corners[k], corners[(k + 1) % 3]] == ends)?;
        Some((index, corners[(k + 2) % 3]))
    })?;
    triangles[index] = [row[0], row[1], tip];
    triangles.extend(row[1..].windows(2).map(|step| [step[0], step[1], tip]));
    Some(())
}
