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
