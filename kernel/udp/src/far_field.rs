//! The flow domain around a Body.

use crate::{Arguments, Description, Parameter, Product, Result, Udp, UdpError, only, require};
use egads_brep::{AttributeValue, AttributedBody, Attributes, BodyKind, Class};
use egads_build::Primitive;
use egads_occt::{Boolean, Occt, Operand};

#[derive(Debug)]
pub(crate) struct FarField;

const AXES: [&str; 3] = ["x", "y", "z"];

fn tag(attributes: &mut Attributes, name: &str, value: &str) -> Result<()> {
    attributes
        .set(name, AttributeValue::Text(value.into()))
        .map_err(|why| UdpError::Argument(format!("attribute: {why}")))
}

impl Udp for FarField {
    fn description(&self) -> Description {
        Description {
            name: "farfield",
            summary: "A box less a solid, with each Face tagged wall, symmetry or farfield",
            parameters: vec![
                Parameter::point("lower", [-50.0; 3], "The least x, y and z of the box"),
                Parameter::point("upper", [50.0; 3], "The greatest"),
                Parameter::text(
                    "symmetry",
                    "none",
                    &["none", "x", "y", "z"],
                    "The coordinate that is 0 on a plane of symmetry. Only its positive side is kept",
                ),
                Parameter::text(
                    "attribute",
                    "boundary",
                    &[],
                    "The name of the tags. A Face of the solid that has one already keeps it",
                ),
            ],
            outputs: vec![("volume", "Of the domain")],
            inputs: 1,
        }
    }

    fn build(
        &self,
        arguments: &Arguments,
        inputs: &[AttributedBody],
        occt: Occt,
    ) -> Result<Product> {
        let (mut lower, upper, name) =
            (arguments.point("lower"), arguments.point("upper"), arguments.text("attribute"));
        let mirror =
            AXES.iter().position(|axis| axis.eq_ignore_ascii_case(arguments.text("symmetry")));
        let (mut solid, bounds) = (inputs[0].clone(), inputs[0].body.bounding_box());
        require(solid.body.kind() == BodyKind::Solid, "inputs: the Body is no solid")?;
        for (axis, letter) in AXES.into_iter().enumerate() {
            require(
                bounds.max[axis] < upper[axis],
                &format!("upper: the Body reaches to {letter} = {}", bounds.max[axis]),
            )?;
            if mirror == Some(axis) {
                require(
                    bounds.max[axis] > 0.0,
                    &format!("symmetry: the Body has nothing at {letter} > 0"),
                )?;
                lower[axis] = 0.0;
            } else {
                require(
                    lower[axis] < bounds.min[axis],
                    &format!("lower: the Body reaches to {letter} = {}", bounds.min[axis]),
                )?;
            }
        }
        let mut domain = AttributedBody::bare(
            Primitive::Box { corner: lower, size: upper - lower }.build(false)?.into(),
        );
        // A box has its Faces by axis, the lower one first.
        for (index, attributes) in domain.parts[Class::Face as usize].iter_mut().enumerate() {
            tag(
                attributes,
                name,
                if mirror.is_some_and(|axis| index == 2 * axis) { "symmetry" } else { "farfield" },
            )?;
        }
        for attributes in solid.parts[Class::Face as usize]
            .iter_mut()
            .filter(|attributes| attributes.get(name).is_none())
        {
            tag(attributes, name, "wall")?;
        }
        domain.own.0.extend(
            solid.own.0.iter().filter(|attribute| attribute.name == ".lengthUnits").cloned(),
        );
        let body = only(occt.boolean(
            &[Operand::from(&domain)],
            &[Operand::from(&solid)],
            Boolean::Subtraction,
            0.0,
        )?)?;
        Ok(Product { outputs: vec![body.body.mass_properties()?.volume], body })
    }
}
