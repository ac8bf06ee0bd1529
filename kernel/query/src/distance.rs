//! The least distance between two scenes.
//!
//! Its ends lie on a Node, or they are a local minimum within two Edges or Faces. Where many places
//! are equally near and some are trimmed away, they reach a boundary, which has the answer too.

use crate::boxes::{flat_pairs, gap, gap_along};
use crate::nearest::nearest;
use crate::pair_descent::{Bridge, descend};
use crate::site::{Element, Site};
use crate::{Result, go_on};
use egads_brep::{Indexed, Scene};
use egads_geometry::{Cell, Piece};
use egads_mesh::Control;
use std::sync::Arc;

/// Cuts below a pair of flat pieces, on which there may be several minima. They differ by no more
/// than the thickness of the pieces, which these cuts divide by about 64.
const EXTRA_CUTS: u8 = 12;
/// Those cuts for two entities. They are used up only where much is equally near.
const EXTRA_BUDGET: u32 = 2000;

/// The two nearest points.
#[derive(Debug, Clone)]
pub struct Approach {
    /// Their distance.
    pub distance: f64,
    /// One on each scene, on the lowest entity there.
    pub sites: [Site; 2],
}

/// The two halves of a flat piece, cut across its longer side.
pub(crate) fn halves(piece: Piece) -> [Cell; 2] {
    let (rect, jet) = (&piece.cell.rect, piece.shape.jet(&piece.cell.rect.mid()));
    let axis = usize::from(jet.dv.norm() * rect[1].width() > jet.du.norm() * rect[0].width());
    rect.split(axis, rect[axis].mid()).map(|half| piece.shape.cell(half))
}

/// The search on two entities.
struct Search<'a> {
    accept: &'a dyn Fn(&Bridge) -> bool,
    best: Option<Bridge>,
    budget: u32,
    rounding: f64,
}

impl Search<'_> {
    fn solve(&mut self, pieces: [Piece; 2], limit: &mut f64, cuts: u8) {
        let found = descend(pieces);
        if found.length() < *limit {
            // Most likely trimmed away with all around it, which no cutting can prune.
            if !(self.accept)(&found) {
                return;
            }
            // A gain of rounding would move the answer off the Node or Edge that had it.
            (self.best, *limit) = (Some(found), found.length() - self.rounding);
        }
        let Some(across) = found.span().try_normalize(0.0) else { return };
        let promises = |a: &Cell, b: &Cell, limit: f64| {
            gap_along(a, b, &across).max(gap(a, b)) < limit * (1.0 - 1e-9)
        };
        if cuts == 0 || self.budget == 0 || !promises(pieces[0].cell, pieces[1].cell, *limit) {
            return;
        }
        self.budget -= 1;
        let thickness =
            |piece: Piece| (piece.cell.bounds.max - piece.cell.bounds.min).z + 0.02 * piece.size();
        let cut = usize::from(thickness(pieces[1]) > thickness(pieces[0]));
        for half in &halves(pieces[cut]) {
            let mut pair = pieces;
            pair[cut] = pieces[cut].shape.piece(half);
            if promises(half, pieces[1 - cut].cell, *limit) {
                self.solve(pair, limit, cuts - 1);
            }
        }
    }
}

struct Progress<'a> {
    limit: f64,
    rounding: f64,
    best: Option<[Site; 2]>,
    control: &'a Control,
}

impl Progress<'_> {
    /// `side` tells which scene has the Nodes.
    fn nodes(&mut self, scenes: [&Scene; 2], side: usize) -> Result<()> {
        let hull = scenes[1 - side].hull();
        scenes[side].nodes.tree.search(
            &mut self.limit,
            |own| own.distance(&hull),
            |position, limit| {
                let own = Site::on_node(&scenes[side].nodes.items[position]);
                if let Some(other) = nearest(scenes[1 - side], &own.point, *limit) {
                    *limit = (other.point - own.point).norm() - self.rounding;
                    self.best = Some(if side == 0 { [own, other] } else { [other, own] });
                }
            },
        );
        go_on(self.control)
    }

    fn pair<A: Element, B: Element>(&mut self, a: &Arc<A>, b: &Arc<B>, limit: &mut f64) {
        let accept = |found: &Bridge| a.holds(&found.places[0]) && b.holds(&found.places[1]);
        let mut search =
            Search { accept: &accept, best: None, budget: EXTRA_BUDGET, rounding: self.rounding };
        let mut flats = Vec::new();
        // All flat pairs come first, so that the cuts go to those that still promise.
        flat_pairs(a.piece(), b.piece(), limit, &mut |a, b, limit| {
            if !self.control.is_cancelled() {
                search.solve([a, b], limit, 0);
                flats.push([a, b]);
            }
        });
        for pieces in flats {
            if search.budget > 0 && gap(pieces[0].cell, pieces[1].cell) < *limit {
                search.solve(pieces, limit, EXTRA_CUTS);
            }
        }
        if let Some(Bridge { places: [first, second], .. }) = search.best {
            self.best = Some([A::site(a, first), B::site(b, second)]);
        }
    }

    fn elements<A: Element, B: Element>(
        &mut self,
        firsts: &Indexed<A>,
        seconds: &Indexed<B>,
    ) -> Result<()> {
        let (hull, mut limit) = (seconds.tree.bounds(), self.limit);
        firsts.tree.search(
            &mut limit,
            |own| own.distance(&hull),
            |first, limit| {
                seconds.tree.search(
                    limit,
                    |other| other.distance(&firsts.boxes[first]),
                    |second, limit| {
                        self.pair(&firsts.items[first], &seconds.items[second], limit);
                    },
                );
            },
        );
        self.limit = limit;
        go_on(self.control)
    }
}

/// The nearest points of the Nodes, Edges and Faces of two scenes, if they are nearer than `limit`.
pub fn approach(a: &Scene, b: &Scene, limit: f64, control: &Control) -> Result<Option<Approach>> {
    let hull = a.hull().union(b.hull());
    let rounding = 1e-14 * hull.min.amax().max(hull.max.amax());
    let mut progress = Progress { limit, rounding, best: None, control };
    progress.nodes([a, b], 0)?;
    progress.nodes([a, b], 1)?;
    progress.elements(&a.edges, &b.edges)?;
    progress.elements(&a.edges, &b.faces)?;
    progress.elements(&a.faces, &b.edges)?;
    progress.elements(&a.faces, &b.faces)?;
    Ok(progress.best.map(|sites| {
        let sites = sites.map(Site::lowest);
        Approach { distance: (sites[0].point - sites[1].point).norm(), sites }
    }))
}
