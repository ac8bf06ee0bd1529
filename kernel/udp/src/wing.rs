//! A tapered, swept and twisted wing.

use crate::naca::{outline, section, section_parameters};
use crate::{Arguments, Description, Parameter, Product, Result, Udp};
use egads_brep::{AttributedBody, Lineage};
use egads_build::{Section, SectionKind, Treatment, Workshop};
use egads_geometry::{Dual, Scalar, V2, V3};
use egads_occt::Occt;

#[derive(Debug)]
pub(crate) struct Wing;

fn build<S: Scalar>(shop: &mut Workshop<S>, arguments: &Arguments<S>) -> Result<Product<S>> {
    let [span, root_chord, taper, growth] =
        ["span", "rootchord", "taper", "tipcap"].map(|name| arguments.real(name));
    let [sweep, dihedral, twist] =
        ["sweep", "dihedral", "twist"].map(|name| arguments.real(name) * 1_f64.to_radians());
    let outline = outline(arguments)?;
    let mut station = |side: f64| -> Result<Section> {
        let out = span * 0.5 * side.abs();
        let (nose, chord) = (
            V3::new(out * sweep.tan(), out * side, out * dihedral.tan()),
            root_chord * ((taper - 1.0) * side.abs() + 1.0),
        );
        let (sin, cos) = (twist * side.abs()).sin_cos();
        let place = |at: &V2<S>| {
            nose + V3::new(at.x * cos + at.y * sin, S::zero(), at.y * cos - at.x * sin) * chord
        };
        Ok(SectionKind::Face(section(shop, &outline.iter().map(place).collect::<Vec<_>>())?).into())
    };
    let (right, root, left) = (station(1.0)?, station(0.0)?, station(-1.0)?);
    let body = if growth.value() == 0.0 && growth.rate() == 0.0 {
        shop.ruled(&[right, root, left], &mut Lineage::default())
    } else {
        shop.blend(
            &[right, root.clone(), root.clone(), root, left],
            [Some(Treatment::Tip(growth)); 2],
            &mut Lineage::default(),
        )
    };
    let area = span * root_chord * (taper + 1.0) * 0.5;
    let mean_chord = root_chord * (taper * taper + taper + 1.0) / ((taper + 1.0) * 1.5);
    Ok(Product {
        body: AttributedBody::bare(body?.into()),
        outputs: vec![area, span * span / area, mean_chord],
    })
}

impl Udp for Wing {
    fn description(&self) -> Description {
        let planform = [
            Parameter::real("span", 10.0, Parameter::LENGTH, "From tip to tip, without their caps"),
            Parameter::real("rootchord", 2.0, Parameter::LENGTH, "The chord at y = 0"),
            Parameter::real(
                "taper",
                0.5,
                0.001..=100.0,
                "The chord at a tip over that at the root",
            ),
            Parameter::real("sweep", 20.0, -80.0..=80.0, "Of the leading edge, in degrees aft"),
            Parameter::real("dihedral", 0.0, -80.0..=80.0, "Of the leading edge, in degrees up"),
            Parameter::real(
                "twist",
                0.0,
                -45.0..=45.0,
                "Of a tip about its leading edge, in degrees nose up",
            ),
            Parameter::real(
                "tipcap",
                0.0,
                0.0..=100.0,
                "How far a round tip stands out, in half thicknesses; 0 is flat",
            ),
        ];
        Description {
            name: "wing",
            summary: "A ruled wing of NACA four-digit sections, with x aft, y along the span, and the root's nose at the origin",
            parameters: planform.into_iter().chain(section_parameters()).collect(),
            outputs: vec![
                ("area", "Of the planform"),
                ("aspect", "The aspect ratio"),
                ("mac", "The mean aerodynamic chord"),
            ],
            inputs: 0,
        }
    }

    fn build(&self, arguments: &Arguments, _: &[AttributedBody], _: Occt) -> Result<Product> {
        build(&mut Workshop::default(), arguments)
    }

    fn build_moving(
        &self,
        shop: &mut Workshop<Dual>,
        arguments: &Arguments<Dual>,
        _: &[AttributedBody],
    ) -> Option<Result<Product<Dual>>> {
        Some(build(shop, arguments))
    }
}
