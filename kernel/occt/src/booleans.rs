//! Booleans.

use crate::error::ensure;
use crate::job::Job;
use crate::verify::{distance_within, one_body};
use crate::{Occt, OcctError, Operand, Result};
use egads_brep::{AttributedBody, Body, BodyKind};
use egads_geometry::Vec3;

/// How many Faces of each solid operand get a probe on either side.
const PROBED_FACES: usize = 12;
/// How far a probe is from its Face, as a share of the Face's size.
const PROBE_DEPTH: f64 = 1e-3;

/// What to keep of a source and a tool.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Boolean {
    /// The source outside the tool.
    Subtraction,
    /// What is in both.
    Intersection,
    /// What is in either.
    Fusion,
    /// All of the source, in the pieces that the tool divides it into.
    Splitter,
}

impl Boolean {
    fn keeps(self, in_source: bool, in_tool: bool) -> bool {
        match self {
            Self::Subtraction => in_source && !in_tool,
            Self::Intersection => in_source && in_tool,
            Self::Fusion => in_source || in_tool,
            Self::Splitter => in_source,
        }
    }
}

impl Occt<'_> {
    /// The Bodies that an operation leaves. Entities within `fuzz` of each other count as touching.
    pub fn boolean(
        &self,
        sources: &[Operand],
        tools: &[Operand],
        operation: Boolean,
        fuzz: f64,
    ) -> Result<Vec<AttributedBody>> {
        let job = boolean_job(sources, tools, operation, fuzz, false)?;
        let outcome = self.run(&job, fuzz)?;
        let results = outcome
            .bodies
            .iter()
            .map(|made| &made.body)
            .filter(|body| body.kind() == BodyKind::Solid);
        let [sources, tools] =
            [sources, tools].map(|list| list.iter().filter_map(Operand::solid).collect());
        Solids { sources, tools, results: results.collect(), operation, fuzz }.check()?;
        if outcome.bodies.is_empty() {
            return Err(OcctError::Empty(format!("the {operation:?} leaves nothing")));
        }
        Ok(self.heritage(&job).bodies(outcome))
    }

    /// One sheet of all that is in two.
    pub fn fuse_sheets(&self, source: Operand, tool: Operand) -> Result<AttributedBody> {
        let (sources, tools) = ([source], [tool]);
        let job = boolean_job(&sources, &tools, Boolean::Fusion, 0.0, true)?;
        let sheet = one_body(self.heritage(&job).bodies(self.run(&job, 0.0)?), BodyKind::Sheet)?;
        let area_of = |operand: &Operand| {
            operand.roots.iter().map(|root| Ok(root.mass_properties()?.extent)).sum::<Result<f64>>()
        };
        let (first, second, area) =
            (area_of(&sources[0])?, area_of(&tools[0])?, sheet.body.mass_properties()?.extent);
        let range = (1.0 - 1e-4) * first.max(second)..=(1.0 + 1e-4) * (first + second);
        ensure(range.contains(&area), || {
            format!("sheets of areas {first} and {second} gave one of {area}")
        })?;
        Ok(sheet)
    }
}

pub(crate) fn boolean_job<'a>(
    sources: &'a [Operand],
    tools: &'a [Operand],
    operation: Boolean,
    fuzz: f64,
    as_shells: bool,
) -> Result<Job<'a>> {
    let mut job = Job::new("boolean", sources.iter().chain(tools))?;
    let dimensions: Vec<_> = sources.iter().chain(tools).map(Operand::dimension).collect();
    let (of_sources, of_tools) = dimensions.split_at(sources.len());
    let (source_numbers, tool_numbers, all) =
        (0..sources.len(), sources.len()..dimensions.len(), 0..dimensions.len());
    // OpenCASCADE's own operations refuse some mixed dimensions, and Bodies of one side that overlap.
    let method = match operation {
        Boolean::Subtraction if of_sources.iter().max() <= of_tools.iter().min() => "cut",
        Boolean::Fusion if dimensions.iter().min() == dimensions.iter().max() => "fuse",
        Boolean::Intersection => "common",
        Boolean::Splitter => "split",
        _ => "cells",
    };
    job.arguments.bytes(method).real(fuzz).flag(as_shells);
    if method != "cells" {
        job.put_tops(source_numbers).put_tops(tool_numbers);
        return Ok(job);
    }
    let is_fusion = operation == Boolean::Fusion;
    let kept = if is_fusion { all.clone() } else { source_numbers };
    let picks: Vec<_> = kept
        .flat_map(|number| job.tops([number]).into_iter().map(move |top| (number, top)))
        .collect();
    job.put_tops(all.clone()).arguments.count(picks.len());
    for (number, top) in picks {
        let covers = |other: &usize| {
            if is_fusion {
                dimensions[*other] > dimensions[number]
            } else {
                tool_numbers.contains(other)
            }
        };
        job.arguments.list(&[top]);
        job.put_tops(all.clone().filter(covers))
            .arguments
            .flag(is_fusion && dimensions[number] == 3);
    }
    Ok(job)
}

/// The solids among the operands and the results. Other Bodies add no volume and take none away.
struct Solids<'a> {
    sources: Vec<&'a Body>,
    tools: Vec<&'a Body>,
    results: Vec<&'a Body>,
    operation: Boolean,
    fuzz: f64,
}

impl Solids<'_> {
    fn all(&self) -> impl Iterator<Item = &Body> {
        self.sources.iter().chain(&self.tools).chain(&self.results).copied()
    }

    fn check(&self) -> Result<()> {
        let tolerance = self.all().map(Body::max_tolerance).fold(self.fuzz, f64::max);
        self.check_volume(tolerance)?;
        self.check_points(tolerance)
    }

    fn check_volume(&self, tolerance: f64) -> Result<()> {
        let mut slack = 0.0;
        // Bodies of one side may overlap, so they fill between their largest volume and their sum.
        let mut filled = |bodies: &[&Body]| {
            bodies.iter().try_fold((0.0, 0.0), |(largest, sum): (f64, f64), body| -> Result<_> {
                let mass = body.mass_properties()?;
                slack += 1e-6 * mass.volume.abs() + 2.0 * tolerance * mass.extent;
                Ok((largest.max(mass.volume), sum + mass.volume))
            })
        };
        let (source, tool, (_, volume)) =
            (filled(&self.sources)?, filled(&self.tools)?, filled(&self.results)?);
        let (least, most) = match self.operation {
            Boolean::Subtraction => (source.0 - tool.1, source.1),
            Boolean::Intersection => (0.0, source.1.min(tool.1)),
            Boolean::Fusion => (source.0.max(tool.0), source.1 + tool.1),
            Boolean::Splitter => source,
        };
        ensure((least - slack..=most + slack).contains(&volume), || {
            format!("its volume is {volume}, but must be from {} to {most}", least.max(0.0))
        })
    }

    /// Holds the result against the definition, at points just inside and outside the operands.
    fn check_points(&self, tolerance: f64) -> Result<()> {
        let points: Vec<_> = self
            .sources
            .iter()
            .chain(&self.tools)
            .flat_map(|body| probes(body, tolerance))
            .collect();
        for point in &points {
            // A point has no side near a gap in an operand, and then tells nothing.
            let side = |bodies: &[&Body]| {
                bodies
                    .iter()
                    .try_fold(false, |found, body| Some(found || body.contains(&[*point]).ok()?[0]))
            };
            let (Some(in_source), Some(in_tool), Some(in_result)) =
                (side(&self.sources), side(&self.tools), side(&self.results))
            else {
                continue;
            };
            let is_right = in_result == self.operation.keeps(in_source, in_tool)
                || distance_within(self.all().flat_map(Body::faces), point, 4.0 * tolerance)
                    .is_some();
            ensure(is_right, || {
                format!(
                    "it wrongly {} the point ({}, {}, {})",
                    if in_result { "holds" } else { "lacks" },
                    point.x,
                    point.y,
                    point.z
                )
            })?;
        }
        Ok(())
    }
}

fn probes(body: &Body, tolerance: f64) -> impl Iterator<Item = Vec3> {
    let faces = body.faces().iter().step_by(body.faces().len().div_ceil(PROBED_FACES));
    let pairs = faces.filter_map(move |face| {
        let uv = face.inner_samples(3).next()?;
        let step = face.normal(&uv)? * (PROBE_DEPTH * face.hull().diagonal()).max(10.0 * tolerance);
        Some([-1.0, 1.0].map(|way| face.surface().point(&uv) + step * way))
    });
    pairs.flatten()
}

#[cfg(test)]
mod tests {
    use super::*;
    use egads_build::Primitive;

    fn brick(x: f64, length: f64) -> Body {
        Primitive::Box { corner: Vec3::new(x, 0.0, 0.0), size: Vec3::new(length, 1.0, 1.0) }
            .build(false)
            .unwrap()
    }

    fn verdict(operation: Boolean, results: &[Body]) -> Result<()> {
        let (source, tool) = (brick(0.0, 3.0), brick(2.0, 3.0));
        Solids {
            sources: vec![&source],
            tools: vec![&tool],
            results: results.iter().collect(),
            operation,
            fuzz: 0.0,
        }
        .check()
    }

    #[test]
    fn right_results_pass() {
        assert_eq!(verdict(Boolean::Subtraction, &[brick(0.0, 2.0)]), Ok(()));
        assert_eq!(verdict(Boolean::Intersection, &[brick(2.0, 1.0)]), Ok(()));
        assert_eq!(verdict(Boolean::Fusion, &[brick(0.0, 5.0)]), Ok(()));
        assert_eq!(verdict(Boolean::Splitter, &[brick(0.0, 2.0), brick(2.0, 1.0)]), Ok(()));
    }

    #[test]
    fn the_usual_wrong_results_are_caught() {
        let cause =
            |operation, results: &[Body]| verdict(operation, results).unwrap_err().to_string();
        assert!(cause(Boolean::Subtraction, &[brick(0.0, 3.0)]).contains("wrongly holds"));
        assert!(cause(Boolean::Intersection, &[]).contains("wrongly lacks"));
        assert!(cause(Boolean::Fusion, &[brick(0.0, 3.0)]).contains("wrongly lacks"));
        assert!(cause(Boolean::Splitter, &[brick(0.0, 2.0)]).contains("its volume is"));
    }
}
