use proptest::prelude::*;

use super::*;
use crate::domain::secrets::without_secrets;

/// A letter stands for a paragraph, and brackets for the marks of a secret.
fn spelled(letters: &str) -> String {
    let block = |letter| match letter {
        '[' => ":::secret".to_owned(),
        ']' => ":::".to_owned(),
        _ => String::from(letter),
    };
    Vec::from_iter(letters.chars().map(block)).join("\n\n")
}

/// `!` marks a conflict.
fn merged(base: &str, mine: &str, theirs: &str) -> String {
    let Merged { text, has_conflict } = merge(&spelled(base), &spelled(mine), &spelled(theirs));
    text.replace(":::secret", "[").replace(":::", "]").replace('\n', "") + if has_conflict { "!" } else { "" }
}

#[test]
fn changes_to_different_paragraphs_join() {
    assert_eq!(merged("abc", "Abc", "aBc"), "ABc");
    assert_eq!(merged("abc", "axbc", "aBcd"), "axBcd");
    assert_eq!(merged("abc", "aBc", "aBcd"), "aBcd");
    assert_eq!(merged("abc", "bc", "ab"), "b");
}

#[test]
fn changes_to_the_same_place_conflict_and_spare_the_rest() {
    assert_eq!(merged("abcd", "axcd", "aycD"), "axcD!");
    assert_eq!(merged("abc", "ac", "aBc"), "ac!");
    assert_eq!(merged("abc", "c", "axbc"), "c!");
    assert_eq!(merged("", "x", "y"), "x!");
    assert_eq!(merged("abc", "abcx", "a"), "abcx!");
}

#[test]
fn what_is_secret_on_either_side_is_secret_in_the_merge() {
    assert_eq!(merged("a[b]c", "x[b]c", "[b]c"), "x[b]c!");
    assert_eq!(merged("a[b]c", "a[x]c", "ac"), "a[x]c!");
    assert_eq!(merged("a[bc]d", "a[bxc]d", "A[bc]d"), "A[bxc]d");
    assert_eq!(merged("abc", "axc", "a[b]c"), "a[x]c");
    assert_eq!(merged("abc", "a[b]c", "axc"), "a[x]c");
    assert_eq!(merged("abc", "abxc", "a[bc]"), "a[bxc]");
    assert_eq!(merged("a[b]c", "abc", "a[b]cd"), "a[b]cd");
    assert_eq!(merged("a[b][c]", "x[b][c]", "a[b][c]d"), "x[b][c]d");
}

#[test]
fn a_paragraph_that_one_moved_into_a_secret_is_not_left_open_by_the_other() {
    let base = "The heir is the miller.\n\nRain.\n\nWind.";
    let theirs = "Rain.\n\nWind.\n\n:::secret\n\nThe heir is the miller.\n\n:::";
    let (text, clashes) =
        merge_keeping([base, &base.replace("miller", "miller, truly"), theirs], Keep::Both, Form::Markdown);
    assert_eq!((without_secrets(&text).as_str(), clashes.len()), ("Rain.\n\nWind.", 1));
    assert!(text.contains("truly"));
}

#[test]
fn only_the_passage_where_the_same_words_changed_clashes() {
    let base = "First.\n\nThe boat was red.\n\nLast.";
    let mine = "First!\n\nThe boat was blue.\n\nLast.";
    let theirs = "First.\n\nThe boat was green.\n\nThe last.";
    let kept = |keep| merge_keeping([base, mine, theirs], keep, Form::Markdown);
    let clash = Clash { mine: "The boat was blue.".into(), theirs: "The boat was green.".into() };
    assert_eq!(kept(Keep::Mine), ("First!\n\nThe boat was blue.\n\nThe last.".into(), vec![clash]));
    assert_eq!(kept(Keep::Theirs).0, "First!\n\nThe boat was green.\n\nThe last.");
    assert_eq!(kept(Keep::Both).0, "First!\n\nThe boat was green.\n\nThe boat was blue.\n\nThe last.");
}

#[test]
fn one_paragraph_takes_both_edits_only_if_they_are_apart() {
    assert_eq!(
        merge("The boat was red.", "A boat was red.", "The boat was green.").text,
        "A boat was green."
    );
    assert_eq!(merge("雨が降る。", "雨がまた降る。", "冷たい雨が降る。").text, "冷たい雨がまた降る。");
    assert!(merge("One.", "One. The bell rang.", "One. The ferry left.").has_conflict);
    assert!(merge("A red boat.", "A blue boat.", "A red ferry.").has_conflict);
}

#[test]
fn two_new_footnotes_keep_a_label_each() {
    let (mine, theirs) = ("A[^1]\n\nB\n\n[^1]: Mine", "A\n\nB[^1]\n\n[^1]: Theirs");
    let (text, _) = merge_keeping(["A\n\nB", mine, theirs], Keep::Both, Form::Markdown);
    for part in ["A[^2]", "B[^1]", "[^1]: Theirs", "[^2]: Mine"] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn a_script_merges_by_lines() {
    let merged = merge_keeping(["Go.\nStay.\n", "Run.\nStay.\n", "Go.\nSit.\n"], Keep::Mine, Form::Script);
    assert_eq!(merged, ("Run.\nSit.\n".to_owned(), Vec::new()));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    /// `x` is typed by me and `y` by them. A capital is typed in a secret.
    #[test]
    fn keeping_both_loses_nothing_new_and_opens_nothing(
        mine in r"([abcdx]|\[[aSX]{1,2}\]){0,7}",
        theirs in r"([abcdy]|\[[bSY]{1,2}\]){0,7}",
    ) {
        let texts = ["ab[S]cd", &mine, &theirs].map(spelled);
        let (text, _) = merge_keeping(texts.each_ref().map(String::as_str), Keep::Both, Form::Markdown);
        for typed in format!("{mine}{theirs}").chars().filter(|letter| "xXyY".contains(*letter)) {
            prop_assert!(text.contains(typed), "{text}");
        }
        prop_assert!(!without_secrets(&text).contains(['S', 'X', 'Y']), "{text}");
    }
}
