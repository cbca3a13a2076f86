//! Held chapters, release times, followers and a story's figures.

use lorehall::service::{DAY, HOUR, mail, now, publishing, readership};

use crate::harness::*;

fn chapter(title: &str, held: bool) -> Value {
    json!({ "title": title, "content": format!("The words of {title}."), "held": held })
}

fn titles(story: &Value) -> Vec<&str> {
    story["chapters"].as_array().unwrap().iter().map(|chapter| chapter["title"].as_str().unwrap()).collect()
}

/// "One" is out. "Two" is approved and due in a day, "Three" waits behind it, and "Four" is held.
async fn serial(site: &Site, writer: &Person) -> (Value, Value) {
    let world = site.public_world(writer, "Brynn").await;
    let chapters =
        [chapter("One", false), chapter("Two", false), chapter("Three", false), chapter("Four", true)];
    let story = writer.edit(&writer.story(&world, "Tide").await, json!({ "chapters": chapters })).await.ok();
    writer.schedule(&story, &story["chapters"][1], Some(now() + DAY)).await.ok();
    (world, site.publish(writer, &story).await)
}

async fn read_by_visitors(site: &Site, story: &Value) -> Vec<String> {
    titles(&site.visitor.fetch(story).await.ok()).into_iter().map(str::to_owned).collect()
}

#[tokio::test]
async fn a_held_chapter_stays_editable_and_unseen_while_the_rest_is_in_review() {
    let site = Site::start().await;
    let (writer, reviewer) = (site.person(Writer).await, site.person(StoryManager).await);
    let story = writer.story(&site.public_world(&writer, "Brynn").await, "Tide").await;
    writer.edit(&story, json!({ "chapters": [chapter("One", true)] })).await.ok();
    site.refuses("NOT_READY", writer.act(&story, "request-publish")).await;
    writer.edit(&story, json!({ "chapters": [chapter("One", false), chapter("Two", true)] })).await.ok();
    let sent = writer.act(&story, "request-publish").await.ok();
    assert_eq!(titles(&reviewer.fetch(&story).await.ok()), ["One"]);

    let more =
        [chapter("One", false), json!({ "title": "Two", "content": "Rewritten." }), chapter("Three", true)];
    assert_has(&writer.edit(&story, json!({ "chapters": more })).await.ok(), json!({ "status": "PENDING" }));
    for refused in [
        json!({ "title": "Ebb" }),
        json!({ "chapters": [chapter("Changed", false), chapter("Two", true)] }),
        json!({ "chapters": [chapter("One", false), chapter("Two", false)] }),
        json!({ "chapters": [chapter("One", true), chapter("Two", true)] }),
    ] {
        site.refuses("INVALID_STATE", writer.edit(&story, refused)).await;
    }
    writer.act_with(&story, "comments", json!({ "body": "Better?", "quote": "Rewritten." })).await.created();
    assert_eq!(column(&reviewer.about(&story, "comments").await.ok(), "quote"), Vec::<Value>::new());

    site.admin.review(&sent, "approve").await.ok();
    assert_eq!(read_by_visitors(&site, &story).await, ["One"]);
    let working = writer.fetch(&story).await.ok();
    assert_has(
        &working["chapters"][1],
        json!({ "content": "Rewritten.", "held": true, "released_at": null }),
    );
}

#[tokio::test]
async fn a_reviewer_of_a_later_chapter_is_shown_that_and_what_else_changed() {
    let site = Site::start().await;
    let (writer, reviewer) = (site.person(Writer).await, site.person(StoryManager).await);
    let (_, mut story) = serial(&site, &writer).await;
    story["chapters"][3]["held"] = json!(false);
    story["chapters"][0]["note_after"] = json!("Thanks for reading.");
    writer.edit(&story, story.clone()).await.ok();
    let last_step = writer.browser().await.get(&format!("/items/{}/edit/review", id(&story))).await;
    last_step.shows(200, "2 approved chapters stay as they are.");
    writer.act(&story, "request-publish").await.ok();

    let page = reviewer.browser().await.get(&format!("/admin/submissions/{}", id(&story))).await;
    page.shows(200, "Thanks for reading.");
    assert_eq!(
        ["One", "Two", "Four"].map(|name| page.text.contains(&format!("words of {name}"))),
        [false, false, true]
    );
}

#[tokio::test]
async fn chapters_come_out_in_order_at_their_time_once_on_any_node() {
    let site = Site::start().await;
    let [writer, follower] = site.writers().await;
    let (world, story) = serial(&site, &writer).await;
    for target in [id(&story), id(&world), &writer.id] {
        follower.put(&format!("/api/following/{target}"), json!({})).await.ok();
    }
    let reader = format!("{}/read", address(&story));
    site.visitor.get(&reader).await.shows(200, "To be continued");
    assert_eq!(
        column(&site.visitor.get("/api/catalog?complete=false").await.ok(), "id"),
        [story["id"].clone()]
    );
    assert!(!publishing::release_due(&site.app, now() + HOUR).await.unwrap());
    assert_eq!(read_by_visitors(&site, &story).await, ["One"]);

    let (other, after_downtime) = (site.second_app().await, now() + 9 * DAY);
    let raced = tokio::join!(
        publishing::release_due(&site.app, after_downtime),
        publishing::release_due(&other, after_downtime)
    );
    assert_ne!(raced.0.unwrap(), raced.1.unwrap());
    assert_eq!(read_by_visitors(&site, &story).await, ["One", "Two", "Three"]);
    site.visitor.get(&reader).await.shows(200, "Two");
    site.visitor.get(&format!("{reader}?chapter=3")).await.shows(200, "The end");
    assert_eq!(column(&site.visitor.get("/api/search?q=three").await.ok(), "id"), [story["id"].clone()]);
    site.assert_catalog_is_counted().await;

    assert_eq!(follower.notices().await, ["new_chapter"]);
    let link = format!("{}/chapters/{}", address(&story), id(&story["chapters"][1]));
    follower.browser().await.get("/notifications").await.shows(200, &link);
    assert_eq!(site.visitor.get(&link).await.header("location"), format!("{reader}?chapter=2"));
    for feed in ["/feed.xml".to_owned(), format!("{}/feed.xml", address(&story))] {
        assert!(site.visitor.get(&feed).await.text.contains(&link), "{feed}");
    }
    follower.browser().await.get("/reading").await.shows(200, "3 unread");
}

#[tokio::test]
async fn a_release_waits_for_the_gate_consent_and_takedowns() {
    let site = Site::start().await;
    let learner = site.prolific_writer().await;
    site.set_user(&learner, json!({ "role": "LEARNER", "consent": true })).await;
    let (world, story) = serial(&site, &learner).await;
    let releases = async || publishing::release_due(&site.app, now() + 2 * DAY).await.unwrap();

    learner.act(&world, "unpublish").await.ok();
    assert!(!releases().await);
    learner.act(&world, "restore").await.ok();
    site.admin.take_down(&story).await.ok();
    assert!(!releases().await);
    site.admin.act(&story, "restore").await.ok();
    site.set_user(&learner, json!({ "consent": false })).await;
    assert!(!releases().await);
    assert_eq!(titles(&site.admin.fetch(&story).await.ok()), ["One"]);

    site.set_user(&learner, json!({ "consent": true })).await;
    for item in [&world, &story] {
        learner.act(item, "restore").await.ok();
    }
    assert!(releases().await);
    assert_eq!(read_by_visitors(&site, &story).await, ["One", "Two", "Three"]);
}

#[tokio::test]
async fn only_the_owner_sets_a_time_and_only_a_later_one_for_a_chapter_that_is_not_out() {
    let site = Site::start().await;
    let [writer, editor] = site.writers().await;
    let (_, story) = serial(&site, &writer).await;
    writer.grant(&story, &editor, "admin").await.ok();
    let (first, second, later) = (&story["chapters"][0], &story["chapters"][1], Some(now() + 3 * DAY));
    site.refuses("FORBIDDEN_NOT_AUTHOR", editor.schedule(&story, second, None)).await;
    site.refuses("INVALID_STATE", writer.schedule(&story, first, later)).await;
    site.refuses("INVALID_STATE", writer.schedule(&story, &json!({ "id": "gone" }), later)).await;
    site.refuses("INVALID_ARGUMENT", writer.schedule(&story, second, Some(now() - HOUR))).await;

    assert_has(
        &writer.schedule(&story, second, later).await.ok(),
        json!({ "status": "PUBLISHED", "version": 1 }),
    );
    writer.schedule(&story, second, None).await.ok();
    assert_eq!(read_by_visitors(&site, &story).await, ["One", "Two", "Three"]);
}

#[tokio::test]
async fn times_are_typed_in_the_writers_zone_and_a_stale_form_changes_none() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let ((_, story), browser) = (serial(&site, &writer).await, writer.browser().await);
    let (path, second) = (format!("/items/{}/chapters", id(&story)), id(&story["chapters"][1]));
    let page = browser.get(&format!("{path}?chapter={second}")).await.text;
    let shown = page.split_once(r#"name="time_was" value=""#).unwrap().1.split('"').next().unwrap();
    let form = |time| {
        [
            ("chapter", second),
            ("time_was", shown),
            ("zone", "Europe/London"),
            ("release_at", time),
            ("every_days", "7"),
        ]
    };

    // The clocks go forward on the 27th.
    assert_eq!(browser.form(&path, &form("2089-03-20T18:00")).await.status, 303);
    browser.form(&path, &form("2089-01-01T09:00")).await.shows(400, "changed after you opened the page");
    let releases = json!({ "items": writer.fetch(&story).await.ok()["releases"] });
    assert_eq!(
        column(&releases, "release_at"),
        ["2089-03-20T18:00:00.000Z", "2089-03-27T17:00:00.000Z", "2089-04-03T17:00:00.000Z"]
    );
}

#[tokio::test]
async fn a_story_from_before_chapters_had_dates_announces_only_its_new_chapter() {
    let site = Site::start().await;
    let [writer, follower] = site.writers().await;
    let story = site.public_story(&writer, &site.public_world(&writer, "Brynn").await, "Tide").await;
    site.database.query("UPDATE items SET releases = '{}'").await;
    follower.put(&format!("/api/following/{}", id(&story)), json!({})).await.ok();
    site.publish(&writer, &writer.edit(&story, json!({ "content": "Corrected." })).await.ok()).await;
    assert_eq!(follower.notices().await, Vec::<Value>::new());

    site.publish(
        &writer,
        &writer
            .edit(&story, json!({ "chapters": [chapter("One", false), chapter("Two", false)] }))
            .await
            .ok(),
    )
    .await;
    assert_eq!(follower.notices().await, ["new_chapter"]);
    assert_eq!(site.visitor.fetch(&story).await.ok()["chapters"][0]["released_at"], story["published_at"]);
}

#[tokio::test]
async fn a_chapter_that_comes_out_before_the_readers_place_is_unread() {
    let site = Site::start().await;
    let [writer, reader] = site.writers().await;
    let story = writer.story(&site.public_world(&writer, "Brynn").await, "Tide").await;
    let publish = async |is_held| {
        site.publish(
            &writer,
            &writer
                .edit(&story, json!({ "chapters": [chapter("One", is_held), chapter("Two", false)] }))
                .await
                .ok(),
        )
        .await
    };
    publish(true).await;
    let browser = reader.browser().await;
    browser.get(&format!("{}/read", address(&story))).await.shows(200, "words of Two");
    assert!(!browser.get("/reading").await.text.contains("unread"));
    publish(false).await;
    browser.get("/reading").await.shows(200, "1 unread");
}

#[tokio::test]
async fn many_followers_are_told_in_steps_and_each_once() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let (_, story) = serial(&site, &writer).await;
    site.database
        .query(
            "INSERT INTO users (id, username, username_key, name, email, password_hash, role, created_at)
        WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000)
        SELECT 'f' || i, 'f' || i, 'f' || i, 'F', 'f' || i, '', 'WRITER', 0 FROM n",
        )
        .await;
    for target in [id(&story), &writer.id] {
        site.database
            .query(&format!(
                "INSERT INTO follows (user_id, target_id) SELECT id, '{target}' FROM users WHERE name = 'F'"
            ))
            .await;
    }
    let told = async || {
        site.database
            .query("SELECT COUNT(*), COUNT(DISTINCT user_id) FROM notifications WHERE kind = 'new_chapter'")
            .await
    };

    assert!(publishing::release_due(&site.app, now() + 2 * DAY).await.unwrap());
    assert_eq!(told().await, ["250|250"]);
    while publishing::tell_followers(&site.app).await.unwrap() {}
    assert_eq!(told().await, ["1000|1000"]);
}

#[tokio::test]
async fn one_post_from_a_mail_provider_stops_such_letters_and_opening_the_link_does_not() {
    let site = Site::start().await;
    let [writer, follower] = site.writers().await;
    follower
        .put(
            &format!(
                "/api/following/{}",
                site.public_world(&writer, "Old").await["owner_id"].as_str().unwrap()
            ),
            json!({}),
        )
        .await
        .ok();
    let links = async || {
        while mail::mail_notifications(&site.app).await.unwrap() {}
        site.database
            .query(&format!(
                "SELECT unsubscribe FROM outbox WHERE recipient = '{}@example.org'",
                follower.username
            ))
            .await
    };
    site.public_world(&writer, "First").await;
    let link = links().await[0].replace(&*site.app.public_url, "");
    site.visitor.get(&link).await.shows(200, "New work that you follow");
    site.public_world(&writer, "Second").await;
    assert_eq!(links().await.len(), 2);

    site.visitor.form(&link, &[("List-Unsubscribe", "One-Click")]).await.shows(200, "No more mail");
    site.public_world(&writer, "Third").await;
    assert_eq!((links().await.len(), follower.notices().await.len()), (2, 3));
}

#[tokio::test]
async fn reads_are_counted_from_the_cache_and_nothing_that_is_counted_empties_it() {
    let site = Site::start().await;
    let [writer, reader] = site.writers().await;
    let (_, story) = serial(&site, &writer).await;
    writer.schedule(&story, &story["chapters"][1], None).await.ok();
    let (page, kudos) =
        (format!("{}/read?chapter=2", address(&story)), format!("/api{}/kudos", address(&story)));
    let (browser, own) = (reader.browser().await, writer.browser().await);
    let generation = site.app.db.generation().await.unwrap();

    for client in [&site.visitor, &browser, &browser, &own] {
        client.get(&page).await.shows(200, "words of Two");
    }
    let before = site.app.db.queries_run();
    site.visitor.get(&page).await;
    assert_eq!(site.app.db.queries_run() - before, 1);
    reader.put(&format!("/api/following/{}", id(&story)), json!({})).await.ok();
    reader.put(&kudos, json!({})).await.ok();
    assert_eq!(reader.put(&kudos, json!({})).await.ok()["kudos"], 1);
    site.refuses("FORBIDDEN", writer.put(&kudos, json!({}))).await;
    readership::store_reads(&site.app).await.unwrap();
    assert_eq!(site.app.db.generation().await.unwrap(), generation);

    let figures = format!("/api{}/readers", address(&story));
    assert_has(
        &writer.get(&figures).await.ok()["chapters"][1],
        json!({ "reads": 3, "follows": 1, "kudos": 1 }),
    );
    reader.get(&figures).await.refused("FORBIDDEN");
    assert_eq!(reader.remove(&kudos).await.ok()["kudos"], 0);
}

#[tokio::test]
async fn the_catalog_sorts_by_latest_chapter_and_a_series_holds_one_owners_public_stories() {
    let site = Site::start().await;
    let (writer, other) = (site.prolific_writer().await, site.person(Writer).await);
    let (world, serial) = serial(&site, &writer).await;
    let part = async |owner: &Person, title: &str, position: i64| {
        owner
            .edit(
                &owner.story(&world, title).await,
                json!({ "series": { "name": "Weir Books", "position": position } }),
            )
            .await
            .ok()
    };
    let last = site.publish(&writer, &part(&writer, "Aftermath", 3).await).await;
    part(&writer, "Unpublished", 2).await;
    site.publish(&other, &part(&other, "Impostor", 2).await).await;
    let first = site.publish(&writer, &part(&writer, "Zenith", 1).await).await;
    let end = site.visitor.get(&format!("{}/read", address(&first))).await;
    end.shows(200, id(&last));
    assert!(
        !end.text.contains("Impostor")
            && !site.visitor.get(&address(&first)).await.text.contains("Unpublished")
    );

    let newest = async |sort| {
        column(&site.visitor.get(&format!("/api/catalog?type=story&sort={sort}")).await.ok(), "id")[0].clone()
    };
    publishing::release_due(&site.app, now() + 2 * DAY).await.unwrap();
    assert_eq!(
        [newest("newest").await, newest("latest_chapter").await],
        [first["id"].clone(), serial["id"].clone()]
    );
}

#[tokio::test]
async fn holds_notes_and_series_survive_an_export_and_stay_out_of_a_readers_copy() {
    let site = Site::start().await;
    let (writer, reader) = (site.prolific_writer().await, site.person(Writer).await);
    let (world, mut story) = serial(&site, &writer).await;
    writer.edit(&story, json!({ "allow_forks": true })).await.ok();
    assert_eq!(titles(&reader.act(&story, "fork").await.created()), ["One"]);
    let book: String = site.visitor.export(&story, "epub").await.unzipped().into_values().collect();
    assert_eq!(
        ["One", "Two", "Four"].map(|name| book.contains(&format!("words of {name}"))),
        [true, false, false]
    );

    story["chapters"][0]["note_before"] = json!("Hello.");
    let about = json!({ "complete": false, "series": { "name": "Weir Books", "position": 2 } });
    writer.edit(&story, json!({ "chapters": story["chapters"] })).await.ok();
    writer.edit(&story, about.clone()).await.ok();
    let imported = writer
        .import(&format!("a.json&world_id={}", id(&world)), writer.export(&story, "json").await.bytes)
        .await
        .created();
    let copy = writer.fetch(&imported["items"][0]).await.ok();
    assert_has(&copy, about);
    assert_eq!(
        (&copy["chapters"][0]["note_before"], &copy["chapters"][3]["held"]),
        (&json!("Hello."), &json!(true))
    );
}

#[tokio::test]
async fn a_release_form_does_what_it_was_asked_or_says_why_not() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let (_, story) = serial(&site, &writer).await;
    let browser = writer.browser().await;
    let path = format!("/items/{}/chapters", id(&story));
    let send = async |index: usize, typed: &[(&str, &str)]| {
        let chapter = id(&story["chapters"][index]);
        let page = browser.get(&format!("{path}?chapter={chapter}")).await.text;
        let shown = |name| {
            let (_, rest) = page.split_once(&format!(r#"name="{name}" value=""#)).unwrap();
            (name, rest.split('"').next().unwrap())
        };
        let carried = [("chapter", chapter), ("zone", "UTC"), shown("time_was"), shown("time_shown")];
        browser.form(&path, &[&carried, typed].concat()).await
    };
    let times = async || writer.fetch(&story).await.ok()["releases"].clone();
    let untimed = times().await;
    writer.schedule(&story, &story["chapters"][2], Some(now() + 2 * DAY)).await.ok();
    let timed = times().await;

    send(2, &[("clear", "true")]).await.shows(400, "An earlier chapter is still waiting");
    send(1, &[("release_at", "")]).await.shows(400, "would come out at once");
    send(2, &[("release_at", ""), ("every_days", "7")]).await.shows(400, "are counted from");
    assert_eq!(times().await, timed);
    assert_eq!(read_by_visitors(&site, &story).await, ["One"]);

    assert_eq!(send(2, &[("release_at", "")]).await.status, 303);
    assert_eq!(times().await, untimed);
    assert_eq!(send(1, &[("clear", "true")]).await.status, 303);
    assert_eq!(read_by_visitors(&site, &story).await, ["One", "Two", "Three"]);
}

#[tokio::test]
async fn a_series_of_times_does_not_replace_one_that_was_set_since_its_page_was_drawn() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let (_, story) = serial(&site, &writer).await;
    let browser = writer.browser().await;
    let second = id(&story["chapters"][1]);
    let page = browser.get(&format!("/items/{}/chapters?chapter={second}", id(&story))).await.text;
    let shown = |name| {
        let (_, rest) = page.split_once(&format!(r#"name="{name}" value=""#)).unwrap();
        (name, rest.split('"').next().unwrap())
    };
    writer.schedule(&story, &story["chapters"][2], Some(now() + 2 * DAY)).await.ok();

    let typed =
        [("item", id(&story)), ("chapter", second), ("zone", "UTC"), ("release_at", "2089-03-20T18:00")];
    let fields = [&typed[..], &[("every_days", "7"), shown("time_was"), shown("_key")]].concat();
    let reply = browser.form("/fn/save_chapter_release", &fields).await;
    assert!(!reply.is_ok() && reply.text.contains("has changed “Release time”"), "{}", reply.text);
}
