//! Loops.

use crate::{Edge, EdgeKind, Key, Node, Sense, TopologyError};
use egads_geometry::{Break, Curve2, Surface};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// One use of an Edge by a Loop.
#[derive(Debug, Clone)]
pub struct EdgeUse {
    /// The Edge.
    pub edge: Arc<Edge>,
    /// The way the Loop runs along it. Seen from outside, a Face lies to the left.
    pub sense: Sense,
    /// The Edge in (u, v), with the Edge's parameter. A plane needs none.
    pub pcurve: Option<Arc<Curve2>>,
    /// An internal Edge lies within a Face and does not bound it.
    pub internal: bool,
}

impl EdgeUse {
    /// A use that bounds.
    pub fn new(edge: Arc<Edge>, sense: Sense, pcurve: Option<Arc<Curve2>>) -> Self {
        Self { edge, sense, pcurve, internal: false }
    }

    /// The same use in the other direction.
    pub fn reversed(&self) -> Self {
        Self { sense: self.sense * Sense::Reverse, ..self.clone() }
    }

    /// How far the Edge strays from its pcurve's image, or from the plane if it has none.
    pub fn gap_to(&self, surface: &Surface) -> f64 {
        let (range, curve) = (self.edge.range(), self.edge.curve());
        let mut ts = curve.map_or_else(Vec::new, |curve| {
            Break::samples(range, &curve.breaks(range), 2 * curve.steps_per_piece() + 1)
        });
        ts.extend((0..=11).map(|k| range.at(f64::from(k) / 11.0)));
        let gaps = ts.into_iter().map(|t| {
            let point = curve.map_or(self.edge.nodes()[0].point(), |curve| curve.point(t));
            match &self.pcurve {
                Some(pcurve) => (surface.point(&pcurve.point(t)) - point).norm(),
                None => surface.plane().map_or(f64::INFINITY, |frame| frame.local(&point).z.abs()),
            }
        });
        gaps.fold(0.0, |worst, gap| if gap.is_nan() { f64::INFINITY } else { worst.max(gap) })
    }

    /// The Node that the Loop leaves.
    pub fn start(&self) -> &Arc<Node> {
        &self.edge.nodes()[usize::from(self.sense == Sense::Reverse)]
    }

    /// The Node that the Loop reaches.
    pub fn end(&self) -> &Arc<Node> {
        &self.edge.nodes()[usize::from(self.sense == Sense::Forward)]
    }
}

/// A chain of Edges.
///
/// It has two orders. The stored one is that of the file, and numbers the Edges of a Body. The
/// running one goes from Edge to Edge, and leaves out those that it does not reach.
#[derive(Debug)]
pub struct Loop {
    pub(crate) key: Key,
    stored: Vec<EdgeUse>,
    running: Vec<usize>,
    closed: bool,
    surface: Option<Arc<Surface>>,
}

impl Loop {
    /// A Loop from its uses in stored order. With a surface, every use that bounds has a pcurve.
    pub fn new(stored: Vec<EdgeUse>, surface: Option<Arc<Surface>>) -> Result<Self, TopologyError> {
        let running = running_order(&stored);
        Self::with_order(stored, running, surface)
    }

    /// A Loop whose running order is given, as positions in `stored`.
    pub fn with_order(
        stored: Vec<EdgeUse>,
        running: Vec<usize>,
        surface: Option<Arc<Surface>>,
    ) -> Result<Self, TopologyError> {
        if stored.is_empty() || running.iter().any(|&i| i >= stored.len()) {
            return Err(TopologyError::invalid("a Loop needs Edges"));
        }
        if surface.is_some() && stored.iter().any(|used| !used.internal && used.pcurve.is_none()) {
            return Err(TopologyError::invalid("a Loop on a surface needs a pcurve for each Edge"));
        }
        let closed = !running.is_empty() && surplus(&stored).values().all(|&count| count == 0);
        Ok(Self { key: Key::fresh(), stored, running, closed, surface })
    }

    /// A new Loop in the same orders, with each use replaced or left out.
    pub fn edited(
        &self,
        surface: Option<Arc<Surface>>,
        mut edit: impl FnMut(&EdgeUse) -> Result<Option<EdgeUse>, TopologyError>,
    ) -> Result<Self, TopologyError> {
        let (mut stored, mut positions) = (Vec::new(), Vec::new());
        for used in &self.stored {
            let edited = edit(used)?;
            positions.push(edited.is_some().then_some(stored.len()));
            stored.extend(edited);
        }
        Self::with_order(
            stored,
            self.running.iter().filter_map(|&i| positions[i]).collect(),
            surface,
        )
    }

    /// A new Loop over the same Edges in the other direction. A closed one keeps its first Edge.
    pub fn reversed(&self) -> Self {
        let mut running = self.running.clone();
        running[usize::from(self.closed)..].reverse();
        let stored = self.stored.iter().map(EdgeUse::reversed).collect();
        Self {
            key: Key::fresh(),
            stored,
            running,
            closed: self.closed,
            surface: self.surface.clone(),
        }
    }

    /// The same, with a restored identity.
    pub fn with_key(self, key: Key) -> Self {
        Self { key, ..self }
    }

    /// The identity.
    pub fn key(&self) -> Key {
        self.key
    }

    /// The uses in stored order.
    pub fn stored(&self) -> &[EdgeUse] {
        &self.stored
    }

    /// The positions of the stored uses in running order.
    pub fn running(&self) -> &[usize] {
        &self.running
    }

    /// The uses in running order.
    pub fn uses(&self) -> impl ExactSizeIterator<Item = &EdgeUse> + Clone {
        self.running.iter().map(|&i| &self.stored[i])
    }

    /// Whether every Node starts as many Edges as it ends.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// The surface that the pcurves lie on.
    pub fn surface(&self) -> Option<&Arc<Surface>> {
        self.surface.as_ref()
    }
}

/// For each Node, how many more Edges start there than end there.
fn surplus(uses: &[EdgeUse]) -> FxHashMap<Key, i64> {
    let mut counts = FxHashMap::default();
    for used in uses.iter().filter(|used| !used.internal) {
        *counts.entry(used.start().key()).or_default() += 1;
        *counts.entry(used.end().key()).or_default() -= 1;
    }
    counts
}

/// The order in which EGADS reports the Edges of a wire.
fn running_order(stored: &[EdgeUse]) -> Vec<usize> {
    let bounding = || stored.iter().enumerate().filter(|(_, used)| !used.internal);
    let mut leaving = FxHashMap::<Key, SmallVec<[usize; 2]>>::default();
    let mut occurrences = FxHashMap::<Key, usize>::default();
    for (i, used) in bounding() {
        leaving.entry(used.start().key()).or_default().push(i);
        *occurrences.entry(used.edge.key()).or_default() += 1;
    }
    let surplus = surplus(stored);
    let open_start = bounding().find(|(_, used)| surplus[&used.start().key()] > 0);
    let mut next = open_start.or(bounding().next()).map(|(i, _)| i);
    let mut order = Vec::with_capacity(stored.len());
    while let Some(current) = next {
        order.push(current);
        let used = &stored[current];
        leaving.entry(used.start().key()).or_default().retain(|i| *i != current);
        let candidates = leaving.get(&used.end().key()).map_or(&[][..], |list| list);
        next = candidates.iter().copied().min_by_key(|&i| {
            let edge = &stored[i].edge;
            let turns_back = edge.key() == used.edge.key();
            (turns_back, edge.kind() != EdgeKind::Degenerate, occurrences[&edge.key()] < 2)
        });
    }
    order
}
