//! Where the Loops of a Face cross.
//!
//! Chords that cross only suggest a place. Newton's method on the pcurves confirms it, so that the
//! two sides of a cusp, whose chords may well cross, are not taken for one.

use crate::parts::Built;
use egads_brep::{Coedge, Entity, Face, TopologyError};
use egads_geometry::{Break, Interval, Vec2};

/// The most pairs of chords to look at, which takes a few seconds.
const BUDGET: usize = 1_000_000_000;

struct Chord<'a> {
    ring: usize,
    coedge: &'a Coedge,
    part: Interval,
    ends: [Vec2; 2],
    /// Its extent along the direction of the sweep.
    reach: Interval,
}

/// A (u, v) at which two rings cross or one crosses itself, and their positions.
pub fn find_crossing(face: &Face) -> Built<Option<(Vec2, [usize; 2])>> {
    let outline = face.outline();
    let level = |uv: &Vec2| uv.component_div(&outline.range.size()).dot(&Vec2::new(0.83, 0.56));
    let mut chords = Vec::new();
    for (ring, coedge) in
        outline.rings.iter().enumerate().flat_map(|(i, ring)| ring.iter().map(move |c| (i, c)))
    {
        let (range, steps) = (coedge.edge.range(), 4 * coedge.pcurve.steps_per_piece() - 3);
        chords.extend(Break::samples(range, &coedge.pcurve.breaks(range), steps).windows(2).map(
            |ts| {
                let ends = [coedge.uv(ts[0]), coedge.uv(ts[1])];
                let reach = Interval::EMPTY.including(level(&ends[0])).including(level(&ends[1]));
                Chord { ring, coedge, part: Interval::new(ts[0], ts[1]), ends, reach }
            },
        ));
    }
    chords.sort_by(|a, b| a.reach.lo.total_cmp(&b.reach.lo));
    let size = outline.range.size().component_mul(&outline.speeds).norm();
    let tolerance = face
        .uses()
        .map(|used| Entity::Edge(used.edge.clone()).max_tolerance())
        .fold(face.tolerance(), f64::max);
    let mut spent = 0;
    for (i, a) in chords.iter().enumerate() {
        for b in chords[i + 1..].iter().take_while(|b| b.reach.lo <= a.reach.hi) {
            spent += 1;
            if let Some(uv) = crossing(a, b, &outline.speeds, 10.0 * tolerance + 1e-9 * size) {
                return Ok(Some((uv, [a.ring.min(b.ring), a.ring.max(b.ring)])));
            }
        }
        if spent > BUDGET {
            return Err(TopologyError::Invalid(
                "the Loops are too intricate to be checked for crossings".into(),
            ));
        }
    }
    Ok(None)
}

fn crossing(a: &Chord, b: &Chord, speeds: &Vec2, margin: f64) -> Option<Vec2> {
    let solve = |first: &Vec2, second: &Vec2, apart: Vec2| {
        Vec2::new(apart.perp(second), apart.perp(first)) / first.perp(second)
    };
    let shares = solve(&(a.ends[1] - a.ends[0]), &(b.ends[1] - b.ends[0]), b.ends[0] - a.ends[0]);
    if !shares.iter().all(|share| (-1e-9..=1.0 + 1e-9).contains(share)) {
        return None;
    }
    let mut ts = [a.part.at(shares.x), b.part.at(shares.y)];
    let coedges = [a.coedge, b.coedge];
    let rates = |ts: [f64; 2]| [0, 1].map(|k| coedges[k].pcurve.derivatives::<2>(ts[k])[1]);
    for _ in 0..8 {
        let [first, second] = rates(ts);
        let step = solve(&first, &second, b.coedge.uv(ts[1]) - a.coedge.uv(ts[0]));
        ts = [0, 1].map(|k| coedges[k].edge.range().clamp(ts[k] + step[k]));
    }
    let uv = a.coedge.uv(ts[0]);
    let distance = |other: Vec2| (other - uv).component_mul(speeds).norm();
    let [first, second] = rates(ts).map(|rate| rate.component_mul(speeds).normalize());
    // Edges that overshoot their common Node by the tolerance cross near it, and the farther from
    // it the shallower the angle. Two chords of one Edge cross only if a loop lies between them.
    let to_end = |coedge: &Coedge| {
        coedge.ends().map(|t| distance(coedge.uv(t))).into_iter().fold(f64::MAX, f64::min)
    };
    let depth = to_end(a.coedge).max(to_end(b.coedge)) * first.perp(&second).abs();
    let is_one_place =
        std::ptr::eq(a.coedge, b.coedge) && distance(a.coedge.uv(0.5 * (ts[0] + ts[1]))) <= margin;
    (distance(b.coedge.uv(ts[1])) <= 1e-3 * margin && depth > margin && !is_one_place).then_some(uv)
}
