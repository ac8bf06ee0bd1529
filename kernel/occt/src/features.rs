//! Fillets, chamfers, and hollowed or offset Bodies.

use crate::error::ensure;
use crate::job::Job;
use crate::outcome::{Link, Relation};
use crate::verify::{distance_within, one_body};
use crate::{Occt, OcctError, Operand, Result};
use egads_brep::{AttributedBody, Body, BodyKind, Class, Key};

/// An offset of a spline is a fit, so a wall may be this share thinner than was asked.
const WALL_SLACK: f64 = 0.02;

/// How offset Faces that move apart are joined.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Corners {
    /// By pipes and spheres.
    Rounded,
    /// By extending them until they meet.
    Extended,
}

/// Where a Face of a result comes from. Each index is from 0, in the source.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FaceOrigin {
    /// It rounds a Node.
    Node(usize),
    /// It rounds or bevels an Edge.
    Edge(usize),
    /// It is this Face, unchanged.
    Same(usize),
    /// It is this Face with other bounds.
    Trimmed(usize),
    /// It is an offset of this Face.
    Offset(usize),
}

/// A Body and, for each of its Faces, the origin if OpenCASCADE has kept it.
#[derive(Debug, Clone)]
pub struct Mapped {
    /// The result.
    pub body: AttributedBody,
    /// In the order of its Faces.
    pub origins: Vec<Option<FaceOrigin>>,
}

fn origin(source: &Body, job: &Job, links: &[Link]) -> Option<FaceOrigin> {
    let known = links
        .iter()
        .filter_map(|link| Some((link.relation, job.sources.get(link.source)?.entity.as_ref()?)));
    let usable =
        known.filter(|(_, old)| matches!(old.class(), Class::Node | Class::Edge | Class::Face));
    let (relation, old) =
        usable.min_by_key(|(relation, old)| (*relation, std::cmp::Reverse(old.class())))?;
    let origin = match (old.class(), relation) {
        (Class::Node, _) => FaceOrigin::Node,
        (Class::Edge, _) => FaceOrigin::Edge,
        (_, Relation::Same) => FaceOrigin::Same,
        (_, Relation::Modified) => FaceOrigin::Trimmed,
        (_, Relation::Generated) => FaceOrigin::Offset,
    };
    Some(origin(source.index(old.key())))
}

impl Occt<'_> {
    fn feature(
        &self,
        source: &AttributedBody,
        operation: &str,
        arguments: impl FnOnce(&mut Job),
    ) -> Result<Mapped> {
        let operand = Operand::from(source);
        let mut job = Job::new(operation, [&operand])?;
        arguments(&mut job);
        let outcome = self.run(&job, 0.0)?;
        let links = outcome.links.clone();
        let body = one_body(self.heritage(&job).bodies(outcome), source.body.kind())?;
        let origins = body
            .body
            .faces()
            .iter()
            .map(|face| origin(&source.body, &job, &links[&face.key()]))
            .collect();
        Ok(Mapped { body, origins })
    }

    fn blend(
        &self,
        source: &AttributedBody,
        operation: &str,
        arguments: impl FnOnce(&mut Job),
    ) -> Result<Mapped> {
        let result = self.feature(source, operation, arguments)?;
        let has_new =
            result.origins.iter().any(|origin| matches!(origin, Some(FaceOrigin::Edge(_))));
        ensure(has_new, || format!("it made no {operation}"))?;
        check_nothing_lost(&source.body, &result.origins).map(|()| result)
    }

    /// Rounds Edges of the source, and those that continue them smoothly.
    pub fn fillet(&self, source: &AttributedBody, edges: &[Key], radius: f64) -> Result<Mapped> {
        self.blend(source, "fillet", |job| {
            let edges = job.places(edges);
            job.arguments.real(radius).list(&edges);
        })
    }

    /// Bevels Edges, by the first distance on the Face that is paired with each.
    pub fn chamfer(
        &self,
        source: &AttributedBody,
        pairs: &[(Key, Key)],
        distances: [f64; 2],
    ) -> Result<Mapped> {
        let (edges, faces): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
        self.blend(source, "chamfer", |job| {
            let (edges, faces) = (job.places(&edges), job.places(&faces));
            job.arguments.real(distances[0]).real(distances[1]).list(&edges);
            faces.into_iter().for_each(|face| _ = job.arguments.count(face));
        })
    }

    /// Makes the Faces of a solid other than `openings` into walls, inwards if `distance` is
    /// positive. With no openings it offsets the Body instead, outwards if that is positive.
    pub fn hollow(
        &self,
        source: &AttributedBody,
        openings: &[Key],
        distance: f64,
        corners: Corners,
    ) -> Result<Mapped> {
        let outwards = if openings.is_empty() { distance } else { -distance };
        let tolerance = source.body.max_tolerance().max(1e-5 * distance.abs());
        let result = self.feature(source, "offset", |job| {
            let openings = job.places(openings);
            job.arguments
                .real(outwards)
                .real(tolerance)
                .flag(corners == Corners::Extended)
                .list(&openings);
        })?;
        check_walls(&source.body, openings, outwards, &result).map(|()| result)
    }
}

/// Where a blend runs into a hole, OpenCASCADE fills the hole. Only a Face that touches a blended
/// Edge may go.
fn check_nothing_lost(source: &Body, origins: &[Option<FaceOrigin>]) -> Result<()> {
    let mut is_explained = vec![false; source.faces().len()];
    for origin in origins.iter().flatten() {
        match *origin {
            FaceOrigin::Same(face) | FaceOrigin::Trimmed(face) => is_explained[face] = true,
            FaceOrigin::Edge(edge) => {
                let ends = source.entity(Class::Edge, edge).parts();
                ends.iter()
                    .flat_map(|node| source.related(node, Class::Face))
                    .for_each(|face| is_explained[face] = true);
            }
            _ => {}
        }
    }
    let lost = is_explained.iter().position(|is_explained| !is_explained);
    lost.map_or(Ok(()), |face| {
        Err(OcctError::Unsound(format!("Face {} is in the way, and would be lost", face + 1)))
    })
}

/// OpenCASCADE answers an offset that is too large with the source, or with Faces that have passed
/// through each other. Neither keeps its distance.
fn check_walls(source: &Body, openings: &[Key], outwards: f64, result: &Mapped) -> Result<()> {
    let kept: Vec<_> =
        source.faces().iter().filter(|face| !openings.contains(&face.key())).collect();
    let moved = result
        .body
        .body
        .faces()
        .iter()
        .zip(&result.origins)
        .filter(|(_, origin)| matches!(origin, Some(FaceOrigin::Offset(_))));
    let moved: Vec<_> = moved.map(|(face, _)| face).collect();
    ensure(!moved.is_empty(), || "no Face was offset; the distance may be too large".into())?;
    let least = (1.0 - WALL_SLACK) * outwards.abs() - 2.0 * source.max_tolerance();
    for point in
        moved.into_iter().flat_map(|face| face.inner_samples(4).map(|uv| face.surface().point(&uv)))
    {
        let thin = distance_within(kept.iter().copied(), &point, least);
        ensure(thin.is_none(), || {
            format!(
                "its offset is only {:.3e} at ({}, {}, {}); the distance may be too large",
                thin.unwrap_or(0.0),
                point.x,
                point.y,
                point.z
            )
        })?;
    }
    if source.kind() == BodyKind::Solid && (openings.is_empty() || outwards < 0.0) {
        let (before, after) =
            (source.mass_properties()?.volume, result.body.body.mass_properties()?.volume);
        ensure((after > before) == (outwards > 0.0), || {
            format!("the volume went from {before} to {after}")
        })?;
    }
    Ok(())
}
