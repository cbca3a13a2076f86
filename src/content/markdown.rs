//! Writers' Markdown as HTML. Whatever looks like HTML in it is shown as the text it is.

use std::ops::Range;
use std::sync::LazyLock;

use pulldown_cmark::{Event, HeadingLevel, LinkType, Options, Parser, Tag, TagEnd};

use super::footnotes::Notes;
use super::{links, secret};
use crate::domain::{ItemId, secrets};

/// Markup nested deeper is dropped and its text kept: sanitizing takes time by the square of the depth.
const DEEPEST: usize = 32;
pub(super) const OPTIONS: Options =
    Options::ENABLE_TABLES.union(Options::ENABLE_STRIKETHROUGH).union(Options::ENABLE_FOOTNOTES);
/// No text can spell this marker, since a text's own `<` is escaped.
const CUT: &str = "<cut>";
pub const SCHEMES: [&str; 3] = ["http", "https", "mailto"];

static SANITIZER: LazyLock<ammonia::Builder<'static>> = LazyLock::new(|| {
    let mut builder = ammonia::Builder::default();
    builder.url_schemes(SCHEMES.into()).link_rel(Some("nofollow ugc noopener noreferrer"));
    builder
        .add_tag_attributes("span", ["id"])
        .add_tag_attributes("div", ["id"])
        .add_tag_attributes("sup", ["id"]);
    builder.add_allowed_classes("mark", ["mark-comment"]).add_allowed_classes("div", ["footnote"]);
    builder
});

/// A highlight is a passage to mark, in bytes of [`to_plain`], and the id of the element at which it begins.
pub struct Highlight {
    pub id: String,
    pub range: Range<usize>,
}

/// Renders sanitized HTML for a page. `item` owns the text's images.
pub fn to_html(markdown: &str, item: Option<&ItemId>, highlights: &[Highlight]) -> String {
    to_stretches(markdown, item, highlights).concat()
}

/// Renders the open stretch before each secret, then that secret, and so on. Footnotes are numbered through them all.
pub fn to_html_around_secrets(markdown: &str, item: &ItemId) -> Vec<String> {
    let (marked, rest) = secrets::marked(markdown);
    let pieces: Vec<_> =
        marked.iter().flat_map(|secret| [secret.before, secret.body]).chain([rest]).collect();
    let seam = secret::token();
    let whole = to_html(&pieces.join(&format!("\n\n{seam}\n\n")), Some(item), &[]);
    let cut: Vec<_> = whole.split(&format!("<p>{seam}</p>")).map(str::to_owned).collect();
    // A block of code that is left open swallows a seam.
    if cut.len() == pieces.len() {
        cut
    } else {
        pieces.iter().map(|piece| to_html(piece, Some(item), &[])).collect()
    }
}

/// Works like [`to_html`], but cuts the HTML after each block in which a highlight begins.
pub fn to_stretches(markdown: &str, item: Option<&ItemId>, highlights: &[Highlight]) -> Vec<String> {
    let image = |id: &str| item.map(|item| format!("/items/{item}/images/{id}"));
    let may_link = |address: &str| !links::item_at(address).is_some_and(links::is_mask);
    render(markdown, highlights, &image, &may_link).split(CUT).map(sanitized).collect()
}

pub(super) fn sanitized(html: &str) -> String {
    SANITIZER.clean(html).to_string()
}

/// The HTML is well-formed XML too. A link that `may_link` refuses leaves its words; so does an image with no address.
pub(super) fn render(
    markdown: &str,
    highlights: &[Highlight],
    image: &dyn Fn(&str) -> Option<String>,
    may_link: &dyn Fn(&str) -> bool,
) -> String {
    let mut plain = Plain::default();
    let (mut notes, mut closers, mut images_open) = (Notes::of(markdown), Vec::new(), 0);
    let (mut depth, mut block_began) = (0, 0);
    // Highlights count the text in the order of its source.
    let events: Box<dyn Iterator<Item = Event>> = match highlights.is_empty() && notes.are_many() {
        true => Box::new(notes.in_order(parse(markdown)).into_iter()),
        false => Box::new(parse(markdown)),
    };
    let marked = events.flat_map(|event| {
        images_open += i32::from(matches!(event, Event::Start(Tag::Image { .. })))
            - i32::from(event == Event::End(TagEnd::Image));
        match event {
            Event::Text(text) if !highlights.is_empty() && images_open == 0 => {
                highlight(&text, &mut plain, highlights)
            }
            other => {
                if highlights.is_empty() {
                    return vec![other];
                }
                plain.follow(&other);
                depth +=
                    i32::from(matches!(other, Event::Start(_))) - i32::from(matches!(other, Event::End(_)));
                if depth > 0 {
                    return vec![other];
                }
                let block = std::mem::replace(&mut block_began, plain.len())..plain.len();
                let is_cut = highlights.iter().any(|one| block.contains(&one.range.start));
                [other].into_iter().chain(is_cut.then(|| Event::Html(CUT.into()))).collect()
            }
        }
    });
    let events = marked.filter_map(|event| {
        Some(match event {
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            Event::Start(Tag::Image { link_type, dest_url, title, id }) => {
                let tag = match dest_url.strip_prefix(links::IMAGE_SCHEME) {
                    Some(own) => {
                        image(own).map(|source| Tag::Image { link_type, dest_url: source.into(), title, id })
                    }
                    // No page calls another host, so a picture from elsewhere becomes a link to it.
                    None => (may_link(&dest_url) && closers.is_empty()).then_some(Tag::Link {
                        link_type,
                        dest_url,
                        title,
                        id,
                    }),
                };
                closers.push(tag.as_ref().map(Tag::to_end));
                Event::Start(tag?)
            }
            Event::Start(Tag::Link { link_type, ref dest_url, .. }) => {
                closers.push((link_type == LinkType::Email || may_link(dest_url)).then_some(TagEnd::Link));
                closers.last()?.map(|_| event)?
            }
            Event::End(TagEnd::Image | TagEnd::Link) => Event::End(closers.pop()??),
            Event::FootnoteReference(label) => Event::InlineHtml(notes.reference(&label).into()),
            Event::Start(Tag::FootnoteDefinition(label)) => Event::Html(notes.definition(&label).into()),
            Event::End(TagEnd::FootnoteDefinition) => Event::Html("</div>\n".into()),
            Event::Start(Tag::Heading { level, id, classes, attrs }) => {
                Event::Start(Tag::Heading { level: below_title(level), id, classes, attrs })
            }
            Event::End(TagEnd::Heading(level)) => Event::End(TagEnd::Heading(below_title(level))),
            other => other,
        })
    });
    let mut html = String::with_capacity(markdown.len() * 5 / 4);
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

/// Escapes one line of plain text, so that Markdown shows it as typed.
pub fn escaped(line: &str) -> String {
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let mut markdown = String::with_capacity(line.len());
    for (at, character) in line.char_indices() {
        let next = line[at + character.len_utf8()..].chars().next();
        let is_markup = match character {
            '\\' | '*' | '_' | '[' | ']' | '<' | '`' | '~' | '|' | '#' => true,
            '&' => next != Some(' '),
            '>' | '-' | '+' | '=' | ':' => at == 0,
            '.' | ')' => at == digits && at > 0,
            _ => false,
        };
        markdown.extend(is_markup.then_some('\\'));
        markdown.push(character);
    }
    markdown
}

/// Renders text that is not Markdown, with its highlights.
pub fn verbatim_html(text: &str, highlights: &[Highlight]) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(
        &mut html,
        highlight(text, &mut Plain::default(), highlights).into_iter(),
    );
    html
}

/// Works like [`verbatim_html`], but cuts after each line on which a highlight begins, or later if it goes on.
pub fn verbatim_stretches(text: &str, highlights: &[Highlight]) -> Vec<String> {
    let mut stretches = vec![String::new()];
    for line in verbatim_html(text, highlights).split_inclusive('\n') {
        let Some(open) = stretches.last_mut() else { break };
        open.push_str(line);
        if open.contains("<span id=") && open.rfind("<mark") < open.rfind("</mark>") {
            stretches.push(String::new());
        }
    }
    stretches
}

/// Returns the words without their markup, with a line to each block and never two white spaces together.
pub fn to_plain(markdown: &str) -> String {
    let mut plain = Plain::default();
    parse(markdown).for_each(|event| plain.follow(&event));
    plain.0
}

/// Returns the words of the source that its page does not show: pictures' descriptions, links' addresses and titles,
/// labels, and whatever else the parser passes over.
pub(crate) fn unshown(markdown: &str) -> Vec<String> {
    let (mut gaps, mut done, mut images_open) = (Vec::new(), 0, 0);
    for (event, at) in Parser::new_ext(markdown, OPTIONS).into_offset_iter() {
        match event {
            Event::Start(Tag::Image { .. }) => images_open += 1,
            Event::End(TagEnd::Image) => images_open -= 1,
            Event::Text(_) | Event::Code(_) | Event::Html(_) | Event::InlineHtml(_) if images_open == 0 => {
                gaps.extend(markdown.get(done..at.start));
                done = done.max(at.end);
            }
            _ => {}
        }
    }
    let is_only_an_id = |words: &str| {
        let is_image =
            |id: &str| id.len() == links::IMAGE_ID_LENGTH && id.bytes().all(|byte| byte.is_ascii_hexdigit());
        words.strip_prefix(links::IMAGE_SCHEME).is_some_and(is_image)
            || words.strip_prefix("/items/").is_some_and(|id| secret::is_id(id) || links::is_mask(id))
    };
    let mut seen = std::collections::HashSet::new();
    let pieces = gaps
        .into_iter()
        .chain([&markdown[done..]])
        .flat_map(|gap| gap.split(['[', ']', '(', ')', '<', '>', '"', '\n']));
    pieces
        .map(|piece| piece.trim_matches([' ', '*', '_', '^', '|', '`', '~', ':', '!']))
        .filter(|words| words.contains(char::is_alphabetic) && !is_only_an_id(words) && seen.insert(*words))
        .map(str::to_owned)
        .collect()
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
pub(super) struct Plain(String);

impl Plain {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn follow(&mut self, event: &Event) {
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

pub(super) fn parse(markdown: &str) -> impl Iterator<Item = Event<'_>> {
    let mut depth = 0;
    Parser::new_ext(markdown, OPTIONS).filter_map(move |event| match event {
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
    })
}

/// The page's own title is its only first-level heading.
fn below_title(level: HeadingLevel) -> HeadingLevel {
    level.max(HeadingLevel::H2)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn to_html(markdown: &str) -> String {
        super::to_html(markdown, Some(&"tide".into()), &[])
    }

    #[test]
    fn footnotes_and_own_images_are_shown() {
        let html = to_html("![A *weir*](image:ab) b[^x]\n\n[^X]: Note.");
        assert!(html.contains(r#"<img src="/items/tide/images/ab" alt="A weir">"#), "{html}");
        assert_eq!((html.matches(">1</a></sup>").count(), html.contains("Note.")), (2, true), "{html}");
    }

    #[test]
    fn footnotes_are_numbered_and_printed_in_reading_order() {
        let html = to_html("[^c]: Early.\n\nA[^2] b[^1] c[^c]\n\n[^1]: Second.\n\n[^2]: First.");
        assert!(html.find("First.") < html.find("Second."), "{html}");
        assert!(html.contains("<sup>3</sup>\n<p>Early."), "{html}");
    }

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
            super::to_html(source, None, &[Highlight { id: "here".to_owned(), range: start..start + 9 }]);
        let marked = r#"<span id="here"></span><mark class="mark-comment">rowed </mark><em><mark class="mark-comment">far</mark></em> out."#;
        assert!(html.contains(marked), "{html}");
    }
    #[test]
    fn a_text_is_cut_after_the_whole_block_that_a_highlight_begins_in() {
        let source = "One.\n\n- Two\n- Three\n\nFour <cut>.";
        let start = to_plain(source).find("Two").unwrap();
        let stretches =
            to_stretches(source, None, &[Highlight { id: "here".to_owned(), range: start..start + 3 }]);
        assert!(stretches[0].trim_end().ends_with("</ul>"), "{stretches:?}");
        assert_eq!(
            Vec::from_iter(stretches[1..].iter().map(|html| html.trim())),
            ["<p>Four &lt;cut&gt;.</p>"]
        );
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
