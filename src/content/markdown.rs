//! Writers' Markdown as HTML. Whatever looks like HTML in it is shown as the text it is.

use std::ops::Range;
use std::sync::LazyLock;

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

/// Markup nested deeper is dropped and its text kept: sanitizing takes time by the square of the depth.
const DEEPEST: usize = 32;
static SANITIZER: LazyLock<ammonia::Builder<'static>> = LazyLock::new(|| {
    let mut builder = ammonia::Builder::default();
    builder
        .url_schemes(["http", "https", "mailto"].into())
        .link_rel(Some("nofollow ugc noopener noreferrer"));
    builder.add_tag_attributes("span", ["id"]).add_allowed_classes("mark", ["mark-comment"]);
    builder
});

/// A passage to mark, in bytes of [`to_plain`], and the element id at which it begins.
pub struct Highlight {
    pub id: String,
    pub range: Range<usize>,
}

pub fn to_html(markdown: &str) -> String {
    to_highlighted_html(markdown, &[])
}

pub fn to_highlighted_html(markdown: &str, highlights: &[Highlight]) -> String {
    let mut plain = Plain::default();
    let marked = parse(markdown).flat_map(|event| match event {
        Event::Text(text) if !highlights.is_empty() => highlight(&text, &mut plain, highlights),
        other => {
            plain.follow(&other);
            vec![other]
        }
    });
    let events = marked.map(|event| match event {
        Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
        Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
        // No page calls another host, so a picture from elsewhere becomes a link to it.
        Event::Start(Tag::Image { link_type, dest_url, title, id }) => {
            Event::Start(Tag::Link { link_type, dest_url, title, id })
        }
        Event::End(TagEnd::Image) => Event::End(TagEnd::Link),
        Event::Start(Tag::Heading { level, id, classes, attrs }) => {
            Event::Start(Tag::Heading { level: below_title(level), id, classes, attrs })
        }
        Event::End(TagEnd::Heading(level)) => Event::End(TagEnd::Heading(below_title(level))),
        other => other,
    });
    let mut html = String::with_capacity(markdown.len() * 5 / 4);
    pulldown_cmark::html::push_html(&mut html, events);
    SANITIZER.clean(&html).to_string()
}

/// Text that is not Markdown, with its highlights.
pub fn verbatim_html(text: &str, highlights: &[Highlight]) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(
        &mut html,
        highlight(text, &mut Plain::default(), highlights).into_iter(),
    );
    html
}

/// The words without their markup, a line to each block, and never two white spaces together.
pub fn to_plain(markdown: &str) -> String {
    let mut plain = Plain::default();
    parse(markdown).for_each(|event| plain.follow(&event));
    plain.0
}

/// Cuts plain text at the ends of paragraphs where it can, or else between words.
pub fn pieces(mut text: &str, most_bytes: usize) -> impl Iterator<Item = &str> {
    let pieces = std::iter::from_fn(move || {
        let window = &text[..text.floor_char_boundary(most_bytes)];
        let seam = window.rfind('\n').or(window.rfind(' ')).filter(|_| window.len() < text.len());
        let (piece, rest) = text.split_at(seam.map_or(window.len(), |seam| seam + 1));
        text = rest;
        (!piece.is_empty()).then_some(piece)
    });
    pieces.filter(|piece| !piece.trim().is_empty())
}

#[derive(Default)]
struct Plain(String);

impl Plain {
    fn follow(&mut self, event: &Event) {
        match event {
            Event::Text(text) | Event::Code(text) => text.chars().for_each(|character| self.push(character)),
            Event::SoftBreak | Event::HardBreak | Event::End(TagEnd::TableCell) => self.push(' '),
            Event::End(
                TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link | TagEnd::Image,
            ) => {}
            Event::End(_) | Event::Start(Tag::List(_)) if !self.0.is_empty() => {
                self.0.truncate(self.0.trim_end().len());
                self.0.push('\n');
            }
            _ => {}
        }
    }

    fn push(&mut self, character: char) {
        if !character.is_whitespace() {
            self.0.push(character);
        } else if !self.0.is_empty() && !self.0.ends_with([' ', '\n']) {
            self.0.push(' ');
        }
    }
}

fn highlight(text: &str, plain: &mut Plain, highlights: &[Highlight]) -> Vec<Event<'static>> {
    let mut runs: Vec<(Vec<&str>, bool, String)> = Vec::new();
    for character in text.chars() {
        let at = plain.0.len();
        plain.push(character);
        let begun: Vec<_> = highlights
            .iter()
            .filter(|one| (at..plain.0.len()).contains(&one.range.start))
            .map(|one| &*one.id)
            .collect();
        let is_marked = highlights.iter().any(|one| one.range.contains(&at));
        match runs.last_mut() {
            Some((_, was_marked, run)) if *was_marked == is_marked && begun.is_empty() => run.push(character),
            _ => runs.push((begun, is_marked, character.to_string())),
        }
    }
    let html = |html: String| Event::InlineHtml(html.into());
    let mut events = Vec::new();
    for (begun, is_marked, run) in runs {
        events.extend(begun.iter().map(|id| html(format!("<span id=\"{id}\"></span>"))));
        events.extend(is_marked.then(|| html("<mark class=\"mark-comment\">".to_owned())));
        events.push(Event::Text(run.into()));
        events.extend(is_marked.then(|| html("</mark>".to_owned())));
    }
    events
}

fn parse(markdown: &str) -> impl Iterator<Item = Event<'_>> {
    let mut depth = 0;
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH).filter_map(
        move |event| match event {
            Event::Html(text) | Event::InlineHtml(text) => Some(Event::Text(text)),
            Event::Start(_) => {
                depth += 1;
                (depth <= DEEPEST).then_some(event)
            }
            Event::End(_) => {
                depth -= 1;
                (depth < DEEPEST).then_some(event)
            }
            other => Some(other),
        },
    )
}

/// The page's own title is its only first-level heading.
fn below_title(level: HeadingLevel) -> HeadingLevel {
    level.max(HeadingLevel::H2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn html_in_the_text_is_shown_not_run() {
        let html = to_html("a </textarea><script>alert(1)</script>\n\n<img src=x onerror=alert(1)>");
        assert!(html.contains("&lt;/textarea&gt;&lt;script&gt;alert(1)&lt;/script&gt;"), "{html}");
        assert!(html.contains("&lt;img src=x onerror=alert(1)&gt;"), "{html}");
    }

    #[test]
    fn a_script_address_is_dropped_and_its_text_kept() {
        let html = to_html("[row out](javascript:alert(1))");
        assert!(html.contains("row out") && !html.contains("javascript"), "{html}");
    }

    #[test]
    fn a_picture_from_elsewhere_becomes_a_link() {
        let html = to_html("![the weir](https://example.org/weir.png)");
        assert!(
            html.contains(r#"<a href="https://example.org/weir.png""#) && !html.contains("<img"),
            "{html}"
        );
    }

    #[test]
    fn a_highlight_covers_its_words_across_emphasis() {
        let source = "灯台.\n\nShe  rowed *far* out.";
        let start = to_plain(source).find("rowed far").unwrap();
        let html =
            to_highlighted_html(source, &[Highlight { id: "here".to_owned(), range: start..start + 9 }]);
        let marked = r#"<span id="here"></span><mark class="mark-comment">rowed </mark><em><mark class="mark-comment">far</mark></em> out."#;
        assert!(html.contains(marked), "{html}");
    }
    #[test]
    fn endless_nesting_is_flattened_and_its_text_kept() {
        let html = to_html(&format!("{} eels", ">".repeat(20_000)));
        assert_eq!((html.matches("<blockquote>").count(), html.contains("eels")), (DEEPEST, true));
    }
    #[test]
    fn headings_start_at_the_second_level() {
        assert_eq!(to_html("# Tides").trim(), "<h2>Tides</h2>");
    }

    #[test]
    fn plain_text_keeps_words_apart_and_whole() {
        assert_eq!(to_plain("un*believ*able\n\n- one\n  - two\n\n# End"), "unbelievable\none\ntwo\nEnd\n");
    }
}
