//! The sparse matrix that the chain holds after each step.

use std::ops::Range;

use crate::rep::{Character, Coefficient};

pub struct Matrix<C> {
    /// The labels of the rows, as one flat list.
    pub rows: Vec<i32>,
    pub row_count: usize,
    /// Where each column is.
    pub places: Vec<Place>,
    /// A block is emptied once nothing will read it again.
    pub blocks: Vec<Block<C>>,
}

#[derive(Clone, Default)]
pub struct Place {
    pub block: usize,
    pub entries: Range<usize>,
}

/// Some columns, one after another: the rows of their entries, and in a list beside it the entries.
#[derive(Default)]
pub struct Block<C> {
    pub rows: Vec<u32>,
    pub counts: Vec<C>,
}

impl<C> Block<C> {
    pub fn with_room(entries: usize) -> Self {
        Self { rows: Vec::with_capacity(entries), counts: Vec::with_capacity(entries) }
    }

    pub fn room(&self) -> usize {
        self.rows.capacity() - self.rows.len()
    }
}

/// The entries of one column that are not zero.
pub struct Column<'a, C> {
    pub rows: &'a [u32],
    pub counts: &'a [C],
}

impl<C: Coefficient> Matrix<C> {
    /// Before the first step there is one row, with no labels, and a column for each dominant weight.
    pub fn of_character(character: &Character) -> Self {
        let (mut counts, mut places) = (Vec::new(), Vec::new());
        for multiplicity in &character.multiplicities {
            let start = counts.len();
            counts.extend(Some(C::from_big(multiplicity)).filter(|count| !count.is_nought()));
            places.push(Place { block: 0, entries: start..counts.len() });
        }
        Self { rows: Vec::new(), row_count: 1, places, blocks: vec![Block { rows: vec![0; counts.len()], counts }] }
    }

    #[inline]
    pub fn column(&self, column: u32) -> Column<'_, C> {
        let Place { block, entries } = &self.places[column as usize];
        let Block { rows, counts } = &self.blocks[*block];
        Column { rows: &rows[entries.clone()], counts: &counts[entries.clone()] }
    }

    #[inline]
    pub fn column_length(&self, column: u32) -> usize {
        self.places[column as usize].entries.len()
    }
}

/// One flag for each row. They are bytes, since setting a bit would have to wait for the write before it.
pub struct Flags(pub Vec<u8>);

impl Flags {
    pub fn new(count: usize) -> Self {
        Self(vec![0; count.next_multiple_of(64)])
    }

    pub fn count(&self) -> usize {
        self.0
            .chunks(128)
            .map(|flags| usize::from(flags.iter().fold(0, |sum: u8, &flag| sum.wrapping_add(flag))))
            .sum()
    }

    /// Visits the flags that are set, in order, and clears them.
    #[inline(always)]
    pub fn take(&mut self, mut visit: impl FnMut(usize)) {
        for (line, bytes) in self.0.as_chunks_mut::<64>().0.iter_mut().enumerate() {
            if bytes.iter().fold(0, |any, flag| any | flag) == 0 {
                continue;
            }
            // The product gathers the lowest bits of eight bytes in the highest.
            let gather = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            let mut set = bytes.as_chunks::<8>().0.iter().rev().fold(0, |set, bytes| set << 8 | gather(bytes));
            *bytes = [0; 64];
            while set != 0 {
                visit((line << 6) | set.trailing_zeros() as usize);
                set &= set.wrapping_sub(1);
            }
        }
    }
}
