//! A compared paragraph as HTML.

use std::fmt::Write;

use super::Context;
use super::paragraphs::{Paragraph, Target, Word};
use crate::content::diff::Edit;
use crate::content::{links, markdown};

pub fn paragraph(frame_of: &Paragraph, words: &[(Edit, &Word)], context: &Context) -> String {
    let frame = &frame_of.frame;
    let mut elements = vec![("blockquote", String::new()); frame.quotes];
    for &is_numbered in &frame.lists {
        let list = if is_numbered {
            ("ol", format!(r#" start="{}""#, frame_of.number.unwrap_or(1)))
        } else {
            ("ul", String::new())
        };
        elements.extend([list, ("li", String::new())]);
    }
    let own = match frame.heading {
        Some(..=2) => "h4",
        Some(_) => "h5",
        None if frame.is_verbatim => "pre",
        None => "p",
    };
    elements.push((own, String::new()));

    let mut html: String =
        elements.iter().map(|(name, attributes)| format!("<{name}{attributes}>")).collect();
    for run in words.chunk_by(|one, other| one.0 == other.0) {
        let change = match run[0].0 {
            Edit::Same => None,
            Edit::Removed => Some("del"),
            Edit::Added => Some("ins"),
        };
        html += &within(
            change,
            run.chunk_by(|one, other| one.1.look.link == other.1.look.link)
                .map(|run| link(run, context))
                .collect(),
        );
    }
    html.extend(elements.iter().rev().map(|(name, _)| format!("</{name}>")));
    markdown::sanitized(&html)
}

/// A link that has changed also says where it leads, since its words may not have.
fn link(run: &[(Edit, &Word)], context: &Context) -> String {
    let (edit, first) = run[0];
    let is_marked =
        |(edit, word): &(Edit, &Word)| *edit != Edit::Removed && context.highlights_on(word).next().is_some();
    let like = run.chunk_by(|one, other| one.1.look == other.1.look && is_marked(one) == is_marked(other));
    let words: String = like
        .map(|run| {
            let html = formatted(run, context);
            if is_marked(&run[0]) { format!(r#"<mark class="mark-comment">{html}</mark>"#) } else { html }
        })
        .collect();
    let Some(target) = &first.look.link else { return words };
    let mut html = match links::item_at(&target.address).is_some_and(links::is_mask) {
        true => words,
        false => format!(r#"<a href="{}">{words}</a>"#, ammonia::clean_text(&target.address)),
    };
    if edit != Edit::Same {
        html += &whereto(target, context);
    }
    html
}

fn formatted(run: &[(Edit, &Word)], context: &Context) -> String {
    let look = &run[0].1.look;
    let text = ammonia::clean_text(&run.iter().map(|(_, word)| word.text.as_str()).collect::<String>());
    let html = match &look.image {
        Some(image) => match image.address.strip_prefix(links::IMAGE_SCHEME) {
            Some(id) => {
                let (source, title) = (ammonia::clean_text(id), ammonia::clean_text(&image.title));
                format!(
                    r#"<img src="/items/{}/images/{source}" alt=""><small>{text} {title}</small>"#,
                    context.item
                )
            }
            None => text + &whereto(image, context),
        },
        None => text.replace("&#10;", "<br>"),
    };
    look.elements.iter().rev().fold(html, |html, element| within(Some(element), html))
}

fn whereto(target: &Target, context: &Context) -> String {
    let mut words = links::item_at(&target.address).map_or_else(|| target.address.clone(), context.name_of);
    if !target.title.is_empty() {
        let _ = write!(words, " “{}”", target.title);
    }
    format!("<small> → {}</small>", ammonia::clean_text(&words))
}

fn within(element: Option<&str>, html: String) -> String {
    element.map_or_else(|| html.clone(), |name| format!("<{name}>{html}</{name}>"))
}
