//! Which button sent a step's form. Programs send the variants' names in JSON, so those never change.

use super::step::Step;
use crate::ui::prelude::*;
use item::ChapterIntent;

/// Enter in a field sends this, which saves as [`Intent::Stay`] does.
pub const BY_ENTER: &str = "enter";

/// All but `Preview`, `Resume` and `Compare` save first.
#[serializable]
#[derive(PartialEq)]
pub enum Intent {
    Stay,
    Go(Step),
    Finish,
    Request,
    HandIn,
    Preview,
    Resume,
    /// Shows what is saved beside what a refused save held.
    Compare,
    /// The form saves itself during typing, with no button pressed.
    Autosave,
    RemoveEvent(usize),
    ApplyTemplate,
    #[serde(untagged)]
    Open(OtherPage),
    #[serde(untagged)]
    Chapter(ChapterIntent),
}

#[serializable]
#[derive(PartialEq)]
pub enum OtherPage {
    Leave,
    View,
    Releases,
    History,
    Cover,
    Atlas,
    Pictures,
    Secrets,
    Share,
}

impl Intent {
    /// The form comes back as it was typed, and nothing is saved.
    pub fn only_shows(&self) -> bool {
        matches!(self, Self::Preview | Self::Resume)
    }

    pub fn on_chapter(&self) -> Option<&ChapterIntent> {
        if let Self::Chapter(intent) = self { Some(intent) } else { None }
    }

    pub fn parse(value: &str) -> Self {
        use {ChapterIntent::*, Intent::*, OtherPage::*};
        match value.split_once(':').unwrap_or((value, "")) {
            ("go", step) => Step::parse(step).map_or(Stay, Go),
            ("finish", _) => Finish,
            ("request", _) => Request,
            ("hand-in", _) => HandIn,
            ("preview" | "try", _) => Preview,
            ("write", _) => Resume,
            ("compare", _) => Compare,
            ("autosave", _) => Autosave,
            ("template", _) => ApplyTemplate,
            // The event's id follows its place, so that no redraw gives the button to another event.
            ("remove-event", row) => row.split(':').next().unwrap_or(row).parse().map_or(Stay, RemoveEvent),
            ("leave", _) => Open(Leave),
            ("view", _) => Open(View),
            ("releases", _) => Open(Releases),
            ("history", _) => Open(History),
            ("cover", _) => Open(Cover),
            ("atlas", _) => Open(Atlas),
            ("pictures", _) => Open(Pictures),
            ("secrets", _) => Open(Secrets),
            ("share", _) => Open(Share),
            ("chapter", id) => Chapter(OpenChapter(id.to_owned())),
            ("add-chapter", _) => Chapter(AddChapter),
            ("remove-chapter", _) => Chapter(RemoveChapter),
            ("split-chapter", _) => Chapter(SplitChapter),
            ("hold-chapter", held) => Chapter(HoldChapter(held == "true")),
            ("move-chapter", way) => Chapter(MoveChapter { later: way == "later" }),
            _ => Stay,
        }
    }
}

impl OtherPage {
    pub fn address(&self, item: &ItemView, chapter: Option<&str>) -> String {
        let id = &item.id;
        match self {
            Self::Leave => paths::LIBRARY.to_owned(),
            Self::View => format!("{}?version=working", paths::item(item)),
            Self::Releases => {
                let chapter = chapter.filter(|chapter| item.outline.chapter(chapter).is_some());
                fields!(chapter = chapter.unwrap_or_default()).at(&paths::chapters(id))
            }
            Self::History => paths::history(id),
            Self::Cover => format!("/items/{id}/cover"),
            Self::Atlas => paths::atlas(id),
            Self::Pictures => format!("/items/{id}/pictures"),
            Self::Secrets => paths::secrets(id),
            Self::Share => paths::share(id),
        }
    }
}
