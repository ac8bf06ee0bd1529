//! The faults of single triangles, and the flips, moves and insertions that mend them.

use super::field::Field;
use super::gauge::{fit, largest_gap, longest_side, normal, squared_sides};
use super::triangulation::{Found, Triangulation, Vertex, next, previous, sides};
use crate::metric::Metric;
use egads_geometry::{Vec2, Vec3};
use smallvec::SmallVec;

/// A triangle that leans more than this from its surface is mended whatever its neighbours do.
const MIN_ALIGNMENT: f64 = 0.5;
/// A triangle on a segment is narrow if its height is under this share of the segment.
const NARROW: f64 = 0.1;
/// A segment is not split nearer to an end than this share of its length.
pub(super) const LEAST_SHARE: f64 = 0.02;

pub(super) enum Fault {
    /// A side is too long.
    Length,
    /// It is too far from the surface.
    Sag,
    /// Folded against the neighbour across this half-edge, or against the surface.
    Fold(Option<usize>),
}

/// What came of trying to add a vertex.
pub(super) enum Refined {
    Done,
    /// The segment that leaves this vertex must be split first.
    Ask(u32),
    Stuck,
}

pub(super) struct Mender<'a> {
    pub field: &'a Field<'a>,
    pub mesh: &'a mut Triangulation,
    min_cosine: f64,
}

impl<'a> Mender<'a> {
    pub fn new(field: &'a Field<'a>, mesh: &'a mut Triangulation) -> Self {
        Self { field, mesh, min_cosine: field.sizing.angle.cos() }
    }

    /// The fault that a triangle has by itself. A gap in the model widens the limits, since no
    /// refinement closes it.
    #[inline]
    fn own_fault(&self, corners: [&Vertex; 3], normal: &Vec3) -> Option<Fault> {
        let (sizing, gap) = (&self.field.sizing, largest_gap(corners));
        if squared_sides(corners).iter().any(|&squared| squared > sizing.side_across(gap).powi(2)) {
            return Some(Fault::Length);
        }
        match fit(self.field, corners, normal) {
            fit if fit.sag > sizing.sag_across(gap) => Some(Fault::Sag),
            fit if fit.alignment < MIN_ALIGNMENT && !fit.is_void => Some(Fault::Fold(None)),
            _ => None,
        }
    }

    /// Whether a triangle with this normal may lie next to the one across a half-edge.
    #[inline]
    fn is_smooth(&self, h: usize, own: &Vec3) -> bool {
        self.mesh.free_twin(h).is_none_or(|twin| {
            let other = normal(self.mesh.around(twin));
            // A triangle without area answers for itself.
            other.dot(own) >= self.min_cosine || other == Vec3::zeros()
        })
    }

    #[inline]
    pub fn fault(&self, triangle: usize) -> Option<Fault> {
        let corners = self.mesh.around(3 * triangle);
        let own = normal(corners);
        // On a plane, only vertices that lie off it can cause a fold.
        let may_fold = (!self.field.is_plane || largest_gap(corners) > 0.0) && own != Vec3::zeros();
        let fold = || sides(triangle).into_iter().find(|&h| may_fold && !self.is_smooth(h, &own));
        self.own_fault(corners, &own).or_else(|| fold().map(|h| Fault::Fold(Some(h))))
    }

    /// Which of two folded triangles is to blame: the one that leans clearly more from the
    /// surface, or else the larger.
    pub fn is_worse(&self, one: usize, other: usize) -> bool {
        let [one, other] = [one, other].map(|triangle| {
            let corners = self.mesh.around(3 * triangle);
            let lean = 1.0 - fit(self.field, corners, &normal(corners)).alignment;
            (lean, self.mesh_size(triangle))
        });
        let leans_clearly = one.0.max(other.0) > 0.25 * (1.0 - self.min_cosine);
        if leans_clearly { one.0 > other.0 } else { one.1 > other.1 }
    }

    fn metric(&self, triangle: usize) -> Metric {
        Metric::mean(self.mesh.around(3 * triangle).map(|corner| &corner.metric))
    }

    fn metric_length(&self, metric: &Metric, h: usize) -> f64 {
        metric.squared(&(self.mesh.from(next(h)).xy - self.mesh.from(h).xy))
    }

    fn mesh_size(&self, triangle: usize) -> f64 {
        let metric = self.metric(triangle);
        sides(triangle).into_iter().map(|h| self.metric_length(&metric, h)).fold(0.0, f64::max)
    }

    /// In a narrow part of a curved Face, a triangle from a segment to a vertex across from it
    /// stands on edge, since the segment sags by more than the part is wide. A vertex of the segment
    /// right opposite the other cures that at once. Gives the segment's first vertex, and the apex.
    pub fn unmatched_apex(&self, triangle: usize) -> Option<(u32, Vec3)> {
        let is_on_rim =
            |&h: &usize| self.mesh.twin(h).is_none() && self.mesh.fan(previous(h)).is_none();
        sides(triangle).into_iter().filter(is_on_rim).find_map(|h| {
            let corners @ [from, to, apex] = self.mesh.around(h);
            let length = (to.point - from.point).norm();
            let direction = (to.point - from.point) / length;
            let along = (apex.point - from.point).dot(&direction);
            let width = (apex.point - from.point).cross(&direction).norm();
            let margin =
                self.field.sizing.least_across(largest_gap(corners)).max(LEAST_SHARE * length);
            (width < NARROW * length && along > margin && along < length - margin)
                .then_some((self.mesh.corners[h], apex.point))
        })
    }

    pub fn gives_up_on(&self, fault: &Fault, triangle: usize) -> bool {
        match fault {
            Fault::Length | Fault::Sag => false,
            // A map may bend a straight boundary, and so hold triangles that have no area in space.
            Fault::Fold(None) if self.field.mosaic().is_some() => {
                let least = 1e-4 * self.field.chart.size();
                squared_sides(self.mesh.around(3 * triangle))
                    .iter()
                    .all(|&squared| squared <= least * least)
            }
            Fault::Fold(_) => self.is_at_floor(triangle),
        }
    }

    /// Whether the triangle is too narrow for its direction to mean anything.
    fn is_at_floor(&self, triangle: usize) -> bool {
        let corners @ [a, b, c] = self.mesh.around(3 * triangle);
        let longest = longest_side(corners);
        let width = (b.point - a.point).cross(&(c.point - a.point)).norm() / longest;
        let floor = self.field.sizing.least_across(largest_gap(corners));
        // A flat triangle of some size is not narrow by nature, unless the boundary hems it in.
        let is_hemmed = || sides(triangle).iter().all(|&h| self.mesh.fan(h).is_none());
        longest <= 2.0 * floor
            || (width <= floor
                && normal(corners) != Vec3::zeros()
                && (is_hemmed() || self.is_needle(triangle, floor)))
    }

    fn is_needle(&self, triangle: usize, floor: f64) -> bool {
        squared_sides(self.mesh.around(3 * triangle))
            .iter()
            .any(|&squared| squared <= 4.0 * floor * floor)
    }

    /// Flips a side or moves a corner, if that leaves all the triangles concerned without fault.
    /// Such a change never makes a new fault, so these cannot go on for ever.
    pub fn rearrange(&mut self, triangle: usize) -> bool {
        sides(triangle).into_iter().any(|h| self.try_move(h))
            || sides(triangle).into_iter().any(|h| self.try_flip(h))
    }

    fn try_flip(&mut self, h: usize) -> bool {
        let (Some(quad @ [a, b, c, d]), Some(twin)) = (self.mesh.quad(h), self.mesh.twin(h)) else {
            return false;
        };
        if !Triangulation::is_convex(quad) {
            return false;
        }
        let halves =
            [([a, d, c], [next(twin), previous(h)]), ([b, c, d], [next(h), previous(twin)])];
        let normals = halves.map(|(corners, _)| normal(corners));
        let was_faulty = || [h, twin].iter().any(|side| self.fault(side / 3).is_some());
        let is_sound = normals[0].dot(&normals[1]) >= self.min_cosine
            && halves.iter().zip(&normals).all(|((corners, outer), own)| {
                outer.iter().all(|&side| self.is_smooth(side, own))
                    && self.own_fault(*corners, own).is_none()
            });
        if !(is_sound && was_faulty()) {
            return false;
        }
        self.mesh.touched = vec![(h / 3) as u32];
        self.mesh.flip(h);
        true
    }

    /// Moves the vertex that `h` leaves towards the middle of its neighbours.
    fn try_move(&mut self, h: usize) -> bool {
        let Some(fan) = self.mesh.fan(h) else { return false };
        for share in [0.8, 0.35] {
            let Some(xy) = self.mesh.eased(&fan, share) else { continue };
            let rim = |spoke: usize| [self.mesh.from(next(spoke)), self.mesh.from(previous(spoke))];
            let moved = self.field.vertex(xy);
            let corners = |spoke: usize| [&moved, rim(spoke)[0], rim(spoke)[1]];
            let normals: SmallVec<[Vec3; 12]> =
                fan.iter().map(|&spoke| normal(corners(spoke))).collect();
            let is_smooth = |i: usize| {
                normals[i].dot(&normals[(i + 1) % fan.len()]) >= self.min_cosine
                    && self.is_smooth(next(fan[i]), &normals[i])
            };
            if (0..fan.len()).all(is_smooth)
                && (0..fan.len()).all(|i| self.own_fault(corners(fan[i]), &normals[i]).is_none())
            {
                let vertex = self.mesh.corners[h] as usize;
                self.mesh.vertices[vertex] = moved;
                self.mesh.touched.clear();
                return true;
            }
        }
        false
    }

    /// Adds the centre of the triangle's circle, or else halves its longest side. A boundary
    /// segment that is in the way is halved instead, which only its Edge can do; `may_ask` is given
    /// its first vertex and its length. No side is made that is shorter than half of `least`.
    pub fn refine(
        &mut self,
        triangle: usize,
        least: f64,
        may_ask: impl Fn(u32, f64) -> bool,
    ) -> Refined {
        let metric = self.metric(triangle);
        let mut by_length = sides(triangle);
        by_length.sort_by(|&p, &q| {
            self.metric_length(&metric, q).total_cmp(&self.metric_length(&metric, p))
        });
        let [a, b, c] = self.mesh.around(by_length[0]).map(|corner| corner.xy);
        if (b - a).norm() <= 1e-11 * self.field.chart.size() {
            return Refined::Stuck;
        }
        let center =
            (a + b) * 0.5 + metric.left_of(&(b - a)) * metric.center_offset(&a, &b, &c).max(-0.6);
        let wall = match center
            .iter()
            .all(|value| value.is_finite())
            .then(|| self.mesh.locate(triangle, &center))
        {
            Some(Found::Within(home)) => match self.crowded_wall(home, &center, &metric) {
                None if self.is_clear(home, &center, &metric, metric.squared(&(b - a)))
                    && self.insert_apart(home, center, 0.5 * least) =>
                {
                    return Refined::Done;
                }
                wall => wall,
            },
            Some(Found::Blocked(wall)) => Some(wall),
            _ => None,
        };
        // A wall much shorter than the triangle is not what holds it back.
        let wall = wall
            .filter(|&wall| self.metric_length(&metric, wall) >= 0.25 * metric.squared(&(b - a)));
        for h in wall.into_iter().chain(by_length) {
            let [from, to, _] = self.mesh.around(h);
            let length = (to.point - from.point).norm();
            if self.mesh.twin(h).is_none() {
                if may_ask(self.mesh.corners[h], length) {
                    return Refined::Ask(self.mesh.corners[h]);
                }
            } else if self.metric_length(&metric, h) >= 0.25 * metric.squared(&(b - a))
                && length >= least
                && halve(self.field, self.mesh, h)
            {
                return Refined::Done;
            }
        }
        Refined::Stuck
    }

    /// Adds a vertex to a triangle, unless it would be within a distance of a corner in space.
    fn insert_apart(&mut self, home: usize, xy: Vec2, distance: f64) -> bool {
        let vertex = self.field.vertex(xy);
        let is_apart = |corner: &&Vertex| (corner.point - vertex.point).norm() >= distance;
        self.mesh.around(3 * home).iter().all(is_apart) && self.mesh.insert(home, vertex)
    }

    fn is_clear(&self, home: usize, xy: &Vec2, metric: &Metric, longest: f64) -> bool {
        sides(home).iter().all(|&h| metric.squared(&(self.mesh.from(h).xy - xy)) >= 0.1 * longest)
    }

    /// A fixed side near the triangle that would take up more than a right angle of the view.
    fn crowded_wall(&self, home: usize, xy: &Vec2, metric: &Metric) -> Option<usize> {
        let beyond = sides(home)
            .into_iter()
            .filter_map(|h| self.mesh.free_twin(h))
            .flat_map(|twin| [next(twin), previous(twin)]);
        sides(home).into_iter().chain(beyond).find(|&h| {
            let [p, q] = [h, next(h)].map(|end| self.mesh.from(end).xy - xy);
            self.mesh.free_twin(h).is_none()
                && metric.dot(&p, &q) < -0.3 * (metric.squared(&p) * metric.squared(&q)).sqrt()
        })
    }
}

/// Halves an inner side. On a crease the new vertex stays on the crease.
pub(super) fn halve(field: &Field, mesh: &mut Triangulation, h: usize) -> bool {
    let [a, b, _] = mesh.around(h);
    let mut xy = (a.xy + b.xy) * 0.5;
    if mesh.free_twin(h).is_none() {
        let mut uv = field.chart.parameters(&xy);
        let off_crease = |axis: usize, level: f64| {
            let end = [a, b].into_iter().filter(|end| !field.chart.is_pole_across(axis, &end.uv));
            end.map(|end| (end.uv[axis] - level).abs()).fold(0.0, f64::max)
                / field.region.range()[axis].width()
        };
        let creases =
            (0..2).flat_map(|axis| field.creases[axis].iter().map(move |&level| (axis, level)));
        if let Some((axis, level)) =
            creases.min_by(|p, q| off_crease(p.0, p.1).total_cmp(&off_crease(q.0, q.1)))
        {
            uv[axis] = level;
        }
        xy = field.chart.position(&uv);
    }
    mesh.split(h, field.vertex(xy))
}
