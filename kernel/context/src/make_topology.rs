//! Making topology from the bottom up, and from primitives.

use crate::points::optional_tolerance;
use crate::{Blame, Code, Context, Error, Item, ObjectId, Primitive, Result};
use egads_brep::{
    AttributedBody, Attributes, Body, BodyKind, DEFAULT_TOLERANCE, Edge, EdgeUse, Entity, Lineage,
    Node, Sense,
};
use egads_build::{assemble, branched_wire, chain, patch_face};
use egads_geometry::{Interval, Rect, Vec3};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// An Edge of a Loop that is to be made.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LoopEdge {
    /// The Edge.
    pub edge: ObjectId,
    /// The way the Loop runs along it.
    pub sense: Sense,
    /// Its pcurve, on a surface other than a plane.
    pub pcurve: Option<ObjectId>,
}

impl Context {
    /// makeTopology for a Node.
    pub fn make_node(&mut self, point: Vec3) -> Result<ObjectId> {
        let node = Node::new(point, DEFAULT_TOLERANCE).blame("point")?;
        Ok(self.enter_entity(Entity::Node(node), &[], &Lineage::default()))
    }

    /// makeTopology for an Edge, from the Nodes at its start and end. Without a curve it is degenerate.
    pub fn make_edge(
        &mut self,
        curve: Option<ObjectId>,
        range: Interval,
        nodes: [ObjectId; 2],
    ) -> Result<ObjectId> {
        let ends =
            [self.a_node("nodes", nodes[0])?.clone(), self.a_node("nodes", nodes[1])?.clone()];
        if curve.is_none() && ends[0].key() != ends[1].key() {
            return Err(Code::Topology.because("nodes: a degenerate Edge has one Node"));
        }
        let edge = assemble::edge(
            curve.map(|id| self.curve("curve", id).cloned()).transpose()?,
            range,
            ends,
        )
        .blame("edge")?;
        Ok(self.enter_entity(
            Entity::Edge(edge),
            &[&nodes, curve.as_slice()].concat(),
            &Lineage::default(),
        ))
    }

    /// makeTopology for a Loop. It is closed if its Edges are, and `must_close` insists on that.
    pub fn make_wire(
        &mut self,
        edges: &[LoopEdge],
        surface: Option<ObjectId>,
        must_close: bool,
    ) -> Result<ObjectId> {
        let uses = edges.iter().map(|used| {
            let pcurve = used.pcurve.map(|id| self.pcurve("uses", id).cloned()).transpose()?;
            Ok(EdgeUse::new(self.an_edge("uses", used.edge)?.clone(), used.sense, pcurve))
        });
        let carrier = surface.map(|id| self.surface("surface", id)).transpose()?;
        let wire =
            assemble::wire(uses.collect::<Result<_>>()?, carrier, must_close).blame("uses")?;
        let arguments: Vec<_> = edges
            .iter()
            .flat_map(|used| [Some(used.edge), used.pcurve])
            .chain([surface])
            .flatten()
            .collect();
        Ok(self.enter_entity(Entity::Loop(wire), &arguments, &Lineage::default()))
    }

    /// makeTopology for a Face, from Loops and whether each is a hole.
    pub fn make_bounded_face(
        &mut self,
        surface: ObjectId,
        sense: Sense,
        loops: &[(ObjectId, bool)],
    ) -> Result<ObjectId> {
        let wires =
            loops.iter().map(|&(id, is_hole)| Ok((self.a_loop("loops", id)?.clone(), is_hole)));
        let (wires, mut lineage) = (wires.collect::<Result<Vec<_>>>()?, Lineage::default());
        let face = assemble::face(self.surface("surface", surface)?, sense, &wires, &mut lineage)
            .blame("loops");
        let is_open = wires.iter().any(|(wire, _)| !wire.is_closed());
        let face =
            face.map_err(
                |error| if is_open { Error { code: Code::NotTopology, ..error } } else { error },
            )?;
        let arguments: Vec<_> =
            [surface].into_iter().chain(loops.iter().map(|pair| pair.0)).collect();
        Ok(self.enter_entity(Entity::Face(face), &arguments, &lineage))
    }

    /// makeTopology for a Shell. It is closed if its Faces are, and `must_close` insists on that.
    pub fn make_shell(&mut self, faces: &[ObjectId], must_close: bool) -> Result<ObjectId> {
        let given =
            faces.iter().map(|&id| self.a_face("faces", id).cloned()).collect::<Result<_>>()?;
        let shell = assemble::shell(given, must_close).blame("faces")?;
        Ok(self.enter_entity(Entity::Shell(shell), faces, &Lineage::default()))
    }

    /// makeTopology for a Body, which gets objects of its own for all that is in it.
    pub fn make_body(&mut self, kind: BodyKind, children: &[ObjectId]) -> Result<ObjectId> {
        let roots: Vec<_> = children
            .iter()
            .map(|&id| self.entity("children", id).cloned())
            .collect::<Result<_>>()?;
        let is_open = kind == BodyKind::Solid
            && roots.iter().any(|root| matches!(root, Entity::Shell(shell) if !shell.is_closed()));
        let mut lineage = Lineage::default();
        let body = assemble::body(kind, roots, &mut lineage).blame("children");
        let body = body
            .map_err(|error| if is_open { Error { code: Code::Range, ..error } } else { error })?;
        Ok(self.enter_built(body, Attributes::default(), children, &lineage))
    }

    /// Enters a Body whose entities get the attributes of those that they are, or come from.
    pub(crate) fn enter_built(
        &mut self,
        body: Body,
        own: Attributes,
        arguments: &[ObjectId],
        lineage: &Lineage,
    ) -> ObjectId {
        let known = self.known(arguments);
        let id = self.enter_body(self.labels(&known, lineage).on_body(body, own));
        self.carry_velocities(&known, id);
        id
    }

    /// makeFace: the cap of a Loop, or with `limits` a part of a surface.
    pub fn make_face(
        &mut self,
        id: ObjectId,
        sense: Sense,
        limits: Option<Rect>,
    ) -> Result<ObjectId> {
        let mut lineage = Lineage::default();
        let face =
            self.item("object", id, (Code::NotGeometry, "a Loop or a surface"), |item| {
                match (item, limits) {
                    (Item::Entity(Entity::Loop(wire)), _) => {
                        Some(assemble::cap(wire, sense, &mut lineage).blame("object"))
                    }
                    (Item::Surface(locator), Some(limits)) => {
                        Some(patch_face(locator.surface().clone(), limits, sense).blame("limits"))
                    }
                    (Item::Surface(_), None) => {
                        Some(Err(Code::NoData.because("limits: a surface needs them")))
                    }
                    _ => None,
                }
            })??;
        Ok(self.enter_entity(Entity::Face(face), &[id], &lineage))
    }

    fn edges(&self, ids: &[ObjectId]) -> Result<Vec<Arc<Edge>>> {
        ids.iter().map(|&id| self.an_edge("edges", id).cloned()).collect()
    }

    /// makeLoop; also returns the positions, from 0, of the Edges that it took.
    pub fn make_loop(
        &mut self,
        edges: &[ObjectId],
        surface: Option<ObjectId>,
        tolerance: f64,
    ) -> Result<(ObjectId, Vec<usize>)> {
        let carrier = surface.map(|id| self.surface("surface", id)).transpose()?;
        let (tolerance, mut lineage) =
            (optional_tolerance("tolerance", tolerance)?, Lineage::default());
        let (wire, taken) =
            chain(&self.edges(edges)?, carrier, tolerance, &mut lineage).blame("edges")?;
        let arguments: Vec<_> =
            taken.iter().map(|&position| edges[position]).chain(surface).collect();
        Ok((self.enter_entity(Entity::Loop(wire), &arguments, &lineage), taken))
    }

    /// makeNmWireBody.
    pub fn make_nm_wire_body(&mut self, edges: &[ObjectId], tolerance: f64) -> Result<ObjectId> {
        let (tolerance, mut lineage) =
            (optional_tolerance("tolerance", tolerance)?, Lineage::default());
        let body = branched_wire(&self.edges(edges)?, tolerance, &mut lineage).blame("edges")?;
        Ok(self.enter_built(body, Attributes::default(), edges, &lineage))
    }

    /// makeSolidBody.
    pub fn make_solid_body(
        &mut self,
        primitive: &Primitive,
        keep_closed: bool,
    ) -> Result<ObjectId> {
        Ok(self.add_body(primitive.build(keep_closed)?))
    }

    /// Takes in a Body that was built with the kernel.
    pub fn add_body(&mut self, body: Body) -> ObjectId {
        self.enter_body(AttributedBody::bare(Arc::new(body)))
    }

    /// makeTopology for a Model, which takes over its Bodies, and their tessellations and EBodies.
    pub fn make_model(&mut self, bodies: &[ObjectId], extras: &[ObjectId]) -> Result<ObjectId> {
        if bodies.is_empty() {
            return Err(Code::NoData.because("bodies: a Model needs at least one"));
        }
        bodies.iter().try_for_each(|&body| self.body("bodies", body).map(drop))?;
        extras.iter().try_for_each(|&extra| self.extra("extras", extra).map(drop))?;
        let mut taken = FxHashSet::default();
        let children =
            bodies.iter().map(|id| ("bodies", id)).chain(extras.iter().map(|id| ("extras", id)));
        for (argument, &id) in children {
            let child = &self.objects[&id];
            if let Some(owner) = child.owner {
                return Err(self.owned_error(argument, id, owner));
            }
            if !taken.insert(id) {
                return Err(Code::Reference.because(format!("{argument}: id {id} is listed twice")));
            }
            if let Some(body) = child.reference.filter(|body| !taken.contains(body)) {
                return Err(Code::Reference.because(format!(
                    "{argument}: id {id} needs its Body, id {body}, before it in the Model"
                )));
            }
        }
        Ok(self.enter_model(bodies, extras, Attributes::default()))
    }
}
