//! Running user-defined primitives.

use crate::{Context, Method, ObjectId, Result, Velocity};
use egads_geometry::Dual;
use egads_udp::{Given, Input, Motion, Run};

/// What a primitive gave.
#[derive(Debug, Clone)]
pub struct UdpRun {
    /// The Body.
    pub body: ObjectId,
    /// Each output, with its rate.
    pub outputs: Vec<(&'static str, Dual)>,
    /// It has velocities if an argument or an input does.
    pub method: Option<Method>,
}

impl Context {
    /// A Body without any velocities is at rest, but one with only some is refused.
    fn input(&self, id: ObjectId) -> Result<Input> {
        let (body, known) = (self.body("inputs", id)?, self.known(&[id]));
        let has_any = known
            .entities
            .values()
            .chain(known.geometry.values())
            .any(|part| self.objects[part].velocity.is_some());
        let motion = match self.differences(id) {
            Some(differences) => Some(Motion::Differences(differences.clone())),
            None if has_any => {
                let shop = self.workshop("inputs", &[id])?;
                shop.check_motion(body.roots())?;
                Some(Motion::Exact(shop.into(), body.clone()))
            }
            None => None,
        };
        Ok(Input { body: self.gather_body(id, body), motion })
    }

    /// Builds the primitive of a name.
    pub fn run_udp(
        &mut self,
        name: &str,
        arguments: Vec<Given>,
        inputs: &[ObjectId],
    ) -> Result<UdpRun> {
        let udp = self.udps.find(name)?;
        egads_udp::check_input_count(&udp.description(), inputs.len())?;
        let inputs = inputs.iter().map(|&id| self.input(id)).collect::<Result<_>>()?;
        let Run { body, outputs, motion } = egads_udp::run(&*udp, arguments, inputs, self.occt())?;
        let outputs =
            udp.description().outputs.into_iter().map(|(name, _)| name).zip(outputs).collect();
        self.atomically(|context| {
            let body = context.enter_body(body);
            let method = match motion {
                Some(Motion::Exact(shop, twin)) => Some(
                    context.adopt("body", body, &shop, twin.roots()).map(|()| Method::Analytic)?,
                ),
                Some(Motion::Differences(known)) => {
                    context.store(body, Velocity::Differences(known));
                    Some(Method::FiniteDifferences)
                }
                None => None,
            };
            Ok(UdpRun { body, outputs, method })
        })
    }
}
