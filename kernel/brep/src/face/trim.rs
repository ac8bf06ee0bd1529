//! Whether a (u, v) lies on a Face.
//!
//! The outline is cut into chords, each with a band that holds its piece of pcurve. A ray in +u
//! crosses a piece as often, modulo 2, as it crosses its chord, unless it starts within the band.
//! Only then is the piece halved, so the answer is exact and nearly always quick.

use super::{Coedge, Face, Outline};
use egads_geometry::{Aabb, BoxTree, Interval, Rect, Vec2};

/// Chords are stored once their bands are this share of the Face's size.
const STORED_BAND: f64 = 0.004;
const MAX_STORED_HALVINGS: usize = 10;
/// Halvings that one query may make. A smooth pcurve needs about 20.
const QUERY_BUDGET: u32 = 2000;
const MAX_ROWS: usize = 256;
/// On a Face with more rings than this, those with few chords are islands.
const FEW_RINGS: usize = 8;
const MAX_ISLAND_CHORDS: usize = 64;

/// Where a point lies with respect to a Face.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// In the material.
    Inside,
    /// Within the Face's tolerance of a Loop.
    Boundary,
    /// Beyond the outer Loop, or in a hole.
    Outside,
}

/// A piece of a pcurve, in coordinates scaled so that distances are roughly those in space.
#[derive(Debug, Clone, Copy)]
struct Chord {
    ends: [Vec2; 2],
    band: f64,
    part: Interval,
    /// The ring and the position in it.
    owner: (u32, u32),
}

impl Chord {
    fn new(
        coedge: &Coedge,
        owner: (u32, u32),
        part: Interval,
        ends: [Vec2; 2],
        scale: &Vec2,
    ) -> Self {
        let mut chord = Self { ends, band: 0.0, part, owner };
        let net = coedge.pcurve.net(part);
        let corners =
            net.points.iter().map(|corner| (corner.xy() + coedge.shift).component_mul(scale));
        chord.band =
            corners.map(|c| chord.distance(&c)).fold(0.0, f64::max) + net.margin * scale.max();
        chord
    }

    fn halves(&self, outline: &Outline) -> [Self; 2] {
        let coedge = &outline.rings[self.owner.0 as usize][self.owner.1 as usize];
        let middle = coedge.uv(self.part.mid()).component_mul(&outline.speeds);
        let [first, second] = self.part.split(self.part.mid());
        [(first, [self.ends[0], middle]), (second, [middle, self.ends[1]])]
            .map(|(part, ends)| Self::new(coedge, self.owner, part, ends, &outline.speeds))
    }

    #[inline]
    fn distance(&self, point: &Vec2) -> f64 {
        let (along, arm) = (self.ends[1] - self.ends[0], point - self.ends[0]);
        let share = arm.dot(&along) / along.norm_squared().max(f64::MIN_POSITIVE);
        (arm - along * Interval::new(0.0, 1.0).clamp(share)).norm()
    }

    /// Whether its box is farther than `margin`, which is quicker to tell than a distance.
    #[inline]
    fn is_clear_of(&self, point: &Vec2, margin: f64) -> bool {
        let [a, b] = self.ends.map(|end| end - point);
        let is_aside = |a: f64, b: f64| (a > margin) & (b > margin) | (a < -margin) & (b < -margin);
        is_aside(a.x, b.x) | is_aside(a.y, b.y)
    }

    #[inline]
    fn is_crossed_from(&self, point: &Vec2) -> bool {
        let [a, b] = self.ends;
        (a.y > point.y) != (b.y > point.y) && ((b - a).perp(&(point - a)) > 0.0) == (b.y > a.y)
    }
}

/// The largest part of a rectangle that lies to one side of a box.
fn beside(rect: Rect, obstacle: Aabb) -> Rect {
    let parts = [0, 1].map(|axis| {
        let (Interval { lo, hi }, mut parts) = (rect[axis], [rect; 2]);
        parts[0].0[axis].hi = hi.min(obstacle.min[axis].next_down());
        parts[1].0[axis].lo = lo.max(obstacle.max[axis].next_up());
        parts
    });
    let area = |part: &Rect| part[0].width().max(0.0) * part[1].width().max(0.0);
    let largest = parts.into_iter().flatten().max_by(|a, b| area(a).total_cmp(&area(b)));
    largest.filter(|part| area(part) > 0.0).unwrap_or(Rect::EMPTY)
}

/// The chords of a Face, listed under each row of v that they reach.
#[derive(Debug)]
pub(super) struct Trim {
    chords: Vec<Chord>,
    rows: Vec<Vec<u32>>,
    /// Small rings among many, which the rows leave out. A ray from beyond the box of one crosses it
    /// an even number of times.
    islands: Vec<Vec<Chord>>,
    island_boxes: BoxTree,
    /// The Face's range, widened by the tolerance.
    reach: Rect,
    /// A rectangle that lies wholly inside, in the coordinates of the chords. On most Faces it
    /// answers most queries.
    core: Rect,
    tolerance: f64,
}

impl Trim {
    pub fn of(face: &Face) -> Self {
        let outline = face.outline();
        let scale = outline.speeds;
        let size = outline.range.size().component_mul(&scale).norm();
        let tolerance = face.tolerance.max(1e-13 * size);
        let (mut chords, mut islands) = (Vec::new(), Vec::new());
        for (r, ring) in outline.rings.iter().enumerate() {
            let first = chords.len();
            for (position, coedge) in ring.iter().enumerate() {
                let (owner, part) = ((r as u32, position as u32), coedge.edge.range());
                let ends = [part.lo, part.hi].map(|t| coedge.uv(t).component_mul(&scale));
                let mut pending = vec![(Chord::new(coedge, owner, part, ends, &scale), 0)];
                while let Some((chord, halvings)) = pending.pop() {
                    if chord.band > STORED_BAND * size && halvings < MAX_STORED_HALVINGS {
                        pending.extend(chord.halves(outline).map(|half| (half, halvings + 1)));
                    } else {
                        chords.push(chord);
                    }
                }
            }
            for (before, after) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let ends = [before.uv(before.ends()[1]), after.uv(after.ends()[0])];
                if ends[0] != ends[1] {
                    let ends = ends.map(|uv| uv.component_mul(&scale));
                    chords.push(Chord { ends, band: 0.0, part: Interval::EMPTY, owner: (0, 0) });
                }
            }
            if outline.rings.len() > FEW_RINGS && chords.len() - first <= MAX_ISLAND_CHORDS {
                islands.push(chords.split_off(first));
            }
        }
        let around = |chord: &Chord| {
            Aabb::around(chord.ends.map(|end| end.push(0.0))).widened(chord.band + tolerance)
        };
        let boxes = islands.iter().map(|own| own.iter().map(around).fold(Aabb::EMPTY, Aabb::union));
        let island_boxes = BoxTree::new(&boxes.collect::<Vec<_>>());

        let reach = outline.range.widened(&scale.map(|speed| tolerance / speed));
        let rows = vec![Vec::new(); (chords.len() / 2).clamp(1, MAX_ROWS)];
        let whole = Rect::EMPTY.including(&reach.at(0.0, 0.0).component_mul(&scale));
        let whole = whole.including(&reach.at(1.0, 1.0).component_mul(&scale));
        let clear = chords.iter().chain(islands.iter().flatten()).map(around).fold(whole, beside);
        let core = Rect::EMPTY;
        let mut trim = Self { chords, rows, islands, island_boxes, reach, core, tolerance };
        for (index, chord) in trim.chords.iter().enumerate() {
            let heights = Interval::EMPTY.including(chord.ends[0].y).including(chord.ends[1].y);
            let heights = heights.widened(chord.band + tolerance);
            for row in trim.row(heights.lo / scale.y)..=trim.row(heights.hi / scale.y) {
                trim.rows[row].push(index as u32);
            }
        }
        // No Loop comes into it, so one point speaks for all.
        let middle = clear.mid().component_div(&scale);
        if clear.contains(&middle.component_mul(&scale))
            && trim.place(outline, &middle) == Place::Inside
        {
            trim.core = clear;
        }
        trim
    }

    #[inline]
    fn row(&self, v: f64) -> usize {
        let share = (v - self.reach[1].lo) / self.reach[1].width();
        ((share * self.rows.len() as f64) as usize).min(self.rows.len() - 1)
    }

    /// The copy of `uv`, among its periods, that is not outside, if there is one.
    #[inline]
    pub fn locate(&self, outline: &Outline, uv: &Vec2) -> (Vec2, Place) {
        match self.core.contains(&uv.component_mul(&outline.speeds)) {
            true => (*uv, Place::Inside),
            false => self.locate_by_ray(outline, uv),
        }
    }

    fn locate_by_ray(&self, outline: &Outline, uv: &Vec2) -> (Vec2, Place) {
        let place = self.place(outline, uv);
        if place != Place::Outside || outline.periods == [None, None] {
            return (*uv, place);
        }
        let [us, vs] = [0, 1].map(|axis| {
            let period = outline.periods[axis];
            let laps = |end: f64| period.map_or(0.0, |period| (end - uv[axis]) / period);
            (laps(self.reach[axis].lo).ceil() as i64..=laps(self.reach[axis].hi).floor() as i64)
                .map(move |lap| uv[axis] + lap as f64 * period.unwrap_or(0.0))
        });
        let copies = us.flat_map(|u| vs.clone().map(move |v| Vec2::new(u, v)));
        let mut places =
            copies.filter(|copy| copy != uv).map(|copy| (copy, self.place(outline, &copy)));
        places.find(|found| found.1 != Place::Outside).unwrap_or((*uv, Place::Outside))
    }

    fn place(&self, outline: &Outline, uv: &Vec2) -> Place {
        if !self.reach.contains(uv) {
            return Place::Outside;
        }
        let point = uv.component_mul(&outline.speeds);
        let (mut inside, mut budget) = (false, QUERY_BUDGET);
        for &index in &self.rows[self.row(uv.y)] {
            match self.crosses(outline, &self.chords[index as usize], &point, &mut budget) {
                Some(crosses) => inside ^= crosses,
                None => return Place::Boundary,
            }
        }
        let (mut inside, flat) = (Some(inside), point.push(0.0));
        self.island_boxes.search(
            &mut 0_f64.next_up(),
            |bounds| bounds.offset(&flat).norm_squared(),
            |island, _| {
                for chord in &self.islands[island] {
                    inside = inside.and_then(|own| {
                        Some(own ^ self.crosses(outline, chord, &point, &mut budget)?)
                    });
                }
            },
        );
        match inside {
            Some(true) => Place::Inside,
            Some(false) => Place::Outside,
            None => Place::Boundary,
        }
    }

    /// Whether the ray crosses the piece an odd number of times; `None` if it starts on it.
    fn crosses(
        &self,
        outline: &Outline,
        chord: &Chord,
        point: &Vec2,
        budget: &mut u32,
    ) -> Option<bool> {
        if chord.is_clear_of(point, chord.band + self.tolerance) {
            return Some(chord.is_crossed_from(point));
        }
        let distance = chord.distance(point);
        if distance > chord.band + self.tolerance {
            return Some(chord.is_crossed_from(point));
        }
        let splits = chord.part.width() > chord.part.resolution() && *budget > 0;
        if chord.band <= 0.25 * self.tolerance || distance + chord.band <= self.tolerance || !splits
        {
            return None;
        }
        *budget -= 1;
        let [first, second] = chord.halves(outline);
        Some(
            self.crosses(outline, &first, point, budget)?
                ^ self.crosses(outline, &second, point, budget)?,
        )
    }
}
