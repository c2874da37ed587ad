//! Text that breaks its format's rules, whatever it is read as.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde_gvariant_text::{Signature, keyfile};

use super::Catalogue;
use crate::format::ErrorKind::{self, *};
use crate::format::Format;
use crate::place::unmark;

type Cases = &'static [(ErrorKind, &'static str, &'static str)];

const GVARIANT: Cases = &[
    (Eof, "", "«»"),
    (Eof, "", "«[1, 2»"),
    (Eof, "a", "{'a': «'b}»"),
    (Eof, "", "just«» "),
    (Syntax, "[0]", "[1 «2»]"),
    (Syntax, "[1]", "[1, 2«,» ]"),
    (Syntax, "[1]", "[1, 2«)»"),
    (Syntax, "[0]", "(1«)»"),
    (Syntax, "", "1 «2»"),
    (Syntax, "", "1«,»5"),
    (Syntax, "a", "{'a' «=» 1}"),
    (Syntax, "", "{«name»: 1}"),
    (Syntax, "a", "{'a': «True»}"),
    (Syntax, "", "«null»"),
    (Syntax, "", "«unit32» 1"),
    (Syntax, "", "«“»a”"),
    (Syntax, "[1]", "[1,«\u{a0}»2]"),
    (Syntax, "", "«#» A comment\n1"),
    (Syntax, "", "«10px»"),
    (Syntax, "", "«09»"),
    (Syntax, "", "«%»s"),
    (InvalidEscape, "[0]", r"['«\u12»']"),
    (InvalidEscape, "", r"'«\ud800»'"),
    (Type, "", "«[]»"),
    (Type, "a", "{'a': <«nothing»>}"),
    (Type, "[1]", "[1, «'a'»]"),
    (Type, "b", "{'a': 1, 'b': «true»}"),
    (Type, "[1]", "[(1, 2), «(1,)»]"),
    (Type, "", "{«[1]»: 2}"),
    (Type, "", "@as «1»"),
    (Type, "", "«@a*» []"),
    (Data, "", "«byte 256»"),
    (Data, "", "«5000000000»"),
    (Data, "", "«objectpath 'a/b'»"),
];

const PRESERVES: Cases = &[
    (Eof, "", "«»"),
    (Eof, "", "«[1 2»"),
    (Eof, "a", "{a: «\"b}»"),
    (Eof, "", "«|a»"),
    (Eof, "", "@note«»"),
    (Syntax, "", "[1 2«}»"),
    (Syntax, "", "[1]«]»"),
    (Syntax, "", "1 «2»"),
    (Syntax, "", "1,«5»"),
    (Syntax, "", "{a «1»}"),
    (Syntax, "", "{a «=» 1}"),
    (Syntax, "a", "{a: «}»"),
    (Syntax, "", "<«>»"),
    (Syntax, "", "«(»1 2)"),
    (Syntax, "", "«#true»"),
    (Syntax, "", "«“»a”"),
    (Syntax, "[1]", "[1 «\u{a0}»2]"),
    (Syntax, "", "#x\"0«g»\""),
    (Syntax, "", "#[A«*»]"),
    (Syntax, "", "#\"«é»\""),
    (Syntax, "", "«#xd\"00\"»"),
    (InvalidEscape, "path", r#"{path: "C:«\d»ata"}"#),
    (InvalidEscape, "", r#""«\u12»""#),
    (InvalidEscape, "", r#""«\ud800»""#),
    (DuplicateKey, "a.b", "{a: {b: 1\n     «b»: 2}}"),
    (DuplicateKey, "[1]", "#{[1] «[+1]»}"),
    (DuplicateKey, "[0][1]", "#{#{[1] «[1]»}}"),
];

const GURA: Cases = &[
    (Eof, "a", "a: «[1, 2»"),
    (Eof, "a", "a: «\"\"\"b»"),
    (Syntax, "a", "a: «\"b»\nc: 1"),
    (Indentation, "a", "a:\n«b»: 1"),
    (Syntax, "", "a «=» 1"),
    (Syntax, "", "«{»\"a\": 1}"),
    (Syntax, "", "«\"»a\": 1"),
    (Syntax, "", "a«.»b: 1"),
    (Syntax, "", "«[»section]"),
    (Syntax, "a", "a:\n    «-» 1"),
    (Syntax, "a", "a: «hello» world"),
    (Syntax, "a", "a: «True»"),
    (Syntax, "a", "a: «{»}"),
    (Syntax, "a", "a: 1«,»5"),
    (Syntax, "a", "a: «010»"),
    (Syntax, "a", "a: «1.2.3»"),
    (Syntax, "a", "a: «1e999»"),
    (Syntax, "a", "a: «“»b”"),
    (Syntax, "a", "a: «\"b”»\n"),
    (Syntax, "a", "a:«\u{a0}»1"),
    (Syntax, "a", "a: 1 «/»/ A comment"),
    (Syntax, "a", "a: [1 «2»]"),
    (Syntax, "", "a: 1\n«import» \"b.ura\""),
    (Syntax, "", "$a: «[»1]"),
    (InvalidEscape, "path", r#"path: "C:«\d»ata""#),
    (InvalidEscape, "a", r#"a: "«\ud800»""#),
    (Indentation, "a", "a:\n  «b»: 1"),
    (Indentation, "a", "a:\n«\t»b: 1"),
    (Indentation, "a", "a:\n        «b»: 1"),
    (Indentation, "", "a: 1\n    «b»: 1"),
    (DuplicateKey, "a.b", "a:\n    b: 1\n    «b»: 2"),
    (DuplicateVariable, "", "$a: 1\n«$a»: 2"),
    (UndefinedVariable, "a", "$port: 1\na: «$prot»"),
    (UndefinedVariable, "a", "a: \"«$HOME»/b\""),
    (ImportDisabled, "", "«import \"b.ura\"»"),
];

fn the_broken_rule_is_named<F: Format>() {
    let mut catalogue = Catalogue::default();
    for &(kind, path, marked) in F::pick([GVARIANT, PRESERVES, GURA]) {
        catalogue.read(marked, kind, path, |text| text.parse::<F::Value>());

        let (text, span) = unmark(marked);
        let others =
            [F::from_str::<IgnoredAny>(&text).err(), F::from_str::<serde_json::Value>(&text).err()];
        // A Rust type stands in for a GVariant type that the text leaves open.
        for other in others.into_iter().filter(|_| !matches!(kind, Type | Data)) {
            if other.as_ref().is_none_or(|error| {
                (error.kind(), error.span()) != (kind, Some(span.clone())) || error.path() != path
            }) {
                catalogue.faults.push(format!("{marked:?} by another route gave {other:?}"));
            }
        }
    }
    catalogue.assert_matches(&format!("{}-syntax", F::NAME));
}

on_every_format!(the_broken_rule_is_named);

const KEY_FILE: Cases = &[
    (Syntax, "", "«size=1»"),
    (Syntax, "", "«[a»\nsize=1"),
    (Syntax, "", "[a] «# A comment»"),
    (Syntax, "a", "[a]\n«;» A comment"),
    (Syntax, "a", "[a]\n«size: 1»"),
    (Syntax, "a.size", "[a]\nsize=1 «#» A comment"),
    (Syntax, "a.size", "[a]\nsize=«big»"),
    (Syntax, "a.size", "[a]\nsize=«»\nother=1"),
    (Data, "org/a.size", "[org/a]\nsize = «300»"),
];

const SIGNATURE: Cases = &[
    (Syntax, "", "«»"),
    (Syntax, "", "a«»"),
    (Syntax, "", "(su«»"),
    (Syntax, "", "a«z»"),
    (Syntax, "", "s«u»"),
    (Syntax, "", "a{«v»s}"),
    (Syntax, "", "a{ss«s»}"),
];

#[test]
fn in_key_files_and_signatures() {
    let mut catalogue = Catalogue::default();
    for &(kind, path, marked) in KEY_FILE {
        catalogue.read(marked, kind, path, |text| {
            keyfile::from_str::<BTreeMap<String, BTreeMap<String, u8>>>(text)
        });
    }
    for &(kind, path, marked) in SIGNATURE {
        catalogue.read(marked, kind, path, str::parse::<Signature>);
    }
    catalogue.assert_matches("key-files-and-signatures");
}
