//! Geometry messages as the integers and reals of getGeometry and makeGeometry.

use crate::pointers::{Const, natural};
use crate::status::Result;
use egads_context::Code;
use egads_geometry::Vec3;
use egads_proto::v1::curve::Kind as Curve;
use egads_proto::v1::geometry::Kind as Class;
use egads_proto::v1::surface::Kind as Surface;
use egads_proto::v1::{self, ObjectClass};
use std::ffi::c_int;

const RATIONAL: c_int = 2;
const PERIODIC: [c_int; 2] = [4, 8];
/// Room is made for a spline before it is read, so sizes that are rubbish must not pass.
const MAX_SPLINE_NUMBERS: usize = 1 << 27;

/// Collects the reals of a message in EGADS's order, to be read or written.
struct Slots<'a> {
    dimension: usize,
    reals: Vec<&'a mut f64>,
}

impl<'a> Slots<'a> {
    fn reals(&mut self, reals: impl IntoIterator<Item = &'a mut f64>) -> &mut Self {
        self.reals.extend(reals);
        self
    }

    fn vector(&mut self, vector: &'a mut Option<v1::Vector3>) -> &mut Self {
        let (v1::Vector3 { x, y, z }, dimension) = (vector.get_or_insert_default(), self.dimension);
        self.reals([x, y, z].into_iter().take(dimension))
    }

    fn frame(&mut self, frame: &'a mut Option<v1::Frame>, axes: usize) -> &mut Self {
        let v1::Frame { origin, x_axis, y_axis, z_axis } = frame.get_or_insert_default();
        [origin, x_axis, y_axis, z_axis].into_iter().take(1 + axes).fold(self, Self::vector)
    }

    fn range(&mut self, range: &'a mut Option<v1::Interval>) -> &mut Self {
        let v1::Interval { min, max } = range.get_or_insert_default();
        self.reals([min, max])
    }

    fn knots(&mut self, knots: &'a mut Option<v1::Knots>) -> &mut Self {
        self.reals(&mut knots.get_or_insert_default().values)
    }

    fn curve(&mut self, curve: &'a mut Curve) -> &mut Self {
        match curve {
            Curve::Line(c) => self.vector(&mut c.origin).vector(&mut c.direction),
            Curve::Circle(c) => self.frame(&mut c.frame, 2).reals([&mut c.radius]),
            Curve::Ellipse(v1::Ellipse { frame, major_radius, minor_radius })
            | Curve::Hyperbola(v1::Hyperbola { frame, major_radius, minor_radius }) => {
                self.frame(frame, 2).reals([major_radius, minor_radius])
            }
            Curve::Parabola(c) => self.frame(&mut c.frame, 2).reals([&mut c.focal_length]),
            Curve::Trimmed(c) => self.range(&mut c.range),
            Curve::Offset(c) => {
                if self.dimension == 3 {
                    self.vector(&mut c.direction);
                }
                self.reals([&mut c.distance])
            }
            Curve::Bezier(c) => self.reals(&mut c.poles).reals(&mut c.weights),
            Curve::Bspline(c) => self.knots(&mut c.knots).reals(&mut c.poles).reals(&mut c.weights),
        }
    }

    fn surface(&mut self, surface: &'a mut Surface) -> &mut Self {
        match surface {
            Surface::Plane(s) => self.frame(&mut s.frame, 2),
            Surface::Spherical(s) => self.frame(&mut s.frame, 2).reals([&mut s.radius]),
            Surface::Cylindrical(s) => self.frame(&mut s.frame, 3).reals([&mut s.radius]),
            Surface::Conical(s) => {
                self.frame(&mut s.frame, 3).reals([&mut s.half_angle, &mut s.radius])
            }
            Surface::Toroidal(s) => {
                self.frame(&mut s.frame, 3).reals([&mut s.major_radius, &mut s.minor_radius])
            }
            Surface::Revolution(s) => self.vector(&mut s.origin).vector(&mut s.axis),
            Surface::Extrusion(s) => self.vector(&mut s.direction),
            Surface::Trimmed(s) => {
                let v1::Rectangle { u, v } = s.range.get_or_insert_default();
                self.range(u).range(v)
            }
            Surface::Offset(s) => self.reals([&mut s.distance]),
            Surface::Bezier(s) => self.reals(&mut s.poles).reals(&mut s.weights),
            Surface::Bspline(s) => self
                .knots(&mut s.u_knots)
                .knots(&mut s.v_knots)
                .reals(&mut s.poles)
                .reals(&mut s.weights),
        }
    }
}

fn slots(geometry: &mut v1::Geometry) -> Vec<&mut f64> {
    let dimension = if matches!(geometry.kind, Some(Class::Pcurve(_))) { 2 } else { 3 };
    let mut slots = Slots { dimension, reals: Vec::new() };
    match &mut geometry.kind {
        Some(
            Class::Pcurve(v1::Curve { kind: Some(curve) })
            | Class::Curve(v1::Curve { kind: Some(curve) }),
        ) => _ = slots.curve(curve),
        Some(Class::Surface(v1::Surface { kind: Some(surface) })) => _ = slots.surface(surface),
        _ => {}
    }
    slots.reals
}

/// The origin and axes of a sphere, and its radius. EGADS has no third axis for it, and tells a
/// left-handed frame by a negative radius.
fn sphere(geometry: &mut v1::Geometry) -> Option<(&mut v1::Frame, &mut f64)> {
    match &mut geometry.kind {
        Some(Class::Surface(v1::Surface { kind: Some(Surface::Spherical(ball)) })) => {
            Some((ball.frame.get_or_insert_default(), &mut ball.radius))
        }
        _ => None,
    }
}

fn axes(frame: &v1::Frame) -> [Vec3; 3] {
    [frame.x_axis, frame.y_axis, frame.z_axis]
        .map(|axis| <[f64; 3]>::from(axis.unwrap_or_default()).into())
}

/// The reals of a definition, and those of its rates.
pub fn reals_of(mut values: v1::Geometry, mut rates: v1::Geometry) -> [Vec<f64>; 2] {
    let hand = sphere(&mut values).map(|(frame, _)| axes(frame));
    let is_left = hand.is_some_and(|[x, y, z]| x.cross(&y).dot(&z) < 0.0);
    [&mut values, &mut rates].map(|geometry| {
        if let Some((_, radius)) = sphere(geometry).filter(|_| is_left) {
            *radius = -*radius;
        }
        slots(geometry).into_iter().map(|real| *real).collect()
    })
}

fn spline_ints(weights: &[f64], bases: &[&Option<v1::Knots>]) -> Vec<c_int> {
    let mut ints = vec![if weights.is_empty() { 0 } else { RATIONAL }];
    for (knots, flag) in bases.iter().copied().flatten().zip(PERIODIC) {
        let repeats = knots.values.iter().take_while(|&&knot| knot == knots.values[0]).count();
        let extra = if knots.periodic { repeats } else { knots.degree as usize + 1 };
        ints[0] += if knots.periodic { flag } else { 0 };
        ints.extend(
            [knots.degree as usize, knots.values.len() - extra, knots.values.len()]
                .map(|n| n as c_int),
        );
    }
    ints
}

/// The integers of a definition.
pub fn ints_of(geometry: &v1::Geometry) -> Vec<c_int> {
    let bezier = |weights: &[f64], degrees: &[c_int]| {
        let sizes = degrees.iter().flat_map(|&degree| [degree, degree + 1]);
        spline_ints(weights, &[]).into_iter().chain(sizes).collect()
    };
    let of_curve = |curve: &v1::Curve, dimension: usize| match &curve.kind {
        Some(Curve::Bezier(c)) => bezier(&c.weights, &[(c.poles.len() / dimension) as c_int - 1]),
        Some(Curve::Bspline(c)) => spline_ints(&c.weights, &[&c.knots]),
        _ => Vec::new(),
    };
    match &geometry.kind {
        Some(Class::Pcurve(curve)) => of_curve(curve, 2),
        Some(Class::Curve(curve)) => of_curve(curve, 3),
        Some(Class::Surface(v1::Surface { kind: Some(Surface::Bezier(s)) })) => {
            bezier(&s.weights, &[s.u_degree as c_int, s.v_degree as c_int])
        }
        Some(Class::Surface(v1::Surface { kind: Some(Surface::Bspline(s)) })) => {
            spline_ints(&s.weights, &[&s.u_knots, &s.v_knots])
        }
        _ => Vec::new(),
    }
}

/// The arrays of a spline, all zero.
struct Spline {
    /// The number of poles along each parameter.
    counts: Vec<usize>,
    knots: Vec<v1::Knots>,
    poles: Vec<f64>,
    weights: Vec<f64>,
}

impl Spline {
    /// Each parameter has `stride` integers: a degree, a number of poles and maybe one of knots.
    fn sized(
        ints: Const<c_int>,
        parameters: usize,
        stride: usize,
        dimension: usize,
    ) -> Result<Self> {
        let ints = ints.slice("ints", 1 + parameters * stride)?;
        let sizes =
            ints[1..].iter().map(|&size| natural("ints", size)).collect::<Result<Vec<_>>>()?;
        let counts: Vec<_> = sizes.chunks(stride).map(|own| own[1]).collect();
        let poles = counts.iter().product::<usize>();
        if sizes.iter().chain([&poles]).any(|&size| size > MAX_SPLINE_NUMBERS / 4) {
            return Err(Code::TooLarge
                .because(format!("ints: the sizes {sizes:?} are too large"))
                .into());
        }
        let knots = sizes.chunks(stride).zip(PERIODIC).map(|(own, flag)| v1::Knots {
            degree: own[0] as u32,
            values: vec![0.0; own.get(2).copied().unwrap_or(0)],
            periodic: ints[0] & flag != 0,
        });
        let weights = vec![0.0; if ints[0] & RATIONAL == 0 { 0 } else { poles }];
        Ok(Self { counts, knots: knots.collect(), poles: vec![0.0; poles * dimension], weights })
    }
}

fn no_type(mtype: c_int, class: &str) -> crate::status::Failure {
    Code::Range.because(format!("mtype: {mtype} is no type of {class}")).into()
}

fn blank_curve(
    mtype: c_int,
    basis: u64,
    ints: Const<c_int>,
    dimension: usize,
) -> Result<v1::Curve> {
    let kind = match mtype {
        1 => Curve::Line(Default::default()),
        2 => Curve::Circle(Default::default()),
        3 => Curve::Ellipse(Default::default()),
        4 => Curve::Parabola(Default::default()),
        5 => Curve::Hyperbola(Default::default()),
        6 => Curve::Trimmed(v1::TrimmedCurve { basis, range: None }),
        7 => {
            let Spline { poles, weights, .. } = Spline::sized(ints, 1, 2, dimension)?;
            Curve::Bezier(v1::BezierCurve { poles, weights })
        }
        8 => {
            let Spline { mut knots, poles, weights, .. } = Spline::sized(ints, 1, 3, dimension)?;
            Curve::Bspline(v1::BsplineCurve { knots: knots.pop(), poles, weights })
        }
        9 => Curve::Offset(v1::OffsetCurve { basis, ..Default::default() }),
        _ => return Err(no_type(mtype, "curve")),
    };
    Ok(v1::Curve { kind: Some(kind) })
}

fn blank_surface(mtype: c_int, reference: u64, ints: Const<c_int>) -> Result<v1::Surface> {
    let kind = match mtype {
        1 => Surface::Plane(Default::default()),
        2 => Surface::Spherical(Default::default()),
        3 => Surface::Cylindrical(Default::default()),
        4 => Surface::Revolution(v1::RevolutionSurface { curve: reference, ..Default::default() }),
        5 => Surface::Toroidal(Default::default()),
        6 => Surface::Trimmed(v1::TrimmedSurface { basis: reference, range: None }),
        7 => {
            let Spline { counts, poles, weights, .. } = Spline::sized(ints, 2, 2, 3)?;
            let [u_degree, v_degree] = [0, 1].map(|axis| counts[axis].saturating_sub(1) as u32);
            Surface::Bezier(v1::BezierSurface { u_degree, v_degree, poles, weights })
        }
        8 => {
            let Spline { mut knots, poles, weights, .. } = Spline::sized(ints, 2, 3, 3)?;
            let (v_knots, u_knots) = (knots.pop(), knots.pop());
            Surface::Bspline(v1::BsplineSurface { u_knots, v_knots, poles, weights })
        }
        9 => Surface::Offset(v1::OffsetSurface { basis: reference, distance: 0.0 }),
        10 => Surface::Conical(Default::default()),
        11 => Surface::Extrusion(v1::ExtrusionSurface { curve: reference, direction: None }),
        _ => return Err(no_type(mtype, "surface")),
    };
    Ok(v1::Surface { kind: Some(kind) })
}

/// The messages for a definition and for its rates, which are 0 if they are NULL.
pub fn messages(
    (oclass, mtype): (c_int, c_int),
    reference: u64,
    ints: Const<c_int>,
    [reals, rates]: [Const<f64>; 2],
) -> Result<[v1::Geometry; 2]> {
    let kind = match ObjectClass::try_from(oclass) {
        Ok(ObjectClass::Pcurve) => Class::Pcurve(blank_curve(mtype, reference, ints, 2)?),
        Ok(ObjectClass::Curve) => Class::Curve(blank_curve(mtype, reference, ints, 3)?),
        Ok(ObjectClass::Surface) => Class::Surface(blank_surface(mtype, reference, ints)?),
        _ => {
            let problem = format!("oclass: {oclass} is not PCURVE, CURVE or SURFACE");
            return Err(Code::NotGeometry.because(problem).into());
        }
    };
    let filled = |mut geometry: v1::Geometry, numbers: Const<f64>| {
        let slots = slots(&mut geometry);
        let numbers = numbers.slice("reals", slots.len())?;
        slots.into_iter().zip(numbers).for_each(|(slot, &number)| *slot = number);
        Result::Ok(geometry)
    };
    let blank = v1::Geometry { kind: Some(kind) };
    let mut rates =
        if rates.is_null() { v1::Geometry::default() } else { filled(blank.clone(), rates)? };
    let mut values = filled(blank, reals)?;
    if let Some((frame, radius)) = sphere(&mut values).filter(|ball| *ball.1 < 0.0) {
        let [x, y, _] = axes(frame);
        (frame.z_axis, *radius) = (Some(<[f64; 3]>::from(y.cross(&x)).into()), -*radius);
        if let Some((frame, radius)) = sphere(&mut rates) {
            let [dx, dy, _] = axes(frame);
            let turn = dy.cross(&x) + y.cross(&dx);
            (frame.z_axis, *radius) = (Some(<[f64; 3]>::from(turn).into()), -*radius);
        }
    }
    Ok([values, rates])
}
