use lorehall::content::secret::digest;

use crate::harness::*;

const FIRST: &str = "One.\n\nTwo.\n\nThree.";

async fn save(browser: &Client, story: &Value, chapter: usize, base: &str, text: &str) -> Reply {
    let fields = [("chapter", id(&story["chapters"][chapter])), ("base", &digest(base)), ("content", text)];
    browser.form(&format!("/items/{}/autosave", id(story)), &fields).await
}

#[tokio::test]
async fn changes_to_different_chapters_and_paragraphs_merge_and_a_clash_keeps_both() {
    let site = Site::start().await;
    let [ana, bo] = site.writers().await;
    let story = ana.story(&ana.world("Brynn").await, "Tide").await;
    let story =
        ana.edit(&story, json!({ "chapters": [{ "content": FIRST }, { "content": "Later." }] })).await.ok();
    ana.grant(&story, &bo, "editor").await.ok();
    let (hers, his) = (ana.browser().await, bo.browser().await);

    assert_eq!(save(&hers, &story, 0, FIRST, FIRST).await.ok()["words"], "3 words");
    assert_eq!(ana.fetch(&story).await.ok()["revision"], 2, "nothing changed");
    save(&hers, &story, 0, FIRST, "One!\n\nTwo.\n\nThree.").await.ok();
    assert_eq!(save(&his, &story, 1, "Later.", "灯台の夜").await.ok()["merged"], Value::Null);
    assert_eq!(
        save(&his, &story, 0, FIRST, "One.\n\nTwo.\n\nThree?").await.ok()["merged"]["text"],
        "One!\n\nTwo.\n\nThree?"
    );
    // He typed on before the merged text reached him.
    assert_eq!(
        save(&his, &story, 0, "One.\n\nTwo.\n\nThree?", "One.\n\nTwo.\n\nThree??").await.ok()["inAll"],
        "7 in all"
    );

    let clash = save(&his, &story, 0, FIRST, "Uno.\n\nTwo.\n\nThree.").await;
    assert_eq!((clash.status, &clash.json()["theirs"]["text"]), (409, &json!("One!\n\nTwo.\n\nThree??")));
    assert!(ana.about(&story, "conflicts").await.text.contains("Uno."));
    assert_eq!(save(&site.person(Writer).await.browser().await, &story, 0, FIRST, "Mine.").await.status, 403);
}

#[tokio::test]
async fn text_typed_into_a_chapter_that_someone_removed_brings_it_back_once() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let story = writer.story(&writer.world("Brynn").await, "Tide").await;
    writer.edit(&story, json!({ "chapters": [] })).await.ok();
    let browser = writer.browser().await;
    for _ in 0..2 {
        save(&browser, &story, 0, "The tide came in.", "The tide went out.").await.ok();
    }
    assert_has(&writer.fetch(&story).await.ok(), json!({ "content": "The tide went out.", "revision": 3 }));
    let restored = writer.act(&story, "revisions/1/restore").await.ok();
    assert_has(&restored, json!({ "content": "The tide came in.", "revision": 4 }));
}
