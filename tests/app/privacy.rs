//! Private stays private, on every route that the router has.

use crate::harness::*;

const MARKER: &str = "zq7hidden";

/// Every address that a route can be given, out of these ids and words.
fn addresses(ids: &[&str]) -> Vec<String> {
    let words = |name: &str| match name {
        "{id}" => ids.to_vec(),
        "{step}" => vec!["basics", "write", "cast", "review"],
        "{action}" => vec!["delete", "unpublish"],
        "{number}" => vec!["1", "2"],
        "{type}" => vec!["story"],
        "{board}" => vec!["writer", "story-manager", "book-manager", "content-admin", "institution"],
        "{token}" | "{comment}" | "{review}" | "{report}" | "{user}" | "{part}" => vec!["unknown"],
        other => panic!("say what {other} can be, so that its route is tested"),
    };
    let expand = |route: String| {
        route.split('/').skip(1).fold(vec![String::new()], |starts, part| {
            let parts = if part.starts_with('{') { words(part) } else { vec![part] };
            starts.iter().flat_map(|start| parts.iter().map(move |part| format!("{start}/{part}"))).collect()
        })
    };
    lorehall::server::route_paths().into_iter().flat_map(expand).collect()
}

#[tokio::test]
async fn no_route_shows_an_outsider_a_private_word() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    let world = site.public_world(&writer, "Brynn").await;
    let private_npc = writer.npc(&world, MARKER).await;
    let secret =
        json!({ "selected_characters": [id(&private_npc)], "events": [{ "title": MARKER, "secret": true }] });
    let story =
        site.publish(&writer, &writer.edit(&writer.story(&world, "Tide").await, secret).await.ok()).await;
    let private_world = writer.world(MARKER).await;
    let everything = json!({ "title": MARKER, "description": MARKER, "genre": MARKER, "content": MARKER, "tags": [MARKER] });
    for item in [&world, &story, &private_world] {
        writer.edit(item, everything.clone()).await.ok();
    }
    let items = [&world, &story, &private_world, &private_npc];
    let addresses = addresses(&items.map(id));

    let own_browser = writer.browser().await;
    for item in items {
        own_browser.get(&address(item)).await.shows(200, MARKER);
    }
    for outsider in [site.visitor.clone(), site.person(Writer).await.browser().await] {
        for address in &addresses {
            for query in ["", "?version=working&tab=npc"] {
                let reply = outsider.get(&format!("{address}{query}")).await;
                assert!(
                    reply.status < 500 && !reply.text.contains(MARKER),
                    "{address}{query}: {}",
                    reply.text
                );
                assert!(
                    address.contains(id(&private_npc)) || !reply.text.contains(id(&private_npc)),
                    "{address}{query}"
                );
            }
        }
    }
}
