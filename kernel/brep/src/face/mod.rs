//! Faces.

mod closest;
mod outline;
mod trim;

pub use closest::FaceFoot;
pub use outline::{Coedge, Outline};
pub use trim::Place;

use crate::edge::check_tolerance;
use crate::{EdgeUse, Key, Lineage, Loop, Sense, TopologyError};
use closest::Fence;
use egads_geometry::{Aabb, Interval, Rect, Surface, SurfaceLocator, Vec2, Vec3};
use egads_geometry::{check_numbers, check_range};
use std::sync::{Arc, OnceLock};
use trim::Trim;

/// One Loop of a Face.
#[derive(Debug, Clone)]
pub struct Bound {
    /// The Loop.
    pub wire: Arc<Loop>,
    /// A Loop has the senses and pcurves of the first Face that uses it. A second Face has its
    /// own here, in the Loop's stored order.
    pub own_uses: Option<Vec<EdgeUse>>,
}

impl Bound {
    /// The Loop as it is.
    pub fn new(wire: Arc<Loop>) -> Self {
        Self { wire, own_uses: None }
    }

    /// The uses as this Face has them, in stored order.
    pub fn uses(&self) -> &[EdgeUse] {
        self.own_uses.as_deref().unwrap_or(self.wire.stored())
    }
}

/// The part of a surface within one outer Loop and outside any number of holes.
#[derive(Debug)]
pub struct Face {
    pub(crate) key: Key,
    surface: Arc<Surface>,
    sense: Sense,
    bounds: Vec<Bound>,
    tolerance: f64,
    outline: OnceLock<Outline>,
    trim: OnceLock<Trim>,
    fence: OnceLock<Option<Box<Fence>>>,
    locator: OnceLock<SurfaceLocator>,
    hull: OnceLock<Aabb>,
    bounding_box: OnceLock<Aabb>,
}

impl Face {
    /// A Face whose outward normal is `sense` times `∂u × ∂v`.
    pub fn new(
        surface: Arc<Surface>,
        sense: Sense,
        bounds: Vec<Bound>,
        tolerance: f64,
    ) -> Result<Self, TopologyError> {
        check_tolerance(tolerance)?;
        let face = Self {
            key: Key::fresh(),
            surface,
            sense,
            bounds,
            tolerance,
            outline: OnceLock::new(),
            trim: OnceLock::new(),
            fence: OnceLock::new(),
            locator: OnceLock::new(),
            hull: OnceLock::new(),
            bounding_box: OnceLock::new(),
        };
        face.check_pcurves()?;
        Ok(face)
    }

    /// Keeps later work finite: the pcurves exist, and stay in a sane part of the surface.
    fn check_pcurves(&self) -> Result<(), TopologyError> {
        let mut reach = Aabb::EMPTY;
        for used in self.uses() {
            match &used.pcurve {
                Some(pcurve) => {
                    check_range(used.edge.range(), pcurve.period())?;
                    let net = pcurve.net(used.edge.range());
                    check_numbers("a pcurve", net.points.iter().flatten().copied())?;
                    reach = reach.union(net.bounds());
                }
                None if self.surface.plane().is_some() => {}
                None => {
                    return Err(TopologyError::invalid("an Edge of a curved Face has no pcurve"));
                }
            }
        }
        if self.uses().next().is_none() {
            return Err(TopologyError::invalid("a Face needs a Loop that bounds it"));
        }
        if reach != Aabb::EMPTY {
            let part = Rect::from_limits([reach.min.x, reach.max.x, reach.min.y, reach.max.y]);
            self.surface.check_part(&part)?;
        }
        Ok(())
    }

    /// A new Face on the same surface, with each Loop replaced.
    pub fn with_loops(
        &self,
        sense: Sense,
        lineage: &mut Lineage,
        mut replace: impl FnMut(&Loop) -> Result<Loop, TopologyError>,
    ) -> Result<Arc<Self>, TopologyError> {
        let mut bounds = Vec::new();
        for bound in &self.bounds {
            let wire = match &bound.own_uses {
                Some(uses) => {
                    replace(&Loop::new(uses.clone(), Self::loop_surface(&self.surface))?)?
                }
                None => replace(&bound.wire)?,
            };
            lineage.record(wire.key(), bound.wire.key());
            bounds.push(Bound::new(Arc::new(wire)));
        }
        let face = Self::new(self.surface.clone(), sense, bounds, self.tolerance)?;
        lineage.record(face.key, self.key);
        Ok(Arc::new(face))
    }

    /// A new Face on the same Edges with the opposite normal.
    pub fn flipped(&self, lineage: &mut Lineage) -> Result<Arc<Self>, TopologyError> {
        self.with_loops(self.sense * Sense::Reverse, lineage, |wire| Ok(wire.reversed()))
    }

    /// What the Loops of a Face on this surface refer to: the surface, unless it is a bare plane.
    pub fn loop_surface(surface: &Arc<Surface>) -> Option<Arc<Surface>> {
        (!matches!(**surface, Surface::Plane { .. })).then(|| surface.clone())
    }

    /// The outward unit normal, except at a pole.
    pub fn normal(&self, uv: &Vec2) -> Option<Vec3> {
        Some(self.surface.jet(uv).normal()? * f64::from(self.sense.sign()))
    }

    /// The points of a grid of `side` by `side` over the range that lie inside the Face.
    pub fn inner_samples(&self, side: usize) -> impl Iterator<Item = Vec2> {
        let share = move |k: usize| (k as f64 + 0.45) / side as f64;
        let grid = (0..side * side).map(move |i| self.range().at(share(i % side), share(i / side)));
        grid.filter(|uv| self.place(uv) == Place::Inside)
    }

    /// The same, with a restored identity.
    pub fn with_key(self, key: Key) -> Self {
        Self { key, ..self }
    }

    /// The identity.
    pub fn key(&self) -> Key {
        self.key
    }

    /// The surface.
    #[inline]
    pub fn surface(&self) -> &Arc<Surface> {
        &self.surface
    }

    /// Whether the outward normal is `∂u × ∂v` or its opposite.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The Loops in stored order; the outer one need not be first.
    pub fn bounds(&self) -> &[Bound] {
        &self.bounds
    }

    /// The uses of Edges that bound the Face.
    pub fn uses(&self) -> impl Iterator<Item = &EdgeUse> {
        self.bounds.iter().flat_map(Bound::uses).filter(|used| !used.internal)
    }

    /// The tolerance.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// The boundary in (u, v).
    #[inline]
    pub fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| Outline::of(self))
    }

    /// The extent of the boundary in (u, v).
    #[inline]
    pub fn range(&self) -> Rect {
        self.outline().range
    }

    /// Per Loop, 1 for the outer one and -1 for a hole; doubled where the Face shares the Loop
    /// with an earlier Face and runs against it.
    pub fn loop_senses(&self) -> Vec<i32> {
        let senses = self.bounds.iter().enumerate().map(|(index, bound)| {
            let sign = if self.bounds.len() == 1 || index == self.outline().outer { 1 } else { -1 };
            if bound.own_uses.is_some() { 2 * sign } else { sign }
        });
        senses.collect()
    }

    /// Refuses a Face whose Loops enclose no definite region. Nothing that depends on the region
    /// (containment, closest point, area, mesh) means anything on such a Face.
    pub fn check_outline(&self) -> Result<(), TopologyError> {
        self.outline().defect.clone().map_or(Ok(()), |why| Err(TopologyError::Invalid(why)))
    }

    /// Searches on the rectangle of its surface that holds it.
    pub fn locator(&self) -> &SurfaceLocator {
        self.locator.get_or_init(|| SurfaceLocator::new(self.surface.clone(), self.range()))
    }

    /// Where (u, v) lies. Periodic parameters may be in any period.
    pub fn place(&self, uv: &Vec2) -> Place {
        self.locate(uv).1
    }

    /// The copy of (u, v), among its periods, that lies on the Face, and its place.
    #[inline]
    fn locate(&self, uv: &Vec2) -> (Vec2, Place) {
        self.trim.get_or_init(|| Trim::of(self)).locate(self.outline(), uv)
    }

    /// Whether the point lies on the Face, within its tolerance or that of an Edge.
    pub fn contains(&self, point: &Vec3) -> bool {
        self.closest_within(point, self.tolerance.next_up()).is_some()
            || self.uses().any(|used| used.edge.contains(point))
    }

    /// A box around the Face that is quick to find and may be loose.
    pub fn hull(&self) -> Aabb {
        *self.hull.get_or_init(|| self.surface.net(&self.range()).bounds())
    }

    /// For a Face that winds round its surface, one period of it, which has the summits of all.
    fn one_lap(&self) -> Option<SurfaceLocator> {
        let (range, periods) = (self.range(), self.surface.periods());
        let lap = Rect([0, 1].map(|axis| match (range[axis], periods[axis]) {
            (all, Some(period)) if all.width() > 2.0 * period => {
                Interval::new(all.lo, all.lo + period)
            }
            (all, _) => all,
        }));
        (lap != range).then(|| SurfaceLocator::new(self.surface.clone(), lap))
    }

    /// The smallest box around the Face.
    pub fn bounding_box(&self) -> Aabb {
        *self.bounding_box.get_or_init(|| {
            let edges = self.uses().map(|used| used.edge.bounding_box());
            let mut bounds = edges.fold(Aabb::EMPTY, Aabb::union);
            // Along a straight line, a coordinate is extreme at an end.
            if self.surface.is_ruled() {
                return bounds;
            }
            let on_face = |uv: &Vec2| self.place(uv) != Place::Outside;
            let one_lap = self.one_lap();
            let locator = one_lap.as_ref().unwrap_or_else(|| self.locator());
            for axis in 0..3 {
                for (sign, known) in [(1.0, bounds.max[axis]), (-1.0, -bounds.min[axis])] {
                    let summit = locator.farthest_where(&Vec3::ith(axis, sign), known, &on_face);
                    bounds = summit.map_or(bounds, |point| bounds.including(&point));
                }
            }
            bounds
        })
    }
}
