//! The row of a velocity.

use crate::image::{damaged, decoded, encoded, write};
use crate::wire::given::required;
use crate::wire::given_geometry;
use crate::wire::moving::Moving;
use crate::{Mirror, sensitivity};
use egads_brep::AttributedBody;
use egads_context::{Bookmark, Context, Item, Result, Velocity};
use egads_geometry::{Dual, Interval, Scalar};
use egads_mesh::Differences;
use egads_proto::v1::geometry::Kind;
use egads_proto::v1::object_image::Definition;
use egads_proto::v1::{ChangeSet, ObjectImage};

#[derive(prost::Message)]
pub(super) struct VelocityRow {
    /// A value and a rate for each coordinate of a Node or end of a range; or the step of differences.
    #[prost(double, repeated, tag = 1)]
    numbers: Vec<f64>,
    /// A `ChangeSet` with the values and then the rates of geometry, and so on for its references.
    #[prost(bytes = "vec", tag = 2)]
    geometry: Vec<u8>,
    /// For differences, a `ChangeSet` of the Body behind and one of the Body ahead.
    #[prost(bytes = "vec", repeated, tag = 3)]
    neighbors: Vec<Vec<u8>>,
}

fn written_body(body: &AttributedBody) -> Result<Vec<u8>> {
    let mut context = Context::of_body(body.clone());
    let changes = context.changes_since(Bookmark::default());
    Ok(encoded(write::change_set(&context, &changes)?))
}

fn read_body(bytes: &[u8]) -> Result<AttributedBody> {
    let mut mirror = Mirror::new(decoded(bytes)?.objects.first().map_or(0, |context| context.id));
    mirror.apply(bytes)?;
    mirror.context().only_body()
}

pub(super) fn written(velocity: &Velocity) -> Result<VelocityRow> {
    let mut row = VelocityRow::default();
    let pairs = |all: &[Dual]| all.iter().flat_map(|own| [own.value(), own.rate()]).collect();
    match velocity {
        Velocity::Point(point) => row.numbers = pairs(point.as_slice()),
        Velocity::Range(range) => row.numbers = pairs(&[range.lo, range.hi]),
        Velocity::Differences(known) => {
            row.numbers = vec![known.step()];
            row.neighbors =
                vec![written_body(known.neighbor(0))?, written_body(known.neighbor(1))?];
        }
        _ => {
            let chain = std::iter::successors(Some(velocity.clone()), Velocity::reference);
            let both = chain.flat_map(|link| {
                [Dual::value, Dual::rate].map(|pick| sensitivity::definition(&link, 0, pick).0)
            });
            let images = both.map(|own| ObjectImage {
                definition: own.map(Definition::Geometry),
                ..ObjectImage::default()
            });
            row.geometry = encoded(ChangeSet { objects: images.collect(), ..ChangeSet::default() });
        }
    }
    Ok(row)
}

fn geometry([values, rates]: &[ObjectImage; 2], basis: Option<Velocity>) -> Result<Velocity> {
    let kind = |image: &ObjectImage| match &image.definition {
        Some(Definition::Geometry(own)) => own.kind.clone(),
        _ => None,
    };
    let (pcurve, curve, surface) = match basis {
        Some(Velocity::Pcurve(own)) => (Some(own), None, None),
        Some(Velocity::Curve(own)) => (None, Some(own), None),
        Some(Velocity::Surface(own)) => (None, None, Some(own)),
        _ => (None, None, None),
    };
    let (curve, surface) = (|| required("curve", curve), || required("basis", surface));
    Ok(match (kind(values), kind(rates)) {
        (Some(Kind::Pcurve(values)), Some(Kind::Pcurve(rates))) => Velocity::Pcurve(
            given_geometry::curve(Moving(values, rates), || required("basis", pcurve))?.into(),
        ),
        (Some(Kind::Curve(values)), Some(Kind::Curve(rates))) => {
            Velocity::Curve(given_geometry::curve(Moving(values, rates), curve)?.into())
        }
        (Some(Kind::Surface(values)), Some(Kind::Surface(rates))) => Velocity::Surface(
            given_geometry::surface(Moving(values, rates), curve, surface)?.into(),
        ),
        _ => return Err(damaged("a velocity has no geometry")),
    })
}

pub(super) fn read(row: VelocityRow, item: &Item) -> Result<Velocity> {
    let duals: Vec<_> =
        row.numbers.as_chunks().0.iter().map(|&[value, rate]| Dual::moving(value, rate)).collect();
    Ok(match (&duals[..], &row.neighbors[..], item) {
        (&[x, y, z], ..) => Velocity::Point([x, y, z].into()),
        (&[lo, hi], ..) => Velocity::Range(Interval::new(lo, hi)),
        (_, [behind, ahead], Item::Body { body, .. }) => {
            let step = *required("step", row.numbers.first())?;
            Velocity::Differences(
                Differences::new(body, [read_body(behind)?, read_body(ahead)?], step)?.into(),
            )
        }
        _ => {
            let images = decoded(&row.geometry)?.objects;
            let mut chain = images.as_chunks().0.iter().rev();
            required(
                "velocity",
                chain.try_fold(None, |basis, link| geometry(link, basis).map(Some))?,
            )?
        }
    })
}
