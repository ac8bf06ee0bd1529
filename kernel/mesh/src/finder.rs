//! Finding the triangle of a plane triangulation that holds a point.

use egads_geometry::{Rect, Vec2};
use rstar::{AABB, PointDistance, RTree, RTreeObject};

#[derive(Debug)]
struct Entry {
    triangle: usize,
    corners: [Vec2; 3],
}

impl Entry {
    fn weights(&self, at: &Vec2) -> [f64; 3] {
        let [a, b, c] = self.corners;
        let area = (b - a).perp(&(c - a));
        let [second, third] = [(at - a).perp(&(c - a)) / area, (b - a).perp(&(at - a)) / area];
        [1.0 - second - third, second, third]
    }

    fn nearest(&self, at: &Vec2) -> Vec2 {
        if self.weights(at).iter().all(|&weight| weight >= 0.0) {
            return *at;
        }
        let feet = [0, 1, 2].map(|k| {
            let (from, along) = (self.corners[k], self.corners[(k + 1) % 3] - self.corners[k]);
            from + along * ((at - from).dot(&along) / along.norm_squared()).clamp(0.0, 1.0)
        });
        let nearer = |a: Vec2, b: Vec2| if (b - at).norm() < (a - at).norm() { b } else { a };
        nearer(nearer(feet[0], feet[1]), feet[2])
    }
}

impl RTreeObject for Entry {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        AABB::from_points(&self.corners.map(Into::into))
    }
}

impl PointDistance for Entry {
    fn distance_2(&self, at: &[f64; 2]) -> f64 {
        (self.nearest(&Vec2::from(*at)) - Vec2::from(*at)).norm_squared()
    }
}

/// A point in a triangulation, or beside it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Hit {
    pub triangle: usize,
    /// Those of the triangle's corners; one is negative if the point is outside.
    pub weights: [f64; 3],
    /// The nearest point of the triangulation.
    pub foot: Vec2,
}

#[derive(Debug)]
pub(crate) struct Finder(RTree<Entry>);

impl Finder {
    /// `None` if no triangle has an area. The coordinates must pass `check_numbers`.
    pub fn new(uvs: &[Vec2], triangles: &[[u32; 3]]) -> Option<Self> {
        let entries = triangles.iter().enumerate().map(|(triangle, corners)| Entry {
            triangle,
            corners: corners.map(|corner| uvs[corner as usize]),
        });
        let has_area =
            |Entry { corners: [a, b, c], .. }: &Entry| (b - a).perp(&(c - a)).abs() > 1e-200;
        let entries: Vec<_> = entries.filter(has_area).collect();
        (!entries.is_empty()).then(|| Self(RTree::bulk_load(entries)))
    }

    /// The triangle that holds a point, or else the nearest one.
    pub fn locate(&self, at: &Vec2) -> Hit {
        // The tree cannot order distances that are not numbers.
        let at = &at.map(|value| if value.is_nan() { 0.0 } else { value.clamp(-1e100, 1e100) });
        let mut around = self.0.locate_in_envelope_intersecting(AABB::from_point((*at).into()));
        let entry = around.find(|entry| entry.weights(at).iter().all(|&weight| weight >= -1e-14));
        let entry = entry.or_else(|| self.0.nearest_neighbor((*at).into()));
        let entry = entry.expect("the tree is not empty");
        Hit { triangle: entry.triangle, weights: entry.weights(at), foot: entry.nearest(at) }
    }

    /// The corners that lie in a rectangle. Most come more than once.
    pub fn corners_within(&self, area: &Rect) -> impl Iterator<Item = Vec2> {
        let envelope = AABB::from_corners(area.at(0.0, 0.0).into(), area.at(1.0, 1.0).into());
        let corners = self.0.locate_in_envelope_intersecting(envelope).flat_map(|e| e.corners);
        corners.filter(|corner| area.contains(corner))
    }
}

/// The weighted sum of the values at a triangle's corners.
pub(crate) fn blend<const D: usize>(
    values: &[egads_geometry::Vector<D>],
    corners: &[u32; 3],
    weights: &[f64; 3],
) -> egads_geometry::Vector<D> {
    (0..3).map(|k| values[corners[k] as usize] * weights[k]).sum()
}
