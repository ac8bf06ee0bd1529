//! The four-digit sections of NACA Report 460.

use crate::{Arguments, Description, Parameter, Product, Result, Udp, require};
use egads_brep::{
    AttributedBody, Body, BodyKind, DEFAULT_TOLERANCE, Edge, EdgeUse, Entity, Face, Lineage, Sense,
};
use egads_build::{Workshop, assemble};
use egads_geometry::{Curve, Dual, Ends, Fit, Interval, Scalar, V2, V3};
use egads_occt::Occt;
use std::f64::consts::PI;
use std::sync::Arc;

/// Points on each side, by the cosine. The spline through them is within 1e-5 chords of the formula.
const STATIONS: usize = 80;

#[derive(Debug)]
pub(crate) struct Naca;

pub(crate) fn section_parameters() -> [Parameter; 5] {
    [
        Parameter::integer("series", 12, 1.0..=9999.0, "The four digits; 12 is NACA 0012"),
        Parameter::real(
            "camber",
            None,
            -0.2..=0.2,
            "The greatest camber in chords, in place of the first digit",
        ),
        Parameter::real(
            "maxloc",
            None,
            0.05..=0.95,
            "Where that is in chords, in place of the second digit, of which 0 means 0.4",
        ),
        Parameter::real(
            "thickness",
            None,
            0.001..=1.0,
            "In chords, in place of the last two digits",
        ),
        Parameter::integer(
            "sharpte",
            1,
            0.0..=1.0,
            "1 closes the trailing edge; 0 leaves it blunt, as the report does",
        ),
    ]
}

/// The outline at a chord of 1, from the trailing edge over the top and back along the bottom.
pub(crate) fn outline<S: Scalar>(arguments: &Arguments<S>) -> Result<Vec<V2<S>>> {
    let series = arguments.integer("series");
    let given_or =
        |name, default: f64| arguments.reals(name).first().copied().unwrap_or(S::of(default));
    let camber = given_or("camber", f64::from(series / 1000) / 100.0);
    let crest = given_or(
        "maxloc",
        Some(series / 100 % 10)
            .filter(|&digit| digit > 0)
            .map_or(0.4, |digit| f64::from(digit) / 10.0),
    );
    let thickness = given_or("thickness", f64::from(series % 100) / 100.0);
    require(thickness.value() > 0.0, "series: its last two digits give no thickness")?;
    let last = if arguments.integer("sharpte") == 1 { -0.1036 } else { -0.1015 };
    let point = |k: usize| {
        let x = 0.5 + 0.5 * (PI * k as f64 / STATIONS as f64).cos();
        let half = thickness
            * (5.0 * (0.2969 * x.sqrt() + x * (-0.126 + x * (-0.3516 + x * (0.2843 + x * last)))));
        let (reach, aft) =
            (if x < crest.value() { crest } else { S::one() - crest }, S::of(x) - crest);
        let (height, slope) =
            (camber * (S::one() - (aft / reach).powi(2)), camber * aft * -2.0 / reach.powi(2));
        V2::new(S::of(x), height)
            + V2::new(-slope, S::one()).normalize() * if k <= STATIONS { half } else { -half }
    };
    Ok((0..=2 * STATIONS).map(point).collect())
}

/// The Face within an outline that has been placed: the top, the bottom, and a blunt trailing edge.
pub(crate) fn section<S: Scalar>(shop: &mut Workshop<S>, points: &[V3<S>]) -> Result<Arc<Face>> {
    let spline = Fit::Cubic(Ends::Quadratic).curve(points)?;
    let at_nose = spline.basis().knots()[3 + STATIONS];
    let curve = shop.new_curve(Curve::BSpline(spline))?;
    let is_sharp = (points[0] - points[2 * STATIONS]).norm().value() <= DEFAULT_TOLERANCE;
    let (top, nose) = (shop.node(points[0])?, shop.node(points[STATIONS])?);
    let bottom = if is_sharp { top.clone() } else { shop.node(points[2 * STATIONS])? };
    let mut edges = Vec::new();
    for (range, ends) in [
        (Interval::new(S::zero(), at_nose), [&top, &nose]),
        (Interval::new(at_nose, S::one()), [&nose, &bottom]),
    ] {
        let edge =
            Edge::new(Some(curve.clone()), range.value(), ends.map(Arc::clone), DEFAULT_TOLERANCE)?;
        shop.set_range(&edge, range);
        edges.push(Arc::new(edge));
    }
    edges.extend((!is_sharp).then(|| shop.segment([&bottom, &top])).transpose()?);
    let wire = assemble::wire(
        edges.into_iter().map(|edge| EdgeUse::new(edge, Sense::Forward, None)).collect(),
        None,
        true,
    )?;
    Ok(assemble::cap_in(shop, &wire, Sense::Forward, &mut Lineage::default())?)
}

fn build<S: Scalar>(shop: &mut Workshop<S>, arguments: &Arguments<S>) -> Result<Product<S>> {
    let chord = arguments.real("chord");
    let points: Vec<_> =
        outline(arguments)?.iter().map(|point| (point * chord).push(S::zero())).collect();
    let body = Body::new(BodyKind::Face, vec![Entity::Face(section(shop, &points)?)])?;
    Ok(Product { body: AttributedBody::bare(body.into()), outputs: Vec::new() })
}

impl Udp for Naca {
    fn description(&self) -> Description {
        let chord = Parameter::real("chord", 1.0, Parameter::LENGTH, "Its length along x");
        Description {
            name: "naca",
            summary: "A NACA four-digit section in the xy plane, with its nose at the origin",
            parameters: [chord].into_iter().chain(section_parameters()).collect(),
            outputs: Vec::new(),
            inputs: 0,
        }
    }

    fn build(&self, arguments: &Arguments, _: &[AttributedBody], _: Occt) -> Result<Product> {
        build(&mut Workshop::default(), arguments)
    }

    fn build_moving(
        &self,
        shop: &mut Workshop<Dual>,
        arguments: &Arguments<Dual>,
        _: &[AttributedBody],
    ) -> Option<Result<Product<Dual>>> {
        Some(build(shop, arguments))
    }
}
