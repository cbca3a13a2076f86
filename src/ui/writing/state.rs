//! What every step of the wizard knows about its item and its form.

use super::step::Step;
use super::stepper::step_name;
use crate::content::secret::digest;
use crate::ui::prelude::*;
use classes::Task;

#[serializable]
pub struct WizardItem {
    pub id: ItemId,
    pub item_type: ItemType,
    pub title: String,
    pub status: Status,
    pub updated_at: Millis,
    pub words: usize,
    pub can_edit: bool,
    pub writes_held_only: bool,
    /// This says what an edit would do, or why none is possible.
    pub state: Option<String>,
    pub notes: Vec<EditorsNote>,
    pub withdraw: Option<Offered>,
    /// The writer is not counted.
    pub others_with_role: usize,
    pub may_share: bool,
    /// The item is the writer's own work for this assignment.
    pub task: Option<Task>,
}

impl WizardItem {
    pub fn of(item: &ItemView, step: Step, chapter: &str, others_with_role: usize) -> Self {
        let is_held = item.outline.chapter(chapter).is_some_and(|chapter| chapter.held);
        let opens_next =
            item.status.edit_opens_next_version() && item.can(Action::Edit) && step != Step::Review;
        let state = match item.status {
            _ if item.trashed().is_some() => Some(t!("state-in-trash")),
            _ if item.writes_held_only && is_held => Some(t!("wizard-held-in-review")),
            _ if item.writes_held_only && step == Step::Write => Some(t!("wizard-in-review-add")),
            status if status.is_in_review() => Some(t!("wizard-in-review")),
            _ if is_held => Some(t!("wizard-held")),
            _ if opens_next => Some(t!(
                if item.is_public { "wizard-opens-next-public" } else { "wizard-opens-next" },
                next = item.version + 1
            )),
            _ => (item.edition == Edition::Override).then(|| t!("edition-override")),
        };
        Self {
            id: item.id.clone(),
            item_type: item.item_type,
            title: title_of(item),
            status: item.status,
            updated_at: item.updated_at,
            words: item.outline.words(),
            can_edit: item.can_write(chapter),
            writes_held_only: item.writes_held_only,
            others_with_role,
            may_share: item.can(Action::Grant),
            task: None,
            state,
            notes: EditorsNote::all_on(item),
            withdraw: Offered::of(item, ItemAction::Withdraw),
        }
    }
}

#[derive(Clone)]
pub struct Wizard {
    pub item: WizardItem,
    pub step: Step,
    pub writer: UserId,
    pub values: Fields,
    /// The form would hold these values had nothing been typed.
    pub saved: Fields,
    /// The form holds text that was sent and not saved.
    pub is_unsaved: bool,
    /// This is the refusal, if the typing began from a text that has since changed.
    pub conflict: Option<Error>,
}

impl Wizard {
    pub fn new(item: WizardItem, step: Step, writer: UserId, saved: Fields) -> Self {
        Self { item, step, writer, values: saved.clone(), saved, is_unsaved: false, conflict: None }
    }

    pub fn holding(self, typed: Option<Fields>, refusal: Option<&Error>) -> Self {
        let Some(typed) = typed else { return self };
        let is_untouched = typed.get("chapters.title") == typed.get("base_title")
            && (digest(&typed.text("content")) == typed.text("base")
                || typed.filled("content").or(typed.filled("base")).is_none());
        let is_saved =
            ["content", "chapters.title"].iter().all(|name| typed.get(name) == self.saved.get(name));
        match refusal {
            // With nothing to hand back, the page shows the chapter as it is now.
            Some(Error::Stale { .. } | Error::ChangedSince { .. })
                if self.step == Step::Write
                    && (is_untouched || is_saved)
                    && typed.get("content").is_some() =>
            {
                self
            }
            // Having been shown the other text, the writer may now save over it.
            Some(Error::Stale { .. } | Error::EditConflict { .. }) => {
                let values =
                    typed.with("revision", self.saved.text("revision")).with("over", self.saved.text("base"));
                Self { values, is_unsaved: true, conflict: refusal.cloned(), ..self }
            }
            _ => Self { values: typed, is_unsaved: true, ..self },
        }
    }

    pub fn title(&self) -> String {
        t!("wizard-title", step = step_name(self.step), item = &self.item.title)
    }

    pub fn kind(&self) -> Kind {
        self.item.item_type.kind()
    }

    /// Refused text always stays in fields that can be copied and sent again.
    pub fn is_editable(&self) -> bool {
        self.item.can_edit || self.is_unsaved
    }
}
