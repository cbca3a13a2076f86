//! No page's size is the product of two limits.

use crate::harness::*;

#[track_caller]
fn assert_small(page: &Reply) {
    assert!(
        page.status == 200 && page.text.len() < 1_000_000,
        "{} with {} bytes",
        page.status,
        page.text.len()
    );
}

#[tokio::test]
async fn a_month_of_long_events_is_a_small_page() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    writer.edit(&world, json!({ "calendar": { "months": [{ "name": "Long", "days": 400 }] } })).await.ok();
    let event = json!({ "title": "T".repeat(200), "description": "word ".repeat(400), "date": "1 Long 1", "end_date": "400 Long 1" });
    writer.edit(&writer.story(&world, "Tide").await, json!({ "events": vec![event; 500] })).await.ok();
    let browser = writer.browser().await;
    for tab in ["calendar", "timeline", "story"] {
        assert_small(&browser.get(&format!("{}?tab={tab}", address(&world))).await);
    }
}

#[tokio::test]
async fn many_secrets_and_many_players_are_a_small_page() {
    let site = Site::start().await;
    let master = site.person(Writer).await;
    let world = master
        .edit(&master.world("Brynn").await, json!({ "content": ":::secret\nA jar.\n:::\n\n".repeat(200) }))
        .await
        .ok();
    let players = futures::future::join_all((0..20).map(|_| site.person(Writer))).await;
    for player in &players {
        master.grant(&world, player, "viewer").await.ok();
    }
    let (browser, secrets) = (master.browser().await, format!("/items/{}/secrets", id(&world)));
    for path in [&address(&world), &secrets] {
        assert_small(&browser.get(path).await);
    }
    let first = master.about(&world, "secrets").await.ok()["items"][0].clone();
    assert_eq!(
        browser.get(&format!("{secrets}?secret={}", id(&first))).await.text.matches("Reveal to").count(),
        20
    );
}

#[tokio::test]
async fn a_thousand_chapters_and_a_crowded_month_are_cut_and_say_so() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    writer.edit(&world, json!({ "calendar": { "months": [{ "name": "Long", "days": 30 }] } })).await.ok();
    let event = |day| json!({ "title": format!("On day {day}."), "description": "word ".repeat(100), "date": format!("{day} Long 1") });
    let events = [vec![event(1); 299], vec![event(30)]].concat();
    let story = json!({ "events": events, "chapters": vec![json!({ "content": "Ebb." }); 1_000] });
    let (story, browser) =
        (writer.edit(&writer.story(&world, "Tide").await, story).await.ok(), writer.browser().await);
    assert_small(&browser.get(&format!("/items/{}/chapters", id(&story))).await);
    let month = browser.get(&format!("{}?tab=calendar", address(&world))).await.words();
    assert!(month.contains("On day 30.") && month.contains("100 left out"), "{month}");
}
