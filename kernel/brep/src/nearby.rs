//! Finding what lies near a point.

use egads_geometry::Vec3;
use std::collections::BTreeMap;

/// No model is flat across this unit direction, so few points share a level along it.
const SKEW: Vec3 = Vec3::new(0.536_656_314_6, 0.715_541_752_8, 0.447_213_595_5);

/// Numbered points, sorted along one direction.
#[derive(Debug, Default)]
pub struct Nearby(BTreeMap<(i64, usize), Vec3>);

/// An integer that orders as the level does.
fn rank(level: f64) -> i64 {
    if level < 0.0 { -(level.abs().to_bits() as i64) } else { level.abs().to_bits() as i64 }
}

impl Nearby {
    /// Adds a point.
    pub fn insert(&mut self, number: usize, point: Vec3) {
        self.0.insert((rank(SKEW.dot(&point)), number), point);
    }

    /// Takes out a point that was added.
    pub fn remove(&mut self, number: usize, point: Vec3) {
        self.0.remove(&(rank(SKEW.dot(&point)), number));
    }

    /// The numbers of the points within a radius, the nearest and then the lowest first.
    pub fn within(&self, center: Vec3, radius: f64) -> Vec<usize> {
        let (level, reach) = (SKEW.dot(&center), 1.01 * radius + 1e-15 * center.amax());
        let slab = self.0.range((rank(level - reach), 0)..=(rank(level + reach), usize::MAX));
        let found = slab.map(|(key, point)| ((point - center).norm(), key.1));
        let mut found: Vec<_> = found.filter(|(distance, _)| *distance <= radius).collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        found.into_iter().map(|(_, number)| number).collect()
    }
}

impl FromIterator<Vec3> for Nearby {
    fn from_iter<I: IntoIterator<Item = Vec3>>(points: I) -> Self {
        let mut all = Self::default();
        points.into_iter().enumerate().for_each(|(number, point)| all.insert(number, point));
        all
    }
}
