//! Writing strings and names, whose bytes must be tested as they are copied.

use super::Output;
use crate::scan::{BLOCK, NameBytes, Stops};

/// The longest string that is written with no loop, and its quotes.
const ROOM: usize = 2 * BLOCK + 2;

impl Output {
    /// Adds `text` up to the first of `stops`, and returns the length added.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_until<const N: usize>(&mut self, text: &str, stops: Stops<N>) -> usize {
        let run = stops.find(text.as_bytes(), 0);
        self.push_str(&text[..run]);
        run
    }

    /// Adds `text` between two of the ASCII `quote`, if it is short and has none of `stops`. Says
    /// whether it did. If not, [`push_quoted`](Self::push_quoted) is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_push_quoted<const N: usize>(
        &mut self,
        quote: u8,
        text: &str,
        stops: Stops<N>,
    ) -> bool {
        self.try_push_short(
            Some(quote),
            text,
            #[inline(always)]
            |block| stops.first_in(block),
        )
    }

    /// Adds `text` if it is short and has only the bytes of `name`, and says whether it did.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_push_name<const N: usize>(&mut self, text: &str, name: NameBytes<N>) -> bool {
        self.try_push_short(
            None,
            text,
            #[inline(always)]
            |block| name.first_outside(block),
        )
    }

    /// Adds `text`, perhaps between two of `quote`, if it is of 1 to 32 bytes that `run` accepts.
    /// `run` says how many bytes at the start of a block it does.
    ///
    /// Most strings are short and clean. Those take one test for room, and no loop or call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_push_short(
        &mut self,
        quote: Option<u8>,
        text: &str,
        run: impl Fn(&[u8; BLOCK]) -> usize,
    ) -> bool {
        self.has_room_for(ROOM)
            && match text.len() {
                4..8 => self.try_push_ends::<4>(quote, text, run),
                8..BLOCK => self.try_push_ends::<8>(quote, text, run),
                BLOCK.. => self.try_push_ends::<BLOCK>(quote, text, run),
                2..4 => self.try_push_ends::<2>(quote, text, run),
                _ => self.try_push_ends::<1>(quote, text, run),
            }
    }

    /// Copies `text` as its first and its last `END` bytes, if those cover it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_push_ends<const END: usize>(
        &mut self,
        quote: Option<u8>,
        text: &str,
        run: impl Fn(&[u8; BLOCK]) -> usize,
    ) -> bool {
        let (bytes, len) = (text.as_bytes(), text.len());
        let (Some(head), Some(tail)) = (bytes.first_chunk::<END>(), bytes.last_chunk::<END>())
        else {
            return false;
        };
        if len > 2 * END || !accepts_both(head, tail, run) {
            return false;
        }
        // Without quotes, the first of these stores is overwritten and the last is cut off.
        let (start, quote) = (usize::from(quote.is_some()), quote.unwrap_or(0) & 0x7f);
        self.push_with(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |room: &mut [u8; ROOM]| {
                room[0] = quote;
                room[start..][..END].copy_from_slice(head);
                room[start + len - END..][..END].copy_from_slice(tail);
                room[start + len] = quote;
                len + 2 * start
            },
        );
        true
    }

    /// Adds `text` between two of the ASCII `quote`, and lets `escape` write what `stops` names.
    ///
    /// Call this from a function that is not inlined, which then has its stops compiled in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_quoted<const N: usize, E>(
        &mut self,
        quote: u8,
        text: &str,
        stops: Stops<N>,
        escape: impl FnMut(&mut Output, char) -> Result<(), E>,
    ) -> Result<(), E> {
        self.push_ascii(quote);
        self.push_escaped(text, stops, escape)?;
        self.push_ascii(quote);
        Ok(())
    }

    /// Adds `text`, and lets `escape` write each character that `stops` names.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_escaped<const N: usize, E>(
        &mut self,
        text: &str,
        stops: Stops<N>,
        mut escape: impl FnMut(&mut Output, char) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut rest = text;
        loop {
            let run = self.push_until(rest, stops);
            if run == rest.len() {
                return Ok(());
            }
            let mut chars = rest[run..].chars();
            if let Some(c) = chars.next() {
                escape(self, c)?;
            }
            rest = chars.as_str();
        }
    }
}

/// Whether `run` accepts all of `head` and of `tail`, which share a block if they fit in one.
#[cfg_attr(not(debug_assertions), inline(always))]
fn accepts_both<const END: usize>(
    head: &[u8; END],
    tail: &[u8; END],
    run: impl Fn(&[u8; BLOCK]) -> usize,
) -> bool {
    if let (Some(head), Some(tail)) = (head.first_chunk(), tail.first_chunk()) {
        return (run(head) == BLOCK) & (run(tail) == BLOCK);
    }
    let mut block = [0; BLOCK];
    block[..END].copy_from_slice(head);
    block[END..][..END].copy_from_slice(tail);
    run(&block) >= 2 * END
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_added_whole_or_not_at_all() {
        for (len, other) in (1..40).flat_map(|len| (0..=len).map(move |other| (len, other))) {
            let byte_at = |at: u8| if at == other { '!' } else { char::from(b'a' + at % 26) };
            let name: String = (0..len).map(byte_at).collect();
            let mut output = Output::for_document();
            let is_added = output.try_push_name(&name, NameBytes([]));
            assert_eq!(is_added, other == len && len <= 32, "{name}");
            assert_eq!(output.as_str(), if is_added { &name } else { "" });
        }
    }
}
