//! A serial in one of the run's worlds, which the other operations take in and out of public view.

use lorehall::service::{DAY, now, publishing};
use proptest::prelude::*;

use super::Seen;
use crate::harness::*;

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Add {
        held: bool,
        is_timed: bool,
    },
    RewriteLast,
    ToggleLast,
    /// These three count back from the last chapter.
    Toggle(usize),
    Remove(usize),
    MoveUp(usize),
    /// The chapters are sent without their ids, after a new first one.
    Prologue,
    Request,
    Approve,
    TimePasses,
    Owner(&'static str),
    Respond,
    EditResponse,
    ApproveResponse,
}

pub fn operations() -> impl Strategy<Value = Operation> {
    use Operation::*;
    prop_oneof![
        5 => (prop::bool::weighted(0.4), prop::bool::weighted(0.7)).prop_map(|(held, is_timed)| Add { held, is_timed }),
        2 => prop::sample::select(vec![RewriteLast, ToggleLast]),
        4 => (0..3usize).prop_flat_map(|back| prop::sample::select(vec![Toggle(back), Toggle(back), Remove(back), MoveUp(back), Prologue])),
        9 => prop::sample::select(vec![Request, Approve, TimePasses]),
        2 => prop::sample::select(vec![Owner("unpublish"), Owner("restore"), Owner("restore")]),
        6 => prop::sample::select(vec![Respond, EditResponse, ApproveResponse]),
    ]
}

#[derive(Clone, Debug)]
struct Chapter {
    id: Value,
    words: String,
    held: bool,
}

/// What it should be, worked out from the answers alone.
pub struct Serial {
    owner: Person,
    reader: Person,
    reviewer: Person,
    story: Value,
    working: Vec<Chapter>,
    frozen: Option<Vec<Chapter>>,
    approved: Vec<Chapter>,
    /// The ids of chapters that have a time, and of those that are out.
    timed: Vec<Value>,
    out: Vec<Value>,
    /// These are approved, and were held or removed before they came out.
    stopped: Vec<Value>,
    /// Each with whether its present words are approved.
    responses: Vec<(Value, bool)>,
    every_word: Vec<String>,
    steps: usize,
}

impl Serial {
    pub async fn begin(site: &Site, world: &Value) -> Self {
        let [owner, reader] = site.writers().await;
        let story = site.public_story(&owner, world, "Serial").await;
        let first = Chapter {
            id: story["chapters"][0]["id"].clone(),
            words: story["content"].as_str().unwrap().to_owned(),
            held: false,
        };
        Self {
            owner,
            reader,
            reviewer: site.person(StoryManager).await,
            story,
            out: vec![first.id.clone()],
            every_word: vec![first.words.clone()],
            working: vec![first.clone()],
            approved: vec![first],
            frozen: None,
            timed: Vec::new(),
            stopped: Vec::new(),
            responses: Vec::new(),
            steps: 0,
        }
    }

    pub async fn apply(&mut self, site: &Site, operation: Operation, seen: &Seen) {
        self.steps += 1;
        let (words, mut chapters) = (format!("Serial-{}-words", self.steps), self.working.clone());
        let (last, meet) = (chapters.len() - 1, |name: &str| seen.borrow_mut().insert(name.to_owned()));
        match operation {
            Operation::Add { held, is_timed } => {
                chapters.push(Chapter { id: Value::Null, words, held });
                if self.save(chapters, seen).await && is_timed {
                    let added = &self.working[last + 1].id;
                    self.owner.schedule(&self.story, &json!({ "id": added }), Some(now() + DAY)).await.ok();
                    self.timed.push(added.clone());
                }
            }
            Operation::RewriteLast => {
                chapters[last].words = words;
                self.save(chapters, seen).await;
            }
            Operation::ToggleLast => {
                chapters[last].held ^= true;
                self.save(chapters, seen).await;
            }
            Operation::Toggle(back) => {
                chapters[last.saturating_sub(back)].held ^= true;
                self.save(chapters, seen).await;
            }
            Operation::Remove(back) if last > 0 => {
                chapters.remove(last.saturating_sub(back));
                self.save(chapters, seen).await;
            }
            Operation::MoveUp(back) => {
                chapters.swap(last.saturating_sub(back), last.saturating_sub(back + 1));
                self.save(chapters, seen).await;
            }
            Operation::Prologue => {
                chapters.insert(0, Chapter { id: Value::Null, words, held: false });
                let bare = Vec::from_iter(chapters.iter().map(|chapter| json!({ "content": chapter.words })));
                self.send(chapters, bare, seen).await;
            }
            Operation::Request if self.owner.act(&self.story, "request-publish").await.is_ok() => {
                self.frozen = Some(chapters.into_iter().filter(|chapter| !chapter.held).collect());
            }
            Operation::Approve
                if site.admin.review(&self.owner.fetch(&self.story).await.ok(), "approve").await.is_ok() =>
            {
                let promised = self.promised();
                self.approved = self.frozen.take().unwrap();
                self.out.retain(|id| self.approved.iter().any(|chapter| chapter.id == *id));
                self.stopped.clear();
                self.line_up(promised);
                self.let_out(false);
            }
            Operation::TimePasses => {
                // An earlier run's serial may be due too.
                while publishing::release_due(&site.app, now() + 2 * DAY).await.unwrap() {}
                let is_waiting = !self.in_line().is_empty();
                if self.is_readable(site).await {
                    self.let_out(true);
                    self.timed.clear();
                    (!self.stopped.is_empty()).then(|| meet("a stopped chapter's time"));
                    is_waiting.then(|| meet("a timed release"));
                } else if is_waiting {
                    meet("a release that had to wait");
                }
            }
            Operation::Owner(action)
                if self.owner.act(&self.story, action).await.is_ok() && action == "unpublish" =>
            {
                self.frozen = None
            }
            Operation::Respond => {
                let sent = self.reader.respond(&self.story, json!({ "body": words })).await;
                self.responses.extend(sent.is_ok().then(|| (sent.json(), false)));
            }
            Operation::EditResponse if let Some((response, is_approved)) = self.responses.last_mut() => {
                let edited = self
                    .reader
                    .put(&format!("/api/responses/{}", id(response)), json!({ "body": words }))
                    .await;
                if edited.is_ok() {
                    is_approved.then(|| meet("an edit of a public response"));
                    self.owner.approve(response).await.refused("INVALID_STATE");
                    (*response, *is_approved) = (edited.json(), false);
                }
            }
            Operation::ApproveResponse if let Some((response, is_approved)) = self.responses.last_mut() => {
                *is_approved |= self.owner.approve(response).await.is_ok();
            }
            _ => {}
        }
    }

    async fn save(&mut self, chapters: Vec<Chapter>, seen: &Seen) -> bool {
        let given = chapters
            .iter()
            .map(|chapter| json!({ "id": chapter.id, "content": chapter.words, "held": chapter.held }));
        let given = given.collect();
        self.send(chapters, given, seen).await
    }

    async fn send(&mut self, chapters: Vec<Chapter>, given: Vec<Value>, seen: &Seen) -> bool {
        let reply = self.owner.edit(&self.story, json!({ "chapters": given })).await;
        let is_waiting =
            |id: &Value| self.approved.iter().any(|chapter| chapter.id == *id) && !self.out.contains(id);
        let stops =
            |was: &Chapter| is_waiting(&was.id) && chapters.iter().any(|is| is.id == was.id && is.held);
        let under_review = Vec::from_iter(self.working.iter().filter(|was| !stops(was)).cloned());
        let sent = |all: &[Chapter]| {
            Vec::from_iter(all.iter().filter(|chapter| !chapter.held).map(|chapter| chapter.words.clone()))
        };
        assert_eq!(
            reply.is_ok(),
            self.frozen.is_none() || sent(&chapters) == sent(&under_review),
            "{}",
            reply.text
        );
        if reply.is_ok() {
            let ids = column(&json!({ "items": reply.json()["chapters"] }), "id");
            let coming = self
                .working
                .iter()
                .filter(|chapter| !chapter.held && !self.out.contains(&chapter.id))
                .map(|chapter| chapter.id.clone());
            let behind = coming.skip_while(|id| !self.timed.contains(id));
            let unapproved =
                Vec::from_iter(behind.filter(|id| self.approved.iter().all(|chapter| chapter.id != *id)));
            self.timed.extend(unapproved);
            self.working =
                chapters.into_iter().zip(ids).map(|(chapter, id)| Chapter { id, ..chapter }).collect();
            let new = Vec::from_iter(
                self.working
                    .iter()
                    .map(|chapter| chapter.words.clone())
                    .filter(|words| !self.every_word.contains(words)),
            );
            self.every_word.extend(new);
            self.line_up(self.promised());
            seen.borrow_mut()
                .extend(self.frozen.is_some().then(|| "a held chapter written during review".to_owned()));
        }
        reply.is_ok()
    }

    fn in_line(&self) -> Vec<Value> {
        let ids = self.approved.iter().map(|chapter| chapter.id.clone());
        ids.filter(|id| !self.out.contains(id) && !self.stopped.contains(id)).collect()
    }

    /// These wait for their own time, or behind a chapter that has one.
    fn promised(&self) -> Vec<Value> {
        self.in_line().into_iter().skip_while(|id| !self.timed.contains(id)).collect()
    }

    fn line_up(&mut self, promised: Vec<Value>) {
        self.timed.extend(promised);
        let is_included = |id: &Value| self.working.iter().any(|chapter| chapter.id == *id && !chapter.held);
        let is_stopped =
            |id: &Value| !is_included(id) || (self.stopped.contains(id) && !self.timed.contains(id));
        self.stopped = self
            .approved
            .iter()
            .map(|chapter| chapter.id.clone())
            .filter(|id| !self.out.contains(id) && is_stopped(id))
            .collect();
    }

    fn let_out(&mut self, is_time: bool) {
        self.out.extend(self.in_line().into_iter().take_while(|id| is_time || !self.timed.contains(id)));
        self.timed.retain(|id| !self.out.contains(id));
    }

    async fn is_readable(&self, site: &Site) -> bool {
        site.visitor.fetch(&self.story).await.json()["dependency_invalid"] == false
    }

    pub async fn check(&self, site: &Site, seen: &Seen) {
        let is_readable = self.is_readable(site).await;
        let out: Vec<_> = self.approved.iter().filter(|chapter| self.out.contains(&chapter.id)).collect();
        let for_staff = self.frozen.as_ref().map_or(out.clone(), Vec::from_iter);
        let page = site.visitor.get(&format!("{}/read?whole=true", address(&self.story))).await.text;
        let reviewed = self.reviewer.fetch(&self.story).await.text;
        for words in &self.every_word {
            let is_in = |chapters: &[&Chapter]| chapters.iter().any(|chapter| chapter.words == *words);
            assert_eq!(
                page.contains(words),
                is_readable && is_in(&out),
                "readers get what is approved and out: {words}"
            );
            assert_eq!(reviewed.contains(words), is_in(&for_staff), "staff get what was sent: {words}");
        }
        assert_eq!(
            site.catalog().await.contains(&self.story["id"]),
            is_readable && !out.is_empty(),
            "it is listed once a chapter is out"
        );
        let listed = site.visitor.responses(&self.story).await;
        let approved = self
            .responses
            .iter()
            .filter(|(_, is_approved)| *is_approved)
            .map(|(response, _)| response["body"].clone());
        let approved: Vec<_> = approved.collect();
        assert_eq!(
            listed.is_ok().then(|| column(&listed.json(), "body")),
            is_readable.then(|| approved.clone())
        );
        let met = [
            (out.len() < self.approved.len(), "a waiting chapter"),
            (is_readable && !approved.is_empty(), "a public response"),
        ];
        seen.borrow_mut()
            .extend(met.into_iter().filter(|(is_met, _)| *is_met).map(|(_, name)| name.to_owned()));
    }

    pub async fn check_that_no_word_is_lost(&self) {
        let now =
            column(&json!({ "items": self.owner.fetch(&self.story).await.ok()["chapters"] }), "content");
        assert_eq!(
            now,
            Vec::from_iter(self.working.iter().map(|chapter| chapter.words.as_str())),
            "no word is lost"
        );
    }
}
