//! Small crates that show that each rule can fail, and what it lets pass.

use std::path::Path;

use crate::modules::Modules;
use crate::rules::Rules;

const RULES: Rules = Rules {
    layers: &[&["syntax"], &["types", "value"], &["de", "ser"]],
    apart: &[("de", "ser")],
    recursive: &[&["types", "value"]],
};

fn violations_in(files: &[(&str, &str)]) -> Vec<String> {
    let text = |wanted: &Path| {
        files.iter().find(|(file, _)| Path::new(file) == wanted).map(|(_, text)| (*text).to_owned())
    };
    RULES.violations(&Modules::read("lib.rs", &text))
}

/// The violations in a crate whose lowest layer is `syntax`, given as its text.
fn with_syntax(syntax: &str) -> Vec<String> {
    violations_in(&[
        (
            "lib.rs",
            "mod de; mod syntax; pub use de::Reader as Renamed; pub use serde_core::ser; fn top() {}",
        ),
        ("de/mod.rs", "mod reader; pub use reader::*;"),
        ("de/reader.rs", "pub struct Reader;"),
        ("syntax.rs", syntax),
    ])
}

#[test]
fn an_upward_import_is_found_however_it_is_written() {
    for syntax in [
        "use crate::de::Reader;",
        "use crate::{Renamed as R};",
        "use super::de::reader::*;",
        "fn f() -> Vec<crate::Renamed> {}",
        "fn f() { use super::Renamed; }",
        "fn f() { assert!(crate::de::Reader::new()); }",
        "macro_rules! m { () => { $crate::Renamed::new() } }",
        "macro_rules! m { () => { use $crate::{de::{Reader}}; } }",
        "#[cfg(not(test))] use crate::Renamed;",
    ] {
        let found = with_syntax(syntax);
        let expected = "layer: syntax imports de::reader";
        assert!(found.iter().any(|line| line.starts_with(expected)), "{syntax}: {found:?}");
    }
    assert_eq!(with_syntax("use crate::top;"), ["layer: syntax imports the root (`crate::top`)"]);
}

#[test]
fn tests_docs_and_visibility_import_nothing() {
    let syntax = "
        /// See [`crate::de::Reader`].
        pub(in crate::de) struct Token;
        impl Token { #[cfg(test)] fn f(_: crate::Renamed) {} }
        #[cfg(test)] use serde::Serialize;
        #[cfg(test)] mod tests;";
    assert_eq!(with_syntax(syntax), [""; 0]);
}

#[test]
fn every_top_level_module_needs_a_layer() {
    assert_eq!(violations_in(&[("lib.rs", "mod new {}")]), ["no layer: new is not in the table"]);
}

#[test]
fn modules_that_are_kept_apart_may_not_import_each_other() {
    let found = violations_in(&[("lib.rs", "mod de {} mod ser { use crate::de; }")]);
    assert_eq!(found, ["layer: ser imports de (`crate::de`)"]);
}

#[test]
fn a_circle_of_siblings_is_found_at_any_depth() {
    let source = "mod de {
        use c::C;
        mod a { mod inner { use crate::de::b; } }
        mod b { use super::C; }
        mod c { use super::a; pub struct C; }
        mod bystander { use super::a; }
    }";
    assert_eq!(
        violations_in(&[("lib.rs", source)]),
        [
            "circle: de::a::inner imports de::b (`crate::de::b`)",
            "circle: de::b imports de::c (`super::C`)",
            "circle: de::c imports de::a (`super::a`)",
        ]
    );
}

#[test]
fn descendants_and_recursive_types_may_form_a_circle() {
    let source = "
        mod de { use child::Child; struct Parent; mod child { use super::Parent; struct Child; } }
        mod types { use crate::value; }
        mod value { use crate::types; }";
    assert_eq!(violations_in(&[("lib.rs", source)]), [""; 0]);
}

#[test]
fn syntax_may_not_name_serde_or_its_glue() {
    for (syntax, named) in [
        ("use serde_core::de::Visitor;", "serde_core::de::Visitor"),
        ("#[derive(serde::Serialize)] struct Token;", "serde::Serialize"),
        ("use serde_text_common::{Cursor, handoff};", "serde_text_common::handoff"),
        ("use serde_text_common as common; type T = common::de::T;", "serde_text_common::de::T"),
        ("use crate::ser;", "serde_core::ser"),
    ] {
        assert_eq!(with_syntax(syntax), [format!("serde: syntax names {named}")]);
    }
    let nested = with_syntax("mod walk { use serde_text_common::ser; }");
    assert_eq!(nested, ["serde: syntax::walk names serde_text_common::ser"]);
}
