//! C's arguments as the parts of messages, where several calls share them.

use crate::ego::Ego;
use crate::pointers::{Const, Ptr, natural};
use crate::status::Result;
use egads_context::Code;
use egads_proto::v1::{self, ObjectClass};
use std::ffi::c_int;
use std::ops::RangeInclusive;

/// A list of egos, as C gives it.
pub fn ids(argument: &str, count: c_int, egos: Const<Ego>) -> Result<Vec<u64>> {
    egos.list(argument, count, 1)?.into_iter().map(|ego| ego.id(argument)).collect()
}

/// The first of a list, which tells the Context of a call that names none; NULL for an empty one.
pub fn first(count: c_int, egos: Const<Ego>) -> Ego {
    let all = egos.list("", count, 1).unwrap_or_default();
    all.into_iter().find(|&ego| ego != Ego::NULL).unwrap_or(Ego::NULL)
}

pub fn within(argument: &str, value: c_int, range: RangeInclusive<c_int>) -> Result<c_int> {
    let problem = || format!("{argument}: {value} is not {} to {}", range.start(), range.end());
    Ok(range.contains(&value).then_some(value).ok_or_else(|| Code::Range.because(problem()))?)
}

pub fn sense(argument: &str, sign: c_int) -> Result<i32> {
    let senses = [v1::Sense::Reverse, v1::Sense::Unspecified, v1::Sense::Forward];
    Ok(senses[(1 + within(argument, sign, -1..=1)?) as usize].into())
}

pub fn sign(sense: v1::Sense) -> c_int {
    c_int::from(sense == v1::Sense::Forward) - c_int::from(sense == v1::Sense::Reverse)
}

/// The first three numbers.
pub fn vector(numbers: &[f64]) -> Option<v1::Vector3> {
    numbers.first_chunk().map(|&first: &[f64; 3]| first.into())
}

pub fn point(vector: Option<v1::Vector3>) -> [f64; 3] {
    vector.unwrap_or_default().into()
}

/// The first two numbers.
pub fn interval(numbers: &[f64]) -> Option<v1::Interval> {
    numbers.first_chunk().map(|&[min, max]| v1::Interval { min, max })
}

pub fn limits(ranges: impl IntoIterator<Item = Option<v1::Interval>>) -> Vec<f64> {
    ranges.into_iter().flatten().flat_map(|range| [range.min, range.max]).collect()
}

/// The limits on u and v, if the object is a surface.
pub fn part_of(object: Ego, limits: Const<f64>) -> Option<v1::Rectangle> {
    let limits = object.is(ObjectClass::Surface).then(|| limits.optional::<4>()).flatten()?;
    Some(v1::Rectangle { u: interval(&limits), v: interval(&limits[2..]) })
}

/// How many parameters an object has.
#[inline]
pub fn parameter_count(object: Ego) -> usize {
    use ObjectClass::{Curve, Edge, Eedge, Eface, Face, Pcurve, Surface};
    let is = |other: ObjectClass| object.class_and_type().0 == other as c_int;
    if is(Face) || is(Surface) || is(Eface) {
        2
    } else {
        usize::from(is(Edge) || is(Curve) || is(Pcurve) || is(Eedge))
    }
}

pub fn write_ranges(parameters: &[v1::ParameterRange], range: Ptr<f64>, periodic: Ptr<c_int>) {
    range.fill(&limits(parameters.iter().map(|found| found.range)));
    periodic
        .set((0..).zip(parameters).map(|(bit, found)| c_int::from(found.periodic) << bit).sum());
}

/// The 14 numbers of getMassProperties.
pub fn mass_numbers(found: Option<v1::MassProperties>) -> Vec<f64> {
    let v1::MassProperties { volume, area_or_length, centroid, inertia } =
        found.unwrap_or_default();
    [&[volume, area_or_length], &point(centroid)[..], &inertia].concat()
}

/// One point with its derivatives, as evaluate gives it.
pub fn evaluation(found: Option<v1::EvaluateResponse>) -> Vec<f64> {
    let v1::EvaluateResponse { points, dt, dtt, du, dv, duu, duv, dvv, .. } =
        found.unwrap_or_default();
    [points, dt, dtt, du, dv, duu, duv, dvv].concat()
}

pub fn solid(stype: c_int, data: Const<f64>) -> Result<v1::MakeSolidBodyRequest> {
    use v1::make_solid_body_request::Shape;
    let count = [6, 4, 7, 7, 8].get((stype.unsigned_abs() as usize).wrapping_sub(1));
    let count =
        count.ok_or_else(|| Code::Range.because(format!("stype: {stype} is no primitive")))?;
    let data = data.slice("data", *count)?;
    let (first, second) = (vector(data), vector(&data[3..]));
    let shape = match stype.abs() {
        1 => Shape::Box(v1::SolidBox { corner: first, size: second }),
        2 => Shape::Sphere(v1::SolidSphere { center: first, radius: data[3] }),
        3 => Shape::Cone(v1::SolidCone { apex: first, base: second, radius: data[6] }),
        4 => Shape::Cylinder(v1::SolidCylinder { start: first, end: second, radius: data[6] }),
        _ => Shape::Torus(v1::SolidTorus {
            center: first,
            axis: second,
            major_radius: data[6],
            minor_radius: data[7],
        }),
    };
    Ok(v1::MakeSolidBodyRequest { shape: Some(shape), keep_closed: stype < 0 })
}

pub fn fit(
    mode: c_int,
    tolerance: f64,
    sizes: Const<c_int>,
    points: Const<f64>,
) -> Result<v1::ApproximateRequest> {
    use v1::approximate_request::Fit;
    let [columns, rows] = sizes.array("sizes")?;
    let points = points.list("xyzs", columns, 3 * natural("sizes", rows)?.max(1))?;
    let fit = match within("mDeg", mode, -3..=8)? {
        ..3 => Fit::Cubic(v1::CubicFit { ends: 1 + mode.max(-1 - mode), closed: mode < 0 }),
        _ => Fit::Smooth(v1::SmoothFit { max_degree: mode as u32, tolerance }),
    };
    Ok(v1::ApproximateRequest {
        points,
        columns: if rows == 0 { 0 } else { columns as u32 },
        fit: Some(fit),
    })
}

pub fn extrusion(profile: Ego, distance: f64, direction: Const<f64>) -> Result<v1::ExtrudeRequest> {
    let direction = vector(direction.slice("dir", 3)?);
    Ok(v1::ExtrudeRequest { profile: profile.id("src")?, distance, direction })
}

pub fn rotation(profile: Ego, degrees: f64, axis: Const<f64>) -> Result<v1::RotateRequest> {
    let line = axis.slice("axis", 6)?;
    Ok(v1::RotateRequest {
        profile: profile.id("src")?,
        degrees,
        origin: vector(line),
        axis: vector(&line[3..]),
    })
}

/// The end of a blend at a section. `values` tells its kind, and `numbers` is that or its rates.
fn treatment(section: Ego, values: Const<f64>, numbers: Const<f64>) -> Option<v1::EndTreatment> {
    use v1::end_treatment::Kind;
    let [magnitude] = values.optional()?;
    let kind = if section.is(ObjectClass::Node) {
        let all = numbers.optional::<8>()?;
        Kind::Nose(v1::RoundNose {
            first_radius: all[0],
            first_direction: vector(&all[1..]),
            second_radius: all[4],
            second_direction: vector(&all[5..]),
        })
    } else if magnitude == 0.0 {
        Kind::Tip(v1::TipCap { growth: numbers.optional::<2>()?[1] })
    } else {
        let all = numbers.optional::<4>()?;
        Kind::Tangent(v1::EndTangent { magnitude: all[0], direction: vector(&all[1..]) })
    };
    Some(v1::EndTreatment { kind: Some(kind) })
}

/// With rates as `numbers`, the treatments are those of the rates.
pub fn blend(
    count: c_int,
    sections: Const<Ego>,
    values: [Ptr<f64>; 2],
    numbers: [Ptr<f64>; 2],
) -> Result<v1::BlendRequest> {
    let egos = sections.list("sections", count, 1)?;
    let end =
        |section: Option<&Ego>, k: usize| treatment(*section?, values[k].read(), numbers[k].read());
    let sections = ids("sections", count, sections)?;
    Ok(v1::BlendRequest { sections, first: end(egos.first(), 0), last: end(egos.last(), 1) })
}

/// The arguments of makeTopology.
pub struct Parts {
    pub geometry: Ego,
    pub oclass: c_int,
    pub mtype: c_int,
    pub limits: Const<f64>,
    pub count: c_int,
    pub children: Const<Ego>,
    pub senses: Const<c_int>,
}

impl Parts {
    fn wire(&self, closed: bool) -> Result<v1::Loop> {
        const PLANE: (c_int, c_int) = (ObjectClass::Surface as c_int, 1);
        let surface = match self.geometry.class_and_type() {
            PLANE => 0,
            _ => self.geometry.optional_id("geom")?,
        };
        let children =
            self.children.list("children", self.count, if surface == 0 { 1 } else { 2 })?;
        let signs = self.senses.list("senses", self.count, 1)?;
        let uses = signs.iter().enumerate().map(|(k, &sign)| {
            let pcurve = children.get(signs.len() + k).map_or(Ok(0), |ego| ego.id("children"))?;
            Ok(v1::EdgeUse {
                edge: children[k].id("children")?,
                sense: sense("senses", sign)?,
                pcurve,
            })
        });
        Ok(v1::Loop { closed, surface, uses: uses.collect::<Result<_>>()? })
    }

    fn face(&self, loops: Vec<u64>) -> Result<v1::Face> {
        let signs = (!self.senses.is_null())
            .then(|| self.senses.list("senses", self.count, 1))
            .transpose()?;
        let loops = loops.into_iter().enumerate().map(|(k, id)| v1::LoopUse {
            r#loop: id,
            inner: signs.as_ref().map_or(k > 0, |signs| signs[k] < 0),
            reversed: false,
        });
        let (sense, surface) = (sense("mtype", self.mtype)?, self.geometry.optional_id("geom")?);
        Ok(v1::Face { sense, surface, range: None, loops: loops.collect() })
    }

    /// The member type of a Model counts its tessellations and EBodies too.
    fn model(&self) -> Result<v1::Model> {
        let mut model = v1::Model::default();
        for child in self.children.list("children", self.count.max(self.mtype), 1)? {
            let is_extra = child.is(ObjectClass::Tessellation) || child.is(ObjectClass::Ebody);
            if is_extra { &mut model.extras } else { &mut model.bodies }
                .push(child.id("children")?);
        }
        Ok(model)
    }

    pub fn request(&self) -> Result<v1::MakeTopologyRequest> {
        use v1::make_topology_request::Kind;
        const CLOSED: c_int = 4;
        let (children, closed) =
            (|| ids("children", self.count, self.children), self.mtype == CLOSED);
        let kind = match ObjectClass::try_from(self.oclass) {
            Ok(ObjectClass::Node) => {
                Kind::Node(v1::Node { point: vector(self.limits.slice("limits", 3)?) })
            }
            Ok(ObjectClass::Edge) => Kind::Edge(v1::Edge {
                kind: self.mtype,
                curve: self.geometry.optional_id("geom")?,
                range: interval(self.limits.slice("limits", 2)?),
                nodes: children()?,
            }),
            Ok(ObjectClass::Loop) => Kind::Loop(self.wire(closed)?),
            Ok(ObjectClass::Face) => Kind::Face(self.face(children()?)?),
            Ok(ObjectClass::Shell) => Kind::Shell(v1::Shell { closed, faces: children()? }),
            Ok(ObjectClass::Body) => {
                Kind::Body(v1::Body { kind: self.mtype, children: children()?, voids: Vec::new() })
            }
            Ok(ObjectClass::Model) => Kind::Model(self.model()?),
            _ => {
                let problem = format!("oclass: {} is no class of topology", self.oclass);
                return Err(Code::NotTopology.because(problem).into());
            }
        };
        Ok(v1::MakeTopologyRequest { kind: Some(kind) })
    }
}
