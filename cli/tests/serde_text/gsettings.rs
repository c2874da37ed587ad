//! Against `dconf`, `glib-compile-schemas` and `gsettings`, so these run only with `--ignored`.
//!
//! The database is compiled into a temporary folder and named by a profile there. No bus is needed.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use serde::{Deserialize, Serialize};
use serde_gvariant_text::keyfile::{self, Document, Kind};
use serde_gvariant_text::{Value, Variant, WriteOptions, to_string};

use crate::manual::run_transcripts;
use crate::run::{Folder, Outcome};
use crate::schemas::{VERDICTS, with_schemas};

const DESKTOP_SCHEMAS: &str = "/usr/share/glib-2.0/schemas";

/// Runs a program in `folder`, where it sees no setting, schema or bus of the machine.
fn program(folder: &Folder, line: &str) -> Outcome {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap());
    command.args(words).current_dir(folder.path("")).env_clear().envs([
        ("HOME", folder.path("")),
        ("XDG_DATA_DIRS", folder.path("")),
        ("DCONF_PROFILE", folder.path("profile")),
        ("GSETTINGS_SCHEMA_DIR", folder.path("s")),
    ]);
    command.envs([
        ("GSETTINGS_BACKEND", "dconf"),
        ("XDG_CURRENT_DESKTOP", "GNOME"),
        ("LANG", "C.UTF-8"),
    ]);
    let outcome = Outcome::of(command.env("PATH", std::env::var("PATH").unwrap()), "");
    assert_eq!(outcome.status, 0, "{line}: {outcome:?}");
    outcome
}

/// Compiles `text`, with the schemas in the folder's `s`.
fn install(folder: &Folder, kind: Kind, text: &str) {
    let (dump, overrides) = if kind == Kind::Dump { (text, "") } else { ("", text) };
    fs::create_dir_all(folder.path("db.d")).unwrap();
    fs::write(folder.path("db.d/dump"), dump).unwrap();
    fs::write(folder.path("s/90_test.gschema.override"), overrides).unwrap();
    fs::write(folder.path("profile"), format!("file-db:{}", folder.path("db").display())).unwrap();
    program(folder, "dconf compile db db.d");
    program(folder, "glib-compile-schemas s");
}

/// The value in effect, for the id of a schema and a key.
fn get(folder: &Folder, key: &str) -> String {
    program(folder, &format!("gsettings get {key}")).stdout.trim_end().to_owned()
}

/// Like [`get`], which misses the keys that a schema inherits.
fn listed(folder: &Folder, key: &str) -> String {
    let (id, _) = key.split_once(' ').unwrap();
    let listing = program(folder, &format!("gsettings list-recursively {id}")).stdout;
    listing.lines().find_map(|line| line.strip_prefix(&format!("{key} "))).unwrap().to_owned()
}

/// A folder whose `s` has the schemas of `gsettings-desktop-schemas`.
fn with_desktop_schemas() -> Folder {
    let folder = Folder::with(&[("s/90_test.gschema.override", "")]);
    for entry in fs::read_dir(DESKTOP_SCHEMAS).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if name.ends_with(".xml") {
            fs::copy(entry.path(), folder.path("s").join(name)).unwrap();
        }
    }
    folder
}

#[test]
#[ignore = "needs dconf and gsettings"]
fn check_passes_exactly_what_takes_effect() {
    for &(name, section, entry, error) in VERDICTS {
        let (folder, (key, _)) = (with_schemas(name, ""), entry.split_once('=').unwrap());
        install(&folder, Kind::Dump, "");
        let default = listed(&folder, &format!("org.app {key}"));
        let kind = if name == "a.dconf" { Kind::Dump } else { Kind::Override };
        install(&folder, kind, &format!("[{section}]\n{entry}\n"));
        assert_eq!(
            listed(&folder, &format!("org.app {key}")) == default,
            error.is_some(),
            "{section}: {entry}"
        );
    }
}

#[test]
#[ignore = "needs dconf and gsettings"]
fn every_desktop_default_goes_through_json_unchanged() {
    let folder = with_desktop_schemas();
    install(&folder, Kind::Dump, "");
    let listing = program(&folder, "gsettings list-schemas --print-paths").stdout;
    let (mut dump, mut count) = (String::new(), 0);
    for (id, path) in listing.lines().map(|line| line.split_once(' ').unwrap()) {
        dump += &format!("[{}]\n", path.trim_matches('/'));
        for line in program(&folder, &format!("gsettings list-recursively {id}")).stdout.lines() {
            let Some((key, value)) =
                line.strip_prefix(&format!("{id} ")).and_then(|rest| rest.split_once(' '))
            else {
                continue;
            };
            if !Value::parse(value).unwrap().signature().to_string().contains('v') {
                dump += &format!("{key}={value}\n");
                count += 1;
            }
        }
    }
    fs::write(folder.path("old.dconf"), &dump).unwrap();
    folder.run("convert old.dconf -o all.json --schemas s").success();
    folder.run("convert all.json -o new.dconf --schemas s").success();

    // dconf shows what is in the database, where `gsettings` would hide a wrong type behind the default.
    let [old, new] = [dump, folder.read("new.dconf")].map(|text| {
        install(&folder, Kind::Dump, &text);
        program(&folder, "dconf dump /").stdout
    });
    assert_eq!(old, new);
    assert_eq!(new.lines().filter(|line| line.contains('=')).count(), count);
    assert!(count > 300, "only {count} keys");
    println!("{count} keys");
}

#[test]
#[ignore = "needs dconf and gsettings"]
fn the_commands_of_the_manual_take_effect() {
    let folder = with_desktop_schemas();
    run_transcripts(&folder, include_str!("../../../docs/gvariant.md"));
    install(&folder, Kind::Dump, &folder.read("site.dconf"));
    assert_eq!(get(&folder, "org.gnome.desktop.session idle-delay"), "uint32 600");
    assert_eq!(get(&folder, "org.gnome.desktop.interface text-scaling-factor"), "2.0");
}

#[test]
#[ignore = "needs dconf and gsettings"]
fn changing_one_key_of_a_dump_takes_effect() {
    let dump = "[org/gnome/desktop/session]\nidle-delay=uint32 60\n\n[org/gnome/desktop/input-sources]\nsources=[('xkb', 'de')]\n";
    let mut editor = keyfile::Editor::parse(dump).unwrap();
    editor.set("org/gnome/desktop/session.idle-delay", &600).unwrap();
    let folder = with_desktop_schemas();
    install(&folder, Kind::Dump, editor.as_str());
    assert_eq!(get(&folder, "org.gnome.desktop.session idle-delay"), "uint32 600");
    assert_eq!(get(&folder, "org.gnome.desktop.input-sources sources"), "[('xkb', 'de')]");
}

#[test]
#[ignore = "needs dconf and gsettings"]
fn writing_a_struct_of_options_takes_effect() {
    #[derive(Deserialize, Serialize)]
    #[serde(rename_all = "kebab-case")]
    struct Keybindings {
        minimize: Option<Vec<String>>,
        close: Option<Vec<String>>,
    }

    let folder = with_desktop_schemas();
    for (kind, section) in [
        (Kind::Override, "org.gnome.desktop.wm.keybindings"),
        (Kind::Dump, "org/gnome/desktop/wm/keybindings"),
    ] {
        let file =
            BTreeMap::from([(section, Keybindings { minimize: Some(Vec::new()), close: None })]);
        let text = WriteOptions::new()
            .omit_none(true)
            .keyfile_kind(kind)
            .keyfile_to_string(&file)
            .unwrap();
        install(&folder, kind, &text);
        assert_eq!(get(&folder, "org.gnome.desktop.wm.keybindings minimize"), "@as []");
        assert_eq!(get(&folder, "org.gnome.desktop.wm.keybindings close"), "['<Alt>F4']");
    }
    let mut file = Document::new();
    file["org.gnome.desktop.wm.keybindings"].insert("close", Vec::<String>::new().into());
    let text = WriteOptions::new().keyfile_kind(Kind::Override).keyfile_to_string(&file).unwrap();
    install(&folder, Kind::Override, &text);
    assert_eq!(get(&folder, "org.gnome.desktop.wm.keybindings close"), "@as []");
}

/// GLib parses the value of such a key as `gdbus` parses an argument: with its type given.
#[test]
#[ignore = "needs dconf and gsettings"]
fn hints_are_of_the_type_that_gdbus_asks_for() {
    #[derive(Serialize)]
    struct Hints {
        urgency: Option<u8>,
        category: Option<String>,
    }

    let xml = r#"<schemalist><schema id="a" path="/a/"><key name="hints" type="a{sv}"><default>{}</default></key></schema></schemalist>"#;
    let folder = Folder::with(&[("s/a.gschema.xml", xml)]);
    let of_struct =
        WriteOptions::new().omit_none(true).to_string(&Hints { urgency: Some(2), category: None });
    let of_map = to_string(&BTreeMap::from([("urgency", Variant(Value::from(2_u8)))]));
    for hints in [of_struct, of_map] {
        install(&folder, Kind::Override, &format!("[a]\nhints={}\n", hints.unwrap()));
        assert_eq!(get(&folder, "a hints"), "{'urgency': <byte 0x02>}");
    }
}
