//! Reading velocities: of geometry, of points on it, and of meshes.

use crate::evaluation::{inward, inward_uv, transposed};
use crate::points::{check_answers, grouped, vectors};
use crate::{Code, Context, Derivatives, Item, Method, ObjectId, Result, Velocity};
use egads_brep::{Entity, MassProperties};
use egads_geometry::{Curve, Dual, Interval, Rect, Scalar, V, Vec3};
use egads_udp::exact_field;

/// Parameters with their rates, which may be left out.
fn places<const D: usize>(parameters: &[f64], rates: &[f64]) -> Result<Vec<V<Dual, D>>> {
    if !rates.is_empty() && rates.len() != parameters.len() {
        return Err(Code::Range.because(format!(
            "parameter_velocities: there are {} for {} parameters",
            rates.len(),
            parameters.len()
        )));
    }
    let (values, rates) =
        (grouped::<D>("parameters", parameters)?, grouped::<D>("parameter_velocities", rates)?);
    let place = |(i, values): (usize, &[f64; D])| {
        V::from_fn(|k, _| Dual::moving(values[k], rates.get(i).map_or(0.0, |rates| rates[k])))
    };
    Ok(values.iter().enumerate().map(place).collect())
}

fn values_and_rates<const D: usize, const N: usize>(
    rows: Vec<[V<Dual, D>; N]>,
) -> Result<[Derivatives; 2]> {
    let part = |pick: fn(Dual) -> f64| {
        transposed(rows.iter().map(|row| row.map(|vector| vector.map(pick))))
    };
    Ok([part(Dual::value)?, part(Dual::rate)?])
}

fn along<const D: usize>(
    curve: &Curve<D, Dual>,
    range: Interval,
    ts: Vec<V<Dual, 1>>,
) -> Result<[Derivatives; 2]> {
    let row = |t: V<Dual, 1>| {
        let [_, first, second] =
            curve.derivatives(Dual::moving(inward(range, t.x.value()), t.x.rate()));
        [curve.point(t.x), first, second]
    };
    values_and_rates(ts.into_iter().map(row).collect())
}

impl Context {
    /// The object that has the velocities of a Node, of geometry, or of that of an Edge or Face.
    pub fn velocity_holder(&self, id: ObjectId) -> Result<ObjectId> {
        let object = self.object("object", id)?;
        self.item(
            "object",
            id,
            (Code::NotGeometry, "geometry, a Node, a Face, or an Edge that is not degenerate"),
            |item| match item {
                Item::Entity(Entity::Edge(_) | Entity::Face(_)) => object.reference,
                Item::Entity(Entity::Node(_))
                | Item::Pcurve(_)
                | Item::Curve(_)
                | Item::Surface(_) => Some(id),
                _ => None,
            },
        )
    }

    /// hasGeometry_dot: how the object and all beneath it have velocities, if they do.
    pub fn velocity_method(&self, id: ObjectId) -> Result<Option<Method>> {
        let id = self.object("object", id).map(|object| {
            object.reference.filter(|_| matches!(object.item, Item::Tessellation(_))).unwrap_or(id)
        })?;
        let is_known = match self.objects[&id].item {
            _ if self.differences(id).is_some() => return Ok(Some(Method::FiniteDifferences)),
            Item::Pcurve(_) => self.velocity("object", id).is_ok(),
            Item::Context
            | Item::Transform(_)
            | Item::Grid(_)
            | Item::EBody(_)
            | Item::Effective { .. } => false,
            _ => self.workshop("object", &[id]).is_ok(),
        };
        Ok(is_known.then_some(Method::Analytic))
    }

    /// getRange_dot: the range of each parameter of geometry or of an Edge.
    pub fn get_range_dot(&self, id: ObjectId) -> Result<Vec<Interval<Dual>>> {
        match &self.object("object", id)?.item {
            Item::Entity(Entity::Edge(edge)) => {
                return Ok(vec![self.workshop("object", &[id])?.range(edge)]);
            }
            _ => self.get_geometry(id)?,
        };
        Ok(match self.velocity("object", id)? {
            Velocity::Pcurve(curve) => vec![curve.ends()],
            Velocity::Curve(curve) => vec![curve.ends()],
            Velocity::Surface(surface) => surface.ends().0.into(),
            _ => Vec::new(),
        })
    }

    /// evaluate_dot: the points and derivatives, and then their rates.
    pub fn evaluate_dot(
        &self,
        id: ObjectId,
        parameters: &[f64],
        rates: &[f64],
    ) -> Result<[Derivatives; 2]> {
        let range = |axis: usize| self.get_range(id).map(|ranges| ranges[axis].0);
        match self.velocity("object", self.velocity_holder(id)?)? {
            Velocity::Pcurve(curve) => along(&curve, range(0)?, places(parameters, rates)?),
            Velocity::Curve(curve) => along(&curve, range(0)?, places(parameters, rates)?),
            Velocity::Surface(surface) => {
                let range = Rect([range(0)?, range(1)?]);
                let row = |uv: V<Dual, 2>| {
                    let jet = surface.jet(
                        &inward_uv(&surface, &range, uv.map(Dual::value).into())
                            .zip_map(&uv.map(Dual::rate), Dual::moving),
                    );
                    [surface.point(&uv), jet.du, jet.dv, jet.duu, jet.duv, jet.dvv]
                };
                values_and_rates(places(parameters, rates)?.into_iter().map(row).collect())
            }
            Velocity::Point(point) => values_and_rates(vec![[point]]),
            _ => unreachable!("only Edges and Bodies hold the other kinds"),
        }
    }

    /// The velocity of each global vertex of a tessellation, from those of its Body.
    pub fn tess_velocities(&self, id: ObjectId) -> Result<(Vec<Vec3>, Method)> {
        let mesh = self.lying_tessellation(id)?;
        let body = self.source_of(id);
        self.body("tessellation", body)?;
        let found = match self.differences(body) {
            Some(differences) => (mesh.velocities(&**differences), Method::FiniteDifferences),
            None => {
                let shop = self.workshop("tessellation", &[body])?;
                shop.check_motion(mesh.body().roots())?;
                (mesh.velocities(&exact_field(&shop, mesh.body())), Method::Analytic)
            }
        };
        found
            .0
            .iter()
            .try_for_each(|velocity| check_answers(velocity.as_slice(), 3))
            .map(|()| found)
    }

    /// tessMassProps_dot, with a velocity for each global vertex, or else those of the Body.
    pub fn tess_mass_props_dot(
        &self,
        id: ObjectId,
        velocities: &[f64],
    ) -> Result<MassProperties<Dual>> {
        let mesh = self.closed_tessellation("tessellation", id)?;
        let velocities = if velocities.is_empty() {
            self.tess_velocities(id)?.0
        } else {
            vectors("velocities", velocities)?
        };
        match mesh.numbering().count() {
            count if count == velocities.len() => Ok(mesh.moving_mass_properties(&velocities)),
            count => Err(Code::Range.because(format!(
                "velocities: there are {} for {count} vertices",
                velocities.len()
            ))),
        }
    }
}
