//! A world as a zip of notes.

use std::collections::{HashMap, HashSet};
use std::io::{Cursor, Seek, Write};

use crate::content::exchange::record::fields_of;
use crate::content::exchange::source::Gallery;
use crate::content::exchange::{Bundle, Listed, Packer, Source, front_matter, manuscript};
use crate::content::links;
use crate::domain::Named;

pub fn write(mut bundle: &Bundle, site: &str) -> std::io::Result<Vec<u8>> {
    let mut file = Cursor::new(Vec::new());
    write_to(&mut bundle, site, &mut file).map(|()| file.into_inner()).map_err(std::io::Error::other)
}

/// Each type has a folder, so every link begins with `../`.
pub fn write_to(source: &mut impl Source, site: &str, out: impl Write + Seek) -> anyhow::Result<()> {
    let (list, mut taken) = (source.list(), HashSet::new());
    let mut path_of = |work: &Listed| {
        let path = format!("{}/{}", work.item_type.name(), file_name(&work.title));
        if taken.insert(path.to_lowercase()) {
            format!("{path}.md")
        } else {
            format!("{path} {}.md", work.id)
        }
    };
    let paths: HashMap<_, _> = list.iter().map(|work| (&*work.id.0, path_of(work))).collect();
    let (mut zip, mut images) = (Packer::writing_to(out), Gallery::default());
    for listed in &list {
        let work = source.work(&listed.id)?;
        let mut note = zip.begin(&paths[&*work.id.0])?;
        note.write_all(front_matter::write(&fields_of(&work)).as_bytes())?;
        for index in 0..manuscript::parts_in(&work) {
            let text = links::rewrite(&manuscript::part(&work, source, index)?, |address, words| {
                Some(match paths.get(links::item_at(address)?) {
                    Some(path) => format!("[{words}](../{})", path.replace(' ', "%20")),
                    None => format!("[{words}]({site}{address})"),
                })
            });
            images.note(source, &work.id, links::images_in(&text))?;
            note.write_all(
                links::readdress_images(&text, |id| Some(format!("../images/{}", images.file_name(id)?)))
                    .as_bytes(),
            )?;
        }
        note.flush()?;
        images.note(source, &work.id, work.pictures())?;
    }
    for (id, (work, _)) in &images.0 {
        zip.add(
            &format!("images/{}", images.file_name(id).unwrap_or_default()),
            &source.image(work, id)?.unwrap_or_default(),
        )?;
    }
    Ok(zip.close()?.flush()?)
}

/// Safe on every system, and in a link.
pub fn file_name(title: &str) -> String {
    let kept: String = title
        .chars()
        .take(60)
        .map(
            |character| {
                if character.is_alphanumeric() || "-'’,&".contains(character) { character } else { ' ' }
            },
        )
        .collect();
    let name = kept.split_whitespace().collect::<Vec<_>>().join(" ");
    if name.is_empty() { "Untitled".to_owned() } else { name }
}
