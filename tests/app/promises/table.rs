//! A game master's world, with secrets, a template, a calendar and a class. Every word is a marker that says what it is,
//! so the promises are checked on whatever each person gets.

use std::collections::BTreeSet;

use lorehall::service::item::room::settle_abandoned;
use lorehall::service::{MINUTE, now};
use proptest::prelude::*;

use super::Seen;
use crate::harness::*;

const WORLD: usize = 0;
const NPC: usize = 1;
const STORY: usize = 2;

/// Each has the index of the item that it is about, or a number to choose by.
#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Write { item: usize, is_live: bool, edit: Edit },
    Reveal { item: usize, secret: usize, is_known: bool },
    Restore { item: usize, back: usize },
    Owner(usize, &'static str),
    Approve(usize),
    Delete(usize),
    RestoreWithWorks,
    Purge,
    TimePasses,
    FillField,
    Template { is_secret: bool, renames: bool },
    Months(usize),
    Date(usize),
    PupilWrites,
    HandIn,
}

#[derive(Clone, Copy, Debug)]
pub enum Edit {
    Open,
    /// The number chooses how the secret is marked.
    Secret(usize),
    AddToSecret,
    TrimSecret,
    DeleteSecret,
}

pub fn operations() -> impl Strategy<Value = Operation> {
    use Operation::*;
    let item = || 0..3usize;
    let edit = prop_oneof![
        2 => Just(Edit::Open),
        3 => (0..4usize).prop_map(Edit::Secret),
        4 => prop::sample::select(vec![Edit::AddToSecret, Edit::AddToSecret, Edit::TrimSecret, Edit::DeleteSecret]),
    ];
    let action = prop::sample::select(vec![
        "request-publish",
        "withdraw",
        "discard",
        "unpublish",
        "restore",
        "recover",
        "recover",
    ]);
    prop_oneof![
        12 => (item(), any::<bool>(), edit).prop_map(|(item, is_live, edit)| Write { item, is_live, edit }),
        5 => (item(), 0..3usize, prop::bool::weighted(0.8)).prop_map(|(item, secret, is_known)| Reveal { item, secret, is_known }),
        4 => (item(), 1..5usize).prop_map(|(item, back)| Restore { item, back }),
        6 => (item(), action).prop_map(|(item, action)| Owner(item, action)),
        4 => item().prop_map(Approve),
        1 => prop::sample::select(vec![Delete(WORLD), Delete(WORLD), Delete(NPC), Delete(STORY)]),
        4 => prop::sample::select(vec![RestoreWithWorks, RestoreWithWorks, Purge, TimePasses]),
        2 => Just(FillField),
        2 => any::<(bool, bool)>().prop_map(|(is_secret, renames)| Template { is_secret, renames }),
        4 => (0..6usize).prop_flat_map(|number| prop::sample::select(vec![Months(number), Date(number)])),
        2 => prop::sample::select(vec![PupilWrites, PupilWrites, HandIn]),
    ]
}

pub struct Table {
    master: Person,
    browser: Client,
    player: Person,
    reviewer: Client,
    teacher: Person,
    pupil: Person,
    items: [Value; 3],
    assignment: String,
    piece: Value,
    is_handed_in: bool,
    /// These were on the reviewer's page when something was approved.
    approved: BTreeSet<String>,
    /// These have stood in a secret while the player knew it.
    told: BTreeSet<String>,
    /// These were acknowledged, and have not been purged.
    written: [Vec<String>; 3],
    /// The story's date is in the month with this id.
    month: Option<Value>,
    steps: usize,
}

impl Table {
    pub async fn begin(site: &Site) -> Self {
        let (master, player) = (site.prolific_writer().await, site.person(Writer).await);
        let (teacher, pupil) = (site.person(Teacher).await, site.person(Learner).await);
        let months = ["Seed", "Bloom", "Fall"].map(|name| json!({ "name": name, "days": 30 }));
        let setting = json!({ "calendar": { "months": months }, "templates": [{ "name": "Folk", "type": "npc", "fields": [{ "label": "Fear" }] }] });
        let world =
            site.publish(&master, &master.edit(&master.world("Table").await, setting).await.ok()).await;
        let npc = master
            .edit(&master.npc(&world, "Ona").await, json!({ "template_id": world["templates"][0]["id"] }))
            .await
            .ok();
        let items = [
            world.clone(),
            site.publish(&master, &npc).await,
            site.public_story(&master, &world, "Tide").await,
        ];
        for item in &items {
            master.grant(item, &player, "member").await.ok();
        }
        let class = teacher.guild("Class", &[&pupil]).await;
        let assignment = teacher
            .post(
                &format!("/api/guilds/{}/assignments", id(&class)),
                json!({ "title": "Write", "world_id": id(&world) }),
            )
            .await
            .created();
        let assignment = format!("/api/assignments/{}", id(&assignment));
        let piece = json!({ "type": "story", "id": pupil.post(&format!("{assignment}/begin"), json!({})).await.ok()["item_id"] });
        Self {
            browser: master.browser().await,
            reviewer: site.person(ContentAdmin).await.browser().await,
            master,
            player,
            teacher,
            pupil,
            items,
            assignment,
            piece,
            is_handed_in: false,
            approved: BTreeSet::new(),
            told: BTreeSet::new(),
            written: Default::default(),
            month: None,
            steps: 0,
        }
    }

    pub async fn apply(&mut self, site: &Site, operation: Operation, seen: &Seen) {
        self.steps += 1;
        let (met, reply) = self.act(site, operation).await;
        let is_done = reply.as_ref().is_none_or(Reply::is_ok);
        assert!(reply.as_ref().is_none_or(|reply| reply.status < 500), "{operation:?}: {reply:?}");
        seen.borrow_mut().extend(met.filter(|_| is_done).map(str::to_owned));
        // Reading would settle the room, so typed words are sometimes left for the next operation to meet.
        if !matches!(operation, Operation::Write { is_live: true, edit: Edit::Open | Edit::Secret(_), .. }) {
            self.check(site, operation, seen).await;
        }
    }

    async fn act(&mut self, site: &Site, operation: Operation) -> (Option<&'static str>, Option<Reply>) {
        let (master, items, step) = (self.master.clone(), self.items.clone(), self.steps);
        let (world, npc, story) = (&items[WORLD], &items[NPC], &items[STORY]);
        let fetch = async |item: &Value| master.fetch(item).await.ok();
        let (met, reply) = match operation {
            Operation::Write { item, is_live, edit } => {
                return (is_live.then_some("words typed live"), Some(self.write(item, is_live, edit).await));
            }
            Operation::Reveal { item, secret, is_known } => {
                let count = self.secrets(item).await.len();
                if count == 0 {
                    return (None, None);
                }
                let to = json!({ "user_ids": Vec::from_iter(is_known.then_some(&self.player.id)) });
                (None, master.reveal(&items[item], secret % count, to).await)
            }
            Operation::Restore { item, back } => {
                let saves = column(&master.about(&items[item], "revisions").await.ok(), "revision");
                (
                    Some("a restore"),
                    master.revert(&items[item], &saves[back.min(saves.len().saturating_sub(2))]).await,
                )
            }
            Operation::Owner(item, action) => (None, master.act(&items[item], action).await),
            Operation::Approve(item) => {
                master.act(&items[item], "request-publish").await;
                let page =
                    self.reviewer.get(&format!("/admin/submissions/{}?tab=text", id(&items[item]))).await;
                let decided = site.admin.review(&fetch(&items[item]).await, "approve").await;
                assert!(!decided.is_ok() || site.visitor.fetch(world).await.is_ok(), "world first");
                // The words of neighbouring elements run together.
                let read = page.words().replace("zqo", " zqo").replace('x', "x ");
                self.approved.extend(markers_in(&read).into_iter().filter(|_| decided.is_ok()));
                (None, decided)
            }
            Operation::Delete(item) => (None, master.delete(&items[item]).await),
            Operation::RestoreWithWorks => {
                let was_trashed = master.act(world, "recover").await.is_ok();
                let restored = master.act_with(world, "restore", json!({ "with_works": true })).await;
                let has_works =
                    site.visitor.fetch(npc).await.is_ok() || site.visitor.fetch(story).await.is_ok();
                ((was_trashed && has_works).then_some("works restored with their world"), restored)
            }
            Operation::Purge => {
                let trashed = column(&master.get("/api/library?shelf=trash").await.ok(), "id");
                for (item, written) in items.iter().zip(&mut self.written) {
                    written.retain(|_| !trashed.contains(&item["id"]));
                }
                return ((site.purge_trash_of(&master).await > 0).then_some("a purge"), None);
            }
            Operation::TimePasses => {
                settle_abandoned(&site.app, now() + MINUTE).await.unwrap();
                return (None, None);
            }
            Operation::FillField => {
                let field = fetch(world).await["templates"][0]["fields"][0].clone();
                let is_secret = field["secret"] == true
                    && !fetch(npc).await["fields"]
                        .as_array()
                        .unwrap()
                        .iter()
                        .any(|had| had["label"] == field["label"] && had["secret"] != true);
                let value = format!(
                    "zqo{}{step}x",
                    if is_secret && site.visitor.fetch(world).await.is_ok() { "secret" } else { "open" }
                );
                let filled = master
                    .edit(npc, json!({ "fields": [{ "label": field["label"], "value": value }] }))
                    .await;
                self.written[NPC].extend(filled.is_ok().then_some(value));
                (is_secret.then_some("a template's secret"), filled)
            }
            Operation::Template { is_secret, renames } => {
                let mut templates = fetch(world).await["templates"].clone();
                templates[0]["fields"][0]["secret"] = json!(is_secret);
                if renames {
                    templates[0]["fields"][0]["label"] = json!(format!("Fear {step}"));
                }
                (None, master.edit(world, json!({ "templates": templates })).await)
            }
            Operation::Months(number) => {
                let mut months = fetch(world).await["calendar"]["months"].as_array().unwrap().clone();
                months[number % 3]["name"] = json!(format!("zqomonth{step}x"));
                if number >= 3 {
                    months.remove(0);
                    months.push(json!({ "name": format!("zqoadded{step}x"), "days": 30 }));
                }
                (
                    Some("a renamed month"),
                    master.edit(world, json!({ "calendar": { "months": months } })).await,
                )
            }
            Operation::Date(number) => {
                let month = fetch(world).await["calendar"]["months"][number % 3].clone();
                let dated = master
                    .edit(story, json!({ "date": format!("9 {} 40", month["name"].as_str().unwrap()) }))
                    .await;
                self.month = dated.is_ok().then(|| month["id"].clone()).or(self.month.take());
                (None, dated)
            }
            Operation::PupilWrites => {
                (None, self.pupil.edit(&self.piece, json!({ "content": format!("zqopupil{step}x") })).await)
            }
            Operation::HandIn => {
                let handed_in = self.pupil.post(&format!("{}/hand-in", self.assignment), json!({})).await;
                self.is_handed_in |= handed_in.is_ok();
                (Some("work handed in"), handed_in)
            }
        };
        (met, Some(reply))
    }

    async fn write(&mut self, index: usize, is_live: bool, edit: Edit) -> Reply {
        let item = self.master.fetch(&self.items[index]).await.ok();
        let old = item["content"].as_str().unwrap();
        let word =
            format!("zqo{}{}x", if matches!(edit, Edit::Open) { "open" } else { "secret" }, self.steps);
        let last_secret =
            old.rfind(":::secret").and_then(|start| Some((start, start + old[start..].rfind("\n:::")?)));
        let text = match (edit, last_secret) {
            (Edit::Open, _) => format!("{word}\n\n{old}"),
            (Edit::AddToSecret, Some((_, end))) => format!("{}\n{word}{}", &old[..end], &old[end..]),
            (Edit::TrimSecret, Some((start, end))) => format!(
                "{}{}",
                &old[..start + old[start..end].rfind('\n').unwrap_or(end - start)],
                &old[end..]
            ),
            (Edit::DeleteSecret, Some((start, end))) => format!("{}{}", &old[..start], &old[end + 4..]),
            (Edit::Secret(1), _) => format!("{old}\n\n:::secret {word}\nIt has a title.\n:::"),
            (Edit::Secret(2), _) => format!("{old}\n\n> :::secret\n> It is quoted: {word}\n> :::"),
            (Edit::Secret(3), _) => {
                format!("{old}\n\n:::secret\nIt has a note.[^{0}]\n:::\n\n[^{0}]: {word}", self.steps)
            }
            _ => format!("{old}\n\n:::secret\nIt is plain, and long enough to be known again: {word}\n:::"),
        };
        let reply = match is_live {
            true => {
                self.browser
                    .type_in(
                        &item,
                        if index == STORY { &item["chapters"][0]["id"] } else { &item["id"] },
                        old,
                        &text,
                    )
                    .await
            }
            false => self.master.edit(&item, json!({ "content": text })).await,
        };
        self.written[index].extend((reply.is_ok() && text.contains(&word)).then_some(word));
        reply
    }

    async fn secrets(&self, item: usize) -> Vec<Value> {
        self.master.about(&self.items[item], "secrets?limit=100").await.ok()["items"]
            .as_array()
            .unwrap()
            .clone()
    }

    async fn check(&mut self, site: &Site, after: Operation, seen: &Seen) {
        let is_secret = |word: &String| word.starts_with("zqosecret");
        let is_world_public = site.visitor.fetch(&self.items[WORLD]).await.is_ok();
        for (index, item) in self.items.iter().enumerate() {
            let mut public = site.visitor.fetch(item).await.markers();
            public.extend(site.visitor.get(&address(item)).await.markers());
            assert!(
                public.is_subset(&self.approved),
                "what is public was approved, after {after:?}: {:?}",
                public.difference(&self.approved)
            );
            assert!(is_world_public || public.is_empty(), "world first, after {after:?}: {public:?}");

            let secrets = self.secrets(index).await;
            let known = secrets
                .iter()
                .filter(|secret| secret["user_ids"].as_array().unwrap().contains(&json!(self.player.id)));
            let known: BTreeSet<_> = known
                .flat_map(|secret| markers_in(secret["text"].as_str().unwrap()))
                .filter(is_secret)
                .collect();
            let got: BTreeSet<_> =
                self.player.fetch(item).await.markers().into_iter().filter(is_secret).collect();
            assert!(
                got.is_subset(&known),
                "a player gets only what is revealed, after {after:?}: {got:?} {secrets:?}"
            );
            let may_tell =
                matches!(after, Operation::Reveal { .. } | Operation::Write { .. } | Operation::FillField);
            assert!(
                may_tell || known.is_subset(&self.told),
                "{after:?} told the player {:?}",
                known.difference(&self.told)
            );
            seen.borrow_mut().extend((!got.is_empty()).then(|| "a known secret".to_owned()));
            self.told.extend(known);
        }
        assert!(!self.approved.iter().any(is_secret), "no reviewer gets a secret, after {after:?}");
        let found = self.player.get("/api/search?q=zqosecret").await.markers();
        assert!(
            found.iter().filter(|word| is_secret(word)).all(|word| self.told.contains(word)),
            "{found:?}"
        );
        assert_eq!(self.teacher.fetch(&self.piece).await.is_ok(), self.is_handed_in, "after {after:?}");
        assert!(
            !self.master.fetch(&self.piece).await.is_ok(),
            "writing in a world does not hand over the draft"
        );
        self.check_the_date(after).await;
    }

    /// The date stays in its month, whatever that is called, and goes to no other.
    async fn check_the_date(&mut self, after: Operation) {
        if matches!(
            after,
            Operation::Restore { item: STORY, .. } | Operation::Owner(STORY, "discard") | Operation::Purge
        ) {
            self.month = None;
        }
        let Some(month) = &self.month else { return };
        let date = self.master.fetch(&self.items[STORY]).await.ok()["date"].clone();
        for other in
            self.master.fetch(&self.items[WORLD]).await.ok()["calendar"]["months"].as_array().unwrap()
        {
            assert_eq!(
                date == format!("9 {} 40", other["name"].as_str().unwrap()),
                other["id"] == *month,
                "{date} after {after:?}"
            );
        }
    }

    pub async fn check_that_no_word_is_lost(&self) {
        for (item, written) in self.items.iter().zip(&self.written) {
            self.master.act(item, "recover").await;
            let mut kept = self.master.fetch(item).await.markers();
            for number in column(&self.master.about(item, "revisions?limit=100").await.ok(), "revision") {
                kept.extend(self.master.about(item, &format!("revisions/{number}")).await.markers());
            }
            assert_eq!(written.iter().find(|word| !kept.contains(*word)), None, "no word is lost");
        }
    }
}
