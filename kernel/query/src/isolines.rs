//! Lines of constant u or v, trimmed to a Face.

use crate::scan::joined;
use crate::site::Element;
use crate::{Polyline, Result, contacts, facet};
use egads_brep::Face;
use egads_geometry::{Curve3, Frame, Interval, Rect, Shape, Vec2, Vec3};

/// The parts of a line along u (axis 0) or v (axis 1) that are on a Face, its boundary included.
fn parts(face: &Face, axis: usize, level: f64) -> Vec<Interval> {
    let (range, place) =
        (face.range()[axis], |t: f64| Vec2::ith(axis, t) + Vec2::ith(1 - axis, level));
    let line = Curve3::Line { origin: Vec3::ith(1 - axis, level), direction: Vec3::ith(axis, 1.0) };
    let (cell, mut cuts) =
        (Shape::Curve(&line).cell(Rect::of_curve(range)), vec![range.lo, range.hi]);
    // A line that passes between the ends of two pcurves must not slip through.
    let tolerance = 1e-9 * face.range().size().min();
    for (coedge, next) in face.outline().joints() {
        let flat = coedge.pcurve.shifted(&coedge.shift).lifted(&Frame::WORLD);
        let own = Shape::Curve(&flat).cell(Rect::of_curve(coedge.edge.range()));
        let found =
            contacts(Shape::Curve(&line).piece(&cell), Shape::Curve(&flat).piece(&own), tolerance);
        cuts.extend(found.iter().flat_map(|contact| [contact.range.lo, contact.range.hi]));
        let [from, to] = [coedge.uv(coedge.ends()[1]), next.uv(next.ends()[0])];
        let share = (level - from[1 - axis]) / (to - from)[1 - axis];
        cuts.extend((0.0..=1.0).contains(&share).then(|| from.lerp(&to, share)[axis]));
    }
    cuts.sort_by(f64::total_cmp);
    let parts = cuts.windows(2).map(|ends| Interval::new(ends[0], ends[1]));
    let mut all = joined(parts.filter(|part| face.holds(&place(part.mid()))).collect(), |_| false);
    all.retain(|part| part.width() * face.outline().speeds[axis] > 4.0 * face.tolerance());
    all
}

/// The polylines, of at most `most` points each, along u (axis 0) or v (axis 1) on which the other
/// parameter is `level`, in any period. One that is a single point, as at a pole, is left out.
pub fn isoline(
    face: &Face,
    axis: usize,
    level: f64,
    sag: f64,
    most: usize,
) -> Result<Vec<Polyline>> {
    let level = face.range()[1 - axis].wrap(level, face.surface().periods()[1 - axis]);
    let place = |t: f64| Vec2::ith(axis, t) + Vec2::ith(1 - axis, level);
    let point = |t: f64| face.surface().point(&place(t));
    let has_length = |part: &Interval| {
        [0.3, 0.6, 1.0]
            .iter()
            .any(|&share| (point(part.at(share)) - point(part.lo)).norm() > face.tolerance())
    };
    let lines = parts(face, axis, level).into_iter().filter(has_length).map(|part| {
        let line = facet(&face.surface().bounded_isocline(axis, level, part)?, part, sag, most)?;
        let ts = line.parameters.iter().map(|own| own.x);
        Ok(Polyline {
            parameters: ts.clone().map(place).collect(),
            points: ts.map(point).collect(),
        })
    });
    lines.collect()
}
