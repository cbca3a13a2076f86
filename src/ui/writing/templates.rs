use super::details::with_row;
use super::draft;
use super::form_rows::{RemoveRow, RemoveWhole, is_removed, listed, read_rows, required, row_numbers};
use super::step::Step;
use crate::ui::prelude::*;

const ROW: [&str; 4] = [
    "templates.fields.label",
    "templates.fields.kind",
    "templates.fields.choices",
    "templates.fields.secret",
];
const BLANK_ROWS: usize = 3;
/// Each row says what its label was, so that a renamed field keeps its values.
const WAS: &str = "templates.fields.was";
const MOST_NAMED: usize = 30;
/// The words come from the messages `starter-{type}-fields`, a field to a line, and `starter-{type}-text`.
const STARTERS: [(ItemType, &[FieldKind]); 4] = {
    use FieldKind::{Choice, Link, Number, Text};
    [
        (ItemType::Npc, &[Text, Number, Choice, Link, Text]),
        (ItemType::Location, &[Choice, Number, Link, Text]),
        (ItemType::Faction, &[Text, Choice, Link, Text]),
        (ItemType::Artifact, &[Choice, Number, Link, Text]),
    ]
};

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let world = &open(&visit, &id).await?;
    let edited =
        world.outline.templates.iter().find(|template| Some(&*template.id) == visit.query.get("edit"));
    // A new template overwrites nothing, so it needs no revision.
    let saved = edited
        .map(|template| values(template).and("revision", world.revision))
        .or(visit.query.choice("new")?.map(|item_type| values(&starter(item_type))));
    let listed = if saved.is_none() { &world.outline.templates[..] } else { &[] };
    let open = item::open_values(&visit.app, visit.actor()?, &id, listed).await?;
    let title = title_about(t!("field-templates"), world);
    visit.layout().await?.page(title.clone(), || {
        view! {
            <div class="max-w-3xl">
                <PageHeading title hint=t!("templates-hint")>
                    <a href=format!("{}?tab=table#sections", paths::item(world)) class="btn">
                        <Icon of=LuTable />
                        {t!("world-table")}
                    </a>
                </PageHeading>
                {match saved.or(visit.typed()) {
                    Some(values) => view! { <TemplateForm visit=&visit world values /> }.into_any(),
                    None => {
                        view! {
                            <OpenValues open />
                            <TemplateList world />
                        }
                            .into_any()
                    }
                }}
            </div>
        }
    })
}

#[command]
async fn save_template(
    visit: &Visit,
    item: ItemId,
    revision: Option<i64>,
    template: Template,
    stay: bool,
) -> Result<Done> {
    let id = template.id.clone();
    let done = replace(visit, &item, revision, &id, Some(template)).await?;
    Ok(if stay { done.show(fields!(edit = id).at(&address(&item))) } else { done })
}

#[command]
async fn remove_template(visit: &Visit, item: ItemId, revision: Option<i64>, id: String) -> Result<Done> {
    replace(visit, &item, revision, &id, None).await
}

/// Changes one template in the current list.
async fn replace(
    visit: &Visit,
    world: &ItemId,
    revision: Option<i64>,
    id: &str,
    new: Option<Template>,
) -> Result<Done> {
    let mut templates = open(visit, world).await?.outline.templates;
    let place = templates.iter().position(|template| template.id == id);
    templates.splice(place.map_or(templates.len()..templates.len(), |index| index..index + 1), new);
    let changes = ItemChanges::since(
        revision,
        item::DetailsChanges { templates: Some(templates), ..Default::default() },
    );
    item::save_part(&visit.app, visit.actor()?, world, changes).await?;
    Ok(Done::saved().to(address(world)))
}

fn address(world: &ItemId) -> String {
    format!("/items/{world}/templates")
}

async fn open(visit: &Visit, id: &ItemId) -> Result<ItemView> {
    let world = draft::open(visit, id, Step::Basics).await?.view;
    world.require_kind(Kind::World)?;
    if world.known == Known::All { Ok(world) } else { Err(NotAllowed::ItemRole.into()) }
}

impl FromForm for Template {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        let fields = read_rows(form, ROW, |number, [label, kind, choices, secret]| {
            if is_removed(form, number) || [label, kind, choices] == ["", FieldKind::default().name(), ""] {
                return Ok(None);
            }
            Ok(Some(TemplateField {
                label: required(ROW[0], label)?,
                kind: FieldKind::parse(kind).unwrap_or_default(),
                choices: listed(choices),
                secret: !secret.is_empty(),
                former_labels: form
                    .all(WAS)
                    .nth(number - 1)
                    .filter(|was| !was.is_empty())
                    .map(str::to_owned)
                    .into_iter()
                    .collect(),
            }))
        })?;
        Ok(Self {
            id: form.text("id"),
            name: form.text("templates.name"),
            item_type: form.read("templates.type")?,
            fields,
            content: form.text("templates.content"),
        })
    }
}

fn values(template: &Template) -> Fields {
    let values = fields!(
        id = template.id,
        "templates.name" = template.name,
        "templates.type" = template.item_type.name(),
        "templates.content" = template.content,
    );
    template.fields.iter().fold(values, |values, field| {
        with_row(
            values.and(WAS, &field.label),
            ROW,
            [&field.label, field.kind.name(), &field.choices.join(", "), secrecy_value(field.secret)],
        )
    })
}

/// A starter's last field is secret. A type with no starter gets a blank template.
fn starter(item_type: ItemType) -> Template {
    let blank = Template {
        id: secret::id(),
        name: String::new(),
        item_type,
        fields: Vec::new(),
        content: String::new(),
    };
    let Some((_, kinds)) = STARTERS.iter().find(|(of, _)| *of == item_type) else { return blank };
    let [fields, content] =
        ["fields", "text"].map(|part| t!(&format!("starter-{}-{part}", item_type.name())));
    let field = |(index, (line, &kind)): (usize, (&str, &FieldKind))| {
        let (label, choices) = line.split_once(':').unwrap_or((line, ""));
        TemplateField {
            label: label.trim().to_owned(),
            kind,
            choices: listed(choices),
            secret: index + 1 == kinds.len(),
            former_labels: Vec::new(),
        }
    };
    Template {
        name: type_name(item_type),
        fields: fields.lines().zip(*kinds).enumerate().map(field).collect(),
        content: content.replace('\n', "\n\n"),
        ..blank
    }
}

#[component]
fn OpenValues(open: Vec<item::OpenValue>) -> impl IntoView {
    let notice = |is_published: bool| {
        let those = Vec::from_iter(open.iter().filter(|entity| entity.is_published == is_published));
        let heading = t!(
            if is_published { "template-values-published" } else { "template-values-open" },
            count = those.len()
        );
        let links = those.iter().take(MOST_NAMED).map_view(|entity| {
            view! {
                <li>
                    <a href=format!("/items/{}", entity.id) class="link inline-block min-h-6" dir="auto">
                        {entity.name.clone()}
                    </a>
                </li>
            }
        });
        (!those.is_empty()).then(|| {
            view! {
                <Notice tone=Tone::Warn icon=LuKeyRound class="mt-5">
                    <p>{heading}</p>
                    <ul class="mt-1 cluster gap-x-4">{links}</ul>
                </Notice>
            }
        })
    };
    [false, true].map(notice)
}

#[component]
fn TemplateList<'a>(world: &'a ItemView) -> impl IntoView {
    let here = address(&world.id);
    let row = |template: &Template| {
        let labels = Vec::from_iter(template.fields.iter().map(|field| &*field.label)).join(", ");
        let create = fields!(world_id = world.id, template_id = template.id)
            .at(&format!("/new/{}", template.item_type.name()));
        view! {
            <li class="cluster gap-2 px-4 py-3">
                <div class="min-w-0 flex-1 basis-48">
                    <p class="row-title">{template.name.clone()}</p>
                    <p class="meta">
                        <Dotted parts=[type_name(template.item_type), labels] />
                    </p>
                </div>
                <a href=fields!(edit = template.id).at(&here) class="btn btn-sm">
                    {t!("action-edit")}
                </a>
                <a href=create class="btn btn-sm">
                    <Icon of=LuPlus class="size-3.5" />
                    {t!("template-use")}
                </a>
            </li>
        }
    };
    let begin = |item_type: ItemType, label: String| {
        view! {
            <a href=fields!(new = item_type.name()).at(&here) class="btn">
                {label}
            </a>
        }
    };
    view! {
        <ul class="card mt-5 divide-y empty:hidden">{world.outline.templates.iter().map_view(row)}</ul>
        <Panel title=t!("template-add") hint=t!("template-add-hint")>
            <div class="cluster gap-2">
                {STARTERS.map(|(item_type, _)| begin(item_type, type_name(item_type)))}
                {begin(ItemType::Lore, t!("template-blank"))}
            </div>
        </Panel>
    }
}

#[component]
fn TemplateForm<'a>(visit: &'a Visit, world: &'a ItemView, values: Fields) -> impl IntoView {
    let is_saved = world.outline.templates.iter().any(|template| Some(&*template.id) == values.get("id"));
    let rows = row_numbers(visit, &values, ROW[0], BLANK_ROWS).into_iter().map(|number| view! {
        <div class="grid grid-cols-2 gap-3 max-sm:border-b max-sm:pb-3 sm:grid-cols-[minmax(0,1fr)_8rem_minmax(0,1.4fr)_6.5rem_auto]">
            <Field name=ROW[0] />
            <Field name=ROW[1] options=choices("field-kind", FieldKind::ALL) />
            <Field name=ROW[2] />
            <SecrecyField name=ROW[3] />
            <RemoveRow number />
            <Hidden name=WAS />
        </div>
    });
    // What is typed for one template must not come back in another's form.
    let args = fields!(
        item = world.id,
        opened = visit.query.get("edit").or(visit.query.get("new")).unwrap_or_default()
    );
    view! {
        <CommandForm command=SaveTemplate::PATH args values class="card mt-5 stack gap-4 p-5 sm:p-6">
            <span data-kept="" hidden>
                <Hidden name="id" />
            </span>
            <Hidden name="revision" />
            {(!is_saved && matches!(visit.refusal(), Some(Error::EditConflict { .. })))
                .then(|| {
                    view! {
                        <RefusalPlace>
                            <Alert reason=t!("template-removed") />
                        </RefusalPlace>
                    }
                })}
            <div class="stack gap-3 sm:grid-cols-2">
                <Field name="templates.name" required=true />
                <Field name="templates.type" options=choices("type", &Kind::Entity.types()) />
            </div>
            <div>
                <h2 class="card-title">{t!("field-templates-fields")}</h2>
                <p class="field-hint">{t!("template-fields-hint")}</p>
            </div>
            {rows.collect_view()}
            <Field name="templates.content" hint=t!("hint-template-text") optional=true rows=8 />
            <div class="cluster gap-2">
                <button class="btn btn-primary">{t!("save-changes")}</button>
                <button name="stay" value="true" class="btn">
                    {t!("template-more")}
                </button>
                <CancelLink href=address(&world.id) />
                {is_saved
                    .then(|| view! { <RemoveWhole key="template-remove" command=RemoveTemplate::PATH /> })}
            </div>
        </CommandForm>
    }
}
