//! EPUB 2 and 3, without DRM.

use std::collections::{HashMap, HashSet};

use crate::content::exchange::archive::Archive;
use crate::content::exchange::chapters::{self, Sign};
use crate::content::exchange::compose::Composer;
use crate::content::exchange::html::{self, Book, Page, is_of_type, place_at};
use crate::content::exchange::xml::Node;
use crate::content::exchange::{Bundle, Outcome, Work, language, pictures, spans};
use crate::content::markdown;
use crate::domain::{FileProblemKind, ItemType, Picture, text};

pub const CONTAINER: &str = "META-INF/container.xml";
const LOCKS: &str = "META-INF/encryption.xml";

/// A resource is a file that the package lists.
struct Resource<'a> {
    path: String,
    node: &'a Node,
}

impl Resource<'_> {
    fn is(&self, property: &str) -> bool {
        self.node.attribute("properties").is_some_and(|all| all.split(' ').any(|one| one == property))
    }

    fn has_type(&self, ending: &str) -> bool {
        self.node.attribute("media-type").is_some_and(|given| given.ends_with(ending))
    }
}

pub fn read(name: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    let container = tree(CONTAINER, archive, bundle)?;
    let root = container
        .inside("rootfile")
        .iter()
        .find_map(|file| file.attribute("full-path"))
        .unwrap_or("the package file")
        .to_owned();
    let package = tree(&root, archive, bundle)?;
    let resources: HashMap<_, _> = package
        .inside("item")
        .into_iter()
        .filter_map(|node| {
            Some((
                node.attribute("id")?,
                Resource { path: file_of(&place_at(&root, node.attribute("href")?)), node },
            ))
        })
        .collect();
    let mut once = HashSet::new();
    let spine: Vec<_> = package
        .inside("itemref")
        .iter()
        .filter_map(|entry| resources.get(entry.attribute("idref")?))
        .filter(|page| once.insert(&page.path))
        .collect();
    // Fonts are often scrambled, which does not count as DRM.
    if archive.has(LOCKS)
        && tree(LOCKS, archive, bundle)?
            .inside("cipherreference")
            .iter()
            .any(|lock| once.contains(&file_of(&place_at("", lock.attribute("uri").unwrap_or_default()))))
    {
        return Err(FileProblemKind::Drm.at("", ""));
    }
    let mut book = Book::default();
    for sheet in package
        .inside("item")
        .iter()
        .filter_map(|node| resources.get(node.attribute("id")?))
        .filter(|sheet| sheet.has_type("/css") && archive.has(&sheet.path))
        .collect::<Vec<_>>()
    {
        book.classes.add(&String::from_utf8_lossy(&archive.bytes(&sheet.path)?));
    }
    let contents = resources
        .values()
        .find(|file| file.is("nav"))
        .or(resources.values().find(|file| file.has_type("dtbncx+xml")));
    if let Some(contents) = contents.filter(|contents| archive.has(&contents.path)) {
        let page = tree(&contents.path, archive, bundle)?;
        list(
            page.inside("nav").into_iter().find(|nav| is_of_type(nav, &["toc"])).unwrap_or(&page),
            0,
            &contents.path,
            &mut book,
        );
    }
    let mut pages = Vec::new();
    for page in spine.iter().filter(|page| !page.is("nav")) {
        match archive.has(&page.path) && (page.has_type("html+xml") || page.has_type("html")) {
            true => pages.push((&page.path, archive.text(&page.path, bundle)?)),
            false => bundle.warn(FileProblemKind::PartLeftOut.at("", &page.path)),
        }
    }
    let mut notes = Notes::default();
    for (path, page) in pages.iter().filter(|(_, page)| page.contains("note")) {
        notes.find(&html::parse(path, page)?, path);
    }
    book.notes = notes.labels();
    let mut work = described(&package, bundle)?;
    let named_cover = package.inside("meta").iter().find_map(|meta| {
        resources.get(meta.attribute("content").filter(|_| meta.attribute("name") == Some("cover"))?)
    });
    let cover = resources
        .values()
        .find(|file| file.is("cover-image"))
        .or(named_cover)
        .filter(|cover| archive.has(&cover.path) && !cover.has_type("xml"));
    if let Some(cover) = cover {
        work.outline.cover =
            Some(Picture { image: bundle.add_image(archive.bytes(&cover.path)?), alt: String::new() });
    }
    let mut composer = Composer::default();
    for (index, (path, page)) in pages.into_iter().enumerate() {
        let page = html::parse(path, &page)?;
        let body = page.inside("body").into_iter().next().unwrap_or(&page);
        let is_cover =
            index == 0 && body.words().trim().is_empty() && (cover.is_some() || path.contains("cover"));
        if is_contents(body) {
            body.inside("a")
                .iter()
                .for_each(|_| bundle.tally(FileProblemKind::ContentsLines, || path.clone()));
        } else if !is_cover {
            composer.sign(Sign::NewPage);
            Page::write(path, body, &book, &mut composer, bundle)?;
        }
    }
    let mut manuscript = composer.finish();
    bundle.count_marks(&manuscript.text)?;
    pictures::take_from(archive, &mut manuscript, bundle)?;
    chapters::add_story(work, name, &manuscript, bundle)
}

fn tree(path: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<Node> {
    html::parse(path, &archive.text(path, bundle)?)
}

fn file_of(place: &str) -> String {
    place.rsplit_once('#').map_or(place, |(file, _)| file).to_owned()
}

fn described(package: &Node, bundle: &mut Bundle) -> Outcome<Work> {
    let first = |name| {
        package
            .inside(name)
            .first()
            .map(|node| spans::collapsed(&node.words()).trim().to_owned())
            .unwrap_or_default()
    };
    let mut work = Work::new(ItemType::Story, &chapters::shortened(&first("title")));
    work.outline.language = Some(first("language"))
        .filter(|tag| language::is_tag(tag) && tag != "und")
        .unwrap_or_default()
        .replace('_', "-");
    let summary = markdown::to_plain(&html::to_markdown(&first("description"), "", bundle)?);
    work.outline.summary = summary.trim().chars().take(text::MAX_SUMMARY).collect();
    Ok(work)
}

/// Reads the contents from EPUB 3's list of links, or from EPUB 2's navigation points.
fn list(node: &Node, depth: usize, path: &str, book: &mut Book) {
    let entry = match &*node.name {
        "navpoint" => {
            node.at(&["navlabel"]).zip(node.at(&["content"]).and_then(|content| content.attribute("src")))
        }
        "li" => node
            .children
            .iter()
            .find(|child| matches!(&*child.name, "a" | "span"))
            .zip(node.inside("a").first().and_then(|link| link.attribute("href"))),
        _ => None,
    };
    if let Some((label, address)) = entry {
        let title = spans::collapsed(&label.words()).trim().to_owned();
        book.listed.entry(place_at(path, address)).or_default().push(Sign::Listed { depth, title });
    }
    node.children.iter().for_each(|child| list(child, depth + usize::from(entry.is_some()), path, book));
}

/// A block is a note if a `noteref` link leads to it, or if it calls itself a note and any link leads to it.
#[derive(Default)]
struct Notes {
    /// This lists each block that has an id, in order, and whether it calls itself a note.
    blocks: Vec<(String, bool)>,
    /// This says, for each link target, whether any link to it is a `noteref`.
    cited: HashMap<String, bool>,
}

impl Notes {
    fn find(&mut self, node: &Node, path: &str) {
        if let Some(id) = node.attribute("id").filter(|_| matches!(&*node.name, "li" | "aside" | "div" | "p"))
        {
            self.blocks.push((
                format!("{path}#{id}"),
                is_of_type(node, &["footnote", "endnote", "rearnote", "note"]),
            ));
        }
        if let Some(address) = node.attribute("href").filter(|_| node.name == "a") {
            *self.cited.entry(place_at(path, address)).or_default() |= is_of_type(node, &["noteref"]);
        }
        node.children.iter().for_each(|child| self.find(child, path));
    }

    fn labels(self) -> HashMap<String, String> {
        let notes = self.blocks.into_iter().filter(|(place, says_so)| {
            self.cited.get(place).is_some_and(|&is_cited_so| is_cited_so || *says_so)
        });
        notes.zip(1..).map(|((place, _), number)| (place, number.to_string())).collect()
    }
}

/// A contents page is little but links to other pages of the book.
fn is_contents(body: &Node) -> bool {
    let letters = |node: &Node| node.words().chars().filter(|letter| letter.is_alphabetic()).count();
    let is_inward = |link: &&Node| {
        link.attribute("href").is_some_and(|address| !address.contains(':') && !address.starts_with('#'))
    };
    let links: Vec<_> = body.inside("a").into_iter().filter(is_inward).collect();
    links.len() > 2 && links.iter().map(|link| letters(link)).sum::<usize>() * 5 > letters(body) * 4
}
