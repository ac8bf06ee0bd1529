//! The Nodes, Edges and walls of a loft, each made once.

use super::section::Row;
use crate::Workshop;
use crate::parts::{Built, NodePool, straight_use};
use egads_brep::TopologyError::Misfit;
use egads_brep::{Bound, DEFAULT_TOLERANCE, Edge, Face, Key, Lineage, Loop, Node, Sense};
use egads_geometry::{Aabb, Curve, Interval, Scalar, SplineCurve, SplineSurface, Surface, Vec2};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The rows between two creases, and the surface of each strip.
pub(super) type Band<'a, S> = (&'a [Row<'a, S>], Vec<SplineSurface<S>>);

/// An Edge, and whether it runs the way of the parameter along which it is used.
pub(super) type Side = (Arc<Edge>, Sense);

pub(super) struct Skin<'a, S: Scalar> {
    pub shop: &'a mut Workshop<S>,
    pub lineage: &'a mut Lineage,
    /// For a ring, the number of the last row, and that of the first, which stands in for it.
    ring: FxHashMap<usize, usize>,
    /// Sections may touch, so Nodes go by position.
    pool: NodePool,
    ribs: FxHashMap<(usize, usize), Arc<Edge>>,
    rails: FxHashMap<Vec<Key>, Arc<Edge>>,
}

impl<'a, S: Scalar> Skin<'a, S> {
    pub fn new(
        shop: &'a mut Workshop<S>,
        lineage: &'a mut Lineage,
        ring: Option<(usize, usize)>,
    ) -> Self {
        Self {
            shop,
            lineage,
            ring: ring.into_iter().collect(),
            pool: NodePool::default(),
            ribs: FxHashMap::default(),
            rails: FxHashMap::default(),
        }
    }

    pub fn node(&mut self, row: &Row<S>, position: usize) -> Arc<Node> {
        let node = &row.nodes[position];
        self.pool.stand_in(node, node.tolerance())
    }

    /// An Edge on 0 to 1, which is degenerate if the spline is a point.
    pub fn edge(&mut self, curve: Curve<3, S>, nodes: [&Arc<Node>; 2]) -> Built<Arc<Edge>> {
        let tolerance = nodes[0].tolerance().max(nodes[1].tolerance());
        let curve = Some(curve)
            .filter(|curve| nodes[0].key() != nodes[1].key() || !is_point(curve, tolerance));
        self.shop
            .edge(
                curve,
                Interval::new(S::zero(), S::one()),
                nodes,
                DEFAULT_TOLERANCE.max(tolerance),
            )
            .map(Arc::new)
    }

    /// The Edge of a piece. A degenerate one belongs to one Face, so it is always new.
    pub fn rib(&mut self, row: &Row<S>, strip: usize) -> Built<Arc<Edge>> {
        let number = self.ring.get(&row.number).copied().unwrap_or(row.number);
        if let Some(known) = self.ribs.get(&(number, strip)) {
            return Ok(known.clone());
        }
        let (piece, nodes) =
            (&row.pieces[strip], [self.node(row, strip), self.node(row, strip + 1)]);
        let edge = self.edge(Curve::BSpline(piece.rib.clone()), nodes.each_ref())?;
        if let Some(source) = piece.source {
            self.lineage.record(edge.key(), source);
            self.ribs.insert((number, strip), edge.clone());
        }
        Ok(edge)
    }

    /// The Edge along a side of a wall, through the Nodes at one position of the rows.
    fn rail(
        &mut self,
        rows: &[Row<S>],
        wall: &Surface<S>,
        strip: usize,
        side: usize,
    ) -> Built<Arc<Edge>> {
        let nodes: Vec<_> = rows.iter().map(|row| self.node(row, strip + side)).collect();
        let keys: Vec<_> = nodes.iter().map(|node| node.key()).collect();
        if let Some(known) = self.rails.get(&keys) {
            return Ok(known.clone());
        }
        let edge = self.isocline(wall, side, [&nodes[0], &nodes[nodes.len() - 1]])?;
        self.rails.extend(edge.curve().map(|_| (keys, edge.clone())));
        Ok(edge)
    }

    /// The Edge of a surface at u = 0 or u = 1.
    pub fn isocline(
        &mut self,
        surface: &Surface<S>,
        side: usize,
        nodes: [&Arc<Node>; 2],
    ) -> Built<Arc<Edge>> {
        self.edge(
            surface.bounded_isocline(1, S::of(side as f64), Interval::new(S::zero(), S::one()))?,
            nodes,
        )
    }

    /// The Face of the unit square, from its sides at v = 0, u = 1, v = 1 and u = 0.
    pub fn patch(
        &mut self,
        surface: Surface<S>,
        sides: [Side; 4],
        sense: Sense,
    ) -> Built<Arc<Face>> {
        let surface = self.shop.new_surface(surface)?;
        let starts = [
            (Vec2::zeros(), Vec2::x()),
            (Vec2::x(), Vec2::y()),
            (Vec2::y(), Vec2::x()),
            (Vec2::zeros(), Vec2::y()),
        ];
        let uses = sides.into_iter().zip(starts).enumerate().map(
            |(position, ((edge, way), (start, along)))| {
                let (origin, direction) =
                    if way == Sense::Forward { (start, along) } else { (start + along, -along) };
                straight_use(
                    &surface,
                    edge,
                    way * Sense::forward_if(position < 2),
                    origin,
                    direction,
                )
            },
        );
        let wire =
            Loop::with_order(uses.collect(), vec![0, 1, 2, 3], Face::loop_surface(&surface))?;
        let wire = if sense == Sense::Forward { wire } else { wire.reversed() };
        Face::new(surface, sense, vec![Bound::new(wire.into())], DEFAULT_TOLERANCE).map(Arc::new)
    }

    pub fn walls(&mut self, bands: &[Band<S>]) -> Built<Vec<Arc<Face>>> {
        let mut faces = Vec::new();
        for (strip, (rows, walls)) in
            (0..bands[0].1.len()).flat_map(|strip| bands.iter().map(move |band| (strip, band)))
        {
            let Some(source) = rows.iter().find_map(|row| row.pieces[strip].source) else {
                continue;
            };
            let (first, last, wall) =
                (&rows[0], &rows[rows.len() - 1], Surface::BSpline(walls[strip].clone().into()));
            if rows.iter().all(|row| {
                are_same(&row.pieces[strip].rib, &first.pieces[strip].rib, first.tolerance())
            }) {
                return Err(Misfit(format!(
                    "Edge {} is the same in sections {} and {}, so its wall has no area",
                    strip + 1,
                    first.number,
                    last.number
                )));
            }
            let sides = [
                self.rib(first, strip)?,
                self.rail(rows, &wall, strip, 1)?,
                self.rib(last, strip)?,
                self.rail(rows, &wall, strip, 0)?,
            ];
            let face =
                self.patch(wall, sides.map(|edge| (edge, Sense::Forward)), Sense::Forward)?;
            self.lineage.record(face.key(), source);
            faces.push(face);
        }
        Ok(faces)
    }
}

fn is_point<S: Scalar>(curve: &Curve<3, S>, tolerance: f64) -> bool {
    Aabb::around([0.0, 0.23, 0.5, 0.81].map(|t| curve.point(S::of(t)).map(S::value))).diagonal()
        <= tolerance
}

fn are_same<S: Scalar>(a: &SplineCurve<3, S>, b: &SplineCurve<3, S>, tolerance: f64) -> bool {
    [0.0, 0.23, 0.5, 0.81, 1.0]
        .map(S::of)
        .into_iter()
        .all(|t| (a.point(t) - b.point(t)).norm().value() <= tolerance)
}
