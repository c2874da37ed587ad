//! Cutting input into chunks as it arrives.

use memchr::memmem::Finder;
use serde_text_common::Result;
use serde_text_common::decode::out_of_memory;

use super::slot::BLOCK;

/// One chunk, without the character that ended it.
#[derive(Clone, Copy)]
pub(super) struct Chunk<'a> {
    pub text: &'a [u8],
    /// Where it starts in the input.
    pub start: usize,
    /// Whether `text` is only the end of it, because [`Splitter::take_head`] gave the rest.
    pub is_tail: bool,
}

pub(super) struct Splitter<'a> {
    /// With an empty needle, nothing is split.
    split: Finder<'a>,
    /// The chunk that has not ended yet.
    pending: Vec<u8>,
    start: usize,
    is_tail: bool,
}

impl<'a> Splitter<'a> {
    pub fn new(split: &'a [u8]) -> Self {
        Splitter { split: Finder::new(split), pending: Vec::new(), start: 0, is_tail: false }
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
                is_tail: std::mem::take(&mut self.is_tail),
            })?;
            searched += distance + split_len;
            taken = searched;
        }
        self.pending.drain(..taken);
        self.start += taken;
        Ok(())
    }

    /// Makes room for `block`, if there is memory for it.
    pub fn reserve(&mut self, block: &[u8]) -> Result<()> {
        self.pending.try_reserve(block.len()).map_err(|_| out_of_memory())
    }

    /// Hands over most of the unfinished chunk if it has grown long, so that it need not be held.
    pub fn take_head(&mut self, take: impl FnOnce(Chunk<'_>)) {
        if self.pending.len() < BLOCK {
            return;
        }
        // What is kept may start a split, and leaves a tail to end the chunk with.
        let len = self.pending.len() - self.split.needle().len().max(1);
        take(Chunk { text: &self.pending[..len], ..self.rest() });
        self.pending.drain(..len);
        self.start += len;
        self.is_tail = true;
    }

    /// What follows the last split. At the end of the input it is a chunk, unless it is empty.
    pub fn rest(&self) -> Chunk<'_> {
        Chunk { text: &self.pending, start: self.start, is_tail: self.is_tail }
    }
}
