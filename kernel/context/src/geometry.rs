//! Queries on curves and surfaces, and on the Edges and Faces that lie on them.

use crate::effective_queries::{self, Part};
use crate::evaluation::{
    Derivatives, evaluate_curve, evaluate_sheet, inward_t, inward_uv, transposed,
};
use crate::feet::{Feet, closest_on_curve, closest_on_sheet, closest_together};
use crate::points::{check_answers, grouped};
use crate::{Code, Context, Item, Object, ObjectId, Result};
use egads_brep::{Entity, Face};
use egads_geometry::{
    Curve, CurveLocator, Instructions, Interval, Rect, Surface, SurfaceLocator, Vector, check_range,
};

/// Curvatures: one per point of a curve, two per point of a surface.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Curvatures {
    /// The curvatures.
    pub values: Vec<f64>,
    /// A unit vector for each: a curve's tangent, or a principal direction.
    pub directions: Vec<f64>,
    /// The points, from 1, that have no curvature. Their entries are zero.
    pub undefined: Vec<usize>,
}

/// What a parameter can be evaluated on.
enum Shape<'a> {
    Pcurve(&'a CurveLocator<2>),
    Curve(&'a CurveLocator<3>),
    Surface(&'a SurfaceLocator),
    Face(&'a Face),
}

impl Shape<'_> {
    fn sheet(&self) -> Option<(&Surface, Rect)> {
        match self {
            Self::Surface(locator) => Some((locator.surface(), locator.surface().range())),
            Self::Face(face) => Some((face.surface(), face.range())),
            _ => None,
        }
    }
}

pub(crate) fn curvatures<const D: usize, const N: usize>(
    found: impl Iterator<Item = Option<([f64; N], [Vector<D>; N])>>,
) -> Curvatures {
    let mut all = Curvatures::default();
    for (position, bend) in found.enumerate() {
        let bend = bend.filter(|(values, _)| values.iter().all(|value| value.is_finite()));
        all.undefined.extend(bend.is_none().then_some(position + 1));
        let (values, directions) = bend.unwrap_or(([0.0; N], [Vector::zeros(); N]));
        all.values.extend(values);
        all.directions.extend(directions.iter().flatten());
    }
    all
}

fn curve_curvatures<const D: usize>(
    locator: &CurveLocator<D>,
    parameters: &[f64],
) -> Result<Curvatures> {
    let bends = grouped::<1>("parameters", parameters)?
        .iter()
        .map(|&[t]| locator.curve().curvature(inward_t(locator, t)));
    Ok(curvatures(bends.map(|bend| bend.map(|bend| ([bend.curvature], [bend.tangent])))))
}

fn length<const D: usize>(curve: &Curve<D>, ends: [f64; 2]) -> Result<f64> {
    grouped::<2>("start and end", &ends)?;
    let part = Interval::EMPTY.including(ends[0]).including(ends[1]);
    let laps = curve.period().map_or(0.0, |period| (part.width() / period).floor());
    let lap = Interval::new(part.lo, part.lo + curve.period().unwrap_or(0.0));
    let rest = Interval::new(part.lo, (part.hi - laps * lap.width()).max(part.lo));
    check_range(rest, curve.period())
        .map_err(|problem| Code::Range.because(format!("start and end: {problem}")))?;
    let length =
        curve.arc_length(rest) + if laps > 0.0 { laps * curve.arc_length(lap) } else { 0.0 };
    check_answers(&[length], 1).map(|()| length)
}

impl Context {
    fn shape(&self, id: ObjectId) -> Result<Shape<'_>> {
        let wanted = (Code::NotGeometry, "a curve, pcurve, surface, Edge or Face");
        let shape = self.item("object", id, wanted, |item| match item {
            Item::Pcurve(locator) => Some(Some(Shape::Pcurve(locator))),
            Item::Curve(locator) => Some(Some(Shape::Curve(locator))),
            Item::Surface(locator) => Some(Some(Shape::Surface(locator))),
            Item::Entity(Entity::Edge(edge)) => Some(edge.locator().map(Shape::Curve)),
            Item::Entity(Entity::Face(face)) => Some(Some(Shape::Face(face))),
            _ => None,
        })?;
        shape.ok_or_else(|| {
            Code::Degenerate
                .because(format!("object: id {id} is a degenerate Edge, which has no curve"))
        })
    }

    /// getGeometry: the object, if it is a pcurve, a curve or a surface.
    pub fn get_geometry(&self, id: ObjectId) -> Result<&Object> {
        let is_geometry = |item: &Item| {
            matches!(item, Item::Pcurve(_) | Item::Curve(_) | Item::Surface(_)).then_some(())
        };
        self.item("object", id, (Code::NotGeometry, "a curve, pcurve or surface"), is_geometry)?;
        Ok(&self.objects[&id])
    }

    /// getRange: the range of each parameter, and whether it is periodic.
    pub fn get_range(&self, id: ObjectId) -> Result<Vec<(Interval, bool)>> {
        if let Some(part) = self.part(id) {
            return Ok(part.range());
        }
        // Trimming ends the periodicity of a curve or surface, unless it keeps the whole period.
        let whole = |range: Interval, period: Option<f64>| {
            (range, period.is_some_and(|period| range.width() >= period * (1.0 - 1e-9)))
        };
        let of_surface = |surface: &Surface| {
            [0, 1].map(|axis| whole(surface.range()[axis], surface.periods()[axis]))
        };
        if let Item::Entity(Entity::Edge(edge)) = &self.object("object", id)?.item {
            return Ok(vec![(
                edge.range(),
                edge.curve().is_some_and(|curve| whole(curve.range(), curve.period()).1),
            )]);
        }
        Ok(match self.shape(id)? {
            Shape::Pcurve(locator) => vec![whole(locator.range(), locator.curve().period())],
            Shape::Curve(locator) => vec![whole(locator.range(), locator.curve().period())],
            Shape::Surface(locator) => of_surface(locator.surface()).into(),
            Shape::Face(face) => (0..2)
                .map(|axis| (face.range()[axis], of_surface(face.surface())[axis].1))
                .collect(),
        })
    }

    /// evaluate. A Node takes no parameters and gives its point.
    pub fn evaluate(
        &self,
        id: ObjectId,
        parameters: &[f64],
        points_only: bool,
    ) -> Result<Derivatives> {
        if let Item::Entity(Entity::Node(node)) = &self.object("object", id)?.item {
            return transposed([[node.point()]].into_iter());
        }
        if let Some(part) = self.part(id) {
            return part.evaluate(parameters, points_only);
        }
        let shape = self.shape(id)?;
        let (surface, range) = match (&shape, shape.sheet()) {
            (Shape::Pcurve(locator), _) => return evaluate_curve(locator, parameters, points_only),
            (Shape::Curve(locator), _) => return evaluate_curve(locator, parameters, points_only),
            (_, sheet) => sheet.expect("the other shapes are sheets"),
        };
        evaluate_sheet(surface, &range, parameters, points_only)
    }

    /// invEvaluate, and with `guesses` invEvaluateGuess. Both give the global minimum; a guess
    /// only chooses among equally close points.
    pub fn inv_evaluate(
        &self,
        id: ObjectId,
        points: &[f64],
        guesses: Option<&[f64]>,
    ) -> Result<Feet> {
        if let Some(part) = self.part(id) {
            return part.closest(points, guesses);
        }
        match self.shape(id)? {
            Shape::Pcurve(locator) => closest_on_curve(locator, points, guesses),
            Shape::Curve(locator) => closest_on_curve(locator, points, guesses),
            Shape::Surface(locator) if guesses.is_none() => {
                closest_together(points, |all, share| {
                    locator.closest_to_each(all, Instructions::best(), |k, foot| {
                        let foot = foot.unwrap_or_else(|| locator.closest(&all[k]));
                        share.put(k, foot.uv, foot.point, foot.distance);
                    });
                })
            }
            Shape::Surface(locator) => closest_on_sheet(points, guesses, |target, guess| {
                let foot = locator.closest_near(target, &guess.unwrap_or_default());
                (foot.uv, foot.point, foot.distance)
            }),
            Shape::Face(face) => {
                face.check_outline()?;
                match guesses {
                    None => closest_together(points, |all, share| {
                        face.closest_to_each(all, |k, own| {
                            share.put(k, own.uv, own.point, own.distance)
                        });
                    }),
                    _ => closest_on_sheet(points, guesses, |target, guess| {
                        let foot = face.closest_near(target, &guess.unwrap_or_default());
                        (foot.uv, foot.point, foot.distance)
                    }),
                }
            }
        }
    }

    /// curvature. On a Face the signs follow the outward normal, in the surface's order.
    pub fn curvature(&self, id: ObjectId, parameters: &[f64]) -> Result<Curvatures> {
        if let Some(part) = self.part(id) {
            return part.curvature(parameters);
        }
        let shape = self.shape(id)?;
        let (surface, range) = match (&shape, shape.sheet()) {
            (Shape::Pcurve(locator), _) => return curve_curvatures(locator, parameters),
            (Shape::Curve(locator), _) => return curve_curvatures(locator, parameters),
            (_, sheet) => sheet.expect("the other shapes are sheets"),
        };
        let sign = if let Shape::Face(face) = shape { f64::from(face.sense().sign()) } else { 1.0 };
        let bends = grouped::<2>("parameters", parameters)?.iter().map(|&uv| {
            // At a pole the normal vanishes, and a step inwards would hide that.
            surface.jet(&uv.into()).normal()?;
            surface.jet(&inward_uv(surface, &range, uv)).curvature()
        });
        Ok(curvatures(bends.map(|bend| {
            bend.map(|bend| (bend.curvatures.map(|value| value * sign), bend.directions))
        })))
    }

    /// arcLength; the two parameters may come in either order.
    pub fn arc_length(&self, id: ObjectId, ends: [f64; 2]) -> Result<f64> {
        if let Some(Part::Edge(chain)) = self.part(id) {
            return effective_queries::arc_length(chain, ends);
        }
        match self.shape(id) {
            Ok(Shape::Pcurve(locator)) => length(locator.curve(), ends),
            Ok(Shape::Curve(locator)) => length(locator.curve(), ends),
            Ok(_) => {
                self.item("object", id, (Code::NotGeometry, "a curve, pcurve or Edge"), |_| None)
            }
            Err(error) if error.code == Code::Degenerate => Ok(0.0),
            Err(error) => Err(error),
        }
    }
}
