//! The features `config` and `figment`, against the real crates.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use config::{Config, ConfigError, File, FileStoredFormat};
use figment::Figment;
use figment::providers::{Format as _, Serialized};
use serde::{Deserialize, Serialize};
use tempfile::TempDir;

use crate::format::Format;

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Settings {
    port: u16,
    ratio: f64,
    proxy: Option<String>,
    sinks: Vec<Sink>,
    flags: BTreeMap<String, bool>,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
enum Sink {
    Console,
    File { path: String },
}

fn settings(port: u16) -> Settings {
    let sinks = vec![Sink::Console, Sink::File { path: "app.log".into() }];
    Settings { port, ratio: 0.5, proxy: None, sinks, flags: [("fast".into(), true)].into() }
}

/// Saves `text` as `app`, with the format's usual extension.
fn saved<F: Format>(text: &str) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("app").with_extension(F::Layer::default().file_extensions()[0]);
    fs::write(&path, text).unwrap();
    (folder, path)
}

fn config_of<F: Format>(text: &str) -> Result<Config, ConfigError> {
    let (folder, _) = saved::<F>(text);
    let without_extension = folder.path().join("app");
    let file = File::new(without_extension.to_str().unwrap(), F::Layer::default());
    Config::builder().add_source(file).set_override("flags.fast", true)?.build()
}

fn config_finds_and_reads_the_file<F: Format>() {
    let config = config_of::<F>(&F::to_string_pretty(&settings(80)).unwrap()).unwrap();
    assert_eq!(config.try_deserialize::<Settings>().unwrap(), settings(80));
}

fn config_errors_name_the_file<F: Format>() {
    let syntax = config_of::<F>(&F::document("[1, )")).unwrap_err().to_string();
    assert!(syntax.contains("line 1") && syntax.matches("app.").count() == 1, "{syntax}");
    let mistyped = config_of::<F>(&F::document("[1]")).unwrap().get::<u8>("v").unwrap_err();
    assert!(mistyped.to_string().contains("app."), "{mistyped}");
}

fn figment_layers_the_file<F: Format>() {
    let (_folder, path) = saved::<F>(&F::to_string_pretty(&settings(80)).unwrap());
    let layers = Figment::from(F::Layer::file(path)).merge(Serialized::default("port", 443));
    assert_eq!(layers.extract::<Settings>().unwrap(), settings(443));

    let broken = Figment::from(F::Layer::string(&F::document("[1, )"))).extract::<Settings>();
    assert!(broken.unwrap_err().to_string().contains("line 1"));
}

fn a_figment_error_names_the_file_once<F: Format>() {
    let (_folder, path) = saved::<F>(&F::document("[1, )"));
    let error = Figment::from(F::Layer::file(path)).extract::<Settings>().unwrap_err().to_string();
    assert!(error.contains("line 1") && error.matches("app.").count() == 1, "{error}");
}

fn both_load_whatever_their_json_support_loads<F: Format>() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    struct Odd {
        most: u64,
        least: i64,
        #[serde(serialize_with = "serde_bytes::serialize")]
        key: Vec<u8>,
        ports: BTreeMap<String, bool>,
        nothing: Option<u8>,
        empty: Vec<u8>,
    }

    let ports = [("80".into(), true)].into();
    let odd = Odd {
        most: u64::MAX,
        least: i64::MIN,
        key: vec![0, 255],
        ports,
        nothing: None,
        empty: vec![],
    };
    let written = F::to_string(&odd).unwrap();
    let by_hand = F::pick([
        "{'most': <18446744073709551615>, 'least': <-9223372036854775808>, 'key': <[byte 0, 255]>, \
         'ports': <{80: true}>, 'nothing': <nothing>, 'empty': <[]>}",
        "{most: 18446744073709551615 least: -9223372036854775808 key: #x\"00ff\" ports: {80: #t} \
         nothing: <None> empty: #{}}",
        &written,
    ]);
    for text in [&written, by_hand] {
        assert_eq!(config_of::<F>(text).unwrap().try_deserialize::<Odd>().unwrap(), odd);
        assert_eq!(Figment::from(F::Layer::string(text)).extract::<Odd>().unwrap(), odd);
    }
}

on_every_format!(
    a_figment_error_names_the_file_once,
    both_load_whatever_their_json_support_loads,
    config_finds_and_reads_the_file,
    config_errors_name_the_file,
    figment_layers_the_file
);

#[test]
fn a_gura_variable_is_text_in_a_layer() {
    // Cargo sets this for the tests that it runs.
    let (_folder, path) = saved::<crate::format::Gura>("port: $CARGO_PKG_VERSION_MINOR");
    let minor: u16 = env!("CARGO_PKG_VERSION_MINOR").parse().unwrap();

    let file = File::new(path.to_str().unwrap(), serde_gura::Gura);
    let config = Config::builder().add_source(file).build().unwrap();
    assert_eq!(config.get::<u16>("port").unwrap(), minor);

    let figment = Figment::from(serde_gura::Gura::file(&path));
    assert!(figment.extract::<BTreeMap<String, u16>>().is_err());
    assert_eq!(figment.extract_lossy::<BTreeMap<String, u16>>().unwrap()["port"], minor);
}

#[test]
fn a_gura_file_may_import_and_a_string_may_not() {
    let text = "import \"port.ura\"";
    let (folder, path) = saved::<crate::format::Gura>(text);
    fs::write(folder.path().join("port.ura"), "port: 80").unwrap();

    let file = File::new(path.to_str().unwrap(), serde_gura::Gura);
    assert_eq!(Config::builder().add_source(file).build().unwrap().get::<u16>("port").unwrap(), 80);
    assert_eq!(
        Figment::from(serde_gura::Gura::file(&path)).extract_inner::<u16>("port").unwrap(),
        80
    );

    let string = Config::builder().add_source(File::from_str(text, serde_gura::Gura)).build();
    assert!(string.unwrap_err().to_string().contains("imports are off"));
}
