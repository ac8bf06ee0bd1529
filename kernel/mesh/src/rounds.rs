//! The rounds in which all Faces are meshed in parallel, until they agree with their Edges and
//! with each other.
//!
//! Within a round the Faces share nothing that changes, and their requests are granted in a fixed
//! order, so the mesh does not depend on the number of threads.

use crate::crossing::CrossingSearch;
use crate::edge::Wireframe;
use crate::face::{FaceMesher, Flaws};
use crate::limits::Meter;
use crate::mesher::first_error;
use crate::separation::Separation;
use crate::{Crossing, FaceMesh, MeshError, Owner};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// Rounds in a row in which Faces may ask for finer Edges.
const ASKING_ROUNDS: usize = 30;
/// How often folds are stepped over. The refinement that follows may make new ones.
const MAX_UNFOLDINGS: usize = 4;
/// How often sides that two Faces would share are halved, before a Face is given up.
const MAX_SEPARATIONS: usize = 6;
/// How often crossing triangles are refined. Each time lowers their sag up to four times.
const CROSSING_PASSES: usize = 12;
/// Crossings are removed with at most so many more triangles, or this many times those that the
/// limits ask for if that is more. Thinner walls are reported as crossings.
const CROSSING_ALLOWANCE: usize = 1_000_000;
const CROSSING_GROWTH: usize = 3;

pub(crate) struct Rounds<'a> {
    meshers: Vec<FaceMesher<'a>>,
    wireframe: Wireframe<'a>,
    /// The mesh of every Face of the Body: the one that it keeps, or its mesher's last output.
    faces: Vec<Arc<FaceMesh>>,
    /// The sides between two boundary vertices in the Faces that are kept.
    kept_chords: Vec<[Owner; 2]>,
    /// For each mesher, whether it has work in the next round.
    due: Vec<bool>,
    /// For each mesher, whether it has worked since its last output.
    has_changed: Vec<bool>,
    /// For each mesher, those of its last output.
    flaws: Vec<Flaws>,
    meter: &'a Meter<'a>,
}

pub(crate) struct Outcome<'a> {
    pub wireframe: Wireframe<'a>,
    /// For every Face of the Body.
    pub faces: Vec<Arc<FaceMesh>>,
    /// For each mesher.
    pub flaws: Vec<Flaws>,
    pub crossings: Vec<Crossing>,
}

impl Outcome<'_> {
    /// How many pairs of Faces cross, and how many pairs of triangles.
    fn crossing_counts(&self) -> [usize; 2] {
        [self.crossings.len(), self.crossings.iter().map(|crossing| crossing.pairs).sum()]
    }
}

impl<'a> Rounds<'a> {
    /// `kept` has a mesh for every Face of the Body, which is empty for those that have a mesher.
    pub fn new(
        meshers: Vec<FaceMesher<'a>>,
        wireframe: Wireframe<'a>,
        kept: Vec<Arc<FaceMesh>>,
        meter: &'a Meter<'a>,
    ) -> Self {
        Self {
            due: vec![true; meshers.len()],
            has_changed: vec![false; meshers.len()],
            flaws: vec![Flaws::default(); meshers.len()],
            kept_chords: kept.iter().flat_map(|face| chords(face)).collect(),
            faces: kept,
            meshers,
            wireframe,
            meter,
        }
    }

    /// Meshes the Faces within the limits, and then refines them wherever triangles cross. Between
    /// surfaces that touch, that only makes more pairs cross, so the best of the passes is kept.
    pub fn run(mut self) -> Result<Outcome<'a>, MeshError> {
        let mut search = CrossingSearch::default();
        let mut separation = Separation::default();
        let mut best = self.pass(&mut search)?;
        let first_count = self.triangle_count();
        // A pass may make more triangles than planned, and the cap must not fail the call.
        let room = self.meter.limits.max_triangles.saturating_sub(first_count) / 4;
        let most = first_count + CROSSING_ALLOWANCE.max(CROSSING_GROWTH * first_count).min(room);
        for _ in 0..CROSSING_PASSES {
            let allowance = most.saturating_sub(self.triangle_count());
            separation.set_targets(&search, &mut self.meshers, allowance);
            self.due = self.meshers.iter().map(|mesher| !mesher.targets.is_empty()).collect();
            if !self.due.contains(&true) {
                break;
            }
            match self.pass(&mut search) {
                Ok(outcome) if outcome.crossing_counts() < best.crossing_counts() => best = outcome,
                Ok(_) => {}
                Err(MeshError::Cancelled) => return Err(MeshError::Cancelled),
                // A mesh whose crossings are reported is of more use than none.
                Err(_) => break,
            }
        }
        Ok(best)
    }

    /// Brings all Faces up to date, and searches the mesh for crossings.
    fn pass(&mut self, search: &mut CrossingSearch) -> Result<Outcome<'a>, MeshError> {
        self.settle()?;
        let wireframe = self.wireframe.without_repeats();
        self.take_outputs(&wireframe);
        search.update(&self.faces, self.meter.control)?;
        Ok(Outcome {
            wireframe,
            faces: self.faces.clone(),
            flaws: self.flaws.clone(),
            crossings: search.crossings(),
        })
    }

    fn triangle_count(&self) -> usize {
        self.faces.iter().map(|face| face.triangles.len()).sum()
    }

    /// Runs rounds until no Face has work left.
    fn settle(&mut self) -> Result<(), MeshError> {
        let mut rounds = 0;
        let mut unfoldings = 0;
        for _ in 0..=MAX_SEPARATIONS {
            while self.due.contains(&true) {
                self.advance(rounds < ASKING_ROUNDS)?;
                rounds += 1;
                if !self.due.contains(&true) && unfoldings < MAX_UNFOLDINGS {
                    unfoldings += 1;
                    self.unfold()?;
                }
            }
            // A later unfolding could bring back a side that has been halved.
            unfoldings = MAX_UNFOLDINGS;
            self.separate_shared_sides();
            if !self.due.contains(&true) {
                return Ok(());
            }
        }
        let face = 1 + self.meshers[self.due.iter().position(|&due| due).unwrap_or(0)].index;
        Err(MeshError::BadFace {
            face,
            problem: "it lies on top of itself or of another Face".into(),
        })
    }

    /// One round. The Faces at the Edges that it changes are due in the next.
    fn advance(&mut self, may_ask: bool) -> Result<(), MeshError> {
        let Self { meshers, wireframe, due, has_changed, meter, .. } = self;
        let mut active: Vec<_> = meshers.iter_mut().enumerate().filter(|own| due[own.0]).collect();
        // The largest first, so that no thread is left with one at the end.
        active.sort_by(|a, b| b.1.estimate.total_cmp(&a.1.estimate));
        let outcomes = active.into_iter().par_bridge().map(|(position, mesher)| {
            let requests = mesher.advance(wireframe, may_ask, meter);
            let control = meter.control;
            let total = control.faces.load(Relaxed);
            _ = control.faces_done.fetch_update(Relaxed, Relaxed, |done| Some(total.min(done + 1)));
            (position, requests)
        });
        let mut outcomes: Vec<_> = outcomes.collect();
        outcomes.sort_by_key(|outcome| outcome.0);
        outcomes.iter().for_each(|outcome| has_changed[outcome.0] = true);
        let requests = first_error(outcomes.into_iter().map(|outcome| outcome.1).collect())?;
        let changed = wireframe.grant(if may_ask { requests.concat() } else { Vec::new() });
        let is_affected =
            |mesher: &FaceMesher| mesher.field.region.sides().any(|side| changed[side.edge]);
        *due = meshers.iter().map(is_affected).collect();
        Ok(())
    }

    /// Lets the Faces step over the folds that are left. Those that do are due to be measured.
    fn unfold(&mut self) -> Result<(), MeshError> {
        let meshers = self.meshers.par_iter_mut().zip(&self.has_changed).with_max_len(1);
        let changes = meshers.map(|(mesher, &changed)| Ok(changed && mesher.unfold(self.meter)?));
        self.due = first_error(changes.collect())?;
        Ok(())
    }

    /// A side inside a Face that joins the same two vertices as another side would be shared by
    /// four triangles. Halves such sides, and makes their Faces due.
    fn separate_shared_sides(&mut self) {
        let Self { meshers, wireframe, kept_chords, due, .. } = self;
        let found: Vec<_> = meshers.par_iter().map(|mesher| mesher.chords(wireframe)).collect();
        let mut seen: FxHashSet<_> = wireframe.segments().chain(kept_chords.clone()).collect();
        for ((mesher, due), (chords, mut doubled)) in meshers.iter_mut().zip(due).zip(found) {
            let repeated =
                chords.into_iter().filter(|(ends, _)| ends[0] == ends[1] || !seen.insert(*ends));
            doubled.extend(repeated.map(|chord| chord.1));
            mesher.halve_sides(&doubled);
            *due = !doubled.is_empty();
        }
    }

    /// Replaces the meshes of the Faces that have changed.
    fn take_outputs(&mut self, wireframe: &Wireframe) {
        let meshers = self.meshers.par_iter_mut().zip(&mut self.has_changed).zip(&mut self.flaws);
        let outputs = meshers.with_max_len(1).filter_map(|((mesher, has_changed), flaws)| {
            std::mem::take(has_changed).then(|| {
                let mesh;
                (mesh, *flaws) = mesher.output(wireframe);
                (mesher.index, mesh)
            })
        });
        for (index, mesh) in outputs.collect::<Vec<_>>() {
            self.faces[index] = mesh.into();
        }
    }
}

/// The sides of a Face that join two vertices of its boundary, each with the lesser owner first.
fn chords(face: &FaceMesh) -> impl Iterator<Item = [Owner; 2]> {
    let owner = |corner: u32| face.owners.get(corner as usize).copied();
    let sides = face.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    sides.filter_map(move |[a, b]| Some([owner(a)?, owner(b)?])).filter(|[a, b]| a < b)
}
