//! What D-Bus and GSettings give and take.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_gvariant_text::keyfile::{self, Document, Kind};
use serde_gvariant_text::{
    ByteString, ReadOptions, Result, Value, WarningKind, WriteOptions, from_str, from_value,
    to_string, to_string_typed,
};

/// What the text and its `Value` give.
fn read_both<T: DeserializeOwned>(text: &str) -> [Result<T>; 2] {
    [from_str(text), from_value(Value::parse(text).unwrap())]
}

#[test]
fn a_bytestring_is_read_without_its_nul_and_as_text() {
    for path in read_both::<PathBuf>("<b'/dev/sda'>") {
        assert_eq!(path.unwrap(), Path::new("/dev/sda"));
    }
    for refused in read_both::<String>(r"b'\351'") {
        assert_eq!(refused.unwrap_err().hint(), Some("read it as a `ByteString`"));
    }
    for bytes in [&b""[..], b"a", b"\xe9", b"a\0b", b"a\0"].map(ByteString::from) {
        let text = to_string(&bytes).unwrap();
        assert_eq!(read_both(&text).map(Result::ok), [Some(bytes.clone()), Some(bytes.clone())]);
        assert_eq!(Value::parse(&text).unwrap(), bytes.clone().into());
        assert_eq!(
            serde_json::from_value::<ByteString>(serde_json::to_value(&bytes).unwrap()).unwrap(),
            bytes
        );
    }
    assert_eq!(to_string_typed(&Vec::<ByteString>::new()).unwrap(), "@aay []");
}

#[test]
fn a_reply_is_not_taken_for_its_value() {
    #[derive(Debug, Default, Deserialize)]
    #[serde(default)]
    struct Player {
        metadata: BTreeMap<String, Value>,
        volume: f64,
    }

    #[derive(Debug, Deserialize)]
    #[expect(dead_code, reason = "only the reading matters")]
    struct Volume {
        volume: f64,
    }

    let reply = "({'volume': <0.5>},)";
    let errors = [
        read_both::<Player>(reply).map(Result::unwrap_err),
        read_both::<Player>("(<{'volume': <0.5>}>,)").map(Result::unwrap_err),
        read_both::<BTreeMap<String, f64>>(reply).map(Result::unwrap_err),
        read_both::<u32>("(uint32 1,)").map(Result::unwrap_err),
    ];
    for error in errors.iter().flatten().chain([&from_str::<Volume>(reply).unwrap_err()]) {
        assert!(error.hint().is_some_and(|hint| hint.contains("`(T,)`")), "{error}");
    }
    assert_eq!(from_str::<(Player,)>(reply).unwrap().0.volume, 0.5);
    assert_eq!(from_str::<Player>("({'volume': <1>}, 0.5)").unwrap().metadata.len(), 1);
    assert_eq!(from_str::<(u32,)>("('a',)").unwrap_err().hint(), None);
}

#[test]
fn a_hint_says_how_sections_map_to_fields() {
    #[derive(Debug, Deserialize)]
    #[expect(dead_code, reason = "only the reading matters")]
    struct Required {
        mouse: BTreeMap<String, u8>,
    }

    #[derive(Deserialize)]
    #[expect(dead_code, reason = "only the reading matters")]
    struct Optional {
        mouse: Option<BTreeMap<String, u8>>,
    }

    for (text, section) in [("[/]\nmouse={'a': 1}", "/"), ("[mouse/left]\na=1", "mouse/left")] {
        let attribute = format!("`#[serde(rename = \"{section}\")]`");
        assert!(
            keyfile::from_str::<Required>(text).unwrap_err().hint().unwrap().ends_with(&attribute)
        );
        let (_, warnings) =
            ReadOptions::new().keyfile_from_str_with_warnings::<Optional>(text).unwrap();
        assert!(warnings[0].hint().unwrap().ends_with(&attribute));
    }
}

#[test]
fn an_override_may_leave_its_types_open() {
    let text =
        "[a]\nlist=[]\nmap={}\nbig=[1, 5000000000]\nhuge=18000000000000000000\nsize=uint32 1\n";
    assert!(keyfile::from_str::<Document>(text).is_err());
    let options = ReadOptions::new().keyfile_kind(Kind::Override);
    let file: Document = options.keyfile_from_str(text).unwrap();
    let types = Vec::from_iter(file["a"].iter().map(|(_, value)| value.signature().to_string()));
    assert_eq!(types, ["av", "a{sv}", "ax", "t", "u"]);
    let written =
        WriteOptions::new().keyfile_kind(Kind::Override).keyfile_to_string(&file).unwrap();
    assert!(written.starts_with("[a]\nlist=[]\nmap={}\n"), "{written}");

    let mut editor = options.keyfile_parse_editor(text).unwrap();
    assert_eq!(editor.get::<Value>("a.list").unwrap().unwrap().as_array(), Some(&[][..]));
    editor.push("a.list", "x").unwrap();
    editor.push_verbatim("a.big", "6000000000").unwrap();
    editor.set_verbatim("a.count", "1").unwrap();
    editor.set_verbatim("a.count", "5000000000").unwrap();
    editor.set_verbatim("a.new", "[]").unwrap();
    assert!(editor.set_verbatim("a.other", "['a', 1]").is_err());
    let file: Document = editor.read().unwrap();
    assert_eq!(
        (file["a"]["list"][0].as_str(), file["a"]["big"][2].as_u64()),
        (Some("x"), Some(6_000_000_000))
    );
    assert!(editor.as_str().ends_with("new=[]\n"));
}

#[test]
fn what_dconf_would_not_read_as_we_do_is_warned_of() {
    let marked = |text: &'static str| {
        let (_, warnings) =
            ReadOptions::new().keyfile_from_str_with_warnings::<serde_json::Value>(text).unwrap();
        assert!(warnings.iter().all(|warning| warning.kind() == WarningKind::Unportable));
        Vec::from_iter(warnings.iter().map(|warning| &text[warning.span().unwrap()]))
    };
    assert_eq!(
        marked("\u{feff}[/a]\nb/=1\n[c//d]\ne[de]=1\nf=[]"),
        ["", "/a", "b/", "c//d", "e[de]", "[]"]
    );
    assert_eq!(
        marked("[a]\nb=(1E5, 0x1p4, -0x1e, 5e-324, <1e-400>)"),
        ["1E5", "0x1p4", "-0x1e", "5e-324", "1e-400"]
    );
    assert_eq!(marked("[a]\nb=[uint32 1, nothing]\nc={'a': 1, 'b': uint32 2}"), ["uint32", "1"]);
    let portable = "[/]\na/b=(0x1e, 1.5E3, double 1E5, 0.0, inf)\nc=@amu [uint32 1, nothing]\n\
                    d=[just uint32 1, nothing]\ne=[{'a': ['x']}, {'a': [], 'b': ['y']}]\nf={'a': <1>, 'b': <'c'>}";
    assert_eq!(marked(portable), [""; 0]);
}

#[test]
fn a_translation_is_kept_and_never_added() {
    let mut editor = keyfile::Editor::parse("[a]\nk[de]=1\nk=1\n").unwrap();
    editor.update(|file: &mut Document| file["a"]["k"] = 2.into()).unwrap();
    assert_eq!(editor.as_str(), "[a]\nk[de]=1\nk=2\n");
    let refusals = [
        editor.set(r#"a["k[fr]"]"#, &1),
        keyfile::to_string(&editor.read::<Document>().unwrap()).map(drop),
    ];
    assert!(
        refusals
            .map(Result::unwrap_err)
            .iter()
            .all(|error| error.message().contains("translation"))
    );
}
