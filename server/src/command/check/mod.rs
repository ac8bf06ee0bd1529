//! `egads check`.

mod baseline;
mod junit;
mod report;

use crate::output::{print, write_whole};
use crate::source::Source;
use anyhow::Context as _;
use baseline::{Accepted, Baseline};
use egads_client::v1::check_request::HarmlessGap;
use egads_client::{Session, v1};
use report::{FileReport, Report};
use std::io::Write;
use std::path::PathBuf;

/// The words by which the reader's summary of marked Bodies is known. The check reports each of
/// those Bodies as a finding, and it alone decides which are valid.
const MARK_SUMMARY: &str = "marked .invalid";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Level {
    /// How entities are joined
    Structure = 1,
    /// Also whether their geometry agrees with that
    Geometry,
    /// Also warnings of what is hard to mesh
    Meshing,
    /// Also whether Faces cross, and whether solids overlap
    Crossings,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Requirement {
    /// One solid, and nothing else
    Solid = 1,
    /// One or more solids that do not overlap, and nothing else
    Solids,
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// More files, each of which is checked by itself
    #[arg(value_name = "FILE")]
    more_files: Vec<PathBuf>,
    /// How far to go
    #[arg(long, value_enum, default_value_t = Level::Crossings)]
    level: Level,
    /// What each file has to hold
    #[arg(long, value_enum)]
    require: Option<Requirement>,
    /// Warn of shorter Edges and narrower Faces [default: 1e-4 of each Body's diagonal]
    #[arg(long, value_name = "LENGTH")]
    least_size: Option<f64>,
    /// Warn of wider gaps and larger tolerances [default: 1e-5 of each Body's diagonal]
    #[arg(long, value_name = "LENGTH")]
    largest_gap: Option<f64>,
    /// A gap beyond its tolerance is a warning up to this length, and an error above it
    #[arg(long, value_name = "LENGTH")]
    harmless_gap: Option<f64>,
    /// The same, as a share of each Body's diagonal [default: 1e-4]
    #[arg(long, value_name = "SHARE", conflicts_with = "harmless_gap")]
    harmless_gap_share: Option<f64>,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Accept the findings of this file, unless they have become worse
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Accept all present findings, and record them in this file
    #[arg(long, value_name = "FILE", conflicts_with = "baseline")]
    write_baseline: Option<PathBuf>,
    /// Prints JSON
    #[arg(long)]
    json: bool,
    /// Also writes a JUnit report, with a test suite for each file and a test case for each Body
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

impl Arguments {
    fn request(&self, object: u64, scope: v1::CheckScope) -> v1::CheckRequest {
        let length = self.harmless_gap.map(HarmlessGap::HarmlessGapLength);
        v1::CheckRequest {
            object,
            level: self.level as i32,
            least_size: self.least_size.unwrap_or(0.0),
            largest_gap: self.largest_gap.unwrap_or(0.0),
            harmless_gap: length.or(self.harmless_gap_share.map(HarmlessGap::HarmlessGapShare)),
            require: self.require.map_or(0, |requirement| requirement as i32),
            scope: scope.into(),
        }
    }
}

/// Uses the plain `Check` where nothing is accepted, since a server of any version has that.
async fn check(
    session: &Session,
    request: v1::CheckRequest,
    accepted: &Accepted,
) -> anyhow::Result<v1::CheckResponse> {
    if accepted.findings.is_empty() {
        return Ok(session.call(request).await?);
    }
    let request = v1::CheckAgainstBaselineRequest {
        check: Some(request),
        accepted: accepted.findings.clone(),
    };
    session.call(request).await?.check.context("the server's reply lacks the findings")
}

/// Each Body has a call of its own, since a reply holds only so many findings.
async fn check_model(
    session: &Session,
    loaded: v1::LoadModelResponse,
    arguments: &Arguments,
    accepted: &Accepted,
    report: &mut FileReport,
) -> anyhow::Result<()> {
    let warnings = loaded.warnings.into_iter().filter(|warning| !warning.contains(MARK_SUMMARY));
    (report.accepted_load_warnings, report.load_warnings) =
        warnings.partition(|warning| accepted.load_warnings.contains(warning));
    report.load_warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    for (number, &body) in (1..).zip(&loaded.bodies) {
        let request = arguments.request(body, v1::CheckScope::WithinBodies);
        let reply = check(session, request, accepted).await;
        report.bodies.push(reply.with_context(|| format!("cannot check Body {number}"))?);
    }
    let request = arguments.request(loaded.model, v1::CheckScope::BetweenBodies);
    report.model = check(session, request, accepted).await.context("cannot check the Model")?;
    Ok(())
}

pub async fn run(mut arguments: Arguments) -> anyhow::Result<()> {
    let mut files = vec![arguments.source.file.clone()];
    files.append(&mut arguments.more_files);
    let mut baseline = match (&arguments.baseline, &arguments.write_baseline) {
        (Some(path), _) => Some(Baseline::read(path)?),
        (_, Some(path)) if path.exists() => Some(Baseline::read(path)?),
        (_, Some(path)) => Some(Baseline::empty(path)),
        (None, None) => None,
    };
    let mut report = Report { strict: arguments.strict, files: Vec::new() };
    for file in files {
        let accepted = match &baseline {
            Some(baseline) if arguments.baseline.is_some() => baseline.accepted_in(&file)?,
            _ => Accepted::default(),
        };
        let mut found = FileReport { file: file.display().to_string(), ..Default::default() };
        arguments.source.file = file;
        let checked = arguments.source.with_model_quietly(async |session, loaded| {
            check_model(session, loaded, &arguments, &accepted, &mut found).await
        });
        match checked.await {
            Err(error) if error.is::<crate::source::Interrupted>() => return Err(error),
            Err(error) => found.failure = Some(format!("{error:#}")),
            Ok(()) => {
                if let Some(baseline) = baseline.as_mut().filter(|_| arguments.baseline.is_none()) {
                    baseline.record(&arguments.source.file, &mut found);
                }
            }
        }
        if !arguments.json {
            print(&found.text(arguments.strict))?;
        }
        report.files.push(found);
    }
    if let Some(baseline) = baseline.filter(|_| arguments.write_baseline.is_some()) {
        baseline.write()?;
    }
    if let Some(path) = &arguments.junit {
        write_whole(path, |file| file.write_all(junit::document(&report).as_bytes()))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    print(&if arguments.json { format!("{:#}\n", report.json()) } else { report.summary() })?;
    report.verdict()
}
