//! Valid text that is wrong for the Rust type.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::net::IpAddr;
use std::num::NonZeroU8;
use std::time::Duration;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::Catalogue;
use crate::config::{Config, Level, Server};
use crate::format::ErrorKind::{Data, DuplicateKey};
use crate::format::{Document, ErrorKind, Format};
use crate::place::unmark;

/// A field of [`Config`], the path of its fault, and its value in each format.
#[rustfmt::skip]
const CONFIG: &[(&str, &str, [&str; 3])] = &[
    ("name", "name", ["«5»"; 3]),
    ("name", "name", ["«['a']»", "«[a]»", "«['a']»"]),
    ("name", "name", ["«@ms nothing»", "«null»", "«null»"]),
    ("debug", "debug", ["«1»"; 3]),
    ("debug", "debug", ["«\"true\"»"; 3]),
    ("ratio", "ratio", ["«\"0.5\"»"; 3]),
    ("ratio", "ratio", ["«true»", "«#t»", "«true»"]),
    ("separator", "separator", ["«\"ab\"»"; 3]),
    ("origin", "origin[1]", ["(1, «-129»)", "[1 «-129»]", "[1, «-129»]"]),
    ("origin", "origin[0]", ["(«1.5», 2)", "[«1.5» 2]", "[«1.5», 2]"]),
    ("origin", "origin", ["«(1,)»", "«[1]»", "«[1]»"]),
    ("origin", "origin", ["«1»"; 3]),
    ("level", "level", ["«'quiet'»", "«quiet»", "«'quiet'»"]),
    ("level", "level", ["«'Loud'»", "«Loud»", "«'Loud'»"]),
    ("level", "level", ["«3»"; 3]),
    ("level", "level", ["«'Verbose'»", "«Verbose»", "«'Verbose'»"]),
    ("level", "level.Quiet", ["{'Quiet': <«1»>}", "<Quiet «1»>", "\n    Quiet: «1»"]),
    ("level", "level.Verbose", ["{'Verbose': <«256»>}", "<Verbose «256»>", "\n    Verbose: «256»"]),
    ("level", "level.Between[1]", ["{'Between': <(1, «'a'»)>}", "<Between 1 «a»>", "\n    Between: [1, «'a'»]"]),
    ("level", "level.Between", ["{'Between': <«(1,)»>}", "«<Between 1>»", "\n    Between: «[1]»"]),
    ("level", "level.File.path", ["{'File': <{'path': <«1»>}>}", "<File {path: «1»}>", "\n    File:\n        path: «1»"]),
    ("level", "level.Quiet", ["{'Verbose': <1>, «'Quiet'»: <()>}", "{Verbose: 1 «Quiet»: null}", "\n    Verbose: 1\n    «Quiet»: null"]),
    ("limits", "limits", ["«[1]»"; 3]),
    ("limits", "limits[\"é é\"]", ["{'é é': «-1»}", "{\"é é\": «-1»}", "\n    `é é`: «-1»"]),
    ("servers", "servers[0]", ["[«'a'»]", "[«\"a\"»]", "[«'a'»]"]),
    ("servers", "servers[0]", ["[«{'host': <'a'>}»]", "[«{host: a}»]", "[«host: 'a'»]"]),
    ("servers", "servers[0]", ["[«('a',)»]", "[«<Server a>»]", "[«['a']»]"]),
    ("servers", "servers[0].port", ["[{'port': <«70000»>}]", "[{port: @why «70000»}]", "[port: «70000»]"]),
];

/// The same, where a format's own structure gives the fault another path.
#[rustfmt::skip]
const BY_FORMAT: &[(&str, [&str; 3], [&str; 3])] = &[
    ("origin", ["origin[2]", "origin", "origin"], ["(1, 2, «3»)", "[1 2 «3»]", "[1, 2, «3»]"]),
    ("level", ["level.Verbos", "level", "level.Verbos"], ["{«'Verbos'»: <1>}", "<«Verbos» 1>", "\n    «Verbos»: 1"]),
    ("servers", ["servers.host", "servers", "servers"], ["{'host': <«'a'»>}", "«{host: a}»", "\n    «host: 'a'»"]),
];

#[derive(Debug, Deserialize)]
struct Unit;

#[derive(Debug, Deserialize)]
#[expect(dead_code, reason = "only its errors are looked at")]
struct Pair(u8, u8);

#[derive(Debug, Deserialize)]
#[serde(tag = "type")]
enum Tagged {
    Memory,
}

#[derive(Debug, Deserialize)]
#[serde(tag = "t", content = "c")]
#[expect(dead_code, reason = "only its errors are looked at")]
enum Adjacent {
    Size(u8),
}

#[derive(Debug, Deserialize)]
#[serde(untagged)]
#[expect(dead_code, reason = "only its errors are looked at")]
enum Port {
    Number(u16),
    Name(String),
}

impl Catalogue {
    /// Also checks that the way through a `Value` finds the same fault.
    fn typed<F: Format, T: Debug + DeserializeOwned>(
        &mut self,
        marked: &str,
        kind: ErrorKind,
        path: &str,
    ) {
        self.read(marked, kind, path, |text| F::from_str::<T>(text));
        if let Ok(value) = unmark(marked).0.parse() {
            match F::from_value::<T>(value) {
                Err(error)
                    if (error.kind(), error.span()) == (kind, None) && error.path() == path => {}
                outcome => self.faults.push(format!("{marked:?} as a `Value` gave {outcome:?}")),
            }
        }
    }

    fn field<F: Format, T: Debug + DeserializeOwned>(&mut self, path: &str, values: [&str; 3]) {
        self.typed::<F, Document<T>>(&F::document(F::pick(values)), Data, path);
    }
}

fn the_wrong_value_is_named<F: Format>() {
    let mut catalogue = Catalogue::default();
    let by_format = BY_FORMAT.iter().map(|&(field, paths, values)| (field, F::pick(paths), values));
    for (field, path, values) in CONFIG.iter().copied().chain(by_format) {
        let marked = F::document(F::pick(values)).replacen('v', field, 1);
        catalogue.typed::<F, Config>(&marked, Data, path);
    }

    let misspelled = F::pick(["{«'nmae'»: <'a'>}", "{«nmae»: a}", "«nmae»: 'a'"]);
    catalogue.typed::<F, Config>(misspelled, Data, "nmae");
    let incomplete = F::pick(["\n«{'host': <'a'>}»\n", "\n«{host: a}»\n", "\n«host: 'a'»\n"]);
    catalogue.typed::<F, Server>(incomplete, Data, "");
    let aliased = F::pick([
        "{'host': <'a'>, «'address'»: <'b'>}",
        "{host: a «address»: b}",
        "host: 'a'\n«address»: 'b'",
    ]);
    catalogue.typed::<F, Server>(aliased, DuplicateKey, "address");
    let unfit_key = F::pick(["{«'a'»: 1}", "{«a»: 1}", "«a»: 1"]);
    catalogue.typed::<F, BTreeMap<u8, u8>>(unfit_key, Data, "a");

    catalogue.field::<F, ()>("v", ["«1»"; 3]);
    catalogue.field::<F, Unit>("v", ["«1»"; 3]);
    catalogue.field::<F, Pair>("v", ["«1»"; 3]);
    catalogue.field::<F, Pair>("v", ["«[1]»"; 3]);
    catalogue.field::<F, [u8; 3]>("v", ["«[1]»"; 3]);
    catalogue.field::<F, serde_bytes::ByteBuf>("v", ["«1»"; 3]);
    catalogue.field::<F, u64>("v", ["«-1»"; 3]);
    catalogue.field::<F, NonZeroU8>("v", ["«0»"; 3]);
    catalogue.field::<F, f32>("v", ["«1e39»"; 3]);
    catalogue.field::<F, bool>("v", ["«1.5»", "«#\"a\"»", "«empty»"]);
    catalogue.field::<F, IpAddr>("v", ["«\"localhost\"»"; 3]);
    catalogue.field::<F, Duration>("v", ["«30»"; 3]);
    catalogue.field::<F, Vec<Port>>("v[1]", ["[1, «-1»]"; 3]);
    catalogue.field::<F, Tagged>("v", ["«1»"; 3]);
    catalogue.field::<F, Tagged>(
        "v.type",
        ["{'type': «'Memroy'»}", "{type: «Memroy»}", "\n    type: «'Memroy'»"],
    );
    catalogue.field::<F, Adjacent>("v", ["«1»"; 3]);
    catalogue.field::<F, Adjacent>(
        "v.c",
        ["{'t': <'Size'>, 'c': <«-1»>}", "{t: Size c: «-1»}", "\n    t: 'Size'\n    c: «-1»"],
    );
    catalogue.field::<F, Vec<Option<Level>>>(
        "v[0]",
        ["[just «'Quite'»]", "[<Some «Quite»>]", "[«'Quite'»]"],
    );
    catalogue.assert_matches(&format!("{}-data", F::NAME));
}

on_every_format!(the_wrong_value_is_named);

#[test]
fn the_wrong_argument_is_named() {
    use crate::format::ErrorKind::{ImportDisabled, Syntax, UndefinedVariable};

    let mut catalogue = Catalogue::default();
    for (marked, kind, path) in [
        ("name=a ratio=«much»", Data, "ratio"),
        ("debug=«yes»", Data, "debug"),
        ("name:number=«1»", Data, "name"),
        ("ratio:number=«1,5»", Data, "ratio"),
        ("origin:[,]=1,«200»", Data, "origin[1]"),
        ("level=«quiet»", Data, "level"),
        ("level:json={\"Verbose\":1,«\"Quiet\"»:null}", Data, "level"),
        ("«nmae»=a", Data, "nmae"),
        ("name=a «name»=b", DuplicateKey, "name"),
        ("servers:json=[{\"port\":«-1»}]", Data, "servers[0].port"),
        ("servers:json=[«}»", Data, "servers"),
        ("name:«strnig»=a", Syntax, ""),
        ("name«@USER»", UndefinedVariable, "name"),
        ("name«@./file»", ImportDisabled, "name"),
    ] {
        let (text, span) = unmark(marked);
        let error = serde_json_args::from_args::<Config>(text.split(' ')).unwrap_err();
        if (error.kind(), error.span()) != (kind, Some(span)) || error.path() != path {
            catalogue.faults.push(format!("{marked:?} gave {error:?} at {:?}", error.span()));
        }
        catalogue.enter(&error);
    }
    catalogue.assert_matches("arguments");
}
