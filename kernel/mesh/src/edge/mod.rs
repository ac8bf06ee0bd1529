//! The polylines of all Edges, which the Faces share.

mod profile;
mod stops;
mod verify;

use crate::face::Field;
use crate::limits::Meter;
use crate::sizing::Sizing;
use crate::{Border, Domain, EdgeMesh, Limits, MeshError, Owner};
use egads_geometry::{Break, Vec3};
use profile::{GRADATION, Profile};

pub(crate) use verify::worst;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// The most that segments which meet at a Node differ in size, unless triangles are stretched more.
const NODE_RATIO: f64 = 2.0;
/// The angle limit refines an Edge no further than its Faces, but down to this share of its size,
/// so that a tiny hole is still round.
const HIGHEST_FLOOR: f64 = 0.02;
/// The curvature of a spline with few knots is read at about so many places.
const OWN_SIZE_SAMPLES: usize = 16;

/// A Face's wish to have the segment that starts at a parameter split.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Request {
    pub edge: usize,
    pub from: f64,
    /// The point that the new vertex should be nearest to; else the segment is halved.
    pub opposite: Option<Vec3>,
}

#[derive(Clone)]
struct Plan {
    sizing: Sizing,
    /// The parameters of kinks.
    stops: Vec<f64>,
    /// How far the Nodes are from the ends of the curve.
    gap: f64,
}

#[derive(Clone)]
pub(crate) struct Wireframe<'a> {
    domain: &'a Domain,
    pub lines: Vec<EdgeMesh>,
    /// `None` for an Edge that stays as it is: one of no length, or one that was given.
    plans: Vec<Option<Plan>>,
    max_vertices: usize,
    /// For each Edge, the parameter up to which it stands still on its first Node.
    departures: Vec<f64>,
}

impl<'a> Wireframe<'a> {
    /// Divides the Edges that are not `given`. `fields` are the Faces that are to be meshed.
    pub fn new(
        domain: &'a Domain,
        limits: &[Limits],
        given: Vec<Option<EdgeMesh>>,
        fields: &[Field],
        stretch: f64,
        meter: &Meter,
    ) -> Result<Self, MeshError> {
        let borders = domain.borders();
        let mut sides = vec![Vec::new(); borders.len()];
        for field in fields {
            field.region.sides().for_each(|side| sides[side.edge].push((field, side)));
        }
        let mut profiles: Vec<_> = (borders.par_iter().enumerate())
            .map(|(edge, border)| {
                let path = border.course().filter(|_| given[edge].is_none())?;
                let mut sizing = Sizing::new(&limits[edge], border.size);
                let floors = sides[edge].iter().map(|(field, _)| field.sizing.finest_for_shape);
                let floor = floors.reduce(f64::min).unwrap_or(0.0);
                sizing.finest = sizing.finest.max(floor.min(HIGHEST_FLOOR * border.size));
                sizing.coarsen(
                    sides[edge].iter().map(|(field, _)| field.coarsening).fold(1.0, f64::max),
                );
                Some((Profile::new(path, border.range, &sizing, &sides[edge]), sizing))
            })
            .collect();
        if !fields.is_empty() {
            let ends: Vec<_> = borders.iter().map(|border| border.nodes).collect();
            grade_across_nodes(&mut profiles, &ends, domain.nodes().len(), stretch.max(NODE_RATIO));
        }
        let estimate: f64 = profiles.iter().flatten().map(|(profile, _)| profile.estimate()).sum();
        meter.limits.check_count(if estimate.is_nan() { f64::INFINITY } else { estimate })?;

        let pair = |edge: usize| {
            let [a, b] = domain.ends(edge);
            [a.min(b), a.max(b)]
        };
        let mut parallel = FxHashMap::<[usize; 2], usize>::default();
        (0..borders.len()).for_each(|edge| *parallel.entry(pair(edge)).or_default() += 1);

        let max_vertices = (4.0 * estimate) as usize + 100_000;
        let (lines, plans): (Vec<_>, _) = (given.into_par_iter().zip(profiles).enumerate())
            .map(|(edge, (given, profile))| {
                let Some(profile) = profile else {
                    return (given.unwrap_or_else(|| EdgeMesh::through(domain, edge, &[])), None);
                };
                // No two Edges may come out as the same segment, and a ring needs three.
                let is_ring = pair(edge)[0] == pair(edge)[1];
                let fewest = if is_ring { 3 } else { parallel[&pair(edge)].min(2) };
                divide(&borders[edge], domain.end_points(edge), profile, fewest, max_vertices)
            })
            .unzip();
        meter.add(0)?;
        let departures = lines.iter().map(|line| line.ts[0]).collect();
        Ok(Self { domain, lines, plans, max_vertices, departures })
    }

    pub fn is_collapsed(&self, edge: usize) -> bool {
        self.domain.borders()[edge].course().is_none()
    }

    /// Whether an Edge has a length, and a polyline that may not change.
    pub fn is_given(&self, edge: usize) -> bool {
        self.plans[edge].is_none() && !self.is_collapsed(edge)
    }

    fn position(&self, edge: usize, t: f64) -> usize {
        if t <= self.departures[edge] {
            0
        } else {
            self.lines[edge].ts.partition_point(|&other| other < t)
        }
    }

    /// Whether two parameters have become one vertex.
    pub fn is_one_vertex(&self, edge: usize, ts: [f64; 2]) -> bool {
        self.position(edge, ts[0]) == self.position(edge, ts[1])
    }

    /// A copy with one vertex for each run in which a curve stands still. The Faces need the
    /// others as corners of their charts.
    pub fn without_repeats(&self) -> Self {
        let mut copy = self.clone();
        for (edge, line) in copy.lines.iter_mut().enumerate() {
            let Some(plan) = &self.plans[edge] else { continue };
            let repeats: Vec<_> = line
                .points
                .windows(2)
                .map(|ends| (ends[1] - ends[0]).norm() <= plan.sizing.nothing())
                .collect();
            let Some(departure) = repeats.iter().position(|&repeats| !repeats) else { continue };
            copy.departures[edge] = line.ts[departure];
            let kept = (0..line.ts.len())
                .filter(|&i| i == 0 || (i > departure && repeats.get(i) != Some(&true)));
            (line.points, line.ts) = kept.map(|i| (line.points[i], line.ts[i])).unzip();
        }
        copy
    }

    /// The owner of the vertex at a parameter.
    pub fn owner(&self, edge: usize, t: f64) -> Owner {
        self.domain.owner(edge, self.position(edge, t), self.lines[edge].ts.len())
    }

    /// The vertex at a parameter.
    pub fn point(&self, edge: usize, t: f64) -> Vec3 {
        self.lines[edge].points[self.position(edge, t)]
    }

    /// The ends of every segment, the lesser first.
    pub fn segments(&self) -> impl Iterator<Item = [Owner; 2]> {
        let lines = self.lines.iter().enumerate().filter(|&(edge, _)| !self.is_collapsed(edge));
        lines.flat_map(move |(edge, line)| {
            line.ts.windows(2).map(move |ts| {
                let [a, b] = [ts[0], ts[1]].map(|t| self.owner(edge, t));
                [a.min(b), a.max(b)]
            })
        })
    }

    /// The middle one of the vertices strictly between two parameters, if there are any.
    pub fn vertex_between(&self, edge: usize, ts: [f64; 2]) -> Option<(f64, Vec3)> {
        let [a, b] = ts.map(|t| self.position(edge, t));
        (a.abs_diff(b) > 1)
            .then(|| (self.lines[edge].ts[(a + b) / 2], self.lines[edge].points[(a + b) / 2]))
    }

    /// A segment within the Edge's tolerance gains nothing from being halved.
    pub fn can_halve(&self, request: &Request) -> bool {
        let (line, i) = (&self.lines[request.edge], self.position(request.edge, request.from));
        let floor = self.plans[request.edge].as_ref().map_or(f64::INFINITY, |plan| {
            (0.1 * plan.sizing.finest.max(20.0 * plan.gap)).max(plan.sizing.least)
        });
        (line.points[i + 1] - line.points[i]).norm() > floor && line.ts.len() < self.max_vertices
    }

    /// Splits segments, and returns for each Edge whether it changed.
    pub fn grant(&mut self, mut requests: Vec<Request>) -> Vec<bool> {
        requests.retain(|request| self.can_halve(request));
        requests.sort_by_key(|request| request.opposite.is_none());
        requests.sort_by(|a, b| a.edge.cmp(&b.edge).then(a.from.total_cmp(&b.from)));
        requests.dedup_by_key(|request| (request.edge, request.from));
        let mut changed = vec![false; self.lines.len()];
        for group in requests.chunk_by(|a, b| a.edge == b.edge) {
            let edge = group[0].edge;
            let segments: Vec<_> = group
                .iter()
                .map(|request| (self.position(edge, request.from), request.opposite))
                .collect();
            if let (Some(curve), Some(plan)) =
                (self.domain.borders()[edge].course(), &self.plans[edge])
            {
                verify::split(curve, &mut self.lines[edge], &segments);
                verify::refine(
                    curve,
                    &mut self.lines[edge],
                    &plan.stops,
                    &plan.sizing,
                    plan.gap,
                    self.max_vertices,
                );
                changed[edge] = true;
            }
        }
        changed
    }
}

/// For each Edge, about the shortest segment that its own length and curvature ask for.
pub(crate) fn own_sizes(domain: &Domain, limits: &[Limits]) -> Vec<f64> {
    let own_size = |(border, limits): (&Border, &Limits)| {
        let Some(path) = border.course() else { return f64::INFINITY };
        let sizing = Sizing::new(limits, border.size);
        let breaks = path.breaks(border.range);
        let steps = OWN_SIZE_SAMPLES.div_ceil(breaks.len() + 1).min(2 * path.steps_per_piece());
        let bends = Break::samples(border.range, &breaks, steps).into_iter().filter_map(|t| {
            path.curvature(profile::without_ends(border.range).clamp(t), sizing.detail)
        });
        let sharpest = bends.map(|bend| bend.curvature).fold(0.0, f64::max);
        sizing.on_curve(sharpest).min(border.size)
    };
    domain.borders().par_iter().zip(limits).map(own_size).collect()
}

fn divide(
    border: &Border,
    nodes: [Vec3; 2],
    (profile, sizing): (Profile, Sizing),
    fewest: usize,
    most: usize,
) -> (EdgeMesh, Option<Plan>) {
    let curve = border.course().expect("only an Edge with a length has a profile");
    let (ts, stops) = profile.divide(fewest);
    let mut points: Vec<_> = ts.iter().map(|&t| curve.point(t)).collect();
    let ends = [0, points.len() - 1];
    let gap = [0, 1].map(|k| (std::mem::replace(&mut points[ends[k]], nodes[k]) - nodes[k]).norm());
    let (mut line, gap) = (EdgeMesh { points, ts }, gap[0].max(gap[1]));
    verify::refine(curve, &mut line, &stops, &sizing, gap, most);
    (line, Some(Plan { sizing, stops, gap }))
}

/// Makes Edges finer towards Nodes where short segments or short Edges end.
fn grade_across_nodes(
    profiles: &mut [Option<(Profile, Sizing)>],
    ends: &[[usize; 2]],
    nodes: usize,
    ratio: f64,
) {
    let mut caps = vec![f64::INFINITY; nodes];
    for _ in 0..3 {
        for (profile, ends) in
            profiles.iter().zip(ends).filter_map(|(entry, ends)| Some((&entry.as_ref()?.0, ends)))
        {
            for (k, size) in profile.end_sizes().into_iter().enumerate() {
                let carried = caps[ends[1 - k]] + GRADATION * profile.length();
                caps[ends[k]] = caps[ends[k]].min(ratio * size.min(profile.length())).min(carried);
            }
        }
    }
    for ((profile, sizing), ends) in
        profiles.iter_mut().zip(ends).filter_map(|(entry, ends)| Some((entry.as_mut()?, ends)))
    {
        profile.grade(ends.map(|node| caps[node].max(4.0 * sizing.finest)));
    }
}
