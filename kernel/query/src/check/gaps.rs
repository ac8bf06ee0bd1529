//! Gaps between a Node and its Edge, and between an Edge and its image on a Face.

use super::{CheckLevel, Fault, Finding, Subject};
use crate::Site;
use crate::scan::lowest;
use egads_brep::{Coedge, Edge, Entity, Face};
use egads_geometry::{Break, Interval, Vec3};
use std::sync::Arc;

/// Writers measure gaps at a few samples, so a true gap may pass its tolerance by this factor
/// without being a fault of theirs that matters.
const SAMPLING: f64 = 2.0;
/// The rounding of a gap, as a share of the largest coordinate.
const ROUNDING: f64 = 1e-14;
/// The even steps along an Edge at which to look, besides those in each span.
const EVEN_STEPS: u32 = 23;
/// A gap below this share of the tolerance is not worth a search for its summit.
const NEGLIGIBLE: f64 = 0.1;
/// How far a pcurve may run ahead of its curve or behind it, as a share of the range, before that
/// counts as a gap. A mesher takes (u, v) and the point from one parameter, so it cannot bear much.
const MAX_LAG: f64 = 0.05;
/// Gauss-Newton steps towards the nearest point. They converge quickly, as the gap is small.
const SLIDE_STEPS: usize = 6;
/// They have converged once no more than this share of the gap lies along the path.
const CONVERGED: f64 = 0.01;
/// Other places to slide from, to either side, as shares of the largest lag.
const RESTARTS: [f64; 4] = [0.02, 0.08, 0.3, 1.0];

/// A gap, and where it is.
struct Gap {
    site: Site,
    width: f64,
}

impl Gap {
    fn is_beyond(&self, tolerance: f64) -> bool {
        self.width.is_nan() || self.width > SAMPLING * tolerance + ROUNDING * self.site.point.amax()
    }

    fn finding(self, fault: Fault) -> Finding {
        Finding::at(fault, self.site, self.width)
    }

    fn warning(self, subject: &Subject) -> Option<Finding> {
        let options = subject.options;
        (options.level >= CheckLevel::Meshing && self.width > options.largest_gap)
            .then(|| self.finding(Fault::Gap))
    }
}

pub(super) fn node_gaps(subject: &Subject, edge: &Arc<Edge>) -> Vec<Finding> {
    let findings = edge.nodes().iter().zip(edge.node_gaps()).filter_map(|(node, width)| {
        let gap = Gap { site: Site::on_node(node), width };
        match gap.is_beyond(node.tolerance().max(edge.tolerance())) {
            true => Some(gap.finding(Fault::NodeOffEdge)),
            false => gap.warning(subject),
        }
    });
    findings.map(|finding| finding.with(Entity::Edge(edge.clone()))).collect()
}

/// The least distance of a target from a path on the way downhill from `t`, within a range. The path
/// gives its point and its derivative.
fn slide(path: impl Fn(f64) -> [Vec3; 2], mut t: f64, range: Interval, target: &Vec3) -> f64 {
    let mut least = f64::NAN;
    for _ in 0..SLIDE_STEPS {
        let [point, rate] = path(t);
        let way = target - point;
        least = least.min(way.norm());
        let along = way.dot(&rate) / rate.norm();
        if !along.is_finite() || along.abs() <= CONVERGED * way.norm() {
            break;
        }
        t = range.clamp(t + along / rate.norm());
    }
    least
}

/// The distance of a target from the part of a path that is within the largest lag of `t`. It is
/// only a bound once it is within `tolerance`.
fn distance_near(
    path: impl Fn(f64) -> [Vec3; 2],
    t: f64,
    range: Interval,
    target: &Vec3,
    tolerance: f64,
) -> f64 {
    let lag = MAX_LAG * range.width();
    let near = Interval::new(range.clamp(t - lag), range.clamp(t + lag));
    let local = slide(&path, t, near, target);
    if local <= tolerance {
        return local;
    }
    // At a thin trailing edge the slide may end on the wrong side of the turn.
    let shifts = RESTARTS.iter().flat_map(|share| [share * lag, -share * lag]);
    shifts.map(|shift| slide(&path, near.clamp(t + shift), near, target)).fold(local, f64::min)
}

/// An Edge beside its image on a Face.
struct EdgeImage<'a> {
    face: &'a Face,
    coedge: &'a Coedge,
    tolerance: f64,
}

impl EdgeImage<'_> {
    /// The distance of the two points with one parameter.
    fn at_same_parameter(&self, t: f64) -> f64 {
        let image = self.face.surface().point(&self.coedge.uv(t));
        (image - Site::on_edge(&self.coedge.edge, t).point).norm()
    }

    /// The distance of each of those points from the other path. Many files have pcurves that follow
    /// their curves closely but at other speeds, which opens no gap between Faces.
    fn across(&self, t: f64) -> f64 {
        let Some(curve) = self.coedge.edge.curve() else { return self.at_same_parameter(t) };
        let image = |t: f64| {
            let [uv, rate] = self.coedge.pcurve.derivatives(t);
            let [point, du, dv] = self.face.surface().tangents(&(uv + self.coedge.shift));
            [point, du * rate.x + dv * rate.y]
        };
        let range = self.coedge.edge.range();
        let from_image = distance_near(image, t, range, &curve.point(t), self.tolerance);
        let path = |t: f64| curve.derivatives(t);
        from_image.max(distance_near(path, t, range, &image(t)[0], self.tolerance))
    }

    fn widest(&self, width: impl Fn(f64) -> f64) -> Gap {
        let edge = &self.coedge.edge;
        let range = edge.range();
        let mut ts = self.coedge.samples();
        if let Some(curve) = edge.curve() {
            ts.extend(Break::samples(range, &curve.breaks(range), 4));
        }
        ts.extend((0..=EVEN_STEPS).map(|k| range.at(f64::from(k) / f64::from(EVEN_STEPS))));
        ts.sort_by(f64::total_cmp);
        let widths: Vec<_> = ts.iter().map(|&t| width(t)).collect();
        let worst = (0..ts.len()).max_by(|&a, &b| widths[a].total_cmp(&widths[b])).unwrap_or(0);
        let mut t = ts[worst];
        if widths[worst] > NEGLIGIBLE * edge.tolerance() {
            let around =
                Interval::new(ts[worst.saturating_sub(2)], ts[(worst + 2).min(ts.len() - 1)]);
            let summit = lowest(around, 0.0, |t| -width(t));
            if width(summit) > widths[worst] {
                t = summit;
            }
        }
        Gap { site: Site::on_edge(edge, t), width: width(t) }
    }
}

pub(super) fn edge_gaps(subject: &Subject, face: &Arc<Face>) -> Vec<Finding> {
    let findings = face.outline().coedges().filter_map(|coedge| {
        let edge_tolerance = match coedge.edge.curve() {
            Some(_) => coedge.edge.tolerance(),
            None => Entity::Edge(coedge.edge.clone()).max_tolerance(),
        };
        let tolerance = edge_tolerance.max(face.tolerance());
        let pair = EdgeImage { face, coedge, tolerance };
        let gap = pair.widest(|t| pair.at_same_parameter(t));
        let across = gap.is_beyond(tolerance).then(|| pair.widest(|t| pair.across(t)));
        match across.filter(|across| across.is_beyond(tolerance)) {
            Some(across) => Some(across.finding(Fault::EdgeOffFace)),
            None => gap.warning(subject),
        }
    });
    findings.map(|finding| finding.with(Entity::Face(face.clone()))).collect()
}
