//! The plane in which a Face is triangulated.
//!
//! Each parameter is replaced by its mean arc length, so that a straight line of the chart is
//! nearly straight in space however unevenly the surface is parameterised. A side of the range
//! that is a pole is then pinched to a point, and becomes an ordinary corner.

use crate::Region;
use egads_geometry::{Break, Interval, Rect, Surface, Vec2, Vec3};

/// The lines, as shares of the other parameter, over which arc length is averaged.
const LINES: [f64; 3] = [0.12, 0.5, 0.88];
const MIN_STEPS: usize = 8;
const MAX_STEPS: usize = 256;
/// A step is halved, this often at most, while its halves differ in length by the given share.
const MAX_HALVINGS: usize = 7;
const UNEVEN: f64 = 0.08;

/// A rising piecewise linear map from a parameter to a length.
pub(super) struct Scale {
    pub parameters: Vec<f64>,
    pub lengths: Vec<f64>,
    /// The turning of the parameter's lines, summed up to each entry.
    pub turns: Vec<f64>,
}

#[inline]
fn interpolate(from: &[f64], to: &[f64], value: f64) -> (f64, f64) {
    let i = from[1..from.len() - 1].partition_point(|&entry| entry <= value);
    let rate = (to[i + 1] - to[i]) / (from[i + 1] - from[i]);
    (to[i] + (value - from[i]) * rate, rate)
}

impl Scale {
    fn new(surface: &Surface, range: &Rect, axis: usize) -> Self {
        let across = |t: f64| {
            LINES.map(|share| {
                surface
                    .point(&(Vec2::ith(axis, t) + Vec2::ith(1 - axis, range[1 - axis].at(share))))
            })
        };
        let length =
            |a: &[Vec3; 3], b: &[Vec3; 3]| (0..3).map(|k| (a[k] - b[k]).norm()).sum::<f64>() / 3.0;
        let breaks = surface.breaks(axis, range[axis]);
        let steps = surface.steps_per_piece(axis).max(MIN_STEPS.div_ceil(breaks.len() + 1));
        let samples = Break::samples(range[axis], &breaks, steps);
        let stride = samples.len().div_ceil(MAX_STEPS);
        let starts = samples[1..].iter().rev().step_by(stride);
        let mut pending: Vec<_> = starts.map(|&t| (t, across(t), 0)).collect();
        let mut scale =
            Self { parameters: vec![range[axis].lo], lengths: vec![0.0], turns: vec![0.0] };
        let (mut here, mut heading) = (across(range[axis].lo), [Vec3::zeros(); 3]);
        while let Some((t, there, halvings)) = pending.pop() {
            let last = scale.parameters.len() - 1;
            let middle = 0.5 * (scale.parameters[last] + t);
            let between = across(middle);
            let halves = [length(&here, &between), length(&between, &there)];
            if (halves[0] - halves[1]).abs() > UNEVEN * (halves[0] + halves[1])
                && halvings < MAX_HALVINGS
            {
                pending.extend([(t, there, halvings + 1), (middle, between, halvings + 1)]);
            } else if t > scale.parameters[last] {
                let before = heading;
                heading =
                    [0, 1, 2].map(|k| (there[k] - here[k]).try_normalize(0.0).unwrap_or(before[k]));
                let turn = (0..3)
                    .map(|k| if last == 0 { 0.0 } else { (heading[k] - before[k]).norm() })
                    .fold(0.0, f64::max);
                scale.parameters.push(t);
                scale.lengths.push(scale.lengths[last] + halves[0] + halves[1]);
                scale.turns.push(scale.turns[last] + turn);
                here = there;
            }
        }
        // A little of the parameter itself keeps the map rising where the surface stands still.
        let rate = 1e-6 * scale.total().max(f64::MIN_POSITIVE) / range[axis].width();
        for (length, t) in scale.lengths.iter_mut().zip(&scale.parameters) {
            *length += rate * (t - range[axis].lo);
        }
        scale
    }

    fn linear(range: Interval, speed: f64, turn: f64) -> Self {
        Self {
            parameters: vec![range.lo, range.hi],
            lengths: vec![0.0, speed * range.width()],
            turns: vec![0.0, turn],
        }
    }

    pub fn total(&self) -> f64 {
        self.lengths[self.lengths.len() - 1]
    }
}

/// Which parameter ends in poles, and at which of its ends.
#[derive(Clone, Copy)]
struct Pinch {
    axis: usize,
    ends: [bool; 2],
}

pub(crate) struct Chart {
    pub(super) scales: [Scale; 2],
    pinch: Option<Pinch>,
    range: Rect,
}

impl Chart {
    /// The Face's range must have an area.
    pub fn new(region: &Region) -> Self {
        let (range, speeds) = (region.range(), region.speeds());
        let Some(surface) = region.surface() else {
            let scales = [0, 1].map(|axis| Scale::linear(range[axis], speeds[axis], 0.0));
            return Self { scales, pinch: None, range };
        };
        let scales = [0, 1].map(|axis| match surface.is_elementary() {
            true => {
                let turn =
                    if surface.steps_per_piece(axis) > 1 { range[axis].width() } else { 0.0 };
                Scale::linear(range[axis], speeds[axis], turn)
            }
            false => Scale::new(surface, &range, axis),
        });
        let is_pole = |axis: usize, t: f64| {
            let along = |share: f64| {
                surface
                    .point(&(Vec2::ith(axis, t) + Vec2::ith(1 - axis, range[1 - axis].at(share))))
            };
            let spread = [0.3, 0.6, 1.0].map(|share| (along(share) - along(0.0)).norm());
            spread.iter().all(|&spread| spread <= 1e-6 * scales[1 - axis].total())
        };
        let pinches = [1, 0].map(|axis| Pinch {
            axis,
            ends: [range[axis].lo, range[axis].hi].map(|t| is_pole(axis, t)),
        });
        let pinch = pinches.into_iter().find(|pinch| pinch.ends.contains(&true));
        Self { scales, pinch, range }
    }

    /// The length of the chart's diagonal.
    pub fn size(&self) -> f64 {
        self.size_squared().sqrt()
    }

    #[inline]
    pub fn size_squared(&self) -> f64 {
        self.scales[0].total().powi(2) + self.scales[1].total().powi(2)
    }

    /// The factor on the other coordinate at a length along the pinched axis, and its derivative.
    /// It is concave, so the chart of the range is convex and chords stay inside it.
    #[inline]
    fn width(&self, pinch: Pinch, length: f64) -> (f64, f64) {
        let total = self.scales[pinch.axis].total();
        let s = Interval::new(0.0, 1.0).clamp(length / total);
        let (width, slope) = match pinch.ends {
            [true, true] => (4.0 * s * (1.0 - s), 4.0 - 8.0 * s),
            [true, false] => (s, 1.0),
            _ => (1.0 - s, -1.0),
        };
        (width, slope / total)
    }

    pub fn position(&self, uv: &Vec2) -> Vec2 {
        let mut xy = Vec2::from_fn(|k, _| {
            interpolate(&self.scales[k].parameters, &self.scales[k].lengths, uv[k]).0
        });
        if let Some(pinch) = self.pinch {
            let other = 1 - pinch.axis;
            xy[other] = (xy[other] - 0.5 * self.scales[other].total())
                * self.width(pinch, xy[pinch.axis]).0;
        }
        xy
    }

    #[inline]
    pub fn parameters(&self, xy: &Vec2) -> Vec2 {
        self.parameters_and_rates(xy).0
    }

    /// The parameters at a position, and their derivatives by x and by y.
    #[inline]
    pub fn parameters_and_rates(&self, xy: &Vec2) -> (Vec2, [Vec2; 2]) {
        let (mut lengths, mut rates) = (*xy, [Vec2::x(), Vec2::y()]);
        if let Some(pinch) = self.pinch {
            let other = 1 - pinch.axis;
            let (width, slope) = self.width(pinch, xy[pinch.axis]);
            let inverse = 1.0 / width.max(1e-100);
            lengths[other] = xy[other] * inverse + 0.5 * self.scales[other].total();
            rates[other][other] = inverse;
            rates[pinch.axis][other] = -xy[other] * inverse * inverse * slope;
        }
        let [u, v] = [0, 1]
            .map(|k| interpolate(&self.scales[k].lengths, &self.scales[k].parameters, lengths[k]));
        (
            self.range.clamp(&Vec2::new(u.0, v.0)),
            rates.map(|rate| Vec2::new(rate.x * u.1, rate.y * v.1)),
        )
    }

    /// Whether `uv` is a pole, at which every value of the given parameter meets.
    pub fn is_pole_across(&self, axis: usize, uv: &Vec2) -> bool {
        let pinch = self.pinch.filter(|pinch| pinch.axis != axis);
        pinch.is_some_and(|pinch| self.width(pinch, self.position(uv)[pinch.axis]).0 <= 1e-9)
    }

    /// `uv`, moved off the rim of the range, where a surface may stand still or curl up.
    pub fn off_rim(&self, uv: &Vec2, share: f64) -> Vec2 {
        Vec2::from_fn(|k, _| {
            let scale = &self.scales[k];
            let inner = [share, 1.0 - share]
                .map(|s| interpolate(&scale.lengths, &scale.parameters, s * scale.total()).0);
            Interval::new(inner[0], inner[1]).clamp(uv[k])
        })
    }
}
