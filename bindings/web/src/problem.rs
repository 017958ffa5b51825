//! Errors and warnings, with the part of the script to underline.

use std::ops::Range;

use liescript::{Location, Script};
use miette::Diagnostic;
use serde::Serialize;

use crate::offsets::{Span, UnitCounter};

#[derive(Serialize)]
pub struct Problem {
    message: String,
    help: Option<String>,
    /// What is said of the parts of the script that it is about.
    labels: Vec<String>,
    /// The calls that led to it.
    calls: Vec<String>,
    span: Option<Span>,
}

struct Line {
    file: String,
    /// From 0.
    index: usize,
}

fn line_of(call: &dyn Diagnostic) -> Option<Line> {
    let label = call.labels()?.next()?;
    let contents = call.source_code()?.read_span(label.inner(), 0, 0).ok()?;
    Some(Line { file: contents.name()?.into(), index: contents.line() })
}

fn described(call: &dyn Diagnostic) -> String {
    match line_of(call) {
        Some(line) => format!("{call} (line {} of {})", line.index + 1, line.file),
        None => call.to_string(),
    }
}

fn bytes_of_line(text: &str, index: usize) -> Option<Range<usize>> {
    let start: usize = text.split_inclusive('\n').take(index).map(str::len).sum();
    Some(start..start + text[start..].lines().next()?.len())
}

impl Problem {
    pub fn new(report: &dyn Diagnostic, location: Option<&Location>, script: &Script) -> Self {
        let calls = || report.related().into_iter().flatten();
        let own_place = location.filter(|place| place.file == script.name()).map(|place| place.range.clone());
        // A fault inside a module is shown at the line that called into it.
        let calling_line = || {
            let line = calls().filter_map(line_of).find(|line| line.file == script.name())?;
            bytes_of_line(script.text(), line.index)
        };
        let labels = report.labels().into_iter().flatten();
        Self {
            message: report.to_string(),
            help: report.help().map(|help| help.to_string()),
            labels: labels.filter_map(|label| label.label().map(String::from)).collect(),
            calls: calls().map(described).collect(),
            span: own_place.or_else(calling_line).map(|bytes| UnitCounter::new(script.text()).span(&bytes)),
        }
    }
}
