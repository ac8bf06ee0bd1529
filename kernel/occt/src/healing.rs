//! Changes of form that leave the shape as it is.

use crate::fault::Fault;
use crate::heritage::Heritage;
use crate::job::Job;
use crate::outcome::Made;
use crate::{LoadOptions, Occt, Operand, Result};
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
    /// Merges and splits the entities of Bodies as the options ask. A Body stays as it is if the
    /// change would make it invalid. Returns the positions of those that are not valid, and why.
    pub(crate) fn reshape(
        &self,
        bodies: &mut [AttributedBody],
        options: &LoadOptions,
    ) -> Result<Vec<(usize, Vec<Fault>)>> {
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
        let fate = |made: &Made| {
            let parent = heritage.parents(&outcome, made).first().map(|source| source.number);
            let in_parent = |fault: &Fault| {
                let links = fault.face.map_or(&[][..], |face| outcome.links_of(face));
                let face = links.iter().find_map(|link| job.face_at(link.source));
                Fault { face, ..fault.clone() }
            };
            (parent, made.flaw.map(|_| made.faults.iter().map(in_parent).collect::<Vec<_>>()))
        };
        let fates: Vec<_> = outcome.bodies.iter().map(fate).collect();
        let mut invalid = Vec::new();
        for (new, (parent, faults)) in heritage.bodies(outcome).into_iter().zip(&fates) {
            let Some(position) = parent.map(|number| positions[number]) else { continue };
            let is_only_heir = fates.iter().filter(|fate| fate.0 == *parent).count() == 1;
            if let Some(faults) = faults {
                invalid.push((position, faults.clone()));
            } else if is_only_heir && Fault::find(&new.body).is_none() {
                bodies[position] = new;
            }
        }
        Ok(invalid)
    }
}
