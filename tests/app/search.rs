use crate::harness::*;

async fn hits(client: &Client, query: &str) -> Value {
    client
        .send(
            reqwest::Method::GET,
            &format!("/api/search?{}", serde_urlencoded::to_string([("q", query)]).unwrap()),
            |request| request,
        )
        .await
        .ok()
}

async fn titles(client: &Client, query: &str) -> Vec<Value> {
    column(&hits(client, query).await, "title")
}

#[tokio::test]
async fn it_is_blind_to_case_and_diacritics_and_finds_inside_unspaced_text() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = writer.story(&site.public_world(&writer, "Brynn").await, "Tide").await;
    writer.edit(&story, json!({ "content": "Con *Đường* cũ, a Cafe\u{301}, and 灯台の夜." })).await.ok();
    site.publish(&writer, &story).await;
    for (query, marked) in [
        ("duong", "Đường"),
        ("CAFÉ", "Café"),
        ("cafe\u{301} ", "Café"),
        ("灯台", "灯台"),
        ("台", "台"),
        ("duo", "Đường"),
    ] {
        let hit = &hits(&site.visitor, query).await["items"][0];
        let [start, end] = [0, 1].map(|side| hit["highlights"][0][side].as_u64().unwrap() as usize);
        assert_eq!(
            hit["snippet"].as_str().unwrap().chars().take(end).skip(start).collect::<String>(),
            marked,
            "{query}"
        );
    }
    for query in
        ["台灯", "duong elsewhere", "\"", "*", "-", "%", "", "'", "\0", "a:* | !b", "NEAR(", "\u{301}"]
    {
        assert!(titles(&site.visitor, query).await.is_empty(), "{query}");
    }
    assert_eq!(titles(&site.visitor, "AND").await, ["Tide"]);
}

#[tokio::test]
async fn a_title_outranks_a_summary_which_outranks_the_text_across_pages() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = writer.world("Brynn").await;
    for (title, field) in [("Eel", "tags"), ("Second", "description"), ("Third", "content")] {
        let value = if field == "tags" { json!([]) } else { json!("An eel.") };
        writer.edit(&writer.story(&world, title).await, json!({ field: value })).await.ok();
    }
    let first = writer.get("/api/search?q=eel&limit=2").await.ok();
    let rest = writer
        .get(&format!("/api/search?q=eel&cursor={}", first["next_cursor"].as_str().unwrap()))
        .await
        .ok();
    assert_eq!([column(&first, "title"), column(&rest, "title")].concat(), ["Eel", "Second", "Third"]);
    assert_eq!(titles(&writer, "third eel").await, ["Third"]);
    assert!(column(&writer.get("/api/search?q=eel&type=world").await.ok(), "id").is_empty());
}

#[tokio::test]
async fn an_outsider_finds_only_what_was_approved_while_it_is_public() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    writer.npc(&world, "Hermit").await;
    let story = writer.story(&world, "Tide").await;
    writer.edit(&story, json!({ "content": "Approved.", "events": [{ "title": "Plot", "secret": true }, { "title": "Flood" }] })).await.ok();
    site.publish(&writer, &story).await;
    site.publish(&writer, &writer.game(&world, "Go.\n* [On] Spoiler.\n-> END").await).await;
    writer.edit(&story, json!({ "content": "Rewritten." })).await.ok();

    for word in ["hermit", "plot", "rewritten", "spoiler"] {
        assert_eq!(titles(&writer, word).await.len(), 1, "{word}");
        for outsider in [&site.visitor, &site.admin] {
            assert_eq!(hits(outsider, word).await, json!({ "items": [], "next_cursor": null }), "{word}");
        }
    }
    assert!(titles(&writer, "approved").await.is_empty());
    assert_eq!(
        [titles(&site.visitor, "approved").await, titles(&site.admin, "flood").await],
        [["Tide"], ["Tide"]]
    );
    writer.act(&world, "unpublish").await.ok();
    assert!(titles(&site.visitor, "approved").await.is_empty());
}
