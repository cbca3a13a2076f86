//! The leak test's mirror: whatever a visitor can get was on the reviewer's page, as words that can be read there.

use std::collections::BTreeSet;

use crate::harness::*;

/// A body takes these fields, but none holds words of its own that readers get.
const WORDLESS: &str = "type revision updated_at restricted world_id time_index selected_characters container_id \
    other_world_ids templates template_id rating complete visibility allow_forks closed reason twine";

#[tokio::test]
async fn every_word_that_a_visitor_can_get_is_on_the_reviewers_page() {
    let site = Site::start().await;
    let (writer, reviewer) = (site.prolific_writer().await, site.person(ContentAdmin).await.browser().await);
    let world = writer.world("Brynn").await;
    let (story, game) = (writer.story(&world, "Tide").await, writer.game(&world, "Go.\n-> END").await);
    let [mill, later] =
        [writer.entity("location", &world, "Mill", None).await, writer.npc(&world, "Later").await];
    let mut planted = BTreeSet::new();
    let mut approved = BTreeSet::new();
    for (item, name) in
        [(&world, "world"), (&story, "story"), (&game, "game"), (&mill, "mill"), (&later, "later")]
    {
        let m = |field: &str| format!("zqo{name}{field}");
        let image = writer.upload(item, &png(4, 4)).await.created();
        let picture = |field: &str| json!({ "image": id(&image), "alt": m(field) });
        let text = format!(
            "{} ![{}](image:{} \"{}\") [a](https://example.org/{} \"{}\") b[^{}]\n\n```{}\nc\n```\n\n| d |\n|---|\n| e | {} |\n\n[{}]: /{}\n\n[^{}]: {}",
            m("text"),
            m("described"),
            id(&image),
            m("caption"),
            m("address"),
            m("tip"),
            m("label"),
            m("fence"),
            m("cell"),
            m("unused"),
            m("path"),
            m("label"),
            m("footnote"),
        );
        let pins = json!([{ "label": m("pin"), "x": 1, "y": 1 }, { "label": m("pointer"), "x": 2, "y": 2, "target_id": id(&later) }]);
        let mut body = match name {
            "world" => json!({
                "name": m("name"), "world_type": m("type"), "content": text, "eras": [{ "name": m("era"), "time_index": 0 }], "map": picture("map"), "pins": pins,
                "calendar": { "months": [{ "name": m("month"), "days": 30 }], "weekdays": [m("weekday")] },
            }),
            "story" => json!({
                "title": m("title"), "genre": m("genre"), "series": { "name": m("series"), "position": 1 }, "date": "3 zqoworldmonth 5", "end_date": "4 zqoworldmonth 5",
                "chapters": [{ "title": m("heading"), "content": text, "note_before": m("before"), "note_after": m("after") }],
                "events": [{ "title": m("event"), "description": m("happening"), "date": "3 zqoworldmonth 5" }],
            }),
            "game" => json!({
                "script": format!("{} # IMAGE: {}\n-> END", m("line"), m("file")), "pictures": [{ "name": m("file"), "image": id(&image), "alt": m("drawing") }],
            }),
            _ => json!({
                "name": m("name"), "content": text, "fields": [{ "label": m("field"), "value": m("value") }],
                "relations": [{ "label": m("relation"), "reverse_label": m("reverse"), "target_id": id(if name == "mill" { &later } else { &mill }) }],
            }),
        };
        let shared = json!({ "description": m("summary"), "tags": [m("tag")], "content_notes": m("warning"), "language": format!("zqo{name}"), "cover": picture("cover") });
        body.as_object_mut().unwrap().extend(shared.as_object().unwrap().clone());
        planted.extend(body.as_object().unwrap().keys().cloned());
        writer.edit(item, body.clone()).await.ok();

        let sent = writer.act(item, "request-publish").await.ok();
        let shown = markers_in(&reviewer.get(&format!("/admin/submissions/{}", id(item))).await.words());
        let unshown = Vec::from_iter(
            markers_in(&body.to_string())
                .into_iter()
                .filter(|marker| !shown.iter().any(|words| words.starts_with(marker))),
        );
        assert_eq!(unshown, Vec::<String>::new());
        approved.extend(markers_in(&body.to_string()));
        site.admin.review(&sent, "approve").await.ok();
    }

    let described = site.visitor.get("/api/openapi.json").await.ok();
    let fields = described["components"]["schemas"]["ItemBody"]["properties"].as_object().unwrap().keys();
    let unplanted = Vec::from_iter(fields.filter(|field| {
        !planted.contains(*field) && !WORDLESS.split_whitespace().any(|wordless| wordless == *field)
    }));
    assert_eq!(unplanted, Vec::<&String>::new(), "plant a marker in each new field");

    // A month that is renamed in the world's draft stays there, even in a date that is published meanwhile.
    let mut calendar = writer.fetch(&world).await.ok()["calendar"].clone();
    calendar["months"][0]["name"] = json!("zqodraft");
    writer.edit(&world, json!({ "calendar": calendar })).await.ok();
    site.publish(&writer, &writer.edit(&story, json!({ "date": "2 zqodraft 5" })).await.ok()).await;
    assert_eq!(site.visitor.fetch(&story).await.ok()["date"], "2 zqoworldmonth 5");

    let mut public = site.visitor.start(&game).await.markers();
    for item in [&world, &story, &game, &mill, &later] {
        public.extend(site.visitor.fetch(item).await.markers());
    }
    assert!(public.len() > 80 && public.is_subset(&approved), "{:?}", public.difference(&approved));
}

#[tokio::test]
async fn only_a_moderator_approves_again_what_a_moderator_removed() {
    let site = Site::start().await;
    let (owner, moderator) = (site.person(Writer).await, site.person(ContentAdmin).await);
    let story = site.public_story(&owner, &site.public_world(&owner, "Brynn").await, "Tide").await;
    let response = owner.respond(&story, json!({ "body": "Rude." })).await.created();
    let path = format!("/api/responses/{}", id(&response));
    moderator.remove(&path).await.ok();
    let edited = owner.put(&path, json!({ "body": "Ruder." })).await.ok();
    owner.approve(&edited).await.refused("FORBIDDEN");
    assert!(!site.visitor.responses(&story).await.text.contains("Rude"));
    moderator.approve(&edited).await.ok();
    assert!(site.visitor.responses(&story).await.text.contains("Ruder."));
}
