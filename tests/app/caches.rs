use crate::harness::*;

#[tokio::test]
async fn a_kept_page_costs_one_query_and_goes_on_every_node_with_the_next_request() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let story = site.public_story(&writer, &world, "Tidewater").await;
    let (elsewhere, reading) =
        (site.visitor.at(&site.second_node().await), format!("{}/read", address(&story)));
    let signed_in = site.person(Writer).await.browser().await.at(&site.second_node().await);
    site.visitor.get("/").await.shows(200, "Tidewater");
    let before = site.app.db.queries_run();
    site.visitor.get("/").await.shows(200, "Tidewater");
    assert_eq!(site.app.db.queries_run() - before, 1);

    for item in [&story, &world] {
        for (action, is_shown) in [("restore", true), ("unpublish", false), ("restore", true)] {
            writer.act(item, action).await.ok();
            for client in [&site.visitor, &elsewhere, &signed_in] {
                assert_eq!(client.get("/").await.text.contains("Tidewater"), is_shown, "{action}");
                assert_eq!(
                    client.get(&reading).await.text.contains("The tide came in."),
                    is_shown,
                    "{action}"
                );
            }
        }
    }
}

#[tokio::test]
async fn a_signed_in_page_is_never_kept_or_served_from_what_is() {
    let site = Site::start().await;
    let [writer, friend] = site.writers().await;
    let world = site.public_world(&writer, "Brynn").await;
    writer.edit(&world, json!({ "content": "Unreviewed." })).await.ok();
    writer.grant(&world, &friend, "viewer").await.ok();
    let browser = friend.browser().await;
    for (client, is_shown) in [(&browser, true), (&site.visitor, false), (&browser, true)] {
        assert_eq!(client.get(&address(&world)).await.text.contains("Unreviewed."), is_shown);
    }
    assert_eq!(browser.get(&address(&world)).await.header("cache-control"), "no-store");
    // The session's library reads a cookie's name through percent-encoding.
    let login = site.visitor.form("/login", &[("login", &friend.username), ("password", PASSWORD)]).await;
    let disguised = site.visitor.with_header(
        "cookie",
        &login.header("set-cookie").split(';').next().unwrap().replacen('l', "%6C", 1),
    );
    for (client, is_shown) in [(&disguised, true), (&site.visitor, false)] {
        assert_eq!(
            client.get(&format!("{}?fresh", address(&world))).await.text.contains("Unreviewed."),
            is_shown
        );
    }
    writer.revoke(&world, &friend).await.ok();
    assert!(!browser.get(&address(&world)).await.text.contains("Unreviewed."));
}

#[tokio::test]
async fn nothing_that_visitors_cannot_see_empties_their_pages() {
    let site = Site::start().await;
    let [writer, friend] = site.writers().await;
    let world = site.public_world(&writer, "Brynn").await;
    let story = site.public_story(&writer, &world, "Tidewater").await;
    let before = site.app.db.generation().await.unwrap();
    let draft = writer.story(&world, "Draft").await;
    for item in [&draft, &story] {
        writer.edit(item, json!({ "content": "Unreviewed." })).await.ok();
        writer.grant(item, &friend, "member").await.ok();
        friend.post(&format!("/api/items/{}/comments", id(item)), json!({ "body": "Hm." })).await.created();
        site.admin.review(&writer.act(item, "request-publish").await.ok(), "request_changes").await.ok();
    }
    writer.delete(&draft).await.ok();
    assert_eq!(site.app.db.generation().await.unwrap(), before);
    writer.edit(&story, json!({ "allow_forks": true })).await.ok();
    assert_eq!(site.app.db.generation().await.unwrap(), before + 1);
}

#[tokio::test]
async fn a_public_change_empties_only_the_pages_that_show_it() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let (world, other) = (site.public_world(&writer, "Brynn").await, site.public_world(&writer, "Oss").await);
    let story = site.public_story(&writer, &world, "Tidewater").await;
    let reading = format!("{}/read", address(&story));
    let is_kept = async |path: &str| {
        site.app.db.generation().await.unwrap();
        let before = site.app.db.queries_run();
        assert_eq!(site.visitor.get(path).await.status, 200, "{path}");
        site.app.db.queries_run() - before == 1
    };
    let pages = ["/".to_owned(), address(&world), address(&story), reading];
    let kept = async || {
        let mut kept = Vec::new();
        for page in &pages {
            kept.push(is_kept(page).await);
        }
        kept
    };
    kept().await;

    site.public_story(&writer, &other, "Saltmarsh").await;
    assert_eq!(kept().await, [false, true, true, true]);
    let sequel = site.public_story(&writer, &world, "Ebb").await;
    assert!(is_kept(&pages[3]).await);
    site.visitor.get(&pages[1]).await.shows(200, "Ebb");

    writer.act(&sequel, "unpublish").await.ok();
    assert!(!site.visitor.get(&pages[1]).await.text.contains(id(&sequel)), "it has gone");
    writer.edit(&world, json!({ "name": "Upper Brynn" })).await.ok();
    site.admin.review(&writer.act(&world, "request-publish").await.ok(), "approve").await.ok();
    site.visitor.get(&pages[2]).await.shows(200, "Upper Brynn");
}

#[tokio::test]
async fn a_node_that_has_missed_changes_keeps_nothing() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let elsewhere = site.visitor.at(&site.second_node().await);
    elsewhere.get(&address(&world)).await.shows(200, "Brynn");
    writer.act(&world, "unpublish").await.ok();
    site.database.query("DELETE FROM changes").await;
    assert!(!elsewhere.get(&address(&world)).await.text.contains("Brynn"));
}
