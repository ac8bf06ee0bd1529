//! Holding a layout against its Body. Files are not trusted.

use super::Layout;
use egads_brep::{Body, Sense};
use egads_geometry::{Interval, check_numbers};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Files have 13 digits.
fn is_near(a: f64, b: f64, range: Interval) -> bool {
    (a - b).abs() <= 1e-9 * (range.lo.abs() + range.hi.abs())
}

/// Checks the layout, and restores the digits of its parameters.
pub(super) fn checked(body: &Body, mut layout: Layout) -> Result<Layout, String> {
    if layout.stations.len() != body.edges().len() || layout.shells.len() != body.shells().len() {
        return Err("it has other numbers of Edges or Shells".into());
    }
    for (index, edge) in body.edges().iter().enumerate() {
        let (ts, range) = (&layout.stations[index], edge.range());
        let fits = matches!(ts[..], [lo, .., hi] if (lo - range.lo).abs().max((hi - range.hi).abs()) <= 1e-6 * range.width() + 1e4 * range.resolution());
        if !fits || !ts.is_sorted() {
            return Err(format!("the vertices of Edge {} do not span its range", index + 1));
        }
        if [ts[0], ts[ts.len() - 1]] != [range.lo, range.hi] {
            let ts = &mut Arc::make_mut(&mut layout.stations)[index];
            let last = ts.len() - 1;
            (ts[0], ts[last]) = (range.lo, range.hi);
        }
    }
    let mut is_taken = vec![false; body.edges().len()];
    for (number, pieces) in (1..).zip(&mut layout.edges) {
        let (mut end, is_single) = (None, pieces.len() == 1);
        for piece in pieces.iter_mut() {
            let edge =
                body.edges().get(piece.edge).filter(|edge| is_single || edge.curve().is_some());
            let edge = edge.filter(|_| !std::mem::replace(&mut is_taken[piece.edge], true));
            let edge =
                edge.ok_or_else(|| format!("EEdge {number} cannot have Edge {}", piece.edge + 1))?;
            let ([from, to], own) = (
                [Sense::Reverse, Sense::Forward]
                    .map(|at_end| edge.nodes()[usize::from(piece.sense == at_end)].key()),
                edge.range(),
            );
            let range = match end {
                Some((t, node)) if node == from => Interval::new(t, t + own.width()),
                None if is_near(piece.range.lo, own.lo, own) => own,
                None => Interval::new(piece.range.lo, piece.range.lo + own.width()),
                Some(_) => return Err(format!("the Edges of EEdge {number} do not join")),
            };
            if !is_near(range.hi, piece.range.hi, range) || check_numbers("t", [range.lo]).is_err()
            {
                return Err(format!("EEdge {number} does not have the range of its Edges"));
            }
            (piece.range, end) = (range, Some((range.hi, to)));
        }
        end.ok_or_else(|| format!("EEdge {number} has no Edge"))?;
    }

    let mut is_taken = [body.faces().len(), layout.loops.len()].map(|count| vec![false; count]);
    for (number, eface) in (1..).zip(&layout.faces) {
        let mut take = |list: usize, index: usize| {
            is_taken[list].get_mut(index).is_some_and(|taken| !std::mem::replace(taken, true))
        };
        let is_own = eface.tiles.iter().all(|tile| take(0, tile.face))
            && eface.loops.iter().all(|&index| take(1, index));
        let meshes = eface.tiles.iter().map(|tile| (&tile.uvs, &tile.triangles));
        let mut meshes = meshes.chain(eface.map.iter().map(|map| (&map.uvs, &map.triangles)));
        let is_whole = meshes.all(|(uvs, triangles)| {
            triangles.iter().flatten().all(|&corner| (corner as usize) < uvs.len())
                && check_numbers("uv", uvs.iter().flatten().copied()).is_ok()
        });
        let steps = eface.tiles.iter().flat_map(|tile| tile.deflections.iter().flatten().copied());
        if !is_own
            || !is_whole
            || check_numbers("a deflection", steps).is_err()
            || eface.tiles.is_empty()
            || eface.map.is_some() != (eface.tiles.len() > 1)
        {
            return Err(format!(
                "EFace {number} has a Face, an ELoop or a vertex that it cannot have"
            ));
        }
        check_boundary(body, &layout, eface).map_err(|edge| {
            format!("the ELoops of EFace {number} are wrong at Edge {}", edge + 1)
        })?;
    }
    if let Some(face) = is_taken[0].iter().position(|taken| !taken) {
        return Err(format!("Face {} is in no EFace", face + 1));
    }
    let is_sound = layout.shells.iter().flatten().all(|&eface| eface < layout.faces.len())
        && layout.loops.iter().flatten().all(|used| used.0 < layout.edges.len());
    is_sound.then_some(layout).ok_or("an EShell or an ELoop names what is not there".into())
}

/// Each use of an Edge by the Faces is in an ELoop, or is cancelled by the opposite one.
fn check_boundary(body: &Body, layout: &Layout, eface: &super::EFace) -> Result<(), usize> {
    let mut surplus = FxHashMap::<usize, i32>::default();
    for used in eface.tiles.iter().flat_map(|tile| body.faces()[tile.face].uses()) {
        *surplus.entry(body.index(used.edge.key())).or_default() += used.sense.sign();
    }
    for &(eedge, sense) in eface.loops.iter().flat_map(|&index| &layout.loops[index]) {
        for piece in layout.edges.get(eedge).ok_or(eedge)? {
            *surplus.get_mut(&piece.edge).ok_or(piece.edge)? -= (sense * piece.sense).sign();
        }
    }
    let wrong = surplus
        .into_iter()
        .filter(|&(edge, count)| count != 0 && body.edges()[edge].curve().is_some());
    wrong.map(|(edge, _)| edge).min().map_or(Ok(()), Err)
}
