use super::*;

const TEXT: &str =
    "The eels came back in autumn. She rowed out. The weir was dark and loud. She rowed out. Nobody saw.";

/// Returns the revised text from the anchor's place onward.
fn followed(quote: &str, before: &str, revised: &str) -> Option<String> {
    let anchor = Anchor::to(quote, before, &[Part::new("one", TEXT)]).unwrap();
    let revised = Part::new("one", revised);
    anchor.follow(std::slice::from_ref(&revised)).map(|place| revised.text[place.range.start..].to_owned())
}

/// The quote stands between `<` and `>`, in the old text and in what is returned.
fn followed_through(marked: &str, revised: &[&str]) -> Option<String> {
    let (before, rest) = marked.split_once('<').unwrap();
    let old = [Part::new("0", &marked.replace(['<', '>'], ""))];
    let anchor =
        Anchor::within(rest.split_once('>').unwrap().0, before, &old, None, |_| Some(String::new())).unwrap();
    let parts = Vec::from_iter((0..).zip(revised).map(|(id, text)| Part::new(&format!("{id}"), text)));
    let [old] = old;
    let Place { part, range } = anchor.follow_through(&Edits::between(old, &parts[0]), &parts)?;
    let text = &parts.iter().find(|found| found.id == part).unwrap().text;
    Some(format!("{}<{}>{}", &text[..range.start], &text[range.clone()], &text[range.end..]))
}

#[test]
fn it_follows_its_own_words_through_edits_and_never_takes_others() {
    let old = "The old man was very tired. At last the cold rain <was> over.";
    let cases: [(&str, &[&str], _); 8] = [
        (
            old,
            &["The old man was very tired. At last the raw rain was over."],
            Some("The old man was very tired. At last the raw rain <was> over."),
        ),
        (old, &["The old man was very tired. At last the cold rain had gone."], None),
        (old, &["The old man was very tired. Nobody was in."], None),
        (
            old,
            &["At last the cold rain was over. The old man was very tired."],
            Some("At last the cold rain <was> over. The old man was very tired."),
        ),
        (
            old,
            &["The old man was very tired.", "At last the cold rain was over."],
            Some("At last the cold rain <was> over."),
        ),
        ("Dawn. <Mara> left. Mara slept.", &["Dawn. Mara slept."], None),
        ("The <cold> rain fell.", &["The wet rain fell. She hated the cold."], None),
        ("Go. Go. <Go>. Go.", &["Go. Go. Go. Go. Stop."], Some("Go. Go. <Go>. Go. Stop.")),
    ];
    for (marked, revised, expected) in cases {
        assert_eq!(followed_through(marked, revised).as_deref(), expected, "{marked} {revised:?}");
    }
}

#[test]
fn it_stays_on_its_own_repeat_when_text_is_added_above() {
    let revised = format!("灯台. She rowed out.\n\n{TEXT}");
    assert_eq!(
        followed("She rowed\nout.", "dark and loud.", &revised).as_deref(),
        Some("She rowed out. Nobody saw.")
    );
}

#[test]
fn it_is_outdated_when_its_passage_is_deleted_though_a_twin_remains() {
    assert_eq!(followed("She rowed out.", "and loud.", &TEXT.replace("loud. She rowed out.", "loud.")), None);
    assert_eq!(followed("dark and loud", "", &TEXT.replace("dark and loud", "quiet")), None);
}

#[test]
fn it_does_not_jump_to_a_twin_in_a_like_phrase() {
    let twin = "Much later, in the barn, he lifted the lantern and wept.";
    let anchor = Anchor::to(
        "lantern",
        "",
        &[Part::new("one", &format!("At dusk she lifted the lantern over the weir. {twin}"))],
    );
    assert_eq!(anchor.unwrap().follow(&[Part::new("one", twin)]), None);
}
#[test]
fn it_survives_a_small_rewording() {
    let place = followed("The weir was dark and loud.", "", &TEXT.replace("dark", "black"));
    assert!(place.unwrap().starts_with("The weir was black and loud."));
}

#[test]
fn it_follows_its_passage_into_another_chapter() {
    let anchor = Anchor::to("dark and loud", "", &[Part::new("one", TEXT)]).unwrap();
    let place = anchor.follow(&[Part::new("one", "Gone."), Part::new("two", "All dark and loud")]);
    assert_eq!(place, Some(Place { part: "two".to_owned(), range: 4..17 }));
}
