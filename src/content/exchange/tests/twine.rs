use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use super::*;
use crate::content::ink::{Engine, Pick, Reply, Request, Task};

pub const STORY: &str = ":: Start [tag] {\"position\":\"1,1\"}\nGo [[Row out -> The Weir]] now.\n[[The Weir<-Back]]\n[[Bar|The Weir]] [[Door [locked] ->Nowhere]]\n[[Try->Door [locked] ]]\n\n\
    :: The Weir\n\\:: wet\n(set: $oil to \")\")(if: $oil)[Lit.]<<set $a to 1>>\n\n:: Door \\[locked\\]\nShut.\n\n:: Code [script]\nalert(1)\n";

/// What is shown after these choices, and the choices then on offer.
fn play(script: &str, picks: &[usize]) -> (String, Vec<String>) {
    let picks = picks.iter().map(|&index| Pick { index, text: String::new() }).collect();
    match Engine::default()
        .answer(Request { script: script.to_owned(), task: Task::Replay(picks) }, &mut |_| {})
    {
        Reply::Replayed(turns) => {
            turns.last().map(|turn| (turn.passage.text(), turn.passage.choices.clone())).unwrap()
        }
        other => panic!("{other:?}\n{script}"),
    }
}

#[test]
fn every_link_form_plays_and_macros_become_comments() {
    let bundle = open("tale.twee", STORY);
    let script = bundle.works[0].script.as_deref().unwrap();
    assert_eq!(
        play(script, &[]),
        (
            "Go Row out now.\nBar Door [locked]".to_owned(),
            ["Row out", "Back", "Bar", "Try"].map(str::to_owned).into()
        )
    );
    for choice in 0..3 {
        assert_eq!(play(script, &[choice]), (":: wet\nLit.".to_owned(), Vec::new()));
    }
    assert_eq!(play(script, &[3]).0, "Shut.");
    let code: Vec<_> = bundle
        .warnings
        .iter()
        .filter(|flaw| flaw.kind == FlawKind::Macro)
        .map(|flaw| (&*flaw.place, &*flaw.detail))
        .collect();
    assert_eq!(
        code,
        [
            ("The Weir", "(set: $oil to \")\")"),
            ("The Weir", "(if: $oil)"),
            ("The Weir", "<<set $a to 1>>"),
            ("Code", "alert(1)")
        ]
    );
    assert!(code.iter().all(|(_, source)| script.contains(&format!("// {source}\n"))));
    assert_eq!(warnings(&bundle)[0], (FlawKind::BrokenLink, "Nowhere"));
}

#[test]
fn an_archive_gives_each_story_from_its_start() {
    let story = |name| {
        format!(
            r#"<tw-storydata name="{name}" startnode="2" format="SugarCube"><style></style><script>if (a<b) go("<tw-passagedata>")</script>
        <tw-passagedata pid="1" name="End">Done &amp; dry.</tw-passagedata><tw-passagedata pid="2" name="end">(Aside: hm) &lt;&lt;link "On" "End"&gt;&gt;</tw-passagedata></tw-storydata>"#
        )
    };
    let bundle =
        open("all.HTML", format!("<script>'<tw-storydata>'</script>{}{}", story("One"), story("Two")));
    assert_eq!(bundle.works.iter().map(|work| &*work.outline.title).collect::<Vec<_>>(), ["One", "Two"]);
    let script = bundle.works[1].script.as_deref().unwrap();
    assert_eq!([play(script, &[]).0, play(script, &[0]).0], ["(Aside: hm) On", "Done & dry."]);
    assert_eq!(refusal("page.html", "<p>Hello</p>"), FlawKind::NoPassages);
    assert_eq!(refusal("a.twee", ":: StoryData\n{\"start\": \"Gone\"}\n:: Here\nHi"), FlawKind::NoStart);
}

#[test]
fn what_means_something_in_ink_is_shown_as_typed() {
    let marks = [
        "*",
        "#",
        "{",
        "}",
        "//",
        "/*",
        "->",
        "<-",
        "<>",
        "~",
        "+",
        "-",
        "==",
        "|",
        "\\",
        "(a)",
        "\"",
        ":",
        "VAR x",
        "TODO: x",
        "INCLUDE x",
        "é",
        "a b",
        "else:",
    ];
    let mut runner = TestRunner::new(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(9),
        failure_persistence: None,
        ..Default::default()
    });
    let outcome = runner.run(&prop::collection::vec(prop::sample::select(marks.to_vec()), 1..4), |marks| {
        let line = marks.concat();
        prop_assume!(!line.contains("::"));
        let bundle = open("a.twee", format!(":: Start\n{line}\n[[{line}->Start]]"));
        prop_assert_eq!(play(bundle.works[0].script.as_deref().unwrap(), &[]), (line.clone(), vec![line]));
        Ok(())
    });
    outcome.unwrap();
}
