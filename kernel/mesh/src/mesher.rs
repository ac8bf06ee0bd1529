//! Meshing a Body: Edges first, then rounds in which all Faces work in parallel.
//!
//! Within a round the Faces share nothing that changes, and their requests are granted in a fixed
//! order, so the mesh does not depend on the number of threads.

use crate::edge::Wireframe;
use crate::face::{FaceMesher, Field};
use crate::limits::Meter;
use crate::{Control, FaceMesh, Limits, MeshError, Tessellation};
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
    /// Meshes a Body.
    pub fn of(body: Arc<Body>, limits: &Limits, control: &Control) -> Result<Self, MeshError> {
        limits.check()?;
        let meter = Meter { limits, control, triangles: 0.into() };
        let faces = if limits.edges_only { &[] } else { body.faces() };
        let fields = faces.par_iter().enumerate().map(|(index, face)| {
            Field::new(face, limits)
                .map_err(|problem| MeshError::BadFace { face: index + 1, problem })
        });
        let fields = first_error(fields.collect())?.into_iter().enumerate();
        let (indices, mut fields): (Vec<_>, Vec<_>) =
            fields.filter_map(|(index, field)| Some((index, field?))).unzip();
        control.faces.store(fields.len(), Relaxed);
        let (stretch, estimates) = plan(&fields);
        limits.check_count(estimates.iter().sum())?;
        fields.iter_mut().for_each(|field| field.sizing.stretch = stretch);

        let mut wireframe = Wireframe::new(&body, &fields, stretch, &meter)?;
        let mut meshers: Vec<_> = indices
            .iter()
            .zip(&fields)
            .map(|(&index, field)| FaceMesher::new(index, field))
            .collect();
        run_rounds(&mut meshers, &fields, &estimates, &mut wireframe, &meter)?;

        wireframe.drop_repeats();
        let finished = meshers
            .into_par_iter()
            .with_max_len(1)
            .map(|mesher| (mesher.index, mesher.finish(&wireframe)));
        let (mut meshes, mut shortfalls) =
            (vec![FaceMesh::default(); body.faces().len()], Vec::new());
        for (index, (mesh, worst)) in finished.collect::<Vec<_>>() {
            shortfalls.extend(limits.shortfalls(Class::Face, index, worst));
            meshes[index] = mesh;
        }
        shortfalls.extend(wireframe.shortfalls(limits));
        let lines = wireframe.lines;
        let mesh = Self::new(body.clone(), lines, meshes, shortfalls);
        limits.check_count(mesh.triangle_count() as f64)?;
        Ok(mesh)
    }
}

/// The error of the first Face that has one, whichever thread met it first.
fn first_error<T>(results: Vec<Result<T, MeshError>>) -> Result<Vec<T>, MeshError> {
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
        let changed = wireframe.grant(requests.concat());
        let is_affected =
            |field: &Field| field.face.uses().any(|used| changed[wireframe.index(&used.edge)]);
        due = fields.iter().map(is_affected).collect();
        if !due.contains(&true) {
            due = separate_shared_sides(meshers, wireframe);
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
/// triangles. Halves such sides, and returns for each Face whether it changed.
fn separate_shared_sides(meshers: &mut [FaceMesher], wireframe: &Wireframe) -> Vec<bool> {
    let found: Vec<_> = meshers.par_iter().map(|mesher| mesher.chords(wireframe)).collect();
    let mut seen: FxHashSet<_> = wireframe.segments().collect();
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
