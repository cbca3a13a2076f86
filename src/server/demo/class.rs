//! The teacher's class, with work at each stage.

use anyhow::Context;

use super::Stage;
use crate::content::exchange::roster::Pupil;
use crate::domain::SiteRole;
use crate::service::classes::{self, AssignmentInput, Class};
use crate::service::item::{self, ChapterEdit, ChapterInput};
use crate::service::{DAY, admin, now};

/// Each pupil is paired with what they have written for the first assignment.
const PUPILS: [(&str, &str); 5] = [
    (
        "Bao Thistlewood",
        "The door was at the back of the school freezer, behind the peas. I only noticed it because it was warm.",
    ),
    (
        "Clementine Oyelaran",
        "Gran’s map had one street too many. On Sundays she walked down it, and came back with sand in her cuffs.",
    ),
    (
        "Dara Winterbourne",
        "Nobody knocks on the door in the canal wall. It knocks on us, twice, at low water.",
    ),
    ("Eskil Fairweather", "The key was"),
    ("Farida Quillon", ""),
];

impl Stage<'_> {
    pub(super) async fn teach(&self) -> anyhow::Result<()> {
        let (app, teacher) = (self.app, &self.people[&SiteRole::Teacher]);
        let roster = PUPILS.map(|(name, _)| Pupil { name: name.to_owned(), ..Pupil::default() });
        let (class, _) = classes::enrol(app, teacher, Class::New("Quillmere, Year 8"), &roster).await?;
        let (code, _) = classes::set_code(app, teacher, &class, true).await?.context("no code")?;
        classes::join(app, &self.people[&SiteRole::Learner], &code).await?;

        let set = async |title: &str, brief: &str, days| {
            let input = AssignmentInput {
                title: title.to_owned(),
                brief: brief.to_owned(),
                due_at: Some(now() + days * DAY),
                zone: "UTC".to_owned(),
                world_id: None,
            };
            classes::set_assignment(app, teacher, &class, None, input).await
        };
        let first = set(
            "A door that should not be there",
            "Write the opening of a story in which someone finds a door. Stop before they open it.",
            3,
        )
        .await?;
        set(
            "A letter from a lighthouse",
            "The keeper has seen something, and does not want to worry anyone. Let us worry anyway.",
            14,
        )
        .await?;

        let pupils = classes::board(app, teacher, &class).await?.pupils;
        for (index, (name, text)) in PUPILS.into_iter().enumerate().filter(|(_, (_, text))| !text.is_empty())
        {
            let id = &pupils.iter().find(|pupil| pupil.name == name).context("no such pupil")?.id;
            let pupil = admin::person(app, self.admin(), id).await?.0.actor();
            let story = classes::begin(app, &pupil, &first.id).await?;
            let chapters =
                vec![ChapterEdit::Put(ChapterInput { text: text.to_owned(), ..ChapterInput::default() })];
            item::save(app, &pupil, &story, chapters).await?;
            if text.ends_with('.') {
                classes::hand_in(app, &pupil, &first.id, None).await?;
            }
            if index == 0 {
                classes::return_work(
                    app,
                    teacher,
                    &story,
                    None,
                    Some("The warm door is the best thing here. Who left the peas in front of it?"),
                )
                .await?;
            }
        }
        Ok(())
    }
}
