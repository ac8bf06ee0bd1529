//! Filling the strips of a large Face on all cores, each as a triangulation of its own.
//!
//! The sides between two strips are walls meanwhile. What a strip cannot mend by itself, and all
//! that lies along a wall, is judged again once they are joined.

use super::cuts::Cuts;
use super::field::Field;
use super::front;
use super::repair::Repairs;
use super::triangulation::{Triangulation, next, sides};
use crate::MeshError;
use crate::limits::Meter;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::{Mutex, PoisonError};

struct Strip {
    mesh: Triangulation,
    /// The numbers in the whole of its first vertices.
    originals: Vec<u32>,
    /// Its half-edges on the boundary or a wall.
    open: Vec<u32>,
    unmended: Vec<u32>,
}

impl Strip {
    /// `places` has the strip of each triangle of the whole, and its number there.
    fn filled(
        field: &Field,
        whole: &Triangulation,
        own: &[usize],
        places: &[(usize, usize)],
        meter: &Meter,
    ) -> Result<Self, MeshError> {
        let half_edges = || own.iter().flat_map(|&triangle| sides(triangle));
        let (mut numbers, mut originals) = (FxHashMap::default(), Vec::new());
        let corners = half_edges().map(|h| {
            *numbers.entry(whole.corners[h]).or_insert_with(|| {
                originals.push(whole.corners[h]);
                originals.len() as u32 - 1
            })
        });
        let corners = corners.collect();
        let twins = half_edges().map(|h| {
            let twin = whole.twin(h).filter(|twin| places[twin / 3].0 == places[h / 3].0)?;
            Some((3 * places[twin / 3].1 + twin % 3, whole.free_twin(h).is_none()))
        });
        let vertices = originals.iter().map(|&vertex| whole.vertices[vertex as usize]).collect();
        let mut mesh = Triangulation::new(vertices, corners, twins);
        front::fill(field, &mut mesh, meter)?;
        let mut repairs = Repairs::new(&mesh);
        repairs.run(field, &mut mesh, true, meter)?;
        let open =
            (0..mesh.corners.len() as u32).filter(|&h| mesh.twin(h as usize).is_none()).collect();
        Ok(Self { mesh, originals, open, unmended: repairs.unmended })
    }
}

/// The strips so far. Each is joined and freed once those before it are, so few are held twice.
#[derive(Default)]
struct Whole {
    mesh: Triangulation,
    /// For each side of a wall, whether it is a crease, and its half-edge once that is known.
    walls: FxHashMap<[u32; 2], (bool, Option<usize>)>,
    suspects: Vec<u32>,
    joined: usize,
    waiting: FxHashMap<usize, Strip>,
}

impl Whole {
    fn take(&mut self, number: usize, strip: Strip) {
        self.waiting.insert(number, strip);
        while let Some(strip) = self.waiting.remove(&self.joined) {
            let first = self.mesh.len();
            self.mesh.append(&strip.mesh, &strip.originals);
            self.suspects.extend(strip.unmended.iter().map(|triangle| first as u32 + triangle));
            for h in strip.open.iter().map(|&h| 3 * first + h as usize) {
                let [from, to] = ends(&self.mesh, h);
                if let Some(&(is_crease, Some(twin))) = self.walls.get(&[to, from]) {
                    self.mesh.join(h, twin, is_crease);
                    self.suspects.extend([h, twin].map(|side| side as u32 / 3));
                }
                self.walls.entry([from, to]).and_modify(|wall| wall.1 = Some(h));
            }
            self.joined += 1;
        }
    }
}

fn ends(mesh: &Triangulation, h: usize) -> [u32; 2] {
    [mesh.corners[h], mesh.corners[next(h)]]
}

/// Fills a Face whose cuts have their vertices, and returns the repairs that are left.
pub(super) fn fill(
    field: &Field,
    mesh: &mut Triangulation,
    cuts: &Cuts,
    meter: &Meter,
) -> Result<Repairs, MeshError> {
    mesh.relax();
    let (mut members, mut places) = (vec![Vec::new(); cuts.strip_count()], Vec::new());
    for triangle in 0..mesh.len() {
        let strip = cuts.strip_of(mesh.around(3 * triangle));
        places.push((strip, members[strip].len()));
        members[strip].push(triangle);
    }
    let is_wall =
        |&h: &usize| mesh.twin(h).is_some_and(|twin| places[twin / 3].0 != places[h / 3].0);
    let walls = (0..mesh.corners.len())
        .filter(is_wall)
        .map(|h| (ends(mesh, h), (mesh.free_twin(h).is_none(), None)));
    let whole = Mutex::new(Whole {
        mesh: Triangulation::new(mesh.vertices.clone(), Vec::new(), std::iter::empty()),
        walls: walls.collect(),
        ..Whole::default()
    });
    let failures = members.iter().enumerate().par_bridge().filter_map(|(number, own)| {
        let strip = Strip::filled(field, mesh, own, &places, meter);
        let mut whole = whole.lock().unwrap_or_else(PoisonError::into_inner);
        Some((number, strip.map(|strip| whole.take(number, strip)).err()?))
    });
    if let Some((_, why)) = failures.min_by_key(|own| own.0) {
        return Err(why);
    }
    let whole = whole.into_inner().unwrap_or_else(PoisonError::into_inner);
    *mesh = whole.mesh;
    Ok(Repairs::of(mesh, whole.suspects))
}
