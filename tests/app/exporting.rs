use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::harness::*;

/// Everything that a reader would see of each item of a world, with each id replaced by its item's title.
pub async fn content_of(client: &Client, world: &Value) -> Vec<String> {
    let mut items = vec![client.fetch(world).await.ok()];
    for kind in ["stories", "entities"] {
        for item in
            client.get(&format!("/api/{kind}?world_id={}", id(world))).await.ok()["items"].as_array().unwrap()
        {
            items.push(client.fetch(item).await.ok());
        }
    }
    let title = |item: &Value| item.get("title").unwrap_or(&item["name"]).as_str().unwrap().to_owned();
    let fields = "type name title description content script genre world_type tags language rating content_notes cover map eras pins \
        relations fields container_id world_id time_index selected_characters allow_forks closed word_count";
    let content = |item: &Value| {
        let parts = ["chapters", "events"]
            .iter()
            .flat_map(|list| item[list].as_array().cloned().unwrap_or_default())
            .map(|mut part| {
                part["id"].take();
                part
            });
        let all: Value = fields.split(' ').map(|field| item[field].clone()).chain(parts).collect();
        items.iter().fold(all.to_string(), |text, other| text.replace(id(other), &title(other)))
    };
    let mut all: Vec<_> = items.iter().map(content).collect();
    all.sort();
    all
}

async fn random_world(writer: &Person, dice: &mut StdRng) -> Value {
    let pieces = [
        "eel",
        " ",
        "\n",
        "\n\n",
        "# ",
        "灯台",
        "Đường",
        "\"",
        "\\",
        "*a*",
        "</textarea>",
        "[^1]",
        "---",
        "  ",
        "😀",
        "1",
    ];
    let text = |dice: &mut StdRng| {
        (0..dice.random_range(0..8)).map(|_| *pieces.choose(dice).unwrap()).collect::<String>()
    };
    let world = writer.world("World").await;
    let mut entities: Vec<Value> = Vec::new();
    for number in 0..dice.random_range(1..5) {
        let other = entities.choose(dice).map(id).map(str::to_owned);
        let body = json!({
            "type": *["npc", "location", "artifact", "faction", "lore"].choose(dice).unwrap(), "world_id": id(&world), "name": format!("Entity {number}"),
            "description": text(dice), "content": text(dice), "container_id": other.clone().filter(|_| dice.random()),
            "fields": [{ "label": "Age", "value": text(dice) }], "relations": other.iter().map(|other| json!({ "label": "knows", "target_id": other })).collect::<Value>(),
        });
        entities.push(writer.post("/api/entities", body).await.created());
    }
    let (picture, target) =
        (writer.upload(&world, &png(9, 5)).await.created(), id(entities.choose(dice).unwrap()));
    let atlas = json!({
        "content": format!("{}\n\n![A map](image:{}) [there](/items/{target})", text(dice), id(&picture)), "world_type": text(dice), "closed": dice.random::<bool>(),
        "cover": { "image": id(&picture), "alt": text(dice) }, "map": { "image": id(&picture), "alt": "Map" },
        "eras": [{ "name": "Flood", "time_index": dice.random::<i64>() }], "pins": [{ "x": dice.random_range(0.0..100.0), "y": 5.5, "label": text(dice), "target_id": target }],
    });
    writer.edit(&world, atlas).await.ok();
    writer.game(&world, &format!("Go. {}\n-> END", text(dice))).await;
    let story = json!({
        "world_id": id(&world), "title": "Story", "description": text(dice), "genre": text(dice), "tags": [text(dice), "marsh"], "language": "vi", "rating": "teen",
        "content_notes": text(dice), "time_index": dice.random::<i32>(), "allow_forks": dice.random::<bool>(), "selected_characters": [target],
        "chapters": (0..dice.random_range(0..4)).map(|_| json!({ "title": text(dice), "content": text(dice) })).collect::<Value>(),
        "events": [{ "title": "Flood", "description": text(dice), "time_index": 0, "secret": dice.random::<bool>() }],
    });
    writer.post("/api/stories", story).await.created();
    world
}

#[tokio::test]
async fn json_export_then_import_gives_the_same_content() {
    let site = Site::start().await;
    let (writer, other) = (site.prolific_writer().await, site.prolific_writer().await);
    for seed in 0..12 {
        let world = random_world(&writer, &mut StdRng::seed_from_u64(seed)).await;
        let imported = other.import("world.json", writer.export(&world, "json").await.bytes).await.created();
        let copy = &imported["items"][0];
        assert_eq!(content_of(&other, copy).await, content_of(&writer, &world).await, "seed {seed}");
        let picture = format!("images/{}", copy["cover"]["image"].as_str().unwrap());
        assert_eq!(other.about(copy, &picture).await.bytes, writer.about(&world, &picture).await.bytes);
    }
}

#[tokio::test]
async fn a_world_as_notes_links_up_and_comes_back() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = writer.world("Brynn").await;
    let npc = writer.npc(&world, "Maren / Ost").await;
    let picture = writer.upload(&world, &png(4, 4)).await.created();
    writer.edit(&world, json!({ "content": format!("[Her](/items/{}) ![A weir](image:{})", id(&npc), id(&picture)), "cover": { "image": id(&picture) } })).await.ok();
    let chapters = json!([{ "title": "One *", "content": "Flood." }, { "title": "Two", "content": "Ebb." }]);
    writer.edit(&writer.story(&world, "Tide").await, json!({ "chapters": chapters, "selected_characters": [id(&npc)], "events": [{ "title": "Flood" }] })).await.ok();
    writer.game(&world, "Go.\n-> END").await;
    let zip = writer.export(&world, "markdown").await;
    assert!(
        zip.unzipped()["world/Brynn.md"]
            .contains(&format!("[Her](../npc/Maren%20Ost.md) ![A weir](../images/{}.png)", id(&picture)))
    );
    let imported = writer.import("Brynn.zip", zip.bytes).await.created();
    assert_eq!(imported["warnings"], json!([]));
    assert_eq!(content_of(&writer, &imported["items"][0]).await, content_of(&writer, &world).await);
}

#[tokio::test]
async fn readers_get_a_published_book_as_approved_and_nothing_else() {
    let site = Site::start().await;
    let [writer, editor] = site.writers().await;
    let world = site.public_world(&writer, "Brynn").await;
    let (book, text) = (
        writer.story(&world, "Salt & Smoke: <Part 1>").await,
        site.public_story(&writer, &world, "Short").await,
    );
    writer
        .edit(&book, json!({ "chapters": [{ "content": "Approved&nbsp;words<br>" }, { "content": "Ebb." }] }))
        .await
        .ok();
    site.visitor.export(&book, "epub").await.refused("FORBIDDEN");
    site.publish(&writer, &book).await;
    writer.edit(&book, json!({ "content": "Unreviewed." })).await.ok();
    writer.grant(&book, &editor, "editor").await.ok();
    for reader in [&site.visitor, &editor, &site.admin] {
        let epub = reader.export(&book, "epub").await.unzipped();
        assert!(
            epub["OEBPS/content.opf"].contains("Salt &amp; Smoke: &lt;Part 1&gt;")
                && epub["OEBPS/content.opf"].contains("cover-image")
        );
        assert!(
            epub["OEBPS/chapter-1.xhtml"].contains("Approved\u{a0}words&lt;br&gt;")
                && epub["OEBPS/nav.xhtml"].contains("Chapter 2")
        );
        for (item, format) in [(&book, "json"), (&book, "markdown"), (&text, "epub"), (&world, "json")] {
            reader.export(item, format).await.refused("FORBIDDEN");
        }
    }
    assert!(writer.export(&book, "markdown").await.text.ends_with("Unreviewed.\n"));
    writer.export(&book, "ink").await.refused("INVALID_ARGUMENT");
    writer.act(&world, "unpublish").await.ok();
    site.visitor.export(&book, "epub").await.refused("WORLD_NOT_PUBLIC");
}

#[tokio::test]
async fn a_world_brings_only_what_the_exporter_has_the_right_to() {
    let site = Site::start().await;
    let [keeper, guest] = site.writers().await;
    let world = site.public_world(&keeper, "Brynn").await;
    site.public_story(&guest, &world, "Theirs").await;
    let hidden = guest.npc(&world, "Hermit").await;
    keeper
        .edit(
            &keeper.story(&world, "Mine").await,
            json!({ "content": format!("[Who](/items/{})", id(&hidden)) }),
        )
        .await
        .ok();
    let file = keeper.export(&world, "json").await.ok();
    assert_eq!(
        (
            &file["stories"][0]["chapters"][0]["content"],
            file["stories"].as_array().unwrap().len(),
            &file["entities"]
        ),
        (&json!("Who"), 1, &json!([]))
    );
}

#[tokio::test]
async fn a_book_keeps_its_identifier_and_its_direction() {
    let site = Site::start().await;
    let story = site.admin.story(&site.admin.world("Brynn").await, "مد").await;
    let package = async |changes: Value| {
        site.admin.edit(&story, changes).await.ok();
        site.admin.export(&story, "epub").await.unzipped()
    };
    let (arabic, odd) = (
        package(json!({ "language": "ar" })).await,
        package(json!({ "language": "12", "content": "[all](https://example.org/100%)" })).await,
    );
    assert!(
        arabic["OEBPS/content.opf"].contains(r#"page-progression-direction="rtl""#)
            && arabic["OEBPS/chapter-1.xhtml"].contains(r#"dir="rtl""#)
    );
    assert!(odd["OEBPS/content.opf"].contains(">und<") && !odd["OEBPS/chapter-1.xhtml"].contains("100%"));
    let identifier = |package: &str| package.split_once("urn:uuid:").unwrap().1[..36].to_owned();
    assert_eq!(identifier(&arabic["OEBPS/content.opf"]), identifier(&odd["OEBPS/content.opf"]));
}

#[tokio::test]
async fn an_export_goes_back_in_however_long_its_history_and_no_other_file_may_be_so_large() {
    let site = Site::start().await;
    let [writer, other] = site.writers().await;
    writer.world("Brynn").await;
    let padding = vec![b' '; lorehall::content::exchange::MOST_BYTES];
    let everything = [writer.get("/api/me/export").await.bytes, padding.clone()].concat();
    assert_eq!(column(&other.import("all.zip", everything).await.created(), "name"), ["Brynn"]);
    other.import("notes.txt", [b"A".to_vec(), padding].concat()).await.refused("TOO_LARGE");
}

#[tokio::test]
async fn a_download_is_sent_as_it_is_and_a_page_compressed() {
    let site = Site::start().await;
    let story = site.admin.story(&site.admin.world("Brynn").await, "Tide").await;
    let asking = site.admin.with_header("accept-encoding", "gzip");
    assert_eq!(asking.get("/").await.header("content-encoding"), "gzip");
    for format in ["markdown", "json"] {
        assert!(asking.export(&story, format).await.text.contains("The tide came in."), "{format}");
    }
}
