//! Errors and warnings as Python's.

use liescript::{Error, Location, Warning};
use miette::{Diagnostic, GraphicalReportHandler, GraphicalTheme};
use pyo3::prelude::*;
use pyo3::types::PyDict;

fn drawn(diagnostic: &dyn Diagnostic) -> String {
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor()).with_width(100);
    let mut text = String::new();
    handler.render_report(&mut text, diagnostic).map_or_else(|_| diagnostic.to_string(), |()| text)
}

fn instance<'py>(
    py: Python<'py>,
    class: &str,
    diagnostic: &dyn Diagnostic,
    code: &str,
    location: Option<&Location>,
) -> PyResult<Bound<'py, PyAny>> {
    let fields = PyDict::new(py);
    fields.set_item("code", code)?;
    fields.set_item("help", diagnostic.help().map(|help| help.to_string()))?;
    fields.set_item("report", drawn(diagnostic))?;
    if let Some(location) = location {
        fields.set_item("file", &location.file)?;
        fields.set_item("line", location.line)?;
        fields.set_item("column", location.column)?;
    }
    py.import("liescript._reports")?.getattr(class)?.call((diagnostic.to_string(),), Some(&fields))
}

pub fn exception(py: Python, error: &Error) -> PyErr {
    instance(py, "Error", error, error.kind().code(), error.location())
        .map_or_else(|failure| failure, PyErr::from_value)
}

pub fn warning<'py>(py: Python<'py>, warning: &Warning) -> PyResult<Bound<'py, PyAny>> {
    instance(py, "Warning", warning, warning.kind().code(), warning.location())
}

pub trait OrRaise<T> {
    fn or_raise(self, py: Python) -> PyResult<T>;
}

impl<T> OrRaise<T> for Result<T, Error> {
    fn or_raise(self, py: Python) -> PyResult<T> {
        self.map_err(|error| exception(py, &error))
    }
}
