//! An ink script, alone or with the files that it includes. They become one script.

use std::collections::{BTreeMap, BTreeSet};

use super::archive::{Archive, stem};
use super::{Bundle, Outcome, Work};
use crate::content::ink::source::{included_by, knot_header, pictures_named, without_comments};
use crate::domain::{FileProblemKind, ItemType, NamedPicture};

const DEEPEST: usize = 32;

pub fn read_one(name: &str, script: &str, bundle: &mut Bundle) -> Outcome<()> {
    match without_comments(script).lines().find_map(included_by) {
        Some(missing) => Err(FileProblemKind::MissingInclude.at("", missing)),
        None => {
            BTreeSet::from_iter(pictures_named(script))
                .iter()
                .for_each(|picture| bundle.warn(FileProblemKind::PictureLeftOut.at(name, picture)));
            bundle.add(story(name, script.to_owned()))
        }
    }
}

/// The story begins in the file that no other includes.
pub fn read_many(archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    let mut files = BTreeMap::new();
    for path in archive.with_extension(&["ink"]) {
        files.insert(path.clone(), archive.text(&path, bundle)?);
    }
    let (mut included, mut includers) = (BTreeSet::new(), Vec::new());
    for (path, script) in &files {
        let code = without_comments(script);
        included
            .extend(code.lines().filter_map(included_by).filter_map(|name| archive.find_from(path, name)));
        includers.extend(code.lines().find_map(included_by).map(|_| path));
    }
    let mut roots: Vec<_> = files.keys().filter(|path| !included.contains(*path)).collect();
    if !includers.is_empty() {
        roots.retain(|root| includers.binary_search(root).is_ok());
    }
    let [root] = roots[..] else {
        let candidates = if roots.is_empty() { includers } else { roots };
        return Err(FileProblemKind::SeveralRoots
            .at("", candidates.into_iter().cloned().collect::<Vec<_>>().join(", ")));
    };
    let (root, mut joined) = (root.clone(), Joined::default());
    joined.include(&root, &mut files, archive, 0)?;
    files.keys().for_each(|path| bundle.warn(FileProblemKind::FileLeftOut.at(path, "")));
    let mut work = story(stem(&root), joined.opening + &joined.knots);
    work.outline.pictures = pictures(&work, &root, archive, bundle)?;
    archive.report_unread(bundle, &[]);
    bundle.add(work)
}

/// Takes the pictures that the story's tags name. If a tag computes its name, any picture in the archive may be meant.
fn pictures(
    story: &Work,
    root: &str,
    archive: &mut Archive,
    bundle: &mut Bundle,
) -> Outcome<Vec<NamedPicture>> {
    let named = BTreeSet::from_iter(pictures_named(story.script.as_deref().unwrap_or_default()));
    let mut paths = BTreeSet::new();
    for name in &named {
        match archive.find_from(root, name).or_else(|| archive.find(NamedPicture::file_name(name))) {
            _ if name.contains('{') => {
                paths.extend(archive.with_extension(&["png", "jpg", "jpeg", "gif", "webp"]))
            }
            Some(path) => drop(paths.insert(path)),
            None => bundle.warn(FileProblemKind::PictureLeftOut.at(&story.outline.title, name)),
        }
    }
    paths
        .into_iter()
        .map(|path| {
            Ok(NamedPicture {
                image: bundle.add_image(archive.bytes(&path)?),
                name: path,
                alt: String::new(),
            })
        })
        .collect()
}

/// As in ink, what an included file has before its first knot goes where it is included, and its knots go last.
#[derive(Default)]
struct Joined {
    opening: String,
    knots: String,
}

impl Joined {
    /// A file is taken out of `files` as it is used, so each is included once.
    fn include(
        &mut self,
        path: &str,
        files: &mut BTreeMap<String, String>,
        archive: &Archive,
        depth: usize,
    ) -> Outcome<()> {
        let Some(script) = files.remove(path) else { return Ok(()) };
        if depth > DEEPEST {
            return Err(FileProblemKind::TooDeep.at(path, DEEPEST));
        }
        let mut knots = String::new();
        for (line, code) in script.lines().zip(without_comments(&script).lines().chain([""])) {
            if let Some(name) = included_by(code) {
                let target = archive.find_from(path, name).filter(|target| super::extension(target) == "ink");
                self.include(
                    &target.ok_or(FileProblemKind::MissingInclude.at(path, name))?,
                    files,
                    archive,
                    depth + 1,
                )?;
            } else if knots.is_empty() && knot_header(code).is_none() {
                self.opening.extend([line, "\n"]);
            } else {
                knots.extend([line, "\n"]);
            }
        }
        self.knots.push_str(&knots);
        Ok(())
    }
}

fn story(name: &str, script: String) -> Work {
    let tags = script
        .lines()
        .map(str::trim)
        .take_while(|line| !line.starts_with('='))
        .filter_map(|line| line.strip_prefix('#'));
    let title = tags.filter_map(|tag| tag.trim().strip_prefix("title:")).next().unwrap_or(name);
    Work { script: Some(script.clone()), ..Work::new(ItemType::Story, title) }
}
