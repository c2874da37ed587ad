//! The lines of the listing: one for each item, field, variant, method and trait impl.

use std::cell::RefCell;

use rustdoc_types::{
    Attribute, Generics, Id, Impl, Item, ItemEnum, StructKind, Trait, Type, VariantKind,
};

use crate::compare::Api;
use crate::docs::Located;
use crate::exports::Exports;
use crate::spell::Speller;

/// Rustdoc reports these, but stable Rust cannot name them.
const UNSTABLE_TRAITS: [&str; 4] = ["Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"];

/// Every line starts with a public path. A type of `common` that has none, but that a listed item
/// hands out, such as the iterator of a `Map`, is listed as `_::Name`.
pub fn describe(exports: &Exports<'_>) -> Api {
    let mut api = Api::default();
    api.lines.extend(exports.foreign.iter().map(|(path, name)| format!("{path}: use {name}")));
    let reached = RefCell::new(Vec::new());
    let lines_of = |subject| Description::of(subject, exports, &reached);
    let without_path = |subject: Located<'_>| format!("_::{}", name(subject.item));

    for (path, subject) in &exports.own {
        for line in lines_of(*subject) {
            api.lines.insert(format!("{path}{line}"));
            api.lines_without_path.insert(without_path(*subject) + &line);
        }
    }
    let mut done: Vec<Located<'_>> = Vec::new();
    let next = || reached.borrow_mut().pop();
    while let Some(subject) = next() {
        if !done.iter().any(|known| known.is(subject)) {
            done.push(subject);
            api.lines.extend(lines_of(subject).iter().map(|line| without_path(subject) + line));
        }
    }
    api
}

/// The lines about one item, each without the path that will go before it.
struct Description<'a, 'e> {
    subject: Located<'a>,
    exports: &'e Exports<'a>,
    lines: Vec<String>,
}

impl<'a, 'e> Description<'a, 'e> {
    fn of(
        subject: Located<'a>,
        exports: &'e Exports<'a>,
        reached: &'e RefCell<Vec<Located<'a>>>,
    ) -> Vec<String> {
        let mut description = Description { subject, exports, lines: Vec::new() };
        description.add_subject(&Speller::new(exports, subject.home, reached));
        description.lines
    }

    fn add_subject(&mut self, speller: &Speller<'a, 'e>) {
        let item = self.subject.item;
        match &item.inner {
            ItemEnum::Struct(definition) => {
                let inner = speller.within(&definition.generics);
                let shape = match &definition.kind {
                    StructKind::Unit => closed(item, String::new()),
                    StructKind::Tuple(fields) => self.add_tuple_fields("", item, fields, &inner),
                    StructKind::Plain { fields, has_stripped_fields } => {
                        self.add_named_fields("", item, fields, *has_stripped_fields, &inner)
                    }
                };
                self.add_heading("struct", &definition.generics, &shape, &inner);
                self.add_impls(&definition.impls, speller);
            }
            ItemEnum::Enum(definition) => {
                let inner = speller.within(&definition.generics);
                let variants: Vec<_> = self.subject.children(&definition.variants).collect();
                let shape = closed(item, braced(variants.iter().copied()));
                self.add_heading("enum", &definition.generics, &shape, &inner);
                variants.into_iter().for_each(|variant| self.add_variant(variant, &inner));
                self.add_impls(&definition.impls, speller);
            }
            ItemEnum::Trait(definition) => self.add_trait(definition, speller),
            ItemEnum::TypeAlias(alias) => {
                let inner = speller.within(&alias.generics);
                let meaning = inner.after(" = ", Some(&alias.type_));
                self.add_heading("type", &alias.generics, &meaning, &inner);
            }
            _ => self.add_simple("", item, "", speller),
        }
    }

    fn add_heading(
        &mut self,
        kind: &str,
        generics: &Generics,
        rest: &str,
        speller: &Speller<'_, '_>,
    ) {
        let (parameters, clause) = speller.generics(generics);
        self.lines.push(format!(": {kind}{parameters}{rest}{clause}"));
    }

    /// An item that has no members of its own. `context` ends its line.
    fn add_simple(&mut self, path: &str, item: &'a Item, context: &str, speller: &Speller<'a, 'e>) {
        let text = match &item.inner {
            ItemEnum::Function(function) => {
                // A line of its own, so that making a function `const` is only an addition.
                if function.header.is_const {
                    self.lines.push(format!("{path}: is const"));
                }
                speller.function(function)
            }
            ItemEnum::Constant { type_, .. } | ItemEnum::AssocConst { type_, .. } => {
                format!("const {}", speller.ty(type_))
            }
            ItemEnum::Static(definition) => format!("static {}", speller.ty(&definition.type_)),
            ItemEnum::AssocType { bounds, type_, .. } => {
                let bounds: String =
                    speller.bounds(bounds).iter().map(|bound| format!(" + {bound}")).collect();
                format!("type{bounds}{}", speller.after(" = ", type_.as_ref()))
            }
            other => format!("{:?}", other.item_kind()).to_lowercase(),
        };
        self.lines.push(format!("{path}: {text}{context}"));
    }

    fn add_variant(&mut self, item: &'a Item, speller: &Speller<'a, 'e>) {
        let ItemEnum::Variant(variant) = &item.inner else { return };
        let path = member(item);
        let shape = match &variant.kind {
            VariantKind::Plain => closed(item, String::new()),
            VariantKind::Tuple(fields) => self.add_tuple_fields(&path, item, fields, speller),
            VariantKind::Struct { fields, has_stripped_fields } => {
                self.add_named_fields(&path, item, fields, *has_stripped_fields, speller)
            }
        };
        self.lines.push(format!("{path}: variant{shape}"));
    }

    /// Returns the shape of `owner`, as [`closed`] does.
    fn add_tuple_fields(
        &mut self,
        path: &str,
        owner: &Item,
        fields: &'a [Option<Id>],
        speller: &Speller<'a, 'e>,
    ) -> String {
        let public = fields.iter().flat_map(|id| self.subject.children(id.as_slice()));
        let public: Vec<_> = public.collect();
        self.add_fields(path, &public, speller);
        if public.len() < fields.len() {
            return OPEN.to_owned();
        }
        closed(owner, format!("({})", vec!["_"; fields.len()].join(", ")))
    }

    /// Returns the shape of `owner`, as [`closed`] does.
    fn add_named_fields(
        &mut self,
        path: &str,
        owner: &Item,
        fields: &'a [Id],
        has_private: bool,
        speller: &Speller<'a, 'e>,
    ) -> String {
        let public: Vec<_> = self.subject.children(fields).collect();
        self.add_fields(path, &public, speller);
        if has_private { OPEN.to_owned() } else { closed(owner, braced(public.into_iter())) }
    }

    fn add_fields(&mut self, path: &str, fields: &[&Item], speller: &Speller<'a, 'e>) {
        for field in fields {
            if let ItemEnum::StructField(ty) = &field.inner {
                self.lines.push(format!("{path}.{}: {}", name(field), speller.ty(ty)));
            }
        }
    }

    fn add_trait(&mut self, definition: &'a Trait, speller: &Speller<'a, 'e>) {
        let inner = speller.within(&definition.generics);
        // The heading names what an implementor must supply, because adding to that breaks them.
        let required = self.subject.children(&definition.items).filter(|item| match &item.inner {
            ItemEnum::Function(function) => !function.has_body,
            ItemEnum::AssocConst { value, .. } => value.is_none(),
            _ => true,
        });
        let bounds: String =
            inner.bounds(&definition.bounds).iter().map(|bound| format!(" + {bound}")).collect();
        let kind = if definition.is_unsafe { "unsafe trait" } else { "trait" };
        self.add_heading(kind, &definition.generics, &(bounds + &braced(required)), &inner);
        if definition.is_dyn_compatible {
            self.lines.push(": is dyn compatible".to_owned());
        }
        for item in self.subject.children(&definition.items) {
            self.add_simple(&member(item), item, "", &inner);
        }
        self.add_impls(&definition.implementations, speller);
    }

    fn add_impls(&mut self, ids: &'a [Id], speller: &Speller<'a, 'e>) {
        for item in self.subject.children(ids) {
            if let ItemEnum::Impl(block) = &item.inner
                && self.is_api(block)
            {
                self.add_impl(block, &speller.within(&block.generics).with_self(&block.for_));
            }
        }
    }

    fn add_impl(&mut self, block: &'a Impl, speller: &Speller<'a, 'e>) {
        let (parameters, clause) = speller.generics(&block.generics);
        let target = speller.ty(&block.for_);
        let members = self.subject.children(&block.items);
        let Some(implemented) = &block.trait_ else {
            let context =
                if clause.is_empty() { clause } else { format!(" in impl {target}{clause}") };
            return members
                .for_each(|item| self.add_simple(&member(item), item, &context, speller));
        };
        let heading =
            format!(": impl{parameters} {} for {target}{clause}", speller.path(implemented));
        // The trait settles its methods, so only the associated types can differ. A serializer's
        // `SerializeSeq` and its kin are left out, because serde's bounds say all there is to them.
        let is_listed = |item: &&Item| {
            matches!(item.inner, ItemEnum::AssocType { .. }) && !name(item).starts_with("Serialize")
        };
        for item in members.filter(is_listed) {
            self.add_simple(&format!("{heading}; {}", name(item)), item, "", speller);
        }
        self.lines.push(heading);
    }

    /// Whether users can rely on `block`, and it does not merely follow from other impls.
    fn is_api(&self, block: &Impl) -> bool {
        let home = self.subject.home;
        let is_internal = |id: Id| match self.exports.docs.resolve(home, id) {
            Some(target) => !target.is(self.subject) && self.exports.name_of(target).is_none(),
            None => home.paths.get(&id).is_none_or(|summary| {
                self.exports.docs.has_crate(&summary.path[0])
                    || summary.path.last().is_some_and(|name| UNSTABLE_TRAITS.contains(&&**name))
            }),
        };
        !block.is_negative
            && block.blanket_impl.is_none()
            && !block.trait_.as_ref().is_some_and(|implemented| is_internal(implemented.id))
            && !matches!(&block.for_, Type::ResolvedPath(target) if is_internal(target.id))
    }
}

/// The shape of a type to which fields or variants can be added.
const OPEN: &str = " { .. }";

/// `shape`, if users can build or match `item` in full, so that any addition to it breaks them.
fn closed(item: &Item, shape: String) -> String {
    if item.attrs.contains(&Attribute::NonExhaustive) { OPEN.to_owned() } else { shape }
}

fn braced<'a>(items: impl Iterator<Item = &'a Item>) -> String {
    let mut names: Vec<_> = items.map(name).collect();
    names.sort_unstable();
    format!(" {{ {} }}", names.join(", "))
}

fn member(item: &Item) -> String {
    format!("::{}", name(item))
}

fn name(item: &Item) -> &str {
    item.name.as_deref().unwrap_or("_")
}
