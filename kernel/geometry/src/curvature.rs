//! Curvature of curves and surfaces.

use crate::{Curve, Jet, Vec3, Vector};

/// How a curve bends at a point.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CurveCurvature<const D: usize> {
    /// One over the radius; never negative.
    pub curvature: f64,
    /// The unit tangent.
    pub tangent: Vector<D>,
}

/// How a surface bends at a point. Bending towards `∂u × ∂v` is positive.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SurfaceCurvature {
    /// The principal curvatures, the larger first.
    pub curvatures: [f64; 2],
    /// Their unit directions.
    pub directions: [Vec3; 2],
    /// The unit normal.
    pub normal: Vec3,
}

impl<const D: usize> Curve<D> {
    /// The curvature at `t`, unless the curve stands still there.
    pub fn curvature(&self, t: f64) -> Option<CurveCurvature<D>> {
        let [_, first, second] = self.derivatives(t);
        let tangent = first.try_normalize(1e-14 * second.norm())?;
        let across = second - tangent * tangent.dot(&second);
        Some(CurveCurvature { curvature: across.norm() / first.norm_squared(), tangent })
    }
}

impl Jet {
    /// The unit normal, unless the point is a pole or another place where it vanishes.
    #[inline]
    pub fn normal(&self) -> Option<Vec3> {
        let scale = self.du.norm_squared() + self.dv.norm_squared();
        self.du.cross(&self.dv).try_normalize(1e-13 * scale)
    }

    /// The principal curvatures, wherever there is a normal.
    pub fn curvature(&self) -> Option<SurfaceCurvature> {
        let normal = self.normal()?;
        let along = self.du.norm();
        let x = self.du / along;
        let y = normal.cross(&x);
        // In the orthonormal basis (x, y) the shape operator is symmetric, and its eigenvalues
        // keep full precision at an umbilic.
        let (lean, across) = (self.dv.dot(&x) / along, self.dv.dot(&y));
        let [uu, uv, vv] = [self.duu, self.duv, self.dvv].map(|second| second.dot(&normal));
        let xx = uu / (along * along);
        let xy = (uv - lean * uu) / (along * across);
        let yy = (vv - lean * (2.0 * uv - lean * uu)) / (across * across);
        let (mean, half_gap) = (0.5 * (xx + yy), 0.5 * (xx - yy));
        let spread = (half_gap * half_gap + xy * xy).sqrt();
        let first = if spread <= 1e-14 * mean.abs() {
            x
        } else if half_gap >= 0.0 {
            (x * (half_gap + spread) + y * xy).normalize()
        } else {
            (x * xy + y * (spread - half_gap)).normalize()
        };
        Some(SurfaceCurvature {
            curvatures: [mean + spread, mean - spread],
            directions: [first, normal.cross(&first)],
            normal,
        })
    }
}
