//! Secrets where they meet other features.

use crate::harness::*;

fn secret(words: &str) -> String {
    format!(":::secret\n{words}\n:::")
}

async fn table() -> (Site, Person, Person, Value) {
    let site = Site::start().await;
    let [master, player] = [site.prolific_writer().await, site.person(Writer).await];
    let world = master.world("Brynn").await;
    master.grant(&world, &player, "member").await.ok();
    (site, master, player, world)
}

#[tokio::test]
async fn secrets_are_recognised_in_files_and_in_typed_markdown() {
    let (_site, master, player, world) = table().await;
    let mut vault = lorehall::content::exchange::Packer::default();
    vault.add("NPCs/Ona.md", b"---\nsecret: Zqx lich\n---\nA baker.\n\n![[Plot]]\n").unwrap();
    vault.add("Plot.md", b"---\npublish: false\nprivate: true\n---\nZqx oven").unwrap();
    vault.add("NPCs/Bram.md", b"A miller.\n\n![[Draft]]\n").unwrap();
    vault.add("Draft.md", b"---\npublish: false\n---\nZqx wheel").unwrap();
    vault.add("README.md", b"---\nGM notes: Zqx flood\n---\nA valley.").unwrap();
    let case = |name: &'static str| {
        (name, std::fs::read(format!("{}/tests/fixtures/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap())
    };
    for (name, bytes) in [
        case("secret-footnote.zip"),
        case("secret-mark.md"),
        case("vault-private.zip"),
        ("vault.zip", vault.finish().unwrap()),
    ] {
        let into = if name.ends_with(".md") { format!("&world_id={}", id(&world)) } else { String::new() };
        let imported = master.import(&format!("{name}{into}"), bytes).await.created();
        let mut kept = 0;
        for item in imported["items"].as_array().unwrap().iter().filter(|item| item["name"] != "Draft") {
            master.grant(item, &player, "viewer").await.ok();
            assert!(!player.fetch(item).await.ok().to_string().contains("Zqx"), "{name}: {item}");
            kept += usize::from(master.fetch(item).await.text.contains("Zqx"));
        }
        assert_eq!(kept, if name == "vault.zip" { 4 } else { 1 }, "{name}");
    }
    let npc = master.npc(&world, "Ona").await;
    let typed = json!({ "content": "Bread.\n\n> :::secret Zqx\n> Zqx[^1]\n> :::\n\nSalt.\n\n[^1]: Zqx" });
    let saved = master.edit(&npc, typed.clone()).await.ok();
    assert_eq!(player.fetch(&npc).await.ok()["content"].as_str().unwrap().trim(), "Bread.\n\nSalt.");
    assert_eq!(master.edit(&npc, typed).await.ok()["revision"], saved["revision"]);
}

#[tokio::test]
async fn search_finds_the_secrets_that_the_searcher_knows_and_a_world_lists_them_all() {
    let (site, master, player, world) = table().await;
    let npc = master.npc(&world, "Ona").await;
    let hidden = json!({ "content": secret("The zqolich rises.") + "\n\n" + &secret("A zqojar."), "fields": [{ "label": "Fear", "value": "zqofire", "secret": true }] });
    master.edit(&npc, hidden).await.ok();
    master.reveal(&npc, 1, json!({ "user_ids": [player.id] })).await.ok();
    let finds = async |person: &Client| {
        let mut found = Vec::new();
        for word in ["zqolich", "zqojar", "zqofire"] {
            let hits = person.get(&format!("/api/search?q={word}")).await;
            assert_eq!(hits.text.contains(word), hits.text.contains(id(&npc)), "{}", hits.text);
            found.push(hits.text.contains(word));
        }
        found
    };
    assert_eq!(
        [finds(&master).await, finds(&player).await, finds(&site.admin).await],
        [[true; 3], [false, true, false], [false; 3]]
    );
    let listed = master.browser().await.get(&format!("/items/{}/secrets", id(&world))).await;
    assert_eq!(Vec::from_iter(listed.markers()), ["zqofire", "zqojar", "zqolich"]);
    master.edit(&npc, json!({ "content": "Plain.", "fields": [] })).await.ok();
    assert_eq!(finds(&master).await, [false; 3]);
}

#[tokio::test]
async fn viewing_as_a_player_shows_what_they_see_of_what_the_viewer_sees() {
    let (_site, master, player, world) = table().await;
    for (owner, title, is_shared) in
        [(&master, "zqoshared", true), (&master, "zqohidden", false), (&player, "zqotheirs", false)]
    {
        let story = owner.story(&world, title).await;
        owner
            .edit(&story, json!({ "events": [{ "title": format!("{title}event"), "time_index": 1 }] }))
            .await
            .ok();
        if is_shared {
            owner.grant(&story, &player, "viewer").await.ok();
        }
    }
    let browser = master.browser().await;
    let viewing = browser.with_cookie(&format!("lorehall_view_as={}.{}", id(&world), player.id));
    let timeline = format!("{}?tab=timeline", address(&world));
    assert_eq!(Vec::from_iter(viewing.get(&timeline).await.markers()), ["zqoshared", "zqosharedevent"]);
    assert!(player.browser().await.get(&timeline).await.markers().contains("zqotheirs"));
}

#[tokio::test]
async fn a_quote_goes_when_its_words_become_secret_elsewhere_or_reworded() {
    let (_site, master, player, world) = table().await;
    let chapters = |texts: [String; 2]| json!({ "chapters": texts.map(|text| json!({ "content": text })) });
    let line = "The miller drowned the heir";
    for saves in [
        vec![["Rain.".to_owned(), format!("Snow.\n\n{}", secret(line))]],
        vec![
            [format!("Rain.\n\n{line}"), format!("Snow.\n\n{}", secret(line))],
            ["Rain.".to_owned(), format!("Snow.\n\n{}", secret(line))],
        ],
        vec![[format!("Rain.\n\n{}", secret("The miller poisoned the heir")), "Snow.".to_owned()]],
    ] {
        let story = master.story(&world, "Tide").await;
        master.grant(&story, &player, "member").await.ok();
        master.edit(&story, chapters([format!("Rain.\n\n{line}"), "Snow.".to_owned()])).await.ok();
        master.act_with(&story, "comments", json!({ "body": "Hm.", "quote": line })).await.created();
        for texts in saves {
            assert!(player.about(&story, "comments").await.text.contains("miller"));
            master.edit(&story, chapters(texts)).await.ok();
        }
        assert!(!player.about(&story, "comments").await.text.contains("miller"));
    }
}

#[tokio::test]
async fn a_templates_secret_field_is_secret_however_and_whenever_it_was_filled() {
    let (site, master, player, world) = table().await;
    let folk = |id: &Value, secret: bool| json!({ "templates": [{ "id": id, "name": "Folk", "type": "npc", "fields": [{ "label": "Fear", "secret": secret }] }] });
    let template = master.edit(&world, folk(&json!(""), false)).await.ok()["templates"][0]["id"].clone();
    site.publish(&master, &world).await;
    let filled = |name: &str| json!({ "type": "npc", "world_id": id(&world), "name": name, "content": "Old.", "template_id": template, "fields": [{ "label": "Fear", "value": "zqofire" }] });
    let [draft, public] = [
        master.post("/api/entities", filled("Ona")).await.created(),
        master.post("/api/entities", filled("Bram")).await.created(),
    ];
    site.publish(&master, &public).await;
    master.edit(&world, folk(&template, true)).await.ok();
    let later = master.post("/api/entities", filled("Ilse")).await.created();
    master.edit(&later, filled("Ilse")).await.ok();
    for entity in [&draft, &public, &later] {
        assert!(
            master.fetch(entity).await.text.contains("zqofire")
                && !player.fetch(entity).await.text.contains("zqofire")
        );
    }
    master
        .browser()
        .await
        .get(&format!("/items/{}/templates", id(&world)))
        .await
        .shows(200, "Readers still get a secret field of 1 entry");
}

#[tokio::test]
async fn reveals_outlast_a_replacement_in_many_secrets_but_not_a_return_to_fuller_words() {
    let (_site, master, player, world) = table().await;
    let npc = master.npc(&world, "Ona").await;
    let many = |name: &str| json!({ "content": Vec::from_iter((0..25).map(|number| secret(&format!("{name} knows of door number {number}.")))).join("\n\n") });
    master.edit(&npc, many("Mara")).await.ok();
    master.reveal(&npc, 7, json!({ "user_ids": [player.id] })).await.ok();
    master.edit(&npc, many("Ilse")).await.ok();
    assert_eq!(player.fetch(&npc).await.ok()["content"], secret("Ilse knows of door number 7."));

    let fuller =
        master.edit(&npc, json!({ "content": secret("She keeps a jar in the oven, zqosoul.") })).await.ok();
    let trimmed = master.edit(&npc, json!({ "content": secret("She keeps a jar in the oven.") })).await.ok();
    master.reveal(&npc, 0, json!({ "user_ids": [player.id] })).await.ok();
    master.edit(&npc, json!({ "content": "Gone." })).await.ok();
    master.revert(&npc, &trimmed["revision"]).await.ok();
    assert!(player.fetch(&npc).await.text.contains("keeps a jar"));
    master.revert(&npc, &fuller["revision"]).await.ok();
    assert!(!player.fetch(&npc).await.text.contains("zqosoul"));
}

#[tokio::test]
async fn an_admin_without_a_role_gets_no_secrets_image_and_doubles_no_secret() {
    let (site, master, _player, world) = table().await;
    let npc = master.npc(&world, "Ona").await;
    let image = master.upload(&npc, &png(4, 4)).await.created();
    let hidden = secret(&format!("![Jar](image:{})", id(&image)));
    let fields = json!([{ "label": "Fear", "value": "Fire", "secret": true }]);
    let first =
        master.edit(&npc, json!({ "content": format!("One.\n\n{hidden}"), "fields": fields })).await.ok();
    master.edit(&npc, json!({ "content": format!("Two.\n\n{hidden}") })).await.ok();
    assert!(!site.admin.get(&format!("/api/items/{}/images/{}", id(&npc), id(&image))).await.is_ok());
    assert!(!site.admin.about(&npc, "images").await.text.contains(id(&image)));
    site.admin.revert(&npc, &first["revision"]).await.ok();
    assert_has(
        &master.fetch(&npc).await.ok(),
        json!({ "content": first["content"], "fields": first["fields"] }),
    );
}

#[tokio::test]
async fn someone_who_has_lost_their_role_is_not_said_to_know_a_secret() {
    let (_site, master, player, world) = table().await;
    master.edit(&world, json!({ "content": secret("A jar.") })).await.ok();
    master.reveal(&world, 0, json!({ "user_ids": [player.id] })).await.ok();
    master.revoke(&world, &player).await.ok();
    assert_eq!(master.about(&world, "secrets").await.ok()["items"][0]["user_ids"], json!([]));
}

#[tokio::test]
async fn no_restore_or_discard_opens_a_relabelled_field_or_a_templates_secret() {
    let site = Site::start().await;
    let [master, player] = site.writers().await;
    let world = site.public_world(&master, "Brynn").await;
    master.grant(&world, &player, "viewer").await.ok();
    let npc = master.npc(&world, "Ona").await;
    let field = |label, secret| json!({ "fields": [{ "label": label, "value": "She poisoned the old king", "secret": secret }] });
    let open = master.edit(&npc, field("Notes", false)).await.ok();
    master.edit(&npc, field("True story", true)).await.ok();
    site.refuses("INVALID_STATE", master.revert(&npc, &open["revision"])).await;
    master.edit(&npc, json!({ "fields": [] })).await.ok();
    site.refuses("INVALID_STATE", master.revert(&npc, &open["revision"])).await;

    let varr = master.npc(&world, "Varr").await;
    for (rows, key, value) in [("fields", "value", "King Aldric"), ("relations", "target_id", id(&varr))] {
        let npc = master.npc(&world, "Bo").await;
        let row = |label, secret| json!({ rows: [{ "label": label, key: value, "secret": secret }] });
        let open = master.edit(&npc, row("Father", false)).await.ok();
        let secret = master.edit(&npc, row("True father", true)).await.ok();
        for later in [json!({ "summary": "A cook." }), json!({ rows: [] })] {
            master.edit(&npc, later).await.ok();
            site.refuses("INVALID_STATE", master.revert(&npc, &open["revision"])).await;
        }
        assert_eq!(master.revert(&npc, &secret["revision"]).await.ok()[rows][0]["secret"], true);
    }

    let template = json!({ "name": "Folk", "type": "npc", "fields": [{ "label": "Fear" }] });
    let open = master.edit(&world, json!({ "templates": [template] })).await.ok();
    let mut templates = open["templates"].clone();
    templates[0]["fields"][0]["secret"] = json!(true);
    master.edit(&world, json!({ "content": "A draft.", "templates": templates })).await.ok();
    let secret = master.act(&world, "discard").await.ok();
    site.refuses("INVALID_STATE", master.revert(&world, &open["revision"])).await;
    assert_eq!(player.fetch(&world).await.ok()["templates"][0]["fields"], json!([]));

    let mut save = async |content: &str| {
        templates[0]["content"] = json!(content);
        master.edit(&world, json!({ "templates": templates })).await.ok()["revision"].clone()
    };
    let told = save("Every cultist serves the miller.").await;
    let kept = save(":::secret\n\nEvery cultist serves the miller.\n\n:::").await;
    master.revert(&world, &secret["revision"]).await.ok();
    site.refuses("INVALID_STATE", master.revert(&world, &told)).await;
    let restored = master.revert(&world, &kept).await.ok();
    assert_eq!(restored["templates"], templates);
}

#[tokio::test]
async fn a_restore_follows_templates_and_knows_of_secrets_that_were_moved_or_closed_by_a_discard() {
    let (site, master, player, world) = table().await;
    let folk = |id: &Value, secret: bool| json!({ "templates": [{ "id": id, "name": "Folk", "type": "npc", "fields": [{ "label": "Fear", "secret": secret }] }] });
    let closed = master.edit(&world, folk(&json!(""), true)).await.ok();
    let template = &closed["templates"][0]["id"];
    master.edit(&world, folk(template, false)).await.ok();
    let filled = json!({ "type": "npc", "world_id": id(&world), "name": "Ona", "content": "Old.", "template_id": template, "fields": [{ "label": "Fear", "value": "zqofire" }] });
    let emptied = master.post("/api/entities", filled.clone()).await.created();
    let kept = master.post("/api/entities", filled).await.created();
    master.edit(&emptied, json!({ "fields": [] })).await.ok();
    master.revert(&world, &closed["revision"]).await.ok();
    master.revert(&emptied, &emptied["revision"]).await.ok();
    for entity in [&emptied, &kept] {
        assert!(master.fetch(entity).await.text.contains("zqofire"));
        assert!(!player.fetch(entity).await.ok().to_string().contains("zqofire"));
    }

    let npc = master.npc(&world, "Bo").await;
    let open =
        master.edit(&npc, json!({ "fields": [{ "label": "Father", "value": "King Aldric" }] })).await.ok();
    master.edit(&npc, json!({ "fields": [], "content": secret("Father: King Aldric") })).await.ok();
    site.refuses("INVALID_STATE", master.revert(&npc, &open["revision"])).await;

    let (npc, words) = (master.npc(&world, "Ilse").await, "The miller poisoned the old queen at dawn.");
    master.edit(&npc, json!({ "content": format!("A cook.\n\n{}", secret(words)) })).await.ok();
    site.publish(&master, &world).await;
    site.publish(&master, &npc).await;
    let open = master.edit(&npc, json!({ "content": words })).await.ok();
    master.act(&npc, "discard").await.ok();
    master.edit(&npc, json!({ "content": "A cook." })).await.ok();
    site.refuses("INVALID_STATE", master.revert(&npc, &open["revision"])).await;
}
