//! A value of the generated types, for the program to load.
//!
//! It makes the same calls to a serializer as the derived code will. So the measured program needs
//! no code that builds a value, which would be counted as part of every format.

use std::cell::RefCell;

use fastrand::Rng;
use serde::ser::{
    Serialize, SerializeStruct, SerializeStructVariant, SerializeTupleVariant, Serializer,
};

use super::schema::{Enum, Payload, Schema, Type};

/// Serializes as the root struct, with the same data each time.
pub struct Sample<'a>(pub &'a Schema);

impl Serialize for Sample<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Part { schema: self.0, ty: &Type::Struct(0), seed: 2026 }.serialize(serializer)
    }
}

/// A value of one type. It has a seed of its own, because a format may serialize it twice.
struct Part<'a> {
    schema: &'a Schema,
    ty: &'a Type,
    seed: u64,
}

impl Serialize for Part<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let seeds = RefCell::new(Rng::with_seed(self.seed));
        let part = |ty| Part { schema: self.schema, ty, seed: seeds.borrow_mut().u64(..) };
        let number = seeds.borrow_mut().u8(..100);
        // A collection of structs has one, so that the document holds each struct once.
        let len = |item: &Type| if matches!(item, Type::Struct(_)) { 1 } else { 3 };
        match self.ty {
            Type::Bool => serializer.serialize_bool(number < 50),
            Type::Integer("u8") => serializer.serialize_u8(number),
            Type::Integer("u16") => serializer.serialize_u16(u16::from(number) * 100),
            Type::Integer("u32") => serializer.serialize_u32(u32::from(number) * 1024),
            Type::Integer("u64") => serializer.serialize_u64(u64::from(number) * 60_000),
            Type::Integer("i32") => serializer.serialize_i32(i32::from(number) - 20),
            Type::Integer(_) => serializer.serialize_i64(i64::from(number) * -1000),
            Type::Float => serializer.serialize_f64(f64::from(number) / 4.0),
            Type::String => serializer.serialize_str(&format!("/srv/node-{number}")),
            Type::Option(item) => serializer.serialize_some(&part(item)),
            Type::Vec(item) => serializer.collect_seq((0..len(item)).map(|_| part(item))),
            Type::Map(item) => {
                serializer.collect_map((0..len(item)).map(|nth| (format!("key{nth}"), part(item))))
            }
            Type::Struct(index) => {
                let item = &self.schema.structs[*index];
                let mut fields = serializer.serialize_struct(item.name, item.fields.len())?;
                for (name, ty) in &item.fields {
                    fields.serialize_field(name, &part(ty))?;
                }
                fields.end()
            }
            Type::Enum(index) => variant(&self.schema.enums[*index], number, part, serializer),
        }
    }
}

fn variant<'a, S: Serializer>(
    item: &'a Enum,
    choice: u8,
    part: impl Fn(&'a Type) -> Part<'a>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let (index, (name, payload)) =
        (0..).zip(&item.variants).nth(usize::from(choice) % item.variants.len()).expect("in range");
    match payload {
        Payload::Unit => serializer.serialize_unit_variant(item.name, index, name),
        Payload::Newtype(ty) => {
            serializer.serialize_newtype_variant(item.name, index, name, &part(ty))
        }
        Payload::Tuple(types) => {
            let mut items =
                serializer.serialize_tuple_variant(item.name, index, name, types.len())?;
            for ty in types {
                items.serialize_field(&part(ty))?;
            }
            items.end()
        }
        Payload::Struct(named) => {
            let mut fields =
                serializer.serialize_struct_variant(item.name, index, name, named.len())?;
            for (name, ty) in named {
                fields.serialize_field(name, &part(ty))?;
            }
            fields.end()
        }
    }
}
