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

#[tokio::test]
async fn retyped_months_are_refused_if_a_date_could_go_to_either_of_two() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let save = async |names: &[&str], ids: &[Value]| {
        let months = names.iter().enumerate().map(|(row, name)| json!({ "name": name, "days": 30, "id": ids.get(row).unwrap_or(&json!("any words")) }));
        writer.edit(&world, json!({ "calendar": { "months": Vec::from_iter(months) } })).await
    };
    let ids = column(
        &json!({ "items": save(&["Seed", "Bloom", "Harvest"], &[]).await.ok()["calendar"]["months"] }),
        "id",
    );
    assert!(!ids.contains(&json!("any words")));
    let story = writer.edit(&writer.story(&world, "Tide").await, json!({ "date": "9 Bloom 40" })).await.ok();
    site.refuses("INVALID_STATE", save(&["Seed", "Rain", "Petal", "Harvest"], &ids)).await;
    save(&["Rain", "Seed", "Petal", "Harvest"], &ids).await.ok();
    assert_eq!(writer.fetch(&story).await.ok()["date"], "9 Petal 40");
}
