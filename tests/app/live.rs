//! The stream that keeps open pages current.

use crate::harness::*;

async fn watching(client: &Client) -> Stream {
    let mut stream = client.stream().await;
    assert_eq!(stream.name().await.unwrap(), "changed", "a new stream has the page catch up");
    stream
}

/// SQLite serves one node.
async fn other_node(site: &Site) -> String {
    if site.database.url.starts_with("postgres") {
        site.second_node().await
    } else {
        site.app.public_url.to_string()
    }
}

#[tokio::test]
async fn a_writer_on_another_node_hears_that_someone_elses_world_went_public() {
    let site = Site::start().await;
    let [owner, guest] = site.writers().await;
    let world = owner.world("Brynn").await;
    owner.grant(&world, &guest, "editor").await.ok();
    let story = guest.story(&world, "Tide").await;
    let requested = owner.act(&world, "request-publish").await.ok();
    let browser = guest.browser().await.at(&other_node(&site).await);
    let wizard = async || browser.get(&format!("/items/{}/edit/review", id(&story))).await.text;
    assert!(wizard().await.contains("aria-disabled"));

    let mut stream = watching(&browser).await;
    site.admin.review(&requested, "approve").await.ok();
    assert_eq!(stream.name().await.unwrap(), "changed");
    assert!(!wizard().await.contains("aria-disabled"));
}

#[tokio::test]
async fn reviewers_hear_of_work_that_comes_and_goes() {
    let site = Site::start().await;
    let (writer, manager) = (site.person(Writer).await, site.person(StoryManager).await);
    let story = writer.story(&site.public_world(&writer, "Brynn").await, "Tide").await;
    let browser = manager.browser().await.at(&other_node(&site).await);
    for (action, waiting) in [("request-publish", 1), ("withdraw", 0)] {
        let mut stream = watching(&browser).await;
        writer.act(&story, action).await.ok();
        assert_eq!(stream.name().await.unwrap(), "changed", "{action}");
        assert_eq!(column(&browser.get("/api/submissions").await.ok(), "id").len(), waiting);
    }
}

#[tokio::test]
async fn a_stream_ends_with_its_login() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let browser = writer.browser().await;
    site.hear_all_signals().await;
    let mut stream = watching(&browser).await;
    site.set_user(&writer, json!({ "suspended": true })).await;
    assert_eq!(stream.name().await.unwrap(), "signed-out");
    assert_eq!(stream.name().await, None);

    let mut visitors = site.visitor.stream().await;
    assert_eq!((visitors.name().await.unwrap().as_str(), visitors.name().await), ("signed-out", None));
}

#[tokio::test]
async fn one_person_cannot_hold_streams_without_end() {
    let site = Site::start().await;
    let browser = site.person(Writer).await.browser().await;
    let _held = futures::future::join_all((0..30).map(|_| watching(&browser))).await;
    assert_eq!(browser.with_header("accept", "text/event-stream").get("/live").await.status, 429);
}

#[tokio::test]
async fn a_commenter_hears_of_the_autosave_that_holds_their_accepted_words() {
    let site = Site::start().await;
    let [owner, commenter] = site.writers().await;
    let story = owner.story(&owner.world("Brynn").await, "Tide").await;
    let story = owner.edit(&story, json!({ "content": "It came in." })).await.ok();
    owner.grant(&story, &commenter, "member").await.ok();
    let new = json!({ "body": "Slower", "quote": "came", "suggestion": "crept" });
    let suggestion = commenter.act_with(&story, "comments", new).await.created();
    let browser = owner.browser().await;
    let decision = [("ids", id(&suggestion)), ("decision", "accept")];
    browser.form(&format!("/items/{}/suggestions", id(&story)), &decision).await.ok();

    let open_page = commenter.browser().await;
    site.hear_all_signals().await;
    let mut stream = watching(&open_page).await;
    let base = lorehall::content::secret::digest("It came in.");
    let save = [("chapter", id(&story["chapters"][0])), ("base", &base), ("content", "It crept in.")];
    browser.form(&format!("/items/{}/autosave", id(&story)), &save).await.ok();
    assert_eq!(stream.name().await.unwrap(), "changed");
}
