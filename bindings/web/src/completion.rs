//! Completion in a script that is not run, since it may take any time.

use std::collections::BTreeSet;

use liescript::editing::{self, Class};
use liescript::{Interpreter, manual};
use serde::Serialize;

use crate::offsets::{UnitCounter, byte_at};

#[derive(Serialize)]
pub struct Completions {
    from: usize,
    candidates: Vec<Candidate>,
}

#[derive(Serialize)]
struct Candidate {
    label: String,
    text: String,
}

fn first_word(text: &str) -> &str {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    text.trim_start().split(|character| !is_in_word(character)).next().unwrap_or_default()
}

/// The words that stand right after any of these keywords.
fn words_after<'a>(keywords: &[&str], text: &'a str) -> BTreeSet<&'a str> {
    let is_wanted = |found: &editing::Highlight| {
        found.class == Class::Keyword && keywords.contains(&&text[found.range.clone()])
    };
    let places = editing::highlight(text).into_iter().filter(is_wanted);
    places.map(|keyword| first_word(&text[keyword.range.end..])).filter(|word| !word.is_empty()).collect()
}

/// An interpreter that has the modules that `text` uses, and the names that it defines.
fn knowing_names_of(text: &str) -> Interpreter {
    let mut lie = Interpreter::new();
    let used = words_after(&["use"], text);
    for module in manual::chapters().iter().filter(|chapter| used.contains(chapter.title)) {
        // A module that fails to load has no names to offer, and a run will say why.
        lie.eval(&format!("use {}", module.title)).ok();
    }
    for name in words_after(&["let", "fn", "for"], text) {
        lie.set(name, ());
    }
    lie
}

pub fn completions(text: &str, cursor: usize) -> Completions {
    let cursor = byte_at(text, cursor);
    let earlier_statements = &text[..text[..cursor].rfind(['\n', ';']).unwrap_or(0)];
    let found = knowing_names_of(earlier_statements).complete(text, cursor);
    let convert = |candidate: editing::Candidate| Candidate { label: candidate.label, text: candidate.text };
    Completions {
        from: UnitCounter::new(text).unit_at(found.start),
        candidates: found.candidates.into_iter().map(convert).collect(),
    }
}
