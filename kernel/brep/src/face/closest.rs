//! The closest point of a trimmed Face.
//!
//! It is either a local minimum of distance on the surface that the Loops enclose, or the closest
//! point of an Edge. The surface's own closest point settles most queries at once.

use super::{Coedge, Face, Outline, Place};
use egads_geometry::{BoxTree, Instructions, SurfaceFoot, Vec2, Vec3};

/// Up to so many coedges, trying each is quicker than building a tree.
const FEW_COEDGES: usize = 24;

/// The coedges of a Face, by ring and position, in a tree of boxes that take in their tolerances.
#[derive(Debug)]
pub(super) struct Fence {
    owners: Vec<(usize, usize)>,
    boxes: BoxTree,
}

impl Fence {
    fn of(outline: &Outline) -> Option<Box<Self>> {
        outline.coedges().nth(FEW_COEDGES)?;
        let owners = outline
            .rings
            .iter()
            .enumerate()
            .flat_map(|(ring, own)| (0..own.len()).map(move |k| (ring, k)));
        let boxes =
            outline.coedges().map(|own| own.edge.bounding_box().widened(own.edge.tolerance()));
        Some(Box::new(Self {
            owners: owners.collect(),
            boxes: BoxTree::new(&boxes.collect::<Vec<_>>()),
        }))
    }
}

/// The point of a Face that is closest to some target.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FaceFoot {
    /// Its parameters.
    pub uv: Vec2,
    /// The point, which is on the surface even where an Edge's curve is not.
    pub point: Vec3,
    /// Its distance from the target.
    pub distance: f64,
    /// Whether it lies on a Loop.
    pub on_boundary: bool,
}

impl Face {
    /// The closest point.
    pub fn closest(&self, target: &Vec3) -> FaceFoot {
        self.closest_within(target, f64::INFINITY).unwrap_or_else(|| {
            // Only a surface that gives NaN has no closest point; callers check for that.
            let point = Vec3::repeat(f64::NAN);
            FaceFoot { uv: self.range().mid(), point, distance: f64::NAN, on_boundary: false }
        })
    }

    /// Gives `take` the place of each target in turn, and its [`Self::closest`] point.
    pub fn closest_to_each(&self, targets: &[Vec3], mut take: impl FnMut(usize, FaceFoot)) {
        if self.surface.is_elementary() {
            return targets.iter().enumerate().for_each(|(k, own)| take(k, self.closest(own)));
        }
        self.locator().closest_to_each(targets, Instructions::best(), |k, untrimmed| {
            let foot = untrimmed.and_then(|foot| {
                self.enclosed(&foot).or_else(|| self.next_best(&targets[k], f64::INFINITY, None))
            });
            take(k, foot.unwrap_or_else(|| self.closest(&targets[k])));
        });
    }

    /// The closest point, if it is nearer than `limit`.
    pub fn closest_within(&self, target: &Vec3, limit: f64) -> Option<FaceFoot> {
        let locator = self.locator();
        let feet = locator.closed_form(target);
        let untrimmed = match &feet {
            Some(feet) => Some(feet[0]).filter(|foot| foot.distance < limit),
            None => locator.closest_where(target, limit, &|_| true),
        }?;
        self.enclosed(&untrimmed).or_else(|| self.next_best(target, limit, feet.as_deref()))
    }

    /// For a target whose closest point on the surface is trimmed away.
    fn next_best(
        &self,
        target: &Vec3,
        limit: f64,
        feet: Option<&[SurfaceFoot]>,
    ) -> Option<FaceFoot> {
        let on_edge = self.closest_on_boundary(target, limit);
        let limit = on_edge.map_or(limit, |foot| foot.distance);
        let elsewhere = match feet {
            Some(feet) => feet.get(1).copied().filter(|foot| foot.distance < limit),
            None => {
                self.locator().closest_where(target, limit, &|uv| self.place(uv) == Place::Inside)
            }
        };
        elsewhere.and_then(|foot| self.enclosed(&foot)).or(on_edge)
    }

    /// The closest point. Of equally close ones, such as the two sides of a seam, it is the one
    /// that lies downhill from `guess`.
    pub fn closest_near(&self, target: &Vec3, guess: &Vec2) -> FaceFoot {
        let global = self.closest(target);
        let local = self.enclosed(&self.locator().descend_from(target, guess));
        let rounding = 1e-12 * (global.distance + target.amax());
        local.filter(|local| local.distance <= global.distance + rounding).unwrap_or(global)
    }

    #[inline]
    fn enclosed(&self, foot: &SurfaceFoot) -> Option<FaceFoot> {
        let (uv, place) = self.locate(&foot.uv);
        let on_boundary = place == Place::Boundary;
        (place != Place::Outside).then_some(FaceFoot {
            uv,
            point: foot.point,
            distance: foot.distance,
            on_boundary,
        })
    }

    fn closest_on_boundary(&self, target: &Vec3, mut limit: f64) -> Option<FaceFoot> {
        let (outline, mut best) = (self.outline(), None);
        let mut visit = |coedge: &Coedge, limit: &mut f64| {
            // The curve may be farther than its image on the surface by the Edge's tolerance.
            let on_curve = coedge.edge.closest_within(target, *limit + coedge.edge.tolerance());
            let foot = on_curve.map(|own| self.polished(coedge, own.t, target));
            if let Some(foot) = foot.filter(|foot| foot.distance < *limit) {
                (best, *limit) = (Some(foot), foot.distance);
            }
        };
        match self.fence.get_or_init(|| Fence::of(outline)).as_deref() {
            Some(Fence { owners, boxes }) => boxes.search(
                &mut limit,
                |bounds| bounds.offset(target).norm(),
                |k, limit| visit(&outline.rings[owners[k].0][owners[k].1], limit),
            ),
            None => outline.coedges().for_each(|coedge| visit(coedge, &mut limit)),
        }
        best
    }

    /// Slides from the closest point of an Edge's curve to that of its image on the surface.
    fn polished(&self, coedge: &Coedge, mut t: f64, target: &Vec3) -> FaceFoot {
        let mut best: Option<FaceFoot> = None;
        for _ in 0..8 {
            let [uv, rate, swerve] = coedge.pcurve.derivatives(t);
            let uv = uv + coedge.shift;
            let jet = self.surface.jet(&uv);
            let arm = jet.point - target;
            if best.is_some_and(|best| best.distance <= arm.norm()) {
                break;
            }
            best = Some(FaceFoot { uv, point: jet.point, distance: arm.norm(), on_boundary: true });
            let first = jet.du * rate.x + jet.dv * rate.y;
            let second = (jet.duu * rate.x + jet.duv * (2.0 * rate.y)) * rate.x
                + jet.dvv * (rate.y * rate.y)
                + jet.du * swerve.x
                + jet.dv * swerve.y;
            let bend = first.norm_squared() + arm.dot(&second);
            let next = coedge.edge.range().clamp(t - arm.dot(&first) / bend);
            if !(bend > 0.0 && (next - t).abs() > 1e-12 * coedge.edge.range().width()) {
                break;
            }
            t = next;
        }
        best.expect("the first round always sets it")
    }
}
