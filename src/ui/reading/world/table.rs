//! A world's entities as a table, which sorts and filters by their fields.

use crate::domain::Template;
use crate::service::reading::{Cell, Column, EntityTable, TableQuery};
use crate::ui::prelude::*;

/// Before a column's label, in the name of its filter.
const FILTER: &str = "where.";

pub fn query(asked: &Fields) -> Result<TableQuery> {
    let value = |(name, value): &(String, String)| {
        Some((name.strip_prefix(FILTER)?.to_owned(), value.clone())).filter(|_| !value.is_empty())
    };
    Ok(TableQuery {
        item_type: asked.choice("type")?,
        template: asked.filled("template").map(str::to_owned),
        words: asked.text("q"),
        values: asked.0.iter().filter_map(value).collect(),
        sort: asked.filled("sort").map(str::to_owned),
        descending: asked.get("order") == Some("down"),
    })
}

pub fn view(world: &ItemView, EntityTable { columns, rows, count }: &EntityTable) -> AnyView {
    let templates = &world.outline.templates;
    let by_template = (!templates.is_empty()).then(|| {
        let choices: Vec<_> =
            templates.iter().map(|template| (&template.id, template.name.clone())).collect();
        view! { <FilterMenu name="template" label=t!("field-template_id") any=t!("filter-any") choices /> }
    });
    let filter = |column: &Column| {
        let choices: Vec<_> = column.choices.iter().map(|choice| (choice, choice.clone())).collect();
        view! {
            <FilterMenu
                name=format!("{FILTER}{}", column.label)
                label=column.label.clone()
                any=t!("filter-any")
                choices
            />
        }
    };
    let row = |(entity, cells): &(ItemView, Vec<Vec<Cell>>)| {
        let cell = |(cells, column): (&Vec<Cell>, &Column)| {
            view! {
                <td data-heading=column.label.clone()>
                    <div>{cells.iter().map(value).collect_view()}</div>
                </td>
            }
        };
        view! {
            <tr>
                <td data-heading=t!("field-name")>
                    <div>
                        <a href=paths::item(entity) class="row-title hover:text-accent">
                            {title_of(entity)}
                        </a>
                        <p class="meta">{type_name(entity.item_type)}</p>
                    </div>
                </td>
                {cells.iter().zip(columns).map(cell).collect_view()}
            </tr>
        }
    };
    let table = match rows.items.is_empty() {
        true => {
            view! { <EmptyState icon=lu::LuTable heading=t!("filter-no-match") hint=t!("table-none-hint") /> }
                .into_any()
        }
        false => view! {
            <table class="data-table">
                <thead>
                    <tr>
                        {heading("", t!("field-name"))}
                        {columns
                            .iter()
                            .map(|column| heading(&column.label, column.label.clone()))
                            .collect_view()}
                    </tr>
                </thead>
                <tbody>{rows.items.iter().map(row).collect_view()}</tbody>
            </table>
        }
        .into_any(),
    };
    let sorts: Vec<_> = columns.iter().map(|column| (&column.label, column.label.clone())).collect();
    view! {
        <div class="flex flex-wrap items-center gap-2">
            {super::search_form(t!("table-search"))}
            <FilterMenu
                name="type"
                label=t!("filter-type")
                any=t!("filter-all")
                choices=choices("types", &Kind::Entity.types())
            /> {by_template}
            {columns.iter().filter(|column| column.choices.len() > 1).map(filter).collect_view()}
            <div class="sm:hidden">
                <FilterMenu name="sort" label=t!("filter-sort") any=t!("field-name") choices=sorts />
            </div> <p class="meta mr-auto">{t!("table-count", count = *count)}</p>
            {new_menu(world, templates)}
            {super::editors_link(world, "templates", lu::LuLayoutTemplate, t!("field-templates"))}
        </div>
        <div
            class="card relative mt-4 overflow-x-auto"
            role="region"
            tabindex="0"
            aria-label=t!("world-table")
        >
            {table}
        </div>
        <Pager next=cursor_text(rows.next.as_ref()) />
    }
    .into_any()
}

fn heading(sort: &str, label: String) -> AnyView {
    let visit = visit();
    let is_down = (visit.query.text("sort") == sort).then(|| visit.query.get("order") == Some("down"));
    let next = visit
        .query
        .clone()
        .without("cursor")
        .with("sort", sort)
        .with("order", if is_down == Some(false) { "down" } else { "" });
    view! {
        <th scope="col" aria-sort=is_down.map(|is_down| if is_down { "descending" } else { "ascending" })>
            <a
                href=next.at(&visit.path) + "#sections"
                class="inline-flex min-h-6 items-center gap-1 hover:text-accent"
            >
                {label}
                {is_down
                    .map(|is_down| {
                        view! {
                            <Icon of=if is_down { lu::LuArrowDown } else { lu::LuArrowUp } class="size-3" />
                        }
                    })}
            </a>
        </th>
    }
    .into_any()
}

fn value(cell: &Cell) -> AnyView {
    let text = match &cell.target {
        Some(target) => view! {
            <a href=format!("/items/{target}") class="link inline-block min-h-6">
                {cell.text.clone()}
            </a>
        }
        .into_any(),
        None => cell.text.clone().into_any(),
    };
    view! {
        <p dir="auto">
            {text}
            {cell
                .is_secret
                .then(|| {
                    view! {
                        " "
                        <Badge kind=BadgeKind::Blocked label=t!("secret") />
                    }
                })}
        </p>
    }
    .into_any()
}

fn new_menu(world: &ItemView, templates: &[Template]) -> Option<AnyView> {
    let link = |template: &Template| {
        let href = Fields::default()
            .and("world_id", &world.id)
            .and("template_id", &template.id)
            .at(&format!("/new/{}", template.item_type.name()));
        view! {
            <a href=href class="menu-item">
                {template.name.clone()}
            </a>
        }
    };
    let face = view! {
        <Icon of=lu::LuPlus class="size-3.5" />
        {t!("template-use")}
    }
    .into_any();
    let may_write = visit().viewer().is_some_and(|actor| actor.role.creates()) && visit().view_as.is_none();
    (may_write && !templates.is_empty()).then(|| {
        view! {
            <Menu class="btn btn-sm" face>
                {templates.iter().map(link).collect_view()}
            </Menu>
        }
        .into_any()
    })
}
