//! The OpenAPI document as a page.

use serde_json::Value;

use crate::api::OPENAPI;
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Response {
    visit.render(|| {
        let shape = |(name, schema): (&String, &Value)| {
            view! {
                <h3 id=name.clone() class="script mt-7 scroll-mt-4 font-semibold">
                    {name.clone()}
                </h3>
                <p class="text-ui text-ink-3">{words(&schema["description"])}</p>
                {fields_or_type(schema)}
            }
        };
        let refusal = |(status, response): (&String, &Value)| {
            line(status.clone(), words(&response["description"]).into_any(), String::new())
        };
        let main = view! {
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
                <div lang="en">{members(&OPENAPI["tags"]).map(|tag| group(&tag["name"])).collect_view()}</div>
                <h2 class="section-title mt-12 mb-3">{t!("api-refusals")}</h2>
                {entries(&OPENAPI["components"]["responses"]).map(refusal).collect_view()}
                <h2 class="section-title mt-12">{t!("api-shapes")}</h2>
                <div lang="en">{entries(&OPENAPI["components"]["schemas"]).map(shape).collect_view()}</div>
            </div>
        };
        Page::new(t!("api-reference"), public_frame(main)).public(Some(t!("api-lede")))
    })
}

fn group(name: &Value) -> AnyView {
    let all = entries(&OPENAPI["paths"])
        .flat_map(|(path, methods)| entries(methods).map(move |(method, details)| (method, path, details)));
    let rows = all
        .filter(|(_, _, details)| details["tags"][0] == *name)
        .map(|(method, path, details)| operation(method, path, details));
    view! {
        <h2 class="section-title mt-10 mb-3">{words(name)}</h2>
        <div class="card divide-y">{rows.collect_view()}</div>
    }
    .into_any()
}

fn operation(method: &str, path: &str, details: &Value) -> AnyView {
    let query = members(&details["parameters"]).filter(|parameter| parameter["in"] == "query");
    let query = query.map(|parameter| {
        line(
            format!("?{}", words(&parameter["name"])),
            type_of(&parameter["schema"]),
            words(&parameter["description"]),
        )
    });
    let carried = |label: String, carrier: &Value| {
        let types = entries(&carrier["content"]).map(|(media, content)| {
            if media.ends_with("json") { type_of(&content["schema"]) } else { format!("{media} ").into_any() }
        });
        carrier.is_object().then(|| line(label, types.collect_view().into_any(), String::new()))
    };
    view! {
        <details class="px-4">
            <summary class="flex cursor-pointer flex-wrap items-baseline gap-x-3 py-2.5">
                <span class="eyebrow w-13 text-accent">{method.to_owned()}</span>
                " "
                <span class="script min-w-0 font-medium">{path.to_owned()}</span>
                " "
                <span class="text-ui text-ink-3">{words(&details["summary"])}</span>
            </summary>
            <div class="pb-3">
                {query.collect_view()} {carried(t!("api-body"), &details["requestBody"])}
                {["200", "201"].map(|status| carried(status.to_owned(), &details["responses"][status]))}
            </div>
        </details>
    }
    .into_any()
}

fn fields_or_type(schema: &Value) -> AnyView {
    let fields = fields_of(schema);
    if fields.is_empty() {
        return view! { <p class="text-ui">{type_of(schema)}</p> }.into_any();
    }
    fields
        .into_iter()
        .map(|(name, field)| line(name.clone(), type_of(field), words(&field["description"])))
        .collect_view()
        .into_any()
}

/// Its own, and those of each form that it can take.
fn fields_of(schema: &Value) -> Vec<(&String, &Value)> {
    let mut fields: Vec<_> = entries(&schema["properties"]).collect();
    for field in alternatives(schema).chain(members(&schema["allOf"])).flat_map(fields_of) {
        if fields.iter().all(|known| known.0 != field.0) {
            fields.push(field);
        }
    }
    fields
}

fn type_of(schema: &Value) -> AnyView {
    if let Some(name) = schema["$ref"].as_str().and_then(|target| target.rsplit('/').next()) {
        return view! {
            <a href=format!("#{name}") class="link inline-block min-h-6">
                {name.to_owned()}
            </a>
        }
        .into_any();
    }
    let names = ["enum", "const", "type"].into_iter().map(|key| &schema[key]).find(|names| !names.is_null());
    let name = |name: &Value| {
        if name == "array" {
            view! {
                "["
                {type_of(&schema["items"])}
                "]"
            }
            .into_any()
        } else {
            words(name).into_any()
        }
    };
    let choices: Vec<_> = match names {
        Some(Value::Array(names)) => names.iter().map(name).collect(),
        Some(only) => vec![name(only)],
        None => alternatives(schema).map(type_of).collect(),
    };
    choices
        .into_iter()
        .enumerate()
        .map(|(index, choice)| {
            view! {
                {(index > 0).then_some(" | ")}
                {choice}
            }
        })
        .collect_view()
        .into_any()
}

fn line(name: String, kind: AnyView, about: String) -> AnyView {
    view! {
        <div class="grid grid-cols-[minmax(0,2fr)_minmax(0,5fr)] gap-x-4 border-t py-1 text-ui/6">
            <span class="script">{name}</span>
            <span>{kind}" "<span class="text-ink-3">{about}</span></span>
        </div>
    }
    .into_any()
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
