//! User-defined primitives.

use super::sensitivity::method;
use crate::wire::given;
use egads_geometry::Scalar;
use egads_proto::v1::udp_value::Kind;
use egads_proto::v1::*;
use egads_udp::{Allowed, Description, Given, Parameter, Value};

fn parameter(Parameter { name, meaning, default, size, allowed }: Parameter) -> UdpParameter {
    let kind = match default {
        Value::Ints(values) => Kind::Integers(Integers { values }),
        Value::Reals(values) => Kind::Reals(Reals { values }),
        Value::Text(text) => Kind::Text(text),
    };
    let ((minimum, maximum), words) = match allowed {
        Allowed::Range(range) => (range.into_inner(), Vec::new()),
        Allowed::Words(words) => ((0.0, 0.0), words.iter().map(|&word| word.into()).collect()),
    };
    UdpParameter {
        name: name.into(),
        meaning: meaning.into(),
        default_value: Some(UdpValue { kind: Some(kind) }),
        size: size as u32,
        minimum,
        maximum,
        words,
    }
}

fn description(udp: Description) -> UdpDescription {
    let outputs = udp
        .outputs
        .into_iter()
        .map(|(name, meaning)| UdpOutputDescription { name: name.into(), meaning: meaning.into() });
    UdpDescription {
        name: udp.name.into(),
        summary: udp.summary.into(),
        parameters: udp.parameters.into_iter().map(parameter).collect(),
        outputs: outputs.collect(),
        inputs: udp.inputs as u32,
    }
}

fn argument(UdpArgument { name, value, velocities }: UdpArgument) -> Given {
    let value = value.and_then(|value| value.kind).map(|kind| match kind {
        Kind::Integers(list) => Value::Ints(list.values),
        Kind::Reals(list) => Value::Reals(list.values),
        Kind::Text(text) => Value::Text(text),
    });
    Given { name, value, velocities }
}

calls! {
    unary ListUdpsRequest => |_request, context| {
        ListUdpsResponse { udps: context.udps.0.iter().map(|udp| description(udp.description())).collect() }
    };
    unary DescribeUdpRequest => |request, context| {
        DescribeUdpResponse { udp: Some(description(context.udps.find(&request.name)?.description())) }
    };
    unary RunUdpRequest => |request, context| {
        let arguments = request.arguments.into_iter().map(argument).collect();
        let run = context.run_udp(&request.name, arguments, &given::ids(&request.inputs))?;
        let output = |(name, real): (&str, egads_geometry::Dual)| UdpOutput { name: name.into(), value: real.value(), velocity: real.rate() };
        RunUdpResponse { body: run.body.0, outputs: run.outputs.into_iter().map(output).collect(), method: method(run.method) }
    };
}
