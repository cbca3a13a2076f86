use std::cell::RefCell;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use super::*;
use crate::content::ink::{Engine, Pick, Reply, Request, Task};

pub const STORY: &str = ":: Start [tag] {\"position\":\"1,1\"}\nGo [[Row out -> The Weir]] now.\n[[The Weir<-Back]]\n[[Bar|The Weir]] [[Door [locked] ->Nowhere]]\n[[Try->Door [locked] ]]\n\n\
    :: The Weir\n\\:: wet\n(set: $oil to \")\")(if: $oil)[Lit.]<<set $a to 1>>\n\n:: Door \\[locked\\]\nShut.\n\n:: Code [script]\nalert(1)\n";

/// Returns the text shown after these choices, and the choices then on offer.
fn play(script: &str, picks: &[usize]) -> (String, Vec<String>) {
    let picks = picks.iter().map(|&index| Pick { index, text: String::new() }).collect();
    thread_local!(static ENGINE: RefCell<Engine> = RefCell::default());
    let request = Request { script: script.to_owned(), task: Task::Replay(picks) };
    match ENGINE.with_borrow_mut(|engine| engine.answer(request, &mut |_| {})) {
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
        .filter(|problem| problem.kind == FileProblemKind::Macro)
        .map(|problem| (&*problem.place, &*problem.detail))
        .collect();
    assert_eq!(
        code,
        [("The Weir (+1)", "(set: $oil to \")\")"), ("The Weir", "(if: $oil)"), ("Code", "alert(1)")]
    );
    assert!(
        code.iter()
            .map(|(_, source)| *source)
            .chain(["<<set $a to 1>>"])
            .all(|source| script.contains(&format!("// {source}\n")))
    );
    assert_eq!(
        warnings(&bundle)[..2],
        [(FileProblemKind::BetterKept, ""), (FileProblemKind::BrokenLink, "Nowhere")]
    );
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
    assert_eq!(refusal("page.html", "<p>Hello</p>"), FileProblemKind::NoPassages);
    assert_eq!(
        refusal("a.twee", ":: StoryData\n{\"start\": \"Gone\"}\n:: Here\nHi"),
        FileProblemKind::NoStart
    );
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
        prop_assume!(!line.contains("::") && !line.contains("*/"));
        let bundle = open("a.twee", format!(":: Start\n{line}\n[[{line}->Start]]"));
        prop_assert_eq!(play(bundle.works[0].script.as_deref().unwrap(), &[]), (line.clone(), vec![line]));
        Ok(())
    });
    outcome.unwrap();
}

fn twee(format: &str, start: &str) -> String {
    format!(
        ":: StoryData\n{{\"format\": \"{format}\"}}\n\n:: Start\n{start}\n\n:: Loft\nHay.\n\n:: Ladder\n[[Climb->Loft]]\n\n:: Shelf\nJars.\n<<back>>\n"
    )
}

#[test]
fn readers_get_the_words_and_the_ways_on_and_no_markup_or_comment() {
    let cases = [
        ("SugarCube", "A barn./* kill the goat */ /% later %%/<!-- cut -->\n[[Climb|Loft]]"),
        ("SugarCube", "A //barn//.\\\n\n<a data-passage=\"Loft\">Climb</a>"),
        (
            "SugarCube",
            "@@.dim;A barn@@&period;\n[[<i class=\"icon-rung\"></i><IMG src=\"a.png\">Climb|Loft]]",
        ),
        ("Harlowe", "{\nA |hint>[barn].\n}\n(link-goto: \"Climb\", \"Loft\")"),
        ("Harlowe", "A barn.\n(display: \"Ladder\")"),
        (
            "Chapbook",
            "mood: 3\n--\nA barn.\n\n[note]\nKill the goat.\n\n[continue]\n{link to: 'Loft', label: 'Climb'}",
        ),
    ];
    for (format, start) in cases {
        let bundle = open("a.twee", twee(format, start));
        let script = bundle.works[0].script.as_deref().unwrap();
        assert_eq!(play(script, &[]), ("A barn.".to_owned(), vec!["Climb".to_owned()]), "{start}");
        assert_eq!(play(script, &[0]).0, "Hay.");
    }
    let bundle = open("a.twee", twee("SugarCube", "A barn.\n[[Shelf]]"));
    assert_eq!(play(bundle.works[0].script.as_deref().unwrap(), &[0, 0]).0, "A barn.");
    assert_eq!((bundle.reach[0].1, bundle.reach[0].2), (2, 4));
    assert!(warnings(&bundle).contains(&(FileProblemKind::Unreachable, "Loft, Ladder")));
}

#[test]
fn a_zipped_project_is_one_game_whatever_notes_lie_beside_it() {
    let files = [
        ("README.md", "How to build it."),
        ("src/a.twee", ":: Start\n[[Loft]]"),
        ("src/b.twee", ":: Loft\nHay."),
    ];
    let bundle = open("barn.zip", zip(&files));
    assert_eq!(
        (bundle.works.len(), play(bundle.works[0].script.as_deref().unwrap(), &[0]).0),
        (1, "Hay.".to_owned())
    );
}

#[test]
fn passages_that_include_each_other_without_end_are_left_as_they_are() {
    let bundle =
        open("a.twee", twee("SugarCube", &format!("A barn.\n{}", "<<include \"Start\">>".repeat(20))));
    assert_eq!(play(bundle.works[0].script.as_deref().unwrap(), &[]).0, "A barn.");
    assert_eq!(warnings(&bundle)[0].0, FileProblemKind::BetterKept);
}

#[test]
fn a_kept_game_names_the_files_that_it_will_lack() {
    let page = r#"<tw-storydata name="Barn" startnode="1"><tw-passagedata pid="1" name="A">&lt;img src="./img/hay.png"&gt; &lt;img src="data:image/png;base64,AA"&gt;</tw-passagedata></tw-storydata><script></script>"#;
    assert_eq!(
        warnings(&read_twine_as_is("a.html", page.as_bytes(), Decoder::default()).unwrap()),
        [(FileProblemKind::OutsideFile, "./img/hay.png")]
    );
}
