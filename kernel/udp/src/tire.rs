//! The Tire of MIT's talk "Writing a UDP or UDF".

use crate::{Arguments, Description, Parameter, Product, Result, Udp, only, require};
use egads_brep::AttributedBody;
use egads_build::Primitive;
use egads_geometry::Vec3;
use egads_occt::{Boolean, Occt, Operand};
use std::f64::consts::{PI, TAU};

#[derive(Debug)]
pub(crate) struct Tire;

fn disc(x: f64, y: f64, radius: f64, width: f64) -> Result<Operand> {
    let [start, end] = [-0.5, 0.5].map(|side| Vec3::new(x, y, side * width));
    Ok(Operand::from(&AttributedBody::bare(
        Primitive::Cylinder { start, end, radius }.build(false)?.into(),
    )))
}

impl Udp for Tire {
    fn description(&self) -> Description {
        Description {
            name: "tire",
            summary: "A ring about z with round shoulders, on a wheel with holes for bolts",
            parameters: vec![
                Parameter::real("width", 5.0, Parameter::LENGTH, "Along z"),
                Parameter::real("minrad", 8.0, Parameter::LENGTH, "The inner radius"),
                Parameter::real("maxrad", 12.0, Parameter::LENGTH, "The outer radius"),
                Parameter::real(
                    "filletrad",
                    2.0,
                    Parameter::OPTIONAL_LENGTH,
                    "The radius of the shoulders; 0 is square",
                ),
                Parameter::real(
                    "platethick",
                    0.5,
                    Parameter::OPTIONAL_LENGTH,
                    "The thickness of the wheel; 0 leaves it out",
                ),
                Parameter::integer("bolts", 5, 0.0..=1000.0, "The number of holes"),
                Parameter::real(
                    "patternrad",
                    4.0,
                    Parameter::OPTIONAL_LENGTH,
                    "The radius of the circle of holes",
                ),
                Parameter::real("boltrad", 1.0, Parameter::LENGTH, "The radius of a hole"),
            ],
            outputs: vec![("volume", "Of the Body")],
            inputs: 0,
        }
    }

    fn build(&self, arguments: &Arguments, _: &[AttributedBody], occt: Occt) -> Result<Product> {
        let [width, inner, outer, fillet, plate, pattern, hole] =
            ["width", "minrad", "maxrad", "filletrad", "platethick", "patternrad", "boltrad"]
                .map(|name| arguments.real(name));
        let bolts = if plate > 0.0 { arguments.integer("bolts") } else { 0 };
        require(inner < outer, "minrad: it must be below maxrad")?;
        require(
            fillet < width / 2.0 && fillet < outer - inner,
            "filletrad: it must be below half the width, and below maxrad less minrad",
        )?;
        require(plate < width, "platethick: it must be below the width")?;
        require(
            bolts == 0 || pattern + hole < inner,
            "patternrad: with boltrad, it must be below minrad",
        )?;
        require(
            bolts < 2 || hole < pattern * (PI / f64::from(bolts)).sin(),
            "boltrad: the holes run into each other",
        )?;
        let combine = |source: Operand, tools: &[Operand], operation| {
            only(occt.boolean(&[source], tools, operation, 0.0)?)
        };
        let mut tire = combine(
            disc(0.0, 0.0, outer, width)?,
            &[disc(0.0, 0.0, inner, 2.0 * width)?],
            Boolean::Subtraction,
        )?;
        if fillet > 0.0 {
            let rims = tire.body.edges().iter().filter(|edge| {
                let [from, to] = edge.nodes().each_ref().map(|node| node.point());
                from.xy().norm() > (inner + outer) / 2.0 && (from.z - to.z).abs() < width / 2.0
            });
            tire =
                occt.fillet(&tire, &rims.map(|edge| edge.key()).collect::<Vec<_>>(), fillet)?.body;
        }
        if plate > 0.0 {
            // The wheel ends short of the shoulders, or it could stand out of them.
            tire = combine(
                Operand::from(&tire),
                &[disc(0.0, 0.0, (inner + outer - fillet) / 2.0, plate)?],
                Boolean::Fusion,
            )?;
        }
        if bolts > 0 {
            let places =
                (0..bolts).map(|bolt| (TAU * f64::from(bolt) / f64::from(bolts)).sin_cos());
            let holes = places
                .map(|(sin, cos)| disc(pattern * cos, pattern * sin, hole, 2.0 * plate))
                .collect::<Result<Vec<_>>>()?;
            tire = combine(Operand::from(&tire), &holes, Boolean::Subtraction)?;
        }
        Ok(Product { outputs: vec![tire.body.mass_properties()?.volume], body: tire })
    }
}
