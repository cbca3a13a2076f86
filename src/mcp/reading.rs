//! An item as an assistant is given it: whole if it is short, and otherwise a piece at a time.

use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Value, json};

use super::tool::{MOST_BYTES, ToolOutput, field, name_of, standing};
use crate::domain::{Error, Result};
use crate::i18n::{Locale, say};

/// This leaves space for the rest of a tool's result.
const PIECE_BYTES: usize = 16_000;

#[derive(Default, Deserialize, JsonSchema)]
pub struct Piece {
    /// One chapter of a story. A long story gives only its contents without this.
    chapter_id: Option<String>,
    /// The `next_offset` of the piece before.
    offset: Option<usize>,
}

pub fn read(locale: Locale, mut item: Value, piece: &Piece) -> Result<ToolOutput> {
    let mut text = heading(&item);
    let (offset, chapters) = (piece.offset.unwrap_or(0), chapters_of(&item));
    let body = item["script"].as_str().unwrap_or(field(&item, "content")).to_owned();
    if piece.chapter_id.is_none() && offset == 0 && item.to_string().len() <= MOST_BYTES {
        match (item["script"].is_string(), chapters.is_empty()) {
            (true, _) => text += &format!("\n\n```ink\n{body}\n```"),
            (false, true) => text.extend(["\n\n", &body]),
            (false, false) => text
                .extend(chapters.iter().map(|chapter| chapter_heading(chapter) + field(chapter, "content"))),
        }
        return Ok(ToolOutput { text, data: item });
    }
    leave_out_text(&mut item);
    let next = match &piece.chapter_id {
        None if !chapters.is_empty() => {
            let (listed, next) = contents(&chapters, offset);
            text += &format!("\n\n{}\n", say!(locale, "tool-by-chapter"));
            text.extend(listed.iter().map(|row| {
                format!(
                    "\n- {} (chapter_id {}, {})",
                    field(row, "title"),
                    field(row, "id"),
                    row["word_count"]
                )
            }));
            item["contents"] = listed.into();
            next
        }
        chosen => {
            let find = |id: &String| {
                chapters.iter().find(|chapter| field(chapter, "id") == id).ok_or(Error::NotFound)
            };
            let chapter = chosen.as_ref().map(find).transpose()?;
            let whole = chapter.map_or(&*body, |chapter| field(chapter, "content"));
            let rest = &whole[whole.floor_char_boundary(offset)..];
            let window = &rest[..rest.floor_char_boundary(PIECE_BYTES)];
            let excerpt = window
                .rfind('\n')
                .filter(|_| window.len() < rest.len())
                .map_or(window, |end| &window[..=end]);
            text.extend([&*chapter.map_or("\n\n".to_owned(), chapter_heading), excerpt]);
            item["excerpt"] = json!({ "chapter_id": chosen, "content": excerpt });
            (excerpt.len() < rest.len()).then(|| whole.len() - rest.len() + excerpt.len())
        }
    };
    text.extend(next.map(|next| format!("\n\n{}", say!(locale, "tool-goes-on", offset = next.to_string()))));
    item["next_offset"] = json!(next);
    Ok(ToolOutput { text, data: item })
}

/// Builds the result of a save. A long item's text is not echoed.
pub fn saved(mut item: Value) -> Value {
    if item.to_string().len() > MOST_BYTES {
        let chapters = chapters_of(&item);
        leave_out_text(&mut item);
        item["contents"] = contents(&chapters, 0).0.into();
    }
    item
}

fn heading(item: &Value) -> String {
    let list = |name: &str| item[name].as_array().into_iter().flatten();
    let mut text = format!(
        "# {}\n\n{}, revision {}\n\n{}",
        name_of(item),
        standing(item),
        item["revision"],
        field(item, "description")
    );
    let tags: Vec<_> = list("tags").filter_map(Value::as_str).collect();
    text.extend((!tags.is_empty()).then(|| format!("\n\ntags: {}", tags.join(", "))));
    text.extend(list("fields").map(|row| format!("\n- {}: {}", field(row, "label"), field(row, "value"))));
    text
}

fn chapter_heading(chapter: &Value) -> String {
    format!("\n\n## {} (chapter_id {})\n\n", field(chapter, "title"), field(chapter, "id"))
}

fn chapters_of(item: &Value) -> Vec<Value> {
    item["chapters"].as_array().filter(|_| !item["script"].is_string()).cloned().unwrap_or_default()
}

/// Pieces go under other field names, so that part of the text cannot be sent back as if it were all of it.
fn leave_out_text(item: &mut Value) {
    if let Some(fields) = item.as_object_mut() {
        fields.retain(|name, _| !matches!(&**name, "content" | "chapters" | "script"));
    }
}

fn contents(chapters: &[Value], offset: usize) -> (Vec<Value>, Option<usize>) {
    let mut bytes = 0;
    let rows = chapters.iter().skip(offset).map(|chapter| json!({ "id": chapter["id"], "title": chapter["title"], "word_count": chapter["word_count"] }));
    let listed: Vec<_> = rows
        .take_while(|row| {
            bytes += row.to_string().len();
            bytes <= PIECE_BYTES
        })
        .collect();
    let next = offset.saturating_add(listed.len());
    (listed, (next < chapters.len()).then_some(next))
}
