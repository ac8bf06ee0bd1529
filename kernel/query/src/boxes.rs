//! What the boxes of pieces tell.

use egads_geometry::{Aabb, Cell, Interval, Piece, Vec3};

/// The extent of a cell along a unit direction.
pub(crate) fn extent(cell: &Cell, direction: &Vec3) -> Interval {
    let along = cell.frame.components(direction);
    let (middle, half) = (cell.bounds.center(), (cell.bounds.max - cell.bounds.min) * 0.5);
    let level = direction.dot(&cell.frame.origin) + along.dot(&middle);
    Interval::new(level, level).widened(along.abs().dot(&half))
}

/// No two points of the cells are nearer than this along a unit direction.
pub(crate) fn gap_along(a: &Cell, b: &Cell, direction: &Vec3) -> f64 {
    let (a, b) = (extent(a, direction), extent(b, direction));
    (b.lo - a.hi).max(a.lo - b.hi)
}

/// No two points of the cells are nearer than this.
pub(crate) fn gap(a: &Cell, b: &Cell) -> f64 {
    // The gaps along three perpendicular axes add up as the sides of a box do.
    let in_frame = |own: &Cell| {
        Vec3::from(
            [own.frame.x, own.frame.y, own.frame.z].map(|axis| gap_along(a, b, &axis).max(0.0)),
        )
        .norm()
    };
    a.upright.distance(&b.upright).max(in_frame(a)).max(in_frame(b))
}

/// The reciprocals of a direction, which stay finite so that no product with them is NaN.
#[inline(always)]
pub(crate) fn slowness(direction: &Vec3) -> Vec3 {
    let of = |speed: f64| 1.0 / (speed + 1e-200_f64.copysign(speed));
    Vec3::new(of(direction.x), of(direction.y), of(direction.z))
}

/// The part of `range` in which a ray is within `margin` of a box; it may be empty.
#[inline(always)]
pub(crate) fn clip(
    bounds: &Aabb,
    margin: f64,
    origin: &Vec3,
    slowness: &Vec3,
    mut range: Interval,
) -> Interval {
    // Unlike `f64::min` and `max`, these are one instruction each.
    let (least, most) =
        (|a: f64, b: f64| if a < b { a } else { b }, |a: f64, b: f64| if a > b { a } else { b });
    for axis in 0..3 {
        let a = (bounds.min[axis] - margin - origin[axis]) * slowness[axis];
        let b = (bounds.max[axis] + margin - origin[axis]) * slowness[axis];
        range = Interval::new(most(range.lo, least(a, b)), least(range.hi, most(a, b)));
    }
    range
}

/// Visits the pairs of flat pieces that may be nearer than `reach`, the nearer first. `visit` may
/// lower that.
pub(crate) fn flat_pairs<'a>(
    a: Piece<'a>,
    b: Piece<'a>,
    reach: &mut f64,
    visit: &mut impl FnMut(Piece<'a>, Piece<'a>, &mut f64),
) {
    let mut pending = vec![(gap(a.cell, b.cell), a, b)];
    while let Some((floor, a, b)) = pending.pop() {
        if floor >= *reach {
            continue;
        }
        let pairs = match (a.cell.is_leaf, b.cell.is_leaf) {
            (true, true) => {
                visit(a, b, reach);
                continue;
            }
            (false, is_leaf) if is_leaf || a.size() >= b.size() => {
                a.children().map(|part| (part, b))
            }
            _ => b.children().map(|part| (a, part)),
        };
        let [near, far] = pairs.map(|(a, b)| (gap(a.cell, b.cell), a, b));
        pending.extend(if near.0 <= far.0 { [far, near] } else { [near, far] });
    }
}

/// The flat pieces of a piece; on a curve, by rising parameter.
pub(crate) fn leaves(piece: Piece<'_>) -> Vec<Piece<'_>> {
    match piece.cell.is_leaf {
        true => vec![piece],
        false => piece.children().into_iter().flat_map(leaves).collect(),
    }
}
