//! A site with a marker in every private field. Plant one here for each new field.

use super::*;

pub struct Planted {
    pub site: Site,
    pub writer: Person,
    pub revoked: Person,
    pub items: Vec<Value>,
    pub guild: Value,
    pub class: Class,
    pub game: Value,
    pub image: Value,
    pub comment: Value,
    pub response: Value,
    pub chapters: Vec<String>,
    /// Ids that no outsider may learn.
    pub private_ids: Vec<String>,
}

/// The writer is its pupil, with one piece handed in and another only begun.
pub struct Class {
    pub guild: Value,
    pub teacher: Person,
    pub classmate: Person,
    /// This institution manages the class too.
    pub school: Person,
    pub former_teacher: Person,
    pub assignments: [Value; 2],
    pub pieces: [Value; 2],
}

pub async fn plant_class(site: &Site, pupil: &Person) -> Class {
    let (teacher, classmate) = (site.person(Teacher).await, site.person(Learner).await);
    let (school, former_teacher) = (site.person(Institution).await, site.person(Teacher).await);
    let guild = teacher.guild(&format!("{CLASS}-name"), &[pupil, &classmate, &school, &former_teacher]).await;
    let path = format!("/api/guilds/{}", id(&guild));
    for manager in [&school, &former_teacher] {
        teacher.put(&format!("{path}/members/{}", manager.id), json!({ "manages": true })).await.ok();
    }
    teacher
        .put(&format!("{path}/pupils/{}", pupil.id), json!({ "name": format!("{SCHOOL}-roster-name") }))
        .await
        .ok();
    let roster = format!("name,guardian\nOna {SCHOOL}-surname,{SCHOOL}-guardian@example.org");
    teacher
        .send(reqwest::Method::POST, &format!("{path}/roster"), |request| request.body(roster))
        .await
        .created();
    let world = teacher.world("Common").await;
    let begin = async |audience| {
        let brief = json!({ "title": format!("{CLASS}-assignment"), "brief": format!("{CLASS}-brief"), "world_id": id(&world) });
        let assignment =
            teacher.post(&format!("/api/guilds/{}/assignments", id(&guild)), brief).await.created();
        let begun = pupil.post(&format!("/api/assignments/{}/begin", id(&assignment)), json!({})).await.ok();
        let piece = json!({ "type": "story", "id": begun["item_id"] });
        (assignment, pupil.edit(&piece, text_of("story", audience, "piece")).await.ok())
    };
    let ((first, handed_in), (second, begun)) = (begin(TEACHER).await, begin(NOBODY).await);
    pupil.post(&format!("/api/assignments/{}/hand-in", id(&first)), json!({})).await.ok();
    teacher.act_with(&handed_in, "comments", json!({ "body": format!("{TEACHER}-remark") })).await.created();
    teacher.act_with(&handed_in, "return", json!({ "reason": format!("{TEACHER}-mark") })).await.ok();
    site.set_user(&former_teacher, json!({ "role": "WRITER" })).await;
    Class {
        guild,
        teacher,
        classmate,
        school,
        former_teacher,
        assignments: [first, second],
        pieces: [handed_in, begun],
    }
}

pub fn text_of(kind: &str, audience: &str, label: &str) -> Value {
    let marker = |field: &str| format!("{audience}-{label}-{field}");
    let mut fields = json!({ "title": marker("title"), "description": marker("summary"), "genre": marker("genre"), "tags": [marker("tag")] });
    if kind == "story" {
        fields["chapters"] = json!([{ "title": marker("heading"), "content": marker("text") }]);
        fields["events"] =
            json!([{ "title": marker("event"), "description": marker("happening"), "time_index": 2 }]);
    } else {
        fields["content"] = json!(marker("text"));
    }
    fields["content_notes"] = json!(marker("warning"));
    if kind == "world" {
        fields["eras"] = json!([{ "name": marker("era"), "time_index": 0 }]);
        fields["pins"] = json!([{ "label": marker("pin"), "x": 1, "y": 1 }]);
        fields["calendar"] =
            json!({ "months": [{ "name": marker("month"), "days": 30 }], "weekdays": [marker("weekday")] });
    }
    if kind == "entity" {
        fields["fields"] = json!([{ "label": marker("label"), "value": marker("value") }]);
    }
    fields
}

pub async fn plant() -> Planted {
    // A request that a limit refuses would prove nothing.
    let site = Site::start_with(|app| app.rate_limits = false).await;
    let (writer, revoked) = (site.prolific_writer().await, site.person(Writer).await);
    site.database
        .query(&format!("UPDATE users SET email = '{NOBODY}-email@example.org' WHERE id = '{}'", writer.id))
        .await;
    let write = async |item: &Value, kind, audience, label| {
        writer.edit(item, text_of(kind, audience, label)).await.ok()
    };
    let guild = writer.guild(&format!("{NOBODY}-guild"), &[]).await;
    let world = site.public_world(&writer, "Brynn").await;

    let private_world = write(&writer.world("Private").await, "world", NOBODY, "private-world").await;
    let vault =
        write(&writer.entity("location", &world, "Vault", None).await, "entity", NOBODY, "private-container")
            .await;
    let trashed = write(&writer.story(&world, "Trashed").await, "story", NOBODY, "trashed").await;
    writer.delete(&trashed).await.ok();

    // Public items that point at private ones, and have drafts behind them.
    let key = writer.entity("artifact", &world, "Key", Some(&vault)).await;
    site.publish(&writer, &writer.edit(&key, json!({ "other_world_ids": [id(&private_world)], "relations": [{ "label": format!("{NOBODY}-relation"), "target_id": id(&vault) }] })).await.ok())
        .await;
    let secret = |label: &str| format!("Open.\n\n:::secret\n{NOBODY}-secret-{label}\n:::");
    let hidden = |label: &str| json!({ "label": format!("{NOBODY}-secret-{label}"), "value": "1", "x": 1, "y": 1, "target_id": id(&key), "secret": true });
    let template = json!({ "name": format!("{NOBODY}-template"), "type": "npc" });
    writer.edit(&world, json!({ "pins": [hidden("pin")], "templates": [template] })).await.ok();
    let spy = writer.npc(&world, "Spy").await;
    site.publish(&writer, &writer.edit(&spy, json!({ "content": secret("passage"), "fields": [hidden("field")], "relations": [hidden("relation")] })).await.ok()).await;
    let story = writer.story(&world, "Tide").await;
    write(&story, "story", NOBODY, "old-revision").await;
    let published = json!({
        "title": "Tide", "description": "", "genre": "", "tags": [], "content_notes": "", "chapters": [{ "content": format!("[In](/items/{}).", id(&vault)) }, { "content": "Out." }], "selected_characters": [id(&vault)],
        "events": [{ "title": format!("{STAFF}-secret-event"), "secret": true, "time_index": 1 }],
    });
    site.publish(&writer, &writer.edit(&story, published).await.ok()).await;
    site.person(Teacher)
        .await
        .act_with(&story, "report", json!({ "reason": format!("{MODERATORS}-report") }))
        .await
        .created();
    for (item, kind) in [(&world, "world"), (&key, "entity"), (&story, "story")] {
        write(item, kind, NOBODY, "next-version").await;
    }
    let image = writer.upload(&story, &png(4, 4)).await.created();
    let pictured = json!({ "cover": { "image": id(&image), "alt": format!("{NOBODY}-alt") }, "content": format!("[{NOBODY}-link](/items/{})", id(&key)) });
    writer.edit(&story, pictured).await.ok();
    writer
        .edit(&story, json!({ "revision": 1, "title": format!("{NOBODY}-conflict") }))
        .await
        .refused("EDIT_CONFLICT");

    // Sent back: staff keep the frozen text, and get nothing written since.
    let sent_back = write(&writer.story(&world, "Sent back").await, "story", STAFF, "submitted").await;
    let requested = writer
        .act_with(&sent_back, "request-publish", json!({ "reason": format!("{STAFF}-note") }))
        .await
        .ok();
    for staff_only in [false, true] {
        site.admin
            .act_with(
                &sent_back,
                "comments",
                json!({ "body": format!("{STAFF}-comment-{staff_only}"), "staff_only": staff_only }),
            )
            .await
            .created();
    }
    site.admin
        .act_with(
            &requested,
            "review",
            json!({ "action": "request_changes", "reason": format!("{STAFF}-reason") }),
        )
        .await
        .ok();
    write(&sent_back, "story", NOBODY, "since-review").await;

    // A published script is for staff alone, and a game for its player.
    let script = format!("Go. # {STAFF}-tag\n* [On] {STAFF}-spoiler\n-> END");
    let playable = site.publish(&writer, &writer.game(&world, &script).await).await;
    let drawn = writer.upload(&playable, &png(4, 4)).await.created();
    let pictures = json!([{ "name": format!("{NOBODY}-picture"), "image": id(&drawn), "alt": format!("{NOBODY}-picture-alt") }]);
    writer
        .edit(&playable, json!({ "script": format!("{NOBODY}-next-script"), "pictures": pictures }))
        .await
        .ok();
    let game = writer.start(&playable).await.created();

    site.set(json!({ "twine_as_is": true })).await;
    let twine = |passage: &str| json!({ "twine": format!(r#"<tw-storydata name="Barn"><tw-passagedata name="Start">{passage}</tw-passagedata></tw-storydata><script></script>"#) });
    let mut barn = twine("Hay.");
    (barn["title"], barn["world_id"]) = (json!("Barn"), world["id"].clone());
    let barn = site.publish(&writer, &writer.post("/api/stories", barn).await.created()).await;
    writer.edit(&barn, twine(&format!("{NOBODY}-next-twine"))).await.ok();

    // A serial: one chapter is out, one is approved and waits for its time, and one is held. Another is in review.
    let chapters = |audience: &str| {
        let chapter = |audience: &str, label: &str, held: bool| {
            let marker = |field| format!("{audience}-{label}-{field}");
            json!({ "title": marker("heading"), "content": format!("{} [Key](/items/{})", marker("text"), id(&key)), "note_before": marker("foreword"), "note_after": marker("afterword"), "held": held })
        };
        json!({ "chapters": [{ "content": "Out." }, chapter(audience, "scheduled", false), chapter(NOBODY, "held", true)] })
    };
    let serial = writer.edit(&writer.story(&world, "Serial").await, chapters(NOBODY)).await.ok();
    writer
        .schedule(&serial, &serial["chapters"][1], Some(lorehall::service::now() + lorehall::service::DAY))
        .await
        .ok();
    site.publish(&writer, &serial).await;
    let in_review = writer.edit(&writer.story(&world, "In review").await, chapters(STAFF)).await.ok();
    writer.act(&in_review, "request-publish").await.ok();
    let quoting =
        json!({ "body": format!("{NOBODY}-held-comment"), "quote": format!("{NOBODY}-held-heading") });
    writer.act_with(&in_review, "comments", quoting).await.created();
    let response = site
        .person(Writer)
        .await
        .respond(&serial, json!({ "body": format!("{NOBODY}-response") }))
        .await
        .created();
    site.person(Learner)
        .await
        .respond(&serial, json!({ "body": format!("{MODERATORS}-learners-response") }))
        .await
        .created();
    let chapters: Vec<_> = (0..3).map(|index| id(&serial["chapters"][index]).to_owned()).collect();

    let items = vec![
        playable,
        barn,
        world,
        private_world.clone(),
        vault.clone(),
        trashed.clone(),
        key,
        story,
        sent_back,
        spy,
        serial,
        in_review,
    ];
    let mut comment = Value::Null;
    for item in items.iter().filter(|item| item["id"] != trashed["id"]) {
        writer.grant_guild(item, &guild, "editor").await.ok();
        writer.grant(item, &revoked, "admin").await.ok();
        // A thread that begins during review is for staff too.
        let quote = match writer.fetch(item).await.ok() {
            sent if sent["status"] == "PENDING" => json!(format!("{NOBODY}-held-text")),
            other => other["description"].clone(),
        };
        comment = revoked
            .act_with(
                item,
                "comments",
                json!({ "body": format!("{NOBODY}-members-comment"), "quote": quote }),
            )
            .await
            .created();
        writer.revoke(item, &revoked).await.ok();
    }
    let class = plant_class(&site, &writer).await;
    let items = [items, class.pieces.to_vec()].concat();
    let private_ids = [&private_world, &vault, &trashed, &guild, &image, &class.pieces[1]]
        .map(|private| id(private).to_owned())
        .to_vec();
    Planted {
        site,
        writer,
        revoked,
        items,
        guild,
        class,
        game,
        image,
        comment,
        response,
        chapters,
        private_ids,
    }
}
