//! Cutting input into chunks as it arrives.

use memchr::memmem::Finder;
use serde_text_common::Result;

/// One chunk, without the character that ended it.
#[derive(Clone, Copy)]
pub(super) struct Chunk<'a> {
    pub text: &'a [u8],
    /// Where it starts in the input.
    pub start: usize,
}

pub(super) struct Splitter<'a> {
    /// With an empty needle, nothing is split.
    split: Finder<'a>,
    /// The chunk that has not ended yet.
    pending: Vec<u8>,
    start: usize,
}

impl<'a> Splitter<'a> {
    pub fn new(split: &'a [u8]) -> Self {
        Splitter {
            split: Finder::new(split),
            pending: Vec::new(),
            start: 0,
        }
    }

    /// Hands over each chunk that `block` completes.
    pub fn feed(
        &mut self,
        block: &[u8],
        mut take: impl FnMut(Chunk<'_>) -> Result<()>,
    ) -> Result<()> {
        let split_len = self.split.needle().len();
        // A character of several bytes can lie across two blocks.
        let mut searched = (self.pending.len() + 1).saturating_sub(split_len);
        self.pending.extend_from_slice(block);
        let mut taken = 0;
        while split_len > 0
            && let Some(distance) = self.split.find(&self.pending[searched..])
        {
            take(Chunk {
                text: &self.pending[taken..searched + distance],
                start: self.start + taken,
            })?;
            searched += distance + split_len;
            taken = searched;
        }
        self.pending.drain(..taken);
        self.start += taken;
        Ok(())
    }

    /// What follows the last split. At the end of the input it is a chunk, unless it is empty.
    pub fn rest(&self) -> Chunk<'_> {
        Chunk {
            text: &self.pending,
            start: self.start,
        }
    }
}
