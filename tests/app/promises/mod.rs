//! Random operations by several people, with the four promises checked after each. `LOREHALL_TEST_SEEDS` sets how
//! many seeds are tried, and `LOREHALL_TEST_FIRST_SEED` the first.

mod serial;
mod table;

use std::cell::RefCell;
use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use crate::harness::*;

/// What the runs have met, so that a test that never gets anywhere cannot pass.
type Seen = RefCell<BTreeSet<String>>;

#[derive(Clone, Copy, Debug)]
enum Operation {
    Edit,
    StaleEdit,
    Move,
    Owner(&'static str),
    Delete,
    Review(&'static str),
    TakeDown,
    Admin(&'static str),
    Fork,
    Transfer,
    Consent(bool),
    Erase,
    Serial(serial::Operation),
    Table(table::Operation),
}

fn operations() -> impl Strategy<Value = Vec<(Operation, usize)>> {
    use Operation::*;
    let operation = prop_oneof![
        5 => Just(Edit),
        1 => Just(StaleEdit),
        1 => Just(Move),
        14 => serial::operations().prop_map(Serial),
        30 => table::operations().prop_map(Table),
        6 => Just(Owner("request-publish")),
        6 => Just(Review("approve")),
        4 => prop::sample::select(vec![Owner("restore"), Owner("recover"), Admin("restore")]),
        3 => prop::sample::select(vec![Owner("withdraw"), Owner("unpublish"), Delete, TakeDown, Admin("archive")]),
        3 => prop::sample::select(vec![Review("request_changes"), Review("reject"), Admin("resubmit"), Admin("reopen")]),
        3 => prop::sample::select(vec![Fork, Transfer, Transfer, Consent(false), Consent(true), Consent(true)]),
        3 => prop::sample::select(vec![Review("request_changes"), Admin("resubmit")]),
    ];
    // An erasure ends most of what could happen, so it comes late.
    (prop::collection::vec((operation, 0..4usize), 170), 130..190usize, 0..4usize).prop_map(
        |(mut operations, at, target)| {
            // Chance alone seldom gets as far as a resubmission, a waiting chapter or a purge. What follows it is left to chance.
            let sent_back = [Owner("request-publish"), Review("request_changes"), Admin("resubmit")];
            operations.splice(at % 20..at % 20, sent_back.map(|operation| (operation, target)));
            let timed = serial::Operation::Add { held: false, is_timed: true };
            let waiting = [timed, timed, serial::Operation::Request, serial::Operation::Approve];
            operations.splice(at % 11..at % 11, waiting.map(|operation| (Serial(operation), target)));
            let purged = [table::Operation::Delete(target % 3), table::Operation::Purge];
            operations.splice(150..150, purged.map(|operation| (Table(operation), target)));
            let edited = [
                serial::Operation::Respond,
                serial::Operation::ApproveResponse,
                serial::Operation::EditResponse,
            ];
            operations.splice(at % 7..at % 7, edited.map(|operation| (Serial(operation), target)));
            if let Some(operation) = operations.get_mut(at) {
                *operation = (Erase, target);
            }
            operations
        },
    )
}

/// What an item should be, worked out from the answers alone.
struct Tracked {
    owner: Person,
    item: Value,
    working: Text,
    frozen: Option<Text>,
    approved: Option<Text>,
    every_word: Vec<String>,
    /// Its present owner has asked for it to be published, and has not taken that back.
    is_asked_for: bool,
    creator: Person,
}

#[derive(Clone, Debug)]
struct Text {
    words: String,
    world: Option<Value>,
}

struct Run<'a> {
    site: &'a Site,
    /// Two worlds, then two stories.
    tracked: Vec<Tracked>,
    /// The second is a learner.
    people: [Person; 2],
    /// Forks, and what has been erased.
    never_public: Vec<Value>,
    erased: Vec<String>,
    saves: usize,
    serial: serial::Serial,
    table: table::Table,
    seen: &'a Seen,
}

#[test]
fn the_four_promises_hold_after_every_operation() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |number: String| number.parse().unwrap());
    let (first, seen) = (setting("LOREHALL_TEST_FIRST_SEED", 41), Seen::default());
    for seed in first..first + setting("LOREHALL_TEST_SEEDS", 1) {
        println!("seed {seed}: {} steps", run_from(seed, &seen));
    }
    for telling in [
        "a stopped chapter's time",
        "a known secret",
        "a restore",
        "a purge",
        "words typed live",
        "a template's secret",
        "a renamed month",
        "work handed in",
        "works restored with their world",
        "WORLD_NOT_PUBLIC",
        "EDIT_CONFLICT",
        "a blocked story",
        "a draft behind a live version",
        "Move",
        "Owner(\"restore\")",
        "Owner(\"recover\")",
        "Admin(\"resubmit\")",
        "Fork",
        "Transfer",
        "Erase",
        "an inheritance",
        "CONSENT_REQUIRED",
        "a held chapter written during review",
        "a waiting chapter",
        "a timed release",
        "a release that had to wait",
        "a public response",
        "an edit of a public response",
    ] {
        assert!(seen.borrow().contains(telling), "the runs never met {telling}: {seen:?}");
    }
}

/// Returns how many steps were taken.
fn run_from(seed: u64, seen: &Seen) -> usize {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let site = runtime.block_on(Site::start_with(|app| app.rate_limits = false));
    let config = Config {
        cases: 5,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    };
    let steps = std::cell::Cell::new(0);
    let outcome = TestRunner::new(config).run(&operations(), |operations| {
        runtime.block_on(async {
            let mut run = Run::begin(&site, seen).await;
            for (operation, target) in operations {
                steps.set(steps.get() + 1);
                run.apply(operation, target).await;
                // The table has a world and people of its own, and checks itself.
                if !matches!(operation, Operation::Table(_)) {
                    run.check_what_a_visitor_gets().await;
                    run.serial.check(run.site, run.seen).await;
                }
                run.site.assert_catalog_is_counted().await;
            }
            run.check_that_no_word_is_lost().await;
            run.serial.check_that_no_word_is_lost().await;
            run.table.check_that_no_word_is_lost().await;
        });
        Ok(())
    });
    if let Err(TestError::Fail(reason, _) | TestError::Abort(reason)) = outcome {
        panic!("seed {seed}, step {}: {reason}", steps.get());
    }
    steps.get()
}

impl<'a> Run<'a> {
    async fn begin(site: &'a Site, seen: &'a Seen) -> Self {
        let (keeper, guest) = (site.prolific_writer().await, site.prolific_writer().await);
        site.set_user(&guest, json!({ "role": "LEARNER", "consent": true })).await;
        let (first, second) =
            (site.public_world(&keeper, "First").await, site.public_world(&guest, "Second").await);
        let stories = [site.public_story(&guest, &first, "Live").await, keeper.story(&first, "Draft").await];
        let [live, draft] = stories;
        let track = |(owner, item): (&Person, Value)| {
            let words = item["content"].as_str().unwrap().to_owned();
            let text = Text { words: words.clone(), world: (item["type"] == "story").then(|| first.clone()) };
            let approved = (item["visibility"] == "public").then(|| text.clone());
            Tracked {
                owner: owner.clone(),
                item,
                working: text,
                frozen: None,
                approved,
                every_word: vec![words],
                is_asked_for: false,
                creator: owner.clone(),
            }
        };
        let tracked =
            [(&keeper, first.clone()), (&guest, second), (&guest, live), (&keeper, draft)].map(track).into();
        let serial = serial::Serial::begin(site, &first).await;
        Self {
            serial,
            table: table::Table::begin(site).await,
            site,
            tracked,
            people: [keeper, guest],
            never_public: Vec::new(),
            erased: Vec::new(),
            saves: 0,
            seen,
        }
    }

    async fn apply(&mut self, operation: Operation, target: usize) {
        match operation {
            Operation::Serial(operation) => self.serial.apply(self.site, operation, self.seen).await,
            Operation::Table(operation) => self.table.apply(self.site, operation, self.seen).await,
            _ if target >= self.tracked.len() => {}
            Operation::Erase => self.erase(self.tracked[target].owner.clone()).await,
            Operation::Consent(consent) => {
                let learner = &self.people[1];
                if self
                    .site
                    .admin
                    .put(&format!("/api/admin/users/{}", learner.id), json!({ "consent": consent }))
                    .await
                    .is_ok()
                    && !consent
                {
                    for tracked in self.tracked.iter_mut().filter(|tracked| tracked.owner.id == learner.id) {
                        tracked.is_asked_for = false;
                        assert!(
                            !self.site.visitor.fetch(&tracked.item).await.is_ok(),
                            "nothing is public without consent"
                        );
                    }
                }
            }
            _ => self.act_on(operation, target).await,
        }
    }

    /// An item passes to its creator. Any other former owner can no longer edit it.
    async fn erase(&mut self, leaver: Person) {
        leaver.erase(PASSWORD).await.ok();
        self.seen.borrow_mut().insert("Erase".to_owned());
        for tracked in self.tracked.iter_mut().filter(|tracked| tracked.owner.id == leaver.id) {
            let heir = &tracked.creator;
            if heir.id != leaver.id && !self.erased.contains(&heir.id) {
                (tracked.owner, tracked.is_asked_for) = (heir.clone(), false);
                assert_has(
                    &heir.fetch(&tracked.item).await.ok(),
                    json!({ "owner_id": heir.id, "visibility": "private" }),
                );
                self.seen.borrow_mut().insert("an inheritance".to_owned());
            } else {
                self.never_public.push(tracked.item.clone());
            }
        }
        self.tracked.retain(|tracked| tracked.owner.id != leaver.id);
        self.erased.push(leaver.id);
    }

    async fn act_on(&mut self, operation: Operation, target: usize) {
        self.saves += 1;
        let words = format!("Unique-{}-words", self.saves);
        let (site, other_world) =
            (self.site, self.tracked[self.saves % self.tracked.len().min(2)].item.clone());
        let Tracked { owner, item, working, frozen, approved, every_word, is_asked_for, .. } =
            &mut self.tracked[target];
        let before = owner.fetch(item).await.ok();
        let other = self.people.iter().find(|person| person.id != owner.id).unwrap();
        let reply = match operation {
            Operation::Edit => {
                owner.edit(item, json!({ "content": words, "revision": before["revision"] })).await
            }
            Operation::StaleEdit => owner.edit(item, json!({ "content": words, "revision": 0 })).await,
            Operation::Move => owner.edit(item, json!({ "world_id": id(&other_world) })).await,
            Operation::Owner(action) => owner.act(item, action).await,
            Operation::Delete => owner.delete(item).await,
            Operation::Review(step) => site.admin.review(&before, step).await,
            Operation::TakeDown => site.admin.take_down(item).await,
            Operation::Admin(action) => site.admin.act(item, action).await,
            Operation::Fork => owner.act(item, "fork").await,
            Operation::Transfer => owner.hand_over(item, other).await,
            Operation::Consent(_) | Operation::Erase | Operation::Serial(_) | Operation::Table(_) => {
                unreachable!()
            }
        };
        assert!(reply.status < 500, "{operation:?}: {}", reply.text);
        if !reply.is_ok() {
            self.seen.borrow_mut().extend(reply.json()["error"]["code"].as_str().map(str::to_owned));
            every_word.extend((reply.status == 409).then_some(words));
            assert_eq!(owner.fetch(item).await.ok(), before, "a refused {operation:?} changed the item");
            return;
        }
        self.seen.borrow_mut().insert(format!("{operation:?}"));
        match operation {
            Operation::Edit => {
                working.words = words.clone();
                every_word.push(words);
            }
            Operation::Move => working.world = Some(other_world),
            Operation::Owner("request-publish") => (*frozen, *is_asked_for) = (Some(working.clone()), true),
            Operation::Review("approve") => {
                assert!(*is_asked_for, "what is public was asked for");
                *approved = frozen.clone();
            }
            Operation::Owner("withdraw" | "unpublish") | Operation::Delete => *is_asked_for = false,
            Operation::Transfer => (*owner, *is_asked_for) = (other.clone(), false),
            Operation::Fork => self.never_public.push(reply.json()),
            _ => {}
        }
        let after = owner.fetch(item).await.ok();

        assert_eq!(after["content"], working.words, "no word is lost, by {operation:?}");
        let went_live = after["visibility"] == "public"
            && (before["visibility"] != "public" || before["live_version"] != after["live_version"]);
        if let (true, Some(world)) = (went_live, approved.as_ref().and_then(|text| text.world.as_ref())) {
            assert!(site.visitor.fetch(world).await.is_ok(), "world first, by {operation:?}");
        }
    }

    async fn check_what_a_visitor_gets(&self) {
        let visitor = &self.site.visitor;
        let catalog = self.site.catalog().await;
        for hidden in &self.never_public {
            assert!(
                !visitor.fetch(hidden).await.is_ok() && !catalog.contains(&hidden["id"]),
                "private stays private"
            );
        }
        for Tracked { owner, item, working, approved, every_word, .. } in &self.tracked {
            let seen = visitor.fetch(item).await;
            let live = approved.as_ref().filter(|_| seen.is_ok());
            assert_eq!(
                seen.is_ok(),
                live.is_some() && owner.fetch(item).await.ok()["visibility"] == "public"
            );
            let is_world_public = match live.and_then(|text| text.world.as_ref()) {
                Some(world) => visitor.fetch(world).await.is_ok(),
                None => true,
            };
            let readable = live.filter(|_| is_world_public);
            assert_eq!(
                catalog.contains(&item["id"]),
                readable.is_some(),
                "the catalog holds what can be read"
            );
            let page =
                visitor.get(&(address(item) + if item["type"] == "story" { "/read" } else { "" })).await.text;
            for words in every_word {
                let is_approved = readable.is_some_and(|text| text.words == *words);
                assert_eq!(
                    [seen.text.contains(words), page.contains(words)],
                    [is_approved; 2],
                    "what is public was approved, and the rest is private, on a kept page too"
                );
            }
            let met = [
                (!is_world_public, "a blocked story"),
                (readable.is_some_and(|text| text.words != working.words), "a draft behind a live version"),
            ];
            self.seen
                .borrow_mut()
                .extend(met.into_iter().filter(|(is_met, _)| *is_met).map(|(_, name)| name.to_owned()));
        }
    }

    async fn check_that_no_word_is_lost(&self) {
        for Tracked { owner, item, every_word, .. } in &self.tracked {
            let mut kept = owner.about(item, "conflicts").await.text;
            for number in column(&owner.about(item, "revisions").await.ok(), "revision") {
                kept += &owner.about(item, &format!("revisions/{number}")).await.text;
            }
            assert_eq!(every_word.iter().find(|words| !kept.contains(*words)), None, "no word is lost");
        }
    }
}
