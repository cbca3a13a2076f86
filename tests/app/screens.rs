//! The server functions behind the four main screens.

use reqwest::Method;

use crate::harness::*;

#[tokio::test]
async fn a_refusal_has_the_status_of_its_code_and_names_the_field_at_fault() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = site.submitted_story(&writer).await;
    let on = json!({ "item": id(&story), "submission": story["submission_id"] });
    let before = site.state().await;
    for (client, reason, status, field) in [
        (site.admin.browser().await, " ", 400, json!("reason")),
        (writer.browser().await, "No.", 403, Value::Null),
        (site.visitor.clone(), "No.", 401, Value::Null),
    ] {
        let reply = client.call("reject", json!({ "on": on, "reason": reason })).await;
        assert_eq!((reply.status, &reply.json()["field"]), (status, &field), "{}", reply.text);
    }
    assert_eq!(site.state().await, before);
}

#[tokio::test]
async fn another_site_cannot_call_a_command() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let forged = writer
        .browser()
        .await
        .with_header("origin", "https://elsewhere.example")
        .with_header("sec-fetch-site", "cross-site");
    assert_eq!(forged.call("delete", json!({ "item": id(&world) })).await.status, 403);
    writer.fetch(&world).await.ok();
}

#[tokio::test]
async fn a_decision_leads_to_the_next_submission_and_a_stale_one_is_refused() {
    let site = Site::start().await;
    let (writer, browser) = (site.prolific_writer().await, site.admin.browser().await);
    let mut sent = Vec::new();
    for name in ["Ash", "Brynn"] {
        sent.push(writer.act(&writer.world(name).await, "request-publish").await.ok());
    }
    let on = |item: &Value| json!({ "on": { "item": id(item), "submission": item["submission_id"] } });
    let next = browser.call("approve", on(&sent[0])).await.ok()["next"]["to"].clone();
    assert!(next.as_str().unwrap().contains(id(&sent[1])), "{next}");

    writer.act(&sent[1], "withdraw").await.ok();
    writer.act(&sent[1], "request-publish").await.ok();
    assert_eq!(browser.call("approve", on(&sent[1])).await.json()["code"], "INVALID_STATE");
}

#[tokio::test]
async fn discarding_a_draft_brings_back_the_published_text_and_keeps_the_draft_in_the_history() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    site.refuses("INVALID_STATE", writer.act(&world, "discard")).await;
    site.refuses("INVALID_STATE", writer.act(&writer.story(&world, "Never out").await, "discard")).await;

    let draft = writer.edit(&world, json!({ "name": "Second thoughts" })).await.ok();
    assert_has(&writer.act(&world, "discard").await.ok(), json!({ "name": "Brynn", "visibility": "public" }));
    let stale = json!({ "revision": draft["revision"], "name": "Third thoughts" });
    writer.edit(&world, stale).await.refused("EDIT_CONFLICT");
    let kept = writer.about(&world, &format!("revisions/{}", draft["revision"])).await;
    assert!(kept.text.contains("Second thoughts"), "{}", kept.text);
}

#[tokio::test]
async fn only_its_writer_changes_a_comment_and_its_replies_outlive_it() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = site.submitted_story(&writer).await;
    let thread = site.admin.act_with(&story, "comments", json!({ "body": "Wy?" })).await.created();
    writer
        .act_with(&story, "comments", json!({ "body": "Because.", "parent_id": id(&thread) }))
        .await
        .created();
    let address = format!("/api/comments/{}", id(&thread));
    site.refuses("FORBIDDEN", writer.put(&address, json!({ "body": "Lovely." }))).await;
    site.refuses("FORBIDDEN", writer.send(Method::DELETE, &address, |request| request)).await;

    assert_eq!(site.admin.put(&address, json!({ "body": "Why?" })).await.ok()["body"], "Why?");
    site.admin.send(Method::DELETE, &address, |request| request).await.ok();
    let left = writer.about(&story, "comments").await.text;
    assert!(left.contains("Because.") && !left.contains("Why?"), "{left}");
}

#[tokio::test]
async fn the_library_keeps_each_order_from_page_to_page() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let mut worlds = Vec::new();
    for (made, name) in ["brynn", "Carn", "Ash"].into_iter().enumerate() {
        worlds.push(writer.world(name).await);
        let changed = [3, 1, 2][made];
        site.database
            .query(&format!(
                "UPDATE items SET created_at = {made}, updated_at = {changed} WHERE id = '{}'",
                id(&worlds[made])
            ))
            .await;
    }
    for (sort, order) in [("title", [2, 0, 1]), ("created", [2, 1, 0]), ("updated", [0, 2, 1])] {
        let first = writer.get(&format!("/api/library?sort={sort}&limit=2")).await.ok();
        let rest =
            format!("/api/library?sort={sort}&limit=2&cursor={}", first["next_cursor"].as_str().unwrap());
        let listed = [column(&first, "id"), column(&writer.get(&rest).await.ok(), "id")].concat();
        assert_eq!(listed, order.map(|index| id(&worlds[index])), "{sort}");
    }
}

#[tokio::test]
async fn a_rejected_item_is_on_its_writers_dashboard() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = site.submitted_story(&writer).await;
    site.admin
        .act_with(&story, "review", json!({ "action": "reject", "reason": "Not for this hall" }))
        .await
        .ok();
    writer.browser().await.get("/dashboard/writer").await.shows(200, "Not for this hall");
}
