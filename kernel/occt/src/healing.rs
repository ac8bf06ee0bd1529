//! Sewing, and changes of form that leave the shape as it is.

use crate::heritage::Heritage;
use crate::job::Job;
use crate::message::Reader;
use crate::verify::check_body;
use crate::{LoadOptions, Occt, OcctError, Operand, Result};
use egads_brep::{AttributedBody, Body, Edge, EdgeKind, Face};
use egads_geometry::Break;
use rustc_hash::FxHashSet;
use std::sync::Arc;

fn has_closed_entity(body: &Body) -> bool {
    let has_seam = |face: &Arc<Face>| {
        let mut seen = FxHashSet::default();
        face.uses().any(|used| !seen.insert(used.edge.key()))
    };
    body.edges().iter().any(|edge| edge.kind() == EdgeKind::OneNode)
        || body.faces().iter().any(has_seam)
}

fn has_kink(body: &Body) -> bool {
    let allows_kink = |breaks: Vec<Break>| breaks.iter().any(|at| at.continuity == 0);
    let on_edge = |edge: &Arc<Edge>| {
        edge.curve().is_some_and(|curve| allows_kink(curve.breaks(edge.range())))
    };
    let on_face = |face: &Arc<Face>| {
        (0..2).any(|axis| allows_kink(face.surface().breaks(axis, face.range().0[axis])))
    };
    body.edges().iter().any(on_edge) || body.faces().iter().any(on_face)
}

impl Occt<'_> {
    /// Joins Faces along Edges that are within `tolerance`, or else within the largest that they
    /// have. What closes becomes a solid.
    pub fn sew(
        &self,
        parts: &[Operand],
        tolerance: Option<f64>,
        is_manifold: bool,
    ) -> Result<Vec<AttributedBody>> {
        let tolerance =
            tolerance.unwrap_or_else(|| parts.iter().map(Operand::tolerance).fold(0.0, f64::max));
        match self.sew_with_losses(parts, tolerance, is_manifold)? {
            (bodies, 0) => Ok(bodies),
            (_, lost) => Err(OcctError::Argument(format!(
                "tolerance: {lost} Faces are narrower than {tolerance:.3e}, and would be lost"
            ))),
        }
    }

    /// Also returns how many Faces were left out since they are narrower than the tolerance.
    pub(crate) fn sew_with_losses(
        &self,
        parts: &[Operand],
        tolerance: f64,
        is_manifold: bool,
    ) -> Result<(Vec<AttributedBody>, usize)> {
        let mut job = Job::new("sew", parts)?;
        job.arguments.real(tolerance).flag(!is_manifold);
        let outcome = self.run(&job, tolerance)?;
        let lost = Reader(&outcome.extras).count()?;
        Ok((
            Heritage { follows_pieces: true, needs_agreement: true, ..self.heritage(&job) }
                .bodies(outcome),
            lost,
        ))
    }

    /// Merges and splits the entities of Bodies as the options ask. A Body stays as it is if the
    /// change would make it invalid. Returns the positions of those that are not valid.
    pub(crate) fn reshape(
        &self,
        bodies: &mut [AttributedBody],
        options: &LoadOptions,
    ) -> Result<Vec<usize>> {
        let may_change = |body: &Body| {
            options.merge
                || (!options.keep_closed && has_closed_entity(body))
                || (options.split_kinks && has_kink(body))
        };
        let positions: Vec<_> =
            (0..bodies.len()).filter(|&position| may_change(&bodies[position].body)).collect();
        if positions.is_empty() {
            return Ok(Vec::new());
        }
        let operands: Vec<_> =
            positions.iter().map(|&position| Operand::from(&bodies[position])).collect();
        let mut job = Job::new("reshape", &operands)?;
        job.arguments.flag(options.merge).flag(!options.keep_closed).flag(options.split_kinks);
        let outcome = self.run_unchecked(&job)?;
        let heritage = Heritage { follows_pieces: true, ..self.heritage(&job) };
        let fates: Vec<_> = outcome
            .bodies
            .iter()
            .map(|made| {
                (heritage.parents(&outcome, made).first().map(|source| source.number), made.flaw)
            })
            .collect();
        let mut invalid = Vec::new();
        for (new, (parent, flaw)) in heritage.bodies(outcome).into_iter().zip(&fates) {
            let is_only_heir = fates.iter().filter(|fate| fate.0 == *parent).count() == 1;
            match parent.map(|number| positions[number]) {
                Some(position) if flaw.is_some() => invalid.push(position),
                Some(position) if is_only_heir && check_body(&new.body).is_ok() => {
                    bodies[position] = new
                }
                _ => {}
            }
        }
        Ok(invalid)
    }
}
