//! Other programs, which take numbers on standard input and answer in lines of numbers.

use crate::support::{Result, given, scratch};
use egads_brep::Body;
use egads_formats::text::write_shapes;
use std::io::Write;
use std::process::{Command, Stdio};

pub fn ask(command: &mut Command, numbers: impl Iterator<Item = f64>) -> Result<Vec<Vec<f64>>> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let input: String = numbers.map(|own| format!("{own:e} ")).collect();
    child.stdin.take().ok_or("no pipe")?.write_all(input.as_bytes())?;
    let output = child.wait_with_output()?;
    let text = String::from_utf8_lossy(&output.stdout);
    // Libraries print warnings among the answers.
    let lines = text
        .lines()
        .filter_map(|line| line.split_whitespace().map(|word| word.parse().ok()).collect());
    match output.status.success() {
        true => Ok(lines.collect()),
        false => {
            Err(format!("{} failed: {}", command.get_program().display(), output.status).into())
        }
    }
}

pub fn python(script: &str) -> Result<Command> {
    let mut command = Command::new(given("BENCH_PYTHON")?);
    command.arg(format!("{}/benches/{script}", env!("CARGO_MANIFEST_DIR")));
    Ok(command)
}

pub fn occt() -> Result<Command> {
    Ok(Command::new(given("BENCH_PROGRAMS")?.join("occt")))
}

/// The answers of OpenCASCADE or gmsh on a Body, and the seconds that they took together.
pub fn rival(
    mut command: Command,
    mode: &str,
    body: &Body,
    queries: impl Iterator<Item = f64>,
) -> Result<(Vec<Vec<f64>>, f64)> {
    let file = scratch("rival.brep");
    std::fs::write(&file, write_shapes([body.into()].into_iter())?)?;
    let mut answers = ask(command.arg(mode).arg(file), queries)?;
    let seconds = answers.pop().and_then(|line| line.first().copied()).ok_or("it gave no time")?;
    Ok((answers, seconds))
}
