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
async fn each_list_page_makes_a_fixed_number_of_queries() {
    let site = Site::start_with(|app| app.uses_caches = false).await;
    let writer = site.prolific_writer().await;
    let (owner, admin) = (writer.browser().await, site.admin.browser().await);
    let home = site.public_world(&writer, "Brynn").await;
    let (world, author) = (address(&home), format!("/authors/{}", writer.id));
    let pages = [
        (&site.visitor, "/", 12),
        (&site.visitor, &world, 9),
        (&site.visitor, &author, 15),
        (&site.visitor, "/search?q=tide", 8),
        (&site.visitor, "/feed.xml", 7),
        (&owner, "/library", 27),
        (&owner, "/notifications", 19),
        (&owner, "/dashboard/writer", 33),
        (&admin, "/admin/submissions", 16),
        (&admin, "/admin/published", 15),
        (&admin, "/admin/people", 13),
        (&admin, "/admin/audit", 17),
    ];
    for _ in 0..3 {
        site.public_world(&writer, "Brynn").await;
        site.public_story(&writer, &home, "Tide").await;
        site.publish(&writer, &writer.npc(&home, "Maren").await).await;
        writer.act(&writer.story(&home, "Waiting").await, "request-publish").await.ok();
        writer.story(&home, "Draft").await;
        let mut counts = Vec::new();
        for (client, path, _) in pages {
            let before = site.app.db.queries_run();
            assert_eq!(client.get(path).await.status, 200);
            counts.push((path, site.app.db.queries_run() - before));
        }
        assert_eq!(counts, pages.map(|(_, path, count)| (path, count)));
    }
}
