//! The state of one writing, and the steps that every route through it shares.
//!
//! Text goes straight to the output, and the type string of each value to a stack beside it, where
//! an array compares it with the items before.

use serde_text_common::keys::WrittenFields;
use serde_text_common::layout::{self, Layout, lay_out};
use serde_text_common::limits::Depth;
use serde_text_common::ser::{DocumentWriter, FirstError, Omissions};
use serde_text_common::{Cursor, Error, ErrorExt, Output, Result};

use crate::infer::{Inference, Parameters, Types};
use crate::options::{StructStyle, WriteOptions};
use crate::syntax::Lexer;
use crate::syntax::codes::keyword_of;
use crate::syntax::spell::DoubleStyle;
use crate::value::{Printer, Value};

/// Where the type of the latest value is kept.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Written {
    /// The code of a basic type, which is spared the stack.
    Basic(u8),
    OnStack,
}

/// What else can tell GLib the type of the value that is next.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Context {
    /// Nothing: it is in no array, or there is a variant between.
    Alone,
    /// It is in the first item of an array. Later items may show the type of what is empty here.
    First,
    /// It is in a later item, so the first has given the type.
    Later,
}

/// The state of a writer outside a variant that is open.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outside {
    context: Context,
    types_len: usize,
}

impl Outside {
    /// For an item that is not the first, in an array whose item type ends at `types_len`.
    #[inline]
    pub fn of_later_item(types_len: usize) -> Self {
        Outside { context: Context::Later, types_len }
    }
}

#[derive(Debug)]
pub struct Writer {
    pub(super) output: Output,
    /// Room for the part of `output` that is being written again.
    pub(super) scratch: Output,
    pub(super) options: WriteOptions,
    pub(super) depth: Depth,
    pub(super) first_error: FirstError,
    pub(super) context: Context,
    /// Whether the text is compact, and structs are dictionaries of all their fields.
    pub(super) is_default_style: bool,
    pub(super) fields: WrittenFields,
    pub(super) omissions: Omissions,
    pub(super) written: Written,
    /// Unfinished type strings, with `*` for a type and `?` for a key that no value has shown.
    pub(super) types: Vec<u8>,
    /// Where each finished item of the open arrays ends, unless it is basic.
    pub(super) item_ends: Vec<usize>,
    /// How many `[]`, `{}` and `nothing` are written and still have no annotation over them.
    pub(super) holes: usize,
    /// Where the value of the open struct's field starts, if that is one of `serde_json`'s markers.
    pub(super) marked_value: Option<usize>,
    deepest: usize,
}

impl Writer {
    #[inline]
    pub(super) fn new(options: &WriteOptions) -> Self {
        Writer {
            output: Output::for_document(),
            scratch: Output::default(),
            options: options.clone(),
            depth: Depth::new(options.max_depth),
            first_error: FirstError::default(),
            context: Context::Alone,
            is_default_style: !options.pretty
                && !options.omit_none
                && options.structs == StructStyle::Dictionary,
            fields: WrittenFields::default(),
            omissions: Omissions::default(),
            written: Written::OnStack,
            types: Vec::with_capacity(32),
            item_ends: Vec::new(),
            holes: 0,
            marked_value: None,
            deepest: 0,
        }
    }

    #[inline]
    pub(super) fn enter(&mut self) -> Result<()> {
        self.depth.enter()?;
        self.deepest = self.deepest.max(self.depth.level());
        Ok(())
    }

    /// Starts a value of the basic type `code`, with its keyword if GLib needs one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn start_basic(&mut self, code: u8) {
        self.written = Written::Basic(code);
        if !matches!(code, b'b' | b'i' | b'd' | b's') && self.context != Context::Later {
            self.output.push_all([keyword_of(code), " "]);
        }
    }

    /// Notes that the latest value has the type `codes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn wrote(&mut self, codes: &[u8]) {
        self.types.extend_from_slice(codes);
        self.written = Written::OnStack;
    }

    /// Puts the type of the latest value on the stack, if it is not there.
    #[inline]
    pub(super) fn stack_type(&mut self) {
        if let Written::Basic(code) = self.written {
            self.wrote(&[code]);
        }
    }

    /// Writes an empty value whose type is `open_type` so far, and `default_type` if none shows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn empty(&mut self, text: &str, open_type: &str, default_type: &str) {
        if self.context == Context::Alone {
            self.typed_empty(text, default_type);
        } else {
            self.output.push_str(text);
            self.wrote(open_type.as_bytes());
            self.holes += 1;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn typed_empty(&mut self, text: &str, codes: &str) {
        self.output.push_all(["@", codes, " ", text]);
        self.wrote(codes.as_bytes());
    }

    /// Writes what goes before item `index`.
    #[inline]
    pub(super) fn start_item(&mut self, index: usize) {
        if self.options.pretty {
            self.start_pretty_item(index);
        } else if index > 0 {
            self.output.push_all([", "]);
        }
    }

    #[inline(never)]
    fn start_pretty_item(&mut self, index: usize) {
        if index > 0 {
            self.output.push_ascii(b',');
        }
        self.output.push_ascii(if index > 0 { layout::BREAK } else { layout::OPEN });
    }

    /// Closes a collection that has items.
    #[inline]
    pub(super) fn end_items(&mut self, closer: u8) {
        if self.options.pretty {
            self.output.push_ascii(layout::CLOSE);
        }
        self.output.push_ascii(closer);
    }

    /// Opens a variant, and returns the state outside it.
    #[inline]
    pub(super) fn open_variant(&mut self) -> Result<Outside> {
        self.enter()?;
        self.output.push_ascii(b'<');
        let context = std::mem::replace(&mut self.context, Context::Alone);
        Ok(Outside { context, types_len: self.types.len() })
    }

    /// Closes a variant, and forgets the type of its content. The caller notes the variant's own.
    #[inline]
    pub(super) fn close_variant(&mut self, outside: Outside) {
        self.depth.leave();
        self.types.truncate(outside.types_len);
        self.context = outside.context;
        self.output.push_ascii(b'>');
    }

    pub(super) fn value(&mut self, value: &Value) {
        let signature = value.signature();
        let annotates = !signature.is_basic() || self.context != Context::Later;
        let printer = Printer::new(&mut self.output, DoubleStyle::Short, self.options.pretty);
        self.deepest = self.deepest.max(self.depth.level() + printer.print(value, annotates));
        if signature.is_basic() {
            self.written = Written::Basic(signature.code());
        } else {
            self.wrote(signature.to_string().as_bytes());
        }
    }

    /// Lets inference count the levels, which variants and annotations add to after the fact.
    #[cold]
    fn check_depth(&self) -> Result<()> {
        let flat = lay_out(self.output.as_str(), Layout { indent: 0, width: 0 });
        let lexer = Lexer::new(Cursor::new(&flat), self.options.max_depth);
        let (mut types, parameters) = (Types::default(), Parameters::new());
        let inferred = Inference::new(&lexer, &mut types, &parameters).without_places().scope(0, 0);
        inferred.map(drop).map_err(Error::without_place)
    }
}

impl DocumentWriter for Writer {
    #[inline]
    fn take_document(&mut self) -> Result<String> {
        // Each level can gain a variant, and an annotation with a type twice as deep.
        if 5 * (self.deepest + 1) >= self.options.max_depth {
            self.check_depth()?;
        }
        Ok(if self.options.pretty {
            lay_out(self.output.as_str(), self.options.layout)
        } else {
            self.output.take()
        })
    }
}
