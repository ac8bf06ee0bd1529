//! Faces that cross or cover each other or themselves.
//!
//! Neighbours meet along their Edges within tolerance, and may cross there by as much. So a
//! contact counts by its depth: the angle of the Faces times its distance from their Edges.

use super::{Fault, Finding, Subject};
use crate::boxes::{flat_pairs, gap, leaves};
use crate::contact::{ContactKind, contacts};
use crate::distance::halves;
use crate::pair_descent::descend;
use crate::site::Element;
use crate::{Result, Site, go_on};
use egads_brep::{Entity, Face, Place};
use egads_geometry::{BoxTree, Piece, Vec2, Vec3};
use egads_mesh::Control;
use rayon::prelude::*;
use std::sync::Arc;

/// A depth of more tolerances than this is a crossing.
const DEPTH: f64 = 4.0;
/// Cuts below flat pieces that meet only at an Edge, in case they cross beside it too.
const EXTRA_CUTS: u8 = 4;

struct Couple<'a> {
    faces: [&'a Arc<Face>; 2],
    tolerance: f64,
    control: &'a Control,
}

/// The distance to the nearest Edge.
fn clearance(face: &Face, point: &Vec3) -> f64 {
    face.uses().fold(f64::INFINITY, |least, used| {
        used.edge.closest_within(point, least).map_or(least, |foot| foot.distance)
    })
}

impl Couple<'_> {
    fn finding(&self, fault: Fault, side: usize, uv: Vec2, size: f64) -> Finding {
        let point = self.faces[side].surface().point(&uv);
        Finding::new(fault, Entity::Face(self.faces[0].clone()), point, size)
            .with(Entity::Face(self.faces[1].clone()))
    }

    /// Where an Edge of the other Face goes through the Face on one side.
    fn pierced(&self, side: usize) -> Option<Finding> {
        let (face, edges) = (self.faces[side], self.faces[1 - side].uses().map(|used| &used.edge));
        let foreign = edges.filter(|edge| {
            edge.curve().is_some() && face.uses().all(|own| own.edge.key() != edge.key())
        });
        foreign.filter(|edge| gap(edge.piece().cell, face.piece().cell) <= self.tolerance).find_map(
            |edge| {
                contacts(edge.piece(), face.piece(), face.tolerance()).into_iter().find_map(
                    |contact| {
                        let uv = Some(contact.others[0]).filter(|uv| {
                            contact.kind == ContactKind::Crossing && face.place(uv) == Place::Inside
                        })?;
                        let [point, tangent] = edge.curve()?.derivatives(contact.range.lo);
                        let ends = edge.nodes().iter().map(|node| (node.point() - point).norm());
                        let depth = face.normal(&uv)?.dot(&tangent.normalize()).abs()
                            * ends.fold(clearance(face, &point), f64::min);
                        (depth > DEPTH * self.tolerance)
                            .then(|| self.finding(Fault::FacesCross, side, uv, depth))
                    },
                )
            },
        )
    }

    /// Where two flat pieces cross within both Faces.
    fn crossed(&self, pieces: [Piece; 2], cuts: u8) -> Option<Finding> {
        if self.control.is_cancelled() {
            return None;
        }
        let found =
            Some(descend(pieces)).filter(|found| found.length() <= self.faces[0].tolerance())?;
        if (0..2).all(|k| self.faces[k].place(&found.places[k]) == Place::Inside) {
            let sine = found.jets[0].normal()?.cross(&found.jets[1].normal()?).norm();
            let depth = sine
                * self
                    .faces
                    .map(|face| clearance(face, &found.jets[0].point))
                    .into_iter()
                    .fold(f64::INFINITY, f64::min);
            let apart = (found.places[0] - found.places[1])
                .component_mul(&self.faces[0].outline().speeds)
                .norm();
            // The two sides of a crease are one place.
            if depth > DEPTH * self.tolerance
                && (!Arc::ptr_eq(self.faces[0], self.faces[1]) || apart > 100.0 * self.tolerance)
            {
                return Some(self.finding(Fault::FacesCross, 0, found.places[0], depth));
            }
        }
        let cut = usize::from(pieces[1].size() > pieces[0].size());
        let halves = (cuts > 0).then(|| halves(pieces[cut]))?;
        halves.iter().filter(|half| gap(half, pieces[1 - cut].cell) <= self.tolerance).find_map(
            |half| {
                let mut pair = pieces;
                pair[cut] = pieces[cut].shape.piece(half);
                self.crossed(pair, cuts - 1)
            },
        )
    }

    /// Where the Face on one side lies on the other, well clear of the Edges of both.
    fn covered(&self, side: usize) -> Option<Finding> {
        let (face, other) = (self.faces[side], self.faces[1 - side]);
        let lies_on = |uv: &Vec2| {
            other
                .closest_within(&face.surface().point(uv), face.tolerance().max(other.tolerance()))
                .filter(|foot| !foot.on_boundary)
        };
        face.inner_samples(8).find_map(|uv| {
            let site = Site::on_face(face, uv);
            let room = lies_on(&uv)
                .map(|_| clearance(face, &site.point).min(clearance(other, &site.point)))?;
            let steps = [Vec2::x(), Vec2::y(), -Vec2::x(), -Vec2::y()]
                .map(|way| (way * 0.25 * room).component_div(&face.outline().speeds));
            (room > 100.0 * self.tolerance
                && steps.iter().all(|step| lies_on(&(uv + step)).is_some()))
            .then(|| self.finding(Fault::FacesOverlap, side, uv, room))
        })
    }

    fn between(&self) -> Option<Finding> {
        let [a, b] = self.faces.map(|face| face.piece());
        let mut found = (gap(a.cell, b.cell) <= self.tolerance)
            .then_some(())
            .map(|()| (0..2).find_map(|side| self.pierced(side).or_else(|| self.covered(side))))?;
        if found.is_none() {
            flat_pairs(a, b, &mut self.tolerance.next_up(), &mut |a, b, reach| {
                found = self.crossed([a, b], EXTRA_CUTS);
                *reach = if found.is_some() { f64::NEG_INFINITY } else { *reach };
            });
        }
        found
    }

    /// Flat pieces that touch in (u, v) are one sheet, which cannot cross itself there.
    fn within(&self) -> Option<Finding> {
        let pieces = leaves(self.faces[0].piece());
        let tree = BoxTree::new(&pieces.iter().map(|piece| piece.cell.upright).collect::<Vec<_>>());
        pieces.iter().enumerate().find_map(|(position, &piece)| {
            let later = tree
                .near(&piece.cell.upright, 0.0)
                .into_iter()
                .filter(|&other| other > position)
                .map(|other| pieces[other]);
            let is_apart = |other: &Piece| {
                (0..2).any(|k| {
                    other.cell.rect[k].lo > piece.cell.rect[k].hi
                        || piece.cell.rect[k].lo > other.cell.rect[k].hi
                })
            };
            later
                .filter(is_apart)
                .filter(|other| gap(piece.cell, other.cell) <= 0.0)
                .find_map(|other| self.crossed([piece, other], 0))
        })
    }
}

/// One finding at most for each pair of Faces.
pub(super) fn check(subject: &Subject) -> Result<Vec<Finding>> {
    let faces = &subject.scene.faces;
    let tolerances: Vec<_> =
        faces.items.iter().map(|face| Entity::Face(face.clone()).max_tolerance()).collect();
    let is_sound = |position: &usize| faces.items[*position].check_outline().is_ok();
    let pairs = (0..faces.items.len()).filter(is_sound).flat_map(|first| {
        let near = faces.tree.near(&faces.boxes[first], 0.0).into_iter();
        near.filter(move |&second| second >= first)
            .filter(is_sound)
            .map(move |second| [first, second])
    });
    let each = pairs.collect::<Vec<_>>().into_par_iter().with_max_len(1).map(|pair| {
        go_on(subject.control)?;
        let tolerance = tolerances[pair[0]].max(tolerances[pair[1]]);
        let couple = Couple {
            faces: pair.map(|position| &faces.items[position]),
            tolerance,
            control: subject.control,
        };
        Ok(match pair[0] == pair[1] {
            true if couple.faces[0].surface().plane().is_some() => None,
            true => couple.within(),
            false => couple.between(),
        })
    });
    let all = each.collect::<Result<Vec<_>>>()?;
    go_on(subject.control).map(|()| all.into_iter().flatten().collect())
}
