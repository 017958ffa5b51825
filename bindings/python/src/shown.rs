//! A top-level value in the forms that a notebook can show.

use liescript::{Convention, Error, Interpreter, Value, ValueKind};
use pyo3::prelude::*;

/// Typesetting more text than this stalls a browser.
const MOST_TYPESET_BYTES: usize = 4000;

#[pyclass(frozen, get_all)]
pub struct Shown {
    text: String,
    latex: Option<String>,
    is_layout: bool,
}

impl Shown {
    pub fn of(value: &Value) -> Result<Self, Error> {
        let text = value.text()?;
        let latex = if text.len() <= MOST_TYPESET_BYTES && is_formula(value) { latex(value, &text)? } else { None };
        Ok(Self { text, latex, is_layout: value.kind() == ValueKind::Layout })
    }
}

fn is_formula(value: &Value) -> bool {
    match value.kind() {
        ValueKind::Number | ValueKind::Rep | ValueKind::Algebra | ValueKind::Array => true,
        ValueKind::List | ValueKind::Tuple => value.items().into_iter().flatten().all(|item| is_formula(&item)),
        _ => false,
    }
}

/// A value does not tell the convention of its script, so this takes one that gives its irreps the same names.
fn latex(value: &Value, text: &str) -> Result<Option<String>, Error> {
    let arguments = std::slice::from_ref(value);
    for convention in [Convention::Standard, Convention::LieArt, Convention::GroupMath] {
        let mut lie = Interpreter::new();
        lie.set_convention(convention);
        if lie.call("str", arguments)?.as_str() == Some(text) {
            let latex = lie.call("latex", arguments)?;
            // A list of an array's entries has this command, which notebooks cannot typeset.
            return Ok(latex.as_str().filter(|latex| !latex.contains("\\multicolumn")).map(String::from));
        }
    }
    Ok(None)
}
