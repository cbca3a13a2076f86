//! Markdown as Word's paragraphs.

use std::collections::HashMap;

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::content::xml::escaped;
use crate::content::{links, markdown};

/// These give the page's text area in Word's units, of which a pixel has 9,525.
const WIDEST: u64 = 5_200_000;
const TALLEST: u64 = 7_500_000;

/// This state runs through all the chapters of a document.
#[derive(Default)]
pub struct Document {
    /// This maps each picture's id to its width and height.
    pub pictures: HashMap<String, (u32, u32)>,
    /// Each entry is a list's depth and first number.
    pub lists: Vec<(usize, Option<u64>)>,
    pub notes_so_far: usize,
    pub drawings: usize,
}

struct Writer<'a> {
    document: &'a mut Document,
    xml: String,
    open: Vec<TagEnd>,
    lists: Vec<usize>,
    is_in_paragraph: bool,
    /// The next paragraph carries the mark of its list item or of its footnote.
    is_first: bool,
}

pub fn paragraph(style: &str, text: &str) -> String {
    format!(
        r#"<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr><w:r><w:t xml:space="preserve">{}</w:t></w:r></w:p>"#,
        escaped(text)
    )
}

impl Document {
    /// Returns a chapter's paragraphs and its footnotes. A footnote that nothing cites stays in the text.
    pub fn chapter(&mut self, text: &str) -> (String, String) {
        let (mut body, mut defined, mut events) = (Vec::new(), Vec::new(), markdown::parse(text));
        while let Some(event) = events.next() {
            match event {
                Event::Start(Tag::FootnoteDefinition(label)) => {
                    defined.push((
                        label.to_lowercase(),
                        events
                            .by_ref()
                            .take_while(|event| *event != Event::End(TagEnd::FootnoteDefinition))
                            .collect::<Vec<_>>(),
                    ));
                }
                other => body.push(other),
            }
        }
        let mut uncited: HashMap<_, _> = defined.iter().map(|(label, note)| (label.clone(), note)).collect();
        let (mut ids, mut notes) = (HashMap::new(), String::new());
        for (index, event) in body.iter().enumerate() {
            if let Event::FootnoteReference(label) = event
                && let Some(note) = uncited.remove(&label.to_lowercase())
            {
                self.notes_so_far += 1;
                ids.insert(index, self.notes_so_far);
                let (id, xml) = (
                    self.notes_so_far,
                    self.written(note, Some(TagEnd::FootnoteDefinition), &HashMap::new()),
                );
                notes.push_str(&format!(
                    r#"<w:footnote w:id="{id}">{}</w:footnote>"#,
                    if xml.is_empty() { "<w:p/>" } else { &xml }
                ));
            }
        }
        body.extend(
            defined
                .iter()
                .filter(|(label, _)| uncited.contains_key(label))
                .flat_map(|(_, note)| note.clone()),
        );
        (self.written(&body, None, &ids), notes)
    }

    /// `notes` has the id of each footnote by the index of the event that cites it.
    fn written(&mut self, events: &[Event], around: Option<TagEnd>, notes: &HashMap<usize, usize>) -> String {
        let mut writer = Writer {
            document: self,
            xml: String::new(),
            open: Vec::from_iter(around),
            lists: Vec::new(),
            is_in_paragraph: false,
            is_first: around.is_some(),
        };
        let mut events = events.iter().enumerate();
        while let Some((index, event)) = events.next() {
            match event {
                Event::Start(Tag::Image { dest_url, .. }) => {
                    let inside = events.by_ref().take_while(|(_, event)| **event != Event::End(TagEnd::Image));
                    let description: String = inside.filter_map(|(_, event)| if let Event::Text(words) = event { Some(&**words) } else { None }).collect();
                    writer.picture(dest_url, &description);
                }
                Event::FootnoteReference(label) => match notes.get(&index) {
                    Some(id) => writer.inline(&format!(r#"<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr><w:footnoteReference w:id="{id}"/></w:r>"#)),
                    None => writer.text(&format!("[{label}]")),
                },
                Event::Start(tag) => writer.start(tag),
                Event::End(tag) => writer.end(*tag),
                Event::Text(text) | Event::Code(text) => writer.text(text),
                Event::SoftBreak => writer.text(" "),
                Event::HardBreak => writer.inline("<w:r><w:br/></w:r>"),
                Event::Rule => {
                    writer.end_paragraph();
                    writer.xml.push_str(&paragraph("Centred", "* * *"));
                }
                _ => {}
            }
        }
        writer.end_paragraph();
        writer.xml
    }
}

impl Writer<'_> {
    fn start(&mut self, tag: &Tag) {
        if !is_inline(tag.to_end()) {
            self.end_paragraph();
        }
        match tag {
            // A link within the site leaves its words, under a tag that shows nothing.
            Tag::Link { dest_url, .. } if !markdown::SCHEMES.iter().any(|scheme| dest_url.starts_with(&format!("{scheme}:"))) => return self.open.push(TagEnd::Superscript),
            Tag::Link { dest_url, .. } => self.inline(&format!(
                r#"<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText xml:space="preserve"> HYPERLINK "{}" </w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r>"#,
                escaped(&dest_url.replace('"', "%22").replace('\\', "%5C"))
            )),
            Tag::List(first) => {
                self.document.lists.push((self.lists.len().min(8), *first));
                self.lists.push(self.document.lists.len());
            }
            Tag::Item => self.is_first = true,
            Tag::Table(columns) => {
                let lines = ["top", "left", "bottom", "right", "insideH", "insideV"].map(|side| format!(r#"<w:{side} w:val="single" w:sz="4"/>"#)).concat();
                let grid = format!(r#"<w:gridCol w:w="{}"/>"#, 9_000 / columns.len().max(1)).repeat(columns.len());
                self.xml.push_str(&format!(r#"<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/><w:tblBorders>{lines}</w:tblBorders></w:tblPr><w:tblGrid>{grid}</w:tblGrid>"#));
            }
            Tag::TableHead | Tag::TableRow => self.xml.push_str("<w:tr>"),
            Tag::TableCell => self.xml.push_str("<w:tc>"),
            _ => {}
        }
        self.open.push(tag.to_end());
    }

    fn end(&mut self, tag: TagEnd) {
        if tag == TagEnd::TableCell {
            self.inline("");
        }
        if !is_inline(tag) {
            self.end_paragraph();
        }
        match self.open.pop() {
            Some(TagEnd::Link) => self.inline(r#"<w:r><w:fldChar w:fldCharType="end"/></w:r>"#),
            Some(TagEnd::List(_)) => drop(self.lists.pop()),
            Some(TagEnd::Table) => self.xml.push_str("</w:tbl><w:p/>"),
            Some(TagEnd::TableHead | TagEnd::TableRow) => self.xml.push_str("</w:tr>"),
            Some(TagEnd::TableCell) => self.xml.push_str("</w:tc>"),
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        let looks = [
            (TagEnd::Strong, "<w:b/>"),
            (TagEnd::Emphasis, "<w:i/>"),
            (TagEnd::Strikethrough, "<w:strike/>"),
            (TagEnd::Link, r#"<w:u w:val="single"/>"#),
        ];
        let look: String =
            looks.into_iter().filter(|(tag, _)| self.open.contains(tag)).map(|(_, look)| look).collect();
        let text = escaped(text).replace('\n', r#"</w:t><w:br/><w:t xml:space="preserve">"#);
        self.inline(&format!(r#"<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>"#));
    }

    fn picture(&mut self, address: &str, description: &str) {
        let Some((id, &(width, height))) = address
            .strip_prefix(links::IMAGE_SCHEME)
            .and_then(|id| Some((id, self.document.pictures.get(id)?)))
        else {
            return self.text(description);
        };
        let (width, height) = (u64::from(width.max(1)), u64::from(height.max(1)));
        let scale = 9_525.min(WIDEST / width).min(TALLEST / height);
        self.document.drawings += 1;
        let (size, name) = (
            format!(r#"cx="{}" cy="{}""#, width * scale, height * scale),
            format!(r#"id="{0}" name="Picture {0}""#, self.document.drawings),
        );
        self.inline(&format!(
            r#"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {name} descr="{}"/><a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="image{id}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"#,
            escaped(description)
        ));
    }

    fn inline(&mut self, xml: &str) {
        if !std::mem::replace(&mut self.is_in_paragraph, true) {
            let style = self.open.iter().rev().find_map(|tag| match tag {
                TagEnd::Heading(level) => Some(format!("Heading{}", (*level as usize).max(2))),
                TagEnd::TableCell => Some("Cell".to_owned()),
                TagEnd::BlockQuote(_) => Some("Quote".to_owned()),
                TagEnd::Item | TagEnd::CodeBlock => Some("Normal".to_owned()),
                TagEnd::FootnoteDefinition => Some("FootnoteText".to_owned()),
                _ => None,
            });
            let (numbering, mark) = match (std::mem::take(&mut self.is_first), self.lists.last()) {
                (true, Some(list)) => (
                    format!(
                        r#"<w:numPr><w:ilvl w:val="{}"/><w:numId w:val="{list}"/></w:numPr>"#,
                        (self.lists.len() - 1).min(8)
                    ),
                    "",
                ),
                (true, None) => (
                    String::new(),
                    r#"<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr><w:footnoteRef/></w:r><w:r><w:t xml:space="preserve"> </w:t></w:r>"#,
                ),
                _ => (String::new(), ""),
            };
            self.xml.push_str(&format!(
                r#"<w:p><w:pPr><w:pStyle w:val="{}"/>{numbering}</w:pPr>{mark}"#,
                style.as_deref().unwrap_or("BodyText")
            ));
        }
        self.xml.push_str(xml);
    }

    fn end_paragraph(&mut self) {
        if std::mem::take(&mut self.is_in_paragraph) {
            self.xml.push_str("</w:p>");
        }
    }
}

fn is_inline(tag: TagEnd) -> bool {
    matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link)
}
