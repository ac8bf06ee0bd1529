//! Choosing the triangles to refine where a mesh crosses itself.
//!
//! At a thin wall or a narrow gap, one triangle sags through the other side. That one lies farther
//! from its own surface at the point that the two share, and it is refined until its sag is less
//! than the wall. Where the surfaces themselves cross or coincide, no refinement helps, and none
//! is tried.

use crate::crossing::{CrossingSearch, TriangleId};
use crate::face::{Deviation, FaceMesher, SagTarget};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// A triangle's sag is brought down to this share of the wall.
const WALL_SHARE: f64 = 0.7;
/// The largest factor by which one pass lowers a sag, since the wall may be thicker a little way off.
const LARGEST_REDUCTION: f64 = 4.0;
/// The least factor by which one pass lowers a sag.
const LEAST_REDUCTION: f64 = 1.3;
/// Lowering the sag of a triangle by a factor makes about this many times that factor of triangles.
const TRIANGLES_PER_REDUCTION: f64 = 2.0;
/// Two Faces are given up after so many passes that gain less than this factor.
const MOST_PASSES_WITHOUT_GAIN: usize = 2;
const LEAST_GAIN: f64 = 1.5;
/// So few pairs cost little, and are refined whether that gains or not.
const FEW_PAIRS: f64 = 30.0;

/// What is known of one crossing pair.
struct Diagnosis {
    /// The triangle that lies farther from its surface, unless it cannot be refined.
    culprit: Option<(TriangleId, Deviation)>,
    /// The distance between the two surfaces.
    wall: f64,
    /// Whether the triangles pass through each other by more than their sags can explain.
    surfaces_cross: bool,
}

fn diagnose(pair: [TriangleId; 2], search: &CrossingSearch, meshers: &[FaceMesher]) -> Diagnosis {
    let point = search.point_of(pair);
    let deviations = pair.map(|id| {
        let position = meshers.binary_search_by_key(&id.face, |mesher| mesher.index).ok()?;
        meshers[position].deviation(id.triangle, &point)
    });
    let offsets = deviations.map(|found| found.map_or_else(Default::default, |own| own.offset));
    let farther = usize::from(offsets[1].norm() > offsets[0].norm());
    let surfaces_cross = match deviations {
        [Some(one), Some(other)] => {
            let sine = one.normal.cross(&other.normal).norm();
            one.clearance.min(other.clearance) * sine > 2.0 * (one.sag + other.sag)
        }
        _ => false,
    };
    let culprit = deviations[farther].filter(|own| own.can_refine).map(|own| (pair[farther], own));
    Diagnosis { culprit, wall: (offsets[0] - offsets[1]).norm(), surfaces_cross }
}

/// The triangles to refine between two Faces.
struct Plan {
    /// For each, its sag and the thickest wall that it passes through.
    culprits: BTreeMap<TriangleId, [f64; 2]>,
    /// The median of the factors by which their sags must fall.
    reduction: f64,
}

impl Plan {
    /// `None` if no refinement can part the two Faces.
    fn new(
        pairs: &[[TriangleId; 2]],
        search: &CrossingSearch,
        meshers: &[FaceMesher],
    ) -> Option<Self> {
        let diagnoses = pairs.par_iter().map(|&pair| {
            Some(diagnose(pair, search, meshers)).filter(|diagnosis| !diagnosis.surfaces_cross)
        });
        let mut culprits = BTreeMap::new();
        for diagnosis in diagnoses.collect::<Option<Vec<_>>>()? {
            if let Some((id, deviation)) = diagnosis.culprit {
                let [_, wall] = culprits.entry(id).or_insert([deviation.sag, 0.0]);
                *wall = wall.max(diagnosis.wall);
            }
        }
        let mut reductions: Vec<_> =
            culprits.values().map(|[sag, wall]| sag / (WALL_SHARE * wall)).collect();
        reductions.sort_by(f64::total_cmp);
        Some(Self { reduction: *reductions.get(reductions.len() / 2)?, culprits })
    }

    /// About how many new triangles it takes to part the Faces.
    fn cost(&self) -> f64 {
        TRIANGLES_PER_REDUCTION * self.reduction * self.culprits.len() as f64
    }

    fn give_to(&self, meshers: &mut [FaceMesher]) {
        for (id, &[sag, wall]) in &self.culprits {
            let position = meshers.partition_point(|mesher| mesher.index < id.face);
            let sag = (WALL_SHARE * wall).max(sag / LARGEST_REDUCTION).min(sag / LEAST_REDUCTION);
            meshers[position].targets.push(SagTarget { triangle: id.triangle, sag });
        }
    }
}

/// How refinement fares between two Faces. At a wall that has a thickness, the reduction that is
/// still needed falls with each pass, and then the number of pairs. Where the surfaces touch, neither
/// does.
struct Progress {
    least_reduction: f64,
    fewest_pairs: f64,
    passes_without_gain: usize,
}

impl Progress {
    const NEW: Self = Self {
        least_reduction: f64::INFINITY,
        fewest_pairs: f64::INFINITY,
        passes_without_gain: 0,
    };

    fn note(&mut self, reduction: f64, pairs: usize) {
        let pairs = pairs as f64;
        let has_gained =
            LEAST_GAIN * reduction < self.least_reduction || LEAST_GAIN * pairs < self.fewest_pairs;
        self.passes_without_gain += usize::from(!has_gained && pairs > FEW_PAIRS);
        self.least_reduction = self.least_reduction.min(reduction);
        self.fewest_pairs = self.fewest_pairs.min(pairs);
    }

    fn is_given_up(&self) -> bool {
        self.passes_without_gain >= MOST_PASSES_WITHOUT_GAIN
    }
}

/// The passes that refine one mesh.
#[derive(Default)]
pub(crate) struct Separation {
    by_faces: BTreeMap<[usize; 2], Progress>,
}

impl Separation {
    /// Gives the meshers the triangles to refine, so that about `allowance` new ones will do.
    pub fn set_targets(
        &mut self,
        search: &CrossingSearch,
        meshers: &mut [FaceMesher],
        allowance: usize,
    ) {
        let mut allowance = allowance as f64;
        for pairs in search.by_faces().filter(|_| search.is_complete()) {
            let progress = self.by_faces.entry(pairs[0].map(|id| id.face)).or_insert(Progress::NEW);
            if progress.is_given_up() {
                continue;
            }
            let Some(plan) =
                Plan::new(pairs, search, meshers).filter(|plan| plan.cost() <= allowance)
            else {
                progress.passes_without_gain += 1;
                continue;
            };
            progress.note(plan.reduction, pairs.len());
            if !progress.is_given_up() {
                allowance -= plan.cost();
                plan.give_to(meshers);
            }
        }
    }
}
