//! Topology over geometry of either kind of number.
//!
//! Entities always hold plain numbers. A workshop of `Dual` numbers keeps, beside them, the same
//! geometry with its velocities; one of `f64` keeps nothing. So one algorithm builds a Body and
//! differentiates it.

use crate::parts::Built;
use egads_brep::{DEFAULT_TOLERANCE, Edge, Entity, Key, Node, Rebuild};
use egads_geometry::{Curve, Curve3, Interval, Scalar, Surface, Transform, V3, shared_as};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Moving geometry by the address of the plain, which is held so that the address is not reused.
type Twins<Plain, Moving> = FxHashMap<usize, (Arc<Plain>, Arc<Moving>)>;

/// Makes entities, and knows their geometry in numbers of the kind `S`. What it was not told of is at rest.
#[derive(Debug)]
pub struct Workshop<S: Scalar = f64> {
    points: FxHashMap<Key, V3<S>>,
    ranges: FxHashMap<Key, Interval<S>>,
    curves: Twins<Curve3, Curve<3, S>>,
    surfaces: Twins<Surface, Surface<S>>,
}

impl<S: Scalar> Default for Workshop<S> {
    fn default() -> Self {
        Self {
            points: Default::default(),
            ranges: Default::default(),
            curves: Default::default(),
            surfaces: Default::default(),
        }
    }
}

impl<S: Scalar> Workshop<S> {
    /// The point of a Node.
    pub fn point(&self, node: &Node) -> V3<S> {
        self.points.get(&node.key()).copied().unwrap_or_else(|| node.point().map(S::of))
    }

    /// The range of an Edge. Unless it was given, its ends keep up with the Nodes.
    pub fn range(&self, edge: &Edge) -> Interval<S> {
        let follow = |curve: Arc<Curve<3, S>>| {
            let end = |t: f64, node: &Node| {
                let [point, tangent] = curve.derivatives(S::of(t));
                let (lag, tangent) =
                    ((self.point(node) - point).map(S::rate), tangent.map(S::value));
                S::moving(t, lag.dot(&tangent) / tangent.norm_squared().max(f64::MIN_POSITIVE))
            };
            Interval::new(
                end(edge.range().lo, &edge.nodes()[0]),
                end(edge.range().hi, &edge.nodes()[1]),
            )
        };
        let followed = || edge.curve().filter(|_| S::MOVES).map(|curve| follow(self.curve(curve)));
        self.ranges.get(&edge.key()).copied().or_else(followed).unwrap_or(edge.range().map(S::of))
    }

    /// A curve of an Edge.
    pub fn curve(&self, plain: &Arc<Curve3>) -> Arc<Curve<3, S>> {
        let known = self.curves.get(&Arc::as_ptr(plain).addr());
        known.map_or_else(|| shared_as(plain, |curve| curve.map(S::of)), |twins| twins.1.clone())
    }

    /// A surface of a Face.
    pub fn surface(&self, plain: &Arc<Surface>) -> Arc<Surface<S>> {
        let known = self.surfaces.get(&Arc::as_ptr(plain).addr());
        known
            .map_or_else(|| shared_as(plain, |surface| surface.map(S::of)), |twins| twins.1.clone())
    }

    /// Tells it how a Node moves.
    pub fn set_point(&mut self, node: &Node, point: V3<S>) {
        self.points.extend(S::MOVES.then_some((node.key(), point)));
    }

    /// Tells it how the range of an Edge moves.
    pub fn set_range(&mut self, edge: &Edge, range: Interval<S>) {
        self.ranges.extend(S::MOVES.then_some((edge.key(), range)));
    }

    /// Tells it how a curve moves.
    pub fn set_curve(&mut self, plain: &Arc<Curve3>, curve: Arc<Curve<3, S>>) {
        self.curves.extend(S::MOVES.then(|| (Arc::as_ptr(plain).addr(), (plain.clone(), curve))));
    }

    /// Tells it how a surface moves.
    pub fn set_surface(&mut self, plain: &Arc<Surface>, surface: Arc<Surface<S>>) {
        self.surfaces
            .extend(S::MOVES.then(|| (Arc::as_ptr(plain).addr(), (plain.clone(), surface))));
    }

    /// Makes a Node.
    pub fn node(&mut self, point: V3<S>) -> Built<Arc<Node>> {
        Node::new(point.map(S::value), DEFAULT_TOLERANCE)
            .inspect(|node| self.set_point(node, point))
    }

    /// Makes a curve for Edges.
    pub fn new_curve(&mut self, curve: Curve<3, S>) -> Built<Arc<Curve3>> {
        let curve = Arc::new(curve.checked()?);
        let plain = shared_as(&curve, |curve| curve.map(S::value));
        self.set_curve(&plain, curve);
        Ok(plain)
    }

    /// Makes a surface for Faces.
    pub fn new_surface(&mut self, surface: Surface<S>) -> Built<Arc<Surface>> {
        let surface = Arc::new(surface.checked()?);
        let plain = shared_as(&surface, |surface| surface.map(S::value));
        self.set_surface(&plain, surface);
        Ok(plain)
    }

    /// Makes an Edge on a new curve, or without one a degenerate Edge.
    pub fn edge(
        &mut self,
        curve: Option<Curve<3, S>>,
        range: Interval<S>,
        nodes: [&Arc<Node>; 2],
        tolerance: f64,
    ) -> Built<Edge> {
        let curve = curve.map(|curve| self.new_curve(curve)).transpose()?;
        Edge::new(curve, range.value(), nodes.map(Arc::clone), tolerance)
            .inspect(|edge| self.set_range(edge, range))
    }

    /// A workshop that knows how transformed copies move, from pairs of an entity and its copy.
    pub fn copies<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Entity, &'a Entity)>,
        by: &Transform<S>,
    ) -> Self {
        let mut shop = Self::default();
        for pair in pairs.filter(|_| S::MOVES) {
            match pair {
                (Entity::Node(old), Entity::Node(new)) => {
                    shop.set_point(new, by.point(&self.point(old)))
                }
                (Entity::Edge(old), Entity::Edge(new)) => {
                    let curve = old.curve().map(|curve| self.curve(curve));
                    let factor =
                        curve.as_ref().map_or(S::one(), |curve| curve.parameter_scale(by.scale()));
                    shop.set_range(new, self.range(old).map(|end| end * factor));
                    if let Some((curve, plain)) = curve.zip(new.curve()) {
                        shop.set_curve(plain, curve.transformed(by).into());
                    }
                }
                (Entity::Face(old), Entity::Face(new)) => shop
                    .set_surface(new.surface(), self.surface(old.surface()).transformed(by).into()),
                _ => {}
            }
        }
        shop
    }

    /// Learns how all moves that a copier has made of an entity and of those beneath it.
    pub(crate) fn learn_copies(&mut self, root: Entity, copier: &Rebuild, by: &Transform<S>) {
        let olds = if S::MOVES { Entity::walk(&[root]) } else { Vec::new() };
        let pairs = olds.iter().filter_map(|old| {
            Some((old, copier.image(old.key()).filter(|new| new.key() != old.key())?))
        });
        self.learn(&self.copies(pairs, by));
    }

    /// Takes in all that another workshop knows.
    pub fn learn(&mut self, other: &Self) {
        self.points.extend(&other.points);
        self.ranges.extend(&other.ranges);
        self.curves.extend(other.curves.clone());
        self.surfaces.extend(other.surfaces.clone());
    }
}
