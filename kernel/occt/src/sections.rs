//! Curves where Bodies meet, and Edges scribed on Faces.

use crate::booleans::boolean_job;
use crate::error::ensure;
use crate::job::Job;
use crate::verify::{distance_within, one_body, points_along};
use crate::{Boolean, Occt, OcctError, Operand, Result};
use egads_brep::{AttributedBody, Attributes, BodyKind, Class, Edge, Entity, Face};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// A wire along which a source meets a tool.
#[derive(Debug, Clone)]
pub struct Section {
    /// The wire. Each Edge has the attributes of its Face.
    pub wire: AttributedBody,
    /// For each Edge, the index from 0 of the source's Face that it lies on.
    pub faces: Vec<usize>,
}

/// How far an Edge strays from a Face, unless that is more than their tolerances can explain.
fn gap_between(edge: &Edge, face: &Arc<Face>, samples: usize) -> Option<f64> {
    let tolerance = Entity::Face(face.clone()).max_tolerance().max(edge.tolerance());
    let limit = 10.0 * tolerance + 1e-6 * face.hull().diagonal();
    points_along(edge, samples)
        .try_fold(0.0, |gap: f64, point| Some(gap.max(distance_within([face], &point, limit)?)))
}

impl Occt<'_> {
    /// The wires where the Faces of a Body meet those of a tool. There may be none.
    pub fn intersection(&self, source: &AttributedBody, tool: &Operand) -> Result<Vec<Section>> {
        let operand = Operand::from(source);
        let mut job = Job::new("section", [&operand, tool])?;
        job.put_tops([0]).put_tops([1]);
        let outcome = self.run(&job, 0.0)?;
        let face_of = |edge: &Arc<Edge>| {
            let gaps = source
                .body
                .faces()
                .iter()
                .enumerate()
                .filter_map(|(index, face)| Some((index, gap_between(edge, face, 3)?)));
            let nearest = gaps.min_by(|a, b| a.1.total_cmp(&b.1));
            nearest
                .map(|(index, _)| index)
                .ok_or_else(|| OcctError::Unsound("an Edge lies on no Face of the source".into()))
        };
        let sections = outcome.bodies.into_iter().map(|made| {
            let faces = made.body.edges().iter().map(face_of).collect::<Result<Vec<_>>>()?;
            let mut wire = AttributedBody::bare(made.body.into());
            let of_face = |&index: &usize| -> Attributes {
                source.parts[Class::Face as usize][index].clone()
            };
            wire.parts[Class::Edge as usize] = faces.iter().map(of_face).collect();
            Ok(Section { wire, faces })
        });
        sections.collect()
    }

    /// The Body with its Faces divided along Edges or Loops, each of which lies within its Face.
    pub fn imprint(
        &self,
        source: &AttributedBody,
        pairs: &[(Arc<Face>, Operand)],
    ) -> Result<AttributedBody> {
        let (mut tools, mut seen, mut fuzz) = (Vec::new(), FxHashSet::default(), 0.0_f64);
        for (number, (face, scribe)) in (1..).zip(pairs) {
            for entity in Entity::walk(&scribe.roots) {
                let Entity::Edge(edge) = &entity else { continue };
                let astray = || {
                    OcctError::Argument(format!(
                        "pairs: the Edge or Loop of pair {number} does not lie within its Face"
                    ))
                };
                fuzz = fuzz.max(2.0 * gap_between(edge, face, 16).ok_or_else(astray)?);
                if edge.curve().is_some() && seen.insert(edge.key()) {
                    tools.push(Operand::loose(entity.clone(), scribe.labels.clone()));
                }
            }
        }
        let (kind, sources) = (source.body.kind(), [Operand::from(source)]);
        let job = boolean_job(&sources, &tools, Boolean::Splitter, fuzz, kind != BodyKind::Solid)?;
        let result = one_body(self.heritage(&job).bodies(self.run(&job, fuzz)?), kind)?;
        let [before, after] =
            [source, &result].map(|item| item.body.mass_properties().map(|mass| mass.extent));
        let (before, after) = (before?, after?);
        let slack = 1e-5 * before + 10.0 * result.body.max_tolerance() * before.sqrt();
        ensure((after - before).abs() <= slack, || {
            format!("the area changed from {before} to {after}")
        })?;
        Ok(result)
    }
}
