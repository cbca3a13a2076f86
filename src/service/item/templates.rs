//! Saving a world's templates.

use std::collections::HashSet;

use crate::content::{links, secret};
use crate::domain::text::{self, MAX_LABEL, MAX_NOTE};
use crate::domain::{Error, FieldKind, Kind, Named, Outline, Problem, Result, Template, TemplateField};

/// Each template keeps the id that it comes with, since entities refer to it by id, in exports too.
pub(super) fn cleaned(templates: &[Template]) -> Result<Vec<Template>> {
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
        let fields = template.fields.iter().map(cleaned_field).collect::<Result<Vec<_>>>()?;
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
            content: links::unlink(&text::block("templates.content", &template.content, MAX_NOTE)?, |_| true),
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
            ..*field
        }),
    }
}
