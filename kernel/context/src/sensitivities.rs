//! The `_dot` calls of construction. Each makes its object again in dual numbers, by the same
//! algorithm, and gives the velocities to the object that was made before.

use crate::make_geometry::fitted;
use crate::velocities::not_made_so;
use crate::{Blame, Code, Context, Item, ObjectId, Primitive, Result, Velocity};
use egads_brep::{Entity, Lineage};
use egads_build::{Motion, Workshop, assemble, patch_face_in, sweep_in};
use egads_geometry::{Curve, Dual, Fit, Rect, Surface, Transform, V3, skin};

impl Context {
    fn adopt_geometry(&mut self, argument: &str, id: ObjectId, made: Velocity) -> Result<()> {
        self.get_geometry(id)?;
        self.set_velocity(argument, id, made)
    }

    /// copyGeometry_dot: the velocities of an object that is a transformed copy of another.
    pub fn copy_geometry_dot(
        &mut self,
        source: ObjectId,
        matrix: &[Dual; 12],
        copy: ObjectId,
    ) -> Result<()> {
        let by = Transform::from_rows(matrix).blame("matrix")?;
        let moved = match &self.object("source", source)?.item {
            Item::Entity(_) | Item::Body { .. } => {
                let [old, new] = [self.roots("source", source)?, self.roots("copy", copy)?];
                let (olds, news) = (Entity::walk(&old), Entity::walk(&new));
                if olds.len() != news.len() {
                    return Err(not_made_so("copy", copy));
                }
                return self.adopt(
                    "copy",
                    copy,
                    &self.workshop("source", &[source])?.copies(olds.iter().zip(&news), &by),
                    &new,
                );
            }
            _ => match self.get_geometry(source).and_then(|_| self.velocity("source", source))? {
                Velocity::Curve(curve) => Velocity::Curve(curve.transformed(&by).into()),
                Velocity::Surface(surface) => Velocity::Surface(surface.transformed(&by).into()),
                pcurve => pcurve,
            },
        };
        self.adopt_geometry("copy", copy, moved)
    }

    /// approximate_dot.
    pub fn approximate_dot(
        &mut self,
        id: ObjectId,
        points: &[V3<Dual>],
        columns: Option<usize>,
        fit: Fit,
    ) -> Result<()> {
        let made = fitted(
            points,
            columns,
            fit,
            |curve| Velocity::Curve(curve.into()),
            |surface| Velocity::Surface(surface.into()),
        )?;
        self.adopt_geometry("object", id, made)
    }

    /// skinning_dot. The degree is that of the surface.
    pub fn skinning_dot(&mut self, id: ObjectId, curves: &[ObjectId]) -> Result<()> {
        let Surface::BSpline(made) = &**self.surface("surface", id)? else {
            return Err(not_made_so("surface", id));
        };
        let moving = |&curve: &ObjectId| {
            self.spline("curves", curve).and_then(|_| self.velocity("curves", curve))
        };
        let moving = curves.iter().map(moving).collect::<Result<Vec<_>>>()?;
        let splines = moving.iter().filter_map(|velocity| match velocity {
            Velocity::Curve(curve) => {
                if let Curve::Bezier(spline) | Curve::BSpline(spline) = &**curve {
                    Some(spline)
                } else {
                    None
                }
            }
            _ => None,
        });
        let surface = skin(&splines.collect::<Vec<_>>(), made.bases()[1].degree())?;
        self.adopt_geometry(
            "surface",
            id,
            Velocity::Surface(Surface::BSpline(surface.into()).into()),
        )
    }

    /// makeSolidBody_dot.
    pub fn make_solid_body_dot(
        &mut self,
        id: ObjectId,
        primitive: &Primitive<Dual>,
        keep_closed: bool,
    ) -> Result<()> {
        let mut shop = Workshop::default();
        let twin = primitive.build_in(&mut shop, keep_closed)?;
        self.adopt("body", id, &shop, twin.roots())
    }

    /// makeFace_dot, for the Face of a Loop, or with `limits` of a surface.
    pub fn make_face_dot(
        &mut self,
        id: ObjectId,
        source: ObjectId,
        limits: Option<Rect<Dual>>,
    ) -> Result<()> {
        let (sense, mut shop) =
            (self.a_face("face", id)?.sense(), self.workshop("object", &[source])?);
        let twin = match (&self.objects[&source].item, limits) {
            (Item::Entity(Entity::Loop(wire)), _) => {
                assemble::cap_in(&mut shop, wire, sense, &mut Lineage::default()).blame("object")?
            }
            (_, Some(limits)) => {
                patch_face_in(&mut shop, self.surface("object", source)?.clone(), limits, sense)
                    .blame("limits")?
            }
            _ => return Err(Code::NoData.because("limits: anything but a Loop needs them")),
        };
        self.adopt("face", id, &shop, &[Entity::Face(twin)])
    }

    /// extrude_dot.
    pub fn extrude_dot(
        &mut self,
        id: ObjectId,
        profile: ObjectId,
        direction: V3<Dual>,
        distance: Dual,
    ) -> Result<()> {
        self.swept_dot(id, profile, &Motion::slide(direction, distance)?)
    }

    /// rotate_dot.
    pub fn rotate_dot(
        &mut self,
        id: ObjectId,
        profile: ObjectId,
        [origin, axis]: [V3<Dual>; 2],
        degrees: Dual,
    ) -> Result<()> {
        self.swept_dot(id, profile, &Motion::turn(origin, axis, degrees)?)
    }

    fn swept_dot(&mut self, id: ObjectId, profile: ObjectId, motion: &Motion<Dual>) -> Result<()> {
        let (given, mut shop) = (self.profile(profile)?, self.workshop("profile", &[profile])?);
        let twin = sweep_in(&mut shop, &given, motion, &mut Lineage::default()).blame("profile")?;
        self.adopt("body", id, &shop, twin.roots())
    }
}
