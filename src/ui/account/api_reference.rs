use serde_json::Value;

use crate::api::OPENAPI;
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    visit.render(|| {
        Page::new(
            t!("api-reference"),
            view! {
                <PublicFrame>
                    <Reference />
                </PublicFrame>
            },
        )
        .public(Some(t!("api-lede")))
    })
}

#[component]
fn Reference() -> impl IntoView {
    let refusal =
        |(name, response): (&String, &Value)| view! { <Line name kind=words(&response["description"]) /> };
    view! {
        <div class="page-width max-w-4xl pt-12">
            <PageHeading title=t!("api-reference")>
                <a href="/api/openapi.json" class="btn">
                    "openapi.json"
                </a>
                <a href="/account/tokens" class="btn">
                    {t!("tokens")}
                </a>
            </PageHeading>
            <p class="blurb mt-3">{t!("api-lede")}</p>
            <div lang="en">
                {members(&OPENAPI["tags"]).map_view(|tag| view! { <Group name=&tag["name"] /> })}
            </div>
            <h2 class="section-title mt-12 mb-3">{t!("api-refusals")}</h2>
            {entries(&OPENAPI["components"]["responses"]).map_view(refusal)}
            <h2 class="section-title mt-12">{t!("api-shapes")}</h2>
            <div lang="en">
                {entries(&OPENAPI["components"]["schemas"])
                    .map_view(|(name, schema)| view! { <Shape name schema /> })}
            </div>
        </div>
    }
}

#[component]
fn Group(name: &'static Value) -> impl IntoView {
    let rows = entries(&OPENAPI["paths"]).flat_map(|(path, methods)| {
        let own = entries(methods).filter(|(_, details)| details["tags"][0] == *name);
        own.map(move |(method, details)| view! { <Operation method path details /> })
    });
    view! {
        <h2 class="section-title mt-10 mb-3">{words(name)}</h2>
        <div class="card divide-y">{rows.collect_view()}</div>
    }
}

#[component]
fn Operation(method: &'static str, path: &'static str, details: &'static Value) -> impl IntoView {
    let query =
        members(&details["parameters"]).filter(|parameter| parameter["in"] == "query").map(|parameter| {
            view! {
                <Line
                    name=format!("?{}", words(&parameter["name"]))
                    kind=type_of(&parameter["schema"])
                    about=words(&parameter["description"])
                />
            }
        });
    let carried = |name: String, carrier: &Value| {
        let types = entries(&carrier["content"]).map(|(media, content)| {
            if media.ends_with("json") { type_of(&content["schema"]) } else { format!("{media} ") }
        });
        carrier.is_object().then(|| view! { <Line name kind=types.collect() /> })
    };
    view! {
        <details class="px-4">
            <summary class="flex cursor-pointer flex-wrap items-baseline gap-x-3 py-2.5">
                <span class="eyebrow w-13 text-accent">{method}</span>
                " "
                <span class="script min-w-0 font-medium">{path}</span>
                " "
                <span class="caption">{words(&details["summary"])}</span>
            </summary>
            <div class="pb-3">
                {query.collect_view()} {carried(t!("api-body"), &details["requestBody"])}
                {["200", "201"].map(|status| carried(status.to_owned(), &details["responses"][status]))}
            </div>
        </details>
    }
}

#[component]
fn Shape(name: &'static str, schema: &'static Value) -> impl IntoView {
    let fields = fields_of(schema);
    view! {
        <h3 id=name class="script mt-7 scroll-mt-4 font-semibold">
            {name}
        </h3>
        <p class="caption">{words(&schema["description"])}</p>
        {fields
            .is_empty()
            .then(|| {
                view! {
                    <p class="text-ui">
                        <TypeName kind=type_of(schema) />
                    </p>
                }
            })}
        {fields
            .map_view(|(name, field)| {
                view! { <Line name kind=type_of(field) about=words(&field["description"]) /> }
            })}
    }
}

#[component]
fn Line(#[prop(into)] name: String, kind: String, #[prop(optional)] about: String) -> impl IntoView {
    view! {
        <div class="grid grid-cols-[minmax(0,2fr)_minmax(0,5fr)] gap-x-4 border-t py-1 text-ui/6">
            <span class="script">{name}</span>
            <span>
                <TypeName kind />
                " "
                <span class="text-ink-3">{about}</span>
            </span>
        </div>
    }
}

#[component]
fn TypeName(kind: String) -> impl IntoView {
    let piece = |(index, text): (usize, &str)| match index % 2 {
        0 => text.to_owned().into_any(),
        _ => view! {
            <a href=format!("#{text}") class="link inline-block min-h-6">
                {text.to_owned()}
            </a>
        }
        .into_any(),
    };
    kind.split(SLOT).enumerate().filter(|(_, text)| !text.is_empty()).map_view(piece)
}

/// A schema's name is put between two [`SLOT`]s, to be made a link.
fn type_of(schema: &Value) -> String {
    if let Some(name) = schema["$ref"].as_str().and_then(|target| target.rsplit('/').next()) {
        return format!("{SLOT}{name}{SLOT}");
    }
    let names = ["enum", "const", "type"].into_iter().map(|key| &schema[key]).find(|names| !names.is_null());
    let name =
        |name: &Value| if name == "array" { format!("[{}]", type_of(&schema["items"])) } else { words(name) };
    match names {
        Some(Value::Array(names)) => Vec::from_iter(names.iter().map(name)).join(" | "),
        Some(only) => name(only),
        None => Vec::from_iter(alternatives(schema).map(type_of)).join(" | "),
    }
}

/// Includes the fields of each alternative.
fn fields_of(schema: &Value) -> Vec<(&String, &Value)> {
    let mut fields: Vec<_> = entries(&schema["properties"]).collect();
    for field in alternatives(schema).chain(members(&schema["allOf"])).flat_map(fields_of) {
        if fields.iter().all(|known| known.0 != field.0) {
            fields.push(field);
        }
    }
    fields
}

fn alternatives(schema: &Value) -> impl Iterator<Item = &Value> {
    members(&schema["anyOf"]).chain(members(&schema["oneOf"]))
}

fn members(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn words(text: &Value) -> String {
    text.as_str().unwrap_or_default().to_owned()
}
