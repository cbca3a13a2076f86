//! A world's templates: the list, and the form for one.

use super::calendar::listed;
use super::details::with_row;
use super::draft;
use super::step::Step;
use crate::content::secret;
use crate::domain::{FieldKind, Known, NotAllowed, Problem, Template, TemplateField};
use crate::service::item::{self, Changes};
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

const ROW: [&str; 4] = [
    "templates.fields.label",
    "templates.fields.kind",
    "templates.fields.choices",
    "templates.fields.secret",
];
const BLANK_ROWS: usize = 3;
/// Each is worded by the messages `starter-{type}-fields`, a field to a line, and `starter-{type}-text`.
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
    page(&visit, &id, None).await
}

/// It changes one template, in the list as it is now.
pub async fn change(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let saved = async {
        let mut templates = open(&visit, &id).await?.outline.templates;
        let place = templates.iter().position(|template| Some(&*template.id) == typed.get("id"));
        let replaced = place.map_or(templates.len()..templates.len(), |index| index..index + 1);
        templates.splice(replaced, typed.get("remove").is_none().then(|| read(&typed)).transpose()?);
        item::save_part(
            &visit.app,
            visit.actor()?,
            &id,
            Changes { revision: typed.number("revision")?, templates: Some(templates), ..Changes::default() },
        )
        .await
    };
    match saved.await {
        Ok(_) if typed.get("stay").is_some() => {
            visit.done(&Fields::default().and("edit", typed.text("id")).at(&visit.path), "done-changes-saved")
        }
        Ok(_) => visit.done(&visit.path, "done-changes-saved"),
        Err(error) => page(&visit, &id, Some(draft::refused(&typed, &error)))
            .await
            .unwrap_or_else(|_| rescue(&visit, &error, &typed)),
    }
}

async fn open(visit: &Visit, id: &ItemId) -> Result<ItemView> {
    let world = draft::open(visit, id, Step::Basics).await?.view;
    world.require_kind(Kind::World)?;
    if world.known == Known::All { Ok(world) } else { Err(NotAllowed::ItemRole.into()) }
}

fn read(typed: &Fields) -> Result<Template> {
    let field = |[label, kind, choices, secret]: [&str; 4]| TemplateField {
        label: label.to_owned(),
        kind: FieldKind::parse(kind).unwrap_or_default(),
        choices: listed(choices),
        secret: !secret.is_empty(),
    };
    Ok(Template {
        id: typed.text("id"),
        name: typed.text("templates.name"),
        item_type: typed
            .choice("templates.type")?
            .ok_or(Error::invalid("templates.type", Problem::Required))?,
        fields: filled_rows(typed).map(field).collect(),
        content: typed.text("templates.content"),
    })
}

fn filled_rows(values: &Fields) -> impl Iterator<Item = [&str; 4]> {
    values.rows(ROW).filter(|[label, _, choices, _]| !label.trim().is_empty() || !choices.trim().is_empty())
}

fn values(template: &Template) -> Fields {
    let values = Fields::default()
        .and("id", &template.id)
        .and("templates.name", &template.name)
        .and("templates.type", template.item_type.name())
        .and("templates.content", &template.content);
    template.fields.iter().fold(values, |values, field| {
        with_row(
            values,
            ROW,
            [&field.label, field.kind.name(), &field.choices.join(", "), secrecy_value(field.secret)],
        )
    })
}

/// Its last field is a secret. For a type that has none, it is blank.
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
        }
    };
    Template {
        name: type_name(item_type),
        fields: fields.lines().zip(*kinds).enumerate().map(field).collect(),
        content: content.replace('\n', "\n\n"),
        ..blank
    }
}

async fn page(visit: &Visit, id: &ItemId, refused: Option<Form>) -> Result<Response> {
    let (world, begun) = (open(visit, id).await?, visit.query.choice::<ItemType>("new")?);
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let edited = world
            .outline
            .templates
            .iter()
            .find(|template| Some(&*template.id) == visit.query.get("edit"))
            .cloned();
        let form = refused.or(edited
            .or(begun.map(starter))
            .map(|template| Form::of(values(&template).and("revision", world.revision))));
        let title = t!("wizard-title", step = t!("field-templates"), item = title_of(&world));
        let world = &world;
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=title.clone()>
                    <a href=format!("{}?tab=table#sections", paths::item(world)) class="btn">
                        <Icon of=lu::LuTable />
                        {t!("world-table")}
                    </a>
                </PageHeading>
                <p class="mt-1 text-ui text-ink-3">{t!("templates-hint")}</p>
                {form.as_ref().map_or_else(|| list(world), |form| editor(world, form))}
            </div>
        };
        Page::new(title, desk.frame(main)).refused(form.as_ref().and_then(|form| form.error.as_ref()))
    }))
}

fn list(world: &ItemView) -> AnyView {
    let row = |template: &Template| {
        let labels = Vec::from_iter(template.fields.iter().map(|field| &*field.label)).join(", ");
        let create = Fields::default()
            .and("world_id", &world.id)
            .and("template_id", &template.id)
            .at(&format!("/new/{}", template.item_type.name()));
        view! {
            <li class="flex flex-wrap items-center gap-2 px-4 py-3">
                <div class="min-w-0 flex-1 basis-48">
                    <p class="row-title">{template.name.clone()}</p>
                    <p class="meta">{dotted([type_name(template.item_type), labels])}</p>
                </div>
                <a href=format!("?edit={}", template.id) class="btn btn-sm">
                    {t!("action-edit")}
                </a>
                <a href=create class="btn btn-sm">
                    <Icon of=lu::LuPlus class="size-3.5" />
                    {t!("template-use")}
                </a>
            </li>
        }
    };
    let begin = |(item_type, label): (ItemType, String)| {
        view! {
            <a href=format!("?new={}", item_type.name()) class="btn">
                {label}
            </a>
        }
    };
    let starters = STARTERS
        .map(|(item_type, _)| (item_type, type_name(item_type)))
        .into_iter()
        .chain([(ItemType::Lore, t!("template-blank"))]);
    view! {
        <ul class="card mt-5 divide-y empty:hidden">
            {world.outline.templates.iter().map(row).collect_view()}
        </ul>
        <Panel title=t!("template-add") hint=t!("template-add-hint")>
            <div class="flex flex-wrap gap-2">{starters.map(begin).collect_view()}</div>
        </Panel>
    }
    .into_any()
}

fn editor(world: &ItemView, form: &Form) -> AnyView {
    let row = |values: [&str; 4]| {
        let row = Form::of(with_row(Fields::default(), ROW, values));
        view! {
            <div class="grid grid-cols-2 gap-3 max-sm:border-b max-sm:pb-3 sm:grid-cols-[minmax(0,1fr)_8rem_minmax(0,1.4fr)_6.5rem]">
                {row.field(ROW[0]).input("text")}
                {row.field(ROW[1]).select(choices("field-kind", FieldKind::ALL))}
                {row.field(ROW[2]).input("text")}{secrecy_field(&row, ROW[3])}
            </div>
        }
    };
    let remove = world.outline.templates.iter().any(|template| Some(&*template.id) == form.values.get("id")).then(|| view! {
        <Menu class="btn btn-danger ml-auto" face=t!("template-remove").into_any()>
            <p class="max-w-60 p-2.5 text-ui text-ink-2">{t!("template-remove-question")}</p>
            <button name="remove" value="true" formnovalidate class="menu-item font-medium text-danger">
                {t!("template-remove-confirm")}
            </button>
        </Menu>
    });
    view! {
        <form method="post" action=visit().path.clone() class="card mt-5 grid grid-cols-1 gap-4 p-5 sm:p-6">
            {form.alert()}
            {["id", "revision"].map(|name| form.carry(name))}
            <div class="grid grid-cols-1 gap-3 sm:grid-cols-2">
                {form.field("templates.name").required().input("text")}
                {form.field("templates.type").select(choices("type", &Kind::Entity.types()))}
            </div>
            <div>
                <h2 class="card-title">{t!("field-templates-fields")}</h2>
                <p class="field-hint">{t!("template-fields-hint")}</p>
            </div>
            {filled_rows(&form.values).chain([[""; 4]; BLANK_ROWS]).map(row).collect_view()}
            {form.field("templates.content").hint(t!("hint-template-text")).optional().textarea(8)}
            <div class="flex flex-wrap gap-2">
                <button class="btn btn-primary">{t!("save-changes")}</button>
                <button name="stay" value="true" class="btn">
                    {t!("template-more")}
                </button>
                <a href=visit().path.clone() class="btn">
                    {t!("cancel")}
                </a>
                {remove}
            </div>
        </form>
    }
    .into_any()
}
