//! Key files with `--schemas`.

use crate::run::{Folder, Outcome, Refusal};

const ENUMS: &str = r#"<schemalist>
  <enum id="Mode"><value nick="light" value="0"/><value nick="dark" value="1"/></enum>
  <flags id="Sides"><value nick="none" value="0"/><value nick="left" value="1"/></flags>
</schemalist>"#;

const SCHEMAS: &str = r#"<?xml version="1.0"?>
<!DOCTYPE schemalist SYSTEM "gschema.dtd">
<schemalist gettext-domain="app">
  <schema id="base"><key name="size" type="q"><default>1</default></key></schema>
  <schema id="org.app" path="/org/app/" extends="base">
    <key name="delay" type="u"><range min="5" max="900"/><default>300</default></key>
    <key name="scale" type="d"><range min="0.5" max="3"/><default>1</default></key>
    <key name="sources" type="a(ss)"><default>[]</default></key>
    <key name="names" type="a{us}"><default>{}</default></key>
    <key name="mode" enum="Mode">
      <default>'light'</default><aliases><alias value="night" target="dark"/></aliases>
    </key>
    <key name="sides" flags="Sides"><default>[]</default></key>
    <key name="tools" type="as"><choices><choice value="pen"/></choices><default>[]</default></key>
    <key name="title" type="s"><default l10n="messages">'App'</default></key>
    <child name="window" schema="base"/>
  </schema>
</schemalist>"#;

/// Files, each with a key, and some words of the error if GSettings would ignore it.
pub const VERDICTS: &[(&str, &str, &str, Option<&str>)] = &[
    ("a.dconf", "org/app", "delay=uint32 60", None),
    ("a.dconf", "org/app", "delay=60", Some("`uint32 60`")),
    ("a.dconf", "org/app", "delay=1000", Some("`uint32 900`")),
    ("a.dconf", "org/app", "delay=uint32 1", Some("at least 5")),
    ("a.dconf", "org/app", "delay='soon'", Some("`uint32 300`")),
    ("a.dconf", "org/app", "scale=2", Some("`2.0`")),
    ("a.dconf", "org/app", "scale=3.5", Some("at most 3")),
    ("a.dconf", "org/app", "sources=[['xkb', 'de']]", Some("`[('xkb', 'de')]`")),
    ("a.dconf", "org/app", "mode=@ms 'dark'", Some("`'dark'`")),
    ("a.dconf", "org/app", "mode='drak'", Some("did you mean `'dark'`")),
    ("a.dconf", "org/app", "mode='night'", None),
    ("a.dconf", "org/app", "sides=['left']", None),
    ("a.dconf", "org/app", "sides=['left', 'none']", Some("`'left'`")),
    ("a.dconf", "org/app", "tools=['pen', 'saw']", Some("`'saw'`")),
    ("a.dconf", "org/app", "size=uint16 2", None),
    ("a.dconf", "org/app", "size=2", Some("`uint16 2`")),
    ("a.override", "org.app", "delay=60", None),
    ("a.override", "org.app", "delay=int64 60", None),
    ("a.override", "org.app", "delay=60.0", Some("`300`")),
    ("a.override", "org.app", "sources=[['xkb', 'de']]", Some("`[('xkb', 'de')]`")),
    ("a.override", "org.app", "mode='night'", Some("did you mean `'dark'`")),
    ("a.override", "org.app", "size=2", Some("under `[base]`")),
    ("a.override", "org.app", "title='Mine'", None),
    ("a.override", "org.app:GNOME", "delay=60", None),
    ("a.override", "org.app:GNOME", "delay=1", Some("at least 5")),
    ("a.override", "org.app:GNOME", "title='Mine'", Some("under `[org.app]`")),
];

/// A folder with the schemas in `s`, and one more file.
pub fn with_schemas(name: &str, text: &str) -> Folder {
    Folder::with(&[("s/app.gschema.xml", SCHEMAS), ("s/z.enums.xml", ENUMS), (name, text)])
}

fn messages(outcome: &Outcome) -> Vec<Refusal> {
    outcome.stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn check_reports_what_gsettings_would_ignore() {
    for &(name, section, entry, words) in VERDICTS {
        let folder = with_schemas(name, &format!("[{section}]\n{entry}\n"));
        let outcome = folder.run(&format!("check {name} --schemas s --message-format json"));
        match words {
            None => drop(outcome.success()),
            Some(words) => {
                assert!(outcome.refusal().message.contains(words), "{entry}: {outcome:?}")
            }
        }
    }
}

#[test]
fn check_finds_every_key_however_its_path_is_cut() {
    let text =
        "[app]\ndealy=1\nwindow/size=1\n[app/window]\nsize=2\n[app/free]\nsize=3\n[/]\napp/delay=9";
    let outcome = with_schemas("a.dconf", text)
        .run("check a.dconf --schemas s --dump-root /org/ --message-format json");
    let found = messages(&outcome);
    let places = Vec::from_iter(found.iter().map(|found| (found.line.unwrap(), &*found.severity)));
    assert_eq!(places, [(3, "error"), (5, "error"), (9, "error"), (2, "warning")]);
    assert!(found[3].message.ends_with("did you mean `delay`?"));
}

#[test]
fn check_goes_on_after_a_value_that_shows_no_type() {
    let folder = with_schemas("a.dconf", "[org/app]\nsources=[]\ndelay=5000000000");
    let found = messages(&folder.run("check a.dconf --schemas s --message-format json"));
    found[0].assert("type 2:9 org/app.sources", "`@a(ss) []`");
    found[1].assert("type 3:7 org/app.delay", "dconf would refuse");
}

#[test]
fn convert_writes_the_types_of_the_keys_and_warns_of_any_guess() {
    let json = r#"{"org/app": {"delay": 60, "sources": [], "names": {"1": "a"}}, "b": {"c": 1, "d": "e"}}"#;
    let outcome = with_schemas("a.json", json)
        .run("convert a.json -t keyfile --schemas s --message-format json");
    assert_eq!(
        outcome.stdout,
        "[org/app]\ndelay=uint32 60\nsources=@a(ss) []\nnames={uint32 1: 'a'}\n\n[b]\nc=1\nd='e'\n"
    );
    messages(&outcome)[0].assert("guessed-type 1:75 b.c", "the type of `c` is guessed");

    let folder = with_schemas("a.json", r#"{"org.app": {"delay": 1}}"#);
    let refusal =
        folder.run("convert a.json -o a.override --schemas s --message-format json").refusal();
    refusal.assert(r#"data 1:23 ["org.app"].delay"#, "at least 5");
}

#[test]
fn an_edit_gives_its_key_the_right_type_and_leaves_the_others() {
    for (name, old, command, new) in [
        ("a.dconf", "size=2", "set @.delay 60", "size=2\ndelay=uint32 60"),
        ("a.dconf", "size=2", "set @.sources []", "size=2\nsources=@a(ss) []"),
        ("a.dconf", "size=2", "set @.size 3", "size=uint16 3"),
        ("a.dconf", "mode=5", "set @.mode 'dark'", "mode='dark'"),
        ("a.dconf", "scale=1.0", "set @.scale --json 2", "scale=2.0"),
        (
            "a.dconf",
            "sources=@av []",
            r#"append @.sources --json ["a","b"]"#,
            "sources=[('a', 'b')]",
        ),
        ("a.dconf", "tools=['pen']", "remove @.tools[0]", "tools=@as []"),
        ("a.override", "delay=60", "set @.delay 70", "delay=70"),
        (
            "a.override",
            "sources=[]",
            r#"append @.sources --json ["a","b"]"#,
            "sources=[('a', 'b')]",
        ),
    ] {
        let section = if name == "a.dconf" { "org/app" } else { "org.app" };
        let folder = with_schemas(name, &format!("[{section}]\n{old}\n"));
        folder
            .run(&format!(
                "{} --schemas s",
                command.replace('@', &format!("{name} [\"{section}\"]"))
            ))
            .success();
        assert_eq!(folder.read(name), format!("[{section}]\n{new}\n"));
    }
    let folder = with_schemas("a.dconf", "[org/app]\n");
    for refused in ["org/app.delay 1000", "org/app.mode 1", "other.list []"] {
        folder.run(&format!("set a.dconf {refused} --schemas s --message-format json")).refusal();
        assert_eq!(folder.read("a.dconf"), "[org/app]\n");
    }
}

#[test]
fn a_bad_schema_is_reported_with_its_place() {
    let deep = "<a>".repeat(100_000);
    for (xml, place, words) in [
        ("<schemalist>\n<é></schemalist>", "syntax 2:4", "not valid XML"),
        ("<l><schema id='a'>\n<key name='k' type='a'/></schema></l>", "data 2:2", "not the type"),
        ("<l><schema id='a'><key name='k' enum='E'/></schema></l>", "data 1:20", "the enum `E`"),
        ("<l><schema/></l>", "data 1:5", "`id`"),
        ("<!DOCTYPE l [<!ENTITY a 'b'>]><l/>", "syntax 1:14", "entities"),
        (&deep, "limit 1:385", "128 deep"),
    ] {
        let folder = Folder::with(&[("a.gschema.xml", xml)]);
        folder
            .run("check -f keyfile --schemas . --message-format json")
            .refusal()
            .assert(place, words);
    }
    let cycle = "<l><schema id='a' path='/a/' extends='a'/></l>";
    let folder = Folder::with(&[("a.gschema.xml", cycle), ("a.dconf", "[a]\nk=1")]);
    assert!(folder.run("check a.dconf --schemas .").stderr.contains("has no key `k`"));
    assert!(Folder::with(&[]).run("check --schemas .").stderr.contains("no `.gschema.xml` file"));
}
