//! Closest and extreme points: branch and bound over cells, then Newton's method in each.

mod cell;
mod crowd;
mod curve;
mod cuts;
mod descent;
mod goal;
mod party;
mod piece;
mod quadric;
mod surface;
mod tree;
mod troop;

pub use cell::Cell;
pub use curve::{CurveFoot, CurveLocator};
pub use piece::{Piece, Shape};
pub use surface::{SurfaceFoot, SurfaceLocator};

use crate::{Break, Curve, Interval, Jet, Net, Rect, Surface, Vec2, Vec3, resized};

/// What a search needs of a shape. A curve is a patch with no width in v.
trait Patch {
    fn jet(&self, uv: &Vec2) -> Jet;
    fn net(&self, part: &Rect) -> Net;
    fn breaks(&self, axis: usize, within: Interval) -> Vec<Break>;
}

impl Patch for Surface {
    #[inline]
    fn jet(&self, uv: &Vec2) -> Jet {
        self.jet(uv)
    }

    fn net(&self, part: &Rect) -> Net {
        self.net(part)
    }

    fn breaks(&self, axis: usize, within: Interval) -> Vec<Break> {
        let is_conical = match self.without_offsets().0 {
            Self::Revolution { curve, .. } => matches!(curve.untrimmed(), Curve::Line { .. }),
            own => matches!(own, Self::Cone { .. }),
        };
        if axis == 0 || !is_conical {
            return self.breaks(axis, within);
        }
        // No piece across an apex is flat, however short.
        let jet = self.jet(&Vec2::zeros());
        let at = -jet.du.dot(&jet.duv) / jet.duv.norm_squared();
        let is_within = within.widened(-1e-6 * within.width()).contains(at);
        is_within.then_some(Break { at, continuity: 0 }).into_iter().collect()
    }
}

impl<const D: usize> Patch for Curve<D> {
    #[inline]
    fn jet(&self, uv: &Vec2) -> Jet {
        let [point, du, duu] = self.derivatives(uv.x).map(|vector| resized(&vector));
        Jet { point, du, duu, dv: Vec3::zeros(), duv: Vec3::zeros(), dvv: Vec3::zeros() }
    }

    fn net(&self, part: &Rect) -> Net {
        self.net(part[0])
    }

    fn breaks(&self, axis: usize, within: Interval) -> Vec<Break> {
        if axis == 0 { self.breaks(within) } else { Vec::new() }
    }
}

/// A finite part of an endless range that holds the closest point to `target`.
///
/// The closest point is no farther from `target` than any one point is, so it lies within twice
/// that distance of this point. Each open end moves out until it is well beyond that.
fn window(patch: &impl Patch, range: &Rect, target: &Vec3) -> Rect {
    let anchor = Vec2::from_fn(|axis, _| match range[axis] {
        limits if limits.is_bounded() => limits.mid(),
        limits => limits.clamp(0.0),
    });
    let closed = Rect([0, 1].map(|axis| match range[axis] {
        limits if limits.is_bounded() => limits,
        _ => Interval::new(anchor[axis], anchor[axis]),
    }));
    let start = patch.jet(&anchor);
    let reach = 2.0 * (start.point - target).norm() + patch.net(&closed).bounds().diagonal();
    // Skew parameter lines must run farther to cover the same ground.
    let sine = start.du.normalize().cross(&start.dv.normalize()).norm();
    let reach = if sine > 0.0 { 2.0 * reach / sine.max(1e-6) } else { 2.0 * reach };
    Rect([0, 1].map(|axis| {
        let end = |sign: f64| {
            let moved = |step: f64| anchor + Vec2::ith(axis, sign * step);
            let steps = std::iter::successors(Some(1e-3), |step| Some(2.0 * step)).take(200);
            let step = steps.into_iter().find(|&step| {
                let distance = (patch.jet(&moved(step)).point - start.point).norm();
                distance > reach || distance.is_nan()
            });
            range[axis].clamp(moved(step.unwrap_or(1.0))[axis])
        };
        if range[axis].is_bounded() { range[axis] } else { Interval::new(end(-1.0), end(1.0)) }
    }))
}

/// Whether a global answer beats the one found from a guess by more than rounding.
fn improves(distance: f64, on: f64, target: &Vec3) -> bool {
    distance < on - 1e-12 * (on + target.amax())
}
