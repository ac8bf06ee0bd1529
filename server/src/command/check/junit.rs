//! The outcome of `egads check` as JUnit XML.

use super::report::{Counts, FileReport, Report, line};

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

struct Case {
    name: String,
    counts: Counts,
    lines: Vec<String>,
}

/// One for loading, one for each Body, and one for the Model if there are findings on it.
fn cases(file: &FileReport) -> Vec<Case> {
    let lines = file.failure.iter().chain(&file.load_warnings).cloned().collect();
    let mut cases = vec![Case { name: "Loading".into(), counts: file.load_counts(), lines }];
    for (number, reply) in file.replies() {
        let name = match number {
            Some(number) => format!("Body {number}"),
            None if reply.findings.is_empty() => continue,
            None => "Model".into(),
        };
        let lines = reply.findings.iter().filter(|finding| !finding.accepted).map(line).collect();
        cases.push(Case { name, counts: Counts::of(reply), lines });
    }
    cases
}

fn totals<'a>(cases: impl Iterator<Item = &'a Case> + Clone, strict: bool) -> String {
    let failures = cases.clone().filter(|case| !case.counts.passes(strict)).count();
    format!("tests=\"{}\" failures=\"{failures}\" errors=\"0\"", cases.count())
}

pub fn document(report: &Report) -> String {
    let suites: Vec<_> = report.files.iter().map(cases).collect();
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    text += &format!("<testsuites {}>\n", totals(suites.iter().flatten(), report.strict));
    for (file, cases) in report.files.iter().zip(&suites) {
        let file = escaped(&file.file);
        text += &format!("  <testsuite name=\"{file}\" {}>\n", totals(cases.iter(), report.strict));
        for Case { name, counts, lines } in cases {
            let lines = escaped(&lines.join("\n"));
            let content = match counts.passes(report.strict) {
                true => format!("<system-out>{lines}</system-out>"),
                false => format!("<failure message=\"{counts}\">{lines}</failure>"),
            };
            text += &format!(
                "    <testcase classname=\"{file}\" name=\"{name}\">{content}</testcase>\n"
            );
        }
        text += "  </testsuite>\n";
    }
    text + "</testsuites>\n"
}
