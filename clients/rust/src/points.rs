//! Point queries of any length, sent in as many calls as the limit on one requires.

use crate::{Result, Session, v1};
use egads_proto::MAX_POINTS;

impl Session {
    /// Evaluates at each t (`P` = 1) or (u, v) (`P` = 2).
    pub async fn evaluate<const P: usize>(
        &self,
        object: u64,
        parameters: &[[f64; P]],
    ) -> Result<v1::EvaluateResponse> {
        let mut all = v1::EvaluateResponse::default();
        for batch in parameters.chunks(MAX_POINTS) {
            let part = self
                .call(v1::EvaluateRequest {
                    object,
                    parameters: batch.concat(),
                    points_only: false,
                })
                .await?;
            all.dimension = part.dimension;
            let wholes = [
                &mut all.points,
                &mut all.dt,
                &mut all.dtt,
                &mut all.du,
                &mut all.dv,
                &mut all.duu,
                &mut all.duv,
                &mut all.dvv,
            ];
            let parts =
                [part.points, part.dt, part.dtt, part.du, part.dv, part.duu, part.duv, part.dvv];
            wholes.into_iter().zip(parts).for_each(|(whole, part)| whole.extend(part));
        }
        Ok(all)
    }

    /// Finds the closest point to each target; `D` is 2 on a pcurve and else 3.
    pub async fn inv_evaluate<const D: usize>(
        &self,
        object: u64,
        points: &[[f64; D]],
    ) -> Result<v1::InvEvaluateResponse> {
        let mut all = v1::InvEvaluateResponse::default();
        for batch in points.chunks(MAX_POINTS) {
            let part = self.call(v1::InvEvaluateRequest { object, points: batch.concat() }).await?;
            all.parameters.extend(part.parameters);
            all.points.extend(part.points);
            all.distances.extend(part.distances);
        }
        Ok(all)
    }

    /// Tells which (u, v) lie on a Face.
    pub async fn in_face(&self, face: u64, parameters: &[[f64; 2]]) -> Result<Vec<bool>> {
        let mut all = Vec::new();
        for batch in parameters.chunks(MAX_POINTS) {
            all.extend(
                self.call(v1::InFaceRequest { face, parameters: batch.concat() }).await?.inside,
            );
        }
        Ok(all)
    }

    /// Tells which points lie on an Edge or Face, or in or on a closed Shell or solid.
    pub async fn in_topology(&self, object: u64, points: &[[f64; 3]]) -> Result<Vec<bool>> {
        let mut all = Vec::new();
        for batch in points.chunks(MAX_POINTS) {
            all.extend(
                self.call(v1::InTopologyRequest { object, points: batch.concat() }).await?.inside,
            );
        }
        Ok(all)
    }
}
