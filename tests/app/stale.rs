//! A page left open, and a second person at work.

use crate::harness::*;

/// The hidden fields of these names in the page's forms, as a browser would send them.
async fn left_open(browser: &Client, path: &str, names: &[&str]) -> Vec<(String, String)> {
    let page = browser.get(path).await.text;
    let field = |name: &&str| {
        let (_, rest) = page
            .split_once(&format!("name=\"{name}\" value=\""))
            .unwrap_or_else(|| panic!("no {name} in {page}"));
        (name.to_string(), rest.split('"').next().unwrap().replace("&amp;", "&"))
    };
    names.iter().map(field).collect()
}

async fn send(browser: &Client, path: &str, held: &[(String, String)], more: &[(&str, &str)]) -> Reply {
    browser
        .form(
            path,
            &Vec::from_iter(held.iter().map(|(name, value)| (&**name, &**value)).chain(more.iter().copied())),
        )
        .await
}

#[tokio::test]
async fn no_command_acts_on_text_that_its_page_did_not_show() {
    let site = Site::start().await;
    let [writer, editor] = site.writers().await;
    let story = site.public_story(&writer, &site.public_world(&writer, "Brynn").await, "Tide").await;
    writer.grant(&story, &editor, "editor").await.ok();
    writer.edit(&story, json!({ "content": "Mine." })).await.ok();
    let (browser, item) = (writer.browser().await, id(&story));
    let at = |rest: &str| format!("/items/{item}/{rest}");
    let commands = [
        (at("edit/review"), at("edit/review"), vec![("intent", "request")]),
        (at("do/discard"), at("do/discard"), vec![]),
        (at("do/delete"), at("do/delete"), vec![]),
        (at("do/unpublish"), at("do/unpublish"), vec![]),
        (at("history/1"), at("history"), vec![("revert", "1")]),
        (
            "/library?type=story".to_owned(),
            "/library/selected".to_owned(),
            vec![("do", "request"), ("items", item)],
        ),
    ];
    for (page, action, fields) in commands {
        let held = left_open(&browser, &page, &["shown"]).await;
        editor.edit(&story, json!({ "content": format!("Slipped in before {action}.") })).await.ok();
        let before = site.state().await;
        let refusal = send(&browser, &action, &held, &fields).await.text;
        assert!(
            refusal.contains(&format!("{} has changed the text", editor.username)),
            "{action}: {refusal}"
        );
        assert_eq!(site.state().await, before, "{action}");
    }
    site.refuses("INVALID_STATE", writer.act_with(&story, "request-publish", json!({ "revision": 2 }))).await;
    let held = left_open(&browser, &at("edit/review"), &["shown"]).await;
    assert_eq!(send(&browser, &at("edit/review"), &held, &[("intent", "request")]).await.status, 303);
}

#[tokio::test]
async fn an_admins_old_page_does_not_override_a_colleagues_decision() {
    let site = Site::start().await;
    let (writer, manager) = (site.person(Writer).await, site.person(StoryManager).await);
    let story = site.submitted_story(&writer).await;
    manager.review(&story, "claim").await.ok();
    let (browser, page) = (site.admin.browser().await, format!("/admin/submissions/{}", id(&story)));
    let held = left_open(&browser, &page, &["shown", "submission_id"]).await;
    manager.review(&story, "approve_story").await.ok();
    let refusal = send(&browser, &page, &held, &[("action", "reject"), ("reason", "Too long")]).await;
    refusal.shows(400, &format!("{} has changed its status", manager.username));
    refusal.shows(400, "Too long");
    site.refuses(
        "INVALID_STATE",
        site.admin.act_with(&story, "review", json!({ "action": "approve", "status": "STORY_REVIEW" })),
    )
    .await;
}

#[tokio::test]
async fn an_old_copy_sent_back_does_not_republish() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    site.database.query("UPDATE items SET updated_at = updated_at - 1000").await;
    let copy = writer.fetch(&world).await.ok();
    let fresh = writer.act(&world, "unpublish").await.ok();
    site.refuses("INVALID_STATE", writer.edit(&world, copy)).await;
    let meant = json!({ "visibility": "public", "updated_at": fresh["updated_at"] });
    assert_eq!(writer.edit(&world, meant).await.ok()["visibility"], "public");
}

#[tokio::test]
async fn unpublishing_or_a_transfer_ends_the_owners_request() {
    let site = Site::start().await;
    let (writer, heir) = (site.prolific_writer().await, site.prolific_writer().await);
    let world = site.public_world(&writer, "Brynn").await;
    let ask_again = async |words: &str| {
        writer.edit(&world, json!({ "content": words })).await.ok();
        writer.act(&world, "request-publish").await.ok()
    };
    writer.act(&world, "unpublish").await.ok();
    let sent = ask_again("Second.").await;
    assert_eq!(writer.act(&world, "unpublish").await.ok()["status"], "DRAFT");
    assert!(!site.admin.review(&sent, "approve").await.is_ok());

    site.admin.review(&ask_again("Third.").await, "request_changes").await.ok();
    writer.act(&world, "unpublish").await.ok();
    site.refuses("INVALID_STATE", site.admin.act(&world, "resubmit")).await;

    site.admin.review(&ask_again("Fourth.").await, "request_changes").await.ok();
    writer.hand_over(&world, &heir).await.ok();
    site.refuses("INVALID_STATE", site.admin.act(&world, "resubmit")).await;
}

#[tokio::test]
async fn an_administrators_old_form_changes_only_what_they_changed_in_it() {
    let site = Site::start().await;
    let (writer, browser) = (site.person(Writer).await, site.admin.browser().await);
    let page = format!("/admin/people/{}", writer.id);
    let held = left_open(&browser, &page, &["began_from"]).await;
    site.set_user(&writer, json!({ "suspended": true })).await;
    assert_eq!(send(&browser, &page, &held, &[("role", "TEACHER")]).await.status, 303);
    assert_has(
        &site.admin.get(&format!("/api/admin/users/{}", writer.id)).await.ok(),
        json!({ "role": "TEACHER", "suspended": true }),
    );
}

#[tokio::test]
async fn a_colleagues_chapter_is_no_conflict_for_the_basics_but_their_title_is() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let (world, browser) = (writer.world("Brynn").await, writer.browser().await);
    let page = format!("/items/{}/edit/basics", id(&world));
    writer.edit(&world, json!({ "content": "Theirs." })).await.ok();
    assert_eq!(browser.form(&page, &[("revision", "1"), ("name", "Haven")]).await.status, 303);
    assert_eq!(browser.form(&page, &[("revision", "2"), ("name", "Other")]).await.status, 409);
    assert_has(&writer.fetch(&world).await.ok(), json!({ "name": "Haven", "content": "Theirs." }));
}

#[tokio::test]
async fn a_moderators_old_page_is_told_which_colleague_has_ruled() {
    let site = Site::start().await;
    let [writer, reader] = site.writers().await;
    let world = site.public_world(&writer, "Brynn").await;
    reader.act_with(&world, "report", json!({ "reason": "Rude." })).await.created();
    writer.browser().await.form("/account/name", &[("name", "Ana Reed")]).await;
    let report = site.database.query("SELECT id FROM reports").await.remove(0);
    let colleague = site.person(ContentAdmin).await;
    let (mine, theirs) = (site.admin.browser().await, colleague.browser().await);
    let commands = [
        ("/admin/reports", "/fn/dismiss_report", vec![("report", &*report)], vec![]),
        (
            "/admin/pen-names",
            "/fn/reset_pen_name",
            vec![("user_id", &*writer.id), ("name", "Ana Reed")],
            vec![],
        ),
        ("/admin/policy", "/fn/save_policy", vec![("content", "Be kind.")], vec![("content", "No eels.")]),
    ];
    for (page, command, my_fields, their_fields) in commands {
        let mut held = left_open(&mine, page, &["_key"]).await;
        held.push(("_page".to_owned(), page.to_owned()));
        let their_fields = if their_fields.is_empty() { &my_fields } else { &their_fields };
        assert_eq!(theirs.form(command, their_fields).await.status, 303, "{command}");
        send(&mine, command, &held, &my_fields)
            .await
            .shows(400, &format!("{} has changed", colleague.username));
    }
}

#[tokio::test]
async fn a_bulk_step_first_names_what_it_leaves_out_and_sends_no_hidden_reason() {
    let site = Site::start().await;
    let (writer, manager) = (site.person(Writer).await, site.person(StoryManager).await);
    let story = site.submitted_story(&writer).await;
    let browser = site.admin.browser().await;
    let listed = async || {
        let mut held = left_open(&browser, "/admin/submissions", &["items", "shown"]).await;
        held.push(("_page".to_owned(), "/admin/submissions".to_owned()));
        held
    };
    let old = listed().await;
    manager.review(&story, "claim").await.ok();
    let (fresh, before) = (listed().await, site.state().await);
    let step = [("action", "approve"), ("reason", "Dreadful")];
    send(&browser, "/fn/ask_decide_many", &old, &step)
        .await
        .shows(200, "It has changed since the list was shown.");
    send(&browser, "/fn/ask_decide_many", &fresh, &step).await.shows(200, "Approve, skipping desks (1)");
    assert_eq!(site.state().await, before);
    send(&browser, "/admin/submissions", &fresh, &step).await.shows(200, "1 of 1 done");
    assert!(!writer.get("/api/notifications").await.text.contains("Dreadful"));
}
