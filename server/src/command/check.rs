//! `egads check`.

use crate::output::{print, write_whole};
use crate::source::Source;
use anyhow::Context as _;
use egads_client::v1;
use serde_json::{Value, json};
use std::io::Write;
use std::path::PathBuf;

/// The findings of one kind on one Body that are printed as text.
const SHOWN: usize = 20;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Level {
    /// How entities are joined
    Structure = 1,
    /// Also whether their geometry agrees with that
    Geometry,
    /// Also warnings of what is hard to mesh
    Meshing,
    /// Also whether Faces cross
    Crossings,
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// How far to go
    #[arg(long, value_enum, default_value_t = Level::Crossings)]
    level: Level,
    /// Warn of shorter Edges and narrower Faces [default: 1e-4 of each Body's diagonal]
    #[arg(long, value_name = "LENGTH")]
    least_size: Option<f64>,
    /// Warn of wider gaps and larger tolerances [default: 1e-5 of each Body's diagonal]
    #[arg(long, value_name = "LENGTH")]
    largest_gap: Option<f64>,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Prints JSON
    #[arg(long)]
    json: bool,
    /// Also writes a JUnit report, with a test case for each Body
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

struct Report {
    file: String,
    strict: bool,
    /// What the reader left out or guessed.
    load_warnings: Vec<String>,
    bodies: Vec<v1::CheckResponse>,
}

fn name(finding: &v1::Finding) -> String {
    finding.fault().as_str_name().trim_start_matches("FAULT_").to_lowercase().replace('_', "-")
}

fn severity(finding: &v1::Finding) -> &'static str {
    if finding.error { "error" } else { "warning" }
}

fn line(finding: &v1::Finding) -> String {
    format!("{}: {} [{}]", severity(finding), finding.message, name(finding))
}

/// XML 1.0 has no way at all to hold most control characters.
fn escaped(text: &str) -> String {
    let each = text.chars().map(|letter| match letter {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(letter)),
        '\n' => letter.into(),
        _ if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') => '\u{fffd}'.into(),
        _ => letter.into(),
    });
    each.collect()
}

impl Report {
    fn counts(&self) -> (u32, u32) {
        let each = self.bodies.iter().map(|body| (body.error_count, body.warning_count));
        each.fold((0, self.load_warnings.len() as u32), |all, own| (all.0 + own.0, all.1 + own.1))
    }

    fn fails(&self, (errors, warnings): (u32, u32)) -> bool {
        errors > 0 || self.strict && warnings > 0
    }

    fn text(&self) -> String {
        let mut lines = Vec::new();
        for (number, body) in (1..).zip(&self.bodies) {
            for kind in body.findings.chunk_by(|a, b| a.fault == b.fault) {
                lines.extend(
                    kind.iter()
                        .take(SHOWN)
                        .map(|finding| format!("Body {number}: {}", line(finding))),
                );
                let more = kind.len().saturating_sub(SHOWN);
                lines.extend((more > 0).then(|| {
                    format!("Body {number}: and {more} more [{}]; --json has them", name(&kind[0]))
                }));
            }
        }
        let (errors, warnings) = self.counts();
        lines.push(format!(
            "{}: {} Bodies, {errors} errors, {warnings} warnings\n",
            self.file,
            self.bodies.len()
        ));
        lines.join("\n")
    }

    fn json(&self) -> Value {
        let entity = |own: &v1::Culprit| {
            let class =
                own.object_class().as_str_name().trim_start_matches("OBJECT_CLASS_").to_lowercase();
            json!({"class": class, "index": own.index})
        };
        let findings = (1..).zip(&self.bodies).flat_map(|(number, body): (u32, _)| {
            body.findings.iter().map(move |finding| {
                json!({
                    "fault": name(finding),
                    "severity": severity(finding),
                    "body": number,
                    "entity": finding.entity.as_ref().map(entity),
                    "other": finding.other.as_ref().map(entity),
                    "point": <[f64; 3]>::from(finding.point.unwrap_or_default()),
                    "size": finding.size,
                    "message": finding.message,
                })
            })
        });
        let (errors, warnings) = self.counts();
        json!({
            "file": self.file,
            "bodies": self.bodies.len(),
            "errors": errors,
            "warnings": warnings,
            "load_warnings": self.load_warnings,
            "findings": findings.collect::<Vec<_>>(),
        })
    }

    fn junit(&self) -> String {
        let loading = (
            "Loading".to_string(),
            (0, self.load_warnings.len() as u32),
            self.load_warnings.clone(),
        );
        let bodies = (1..).zip(&self.bodies).map(|(number, body): (u32, _)| {
            (
                format!("Body {number}"),
                (body.error_count, body.warning_count),
                body.findings.iter().map(line).collect(),
            )
        });
        let (file, mut cases, mut failures) = (escaped(&self.file), String::new(), 0);
        for (case, counts @ (errors, warnings), lines) in [loading].into_iter().chain(bodies) {
            let lines = escaped(&lines.join("\n"));
            let content = match self.fails(counts) {
                true => format!(
                    "<failure message=\"{errors} errors, {warnings} warnings\">{lines}</failure>"
                ),
                false => format!("<system-out>{lines}</system-out>"),
            };
            failures += usize::from(self.fails(counts));
            cases += &format!(
                "    <testcase classname=\"{file}\" name=\"{case}\">{content}</testcase>\n"
            );
        }
        let totals =
            format!("tests=\"{}\" failures=\"{failures}\" errors=\"0\"", 1 + self.bodies.len());
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite name=\"{file}\" {totals}>\n{cases}  </testsuite>\n</testsuites>\n"
        )
    }
}

pub async fn run(arguments: Arguments) -> anyhow::Result<()> {
    let Arguments { source, level, least_size, largest_gap, strict, json, junit } = arguments;
    let (least_size, largest_gap) = (least_size.unwrap_or(0.0), largest_gap.unwrap_or(0.0));
    let checked = source.with_model(async |session, loaded| {
        let mut bodies = Vec::new();
        for (number, &object) in (1..).zip(&loaded.bodies) {
            let request = v1::CheckRequest { object, level: level as i32, least_size, largest_gap };
            bodies.push(
                session
                    .call(request)
                    .await
                    .with_context(|| format!("cannot check Body {number}"))?,
            );
        }
        Ok(Report {
            file: source.file.display().to_string(),
            strict,
            load_warnings: loaded.warnings,
            bodies,
        })
    });
    let report = checked.await?;
    if let Some(path) = junit {
        write_whole(&path, |file| file.write_all(report.junit().as_bytes()))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    print(&if json { format!("{:#}\n", report.json()) } else { report.text() })?;
    anyhow::ensure!(!report.fails(report.counts()), "the model fails its check");
    Ok(())
}
