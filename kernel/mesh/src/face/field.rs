//! What is known of a Face before it is meshed: its chart, its creases and its sizes.

use super::chart::Chart;
use super::triangulation::Vertex;
use crate::domain::Sheet;
use crate::effective::Mosaic;
use crate::metric::Metric;
use crate::sizing::{AIM, Sizes, Sizing};
use crate::skin::slip;
use crate::{Limits, Region};
use egads_brep::{DEFAULT_TOLERANCE, Place};
use egads_geometry::{Break, Interval, Jet, Surface, Vec2, Vec3};

/// Sizes on the rim of the range are read this far inside it.
const RIM_SHARE: f64 = 2e-4;
/// A vertex is on a crease if it is within this share of the range.
pub(crate) const ON_CREASE: f64 = 1e-6;
/// Cells of the census turn by about this many radians at most.
const CENSUS_TURN: f64 = 0.6;
const CENSUS_CELLS: f64 = 4.0;
const CENSUS_TRIANGLES: usize = 2000;
/// The angle limit does not refine below this share of the shortest segment that the Edges of a
/// Face ask for, unless that is over the second share of the Face's size.
const FINEST_OF_EDGES: f64 = 1.0 / 150.0;
const HIGHEST_FLOOR: f64 = 3e-4;

pub(crate) struct Field<'a> {
    pub region: &'a Region,
    pub chart: Chart,
    pub sizing: Sizing,
    /// The values of u, and of v, along which the surface has a kink.
    pub creases: [Vec<f64>; 2],
    /// A grid as fine as a spline's poles. No feature can hide between its points.
    pub probes: [Vec<f64>; 2],
    pub is_plane: bool,
    /// How many times larger than the limits ask the sizes are, for the cap on vertices.
    pub coarsening: f64,
}

/// Where a vertex of the boundary goes in the chart, if its curve and its pcurve disagree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Placement {
    /// Under the point of the curve, so that triangles which are sound in the chart are not turned
    /// over in space.
    ByCurve,
    ByPcurve,
}

/// A share of a Face's area and the sizes on it, for estimating the number of triangles.
pub(crate) struct Tally {
    area: f64,
    lengths: [f64; 2],
}

impl Tally {
    pub fn triangles(&self, stretch: f64) -> f64 {
        let [short, long] = self.lengths;
        self.area / (0.25 * 3.0_f64.sqrt() * AIM * AIM * short * long.min(stretch * short))
    }
}

impl<'a> Field<'a> {
    /// `None` for a Face that has no area.
    pub fn new(region: &'a Region, limits: &Limits) -> Result<Option<Self>, String> {
        if let Some(face) = region.face() {
            face.check_outline().map_err(|problem| problem.to_string())?;
        }
        if region.range().0.iter().any(|limits| limits.width() <= limits.resolution()) {
            return Ok(None);
        }
        let chart = Chart::new(region);
        if !chart.size().is_finite() {
            return Err("its surface has no finite extent".into());
        }
        let mut field = Self {
            region,
            sizing: Sizing::new(limits, chart.size()),
            chart,
            creases: Default::default(),
            probes: Default::default(),
            is_plane: region.plane_normal().is_some(),
            coarsening: 1.0,
        };
        let has_area = match &region.sheet {
            Sheet::Face(face) => field.survey(face.surface()),
            Sheet::Mosaic(mosaic) => {
                // Merged Faces are there to be meshed across: a kink between them is not chased
                // below the size that the sag asks for.
                if mosaic.sharpest() > 0.5 * field.sizing.angle {
                    field.sizing.finest = field.sizing.finest.max(4.0 * field.sizing.detail);
                }
                true
            }
        };
        Ok(has_area.then_some(field))
    }

    /// Finds the probes and creases of a surface, and whether it has an area.
    fn survey(&mut self, surface: &Surface) -> bool {
        let range = self.region.range();
        let breaks = [0, 1].map(|axis| surface.breaks(axis, range[axis]));
        self.probes = [0, 1].map(|axis| match &breaks[axis] {
            _ if surface.is_elementary() => Vec::new(),
            // Between simple knots there is one pole; between repeated ones, more.
            breaks if breaks.iter().all(|b| b.continuity >= 2) && breaks.len() > 8 => {
                Break::samples(range[axis], breaks, 1)
            }
            breaks => Break::samples(range[axis], breaks, surface.steps_per_piece(axis)),
        });
        self.creases = [0, 1].map(|axis| {
            let suspects = breaks[axis].iter().filter(|b| b.continuity == 0);
            suspects.map(|b| b.at).filter(|&at| self.is_crease(axis, at)).collect()
        });
        let shares = [0.03, 0.21, 0.38, 0.57, 0.79, 0.96];
        let mut samples = shares
            .iter()
            .flat_map(|&u| shares.map(|v| range.at(u, v)))
            .map(|uv| surface.tangents(&uv));
        self.chart.size() > 0.01 * DEFAULT_TOLERANCE
            && samples.any(|[_, du, dv]| self.normal(&du, &dv).is_some())
    }

    /// Stops refinement for the angle limit far above the size of the Edges' own segments, which
    /// `own_sizes` has for each Edge. What is finer is a singular point of the surface.
    pub fn fit_to_edges(&mut self, own_sizes: &[f64]) {
        let shortest =
            self.region.sides().map(|side| own_sizes[side.edge]).fold(f64::INFINITY, f64::min);
        let floor = (FINEST_OF_EDGES * shortest).min(HIGHEST_FLOOR * self.chart.size());
        self.sizing.finest = self.sizing.finest.max(floor);
        self.sizing.finest_for_shape = self.sizing.finest_for_shape.max(floor);
    }

    /// Widens the sizes until an expected number of triangles fits a cap on vertices.
    pub fn fit_to_cap(&mut self, triangles: f64, vertices: usize) {
        if vertices > 0 {
            self.coarsening = (triangles / (1.3 * vertices as f64)).sqrt().max(1.0);
            self.sizing.coarsen(self.coarsening);
        }
    }

    /// The merged Faces, if there are several.
    #[inline]
    pub fn mosaic(&self) -> Option<&Mosaic> {
        match &self.region.sheet {
            Sheet::Face(_) => None,
            Sheet::Mosaic(mosaic) => Some(mosaic),
        }
    }

    #[inline]
    fn jet(&self, uv: &Vec2) -> Jet {
        self.region.jet(uv, self.sizing.detail)
    }

    /// The unit normal, unless the surface is collapsed to a line there.
    #[inline]
    pub fn normal(&self, du: &Vec3, dv: &Vec3) -> Option<Vec3> {
        let range = self.region.range().size();
        (du.cross(dv) * range.product()).try_normalize(1e-11 * self.chart.size_squared())
    }

    /// The same, unless the point is on a merged Face that the mesh steps over.
    #[inline]
    pub fn followed_normal(&self, uv: &Vec2, du: &Vec3, dv: &Vec3) -> Option<Vec3> {
        let is_minor = |mosaic: &Mosaic| mosaic.is_minor(uv, self.sizing.detail);
        self.normal(du, dv).filter(|_| !self.mosaic().is_some_and(is_minor))
    }

    /// Refinement alone copes with a kink that is well under the angle limit.
    fn is_crease(&self, axis: usize, at: f64) -> bool {
        let range = self.region.range();
        let step = 1e-9 * range[axis].width();
        (0..9).any(|k| {
            let on_line = Vec2::ith(axis, at)
                + Vec2::ith(1 - axis, range[1 - axis].at((f64::from(k) + 0.5) / 9.0));
            let [before, after] =
                [-step, step].map(|h| self.jet(&(on_line + Vec2::ith(axis, h))).normal());
            before
                .zip(after)
                .is_some_and(|(a, b)| (a - b).norm() > 0.25 * self.sizing.angle.min(0.25))
        })
    }

    /// Whether a triangle has corners on both sides of a crease, and so no one normal to follow.
    pub fn straddles_crease(&self, corners: [Vec2; 3]) -> bool {
        (0..2).any(|axis| {
            let span = corners.iter().fold(Interval::EMPTY, |span, uv| span.including(uv[axis]));
            let inner = span.widened(-ON_CREASE * self.region.range()[axis].width());
            self.creases[axis].iter().any(|&level| inner.contains(level))
        })
    }

    /// The sizes at a point of the boundary.
    pub fn sizes_on_rim(&self, uv: &Vec2) -> Option<Sizes> {
        self.sizing.on_surface(&self.jet(&self.chart.off_rim(uv, RIM_SHARE)))
    }

    /// A new vertex at a position of the chart.
    #[inline]
    pub fn vertex(&self, xy: Vec2) -> Vertex {
        let (uv, rates) = self.chart.parameters_and_rates(&xy);
        let jet = self.jet(&uv);
        let (metric, curvature) = self.metric(&jet, &rates);
        Vertex { xy, uv, point: jet.point, metric, curvature: curvature as f32, gap: 0.0 }
    }

    /// A vertex of the boundary, whose point is that of an Edge or a Node.
    pub(super) fn rim_vertex(&self, uv: Vec2, point: Vec3, placement: Placement) -> Vertex {
        let (inner, rates) = self
            .chart
            .parameters_and_rates(&self.chart.position(&self.chart.off_rim(&uv, RIM_SHARE)));
        let jet = self.jet(&inner);
        let (metric, curvature) = self.metric(&jet, &rates);
        let miss = point - self.region.point(&uv);
        let mut xy = self.chart.position(&uv);
        if placement == Placement::ByCurve && miss.norm() > 0.1 * self.sizing.finest_for_shape {
            let found = slip(&rates.map(|rate| jet.du * rate.x + jet.dv * rate.y), &miss);
            xy += found.filter(|slip| slip.norm() <= 4.0 * miss.norm()).unwrap_or_default();
        }
        Vertex { xy, uv, point, metric, curvature: curvature as f32, gap: miss.norm() as f32 }
    }

    #[inline]
    fn metric(&self, jet: &Jet, rates: &[Vec2; 2]) -> (Metric, f64) {
        let flat = 1.0 / self.sizing.on_flat();
        let Some(sizes) = (!self.is_plane).then(|| self.sizing.on_surface(jet)).flatten() else {
            return (Metric { xx: flat * flat, xy: 0.0, yy: flat * flat }, 0.0);
        };
        let [by_x, by_y] = rates.map(|rate| jet.du * rate.x + jet.dv * rate.y);
        let [a, b] = [0, 1].map(|k| {
            Vec2::new(sizes.directions[k].dot(&by_x), sizes.directions[k].dot(&by_y))
                / sizes.lengths[k]
        });
        let mut metric = Metric::from_rows(a, b);
        // Keeps the form definite where the surface's parameter lines run together.
        (metric.xx, metric.yy) = (metric.xx * (1.0 + 1e-9), metric.yy * (1.0 + 1e-9));
        (metric, sizes.curvature)
    }

    /// A coarse grid over the Face, finer where it turns.
    pub fn census(&self) -> Vec<Tally> {
        let face = match &self.region.sheet {
            Sheet::Face(face) => face,
            Sheet::Mosaic(mosaic) => {
                let cells = mosaic.samples(CENSUS_TRIANGLES);
                return cells.filter_map(|(uv, area)| self.tally(&uv, area)).collect();
            }
        };
        if self.is_plane {
            let area = face.outline().signed_area().abs();
            return vec![Tally { area, lengths: [self.sizing.on_flat(); 2] }];
        }
        let [us, vs] = self.chart.scales.each_ref().map(|scale| {
            let effort = |i: usize| {
                CENSUS_CELLS * scale.lengths[i] / scale.total() + scale.turns[i] / CENSUS_TURN
            };
            let total = effort(scale.lengths.len() - 1);
            let cells = total.ceil().min(64.0) as usize;
            let mut i = 0;
            let stations = (0..=cells).map(|k| {
                let wanted = total * k as f64 / cells as f64;
                while i + 2 < scale.lengths.len() && effort(i + 1) < wanted {
                    i += 1;
                }
                Interval::new(scale.parameters[i], scale.parameters[i + 1])
                    .at((wanted - effort(i)) / (effort(i + 1) - effort(i)))
            });
            stations.collect::<Vec<_>>()
        });
        let cells = us.windows(2).flat_map(|u| {
            vs.windows(2).map(move |v| egads_geometry::Rect::from_limits([u[0], u[1], v[0], v[1]]))
        });
        let within = cells.filter(|cell| face.place(&cell.mid()) != Place::Outside);
        within.filter_map(|cell| self.tally(&cell.mid(), cell.size().product())).collect()
    }

    /// For a cell with an area in (u, v).
    fn tally(&self, middle: &Vec2, area: f64) -> Option<Tally> {
        let jet = self.jet(middle);
        let lengths = self.sizing.on_surface(&jet)?.lengths;
        Some(Tally { area: jet.du.cross(&jet.dv).norm() * area, lengths })
    }
}
