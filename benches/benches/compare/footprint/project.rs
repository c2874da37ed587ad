//! The generated program as a Cargo package for one format: building it and running it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use object::{Object, ObjectSection};
use serde_text_benches::formats::Result;

pub struct Project {
    folder: PathBuf,
    target: PathBuf,
    executable: PathBuf,
    source: String,
}

impl Project {
    /// Sets up `source` with the crate `package`, and saves the `document` that it will load.
    pub fn new(package: &str, source: String, document: &str) -> Result<Self> {
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize()?;
        let projects = Path::new(env!("CARGO_TARGET_TMPDIR")).join("footprint");
        let (folder, target) = (projects.join(package), projects.join("target"));
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest(&workspace, package))?;
        fs::copy(workspace.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        fs::write(folder.join("document"), document)?;
        // Building this empty library builds the dependencies, before the clock starts.
        fs::write(folder.join("src/lib.rs"), "")?;

        let executable = target.join(format!("release/with-{package}"));
        let project = Project { folder, target, executable, source };
        project.cargo_build("--lib")?;
        Ok(project)
    }

    /// Builds the program's own crate, and returns the seconds of processor time that it took.
    pub fn compile(&self) -> Result<f64> {
        // Writing the source anew makes Cargo compile it, even if it has not changed.
        fs::write(self.folder.join("src/main.rs"), &self.source)?;
        let before = seconds_used_by_children()?;
        self.cargo_build("--bins")?;
        Ok(seconds_used_by_children()? - before)
    }

    fn cargo_build(&self, what: &str) -> Result<()> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--release", "--offline", "--quiet", what, "--target-dir"]);
        output(cargo.arg(&self.target).current_dir(&self.folder)).map(drop)
    }

    /// The size of the executable's `.text` section.
    pub fn code_bytes(&self) -> Result<u64> {
        let bytes = fs::read(&self.executable)?;
        let file = object::File::parse(&*bytes)?;
        Ok(file.section_by_name(".text").ok_or("the program has no .text section")?.size())
    }

    /// Starts the program, and returns the seconds that its one `from_str` took.
    pub fn first_load(&self) -> Result<f64> {
        Ok(output(Command::new(&self.executable).arg(self.folder.join("document")))?
            .trim()
            .parse()?)
    }
}

fn manifest(workspace: &Path, package: &str) -> String {
    let path = workspace.join(package);
    // Any version will do for a peer, because the workspace's lock file settles it.
    let origin = if path.is_dir() { format!("path = {path:?}") } else { "version = \"*\"".into() };
    format!(
        r#"[package]
name = "with-{package}"
edition = "2024"

[dependencies]
format = {{ package = "{package}", {origin} }}
serde = {{ version = "1", features = ["derive"] }}

[workspace]
"#
    )
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        eprint!("{}", String::from_utf8_lossy(&output.stderr));
        return Err(format!("{command:?} failed").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn seconds_used_by_children() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}
