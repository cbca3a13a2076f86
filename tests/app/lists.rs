use crate::harness::*;

async fn walk(client: &Client, path: &str) -> Vec<Value> {
    let (mut ids, mut cursor) = (Vec::new(), String::new());
    loop {
        let page = client.get(&format!("{path}limit=2&cursor={cursor}")).await.ok();
        assert!(column(&page, "id").len() <= 2);
        ids.extend(column(&page, "id"));
        let Some(next) = page["next_cursor"].as_str() else { return ids };
        cursor = next.to_owned();
    }
}

#[tokio::test]
async fn paging_gives_every_row_once_in_the_order_of_the_whole_list() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    for number in 0..5 {
        site.public_world(&writer, &format!("Public {number}")).await;
        writer.act(&writer.world("Pending").await, "request-publish").await.ok();
    }
    for (client, path, rows) in [
        (&site.visitor, "/api/catalog?", 5),
        (&writer.client, "/api/worlds?", 10),
        (&writer.client, "/api/library?", 10),
        (&writer.client, "/api/notifications?", 6),
        (&site.admin.client, "/api/submissions?", 5),
        (&site.admin.client, "/api/admin/audit?action=item.create&", 10),
    ] {
        let whole = column(&client.get(path).await.ok(), "id");
        assert_eq!((whole.len(), walk(client, path).await), (rows, whole), "{path}");
    }
    site.visitor.get("/api/catalog?cursor=invented").await.refused("INVALID_ARGUMENT");
    site.visitor.get("/api/catalog?limit=0").await.refused("INVALID_ARGUMENT");
}

#[tokio::test]
async fn a_list_gives_what_is_public_and_what_the_caller_has_a_role_on() {
    let site = Site::start().await;
    let (keeper, guest) = (site.person(Writer).await, site.person(Writer).await);
    let world = site.public_world(&keeper, "Brynn").await;
    site.public_story(&keeper, &world, "Public").await;
    guest.story(&world, "The guest’s draft").await;
    let titles = async |client: &Client| {
        column(&client.get(&format!("/api/stories?world_id={}", id(&world))).await.ok(), "title")
    };
    assert_eq!(titles(&guest).await, ["The guest’s draft", "Public"]);
    for outsider in [&site.visitor, &keeper, &site.admin] {
        assert_eq!(titles(outsider).await, ["Public"]);
    }
}

#[tokio::test]
async fn the_catalog_filters_by_the_published_genre_in_any_case() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = site.public_world(&writer, "Brynn").await;
    let story = writer.edit(&writer.story(&world, "Tide").await, json!({ "genre": "Mystery" })).await.ok();
    site.publish(&writer, &story).await;
    writer.edit(&story, json!({ "genre": "horror", "title": "Unreviewed" })).await.ok();
    for (query, titles) in [
        ("genre=MYSTERY", vec!["Tide"]),
        ("genre=horror", vec![]),
        ("type=story", vec!["Tide"]),
        ("type=entity", vec![]),
    ] {
        assert_eq!(
            column(&writer.get(&format!("/api/catalog?{query}")).await.ok(), "title"),
            titles,
            "{query}"
        );
    }
}

#[tokio::test]
async fn a_list_page_makes_no_more_queries_for_more_rows() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let (library, queue) = (writer.browser().await, site.admin.browser().await);
    let mut counts = Vec::new();
    for _ in 0..3 {
        let world = site.public_world(&writer, "Brynn").await;
        site.public_story(&writer, &world, "Tide").await;
        site.publish(&writer, &writer.npc(&world, "Maren").await).await;
        writer.act(&writer.story(&world, "Waiting").await, "request-publish").await.ok();
        writer.story(&world, "Draft").await;
        let mut round = Vec::new();
        for (client, path) in [(&site.visitor, "/"), (&library, "/library"), (&queue, "/admin/submissions")] {
            let before = site.app.db.queries_run();
            client.get(path).await.shows(200, "Lorehall");
            round.push(site.app.db.queries_run() - before);
        }
        counts.push(round);
    }
    assert_eq!([&counts[1], &counts[2]], [&counts[0], &counts[0]]);
}
