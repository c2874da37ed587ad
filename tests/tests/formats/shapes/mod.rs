//! Every serde shape comes back as it was, by every route of every format.
//!
//! A shape is a type with some values. What only some formats can hold is in `gaps`.

mod attributes;
mod data_model;
mod enums;
mod keys;
mod std_types;

use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::format::{Format, GVariant, Gura, Preserves, Result};

pub trait Shape: Clone + Debug + DeserializeOwned + Serialize {}

impl<T: Clone + Debug + DeserializeOwned + Serialize> Shape for T {}

/// One value as a field, and then beside the shape's other values in a list.
#[derive(Clone, Debug, Deserialize, Serialize)]
struct Places<T> {
    field: T,
    items: Vec<T>,
}

/// Goes through `deserialize_any` and serde's buffer, as `flatten` and `tag` do.
#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Buffered<T> {
    Only(T),
}

/// Checks that each of `values` comes back by every route.
#[track_caller]
fn shape<T: Shape>(values: impl Into<Vec<T>>) {
    check(values.into(), true);
}

/// The same for a type that serde's buffer cannot hold, which `buffering` pins.
#[track_caller]
fn unbuffered_shape<T: Shape>(values: impl Into<Vec<T>>) {
    check(values.into(), false);
}

#[track_caller]
fn check<T: Shape>(mut items: Vec<T>, fits_buffer: bool) {
    let mut faults = Faults::default();
    // Rotating gives each value the first, a middle and the last place.
    for _ in 0..items.len() {
        let places = Places { field: items[0].clone(), items: items.clone() };
        faults.of_routes::<GVariant, _>(&places, fits_buffer);
        faults.of_routes::<Preserves, _>(&places, fits_buffer);
        faults.of_routes::<Gura, _>(&places, fits_buffer);
        faults.of_special_routes(&places);
        items.rotate_left(1);
    }
    assert!(faults.0.is_empty(), "\n{}", faults.0.join("\n"));
}

/// Checks that `value` comes back by every route of one format.
#[track_caller]
pub fn assert_round_trips<F: Format, T: Shape>(value: T) {
    let mut faults = Faults::default();
    faults.of_routes::<F, _>(&Places { field: value.clone(), items: vec![value] }, false);
    assert!(faults.0.is_empty(), "\n{}", faults.0.join("\n"));
}

/// Sends a value one way round, and gives what comes back.
type Route<'a, T> = &'a dyn Fn() -> Result<T>;

#[derive(Default)]
struct Faults(Vec<String>);

impl Faults {
    fn of_routes<F: Format, T: Shape>(&mut self, places: &Places<T>, fits_buffer: bool) {
        let compact = || F::to_string(places);
        let value = || F::to_value(places);
        let routes: [(&str, Route<'_, Places<T>>); 5] = [
            ("compact text", &|| F::from_str(&compact()?)),
            ("pretty text", &|| F::from_str(&F::to_string_pretty(places)?)),
            ("a `Value`", &|| F::from_value(value()?)),
            ("a parsed `Value`", &|| F::from_value(compact()?.parse()?)),
            ("a printed `Value`", &|| F::from_str(&value()?.to_string())),
        ];
        for (route, travel) in routes {
            self.note(F::NAME, route, places, travel);
        }
        self.note(F::NAME, "the root", &places.field, &|| {
            F::from_value(F::to_value(&places.field)?)
        });
        if fits_buffer {
            self.note(F::NAME, "serde's buffer", places, &|| {
                F::from_str(&compact()?).map(|Buffered::Only(places)| places)
            });
        }
    }

    fn of_special_routes<T: Shape>(&mut self, places: &Places<T>) {
        use serde_gvariant_text::to_string_typed;
        use serde_preserves_text::{Dialect, WriteOptions};

        self.note(GVariant::NAME, "true types", places, &|| {
            GVariant::from_str(&to_string_typed(places)?)
        });
        self.note(Preserves::NAME, "the current dialect", places, &|| {
            Preserves::from_str(&WriteOptions::new().dialect(Dialect::Current).to_string(places)?)
        });
        self.note("json.bash", "arguments", places, &|| {
            serde_json_args::from_args(serde_json_args::to_args(places)?)
        });
    }

    /// Compares by `Debug`, which tells `-0.0` from `0.0` and finds NaN equal to itself.
    fn note<T: Debug>(&mut self, format: &str, route: &str, sent: &T, travel: Route<'_, T>) {
        let (sent, back) = (format!("Ok({sent:?})"), format!("{:?}", travel()));
        if sent != back {
            self.0.push(format!("{format}, by {route}:\n  sent {sent}\n   got {back}"));
        }
    }
}
