//! Meshing a Body: Edges first, then rounds in which all Faces work in parallel.
//!
//! Within a round the Faces share nothing that changes, and their requests are granted in a fixed
//! order, so the mesh does not depend on the number of threads.

use crate::edge::{self, Wireframe};
use crate::face::{FaceMesher, Field};
use crate::limits::Meter;
use crate::steering::Orders;
use crate::{
    Control, Domain, EdgeMesh, FaceMesh, Limits, MeshError, Owner, State, Steering, Tessellation,
};
use egads_brep::{Body, Class};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// Rounds in which Faces may ask for finer Edges.
const ASKING_ROUNDS: usize = 30;
const MAX_SEPARATIONS: usize = 6;
const MAX_ROUNDS: usize = ASKING_ROUNDS + MAX_SEPARATIONS + 4;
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
        let mut wireframe =
            Wireframe::new(domain, &orders.edges, given.collect(), &fields, stretch, &meter)?;
        let mut meshers: Vec<_> = indices
            .iter()
            .zip(fields.iter().zip(&estimates))
            .map(|(&index, (field, &estimate))| FaceMesher::new(index, field, estimate))
            .collect();
        let kept = self.faces.iter().zip(due).filter(|(_, due)| !**due);
        let taken: Vec<_> = kept.flat_map(|(face, _)| chords(face)).collect();
        run_rounds(&mut meshers, &fields, &estimates, &mut wireframe, &taken, &meter)?;

        wireframe.drop_repeats();
        let finished = meshers
            .into_par_iter()
            .with_max_len(1)
            .map(|mesher| (mesher.index, mesher.finish(&wireframe)));
        let mut shortfalls = Vec::new();
        for (index, (mesh, worst)) in finished.collect::<Vec<_>>() {
            shortfalls.extend(orders.faces[index].shortfalls(Class::Face, index, worst));
            self.put_face(index, mesh);
        }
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
        self.warnings = orders.warnings;
        limits.check_count(self.triangle_count() as f64)
    }
}

/// The sides of a Face that join two vertices of its boundary, each with the lesser owner first.
fn chords(face: &FaceMesh) -> impl Iterator<Item = [Owner; 2]> {
    let owner = |corner: u32| face.owners.get(corner as usize).copied();
    let sides = face.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    sides.filter_map(move |[a, b]| Some([owner(a)?, owner(b)?])).filter(|[a, b]| a < b)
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

fn run_rounds(
    meshers: &mut [FaceMesher],
    fields: &[Field],
    estimates: &[f64],
    wireframe: &mut Wireframe,
    taken: &[[Owner; 2]],
    meter: &Meter,
) -> Result<(), MeshError> {
    let mut due = vec![true; meshers.len()];
    let mut separations = 0;
    for round in 0..MAX_ROUNDS {
        let mut active: Vec<_> =
            meshers.iter_mut().enumerate().filter(|(index, _)| due[*index]).collect();
        // The largest first, so that no thread is left with one at the end.
        active.sort_by(|a, b| estimates[b.0].total_cmp(&estimates[a.0]));
        let outcomes = active.into_iter().par_bridge().map(|(index, mesher)| {
            let requests = mesher.advance(wireframe, round < ASKING_ROUNDS, meter);
            meter.control.faces_done.fetch_add(usize::from(round == 0), Relaxed);
            (index, requests)
        });
        let mut outcomes: Vec<_> = outcomes.collect();
        outcomes.sort_by_key(|outcome| outcome.0);
        let requests = first_error(outcomes.into_iter().map(|outcome| outcome.1).collect())?;
        let changed =
            wireframe.grant(if round < ASKING_ROUNDS { requests.concat() } else { Vec::new() });
        let is_affected = |field: &Field| field.region.sides().any(|side| changed[side.edge]);
        due = fields.iter().map(is_affected).collect();
        if !due.contains(&true) {
            due = separate_shared_sides(meshers, wireframe, taken);
            separations += 1;
        }
        if !due.contains(&true) {
            return Ok(());
        }
        if separations > MAX_SEPARATIONS {
            break;
        }
    }
    let face = 1 + meshers[due.iter().position(|&due| due).unwrap_or(0)].index;
    Err(MeshError::BadFace { face, problem: "it lies on top of itself or of another Face".into() })
}

/// A side inside a Face that joins the same two vertices as another side would be shared by four
/// triangles; `taken` are those of Faces that stay as they are. Halves such sides,
/// and returns for each Face whether it changed.
fn separate_shared_sides(
    meshers: &mut [FaceMesher],
    wireframe: &Wireframe,
    taken: &[[Owner; 2]],
) -> Vec<bool> {
    let found: Vec<_> = meshers.par_iter().map(|mesher| mesher.chords(wireframe)).collect();
    let mut seen: FxHashSet<_> = wireframe.segments().chain(taken.iter().copied()).collect();
    let changes = meshers.iter_mut().zip(found).map(|(mesher, (chords, mut doubled))| {
        doubled.extend(
            chords
                .into_iter()
                .filter(|(ends, _)| ends[0] == ends[1] || !seen.insert(*ends))
                .map(|chord| chord.1),
        );
        mesher.halve_sides(&doubled);
        !doubled.is_empty()
    });
    changes.collect()
}
