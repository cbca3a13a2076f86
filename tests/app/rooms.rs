use lorehall::service::item::room::settle_abandoned;
use lorehall::service::now;

use crate::harness::*;

/// A tab that sends whole texts, as one does that its node has forgotten.
struct Tab {
    browser: Client,
    path: String,
    chapter: Value,
    seat: String,
}

impl Tab {
    async fn open(person: &Person, story: &Value, seat: &str) -> Self {
        let (path, chapter) = (format!("/items/{}/room", id(story)), story["chapters"][0]["id"].clone());
        Self { browser: person.browser().await, path, chapter, seat: seat.to_owned() }
    }

    async fn send(&self, exchange: &str, base: &str, text: &str, settle: &str) -> Reply {
        let change = json!({ "from": 0, "to": base.encode_utf16().count(), "insert": text });
        let (chapter, seat) = (&self.chapter, &self.seat);
        let body = json!({ "chapter": chapter, "seat": seat, "id": exchange, "base": base, "change": change, "settle": settle });
        self.browser.post(&self.path, body).await
    }

    async fn steps(&self, log: Value) -> Reply {
        let body = json!({ "chapter": self.chapter, "seat": self.seat, "id": "1", "log": log });
        self.browser.post(&self.path, body).await
    }
}

async fn story_of(writer: &Person, world: &Value, text: &str) -> Value {
    let story = writer.story(world, "Tide").await;
    writer.edit(&story, json!({ "chapters": [{ "content": text }] })).await.ok()
}

#[tokio::test]
async fn words_that_closed_tabs_left_become_each_writers_revision_once() {
    let site = Site::start().await;
    let [ana, bo] = site.writers().await;
    let story = story_of(&ana, &ana.world("Brynn").await, "One. Two.").await;
    ana.grant(&story, &bo, "editor").await.ok();
    let (hers, his) = (Tab::open(&ana, &story, "a").await, Tab::open(&bo, &story, "b").await);

    hers.send("1", "One. Two.", "One 🌊. Two.", "no").await.ok();
    let answer = his.send("2", "One. Two.", "One. Two, three.", "no").await.ok();
    assert_eq!(answer["changes"], json!([{ "from": 3, "to": 3, "insert": " 🌊" }]));
    his.send("3", "One 🌊. Two, three.", "One. Two, three.", "no").await.ok();
    hers.send("1", "One. Two.", "One 🌊. Two.", "no").await.ok();
    hers.send("4", "One. Two, three.", "Zero. One. Two, three.", "no").await.ok();
    ana.revoke(&story, &bo).await.ok();
    assert_eq!(ana.fetch(&story).await.ok()["content"], "Zero. One. Two, three.");
    let authors = column(&ana.about(&story, "revisions").await.ok(), "author_id");
    assert_eq!(authors[..2], [json!(bo.id), json!(ana.id)]);

    hers.send("5", "Zero. One. Two, three.", "Zero.", "no").await.ok();
    let waiting = async || site.database.query("SELECT has_pending FROM rooms").await;
    settle_abandoned(&site.app, now()).await.unwrap();
    assert_eq!(waiting().await, ["1"]);
    settle_abandoned(&site.app, now() + 60_000).await.unwrap();
    assert_eq!(waiting().await, ["0"]);
}

#[tokio::test]
async fn a_request_to_publish_takes_the_rooms_words_and_closes_it() {
    let site = Site::start().await;
    let ana = site.prolific_writer().await;
    let story = story_of(&ana, &site.public_world(&ana, "Brynn").await, "One.").await;
    let tab = Tab::open(&ana, &story, "a").await;
    tab.send("1", "One.", "One. Two.", "no").await.ok();
    ana.act(&story, "request-publish").await.ok();
    assert!(!tab.send("2", "One. Two.", "One. Two. Late.", "now").await.is_ok());
    assert_eq!(site.admin.fetch(&story).await.ok()["content"], "One. Two.");
}

#[tokio::test]
async fn only_editors_reach_a_room_or_a_book_and_no_edit_lays_a_hidden_id_bare() {
    let site = Site::start().await;
    let [ana, bo, reader, stranger] = site.writers().await;
    let world = ana.world("Brynn").await;
    let spy = ana.npc(&world, "Spy").await;
    let story = story_of(&ana, &world, &format!("Zq [him](/items/{}) ran.", id(&spy))).await;
    ana.grant(&story, &bo, "editor").await.ok();
    ana.grant(&story, &reader, "member").await.ok();
    let book = format!("/items/{}/book", id(&story));
    for outsider in [&reader, &stranger] {
        let tab = Tab::open(outsider, &story, "x").await;
        let rewrite = json!([{ "id": tab.chapter, "from": "", "to": "Mine" }]);
        for reply in [
            tab.send("1", "", "", "no").await,
            tab.send("2", "", "Mine", "now").await,
            tab.browser.get(&book).await,
            tab.browser.post(&book, rewrite).await,
        ] {
            assert!(!reply.is_ok() && !reply.text.contains("Zq"), "{}", reply.text);
        }
    }
    let tab = Tab::open(&bo, &story, "b").await;
    for reply in [
        tab.browser.get(&book).await,
        tab.send("3", "", "", "no").await,
        tab.send("4", "Zq [him](/items/) ran.", "Zq [him]() ran.", "now").await,
    ] {
        assert!(reply.is_ok() && !reply.text.contains(id(&spy)), "{}", reply.text);
    }
}

#[tokio::test]
async fn typing_in_a_removed_chapter_brings_all_of_it_back() {
    let site = Site::start().await;
    let [ana] = site.writers().await;
    let story = story_of(&ana, &ana.world("Brynn").await, "One.").await;
    let tab = Tab::open(&ana, &story, "a").await;
    ana.edit(&story, json!({ "chapters": [] })).await.ok();
    assert_has(&tab.send("1", "One.", "One.", "no").await.ok(), json!({ "isRemoved": true, "changes": [] }));
    tab.send("2", "One.", "One. Two.", "now").await.ok();
    assert_eq!(ana.fetch(&story).await.ok()["content"], "One. Two.");

    tab.send("3", "One. Two.", "One. Two. Three.", "no").await.ok();
    ana.edit(&story, json!({ "chapters": [] })).await.ok();
    tab.send("4", "One. Two. Three.", "One. Two. Three. Four.", "now").await.ok();
    assert_eq!(ana.fetch(&story).await.ok()["content"], "One. Two. Three. Four.");
}

#[tokio::test]
async fn a_whole_text_from_before_a_split_goes_to_both_halves() {
    let site = Site::start().await;
    let [ana] = site.writers().await;
    let story = story_of(&ana, &ana.world("Brynn").await, "One.\n\nTwo.").await;
    let tab = Tab::open(&ana, &story, "a").await;
    let halves = json!([{ "id": tab.chapter, "content": "One." }, { "content": "Two." }]);
    ana.edit(&story, json!({ "chapters": halves })).await.ok();
    tab.send("1", "One.\n\nTwo.", "One. More.\n\nTwo.\n\nThe end.", "no").await.ok();
    let chapters = ana.fetch(&story).await.ok()["chapters"].clone();
    assert_eq!([&chapters[0]["content"], &chapters[1]["content"]], ["One. More.", "Two.\n\nThe end."]);
}

#[tokio::test]
async fn a_removed_chapter_comes_back_whole_for_a_new_title_or_a_writer_who_cannot_see_its_secret() {
    let site = Site::start().await;
    let [ana] = site.writers().await;
    let story = story_of(&ana, &ana.world("Brynn").await, "One.\n\n:::secret\nZq.\n:::").await;
    let (hers, his) = (Tab::open(&ana, &story, "a").await, Tab::open(&site.admin, &story, "b").await);
    ana.edit(&story, json!({ "chapters": [] })).await.ok();
    let retitling = json!({ "chapter": hers.chapter, "seat": "a", "id": "1", "title": "Dawn", "settle": "now", "log": {} });
    hers.browser.post(&hers.path, retitling).await.ok();
    assert_has(
        &ana.fetch(&story).await.ok()["chapters"][0],
        json!({ "title": "Dawn", "content": story["content"] }),
    );

    ana.edit(&story, json!({ "chapters": [] })).await.ok();
    assert!(!his.send("2", "One.", "One. Two.", "now").await.ok().to_string().contains("Zq"));
    assert_eq!(ana.fetch(&story).await.ok()["content"], "One. Two.\n\n:::secret\nZq.\n:::");
}

#[tokio::test]
async fn a_removed_chapter_comes_back_to_its_place_and_as_held_as_it_was() {
    let site = Site::start().await;
    let ana = site.prolific_writer().await;
    let story = ana.story(&site.public_world(&ana, "Brynn").await, "Tide").await;
    let chapters =
        json!([{ "content": "One." }, { "content": "Zq.", "held": true }, { "content": "Three." }]);
    let story = ana.edit(&story, json!({ "chapters": chapters, "ongoing": true })).await.ok();
    let tab = Tab { chapter: story["chapters"][1]["id"].clone(), ..Tab::open(&ana, &story, "a").await };
    ana.edit(&story, json!({ "chapters": [story["chapters"][0], story["chapters"][2]] })).await.ok();
    tab.send("1", "Zq.", "Zq. More.", "no").await.ok();
    let published = site.publish(&ana, &story).await;
    assert_has(&published["chapters"][1], json!({ "content": "Zq. More.", "held": true }));
    assert!(!site.visitor.get(&format!("/api/items/{}", id(&story))).await.ok().to_string().contains("Zq"));
}

#[tokio::test]
async fn every_way_of_reading_or_replacing_a_text_has_the_words_that_its_room_has_taken() {
    let site = Site::start().await;
    let ana = site.prolific_writer().await;
    let story = story_of(&ana, &site.public_world(&ana, "Brynn").await, "One.").await;
    let (tab, item, mut text) = (Tab::open(&ana, &story, "a").await, id(&story), "One.".to_owned());
    let mut type_word = async |word: &str| {
        let longer = format!("{text} {word}");
        tab.send(word, &std::mem::replace(&mut text, longer.clone()), &longer, "no").await.ok();
    };
    let readings = [
        format!("/api/items/{item}"),
        format!("/api/items/{item}/export?format=json"),
        format!("/items/{item}/edit/write"),
        format!("/items/{item}/history"),
        format!("/items/{item}/book"),
    ];
    for (index, address) in readings.iter().enumerate() {
        let word = format!("zq{index}");
        type_word(&word).await;
        let reader = if address.starts_with("/api") { &ana.client } else { &tab.browser };
        assert!(reader.get(address).await.text.contains(&word), "{address}");
    }
    type_word("zqbackup").await;
    let mut backup = std::io::Cursor::new(Vec::new());
    lorehall::store::backup::write(&site.app.db, &mut backup).await.unwrap();
    let copy = Database::sqlite();
    lorehall::store::backup::restore(&copy.url, backup).await.unwrap();
    assert!(copy.rows(["rooms"]).await.concat().contains("zqbackup"));

    type_word("zqsent").await;
    ana.edit(&story, json!({ "visibility": "public" })).await.ok();
    assert!(site.admin.fetch(&story).await.text.contains("zqsent"));
}

#[tokio::test]
async fn a_log_takes_a_batch_only_from_an_editor_that_is_up_to_date_and_masks_its_links() {
    let site = Site::start().await;
    let [ana, bo, reader] = site.writers().await;
    let world = ana.world("Brynn").await;
    let (spy, story) = (ana.npc(&world, "Spy").await, story_of(&ana, &world, "One.").await);
    ana.grant(&story, &bo, "editor").await.ok();
    ana.grant(&story, &reader, "member").await.ok();
    let (hers, his) = (Tab::open(&ana, &story, "a").await, Tab::open(&bo, &story, "b").await);
    let log = hers.steps(json!({})).await.ok()["log"]["id"].clone();
    let batch = |version: i64, text: &str, tries: u32| json!({ "id": log, "version": version, "batch": { "steps": text, "text": text, "tries": tries } });
    let outcome = |reply: Reply| reply.ok()["log"]["outcome"].clone();
    let linked = format!("One [him](/items/{0}) https://elsewhere.example/items/{0}", id(&spy));
    assert_eq!(outcome(hers.steps(batch(0, &linked, 0)).await), "taken");
    for late in [his.steps(batch(0, "Mine.", 1)).await, his.steps(json!({})).await] {
        assert!(late.text.contains("/items/_") && !late.text.contains(id(&spy)), "{}", late.text);
    }
    assert_eq!(outcome(hers.steps(batch(1, "Hers.", 0)).await), "too-late", "the next place is his");
    let masked = linked.replace(id(&spy), &lorehall::content::links::mask(&id(&spy).into()));
    assert_eq!(outcome(his.steps(batch(1, &format!("{masked} Two."), 2)).await), "taken");
    assert_eq!(ana.fetch(&story).await.ok()["content"], format!("{linked} Two."));

    let unchecked =
        json!({ "id": log, "version": 2, "batch": { "change": { "from": 0, "to": 0, "insert": "x" } } });
    assert_eq!(outcome(hers.steps(unchecked).await), "send-text");
    assert_eq!(outcome(hers.steps(json!({ "id": "another" })).await), "lost");
    let refused = Tab::open(&reader, &story, "r").await.steps(json!({})).await;
    assert!(!refused.is_ok() && !refused.text.contains("One"), "{}", refused.text);
}

#[tokio::test]
async fn a_suggestion_and_its_words_are_taken_together_or_not_at_all() {
    let site = Site::start().await;
    let [ana] = site.writers().await;
    let story = story_of(&ana, &ana.world("Brynn").await, "It came in.").await;
    let new = json!({ "body": "Slower", "quote": "came", "suggestion": "crept" });
    let suggestion = ana.act_with(&story, "comments", new).await.created();
    let tab = Tab::open(&ana, &story, "a").await;
    let log = tab.steps(json!({})).await.ok()["log"]["id"].clone();
    let accept = async |version: i64, text: &str| {
        let batch = json!({ "text": text, "accepts": [id(&suggestion)] });
        let answer = tab.steps(json!({ "id": log, "version": version, "batch": batch })).await.ok();
        let is_accepted = ana.about(&story, "comments").await.ok()["items"][0]["accepted"].clone();
        json!([answer["log"]["outcome"], is_accepted, ana.fetch(&story).await.ok()["content"]])
    };
    assert_eq!(accept(7, "It crept in.").await, json!(["lost", false, "It came in."]));
    assert_eq!(accept(0, "It crept in.").await, json!(["taken", true, "It crept in."]));
    assert_eq!(accept(1, "It crept crept in.").await, json!(["decided", true, "It crept in."]));
}

#[tokio::test]
async fn of_two_who_accept_a_suggestion_one_does_and_a_member_cannot() {
    let site = Site::start().await;
    let [ana, bo] = site.writers().await;
    let story = story_of(&ana, &ana.world("Brynn").await, "The tide came in.").await;
    ana.grant(&story, &bo, "member").await.ok();
    bo.act_with(&story, "comments", json!({ "body": "Hm", "suggestion": "crept" }))
        .await
        .refused("INVALID_ARGUMENT");
    let new = json!({ "body": "Slower", "quote": "came", "suggestion": "crept" });
    let suggestion = bo.act_with(&story, "comments", new).await.created();
    let accept = async |person: &Person| {
        let fields = [("ids", id(&suggestion)), ("decision", "accept")];
        person.browser().await.form(&format!("/items/{}/suggestions", id(&story)), &fields).await
    };
    assert_eq!(accept(&bo).await.status, 403);
    assert_eq!(accept(&ana).await.ok(), json!([id(&suggestion)]));
    assert_eq!(accept(&ana).await.ok(), json!([]));
    let listed = ana.about(&story, "comments").await.ok();
    assert_has(&listed["items"][0], json!({ "suggestion": "crept", "accepted": true, "resolved": true }));
}
