//! Making curves and surfaces: from their definitions, from points, and from other geometry.

use crate::object::Geometry;
use crate::points::{checked_index, grouped, optional_tolerance, vectors};
use crate::{Blame, Code, Context, Item, ObjectId, Result};
use egads_brep::{DEFAULT_TOLERANCE, Entity};
use egads_geometry::{
    Curve, Curve2, Curve3, Fit, Interval, IsoPcurve, Rect, Refinement, Scalar, SplineCurve,
    SplineSurface, Surface, V3, fit_triangles, image_of, shadow_of, skin,
};
use std::sync::Arc;

/// What addKnots does to one parameter.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct NewKnots {
    /// The least degree of the result.
    pub min_degree: usize,
    /// The knots to add.
    pub knots: Vec<f64>,
}

impl NewKnots {
    fn over(&self, part: Interval) -> Refinement<'_> {
        Refinement { part, degree: self.min_degree, knots: &self.knots }
    }
}

fn spline_curve(spline: SplineCurve<3>) -> Geometry {
    Geometry::Curve(Curve3::BSpline(spline).into())
}

fn spline_surface(spline: SplineSurface) -> Geometry {
    Geometry::Surface(Surface::BSpline(spline.into()).into())
}

/// The curve through points, or with `columns` the surface through rows of them.
pub(crate) fn fitted<S: Scalar, T>(
    points: &[V3<S>],
    columns: Option<usize>,
    fit: Fit,
    as_curve: fn(Curve<3, S>) -> T,
    as_surface: fn(Surface<S>) -> T,
) -> Result<T> {
    if let Fit::Smooth { max_degree, tolerance } = fit {
        optional_tolerance("tolerance", tolerance)?;
        if max_degree == 0 {
            return Err(Code::Range.because("max_degree: it must be 1 or more"));
        }
    }
    match columns {
        None => fit.curve(points).map(Curve::BSpline).map(as_curve).blame("points"),
        Some(columns) if points.len().is_multiple_of(columns) => fit
            .surface(points, columns)
            .map(|spline| as_surface(Surface::BSpline(spline.into())))
            .blame("points"),
        Some(columns) => {
            Err(Code::Range
                .because(format!("points: {} do not make rows of {columns}", points.len())))
        }
    }
}

impl Context {
    /// The pcurve with an id.
    pub fn pcurve(&self, argument: &str, id: ObjectId) -> Result<&Arc<Curve2>> {
        self.item(argument, id, (Code::NotGeometry, "a pcurve"), |item| match item {
            Item::Pcurve(locator) => Some(locator.curve()),
            _ => None,
        })
    }

    /// The curve with an id.
    pub fn curve(&self, argument: &str, id: ObjectId) -> Result<&Arc<Curve3>> {
        self.item(argument, id, (Code::NotGeometry, "a curve"), |item| match item {
            Item::Curve(locator) => Some(locator.curve()),
            _ => None,
        })
    }

    /// The surface with an id.
    pub fn surface(&self, argument: &str, id: ObjectId) -> Result<&Arc<Surface>> {
        self.item(argument, id, (Code::NotGeometry, "a surface"), |item| match item {
            Item::Surface(locator) => Some(locator.surface()),
            _ => None,
        })
    }

    /// Geometry, or that of an Edge or Face, with the object's ranges.
    pub(crate) fn geometry_of(
        &self,
        argument: &str,
        id: ObjectId,
    ) -> Result<(Geometry, Vec<Interval>)> {
        let wanted = (Code::NotGeometry, "geometry, a Face, or an Edge that is not degenerate");
        let geometry = self.item(argument, id, wanted, |item| match item {
            Item::Entity(Entity::Edge(edge)) => edge.curve().cloned().map(Geometry::Curve),
            Item::Entity(Entity::Face(face)) => Some(Geometry::Surface(face.surface().clone())),
            other => other.geometry(),
        })?;
        Ok((geometry, self.get_range(id)?.into_iter().map(|(range, _)| range).collect()))
    }

    /// makeGeometry for a pcurve. `reference` is the object of its basis, if it has one.
    pub fn make_pcurve(&mut self, pcurve: Curve2, reference: Option<ObjectId>) -> Result<ObjectId> {
        reference.map(|id| self.pcurve("basis", id)).transpose()?;
        Ok(self.enter_geometry(
            Geometry::Pcurve(pcurve.constructed().blame("geometry")?.into()),
            reference.as_slice(),
        ))
    }

    /// makeGeometry for a curve. `reference` is the object of its basis, if it has one.
    pub fn make_curve(&mut self, curve: Curve3, reference: Option<ObjectId>) -> Result<ObjectId> {
        reference.map(|id| self.curve("basis", id)).transpose()?;
        Ok(self.enter_geometry(
            Geometry::Curve(curve.constructed().blame("geometry")?.into()),
            reference.as_slice(),
        ))
    }

    /// makeGeometry for a surface. `reference` is the object of its basis or curve, if it has one.
    pub fn make_surface(
        &mut self,
        surface: Surface,
        reference: Option<ObjectId>,
    ) -> Result<ObjectId> {
        reference.map(|id| self.get_geometry(id)).transpose()?;
        Ok(self.enter_geometry(
            Geometry::Surface(surface.constructed().blame("geometry")?.into()),
            reference.as_slice(),
        ))
    }

    /// approximate: a curve through points, or with `columns` a surface through rows of them.
    pub fn approximate(
        &mut self,
        points: &[f64],
        columns: Option<usize>,
        fit: Fit,
    ) -> Result<ObjectId> {
        let (as_curve, as_surface) = (
            |curve: Curve3| Geometry::Curve(curve.into()),
            |surface: Surface| Geometry::Surface(surface.into()),
        );
        Ok(self.enter_geometry(
            fitted(&vectors("points", points)?, columns, fit, as_curve, as_surface)?,
            &[],
        ))
    }

    /// fitTriangles, with three vertices from 1 to each triangle.
    pub fn fit_triangles(
        &mut self,
        points: &[f64],
        corners: &[i32],
        tolerance: f64,
    ) -> Result<ObjectId> {
        let (points, tolerance) =
            (vectors("points", points)?, optional_tolerance("tolerance", tolerance)?);
        let corners: Vec<_> = corners
            .iter()
            .map(|&corner| checked_index("triangles", corner, points.len()))
            .collect::<Result<_>>()?;
        let (triangles, []) = corners.as_chunks() else {
            return Err(Code::Range.because(format!(
                "triangles: {} corners are no whole number of them",
                corners.len()
            )));
        };
        let spline = fit_triangles(&points, triangles, tolerance.unwrap_or(DEFAULT_TOLERANCE))?;
        Ok(self.enter_geometry(spline_surface(spline), &[]))
    }

    pub(crate) fn spline(&self, argument: &str, id: ObjectId) -> Result<&SplineCurve<3>> {
        match &**self.curve(argument, id)? {
            Curve3::Bezier(spline) | Curve3::BSpline(spline) => Ok(spline),
            _ => Err(Code::NotGeometry
                .because(format!("{argument}: id {id} is no spline; convertToBSpline makes one"))),
        }
    }

    /// skinning.
    pub fn skinning(&mut self, curves: &[ObjectId], degree: usize) -> Result<ObjectId> {
        let splines: Vec<_> =
            curves.iter().map(|&id| self.spline("curves", id)).collect::<Result<_>>()?;
        Ok(self.enter_geometry(spline_surface(skin(&splines, degree)?), &[]))
    }

    /// mergeBSplineCurves.
    pub fn merge_bspline_curves(&mut self, first: ObjectId, second: ObjectId) -> Result<ObjectId> {
        let merged = self.spline("first", first)?.merged_with(self.spline("second", second)?)?;
        Ok(self.enter_geometry(spline_curve(merged), &[]))
    }

    /// addKnots. A curve or pcurve takes those of u.
    pub fn add_knots(&mut self, id: ObjectId, [in_u, in_v]: &[NewKnots; 2]) -> Result<ObjectId> {
        let refined =
            self.item("object", id, (Code::NotGeometry, "a spline"), |item| {
                match item.geometry()? {
                    Geometry::Pcurve(curve) => match &*curve {
                        Curve2::Bezier(spline) | Curve2::BSpline(spline) => Some(
                            spline
                                .refined(&in_u.over(curve.range()))
                                .map(|new| Geometry::Pcurve(Curve2::BSpline(new).into())),
                        ),
                        _ => None,
                    },
                    Geometry::Curve(curve) => Some(
                        self.spline("object", id)
                            .ok()?
                            .refined(&in_u.over(curve.range()))
                            .map(spline_curve),
                    ),
                    Geometry::Surface(surface) => match (&*surface, surface.range()) {
                        (Surface::Bezier(spline) | Surface::BSpline(spline), range) => Some(
                            spline
                                .refined(&[in_u.over(range[0]), in_v.over(range[1])])
                                .map(spline_surface),
                        ),
                        _ => None,
                    },
                }
            })??;
        Ok(self.enter_geometry(refined, &[]))
    }

    /// convertToBSpline, and with `limits` convertToBSplineRange.
    pub fn convert_to_bspline(
        &mut self,
        id: ObjectId,
        limits: Option<&[Interval]>,
    ) -> Result<ObjectId> {
        let (geometry, own) = self.geometry_of("object", id)?;
        // A Face may overhang its surface by its tolerance.
        let own = match &geometry {
            Geometry::Surface(surface) => (0..2)
                .map(|axis| match (surface.range()[axis], surface.periods()[axis]) {
                    (whole, None) => {
                        Interval::new(whole.clamp(own[axis].lo), whole.clamp(own[axis].hi))
                    }
                    _ => own[axis],
                })
                .collect(),
            _ => own,
        };
        let converted = match (geometry, limits.unwrap_or(&own)) {
            (Geometry::Pcurve(curve), &[part]) => {
                curve.to_spline(part).map(|new| Geometry::Pcurve(Curve2::BSpline(new).into()))
            }
            (Geometry::Curve(curve), &[part]) => curve.to_spline(part).map(spline_curve),
            (Geometry::Surface(surface), &[u, v]) => {
                surface.to_spline(&Rect([u, v])).map(spline_surface)
            }
            (_, given) => {
                return Err(Code::Range.because(format!(
                    "ranges: there are {} for {} parameters",
                    given.len(),
                    own.len()
                )));
            }
        };
        Ok(self.enter_geometry(
            converted.blame(if limits.is_some() { "ranges" } else { "object" })?,
            &[],
        ))
    }

    /// isoCline: the curve on which u (axis 0) or v (axis 1) has a value.
    pub fn iso_cline(&mut self, id: ObjectId, constant: usize, value: f64) -> Result<ObjectId> {
        let surface = self.surface("surface", id)?;
        grouped::<1>("value", &[value])?;
        let range = surface.range()[constant];
        if !range
            .widened(if range.is_bounded() { 1e-6 * range.width() } else { 0.0 })
            .contains(range.wrap(value, surface.periods()[constant]))
        {
            return Err(Code::Range.because(format!(
                "value: {value} is not in the range {} to {}",
                range.lo, range.hi
            )));
        }
        let curve = surface.isocline(1 - constant, value).blame("value")?;
        Ok(self.enter_geometry(Geometry::Curve(curve.into()), &[]))
    }

    /// isIsoPCurve.
    pub fn is_iso_pcurve(&self, id: ObjectId) -> Result<Option<IsoPcurve>> {
        Ok(self.pcurve("pcurve", id)?.as_isocline())
    }

    /// otherCurve: the curve of a pcurve, or the pcurve of a curve or Edge, with the same parameter.
    pub fn other_curve(
        &mut self,
        on: ObjectId,
        curve: ObjectId,
        tolerance: f64,
    ) -> Result<ObjectId> {
        let tolerance = optional_tolerance("tolerance", tolerance)?.unwrap_or(DEFAULT_TOLERANCE);
        let (Geometry::Surface(surface), _) = self.geometry_of("surface", on)? else {
            return self.item("surface", on, (Code::NotGeometry, "a surface or Face"), |_| None);
        };
        let other = match self.geometry_of("curve", curve)? {
            (Geometry::Pcurve(pcurve), range) => image_of(&surface, &pcurve, range[0], tolerance)
                .map(|new| Geometry::Curve(new.into())),
            (Geometry::Curve(path), range) => {
                let hint = self
                    .face(on)
                    .ok()
                    .filter(|_| range[0].is_bounded())
                    .map(|face| face.closest(&path.point(range[0].mid())).uv);
                shadow_of(&surface, &path, range[0], hint, tolerance)
                    .map(|new| Geometry::Pcurve(new.into()))
            }
            _ => {
                return self.item(
                    "curve",
                    curve,
                    (Code::NotGeometry, "a pcurve, curve or Edge"),
                    |_| None,
                );
            }
        };
        Ok(self.enter_geometry(other.blame("curve")?, &[]))
    }
}
