//! Objects from their images.

use super::{damaged, layout};
use crate::wire::moving::Moving;
use crate::wire::{entity_class, given, given_geometry};
use egads_brep::{
    Attribute, Attributes, Body, Bound, Edge, EdgeUse, Entity, Face, Key, Loop, Node, Sense, Shell,
};
use egads_context::{Context, Geometry, Item, Object, ObjectId, Result, TopoClass};
use egads_formats::member_type;
use egads_geometry::{Curve2, Curve3, Surface, Transform};
use egads_proto::v1::object_image::Definition;
use egads_proto::v1::{self, ObjectImage};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Far more than an EFace on nested offsets needs, and far less than a stack holds.
const MAX_DEPTH: usize = 200;

/// Builds each item after those that it is made of.
struct Reader<'a> {
    mirror: &'a Context,
    pending: FxHashMap<u64, ObjectImage>,
    built: FxHashMap<u64, Item>,
    depth: usize,
}

/// Defines the methods that give what an id of one class stands for.
macro_rules! pickers {
    ($($name:ident -> $type:ty: $pattern:pat => $value:expr;)*) => {$(
        fn $name(&mut self, id: u64) -> Result<Arc<$type>> {
            match self.item(id)? {
                $pattern => Ok($value),
                other => Err(damaged(format!("id {id} is {}", other.description()))),
            }
        }
    )*};
}

fn optional<T>(id: u64, pick: impl FnOnce(u64) -> Result<T>) -> Result<Option<T>> {
    (id != 0).then(|| pick(id)).transpose()
}

fn sense(given: v1::Sense) -> Sense {
    Sense::forward_if(given == v1::Sense::Forward)
}

impl Reader<'_> {
    pickers! {
        pcurve -> Curve2: Item::Pcurve(locator) => locator.curve().clone();
        curve -> Curve3: Item::Curve(locator) => locator.curve().clone();
        surface -> Surface: Item::Surface(locator) => locator.surface().clone();
        node -> Node: Item::Entity(Entity::Node(node)) => node;
        edge -> Edge: Item::Entity(Entity::Edge(edge)) => edge;
        wire -> Loop: Item::Entity(Entity::Loop(wire)) => wire;
        face -> Face: Item::Entity(Entity::Face(face)) => face;
        body -> Body: Item::Body { body, .. } => body;
        effective -> egads_context::Effective: Item::EBody(effective) => effective;
    }

    fn item(&mut self, id: u64) -> Result<Item> {
        if let Some(image) = self.pending.remove(&id) {
            if self.depth == MAX_DEPTH {
                return Err(damaged(format!("id {id} is nested too deeply")));
            }
            self.depth += 1;
            let item = self.build(image)?;
            self.depth -= 1;
            self.built.insert(id, item);
        }
        match self.built.get(&id) {
            Some(item) => Ok(item.clone()),
            None => Ok(self.mirror.object("part", ObjectId(id)).map_err(damaged)?.item.clone()),
        }
    }

    fn entities(&mut self, ids: impl Iterator<Item = u64>) -> Result<Vec<Entity>> {
        ids.map(|id| match self.item(id)? {
            Item::Entity(entity) => Ok(entity),
            other => Err(damaged(format!("id {id} is {}", other.description()))),
        })
        .collect()
    }

    fn uses(&mut self, images: &[v1::UseImage]) -> Result<Vec<EdgeUse>> {
        let each = images.iter().map(|image| {
            let used = image.used.unwrap_or_default();
            Ok(EdgeUse {
                edge: self.edge(used.edge)?,
                sense: sense(used.sense()),
                pcurve: optional(used.pcurve, |id| self.pcurve(id))?,
                internal: image.internal,
            })
        });
        each.collect()
    }

    /// The numbers are taken as they are: squaring up an axis again could change its last bit.
    fn geometry(&mut self, given: v1::Geometry, reference: u64) -> Result<Geometry> {
        use v1::geometry::Kind;
        fn still<T: Default>(given: T) -> Moving<T> {
            Moving(given, T::default())
        }
        Ok(match given::required("geometry", given.kind)? {
            Kind::Pcurve(given) => Geometry::Pcurve(
                given_geometry::curve(still(given), || self.pcurve(reference))?.into(),
            ),
            Kind::Curve(given) => Geometry::Curve(
                given_geometry::curve(still(given), || self.curve(reference))?.into(),
            ),
            Kind::Surface(given) => {
                let (curve, basis) = match optional(reference, |id| self.item(id))? {
                    Some(Item::Curve(locator)) => (Some(locator.curve().clone()), None),
                    Some(Item::Surface(locator)) => (None, Some(locator.surface().clone())),
                    _ => (None, None),
                };
                let (curve, basis) =
                    (|| given::required("curve", curve), || given::required("basis", basis));
                Geometry::Surface(given_geometry::surface(still(given), curve, basis)?.into())
            }
        })
    }

    fn build(&mut self, image: ObjectImage) -> Result<Item> {
        let ObjectImage { id, owner, reference, tolerance, children, .. } = image;
        let key = || Key::restored(image.key);
        Ok(match given::required("definition", image.definition)? {
            Definition::Transform(matrix) => {
                let matrix =
                    matrix.values.try_into().map_err(|_| damaged("a matrix is not 3 by 4"))?;
                Item::Transform(Arc::new((Transform::from_rows(&matrix)?, matrix)))
            }
            Definition::Geometry(given) => self.geometry(given, reference)?.into_item(),
            Definition::Node(node) => Item::Entity(Entity::Node(
                Node::new(given::vector(node.point), tolerance)?.with_key(key()),
            )),
            Definition::Edge(given) => {
                let curve = optional(reference, |id| self.curve(id))?;
                let range = given::interval(given.range.unwrap_or_default());
                let nodes = [self.node(given.start)?, self.node(given.end)?];
                let edge =
                    Edge::new(curve, range, nodes, tolerance)?.with_end_first(given.end_first);
                Item::Entity(Entity::Edge(edge.with_key(key()).into()))
            }
            Definition::Loop(given) => {
                let running = given.running.iter().map(|&position| position as usize).collect();
                let surface = optional(reference, |id| self.surface(id))?;
                let wire = Loop::with_order(self.uses(&given.uses)?, running, surface)?;
                Item::Entity(Entity::Loop(wire.with_key(key()).into()))
            }
            Definition::Face(given) => {
                let bounds = given.bounds.iter().map(|bound| {
                    let own_uses =
                        Some(self.uses(&bound.own_uses)?).filter(|uses| !uses.is_empty());
                    Ok(Bound { wire: self.wire(bound.r#loop)?, own_uses })
                });
                let bounds = bounds.collect::<Result<_>>()?;
                let face =
                    Face::new(self.surface(reference)?, sense(given.sense()), bounds, tolerance)?;
                Item::Entity(Entity::Face(face.with_key(key()).into()))
            }
            Definition::Shell(given) => {
                let [faces, stored] = [given.faces, given.stored]
                    .map(|ids| ids.into_iter().map(|id| self.face(id)).collect::<Result<_>>());
                Item::Entity(Entity::Shell(
                    Shell::with_internal(faces?, stored?)?.with_key(key()).into(),
                ))
            }
            Definition::Body(given) => {
                let kind = given::required("kind", member_type::body_kind(given.kind))?;
                let last = id.saturating_add(given.entity_count.into());
                let all = self.entities((id..=last).skip(1))?;
                let body = Body::with_order(kind, self.entities(children.into_iter())?, &all)?;
                let end = ObjectId(last.saturating_add(1 + u64::from(given.geometry_count)));
                Item::Body { body: body.into(), end }
            }
            Definition::ModelBodies(bodies) => {
                Item::Model { bodies: children.len().min(bodies as usize) }
            }
            Definition::TessellationComplete(complete) => Item::Unfetched { complete },
            Definition::Ebody(given) => {
                Item::EBody(layout::read(self.body(reference)?, given)?.into())
            }
            Definition::Effective(part) => {
                let (effective, index) = (self.effective(owner)?, part.position as usize);
                match entity_class(part.object_class)? {
                    TopoClass::Effective(class) if index < effective.ids_of(class).len() => {
                        Item::Effective { ebody: effective.ebody.clone(), class, index }
                    }
                    _ => return Err(damaged(format!("id {id} is no part of its EBody"))),
                }
            }
        })
    }
}

/// The objects of a change set, by rising id.
pub(crate) fn objects(
    mirror: &Context,
    images: Vec<ObjectImage>,
) -> Result<Vec<(ObjectId, Object)>> {
    let mut reader =
        Reader { mirror, pending: Default::default(), built: Default::default(), depth: 0 };
    let mut objects = Vec::new();
    for mut image in images {
        if ObjectId(image.id).context_tag() != 0 {
            let attributes = std::mem::take(&mut image.attributes).into_iter().map(|given| {
                Ok(Attribute { name: given.name, value: given::attribute_value(given.value)? })
            });
            let mut object = Object::new(Item::Context, given::id(image.owner));
            object.attributes = Attributes(attributes.collect::<Result<_>>()?);
            (object.reference, object.children) =
                (given::id(image.reference), given::ids(&image.children));
            objects.push((ObjectId(image.id), object));
        }
        if image.definition.is_some() {
            reader.pending.insert(image.id, image);
        }
    }
    for (id, object) in &mut objects {
        object.item = reader.item(id.0)?;
    }
    objects.sort_by_key(|entry| entry.0);
    Ok(objects)
}
