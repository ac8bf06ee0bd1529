//! Matching findings with the accepted ones of an earlier check.
//!
//! A model that is exported again numbers its entities anew, and the point of a finding may wander
//! along its Edge. So a finding is known by its fault and by its point or its box.

use super::rating::{FaultKind, RatedFinding};
use crate::points::grouped;
use crate::{Code, Result};
use egads_geometry::{Aabb, BoxTree, Vec3};
use egads_mesh::Control;
use egads_query::{Fault, QueryError};

/// How far a finding may move, as a share of its Body's diagonal.
const DRIFT_SHARE: f64 = 1e-3;
/// How much farther each corner of its box may move, as a share of that box's diagonal.
const BOX_DRIFT_SHARE: f64 = 0.05;
/// A measured size is materially worse beyond this factor.
const MEASURED_GROWTH: f64 = 1.5;
/// A depth is an estimate that depends on where a search starts, so it may vary more.
const ESTIMATED_GROWTH: f64 = 2.0;

/// A finding of an earlier check that no longer counts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct AcceptedFinding {
    /// What was wrong.
    pub fault: FaultKind,
    /// Whether it was an error. A warning does not accept an error.
    pub is_error: bool,
    /// Its point.
    pub point: Vec3,
    /// Its box, if that is known.
    pub bounds: Option<Aabb>,
    /// Its size.
    pub size: f64,
}

impl From<&RatedFinding> for AcceptedFinding {
    fn from(finding: &RatedFinding) -> Self {
        let RatedFinding { fault, is_error, point, bounds, size, .. } = *finding;
        Self { fault, is_error, point, bounds: Some(bounds), size }
    }
}

/// A measure that grows as a finding gets worse, and the factor by which it may. A fault whose size
/// only locates it, or that cannot be measured, has a constant one.
fn severity(fault: FaultKind, size: f64) -> (f64, f64) {
    use FaultKind::WithinBody;
    match fault {
        _ if size.is_nan() => (f64::INFINITY, 1.0),
        WithinBody(Fault::LoopsCross | Fault::FoldedSurface | Fault::FacesOverlap) => (0.0, 1.0),
        WithinBody(Fault::ShortEdge | Fault::SliverFace) => (size.abs().recip(), MEASURED_GROWTH),
        WithinBody(Fault::FacesCross) | FaultKind::BodiesOverlap | FaultKind::BodyWithinBody => {
            (size, ESTIMATED_GROWTH)
        }
        _ => (size, MEASURED_GROWTH),
    }
}

impl AcceptedFinding {
    pub(super) fn check(&self) -> Result<()> {
        let corners = self.bounds.iter().flat_map(|bounds| [bounds.min, bounds.max]);
        for point in corners.chain([self.point]) {
            grouped::<3>("accepted", point.as_slice())?;
        }
        match self.bounds {
            Some(Aabb { min, max }) if min.inf(&max) != min => {
                Err(Code::Range.because("accepted: the least corner of a box is the greater"))
            }
            _ => Ok(()),
        }
    }

    /// How far a finding is from this one, if this one may accept it.
    fn drift_to(&self, finding: &RatedFinding) -> Option<f64> {
        let (before, growth) = severity(self.fault, self.size);
        let (now, _) = severity(finding.fault, finding.size);
        if self.fault != finding.fault
            || finding.is_error && !self.is_error
            || now > growth * before
        {
            return None;
        }
        let reach = DRIFT_SHARE * finding.diagonal;
        let by_point = (self.point - finding.point).norm();
        let Some(bounds) = self.bounds else { return (by_point <= reach).then_some(by_point) };
        let by_box =
            (bounds.min - finding.bounds.min).norm().max((bounds.max - finding.bounds.max).norm());
        (by_point <= reach || by_box <= box_reach(finding)).then_some(by_point + by_box)
    }
}

fn box_reach(finding: &RatedFinding) -> f64 {
    DRIFT_SHARE * finding.diagonal + BOX_DRIFT_SHARE * finding.bounds.diagonal()
}

/// Marks the findings that the baseline accepts. Each of its entries is used once, so a second
/// finding beside an accepted one is new.
pub(super) fn accept(
    findings: &mut [RatedFinding],
    baseline: &[AcceptedFinding],
    control: &Control,
) -> Result<()> {
    let boxes =
        baseline.iter().map(|entry| entry.bounds.unwrap_or(Aabb::EMPTY).including(&entry.point));
    let tree = BoxTree::new(&boxes.collect::<Vec<_>>());
    let mut is_used = vec![false; baseline.len()];
    let mut open: Vec<_> = findings
        .iter_mut()
        .filter(|finding| !matches!(finding.fault, FaultKind::NotSolid | FaultKind::SolidCount))
        .collect();
    // The worst choose first, since an entry that accepts them would accept milder ones too.
    let measure = |finding: &RatedFinding| severity(finding.fault, finding.size).0;
    open.sort_by(|a, b| b.is_error.cmp(&a.is_error).then(measure(b).total_cmp(&measure(a))));
    for finding in open {
        if control.is_cancelled() {
            return Err(QueryError::Cancelled.into());
        }
        let near = tree.near(&finding.bounds.including(&finding.point), box_reach(finding));
        let drifts = near
            .into_iter()
            .filter(|&position| !is_used[position])
            .filter_map(|position| Some((baseline[position].drift_to(finding)?, position)));
        if let Some((_, position)) = drifts.min_by(|a, b| a.0.total_cmp(&b.0)) {
            is_used[position] = true;
            finding.is_accepted = true;
        }
    }
    Ok(())
}
