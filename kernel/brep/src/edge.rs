//! Nodes and Edges.

use crate::{Key, TopologyError};
use egads_geometry::{Aabb, Curve3, CurveFoot, CurveLocator, Interval, Vec3};
use egads_geometry::{check_numbers, check_range};
use std::sync::{Arc, OnceLock};

pub(crate) fn check_tolerance(tolerance: f64) -> Result<(), TopologyError> {
    check_numbers("a tolerance", [tolerance])?;
    if tolerance < 0.0 {
        return Err(TopologyError::invalid(format!("the tolerance {tolerance} is negative")));
    }
    Ok(())
}

/// A point at which Edges meet.
#[derive(Debug)]
pub struct Node {
    pub(crate) key: Key,
    point: Vec3,
    tolerance: f64,
}

impl Node {
    /// A Node whose Edges end within `tolerance` of `point`.
    pub fn new(point: Vec3, tolerance: f64) -> Result<Arc<Self>, TopologyError> {
        check_numbers("a Node", point.iter().copied())?;
        check_tolerance(tolerance)?;
        Ok(Arc::new(Self { key: Key::fresh(), point, tolerance }))
    }

    /// The same, with a restored identity.
    pub fn with_key(&self, key: Key) -> Arc<Self> {
        Arc::new(Self { key, ..*self })
    }

    /// This very Node, with another tolerance.
    pub(crate) fn with_tolerance(&self, tolerance: f64) -> Arc<Self> {
        Arc::new(Self { tolerance, ..*self })
    }

    /// The identity.
    pub fn key(&self) -> Key {
        self.key
    }

    /// The position.
    pub fn point(&self) -> Vec3 {
        self.point
    }

    /// The tolerance.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }
}

/// How an Edge is bounded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EdgeKind {
    /// A closed curve.
    OneNode,
    /// An open curve.
    TwoNode,
    /// A side of a Face that has shrunk to a point.
    Degenerate,
}

/// A part of a curve between two Nodes. It always runs with its curve.
#[derive(Debug)]
pub struct Edge {
    pub(crate) key: Key,
    locator: Option<CurveLocator<3>>,
    range: Interval,
    nodes: [Arc<Node>; 2],
    tolerance: f64,
    end_first: bool,
    bounding_box: OnceLock<Aabb>,
}

impl Edge {
    /// An Edge from its Nodes at the start and the end of `range`. Without a curve it is
    /// degenerate.
    pub fn new(
        curve: Option<Arc<Curve3>>,
        range: Interval,
        nodes: [Arc<Node>; 2],
        tolerance: f64,
    ) -> Result<Self, TopologyError> {
        check_tolerance(tolerance)?;
        check_range(range, curve.as_ref().and_then(|curve| curve.period()))?;
        for end in curve.iter().flat_map(|curve| [curve.point(range.lo), curve.point(range.hi)]) {
            check_numbers("an end of the Edge", end.iter().copied())?;
        }
        let locator = curve.map(|curve| CurveLocator::new(curve, range));
        let (key, bounding_box) = (Key::fresh(), OnceLock::new());
        Ok(Self { key, locator, range, nodes, tolerance, end_first: false, bounding_box })
    }

    /// The same, with a restored identity.
    pub fn with_key(self, key: Key) -> Self {
        Self { key, ..self }
    }

    /// Sets whether a Body numbers the end Node before the start Node, as files may ask.
    pub fn with_end_first(self, end_first: bool) -> Self {
        Self { end_first, ..self }
    }

    /// The identity.
    pub fn key(&self) -> Key {
        self.key
    }

    /// How the Edge is bounded.
    pub fn kind(&self) -> EdgeKind {
        match self.locator {
            None => EdgeKind::Degenerate,
            Some(_) if self.nodes[0].key == self.nodes[1].key => EdgeKind::OneNode,
            Some(_) => EdgeKind::TwoNode,
        }
    }

    /// The curve, unless the Edge is degenerate.
    pub fn curve(&self) -> Option<&Arc<Curve3>> {
        self.locator.as_ref().map(CurveLocator::curve)
    }

    /// Searches on the Edge, unless it is degenerate.
    pub fn locator(&self) -> Option<&CurveLocator<3>> {
        self.locator.as_ref()
    }

    /// The parameter range.
    pub fn range(&self) -> Interval {
        self.range
    }

    /// The Nodes at the start and at the end.
    pub fn nodes(&self) -> &[Arc<Node>; 2] {
        &self.nodes
    }

    /// Whether a Body numbers the end Node before the start Node.
    pub fn end_first(&self) -> bool {
        self.end_first
    }

    pub(crate) fn stored_nodes(&self) -> [&Arc<Node>; 2] {
        [&self.nodes[usize::from(self.end_first)], &self.nodes[usize::from(!self.end_first)]]
    }

    /// The tolerance.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// The closest point, if it is nearer than `limit`. A degenerate Edge offers its Node.
    pub fn closest_within(&self, target: &Vec3, limit: f64) -> Option<CurveFoot<3>> {
        let Some(locator) = &self.locator else {
            let point = self.nodes[0].point;
            let foot = CurveFoot { t: self.range.mid(), point, distance: (point - target).norm() };
            return (foot.distance < limit).then_some(foot);
        };
        locator.closest_within(target, limit)
    }

    /// Whether the point lies on the Edge, within its tolerance or that of a Node.
    pub fn contains(&self, point: &Vec3) -> bool {
        self.closest_within(point, self.tolerance.next_up()).is_some()
            || self.nodes.iter().any(|node| (node.point - point).norm() <= node.tolerance)
    }

    /// How far each Node is from its end of the curve.
    pub fn node_gaps(&self) -> [f64; 2] {
        let gap = |t: f64, node: &Node| {
            self.curve().map_or(0.0, |curve| (curve.point(t) - node.point).norm())
        };
        [gap(self.range.lo, &self.nodes[0]), gap(self.range.hi, &self.nodes[1])]
    }

    /// The smallest box around the Edge.
    pub fn bounding_box(&self) -> Aabb {
        *self.bounding_box.get_or_init(|| match &self.locator {
            Some(locator) => {
                let extent = locator.extent();
                Aabb { min: extent.map(|e| e.lo).into(), max: extent.map(|e| e.hi).into() }
            }
            None => Aabb::around([self.nodes[0].point]),
        })
    }
}
