//! A Body a small step along its velocities.

use crate::Workshop;
use crate::parts::Built;
use egads_brep::{
    AttributedBody, Body, Bound, Edge, EdgeUse, Entity, Face, Key, Loop, Node, Rebuild, Shell,
};
use egads_geometry::{Curve2, Dual, Scalar, Surface, Vec2, shadow_of};
use rustc_hash::FxHashMap;
use std::sync::Arc;

struct Displacement<'a> {
    shop: &'a Workshop<Dual>,
    step: f64,
    nodes: FxHashMap<Key, Arc<Node>>,
    edges: FxHashMap<Key, Arc<Edge>>,
    faces: FxHashMap<Key, Arc<Face>>,
    /// A straight step leaves gaps of the order of its square.
    gap: f64,
}

impl Displacement<'_> {
    fn ahead(&self) -> impl Fn(Dual) -> f64 + Copy + use<> {
        let step = self.step;
        move |number| number.value() + step * number.rate()
    }

    fn edge(&mut self, old: &Edge) -> Built<Arc<Edge>> {
        let curve = old
            .curve()
            .map(|curve| self.shop.curve(curve).stepped(self.step).map(Arc::new))
            .transpose()?;
        let nodes = old.nodes().each_ref().map(|node| self.nodes[&node.key()].clone());
        let edge =
            Edge::new(curve, self.shop.range(old).map(self.ahead()), nodes, old.tolerance())?
                .with_end_first(old.end_first());
        self.gap = edge.node_gaps().into_iter().fold(self.gap, f64::max);
        Ok(edge.into())
    }

    fn edge_use(
        &mut self,
        old: &EdgeUse,
        surface: Option<&Arc<Surface>>,
        size: f64,
    ) -> Built<EdgeUse> {
        let edge = self.edges[&old.edge.key()].clone();
        let stretched = |pcurve: &Arc<Curve2>| {
            pcurve.remapped(old.edge.range(), edge.range(), &Vec2::repeat(1.0)).map(Arc::new)
        };
        let mut used = EdgeUse {
            pcurve: old.pcurve.as_ref().map(stretched).transpose()?,
            edge: edge.clone(),
            ..*old
        };
        let Some(surface) = surface else { return Ok(used) };
        let allowed = edge.tolerance().max(1e-8 * size);
        if let (Some(curve), Some(pcurve), true) =
            (edge.curve(), &used.pcurve, used.gap_to(surface) > allowed)
        {
            used.pcurve = Some(
                shadow_of(
                    surface,
                    curve,
                    edge.range(),
                    Some(pcurve.point(edge.range().mid())),
                    allowed,
                )?
                .into(),
            );
        }
        self.gap = self.gap.max(used.gap_to(surface));
        Ok(used)
    }

    fn face(&mut self, old: &Face) -> Built<Arc<Face>> {
        let surface = Arc::new(self.shop.surface(old.surface()).stepped(self.step)?);
        let mut bounds = Vec::new();
        for bound in old.bounds() {
            let uses = bound
                .uses()
                .iter()
                .map(|used| self.edge_use(used, Some(&surface), old.hull().diagonal()));
            bounds.push(Bound::new(
                Loop::new(uses.collect::<Built<_>>()?, Face::loop_surface(&surface))?.into(),
            ));
        }
        Face::new(surface, old.sense(), bounds, old.tolerance()).map(Arc::new)
    }

    fn root(&mut self, old: &Entity) -> Built<Entity> {
        Ok(match old {
            Entity::Loop(wire) => Entity::Loop(
                wire.edited(None, |used| self.edge_use(used, None, 0.0).map(Some))?.into(),
            ),
            Entity::Face(face) => Entity::Face(self.faces[&face.key()].clone()),
            Entity::Shell(shell) => Entity::Shell(
                Shell::with_faces(shell, |face| Ok(self.faces[&face.key()].clone()))?.into(),
            ),
            other => other.clone(),
        })
    }
}

impl Workshop<Dual> {
    /// The Body with each number of its geometry moved by its rate times `step`. Nodes, Edges and
    /// Faces keep their attributes.
    pub fn displaced(&self, given: &AttributedBody, step: f64) -> Built<AttributedBody> {
        let mut moved = Displacement {
            shop: self,
            step,
            nodes: FxHashMap::default(),
            edges: FxHashMap::default(),
            faces: FxHashMap::default(),
            gap: 0.0,
        };
        let (mut labels, mut order) = (given.labels(), Vec::new());
        for old in given.body.all_entities() {
            let new = match &old {
                Entity::Node(node) => {
                    let new = Node::new(self.point(node).map(moved.ahead()), node.tolerance())?;
                    Entity::Node(moved.nodes.entry(old.key()).or_insert(new).clone())
                }
                Entity::Edge(edge) => {
                    let new = moved.edge(edge)?;
                    Entity::Edge(moved.edges.entry(old.key()).or_insert(new).clone())
                }
                Entity::Face(face) => {
                    let new = moved.face(face)?;
                    Entity::Face(moved.faces.entry(old.key()).or_insert(new).clone())
                }
                _ => continue,
            };
            labels.0.insert(new.key(), labels.of(old.key()));
            order.push(new);
        }
        let roots = given.body.roots().iter().map(|root| moved.root(root)).collect::<Built<_>>()?;
        let tight = order.iter().filter(|entity| {
            !matches!(entity, Entity::Face(_)) && entity.tolerance() < 2.0 * moved.gap
        });
        let mut loosen =
            Rebuild::with_tolerances(tight.map(|entity| (entity.key(), 2.0 * moved.gap)).collect());
        Ok(labels.on_body(
            loosen.body(&Body::with_order(given.body.kind(), roots, &order)?)?,
            given.own.clone(),
        ))
    }
}
