//! The colours of a text.

use liescript::editing::{self, Class};
use serde::Serialize;

use crate::offsets::{Span, UnitCounter};

#[derive(Serialize)]
pub struct Highlight {
    span: Span,
    class: &'static str,
}

fn name(class: Class) -> Option<&'static str> {
    match class {
        Class::Keyword => Some("keyword"),
        Class::Number => Some("number"),
        Class::Operator => Some("operator"),
        Class::Text => Some("string"),
        Class::Comment => Some("comment"),
        _ => None,
    }
}

pub fn highlights(text: &str) -> Vec<Highlight> {
    let mut counter = UnitCounter::new(text);
    let convert =
        |found: editing::Highlight| Some(Highlight { span: counter.span(&found.range), class: name(found.class)? });
    editing::highlight(text).into_iter().filter_map(convert).collect()
}
