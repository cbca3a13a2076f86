//! The properties of a note that Lorehall did not write. Any name may mean anything, and none is a reason to refuse it.

use serde_json::{Map, Value};

use super::{Note, Shelf};
use crate::content::exchange::dialect::obsidian::{is_picture, wiki_link};
use crate::content::exchange::record::as_text;
use crate::content::exchange::{Bundle, Outcome, comments};
use crate::content::secret_marks::is_private_name;
use crate::domain::text::{MAX_LABEL, MAX_SUMMARY, MAX_TITLE};
use crate::domain::{
    Atlas, CustomField, EntityRelation, FileProblemKind, Kind, Outline, Picture, Secrecy, secrets,
};

/// These properties say how Obsidian shows the note, and nothing of what it is about.
const DISPLAY: [&str; 3] = ["cssclass", "cssclasses", "obsidianUIMode"];

/// Takes out the properties that have the name of a Lorehall field, but are not fit to fill it.
pub fn set_aside(note: &mut Note) -> Map<String, Value> {
    let title_field = note.work.item_type.kind().title_field();
    let is_unfit = |name: &str, value: &Value| {
        let text = as_text(value).unwrap_or_default();
        let is_over = |most| text.chars().count() > most;
        comments::has_comment(&value.to_string())
            || match name {
                // A character's `title` is a rank, and a template's name is a placeholder.
                "title" | "name" => {
                    name != title_field
                        || is_over(MAX_TITLE)
                        || ["{{", "<%", "[["].iter().any(|mark| text.contains(mark))
                }
                "description" | "summary" | "content_notes" => is_over(MAX_SUMMARY),
                "genre" | "world_type" => is_over(MAX_LABEL),
                _ => false,
            }
    };
    let (unfit, fit) =
        std::mem::take(&mut note.record.fields).into_iter().partition(|(name, value)| is_unfit(name, value));
    note.record.fields = fit;
    unfit
}

/// Turns the remaining properties into a cover, relations or custom fields, and warns of any that fit none of those.
pub fn take(note: &mut Note, shelf: &mut Shelf, bundle: &mut Bundle) -> Outcome<()> {
    fit_tags(note, bundle);
    note.work.outline.summary = with_plain_links(&note.work.outline.summary);
    let is_all_secret = is_all_secret(&note.record.fields);
    for (name, value) in std::mem::take(&mut note.record.fields) {
        let (values, outline) = (flattened(&value), &mut note.work.outline);
        let is_secret = is_private_name(&name) || values.iter().any(|value| comments::has_comment(value));
        if values.is_empty() || DISPLAY.contains(&&*name) {
            continue;
        }
        if let Some(is_private) = says_private(&name, &value) {
            note.is_private |= is_private;

            continue;
        }
        if is_secret && note.work.item_type.kind() != Kind::Entity && is_private_name(&name) {
            let passage = comments::as_secret(&format!("{name}: {}", values.join(", ")));
            note.text = format!("{}\n\n{passage}", secrets::closed(&note.text));
            continue;
        }
        if !is_secret
            && let [only] = &values[..]
            && let address = target_of(only).unwrap_or(only)
            && is_picture(address)
            && outline.cover.is_none()
            && let Some(image) = shelf.picture(&note.path, address, bundle)?
        {
            outline.cover = Some(Picture { image, alt: String::new() });
            continue;
        }
        let has_space = outline.fields.len() < Outline::MAX_FIELDS
            && outline.atlas.relations.len() + values.len() <= Atlas::MAX_RELATIONS;
        if note.work.item_type.kind() != Kind::Entity
            || !has_space
            || name.trim().is_empty()
            || name.chars().count() > MAX_LABEL
        {
            bundle
                .warn(FileProblemKind::FieldLeftOut.at(&note.path, format!("{name}: {}", values.join(", "))));
            continue;
        }
        let mut words = Vec::new();
        for value in &values {
            // A relation needs a label that says what it is.
            let target = target_of(value)
                .and_then(|target| shelf.note(&note.path, target))
                .filter(|&id| *id != note.work.id && name != "relations");
            match target {
                Some(id) => outline.atlas.relations.push(EntityRelation {
                    label: name.clone(),
                    target_id: id.clone(),
                    reverse_label: String::new(),
                    secrecy: Secrecy::of(is_secret),
                }),
                None => words.push(with_plain_links(value)),
            }
        }
        let value = words.join(", ");
        if value.chars().count() > MAX_SUMMARY {
            bundle.warn(FileProblemKind::FieldLeftOut.at(&note.path, format!("{name}: {value}")));
        } else if !value.is_empty() {
            outline.fields.push(CustomField { label: name, value, secrecy: Secrecy::of(is_secret) });
        }
    }
    if is_all_secret {
        let whole = format!("{}\n\n{}", std::mem::take(&mut note.work.outline.summary), note.text);
        if !whole.trim().is_empty() {
            note.text = comments::as_secret(whole.trim_matches('\n'));
        }
        note.work.outline.fields.iter_mut().for_each(|field| field.secrecy.secret = true);
        note.work.outline.atlas.relations.iter_mut().for_each(|relation| relation.secrecy.secret = true);
    }
    Ok(())
}

/// Returns whether a switch such as `private: true` makes the whole note a secret.
pub fn is_all_secret(properties: &Map<String, Value>) -> bool {
    properties.iter().any(|(name, value)| is_private_name(name) && says_private(name, value) == Some(true))
}

/// Returns whether the note is private, if this property is a switch that says so or not.
fn says_private(name: &str, value: &Value) -> Option<bool> {
    let is_on = match &*as_text(value)?.to_lowercase() {
        "true" | "yes" | "on" => true,
        "false" | "no" | "off" => false,
        _ => return None,
    };
    match &*name.to_lowercase() {
        "publish" | "published" | "dg-publish" | "share" | "public" => Some(!is_on),
        name => (name == "draft" || is_private_name(name)).then_some(is_on),
    }
}

fn fit_tags(note: &mut Note, bundle: &mut Bundle) {
    let given = std::mem::take(&mut note.work.outline.tags);
    let (tags, mut left) = (&mut note.work.outline.tags, Vec::new());
    for tag in given.iter().flat_map(|tag| tag.split(',')).map(|tag| tag.trim().trim_start_matches('#')) {
        if tags.len() < Outline::MAX_TAGS && tag.chars().count() <= MAX_LABEL {
            tags.push(tag.to_owned())
        } else {
            left.push(tag)
        }
    }
    if !left.is_empty() {
        bundle.warn(FileProblemKind::TagsLeftOut.at(&note.path, left.join(", ")));
    }
}

/// YAML reads an unquoted `[[Mill]]` as a list in a list.
fn flattened(value: &Value) -> Vec<String> {
    match value {
        Value::Array(outer) => match &outer[..] {
            [Value::Array(inner)] if let [Value::String(name)] = &inner[..] => vec![format!("[[{name}]]")],
            _ => outer.iter().flat_map(flattened).collect(),
        },
        Value::Object(parts) => {
            parts.iter().map(|(name, part)| format!("{name}: {}", flattened(part).join(", "))).collect()
        }
        other => as_text(other).into_iter().collect(),
    }
}

fn target_of(value: &str) -> Option<&str> {
    let inside = value.trim().trim_start_matches('!').strip_prefix("[[")?.strip_suffix("]]")?;
    (!inside.contains("]]")).then(|| wiki_link(inside).0)
}

fn with_plain_links(value: &str) -> String {
    let mut pieces = value.split("[[");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| match piece.split_once("]]") {
        Some((inside, after)) => text + &wiki_link(inside).1 + after,
        None => text + "[[" + piece,
    })
}
