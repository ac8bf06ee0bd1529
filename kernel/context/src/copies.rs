//! Transforms, copies and flips.

use crate::object::Geometry;
use crate::points::grouped;
use crate::sources::Known;
use crate::targets::unit;
use crate::{Blame, Code, Context, Item, Object, ObjectId, Result};
use egads_brep::{AttributedBody, Attributes, Carrier, Entity, Labels, Lineage, Rebuild};
use egads_formats::{Content as Stored, Document, Extra};
use egads_geometry::{Transform, Vec3};
use egads_mesh::Domain;
use egads_mesh::effective::EBody;
use std::sync::Arc;

/// An object taken out of its Context, from which any Context can make a copy.
#[derive(Debug, Clone)]
pub struct Parcel(Content);

#[derive(Debug, Clone)]
enum Content {
    /// A transform or a grid of points, which links to nothing.
    Plain(Item, Attributes),
    Geometry(Geometry, Attributes),
    Entity(Entity, Labels),
    Body(AttributedBody),
    Model(Document),
    Extra(Stored, Attributes),
}

/// From one copy of a pattern to the next.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum PatternStep {
    /// A shift.
    Shift(Vec3),
    /// A right-handed turn.
    Turn {
        /// A point of the axis.
        origin: Vec3,
        /// Its direction.
        axis: Vec3,
        /// The angle; 0 spreads the copies over a whole turn.
        degrees: f64,
    },
}

const MAX_PATTERN_OBJECTS: u64 = 2_000_000;
/// Their ids then fit one reply.
const MAX_PATTERN_COPIES: usize = 100_000;

fn cannot_move(what: &str) -> crate::Error {
    Code::Construction.because(format!("transform: {what} cannot be transformed"))
}

impl Context {
    /// makeTransform, from a 3 by 4 matrix by rows.
    pub fn make_transform(&mut self, matrix: [f64; 12]) -> Result<ObjectId> {
        let transform = Transform::from_rows(&matrix).blame("matrix")?;
        Ok(self.add(Object::new(Item::Transform(Arc::new((transform, matrix))), None)))
    }

    fn transform(&self, id: ObjectId) -> Result<&(Transform, [f64; 12])> {
        self.item("transform", id, (Code::NotTransform, "a transform"), |item| match item {
            Item::Transform(both) => Some(&**both),
            _ => None,
        })
    }

    /// getTransform.
    pub fn get_transform(&self, id: ObjectId) -> Result<[f64; 12]> {
        Ok(self.transform(id)?.1)
    }

    /// The first half of a copy: the object as it is now, with its attributes.
    pub fn pack(&self, id: ObjectId) -> Result<Parcel> {
        let object = self.object("object", id)?;
        let attributes = object.attributes.persistent();
        Ok(Parcel(match (&object.item, object.item.geometry()) {
            (_, Some(geometry)) => Content::Geometry(geometry, attributes),
            (Item::Transform(_), _) => Content::Plain(object.item.clone(), attributes),
            (Item::Entity(entity), _) => Content::Entity(
                entity.clone(),
                self.labels(&self.known(&[id]), &Lineage::default()),
            ),
            (Item::Body { body, .. }, _) => Content::Body(self.gather_body(id, body)),
            (Item::Model { .. }, _) => Content::Model(self.gather_model("object", id)?),
            (Item::Tessellation(mesh), _) => {
                Content::Extra(Stored::Tessellation(mesh.clone()), attributes)
            }
            (Item::EBody(_), _) => Content::Extra(self.extra("object", id)?, attributes),
            (Item::Effective { .. }, _) => {
                return Err(Code::Effective.because("object: only a whole EBody can be copied"));
            }
            (Item::Grid(grid), _) => Content::Plain(Item::Grid(grid.clone()), attributes),
            _ => return Err(Code::NotObject.because("object: a Context cannot be copied")),
        }))
    }

    /// The second half of contextCopy. A tessellation or an EBody needs its Body in this Context.
    pub fn unpack(&mut self, parcel: Parcel, body: Option<ObjectId>) -> Result<ObjectId> {
        self.enter_copy(parcel.0, None, body)
    }

    /// copyObject. A tessellation or an EBody stays with its Body unless it is given another.
    pub fn copy_object(
        &mut self,
        id: ObjectId,
        transform: Option<ObjectId>,
        body: Option<ObjectId>,
    ) -> Result<ObjectId> {
        let by =
            transform.map(|transform| self.transform(transform).map(|both| both.0)).transpose()?;
        let content = self.pack(id)?.0;
        let own_body =
            self.objects[&id].reference.filter(|_| matches!(content, Content::Extra(..)));
        self.enter_copy(content, by, body.or(own_body))
    }

    /// makePattern: copies, of which the first is in the object's place.
    pub fn make_pattern(
        &mut self,
        id: ObjectId,
        count: usize,
        step: PatternStep,
    ) -> Result<Vec<ObjectId>> {
        let motion: Box<dyn Fn(f64) -> Transform> = match step {
            PatternStep::Shift(shift) => {
                grouped::<3>("linear", shift.as_slice())?;
                Box::new(move |steps| Transform::shift(shift * steps))
            }
            PatternStep::Turn { origin, axis, degrees } => {
                grouped::<4>("circular", origin.push(degrees).as_slice())?;
                let (axis, degrees) = (
                    unit("circular.axis", axis)?,
                    if degrees == 0.0 { 360.0 / count as f64 } else { degrees },
                );
                Box::new(move |steps| {
                    Transform::turn(&origin, &axis, (degrees * steps).to_radians())
                })
            }
        };
        if !(1..=MAX_PATTERN_COPIES).contains(&count) {
            return Err(
                Code::Range.because(format!("count: {count} is not 1 to {MAX_PATTERN_COPIES}"))
            );
        }
        let (content, first) = (self.pack(id)?.0, self.next);
        self.atomically(|context| {
            let copies = (0..count).map(|position| {
                context.go_on()?;
                if (context.next.0 - first.0) * count as u64 > MAX_PATTERN_OBJECTS * position as u64
                {
                    return Err(Code::TooLarge.because(format!(
                        "count: the copies would have over {MAX_PATTERN_OBJECTS} objects"
                    )));
                }
                context.enter_copy(content.clone(), Some(motion(position as f64)), None)
            });
            copies.collect()
        })
    }

    /// flipObject: a copy of geometry that runs backwards, or of a Loop, Face or Shell with the
    /// opposite sense.
    pub fn flip_object(&mut self, id: ObjectId) -> Result<ObjectId> {
        let object = self.object("object", id)?;
        let mut lineage = Lineage::default();
        let content = if let Some(geometry) = object.item.geometry() {
            let reversed = match geometry {
                Geometry::Pcurve(curve) => Geometry::Pcurve(curve.reversed()?.into()),
                Geometry::Curve(curve) => Geometry::Curve(curve.reversed()?.into()),
                Geometry::Surface(surface) => Geometry::Surface(surface.reversed()?.into()),
            };
            Content::Geometry(reversed, object.attributes.persistent())
        } else {
            let (flipped, old) = self.item(
                "object",
                id,
                (Code::NotTopology, "geometry, a Loop, a Face or a Shell"),
                |item| {
                    let Item::Entity(entity) = item else { return None };
                    let flipped = match entity {
                        Entity::Loop(wire) => Ok(Entity::Loop(wire.reversed().into())),
                        Entity::Face(face) => face.flipped(&mut lineage).map(Entity::Face),
                        Entity::Shell(shell) => shell
                            .with_faces(|face| face.flipped(&mut lineage))
                            .map(|new| Entity::Shell(new.into())),
                        _ => return None,
                    };
                    Some((flipped, entity.key()))
                },
            )?;
            let flipped = flipped?;
            lineage.record(flipped.key(), old);
            Content::Entity(flipped, self.labels(&self.known(&[id]), &lineage))
        };
        self.enter_copy(content, None, None)
    }

    fn enter_copy(
        &mut self,
        content: Content,
        by: Option<Transform>,
        body: Option<ObjectId>,
    ) -> Result<ObjectId> {
        if body.is_some() && !matches!(content, Content::Extra(..)) {
            return Err(Code::NotTessellation
                .because("body: only a tessellation or an EBody is copied onto a Body"));
        }
        let motion = by.unwrap_or(Transform::IDENTITY);
        Ok(match (content, &by) {
            (Content::Plain(item, _), Some(_)) => return Err(cannot_move(item.description())),
            (Content::Geometry(Geometry::Pcurve(_), _), Some(_)) => {
                return Err(cannot_move("a pcurve"));
            }
            (Content::Extra(..), Some(_)) => return Err(cannot_move("a tessellation or an EBody")),
            (Content::Model(model), Some(_)) if !model.extras.is_empty() => {
                return Err(cannot_move("a Model with tessellations or EBodies"));
            }
            (Content::Plain(item, attributes), None) => {
                self.add(Object { attributes, ..Object::new(item, None) })
            }
            (Content::Geometry(geometry, mut attributes), by) => {
                let geometry = match (geometry, by) {
                    (Geometry::Curve(curve), Some(by)) => {
                        Geometry::Curve(curve.transformed(by).checked()?.into())
                    }
                    (Geometry::Surface(surface), Some(by)) => {
                        Geometry::Surface(surface.transformed(by).checked()?.into())
                    }
                    (same, _) => same,
                };
                let id = self.enter_geometry(geometry, &[]);
                attributes.follow(&motion, self.objects[&id].item.carrier());
                self.entry(id).attributes = attributes;
                id
            }
            (Content::Entity(entity, labels), _) => {
                let mut copier = Rebuild::copy(by);
                let copy = copier.entity(&entity)?;
                let moved = labels.0.into_iter().filter_map(|(key, mut attributes)| {
                    let image = copier.image(key)?;
                    attributes.follow(&motion, image.carrier());
                    Some((image.key(), attributes))
                });
                self.enter_labelled(copy, Known::default(), &Labels(moved.collect()))
            }
            (Content::Body(old), _) => self.enter_body(old.copied(by)?),
            (Content::Model(mut model), _) => {
                model.attributes.follow(&motion, Carrier::Nothing);
                model.bodies = model
                    .bodies
                    .into_iter()
                    .map(|old| Ok(old.copied(by)?))
                    .collect::<Result<_>>()?;
                for position in 0..model.extras.len() {
                    let Extra { source, content, .. } = &model.extras[position];
                    let domain = model
                        .domain(*source)
                        .expect("the source of an extra is a Body or an EBody");
                    model.extras[position].content = rebased(content.clone(), domain)?;
                }
                self.enter_document(model)
            }
            (Content::Extra(content, attributes), None) => {
                let id = body.ok_or_else(|| {
                    Code::NotBody
                        .because("body: a tessellation or an EBody needs its Body in this session")
                })?;
                if matches!(content, Stored::EBody(..)) {
                    self.body("body", id)?;
                }
                let content = rebased(content, self.domain("body", id)?).blame("body")?;
                self.enter_extra(id, content, attributes)
            }
        })
    }
}

/// A tessellation or an EBody as one of another Body, which must be numbered and joined alike.
fn rebased(content: Stored, onto: Arc<Domain>) -> Result<Stored> {
    Ok(match content {
        Stored::Tessellation(mesh) => Stored::Tessellation(mesh.rebased(onto)?.into()),
        Stored::EBody(ebody, parts) => {
            Stored::EBody(EBody::new(onto.body().clone(), ebody.layout().clone())?.into(), parts)
        }
    })
}
