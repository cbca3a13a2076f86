use crate::harness::*;

const HOSTILE: &str = "</textarea></title><script>alert(\"x\")</script>\0'&amp;";

#[tokio::test]
async fn failures_are_real_pages_with_real_status_codes() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let browser = writer.browser().await;
    for missing in ["/nowhere", "/worlds/nowhere", "/new/dragon", &format!("/stories/{}", id(&world))] {
        browser.get(missing).await.shows(404, "No such page");
    }
    site.visitor.get(&address(&world)).await.shows(403, "You don’t have access to this.");
    site.visitor.get("/?type=dragon").await.shows(400, "type must be one of");
    site.visitor.get("/logout").await.shows(405, "not supported");
    assert_eq!(
        site.visitor.get("/admin/submissions").await.header("location"),
        "/login?next=%2Fadmin%2Fsubmissions"
    );
    assert_eq!(browser.get("/admin/submissions").await.header("location"), "/unauthorized");
    browser.get("/unauthorized").await.shows(403, "does not allow this");
    browser.get(&format!("{}-a-readable-slug", address(&world))).await.shows(200, "Brynn");
}

#[tokio::test]
async fn a_public_page_may_be_indexed_and_allows_only_the_script_that_it_loads() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let page = site
        .visitor
        .get(&format!("{}/read", address(&site.public_story(&writer, &world, "Tide").await)))
        .await;
    let policy = page.header("content-security-policy");
    assert!(
        policy.starts_with("default-src 'none'")
            && policy.ends_with("script-src 'self'")
            && !policy.contains("unsafe"),
        "{policy}"
    );
    assert!(
        page.text.matches("<script").count() == 1
            && page.text.contains("/js/place.js")
            && !page.text.contains("noindex")
    );
    let page = site.visitor.get(&address(&world)).await;
    assert!(page.text.matches("<script").count() == 1 && page.text.contains("/js/switcher.js"));
    assert_eq!(page.header("cache-control"), "private, no-cache");

    let draft = writer.browser().await.get(&address(&writer.story(&world, "Draft").await)).await;
    draft.shows(200, "noindex");
    assert_eq!(draft.header("cache-control"), "no-store");
}

#[tokio::test]
async fn text_stays_text_in_every_field_on_every_page() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let fields = json!({ "name": HOSTILE, "description": HOSTILE, "world_type": HOSTILE, "content": HOSTILE, "tags": [HOSTILE] });
    let world = site.publish(&writer, &writer.post("/api/worlds", fields).await.created()).await;
    assert_eq!([&world["name"], &world["content"]], [&json!(HOSTILE.replace('\0', "")); 2]);
    let npc = writer.npc(&world, HOSTILE).await;
    let fields = json!({
        "world_id": id(&world), "title": HOSTILE, "description": HOSTILE, "genre": HOSTILE, "selected_characters": [id(&npc)],
        "chapters": [{ "title": HOSTILE, "content": HOSTILE }], "events": [{ "title": HOSTILE, "description": HOSTILE }],
        "visibility": "public", "reason": HOSTILE,
    });
    let story = writer.post("/api/stories", fields).await.created();
    site.admin
        .act_with(&story, "review", json!({ "action": "request_changes", "reason": HOSTILE }))
        .await
        .ok();

    let mut paths = ["/", "/library", "/notifications", "/new/story"].map(str::to_owned).to_vec();
    paths.extend([&world, &npc, &story].map(address));
    paths.extend(
        ["basics", "write", "cast", "review"].map(|step| format!("/items/{}/edit/{step}", id(&story))),
    );
    paths.extend([format!("{}/read", address(&story)), format!("/items/{}/do/delete", id(&world))]);
    let browser = writer.browser().await;
    let mut pages = futures::future::join_all(paths.iter().map(|path| browser.get(path))).await;
    pages.push(site.admin.browser().await.get(&format!("/admin/submissions/{}", id(&story))).await);
    for page in pages {
        page.shows(200, "&lt;script&gt;alert(");
        assert!(!page.text.contains("<script>alert"), "{}", page.text);
    }
}

#[tokio::test]
async fn a_refused_form_comes_back_with_what_was_typed() {
    const TYPED: &str = "An hour of careful work.";
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let browser = writer.browser().await;
    let step = format!("/items/{}/edit/write", id(&world));
    let save = async |client: &Client, revision: &str| {
        client.form(&step, &[("revision", revision), ("content", TYPED)]).await
    };
    let keeps = |page: Reply, status, reason| {
        page.shows(status, reason);
        page.shows(status, &format!("{TYPED}</textarea>"));
    };

    keeps(
        browser.form("/new/world", &[("name", "Second"), ("description", TYPED)]).await,
        400,
        "limit is reached",
    );
    keeps(save(&site.visitor, "1").await, 401, "no longer signed in");
    keeps(save(&site.person(Writer).await.browser().await, "1").await, 403, "don’t have access");
    writer.edit(&world, json!({ "content": "From the other tab." })).await.ok();
    keeps(save(&browser, "1").await, 409, "From the other tab.");
    writer.act(&world, "request-publish").await.ok();
    keeps(save(&browser, "2").await, 400, "Withdraw it first");
    writer.delete(&world).await.ok();
    keeps(save(&browser, "2").await, 400, "in the trash");
}

#[tokio::test]
async fn a_book_is_read_by_the_chapter_and_a_text_on_one_page() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    for (format, first_page_has_it_all) in [("book", false), ("text", true)] {
        let chapters = json!({ "chapters": [{ "content": "The opening." }, { "content": "The ending." }], "visibility": "public" });
        let story = writer.edit(&writer.story(&world, "Tide").await, chapters).await.ok();
        site.admin.act_with(&story, "review", json!({ "action": "approve", "format": format })).await.ok();
        let read = format!("{}/read", address(&story));
        let page = site.visitor.get(&read).await;
        page.shows(200, "The opening.");
        assert_eq!(page.text.contains("The ending."), first_page_has_it_all);
        site.visitor.get(&format!("{read}?chapter=2")).await.shows(200, "The ending.");
    }
}
