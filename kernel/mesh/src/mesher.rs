//! Meshing a Body: planning the sizes, dividing the Edges, and reporting what falls short.

use crate::edge::{self, Wireframe};
use crate::face::{FaceMesher, Field, Flaws};
use crate::limits::Meter;
use crate::rounds::{Outcome, Rounds};
use crate::steering::Orders;
use crate::{
    Control, Domain, EdgeMesh, FaceMesh, Limits, MeshError, State, Steering, Tessellation,
};
use egads_brep::{Body, Class};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// How far triangles may be stretched along a direction in which the surface is flat. The first
/// keeps angles above 10 degrees. A later one is taken only for a Body so slender that this would
/// cost more than `AFFORDABLE` times the fewest possible triangles, and more than
/// `ALWAYS_AFFORDABLE`.
const STRETCHES: [f64; 6] = [4.0, 6.0, 10.0, 16.0, 32.0, 128.0];
const AFFORDABLE: f64 = 8.0;
const ALWAYS_AFFORDABLE: f64 = 1e6;

impl Tessellation {
    /// Meshes a Body, with no regard to attributes.
    pub fn of(body: Arc<Body>, limits: &Limits, control: &Control) -> Result<Self, MeshError> {
        Self::open(Domain::of(body)).finished(limits, &Steering::default(), control)
    }

    /// remakeTess: meshes some Edges and Faces again, and the Faces at those Edges.
    pub fn remade(
        &self,
        edges: &[usize],
        faces: &[usize],
        limits: &Limits,
        steering: &Steering,
        control: &Control,
    ) -> Result<Self, MeshError> {
        let mut mesh = self.draft();
        let edges: FxHashSet<_> = edges.iter().copied().collect();
        edges.iter().for_each(|&edge| mesh.put_edge(edge, EdgeMesh::default()));
        let mut due: Vec<_> = (self.domain.regions().iter().zip(&self.faces))
            .map(|(region, old)| {
                !old.triangles.is_empty() && region.sides().any(|side| edges.contains(&side.edge))
            })
            .collect();
        faces.iter().for_each(|&face| due[face] = true);
        mesh.fill(&due, limits, steering, control).map(|()| mesh)
    }

    /// finishTess: meshes the Edges and Faces that are not set.
    pub fn finished(
        &self,
        limits: &Limits,
        steering: &Steering,
        control: &Control,
    ) -> Result<Self, MeshError> {
        let mut mesh = self.draft();
        (mesh.state, mesh.limits) = (State::Closed, Limits { edges_only: false, ..*limits });
        let is_due = |face: &Arc<FaceMesh>| face.triangles.is_empty() && !limits.edges_only;
        let due: Vec<_> = self.faces.iter().map(is_due).collect();
        mesh.fill(&due, limits, steering, control).map(|()| mesh)
    }

    /// Meshes the Edges that are empty and the Faces that are `due`.
    fn fill(
        &mut self,
        due: &[bool],
        limits: &Limits,
        steering: &Steering,
        control: &Control,
    ) -> Result<(), MeshError> {
        limits.check()?;
        let domain = &*self.domain.clone();
        let meter = Meter { limits, control, triangles: 0.into() };
        let orders = Orders::new(domain, limits, steering)?;
        let fields =
            domain.regions().par_iter().enumerate().map(|(index, region)| match due[index] {
                true => Field::new(region, &orders.faces[index])
                    .map_err(|problem| MeshError::BadFace { face: index + 1, problem }),
                false => Ok(None),
            });
        let fields = first_error(fields.collect())?.into_iter().enumerate();
        let (indices, mut fields): (Vec<_>, Vec<_>) =
            fields.filter_map(|(index, field)| Some((index, field?))).unzip();
        control.faces.store(fields.len(), Relaxed);
        let own_sizes = edge::own_sizes(domain, &orders.edges);
        for field in &mut fields {
            field.fit_to_edges(&own_sizes);
        }
        let (stretch, mut estimates) = plan(&fields);
        for (field, estimate) in fields.iter_mut().zip(&mut estimates) {
            field.sizing.stretch = stretch;
            field.fit_to_cap(*estimate, limits.face_vertices);
            *estimate /= field.coarsening.powi(2);
        }
        limits.check_count(estimates.iter().sum())?;

        let given = self.edges.iter().zip(orders.lines).map(|(old, prescribed)| {
            if old.ts.is_empty() { prescribed } else { Some(EdgeMesh::clone(old)) }
        });
        let wireframe =
            Wireframe::new(domain, &orders.edges, given.collect(), &fields, stretch, &meter)?;
        let meshers = (indices.iter().zip(&fields).zip(&estimates))
            .map(|((&index, field), &estimate)| FaceMesher::new(index, field, estimate));
        let kept = (self.faces.iter().zip(due))
            .map(|(face, &due)| if due { Arc::default() } else { face.clone() });
        let Outcome { wireframe, faces, flaws, crossings } =
            Rounds::new(meshers.collect(), wireframe, kept.collect(), &meter).run()?;

        let mut shortfalls = Vec::new();
        self.warnings = orders.warnings;
        for (&index, Flaws { worst, inverted }) in indices.iter().zip(flaws) {
            shortfalls.extend(orders.faces[index].shortfalls(Class::Face, index, worst));
            if inverted > 0 {
                self.warnings.push(format!("Face {} has {inverted} inverted triangles", index + 1));
            }
            self.put_face(index, faces[index].clone());
        }
        self.report_crossings(crossings);
        // What was prescribed is not held against the limits.
        let measured = wireframe.lines.par_iter().enumerate().filter_map(|(index, line)| {
            let path = domain.borders()[index].course().filter(|_| !wireframe.is_given(index))?;
            Some(orders.edges[index].shortfalls(Class::Edge, index, edge::worst(path, line)))
        });
        shortfalls.extend(measured.flatten_iter().collect::<Vec<_>>());
        for (old, line) in self.edges.iter_mut().zip(wireframe.lines) {
            if old.ts.is_empty() {
                *old = line.into();
            }
        }
        self.shortfalls.extend(shortfalls);
        limits.check_count(self.triangle_count() as f64)
    }
}

/// The error of the first Face that has one, whichever thread met it first.
pub(crate) fn first_error<T>(results: Vec<Result<T, MeshError>>) -> Result<Vec<T>, MeshError> {
    results.into_iter().collect()
}

/// The stretch for the whole Body, and the expected number of triangles on each Face.
fn plan(fields: &[Field]) -> (f64, Vec<f64>) {
    let censuses: Vec<_> = fields.par_iter().map(Field::census).collect();
    let counts = |stretch: f64| {
        censuses
            .iter()
            .map(move |census| census.iter().map(|tally| tally.triangles(stretch)).sum::<f64>())
    };
    let budget = (AFFORDABLE * counts(f64::INFINITY).sum::<f64>()).max(ALWAYS_AFFORDABLE);
    let stretch = STRETCHES.into_iter().find(|&stretch| counts(stretch).sum::<f64>() <= budget);
    let stretch = stretch.unwrap_or(STRETCHES[STRETCHES.len() - 1]);
    (stretch, counts(stretch).collect())
}
