//! Rays, closest points, distances and extrema of topology.

use crate::points::{check_answers, grouped, optional_tolerance, search_each};
use crate::targets::{Place, unit};
use crate::{Code, Context, ObjectId, Result};
use egads_brep::Entity;
use egads_geometry::{Interval, Vec3};
use egads_query::{Containment, Ray, approach, extreme, fire, nearest};
use std::sync::atomic::{AtomicUsize, Ordering};

/// What rays have in common.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RayOptions {
    /// They hit the Edges and Nodes that they pass as near as this.
    pub radius: f64,
    /// The most hits of each.
    pub max_hits: usize,
    /// The distances at which hits count.
    pub range: Interval,
    /// More hits than this in all are refused.
    pub max_total: usize,
}

impl Default for RayOptions {
    fn default() -> Self {
        Self {
            radius: 0.0,
            max_hits: usize::MAX,
            range: Interval::new(0.0, f64::INFINITY),
            max_total: usize::MAX,
        }
    }
}

/// Where a ray hits.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RayHit {
    /// How far along it.
    pub distance: f64,
    /// The place.
    pub place: Place,
    /// The outward normal of a Face, and else zero.
    pub normal: Vec3,
}

/// Two sets of topology.
pub type TargetPair = [Vec<ObjectId>; 2];

impl Context {
    /// As [`search_each`], for work that can fail or be cancelled.
    fn each_point<T: Send>(
        &self,
        points: &[[f64; 3]],
        work: impl Fn(usize, Vec3) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        search_each(points, |position, point| self.go_on().and_then(|()| work(position, point)))
            .into_iter()
            .collect()
    }

    /// rayFire: the hits of each ray in order. One origin or one direction serves all rays.
    pub fn ray_fire(
        &self,
        targets: &[ObjectId],
        origins: &[f64],
        directions: &[f64],
        options: &RayOptions,
    ) -> Result<Vec<Vec<RayHit>>> {
        let targets = self.targets("targets", targets)?;
        let (scene, radius) = (
            targets.sound_scene("targets")?,
            optional_tolerance("radius", options.radius)?.unwrap_or(0.0),
        );
        let (origins, directions) =
            (grouped::<3>("origins", origins)?, grouped::<3>("directions", directions)?);
        let longer = if origins.len() == 1 { directions } else { origins };
        if directions.len() != 1 && directions.len() != longer.len() {
            return Err(Code::Range.because(format!(
                "directions: there are {} for {} origins",
                directions.len(),
                origins.len()
            )));
        }
        let Interval { lo, hi } = options.range;
        if lo.is_nan() || hi.is_nan() || lo > hi {
            return Err(Code::Range.because(format!("range: {lo} to {hi} is none")));
        }
        let total = AtomicUsize::new(0);
        self.each_point(longer, |k, _| {
            let (origin, direction) = (
                origins[k % origins.len()].into(),
                unit("directions", directions[k % directions.len()].into())?,
            );
            let is_over = || total.load(Ordering::Relaxed) > options.max_total;
            let hits = if is_over() {
                Vec::new()
            } else {
                fire(
                    &scene,
                    &Ray { origin, direction, radius, range: options.range },
                    options.max_hits,
                )
            };
            total.fetch_add(hits.len(), Ordering::Relaxed);
            if is_over() {
                return Err(Code::TooLarge.because(format!(
                    "the rays have over {} hits; send fewer",
                    options.max_total
                )));
            }
            let each = hits.into_iter().map(|hit| {
                let normal = if let Entity::Face(face) = &hit.site.entity {
                    face.normal(&hit.site.parameters)
                } else {
                    None
                };
                RayHit {
                    distance: hit.distance,
                    place: targets.place(&hit.site),
                    normal: normal.unwrap_or_default(),
                }
            });
            Ok(each.collect())
        })
    }

    /// closestPoint: for each point the place and its distance, unless that is over `limit`.
    pub fn closest_point(
        &self,
        targets: &[ObjectId],
        points: &[f64],
        limit: Option<f64>,
    ) -> Result<Vec<Option<(Place, f64)>>> {
        let targets = self.targets("targets", targets)?;
        let scene = targets.sound_scene("targets")?;
        limit
            .filter(|limit| *limit != f64::INFINITY)
            .map(|limit| optional_tolerance("max_distance", limit))
            .transpose()?;
        self.each_point(grouped("points", points)?, |_, point| {
            let found = nearest(&scene, &point, limit.map_or(f64::INFINITY, f64::next_up));
            let found = found.map(|site| (targets.place(&site), (site.point - point).norm()));
            check_answers(&[found.map_or(limit.map_or(f64::NAN, |_| 0.0), |own| own.1)], 1)
                .map(|()| found)
        })
    }

    /// classifyPoints. The tolerance counts for entities whose own is less.
    pub fn classify_points(
        &self,
        id: ObjectId,
        points: &[f64],
        tolerance: f64,
    ) -> Result<Vec<Containment>> {
        let (region, tolerance) =
            (self.region(id)?, optional_tolerance("tolerance", tolerance)?.unwrap_or(0.0));
        self.each_point(grouped("points", points)?, |_, point| {
            Ok(region.classify(&point, tolerance)?)
        })
    }

    /// distance: the least between two sets, and its two ends.
    pub fn distance(&self, [first, second]: &TargetPair) -> Result<(f64, [Place; 2])> {
        let sets = [self.targets("first", first)?, self.targets("second", second)?];
        let (a, b) = (sets[0].sound_scene("first")?, sets[1].sound_scene("second")?);
        let found = approach(&a, &b, f64::INFINITY, &self.control)?;
        let found =
            found.ok_or_else(|| Code::Degenerate.because("the geometry has no finite points"))?;
        Ok((found.distance, [0, 1].map(|k| sets[k].place(&found.sites[k]))))
    }

    /// touch. A tolerance of 0 means the sum of those at the nearest points.
    pub fn touch(&self, [first, second]: &TargetPair, tolerance: f64) -> Result<bool> {
        let (a, b) = (
            self.targets("first", first)?.sound_scene("first")?,
            self.targets("second", second)?.sound_scene("second")?,
        );
        let given = optional_tolerance("tolerance", tolerance)?;
        let found =
            approach(&a, &b, given.unwrap_or(a.tolerance + b.tolerance).next_up(), &self.control)?;
        Ok(found.is_some_and(|found| {
            given.is_some()
                || found.distance <= found.sites.iter().map(|site| site.entity.tolerance()).sum()
        }))
    }

    /// extrema: the farthest place along each direction. Up to two more break ties.
    pub fn extrema(
        &self,
        targets: &[ObjectId],
        directions: &[f64],
        tie_breakers: &[Vec3],
    ) -> Result<Vec<Place>> {
        let targets = self.targets("targets", targets)?;
        let scene = targets.sound_scene("targets")?;
        if tie_breakers.len() > 2 {
            return Err(Code::Range.because(format!(
                "tie_breakers: there are {}, and two leave no tie",
                tie_breakers.len()
            )));
        }
        let later = tie_breakers
            .iter()
            .map(|&way| unit("tie_breakers", way))
            .collect::<Result<Vec<_>>>()?;
        self.each_point(grouped("directions", directions)?, |_, direction| {
            let found = extreme(&scene, &[&[unit("directions", direction)?], &later[..]].concat());
            found
                .map(|site| targets.place(&site))
                .ok_or_else(|| Code::Degenerate.because("the geometry has no finite points"))
        })
    }
}
