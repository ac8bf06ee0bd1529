//! Coordinate systems as attributes.

use crate::{AttributeError, AttributeValue, Attributes, Entity};
use egads_geometry::{Curve3, Surface, Transform, Vec2, Vec3};

/// The geometry that the short forms of a coordinate system refer to.
#[derive(Debug, Clone, Copy)]
pub enum Carrier<'a> {
    /// None; only the form of nine numbers applies.
    Nothing,
    /// A Node.
    Point(Vec3),
    /// A curve or an Edge.
    Curve(&'a Curve3),
    /// A surface or a Face, with the sign of its normal.
    Surface(&'a Surface, f64),
}

impl Entity {
    /// What a coordinate system on the entity refers to.
    pub fn carrier(&self) -> Carrier<'_> {
        match self {
            Self::Node(node) => Carrier::Point(node.point()),
            Self::Edge(edge) => {
                edge.curve().map_or(Carrier::Nothing, |curve| Carrier::Curve(curve))
            }
            Self::Face(face) => Carrier::Surface(face.surface(), face.sense().sign().into()),
            _ => Carrier::Nothing,
        }
    }
}

fn frame_of([origin, first, second]: [Vec3; 3]) -> Box<[f64; 12]> {
    let vectors = [origin, first, second, first.cross(&second)];
    Box::new(std::array::from_fn(|i| vectors[i / 3][i % 3]))
}

impl Carrier<'_> {
    /// The coordinate system that the numbers define here.
    pub fn csys(self, definition: Vec<f64>) -> Result<AttributeValue, AttributeError> {
        let frame = frame_of(self.axes(&definition)?);
        Ok(AttributeValue::Csys { definition, frame })
    }

    /// The origin and the first two unit axes.
    fn axes(self, numbers: &[f64]) -> Result<[Vec3; 3], AttributeError> {
        let bad = |problem: &str| AttributeError::BadCsys(problem.into());
        egads_geometry::check_numbers("it", numbers.iter().copied())
            .map_err(|why| bad(&why.to_string()))?;
        let vector = |at: usize| Vec3::from_column_slice(&numbers[at..at + 3]);
        let sign = |at: usize| if numbers[at] < 0.0 { -1.0 } else { 1.0 };
        let [origin, first, second] = match (numbers.len(), self) {
            (9, _) => [0, 3, 6].map(vector),
            (6, Self::Point(point)) => [point, vector(0), vector(3)],
            (5, Self::Curve(curve)) => {
                let [point, tangent] = curve.derivatives(numbers[0]);
                [point, tangent * sign(1), vector(2)]
            }
            (count @ (3 | 6), Self::Surface(surface, outwards)) => {
                let jet = surface.jet(&Vec2::new(numbers[0], numbers[1]));
                let second = match numbers[2].abs() {
                    _ if count == 6 => vector(3),
                    1.0 => jet.du,
                    2.0 => jet.dv,
                    3.0 => -jet.du,
                    4.0 => -jet.dv,
                    _ => return Err(bad("the third number must be 1 to 4, or minus that")),
                };
                [jet.point, jet.normal().unwrap_or_default() * (outwards * sign(2)), second]
            }
            (count, _) => {
                return Err(bad(&format!(
                    "a coordinate system takes 9 numbers, or 6 on a Node, 5 on a curve, 3 or 6 on a surface; not {count} here"
                )));
            }
        };
        let unit =
            |axis: Vec3| axis.try_normalize(0.0).filter(|unit| (unit + origin).sum().is_finite());
        let (first, second) =
            unit(first).zip(unit(second)).ok_or_else(|| bad("an axis has no direction"))?;
        match first.dot(&second) {
            cosine if cosine.abs() > 1e-5 => Err(AttributeError::SkewCsys(cosine)),
            cosine => Ok([origin, first, (second - first * cosine).normalize()]),
        }
    }

    fn moved(self, definition: &[f64], by: &Transform) -> Vec<f64> {
        let mut numbers = definition.to_vec();
        let (scales, first_direction) = match (numbers.len(), self) {
            (9, _) => {
                let origin = by.point(&Vec3::from_column_slice(&numbers[..3]));
                numbers[..3].copy_from_slice(origin.as_slice());
                (Vec::new(), 3)
            }
            (5, Self::Curve(curve)) => (vec![curve.parameter_scale(by.scale())], 2),
            (3 | 6, Self::Surface(surface, _)) => {
                (surface.parameter_scales(by.scale()).as_slice().into(), 3)
            }
            _ => (Vec::new(), 0),
        };
        numbers.iter_mut().zip(scales).for_each(|(parameter, scale)| *parameter *= scale);
        for direction in numbers[first_direction..].as_chunks_mut::<3>().0 {
            *direction = by.direction(&Vec3::from(*direction)).into();
        }
        numbers
    }
}

impl Attributes {
    /// Moves each coordinate system with its object, which now is `carrier`. One whose short form
    /// would mean something else there, as after a flip, gets the form of nine numbers.
    pub fn follow(&mut self, by: &Transform, carrier: Carrier) {
        for attribute in &mut self.0 {
            let AttributeValue::Csys { definition, frame } = &mut attribute.value else { continue };
            let [origin, first, second] =
                [0, 3, 6].map(|at| Vec3::from_column_slice(&frame[at..at + 3]));
            let axes = [by.point(&origin), by.direction(&first), by.direction(&second)];
            *frame = frame_of(axes);
            *definition = carrier.moved(definition, by);
            let agrees = |found: [Vec3; 3]| {
                found.iter().zip(axes).all(|(a, b)| (a - b).amax() <= 1e-8 * (1.0 + b.amax()))
            };
            if !carrier.axes(definition).is_ok_and(agrees) {
                *definition = frame[..9].to_vec();
            }
        }
    }
}
