//! Choosing the triangles to refine where a mesh crosses itself.
//!
//! At a thin wall or a narrow gap, one triangle sags through the other side. That one lies farther
//! from its own surface at the point that the two share, and it is refined until its sag is less
//! than the wall. Where the surfaces themselves cross or coincide, no refinement helps, and none
//! is tried.

use crate::crossing::{CrossingSearch, TriangleId};
use crate::face::{Deviation, FaceMesher, SagTarget};
use crate::merge::representatives;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// A triangle's sag is brought down to this share of the wall.
const WALL_SHARE: f64 = 0.7;
/// The most that one pass lowers a sag, since the wall may be thicker a little way off.
const LARGEST_STEP: f64 = 4.0;
/// The least that one pass lowers a sag.
const LEAST_STEP: f64 = 1.3;
/// About how many triangles refinement makes of one, for each time that its sag is lowered.
const TRIANGLES_PER_STEP: f64 = 2.0;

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

/// For each pair, the first of those that it is linked with through shared triangles. Such pairs
/// lie along one curve in which the mesh crosses itself.
fn curves(pairs: &[[TriangleId; 2]]) -> Vec<usize> {
    let mut uses: Vec<_> =
        pairs.iter().enumerate().flat_map(|(number, pair)| pair.map(|id| (id, number))).collect();
    uses.sort_unstable();
    let links = uses.windows(2).filter(|two| two[0].0 == two[1].0);
    representatives(pairs.len(), links.map(|two| [two[0].1, two[1].1]), |_| false)
}

/// Gives the meshers the triangles to refine, at a cost of about `allowance` new triangles at most.
pub(crate) fn set_targets(search: &CrossingSearch, meshers: &mut [FaceMesher], allowance: usize) {
    if !search.is_complete() {
        return;
    }
    let diagnoses: Vec<_> =
        search.pairs.par_iter().map(|&pair| diagnose(pair, search, meshers)).collect();
    let mut by_curve = BTreeMap::<usize, Vec<Diagnosis>>::new();
    for (curve, diagnosis) in curves(&search.pairs).into_iter().zip(diagnoses) {
        by_curve.entry(curve).or_default().push(diagnosis);
    }
    let mut allowance = allowance as f64;
    for curve in by_curve.values().filter(|curve| !curve.iter().any(|pair| pair.surfaces_cross)) {
        // For each culprit, its sag and the thickest wall that it passes through.
        let mut culprits = BTreeMap::<TriangleId, [f64; 2]>::new();
        for diagnosis in curve {
            if let Some((id, deviation)) = diagnosis.culprit {
                let [_, wall] = culprits.entry(id).or_insert([deviation.sag, 0.0]);
                *wall = wall.max(diagnosis.wall);
            }
        }
        let mut steps: Vec<_> =
            culprits.values().map(|[sag, wall]| sag / (WALL_SHARE * wall)).collect();
        steps.sort_by(f64::total_cmp);
        let Some(median_step) = steps.get(steps.len() / 2) else { continue };
        let cost = TRIANGLES_PER_STEP * median_step * steps.len() as f64;
        if cost.is_nan() || cost > allowance {
            continue;
        }
        allowance -= cost;
        for (id, [sag, wall]) in culprits {
            let position = meshers.partition_point(|mesher| mesher.index < id.face);
            let sag = (WALL_SHARE * wall).max(sag / LARGEST_STEP).min(sag / LEAST_STEP);
            meshers[position].targets.push(SagTarget { triangle: id.triangle, sag });
        }
    }
}
