use crate::harness::*;

/// A line for each changed field: its name, then `-removed` and `+added` text.
fn summary(diff: &Value) -> Vec<String> {
    let line = |field: &Value| {
        let pieces =
            field["changes"].as_array().unwrap().iter().flat_map(|change| change.as_array().unwrap());
        let edits = pieces.filter(|piece| piece["edit"] != "same");
        let edits = edits.map(|piece| {
            format!(
                " {}{}",
                if piece["edit"] == "added" { "+" } else { "-" },
                piece["text"].as_str().unwrap()
            )
        });
        format!(
            "{}{}{}",
            field["field"].as_str().unwrap(),
            if field["moved"] == true { " moved" } else { "" },
            edits.collect::<String>()
        )
    };
    diff["fields"].as_array().unwrap().iter().map(line).collect()
}

#[tokio::test]
async fn the_diff_covers_every_versioned_field() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let (home, away) = (site.public_world(&writer, "Home").await, site.public_world(&writer, "Away").await);
    let (maren, hidden) =
        (site.publish(&writer, &writer.npc(&away, "Maren").await).await, writer.npc(&away, "Hidden").await);
    let chapters = json!([{ "title": "One", "content": "The first night." }, { "content": "Two." }, { "content": "Three." }, { "content": "Cut." }]);
    let first = json!({ "world_id": id(&home), "title": "Tide", "genre": "gothic", "chapters": chapters, "events": [{ "title": "Flood", "secret": true }] });
    let mut story = site.publish(&writer, &writer.post("/api/stories", first).await.created()).await;

    let chapters = story["chapters"].as_array_mut().unwrap();
    chapters.pop();
    chapters.swap(1, 2);
    chapters[0]["content"] = json!("The last night.");
    let second = json!({
        "visibility": "private", "world_id": id(&away), "title": "Ebb", "description": "New", "genre": "comedy", "time_index": 7,
        "tags": ["salt"], "selected_characters": [id(&maren), id(&hidden)], "chapters": chapters, "events": [{ "title": "Flood" }],
    });
    writer.edit(&story, second).await.ok();
    writer.act(&story, "request-publish").await.ok();
    assert_eq!(
        summary(&site.person(StoryManager).await.about(&story, "diff").await.ok()),
        [
            "title -Tide +Ebb",
            "description +New",
            "genre -gothic +comedy",
            "world_id -Home +Away",
            "time_index +7",
            "tags +salt",
            "selected_characters +Maren",
            "chapters -first +last",
            "chapters moved",
            "chapters moved",
            "events - · Not for readers",
            "chapters -Cut.",
        ]
    );
}

#[tokio::test]
async fn a_resubmission_is_compared_with_the_last_round_or_the_live_version() {
    let site = Site::start().await;
    let (writer, editor) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let world = site.public_world(&writer, "Brynn").await;
    let send = async |content: &str| {
        writer.edit(&world, json!({ "content": content })).await.ok();
        writer.act(&world, "request-publish").await.ok()
    };
    editor.review(&send("It has fog.").await, "request_changes").await.ok();
    writer.edit(&world, json!({ "content": "It has secrets." })).await.ok();
    assert_eq!(summary(&editor.about(&world, "diff").await.ok()), ["chapters -weather +fog"]);
    send("It has rain.").await;
    assert_eq!(summary(&editor.about(&world, "diff?against=previous").await.ok()), ["chapters -fog +rain"]);
    assert_eq!(summary(&editor.about(&world, "diff?against=live").await.ok()), ["chapters -weather +rain"]);
    site.person(Writer).await.about(&world, "diff").await.refused("FORBIDDEN");
}
