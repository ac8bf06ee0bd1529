//! Queries on curves and surfaces, and on the Edges and Faces that lie on them.

use crate::effective_queries::{self, Part};
use crate::points::{check_answers, grouped, search_each};
use crate::{Code, Context, Item, Object, ObjectId, Result};
use egads_brep::{Entity, Face};
use egads_geometry::{
    Curve, CurveLocator, Interval, MAX_MAGNITUDE, Rect, Surface, SurfaceLocator, Vec2, Vec3,
    Vector, check_range,
};

/// Points and derivatives, each array with `dimension` numbers per point.
#[derive(Debug, Clone, PartialEq)]
pub struct Derivatives {
    /// 2 for a pcurve, else 3.
    pub dimension: usize,
    /// The points; for a curve then the first and second derivatives; for a surface then the
    /// derivatives by u, v, uu, uv and vv.
    pub arrays: Vec<Vec<f64>>,
}

/// Closest points.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Feet {
    /// One or two parameters per point.
    pub parameters: Vec<f64>,
    /// Two or three coordinates per point.
    pub points: Vec<f64>,
    /// The distance of each from its target.
    pub distances: Vec<f64>,
}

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

/// A parameter on an end of its range, moved in by rounding, so that at a kink there the
/// derivatives are those of the side that belongs to the entity.
pub(crate) fn inward(range: Interval, t: f64) -> f64 {
    if range.is_bounded() && range.widened(range.resolution()).contains(t) {
        range.inset().clamp(t)
    } else {
        t
    }
}

pub(crate) fn inward_uv(
    surface: &Surface<impl egads_geometry::Scalar>,
    range: &Rect,
    uv: [f64; 2],
) -> Vec2 {
    Vec2::from_fn(
        |axis, _| if surface.is_elementary() { uv[axis] } else { inward(range[axis], uv[axis]) },
    )
}

fn inward_t<const D: usize>(locator: &CurveLocator<D>, t: f64) -> f64 {
    if locator.curve().pole_count() == 0 { t } else { inward(locator.range(), t) }
}

/// The arrays of all points from the vectors of each.
pub(crate) fn transposed<const D: usize, const N: usize>(
    rows: impl ExactSizeIterator<Item = [Vector<D>; N]>,
) -> Result<Derivatives> {
    let mut arrays: [Vec<f64>; N] = std::array::from_fn(|_| Vec::with_capacity(D * rows.len()));
    for row in rows {
        arrays
            .iter_mut()
            .zip(&row)
            .for_each(|(array, vector)| array.extend_from_slice(vector.as_slice()));
    }
    arrays.iter().try_for_each(|array| check_answers(array, D))?;
    Ok(Derivatives { dimension: D, arrays: arrays.into() })
}

fn evaluate_curve<const D: usize>(
    locator: &CurveLocator<D>,
    parameters: &[f64],
    points_only: bool,
) -> Result<Derivatives> {
    let (curve, ts) = (locator.curve(), grouped::<1>("parameters", parameters)?.iter());
    if points_only {
        return transposed(ts.map(|&[t]| [curve.point(t)]));
    }
    transposed(ts.map(|&[t]| curve_row(locator, t)))
}

#[inline]
fn curve_row<const D: usize>(locator: &CurveLocator<D>, t: f64) -> [Vector<D>; 3] {
    let curve = locator.curve();
    match inward_t(locator, t) {
        inner if inner == t => curve.derivatives(t),
        inner => {
            let [_, first, second] = curve.derivatives(inner);
            [curve.point(t), first, second]
        }
    }
}

#[inline]
fn sheet_row(surface: &Surface, range: &Rect, uv: [f64; 2]) -> [Vec3; 6] {
    let inner = inward_uv(surface, range, uv);
    let jet = surface.jet(&inner);
    let point = if inner == Vec2::from(uv) { jet.point } else { surface.point(&uv.into()) };
    [point, jet.du, jet.dv, jet.duu, jet.duv, jet.dvv]
}

impl Item {
    /// Whether it is geometry, a Node, an Edge or a Face.
    pub fn is_evaluable(&self) -> bool {
        use Entity::{Edge, Face, Node};
        matches!(
            self,
            Self::Pcurve(_)
                | Self::Curve(_)
                | Self::Surface(_)
                | Self::Entity(Node(_) | Edge(_) | Face(_))
        )
    }

    /// [`Context::evaluate`] for one point, without a Context or an allocation. It returns how many
    /// numbers it wrote, or `None` where that method would tell what is wrong.
    #[inline]
    pub fn evaluate_one(&self, parameters: &[f64], numbers: &mut [f64; 18]) -> Option<usize> {
        fn put<const D: usize, const N: usize>(
            row: [Vector<D>; N],
            numbers: &mut [f64; 18],
        ) -> Option<usize> {
            numbers[..D * N].copy_from_slice(row.map(<[f64; D]>::from).as_flattened());
            row.iter().sum::<Vector<D>>().sum().is_finite().then_some(D * N)
        }
        if !parameters.iter().all(|parameter| parameter.abs() <= MAX_MAGNITUDE) {
            return None;
        }
        match (self, parameters) {
            (Self::Entity(Entity::Face(face)), &[u, v]) => {
                put(sheet_row(face.surface(), &face.range(), [u, v]), numbers)
            }
            (Self::Surface(own), &[u, v]) => {
                put(sheet_row(own.surface(), &own.surface().range(), [u, v]), numbers)
            }
            (Self::Entity(Entity::Edge(edge)), &[t]) => put(curve_row(edge.locator()?, t), numbers),
            (Self::Curve(locator), &[t]) => put(curve_row(locator, t), numbers),
            (Self::Pcurve(locator), &[t]) => put(curve_row(locator, t), numbers),
            (Self::Entity(Entity::Node(node)), _) => put([node.point()], numbers),
            _ => None,
        }
    }
}

pub(crate) fn feet<const P: usize, const D: usize>(
    found: Vec<(Vector<P>, Vector<D>, f64)>,
) -> Result<Feet> {
    let feet = Feet {
        parameters: found.iter().flat_map(|foot| &foot.0).copied().collect(),
        points: found.iter().flat_map(|foot| &foot.1).copied().collect(),
        distances: found.iter().map(|foot| foot.2).collect(),
    };
    check_answers(&feet.distances, 1).map(|()| feet)
}

/// One guess of `P` parameters for each of `count` points.
pub(crate) fn guesses_for<const P: usize>(
    guesses: Option<&[f64]>,
    count: usize,
) -> Result<Option<&[[f64; P]]>> {
    match guesses.map(|guesses| grouped("guesses", guesses)).transpose()? {
        Some(guesses) if guesses.len() != count => {
            Err(Code::Range
                .because(format!("guesses: there are {} for {count} points", guesses.len())))
        }
        guesses => Ok(guesses),
    }
}

fn closest_on_curve<const D: usize>(
    locator: &CurveLocator<D>,
    points: &[f64],
    guesses: Option<&[f64]>,
) -> Result<Feet> {
    let points = grouped::<D>("points", points)?;
    let guesses = guesses_for::<1>(guesses, points.len())?;
    feet(search_each(points, |i, target| {
        let foot = guesses.map_or_else(
            || locator.closest(&target),
            |guesses| locator.closest_near(&target, guesses[i][0]),
        );
        (Vector::<1>::new(foot.t), foot.point, foot.distance)
    }))
}

pub(crate) fn closest_on_sheet(
    points: &[f64],
    guesses: Option<&[f64]>,
    closest: impl Fn(&Vec3, Option<Vec2>) -> (Vec2, Vec3, f64) + Sync,
) -> Result<Feet> {
    let points = grouped::<3>("points", points)?;
    let guesses = guesses_for::<2>(guesses, points.len())?;
    feet(search_each(points, |i, target| {
        closest(&target, guesses.map(|guesses| guesses[i].into()))
    }))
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
        let uvs = grouped::<2>("parameters", parameters)?.iter();
        if points_only {
            return transposed(uvs.map(|&uv| [surface.point(&uv.into())]));
        }
        transposed(uvs.map(|&uv| sheet_row(surface, &range, uv)))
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
            Shape::Surface(locator) => closest_on_sheet(points, guesses, |target, guess| {
                let foot = guess.map_or_else(
                    || locator.closest(target),
                    |guess| locator.closest_near(target, &guess),
                );
                (foot.uv, foot.point, foot.distance)
            }),
            Shape::Face(face) => {
                face.check_outline()?;
                closest_on_sheet(points, guesses, |target, guess| {
                    let foot = guess.map_or_else(
                        || face.closest(target),
                        |guess| face.closest_near(target, &guess),
                    );
                    (foot.uv, foot.point, foot.distance)
                })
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
