use crate::content::secret;
use crate::domain::text::{self, MAX_LABEL, MAX_SUMMARY};
use crate::domain::{CustomField, ItemId, Outline, Result, Template};
use crate::service::item::{secrets, templates};

/// This changes a story's cast, an entity's custom fields, and a world's templates for them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DetailsChanges {
    pub cast: Option<Vec<ItemId>>,
    pub fields: Option<Vec<CustomField>>,
    pub templates: Option<Vec<Template>>,
    /// This is the id of one of the world's templates. A new entity without text begins with the template's text.
    pub template: Option<Option<String>>,
}

impl DetailsChanges {
    /// The cast is left to `placement::refer`, since it depends on what the writer can see.
    pub(super) fn apply(&self, base: &Outline, outline: &mut Outline) -> Result<()> {
        if let Some(fields) = &self.fields {
            text::at_most("fields", fields.len(), Outline::MAX_FIELDS)?;
            outline.fields = fields.iter().map(clean_field).collect::<Result<_>>()?;
            secrets::identify(&base.fields, &mut outline.fields);
        }
        if let Some(asked) = &self.templates {
            outline.templates = templates::cleaned(asked, &base.templates)?;
        }
        if let Some(template) = &self.template {
            outline.template = template.clone().filter(|id| secret::is_id(id));
        }
        Ok(())
    }
}

fn clean_field(field: &CustomField) -> Result<CustomField> {
    Ok(CustomField {
        label: text::required_line("fields.label", &field.label, MAX_LABEL)?,
        value: text::block("fields.value", &field.value, MAX_SUMMARY)?,
        secrecy: field.secrecy.clone(),
    })
}
