//! The boundary polygon of a Face, taken from the vertices of its Edges.

use super::field::{Field, Placement};
use super::triangulation::Vertex;
use crate::edge::Wireframe;
use crate::{Owner, Side};
use rustc_hash::{FxHashMap, FxHashSet};

/// Visits to one Node are at one place if they are within this share of the chart's size, and the
/// surface stays at the Node between them.
const SAME_PLACE: f64 = 1e-3;

/// A segment of an Edge on the boundary. It is stored with the vertex that it leaves.
#[derive(Debug, Clone, Copy)]
pub(super) struct Segment {
    /// A position in [`Rim::coedges`].
    pub coedge: usize,
    /// The Edge's parameters at the two ends, in the order of the ring.
    pub ts: [f64; 2],
}

/// A coedge that has a length, with the ring it is in and its Edge's index in the Body.
pub(super) struct RimEdge<'a> {
    pub coedge: &'a Side,
    pub ring: usize,
    pub edge: usize,
}

pub(super) struct Rim<'a> {
    pub coedges: Vec<RimEdge<'a>>,
    pub vertices: Vec<Vertex>,
    pub segments: Vec<Segment>,
    /// For each vertex, the next one of its ring.
    pub successors: Vec<usize>,
}

impl<'a> Rim<'a> {
    /// A Node is one vertex, midway between the pcurves that meet there. That also stands for a
    /// whole degenerate Edge between them. Where the boundary touches itself at a Node, each visit
    /// is a vertex of its own, and all have exactly the same position in the chart.
    pub fn new(field: &Field<'a>, wireframe: &Wireframe, placement: Placement) -> Self {
        let mut rim = Self {
            coedges: Vec::new(),
            vertices: Vec::new(),
            segments: Vec::new(),
            successors: Vec::new(),
        };
        let mut visits = FxHashMap::<Owner, Vec<usize>>::default();
        for (ring, coedges) in field.region.rings.iter().enumerate() {
            let indexed = coedges.iter().map(|coedge| RimEdge { coedge, ring, edge: coedge.edge });
            let kept: Vec<_> = indexed.filter(|side| !wireframe.is_collapsed(side.edge)).collect();
            let first = rim.vertices.len();
            let mut before = kept.last().map(|last| last.coedge);
            for side in kept {
                let (coedge, line) = (side.coedge, &wireframe.lines[side.edge]);
                let last = line.ts.len() - 1;
                let at = |step: usize| if coedge.forward { step } else { last - step };
                for step in 0..last {
                    let ts = [line.ts[at(step)], line.ts[at(step + 1)]];
                    let uv = match before.take() {
                        Some(before) => (before.exit() + coedge.uv(ts[0])) * 0.5,
                        None => coedge.uv(ts[0]),
                    };
                    let mut vertex = field.rim_vertex(uv, line.points[at(step)], placement);
                    if step == 0 {
                        let visits = visits.entry(wireframe.owner(side.edge, ts[0])).or_default();
                        let mut earlier = visits.iter().map(|&visit| &rim.vertices[visit]);
                        if let Some(same) =
                            earlier.find(|other| is_one_place(field, &vertex, other))
                        {
                            vertex.xy = same.xy;
                        }
                        visits.push(rim.vertices.len());
                    }
                    rim.vertices.push(vertex);
                    rim.segments.push(Segment { coedge: rim.coedges.len(), ts });
                    rim.successors.push(rim.vertices.len());
                }
                before = Some(coedge);
                rim.coedges.push(side);
            }
            if rim.vertices.len() > first {
                rim.successors[rim.vertices.len() - 1] = first;
            }
        }
        rim
    }
}

/// Whether two visits to a Node are at one place of the chart, and not on two sides of a seam.
fn is_one_place(field: &Field, one: &Vertex, other: &Vertex) -> bool {
    let slack = field.sizing.finest.max(4.0 * f64::from(one.gap + other.gap));
    let between = field.region.point(&((one.uv + other.uv) * 0.5));
    (one.xy - other.xy).norm() <= slack.max(SAME_PLACE * field.chart.size())
        && (between - one.point).norm() <= slack
}

impl Rim<'_> {
    /// The segments of given Edges that are short and flat enough for the Face.
    pub fn firm_segments(&self, field: &Field, wireframe: &Wireframe) -> FxHashSet<u32> {
        let is_firm = |&from: &usize| {
            let [a, b] = [from, self.successors[from]].map(|end| &self.vertices[end]);
            let middle = || field.region.point(&field.chart.parameters(&((a.xy + b.xy) * 0.5)));
            let along = b.point - a.point;
            wireframe.is_given(self.coedges[self.segments[from].coedge].edge)
                && along.norm() <= field.sizing.side
                && (middle() - a.point).cross(&along).norm()
                    <= 0.7 * field.sizing.sag * along.norm()
        };
        (0..self.segments.len()).filter(is_firm).map(|from| from as u32).collect()
    }
}
