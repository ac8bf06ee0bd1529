//! Refining until every triangle keeps the limits, or is shown unable to.

use super::field::Field;
use super::front::BATCH;
use super::gauge::{largest_gap, squared_sides};
use super::mender::{Fault, Mender, Refined};
use super::triangulation::Triangulation;
use crate::MeshError;
use crate::limits::Meter;
use egads_geometry::Vec3;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// Folds are chased with at most this many vertices, plus twice those of the first fill. Beyond
/// that the surface is crumpled, and the fold is reported.
const FOLD_ALLOWANCE: usize = 4000;
/// The state of repairs on one Face, kept from round to round.
#[derive(Default)]
pub(super) struct Repairs {
    /// Triangles to be measured, and for each triangle whether it is among them.
    pending: VecDeque<u32>,
    is_pending: Vec<bool>,
    /// Triangles that were at fault and could not be mended.
    pub unmended: Vec<u32>,
    /// Vertices whose boundary segment should be split, each with any point to split it opposite.
    pub requests: Vec<(u32, Option<Vec3>)>,
    /// Vertices whose boundary segment cannot be halved, but keeps the limits.
    pub firm: FxHashSet<u32>,
    fold_budget: usize,
    /// The corners of triangles that step over a fold. Refining those would bring it back.
    settled: FxHashSet<u32>,
}

impl Repairs {
    pub fn new(mesh: &Triangulation) -> Self {
        Self::of(mesh, 0..mesh.len() as u32)
    }

    /// For a mesh in which only some triangles may be at fault.
    pub fn of(mesh: &Triangulation, suspects: impl IntoIterator<Item = u32>) -> Self {
        let fold_budget = FOLD_ALLOWANCE + 2 * mesh.vertices.len();
        let mut repairs =
            Self { is_pending: vec![false; mesh.len()], fold_budget, ..Self::default() };
        suspects.into_iter().for_each(|triangle| repairs.queue(triangle));
        repairs
    }

    /// Leaves the folds at these vertices alone from now on, and measures all triangles again.
    pub fn settle(&mut self, mesh: &Triangulation, vertices: &[u32]) {
        self.settled.extend(vertices);
        self.unmended.clear();
        self.pending = (0..mesh.len() as u32).collect();
        self.is_pending = vec![true; mesh.len()];
    }

    pub fn is_settled(&self, mesh: &Triangulation, triangle: usize) -> bool {
        mesh.corners_of(triangle).iter().any(|vertex| self.settled.contains(vertex))
    }

    /// Adds a vertex in or near a triangle, and returns whether it could. Else it may have asked
    /// for a finer Edge.
    pub fn refine(&mut self, field: &Field, mesh: &mut Triangulation, triangle: usize) -> bool {
        let mut mender = Mender::new(field, mesh);
        let outcome = mender.refine(triangle, 0.0, |vertex, _| !self.firm.contains(&vertex));
        let is_done = self.accept(outcome);
        if is_done {
            self.note(mesh);
        }
        is_done
    }

    fn accept(&mut self, outcome: Refined) -> bool {
        if let Refined::Ask(vertex) = outcome {
            self.requests.push((vertex, None));
        }
        matches!(outcome, Refined::Done)
    }

    /// Queues what the last change touched.
    pub fn note(&mut self, mesh: &Triangulation) {
        self.is_pending.resize(mesh.len(), false);
        mesh.touched.iter().for_each(|&triangle| self.queue(triangle));
    }

    fn queue(&mut self, triangle: u32) {
        if !std::mem::replace(&mut self.is_pending[triangle as usize], true) {
            self.pending.push_back(triangle);
        }
    }

    /// `may_ask` says whether the Edges can still be refined.
    pub fn run(
        &mut self,
        field: &Field,
        mesh: &mut Triangulation,
        may_ask: bool,
        meter: &Meter,
    ) -> Result<(), MeshError> {
        std::mem::take(&mut self.unmended).into_iter().for_each(|triangle| self.queue(triangle));
        let mut mender = Mender::new(field, mesh);
        while let Some(triangle) = self.pending.pop_front() {
            self.is_pending[triangle as usize] = false;
            let Some(fault) = mender.fault(triangle as usize) else { continue };
            let count = mender.mesh.vertices.len();
            match self.mend(&mut mender, triangle as usize, fault, may_ask) {
                true => {
                    self.note(mender.mesh);
                    self.queue(triangle);
                }
                false => self.unmended.push(triangle),
            }
            if mender.mesh.vertices.len() > count && count.is_multiple_of(BATCH) {
                meter.add(2 * BATCH)?;
            }
        }
        self.pending = VecDeque::new();
        Ok(())
    }

    /// Tries the changes that add no vertex first. Returns whether the mesh changed.
    fn mend(&mut self, mender: &mut Mender, triangle: usize, fault: Fault, may_ask: bool) -> bool {
        let target = match fault {
            Fault::Length | Fault::Sag => triangle,
            Fault::Fold(_) if self.is_settled(mender.mesh, triangle) => return false,
            Fault::Fold(_) if self.fold_budget == 0 => return false,
            Fault::Fold(across) => {
                self.fold_budget -= 1;
                let other = across.and_then(|h| mender.mesh.twin(h)).map(|twin| twin / 3);
                other.filter(|&other| mender.is_worse(other, triangle)).unwrap_or(triangle)
            }
        };
        if mender.rearrange(triangle) || (target != triangle && mender.rearrange(target)) {
            return true;
        }
        if may_ask
            && matches!(fault, Fault::Fold(_))
            && let Some((vertex, apex)) =
                mender.unmatched_apex(target).or_else(|| mender.unmatched_apex(triangle))
            && !self.firm.contains(&vertex)
        {
            self.requests.push((vertex, Some(apex)));
            return false;
        }
        let is_least = squared_sides(mender.mesh.around(3 * target))
            .iter()
            .all(|&squared| squared <= mender.field.sizing.least.powi(2));
        if is_least || mender.gives_up_on(&fault, target) {
            return false;
        }
        let sizing = &mender.field.sizing;
        let least = if matches!(fault, Fault::Fold(_)) { sizing.finest } else { 0.0 };
        // A segment that keeps the side limit and lies on the surface is never why a triangle breaks
        // that limit, and halving it would leave its Edge unevenly divided.
        let is_on_surface = largest_gap(mender.mesh.around(3 * target)) <= sizing.finest;
        let spares_segments = matches!(fault, Fault::Length) && is_on_surface;
        let least_segment = if spares_segments { sizing.side } else { least };
        let outcome = mender.refine(target, least, |vertex, length| {
            may_ask && length > least_segment && !self.firm.contains(&vertex)
        });
        self.accept(outcome)
    }
}
