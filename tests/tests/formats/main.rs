//! Behaviour that every format must have, written once.

/// Makes a test for each text format out of each function that is generic over `Format`.
macro_rules! on_every_format {
    ($($test:ident),+ $(,)?) => {$(
        mod $test {
            #[test]
            fn gvariant() {
                super::$test::<crate::format::GVariant>();
            }

            #[test]
            fn preserves() {
                super::$test::<crate::format::Preserves>();
            }

            #[test]
            fn gura() {
                super::$test::<crate::format::Gura>();
            }
        }
    )+};
}

mod borrowing;
mod buffering;
mod compatibility;
mod config;
mod errors;
mod format;
mod gaps;
mod growth;
mod inputs;
mod layers;
mod limits;
mod manners;
mod numbers;
mod omit_none;
mod place;
mod properties;
mod random;
mod saved_files;
mod saving;
mod shapes;
mod spans;
mod storage;
mod unwritable;
mod values;
mod warnings;
