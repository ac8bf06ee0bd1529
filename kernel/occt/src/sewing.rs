//! Sewing Faces and sheets into Shells and solids.

use crate::fault::{Fault, Shown};
use crate::heritage::Heritage;
use crate::job::Job;
use crate::message::Reader;
use crate::outcome::{Made, Outcome};
use crate::verify::{largest_gap, usual_gap};
use crate::{Occt, OcctError, Operand, Result};
use egads_brep::{AttributedBody, Entity};
use rustc_hash::FxHashSet;

/// Each round leaves out the parts at fault and sews the others again. The last leaves out every
/// part of a Body that is still not sound.
const MAX_ROUNDS: usize = 4;

/// What became of the loose Faces and sheets of a file.
#[derive(Debug, Default)]
pub(crate) struct Sewn {
    pub bodies: Vec<AttributedBody>,
    /// The positions of the parts that could not be sewn.
    pub unsewn: Vec<usize>,
    /// Why they could not.
    pub faults: Vec<Fault>,
    /// The Faces that were left out since they are narrower than the tolerance.
    pub too_narrow: Vec<Fault>,
    /// The first place where a join needed far more than the tolerance.
    pub wide_gap: Option<Fault>,
}

fn sewing_job<'a>(
    parts: impl IntoIterator<Item = &'a Operand>,
    tolerance: f64,
    is_manifold: bool,
) -> Result<Job<'a>> {
    let mut job = Job::new("sew", parts)?;
    let widest_gap = largest_gap(&job, tolerance);
    job.arguments.real(tolerance).flag(!is_manifold).real(widest_gap);
    Ok(job)
}

/// The Faces of a job that nothing in its outcome comes from, with the numbers of their operands.
fn vanished(job: &Job, outcome: &Outcome, problem: &str) -> Vec<(usize, Fault)> {
    let kept: FxHashSet<_> = outcome.links.values().flatten().map(|link| link.source).collect();
    let lost = job.sources.iter().enumerate().filter(|(place, _)| !kept.contains(place));
    lost.filter_map(|(_, source)| match &source.entity {
        Some(Entity::Face(face)) => Some((source.number, Fault::in_face(face, problem))),
        _ => None,
    })
    .collect()
}

fn too_narrow(job: &Job, outcome: &Outcome) -> Result<Vec<Fault>> {
    if Reader(&outcome.extras).count()? == 0 {
        return Ok(Vec::new());
    }
    let lost = vanished(job, outcome, "a Face is narrower than the tolerance");
    Ok(lost.into_iter().map(|(_, fault)| fault).collect())
}

/// The faults of a sewn Body, each with the number of an operand that is to be left out for it.
/// Without `is_selective`, or if no Face is at fault, all the Body's operands are.
fn culprits(
    heritage: &Heritage,
    outcome: &Outcome,
    made: &Made,
    widest_gap: f64,
    is_selective: bool,
) -> Vec<(usize, Fault)> {
    let faults = made.all_faults(widest_gap);
    let Some(first) = faults.first() else { return Vec::new() };
    let mut found = Vec::new();
    for fault in faults.iter().filter(|_| is_selective) {
        let links = fault.face.map_or(&[][..], |face| outcome.links_of(face));
        for link in links {
            if let face @ Some(_) = heritage.job.face_at(link.source) {
                let number = heritage.job.sources[link.source].number;
                found.push((number, Fault { face, ..fault.clone() }));
            }
        }
    }
    if found.is_empty() {
        let parents = heritage.parents(outcome, made);
        found.extend(parents.iter().map(|parent| (parent.number, first.clone())));
    }
    found
}

impl Occt<'_> {
    fn sewing_heritage<'a>(&self, job: &'a Job<'a>) -> Heritage<'a> {
        Heritage { follows_pieces: true, needs_agreement: true, ..self.heritage(job) }
    }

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
        let job = sewing_job(parts, tolerance, is_manifold)?;
        let outcome = self.run(&job, tolerance)?;
        match &too_narrow(&job, &outcome)?[..] {
            [] => Ok(self.sewing_heritage(&job).bodies(outcome)),
            lost @ [first, ..] => Err(OcctError::Argument(format!(
                "tolerance: {} Faces are narrower than {tolerance:.3e}, and would be lost; the first is near {}",
                lost.len(),
                Shown(first.place)
            ))),
        }
    }

    /// Sews all parts that can be sewn into sound Bodies, and tells which the others are.
    pub(crate) fn sew_what_can_be(&self, parts: &[Operand], tolerance: f64) -> Result<Sewn> {
        let mut sewn = Sewn::default();
        let mut remaining: Vec<usize> = (0..parts.len()).collect();
        for round in 1.. {
            if remaining.is_empty() {
                break;
            }
            let job = sewing_job(remaining.iter().map(|&part| &parts[part]), tolerance, true)?;
            let outcome = self.run_unchecked(&job)?;
            let heritage = self.sewing_heritage(&job);
            let widest_gap = largest_gap(&job, tolerance);
            let of_body =
                |made| culprits(&heritage, &outcome, made, widest_gap, round < MAX_ROUNDS);
            let mut found: Vec<_> = outcome.bodies.iter().flat_map(of_body).collect();
            if let Some(why) = outcome.unreadable.first() {
                found.extend(vanished(&job, &outcome, why));
            }
            if found.is_empty() {
                sewn.too_narrow = too_narrow(&job, &outcome)?;
                let usual = usual_gap(&job, tolerance);
                sewn.wide_gap =
                    outcome.bodies.iter().find_map(|made| Fault::find_gap(&made.body, usual));
                sewn.bodies = heritage.bodies(outcome);
                break;
            }
            if round > MAX_ROUNDS {
                return Err(OcctError::Unsound(found[0].1.at_its_place()));
            }
            let left_out: FxHashSet<_> = found.iter().map(|found| remaining[found.0]).collect();
            sewn.unsewn.extend(remaining.extract_if(.., |part| left_out.contains(part)));
            sewn.faults.extend(found.into_iter().map(|(_, fault)| fault));
        }
        sewn.unsewn.sort_unstable();
        Ok(sewn)
    }
}
