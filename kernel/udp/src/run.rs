//! Running a primitive, with velocities if anything moves.

use crate::{Arguments, Description, Given, Product, Result, Udp, UdpError, require};
use egads_brep::{AttributedBody, Body};
use egads_build::Workshop;
use egads_geometry::{Dual, Scalar};
use egads_mesh::{Differences, ExactField, Field};
use egads_occt::Occt;
use std::sync::Arc;

/// The step of finite differences, as a share of what moves. Truncation goes with its square, and the
/// noise of the worker's fitted curves with its inverse.
const STEP_SHARE: f64 = 2e-5;

/// How a Body moves.
#[derive(Debug)]
pub enum Motion {
    /// The workshop knows the velocities of this Body, which equals the one that was built.
    Exact(Box<Workshop<Dual>>, Arc<Body>),
    /// By mapped finite differences.
    Differences(Arc<Differences>),
}

/// A Body that a primitive takes.
#[derive(Debug)]
pub struct Input {
    /// The Body.
    pub body: AttributedBody,
    /// Without one it is at rest.
    pub motion: Option<Motion>,
}

/// What a primitive gave.
#[derive(Debug)]
pub struct Run {
    /// The Body.
    pub body: AttributedBody,
    /// The outputs, with their rates.
    pub outputs: Vec<Dual>,
    /// It has one if an argument has velocities or an input moves.
    pub motion: Option<Motion>,
}

/// What a workshop knows of a Body, by index.
pub fn exact_field(shop: &Workshop<Dual>, body: &Body) -> ExactField {
    ExactField {
        nodes: body.nodes().iter().map(|node| shop.point(node).map(Dual::rate)).collect(),
        curves: body
            .edges()
            .iter()
            .map(|edge| edge.curve().map(|curve| shop.curve(curve)))
            .collect(),
        ranges: body.edges().iter().map(|edge| shop.range(edge)).collect(),
        surfaces: body.faces().iter().map(|face| shop.surface(face.surface())).collect(),
    }
}

impl Input {
    /// How long it takes to move by its own size.
    fn time_scale(&self) -> f64 {
        let Some(Motion::Exact(shop, body)) = &self.motion else { return f64::INFINITY };
        let field = exact_field(shop, body);
        let edges = (0..body.edges().len())
            .flat_map(|edge| [0.0, 0.3, 0.7].map(|share| field.edge(body, edge, share)));
        let faces = body
            .faces()
            .iter()
            .enumerate()
            .map(|(index, face)| field.face(body, index, &face.range().at(0.4, 0.6)));
        body.bounding_box().diagonal()
            / edges.chain(faces).map(|velocity| velocity.norm()).fold(0.0, f64::max)
    }

    fn displaced(&self, step: f64) -> Result<AttributedBody> {
        Ok(match &self.motion {
            None => self.body.clone(),
            Some(Motion::Exact(shop, _)) => shop.displaced(&self.body, step)?,
            Some(Motion::Differences(known)) => known.neighbor(usize::from(step > 0.0)).clone(),
        })
    }
}

/// An input that has only differences of its own can be had at no other step than theirs.
fn step_for(arguments: &Arguments<Dual>, inputs: &[Input]) -> Result<f64> {
    let fixed = inputs.iter().filter_map(|input| {
        if let Some(Motion::Differences(known)) = &input.motion { Some(known.step()) } else { None }
    });
    let fixed: Vec<_> = fixed.collect();
    require(
        fixed.iter().all(|&step| step == fixed[0]),
        "inputs: their finite differences have unequal steps",
    )?;
    let of_reals = arguments
        .all_reals()
        .map(|real| if real.value() == 0.0 { 1.0 } else { real.value().abs() } / real.rate().abs());
    let scale = of_reals.chain(inputs.iter().map(Input::time_scale)).fold(f64::INFINITY, f64::min);
    Ok(fixed.first().copied().unwrap_or(STEP_SHARE * if scale.is_finite() { scale } else { 1.0 }))
}

/// Refuses a wrong number of input Bodies.
pub fn check_input_count(description: &Description, count: usize) -> Result<()> {
    require(
        count == description.inputs,
        &format!("inputs: {} takes {}, not {count}", description.name, description.inputs),
    )
}

/// Checks the arguments and builds the Body.
pub fn run(udp: &dyn Udp, given: Vec<Given>, inputs: Vec<Input>, occt: Occt) -> Result<Run> {
    let description = udp.description();
    check_input_count(&description, inputs.len())?;
    let moves = given.iter().any(|argument| !argument.velocities.is_empty())
        || inputs.iter().any(|input| input.motion.is_some());
    let (arguments, bodies) = (
        Arguments::new(&description, given)?,
        inputs.iter().map(|input| input.body.clone()).collect::<Vec<_>>(),
    );
    let Product { body, outputs } = udp.build(&arguments.at(0.0)?, &bodies, occt)?;
    if !moves {
        return Ok(Run {
            body,
            outputs: outputs.into_iter().map(Dual::of).collect(),
            motion: None,
        });
    }
    if !inputs.iter().any(|input| matches!(input.motion, Some(Motion::Differences(_)))) {
        let mut shop = Workshop::default();
        for input in &inputs {
            if let Some(Motion::Exact(known, _)) = &input.motion {
                shop.learn(known);
            }
        }
        if let Some(twin) = udp.build_moving(&mut shop, &arguments, &bodies).transpose()? {
            return Ok(Run {
                body,
                outputs: twin.outputs,
                motion: Some(Motion::Exact(shop.into(), twin.body.body)),
            });
        }
    }
    let step = step_for(&arguments, &inputs)?;
    let at = |step: f64| {
        let built = inputs
            .iter()
            .map(|input| input.displaced(step))
            .collect::<Result<Vec<_>>>()
            .and_then(|bodies| udp.build(&arguments.at(step)?, &bodies, occt));
        built.map_err(|error| match error {
            UdpError::Argument(why) => {
                UdpError::Argument(format!("a step of {step:.1e} along the velocities: {why}"))
            }
            other => other,
        })
    };
    let (behind, ahead) = (at(-step)?, at(step)?);
    let rates = behind
        .outputs
        .iter()
        .zip(&ahead.outputs)
        .map(|(behind, ahead)| (ahead - behind) / (2.0 * step));
    let outputs =
        outputs.into_iter().zip(rates).map(|(value, rate)| Dual::moving(value, rate)).collect();
    let differences = Differences::new(&body.body, [behind.body, ahead.body], step)?;
    Ok(Run { body, outputs, motion: Some(Motion::Differences(differences.into())) })
}
