use super::{medallion, medallion_bare, story, story_bare, world};

fn ids() -> impl Iterator<Item = String> {
    (0..60).map(|number| number.to_string())
}

fn lettered_covers(id: &str, text: &str) -> [String; 3] {
    [story(id, text, text), medallion(id, text), medallion_bare(id, text)]
}

fn artwork(cover: &str) -> Option<&str> {
    cover.split("<text").next()
}

fn assert_each_appears(covers: &[String], signatures: &[(&str, &str)]) {
    for (name, markup) in signatures {
        assert!(covers.iter().any(|cover| cover.contains(markup)), "{name} is never drawn");
    }
}

#[test]
fn artwork_follows_the_id_and_survives_a_rename() {
    assert_eq!(world("1", 712), world("1", 712));
    assert_ne!(world("1", 712), world("2", 712));
    assert_ne!(story_bare("1"), story_bare("2"));
    let before = lettered_covers("1", "Old Name");
    let after = lettered_covers("1", "Something Else");
    for (before, after) in before.iter().zip(&after) {
        assert_ne!(before, after);
        assert_eq!(artwork(before), artwork(after));
    }
}

#[test]
fn user_text_is_escaped() {
    let cover = story("1", "<b>&\"'\0", "</text>");
    assert!(cover.contains(">&#60;b&#62;&#38;&#34;&#39;</text>"));
    assert!(cover.contains(">&#60;/TEXT&#62;</text>"));
    assert!(medallion("1", "<a &b").contains(">&#60;&#38;</text>"));
    assert!(medallion_bare("1", "<a &b").contains(">&#60;</text>"));
}

#[test]
fn initials_come_from_the_first_and_last_words() {
    assert!(medallion("1", " élise van Dorn ").contains(">ÉD</text>"));
    assert!(medallion("1", "élise").contains(">É</text>"));
    assert!(medallion("1", " ").contains("></text>"));
}

#[test]
fn every_landform_is_reachable() {
    let covers: Vec<String> = ids().map(|id| world(&id, 100)).collect();
    let signatures = [
        ("peaks", "-face0"),
        ("downs", r#"opacity="0.26""#),
        ("pines", r#"-land1)" d=""#),
        ("isles", "-sea"),
        ("mesas", r#"opacity="0.16""#),
    ];
    assert_each_appears(&covers, &signatures);
}

#[test]
fn every_device_is_reachable() {
    let covers: Vec<String> = ids().map(|id| story_bare(&id)).collect();
    let signatures = [
        ("sunburst", r#"<circle r="28"/>"#),
        ("waves", r#"cy="-36""#),
        ("doorway", "82V-6a"),
        ("orrery", r#"<circle r="19""#),
        ("sprigs", "M0 0V-138"),
        ("lattice", "l17 27"),
    ];
    assert_each_appears(&covers, &signatures);
}

#[test]
fn numbers_are_finite_and_nothing_is_styled_inline() {
    for id in ids() {
        let wordless = [world(&id, 0), world(&id, 713), story_bare(&id)];
        for cover in wordless.iter().chain(&lettered_covers(&id, "")) {
            for unwanted in ["NaN", "inf", "style"] {
                assert!(!cover.contains(unwanted), "{unwanted} in cover {id}");
            }
        }
    }
}

#[test]
fn inlined_covers_have_no_element_ids() {
    for id in ids() {
        for cover in lettered_covers(&id, "Title").iter().chain([&story_bare(&id)]) {
            assert!(!cover.contains(" id="));
        }
    }
}

#[test]
fn world_width_is_bounded() {
    assert!(world("1", 712).contains(r#"viewBox="-356 0 712 400""#));
    assert!(world("1", u32::MAX).contains(r#"viewBox="-2048 0 4096 400""#));
}
