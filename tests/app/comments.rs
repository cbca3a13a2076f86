use crate::harness::*;

async fn say(person: &Person, item: &Value, comment: Value) -> Reply {
    person.act_with(item, "comments", comment).await
}

async fn heard_by(person: &Person, item: &Value) -> Vec<Value> {
    column(&person.about(item, "comments").await.ok(), "body")
}

#[tokio::test]
async fn a_comment_stays_on_its_passage_or_is_outdated_with_its_quote() {
    let site = Site::start().await;
    let (writer, manager) = (site.person(Writer).await, site.person(StoryManager).await);
    let story = site.submitted_story(&writer).await;
    say(&manager, &story, json!({ "body": "Which tide?", "quote": "tide came" })).await.created();
    site.refuses(
        "INVALID_ARGUMENT",
        say(&manager, &story, json!({ "body": "Hm.", "quote": "never written" })),
    )
    .await;
    site.admin.review(&story, "request_changes").await.ok();

    writer.edit(&story, json!({ "content": "Above.\n\nThe *tide* came in." })).await.ok();
    assert_has(
        &writer.about(&story, "comments").await.ok()["items"][0],
        json!({ "outdated": false, "offset": "Above. The ".len() }),
    );
    writer.edit(&story, json!({ "content": "Nothing stirred." })).await.ok();
    assert_has(
        &writer.about(&story, "comments").await.ok()["items"][0],
        json!({ "outdated": true, "quote": "tide came" }),
    );
    assert_has(
        &manager.about(&story, "comments").await.ok()["items"][0],
        json!({ "outdated": false, "offset": "The ".len() }),
    );
}

#[tokio::test]
async fn staff_begin_threads_at_their_own_stage_and_answer_at_any() {
    let site = Site::start().await;
    let (writer, manager, binder) =
        (site.person(Writer).await, site.person(StoryManager).await, site.person(BookManager).await);
    let story = site.submitted_story(&writer).await;
    site.refuses("INVALID_STATE", say(&binder, &story, json!({ "body": "Too soon." }))).await;
    let thread = say(&manager, &story, json!({ "body": "Why?" })).await.created();
    let reply =
        say(&binder, &story, json!({ "body": "I wondered too.", "parent_id": thread["id"] })).await.created();
    assert_eq!(
        say(&writer, &story, json!({ "body": "Because.", "parent_id": reply["id"] })).await.created()["parent_id"],
        thread["id"]
    );
    assert_eq!(manager.notices().await, ["commented", "commented", "submitted"]);

    let resolve = format!("/api/comments/{}/resolve", id(&thread));
    site.refuses("FORBIDDEN", site.person(Writer).await.post(&resolve, json!({}))).await;
    assert_eq!(writer.post(&resolve, json!({})).await.ok()["resolved"], true);
}

#[tokio::test]
async fn a_staff_note_never_reaches_the_writer_nor_a_note_on_a_draft_the_staff() {
    let site = Site::start().await;
    let (writer, manager) = (site.person(Writer).await, site.person(StoryManager).await);
    let story = site.submitted_story(&writer).await;
    let note = say(&manager, &story, json!({ "body": "Between us.", "staff_only": true })).await.created();
    assert!(!writer.notices().await.contains(&json!("commented")));
    site.refuses("FORBIDDEN", say(&writer, &story, json!({ "body": "Hello?", "parent_id": note["id"] })))
        .await;
    site.refuses("FORBIDDEN", say(&writer, &story, json!({ "body": "Hello?", "staff_only": true }))).await;

    site.admin.review(&story, "request_changes").await.ok();
    say(&writer, &story, json!({ "body": "To myself.", "quote": "tide" })).await.created();
    assert_eq!(heard_by(&writer, &story).await, ["To myself."]);
    say(&writer, &story, json!({ "body": "To the editors." })).await.created();
    assert_eq!(heard_by(&manager, &story).await, ["Between us.", "To the editors."]);
    site.publish(&writer, &story).await;
    site.person(Writer).await.about(&story, "comments").await.refused("FORBIDDEN");
}

#[tokio::test]
async fn a_comment_is_not_edited_from_a_page_older_than_its_last_edit() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let comment = say(&writer, &world, json!({ "body": "First." })).await.created();
    let browser = writer.browser().await;
    let edit = async |key, body| {
        browser.form("/fn/edit_comment", &[("_key", key), ("comment", id(&comment)), ("body", body)]).await
    };
    edit("1.one-tab", "Second.").await;
    assert!(edit("1.another-tab", "Third.").await.text.contains("since this page was shown"));
    assert_eq!(heard_by(&writer, &world).await, ["Second."]);
}
