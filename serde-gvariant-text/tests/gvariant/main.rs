//! The tests of `serde-gvariant-text`, by behaviour.

mod agreement;
mod changing;
mod desktop;
mod grammar;
mod keyfile;
mod limits;
mod parameters;
mod properties;
mod reading;
mod signatures;
mod specification;
mod values;
mod writing;

use serde_gvariant_text::Signature;

fn signature(text: &str) -> Signature {
    text.parse().unwrap()
}
