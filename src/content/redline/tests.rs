use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::content::markdown;

fn compared(old: &str, new: &str, highlights: &[Highlight]) -> Redline {
    let deadline = Instant::now() + Duration::from_secs(3600);
    let name_of = |id: &str| format!("Item {}", &id[..1]);
    Redline::of_markdown(old, new, &Context { item: &"tide".into(), highlights, name_of: &name_of, deadline })
}

fn html(old: &str, new: &str) -> String {
    let html: String =
        compared(old, new, &[]).paragraphs.into_iter().map(|paragraph| paragraph.html).collect();
    html.replace(r#" rel="nofollow ugc noopener noreferrer""#, "")
}

#[test]
fn it_shows_formatting_and_no_markup() {
    assert_eq!(
        html("She was *very* still\\!", "It was cold.\n\nShe was **knee deep** still\\!"),
        "<p><ins>It was cold.</ins></p><p>She was <del><em>very</em></del><ins><strong>knee deep</strong></ins> still!</p>"
    );
    assert_eq!(html("Tides", "## Tides"), "<p><del>Tides</del></p><h4><ins>Tides</ins></h4>");
    assert_eq!(html("", "<script>a</script>"), "<p><ins>&lt;script&gt;a&lt;/script&gt;</ins></p>");
}

#[test]
fn a_changed_link_says_where_it_led_and_where_it_leads() {
    let [a, b] = ["a", "b"].map(|letter| format!("/items/{}", letter.repeat(20)));
    assert_eq!(
        html(&format!("See [her]({a})."), &format!("See [her]({b} \"Hush\").")),
        format!(
            r#"<p>See <del><a href="{a}">her</a><small> → Item a</small></del><ins><a href="{b}">her</a><small> → Item b “Hush”</small></ins>.</p>"#
        )
    );
    let by_reference = |host: &str| format!("See [it][r].\n\n[r]: https://{host}.example");
    assert!(html(&by_reference("one"), &by_reference("two")).contains("→ https://two.example</small></ins>"));
    assert!(!html("", "[a](javascript:alert(1))").contains("href"));
}

#[test]
fn a_comment_is_placed_in_its_paragraph_even_if_that_is_unchanged() {
    let new = "灯台.\n\n> She  rowed *far* out.\n\nNew.";
    let start = markdown::to_plain(new).find("rowed far").unwrap();
    let found = compared(
        "灯台.\n\n> She  rowed *far* out.",
        new,
        &[Highlight { id: "here".to_owned(), range: start..start + 9 }],
    );
    assert_eq!(
        Vec::from_iter(found.paragraphs.iter().map(|one| (one.is_changed, one.highlights.len()))),
        [(false, 0), (false, 1), (true, 0)]
    );
    assert!(
        found.paragraphs[1]
            .html
            .contains(r#"rowed </mark><mark class="mark-comment"><em>far</em></mark> out"#)
    );
    assert_eq!((found.words_added, found.words_removed), (1, 0));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]
    #[test]
    fn both_texts_can_be_read_back(old in "(a|bb|灯| |\\*|> |- |\n\n){0,30}", new in "(a|bb|灯| |\\*|> |- |\n\n){0,30}") {
        let letters = |text: &str| text.chars().filter(|character| character.is_alphabetic()).collect::<String>();
        let without = |element: &str| {
            let kept = ammonia::Builder::empty().tag_attributes([].into()).clean_content_tags([element].into()).clean(&html(&old, &new)).to_string();
            letters(&kept.replace("&gt;", ""))
        };
        prop_assert_eq!(without("ins"), letters(&old));
        prop_assert_eq!(without("del"), letters(&new));
    }
}
