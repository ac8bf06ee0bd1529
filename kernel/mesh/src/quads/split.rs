//! quadTess: triangles are joined into quads where they can be, and then every cell is split into
//! one quad per corner. Every Edge segment is halved, so the Faces still fit each other.

use super::pairing::{paired, sides_of};
use crate::mesher::first_error;
use crate::skin::Skin;
use crate::{Control, EdgeMesh, FaceMesh, Limits, MeshError, Path, Side, Tessellation};
use egads_geometry::Interval;
use egads_geometry::Vec3;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::atomic::Ordering::Relaxed;

const SMOOTHING_PASSES: usize = 2;
/// A wider angle of the boundary, in radians, needs two quads.
const STRAIGHT: f64 = 2.9;

impl Tessellation {
    /// A mesh in which all triangles are pairs 1-2-3 and 1-3-4. `quads` tells for each Face how many
    /// such pairs it ends in already.
    pub fn all_quads(
        &self,
        quads: &[usize],
        max_triangles: usize,
        control: &Control,
    ) -> Result<Self, MeshError> {
        let cap = Limits { max_triangles, ..self.limits };
        cap.check_count(4.0 * self.triangle_count() as f64)?;
        let lines = self.edges.iter().zip(self.domain.borders()).map(|(line, border)| {
            border.course().map_or_else(|| EdgeMesh::clone(line), |path| halved(path, line))
        });
        let mut mesh = Self::new(self.domain.clone(), lines.collect(), Vec::new());
        mesh.limits = self.limits;
        control.faces.store(quads.len(), Relaxed);
        let faces = quads.par_iter().enumerate().with_max_len(1).map(|(face, &quads)| {
            let made = match control.is_cancelled() {
                true => Err(MeshError::Cancelled),
                false if self.faces[face].triangles.is_empty() => Ok(Default::default()),
                false => self.split_face(face, quads, &mesh),
            };
            control.faces_done.fetch_add(1, Relaxed);
            made
        });
        for (number, (face, inverted)) in (1..).zip(first_error(faces.collect())?) {
            mesh.faces.push(face.into());
            mesh.warnings.extend(
                (inverted > 0).then(|| format!("Face {number} has {inverted} inverted quads")),
            );
        }
        cap.check_count(mesh.triangle_count() as f64)?;
        mesh.report_crossings(mesh.find_crossings(control)?);
        Ok(mesh)
    }

    /// The Face within the halved Edges of `fine`, and how many of its quads are inverted.
    fn split_face(
        &self,
        face: usize,
        quads: usize,
        fine: &Self,
    ) -> Result<(FaceMesh, usize), MeshError> {
        let old = &self.faces[face];
        let mut skin = Skin::on(self, face)?.with_vertices(old);

        let (mut middles, mut arms) =
            (FxHashMap::default(), vec![[Vec3::zeros(); 2]; old.owners.len()]);
        let sides: Vec<&Side> = self.domain.regions()[face].sides().collect();
        for ([post, _], [a, b]) in self.posted(face)? {
            let (line, position) = (&fine.edges[post.edge], post.positions[0] + post.positions[1]);
            let middle = skin.pinned(sides[post.side].uv(line.ts[position]), line.points[position]);
            for (k, end) in [a as usize, b as usize].into_iter().enumerate() {
                arms[end][k] = middle.point - old.points[end];
            }
            middles.insert([a.min(b), a.max(b)], skin.add(middle));
        }
        let is_straight: Vec<_> =
            arms.iter().map(|[ahead, behind]| ahead.angle(behind) > STRAIGHT).collect();
        let cells = paired(&skin, old.cells(quads).collect(), &is_straight);
        let mut quads = Vec::with_capacity(4 * cells.len());
        for cell in &cells {
            let halved = sides_of(cell).map(|[a, b]| {
                *middles
                    .entry([a.min(b), a.max(b)])
                    .or_insert_with(|| add_middle(&mut skin, [a, b]))
            });
            let halved: crate::tessellation::Cell = halved.collect();
            let near = 0.02 * skin.distance([halved[0], halved[1]]);
            let center = skin.add(skin.amid(halved.iter().copied(), near).0);
            let before = halved.iter().cycle().skip(cell.len() - 1);
            quads.extend(
                cell.iter()
                    .zip(&halved)
                    .zip(before)
                    .map(|((&corner, &after), &before)| [corner, after, center, before]),
            );
        }
        // Smoothing would round off a kink between merged Faces.
        let is_kinked = skin
            .field
            .mosaic()
            .is_some_and(|mosaic| mosaic.sharpest() > 0.5 * skin.field.sizing.angle);
        skin.relax(&quads, if is_kinked { 0 } else { SMOOTHING_PASSES });
        Ok((fine.fit(face, skin.paired(&quads))?, skin.count_inverted(&quads)))
    }
}

/// The polyline with a vertex in each segment, about as far from both of its ends.
fn halved(path: &Path, line: &EdgeMesh) -> EdgeMesh {
    let mut fine = EdgeMesh { points: line.points[..1].into(), ts: line.ts[..1].into() };
    for (ends, ts) in line.points.windows(2).zip(line.ts.windows(2)) {
        let mut bracket = Interval::new(ts[0], ts[1]);
        for _ in 0..12 {
            let [first, second] = [0, 1].map(|k| (path.point(bracket.mid()) - ends[k]).norm());
            if (first - second).abs() <= 0.05 * (first + second) {
                break;
            }
            bracket = bracket.split(bracket.mid())[usize::from(first < second)];
        }
        fine.ts.extend([bracket.mid(), ts[1]]);
        fine.points.extend([path.point(bracket.mid()), ends[1]]);
    }
    fine
}

/// On a crease, the new vertex stays on the crease.
fn add_middle(skin: &mut Skin, ends: [u32; 2]) -> u32 {
    let [a, b] = ends.map(|end| skin.spots[end as usize].uv);
    let is_along = skin.crease_at(&a).any(|crease| skin.crease_at(&b).any(|other| other == crease));
    let middle = match is_along {
        true => skin.pinned((a + b) * 0.5, skin.field.region.point(&((a + b) * 0.5))),
        false => skin.amid(ends.into_iter(), 0.02 * skin.distance(ends)).0,
    };
    skin.add(middle)
}
