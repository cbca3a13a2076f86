use crate::harness::*;

#[tokio::test]
async fn a_script_that_does_not_compile_is_saved_but_not_submitted() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = writer.game(&site.public_world(&writer, "Brynn").await, "Row.\n-> nowhere").await;
    assert_has(&story, json!({ "script": "Row.\n-> nowhere", "interactive": true, "content": null }));
    site.refuses("NOT_READY", writer.act(&story, "request-publish")).await;
    assert!(
        writer.start(&story).await.refused("NOT_READY").starts_with("Line 2: The script does not compile.")
    );
    let mended = writer.edit(&story, json!({ "script": "Row.\n* [On] -> END\n* [Sink] ->->" })).await.ok();
    assert_eq!(writer.edit(&story, mended.clone()).await.ok()["revision"], mended["revision"]);
    site.refuses("INVALID_ARGUMENT", writer.edit(&story, json!({ "script": "A", "content": "B" }))).await;
    let tested = writer.get(&format!("/api/stories/{}/play-test", id(&story))).await.ok();
    assert_has(&tested["errors"][0], json!({ "kind": "runtime", "choices": ["Sink"] }));
    writer.act(&story, "request-publish").await.ok();
}

#[tokio::test]
async fn no_script_hurts_the_site() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = writer.world("Brynn").await;
    let hostile = [
        ("VAR n = 0\n- (top)\n~ n++\n-> top".to_owned(), "ran too long"),
        ("-> a\n== a ==\n{f()}\n== function f ==\n~ return f()".to_owned(), "ran too long"),
        (format!("- (top)\n{}\n-> top", "More. ".repeat(50)), "wrote too much"),
        ("VAR s = \"ab\"\n- (top)\n~ s = s + s + s + s\n-> top".to_owned(), "too much memory"),
        (format!("{}1{}", "{(".repeat(10_000), ")}".repeat(10_000)), "nested too deeply"),
        (format!("{{{}1}}", "-".repeat(400_000)), "nested too deeply"),
        ("INCLUDE /etc/passwd".to_owned(), "cannot read files"),
    ];
    let sound = writer.start(&writer.game(&world, "- (top)\n+ [Row] On.\n-> top").await).await.created();
    for (script, cause) in hostile {
        let story = writer.game(&world, &script).await;
        let message = writer.start(&story).await.refused("NOT_READY");
        assert!(message.contains(cause), "{message}");
        assert_eq!(writer.choose(&sound, 0).await.ok()["text"], "On.");
    }
}

#[tokio::test]
async fn a_fault_leaves_the_game_where_it_was_and_tells_a_reader_nothing_of_the_script() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let script = "Go.\nEXTERNAL the_butler()\n* [Fail] {the_butler()}\n* [Swell]\n  - - (top) Round <>\n  -> top\n* [On] -> last\n== last ==\nNo end mark.";
    let story = site.publish(&writer, &writer.game(&world, script).await).await;
    let game = site.visitor.start(&story).await.created();
    assert_eq!(
        site.refuses("NOT_READY", site.visitor.choose(&game, 0)).await,
        "The story stopped, because of a fault in its script."
    );
    assert_has(&site.visitor.choose(&game, 2).await.ok(), json!({ "text": "No end mark.", "ended": true }));
    assert!(
        writer
            .choose(&writer.start(&story).await.created(), 0)
            .await
            .refused("NOT_READY")
            .contains("the_butler")
    );

    let tested = writer.get(&format!("/api/stories/{}/play-test", id(&story))).await.ok();
    assert_has(&tested["errors"][0], json!({ "kind": "runtime", "choices": ["Fail"] }));
    assert_has(&tested["errors"][2], json!({ "kind": "endless", "choices": ["Swell"] }));
    assert_eq!(tested["exhaustive"], false);

    let forker = site.person(Writer).await;
    writer.edit(&story, json!({ "allow_forks": true })).await.ok();
    assert_eq!(forker.act(&story, "fork").await.created()["script"], script);
}

#[tokio::test]
async fn a_script_is_compiled_once_and_readers_play_what_was_stored() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = site
        .publish(&writer, &writer.game(&site.public_world(&writer, "Brynn").await, "Compiled.\n-> END").await)
        .await;
    while lorehall::service::scripts::compile_next(&site.app).await.unwrap() {}
    site.database.query("UPDATE programs SET program = REPLACE(program, 'Compiled.', 'Stored.')").await;
    let elsewhere = site.visitor.at(&site.second_node().await);
    assert_eq!(elsewhere.start(&story).await.created()["text"], "Stored.");
}

#[tokio::test]
async fn an_image_tag_shows_only_the_storys_own_pictures_and_only_once_they_are_approved() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let script = "# IMAGE: art/gate.png\n# IMAGE: http://example.org/far.png\nA gate.\n-> END";
    let mut zip = lorehall::content::exchange::Packer::default();
    zip.add("gate.ink", script.as_bytes()).unwrap();
    zip.add("art/gate.png", &png(4, 4)).unwrap();
    let imported =
        writer.import(&format!("gate.zip&world_id={}", id(&world)), zip.finish().unwrap()).await.created();
    let story = writer.fetch(&imported["items"][0]).await.ok();
    let first = story["pictures"][0]["image"].as_str().unwrap().to_owned();
    let is_public = async |image: &str| site.visitor.about(&story, &format!("images/{image}")).await.is_ok();
    assert!(!is_public(&first).await);

    site.publish(&writer, &story).await;
    let next = writer.upload(&story, &png(5, 5)).await.created();
    writer
        .edit(
            &story,
            json!({ "pictures": [{ "name": "art/gate.png", "image": id(&next), "alt": "A gate" }] }),
        )
        .await
        .ok();
    let shown = site.visitor.start(&story).await.created()["pictures"].clone();
    assert_eq!((shown.as_array().unwrap().len(), &shown[0]["image"]), (1, &json!(first)));
    assert_eq!((is_public(&first).await, is_public(id(&next)).await), (true, false));
    let page = site.visitor.get(&format!("/stories/{}/play", id(&story))).await;
    page.shows(200, &first);
    assert!(!page.text.contains("far.png"));

    let foreign = writer.upload(&world, &png(6, 6)).await.created();
    site.refuses(
        "INVALID_ARGUMENT",
        writer.edit(&story, json!({ "pictures": [{ "name": "a", "image": id(&foreign), "alt": "A" }] })),
    )
    .await;
}
