//! The outcome of `egads check`, as text and as JSON. [`Counts::passes`] alone decides it.

use egads_client::v1;
use serde_json::{Value, json};

/// The findings of one kind on one Body that are printed as text.
const SHOWN: usize = 20;

/// How many findings there are of each weight.
#[derive(Debug, Clone, Copy, Default)]
pub struct Counts {
    pub errors: u32,
    pub warnings: u32,
    pub accepted: u32,
}

impl Counts {
    pub fn of(reply: &v1::CheckResponse) -> Self {
        Self {
            errors: reply.error_count,
            warnings: reply.warning_count,
            accepted: reply.accepted_count,
        }
    }

    pub fn passes(self, strict: bool) -> bool {
        self.errors == 0 && !(strict && self.warnings > 0)
    }
}

impl std::iter::Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(each: I) -> Self {
        each.fold(Self::default(), |a, b| Self {
            errors: a.errors + b.errors,
            warnings: a.warnings + b.warnings,
            accepted: a.accepted + b.accepted,
        })
    }
}

impl std::fmt::Display for Counts {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} errors, {} warnings", self.errors, self.warnings)?;
        match self.accepted {
            0 => Ok(()),
            accepted => write!(formatter, ", {accepted} accepted"),
        }
    }
}

#[derive(Default)]
pub struct FileReport {
    pub file: String,
    /// Why the file could not be read, or checked to its end. That counts as one error.
    pub failure: Option<String>,
    /// What the reader left out or guessed.
    pub load_warnings: Vec<String>,
    pub accepted_load_warnings: Vec<String>,
    /// The findings within each Body.
    pub bodies: Vec<v1::CheckResponse>,
    /// Clashes, and what fails the requirement.
    pub model: v1::CheckResponse,
}

pub struct Report {
    pub strict: bool,
    pub files: Vec<FileReport>,
}

pub fn fault_name(fault: v1::Fault) -> String {
    fault.as_str_name().trim_start_matches("FAULT_").to_lowercase().replace('_', "-")
}

pub fn severity(finding: &v1::Finding) -> &'static str {
    if finding.error { "error" } else { "warning" }
}

pub fn line(finding: &v1::Finding) -> String {
    format!("{}: {} [{}]", severity(finding), finding.message, fault_name(finding.fault()))
}

pub fn coordinates(point: Option<v1::Vector3>) -> [f64; 3] {
    point.unwrap_or_default().into()
}

fn outcome(passes: bool) -> &'static str {
    if passes { "passed" } else { "failed" }
}

impl FileReport {
    pub fn load_counts(&self) -> Counts {
        Counts {
            errors: self.failure.is_some().into(),
            warnings: self.load_warnings.len() as u32,
            accepted: self.accepted_load_warnings.len() as u32,
        }
    }

    /// Each reply, with the number of its Body unless it is about the Model.
    pub fn replies(&self) -> impl Iterator<Item = (Option<u32>, &v1::CheckResponse)> {
        (1..).map(Some).zip(&self.bodies).chain([(None, &self.model)])
    }

    fn counts(&self) -> Counts {
        self.replies().map(|(_, reply)| Counts::of(reply)).chain([self.load_counts()]).sum()
    }

    pub fn text(&self, strict: bool) -> String {
        let mut text = String::new();
        for (number, reply) in self.replies() {
            let place = number.map_or("Model".into(), |number| format!("Body {number}"));
            let open: Vec<_> = reply.findings.iter().filter(|finding| !finding.accepted).collect();
            for kind in open.chunk_by(|a, b| (a.fault, a.error) == (b.fault, b.error)) {
                for finding in kind.iter().take(SHOWN) {
                    text += &format!("{place}: {}\n", line(finding));
                }
                if kind.len() > SHOWN {
                    let more = kind.len() - SHOWN;
                    let name = fault_name(kind[0].fault());
                    text += &format!("{place}: and {more} more [{name}]; --json has them\n");
                }
            }
        }
        if let Some(failure) = &self.failure {
            text += &format!("error: {failure}\n");
        }
        let counts = self.counts();
        let outcome = outcome(counts.passes(strict));
        text + &format!("{}: {} Bodies, {counts}: {outcome}\n", self.file, self.bodies.len())
    }

    fn findings_json(&self) -> impl Iterator<Item = Value> {
        let entity = |culprit: &v1::Culprit| {
            let class = culprit.object_class().as_str_name().trim_start_matches("OBJECT_CLASS_");
            json!({"class": class.to_lowercase(), "index": culprit.index})
        };
        self.replies().flat_map(move |(number, reply)| {
            reply.findings.iter().map(move |finding| {
                let whole_body =
                    finding.entity.filter(|entity| entity.object_class() == v1::ObjectClass::Body);
                json!({
                    "file": self.file,
                    "fault": fault_name(finding.fault()),
                    "severity": severity(finding),
                    "accepted": finding.accepted,
                    "body": number.or(whole_body.map(|body| body.index)),
                    "entity": finding.entity.as_ref().map(entity),
                    "other": finding.other.as_ref().map(entity),
                    "point": coordinates(finding.point),
                    "size": finding.size,
                    "message": finding.message,
                })
            })
        })
    }

    fn json(&self, strict: bool) -> Value {
        let counts = self.counts();
        json!({
            "file": self.file,
            "passed": counts.passes(strict),
            "failure": self.failure,
            "bodies": self.bodies.len(),
            "errors": counts.errors,
            "warnings": counts.warnings,
            "accepted": counts.accepted,
            "load_warnings": self.load_warnings,
        })
    }
}

impl Report {
    fn counts(&self) -> Counts {
        self.files.iter().map(FileReport::counts).sum()
    }

    fn failed_files(&self) -> usize {
        self.files.iter().filter(|file| !file.counts().passes(self.strict)).count()
    }

    /// The last line of the text. One file has a line of its own already.
    pub fn summary(&self) -> String {
        let failed = self.failed_files();
        match self.files.len() {
            1 => String::new(),
            count => format!("{count} files: {} passed, {failed} failed\n", count - failed),
        }
    }

    /// The shape is the same for any number of files, since a pattern may match just one.
    pub fn json(&self) -> Value {
        let counts = self.counts();
        let files = || self.files.iter();
        json!({
            "file": if let [only] = &self.files[..] { Some(&only.file) } else { None },
            "passed": counts.passes(self.strict),
            "bodies": files().map(|file| file.bodies.len()).sum::<usize>(),
            "errors": counts.errors,
            "warnings": counts.warnings,
            "accepted": counts.accepted,
            "load_warnings": files().flat_map(|file| &file.load_warnings).collect::<Vec<_>>(),
            "files": files().map(|file| file.json(self.strict)).collect::<Vec<_>>(),
            "findings": files().flat_map(FileReport::findings_json).collect::<Vec<_>>(),
        })
    }

    pub fn verdict(&self) -> anyhow::Result<()> {
        match (&self.files[..], self.failed_files()) {
            (_, 0) => Ok(()),
            ([FileReport { failure: Some(failure), .. }], _) => anyhow::bail!("{failure}"),
            ([_], _) => anyhow::bail!("the model fails its check"),
            (files, failed) => anyhow::bail!("{failed} of {} files fail their check", files.len()),
        }
    }
}
