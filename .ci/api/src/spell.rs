//! Types, bounds and signatures as text that changes only when their meaning does.
//!
//! Generic parameters are numbered, `Self` is written out, and all bounds go into one sorted
//! `where` clause. A type that users cannot name or use is `_`.

use std::cell::RefCell;

use rustdoc_types::{
    AssocItemConstraintKind, Crate, Function, FunctionSignature, GenericArg, GenericArgs,
    GenericBound, GenericParamDefKind, Generics, Path, PreciseCapturingArg, Term,
    TraitBoundModifier, Type, WherePredicate,
};

use crate::COMMON;
use crate::docs::Located;
use crate::exports::{Exports, foreign_name};

#[derive(Clone)]
pub struct Speller<'a, 'e> {
    exports: &'e Exports<'a>,
    home: &'a Crate,
    /// Collects the types of `common` that were spelled and have no public path.
    reached: &'e RefCell<Vec<Located<'a>>>,
    /// The generic parameters in scope, in the order of their numbers.
    parameters: Vec<&'a str>,
    self_type: Option<&'a Type>,
}

impl<'a, 'e> Speller<'a, 'e> {
    pub fn new(
        exports: &'e Exports<'a>,
        home: &'a Crate,
        reached: &'e RefCell<Vec<Located<'a>>>,
    ) -> Self {
        Speller { exports, home, reached, parameters: Vec::new(), self_type: None }
    }

    /// A speller for what lies inside an item with these generics.
    pub fn within(&self, generics: &'a Generics) -> Self {
        let mut inner = self.clone();
        inner.parameters.extend(generics.params.iter().map(|parameter| parameter.name.as_str()));
        inner
    }

    pub fn with_self(self, self_type: &'a Type) -> Self {
        Speller { self_type: Some(self_type), ..self }
    }

    pub fn function(&self, function: &'a Function) -> String {
        let inner = self.within(&function.generics);
        let (parameters, clause) = inner.generics(&function.generics);
        let is_unsafe = if function.header.is_unsafe { "unsafe " } else { "" };
        let is_async = if function.header.is_async { "async " } else { "" };
        format!("{is_async}{is_unsafe}fn{parameters}{}{clause}", inner.signature(&function.sig))
    }

    /// The list of parameters and the `where` clause. Either may be empty.
    pub fn generics(&self, generics: &Generics) -> (String, String) {
        let (mut names, mut predicates) = (Vec::new(), Vec::new());
        let mut require = |subject: &str, bounds: Vec<String>| {
            predicates.extend(bounds.iter().map(|bound| format!("{subject}: {bound}")));
        };
        let lifetimes = |names: &[String]| names.iter().map(|name| self.parameter(name)).collect();
        for parameter in &generics.params {
            let name = self.parameter(&parameter.name);
            match &parameter.kind {
                // This stands for an argument's `impl Trait`, which is spelled where it is used.
                GenericParamDefKind::Type { is_synthetic: true, .. } => {}
                GenericParamDefKind::Type { bounds, default, .. } => {
                    require(&name, self.bounds(bounds));
                    names.push(name + &self.after(" = ", default.as_ref()));
                }
                GenericParamDefKind::Lifetime { outlives } => {
                    require(&name, lifetimes(outlives));
                    names.push(name);
                }
                GenericParamDefKind::Const { type_, .. } => {
                    names.push(format!("const {name}: {}", self.ty(type_)));
                }
            }
        }
        for predicate in &generics.where_predicates {
            match predicate {
                WherePredicate::BoundPredicate { type_, bounds, .. } => {
                    require(&self.ty(type_), self.bounds(bounds));
                }
                WherePredicate::LifetimePredicate { lifetime, outlives } => {
                    require(&self.parameter(lifetime), lifetimes(outlives));
                }
                WherePredicate::EqPredicate { lhs, rhs } => {
                    require(&self.ty(lhs), vec![format!("= {}", self.term(rhs))]);
                }
            }
        }
        predicates.sort();
        predicates.dedup();
        (enclosed("<", &names, ">"), enclosed(" where ", &predicates, ""))
    }

    pub fn bounds(&self, bounds: &[GenericBound]) -> Vec<String> {
        let spell = |bound: &GenericBound| match bound {
            GenericBound::TraitBound { trait_, modifier: TraitBoundModifier::Maybe, .. } => {
                format!("?{}", self.path(trait_))
            }
            GenericBound::TraitBound { trait_, .. } => self.path(trait_),
            GenericBound::Outlives(lifetime) => self.parameter(lifetime),
            GenericBound::Use(captures) => {
                let names = captures.iter().map(|capture| {
                    let (PreciseCapturingArg::Lifetime(name) | PreciseCapturingArg::Param(name)) =
                        capture;
                    self.parameter(name)
                });
                format!("use<{}>", names.collect::<Vec<_>>().join(", "))
            }
        };
        let mut spelled: Vec<String> = bounds.iter().map(spell).collect();
        spelled.sort();
        spelled
    }

    pub fn ty(&self, ty: &Type) -> String {
        match ty {
            Type::ResolvedPath(path) => self.path(path),
            Type::Generic(name) => match self.self_type {
                Some(self_type) if name == "Self" => self.ty(self_type),
                _ => self.parameter(name),
            },
            Type::Primitive(name) => name.clone(),
            Type::Tuple(items) if items.len() == 1 => format!("({},)", self.types(items)),
            Type::Tuple(items) => format!("({})", self.types(items)),
            Type::Slice(item) => format!("[{}]", self.ty(item)),
            Type::Array { type_, len } => format!("[{}; {}]", self.ty(type_), self.parameter(len)),
            Type::ImplTrait(bounds) => format!("impl {}", self.bounds(bounds).join(" + ")),
            Type::DynTrait(object) => {
                let traits = object.traits.iter().map(|bound| self.path(&bound.trait_));
                let lifetime = object.lifetime.iter().map(|name| self.parameter(name));
                format!("dyn {}", traits.chain(lifetime).collect::<Vec<_>>().join(" + "))
            }
            Type::BorrowedRef { lifetime, is_mutable, type_ } => {
                let lifetime = lifetime.as_ref().map(|name| self.parameter(name) + " ");
                let access = if *is_mutable { "mut " } else { "" };
                format!("&{}{access}{}", lifetime.unwrap_or_default(), self.ty(type_))
            }
            Type::RawPointer { is_mutable, type_ } => {
                format!("*{} {}", if *is_mutable { "mut" } else { "const" }, self.ty(type_))
            }
            Type::FunctionPointer(pointer) => format!("fn{}", self.signature(&pointer.sig)),
            Type::QualifiedPath { name, self_type, .. } => {
                format!("{}::{name}", self.ty(self_type))
            }
            Type::Pat { type_, .. } => self.ty(type_),
            Type::Infer => "_".to_owned(),
        }
    }

    pub fn path(&self, path: &Path) -> String {
        match self.name(path) {
            Some(name) => name + &path.args.as_ref().map_or(String::new(), |args| self.args(args)),
            None => "_".to_owned(),
        }
    }

    /// `ty` after `lead`, or nothing.
    pub fn after(&self, lead: &str, ty: Option<&Type>) -> String {
        ty.map_or(String::new(), |ty| format!("{lead}{}", self.ty(ty)))
    }

    fn name(&self, path: &Path) -> Option<String> {
        let docs = self.exports.docs;
        let Some(target) = docs.resolve(self.home, path.id) else {
            let is_foreign = !docs.has_crate(self.home.paths.get(&path.id)?.path.first()?);
            return is_foreign.then(|| foreign_name(self.home, path.id));
        };
        if let Some(name) = self.exports.name_of(target) {
            return Some(name.to_owned());
        }
        if !std::ptr::eq(target.home, docs.root(COMMON)?.home) {
            return None;
        }
        self.reached.borrow_mut().push(target);
        target.item.name.clone()
    }

    fn args(&self, args: &GenericArgs) -> String {
        match args {
            GenericArgs::AngleBracketed { args, constraints } => {
                let args = args.iter().map(|arg| match arg {
                    GenericArg::Lifetime(name) => self.parameter(name),
                    GenericArg::Type(ty) => self.ty(ty),
                    GenericArg::Const(constant) => self.parameter(&constant.expr),
                    GenericArg::Infer => "_".to_owned(),
                });
                let constraints = constraints.iter().map(|constraint| match &constraint.binding {
                    AssocItemConstraintKind::Equality(term) => {
                        format!("{} = {}", constraint.name, self.term(term))
                    }
                    AssocItemConstraintKind::Constraint(bounds) => {
                        format!("{}: {}", constraint.name, self.bounds(bounds).join(" + "))
                    }
                });
                enclosed("<", &args.chain(constraints).collect::<Vec<_>>(), ">")
            }
            GenericArgs::Parenthesized { inputs, output } => {
                format!("({}){}", self.types(inputs), self.after(" -> ", output.as_ref()))
            }
            GenericArgs::ReturnTypeNotation => "(..)".to_owned(),
        }
    }

    fn signature(&self, signature: &FunctionSignature) -> String {
        // A receiver keeps its name, because only it allows a call with a dot.
        let inputs = signature.inputs.iter().map(|(name, ty)| {
            format!("{}{}", if name == "self" { "self: " } else { "" }, self.ty(ty))
        });
        let output = self.after(" -> ", signature.output.as_ref());
        format!("({}){output}", inputs.collect::<Vec<_>>().join(", "))
    }

    fn term(&self, term: &Term) -> String {
        match term {
            Term::Type(ty) => self.ty(ty),
            Term::Constant(constant) => constant.expr.clone(),
        }
    }

    fn types(&self, types: &[Type]) -> String {
        types.iter().map(|ty| self.ty(ty)).collect::<Vec<_>>().join(", ")
    }

    /// Lifetimes become `'l0`, `'l1` and so on, and the other parameters `T0`, `T1`.
    fn parameter(&self, name: &str) -> String {
        let is_lifetime = |name: &str| name.starts_with('\'');
        let mut alike =
            self.parameters.iter().filter(|known| is_lifetime(known) == is_lifetime(name));
        match alike.position(|known| *known == name) {
            Some(number) if is_lifetime(name) => format!("'l{number}"),
            Some(number) => format!("T{number}"),
            // This one was brought in by a `for<'a>`.
            None if is_lifetime(name) && !matches!(name, "'_" | "'static") => "'any".to_owned(),
            None => name.to_owned(),
        }
    }
}

fn enclosed(open: &str, items: &[String], close: &str) -> String {
    if items.is_empty() { String::new() } else { format!("{open}{}{close}", items.join(", ")) }
}
