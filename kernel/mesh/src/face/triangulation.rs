//! Triangles in a chart, as half-edges. Exact predicates keep every one counter-clockwise.
//!
//! Half-edge `h` belongs to triangle `h / 3` and leaves corner `h`.

use crate::metric::Metric;
use egads_geometry::{Vec2, Vec3};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The link of a half-edge on the boundary.
const OPEN: u32 = u32::MAX;
/// Set in the link of a side that is never flipped.
const FIXED: u32 = 1 << 31;
const MAX_WALK: usize = 10_000;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Vertex {
    pub xy: Vec2,
    pub uv: Vec2,
    pub point: Vec3,
    pub metric: Metric,
    pub curvature: f32,
    /// How far `point` is from the surface; zero except on the boundary.
    pub gap: f32,
}

#[derive(Clone, Default)]
pub(super) struct Triangulation {
    pub vertices: Vec<Vertex>,
    pub corners: Vec<u32>,
    links: Vec<u32>,
    /// The triangles that the last change made or altered. One may be listed twice.
    pub touched: Vec<u32>,
}

/// Where a walk towards a point ended.
pub(super) enum Found {
    Within(usize),
    /// At this half-edge of the boundary or of a crease.
    Blocked(usize),
    Lost,
}

#[inline]
pub(super) fn next(h: usize) -> usize {
    if h % 3 == 2 { h - 2 } else { h + 1 }
}

#[inline]
pub(super) fn previous(h: usize) -> usize {
    if h.is_multiple_of(3) { h + 2 } else { h - 1 }
}

#[inline]
pub(super) fn sides(triangle: usize) -> [usize; 3] {
    [3 * triangle, 3 * triangle + 1, 3 * triangle + 2]
}

/// Positive if `c` is left of `ab`, with the exact sign.
#[inline]
pub(crate) fn orientation(a: &Vec2, b: &Vec2, c: &Vec2) -> f64 {
    let [a, b, c] = [a, b, c].map(|p| robust::Coord { x: p.x, y: p.y });
    robust::orient2d(a, b, c)
}

impl Triangulation {
    /// From corners, and for each half-edge its twin and whether it is fixed.
    pub fn new(
        vertices: Vec<Vertex>,
        corners: Vec<u32>,
        twins: impl Iterator<Item = Option<(usize, bool)>>,
    ) -> Self {
        let links = twins
            .map(|twin| twin.map_or(OPEN, |(h, fixed)| h as u32 | if fixed { FIXED } else { 0 }));
        Self { vertices, corners, links: links.collect(), touched: Vec::new() }
    }

    /// Adds a part, whose first vertices are these of the whole. Its open sides stay open.
    pub fn append(&mut self, part: &Self, originals: &[u32]) {
        let (known, new) = part.vertices.split_at(originals.len());
        known
            .iter()
            .zip(originals)
            .for_each(|(vertex, &number)| self.vertices[number as usize] = *vertex);
        let (first_vertex, first_side) = (self.vertices.len() as u32, self.links.len() as u32);
        let number = |&corner: &u32| {
            originals
                .get(corner as usize)
                .copied()
                .unwrap_or_else(|| corner - known.len() as u32 + first_vertex)
        };
        let link = |&link: &u32| if link == OPEN { OPEN } else { link + first_side };
        self.vertices.extend_from_slice(new);
        self.corners.extend(part.corners.iter().map(number));
        self.links.extend(part.links.iter().map(link));
    }

    /// Makes twins of two open half-edges.
    pub fn join(&mut self, h: usize, twin: usize, is_fixed: bool) {
        self.attach(h, twin as u32 | if is_fixed { FIXED } else { 0 });
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.corners.len() / 3
    }

    /// The vertex that a half-edge leaves.
    #[inline]
    pub fn from(&self, h: usize) -> &Vertex {
        &self.vertices[self.corners[h] as usize]
    }

    /// The start and end of a half-edge, and the third corner of its triangle.
    #[inline]
    pub fn around(&self, h: usize) -> [&Vertex; 3] {
        [self.from(h), self.from(next(h)), self.from(previous(h))]
    }

    #[inline]
    pub fn twin(&self, h: usize) -> Option<usize> {
        (self.links[h] != OPEN).then_some((self.links[h] & !FIXED) as usize)
    }

    /// The twin, unless the side is on the boundary or a crease.
    #[inline]
    pub fn free_twin(&self, h: usize) -> Option<usize> {
        (self.links[h] & FIXED == 0).then_some(self.links[h] as usize)
    }

    /// Gives half-edge `h` a link, and points the twin back at it.
    #[inline]
    fn attach(&mut self, h: usize, link: u32) {
        self.links[h] = link;
        if link != OPEN {
            self.links[(link & !FIXED) as usize] = h as u32 | link & FIXED;
        }
    }

    fn add_triangle(&mut self, corners: [u32; 3]) -> usize {
        self.touched.push(self.len() as u32);
        self.corners.extend(corners);
        self.links.extend([OPEN; 3]);
        self.corners.len() - 3
    }

    fn add_vertex(&mut self, vertex: Vertex) -> u32 {
        self.touched.clear();
        self.vertices.push(vertex);
        self.vertices.len() as u32 - 1
    }

    /// Puts new triangles, with the same outline, in place of old ones that have no fixed side
    /// between them. The last triangles of the mesh move into the places that are left over.
    pub fn replace(&mut self, old: &[usize], new: &[[u32; 3]]) {
        let ends = |mesh: &Self, h: usize| [mesh.corners[h], mesh.corners[next(h)]];
        let mut places = old.to_vec();
        places.sort_unstable();
        let is_inner =
            |h: usize| self.twin(h).is_some_and(|twin| places.binary_search(&(twin / 3)).is_ok());
        let outline = places.iter().flat_map(|&triangle| sides(triangle)).filter(|&h| !is_inner(h));
        let mut links: FxHashMap<_, _> = outline.map(|h| (ends(self, h), self.links[h])).collect();
        for (&place, corners) in places.iter().zip(new) {
            self.corners[3 * place..3 * place + 3].copy_from_slice(corners);
            for h in sides(place) {
                let [from, to] = ends(self, h);
                match links.get(&[from, to]) {
                    Some(&link) => self.attach(h, link),
                    None => _ = links.insert([to, from], h as u32),
                }
            }
        }
        for &spare in places[new.len()..].iter().rev() {
            let last = self.len() - 1;
            if spare != last {
                for (h, moved) in sides(spare).into_iter().zip(sides(last)) {
                    self.corners[h] = self.corners[moved];
                    self.attach(h, self.links[moved]);
                }
            }
            self.corners.truncate(3 * last);
            self.links.truncate(3 * last);
        }
    }

    /// The vertices of a triangle.
    #[inline]
    pub fn corners_of(&self, triangle: usize) -> [u32; 3] {
        sides(triangle).map(|h| self.corners[h])
    }

    /// Walks in a straight line from the middle of a triangle.
    pub fn locate(&self, mut triangle: usize, target: &Vec2) -> Found {
        let [a, b, c] = self.around(3 * triangle);
        let start = (a.xy + b.xy + c.xy) / 3.0;
        for _ in 0..MAX_WALK {
            let mut exits = sides(triangle)
                .into_iter()
                .filter(|&h| orientation(&self.from(h).xy, &self.from(next(h)).xy, target) < 0.0);
            let exit = match (exits.next(), exits.next()) {
                (None, _) => return Found::Within(triangle),
                (Some(only), None) => only,
                (Some(one), Some(other)) => {
                    let (before, after) =
                        if next(one) == other { (one, other) } else { (other, one) };
                    if orientation(&start, target, &self.from(after).xy) > 0.0 {
                        before
                    } else {
                        after
                    }
                }
            };
            match self.free_twin(exit) {
                Some(twin) => triangle = twin / 3,
                None => return Found::Blocked(exit),
            }
        }
        Found::Lost
    }

    /// Adds a vertex that lies in a triangle or on one of its free sides.
    pub fn insert(&mut self, triangle: usize, vertex: Vertex) -> bool {
        let on_side = sides(triangle)
            .into_iter()
            .find(|&h| orientation(&self.from(h).xy, &self.from(next(h)).xy, &vertex.xy) <= 0.0);
        if let Some(h) = on_side {
            return self.free_twin(h).is_some() && self.split(h, vertex);
        }
        let new = self.add_vertex(vertex);
        let [ab, bc, ca] = sides(triangle);
        let [a, b, c] = [ab, bc, ca].map(|h| self.corners[h]);
        let (second, third) = (self.add_triangle([b, c, new]), self.add_triangle([c, a, new]));
        self.touched.push(triangle as u32);
        self.corners[ca] = new;
        self.attach(second, self.links[bc]);
        self.attach(third, self.links[ca]);
        for (h, twin) in [(bc, second + 2), (second + 1, third + 2), (third + 1, ca)] {
            self.attach(h, twin as u32);
        }
        self.legalize([ab, second, third].into_iter().collect());
        true
    }

    /// Puts a vertex in place of the middle of a side, unless a triangle would turn over.
    pub fn split(&mut self, h: usize, vertex: Vertex) -> bool {
        let twin = self.twin(h);
        let keeps_turn = |h: usize| {
            let [a, b, c] = self.around(h);
            orientation(&a.xy, &vertex.xy, &c.xy) > 0.0
                && orientation(&vertex.xy, &b.xy, &c.xy) > 0.0
        };
        if !(keeps_turn(h) && twin.is_none_or(keeps_turn)) {
            return false;
        }
        let (new, fixed) = (self.add_vertex(vertex), self.links[h] & FIXED);
        let mut outer = SmallVec::new();
        // Each half-edge keeps its start; a new triangle takes over from the vertex to its end.
        let mut halve = |h: usize| {
            let rest = self.add_triangle([new, self.corners[next(h)], self.corners[previous(h)]]);
            self.touched.push((h / 3) as u32);
            self.corners[next(h)] = new;
            self.attach(rest + 1, self.links[next(h)]);
            self.attach(next(h), rest as u32 + 2);
            outer.extend([previous(h), rest + 1]);
            rest
        };
        let rest = halve(h);
        if let Some((twin, twin_rest)) = twin.map(|twin| (twin, halve(twin))) {
            self.attach(h, twin_rest as u32 | fixed);
            self.attach(twin, rest as u32 | fixed);
        }
        self.legalize(outer);
        true
    }

    /// The ends of a free side, the corner opposite it, and the corner opposite its twin.
    #[inline]
    pub fn quad(&self, h: usize) -> Option<[&Vertex; 4]> {
        let [a, b, c] = self.around(h);
        Some([a, b, c, self.from(previous(self.free_twin(h)?))])
    }

    #[inline]
    pub fn is_convex([a, b, c, d]: [&Vertex; 4]) -> bool {
        orientation(&a.xy, &d.xy, &c.xy) > 0.0 && orientation(&b.xy, &c.xy, &d.xy) > 0.0
    }

    #[inline]
    fn should_flip(&self, h: usize) -> bool {
        self.quad(h).is_some_and(|quad| {
            Metric::mean(quad.map(|v| &v.metric)).in_circle(quad.map(|v| &v.xy))
                && Self::is_convex(quad)
        })
    }

    /// Swaps the diagonal of a convex quad. Afterwards `h` and the half-edge after its twin are
    /// the two sides that face the corner which was opposite `h`; they are returned.
    #[inline]
    pub fn flip(&mut self, h: usize) -> [usize; 2] {
        let twin = self.links[h] as usize;
        let (c, d) = (self.corners[previous(h)], self.corners[previous(twin)]);
        let (beyond_bc, beyond_ad) = (self.links[next(h)], self.links[next(twin)]);
        (self.corners[next(h)], self.corners[next(twin)]) = (d, c);
        self.attach(h, beyond_ad);
        self.attach(twin, beyond_bc);
        self.attach(next(h), next(twin) as u32);
        self.touched.push((twin / 3) as u32);
        [h, previous(twin)]
    }

    /// Flips sides that face the newest vertex. Each flip adds a side at it, so this ends.
    fn legalize(&mut self, mut facing: SmallVec<[usize; 16]>) {
        while let Some(h) = facing.pop() {
            if self.should_flip(h) {
                facing.extend(self.flip(h));
            }
        }
    }

    /// Flips towards the Delaunay triangulation of the metric. As that varies, flips may cycle,
    /// so the sweeps are counted.
    pub fn relax(&mut self) {
        for _ in 0..12 {
            self.touched.clear();
            for h in 0..self.corners.len() {
                if self.free_twin(h).is_some_and(|twin| twin > h) && self.should_flip(h) {
                    self.flip(h);
                }
            }
            if self.touched.is_empty() {
                break;
            }
        }
    }

    /// Where the hub of a fan would go, a share of the way to the middle of its neighbours, unless
    /// a triangle would turn over. Long sides pull harder, which evens out the lengths.
    pub fn eased(&self, fan: &[usize], share: f64) -> Option<Vec2> {
        let hub = self.from(fan[0]);
        let (pull, weight) = fan.iter().fold((Vec2::zeros(), 0.0), |(pull, weight), &spoke| {
            let end = self.from(next(spoke));
            let stiffness = Metric::mean([&hub.metric, &end.metric]).squared(&(end.xy - hub.xy));
            (pull + (end.xy - hub.xy) * stiffness, weight + stiffness)
        });
        let xy = hub.xy + pull * (share / weight);
        let keeps_turn = |&spoke: &usize| {
            orientation(&xy, &self.from(next(spoke)).xy, &self.from(previous(spoke)).xy) > 0.0
        };
        fan.iter().all(keeps_turn).then_some(xy)
    }

    /// The half-edges that leave the same vertex as `h`, unless it is on the boundary or a crease.
    pub fn fan(&self, h: usize) -> Option<SmallVec<[usize; 12]>> {
        let mut fan = SmallVec::new();
        let mut spoke = h;
        loop {
            fan.push(spoke);
            spoke = self.free_twin(previous(spoke))?;
            if spoke == h {
                return Some(fan);
            }
        }
    }
}
