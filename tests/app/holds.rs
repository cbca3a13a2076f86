//! Nothing comes out early: holds and times belong to a chapter's id.

use lorehall::service::{DAY, HOUR, now, publishing};

use crate::harness::*;

struct Serial {
    site: Site,
    writer: Person,
    story: Value,
}

impl Serial {
    /// Four chapters are approved, and those from `timed` on wait until tomorrow.
    async fn published(timed: usize) -> Self {
        let site = Site::start().await;
        let writer = site.person(Writer).await;
        let story = writer.story(&site.public_world(&writer, "Brynn").await, "Tide").await;
        let texts = [
            "The ferry left at dawn.",
            "A bell rang under water.",
            "Mara found the drowned key.",
            "Nobody came home that year.",
        ];
        let story = writer
            .edit(&story, json!({ "chapters": texts.map(|text| json!({ "content": text })) }))
            .await
            .ok();
        writer.schedule(&story, &story["chapters"][timed], Some(now() + DAY)).await.ok();
        let story = site.publish(&writer, &story).await;
        Self { site, writer, story }
    }

    async fn change(&self, change: impl FnOnce(&mut Vec<Value>)) -> Reply {
        let mut chapters = self.writer.fetch(&self.story).await.ok()["chapters"].as_array().unwrap().clone();
        change(&mut chapters);
        self.writer.edit(&self.story, json!({ "chapters": chapters })).await
    }

    /// The first word of each chapter that is out, once this much time has passed.
    async fn out_after(&self, wait: i64) -> String {
        while publishing::release_due(&self.site.app, now() + wait).await.unwrap() {}
        let chapters = json!({ "items": self.site.visitor.fetch(&self.story).await.ok()["chapters"] });
        Vec::from_iter(
            column(&chapters, "content").iter().map(|text| text.as_str().unwrap().split(' ').next().unwrap()),
        )
        .join(" ")
    }

    async fn page(&self) -> String {
        self.writer.browser().await.get(&format!("/items/{}/chapters", id(&self.story))).await.words()
    }
}

#[tokio::test]
async fn holding_or_removing_a_waiting_chapter_stops_it_and_those_behind_keep_their_time() {
    for (removes, publishes) in [(false, false), (false, true), (true, false), (true, true)] {
        let serial = Serial::published(1).await;
        serial
            .change(
                |chapters| if removes { drop(chapters.remove(1)) } else { chapters[1]["held"] = json!(true) },
            )
            .await
            .ok();
        if publishes {
            serial.site.publish(&serial.writer, &serial.story).await;
        }
        assert_eq!(
            serial.page().await.matches("Does not come out").count(),
            usize::from(!(removes && publishes))
        );
        assert_eq!(serial.out_after(HOUR).await, "The");
        assert_eq!(serial.out_after(2 * DAY).await, "The Mara Nobody");
        assert_eq!(serial.writer.notices().await.contains(&json!("chapter_missed")), !removes);
    }
}

#[tokio::test]
async fn a_stopped_chapter_comes_out_only_at_a_time_that_is_still_to_come() {
    let serial = Serial::published(1).await;
    for held in [true, false] {
        serial.change(|chapters| chapters[1]["held"] = json!(held)).await.ok();
    }
    assert_eq!(serial.out_after(2 * DAY).await, "The A Mara Nobody");

    let serial = Serial::published(1).await;
    serial.change(|chapters| chapters[1]["held"] = json!(true)).await.ok();
    serial.writer.act(&serial.story, "discard").await.ok();
    assert_eq!(serial.out_after(2 * DAY).await, "The Mara Nobody");
    assert!(serial.page().await.contains("Its release was stopped"));
    serial.writer.schedule(&serial.story, &serial.story["chapters"][1], None).await.ok();
    assert_eq!(serial.out_after(0).await, "The A Mara Nobody");
}

#[tokio::test]
async fn a_waiting_chapter_can_be_held_during_review_and_moving_one_forward_keeps_its_time() {
    let serial = Serial::published(1).await;
    serial.change(|chapters| chapters.swap(1, 3)).await.ok();
    let sent = serial.writer.act(&serial.story, "request-publish").await.ok();
    serial.change(|chapters| chapters[0]["held"] = json!(true)).await.refused("INVALID_STATE");
    serial.change(|chapters| chapters[2]["held"] = json!(true)).await.ok();
    serial.site.admin.review(&sent, "approve").await.ok();
    assert_eq!(serial.out_after(HOUR).await, "The");
    assert_eq!(serial.out_after(2 * DAY).await, "The Nobody A");
}

#[tokio::test]
async fn a_list_without_ids_moves_no_hold_and_no_time() {
    let serial = Serial::published(2).await;
    serial.change(|chapters| chapters[3]["held"] = json!(true)).await.ok();
    let with_prologue = |ending: &'static str| {
        move |chapters: &mut Vec<Value>| {
            let bare = |chapter: &Value| json!({ "content": format!("{}{ending}", chapter["content"].as_str().unwrap()) });
            *chapters =
                [json!({ "content": "Long ago." })].into_iter().chain(chapters.iter().map(bare)).collect();
        }
    };
    assert!(
        serial.change(with_prologue(" So.")).await.refused("INVALID_STATE").contains("each with its `id`")
    );
    let whole = "The ferry left at dawn.\n\nMara found the drowned key.";
    serial.writer.edit(&serial.story, json!({ "content": whole })).await.refused("INVALID_STATE");
    serial.change(with_prologue("")).await.ok();
    serial.site.publish(&serial.writer, &serial.story).await;
    assert_eq!(serial.out_after(HOUR).await, "Long The A");
    assert_eq!(serial.out_after(2 * DAY).await, "Long The A Mara");

    let arguments = json!({ "id": id(&serial.story), "content": "More." });
    let call = json!({ "jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": { "name": "write_chapter", "arguments": arguments } });
    serial.writer.with_header("accept", "application/json, text/event-stream").post("/mcp", call).await.ok();
    assert_has(
        &serial.writer.fetch(&serial.story).await.ok()["chapters"][5],
        json!({ "content": "More.", "held": true }),
    );
}

#[tokio::test]
async fn a_story_is_neither_listed_nor_announced_before_its_first_chapter_is_out() {
    let site = Site::start().await;
    let [writer, follower] = site.writers().await;
    let world = site.public_world(&writer, "Brynn").await;
    follower.put(&format!("/api/following/{}", id(&world)), json!({})).await.ok();
    let story = writer.story(&world, "Zqotide").await;
    writer.schedule(&story, &story["chapters"][0], Some(now() + DAY)).await.ok();
    site.publish(&writer, &story).await;
    for is_out in [false, true] {
        for path in [
            "/",
            "/api/catalog",
            "/api/stories",
            "/api/search?q=zqotide",
            "/feed.xml",
            "/sitemap.xml",
            &address(&world),
        ] {
            assert_eq!(site.visitor.get(path).await.text.contains(id(&story)), is_out, "{path}");
        }
        assert_eq!(follower.notices().await.contains(&json!("new_work")), is_out);
        site.assert_catalog_is_counted().await;
        publishing::release_due(&site.app, now() + 2 * DAY).await.unwrap();
    }
}

#[tokio::test]
async fn a_discarded_hold_keeps_its_time_for_the_next_approval() {
    let serial = Serial::published(3).await;
    serial.change(|chapters| chapters[3]["held"] = json!(true)).await.ok();
    serial.writer.act(&serial.story, "discard").await.ok();
    serial.change(|chapters| chapters[0]["content"] = json!("The boat left.")).await.ok();
    serial.site.publish(&serial.writer, &serial.story).await;
    assert_eq!(serial.out_after(HOUR).await, "The A Mara");
    assert_eq!(serial.out_after(2 * DAY).await, "The A Mara Nobody");
}

#[tokio::test]
async fn a_chapter_keeps_the_time_that_it_waited_behind_before_it_is_approved() {
    let serial = Serial::published(3).await;
    serial.change(|chapters| chapters.push(json!({ "content": "Spring came." }))).await.ok();
    serial.change(|chapters| chapters[3]["held"] = json!(true)).await.ok();
    serial.site.publish(&serial.writer, &serial.story).await;
    assert_eq!(serial.out_after(HOUR).await, "The A Mara");
    assert_eq!(serial.out_after(2 * DAY).await, "The A Mara Spring");
}

#[tokio::test]
async fn a_restore_is_refused_for_a_timed_chapters_words_and_not_for_a_likeness() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = writer.story(&writer.world("Brynn").await, "Tide").await;
    let whole = writer
        .edit(&story, json!({ "content": "She said nothing.\n\nNobody came home that year." }))
        .await
        .ok();
    let with_second = async |text: &str| {
        let chapters = json!([{ "id": whole["chapters"][0]["id"], "content": "Rain." }, { "content": text }]);
        writer.edit(&story, json!({ "chapters": chapters })).await.ok()
    };
    let split = with_second("Nobody came home that year.").await;
    writer.schedule(&story, &split["chapters"][1], Some(now() + DAY)).await.ok();
    site.refuses("INVALID_STATE", writer.revert(&story, &whole["revision"])).await;
    with_second("He said nothing.").await;
    writer.revert(&story, &whole["revision"]).await.ok();
}
