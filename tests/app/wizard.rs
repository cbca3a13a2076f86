//! The wizard's forms act on what their page showed, and save all that was typed or nothing.

use lorehall::content::secret::digest;

use crate::harness::*;

/// The form of a page that showed the first chapter as it is in `story`.
async fn press(browser: &Client, story: &Value, intent: &str, typed: &str) -> Reply {
    let chapter = &story["chapters"][0];
    let base = digest(chapter["content"].as_str().unwrap());
    let revision = story["revision"].to_string();
    let fields = [
        ("intent", intent),
        ("revision", &revision),
        ("chapter", id(chapter)),
        ("base", &base),
        ("content", typed),
    ];
    browser.form(&format!("/items/{}/edit/write", id(story)), &fields).await
}

async fn shared_story(owner: &Person, colleague: &Person) -> Value {
    let story = owner.story(&owner.world("Brynn").await, "Tide").await;
    owner.grant(&story, colleague, "editor").await.ok();
    owner.edit(&story, json!({ "chapters": [{ "content": "" }, { "content": "Two." }] })).await.ok()
}

#[tokio::test]
async fn a_chapter_that_a_colleague_has_written_in_is_not_removed_held_or_split() {
    let site = Site::start().await;
    let [ana, bo] = site.writers().await;
    let story = shared_story(&ana, &bo).await;
    let browser = ana.browser().await;
    let theirs =
        bo.edit(&story, json!({ "chapters": [{ "content": "His." }, { "content": "Two." }] })).await.ok();
    for intent in ["remove-chapter", "hold-chapter:true", "split-chapter"] {
        let page = press(&browser, &story, intent, "Hers.").await;
        page.shows(400, "has changed the text");
        page.shows(400, "Hers.</textarea>");
    }
    assert_eq!(ana.fetch(&story).await.ok()["revision"], theirs["revision"]);

    assert_eq!(press(&browser, &theirs, "remove-chapter", "His. And hers.").await.status, 303);
    assert_eq!(ana.fetch(&story).await.ok()["content"], "Two.");
}

#[tokio::test]
async fn words_that_are_only_in_the_room_keep_their_chapter() {
    let site = Site::start().await;
    let [ana, bo] = site.writers().await;
    let story = shared_story(&ana, &bo).await;
    let change = json!({ "from": 0, "to": 0, "insert": "His." });
    let typing = json!({ "chapter": story["chapters"][0]["id"], "seat": "b", "id": "1", "base": "", "change": change, "settle": "no" });
    bo.browser().await.post(&format!("/items/{}/room", id(&story)), typing).await.ok();
    press(&ana.browser().await, &story, "remove-chapter", "").await.shows(400, "has changed the text");
}

#[tokio::test]
async fn a_chapter_is_moved_only_in_the_order_that_was_shown() {
    let site = Site::start().await;
    let [ana, bo] = site.writers().await;
    let story = shared_story(&ana, &bo).await;
    assert_eq!(press(&bo.browser().await, &story, "move-chapter:later", "").await.status, 303);
    press(&ana.browser().await, &story, "move-chapter:later", "").await.shows(400, "has changed “Chapters”");
}

#[tokio::test]
async fn a_refused_story_makes_no_world() {
    let site = Site::start().await;
    let browser = site.person(Writer).await.browser().await;
    browser
        .form("/new/story", &[("title", &"Long ".repeat(200)), ("world_id", "new")])
        .await
        .shows(400, "at most");
    assert_eq!(browser.form("/new/world", &[("name", "Brynn")]).await.status, 303);
}

#[tokio::test]
async fn a_half_filled_row_is_refused_and_comes_back() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let browser = writer.browser().await;
    let story = writer.story(&world, "Tide").await;
    let npc = writer.npc(&world, "Maren").await;
    let relation = [
        ("relations.label", "Mentor"),
        ("relations.reverse_label", "Pupil"),
        ("relations.templated", "true"),
    ];
    let cases: [(_, _, &[_], _); 3] = [
        (&story, "basics", &[("series.name", ""), ("series.position", "731")], "value=\"731\""),
        (&story, "cast", &[("events.0.title", ""), ("events.0.secret", "true")], "checked"),
        (&npc, "details", &relation, "value=\"Pupil\""),
    ];
    for (item, step, typed, kept) in cases {
        let page = browser
            .form(&format!("/items/{}/edit/{step}", id(item)), &[&[("revision", "1")][..], typed].concat())
            .await;
        page.shows(400, "is required");
        page.shows(400, kept);
    }
}

#[tokio::test]
async fn a_program_names_each_button_as_it_did() {
    let site = Site::start().await;
    let [ana, bo] = site.writers().await;
    let story = shared_story(&ana, &bo).await;
    let browser = ana.browser().await;
    let second = id(&story["chapters"][1]);
    for (intent, address) in [(json!("History"), "/history"), (json!({ "OpenChapter": second }), second)] {
        let call = json!({ "sent": { "item": id(&story), "intent": intent }, "step": "write" });
        let done = browser.post("/fn/leave_step", call).await.ok();
        assert!(done["next"]["to"].as_str().unwrap().ends_with(address), "{done}");
    }
}
