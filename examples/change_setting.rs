//! Changes two settings in a file that a person wrote, and keeps the rest of it.

use std::fs;

use serde::{Deserialize, Serialize};
use serde_gura::Editor;

#[derive(Deserialize, Serialize)]
struct Settings {
    server: Server,
}

#[derive(Deserialize, Serialize)]
struct Server {
    port: u16,
    hosts: Vec<String>,
    #[serde(default)]
    workers: u8,
}

const BY_HAND: &str = r#"# Our staging server.

$domain: "example.org"

server:
    port: 8080 # Behind the proxy.
    hosts: [
        # Until the move is over.
        "old.$domain",
        "www.$domain",
    ]

# A key that only a later version knows.
telemetry: false
"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("app.ura");
    fs::write(&path, BY_HAND)?;

    let mut editor = Editor::open(&path)?;
    editor.update(|settings: &mut Settings| {
        settings.server.port = 9000;
        settings.server.hosts.retain(|host| !host.starts_with("old."));
    })?;
    editor.save()?;

    print!("{}", fs::read_to_string(&path)?);
    Ok(())
}
