//! A Face's mesh as others see it.

use super::gauge::{alignment, fit, largest_gap, normal, squared_sides};
use super::rim::Segment;
use super::triangulation::{Triangulation, next, sides};
use super::{FaceMesher, void};
use crate::edge::Wireframe;
use crate::{Across, FaceMesh, Owner};
use egads_brep::Sense;
use egads_geometry::Vec3;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// Two vertices of the Face.
type Side = [u32; 2];

/// Where the mesh of a Face may fall short.
#[derive(Debug, Clone, Default)]
pub(crate) struct Flaws {
    /// The worst side, sag and angle of the triangles that may break a limit.
    pub worst: [f64; 3],
    /// How many triangles face against the surface.
    pub inverted: usize,
}

/// So many places, shared among the cores if they are enough.
fn shared(count: usize) -> impl IndexedParallelIterator<Item = usize> {
    (0..count).into_par_iter().with_min_len(8192)
}

impl FaceMesher<'_> {
    /// That of the vertex that a segment leaves.
    fn owner(&self, wireframe: &Wireframe, segment: &Segment) -> Owner {
        wireframe.owner(self.coedges[segment.coedge].edge, segment.ts[0])
    }

    /// The inner sides that join two boundary vertices, with their owners. Another Face, or this
    /// one beyond its seam, could have the same side.
    pub fn chords(&self, wireframe: &Wireframe) -> (Vec<([Owner; 2], Side)>, Vec<Side>) {
        let (mut owners, mut is_on_rim) =
            (FxHashMap::default(), vec![false; self.mesh.vertices.len()]);
        let mut copies = FxHashMap::<Owner, usize>::default();
        for (&vertex, segment) in &self.segments {
            let owner = self.owner(wireframe, segment);
            owners.insert(vertex, owner);
            is_on_rim[vertex as usize] = true;
            *copies.entry(owner).or_default() += 1;
        }
        let (mut chords, mut doubled, mut spokes) = (Vec::new(), Vec::new(), FxHashSet::default());
        let is_padding = |h: usize| {
            void::is_void(&self.mesh, h / 3)
                && fit(self.field, self.mesh.around(h), &Vec3::zeros()).is_void
        };
        for (h, corner) in
            self.mesh.corners.iter().enumerate().filter(|own| is_on_rim[*own.1 as usize])
        {
            let from = owners[corner];
            if self.mesh.twin(h).is_none_or(|twin| is_padding(h) || is_padding(twin)) {
                continue;
            }
            let pair = [self.mesh.corners[h], self.mesh.corners[next(h)]];
            match owners.get(&pair[1]).copied() {
                Some(to) if pair[0] < pair[1] => chords.push(([from.min(to), from.max(to)], pair)),
                None if copies[&from] > 1 && !spokes.insert((from, pair[1])) => doubled.push(pair),
                _ => {}
            }
        }
        (chords, doubled)
    }

    /// The worst side, sag and angle among some triangles.
    fn worst(
        &self,
        mesh: &Triangulation,
        triangles: impl Iterator<Item = usize>,
        with_sag: bool,
    ) -> [f64; 3] {
        let mut worst = [0.0_f64; 3];
        for triangle in triangles {
            let corners = mesh.around(3 * triangle);
            let own = normal(corners);
            worst[0] = squared_sides(corners)
                .iter()
                .fold(worst[0], |worst, squared| worst.max(squared.sqrt()));
            if with_sag {
                worst[1] = worst[1].max(fit(self.field, corners, &own).sag);
            }
            for twin in sides(triangle).into_iter().filter_map(|h| mesh.twin(h)) {
                worst[2] =
                    worst[2].max(normal(mesh.around(twin)).dot(&own).clamp(-1.0, 1.0).acos());
            }
        }
        worst
    }

    /// The triangles that repair gave up on, or held to wider limits.
    fn suspects(&self) -> impl Iterator<Item = usize> {
        let mesh = &self.mesh;
        let has_crease = !self.field.creases.iter().all(Vec::is_empty);
        let least_gap = (0.5 * self.field.sizing.sag).min(0.9 * self.field.sizing.side);
        let has_gap = self
            .segments
            .keys()
            .any(|&vertex| f64::from(mesh.vertices[vertex as usize].gap) > least_gap);
        let is_held_back = self.field.sizing.least > 0.0 || self.field.coarsening > 1.0;
        let excused = (0..if has_crease || has_gap || is_held_back { mesh.len() } else { 0 })
            .filter(move |&triangle| {
                is_held_back
                    || sides(triangle).into_iter().any(|h| mesh.twin(h) != mesh.free_twin(h))
                    || largest_gap(mesh.around(3 * triangle)) > least_gap
            });
        self.repairs.unmended.iter().map(|&triangle| triangle as usize).chain(excused)
    }

    fn count_inverted(
        &self,
        mesh: &Triangulation,
        triangles: impl Iterator<Item = usize>,
    ) -> usize {
        let all = triangles.map(|triangle| mesh.around(3 * triangle));
        let all =
            all.filter(|corners| !self.field.straddles_crease(corners.map(|corner| corner.uv)));
        all.filter(|&corners| alignment(self.field, corners) < 0.0).count()
    }

    /// The mesh as it is now, and its flaws.
    /// `wireframe` must be without repeats.
    pub fn output(&mut self, wireframe: &Wireframe) -> (FaceMesh, Flaws) {
        let worst = self.worst(&self.mesh, self.suspects(), true);
        let vanishes = |segment: &Segment| {
            wireframe.is_one_vertex(self.coedges[segment.coedge].edge, segment.ts)
        };
        let has_voids = self.segments.values().any(vanishes)
            || shared(self.mesh.len()).any(|triangle| void::is_void(&self.mesh, triangle));
        if !has_voids {
            self.sources = None;
            let inverted = self.count_inverted(&self.mesh, self.doubtful().into_iter());
            return (
                self.numbered(&self.mesh, &self.segments, wireframe),
                Flaws { worst, inverted },
            );
        }
        let mut mesh = self.mesh.clone();
        let mut segments = self.segments.clone();
        void::remove(&mut mesh, &mut segments, vanishes, self.field.sizing.nothing());
        let [side, _, angle] = self.worst(&mesh, 0..mesh.len(), false);
        let by_corners: FxHashMap<_, _> =
            (0..self.mesh.len()).map(|own| (self.mesh.corners_of(own), own as u32)).collect();
        let source = |triangle: usize| by_corners.get(&mesh.corners_of(triangle)).copied();
        self.sources = Some((0..mesh.len()).map(source).collect());
        let inverted = self.count_inverted(&mesh, 0..mesh.len());
        (
            self.numbered(&mesh, &segments, wireframe),
            Flaws { worst: [side, worst[1], angle], inverted },
        )
    }

    fn numbered(
        &self,
        mesh: &Triangulation,
        segments: &FxHashMap<u32, Segment>,
        wireframe: &Wireframe,
    ) -> FaceMesh {
        let mut order: Vec<u32> = segments.keys().copied().collect();
        let place = |vertex: &u32| {
            let segment = &segments[vertex];
            (
                segment.coedge,
                if segment.ts[0] < segment.ts[1] { segment.ts[0] } else { -segment.ts[0] },
            )
        };
        order.sort_unstable_by(|a, b| {
            place(a).0.cmp(&place(b).0).then(place(a).1.total_cmp(&place(b).1))
        });
        let owners = order.iter().map(|vertex| self.owner(wireframe, &segments[vertex])).collect();
        let ring_of = |vertex: &u32| self.coedges[segments[vertex].coedge].ring;
        let rings = 0..self.field.region.rings.len();
        let loop_ends = rings
            .map(|ring| order.partition_point(|vertex| ring_of(vertex) <= ring) as u32)
            .collect();

        const UNUSED: u32 = u32::MAX;
        let mut numbers = vec![UNUSED; mesh.vertices.len()];
        order.iter().zip(0..).for_each(|(&vertex, number)| numbers[vertex as usize] = number);
        for &corner in &mesh.corners {
            if numbers[corner as usize] == UNUSED {
                numbers[corner as usize] = order.len() as u32;
                order.push(corner);
            }
        }
        // Where a curve stands still, the Edge has kept only one of several points that differ by rounding.
        let point = |(number, vertex): (usize, &u32)| match (number < segments.len())
            .then(|| &segments[vertex])
        {
            Some(segment) => wireframe.point(self.coedges[segment.coedge].edge, segment.ts[0]),
            None => mesh.vertices[*vertex as usize].point,
        };
        let points = shared(order.len()).map(|k| point((k, &order[k]))).collect();
        let uvs = shared(order.len()).map(|k| mesh.vertices[order[k] as usize].uv).collect();
        let winding =
            if self.field.region.sense() == Sense::Forward { [0, 1, 2] } else { [0, 2, 1] };
        let across = |h: usize| match mesh.twin(h) {
            Some(twin) => Across::Triangle(twin as u32 / 3).into(),
            None => {
                Across::Edge(self.coedges[segments[&mesh.corners[h]].coedge].edge as u32).into()
            }
        };
        FaceMesh {
            points,
            uvs,
            owners,
            loop_ends,
            triangles: shared(mesh.len())
                .map(|t| winding.map(|k| numbers[mesh.corners[3 * t + k] as usize]))
                .collect(),
            neighbors: shared(mesh.len())
                .map(|t| winding.map(|k| across(next(3 * t + k))))
                .collect(),
        }
    }
}
