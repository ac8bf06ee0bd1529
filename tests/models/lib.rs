//! Models that are hard in the ways that real ones are, with measures known in closed form.

use egads_brep::Body;
use egads_build::{Primitive, patch};
use egads_geometry::{Aabb, Basis, Curve3, Frame, Rect, SplineCurve, SplineSurface, Surface, Vec3};
use fastrand::Rng;
use std::f64::consts::{FRAC_1_SQRT_2, TAU};

/// A uniformly random point of a box.
pub fn point_in(rng: &mut Rng, bounds: &Aabb) -> Vec3 {
    bounds.min + (bounds.max - bounds.min).map(|side| side * rng.f64())
}

/// The Body of a whole bounded surface.
pub fn whole(surface: Surface) -> Body {
    let range = surface.range();
    patch(surface, range).unwrap()
}

/// A basis with even knots on 0 to 1.
pub fn even_basis(degree: usize, poles: usize, periodic: bool) -> Basis {
    let (spans, extra) = if periodic { (poles, 0) } else { (poles - degree, degree) };
    let knots =
        (0..=spans + 2 * extra).map(|i| i.saturating_sub(extra).min(spans) as f64 / spans as f64);
    Basis::new(degree, knots.collect(), periodic).unwrap()
}

/// A spline surface with its poles given by column and row.
pub fn spline(bases: [Basis; 2], pole: impl Fn(usize, usize) -> Vec3) -> Surface {
    let [columns, rows] = bases.each_ref().map(Basis::pole_count);
    let poles = (0..rows * columns).map(|i| pole(i % columns, i / columns)).collect();
    Surface::BSpline(Box::new(SplineSurface::new(bases, poles, None).unwrap()))
}

/// One of each primitive, on skew axes.
pub fn primitives() -> [Primitive; 5] {
    let (here, there) = (Vec3::new(1.0, -2.0, 0.5), Vec3::new(3.0, -1.0, 2.5));
    [
        Primitive::Box { corner: here, size: Vec3::new(1.0, 2.0, 3.0) },
        Primitive::Sphere { center: here, radius: 2.0 },
        Primitive::Cone { apex: here, base: there, radius: 4.0 },
        Primitive::Cylinder { start: here, end: there, radius: 0.5 },
        Primitive::Torus { center: here, axis: there, major: 3.0, minor: 1.0 },
    ]
}

/// An exact ellipsoid about the origin as one rational spline, with a seam and two poles.
pub fn ellipsoid(radii: Vec3) -> Body {
    let quarters = |count: usize| {
        let inner = (0..=count).flat_map(|k| [k as f64; 2]);
        Basis::new(2, [0.0].into_iter().chain(inner).chain([count as f64]).collect(), false)
            .unwrap()
    };
    let corner = |k: usize| {
        let (sin, cos) = (k as f64 * TAU / 8.0).sin_cos();
        (cos.round(), sin.round(), [1.0, FRAC_1_SQRT_2][k % 2])
    };
    let net = (0..45).map(|i| {
        let ((x, y, around), (down, out, along)) = (corner(i % 9), corner(i / 9));
        (Vec3::new(x * out, y * out, -down).component_mul(&radii), around * along)
    });
    let (poles, weights) = net.unzip();
    let surface = SplineSurface::new([quarters(4), quarters(2)], poles, Some(weights)).unwrap();
    whole(Surface::BSpline(Box::new(surface)))
}

/// A swept, tapered sheet of NACA 0012 sections. Its seam is a sharp trailing edge.
pub fn wing() -> Body {
    const COLUMNS: usize = 61;
    whole(spline([even_basis(3, COLUMNS, false), even_basis(3, 8, false)], |column, row| {
        let angle = TAU * column as f64 / (COLUMNS - 1) as f64;
        let x = 0.5 + 0.5 * angle.cos();
        let half =
            0.6 * (0.2969 * x.sqrt() - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x))));
        let span = row as f64 / 7.0;
        let chord = 1.0 - 0.5 * span;
        Vec3::new(
            0.8 * span + chord * x,
            3.0 * span,
            0.2 * span * span + chord * half.copysign(angle.sin()),
        )
    }))
}

/// A solid of revolution about z, whose radius is `4 z (1 - z)` for z from 0 to 1.
pub fn spindle() -> Body {
    let poles = vec![Vec3::zeros(), Vec3::new(2.0, 0.0, 0.5), Vec3::z()];
    let curve = Curve3::Bezier(SplineCurve::new(Basis::bezier(2).unwrap(), poles, None).unwrap());
    whole(Surface::Revolution { curve: curve.into(), origin: Vec3::zeros(), axis: Vec3::z() })
}

/// A solid ring with lumps, periodic both ways.
pub fn lumpy_ring() -> Body {
    whole(spline([even_basis(3, 24, true), even_basis(3, 8, true)], |column, row| {
        let (u, v) = (TAU * column as f64 / 24.0, TAU * row as f64 / 8.0);
        let tube = 1.0 + 0.3 * (5.0 * u).sin();
        let out = 4.0 + tube * v.cos();
        Vec3::new(out * u.cos(), out * u.sin(), tube * v.sin())
    }))
}

/// A sheet of many small hills, whose speed in u varies twentyfold.
pub fn hills() -> Body {
    whole(spline([even_basis(3, 24, false), even_basis(3, 24, false)], |column, row| {
        let (x, y) = (8.0 * (column as f64 / 23.0).powi(2), row as f64 / 4.0);
        Vec3::new(x, y, 0.4 * (2.0 * x).sin() * (2.5 * y).cos())
    }))
}

/// A sheet with a right-angled crease along its middle, and an area of `4 √2`.
pub fn roof() -> Body {
    whole(spline([even_basis(1, 3, false), even_basis(1, 2, false)], |column, row| {
        Vec3::new(column as f64, 2.0 * row as f64, (column % 2) as f64)
    }))
}

/// Most of a torus of radii 3 and 1.25, written as an offset, and across its seams.
pub fn offset_band() -> Body {
    let basis = Surface::Torus { frame: Frame::WORLD, major: 3.0, minor: 1.0 }.into();
    patch(Surface::Offset { basis, distance: 0.25 }, Rect::from_limits([5.0, 9.0, -1.0, 2.0]))
        .unwrap()
}

/// Every model, with its name.
pub fn all() -> Vec<(String, Body)> {
    let solids = primitives().into_iter().flat_map(|primitive| {
        [false, true]
            .map(|whole| (format!("{primitive:?}, {whole}"), primitive.build(whole).unwrap()))
    });
    solids.chain(free_form().map(|(name, body)| (name.into(), body))).collect()
}

/// The models that are no primitives.
pub fn free_form() -> [(&'static str, Body); 7] {
    [
        ("wing", wing()),
        ("ellipsoid", ellipsoid(Vec3::new(3.0, 2.0, 1.0))),
        ("spindle", spindle()),
        ("lumpy ring", lumpy_ring()),
        ("hills", hills()),
        ("roof", roof()),
        ("offset band", offset_band()),
    ]
}
