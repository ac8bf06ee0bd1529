//! Reading a stream.

use super::bytes::Reader;
use super::{has_magic, read_geometry, repair};
use crate::budget::{Budget, CHECKED_POLES, PROJECTED_POLE};
use crate::error::{Result, wrong_format};
use crate::fields::Fields;
use crate::member_type;
use crate::{Loaded, attribute, extras};
use egads_brep::{
    AttributedBody, Attributes, Body, BodyKind, Bound, Class, DEFAULT_TOLERANCE, Edge,
};
use egads_brep::{EdgeUse, Entity, Face, Key, Loop, Node, Sense, Shell};
use egads_geometry::{Curve2, Curve3, Surface, project_curve};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Reads a stream of either revision and either byte order.
pub fn read(bytes: &[u8]) -> Result<Loaded> {
    if !has_magic(bytes) {
        return Err(wrong_format(bytes, "an EGADSlite stream"));
    }
    let r = &mut Reader::after_magic(bytes);
    let (major, minor) = (r.int("the revision")?, r.int("the revision")?);
    if major != 1 || !(0..=1).contains(&minor) {
        return Err(r.error(format!("revision {major}.{minor} is not known; 1.0 and 1.1 are")));
    }
    r.skip_box()?;
    let (mut loaded, budget) = (Loaded::default(), &mut Budget::of_file(bytes.len()));
    let count = r.count("the number of Bodies")?;
    loaded.document.attributes = r.counted_attributes()?;
    loaded.document.bodies = r.list(count, |r| read_body(r, budget))?;
    if count == 0 {
        return Err(r.error("the stream holds no Body"));
    }
    if minor != 0 {
        extras::read(r, &mut loaded)?;
    }
    if r.guessed_latin_1 {
        loaded.warnings.push(attribute::GUESSED_LATIN_1.into());
    }
    Ok(loaded)
}

/// The lists of the Body being read.
#[derive(Default)]
struct Lists {
    pcurves: Vec<Arc<Curve2>>,
    curves: Vec<Arc<Curve3>>,
    surfaces: Vec<Arc<Surface>>,
    nodes: Vec<Arc<Node>>,
    edges: Vec<Arc<Edge>>,
    loops: Vec<Arc<Loop>>,
    faces: Vec<Arc<Face>>,
}

fn pick<T>(r: &mut Reader, what: &str, list: &[Arc<T>]) -> Result<Arc<T>> {
    Ok(list[r.index(what, list.len())?].clone())
}

fn sense(r: &mut Reader) -> Result<Sense> {
    match r.int("a sense")? {
        sign @ (1 | -1) => Ok(Sense::forward_if(sign == 1)),
        other => Err(r.error(format!("a sense is {other}, not 1 or -1"))),
    }
}

/// Reads the entities of one class, each followed by its attributes.
fn entities<T>(
    r: &mut Reader,
    count: usize,
    attributes: &mut Vec<Attributes>,
    mut read_one: impl FnMut(&mut Reader) -> Result<Arc<T>>,
) -> Result<Vec<Arc<T>>> {
    r.list(count, |r| {
        let entity = read_one(r)?;
        attributes.push(r.counted_attributes()?);
        Ok(entity)
    })
}

fn read_body(r: &mut Reader, budget: &mut Budget) -> Result<AttributedBody> {
    let stated = r.int("the type of a Body")?;
    let kind = member_type::body_kind(stated);
    let kind = kind.ok_or_else(|| r.error(format!("{stated} is no type of Body")))?;
    let counts = r.list(8, |r| r.count("a number of entities"))?;
    let mut parts: [Vec<Attributes>; 5] = Default::default();
    let mut lists = Lists { pcurves: read_geometry::curves(r, counts[0])?, ..Lists::default() };
    lists.curves = read_geometry::curves(r, counts[1])?;
    lists.surfaces = read_geometry::surfaces(r, counts[2], &lists.curves)?;
    lists.nodes = entities(r, counts[3], &mut parts[0], |r| {
        let node = Node::new(r.vector("a Node")?, r.real("a tolerance")?);
        r.check(node)
    })?;
    lists.edges = entities(r, counts[4], &mut parts[1], |r| lists.read_edge(r))?;
    lists.loops = entities(r, counts[5], &mut parts[2], |r| lists.read_loop(r))?;
    let projected = &mut FxHashSet::default();
    lists.faces = entities(r, counts[6], &mut parts[3], |r| lists.read_face(r, budget, projected))?;
    let shells = entities(r, counts[7], &mut parts[4], |r| lists.read_shell(r))?;
    r.skip_ints(shells.len(), "the sense of a Shell")?;
    r.skip_box()?;

    let mut listed: Vec<_> = (lists.nodes.into_iter().map(Entity::Node))
        .chain(lists.edges.into_iter().map(Entity::Edge))
        .chain(lists.loops.into_iter().map(Entity::Loop))
        .chain(lists.faces.into_iter().map(Entity::Face))
        .chain(shells.into_iter().map(Entity::Shell))
        .collect();
    let top = match kind {
        BodyKind::Wire => Class::Loop,
        BodyKind::Face => Class::Face,
        _ => Class::Shell,
    };
    if kind == BodyKind::Wire {
        r.check(take_in_branches(&mut listed))?;
    }
    let roots = listed.iter().filter(|entity| entity.class() == top).cloned().collect();
    let body = Arc::new(r.check(Body::with_order(kind, roots, &listed))?);
    Ok(AttributedBody { body, own: r.counted_attributes()?, parts })
}

/// The record of a branched wire's Loop lists only one path through it.
fn take_in_branches(listed: &mut [Entity]) -> Result<(), egads_brep::TopologyError> {
    let [lower @ .., Entity::Loop(wire)] = listed else { return Ok(()) };
    let senses: FxHashMap<_, _> =
        wire.stored().iter().map(|used| (used.edge.key(), used.sense)).collect();
    let uses = lower.iter().filter_map(|entity| match entity {
        Entity::Edge(edge) => Some(EdgeUse::new(
            edge.clone(),
            senses.get(&edge.key()).copied().unwrap_or(Sense::Forward),
            None,
        )),
        _ => None,
    });
    let uses: Vec<_> = uses.collect();
    if uses.len() > senses.len() {
        *wire = Arc::new(Loop::new(uses, None)?);
    }
    Ok(())
}

impl Lists {
    fn read_edge(&self, r: &mut Reader) -> Result<Arc<Edge>> {
        let degenerate = r.int("the type of an Edge")? == member_type::DEGENERATE;
        let curve = r.optional_index("a curve index", self.curves.len())?.filter(|_| !degenerate);
        if curve.is_none() && !degenerate {
            return Err(r.error("an Edge has no curve"));
        }
        let ends = [
            r.index("a Node index", self.nodes.len())?,
            r.index("a Node index", self.nodes.len())?,
        ];
        let (nodes, range) = (ends.map(|end| self.nodes[end].clone()), r.interval("a range")?);
        r.skip_box()?;
        let tolerance = r.real("a tolerance")?;
        let curve = curve.map(|index| {
            repair::line_through(self.curves[index].clone(), range, &nodes, tolerance)
        });
        Ok(Arc::new(
            r.check(Edge::new(curve, range, nodes, tolerance))?.with_end_first(ends[1] < ends[0]),
        ))
    }

    fn read_loop(&self, r: &mut Reader) -> Result<Arc<Loop>> {
        r.int("the type of a Loop")?;
        let count = r.count("the number of Edges")?;
        let surface = r
            .optional_index("a surface index", self.surfaces.len())?
            .map(|i| self.surfaces[i].clone());
        r.skip_box()?;
        let senses = r.list(count, sense)?;
        let edges = r.list(count, |r| r.index("an Edge index", self.edges.len()))?;
        let pcurves = r.list(if surface.is_some() { count } else { 0 }, |r| {
            pick(r, "a pcurve index", &self.pcurves)
        })?;
        // This stored order gives the same numbers and the same first Edge if the Body is saved.
        let mut order: Vec<_> = (0..count).collect();
        order.sort_by_key(|&i| (i > 0, edges[i]));
        let mut running = vec![0; count];
        order.iter().enumerate().for_each(|(position, &i)| running[i] = position);
        let stored = order.iter().map(|&i| {
            EdgeUse::new(self.edges[edges[i]].clone(), senses[i], pcurves.get(i).cloned())
        });
        r.check(Loop::with_order(stored.collect(), running, surface)).map(Arc::new)
    }

    /// `projected` has the Edges for which a pcurve has been made.
    fn read_face(
        &self,
        r: &mut Reader,
        budget: &mut Budget,
        projected: &mut FxHashSet<Key>,
    ) -> Result<Arc<Face>> {
        let (sense, count) = (sense(r)?, r.count("the number of Loops")?);
        let surface = pick(r, "a surface index", &self.surfaces)?;
        let middle = egads_geometry::Rect([r.interval("a range")?, r.interval("a range")?]).mid();
        r.skip_box()?;
        let tolerance = r.real("a tolerance")?;
        let senses = r.list(count, |r| r.int("the sense of a Loop"))?;
        let mut bounds = Vec::new();
        for loop_sense in senses {
            let mut bound = Bound::new(pick(r, "a Loop index", &self.loops)?);
            let mut own_uses = (loop_sense.unsigned_abs() == 2).then(Vec::new);
            for used in bound.wire.stored() {
                let poles = |used: &EdgeUse| used.pcurve.as_ref().map_or(0, |p| p.pole_count());
                let all_poles = poles(used) + used.edge.curve().map_or(0, |c| c.pole_count());
                r.check(budget.spend(1 + all_poles / CHECKED_POLES))?;
                let Some(own_uses) = &mut own_uses else { continue };
                let own = r.check(reversed_on(&surface, used, middle))?;
                if !projected.insert(own.edge.key()) {
                    r.check(budget.spend(poles(&own) * PROJECTED_POLE))?;
                }
                own_uses.push(own);
            }
            bound.own_uses = own_uses;
            bounds.push(bound);
        }
        r.check(repair::face_on(surface, sense, bounds, tolerance)).map(Arc::new)
    }

    fn read_shell(&self, r: &mut Reader) -> Result<Arc<Shell>> {
        r.int("the type of a Shell")?;
        let count = r.count("the number of Faces")?;
        r.skip_box()?;
        let faces = r.list(count, |r| pick(r, "a Face index", &self.faces))?;
        r.check(Shell::new(faces)).map(Arc::new)
    }
}

/// A second Face's use of a shared Loop's Edge. The stream has no pcurve for it.
fn reversed_on(
    surface: &Arc<Surface>,
    used: &EdgeUse,
    hint: egads_geometry::Vec2,
) -> Result<EdgeUse, egads_geometry::GeometryError> {
    let edge = used.edge.clone();
    let curve = edge.curve().filter(|_| surface.plane().is_none());
    let tolerance = edge.tolerance().max(DEFAULT_TOLERANCE);
    let pcurve =
        curve.map(|curve| project_curve(surface, curve, edge.range(), Some(hint), tolerance));
    Ok(EdgeUse::new(edge, used.sense * Sense::Reverse, pcurve.transpose()?.map(Arc::new)))
}
