//! Clocks and statistics.

use std::path::PathBuf;
use std::time::Instant;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// The result of `work`, and the seconds that each of its `count` steps took.
pub fn timed<T>(count: usize, work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64() / count as f64)
}

/// The result of a call, and its seconds.
pub async fn awaited<T>(call: impl Future<Output = egads_client::Result<T>>) -> Result<(T, f64)> {
    let start = Instant::now();
    Ok((call.await?, start.elapsed().as_secs_f64()))
}

/// The best seconds of each job. They take turns, so that a busy machine slows them alike.
pub fn best_of<const N: usize>(rounds: usize, mut jobs: [&mut dyn FnMut(); N]) -> [f64; N] {
    (0..rounds).fold([f64::INFINITY; N], |best, _| {
        std::array::from_fn(|k| best[k].min(timed(1, &mut *jobs[k]).1))
    })
}

pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get((share * values.len() as f64) as usize).copied().unwrap_or(f64::NAN)
}

/// That of the values that were measured; NaN if there are none.
pub fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    let logs: Vec<_> = values.map(f64::ln).filter(|log| log.is_finite()).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}

/// A place for a file that a benchmark writes.
pub fn scratch(name: &str) -> PathBuf {
    [env!("CARGO_TARGET_TMPDIR"), name].iter().collect()
}

/// A path that the Makefile gives.
pub fn given(variable: &str) -> Result<PathBuf> {
    Ok(std::env::var_os(variable).ok_or("run this by `make bench`")?.into())
}
