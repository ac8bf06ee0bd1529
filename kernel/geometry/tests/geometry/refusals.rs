use egads_geometry::*;

fn message<T: std::fmt::Debug>(result: Result<T, GeometryError>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn bad_knots_are_named() {
    assert!(message(Basis::new(1, vec![0.0, 0.0, 2.0, 1.0], false)).contains("knot 4"));
    assert!(message(Basis::new(1, vec![0.0, f64::NAN, 1.0, 1.0], false)).contains("NaN"));
    assert!(message(Basis::new(3, vec![0.0, 1.0], false)).contains("no span"));
    assert!(message(Basis::new(2, vec![0.0, 0.0, 1.0, 2.0, 3.0], true)).contains("equally"));
    assert!(message(Basis::<f64>::new(2, vec![], true)).contains("periodic"));
    assert!(message(Basis::<f64>::bezier(usize::MAX)).contains("degree"));
}

#[test]
fn bad_shapes_are_named() {
    let axes = Axes { origin: Vec2::zeros(), x: Vec2::x(), y: Vec2::y() };
    assert!(message(Curve::Circle { axes, radius: -1.0 }.checked()).contains("radius"));
    assert!(message(Curve::Ellipse { axes, major: 1.0, minor: 2.0 }.checked()).contains("minor"));
    let skew = Axes { y: Vec2::new(1.0, 1.0), ..axes };
    assert!(message(Curve::Circle { axes: skew, radius: 1.0 }.checked()).contains("perpendicular"));
    let line = Curve::Line { origin: Vec2::zeros(), direction: Vec2::zeros() };
    assert!(message(line.checked()).contains("no length"));
    let spline = |poles, weights| {
        SplineCurve::new(Basis::bezier(1).unwrap(), vec![Vec2::x(); poles], weights)
    };
    assert!(message(spline(3, None)).contains("2 poles, not 3"));
    assert!(message(spline(2, Some(vec![1.0, 0.0]))).contains("weight"));
}
