use super::{ANCHOR, EditLink, ItemLink, SearchForm, SecretBadge, may_write};
use crate::ui::prelude::*;
use reading::{Column, EntityTable, TableQuery};

/// A filter's name is this prefix and its column's label.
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

#[component]
pub fn Entities<'a>(visit: &'a Visit, world: &'a ItemView, found: &'a EntityTable) -> impl IntoView {
    let EntityTable { columns, rows, count } = found;
    let templates = &world.outline.templates;
    let by_template: Vec<_> =
        templates.iter().map(|template| (&template.id, template.name.clone())).collect();
    let sorts: Vec<_> = columns.iter().map(|column| (&column.label, column.label.clone())).collect();
    // A filter that applies is always shown, even once its column has gone, so that it can be taken off.
    let applied = query(&visit.query).unwrap_or_default().values;
    let offered = columns.iter().filter(|column| column.choices.len() > 1);
    let mut filters = Vec::from_iter(
        offered.map(|column| Column { label: column.label.clone(), choices: column.choices.clone() }),
    );
    for (label, value) in applied {
        if filters.iter().all(|filter| filter.label != label) {
            filters.push(Column { label, choices: vec![value] });
        }
    }
    let filter = |column: &Column| {
        let choices: Vec<_> = column.choices.iter().map(|choice| (choice, choice.clone())).collect();
        view! {
            <FilterMenu
                name=format!("{FILTER}{}", column.label)
                label=column.label.clone()
                choices
                submits=true
            />
        }
    };
    let from_template = |template: &Template| {
        let href = fields!(world_id = world.id, template_id = template.id)
            .at(&format!("/new/{}", template.item_type.name()));
        view! {
            <a href=href class="menu-item">
                {template.name.clone()}
            </a>
        }
    };
    let heading = |sort: &str, label: String| {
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
                    href=next.at(&visit.path) + ANCHOR
                    class="inline-flex min-h-6 items-center gap-1 hover:text-accent"
                >
                    {label}
                    {is_down
                        .map(|is_down| {
                            view! { <Icon of=if is_down { LuArrowDown } else { LuArrowUp } class="size-3" /> }
                        })}
                </a>
            </th>
        }
    };
    let table = match rows.items.is_empty() {
        true => {
            view! { <EmptyState icon=LuTable heading=t!("filter-no-match") hint=t!("table-none-hint") /> }
                .into_any()
        }
        false => view! {
            <table class="data-table">
                <thead>
                    <tr>
                        {heading("", t!("field-name"))}
                        {columns.iter().map_view(|column| heading(&column.label, column.label.clone()))}
                    </tr>
                </thead>
                <tbody>
                    {rows.items.iter().map_view(|(entity, cells)| view! { <Row entity cells columns /> })}
                </tbody>
            </table>
        }
        .into_any(),
    };
    view! {
        <div class="cluster gap-2">
            <SearchForm visit label=t!("table-search")>
                <FilterMenu
                    name="type"
                    label=t!("filter-type")
                    any=t!("filter-all")
                    choices=choices("types", &Kind::Entity.types())
                    submits=true
                />
                {(!templates.is_empty())
                    .then(|| {
                        view! {
                            <FilterMenu
                                name="template"
                                label=t!("field-template_id")
                                choices=by_template
                                submits=true
                            />
                        }
                    })}
                {filters.iter().map_view(filter)}
                <div class="sm:hidden">
                    <FilterMenu
                        name="sort"
                        label=t!("filter-sort")
                        any=t!("field-name")
                        choices=sorts
                        submits=true
                    />
                </div>
            </SearchForm>
            <p class="meta mr-auto">{t!("table-count", count = *count)}</p>
            {(may_write(visit) && !templates.is_empty())
                .then(|| {
                    view! {
                        <Menu
                            class="btn btn-sm"
                            face=view! {
                                <Icon of=LuPlus class="size-3.5" />
                                {t!("template-use")}
                            }
                        >
                            {templates.iter().map_view(from_template)}
                        </Menu>
                    }
                })}
            <EditLink visit item=world page="templates" icon=LuLayoutTemplate label=t!("field-templates") />
        </div>
        <div
            class="card relative mt-4 overflow-x-auto"
            role="region"
            tabindex="0"
            aria-label=t!("world-table")
        >
            {table}
        </div>
        <Pager next=cursor_after(rows) anchor=ANCHOR />
    }
}

#[component]
fn Row<'a>(entity: &'a ItemView, cells: &'a [Vec<reading::Cell>], columns: &'a [Column]) -> impl IntoView {
    let value = |cell: &reading::Cell| {
        let text = match &cell.target {
            Some(target) => view! {
                <a href=format!("/items/{target}") class="link inline-block min-h-6">
                    {cell.text.clone()}
                </a>
            }
            .into_any(),
            None => cell.text.clone().into_any(),
        };
        view! { <p dir="auto">{text}<SecretBadge is_shown=cell.is_secret /></p> }
    };
    let cell = |(values, column): (&Vec<_>, &Column)| {
        view! {
            <td data-heading=column.label.clone()>
                <div>{values.iter().map_view(value)}</div>
            </td>
        }
    };
    view! {
        <tr>
            <td data-heading=t!("field-name")>
                <div>
                    <ItemLink item=entity class="row-title hover:text-accent" />
                    <p class="meta">{type_name(entity.item_type)}</p>
                </div>
            </td>
            {cells.iter().zip(columns).map_view(cell)}
        </tr>
    }
}
