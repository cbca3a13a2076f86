use crate::domain::text::{self, MAX_SUMMARY, MAX_TITLE};
use crate::domain::{Kind, NamedPicture, Outline, Picture, Result};

/// This changes an item's cover, and the pictures that a script shows by name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PictureChanges {
    pub cover: Option<Option<Picture>>,
    pub pictures: Option<Vec<NamedPicture>>,
}

impl PictureChanges {
    pub(super) fn apply(&self, kind: Kind, outline: &mut Outline) -> Result<()> {
        if let Some(cover) = &self.cover {
            outline.cover = cover.as_ref().map(clean_picture).transpose()?;
        }
        if let Some(pictures) = &self.pictures {
            let most = if kind == Kind::Story { Outline::MAX_PICTURES } else { 0 };
            text::at_most("pictures", pictures.len(), most)?;
            outline.pictures = pictures.iter().map(clean_named_picture).collect::<Result<_>>()?;
        }
        Ok(())
    }
}

pub(in crate::service::item) fn clean_picture(picture: &Picture) -> Result<Picture> {
    Ok(Picture { image: picture.image.clone(), alt: text::line("alt", &picture.alt, MAX_SUMMARY)? })
}

fn clean_named_picture(picture: &NamedPicture) -> Result<NamedPicture> {
    Ok(NamedPicture {
        name: text::required_line("name", &picture.name, MAX_TITLE)?,
        image: picture.image.clone(),
        alt: text::line("alt", &picture.alt, MAX_SUMMARY)?,
    })
}
