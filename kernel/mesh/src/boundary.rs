//! The boundary that the polylines of its Edges prescribe for a Face.

use crate::adopt::{bits, misfit_on};
use crate::{MeshError, Owner, Tessellation};
use egads_brep::Sense;
use egads_geometry::{Vec2, Vec3};
use rustc_hash::FxHashMap;

/// A vertex of a ring, and the segment that leaves it with the material on its left in (u, v).
#[derive(Debug, Clone, Copy)]
pub(crate) struct Post {
    pub owner: Owner,
    pub point: Vec3,
    pub uv: Vec2,
    /// The segment's side, counted over all rings of the Face.
    pub side: usize,
    pub edge: usize,
    /// The positions of the segment's start and end in the Edge's polyline.
    pub positions: [usize; 2],
}

impl Tessellation {
    /// One ring per Loop. The Face's Edges must be set.
    pub(crate) fn boundary(&self, face: usize) -> Vec<Vec<Post>> {
        let mut number = 0..;
        let rings = self.domain.regions()[face].rings.iter().map(|ring| {
            let numbered = ring.iter().zip(&mut number);
            let kept: Vec<_> = numbered
                .filter(|(side, _)| self.domain.borders()[side.edge].course().is_some())
                .collect();
            let (mut posts, mut before) = (Vec::new(), kept.last().map(|last| last.0));
            for (side, number) in kept {
                let (edge, line) = (side.edge, &self.edges[side.edge]);
                let last = line.ts.len().saturating_sub(1);
                for step in 0..last {
                    let positions =
                        [step, step + 1].map(|k| if side.forward { k } else { last - k });
                    let uv = side.uv(line.ts[positions[0]]);
                    posts.push(Post {
                        owner: self.domain.owner(edge, positions[0], line.ts.len()),
                        point: line.points[positions[0]],
                        // A Node lies midway between its pcurves, also across a degenerate Edge.
                        uv: before.take().map_or(uv, |before| (before.exit() + uv) * 0.5),
                        side: number,
                        edge,
                        positions,
                    });
                }
                before = Some(side);
            }
            posts
        });
        rings.collect()
    }
}

/// The start and end of a segment, and their vertices in the Face's mesh.
pub(crate) type Posted = ([Post; 2], [u32; 2]);

/// Each post of some rings with the one that follows it.
pub(crate) fn segments(rings: &[Vec<Post>]) -> impl Iterator<Item = [&Post; 2]> {
    rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)).map(Into::into))
}

impl Tessellation {
    /// Each segment of the boundary.
    pub(crate) fn posted(&self, face: usize) -> Result<Vec<Posted>, MeshError> {
        let (mesh, rings) = (&self.faces[face], self.boundary(face));
        let sense = self.domain.regions()[face].sense();
        let sides = mesh.open_sides().map(|([a, b], _)| {
            let ends = if sense == Sense::Forward { [a, b] } else { [b, a] };
            (ends.map(|end| bits(&mesh.points[end])), ends.map(|end| end as u32))
        });
        let sides: FxHashMap<_, _> = sides.collect();
        let found = segments(&rings).map(|ends| {
            let missing =
                || misfit_on(face, &format!("no side runs along Edge {}", ends[0].edge + 1));
            let vertices = sides.get(&ends.map(|post| bits(&post.point))).ok_or_else(missing)?;
            Ok((ends.map(|post| *post), *vertices))
        });
        found.collect()
    }
}
