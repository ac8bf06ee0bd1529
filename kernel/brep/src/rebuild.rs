//! Making entities again: as copies, moved or not, or with other tolerances.

use crate::{
    Body, Bound, DEFAULT_TOLERANCE, Edge, EdgeUse, Entity, Face, Key, Loop, Node, Sense, Shell,
    TopologyError,
};
use egads_geometry::{Curve3, Interval, Surface, Transform, Vec2};
use rustc_hash::FxHashMap;
use std::sync::Arc;

type Rebuilt<T> = Result<Arc<T>, TopologyError>;

/// Which entities were made from which, in the order of making. Attributes follow it.
#[derive(Debug, Clone, Default)]
pub struct Lineage(Vec<(Key, Key)>);

impl Lineage {
    /// Notes that `new` takes the place of `old`.
    pub fn record(&mut self, new: Key, old: Key) {
        self.0.push((new, old));
    }

    /// Each new entity with one that it comes from.
    pub fn pairs(&self) -> &[(Key, Key)] {
        &self.0
    }
}

/// Makes each entity that it is given again, once, so that what was shared stays shared.
#[derive(Debug, Default)]
pub struct Rebuild {
    transform: Option<Transform>,
    /// If set, entities keep their identity, and only these and those above them are made again.
    tolerances: Option<FxHashMap<Key, f64>>,
    done: FxHashMap<Key, Entity>,
    curves: FxHashMap<*const Curve3, Arc<Curve3>>,
    surfaces: FxHashMap<*const Surface, Arc<Surface>>,
}

/// Defines the method that looks an entity up, or else makes it with `$make`.
macro_rules! once {
    ($(#[$doc:meta])* $name:ident, $class:ident, $make:ident) => {
        $(#[$doc])*
        pub fn $name(&mut self, old: &Arc<$class>) -> Rebuilt<$class> {
            if let Some(Entity::$class(new)) = self.done.get(&old.key) {
                return Ok(new.clone());
            }
            let new = if self.changes(&Entity::$class(old.clone())) { self.$make(old)? } else { old.clone() };
            self.done.insert(old.key, Entity::$class(new.clone()));
            Ok(new)
        }
    };
}

impl Rebuild {
    /// Makes new entities, moved if there is a transform. Faces still point outwards in a mirror.
    pub fn copy(transform: Option<Transform>) -> Self {
        Self { transform, ..Self::default() }
    }

    /// Gives Nodes, Edges and Faces other tolerances.
    pub fn with_tolerances(tolerances: FxHashMap<Key, f64>) -> Self {
        Self { tolerances: Some(tolerances), ..Self::default() }
    }

    /// Leaves an entity as it is, such as one on the axis of a turn.
    pub fn keep(&mut self, entity: Entity) {
        self.done.insert(entity.key(), entity);
    }

    /// What the entity with a key has become, if it was met.
    pub fn image(&self, key: Key) -> Option<&Entity> {
        self.done.get(&key)
    }

    /// The Body again, numbered as it was.
    pub fn body(&mut self, old: &Body) -> Result<Body, TopologyError> {
        let roots = old.roots().iter().map(|root| self.entity(root)).collect::<Result<_, _>>()?;
        let all =
            old.all_entities().map(|entity| self.entity(&entity)).collect::<Result<Vec<_>, _>>()?;
        Body::with_order(old.kind(), roots, &all)
    }

    /// The entity again.
    pub fn entity(&mut self, old: &Entity) -> Result<Entity, TopologyError> {
        Ok(match old {
            Entity::Node(node) => Entity::Node(self.node(node)?),
            Entity::Edge(edge) => Entity::Edge(self.edge(edge)?),
            Entity::Loop(wire) => Entity::Loop(self.wire(wire, Sense::Forward)?),
            Entity::Face(face) => Entity::Face(self.face(face)?),
            Entity::Shell(shell) => Entity::Shell(self.shell(shell)?),
        })
    }

    once!(/** The Node again. */ node, Node, new_node);
    once!(/** The Edge again. */ edge, Edge, new_edge);
    once!(/** The Face again. */ face, Face, new_face);
    once!(/** The Shell again. */ shell, Shell, new_shell);

    fn changes(&self, entity: &Entity) -> bool {
        let is_listed = |listed: &FxHashMap<Key, f64>| {
            listed.contains_key(&entity.key())
                || entity.parts().iter().any(|part| self.changes(part))
        };
        self.tolerances.as_ref().is_none_or(is_listed)
    }

    fn key(&self, old: Key) -> Key {
        if self.tolerances.is_some() { old } else { Key::fresh() }
    }

    fn scale(&self) -> f64 {
        self.transform.map_or(1.0, |by| by.scale())
    }

    fn tolerance(&self, key: Key, old: f64) -> f64 {
        match &self.tolerances {
            Some(listed) => listed.get(&key).copied().unwrap_or(old),
            None => (old * self.scale()).max(old.min(DEFAULT_TOLERANCE)),
        }
    }

    fn new_node(&mut self, old: &Node) -> Rebuilt<Node> {
        let tolerance = self.tolerance(old.key, old.tolerance());
        match self.tolerances {
            Some(_) => Ok(old.with_tolerance(tolerance)),
            None => Node::new(
                self.transform.map_or(old.point(), |by| by.point(&old.point())),
                tolerance,
            ),
        }
    }

    fn new_edge(&mut self, old: &Edge) -> Rebuilt<Edge> {
        let nodes = [self.node(&old.nodes()[0])?, self.node(&old.nodes()[1])?];
        let curve = match (old.curve(), self.transform) {
            (Some(curve), Some(by)) => {
                Some(cached(&mut self.curves, curve, || curve.transformed(&by).checked())?)
            }
            (curve, _) => curve.cloned(),
        };
        let factor = old.curve().map_or(1.0, |curve| curve.parameter_scale(self.scale()));
        let range = Interval::new(old.range().lo * factor, old.range().hi * factor);
        let mut edge = Edge::new(curve, range, nodes, self.tolerance(old.key, old.tolerance()))?;
        edge.key = self.key(old.key);
        Ok(Arc::new(edge.with_end_first(old.end_first())))
    }

    fn surface(&mut self, old: &Arc<Surface>) -> Rebuilt<Surface> {
        match self.transform {
            Some(by) => cached(&mut self.surfaces, old, || old.transformed(&by).checked()),
            None => Ok(old.clone()),
        }
    }

    fn edge_use(
        &mut self,
        old: &EdgeUse,
        surface: Option<&Arc<Surface>>,
    ) -> Result<EdgeUse, TopologyError> {
        let edge = self.edge(&old.edge)?;
        let (from, to) = (old.edge.range(), edge.range());
        let stretch =
            surface.map_or(Vec2::repeat(1.0), |surface| surface.parameter_scales(self.scale()));
        let pcurve = match &old.pcurve {
            Some(pcurve) if from != to || stretch != Vec2::repeat(1.0) => {
                Some(Arc::new(pcurve.remapped(from, to, &stretch)?))
            }
            same => same.clone(),
        };
        Ok(EdgeUse { edge, pcurve, ..*old })
    }

    fn wire(&mut self, old: &Arc<Loop>, turn: Sense) -> Rebuilt<Loop> {
        if let Some(Entity::Loop(new)) = self.done.get(&old.key) {
            return Ok(new.clone());
        }
        let surface = old.surface().map(|surface| self.surface(surface)).transpose()?;
        let wire = old.edited(surface, |used| self.edge_use(used, old.surface()).map(Some))?;
        let mut wire = if turn == Sense::Reverse { wire.reversed() } else { wire };
        wire.key = self.key(old.key);
        let new = Arc::new(wire);
        self.done.insert(old.key, Entity::Loop(new.clone()));
        Ok(new)
    }

    fn new_face(&mut self, old: &Face) -> Rebuilt<Face> {
        // A mirror turns the surface's normal inwards, so the Face and its Loops are reversed.
        let turn = Sense::forward_if(!self.transform.is_some_and(|by| by.mirrors()));
        let mut bounds = Vec::new();
        for bound in old.bounds() {
            let own_uses = bound.own_uses.as_ref().map(|uses| {
                let turned = |used: EdgeUse| EdgeUse { sense: used.sense * turn, ..used };
                uses.iter()
                    .map(|used| self.edge_use(used, Some(old.surface())).map(turned))
                    .collect()
            });
            bounds.push(Bound {
                own_uses: Option::transpose(own_uses)?,
                wire: self.wire(&bound.wire, turn)?,
            });
        }
        let tolerance = self.tolerance(old.key, old.tolerance());
        let mut face =
            Face::new(self.surface(old.surface())?, old.sense() * turn, bounds, tolerance)?;
        face.key = self.key(old.key);
        Ok(Arc::new(face))
    }

    fn new_shell(&mut self, old: &Shell) -> Rebuilt<Shell> {
        let mut shell = old.with_faces(|face| self.face(face))?;
        shell.key = self.key(old.key);
        Ok(Arc::new(shell))
    }
}

/// Addresses name geometry soundly here, since the caller holds the old entities throughout.
fn cached<T>(
    known: &mut FxHashMap<*const T, Arc<T>>,
    old: &Arc<T>,
    make: impl FnOnce() -> Result<T, egads_geometry::GeometryError>,
) -> Rebuilt<T> {
    if let Some(new) = known.get(&Arc::as_ptr(old)) {
        return Ok(new.clone());
    }
    Ok(known.entry(Arc::as_ptr(old)).or_insert(Arc::new(make()?)).clone())
}
