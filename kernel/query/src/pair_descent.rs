//! Newton's method for the distance between two pieces.

use egads_geometry::{Jet, Piece, Rect, Vec2, Vec3};
use nalgebra::{Matrix4, Vector4};

const MAX_STEPS: usize = 60;
/// Damping starts at rounding, and grows tenfold while a step does not lead downhill.
const LEAST_DAMPING: f64 = 1e-13;
const MOST_DAMPING: f64 = 1e6;

/// A place on each of two pieces.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bridge {
    pub places: [Vec2; 2],
    pub jets: [Jet; 2],
}

impl Bridge {
    pub fn at(pieces: [Piece; 2], places: [Vec2; 2]) -> Self {
        Self { places, jets: [0, 1].map(|k| pieces[k].shape.jet(&places[k])) }
    }

    /// From the second point to the first.
    pub fn span(&self) -> Vec3 {
        self.jets[0].point - self.jets[1].point
    }

    pub fn length(&self) -> f64 {
        self.span().norm()
    }

    /// The slopes and bends of half the squared length, per length along each parameter line, and
    /// the parameter steps of a unit length. Those are 0 for a parameter that cannot go downhill.
    fn model(&self, rects: &[Rect; 2], size: f64) -> (Vector4<f64>, Matrix4<f64>, Vector4<f64>) {
        let ([a, b], span) = (&self.jets, self.span());
        let tangents = [a.du, a.dv, -b.du, -b.dv];
        let scales = Vector4::from_fn(|k, _| {
            let (t, range, speed) =
                (self.places[k / 2][k % 2], rects[k / 2][k % 2], tangents[k].norm());
            let slope = tangents[k].dot(&span);
            let leaves = (t <= range.lo && slope > 0.0) || (t >= range.hi && slope < 0.0);
            if leaves || speed * range.width() <= 1e-12 * size { 0.0 } else { 1.0 / speed }
        });
        let seconds = [[a.duu, a.duv, a.dvv], [-b.duu, -b.duv, -b.dvv]];
        let bends = Matrix4::from_fn(|i, j| {
            let own = if i / 2 == j / 2 { seconds[i / 2][i % 2 + j % 2].dot(&span) } else { 0.0 };
            (tangents[i].dot(&tangents[j]) + own) * scales[i] * scales[j]
        });
        (Vector4::from_fn(|k, _| tangents[k].dot(&span) * scales[k]), bends, scales)
    }
}

/// The local minimum of distance that lies downhill from the middles of two pieces.
pub(crate) fn descend(pieces: [Piece; 2]) -> Bridge {
    let (rects, size) =
        (pieces.map(|piece| piece.cell.rect.inset()), pieces[0].size() + pieces[1].size());
    let (mut best, mut damping) = (Bridge::at(pieces, rects.map(|rect| rect.mid())), LEAST_DAMPING);
    let rounding = 2e-16 * (best.jets[0].point.amax() + best.jets[1].point.amax());
    for _ in 0..MAX_STEPS {
        let (slopes, bends, scales) = best.model(&rects, size);
        if best.length() <= rounding || slopes.amax() <= 1e-15 * best.length() {
            break;
        }
        let better = loop {
            let step = (bends + Matrix4::identity() * damping)
                .cholesky()
                .map(|factors| factors.solve(&-slopes));
            let trial = step.map(|step| {
                let moves = step.component_mul(&scales);
                let places = [0, 1].map(|k| {
                    rects[k].clamp(&(best.places[k] + Vec2::new(moves[2 * k], moves[2 * k + 1])))
                });
                (step.amax(), Bridge::at(pieces, places))
            });
            // Near the end the length no longer tells, so the steps have to.
            match trial.filter(|(step, trial)| {
                trial.length() < best.length() + if *step < 1e-6 * size { rounding } else { 0.0 }
            }) {
                None if damping < MOST_DAMPING => damping = (damping * 10.0).max(1e-7),
                outcome => break outcome,
            }
        };
        let Some((step, trial)) = better else { break };
        best = trial;
        if step <= 1e-11 * size {
            break;
        }
        damping = (damping * 0.01).max(LEAST_DAMPING);
    }
    best
}
