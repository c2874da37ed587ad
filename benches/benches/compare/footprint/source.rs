//! The Rust source of the program that is measured.

use super::schema::{Field, Payload, Schema, Type};

const DERIVE: &str = "#[derive(serde::Deserialize, serde::Serialize)]";

/// The program reads the file that it is given with the crate that its manifest calls `format`,
/// checks that it writes the same text back, and prints the seconds that reading took.
pub fn program(schema: &Schema) -> String {
    let root = schema.structs[0].name;
    let mut source = format!(
        "fn main() {{
    let text = std::fs::read_to_string(std::env::args_os().nth(1).unwrap()).unwrap();
    let start = std::time::Instant::now();
    let config: {root} = format::from_str(&text).unwrap();
    let elapsed = start.elapsed();
    assert!(format::to_string(&config).unwrap() == text);
    println!(\"{{}}\", elapsed.as_secs_f64());
}}
"
    );
    for item in &schema.structs {
        source += &format!("\n{DERIVE}\nstruct {} {}\n", item.name, fields(schema, &item.fields));
    }
    for item in &schema.enums {
        let variants =
            list(&item.variants, |(name, content)| format!("{name}{}", payload(schema, content)));
        source += &format!("\n{DERIVE}\nenum {} {{ {variants} }}\n", item.name);
    }
    source
}

fn payload(schema: &Schema, payload: &Payload) -> String {
    match payload {
        Payload::Unit => String::new(),
        Payload::Newtype(ty) => format!("({})", type_name(schema, ty)),
        Payload::Tuple(types) => format!("({})", list(types, |ty| type_name(schema, ty))),
        Payload::Struct(named) => format!(" {}", fields(schema, named)),
    }
}

fn fields(schema: &Schema, fields: &[Field]) -> String {
    format!("{{ {} }}", list(fields, |(name, ty)| format!("{name}: {}", type_name(schema, ty))))
}

fn type_name(schema: &Schema, ty: &Type) -> String {
    match ty {
        Type::Bool => "bool".to_owned(),
        Type::Integer(name) => (*name).to_owned(),
        Type::Float => "f64".to_owned(),
        Type::String => "String".to_owned(),
        Type::Option(item) => format!("Option<{}>", type_name(schema, item)),
        Type::Vec(item) => format!("Vec<{}>", type_name(schema, item)),
        Type::Map(item) => {
            format!("std::collections::BTreeMap<String, {}>", type_name(schema, item))
        }
        Type::Struct(index) => schema.structs[*index].name.to_owned(),
        Type::Enum(index) => schema.enums[*index].name.to_owned(),
    }
}

fn list<T>(items: &[T], spell: impl Fn(&T) -> String) -> String {
    items.iter().map(spell).collect::<Vec<_>>().join(", ")
}
