//! The library counts bytes, and JavaScript counts UTF-16 units.

use std::ops::Range;

use serde::Serialize;

/// A part of a text, in units.
#[derive(Serialize)]
pub struct Span {
    from: usize,
    to: usize,
}

/// Turns bytes into units in one pass over a text, so the ranges must come in order.
pub struct UnitCounter<'a> {
    text: &'a str,
    byte: usize,
    unit: usize,
}

impl<'a> UnitCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, byte: 0, unit: 0 }
    }

    pub fn unit_at(&mut self, byte: usize) -> usize {
        let byte = self.text.floor_char_boundary(byte).max(self.byte);
        self.unit += self.text[self.byte..byte].encode_utf16().count();
        self.byte = byte;
        self.unit
    }

    pub fn span(&mut self, bytes: &Range<usize>) -> Span {
        Span { from: self.unit_at(bytes.start), to: self.unit_at(bytes.end) }
    }
}

pub fn byte_at(text: &str, unit: usize) -> usize {
    let mut units = 0;
    let passes_unit = |character: char| {
        units += character.len_utf16();
        units > unit
    };
    text.find(passes_unit).unwrap_or(text.len())
}
