//! The file of accepted findings. The server decides which findings they match.

use super::report::{FileReport, coordinates, fault_name, severity};
use crate::output::write_whole;
use anyhow::Context as _;
use egads_client::v1;
use serde_json::{Map, Value, json};
use std::io::Write;
use std::path::{Component, Path, PathBuf};

const VERSION_KEY: &str = "egads_check_baseline";
const VERSION: u64 = 1;

/// What is accepted in one model file.
#[derive(Default)]
pub struct Accepted {
    pub findings: Vec<v1::AcceptedFinding>,
    pub load_warnings: Vec<String>,
}

pub struct Baseline {
    path: PathBuf,
    /// The entries of each model file, by its path from the folder of the baseline.
    files: Map<String, Value>,
}

fn vector(value: &Value) -> Option<v1::Vector3> {
    let [x, y, z] = value.as_array()?.as_slice() else { return None };
    Some([x.as_f64()?, y.as_f64()?, z.as_f64()?].into())
}

fn accepted_finding(entry: &Value) -> anyhow::Result<v1::AcceptedFinding> {
    let name = entry["fault"].as_str().unwrap_or_default();
    let fault =
        v1::Fault::from_str_name(&format!("FAULT_{}", name.to_uppercase().replace('-', "_")));
    let error = match entry["severity"].as_str() {
        Some("error") => true,
        Some("warning") => false,
        _ => anyhow::bail!("its severity is neither \"error\" nor \"warning\""),
    };
    let corner = |name: &str| {
        vector(&entry["bounding_box"][name]).context("its box does not have a min and a max")
    };
    let bounding_box = match entry.get("bounding_box") {
        Some(_) => Some(v1::BoundingBox { min: Some(corner("min")?), max: Some(corner("max")?) }),
        None => None,
    };
    let size = match entry.get("size") {
        // JSON has no number for a size that could not be measured.
        Some(Value::Null) => f64::NAN,
        size => size.and_then(Value::as_f64).context("its size is not a number")?,
    };
    Ok(v1::AcceptedFinding {
        fault: fault.with_context(|| format!("{name:?} is no known fault"))?.into(),
        error,
        point: Some(vector(&entry["point"]).context("its point is not three numbers")?),
        size,
        bounding_box,
    })
}

fn accepted(entries: &Value) -> anyhow::Result<Accepted> {
    let mut accepted = Accepted::default();
    for (number, entry) in (1..).zip(entries.as_array().context("they are not a list")?) {
        match entry["load_warning"].as_str() {
            Some(warning) => accepted.load_warnings.push(warning.into()),
            None => accepted
                .findings
                .push(accepted_finding(entry).with_context(|| format!("entry {number}"))?),
        }
    }
    Ok(accepted)
}

fn entry(finding: &v1::Finding) -> Value {
    let bounds = finding.bounding_box.unwrap_or_default();
    json!({
        "fault": fault_name(finding.fault()),
        "severity": severity(finding),
        "size": finding.size,
        "message": finding.message,
        "point": coordinates(finding.point),
        "bounding_box": {"min": coordinates(bounds.min), "max": coordinates(bounds.max)},
    })
}

/// The names from the root to the folder of a file, with links resolved where the folder exists.
fn folder_names(file: &Path) -> Vec<String> {
    let file = std::path::absolute(file).unwrap_or_else(|_| file.into());
    let folder = file.parent().unwrap_or(&file);
    let folder = folder.canonicalize().unwrap_or_else(|_| folder.into());
    let name = |part: Component| part.as_os_str().to_string_lossy().into_owned();
    folder.components().map(name).collect()
}

impl Baseline {
    pub fn empty(path: &Path) -> Self {
        Self { path: path.into(), files: Map::new() }
    }

    pub fn read(path: &Path) -> anyhow::Result<Self> {
        let parse = || {
            let mut document: Value = serde_json::from_slice(&std::fs::read(path)?)?;
            anyhow::ensure!(
                document[VERSION_KEY] == VERSION,
                "it does not have \"{VERSION_KEY}\": {VERSION}"
            );
            let Value::Object(files) = document["files"].take() else {
                anyhow::bail!("it does not have the object \"files\"");
            };
            for (file, entries) in &files {
                accepted(entries).with_context(|| format!("the entries of {file:?}"))?;
            }
            Ok(Self { path: path.into(), files })
        };
        parse().with_context(|| format!("cannot read the baseline {}", path.display()))
    }

    /// The path from the baseline's folder, which is the same in every checkout and working folder.
    fn key(&self, file: &Path) -> String {
        let from = folder_names(&self.path);
        let to = folder_names(file);
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let mut names = vec!["..".to_string(); from.len() - shared];
        names.extend_from_slice(&to[shared..]);
        names.push(file.file_name().unwrap_or_default().to_string_lossy().into_owned());
        names.join("/")
    }

    /// A file that has moved is known by its name, if no other has that. A baseline of just one file
    /// also serves its revisions under other names.
    pub fn accepted_in(&self, file: &Path) -> anyhow::Result<Accepted> {
        let namesakes = self.files.iter().filter(|(key, _)| {
            self.files.len() == 1 || Path::new(key).file_name() == file.file_name()
        });
        match (self.files.get(&self.key(file)), &namesakes.collect::<Vec<_>>()[..]) {
            (Some(entries), _) | (None, &[(_, entries)]) => accepted(entries),
            _ => Ok(Accepted::default()),
        }
    }

    /// Replaces the entries of a file by its present findings, which the report then has as accepted.
    pub fn record(&mut self, file: &Path, report: &mut FileReport) {
        report.accepted_load_warnings.append(&mut report.load_warnings);
        let warnings = report.accepted_load_warnings.iter();
        let mut entries: Vec<_> = warnings.map(|text| json!({"load_warning": text})).collect();
        for reply in report.bodies.iter_mut().chain([&mut report.model]) {
            for finding in &mut reply.findings {
                if matches!(finding.fault(), v1::Fault::NotSolid | v1::Fault::SolidCount) {
                    continue;
                }
                entries.push(entry(finding));
                finding.accepted = true;
                reply.accepted_count += 1;
                match finding.error {
                    true => reply.error_count -= 1,
                    false => reply.warning_count -= 1,
                }
            }
        }
        self.files.insert(self.key(file), entries.into());
    }

    /// Each entry has a line of its own, so that a change is easy to review.
    pub fn write(mut self) -> anyhow::Result<()> {
        self.files.sort_keys();
        let files = self.files.iter().map(|(file, entries)| {
            let entries = entries.as_array().into_iter().flatten();
            let lines: Vec<_> = entries.map(|entry| format!("\n      {entry}")).collect();
            format!("    {}: [{}\n    ]", json!(file), lines.join(","))
        });
        let files = files.collect::<Vec<_>>().join(",\n");
        let text =
            format!("{{\n  \"{VERSION_KEY}\": {VERSION},\n  \"files\": {{\n{files}\n  }}\n}}\n");
        write_whole(&self.path, |file| file.write_all(text.as_bytes()))
            .with_context(|| format!("cannot write {}", self.path.display()))
    }
}
