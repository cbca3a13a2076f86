use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use super::*;

fn book(lines: &[&str]) -> String {
    let prose =
        "The ferry left at dawn with nine sacks of salt, and came back after dark with none. ".repeat(8);
    lines.iter().map(|line| format!("{line}\n\n{}", format!("{prose}\n\n").repeat(4))).collect()
}

fn chosen(name: &str, text: &str, choice: Choice) -> Bundle {
    read_as_chosen(name, text.as_bytes(), Decoder::default(), choice).unwrap()
}

#[test]
fn any_series_of_like_numbered_lines_is_chapters() {
    for lines in [
        ["I.", "II.", "III."],
        ["1", "2", "3"],
        ["ONE", "TWO", "THREE"],
        ["一", "二", "三"],
        ["Stave One", "Stave Two", "Stave Three"],
        ["Isahluko 1", "Isahluko 2", "Isahluko 3"],
        ["Erstes Kapitel", "Zweites Kapitel", "Drittes Kapitel"],
        ["CHAPITRE PREMIER", "CHAPITRE II", "CHAPITRE III"],
        ["Глава первая", "Глава вторая", "Глава третья"],
        ["Prologue", "Chương 1: Muối", "Chương 2: Khói"],
        ["THE WEIR", "THE MILL", "THE SEA"],
    ] {
        assert_eq!(titles(&open("x.txt", format!("Salt\n\n{}", book(&lines)))), lines);
    }
}

#[test]
fn lists_footnotes_and_sentences_are_not() {
    let text = book(&[
        "He wrote a list.\n\n1. Salt\n\n2. Rope\n\n3. Eels",
        "[1] A note.",
        "[2] Another.",
        "Chapter 3 was worse.",
        "I did.",
    ]);
    assert_eq!(titles(&open("x.txt", text)), [""]);
}

#[test]
fn a_long_text_without_chapters_says_so() {
    assert_eq!(open("x.txt", book(&["So it went."; 30])).warnings[0].kind, FileProblemKind::NoChapters);
}

#[test]
fn parts_that_count_afresh_name_their_chapters_and_a_title_may_follow_its_number() {
    let parts =
        open("x.txt", book(&["BOOK ONE\n\nCHAPTER I", "CHAPTER II", "BOOK TWO\n\nCHAPTER I", "CHAPTER II"]));
    assert_eq!(
        titles(&parts),
        ["BOOK ONE, CHAPTER I", "BOOK ONE, CHAPTER II", "BOOK TWO, CHAPTER I", "BOOK TWO, CHAPTER II"]
    );
    assert_eq!(
        titles(&open("x.txt", book(&["CHAPTER I.\nThe Weir", "CHAPTER II.\n\nThe Mill"]))),
        ["CHAPTER I. The Weir", "CHAPTER II. The Mill"]
    );
}

#[test]
fn verse_keeps_its_lines_and_indents_in_a_wrapped_text() {
    let prose = "The ferry left at dawn with nine sacks of salt and a goat that nobody\n".repeat(6);
    let page = shown(
        &open("x.txt", format!("{prose}owned.\n\n  Row the boat,\n    And mind the goat,\n  And home\n"))
            .works[0],
    );
    assert!(
        page.ends_with("nobody owned.</p><p>Row the boat,<br>\u{2003}And mind the goat,<br>And home</p>"),
        "{page}"
    );
}

#[test]
fn the_writer_can_choose_a_rule_and_join_split_and_rename() {
    let text = "# Ebb\n\nLow.\n\n***\n\nLower.\n\n# Flood\n\nHigh.\n\nThe Turn\n\nSlack.";
    let division = open("x.md", text).division.unwrap();
    assert_eq!(division.rules, [(Rule::Headings1, 2), (Rule::Scenes, 2), (Rule::Whole, 1)]);
    assert_eq!(
        Vec::from_iter(division.chapters.iter().map(|one| (one.start, one.words, &*one.first_line))),
        [(0, 2, "Low."), (4, 4, "High.")]
    );
    let by_scenes = chosen("x.md", text, Choice { rule: Some(Rule::Scenes), ..Choice::default() });
    assert_eq!(chapters(&by_scenes)[0], ("", "# Ebb\n\nLow."));
    let by_hand = chosen(
        "x.md",
        text,
        Choice { cuts: vec![(0, Some("Tides".to_owned())), (6, None), (99, None)], ..Choice::default() },
    );
    assert_eq!(
        chapters(&by_hand),
        [("Tides", "Low.\n\n***\n\nLower.\n\n# Flood\n\nHigh."), ("The Turn", "Slack.")]
    );
}

/// However a manuscript is cut, every word ends up in a title or a text, and no private word is in open text.
#[test]
fn no_cut_loses_a_word_or_opens_a_note() {
    let blocks = [
        "# eel",
        "## eel",
        "Chapter 1",
        "PART TWO",
        "**eel**",
        "***",
        "eel eel.",
        "eel\neel",
        "\teel",
        "> eel %%zzz%%",
        "- eel <!-- zzz -->",
        "%%\n# zzz\n\nzzz\n:::\nzzz\n%%",
        "<!--\nChapter 2\n\nzzz-->",
        ":::secret\n\n# zzz\n\n:::",
        "eel %%zzz[^1]%%",
        "| eel %%zzz%% |\n|---|",
        "<div>eel <!-- zzz --></div>",
    ];
    let manuscripts = (
        prop::collection::vec(prop::sample::select(blocks.to_vec()), 1..12),
        prop::collection::vec(0..20_usize, 0..4),
        prop::sample::select(<Rule as crate::domain::Named>::ALL),
    );
    let mut runner = TestRunner::new(ProptestConfig {
        rng_seed: RngSeed::Fixed(17),
        failure_persistence: None,
        ..Default::default()
    });
    let outcome = runner.run(&manuscripts, |(blocks, cuts, rule)| {
        let text = format!(
            "Start.\n\n{}{}",
            blocks.join("\n\n"),
            if blocks.contains(&"eel %%zzz[^1]%%") { "\n\n[^1]: zzz" } else { "" }
        );
        let bundle = chosen(
            "x.md",
            &text,
            Choice {
                rule: Some(rule),
                cuts: cuts.into_iter().map(|start| (start, None)).collect(),
                ..Choice::default()
            },
        );
        let open: String = chapters(&bundle)
            .into_iter()
            .map(|(title, text)| format!("{title} {} ", crate::domain::secrets::without_secrets(text)))
            .collect();
        prop_assert!(
            !open.contains("zzz") && open.matches("eel").count() >= text.matches("eel").count(),
            "{text:?} gave {:?}",
            chapters(&bundle)
        );
        prop_assert!(
            secrets_of(&bundle.works[0]).concat().matches("zzz").count() >= text.matches("zzz").count()
        );
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_note_left_open_exposes_no_later_one_and_one_above_the_first_chapter_is_no_chapter() {
    let bundle = open(
        "x.md",
        "%% Plan %%\n\n# One\n\n— Oui.\n\n- Non.\n\n# Two\n\nLow. %% forgot\n\nHigh. %%zzz%% End.",
    );
    assert_eq!(
        (titles(&bundle), shown(&bundle.works[0])),
        (vec!["One", "Two"], "<p>— Oui.</p><p>- Non.</p>".to_owned())
    );
    assert_eq!(crate::domain::secrets::without_secrets(chapters(&bundle)[1].1), "Low.");
    assert!(warnings(&bundle).contains(&(FileProblemKind::UnclosedNote, "%% forgot")));
}
