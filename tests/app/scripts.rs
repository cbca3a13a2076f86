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
    let mended = writer.edit(&story, json!({ "script": "Row.\n* [On] -> END\n* [Sink] {1 / 0}" })).await.ok();
    assert_eq!(writer.edit(&story, mended.clone()).await.ok()["revision"], mended["revision"]);
    site.refuses("INVALID_ARGUMENT", writer.edit(&story, json!({ "script": "A", "content": "B" }))).await;
    let tested = writer.get(&format!("/api/stories/{}/play-test", id(&story))).await.ok();
    assert_has(&tested["errors"][0], json!({ "kind": "divides-by-zero", "choices": ["Sink"] }));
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
        (format!("{{{}1}}", "-".repeat(400_000)), "too much memory"),
        ("{1/0}".to_owned(), "divides by zero"),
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
    let script = "VAR s = \"ab\"\nGo.\n* [Fail] {the_butler}\n* [Swell]\n  - - (top)\n  ~ s = s + s + s + s\n  -> top\n* [On] -> last\n== last ==\nNo end mark.";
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
    assert_has(&tested["errors"][0], json!({ "kind": "memory", "choices": ["Swell"] }));
    assert_eq!(tested["exhaustive"], false);

    let forker = site.person(Writer).await;
    writer.edit(&story, json!({ "allow_forks": true })).await.ok();
    assert_eq!(forker.act(&story, "fork").await.created()["script"], script);
}
