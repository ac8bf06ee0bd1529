//! Velocities: where they are kept, and how they pass between objects and a workshop.

use crate::sources::Known;
use crate::{Blame, Code, Context, Error, Item, ObjectId, Result};
use egads_brep::Entity;
use egads_build::Workshop;
use egads_geometry::{Aabb, Curve, Dual, Interval, Scalar, Surface, V, V3, check_numbers};
use egads_mesh::Differences;
use std::sync::Arc;

/// An object's definition with the rate of each number.
#[derive(Debug, Clone)]
pub enum Velocity {
    /// That of a Node.
    Point(V3<Dual>),
    /// That of an Edge. Without one, its ends keep up with its Nodes.
    Range(Interval<Dual>),
    /// That of a pcurve.
    Pcurve(Arc<Curve<2, Dual>>),
    /// That of a curve.
    Curve(Arc<Curve<3, Dual>>),
    /// That of a surface.
    Surface(Arc<Surface<Dual>>),
    /// That of a Body whose geometry has none.
    Differences(Arc<Differences>),
}

/// Where the velocities of a Body come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// Exact derivatives.
    Analytic,
    /// Mapped central differences, which give only the velocities of vertices.
    FiniteDifferences,
}

fn rebased<const D: usize>(
    curve: &Curve<D, Dual>,
    new: Arc<Curve<D, Dual>>,
) -> Arc<Curve<D, Dual>> {
    let mut curve = curve.clone();
    if let Curve::Trimmed { basis, .. } | Curve::Offset { basis, .. } = &mut curve {
        *basis = new;
    }
    curve.into()
}

impl Velocity {
    /// That of the geometry which this is made from.
    pub fn reference(&self) -> Option<Self> {
        match self {
            Self::Pcurve(curve) => curve.basis().cloned().map(Self::Pcurve),
            Self::Curve(curve) => curve.basis().cloned().map(Self::Curve),
            Self::Surface(surface) => surface
                .basis()
                .cloned()
                .map(Self::Surface)
                .or(surface.generator().cloned().map(Self::Curve)),
            _ => None,
        }
    }

    fn with_reference(&self, reference: Self) -> Self {
        match (self, reference) {
            (Self::Pcurve(curve), Self::Pcurve(basis)) => Self::Pcurve(rebased(curve, basis)),
            (Self::Curve(curve), Self::Curve(basis)) => Self::Curve(rebased(curve, basis)),
            (Self::Surface(surface), reference) => {
                let mut surface = Surface::clone(surface);
                match (&mut surface, reference) {
                    (
                        Surface::Trimmed { basis, .. } | Surface::Offset { basis, .. },
                        Self::Surface(new),
                    ) => *basis = new,
                    (
                        Surface::Revolution { curve, .. } | Surface::Extrusion { curve, .. },
                        Self::Curve(new),
                    ) => *curve = new,
                    _ => {}
                }
                Self::Surface(surface.into())
            }
            _ => self.clone(),
        }
    }

    /// That of a Node or of geometry at rest.
    fn at_rest(item: &Item) -> Option<Self> {
        Some(match item {
            Item::Entity(Entity::Node(node)) => Self::Point(node.point().map(Dual::of)),
            Item::Pcurve(locator) => Self::Pcurve(locator.curve().map(Dual::of).into()),
            Item::Curve(locator) => Self::Curve(locator.curve().map(Dual::of).into()),
            Item::Surface(locator) => Self::Surface(locator.surface().map(Dual::of).into()),
            _ => return None,
        })
    }

    /// Whether it is the item with rates: the same points at the same parameters.
    fn describes(&self, item: &Item) -> bool {
        let ts = |range: Interval| {
            [0.0, 0.17, 0.46, 0.79, 1.0]
                .map(|share| if range.is_bounded() { range.at(share) } else { range.clamp(share) })
        };
        match (self, item) {
            (Self::Point(point), Item::Entity(Entity::Node(node))) => {
                (point.map(Dual::value) - node.point()).norm()
                    <= node.tolerance() + 1e-12 * node.point().norm()
            }
            (Self::Range(range), Item::Entity(Entity::Edge(edge))) => agree([(
                V::from([range.lo, range.hi]),
                V::from([edge.range().lo, edge.range().hi]),
            )]),
            (Self::Pcurve(curve), Item::Pcurve(own)) => {
                agree(ts(own.range()).map(|t| (curve.point(Dual::of(t)), own.curve().point(t))))
            }
            (Self::Curve(curve), Item::Curve(own)) => {
                agree(ts(own.range()).map(|t| (curve.point(Dual::of(t)), own.curve().point(t))))
            }
            (Self::Surface(surface), Item::Surface(own)) => {
                let [us, vs] = own.surface().range().0.map(ts);
                agree::<3, 25>(
                    std::array::from_fn(|i| V::from([us[i % 5], vs[i / 5]]))
                        .map(|uv| (surface.point(&uv.map(Dual::of)), own.surface().point(&uv))),
                )
            }
            _ => false,
        }
    }
}

fn agree<const D: usize, const N: usize>(pairs: [(V<Dual, D>, V<f64, D>); N]) -> bool {
    let bounds = Aabb::around(pairs.iter().map(|pair| egads_geometry::resized(&pair.1)));
    let allowed = 1e-6 * bounds.diagonal() + 1e-9 * bounds.center().norm() + 1e-12;
    pairs.iter().all(|(moving, plain)| (moving.map(Dual::value) - plain).norm() <= allowed)
}

pub(crate) fn not_made_so(argument: &str, id: ObjectId) -> Error {
    Code::Geometry.because(format!("{argument}: id {id} is not what these arguments make"))
}

impl Context {
    /// The velocity of a Node or of geometry, on that which its reference has now.
    pub fn velocity(&self, argument: &str, id: ObjectId) -> Result<Velocity> {
        let object = self.object(argument, id)?;
        let Some(own) = &object.velocity else {
            let has_differences =
                self.body_of(id).is_some_and(|body| self.differences(body).is_some());
            let advice = if has_differences {
                "; its Body has finite differences, which give those of vertices alone"
            } else {
                ""
            };
            return Err(Code::NoData.because(format!(
                "{argument}: {} with id {id} has no velocities{advice}",
                object.item.description()
            )));
        };
        match object.reference.filter(|_| object.item.geometry().is_some()) {
            Some(reference) => Ok(own.with_reference(self.velocity(argument, reference)?)),
            None => Ok(Velocity::clone(own)),
        }
    }

    pub(crate) fn differences(&self, body: ObjectId) -> Option<&Arc<Differences>> {
        if let Velocity::Differences(known) = self.objects[&body].velocity.as_deref()? {
            Some(known)
        } else {
            None
        }
    }

    /// Stores a velocity in an object, and in those that its geometry is made from.
    pub(crate) fn store(&mut self, id: ObjectId, velocity: Velocity) {
        if let Some((reference, inner)) = self.objects[&id].reference.zip(velocity.reference()) {
            self.store(reference, inner);
        }
        self.entry(id).velocity = Some(velocity.into());
    }

    /// setGeometry_dot. The values must be those of the object.
    pub fn set_velocity(&mut self, argument: &str, id: ObjectId, velocity: Velocity) -> Result<()> {
        let velocity = match velocity {
            Velocity::Pcurve(curve) => Velocity::Pcurve(
                Arc::unwrap_or_clone(curve).constructed().blame("velocity")?.into(),
            ),
            Velocity::Curve(curve) => {
                Velocity::Curve(Arc::unwrap_or_clone(curve).constructed().blame("velocity")?.into())
            }
            Velocity::Surface(surface) => Velocity::Surface(
                Arc::unwrap_or_clone(surface).constructed().blame("velocity")?.into(),
            ),
            Velocity::Point(point) => {
                check_numbers("the velocity", point.iter().copied()).map(|()| velocity)?
            }
            Velocity::Range(range) => {
                check_numbers("the velocity", [range.lo, range.hi]).map(|()| velocity)?
            }
            Velocity::Differences(_) => velocity,
        };
        if !velocity.describes(&self.object(argument, id)?.item) {
            return Err(not_made_so(argument, id));
        }
        self.store(id, velocity);
        Ok(())
    }

    /// setGeometry_dot for a Node.
    pub fn set_node_velocity(&mut self, id: ObjectId, velocity: V3<f64>) -> Result<()> {
        self.set_velocity(
            "object",
            id,
            Velocity::Point(self.a_node("object", id)?.point().zip_map(&velocity, Dual::moving)),
        )
    }

    /// setRange_dot.
    pub fn set_range_velocity(&mut self, id: ObjectId, rates: Interval) -> Result<()> {
        let Interval { lo, hi } = self.an_edge("edge", id)?.range();
        self.set_velocity(
            "edge",
            id,
            Velocity::Range(Interval::new(Dual::moving(lo, rates.lo), Dual::moving(hi, rates.hi))),
        )
    }

    /// Sets an object and all beneath it at rest, or else takes their velocities away.
    pub fn reset_velocities(&mut self, id: ObjectId, at_rest: bool) -> Result<()> {
        self.object("object", id)?;
        let known = self.known(&[id]);
        let all = known
            .entities
            .into_values()
            .chain(known.geometry.into_values())
            .chain(self.bodies_of(id).to_vec())
            .chain([id]);
        for id in all {
            let velocity = at_rest.then(|| Velocity::at_rest(&self.objects[&id].item)).flatten();
            self.entry(id).velocity = velocity.map(Arc::new);
        }
        Ok(())
    }

    /// A workshop that knows how the objects and all beneath them move. Pcurves need no velocities.
    pub(crate) fn workshop(&self, argument: &str, ids: &[ObjectId]) -> Result<Workshop<Dual>> {
        ids.iter().try_for_each(|&id| self.object(argument, id).map(drop))?;
        let (known, mut shop) = (self.known(ids), Workshop::default());
        let mut all: Vec<_> =
            known.entities.into_values().chain(known.geometry.into_values()).collect();
        all.sort_unstable();
        for id in all {
            let object = &self.objects[&id];
            let is_needed = matches!(
                object.item,
                Item::Entity(Entity::Node(_)) | Item::Curve(_) | Item::Surface(_)
            );
            let velocity = if is_needed {
                Some(self.velocity(argument, id)?)
            } else {
                object.velocity.as_deref().cloned()
            };
            match (&object.item, velocity) {
                (Item::Entity(Entity::Node(node)), Some(Velocity::Point(point))) => {
                    shop.set_point(node, point)
                }
                (Item::Entity(Entity::Edge(edge)), Some(Velocity::Range(range))) => {
                    shop.set_range(edge, range)
                }
                (Item::Curve(locator), Some(Velocity::Curve(curve))) => {
                    shop.set_curve(locator.curve(), curve)
                }
                (Item::Surface(locator), Some(Velocity::Surface(surface))) => {
                    shop.set_surface(locator.surface(), surface)
                }
                _ => {}
            }
        }
        Ok(shop)
    }

    /// The entities directly beneath a Body, or an entity itself.
    pub(crate) fn roots(&self, argument: &str, id: ObjectId) -> Result<Vec<Entity>> {
        match &self.object(argument, id)?.item {
            Item::Body { body, .. } => Ok(body.roots().into()),
            _ => Ok(vec![self.entity(argument, id)?.clone()]),
        }
    }

    /// Gives an entity or Body the velocities of its twin, which a workshop has made in the same way.
    pub(crate) fn adopt(
        &mut self,
        argument: &str,
        id: ObjectId,
        shop: &Workshop<Dual>,
        twin: &[Entity],
    ) -> Result<()> {
        let (own, known, twins) =
            (Entity::walk(&self.roots(argument, id)?), self.known(&[id]), Entity::walk(twin));
        if own.len() != twins.len()
            || own.iter().zip(&twins).any(|(own, twin)| own.class() != twin.class())
        {
            return Err(not_made_so(argument, id));
        }
        let mut found = Vec::new();
        for (entity, twin) in own.iter().zip(&twins) {
            let part = known.entities[&entity.key()];
            let geometry = self.objects[&part].reference;
            match twin {
                Entity::Node(node) => found.push((part, Velocity::Point(shop.point(node)))),
                Entity::Edge(edge) => {
                    found.push((part, Velocity::Range(shop.range(edge))));
                    found.extend(
                        geometry.zip(edge.curve().map(|curve| Velocity::Curve(shop.curve(curve)))),
                    );
                }
                Entity::Face(face) => found
                    .extend(geometry.zip(Some(Velocity::Surface(shop.surface(face.surface()))))),
                _ => {}
            }
        }
        if !found.iter().all(|(part, velocity)| velocity.describes(&self.objects[part].item)) {
            return Err(not_made_so(argument, id));
        }
        shop.check_motion(twin)?;
        self.entry(id).velocity = None;
        found.into_iter().for_each(|(part, velocity)| self.store(part, velocity));
        Ok(())
    }

    /// Gives the objects of a new Body the velocities of those that it was made of.
    pub(crate) fn carry_velocities(&mut self, old: &Known, body: ObjectId) {
        if old
            .entities
            .values()
            .chain(old.geometry.values())
            .all(|id| self.objects[id].velocity.is_none())
        {
            return;
        }
        let new = self.known(&[body]);
        let entities = new.entities.iter().map(|(key, id)| (old.entities.get(key), id));
        for (from, &to) in
            entities.chain(new.geometry.iter().map(|(address, id)| (old.geometry.get(address), id)))
        {
            self.entry(to).velocity = from.and_then(|from| self.objects[from].velocity.clone());
        }
    }
}
