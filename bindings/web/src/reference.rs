//! The reference, from the library's description of itself.

use liescript::manual;
use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Chapter {
    title: &'static str,
    module_summary: Option<String>,
    entries: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    name: String,
    signature: String,
    summary: String,
    example: String,
}

pub fn chapters() -> Vec<Chapter> {
    let entry =
        |manual::Entry { name, signature, summary, example, .. }| Entry { name, signature, summary, example };
    let chapter = |manual::Chapter { title, module_summary, entries, .. }| Chapter {
        title,
        module_summary,
        entries: entries.into_iter().map(entry).collect(),
    };
    manual::chapters().into_iter().map(chapter).collect()
}
