use crate::harness::*;

fn calendar(months: &[(&str, u32)]) -> Value {
    let months: Vec<_> = months
        .iter()
        .map(|(name, days)| json!({ "name": name, "days": days, "leap_days": u32::from(*days == 28) }))
        .collect();
    json!({ "calendar": { "months": months, "weekdays": ["Net", "Tar"], "leap_rule": "4" } })
}

#[tokio::test]
async fn a_date_is_typed_in_the_worlds_words_and_an_impossible_one_is_explained() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let story = writer.story(&world, "Tide").await;
    let refusal = async |changes: Value| site.refuses("INVALID_ARGUMENT", writer.edit(&story, changes)).await;
    assert!(refusal(json!({ "date": "3 Neaps 5" })).await.contains("has no calendar"));
    writer.edit(&world, calendar(&[("Neaps", 30), ("Longwait", 28)])).await.ok();
    assert!(
        refusal(json!({ "date": "29 Longwait 5" })).await.contains("In the year 5, Longwait has 28 days")
    );
    assert!(refusal(json!({ "date": "3 May 5" })).await.contains("The months are Neaps, Longwait"));
    assert!(
        refusal(json!({ "events": [{ "title": "Fair", "date": "3 Neaps 5", "end_date": "2 Neaps 5" }] }))
            .await
            .starts_with("“Fair”: end_date")
    );

    let events = json!([{ "title": "Late", "date": "1 Longwait 8" }, { "title": "Early", "date": "9 Neaps 8", "end_date": "2 Longwait 8" }]);
    let dated = writer.edit(&story, json!({ "date": "longwait 29th, 8", "events": events })).await.ok();
    assert_has(&dated, json!({ "date": "29 Longwait 8", "time_index": 8 }));
    refusal(json!({ "time_index": 9 })).await;
    let timeline = writer.get(&format!("/api/worlds/{}/timeline", id(&world))).await.ok();
    assert_eq!(column(&timeline, "date"), ["9 Neaps 8", "1 Longwait 8", "29 Longwait 8"]);
    let month =
        writer.browser().await.get(&format!("{}?tab=calendar&year=8&month=2", address(&world))).await.text;
    assert_eq!((month.matches(">Early<").count(), month.matches(">Late<").count()), (2, 1));

    let mut yearly = dated["events"].clone();
    yearly[0].as_object_mut().unwrap().remove("date");
    let moved = writer.edit(&story, json!({ "time_index": 12, "events": yearly })).await.ok();
    assert_eq!([&moved["date"], &moved["events"][0]["date"]], ["29 Longwait 12", "1 Longwait 8"]);
}

#[tokio::test]
async fn changing_the_calendar_loses_no_date() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    writer.edit(&world, calendar(&[("Neaps", 30), ("Longwait", 28)])).await.ok();
    let story = writer.edit(&writer.story(&world, "Tide").await, json!({ "date": "30 Neaps 5" })).await.ok();
    for (changes, date) in [
        (calendar(&[("Springs", 30), ("Neaps", 30), ("Longwait", 28)]), "30 Neaps 5"),
        (calendar(&[("Springs", 30), ("Slack", 10), ("Longwait", 28)]), "30 Slack 5"),
        (calendar(&[("Springs", 30)]), "30 Neaps 5"),
        (json!({ "calendar": null }), "30 Neaps 5"),
    ] {
        writer.edit(&world, changes).await.ok();
        let fetched = writer.fetch(&story).await.ok();
        assert_eq!(fetched["date"], date);
        assert_eq!(writer.edit(&story, fetched).await.ok()["revision"], story["revision"]);
    }
}

#[tokio::test]
async fn no_change_to_the_months_moves_a_date() {
    let site = Site::start().await;
    let writer = site.prolific_writer().await;
    for (months, date) in [
        (&["Bloom", "Fall", "Snow"][..], "9 Seed 40"),
        (&["Thaw", "Sprout", "Bloom", "Fall"], "9 Seed 40"),
        (&["Sprout", "Bloom", "Thaw", "Fall"], "9 Sprout 40"),
        (&["Fall", "Bloom", "Seed"], "9 Seed 40"),
    ] {
        let world = writer.world("Brynn").await;
        writer.edit(&world, calendar(&[("Seed", 30), ("Bloom", 30), ("Fall", 30)])).await.ok();
        let story =
            writer.edit(&writer.story(&world, "Tide").await, json!({ "date": "9 Seed 40" })).await.ok();
        writer.edit(&world, calendar(&Vec::from_iter(months.iter().map(|name| (*name, 30))))).await.ok();
        assert_eq!(writer.fetch(&story).await.ok()["date"], date, "{months:?}");
    }

    let world = writer.world("Brynn").await;
    let seed =
        writer.edit(&world, calendar(&[("Seed", 30)])).await.ok()["calendar"]["months"][0]["id"].clone();
    let story = writer.edit(&writer.story(&world, "Tide").await, json!({ "date": "9 Seed 40" })).await.ok();
    for added in ["Thaw", "Seed"] {
        let months = json!([{ "name": added, "days": 30 }, { "id": seed, "name": "Sprout", "days": 30 }]);
        writer.edit(&world, json!({ "calendar": { "months": months } })).await.ok();
        assert_eq!(writer.fetch(&story).await.ok()["date"], "9 Sprout 40");
    }
}

#[tokio::test]
async fn dates_are_read_as_people_write_them_and_keep_their_order() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    writer.edit(&world, calendar(&[("Thaw", 30), ("Lantern Night", 1), ("Sun’s Rest", 30)])).await.ok();
    let story = writer.story(&world, "Tide").await;
    for (typed, date) in [
        ("Thaw 312", "Thaw 312"),
        ("lantern night, 312", "1 Lantern Night 312"),
        ("4 Sun's Rest 312", "4 Sun’s Rest 312"),
    ] {
        assert_eq!(writer.edit(&story, json!({ "date": typed })).await.ok()["date"], date);
    }
    for typed in ["9 Thaw", "0 Thaw 312"] {
        writer.edit(&story, json!({ "date": typed })).await.refused("INVALID_ARGUMENT");
    }
    let titles = ["First", "Second", "Third", "Fourth", "Fifth", "Sixth"];
    writer.edit(&story, json!({ "date": "", "events": titles.map(|title| json!({ "title": title, "date": "25 Thaw 312" })) })).await.ok();
    for list in ["timeline", "events"] {
        let listed = writer.get(&format!("/api/worlds/{}/{list}", id(&world))).await.text;
        assert!(titles.map(|title| listed.find(title).unwrap()).is_sorted(), "{listed}");
    }
    writer.edit(&world, calendar(&[("Thaw", 20)])).await.ok();
    let browser = writer.browser().await;
    browser.get(&format!("{}?tab=calendar", address(&world))).await.shows(200, "25 Thaw 312 · First");
    browser.get(&format!("/new/story?world_id={}", id(&world))).await.shows(200, "Such as 3 Thaw 412");
}
