use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};

/// Is read through `erased_serde`, behind which all visitors have one type.
#[derive(Serialize)]
#[serde(transparent)]
pub struct Erased<T>(pub T);

impl<'de, T: DeserializeOwned> Deserialize<'de> for Erased<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let erased = &mut <dyn erased_serde::Deserializer>::erase(deserializer);
        erased_serde::deserialize(erased).map(Erased).map_err(serde::de::Error::custom)
    }
}
