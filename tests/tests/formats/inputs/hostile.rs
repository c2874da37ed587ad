//! Input that is past a limit, on every route that could meet it.

use std::collections::BTreeMap;
use std::io::{self, Read};

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize, Serializer};
use serde_gura::MemorySource;
use serde_gvariant_text::{Signature, keyfile};
use serde_preserves_text::StreamDeserializer;

use super::{join, nest};
use crate::format::{Document, Format, GVariant, Gura, Preserves, Result};

/// An attempt that must end in a `Limit` error.
pub struct Attempt {
    /// What the message must mention: the option that raises the limit, if there is one.
    pub limit: &'static str,
    pub name: String,
    pub run: Box<dyn Fn() -> Result<()> + Sync>,
}

const LEVELS: usize = 100_000;

/// Takes anything through `deserialize_any`, keys of any kind included.
#[derive(Deserialize)]
#[serde(untagged)]
enum Buffered {
    Any(IgnoredAny),
}

/// Takes lists to any depth.
#[derive(Debug, Deserialize)]
struct Lists(#[expect(dead_code, reason = "it is only read")] Vec<Lists>);

/// Recurses without taking any text.
#[derive(Debug, Deserialize)]
struct Chain(#[expect(dead_code, reason = "it is only read")] Option<Box<Chain>>);

/// A value that holds itself for ever.
#[derive(Clone, Copy, Debug)]
enum Endless {
    Lists,
    Maps,
    Variants,
    Options,
    Newtypes,
}

impl Serialize for Endless {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Lists => serializer.collect_seq([self]),
            Self::Maps => serializer.collect_map([("a", self)]),
            Self::Variants => serializer.serialize_newtype_variant("Endless", 0, "A", self),
            Self::Options => serializer.serialize_some(self),
            Self::Newtypes => serializer.serialize_newtype_struct("Endless", self),
        }
    }
}

#[derive(Default)]
struct Attempts {
    limit: &'static str,
    list: Vec<Attempt>,
}

impl Attempts {
    fn add<T>(&mut self, name: impl Into<String>, run: impl Fn() -> Result<T> + Sync + 'static) {
        let run = Box::new(move || run().map(drop));
        self.list.push(Attempt { limit: self.limit, name: name.into(), run });
    }

    fn read<F: Format, T: DeserializeOwned>(&mut self, what: &str, route: &str, text: &str) {
        let text = text.to_owned();
        self.add(format!("{} {what}, {route}", F::NAME), move || F::from_str::<T>(&text));
    }

    fn read_untyped<F: Format>(&mut self, what: &str, text: &str) {
        self.read::<F, F::Value>(what, "`Value`", text);
        self.read::<F, IgnoredAny>(what, "skipped", text);
        self.read::<F, Buffered>(what, "`deserialize_any`", text);
    }

    fn nesting<F: Format>(&mut self) {
        let lists = F::document(&nest("[", "", "]", LEVELS));
        self.read_untyped::<F>("lists", &lists);
        self.read::<F, Document<Lists>>("lists", "typed", &lists);
        self.read_untyped::<F>("lists left open", &F::document(&"[".repeat(LEVELS)));
        self.read::<F, Document<Chain>>("a number", "a type without end", &F::document("1"));
    }

    fn gvariant_nesting(&mut self) {
        for (open, close) in [
            ("[", "]"),
            ("(", ",)"),
            ("<", ">"),
            ("{1: ", "}"),
            ("{1, ", "}"),
            ("just ", ""),
            ("int32 ", ""),
            ("@i ", ""),
        ] {
            let (what, text) = (format!("`{}`", open.trim()), nest(open, "1", close, LEVELS));
            self.read_untyped::<GVariant>(&what, &text);
            let section = format!("[a]\nb={text}");
            self.add(format!("key file {what}"), move || {
                keyfile::from_str::<serde_json::Value>(&section)
            });
            self.add(format!("GVariant {what}, inference"), move || Signature::infer(&text));
        }
        self.read::<GVariant, u8>("`<`", "typed", &nest("<", "1", ">", LEVELS));
        self.read::<GVariant, Chain>("`just`", "typed", &nest("just ", "nothing", "", LEVELS));
        for (open, signature) in deep_signatures() {
            self.read_untyped::<GVariant>(&format!("type `{open}`"), &format!("@{signature} []"));
        }
    }

    fn signatures(&mut self) {
        for (open, signature) in deep_signatures() {
            self.add(format!("signature `{open}`"), move || signature.parse::<Signature>());
        }
    }

    fn preserves_nesting(&mut self) {
        for (open, close) in [
            ("<a ", ">"),
            ("<", ">"),
            ("#{", "}"),
            ("{a: ", "}"),
            ("{", ": 1}"),
            ("#!", ""),
            ("#:", ""),
            ("@", " 1"),
        ] {
            let (what, text) = (format!("`{}`", open.trim()), nest(open, "1", close, LEVELS));
            self.read_untyped::<Preserves>(&what, &text);
            self.add(format!("stream {what}"), move || first_of_stream(text.as_bytes()));
        }
        self.add("stream of `[` without end", || first_of_stream(io::repeat(b'[')));
    }

    fn gura_nesting(&mut self) {
        let objects = join(1000, "\n", |level| format!("{}a:", "    ".repeat(level)));
        self.read_untyped::<Gura>("objects", &format!("{objects} 1"));
        self.read_untyped::<Gura>("objects in arrays", &nest("a: [", "", "]", LEVELS));
    }

    fn argument_nesting(&mut self) {
        let argument = format!("v:json={}", nest("[", "", "]", LEVELS));
        let skipped = argument.clone();
        self.add("arguments, typed", move || {
            serde_json_args::from_args::<Document<Lists>>([&argument])
        });
        self.add("arguments, skipped", move || {
            serde_json_args::from_args::<IgnoredAny>([&skipped])
        });
        self.add("arguments, a type without end", || serde_json_args::from_args::<Chain>(["v=1"]));
    }

    fn writing<F: Format>(&mut self, v: Endless) {
        let name = |route| format!("{} {v:?}, {route}", F::NAME);
        self.add(name("compact"), move || F::to_string(&Document { v }));
        self.add(name("pretty"), move || F::to_string_pretty(&Document { v }));
        self.add(name("`to_value`"), move || F::to_value(&v));
    }

    fn endless_values(&mut self) {
        use Endless::*;
        for v in [Lists, Maps, Variants, Options, Newtypes] {
            self.writing::<GVariant>(v);
            self.writing::<Preserves>(v);
            self.writing::<Gura>(v);
            self.add(format!("signature of {v:?}"), move || Signature::of_value(&v));
            self.add(format!("{v:?} as a variant"), move || {
                serde_gvariant_text::to_string_as(&v, &"v".parse()?)
            });
            self.add(format!("{v:?} as arguments"), move || {
                serde_json_args::to_args(&Document { v })
            });
        }
    }

    fn digits(&mut self) {
        let digits = "9".repeat(10_000_000);
        self.read_untyped::<Preserves>("digits", &digits);
        self.read::<Preserves, u8>("digits", "typed", &digits);
        self.add("stream of digits", move || first_of_stream(digits.as_bytes()));
    }

    fn variables(&mut self) {
        let doubling = join(100, "\n", |step| format!("$v{}: \"$v{step}$v{step}\"", step + 1));
        self.read_untyped::<Gura>("doubling variables", &format!("$v0: \"ha\"\n{doubling}"));
        let uses = format!("$v: \"{}\"\nv: [{}]", "a".repeat(1 << 20), "$v, ".repeat(LEVELS));
        self.read_untyped::<Gura>("many uses of a variable", &uses);
        self.read::<Gura, Document<Vec<String>>>("many uses of a variable", "typed", &uses);
    }

    fn imports(&mut self) {
        let import = |file: usize| format!("import \"{file}\"");
        let chain = (0..2000).map(|file| (file, import(file + 1))).collect();
        let mut fan: BTreeMap<_, _> = (1..=2000).map(|file| (file, String::new())).collect();
        fan.insert(0, join(2000, "\n", |file| import(file + 1)));
        for (name, files) in [("a chain of imports", chain), ("many imports in one file", fan)] {
            let source = files.into_iter().fold(MemorySource::new(), |source, (file, text)| {
                source.with_file(file.to_string(), text)
            });
            let options = serde_gura::ReadOptions::new().source(source).imports(true);
            self.add(name, move || options.from_str::<IgnoredAny>(&import(0)));
        }
    }

    fn endless_readers(&mut self, max_bytes: usize) {
        fn document<F: Format>(attempts: &mut Attempts, max_bytes: usize) {
            attempts.add(format!("{} reader without end", F::NAME), move || {
                F::from_reader_to_size::<IgnoredAny>(io::repeat(b' '), max_bytes)
            });
        }

        document::<GVariant>(self, max_bytes);
        document::<Preserves>(self, max_bytes);
        document::<Gura>(self, max_bytes);
        self.add("key file without end", move || {
            let options = serde_gvariant_text::ReadOptions::new().max_bytes(max_bytes);
            options.keyfile_from_reader::<IgnoredAny>(io::repeat(b'\n'))
        });
    }

    fn endless_streams(&mut self, max_bytes: usize) {
        for (start, filler) in
            [("", " "), ("\"", "a"), ("", "a"), (";", "a"), ("[", "1, "), ("[", "[]")]
        {
            self.add(format!("stream of `{start}{filler}{filler}` and so on"), move || {
                let options = serde_preserves_text::ReadOptions::new().max_bytes(max_bytes);
                let reader = start.as_bytes().chain(Cycle(io::Cursor::new(filler.repeat(1 << 16))));
                options.stream_from_reader::<_, IgnoredAny>(reader).next().transpose()
            });
        }
    }
}

/// Gives the same text again and again.
struct Cycle(io::Cursor<String>);

impl Read for Cycle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.position() == self.0.get_ref().len() as u64 {
            self.0.set_position(0);
        }
        self.0.read(buffer)
    }
}

fn deep_signatures() -> [(&'static str, String); 4] {
    [("a", ""), ("m", ""), ("(", ")"), ("a{s", "}")]
        .map(|(open, close)| (open, nest(open, "i", close, LEVELS)))
}

fn first_of_stream(reader: impl Read) -> Result<Option<serde_preserves_text::Value>> {
    StreamDeserializer::from_reader(reader).next().transpose()
}

/// Every attempt. Readers without end are stopped at `max_bytes`, and the rest by the defaults.
pub fn attempts(max_bytes: usize) -> Vec<Attempt> {
    let mut attempts = Attempts { limit: "max_depth", ..Attempts::default() };
    attempts.nesting::<GVariant>();
    attempts.nesting::<Preserves>();
    attempts.nesting::<Gura>();
    attempts.gvariant_nesting();
    attempts.preserves_nesting();
    attempts.gura_nesting();
    attempts.argument_nesting();
    attempts.endless_values();
    attempts.limit = "the type is nested";
    attempts.signatures();
    attempts.limit = "max_digits";
    attempts.digits();
    attempts.limit = "max_variable_bytes";
    attempts.variables();
    attempts.limit = "max_imports";
    attempts.imports();
    attempts.limit = "max_bytes";
    attempts.endless_readers(max_bytes);
    attempts.endless_streams(max_bytes);
    attempts.list
}
