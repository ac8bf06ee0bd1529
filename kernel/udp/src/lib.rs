//! User-defined primitives: Bodies from named parameters, and from other Bodies.
//!
//! A primitive implements [`Udp`] and is compiled into the server. If it can be built in dual numbers
//! its velocities are exact; if not, [`run`] finds them by building it twice more.

mod arguments;
mod description;
mod far_field;
mod naca;
mod run;
mod tire;
mod wing;

pub use arguments::{Arguments, Given, Value};
pub use description::{Allowed, Description, Parameter};
pub use run::{Input, Motion, Run, check_input_count, exact_field, run};

use egads_brep::{AttributedBody, TopologyError};
use egads_build::Workshop;
use egads_geometry::{Dual, GeometryError};
use egads_occt::{Occt, OcctError};
use std::sync::Arc;

/// Why a primitive gave no Body.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum UdpError {
    /// A primitive or an argument of an unknown name.
    #[error("{0}")]
    Unknown(String),
    /// An argument of the wrong type, size or value.
    #[error("{0}")]
    Argument(String),
    /// Our own kernel refused.
    #[error(transparent)]
    Topology(#[from] TopologyError),
    /// The worker failed.
    #[error(transparent)]
    Occt(#[from] OcctError),
}

impl From<GeometryError> for UdpError {
    fn from(error: GeometryError) -> Self {
        Self::Topology(error.into())
    }
}

/// The result of a primitive.
pub type Result<T> = std::result::Result<T, UdpError>;

/// A Body, and the values of the outputs in the order of the description.
#[derive(Debug, Clone)]
pub struct Product<S = f64> {
    /// The Body.
    pub body: AttributedBody,
    /// The outputs.
    pub outputs: Vec<S>,
}

/// A primitive. Arguments reach it complete, and checked against its description.
pub trait Udp: std::fmt::Debug + Send + Sync {
    /// Its name, parameters and outputs.
    fn description(&self) -> Description;

    /// Builds it.
    fn build(
        &self,
        arguments: &Arguments,
        inputs: &[AttributedBody],
        occt: Occt,
    ) -> Result<Product>;

    /// Builds the same Body with exact velocities, if it can. The workshop knows those of the inputs.
    fn build_moving(
        &self,
        _: &mut Workshop<Dual>,
        _: &Arguments<Dual>,
        _inputs: &[AttributedBody],
    ) -> Option<Result<Product<Dual>>> {
        None
    }
}

/// The primitives that a Context offers.
#[derive(Debug, Clone)]
pub struct Registry(pub Vec<Arc<dyn Udp>>);

impl Default for Registry {
    fn default() -> Self {
        Self(vec![
            Arc::new(far_field::FarField),
            Arc::new(naca::Naca),
            Arc::new(tire::Tire),
            Arc::new(wing::Wing),
        ])
    }
}

impl Registry {
    /// The primitive with a name, in any case.
    pub fn find(&self, name: &str) -> Result<Arc<dyn Udp>> {
        self.0
            .iter()
            .find(|udp| udp.description().name.eq_ignore_ascii_case(name))
            .cloned()
            .ok_or_else(|| {
                let names: Vec<_> = self.0.iter().map(|udp| udp.description().name).collect();
                UdpError::Unknown(format!(
                    "name: {name:.100?} is no primitive; there are {}",
                    names.join(", ")
                ))
            })
    }
}

/// Refuses arguments that are each in range, but do not go together.
pub fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(UdpError::Argument(otherwise.into())) }
}

/// The one Body that a boolean has left.
pub(crate) fn only(mut bodies: Vec<AttributedBody>) -> Result<AttributedBody> {
    require(bodies.len() == 1, &format!("the result falls into {} Bodies", bodies.len()))?;
    Ok(bodies.swap_remove(0))
}
