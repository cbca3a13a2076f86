//! Readers' responses.

use crate::harness::*;

async fn scene() -> (Site, Person, Person, Value) {
    let site = Site::start().await;
    let [writer, reader] = site.writers().await;
    let story = site.public_story(&writer, &site.public_world(&writer, "Brynn").await, "Tide").await;
    (site, writer, reader, story)
}

async fn bodies(client: &Client, story: &Value) -> Vec<Value> {
    column(&client.responses(story).await.ok(), "body")
}

fn path(response: &Value) -> String {
    format!("/api/responses/{}", id(response))
}

#[tokio::test]
async fn a_response_is_public_once_its_very_words_are_approved() {
    let (site, writer, reader, story) = scene().await;
    let moderator = site.person(ContentAdmin).await;
    let (words, page) = ("<b>Lovely</b>", format!("{}/responses", address(&story)));
    let first = reader
        .respond(&story, json!({ "body": words, "chapter_id": story["chapters"][0]["id"] }))
        .await
        .created();
    for (client, count) in [(&*reader, 1), (&*writer, 1), (&*moderator, 0), (&site.visitor, 0)] {
        assert_eq!(bodies(client, &story).await.len(), count);
    }
    site.visitor.get(&page).await.shows(200, "No responses yet");
    for outsider in [&reader, &moderator] {
        site.refuses("FORBIDDEN", outsider.approve(&first)).await;
    }
    writer.approve(&first).await.ok();
    site.visitor.get(&page).await.shows(200, "&lt;b&gt;Lovely");

    let edited = reader.put(&path(&first), json!({ "body": "Dreadful" })).await.ok();
    site.visitor.get(&page).await.shows(200, "No responses yet");
    site.refuses("INVALID_STATE", writer.approve(&first)).await;
    site.refuses("INVALID_ARGUMENT", writer.post(&format!("{}/approve", path(&first)), json!({}))).await;
    writer.approve(&edited).await.ok();
    assert_eq!(bodies(&site.visitor, &story).await, ["Dreadful"]);

    writer.act(&story, "unpublish").await.ok();
    site.visitor.responses(&story).await.refused("FORBIDDEN");
    assert_eq!(site.visitor.get(&page).await.status, 403);
}

#[tokio::test]
async fn where_a_learner_is_involved_a_moderator_approves_and_the_owner_sees_nothing_before() {
    let (site, writer, reader, story) = scene().await;
    let (learner, moderator) = (site.person(Learner).await, site.person(ContentAdmin).await);
    site.set_user(&learner, json!({ "consent": true })).await;
    let by_learner = learner.respond(&story, json!({ "body": "By a learner" })).await.created();
    assert_eq!(bodies(&writer, &story).await, Vec::<Value>::new());
    site.refuses("FORBIDDEN", writer.approve(&by_learner)).await;

    site.set_user(&writer, json!({ "role": "LEARNER", "consent": true })).await;
    reader.respond(&story, json!({ "body": "To a learner" })).await.created();
    assert_eq!(writer.respond(&story, json!({ "body": "Their own" })).await.created()["state"], "pending");
    assert_eq!(column(&writer.get("/api/responses").await.ok(), "body"), Vec::<Value>::new());
    assert_eq!(column(&moderator.get("/api/responses").await.ok(), "body").len(), 3);
    assert_eq!(moderator.notices().await.iter().filter(|kind| *kind == "response_waiting").count(), 1);
    moderator.approve(&by_learner).await.ok();
    assert_eq!(bodies(&site.visitor, &story).await, ["By a learner"]);
}

#[tokio::test]
async fn approving_in_bulk_leaves_out_one_that_changed_since_the_list_was_shown() {
    let (site, writer, reader, story) = scene().await;
    let kept = reader.respond(&story, json!({ "body": "Kind" })).await.created();
    let swapped = reader.respond(&story, json!({ "body": "Also kind" })).await.created();
    reader.put(&path(&swapped), json!({ "body": "Unkind" })).await.ok();
    let [kept, swapped] = [kept, swapped].map(|response| format!("{}.1", id(&response)));
    let page = writer
        .browser()
        .await
        .form("/responses", &[("listed", &swapped), ("listed", &kept), ("all", "true")])
        .await;
    for text in ["1 of 2 done", "has changed the text since you saw it", "Unkind"] {
        page.shows(200, text);
    }
    assert_eq!(bodies(&site.visitor, &story).await, ["Kind"]);
    let browser = writer.browser().await;
    browser
        .form("/fn/remove_responses", &[("_page", "/responses"), ("responses", &kept)])
        .await
        .shows(200, "0 of 1 done");
}

#[tokio::test]
async fn a_page_acts_on_a_response_only_as_it_showed_it() {
    let (site, writer, reader, story) = scene().await;
    let response = reader.respond(&story, json!({ "body": "Kind" })).await.created();
    let edited = reader.put(&path(&response), json!({ "body": "Kinder" })).await.ok();
    let (owner, author) = (writer.browser().await, reader.browser().await);
    let stale = [("response", id(&response)), ("revision", "1"), ("response.body", "Unkind")];
    for (browser, act) in [(&owner, "approve"), (&owner, "remove"), (&author, "edit"), (&author, "delete")] {
        browser
            .form(&format!("/fn/{act}_response"), &stale)
            .await
            .shows(400, "has changed the text since you saw it");
    }

    writer.approve(&edited).await.ok();
    let before_approval =
        [("_key", "1.a"), ("response", id(&response)), ("revision", "2"), ("response.body", "Unkind")];
    author.form("/fn/edit_response", &before_approval).await.shows(400, "since this page was shown");
    assert_eq!(bodies(&site.visitor, &story).await, ["Kinder"]);
}

#[tokio::test]
async fn a_refused_response_is_called_a_response() {
    let (_site, _, reader, story) = scene().await;
    let page = format!("{}/responses", address(&story));
    let refused = reader.browser().await.form(&page, &[("body", &"x".repeat(5_001))]).await;
    refused.shows(400, "Response can have at most");
    assert!(!refused.text.contains("Comment"));
}

#[tokio::test]
async fn closing_blocking_and_the_limits_refuse_and_hand_the_words_back() {
    let (site, writer, reader, story) = scene().await;
    let (say, responses) = (
        |words: &str| reader.respond(&story, json!({ "body": words })),
        format!("/api{}/responses", address(&story)),
    );
    for bad in [" ", &"x".repeat(5_001)] {
        site.refuses("INVALID_ARGUMENT", say(bad)).await;
    }
    site.refuses("INVALID_STATE", reader.respond(&story, json!({ "body": "Hm", "chapter_id": "gone" })))
        .await;
    assert_eq!(say("Twice").await.created(), say("Twice").await.created());

    writer.put(&format!("/api/blocked/{}", reader.id), json!({})).await.ok();
    site.refuses("FORBIDDEN", say("Blocked")).await;
    assert_eq!(bodies(&writer, &story).await, Vec::<Value>::new());
    writer.remove(&format!("/api/blocked/{}", reader.id)).await.ok();

    site.refuses("FORBIDDEN_NOT_AUTHOR", reader.post(&format!("{responses}/close"), json!({}))).await;
    writer.post(&format!("{responses}/close"), json!({})).await.ok();
    reader
        .browser()
        .await
        .form(&responses[4..], &[("body", "A long thought")])
        .await
        .shows(400, "A long thought");
    writer.post(&format!("{responses}/reopen"), json!({})).await.ok();

    writer.respond(&story, json!({ "body": "Mine" })).await.created();
    site.set(json!({ "responses_off": true })).await;
    site.refuses("INVALID_STATE", say("Off")).await;
    assert_eq!(bodies(&site.visitor, &story).await, Vec::<Value>::new());
    site.set(json!({ "responses_off": false })).await;
    assert_eq!(bodies(&site.visitor, &story).await, ["Mine"]);

    for count in 1..10 {
        say(&format!("Number {count}")).await.created();
    }
    site.refuses("RATE_LIMITED", say("One more")).await;
}

#[tokio::test]
async fn an_upheld_report_removes_the_response_alone_and_its_writer_keeps_the_words() {
    let (site, writer, reader, story) = scene().await;
    let (other, moderator) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let response = reader.respond(&story, json!({ "body": "Buy hats" })).await.created();
    let report =
        async || other.post(&format!("{}/report", path(&response)), json!({ "reason": "Spam" })).await;
    report().await.refused("FORBIDDEN");
    writer.approve(&response).await.ok();
    site.refuses("FORBIDDEN", other.remove(&path(&response))).await;
    report().await.created();
    other.act_with(&story, "report", json!({ "reason": "And the story" })).await.created();

    let reports = moderator.get("/api/admin/reports").await.ok();
    let filed =
        reports["items"].as_array().unwrap().iter().find(|report| report["response"] == "Buy hats").unwrap();
    moderator.post(&format!("/api/admin/reports/{}", id(filed)), json!({ "ruling": "upheld" })).await.ok();
    assert_eq!(bodies(&site.visitor, &story).await, Vec::<Value>::new());
    assert_has(
        &reader.responses(&story).await.ok()["items"][0],
        json!({ "body": "Buy hats", "state": "removed" }),
    );
    assert_eq!(column(&moderator.get("/api/admin/reports").await.ok(), "reason"), ["And the story"]);
}

#[tokio::test]
async fn an_erased_account_takes_its_responses_and_kudos_and_leaves_others_replies() {
    let (site, writer, reader, story) = scene().await;
    reader.put(&format!("/api{}/kudos", address(&story)), json!({})).await.ok();
    let first = reader.respond(&story, json!({ "body": "A question" })).await.created();
    writer.approve(&first).await.ok();
    let answer =
        writer.respond(&story, json!({ "body": "An answer", "parent_id": id(&first) })).await.created();
    assert!(reader.notices().await.contains(&json!("replied")));
    let thanks =
        reader.respond(&story, json!({ "body": "Thanks", "parent_id": id(&answer) })).await.created();
    assert_eq!(thanks["parent_id"], first["id"]);
    assert!(reader.get("/api/me/export").await.unzipped().values().any(|file| file.contains("A question")));

    reader.erase(PASSWORD).await.ok();
    assert_eq!(site.database.query("SELECT body FROM responses ORDER BY body").await, ["", "An answer"]);
    site.visitor.get(&format!("{}/responses", address(&story))).await.shows(200, "An answer");
    assert_eq!(site.visitor.fetch(&story).await.ok()["kudos"], 0);
}
