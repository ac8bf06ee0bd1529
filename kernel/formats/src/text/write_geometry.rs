//! Curve and surface records of BRep text.

use egads_geometry::{Axes, Basis, Curve, Frame, SplineSurface, Surface, Vector, resized};
use std::fmt::{Display, Write};

/// Appends to text, which cannot fail.
pub(super) trait Put {
    fn put(&mut self, item: impl Display) -> &mut Self;
    /// Reals with the fewest digits that read back to the same bits.
    fn reals<'a>(&mut self, values: impl IntoIterator<Item = &'a f64>) -> &mut Self;
    fn end_line(&mut self) -> &mut Self;
}

impl Put for String {
    fn put(&mut self, item: impl Display) -> &mut Self {
        write!(self, "{item} ").expect("a String takes any text");
        self
    }

    fn reals<'a>(&mut self, values: impl IntoIterator<Item = &'a f64>) -> &mut Self {
        let mut digits = zmij::Buffer::new();
        for &value in values {
            self.push_str(digits.format(value));
            self.push(' ');
        }
        self
    }

    fn end_line(&mut self) -> &mut Self {
        if self.ends_with(' ') {
            self.pop();
        }
        self.push('\n');
        self
    }
}

fn axes<'t, const D: usize>(text: &'t mut String, code: u8, axes: &Axes<D>) -> &'t mut String {
    text.put(code).reals(&axes.origin);
    if D == 3 {
        text.reals(&resized::<D, 3, _>(&axes.x).cross(&resized::<D, 3, _>(&axes.y)));
    }
    text.reals(&axes.x).reals(&axes.y)
}

fn frame<'t>(text: &'t mut String, code: u8, frame: &Frame) -> &'t mut String {
    text.put(code).reals(&frame.origin).reals(&frame.z).reals(&frame.x).reals(&frame.y)
}

fn poles<const D: usize>(
    text: &mut String,
    poles: &[Vector<D>],
    weights: Option<&[f64]>,
    order: impl Iterator<Item = usize>,
) {
    for i in order {
        text.end_line().reals(&poles[i]).reals(weights.map(|weights| &weights[i]));
    }
}

fn distinct_knots(basis: &Basis) -> impl Iterator<Item = &[f64]> {
    basis.knots().chunk_by(|a, b| a == b)
}

fn knots(text: &mut String, basis: &Basis) {
    for run in distinct_knots(basis) {
        text.end_line().reals(&run[..1]).put(run.len());
    }
}

pub(super) fn curve<const D: usize>(text: &mut String, item: &Curve<D>) {
    match item {
        Curve::Line { origin, direction } => _ = text.put(1).reals(origin).reals(direction),
        Curve::Circle { axes: a, radius } => _ = axes(text, 2, a).reals([radius]),
        Curve::Ellipse { axes: a, major, minor } => _ = axes(text, 3, a).reals([major, minor]),
        Curve::Parabola { axes: a, focus } => _ = axes(text, 4, a).reals([focus]),
        Curve::Hyperbola { axes: a, major, minor } => _ = axes(text, 5, a).reals([major, minor]),
        Curve::Bezier(spline) => {
            text.put(6).put(u8::from(spline.weights().is_some())).put(spline.basis().degree());
            poles(text, spline.poles(), spline.weights(), 0..spline.poles().len());
        }
        Curve::BSpline(spline) => {
            let basis = spline.basis();
            text.put(7)
                .put(u8::from(spline.weights().is_some()))
                .put(u8::from(basis.period().is_some()));
            text.put(basis.degree()).put(basis.pole_count()).put(distinct_knots(basis).count());
            poles(text, spline.poles(), spline.weights(), 0..spline.poles().len());
            knots(text, basis);
        }
        Curve::Trimmed { range, .. } => _ = text.put(8).reals([&range.lo, &range.hi]),
        Curve::Offset { distance, direction, .. } => {
            text.put(9).reals([distance]).reals(direction.iter().filter(|_| D == 3));
        }
    }
    text.end_line();
    if let Some(basis) = item.basis() {
        curve(text, basis);
    }
}

fn spline_surface(text: &mut String, spline: &SplineSurface, bezier: bool) {
    let rational = u8::from(spline.weights().is_some());
    let [u, v] = spline.bases();
    text.put(if bezier { 8 } else { 9 }).put(rational).put(rational);
    if !bezier {
        text.put(u8::from(u.period().is_some())).put(u8::from(v.period().is_some()));
    }
    text.put(u.degree()).put(v.degree());
    let (columns, rows) = (u.pole_count(), v.pole_count());
    if !bezier {
        text.put(columns).put(rows).put(distinct_knots(u).count()).put(distinct_knots(v).count());
    }
    let v_fastest =
        (0..columns).flat_map(|column| (0..rows).map(move |row| row * columns + column));
    poles(text, spline.poles(), spline.weights(), v_fastest);
    if !bezier {
        knots(text, u);
        knots(text, v);
    }
}

pub(super) fn surface(text: &mut String, item: &Surface) {
    match item {
        Surface::Plane { frame: f } => _ = frame(text, 1, f),
        Surface::Cylinder { frame: f, radius } => _ = frame(text, 2, f).reals([radius]),
        Surface::Cone { frame: f, half_angle, radius } => {
            _ = frame(text, 3, f).reals([radius, half_angle])
        }
        Surface::Sphere { frame: f, radius } => _ = frame(text, 4, f).reals([radius]),
        Surface::Torus { frame: f, major, minor } => _ = frame(text, 5, f).reals([major, minor]),
        Surface::Extrusion { direction, .. } => _ = text.put(6).reals(direction),
        Surface::Revolution { origin, axis, .. } => _ = text.put(7).reals(origin).reals(axis),
        Surface::Bezier(spline) => spline_surface(text, spline, true),
        Surface::BSpline(spline) => spline_surface(text, spline, false),
        Surface::Trimmed { range, .. } => _ = text.put(10).reals(&range.limits()),
        Surface::Offset { distance, .. } => _ = text.put(11).reals([distance]),
    }
    text.end_line();
    if let Some(basis) = item.basis() {
        surface(text, basis);
    }
    if let Some(generator) = item.generator() {
        curve(text, generator);
    }
}
