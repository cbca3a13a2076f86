//! A serial's release times, and its readers.

use anyhow::Context;

use super::Stage;
use super::script::Entry;
use crate::domain::{ItemId, Prefer, SiteRole};
use crate::service::playing::{self, Place};
use crate::service::publishing::{self, Appointment};
use crate::service::readership::{self, Read};
use crate::service::responses::{self, NewResponse};
use crate::service::{DAY, HOUR, following, now, reading};

impl Stage<'_> {
    pub(super) async fn schedule(&self, id: &ItemId, entry: &Entry) -> anyhow::Result<()> {
        if entry.chapters.iter().all(|part| part.due_in.is_none()) {
            return Ok(());
        }
        let (owner, evening) = (self.owner(entry)?, now() / DAY * DAY + 18 * HOUR);
        let chapters = reading::summary(self.app, Some(owner), id, Prefer::Working).await?.outline.chapters;
        let appointments = chapters.into_iter().zip(&entry.chapters).map(|(chapter, part)| Appointment {
            chapter: chapter.id,
            at: part.due_in.map(|days| evening + days * DAY),
        });
        publishing::schedule(self.app, owner, id, &Vec::from_iter(appointments), None).await?;
        Ok(())
    }

    /// Whoever responds has read that far, follows the story, and has given it kudos.
    pub(super) async fn respond(&self, id: &ItemId, entry: &Entry) -> anyhow::Result<()> {
        let (app, owner) = (self.app, self.owner(entry)?);
        for reaction in &entry.responses {
            let (reader, story) =
                (&self.people[&reaction.by], readership::public_story(app, None, id).await?);
            let read = story.outline.chapters.get(..reaction.chapter).context("no such chapter")?;
            read.iter().filter_map(|chapter| Read::of(&story, &chapter.id)).for_each(|read| read.count(app));
            let chapter_id = read.last().context("no such chapter")?.id.clone();
            playing::keep_place(
                app,
                reader,
                &story,
                &Place { story_id: id.clone(), chapter_id: chapter_id.clone(), paragraph: 0 },
            )
            .await?;
            following::set(app, reader, &id.0, true).await?;
            readership::set_kudos(app, reader, id, true).await?;
            let new =
                NewResponse { body: reaction.body.clone(), chapter_id: Some(chapter_id), parent_id: None };
            let response = responses::respond(app, reader, id, new).await?;
            if let Some(body) = reaction.reply.clone() {
                let approver =
                    if response.involves_learner { &self.people[&SiteRole::ContentAdmin] } else { owner };
                responses::approve(app, approver, &response.id, None).await?;
                responses::respond(
                    app,
                    owner,
                    id,
                    NewResponse { body, chapter_id: None, parent_id: Some(response.id) },
                )
                .await?;
            }
        }
        Ok(readership::store_reads(app).await?)
    }
}
