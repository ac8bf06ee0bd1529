//! Rays and closest points on whole Bodies, beside OpenCASCADE's, one at a time on one core.
//!
//! Our search structures are built on first use, and that time is included. OpenCASCADE gets the
//! first of the same queries, as many as it can answer in a few seconds.

use crate::models::Model;
use crate::programs::occt;
use crate::support::{Result, timed};
use egads_brep::Body;
use egads_geometry::Vec3;
use egads_query::{Ray, fire, nearest};
use egads_tests::point_in;
use fastrand::Rng;

const QUERIES: usize = 20_000;
const RIVAL_RAYS: usize = 1000;
const RIVAL_POINTS: usize = 200;

/// OpenCASCADE's answers, and the seconds that each took.
fn rival(mode: &str, body: &Body, queries: &[Vec<Vec3>]) -> Result<(Vec<Vec<f64>>, f64)> {
    let numbers = queries.iter().flatten().flatten().copied();
    let (answers, seconds) = crate::programs::rival(occt()?, mode, body, numbers)?;
    Ok((answers, seconds / queries.len() as f64))
}

fn report(name: &str, what: &str, [ours, theirs]: [f64; 2], differences: String) {
    let (ratio, [ours, theirs]) = (theirs / ours, [ours, theirs].map(|time| 1e6 * time));
    println!("{name:24} {what:14} {ours:8.1} {theirs:15.0} {ratio:6.0}  {differences}");
}

fn measure(name: &str, body: &Body) -> Result<()> {
    let (rng, bounds) = (&mut Rng::with_seed(1), body.bounding_box());
    let (size, around) = (bounds.diagonal(), bounds.widened(0.1 * bounds.diagonal()));
    // Each ray is aimed at a Face, so that few miss.
    let rays = (0..QUERIES).map(|_| {
        let face = &body.faces()[rng.usize(..body.faces().len())];
        let (origin, uv) = (point_in(rng, &around), face.range().at(rng.f64(), rng.f64()));
        vec![origin, (face.surface().point(&uv) - origin).normalize()]
    });
    let rays: Vec<_> = rays.collect();
    let (hits, ours) = timed(QUERIES, || {
        let each = rays.iter().map(|own| fire(body.scene(), &Ray::new(own[0], own[1]), usize::MAX));
        each.collect::<Vec<_>>()
    });
    let (answers, theirs) = rival("rays", body, &rays[..RIVAL_RAYS])?;
    let (mut only_ours, mut only_theirs) = (0, 0);
    for (own, other) in hits.iter().zip(&answers) {
        let own: Vec<_> = own.iter().map(|hit| hit.distance).collect();
        let lacks = |all: &[f64], one: f64| all.iter().all(|own| (own - one).abs() > 1e-5 * size);
        only_ours += own.iter().filter(|&&one| lacks(other, one)).count();
        only_theirs += other.iter().filter(|&&one| lacks(&own, one)).count();
    }
    let differences = format!("hits that only we find: {only_ours}, only it: {only_theirs}");
    report(name, "all hits", [ours, theirs], differences);

    let points: Vec<_> = (0..QUERIES).map(|_| vec![point_in(rng, &around)]).collect();
    let (distances, ours) = timed(QUERIES, || {
        let foot =
            |point| nearest(body.scene(), point, f64::INFINITY).map(|site| site.point - point);
        points
            .iter()
            .map(|own| foot(&own[0]).map_or(f64::INFINITY, |way| way.norm()))
            .collect::<Vec<_>>()
    });
    let (answers, theirs) = rival("distances", body, &points[..RIVAL_POINTS])?;
    let gains = || {
        distances
            .iter()
            .zip(&answers)
            .map(|(own, other)| other.first().unwrap_or(&f64::INFINITY) - own)
    };
    let [nearer, farther] =
        [1.0, -1.0].map(|sign| gains().filter(|gain| sign * gain > 1e-5 * size).count());
    report(
        name,
        "closest point",
        [ours, theirs],
        format!("ours is nearer: {nearer}, farther: {farther}"),
    );
    Ok(())
}

pub fn run(models: &[Model]) -> Result<()> {
    println!("{:24} {:14}  ours µs  OpenCASCADE µs  ratio", "model", "query");
    models.iter().try_for_each(|model| measure(&model.name, &model.body))
}
