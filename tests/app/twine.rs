//! Twine games that are kept as they are. What they can and cannot do in a browser is in `end2end/tests/twine.spec.ts`.

use crate::harness::*;

fn published(passage: &str) -> String {
    format!(
        r#"<html><tw-storydata name="The Barn" startnode="1" format="Harlowe" format-version="3.3.9"><script>ownScript()</script><tw-passagedata pid="1" name="Start">{passage}</tw-passagedata></tw-storydata><script>engine()</script></html>"#
    )
}

async fn kept(site: &Site, writer: &Person) -> Value {
    site.set(json!({ "twine_as_is": true })).await;
    let world = site.public_world(writer, "Brynn").await;
    let query = format!("barn.html&twine_as_is=true&world_id={}", id(&world));
    writer.import(&query, published("Hay.")).await.created()["items"][0].clone()
}

#[tokio::test]
async fn nothing_is_kept_or_played_unless_an_administrator_allows_it() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let refusal = writer.import("barn.html&twine_as_is=true", published("Hay.")).await;
    assert!(refusal.refused("INVALID_STATE").contains("An administrator can allow it"));
    let story = site.publish(&writer, &kept(&site, &writer).await).await;
    let frame = format!("/stories/{}/game", id(&story));
    site.visitor.get(&frame).await.shows(200, "engine()");
    site.set(json!({ "twine_as_is": false })).await;
    let closed = site.visitor.get(&frame).await;
    assert!(!closed.is_ok() && !closed.text.contains("engine()"));
}

#[tokio::test]
async fn readers_get_the_approved_file_and_reviewers_its_passages_and_scripts() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = kept(&site, &writer).await;
    let frame = format!("/stories/{}/game", id(&story));
    assert!(!site.visitor.get(&frame).await.is_ok());
    site.publish(&writer, &story).await;
    writer.edit(&story, json!({ "twine": published("Fire.") })).await.ok();
    writer.act(&story, "request-publish").await.ok();

    let served = site.visitor.get(&format!("{frame}?version=working")).await;
    served.shows(200, "Hay.");
    assert!(
        served
            .header("content-security-policy")
            .starts_with("sandbox allow-scripts allow-modals allow-forms;")
    );
    let reviewer = site.admin.browser().await;
    reviewer.get(&format!("{frame}?version=working")).await.shows(200, "Fire.");
    for (tab, shown) in [("changes", "Fire"), ("text", "ownScript()")] {
        reviewer.get(&format!("/admin/submissions/{}?tab={tab}", id(&story))).await.shows(200, shown);
    }
    site.refuses("INVALID_STATE", writer.edit(&story, json!({ "script": "Another listing." }))).await;

    site.admin.take_down(&json!({ "id": story["world_id"] })).await.ok();
    assert!(!site.visitor.get(&frame).await.is_ok());
}

#[tokio::test]
async fn progress_is_each_players_own_and_bounded() {
    let site = Site::start().await;
    let [writer, player, other] = site.writers().await;
    let story = site.publish(&writer, &kept(&site, &writer).await).await;
    let (frame, revision) = (format!("/stories/{}/game", id(&story)), story["revision"].to_string());
    let player = player.browser().await;
    let keep = async |progress: &str| {
        player.form(&frame, &[("revision", &revision), ("dice", "d"), ("progress", progress)]).await
    };
    keep("in the loft</script>").await.ok();
    assert_eq!(keep(&"x".repeat(1_000_001)).await.status, 400);
    player.get(&frame).await.shows(200, r"in the loft\u003c/script>");
    assert!(!other.browser().await.get(&frame).await.text.contains("in the loft"));
}

#[tokio::test]
async fn an_export_holds_the_file_itself() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = kept(&site, &writer).await;
    assert_eq!(writer.export(&story, "twine").await.text, published("Hay."));
    let query = format!("barn.json&world_id={}", story["world_id"].as_str().unwrap());
    let again = writer.import(&query, writer.export(&story, "json").await.text).await.created();
    assert_eq!(writer.export(&again["items"][0], "twine").await.text, published("Hay."));
}
