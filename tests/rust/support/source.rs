//! What each file of `src` defines, imports and calls, for the tests of the layout.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Expr, ImplItem, Item, Type, UseTree, Visibility};

#[derive(Clone, Default)]
pub struct Source {
    /// The top-level items that other files can import.
    pub definitions: BTreeSet<String>,
    /// The paths that it imports for its own use. A `pub use` only passes a name on.
    pub imports: Vec<Vec<String>>,
    /// The names that it passes on with `pub use`.
    pub exports: Vec<String>,
    /// The methods, fields and variants of its types and `impl` blocks.
    pub members: Vec<Member>,
    /// The name of every function.
    pub functions: Vec<String>,
    /// Each method that it calls, after the last name of its receiver.
    pub calls: BTreeSet<(String, String)>,
}

#[derive(Clone)]
pub struct Member {
    pub owner: String,
    pub name: String,
    pub is_public: bool,
    pub is_private: bool,
}

/// By their paths from the crate's root.
pub type Sources = BTreeMap<PathBuf, Source>;

pub static SOURCES: LazyLock<Sources> = LazyLock::new(|| {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (mut sources, mut waiting) = (Sources::new(), vec![root.join("src")]);
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else {
            let text = std::fs::read_to_string(&path).unwrap();
            let source = Source::parse(&text, path.ends_with("mod.rs"));
            sources.insert(path.strip_prefix(root).unwrap().into(), source);
        }
    }
    sources
});

fn paths(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Path(path) => {
            let prefixed = |rest| [vec![path.ident.to_string()], rest].concat();
            paths(&path.tree).into_iter().map(prefixed).collect()
        }
        UseTree::Name(name) => vec![vec![name.ident.to_string()]],
        UseTree::Rename(rename) => vec![vec![rename.ident.to_string()]],
        UseTree::Group(group) => group.items.iter().flat_map(paths).collect(),
        UseTree::Glob(_) => Vec::new(),
    }
}

impl Source {
    /// Only a folder's own file has private items that other files can import.
    pub fn parse(text: &str, is_of_folder: bool) -> Self {
        let file = syn::parse_file(text).unwrap();
        let mut source = Self::default();
        for item in &file.items {
            source.add_members(item);
            let (visibility, name) = match item {
                Item::Struct(item) => (&item.vis, &item.ident),
                Item::Enum(item) => (&item.vis, &item.ident),
                Item::Trait(item) => (&item.vis, &item.ident),
                Item::Const(item) => (&item.vis, &item.ident),
                Item::Static(item) => (&item.vis, &item.ident),
                Item::Type(item) => (&item.vis, &item.ident),
                Item::Fn(item) => (&item.vis, &item.sig.ident),
                Item::Use(item) => {
                    let paths = paths(&item.tree).into_iter();
                    match item.vis {
                        Visibility::Inherited => source.imports.extend(paths),
                        _ => source.exports.extend(paths.filter_map(|mut path| path.pop())),
                    }
                    continue;
                }
                _ => continue,
            };
            if is_of_folder || !matches!(visibility, Visibility::Inherited) {
                source.definitions.insert(name.to_string());
            }
        }
        source.visit_file(&file);
        source
    }

    fn add_members(&mut self, item: &Item) {
        let mut add = |owner: &syn::Ident, name: &syn::Ident, visibility: &Visibility| {
            self.members.push(Member {
                owner: owner.to_string(),
                name: name.to_string(),
                is_public: matches!(visibility, Visibility::Public(_)),
                is_private: matches!(visibility, Visibility::Inherited),
            });
        };
        match item {
            Item::Struct(item) => {
                for field in &item.fields {
                    field.ident.iter().for_each(|name| add(&item.ident, name, &field.vis));
                }
            }
            Item::Enum(item) => {
                item.variants
                    .iter()
                    .for_each(|variant| add(&item.ident, &variant.ident, &item.vis));
            }
            Item::Impl(block) if block.trait_.is_none() => {
                let Type::Path(owner) = &*block.self_ty else { return };
                let owner = &owner.path.segments.last().unwrap().ident;
                for member in &block.items {
                    match member {
                        ImplItem::Fn(method) => add(owner, &method.sig.ident, &method.vis),
                        ImplItem::Const(constant) => add(owner, &constant.ident, &constant.vis),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }
}

impl Visit<'_> for Source {
    fn visit_signature(&mut self, signature: &syn::Signature) {
        self.functions.push(signature.ident.to_string());
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        let receiver = match &*call.receiver {
            Expr::Path(path) => path.path.get_ident(),
            Expr::Field(syn::ExprField { member: syn::Member::Named(name), .. }) => Some(name),
            _ => None,
        };
        let receiver = receiver.map_or(String::new(), ToString::to_string);
        self.calls.insert((receiver, call.method.to_string()));
        visit::visit_expr_method_call(self, call);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments = call.parse_body_with(Punctuated::<Expr, syn::Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}
