//! Every job that can be timed, each checked before it is offered.

use std::hint::black_box;
use std::path::Path;
use std::rc::Rc;
use std::sync::LazyLock;
use std::{fmt, fs};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_gvariant_text::Signature;
use serde_text_tests::glib::GLib;

use crate::data;
use crate::formats::{Format, FullFormat, GVariant, Gura, Json, Preserves, Result};

/// What is asked of a format.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Task {
    /// Text to a derived type.
    Read,
    /// A derived type to text.
    Write,
    /// Text to the format's `Value`.
    ReadValue,
    /// The format's `Value` to text.
    WriteValue,
    /// GVariant text to its type.
    Infer,
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Task::Read => "Typed reading",
            Task::Write => "Typed writing",
            Task::ReadValue => "Value reading",
            Task::WriteValue => "Value writing",
            Task::Infer => "Type inference",
        })
    }
}

/// One format doing one task.
pub struct Case {
    /// Who does it.
    pub format: &'static str,
    /// What is done.
    pub task: Task,
    /// The size of the text that is read or written.
    pub text_bytes: usize,
    /// Does it once, and drops the result.
    pub run: Box<dyn Fn()>,
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in {}", self.task, self.format)
    }
}

/// One set of data, and all that is done with it.
#[derive(Debug)]
pub struct Workload {
    /// The name in the tables.
    pub name: String,
    /// A peer that cannot give the data back has none.
    pub cases: Vec<Case>,
    is_by_hand: bool,
}

trait Data: Clone + DeserializeOwned + PartialEq + Serialize + 'static {}

impl<T: Clone + DeserializeOwned + PartialEq + Serialize + 'static> Data for T {}

impl Workload {
    /// The case of `format` doing `task`.
    pub fn case(&self, format: &str, task: Task) -> Option<&Case> {
        self.cases.iter().find(|case| case.format == format && case.task == task)
    }

    fn new<T: Data>(name: &str, data: &Rc<T>, is_by_hand: bool) -> Result<Self> {
        let mut workload = Workload { name: name.to_owned(), cases: Vec::new(), is_by_hand };
        workload.add_full::<Json, T>(data)?;
        workload.add_full::<Preserves, T>(data)?;
        workload.add_full::<Gura, T>(data)?;
        let text = workload.add_full::<GVariant, T>(data)?;
        workload.add_inference(&text)?;
        workload.add_glib(&text)?;
        let floor = Rc::clone(data);
        workload.add("cloning the result", Task::Read, 0, move || T::clone(&floor));
        #[cfg(feature = "peers")]
        workload.add_peer::<crate::peers::Sonic, T>(data);
        Ok(workload)
    }

    /// With the peers too, some of which are too slow for large files.
    fn with_peers<T: Data>(name: &str, data: T, is_by_hand: bool) -> Result<Self> {
        let data = Rc::new(data);
        #[cfg_attr(not(feature = "peers"), expect(unused_mut))]
        let mut workload = Workload::new(name, &data, is_by_hand)?;
        #[cfg(feature = "peers")]
        {
            use crate::peers::{PreservesCrate, Ron, SerdeGura, Toml};
            workload.add_peer::<Ron, T>(&data);
            workload.add_peer::<PreservesCrate, T>(&data);
            workload.add_peer::<Toml, T>(&data);
            workload.add_peer::<SerdeGura, T>(&data);
        }
        Ok(workload)
    }

    fn add<R>(
        &mut self,
        format: &'static str,
        task: Task,
        text_bytes: usize,
        run: impl Fn() -> R + 'static,
    ) {
        // Text kept by hand is only read.
        if !(self.is_by_hand && matches!(task, Task::Write | Task::WriteValue)) {
            self.cases.push(Case {
                format,
                task,
                text_bytes,
                run: Box::new(move || drop(black_box(run()))),
            });
        }
    }

    fn add_typed<F: Format, T: Data>(&mut self, data: &Rc<T>) -> Result<Rc<str>> {
        let text: Rc<str> =
            if self.is_by_hand { F::write_by_hand(&**data) } else { F::write(&**data) }?.into();
        if F::read::<T>(&text)? != **data {
            return Err(format!("{} changes the data of {}", F::NAME, self.name).into());
        }
        let (input, data) = (Rc::clone(&text), Rc::clone(data));
        self.add(F::NAME, Task::Read, text.len(), move || F::read::<T>(black_box(&input)));
        self.add(F::NAME, Task::Write, text.len(), move || F::write::<T>(black_box(&data)));
        Ok(text)
    }

    #[cfg(feature = "peers")]
    fn add_peer<F: Format, T: Data>(&mut self, data: &Rc<T>) {
        if let Err(error) = self.add_typed::<F, T>(data) {
            eprintln!("{} is left out of {}: {:.100}", F::NAME, self.name, error.to_string());
        }
    }

    fn add_full<F: FullFormat, T: Data>(&mut self, data: &Rc<T>) -> Result<Rc<str>> {
        let text = self.add_typed::<F, T>(data)?;
        let value: F::Value = F::read(&text)?;
        if F::read::<T>(&F::write(&value)?)? != **data {
            return Err(
                format!("the `Value` of {} changes the data of {}", F::NAME, self.name).into()
            );
        }
        let input = Rc::clone(&text);
        self.add(F::NAME, Task::ReadValue, text.len(), move || {
            F::read::<F::Value>(black_box(&input))
        });
        self.add(F::NAME, Task::WriteValue, text.len(), move || F::write(black_box(&value)));
        Ok(text)
    }

    fn add_inference(&mut self, text: &Rc<str>) -> Result<()> {
        Signature::infer(text)?;
        let input = Rc::clone(text);
        self.add(GVariant::NAME, Task::Infer, text.len(), move || {
            Signature::infer(black_box(&input))
        });
        Ok(())
    }

    /// GLib has no typed route, so it stands with the `Value`s.
    fn add_glib(&mut self, text: &Rc<str>) -> Result<()> {
        static GLIB: LazyLock<Option<GLib>> = LazyLock::new(|| GLib::load().ok());
        let Some(glib) = &*GLIB else {
            return Ok(());
        };
        let value = glib.parse(text, None)?;
        if value.type_string() != Signature::infer(text)?.to_string() {
            return Err(format!("GLib finds another type for {}", self.name).into());
        }
        let input = Rc::clone(text);
        self.add("GLib", Task::ReadValue, text.len(), move || glib.parse(black_box(&input), None));
        self.add("GLib", Task::WriteValue, text.len(), move || value.print(true));
        Ok(())
    }
}

/// The workloads whose data comes from a seed.
pub fn generated() -> Result<Vec<Workload>> {
    Ok(vec![
        Workload::with_peers("300 B config", data::config(1), false)?,
        Workload::with_peers("55 KB config", data::config(200), false)?,
        Workload::with_peers("prose", data::prose(200), false)?,
        Workload::with_peers("integers", data::integers(5_000), false)?,
        Workload::with_peers("floats", data::floats(3_000), false)?,
        Workload::with_peers("enums", data::enums(2_500), false)?,
        Workload::with_peers("map", data::map(2_000), false)?,
        Workload::with_peers("by hand", data::config(200), true)?,
    ])
}

/// A workload for each JSON file in `folder`, which is taken from the root of the workspace.
///
/// Their type is `serde_json::Value`, so "typed" here is the route for data of unknown shape.
pub fn json_files(folder: &Path) -> Result<Vec<Workload>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder);
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let workload = |path: &Path| {
        let value: serde_json::Value = serde_json::from_str(&fs::read_to_string(path)?)?;
        let root = if value.is_object() { value } else { serde_json::json!({ "items": value }) };
        Workload::new(
            &path.file_stem().unwrap_or_default().to_string_lossy(),
            &Rc::new(root),
            false,
        )
    };
    paths.iter().map(|path| workload(path)).collect()
}
