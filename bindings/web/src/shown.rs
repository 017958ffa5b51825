//! A value in the forms in which the page shows and copies it.

use liescript::{Convention, Error, Format, Interpreter, Value, ValueKind};
use serde::Serialize;

/// A longer text gets no LaTeX, which would take several times its memory.
const LONGEST_WITH_LATEX: usize = 1 << 20;
const PICTURE_START: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="#;
const CONVENTIONS: [Convention; 3] = [Convention::Standard, Convention::LieArt, Convention::GroupMath];

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
enum Form {
    Formula,
    /// Text whose columns must stay aligned.
    Layout,
    Picture,
    Text,
}

#[derive(Serialize)]
pub struct Shown {
    form: Form,
    text: String,
    latex: Option<String>,
    note: Option<String>,
}

fn form(value: &Value, text: &str) -> Form {
    match value.kind() {
        ValueKind::Layout if text.starts_with(PICTURE_START) => Form::Picture,
        ValueKind::Layout => Form::Layout,
        _ if is_mathematics(value) => Form::Formula,
        _ => Form::Text,
    }
}

/// Whether every part of a value can be typeset. No string can, so a script's text never reaches the typesetter.
fn is_mathematics(value: &Value) -> bool {
    use ValueKind::*;
    match value.kind() {
        Number | Algebra | Rep | Name | Array => true,
        List | Tuple => value.items().into_iter().flatten().all(|item| is_mathematics(&item)),
        Map => {
            value.entries().into_iter().flatten().all(|(key, item)| is_mathematics(&key) && is_mathematics(&item))
        }
        _ => false,
    }
}

/// A value does not tell whose names its irreps have. So this takes the convention that gives the same `text`.
fn latex(value: &Value, text: &str, format: Format) -> Option<String> {
    let mut lie = Interpreter::new();
    lie.set("value", value.clone());
    let mut written = |convention, format| {
        lie.set_convention(convention);
        lie.set_format(format);
        lie.get("value")?.text().ok()
    };
    let convention =
        CONVENTIONS.into_iter().find(|&convention| written(convention, format).is_some_and(|same| same == text))?;
    written(convention, Format::Latex)
}

impl Shown {
    /// Only the text, as the program prints it.
    pub fn plain(value: &Value) -> Result<Self, Error> {
        Ok(Self { form: Form::Text, text: value.text()?, latex: None, note: None })
    }

    pub fn typeset(value: &Value, format: Format) -> Result<Self, Error> {
        let text = value.text()?;
        let form = form(value, &text);
        let has_latex = form == Form::Formula && text.len() <= LONGEST_WITH_LATEX;
        let latex = if has_latex { latex(value, &text, format) } else { None };
        Ok(Self { form, text, latex, note: value.note()? })
    }
}
