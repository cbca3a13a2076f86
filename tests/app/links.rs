use crate::harness::*;

#[tokio::test]
async fn a_link_shows_only_its_words_until_its_target_is_public_and_survives_a_rename() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let (story, maren) = (writer.story(&world, "Tide").await, writer.npc(&world, "Maren").await);
    let text = format!("Ask [the *keeper*](/items/{}).", id(&maren));
    site.publish(&writer, &writer.edit(&story, json!({ "content": text })).await.ok()).await;
    assert_eq!(site.visitor.fetch(&story).await.ok()["content"], "Ask the *keeper*.");

    site.publish(&writer, &writer.edit(&maren, json!({ "name": "Maren Tull" })).await.ok()).await;
    assert_eq!(site.visitor.fetch(&story).await.ok()["content"], text);
    assert_eq!(
        site.visitor.get(&format!("/items/{}", id(&maren))).await.header("location"),
        address(&maren) + "-maren-tull"
    );

    // A draft adds no backlink for readers, and takes none away.
    writer.edit(&story, json!({ "content": "Nobody." })).await.ok();
    writer.edit(&world, json!({ "content": text })).await.ok();
    assert_eq!(column(&site.visitor.about(&maren, "backlinks").await.ok(), "id"), [id(&story)]);
    assert_eq!(column(&writer.about(&maren, "backlinks").await.ok(), "id"), [id(&world)]);
}

#[tokio::test]
async fn an_editor_keeps_a_link_whose_target_they_cannot_see() {
    let site = Site::start().await;
    let [writer, editor] = site.writers().await;
    let world = writer.world("Brynn").await;
    let (story, maren) = (writer.story(&world, "Tide").await, writer.npc(&world, "Maren").await);
    let text = format!("Ask [her](/items/{}).", id(&maren));
    writer.edit(&story, json!({ "content": text })).await.ok();
    writer.grant(&story, &editor, "editor").await.ok();

    let fetched = editor.fetch(&story).await;
    assert!(
        !fetched.text.contains(id(&maren))
            && !editor.about(&story, "revisions/2").await.text.contains(id(&maren))
    );
    assert_eq!(editor.edit(&story, fetched.ok()).await.ok()["revision"], 2);
    editor
        .edit(&story, json!({ "content": format!("{} Now.", fetched.ok()["content"].as_str().unwrap()) }))
        .await
        .ok();
    assert_eq!(writer.fetch(&story).await.ok()["content"], format!("{text} Now."));
}

#[tokio::test]
async fn no_spelling_of_a_link_shows_a_private_target() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let (story, npc) = (writer.story(&world, "Tide").await, writer.npc(&world, "Zqhidden").await);
    let (path, origin) = (format!("{}-zqhidden", address(&npc)), &site.app.public_url);
    let text = format!(
        "[a]({origin}{path}) <{origin}{path}> {origin}{path} [b](//old.example{path}?tab=map) [c](..{path}) [d][r]\n\n[r]: {origin}/items/{}",
        id(&npc)
    );
    site.publish(&writer, &writer.edit(&story, json!({ "content": text })).await.ok()).await;
    for path in [
        format!("/api{}", address(&story)),
        format!("{}/read", address(&story)),
        "/search?q=zqhidden".to_owned(),
        "/api/search?q=tide".to_owned(),
    ] {
        let page = site.visitor.get(&path).await.text;
        assert!(!page.contains(id(&npc)) && !page.contains("-zqhidden"), "{path}: {page}");
    }
    site.publish(&writer, &npc).await;
    assert_eq!(site.visitor.fetch(&story).await.ok()["content"], text);
}

#[tokio::test]
async fn a_reviewer_reads_the_title_of_a_link_whose_target_is_private() {
    let site = Site::start().await;
    let (writer, manager) = (site.person(Writer).await, site.person(StoryManager).await);
    let world = site.public_world(&writer, "Brynn").await;
    let (story, npc) = (writer.story(&world, "Tide").await, writer.npc(&world, "Maren").await);
    writer.edit(&story, json!({ "content": format!("[her](/items/{} \"rude words\")", id(&npc)), "visibility": "public" })).await.ok();
    assert_eq!(manager.fetch(&story).await.ok()["content"], "her (“rude words”)");
}

#[tokio::test]
async fn a_hidden_link_survives_a_split_and_an_admins_round_trip() {
    let site = Site::start().await;
    let [writer, editor] = site.writers().await;
    let world = writer.world("Brynn").await;
    let (story, npc) = (writer.story(&world, "Tide").await, writer.npc(&world, "Maren").await);
    let link = format!("Ask [her](/items/{}).", id(&npc));
    let story = writer.edit(&story, json!({ "content": format!("First.\n\n{link}") })).await.ok();
    site.admin.edit(&story, site.admin.fetch(&story).await.ok()).await.ok();
    assert_eq!(writer.fetch(&story).await.ok()["revision"], story["revision"]);

    writer.grant(&story, &editor, "editor").await.ok();
    let masked = editor.fetch(&story).await.ok()["content"].as_str().unwrap().to_owned();
    let ((first, rest), base) = (
        masked.split_once("\n\n").unwrap(),
        lorehall::content::secret::digest(story["content"].as_str().unwrap()),
    );
    let fields = [
        ("intent", "split-chapter"),
        ("revision", "2"),
        ("chapter", id(&story["chapters"][0])),
        ("base", &base),
        ("content", &masked),
        ("first", first),
        ("rest", rest),
    ];
    assert_eq!(
        editor.browser().await.form(&format!("/items/{}/edit/write", id(&story)), &fields).await.status,
        303
    );
    assert_eq!(writer.fetch(&story).await.ok()["chapters"][1]["content"], link);
}
