//! `Spanned` gives the bytes of a field, a key, an item or a container.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::config::{Level, Server};
use crate::format::{Document, Format, Spanned};

fn fields_items_and_containers<F: Format>() {
    #[derive(Deserialize)]
    struct Settings {
        name: Spanned<String>,
        ports: Spanned<Vec<Spanned<u16>>>,
        server: Spanned<Server>,
        level: Spanned<Level>,
        weight: Option<Spanned<f64>>,
    }

    let [server, level] = F::pick([
        ["{'host': <'a'>, 'port': <1>}", "{'Verbose': <2>}"],
        ["{host: \"a\" port: 1}", "<Verbose 2>"],
        ["host: \"a\"\n    port: 1", "Verbose: 2"],
    ]);
    let text = F::pick([
        format!(
            "\u{feff}{{'name': <\"é\">, 'ports': <[ 80 , 443 ]>, 'server': <{server}>, 'level': < {level} >, 'weight': <0.5>}}\n"
        ),
        format!(
            "\u{feff}{{name: @note \"é\" ports: [ 80 , 443 ] server: ; why\n{server} level: {level} weight: 0.5 }}\n"
        ),
        format!(
            "\u{feff}name: \"é\" # why\nports: [ 80 , 443 ]\nserver:\n    {server}\n\n# next\nlevel:\n    {level}\nweight: 0.5 \n"
        ),
    ]);
    let root: Spanned<Settings> = F::from_str(&text).unwrap();
    assert_eq!(&text[root.span()], text[3..].trim_end());
    let settings = root.into_inner();
    assert_eq!(&text[settings.name.span()], "\"é\"");
    assert_eq!(&text[settings.ports.span()], "[ 80 , 443 ]");
    assert_eq!(&text[settings.ports.get_ref()[0].span()], "80");
    assert_eq!(&text[settings.ports.get_ref()[1].span()], "443");
    assert_eq!(&text[settings.server.span()], server);
    assert_eq!(&text[settings.level.span()], level);
    assert_eq!(&text[settings.weight.unwrap().span()], "0.5");
}

fn keys<F: Format>() {
    let spellings = F::pick([["'a'", "'b c'"], ["a", "|b c|"], ["a", "`b c`"]]);
    let [a, b] = spellings;
    let text = F::pick([
        format!("{{ {a} : 1, {b}: 2}}"),
        format!("{{ {a} : 1 {b}: 2}}"),
        format!("{a} : 1\n{b}: 2"),
    ]);
    let map: BTreeMap<Spanned<String>, u8> = F::from_str(&text).unwrap();
    assert_eq!(Vec::from_iter(map.keys().map(|key| &text[key.span()])), spellings);
}

fn around_a_buffered_enum<F: Format>() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Port {
        Number(u16),
        Range(u16, u16),
    }

    let text = F::document("[1, 2]");
    let port = F::from_str::<Document<Spanned<Port>>>(&text).unwrap().v;
    assert_eq!((&text[port.span()], port.get_ref()), ("[1, 2]", &Port::Range(1, 2)));
}

fn it_is_written_as_its_content<F: Format>() {
    let spanned = Document { v: Spanned::new(3..4, true) };
    assert_eq!(F::to_string(&spanned).unwrap(), F::to_string(&Document { v: true }).unwrap());
}

on_every_format!(
    fields_items_and_containers,
    keys,
    around_a_buffered_enum,
    it_is_written_as_its_content
);
