//! Reading many values, with only one in memory at a time.

mod gvariant_framer;
mod window;

use std::cell::RefCell;
use std::io::{self, Read};

use serde_preserves_text::{Spanned, Value};
use serde_text_common::limits::too_large;
use serde_text_common::{Error, Result};

use crate::document::{Document, Parsed, Source};
use crate::failure::Failure;
use crate::flags::ReadFlags;
use crate::format::Format;
use crate::input::Input;
use crate::json::Framer;
use gvariant_framer::GvariantFramer;
use window::Window;

/// Gives `take` each value of a GVariant, Preserves or JSON stream as soon as it is complete.
///
/// `before_waiting` runs ahead of every read, and is the place to flush the output: nothing is then
/// held back while a read blocks, and a busy input, which gives large reads, causes few flushes.
pub fn for_each(
    input: Input<'_>,
    flags: &ReadFlags,
    before_waiting: impl Fn() -> Result<()>,
    take: impl FnMut(Parsed, &Source<'_>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let window = Window::open(input, &before_waiting)?;
    match input.format {
        Format::Json => framed_values(window, flags, (Framer::new, Framer::scan), take),
        Format::Gvariant => {
            framed_values(window, flags, (GvariantFramer::new, GvariantFramer::scan), take)
        }
        _ => preserves_values(window, input, flags, take),
    }
}

/// How to make a framer for a depth limit, and how it finds the length of a value.
type Framing<F> = (fn(usize) -> F, fn(&mut F, &str) -> Option<usize>);

fn framed_values<F>(
    mut window: Window<'_>,
    flags: &ReadFlags,
    framing: Framing<F>,
    mut take: impl FnMut(Parsed, &Source<'_>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    while let Some(len) = next_len(&mut window, flags, framing)? {
        let span = window.start()..window.start() + len;
        let source = window.source(span.clone(), flags);
        take(source.parse()?, &source)?;
        window.release(span.end);
    }
    Ok(())
}

/// Reads until the window holds the whole of the next value, if there is one.
fn next_len<F>(
    window: &mut Window<'_>,
    flags: &ReadFlags,
    (new, scan): Framing<F>,
) -> Result<Option<usize>> {
    let mut framer = new(flags.max_depth);
    let blanks_start = window.start();
    loop {
        let framed = scan(&mut framer, window.rest());
        let len = framed.unwrap_or(window.rest().len());
        if window.start() - blanks_start + len > flags.max_bytes {
            return Err(window.locate(too_large(flags.max_bytes), window.start()));
        }
        if framed.is_some() || !window.grow()? {
            return Ok((len > 0).then_some(len));
        }
    }
}

fn preserves_values(
    window: Window<'_>,
    input: Input<'_>,
    flags: &ReadFlags,
    mut take: impl FnMut(Parsed, &Source<'_>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let window = RefCell::new(window);
    let mut tap = Tap { window: &window, offset: 0, failure: None };
    let mut values = flags.preserves().stream_from_reader(&mut tap);
    let outcome = std::iter::from_fn(|| values.next_with_warnings()).try_for_each(|next| {
        let (value, warnings): (Spanned<Value>, _) = next.map_err(|error| input.blame(error))?;
        let span = value.span();
        let mut window = window.borrow_mut();
        let source = window.source(span.clone(), flags);
        take((Document::Preserves(value.into_inner()), input.blame_all(warnings)), &source)?;
        window.release(span.end);
        Ok(())
    });
    tap.failure.map_or(outcome, |error| Err(error.into()))
}

/// Feeds the library from the window, so that a value's text is still there when it is refused.
struct Tap<'w, 'a> {
    window: &'w RefCell<Window<'a>>,
    /// How much has been passed on.
    offset: usize,
    /// Why the window could not grow. It is kept here because the library would report any such
    /// error, even one of encoding or of writing, as a failure to read.
    failure: Option<Error>,
}

impl Read for Tap<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut window = self.window.borrow_mut();
        if window.bytes_from(self.offset).is_empty()
            && let Err(error) = window.grow()
        {
            self.failure = Some(error);
            return Err(io::ErrorKind::Other.into());
        }
        let count = window.bytes_from(self.offset).read(buffer)?;
        self.offset += count;
        Ok(count)
    }
}
