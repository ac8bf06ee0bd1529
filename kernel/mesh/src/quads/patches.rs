//! makeQuads: grids on a Face with four sides.

use super::pairing::sides_of;
use super::template::Template;
use super::transfinite::{Transfinite, laid_out};
use crate::boundary::Post;
use crate::crossing::CrossingSearch;
use crate::skin::Skin;
use crate::steering::values;
use crate::{Across, Limits, MeshError, Neighbor, Owner, Side, Steering, Tessellation};
use egads_brep::{AttributeValue, Sense};
use egads_geometry::{Vec2, Vec3};
use rustc_hash::FxHashMap;
use std::sync::Arc;

const MAX_SMOOTHING: u32 = 1000;

/// What makeQuads may do. A 0 takes the value of `.qParams`, or else the default.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct QuadOptions {
    /// Two Edges are one side if the cosine between them is within this of 1. The default is 0.05.
    pub alignment: f64,
    /// The most that the numbers of vertices on opposite sides may differ by. The default is 3.
    pub side_ratio: f64,
    /// Passes of smoothing.
    pub smoothing: u32,
}

impl QuadOptions {
    /// The `.qParams` of a Face, or else of its Body. Text there, as on a Face that is to be left
    /// out, gives none.
    pub fn of(steering: &Steering, face: usize) -> Option<Self> {
        let all =
            [steering.faces.get(face), steering.body.as_ref()].map(|on| values(on, ".qParams"));
        match all.iter().flatten().next()? {
            AttributeValue::Reals(reals) if reals.len() >= 3 => Some(Self {
                alignment: reals[0].max(0.0),
                side_ratio: reals[1].max(0.0),
                smoothing: reals[2] as u32,
            }),
            _ => None,
        }
    }

    /// Each value, or that of the other where it is 0.
    pub fn or(self, other: Self) -> Self {
        let pick = |own: f64, other: f64| if own == 0.0 { other } else { own };
        Self {
            alignment: pick(self.alignment, other.alignment),
            side_ratio: pick(self.side_ratio, other.side_ratio),
            smoothing: if self.smoothing == 0 { other.smoothing } else { self.smoothing },
        }
    }
}

/// A grid of quads, counter-clockwise in (u, v).
#[derive(Debug, Clone, PartialEq)]
pub struct Patch {
    /// The numbers of vertices in its two directions.
    pub size: [usize; 2],
    /// Positions in [`Patches::points`]; the first direction runs fastest.
    pub vertices: Vec<u32>,
    /// For each segment of its boundary, from its first vertex along the first direction and on
    /// round: the quad beyond it, counted from 1 over all patches, or minus the Edge's index.
    pub neighbors: Vec<Neighbor>,
}

impl Patch {
    /// The corners of each quad.
    pub fn quads(&self) -> impl Iterator<Item = [u32; 4]> {
        let [width, height] = self.size;
        let firsts = (0..height - 1).flat_map(move |j| (0..width - 1).map(move |i| j * width + i));
        firsts.map(move |first| [0, 1, width + 1, width].map(|step| self.vertices[first + step]))
    }

    fn rim(&self) -> Vec<u32> {
        let [width, height] = self.size;
        let (up, last) = ((0..height - 1).map(|j| (j + 1) * width - 1), width * height - 1);
        let half: Vec<_> = (0..width - 1).chain(up).collect();
        let all = half.iter().copied().chain(half.iter().map(|position| last - position));
        all.map(|position| self.vertices[position]).collect()
    }
}

/// The grids that cover a Face. Boundary vertices come first.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Patches {
    /// The vertices.
    pub points: Vec<Vec3>,
    /// Their parameters.
    pub uvs: Vec<Vec2>,
    /// The owners of those on the boundary.
    pub owners: Vec<Owner>,
    /// The grids.
    pub patches: Vec<Patch>,
}

struct Covering<'a> {
    skin: Skin<'a>,
    posts: Vec<Post>,
    patches: Vec<Patch>,
    /// Wound about the outward normal.
    quads: Vec<[u32; 4]>,
}

impl Tessellation {
    /// The Faces that have patches, in order.
    pub fn patches(&self) -> &std::collections::BTreeMap<usize, Arc<Patches>> {
        &self.patches
    }

    /// makeQuads. The Face's triangles stay as they are.
    pub fn with_patches(
        &self,
        face: usize,
        options: QuadOptions,
        max_triangles: usize,
    ) -> Result<Self, MeshError> {
        let Covering { skin, posts, mut patches, .. } = self.cover(face, options, max_triangles)?;
        let mut beyond = FxHashMap::default();
        for (number, quad) in (0..).zip(patches.iter().flat_map(Patch::quads)) {
            beyond.extend(sides_of(&quad).map(|[a, b]| ([b, a], Across::Triangle(number))));
        }
        for patch in &mut patches {
            let edge = |from: u32| Across::Edge(posts[from as usize].edge as u32);
            let across =
                |side: [u32; 2]| beyond.get(&side).copied().unwrap_or_else(|| edge(side[0]));
            patch.neighbors = sides_of(&patch.rim()).map(|side| across(side).into()).collect();
        }
        let (points, uvs) = skin.spots.iter().map(|spot| (spot.point, spot.uv)).unzip();
        let owners = posts.iter().map(|post| post.owner).collect();
        let mut mesh = self.draft();
        mesh.patches.insert(face, Patches { points, uvs, owners, patches }.into());
        Ok(mesh)
    }

    /// Replaces the triangles of those of these Faces that have `.qParams` by pairs from patches,
    /// where they can be had within the limits. Returns each such Face with its number of quads.
    pub fn structure(
        &mut self,
        faces: impl Iterator<Item = usize>,
        limits: &Limits,
        steering: &Steering,
    ) -> Vec<(usize, usize)> {
        let wanted: Vec<_> =
            faces.filter_map(|face| Some((face, QuadOptions::of(steering, face)?))).collect();
        let Some(Ok(orders)) = (!wanted.is_empty())
            .then(|| crate::steering::Orders::new(&self.domain, limits, steering))
        else {
            return Vec::new();
        };
        let mut done = Vec::new();
        let mut search = CrossingSearch::default();
        for (face, options) in wanted {
            let room = limits.max_triangles.saturating_sub(self.triangle_count());
            let Ok(Covering { skin, quads, .. }) = self.cover(face, options, room) else {
                continue;
            };
            let Ok(mesh) = self.fit(face, skin.paired(&quads)).map(Arc::new) else { continue };
            let skin = Skin { spots: Vec::new(), ..skin }.with_vertices(&mesh);
            let worst = [mesh.longest_side(), skin.sag(&mesh.triangles), mesh.sharpest_bend()];
            if orders.faces[face].shortfalls(egads_brep::Class::Face, face, worst).next().is_none()
                && !self.would_cross(face, &mesh, &mut search)
            {
                done.push((face, quads.len()));
                self.put_face(face, mesh);
            }
        }
        done
    }

    fn cover(
        &self,
        face: usize,
        options: QuadOptions,
        max_triangles: usize,
    ) -> Result<Covering<'_>, MeshError> {
        let refusal = |problem: String| {
            MeshError::Unsuitable(format!("Face {} takes no patches: {problem}", face + 1))
        };
        let options = options.or(QuadOptions { alignment: 0.05, side_ratio: 3.0, smoothing: 0 });
        let (posts, counts) = self.four_sides(face, &options).map_err(refusal)?;
        let [a, b, c, d] = counts.map(|count| count as f64);
        Limits { max_triangles, ..self.limits }.check_count(2.0 * a.max(c) * b.max(d))?;

        let (mut skin, template) = (Skin::on(self, face)?, Template::new(counts));
        skin.spots = posts.iter().map(|post| skin.pinned(post.uv, post.point)).collect();
        let square = laid_out(&template, counts)
            .ok_or_else(|| refusal("its template is singular".into()))?;
        let blend = Transfinite::new(&skin, counts);
        let inner: Vec<_> = square[posts.len()..].iter().map(|at| skin.at(blend.at(at))).collect();
        skin.spots.extend(inner);

        let is_forward = self.domain.regions()[face].sense() == Sense::Forward;
        let quads = template.patches.iter().flat_map(Patch::quads);
        let quads: Vec<_> = quads
            .map(|[a, b, c, d]| if is_forward { [a, b, c, d] } else { [a, d, c, b] })
            .collect();
        skin.relax(&quads, options.smoothing.min(MAX_SMOOTHING) as usize);
        match skin.count_inverted(&quads) {
            0 => Ok(Covering { skin, posts, patches: template.patches, quads }),
            count => {
                Err(refusal(format!("{count} quads would be inverted; quadTess takes any shape")))
            }
        }
    }

    /// The boundary from a corner on, and the number of segments on each side.
    fn four_sides(
        &self,
        face: usize,
        options: &QuadOptions,
    ) -> Result<(Vec<Post>, [usize; 4]), String> {
        let sides: Vec<&Side> = self.domain.regions()[face].sides().collect();
        let rings = <[_; 1]>::try_from(self.boundary(face));
        let [mut posts] = rings.map_err(|rings| format!("it has {} Loops", rings.len()))?;
        if let Some(side) =
            sides.iter().find(|side| self.domain.borders()[side.edge].path.is_none())
        {
            return Err(format!("its Edge {} is degenerate", side.edge + 1));
        }
        let heading = |post: &Post, end: usize| {
            let (border, t) =
                (&self.domain.borders()[post.edge], self.edges[post.edge].ts[post.positions[end]]);
            let within = self.edges[post.edge].ts[post.positions[1 - end]];
            let inner = t + 1e-5 * (within - t);
            let tangent =
                border.path.as_ref().map_or(Vec3::zeros(), |path| path.tangent(inner).normalize());
            if sides[post.side].forward { tangent } else { -tangent }
        };
        let turn = |k: &usize| {
            1.0 - heading(&posts[(k + posts.len() - 1) % posts.len()], 1)
                .dot(&heading(&posts[*k], 0))
        };
        let nodes: Vec<_> =
            (0..posts.len()).filter(|&k| matches!(posts[k].owner, Owner::Node(_))).collect();
        // Not only at Nodes: an EEdge may turn a corner too.
        let corners: Vec<_> = match nodes.len() {
            4 => nodes,
            _ => (0..posts.len()).filter(|k| turn(k) > options.alignment).collect(),
        };
        let &[a, b, c, d] = &corners[..] else {
            return Err(format!("it has {} corners, not 4", corners.len()));
        };
        let counts = [b - a, c - b, d - c, posts.len() + a - d];
        let ratio = |k: usize| (1 + counts[k]) as f64 / (1 + counts[(k + 2) % 4]) as f64;
        if (0..4).any(|k| ratio(k) > options.side_ratio) {
            return Err(format!(
                "its sides have {counts:?} segments, and opposite ones may differ {} times",
                options.side_ratio
            ));
        }
        if posts.len() % 2 == 1 {
            return Err(format!(
                "its sides have {counts:?} segments, an odd total; insert or delete a vertex"
            ));
        }
        posts.rotate_left(a);
        Ok((posts, counts))
    }
}
