//! The Faces of the solids of revolution.
//!
//! Each curved surface is cut into a grid of one or two columns in u and rows in v. A grid has a
//! meridian Edge per column and row, and a parallel Edge per column and level.

use crate::Workshop;
use crate::parts::Built;
use egads_brep::{Edge, EdgeUse, Face, Node, Sense};
use egads_geometry::{Axes, Curve, Curve2, Frame, Interval, Rect, Scalar, Surface, V2, Vec2};
use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::sync::Arc;

/// The sides of a cell of the grid.
#[derive(Clone, Copy)]
enum Side {
    Bottom,
    Right,
    Top,
    Left,
}

use Side::{Bottom, Left, Right, Top};

struct Grid<S: Scalar> {
    surface: Surface<S>,
    us: Vec<S>,
    vs: Vec<S>,
    /// By level, then by column.
    parallels: Vec<Vec<Arc<Edge>>>,
    /// By row, then by column.
    meridians: Vec<Vec<Arc<Edge>>>,
}

fn cuts<S: Scalar>(keep_closed: bool) -> Vec<S> {
    let angles: &[f64] = if keep_closed { &[0.0, TAU] } else { &[0.0, PI, TAU] };
    angles.iter().copied().map(S::of).collect()
}

impl<S: Scalar> Grid<S> {
    /// `poles` lists the levels at which the surface shrinks to a point.
    fn new(
        shop: &mut Workshop<S>,
        surface: Surface<S>,
        frame: &Frame<S>,
        us: Vec<S>,
        vs: Vec<S>,
        poles: &[usize],
    ) -> Built<Self> {
        let columns = us.len() - 1;
        let levels = if surface.periods()[1].is_some() { vs.len() - 1 } else { vs.len() };
        let mut nodes: Vec<Vec<Arc<Node>>> = Vec::new();
        let mut parallels = Vec::new();
        for level in 0..levels {
            let first = frame.local(&surface.point(&V2::new(S::zero(), vs[level])));
            let center = frame.origin + frame.z * first.z;
            let ring = match poles.contains(&level) {
                true => vec![shop.node(center)?; columns],
                false => us[..columns]
                    .iter()
                    .map(|&u| shop.node(surface.point(&V2::new(u, vs[level]))))
                    .collect::<Built<_>>()?,
            };
            let arcs = (0..columns).map(|column| {
                let axes = Axes { origin: center, x: frame.x, y: frame.y };
                let circle =
                    (!poles.contains(&level)).then_some(Curve::Circle { axes, radius: first.x });
                let ends = [&ring[column], &ring[(column + 1) % columns]];
                shop.exact_edge(circle, Interval::new(us[column], us[column + 1]), ends)
            });
            parallels.push(arcs.collect::<Built<_>>()?);
            nodes.push(ring);
        }
        let mut meridians = Vec::new();
        for row in 0..vs.len() - 1 {
            let lines = (0..columns).map(|column| {
                let ends = [&nodes[row][column], &nodes[(row + 1) % levels][column]];
                meridian(shop, &surface, us[column], Interval::new(vs[row], vs[row + 1]), ends)
            });
            meridians.push(lines.collect::<Built<_>>()?);
        }
        Ok(Self { surface, us, vs, parallels, meridians })
    }

    /// The Face of one cell, with its Edges stored in the order of `sides`.
    fn wall(
        &self,
        shop: &mut Workshop<S>,
        column: usize,
        row: usize,
        sides: [Side; 4],
    ) -> Built<Arc<Face>> {
        let limits = Rect([
            Interval::new(self.us[column], self.us[column + 1]),
            Interval::new(self.vs[row], self.vs[row + 1]),
        ]);
        let range = limits.map(S::value);
        let uses = sides.map(|side| {
            let columns = self.us.len() - 1;
            let (edge, start, axis) = match side {
                Bottom => (&self.parallels[row][column], range.at(0.0, 0.0), 0),
                Top => (
                    &self.parallels[(row + 1) % self.parallels.len()][column],
                    range.at(0.0, 1.0),
                    0,
                ),
                Left => (&self.meridians[row][column], range.at(0.0, 0.0), 1),
                Right => (&self.meridians[row][(column + 1) % columns], range.at(1.0, 0.0), 1),
            };
            let direction = Vec2::ith(axis, 1.0);
            let pcurve = Curve2::Line { origin: start - direction * edge.range().lo, direction };
            let sense = Sense::forward_if(matches!(side, Bottom | Right));
            EdgeUse::new(edge.clone(), sense, Some(Arc::new(pcurve)))
        });
        let surface = match self.us.len() {
            2 => self.surface.clone(),
            _ => {
                Surface::Trimmed { basis: Arc::new(self.surface.clone().checked()?), range: limits }
            }
        };
        shop.face(surface, Sense::Forward, uses.into())
    }

    /// The walls of a grid with one row.
    fn walls(&self, shop: &mut Workshop<S>) -> Built<Vec<Arc<Face>>> {
        let orders = [[Top, Left, Bottom, Right], [Bottom, Right, Top, Left]];
        (0..self.us.len() - 1).map(|column| self.wall(shop, column, 0, orders[column])).collect()
    }

    /// The disc within the parallels of a level, at `height` along the frame's z.
    fn cap(
        &self,
        shop: &mut Workshop<S>,
        level: usize,
        frame: &Frame<S>,
        height: S,
        sense: Sense,
    ) -> Built<Arc<Face>> {
        let frame = Frame { origin: frame.origin + frame.z * height, ..*frame };
        let uses = self.parallels[level].iter().map(|edge| EdgeUse::new(edge.clone(), sense, None));
        shop.face(Surface::Plane { frame }, sense, uses.collect())
    }
}

fn meridian<S: Scalar>(
    shop: &mut Workshop<S>,
    surface: &Surface<S>,
    u: S,
    range: Interval<S>,
    ends: [&Arc<Node>; 2],
) -> Built<Arc<Edge>> {
    let mut arc = |frame: &Frame<S>, out: S, radius: S, range: Interval<S>| {
        let spoke = frame.x * u.cos() + frame.y * u.sin();
        let axes = Axes { origin: frame.origin + spoke * out, x: spoke, y: frame.z };
        shop.exact_edge(Some(Curve::Circle { axes, radius }), range, ends)
    };
    match surface {
        // The seam of a sphere keeps its parameter within the circle's first two periods.
        Surface::Sphere { frame, radius } if u.value() == 0.0 => {
            arc(frame, S::zero(), *radius, Interval::new(range.lo + TAU, range.hi + TAU))
        }
        Surface::Sphere { frame, radius } => arc(frame, S::zero(), *radius, range),
        Surface::Torus { frame, major, minor } => arc(frame, *major, *minor, range),
        _ => shop.segment(ends),
    }
}

pub(crate) fn sphere<S: Scalar>(
    shop: &mut Workshop<S>,
    frame: Frame<S>,
    radius: S,
    keep_closed: bool,
) -> Built<Vec<Arc<Face>>> {
    let surface = Surface::Sphere { frame, radius };
    let grid = Grid::new(
        shop,
        surface,
        &frame,
        cuts(keep_closed),
        vec![S::of(-FRAC_PI_2), S::of(FRAC_PI_2)],
        &[0, 1],
    )?;
    (0..grid.us.len() - 1)
        .rev()
        .map(|column| grid.wall(shop, column, 0, [Top, Left, Bottom, Right]))
        .collect()
}

pub(crate) fn cone<S: Scalar>(
    shop: &mut Workshop<S>,
    frame: Frame<S>,
    height: S,
    radius: S,
    keep_closed: bool,
) -> Built<Vec<Arc<Face>>> {
    let surface = Surface::Cone { frame, half_angle: radius.atan2(height), radius: S::zero() };
    let grid = Grid::new(
        shop,
        surface,
        &frame,
        cuts(keep_closed),
        vec![S::zero(), radius.hypot(height)],
        &[0],
    )?;
    let mut faces = grid.walls(shop)?;
    faces.push(grid.cap(shop, 1, &frame, height, Sense::Forward)?);
    Ok(faces)
}

pub(crate) fn cylinder<S: Scalar>(
    shop: &mut Workshop<S>,
    frame: Frame<S>,
    height: S,
    radius: S,
    keep_closed: bool,
) -> Built<Vec<Arc<Face>>> {
    let grid = Grid::new(
        shop,
        Surface::Cylinder { frame, radius },
        &frame,
        cuts(keep_closed),
        vec![S::zero(), height],
        &[],
    )?;
    let mut faces = grid.walls(shop)?;
    faces.push(grid.cap(shop, 1, &frame, height, Sense::Forward)?);
    faces.push(grid.cap(shop, 0, &frame, S::zero(), Sense::Reverse)?);
    Ok(faces)
}

pub(crate) fn torus<S: Scalar>(
    shop: &mut Workshop<S>,
    frame: Frame<S>,
    major: S,
    minor: S,
    keep_closed: bool,
) -> Built<Vec<Arc<Face>>> {
    let surface = Surface::Torus { frame, major, minor };
    let grid = Grid::new(shop, surface, &frame, cuts(keep_closed), cuts(keep_closed), &[])?;
    let cells: &[_] = match keep_closed {
        true => &[(0, 0, [Top, Left, Bottom, Right])],
        false => &[
            (1, 0, [Bottom, Right, Top, Left]),
            (0, 0, [Top, Left, Bottom, Right]),
            (0, 1, [Top, Left, Bottom, Right]),
            (1, 1, [Bottom, Right, Top, Left]),
        ],
    };
    cells.iter().map(|&(column, row, sides)| grid.wall(shop, column, row, sides)).collect()
}
