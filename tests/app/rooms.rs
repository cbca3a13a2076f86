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

    settle_abandoned(&site.app, now()).await.unwrap();
    assert_eq!(ana.fetch(&story).await.ok()["content"], "One. Two.");
    settle_abandoned(&site.app, now() + 60_000).await.unwrap();
    assert_eq!(ana.fetch(&story).await.ok()["content"], "Zero. One. Two, three.");
    let authors = column(&ana.about(&story, "revisions").await.ok(), "author_id");
    assert_eq!(authors[..2], [json!(bo.id), json!(ana.id)]);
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
    tab.send("4", "One. Two. Three.", "One. Two. Three.", "now").await.ok();
    assert_eq!(ana.fetch(&story).await.ok()["content"], "One. Two. Three.");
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
