//! `command` and `loader` turn `async fn name(…) -> Result<T>` into a Leptos `#[server]` function at `/fn/name`, and its
//! error into a `Refusal`. Its first arguments are any of `visit: &Visit`, `app: &App` and `actor: &Actor`. One that
//! takes an actor refuses a visitor.

use proc_macro::TokenStream;
use quote::{format_ident, quote};
use syn::{
    Expr, FnArg, GenericArgument, Ident, ItemFn, LitStr, Pat, PathArguments, ReturnType, Type, parse_quote,
};

/// Leptos's `#[component]`, with its view's type erased, for a build without `--cfg erase_components`. `cargo install`
/// makes such a build, since it reads no `.cargo/config.toml`. A view could otherwise not outlive a borrowed prop.
#[proc_macro_attribute]
pub fn component(_: TokenStream, function: TokenStream) -> TokenStream {
    let mut function = syn::parse_macro_input!(function as ItemFn);
    let body = &function.block;
    function.block = parse_quote!({ ::leptos::prelude::IntoAny::into_any((move || #body)()) });
    function.sig.output = parse_quote!(-> ::leptos::prelude::AnyView);
    quote!(#[::leptos::component] #function).into()
}

/// A server function that a form calls.
///
/// Each argument is read from the field of its own name, or from the one named by `#[field("…")]`. The function runs
/// inside `ui::command::carry_out`, which makes it all-or-nothing and answers a repeated form as it did the first.
#[proc_macro_attribute]
pub fn command(_: TokenStream, function: TokenStream) -> TokenStream {
    expand(function, |function| {
        let Function { body, name, context, arguments, .. } = &function;
        let names: Vec<_> = arguments.iter().map(|argument| &argument.name).collect();
        let fields = arguments.iter().map(|argument| &argument.field);
        let server_function = function.declared(quote!(#[server(default)] shown: Vec<crate::domain::Shown>));
        let call = upper_camel_case(name);
        quote! {
            #server_function {
                #body
                crate::ui::command::carry_out(shown, &move |visit| {
                    #(let #names = Clone::clone(&#names);)*
                    Box::pin(async move { #name(#(#context,)* #(#names),*).await })
                })
                .await
            }

            ::leptos::server_fn::inventory::submit! {
                crate::ui::command::Command {
                    path: <#call as ::leptos::server_fn::ServerFn>::PATH,
                    call: |form| Box::pin(async move {
                        #name(#(crate::ui::command::FromForm::read(form, #fields)?,)* form.shown()).await
                    }),
                }
            }
        }
    })
}

/// A server function that reads what a page shows.
#[proc_macro_attribute]
pub fn loader(_: TokenStream, function: TokenStream) -> TokenStream {
    expand(function, |function| {
        let Function { body, name, context, arguments, .. } = &function;
        let names = arguments.iter().map(|argument| &argument.name);
        let server_function = function.declared(quote!());
        quote! {
            #server_function {
                #body
                let visit = crate::ui::visit::visit();
                Ok(Box::pin(#name(#(#context,)* #(#names),*)).await?)
            }
        }
    })
}

/// Derives what a server function's argument or answer needs.
#[proc_macro_attribute]
pub fn serializable(_: TokenStream, item: TokenStream) -> TokenStream {
    let derives = quote!(#[derive(Clone, Debug, ::serde::Serialize, ::serde::Deserialize)]);
    TokenStream::from_iter([derives.into(), item])
}

struct Function {
    /// The function as it was written, which the server function holds and calls.
    body: ItemFn,
    name: Ident,
    visibility: syn::Visibility,
    docs: Vec<syn::Attribute>,
    /// How its first arguments are had from the visit.
    context: Vec<Expr>,
    arguments: Vec<Argument>,
    output: Type,
}

struct Argument {
    name: Ident,
    kind: Type,
    field: String,
    attributes: Vec<syn::Attribute>,
}

fn expand<Tokens: Into<TokenStream>>(source: TokenStream, write: impl Fn(Function) -> Tokens) -> TokenStream {
    match syn::parse(source).and_then(Function::read) {
        Ok(function) => write(function).into(),
        Err(error) => error.to_compile_error().into(),
    }
}

impl Function {
    fn read(mut body: ItemFn) -> syn::Result<Self> {
        let output = success_type(&body.sig.output)
            .ok_or_else(|| syn::Error::new_spanned(&body.sig, "it must return `Result<T>`"))?;
        let context: Vec<_> = body.sig.inputs.iter().map_while(from_visit).collect();
        let arguments =
            body.sig.inputs.iter_mut().skip(context.len()).map(Argument::take).collect::<syn::Result<_>>()?;
        let visibility = std::mem::replace(&mut body.vis, syn::Visibility::Inherited);
        let docs = std::mem::take(&mut body.attrs);
        Ok(Self { name: body.sig.ident.clone(), body, visibility, docs, context, arguments, output })
    }

    /// The server function's signature, with `more` after its own arguments.
    fn declared(&self, more: impl quote::ToTokens) -> impl quote::ToTokens {
        let Self { name, visibility, docs, output, .. } = self;
        let endpoint = name.to_string();
        let arguments = self
            .arguments
            .iter()
            .map(|Argument { name, kind, attributes, .. }| quote!(#(#attributes)* #name: #kind));
        quote! {
            #(#docs)*
            #[::leptos::server(
                prefix = "/fn",
                endpoint = #endpoint,
                input = ::leptos::server_fn::codec::Json,
                impl_from = false,
                impl_deref = false
            )]
            #[allow(clippy::too_many_arguments)]
            #visibility async fn #name(#(#arguments,)* #more) -> ::std::result::Result<#output, crate::ui::command::Refusal>
        }
    }
}

impl Argument {
    /// Takes the attributes off the argument, since a plain function cannot have them.
    fn take(argument: &mut FnArg) -> syn::Result<Self> {
        let FnArg::Typed(typed) = argument else {
            return Err(syn::Error::new_spanned(argument, "a server function has no `self`"));
        };
        let Pat::Ident(pattern) = &*typed.pat else {
            return Err(syn::Error::new_spanned(&typed.pat, "an argument needs a plain name"));
        };
        let (named, attributes): (Vec<_>, _) = std::mem::take(&mut typed.attrs)
            .into_iter()
            .partition(|attribute| attribute.path().is_ident("field"));
        let field = match named.first() {
            Some(attribute) => attribute.parse_args::<LitStr>()?.value(),
            None => pattern.ident.to_string(),
        };
        Ok(Self { name: pattern.ident.clone(), kind: (*typed.ty).clone(), field, attributes })
    }
}

fn from_visit(argument: &FnArg) -> Option<Expr> {
    let FnArg::Typed(typed) = argument else { return None };
    let Type::Reference(reference) = &*typed.ty else { return None };
    let Type::Path(kind) = &*reference.elem else { return None };
    match kind.path.get_ident()?.to_string().as_str() {
        "Visit" => Some(parse_quote!(&visit)),
        "App" => Some(parse_quote!(&visit.app)),
        "Actor" => Some(parse_quote!(visit.actor()?)),
        _ => None,
    }
}

fn success_type(output: &ReturnType) -> Option<Type> {
    let ReturnType::Type(_, result) = output else { return None };
    let Type::Path(result) = &**result else { return None };
    let PathArguments::AngleBracketed(types) = &result.path.segments.last()?.arguments else { return None };
    let GenericArgument::Type(success) = types.args.first()? else { return None };
    Some(success.clone())
}

/// The name that Leptos gives to the struct of a server function's arguments.
fn upper_camel_case(name: &Ident) -> Ident {
    let capitalized = |word: &str| word[..1].to_uppercase() + &word[1..];
    format_ident!("{}", name.to_string().split('_').map(capitalized).collect::<String>())
}
