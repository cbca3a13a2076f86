//! Who reads what was deleted, and that it stays whole.

use reqwest::Method;

use crate::harness::*;

#[tokio::test]
async fn deleted_text_is_for_editors_and_above() {
    let site = Site::start().await;
    let [writer, other] = site.writers().await;
    let world = writer.edit(&writer.world("Brynn").await, json!({ "content": "REGRETTED" })).await.ok();
    writer.edit(&world, json!({ "content": "REGRETTED too", "revision": 1 })).await.refused("EDIT_CONFLICT");
    writer.edit(&world, json!({ "content": "Kept." })).await.ok();
    let browser = other.browser().await;
    for role in ["viewer", "member", "editor"] {
        writer.grant(&world, &other, role).await.ok();
        let history = format!("/items/{}/history?from=2&to=3", id(&world));
        for reply in [
            other.about(&world, "revisions/2").await,
            other.about(&world, "conflicts").await,
            browser.get(&history).await,
        ] {
            assert_eq!(
                (reply.status, reply.text.contains("REGRETTED")),
                if role == "editor" { (200, true) } else { (403, false) },
                "{role}"
            );
        }
    }
}

#[tokio::test]
async fn only_the_owner_deletes_an_image_that_an_earlier_save_shows() {
    let site = Site::start().await;
    let [writer, editor] = site.writers().await;
    let world = writer.grant(&writer.world("Brynn").await, &editor, "editor").await.ok();
    let image = writer.upload(&world, &png(4, 4)).await.created();
    for content in [format!("![A weir](image:{})", id(&image)), "Gone.".to_owned()] {
        writer.edit(&world, json!({ "content": content })).await.ok();
    }
    let address = format!("/api/items/{}/images/{}", id(&world), id(&image));
    site.refuses("FORBIDDEN", editor.send(Method::DELETE, &address, |request| request)).await;
    writer.send(Method::DELETE, &address, |request| request).await.ok();
}

#[tokio::test]
async fn a_refused_saves_fields_can_be_read_back() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let npc = writer.npc(&writer.world("Brynn").await, "Maren").await;
    writer
        .edit(&npc, json!({ "revision": 0, "fields": [{ "label": "Fear", "value": "Deep water" }] }))
        .await
        .refused("EDIT_CONFLICT");
    assert_eq!(writer.about(&npc, "conflicts").await.ok()["items"][0]["fields"][0]["value"], "Deep water");
    writer.browser().await.get(&format!("/items/{}/history", id(&npc))).await.shows(200, "Fear: Deep water");
}

#[tokio::test]
async fn a_page_of_refused_books_ends_early_and_the_next_goes_on() {
    let site = Site::start().await;
    let world = site.admin.world("Brynn").await;
    for mark in ["a", "b", "c"] {
        site.admin
            .edit(&world, json!({ "revision": 0, "content": mark.repeat(1_200_000) }))
            .await
            .refused("EDIT_CONFLICT");
    }
    let first = site.admin.about(&world, "conflicts?limit=100").await.ok();
    let rest = site
        .admin
        .about(&world, &format!("conflicts?cursor={}", first["next_cursor"].as_str().unwrap()))
        .await
        .ok();
    assert_eq!([column(&first, "revision").len(), column(&rest, "revision").len()], [2, 1]);
}

#[tokio::test]
async fn a_restore_leaves_a_held_chapter_held() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = writer.story(&writer.world("Brynn").await, "Tide").await;
    let chapters =
        |text, held| json!({ "chapters": [{ "content": "One." }, { "content": text, "held": held }] });
    let earlier = writer.edit(&story, chapters("Two.", false)).await.ok()["revision"].to_string();
    writer.edit(&story, chapters("Rewritten.", true)).await.ok();

    let page = format!("/items/{}/history", id(&story));
    assert_eq!(writer.browser().await.form(&page, &[("revert", &earlier)]).await.status, 303);
    assert_has(&writer.fetch(&story).await.ok()["chapters"][1], json!({ "content": "Two.", "held": true }));
}

#[tokio::test]
async fn a_restore_shows_nothing_that_has_since_been_held_or_made_secret() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = writer.world("Brynn").await;
    let reworded = ":::secret\nThe butler did it, of course.\n:::";
    for (cause, later) in [
        ("secret", vec![json!([{ "content": "Rain.\n\n:::secret\nThe *maid* did it!\n:::" }])]),
        (
            "held chapter",
            vec![json!([{ "content": "Rain." }, { "content": "The butler did it.", "held": true }])],
        ),
        ("secret", vec![json!([{ "content": format!("Rain.\n\n{reworded}") }])]),
        (
            "secret",
            vec![json!([{ "content": format!("Rain.\n\n{reworded}") }]), json!([{ "content": "Rain." }])],
        ),
    ] {
        let story = writer.story(&world, "Tide").await;
        let earlier = writer.edit(&story, json!({ "content": "Rain.\n\nThe butler did it." })).await.ok();
        for chapters in later {
            writer.edit(&story, json!({ "chapters": chapters })).await.ok();
        }
        let refusal = writer.act(&story, &format!("revisions/{}/restore", earlier["revision"])).await;
        assert!(!refusal.is_ok() && refusal.text.contains(cause), "{}", refusal.text);
        writer.act(&story, "revisions/1/restore").await.ok();
    }
}

#[tokio::test]
async fn a_few_words_in_common_with_a_secret_or_a_held_chapter_stop_no_restore() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = writer.story(&writer.world("Brynn").await, "Tide").await;
    let chapters = |open: &str| {
        let secret = ":::secret\nThe heir hides in the mill, and went to sea once.\n:::";
        let held = json!({ "content": "“Come in,” she said, at the end of the day.", "held": true });
        json!({ "chapters": [{ "content": format!("{open}\n\n{secret}") }, held] })
    };
    let earlier =
        writer.edit(&story, chapters("Mara went to the mill.\n\n“No,” she said.\n\nThe end.")).await.ok();
    writer.edit(&story, chapters("Mara walked home.")).await.ok();
    let restored = writer.act(&story, &format!("revisions/{}/restore", earlier["revision"])).await.ok();
    assert_eq!(restored["chapters"], earlier["chapters"]);
}

#[tokio::test]
async fn a_restore_tells_a_sentence_that_became_secret_from_one_that_stood_beside_a_secret() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = writer.world("Brynn").await;
    let inn = "The inn stands in the square, and its beds are damp.";
    let with = |open: &str, secret: &str| format!("{open}\n\n:::secret\n{secret}\n:::");
    for (earlier, later, is_restored) in [
        (format!("{inn} Tom killed the king. Rooms cost a penny."), with(inn, "Tom killed the king."), false),
        (
            format!("{inn} The heir hides in the old mill cellar."),
            with(inn, "The heir hides in the old mill cellar."),
            false,
        ),
        (with("The door is locked.", "The chest is locked."), with("Rain.", "The chest is locked."), true),
    ] {
        let story =
            writer.edit(&writer.story(&world, "Tide").await, json!({ "content": earlier })).await.ok();
        writer.edit(&story, json!({ "content": later })).await.ok();
        assert_eq!(writer.revert(&story, &story["revision"]).await.is_ok(), is_restored, "{earlier}");
    }
}
