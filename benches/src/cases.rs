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

use crate::data::{self, buffered, public};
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
        workload.add_json_peers(data);
        Ok(workload)
    }

    /// Only typed reading and writing, in our formats and in JSON.
    fn typed<T: Data>(name: &str, data: T) -> Result<Self> {
        let data = &Rc::new(data);
        let mut workload = Workload { name: name.to_owned(), cases: Vec::new(), is_by_hand: false };
        workload.add_typed::<Json, T>(data)?;
        workload.add_typed::<Preserves, T>(data)?;
        workload.add_typed::<Gura, T>(data)?;
        workload.add_typed::<GVariant, T>(data)?;
        workload.add_json_peers(data);
        Ok(workload)
    }

    #[cfg_attr(not(feature = "peers"), expect(unused_variables))]
    fn add_json_peers<T: Data>(&mut self, data: &Rc<T>) {
        #[cfg(feature = "peers")]
        {
            self.add_peer::<crate::peers::Sonic, T>(data);
            self.add_peer::<crate::peers::Jiter, T>(data);
        }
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

/// The workloads of plain derived types, whose data comes from a seed.
pub fn generated() -> Result<Vec<Workload>> {
    Ok(vec![
        Workload::with_peers("300 B config", data::config(1), false)?,
        Workload::with_peers("55 KB config", data::config(200), false)?,
        Workload::with_peers("prose", data::prose(200), false)?,
        Workload::with_peers("integers", data::integers(5_000), false)?,
        Workload::with_peers("floats", data::floats(3_000), false)?,
        Workload::with_peers("pairs", data::pairs(1_500), false)?,
        Workload::with_peers("enums", data::enums(2_500), false)?,
        Workload::with_peers("map", data::map(2_000), false)?,
        Workload::with_peers("by hand", data::config(200), true)?,
    ])
}

/// The workloads in which the reader is not told what type comes next.
pub fn untold() -> Result<Vec<Workload>> {
    Ok(vec![
        Workload::typed("`flatten`", buffered::flattened(200))?,
        Workload::typed("tagged", buffered::tagged(1_000))?,
        Workload::typed("untagged", buffered::untagged(1_000))?,
        Workload::typed("`serde_json::Value`", serde_json::to_value(data::config(200))?)?,
    ])
}

/// A workload for each JSON file in `folder`, with the type `serde_json::Value`.
pub fn json_files(folder: &Path) -> Result<Vec<Workload>> {
    let workload = |(name, text): (String, String)| {
        let value: serde_json::Value = serde_json::from_str(&text)?;
        let root = if value.is_object() { value } else { serde_json::json!({ "items": value }) };
        Workload::new(&name, &Rc::new(root), false)
    };
    json_texts(folder)?.into_iter().map(workload).collect()
}

/// A workload for each JSON file in `folder` that has derived types in [`public`].
pub fn json_structs(folder: &Path) -> Result<Vec<Workload>> {
    fn workload<T: Data>(name: &str, text: &str) -> Result<Workload> {
        Workload::typed(name, serde_json::from_str::<T>(text)?)
    }

    let known = json_texts(folder)?.into_iter().filter_map(|(name, text)| match &*name {
        "canada" => Some(workload::<public::Canada>(&name, &text)),
        "citm_catalog" => Some(workload::<public::Catalog>(&name, &text)),
        "twitter" => Some(workload::<public::Search>(&name, &text)),
        _ => None,
    });
    known.collect()
}

/// The name and the text of each JSON file in `folder`, which is taken from the root of the workspace.
fn json_texts(folder: &Path) -> Result<Vec<(String, String)>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder);
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let name = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    paths.iter().map(|path| Ok((name(path), fs::read_to_string(path)?))).collect()
}
