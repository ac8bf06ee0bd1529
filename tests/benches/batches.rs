//! Batches beside single calls, and two cores beside one, on each model's largest spline Face.

use crate::models::Model;
use crate::support::{Result, best_of, geometric_mean, quantile};
use egads_mesh::{Control, Limits, Tessellation};
use egads_proto::MAX_POINTS;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 15;
/// Calls follow each other for so long. A second core takes milliseconds to join a lone one.
const TURN: Duration = Duration::from_millis(100);

/// The median seconds a point of single calls, of a batch on one core, and of one on two.
fn three_ways(
    pools: &[ThreadPool; 2],
    count: usize,
    single: impl Fn(usize) + Sync,
    batch: impl Fn() + Sync,
) -> [f64; 3] {
    let turn = |pool: &ThreadPool, job: &(dyn Fn() + Sync)| {
        pool.install(|| {
            let (start, mut done) = (Instant::now(), 0);
            while start.elapsed() < TURN {
                job();
                done += count;
            }
            start.elapsed().as_secs_f64() / done as f64
        })
    };
    let mut times = [(); 3].map(|()| Vec::new());
    for _ in 0..ROUNDS {
        times[0].push(turn(&pools[0], &|| (0..count).for_each(&single)));
        times[1].push(turn(&pools[0], &batch));
        times[2].push(turn(&pools[1], &batch));
    }
    times.map(|mut own| quantile(&mut own, 0.5))
}

fn mesh_gain(pools: &[ThreadPool; 2], model: &Model) -> Result<f64> {
    let limits = Limits {
        side: 0.004 * model.size(),
        sag: 0.0005 * model.size(),
        angle: 15.0,
        ..Limits::default()
    };
    let mesh = || Tessellation::of(model.body.clone(), &limits, &Control::default());
    mesh()?;
    let [mut one, mut two] = pools.each_ref().map(|pool| || drop(pool.install(mesh)));
    let [one, two] = best_of(9, [&mut one, &mut two]);
    Ok(one / two)
}

pub fn run(models: &[Model]) -> Result<()> {
    let [one, two] = [1, 2].map(|threads| ThreadPoolBuilder::new().num_threads(threads).build());
    let (pools, mut gains) = ([one?, two?], Vec::new());
    println!("Vector instructions: {:?}\n", egads_geometry::Instructions::best());
    println!(
        "| Model | evaluate, ns: single | batch | two cores | invEvaluate, ns: single | batch | two cores | Mesh, two cores to one |"
    );
    println!("{}|", "|---".repeat(8));
    for model in models {
        let Some((face, _, id)) = model.largest_spline()? else { continue };
        let (context, samples) = (&model.context, model.samples(face, MAX_POINTS));
        let (item, count) = (&context.object("face", id)?.item, samples.len());
        let uvs: Vec<_> = samples.iter().flat_map(|own| &own.0).copied().collect();
        let points: Vec<_> = samples.iter().flat_map(|own| &own.1).copied().collect();
        // A single call is what the C library makes, with no allocation.
        let [a, b, c] = three_ways(
            &pools,
            count,
            |k| _ = item.evaluate_one(&uvs[2 * k..][..2], |row| _ = black_box(row)),
            || drop(black_box(context.evaluate(id, &uvs, false))),
        );
        let [d, e, f] = three_ways(
            &pools,
            count,
            |k| _ = black_box(face.closest(&samples[k].1)),
            || drop(black_box(context.inv_evaluate(id, &points, None))),
        );
        let (cells, mesh) = (
            [a, b, c, d, e, f].map(|own| format!(" {:.0} |", 1e9 * own)),
            mesh_gain(&pools, model)?,
        );
        println!("| {} |{} {mesh:.2} |", model.name, cells.concat());
        gains.push([a / b, b / c, d / e, e / f, mesh]);
    }
    let [a, b, c, d, e] = std::array::from_fn(|k| geometric_mean(gains.iter().map(|own| own[k])));
    println!("| Gain, geometric mean | | {a:.2} | {b:.2} | | {c:.2} | {d:.2} | {e:.2} |");
    let dominant = Model::made("hills", egads_tests::hills())?;
    println!(
        "\nMesh of a Body with one Face, two cores to one: {:.2}",
        mesh_gain(&pools, &dominant)?
    );
    Ok(())
}
