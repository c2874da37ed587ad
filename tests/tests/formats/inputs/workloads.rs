//! Valid input of the kinds that make a careless parser or printer quadratic.

use std::collections::{BTreeMap, HashMap};
use std::hint::black_box;

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};
use serde_gvariant_text::{Signature, keyfile};
use serde_preserves_text::{StreamDeserializer, Value};

use super::{join, nest};
use crate::format::{Document, Format, GVariant, Gura, Preserves, Result};

/// Work in proportion to a size.
pub struct Workload {
    pub kind: &'static str,
    pub format: &'static str,
    pub run: Box<dyn Fn()>,
}

const NESTS: [&str; 3] = ["lists in lists", "sets in sets", "variants in variants"];

#[derive(Deserialize, Serialize)]
#[serde(untagged)]
enum Untagged {
    Number(i64),
    Text(String),
    Pair { left: u8, right: Result<u8, (u8, u8)> },
}

/// Reads `text` as a `T`, and writes that back.
fn both_ways<F: Format, T: DeserializeOwned + Serialize>(text: &str, pretty: bool) -> Result<()> {
    let value: T = F::from_str(text)?;
    black_box(F::to_string(&value)?);
    if pretty {
        black_box(F::to_string_pretty(&value)?);
    }
    Ok(())
}

struct Workloads {
    size: usize,
    /// Grows with the size, so that work which is done again at each level shows.
    depth: usize,
    list: Vec<Workload>,
}

impl Workloads {
    fn add(
        &mut self,
        kind: &'static str,
        format: &'static str,
        run: impl Fn() -> Result<()> + 'static,
    ) {
        let run =
            Box::new(move || run().unwrap_or_else(|error| panic!("{format} {kind}: {error}")));
        self.list.push(Workload { kind, format, run });
    }

    /// Skips `text`, and takes it both ways as a `Value` and as a `T`.
    fn text<F: Format, T: DeserializeOwned + Serialize>(
        &mut self,
        kind: &'static str,
        text: String,
    ) {
        // Indenting makes the pretty text of a nest itself grow with both depth and width.
        let pretty = !NESTS.contains(&kind);
        self.add(kind, F::NAME, move || {
            F::from_str::<IgnoredAny>(&text)?;
            both_ways::<F, F::Value>(&text, pretty)?;
            both_ways::<F, T>(&text, pretty)
        });
    }

    fn untyped<F: Format>(&mut self, kind: &'static str, text: String) {
        self.text::<F, serde_json::Value>(kind, text);
    }

    fn shared<F: Format>(&mut self) {
        let size = self.size;
        let map = |key: &dyn Fn(usize) -> String| {
            let [open, quote, separator, close] =
                F::pick([["{", "'", ", ", "}"], ["{", "", " ", "}"], ["", "", "\n", ""]]);
            format!(
                "{open}{}{close}",
                join(size, separator, |at| format!("{quote}{}{quote}: 1", key(at)))
            )
        };
        self.text::<F, HashMap<String, u8>>("wide map", map(&|at| format!("k{at}")));
        // As long as the next ones, to show what their length alone costs.
        let ordinary = |at: usize| format!("k{at:_<57}");
        self.text::<F, HashMap<String, u8>>("long keys", map(&ordinary));
        // Equal in length and at both ends, and alike to any hash that sums or multiplies by 31.
        let colliding = |at: usize| join(20, "", |bit| ["Aa", "BB"][at >> bit & 1].to_owned());
        self.text::<F, HashMap<String, u8>>(
            "keys chosen to collide",
            map(&|at| format!("same_start{}same_end", colliding(at))),
        );

        let [open, close] = F::pick([["(", ")"], ["[", "]"], ["[", "]"]]);
        let members = join(size, ", ", |at| ["1", "\"a\"", "[2.5]"][at % 3].to_owned());
        self.untyped::<F>("wide tuple", F::document(&format!("{open}{members}{close}")));
        let numbers = F::document(&format!("[{}2.5]", "1, ".repeat(size)));
        self.text::<F, Document<Vec<f64>>>("last item changes the type", numbers);
        self.untyped::<F>(
            "one very long line",
            F::document(&format!("\"{}\"", r"é and\t".repeat(10 * size))),
        );

        let untagged = |at| match at % 3 {
            0 => Untagged::Number(-1),
            1 => Untagged::Text("a".into()),
            _ => Untagged::Pair { left: 1, right: Err((2, 3)) },
        };
        let v = Vec::from_iter((0..size).map(untagged));
        let text = F::to_string(&Document { v }).expect("every format holds these");
        self.text::<F, Document<Vec<Untagged>>>("untagged enums", text);

        let faulty = F::document(&format!("[{}300]", "1, ".repeat(size)));
        self.add("error at the end of a long line", F::NAME, move || {
            let error = F::from_str::<Document<Vec<u8>>>(&faulty).expect_err("300 is too large");
            black_box(error.snippet().to_string());
            Ok(())
        });
    }

    fn gvariant(&mut self) {
        let Workloads { size, depth, .. } = *self;
        let list = |item: &str, last: &str| format!("[{}{last}]", format!("{item}, ").repeat(size));
        for text in [list("([], nothing)", "([2.5], just 'a')"), list("{}", "{'a': [byte 1]}")] {
            self.untyped::<GVariant>("last item changes the type", text);
        }
        let wide = format!("({})", join(size, ", ", |_| "1".into()));
        self.untyped::<GVariant>("wide tuple", list("nothing", &wide));
        let numbers = list("1", "1");
        self.untyped::<GVariant>("variants in variants", nest("<[", &numbers, "]>", depth / 2));
        self.untyped::<GVariant>(
            "variants in variants",
            nest("{'a': <", &numbers, ">}", depth / 2),
        );
        self.untyped::<GVariant>("lists in lists", nest("[[], ", &numbers, "]", depth));
        self.add("wide tuple", "Signature", move || {
            black_box(Signature::infer(&wide)?.to_string().parse::<Signature>()?);
            Ok(())
        });
        let mut options = vec![(None, vec![]); size];
        options.push((Some(1_u8), vec![2.5]));
        self.add("last item changes the type", GVariant::NAME, move || {
            black_box((
                GVariant::to_string(&options)?,
                serde_gvariant_text::to_string_typed(&options)?,
            ));
            Ok(())
        });
    }

    fn key_files(&mut self) {
        let size = self.size;
        let texts = [
            ("many sections", join(size, "\n", |at| format!("[a/{at}]\nkey={at}"))),
            ("many sections", join(size, "\n", |at| format!("[a/{}]\nkey{at}=1", at % 2))),
            ("long comment block", format!("[a]\n{}key=1", "# A remark.\n".repeat(size))),
        ];
        for (kind, text) in texts {
            self.add(kind, "key file", move || {
                let sections: BTreeMap<String, BTreeMap<String, u32>> = keyfile::from_str(&text)?;
                keyfile::to_string(&sections).map(drop)
            });
        }
    }

    fn preserves(&mut self) {
        let Workloads { size, depth, .. } = *self;
        let numbers = join(size, " ", |at| at.to_string());
        self.untyped::<Preserves>("sets in sets", nest("#{0.5 ", &numbers, "}", depth));
        self.untyped::<Preserves>(
            "sets in sets",
            format!("#{{{}}}", join(size, " ", |at| format!("#{{a {at}}}"))),
        );
        self.text::<Preserves, Value>(
            "sets in sets",
            nest("{", &format!("[{numbers}]"), ": 1}", depth),
        );
        self.untyped::<Preserves>("variants in variants", nest("<a ", &numbers, ">", depth));
        self.untyped::<Preserves>("lists in lists", nest("[[] ", &numbers, "]", depth));
        self.untyped::<Preserves>(
            "long comment block",
            format!("{}1", "; A remark.\n@note ".repeat(size)),
        );
        let keys = join(size, " ", |at| format!("[0 {}]: 1", (at as u128) << 64));
        self.text::<Preserves, Value>("keys chosen to collide", format!("{{{keys}}}"));
        for text in [join(size, " ", |at| format!("<a {at}>")), format!("[{numbers}]")] {
            self.add("stream", Preserves::NAME, move || {
                StreamDeserializer::<_, Value>::from_reader(text.as_bytes())
                    .try_for_each(|value| value.map(drop))
            });
        }
    }

    fn gura(&mut self) {
        let Workloads { size, depth, .. } = *self;
        let variables = join(size, "\n", |at| format!("$v{at}: {at}\nk{at}: \"$v{at} $v0\""));
        self.untyped::<Gura>("many variables", variables);
        self.untyped::<Gura>("many sections", join(size, "\n", |at| format!("k{at}:\n    a: 1")));
        let remarks = "# A remark.\n".repeat(size);
        let headers = join(depth, "\n", |level| format!("{}a:", "    ".repeat(level)));
        self.untyped::<Gura>(
            "long comment block",
            format!("{headers} 1\n{remarks}b: [\n{remarks}]"),
        );
        let lists = nest("[[], ", &"1, ".repeat(size), "]", depth);
        self.untyped::<Gura>("lists in lists", Gura::document(&lists));
    }

    /// Shows how much of a ratio is the doing of the caches and the allocator.
    fn control(&mut self) {
        let text = format!("{{{}}}", join(self.size, ",", |at| format!("\"k{at}\":1")));
        self.add("wide map", "serde_json", move || {
            let value: serde_json::Value = text.parse().expect("it is JSON");
            black_box(value.to_string());
            Ok(())
        });
    }

    fn arguments(&mut self) {
        let size = self.size;
        let many = Vec::from_iter((0..size).map(|at| format!("k{at}:number={at}")));
        let long = vec![format!("v:number[,]={}", join(size, ",", |at| at.to_string()))];
        for (kind, args) in [("wide map", many), ("one very long line", long)] {
            self.add(kind, "arguments", move || {
                let value: serde_json::Value = serde_json_args::from_args(&args)?;
                serde_json_args::to_args(&value).map(drop)
            });
        }
    }
}

/// Every workload at `items` items, and then at ten times the items and the depth.
pub fn small_and_large(items: usize) -> impl Iterator<Item = (Workload, Workload)> {
    let [small, large] = [1, 10].map(|scale| {
        let mut workloads = Workloads { size: items * scale, depth: 12 * scale, list: Vec::new() };
        workloads.shared::<GVariant>();
        workloads.shared::<Preserves>();
        workloads.shared::<Gura>();
        workloads.gvariant();
        workloads.key_files();
        workloads.preserves();
        workloads.gura();
        workloads.arguments();
        workloads.control();
        workloads.list
    });
    small.into_iter().zip(large)
}
