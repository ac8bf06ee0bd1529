//! The cuts below flat cells, in one cache for the whole process.
//!
//! A tree ends at its flat cells, so its size follows from its shape. How much finer those are cut
//! depends on the queries, and kept with the shape that would grow for as long as they come.

use super::Patch;
use super::cell::Cell;
use quick_cache::UnitWeighter;
use quick_cache::sync::{Cache, DefaultLifecycle};
use rustc_hash::FxBuildHasher;
use std::sync::{Arc, LazyLock};

/// About 50 MB.
const MAX_CUTS: usize = 1 << 16;

/// By the serial number of the cell that was cut.
static CUTS: LazyLock<Cache<u64, Arc<[Cell; 2]>, UnitWeighter, FxBuildHasher>> =
    LazyLock::new(|| {
        Cache::with(
            MAX_CUTS,
            MAX_CUTS as u64,
            UnitWeighter,
            FxBuildHasher,
            DefaultLifecycle::default(),
        )
    });

/// The two parts of a cell. They are the same whether or not they were still at hand.
#[inline]
pub(super) fn of(patch: &impl Patch, cell: &Cell) -> Arc<[Cell; 2]> {
    CUTS.get(&cell.serial).unwrap_or_else(|| {
        let parts = Arc::new(cell.parts(patch));
        CUTS.insert(cell.serial, parts.clone());
        parts
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Curve3, Interval, Rect, Vec3};

    #[test]
    fn cuts_are_shared_until_there_are_too_many() {
        let line = Curve3::Line { origin: Vec3::zeros(), direction: Vec3::x() };
        let cell = |end| Cell::root(&line, Rect::of_curve(Interval::new(0.0, end)));
        let first = cell(1.0);
        assert!(Arc::ptr_eq(&of(&line, &first), &of(&line, &first)));
        let cut = |count: usize| {
            let parts = of(&line, &cell(2.0 * count as f64));
            assert_eq!(parts[0].rect[0], Interval::new(0.0, count as f64));
            Arc::downgrade(&parts)
        };
        let all: Vec<_> = (1..=2 * MAX_CUTS).map(cut).collect();
        assert!(all.iter().filter(|own| own.strong_count() > 0).count() <= MAX_CUTS);
    }
}
