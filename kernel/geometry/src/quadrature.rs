//! Adaptive integration by the 15-point Kronrod rule and the 7-point Gauss rule within it.

use crate::{Interval, Vector};
use smallvec::SmallVec;

/// For each node on 0 to 1: its place, its Kronrod weight and its Gauss weight.
const RULE: [(f64, f64, f64); 8] = [
    (0.0, 0.209_482_141_084_727_83, 0.417_959_183_673_469_4),
    (0.207_784_955_007_898_47, 0.204_432_940_075_298_9, 0.0),
    (0.405_845_151_377_397_2, 0.190_350_578_064_785_4, 0.381_830_050_505_118_9),
    (0.586_087_235_467_691_1, 0.169_004_726_639_267_9, 0.0),
    (0.741_531_185_599_394_4, 0.140_653_259_715_525_92, 0.279_705_391_489_276_7),
    (0.864_864_423_359_769_1, 0.104_790_010_322_250_18, 0.0),
    (0.949_107_912_342_758_5, 0.063_092_092_629_978_55, 0.129_484_966_168_869_7),
    (0.991_455_371_120_812_6, 0.022_935_322_010_529_22, 0.0),
];

/// Bounds the work on an integrand that is only rounding noise.
const MAX_HALVINGS: usize = 64;

struct Panel<const N: usize> {
    range: Interval,
    value: Vector<N>,
    error: f64,
}

fn panel<const N: usize>(range: Interval, f: &impl Fn(f64) -> Vector<N>) -> Panel<N> {
    let (middle, half) = (range.mid(), 0.5 * range.width());
    let (mut fine, mut coarse) = (Vector::<N>::zeros(), Vector::<N>::zeros());
    for (node, kronrod, gauss) in RULE {
        let value = match node {
            0.0 => f(middle),
            _ => f(middle - half * node) + f(middle + half * node),
        };
        fine += value * kronrod;
        coarse += value * gauss;
    }
    Panel { range, value: fine * half, error: (fine - coarse).amax() * half.abs() }
}

/// The integral from the first station to the last, of a function smooth between stations.
/// `tolerance` is relative to the largest component, and bounds the error of the cruder rule.
pub fn integrate<const N: usize>(
    stations: &[f64],
    tolerance: f64,
    f: impl Fn(f64) -> Vector<N>,
) -> Vector<N> {
    integrate_above(stations, tolerance, 0.0, f)
}

/// As [`integrate`], but content with an absolute error of `floor`.
pub fn integrate_above<const N: usize>(
    stations: &[f64],
    tolerance: f64,
    floor: f64,
    f: impl Fn(f64) -> Vector<N>,
) -> Vector<N> {
    let mut panels: SmallVec<[Panel<N>; 8]> =
        stations.windows(2).map(|ends| panel(Interval::new(ends[0], ends[1]), &f)).collect();
    let budget = 2 * panels.len() + MAX_HALVINGS;
    while panels.len() < budget {
        let size: f64 = panels.iter().map(|panel| panel.value.amax()).sum();
        let allowed = (tolerance * size).max(floor);
        let error: f64 = panels.iter().map(|panel| panel.error).sum();
        if error.is_nan() || error <= allowed {
            break;
        }
        let worst = panels.iter().map(|panel| panel.error).fold(0.0, f64::max);
        for i in 0..panels.len() {
            if panels[i].error >= 0.25 * worst {
                let [left, right] = panels[i].range.split(panels[i].range.mid());
                panels[i] = panel(left, &f);
                panels.push(panel(right, &f));
            }
        }
    }
    panels.iter().map(|panel| panel.value).sum()
}
