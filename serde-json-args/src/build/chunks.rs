//! Cutting input into chunks as it arrives.

use memchr::memmem::Finder;
use serde_text_common::Result;
use serde_text_common::decode::out_of_memory;

use super::content::BLOCK_BYTES;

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
    /// `None` if the input is one chunk.
    split: Option<Finder<'a>>,
    /// The chunk that has not ended yet.
    pending: Vec<u8>,
    /// Where `pending` starts in the input.
    start: usize,
    /// Whether the head of the pending chunk has been handed over.
    is_tail: bool,
}

impl<'a> Splitter<'a> {
    pub fn new(split: Option<&'a [u8]>) -> Self {
        Splitter { split: split.map(Finder::new), pending: Vec::new(), start: 0, is_tail: false }
    }

    fn split_len(&self) -> usize {
        self.split.as_ref().map_or(0, |split| split.needle().len())
    }

    /// Hands over each chunk that `block` completes.
    pub fn feed(
        &mut self,
        block: &[u8],
        mut take: impl FnMut(Chunk<'_>) -> Result<()>,
    ) -> Result<()> {
        let split_len = self.split_len();
        // A character of several bytes can lie across two blocks.
        let mut searched = (self.pending.len() + 1).saturating_sub(split_len);
        self.pending.extend_from_slice(block);
        let mut taken = 0;
        while let Some(split) = &self.split
            && let Some(distance) = split.find(&self.pending[searched..])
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
        if self.pending.len() < BLOCK_BYTES {
            return;
        }
        // The last bytes stay, because they may be the start of the split character. At least one
        // stays, because an empty chunk at the end of the input would be dropped and not closed.
        let len = self.pending.len() - self.split_len().max(1);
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
