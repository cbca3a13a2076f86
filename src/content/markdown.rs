//! Writers' Markdown as HTML. Whatever looks like HTML in it is shown as the text it is.

use std::sync::LazyLock;

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

static SANITIZER: LazyLock<ammonia::Builder<'static>> = LazyLock::new(|| {
    let mut builder = ammonia::Builder::default();
    builder
        .url_schemes(["http", "https", "mailto"].into())
        .link_rel(Some("nofollow ugc noopener noreferrer"));
    builder
});

pub fn to_html(markdown: &str) -> String {
    let events = parse(markdown).map(|event| match event {
        Event::Html(text) | Event::InlineHtml(text) => Event::Text(text),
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

/// The words without their markup, a line to each block.
pub fn to_plain(markdown: &str) -> String {
    let mut plain = String::with_capacity(markdown.len());
    for event in parse(markdown) {
        match event {
            Event::Text(text) | Event::Code(text) | Event::Html(text) | Event::InlineHtml(text) => {
                plain.push_str(&text)
            }
            Event::SoftBreak | Event::HardBreak | Event::End(TagEnd::TableCell) => plain.push(' '),
            Event::End(
                TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link | TagEnd::Image,
            ) => {}
            Event::End(_) | Event::Start(Tag::List(_)) if !plain.is_empty() && !plain.ends_with('\n') => {
                plain.push('\n')
            }
            _ => {}
        }
    }
    plain
}

fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH)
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
    fn headings_start_at_the_second_level() {
        assert_eq!(to_html("# Tides").trim(), "<h2>Tides</h2>");
    }

    #[test]
    fn plain_text_keeps_words_apart_and_whole() {
        assert_eq!(to_plain("un*believ*able\n\n- one\n  - two\n\n# End"), "unbelievable\none\ntwo\nEnd\n");
    }
}
