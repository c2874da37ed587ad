//! The types of a large configuration, drawn from a seed.

use fastrand::Rng;

const STRUCTS: usize = 60;
const ENUMS: usize = 15;
/// How many structs each struct holds, until all have a place.
const NESTED: usize = 2;

const INTEGERS: [&str; 6] = ["u8", "u16", "u32", "u64", "i32", "i64"];
const SUBJECTS: [&str; 12] = [
    "cache", "client", "disk", "index", "log", "proxy", "queue", "retry", "route", "socket", "tls",
    "worker",
];
const ASPECTS: [&str; 10] =
    ["count", "level", "limit", "mode", "name", "path", "policy", "rate", "size", "timeout"];
const VARIANTS: [&str; 5] = ["Off", "Automatic", "Fixed", "Between", "Custom"];

/// The first struct is the root, and every other type can be reached from it.
pub struct Schema {
    pub structs: Vec<Struct>,
    pub enums: Vec<Enum>,
}

pub struct Struct {
    pub name: &'static str,
    pub fields: Vec<Field>,
}

pub struct Enum {
    pub name: &'static str,
    pub variants: Vec<(&'static str, Payload)>,
}

pub type Field = (&'static str, Type);

pub enum Payload {
    Unit,
    Newtype(Type),
    Tuple(Vec<Type>),
    Struct(Vec<Field>),
}

pub enum Type {
    Bool,
    Integer(&'static str),
    Float,
    String,
    Option(Box<Type>),
    Vec(Box<Type>),
    /// A map from strings.
    Map(Box<Type>),
    /// An index into `Schema::structs`.
    Struct(usize),
    /// An index into `Schema::enums`.
    Enum(usize),
}

impl Schema {
    pub fn generate() -> Self {
        let mut rng = Rng::with_seed(2026);
        let structs = (0..STRUCTS).map(|index| new_struct(&mut rng, index)).collect();
        let enums = (0..ENUMS).map(|index| new_enum(&mut rng, index)).collect();
        Schema { structs, enums }
    }
}

fn new_struct(rng: &mut Rng, index: usize) -> Struct {
    let nested = (1..=NESTED).map(|nth| NESTED * index + nth).filter(|&child| child < STRUCTS);
    let mut types: Vec<Type> =
        nested.map(|child| perhaps_in_container(rng, Type::Struct(child))).collect();
    types.push(perhaps_in_container(rng, Type::Enum(index % ENUMS)));
    let len = rng.usize(7..=11);
    while types.len() < len {
        let item = scalar(rng);
        types.push(perhaps_in_container(rng, item));
    }
    rng.shuffle(&mut types);
    Struct { name: format!("Section{index}").leak(), fields: named(rng, types) }
}

fn new_enum(rng: &mut Rng, index: usize) -> Enum {
    let two_scalars = |rng: &mut Rng| vec![scalar(rng), scalar(rng)];
    let field_types = two_scalars(rng);
    let payloads = [
        Payload::Unit,
        Payload::Unit,
        Payload::Newtype(scalar(rng)),
        Payload::Tuple(two_scalars(rng)),
        Payload::Struct(named(rng, field_types)),
    ];
    Enum {
        name: format!("Choice{index}").leak(),
        variants: VARIANTS.into_iter().zip(payloads).collect(),
    }
}

fn scalar(rng: &mut Rng) -> Type {
    match rng.u8(..10) {
        0..4 => Type::String,
        4..7 => Type::Integer(INTEGERS[rng.usize(..INTEGERS.len())]),
        7..9 => Type::Bool,
        _ => Type::Float,
    }
}

fn perhaps_in_container(rng: &mut Rng, item: Type) -> Type {
    match rng.u8(..20) {
        0..3 => Type::Option(Box::new(item)),
        3..6 => Type::Vec(Box::new(item)),
        6 => Type::Map(Box::new(item)),
        _ => item,
    }
}

/// Gives each type a different name. The names are leaked, because serde wants them static.
fn named(rng: &mut Rng, types: Vec<Type>) -> Vec<Field> {
    let mut subjects = SUBJECTS;
    rng.shuffle(&mut subjects);
    let mut name = |subject| &*format!("{subject}_{}", ASPECTS[rng.usize(..ASPECTS.len())]).leak();
    subjects.into_iter().zip(types).map(|(subject, ty)| (name(subject), ty)).collect()
}
