//! All of a world's entities at once, as a table or as a graph of relations. One query reads their outlines, and only
//! the requested page is turned into views.

use std::cmp::Ordering;
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};

use super::lists::scope;
use crate::content::collation::{self, Collation};
use crate::content::search;
use crate::domain::{
    Actor, CustomField, EntityRelation, ItemId, ItemType, Kind, Known, Outline, Prefer, Result, Template,
};
use crate::service::perspective::{present, present_ids};
use crate::service::{App, Cursor, ItemView, Page, PageRequest};
use crate::store::listing::{Listing, Order};
use crate::store::reveals;

pub const MOST_INCOMING: usize = 300;
const MOST_COLUMNS: usize = 8;
/// A column with no more values than this offers them as a filter.
const MOST_CHOICES: usize = 20;
const LONGEST_CELL: usize = 120;
const MOST_WORDS: usize = 12;

/// The outline holds only the secrets that this person is sure to know.
struct Entity {
    id: ItemId,
    item_type: ItemType,
    outline: Outline,
    /// These are the searched words that its fields have, which may be past the end of what a cell shows.
    found: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct TableQuery {
    pub item_type: Option<ItemType>,
    pub template: Option<String>,
    /// These words must appear in the name or in one of the cells.
    pub words: String,
    /// Each pair is a column's label, and a value that the column must have.
    pub values: Vec<(String, String)>,
    /// This is the label of the column to sort by. Without one, rows are sorted by name.
    pub sort: Option<String>,
    pub descending: bool,
}

pub struct EntityTable {
    pub columns: Vec<Column>,
    /// Each row is an entity with its cells, by column.
    pub rows: Page<(ItemView, Vec<Vec<Cell>>)>,
    pub count: usize,
}

pub struct Column {
    pub label: String,
    pub choices: Vec<String>,
}

#[derive(Clone)]
pub struct Cell {
    pub text: String,
    pub target: Option<ItemId>,
    pub is_secret: bool,
    label: String,
    number: Option<f64>,
}

/// This holds a page of a world's relations, each with its source entity, and the entities at their ends.
pub struct RelationGraph {
    pub ties: Page<(ItemId, EntityRelation)>,
    pub entities: Vec<ItemView>,
}

pub async fn entity_table(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemView,
    query: &TableQuery,
    page: &PageRequest,
) -> Result<EntityTable> {
    let words = Vec::from_iter(
        query.words.split_whitespace().map(search::fold).filter(|word| !word.is_empty()).take(MOST_WORDS),
    );
    let entities = entities_of(app, actor, world, &words).await?;
    let (templates, collation) = (&world.outline.templates, Collation::of(&world.outline.language));
    let names: HashMap<_, _> = entities.iter().map(|entity| (&entity.id, &entity.outline.title)).collect();
    let is_chosen = |entity: &&Entity| {
        query.item_type.is_none_or(|only| only == entity.item_type)
            && (query.template.is_none() || query.template == entity.outline.template)
    };
    let mut rows: Vec<_> = entities
        .iter()
        .filter(is_chosen)
        .map(|entity| (entity, cells_of(&entity.outline, templates, &names)))
        .collect();
    let template =
        world.outline.templates.iter().find(|template| Some(&template.id) == query.template.as_ref());
    let columns = columns(
        template.iter().flat_map(|template| &template.fields).map(|field| &*field.label),
        rows.iter().flat_map(|(_, cells)| cells),
        &collation,
    );
    rows.retain(|(entity, cells)| {
        let has_word = |(index, word): (usize, &String)| {
            let names = cells
                .iter()
                .filter(|cell| cell.target.is_some())
                .map(|cell| &cell.text)
                .chain([&entity.outline.title]);
            entity.found.contains(&index) || names.into_iter().any(|name| search::fold(name).contains(word))
        };
        let has_value = |(label, value): &(String, String)| {
            cells.iter().any(|cell| cell.label == *label && cell.text == *value)
        };
        query.values.iter().all(has_value) && words.iter().enumerate().all(has_word)
    });
    rows.sort_by(|(one, _), (other, _)| {
        collation.names(&one.outline.title, &other.outline.title).then(one.id.cmp(&other.id))
    });
    match &query.sort {
        Some(label) => rows.sort_by(|(_, one), (_, other)| {
            compare(
                [one, other].map(|cells| cells.iter().find(|cell| cell.label == *label)),
                query.descending,
                &collation,
            )
        }),
        None if query.descending => rows.reverse(),
        None => {}
    }

    let (count, shown) = (rows.len(), by_position(rows, page));
    let views = present_ids(
        &mut app.db.read().await?,
        actor,
        &Vec::from_iter(shown.items.iter().map(|(entity, _)| &entity.id)),
        Prefer::Listed,
    )
    .await?;
    let row = |view: ItemView| {
        let cells = cells_of(&view.outline, templates, &names);
        (
            view,
            columns
                .iter()
                .map(|column| cells.iter().filter(|cell| cell.label == column.label).cloned().collect())
                .collect(),
        )
    };
    Ok(EntityTable {
        rows: Page { items: views.into_iter().map(row).collect(), next: shown.next },
        columns,
        count,
    })
}

/// Lists relations outward from the best-connected entity, so that each page holds neighbours. `words` picks the
/// starting entities by name.
pub async fn relations(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemView,
    words: &str,
    page: &PageRequest,
) -> Result<RelationGraph> {
    let entities = entities_of(app, actor, world, &[]).await?;
    let mut touching: HashMap<_, Vec<usize>> =
        entities.iter().map(|entity| (&entity.id, Vec::new())).collect();
    let all = entities
        .iter()
        .flat_map(|entity| entity.outline.atlas.relations.iter().map(move |relation| (&entity.id, relation)));
    let ties: Vec<_> = all.filter(|(_, relation)| touching.contains_key(&relation.target_id)).collect();
    for (index, (from, relation)) in ties.iter().enumerate() {
        for end in [*from, &relation.target_id] {
            touching.entry(end).or_default().push(index);
        }
    }
    let words = search::slug(words);
    let mut starts: Vec<_> = entities
        .iter()
        .filter(|entity| words.is_empty() || search::slug(&entity.outline.title).contains(&words))
        .map(|entity| &entity.id)
        .collect();
    starts.sort_by_key(|id| (std::cmp::Reverse(touching[id].len()), *id));
    let (mut ordered, mut is_listed, mut visited) = (Vec::new(), vec![false; ties.len()], HashSet::new());
    for start in starts {
        let mut next = VecDeque::from([start]);
        while let Some(id) = next.pop_front() {
            for &index in touching[id].iter().take(if visited.insert(id) { usize::MAX } else { 0 }) {
                if !std::mem::replace(&mut is_listed[index], true) {
                    ordered.push(ties[index]);
                    next.extend([ties[index].0, &ties[index].1.target_id]);
                }
            }
        }
    }
    let ties = by_position(ordered, page).map(|(from, relation)| (from.clone(), relation.clone()));
    let ends: BTreeSet<_> =
        ties.items.iter().flat_map(|(from, relation)| [from, &relation.target_id]).collect();
    let entities =
        present_ids(&mut app.db.read().await?, actor, &Vec::from_iter(ends), Prefer::Listed).await?;
    Ok(RelationGraph { ties, entities })
}

/// Returns other entities' relations to `target`, up to [`MOST_INCOMING`] from the newest hundred entities that mention
/// it. Each entity comes with only its title and summary.
pub async fn relations_to(
    app: &App,
    actor: Option<&Actor>,
    target: &ItemView,
) -> Result<Vec<(ItemView, EntityRelation)>> {
    const BATCH: usize = 10;
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    // A view holds only the secret relations that its viewer knows.
    for mentioned in
        [target.id.clone()].into_iter().chain(actor.map(|_| crate::service::index::in_secret(&target.id)))
    {
        let listing = Listing {
            types: Kind::Entity.types(),
            mentioning: Some(&mentioned),
            ..Listing::of(scope(actor), Order::Created)
        };
        let mut conn = app.db.read().await?;
        let mut items = listing.page(&mut conn, &PageRequest::first(PageRequest::MAX_LIMIT)).await?.items;
        items.retain(|item| seen.insert(item.id.clone()));
        for batch in items.chunks(BATCH) {
            for mut from in present(&mut conn, actor, batch, Prefer::Listed).await? {
                let relations = std::mem::take(&mut from.outline.atlas.relations);
                let from = ItemView { outline: from.outline.title_and_summary(), grants: None, ..from };
                let own = relations.into_iter().filter(|relation| relation.target_id == target.id);
                found.extend(own.take(MOST_INCOMING - found.len()).map(|relation| (from.clone(), relation)));
            }
        }
    }
    Ok(found)
}

async fn entities_of(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemView,
    words: &[String],
) -> Result<Vec<Entity>> {
    let listing = Listing {
        types: Kind::Entity.types(),
        within: Some(&world.id),
        ..Listing::of(scope(actor), Order::Created)
    };
    let (mut conn, mut found, mut matches) = (app.db.read().await?, Vec::new(), Vec::new());
    let keep = |mut entity: crate::store::listing::Scanned| {
        let Outline { title, mut fields, template, atlas, .. } = std::mem::take(&mut entity.outline);
        let matching = fields.iter().filter(|_| !words.is_empty()).flat_map(|field| {
            let value = search::fold(&field.value);
            (0..words.len())
                .filter(move |&index| value.contains(&words[index]))
                .map(|index| (index, field.secrecy.clone()))
        });
        matches.push(Vec::from_iter(matching));
        fields.iter_mut().for_each(|field| field.value = field.value.chars().take(LONGEST_CELL).collect());
        entity.outline = Outline { title, fields, template, ..Outline::default() };
        entity.outline.atlas.relations = atlas.relations;
        found.push(entity);
    };
    listing.scan(&mut conn, keep).await?;
    let with_secrets =
        found.iter().filter(|entity| entity.has_role && entity.outline.secret_ids().next().is_some());
    let mut told = match actor {
        Some(actor) => {
            reveals::told_to(&mut conn, actor, &Vec::from_iter(with_secrets.map(|entity| &entity.id))).await?
        }
        None => HashMap::new(),
    };
    let known = found.into_iter().zip(matches).map(|(entity, matches)| {
        let is_editor = actor.is_some_and(|actor| actor.id == entity.owner_id)
            || (world.known == Known::All && !entity.is_restricted);
        let known = match (entity.has_role, is_editor) {
            (false, _) => Known::Nothing,
            (true, true) => Known::All,
            (true, false) => Known::Revealed(told.remove(&entity.id).unwrap_or_default()),
        };
        let found = matches
            .into_iter()
            .filter(|(_, secrecy)| secrecy.is_among(&known))
            .map(|(index, _)| index)
            .collect();
        Entity { id: entity.id, item_type: entity.item_type, outline: entity.outline.knowing(&known), found }
    });
    Ok(known.collect())
}

fn cells_of(outline: &Outline, templates: &[Template], names: &HashMap<&ItemId, &String>) -> Vec<Cell> {
    let template = templates.iter().find(|template| Some(&template.id) == outline.template.as_ref());
    let label = |filled: &str| template.map_or(filled, |template| template.label_for(filled)).to_owned();
    let field = |field: &CustomField| Cell {
        text: field.value.chars().take(LONGEST_CELL).collect(),
        target: None,
        is_secret: field.secrecy.secret,
        label: label(&field.label),
        number: field.number().or_else(|| collation::amount(&field.value)),
    };
    let relation = |relation: &EntityRelation| {
        Some(Cell {
            text: (*names.get(&relation.target_id)?).clone(),
            target: Some(relation.target_id.clone()),
            is_secret: relation.secrecy.secret,
            label: label(&relation.label),
            number: None,
        })
    };
    outline
        .fields
        .iter()
        .filter(|field| !field.value.is_empty())
        .map(field)
        .chain(outline.atlas.relations.iter().filter_map(relation))
        .collect()
}

/// Returns all of the template's columns, and then the commonest others.
fn columns<'a>(
    templated: impl Iterator<Item = &'a str>,
    cells: impl Iterator<Item = &'a Cell>,
    collation: &Collation,
) -> Vec<Column> {
    let mut uses = HashMap::<&str, (usize, BTreeSet<&str>)>::new();
    for cell in cells {
        let (count, values) = uses.entry(&cell.label).or_default();
        *count += 1;
        values.extend((values.len() <= MOST_CHOICES).then_some(&*cell.text));
    }
    let mut labels: Vec<_> = templated.collect();
    let mut others: Vec<_> = uses.keys().copied().filter(|label| !labels.contains(label)).collect();
    others.sort_by_key(|label| (std::cmp::Reverse(uses[label].0), *label));
    labels.extend(others.into_iter().take(MOST_COLUMNS.saturating_sub(labels.len())));
    let column = |label: &str| {
        let values = uses.get(label).map(|(_, values)| values).filter(|values| values.len() <= MOST_CHOICES);
        let mut choices: Vec<_> = values.into_iter().flatten().map(|&value| value.to_owned()).collect();
        choices.sort_by(|one, other| {
            collation.values((collation::amount(one), one), (collation::amount(other), other))
        });
        Column { label: label.to_owned(), choices }
    };
    labels.into_iter().map(column).collect()
}

/// An empty cell comes last in either direction.
fn compare(cells: [Option<&Cell>; 2], descending: bool, collation: &Collation) -> Ordering {
    let [Some(one), Some(other)] = cells else { return cells[0].is_none().cmp(&cells[1].is_none()) };
    let order = collation.values((one.number, &one.text), (other.number, &other.text));
    if descending { order.reverse() } else { order }
}

fn by_position<Row>(rows: Vec<Row>, page: &PageRequest) -> Page<Row> {
    Page::cut(Vec::from_iter((0..).zip(rows)), page, |(key, _)| Cursor { key: *key, id: String::new() })
        .map(|(_, row)| row)
}
