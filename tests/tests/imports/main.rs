//! Imports point one way in every crate.
//!
//! The test reads the paths in the sources. So it does not see a call of a method that a higher
//! layer has added to a lower layer's type.

mod made_up;
mod modules;
mod resolve;
mod rules;

use std::fs;
use std::path::Path;

use modules::Modules;
use rules::Rules;

const COMMON: Rules = Rules {
    layers: &[
        &["error", "scan", "tree"],
        &["cursor", "decode", "escape", "layout", "limits", "number", "output"],
        &["fields", "files", "json", "keys", "map", "source"],
        &["de", "handoff", "json_markers", "ser"],
        &["edit"],
        &["api"],
    ],
    apart: &[("de", "ser")],
    recursive: &[],
};

const GURA: Rules = Rules {
    layers: &[
        &["syntax"],
        &["value"],
        &["options"],
        &["eval", "extras"],
        &["de", "ser"],
        &["edit"],
        &["api"],
    ],
    apart: &[("de", "ser")],
    recursive: &[],
};

const PRESERVES: Rules = Rules {
    layers: &[&["syntax"], &["options"], &["value"], &["de", "ser"], &["edit"], &["api", "stream"]],
    apart: &[("de", "ser")],
    recursive: &[],
};

const GVARIANT: Rules = Rules {
    layers: &[
        &["syntax"],
        &["bytestring", "marker", "signature", "types"],
        &["key_rules", "options", "value"],
        &["infer"],
        &["de", "ser"],
        &["convert"],
        &["plan"],
        &["edit"],
        &["api", "gschema", "keyfile", "parameters"],
    ],
    apart: &[("de", "ser")],
    recursive: &[],
};

const ARGUMENTS: Rules = Rules {
    layers: &[&["argument", "place", "syntax"], &["options"], &["build"], &["de", "ser"], &["api"]],
    apart: &[("de", "ser")],
    recursive: &[],
};

const JB: Rules = Rules { layers: &[&["jb"]], apart: &[], recursive: &[] };

const PROGRAM: Rules = Rules {
    layers: &[
        &["failure", "format", "shell", "signals"],
        &["flags", "folders", "input", "output"],
        &["neutral"],
        &["json", "report"],
        &["document", "editor", "stream"],
        &["loss"],
        &["commands"],
    ],
    apart: &[],
    recursive: &[],
};

/// `root` is the crate's first file, from the top of the workspace.
#[track_caller]
fn assert_follows(root: &str, rules: &Rules) {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let modules = Modules::read(root, &|file| fs::read_to_string(workspace.join(file)).ok());
    let violations = rules.violations(&modules);
    assert!(violations.is_empty(), "in the crate of {root}:\n{}\n", violations.join("\n"));
}

#[test]
fn common() {
    assert_follows("common/src/lib.rs", &COMMON);
}

#[test]
fn gura() {
    assert_follows("serde-gura/src/lib.rs", &GURA);
}

#[test]
fn preserves() {
    assert_follows("serde-preserves-text/src/lib.rs", &PRESERVES);
}

#[test]
fn gvariant() {
    assert_follows("serde-gvariant-text/src/lib.rs", &GVARIANT);
}

#[test]
fn arguments() {
    assert_follows("serde-json-args/src/lib.rs", &ARGUMENTS);
}

#[test]
fn cli() {
    assert_follows("cli/src/lib.rs", &JB);
    assert_follows("cli/src/bin/serde-text/main.rs", &PROGRAM);
}
