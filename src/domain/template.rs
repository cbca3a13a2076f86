//! A world's pattern for one kind of entity. This is a stored format, and the API's.

use serde::{Deserialize, Serialize};

use super::{CustomField, Error, ItemType, Outline, Problem, Result, named_enum, secrets};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct Template {
    #[serde(default)]
    pub id: String,
    pub name: String,
    #[serde(rename = "type")]
    pub item_type: ItemType,
    #[serde(default)]
    pub fields: Vec<TemplateField>,
    /// The text that a new entity begins with.
    #[serde(default)]
    pub content: String,
}

/// An entity fills it with the custom field of the same label, or if it is a link, with the relation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct TemplateField {
    pub label: String,
    #[serde(default)]
    pub kind: FieldKind,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
    #[serde(default)]
    pub secret: bool,
    /// What entities filled in under these labels, before the field was renamed, is this field's.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub former_labels: Vec<String>,
}

impl TemplateField {
    pub fn is_named(&self, label: &str) -> bool {
        self.label == label || self.former_labels.iter().any(|former| former == label)
    }
}

named_enum! {
    #[derive(Default)]
    pub enum FieldKind { #[default] Text = "text", Number = "number", Choice = "choice", Link = "link" }
}

impl Template {
    pub const MOST: usize = 50;
    pub const MOST_CHOICES: usize = 100;

    #[must_use]
    pub fn without_secrets(mut self) -> Self {
        self.fields.retain(|field| !field.secret);
        Self { content: secrets::without_secrets(&self.content), ..self }
    }

    /// Returns the present label of the field that an entity filled under `label`.
    pub fn label_for<'a>(&'a self, label: &'a str) -> &'a str {
        self.fields.iter().find(|field| field.is_named(label)).map_or(label, |field| &field.label)
    }

    /// Makes secret what an entity has under this template's secret fields, except the labels that `may_stay_open`.
    /// Returns whether there was any.
    pub fn hide_values(&self, entity: &mut Outline, may_stay_open: impl Fn(&str) -> bool) -> bool {
        let fields = entity.fields.iter_mut().map(|field| (&field.label, &mut field.secrecy));
        let relations =
            entity.atlas.relations.iter_mut().map(|relation| (&relation.label, &mut relation.secrecy));
        let is_secret = |label: &str| self.fields.iter().any(|field| field.secret && field.is_named(label));
        let open = fields
            .chain(relations)
            .filter(|(label, secrecy)| !secrecy.secret && is_secret(label) && !may_stay_open(label));
        open.map(|(_, secrecy)| secrecy.secret = true).count() > 0
    }

    pub fn check(&self, filled: &CustomField) -> Result<()> {
        let problem =
            match self.fields.iter().find(|field| field.label == filled.label && !filled.value.is_empty()) {
                Some(field) if field.kind == FieldKind::Number && filled.number().is_none() => {
                    Problem::NotAnyNumber
                }
                Some(field) if field.kind == FieldKind::Choice && !field.choices.contains(&filled.value) => {
                    Problem::OneOf(field.choices.join(", "))
                }
                _ => return Ok(()),
            };
        Err(Error::invalid(&filled.label, problem))
    }
}

impl CustomField {
    pub fn number(&self) -> Option<f64> {
        self.value.trim().parse().ok().filter(|number: &f64| number.is_finite())
    }
}
