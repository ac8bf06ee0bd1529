//! How large a segment or triangle may be at a point, from the limits and the curvature.
//!
//! These sizes only steer. The limits are kept by measuring the mesh afterwards.

use crate::Limits;
use egads_geometry::{Jet, Vec3};

/// New sides aim at this share of the allowed size, so that few of them come out too long.
pub(crate) const AIM: f64 = 0.86;
/// With no angle limit, folds still stay under this, or a closed surface could collapse.
const WIDEST_ANGLE: f64 = std::f64::consts::FRAC_PI_3;
/// The angle limit does not refine below this share of an entity's size. It never ends at the
/// tip of a cone.
const FINEST: f64 = 2e-5;

/// The limits as they act on one entity. A limit that is off is infinite.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sizing {
    pub side: f64,
    pub sag: f64,
    /// In radians.
    pub angle: f64,
    /// The most that a triangle is stretched along its flatter direction.
    pub stretch: f64,
    /// The size below which only side and sag refine.
    pub finest: f64,
    /// The size below which badly shaped triangles are not refined. It is no more than `finest`.
    pub finest_for_shape: f64,
    /// The size below which nothing refines.
    pub least: f64,
    /// Merged Faces and Edges smaller than this are stepped over.
    pub detail: f64,
    /// A finite stand-in for no limit.
    largest: f64,
    nothing: f64,
}

/// The allowed sizes along the two principal directions, the smaller first.
pub(crate) struct Sizes {
    pub directions: [Vec3; 2],
    pub lengths: [f64; 2],
    /// The larger curvature, without its sign.
    pub curvature: f64,
}

impl Sizes {
    /// The allowed size along a unit direction.
    pub fn along(&self, direction: &Vec3) -> f64 {
        let [a, b] = [0, 1].map(|k| self.directions[k].dot(direction) / self.lengths[k]);
        1.0 / (a * a + b * b).sqrt()
    }
}

impl Sizing {
    /// For an entity about `size` across.
    pub fn new(limits: &Limits, size: f64) -> Self {
        let active = |limit: f64| if limit > 0.0 { limit } else { f64::INFINITY };
        let (side, sag) = (active(limits.side).max(limits.least_side), active(limits.sag));
        let angle = active(limits.angle).to_radians().min(WIDEST_ANGLE);
        let finest = (FINEST * size).max(limits.least_side);
        Self {
            side,
            sag,
            angle,
            stretch: f64::INFINITY,
            finest,
            finest_for_shape: finest,
            least: limits.least_side,
            detail: if limits.sag > 0.0 { limits.sag } else { 0.1 * limits.side },
            largest: side.min(4.0 * size),
            nothing: 1e-6 * FINEST * size,
        }
    }

    /// Makes every size so many times larger.
    pub fn coarsen(&mut self, factor: f64) {
        self.side *= factor;
        self.largest *= factor;
        self.sag *= factor * factor;
        self.angle = (self.angle * factor).min(WIDEST_ANGLE);
    }

    /// A chord of length h lies `curvature h² / 8` from its arc, and the middle of an equilateral
    /// triangle `curvature h² / 6` from its sphere. No piece sags by more than its size.
    pub fn by_sag(&self, curvature: f64) -> f64 {
        (6.5 * self.sag / curvature).sqrt().max((2.0 * self.sag).max(self.least)).min(self.largest)
    }

    /// Neighbours are turned by the curvature times the distance between their middles, which is
    /// a little less than a side.
    fn by_angle(&self, curvature: f64) -> f64 {
        (1.1 * self.angle / curvature).max(self.finest)
    }

    pub fn on_curve(&self, curvature: f64) -> f64 {
        self.by_sag(curvature).min(self.by_angle(curvature))
    }

    /// `None` where the surface has no normal.
    #[inline]
    pub fn on_surface(&self, jet: &Jet) -> Option<Sizes> {
        let found = jet.curvature()?;
        let order =
            if found.curvatures[0].abs() >= found.curvatures[1].abs() { [0, 1] } else { [1, 0] };
        let [sharp, mild] = order.map(|k| found.curvatures[k].abs());
        let short = self.on_curve(sharp);
        // Sag along the long side tilts a triangle about that side, so both directions must sag
        // alike: hence the geometric mean of the curvatures.
        let long =
            self.by_sag(mild).min(self.by_angle((sharp * mild).sqrt())).min(self.stretch * short);
        let sizes = Sizes {
            directions: order.map(|k| found.directions[k]),
            lengths: [short, long],
            curvature: sharp,
        };
        sharp.is_finite().then_some(sizes)
    }

    /// The longest side where the mesh must cross a gap in the model. No refinement closes that.
    pub fn side_across(&self, gap: f64) -> f64 {
        self.side.max(1.1 * gap)
    }

    /// The largest sag next to such a gap.
    pub fn sag_across(&self, gap: f64) -> f64 {
        self.sag.max(gap + 0.5 * self.sag)
    }

    /// The size below which the angle limit does not refine next to a gap, since the gap alone
    /// would turn a shorter side by half the limit.
    pub fn least_across(&self, gap: f64) -> f64 {
        self.finest.max(2.0 * gap / self.angle)
    }

    /// A length that is only rounding.
    pub fn nothing(&self) -> f64 {
        self.nothing
    }

    /// The size where nothing curves.
    pub fn on_flat(&self) -> f64 {
        self.largest
    }
}
