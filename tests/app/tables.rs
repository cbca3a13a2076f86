//! A world's table of entities.

use crate::harness::*;

#[tokio::test]
async fn a_table_sorts_searches_and_follows_a_renamed_field() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = writer.world("Brynn").await;
    let rooms = |id: &Value, label: &str| json!({ "templates": [{ "id": id, "name": "Rooms", "type": "location", "fields": [{ "label": label }] }] });
    let template = writer.edit(&world, rooms(&json!(""), "Rent")).await.ok()["templates"][0]["id"].clone();
    let long = format!("3 gp {} cellar", "and so on ".repeat(30));
    for (name, rent) in [("Zinn", "1/2 gp"), ("Room 10", "15 gp"), ("Écluse", "1,200 gp"), ("Room 2", &long)]
    {
        let fields = json!([{ "label": "Rent", "value": rent }]);
        writer.post("/api/entities", json!({ "type": "location", "world_id": id(&world), "name": name, "template_id": template, "fields": fields })).await.created();
    }
    writer.edit(&world, rooms(&template, "Price")).await.ok();
    let browser = writer.browser().await;
    let page = async |query: &str| {
        browser
            .get(&format!("{}?tab=table&template={}&{query}", address(&world), template.as_str().unwrap()))
            .await
            .words()
    };
    let order = async |query: &str| {
        let page = page(query).await;
        let mut names = Vec::from_iter(
            ["Zinn", "Room 10", "Écluse", "Room 2"].into_iter().filter(|name| page.contains(name)),
        );
        names.sort_by_key(|name| page.find(name));
        names.join(", ")
    };
    assert_eq!(order("").await, "Écluse, Room 2, Room 10, Zinn");
    assert_eq!(order("sort=Price").await, "Zinn, Room 2, Room 10, Écluse");
    assert_eq!(order("q=cellar").await, "Room 2");
    assert!(!page("").await.contains("Rent"));
    assert!(
        page("where.Owner=Mara").await.contains("Mara"),
        "a filter that applies can be seen, and taken off"
    );
}
