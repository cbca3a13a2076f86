//! Saving a world's templates, and what that means for the entities that use them.

use std::collections::HashSet;

use super::pairing::Pairing;
use super::save::save_to_revision;
use super::{AtlasChanges, DetailsChanges, ItemChanges};
use crate::content::{links, secret, secret_marks};
use crate::domain::text::{self, MAX_LABEL, MAX_NOTE};
use crate::domain::{
    Action, Actor, Error, FieldKind, ItemId, Kind, Known, Named, Outline, Prefer, Problem, Result, Template,
    TemplateField,
};
use crate::service::{App, reading};
use crate::store::command;
use crate::store::listing::{Listing, Order, Scope};

const MOST_FORMER_LABELS: usize = 10;

/// Each template keeps the id that it comes with, since entities refer to it by id, in exports too.
pub(super) fn cleaned(templates: &[Template], old: &[Template]) -> Result<Vec<Template>> {
    text::at_most("templates", templates.len(), Template::MOST)?;
    let mut ids = HashSet::new();
    let clean = |template: &Template| {
        if template.item_type.kind() != Kind::Entity {
            return Err(Error::invalid(
                "templates.type",
                Problem::OneOf(Vec::from_iter(Kind::Entity.types().into_iter().map(Named::name)).join(", ")),
            ));
        }
        text::at_most("templates.fields", template.fields.len(), Outline::MAX_FIELDS)?;
        let mut fields = template.fields.iter().map(cleaned_field).collect::<Result<Vec<_>>>()?;
        if let Some(was) = old.iter().find(|was| was.id == template.id) {
            follow_renames(&was.fields, &mut fields);
        }
        let mut labels = HashSet::new();
        if let Some(field) = fields.iter().find(|field| !labels.insert(&field.label)) {
            return Err(Error::invalid("templates.fields", Problem::Repeated(field.label.clone())));
        }
        Ok(Template {
            id: Some(template.id.clone())
                .filter(|id| secret::is_id(id) && ids.insert(id.clone()))
                .unwrap_or_else(secret::id),
            name: text::required_line("templates.name", &template.name, MAX_LABEL)?,
            item_type: template.item_type,
            fields,
            // Links are removed, since everyone with a role reads the template, even if the targets are hidden.
            content: secret_marks::normalized(&links::unlink(
                &text::block("templates.content", &template.content, MAX_NOTE)?,
                |_| true,
            )),
        })
    };
    templates.iter().map(clean).collect()
}

fn cleaned_field(field: &TemplateField) -> Result<TemplateField> {
    const CHOICES: &str = "templates.fields.choices";
    text::at_most(CHOICES, field.choices.len(), Template::MOST_CHOICES)?;
    let choices = field
        .choices
        .iter()
        .map(|choice| text::required_line(CHOICES, choice, MAX_LABEL))
        .collect::<Result<Vec<_>>>()?;
    match (field.kind == FieldKind::Choice, choices.is_empty()) {
        (true, true) => Err(Error::invalid(CHOICES, Problem::Required)),
        (false, false) => Err(Error::invalid(CHOICES, Problem::Contradicts("kind"))),
        _ => Ok(TemplateField {
            label: text::required_line("templates.fields.label", &field.label, MAX_LABEL)?,
            choices,
            former_labels: field
                .former_labels
                .iter()
                .take(MOST_FORMER_LABELS)
                .map(|label| text::line("templates.fields.label", label, MAX_LABEL))
                .collect::<Result<_>>()?,
            ..*field
        }),
    }
}

/// The form says what each row's label was. Without that, a field that takes the place of another is that one, renamed.
fn follow_renames(old: &[TemplateField], new: &mut [TemplateField]) {
    let was_called = |was: usize, is: usize| new[is].former_labels.contains(&old[was].label);
    let pairing =
        Pairing::of(old.len(), new.len()).by(|was, is| old[was].label == new[is].label).by(was_called);
    let is_told = (0..new.len()).any(|is| (0..old.len()).any(|was| was_called(was, is)));
    let olds = if is_told { pairing } else { pairing.by_place(true) }.olds;
    let in_use = Vec::from_iter(new.iter().map(|field| field.label.clone()));
    for (field, was) in new.iter_mut().zip(olds) {
        // Whoever sees an open field sees its former labels.
        let was = was.filter(|&was| field.secret || !old[was].secret);
        let former =
            was.into_iter().flat_map(|was| [&old[was].label].into_iter().chain(&old[was].former_labels));
        field.former_labels =
            former.filter(|label| !in_use.contains(label)).take(MOST_FORMER_LABELS).cloned().collect();
    }
}

/// Returns the templates that have gained secret fields, with only those fields.
pub(super) fn with_new_secrets(old: &[Template], new: &[Template]) -> Vec<Template> {
    let gained = |template: &Template| {
        let was = old.iter().find(|was| was.id == template.id)?;
        let is_new = |field: &&TemplateField| {
            field.secret && !was.fields.iter().any(|was| was.secret && field.is_named(&was.label))
        };
        let fields = Vec::from_iter(template.fields.iter().filter(is_new).cloned());
        (!fields.is_empty()).then(|| Template { fields, ..template.clone() })
    };
    new.iter().filter_map(gained).collect()
}

/// This entity has an open value under a secret field of its template.
pub(crate) struct OpenValue {
    pub id: ItemId,
    pub name: String,
    pub is_published: bool,
}

/// Lists the drafts that this person can see, and then the published versions.
pub(crate) async fn open_values(
    app: &App,
    actor: &Actor,
    world: &ItemId,
    templates: &[Template],
) -> Result<Vec<OpenValue>> {
    let mut found = Vec::new();
    if templates.iter().flat_map(|template| &template.fields).all(|field| !field.secret) {
        return Ok(found);
    }
    for (scope, is_published) in [(Scope::VisibleTo(Some(actor)), false), (Scope::Catalog, true)] {
        let listing = Listing {
            types: Kind::Entity.types(),
            within: Some(world),
            ..Listing::of(scope, Order::Created)
        };
        listing
            .scan(&mut app.db.read().await?, |mut entity| {
                let template =
                    templates.iter().find(|template| Some(&template.id) == entity.outline.template.as_ref());
                if (entity.has_role || is_published)
                    && template.is_some_and(|template| template.hide_values(&mut entity.outline, |_| false))
                {
                    found.push(OpenValue { id: entity.id, name: entity.outline.title, is_published });
                }
            })
            .await?;
    }
    Ok(found)
}

/// Makes those values secret in each entity that this person can edit now. The templates' page names the rest.
pub(super) async fn hide_values(
    app: &App,
    actor: &Actor,
    world: &ItemId,
    templates: &[Template],
) -> Result<()> {
    for open in open_values(app, actor, world, templates).await?.into_iter().filter(|open| !open.is_published)
    {
        command::go_in_steps().await?;
        let mut entity = reading::summary(app, Some(actor), &open.id, Prefer::Listed).await?;
        let template =
            templates.iter().find(|template| Some(&template.id) == entity.outline.template.as_ref());
        let Some(template) = template.filter(|_| entity.can(Action::Edit) && entity.known == Known::All)
        else {
            continue;
        };
        template.hide_values(&mut entity.outline, |_| false);
        let changes = ItemChanges {
            details: DetailsChanges { fields: Some(entity.outline.fields), ..Default::default() },
            ..ItemChanges::since(
                Some(entity.revision),
                AtlasChanges { relations: Some(entity.outline.atlas.relations), ..Default::default() },
            )
        };
        match save_to_revision(app, actor, &open.id, changes).await {
            Err(failure @ (Error::Internal | Error::DatabaseDown)) => return Err(failure),
            _ => continue,
        }
    }
    Ok(())
}
