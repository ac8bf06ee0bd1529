//! The angle between the Faces at an Edge.

use crate::{Body, Class, Edge, Entity, TopologyError};
use std::sync::Arc;

impl Body {
    /// The degrees through the outside from one Face of an Edge round to the other: 270 on a box,
    /// and 180 where they are tangent or there is only one. `None` where a Face has no normal.
    pub fn winding_angle(&self, edge: &Arc<Edge>, t: f64) -> Result<Option<f64>, TopologyError> {
        let faces = self
            .related(&Entity::Edge(edge.clone()), Class::Face)
            .into_iter()
            .map(|i| &self.faces()[i]);
        let t = edge.range().inset().clamp(t);
        let sides = faces.flat_map(|face| {
            let uses = face.outline().coedges().filter(|coedge| coedge.edge.key() == edge.key());
            uses.map(move |coedge| {
                (face.normal(&face.range().inset().clamp(&coedge.uv(t))), coedge.sense)
            })
        });
        match (&sides.collect::<Vec<_>>()[..], edge.curve()) {
            (&[(Some(first), sense), (Some(second), _)], Some(curve)) => {
                let tangent = curve.derivatives::<2>(t)[1].try_normalize(0.0);
                let sine = tangent
                    .map(|tangent| first.cross(&second).dot(&tangent) * f64::from(sense.sign()));
                Ok(sine.map(|sine| 180.0 + sine.atan2(first.dot(&second)).to_degrees()))
            }
            ([_, _], _) | (_, None) => Ok(None),
            ([_], _) => Ok(Some(180.0)),
            (sides, _) => Err(TopologyError::invalid(format!(
                "the Edge bounds {} Faces, not one or two",
                sides.len()
            ))),
        }
    }
}
