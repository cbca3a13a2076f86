use crate::harness::*;

async fn rename(person: &Person, name: &str) {
    assert_eq!(person.browser().await.form("/account/name", &[("name", name)]).await.status, 303);
}

#[tokio::test]
async fn readers_get_a_new_pen_name_only_with_approved_work() {
    let site = Site::start().await;
    let [writer, reader] = site.writers().await;
    rename(&writer, "Ana Reed").await;
    let world = site.public_world(&writer, "Brynn").await;
    reader.put(&format!("/api/following/{}", writer.id), json!({})).await.ok();
    site.public_story(&writer, &world, "Tide").await;
    rename(&writer, "UNAPPROVED").await;
    let browser = reader.browser().await;
    for path in [
        "/",
        "/feed.xml",
        "/reading",
        "/notifications",
        "/search?q=tide",
        "/api/catalog",
        &address(&world),
        &format!("/authors/{}", writer.id),
    ] {
        let page = browser.get(path).await.text;
        assert!(page.contains("Ana Reed") && !page.to_uppercase().contains("UNAPPROVED"), "{path}: {page}");
    }
    writer.browser().await.get("/account").await.shows(200, "Readers still see “Ana Reed”");

    let sent = writer.act(&writer.story(&world, "Ebb").await, "request-publish").await.ok();
    assert_eq!(site.admin.fetch(&sent).await.ok()["owner_name"], "UNAPPROVED");
    site.admin.review(&sent, "approve").await.ok();
    assert_eq!(site.visitor.fetch(&world).await.ok()["owner_name"], "UNAPPROVED");
}

#[tokio::test]
async fn a_moderator_accepts_or_resets_the_name_that_they_read() {
    let site = Site::start().await;
    let (writer, editor) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let world = site.public_world(&writer, "Brynn").await;
    let route = format!("/api/admin/pen-names/{}", writer.id);
    let rule = |ruling: &str, name: &str| editor.post(&route, json!({ "ruling": ruling, "name": name }));
    let in_public = async || site.visitor.fetch(&world).await.ok()["owner_name"].clone();

    rename(&writer, "Ana Reed").await;
    assert_eq!(editor.notices().await[0], "pen_name_changed");
    assert_eq!(column(&editor.get("/api/admin/pen-names").await.ok(), "name"), ["Ana Reed"]);
    site.refuses("FORBIDDEN", writer.post(&route, json!({ "ruling": "accept", "name": "Ana Reed" }))).await;
    site.refuses("INVALID_STATE", rule("accept", "What stood before")).await;
    rule("accept", "Ana Reed").await.ok();
    assert_eq!(in_public().await, "Ana Reed");

    rename(&writer, "Rude").await;
    rule("reset", "Rude").await.ok();
    assert_eq!(writer.get("/api/me").await.ok()["name"], "Ana Reed");
    rule("reset", "Ana Reed").await.ok();
    assert_eq!(in_public().await, writer.username);
    assert_eq!(writer.notices().await[0], "pen_name_reset");
}
