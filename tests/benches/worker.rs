//! What the trip to a warm worker adds to the booleans of the Tire.

use egads_brep::Class;
use egads_context::{Boolean, Code, Context, ObjectId, Primitive, Result};
use egads_geometry::Vec3;
use std::f64::consts::{PI, TAU};
use std::time::Instant;

const RUNS: usize = 100;

fn disc(context: &mut Context, x: f64, y: f64, radius: f64, width: f64) -> Result<ObjectId> {
    let [start, end] = [-0.5, 0.5].map(|side| Vec3::new(x, y, side * width));
    context.make_solid_body(&Primitive::Cylinder { start, end, radius }, false)
}

fn combine(
    context: &mut Context,
    source: ObjectId,
    tool: ObjectId,
    operation: Boolean,
) -> Result<ObjectId> {
    let model = context.general_boolean(source, tool, operation, 0.0)?;
    Ok(context.bodies_of(model)[0])
}

fn rounded_ring(context: &mut Context) -> Result<ObjectId> {
    let (outer, inner) = (disc(context, 0.0, 0.0, 12.0, 5.0)?, disc(context, 0.0, 0.0, 8.0, 6.0)?);
    let ring = combine(context, outer, inner, Boolean::Subtraction)?;
    let mut rims = context.get_body_topos(ring, Class::Edge, None)?;
    rims.retain(|&edge| {
        context.get_mass_properties(edge).is_ok_and(|mass| mass.extent > 11.0 * PI)
    });
    Ok(context.fillet_body(ring, &rims, 2.0)?.0)
}

/// Fuses the wheel and drills five holes.
fn finish(context: &mut Context, ring: ObjectId) -> Result<ObjectId> {
    let wheel = disc(context, 0.0, 0.0, 10.0, 0.5)?;
    (0..5).try_fold(combine(context, ring, wheel, Boolean::Fusion)?, |tire, bolt| {
        let (sine, cosine) = (TAU * f64::from(bolt) / 5.0).sin_cos();
        let hole = disc(context, 4.0 * cosine, 4.0 * sine, 1.0, 0.5)?;
        combine(context, tire, hole, Boolean::Subtraction)
    })
}

pub fn run() -> Result<()> {
    let mut context = Context::new();
    let ring = rounded_ring(&mut context)?;
    let tire = finish(&mut context, ring)?;
    println!("the Tire's volume: {:.3}", context.get_mass_properties(tire)?.volume);
    let mut runs = Vec::new();
    for _ in 0..RUNS {
        let (before, start) = (context.workers.usage(), Instant::now());
        // A failure undoes the run, so that memory is reused as in a server that has been up for a while.
        _ = context.atomically(|context| {
            finish(context, ring).and(Err::<(), _>(Code::Cancelled.because("undone")))
        });
        let (total, after) = (start.elapsed(), context.workers.usage());
        assert_eq!(after.jobs - before.jobs, 6);
        let (whole, in_occt) = (after.whole - before.whole, after.in_occt - before.in_occt);
        runs.push(
            [in_occt, whole.saturating_sub(in_occt), total - whole]
                .map(|time| 1e3 * time.as_secs_f64()),
        );
    }
    let quartiles = |of: &dyn Fn(&[f64; 3]) -> f64| {
        let mut values: Vec<_> = runs.iter().map(of).collect();
        values.sort_by(f64::total_cmp);
        [1, 2, 3].map(|quarter| values[quarter * RUNS / 4])
    };
    println!("its six booleans, median and quartiles of {RUNS} runs:");
    let parts = [
        "in OpenCASCADE, with its validity check",
        "the trip: write, send and read, both ways",
        "our checks, attributes and objects",
    ];
    for (part, what) in parts.into_iter().enumerate() {
        let ([_, time, _], [low, share, high]) =
            (quartiles(&|run| run[part]), quartiles(&|run| 100.0 * run[part] / run[0]));
        println!("{what:44}{time:7.2} ms {share:6.1}% ({low:.1} to {high:.1})");
    }
    Ok(())
}
