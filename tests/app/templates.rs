use crate::harness::*;

#[tokio::test]
async fn a_template_begins_an_entity_checks_its_fields_and_gives_the_table_its_columns() {
    let site = Site::start().await;
    let [master, player] = site.writers().await;
    let world = site.public_world(&master, "Brynn").await;
    master.grant(&world, &player, "member").await.ok();
    let fields = json!([{ "label": "Age", "kind": "number" }, { "label": "Mood", "kind": "choice", "choices": ["Wary", "Kind"] }]);
    let saved = master.edit(&world, json!({ "templates": [{ "name": "Folk", "type": "npc", "fields": fields, "content": "Looks\n\n:::secret\nHides" }] })).await.ok();
    assert_eq!(
        (&saved["status"], site.visitor.fetch(&world).await.ok().get("templates")),
        (&json!("PUBLISHED"), None)
    );

    let create = async |by: &Person, name: &str, age: &str, mood: &str| {
        let fields = json!([{ "label": "Age", "value": age }, { "label": "Mood", "value": mood }]);
        by.post("/api/entities", json!({ "type": "npc", "world_id": id(&world), "name": name, "template_id": saved["templates"][0]["id"], "fields": fields })).await
    };
    assert!(
        site.refuses("INVALID_ARGUMENT", create(&master, "Ansa", "old", "Wary"))
            .await
            .starts_with("Age must be a number")
    );
    assert!(
        site.refuses("INVALID_ARGUMENT", create(&master, "Ansa", "9", "Cross")).await.contains("Wary, Kind")
    );
    assert_eq!(
        create(&master, "Ansa", "100", "Wary").await.created()["content"],
        "Looks\n\n:::secret\nHides"
    );
    assert_eq!(create(&player, "Bram", "9", "Kind").await.created()["content"], "Looks");
    create(&master, "Cleo", "20", "Wary").await.created();

    let browser = player.browser().await;
    for (query, order) in [
        ("", "Ansa Bram Cleo"),
        ("&sort=Age", "Bram Cleo Ansa"),
        ("&sort=Age&order=down&where.Mood=Wary", "Ansa Cleo"),
        ("&q=kind", "Bram"),
    ] {
        let page = browser.get(&format!("{}?tab=table{query}", address(&world))).await.text;
        let mut found: Vec<_> = ["Ansa", "Bram", "Cleo"]
            .into_iter()
            .filter_map(|name| Some((page.find(&format!(">{name}<"))?, name)))
            .collect();
        found.sort();
        assert_eq!(Vec::from_iter(found.into_iter().map(|(_, name)| name)).join(" "), order, "{query}");
    }
    assert!(!site.visitor.get(&format!("{}?tab=table", address(&world))).await.text.contains("Wary"));
}
