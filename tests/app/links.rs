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
