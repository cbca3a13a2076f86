use std::cell::RefCell;
use std::time::Duration;

use super::*;

const AMPLE: Budget = Budget { turns: 5_000, time: Duration::from_secs(600) };

fn answer(script: &str, task: Task) -> Reply {
    thread_local!(static ENGINE: RefCell<Engine> = RefCell::default());
    ENGINE.with_borrow_mut(|engine| engine.answer(Request { script: script.to_owned(), task }, &mut |_| {}))
}

fn turn(script: &str, task: Task) -> Turn {
    match answer(script, task) {
        Reply::Turn(turn) => turn,
        other => panic!("{other:?}\n{script}"),
    }
}

/// Returns each turn's text and choices, with the state saved and loaded between turns.
fn play(script: &str, choices: &[usize]) -> Vec<(String, Vec<String>)> {
    let mut turns = vec![turn(script, Task::Begin { seed: 0 })];
    for &choice in choices {
        let state = turns.last().unwrap().state.clone();
        turns.push(turn(script, Task::Choose { state, choice }));
    }
    assert_eq!(turns.iter().find_map(|turn| turn.fault.clone()), None, "{script}");
    turns.into_iter().map(|turn| (turn.passage.text(), turn.passage.choices)).collect()
}

fn explored(script: &str, budget: Budget) -> Exploration {
    let Reply::Explored(found) = answer(script, Task::Explore(budget)) else { panic!("{script}") };
    found
}

fn remarks(script: &str) -> Vec<(FaultKind, Option<usize>)> {
    let Reply::Checked(compiled) = Engine::default().obey(Order::Compile(script.to_owned()), &mut |_| {})
    else {
        panic!()
    };
    compiled.remarks.iter().map(|remark| (remark.kind, remark.line)).collect()
}

#[test]
fn the_corners_of_the_language_play_as_in_inkles_engine() {
    let cases = [
        ("{false:\nLoud.\n-else:\nSoft.\n}", "Soft."),
        ("I lift it{true: high} and drink.", "I lift it high and drink."),
        ("LIST rooms = attic, shed\nVAR here = (shed)\nIn the {here}.", "In the shed."),
        ("It {&{&hums|sings}|stops} on.", "It hums on."),
        ("{&\n- Hail.\n- Fog.\n}", "Hail."),
        ("{late}\n-> END\nVAR late = 3", "3"),
    ];
    for (script, shown) in cases {
        assert_eq!(play(script, &[])[0].0, shown, "{script}");
    }
    assert_eq!(play("* Open the {false:crypt|door} <>\n- -> END", &[])[0].1, ["Open the door"]);
}

#[test]
fn every_error_and_warning_is_told_at_its_line() {
    let script = "-> bank\n== bank ==\n{oars}\n-> nowhere\n== weir ==\nTODO: finish this\nCold.\n";
    let errors = [(FaultKind::Syntax, Some(3)), (FaultKind::Syntax, Some(4))];
    assert_eq!(
        remarks(script),
        [&errors[..], &[(FaultKind::Note, Some(6)), (FaultKind::Warning, Some(7))]].concat()
    );
}

#[test]
fn a_fault_does_not_spoil_the_next_game() {
    let script = "Go.\n* [Spin] Round.\n  - - (top)\n  -> top\n* [On] Done.\n-> END";
    let state = turn(script, Task::Begin { seed: 0 }).state;
    assert!(turn(script, Task::Choose { state: state.clone(), choice: 0 }).fault.is_some());
    assert_eq!(turn(script, Task::Choose { state, choice: 1 }).passage.text(), "Done.");
}

#[test]
fn the_parts_of_a_choice_join_exactly_as_written() {
    let cases = [
        (r#""Cold[."]," she said."#, r#""Cold.""#, r#""Cold," she said."#),
        (r#""Cold[."]" she said."#, r#""Cold.""#, r#""Cold" she said."#),
        ("'Go[!']!' he cried.", "'Go!'", "'Go!' he cried."),
        ("“Cold[.”],” she said.", "“Cold.”", "“Cold,” she said."),
        ("「寒い[。」]」と言った。", "「寒い。」", "「寒い」と言った。"),
        ("Wait (again[)]), then go.", "Wait (again)", "Wait (again), then go."),
        ("Row[]ing is hard.", "Row", "Rowing is hard."),
        ("Hello[ back] there", "Hello back", "Hello there"),
        ("[Leave] - and run.", "Leave", "- and run."),
        (r"Door \[locked\] \#3", "Door [locked] #3", "Door [locked] #3"),
        (r#"(told) {true} "{1 + 1} oars[."]," I said. // aside"#, r#""2 oars.""#, r#""2 oars," I said."#),
    ];
    for before in ["", "- (again)\n", "-> weir\n== weir ==\nText.\n- (again)\n"] {
        for (choice, shown, printed) in cases {
            let turns = play(&format!("{before}* {choice}\n- -> END\n"), &[0]);
            assert_eq!((turns[0].1[0].as_str(), turns[1].0.as_str()), (shown, printed), "after {before:?}");
        }
    }
}

#[test]
fn a_choice_may_share_its_line_with_a_gather_or_a_divert() {
    assert_eq!(play("- * one\n- * two\n- -> END", &[0, 0])[1], ("one".to_owned(), vec!["two".to_owned()]));
    assert_eq!(play("* We row -> on\n== on ==\nand row.\n-> END", &[0])[1].0, "We row and row.");
}

#[test]
fn glue_and_comparison_work_outside_ascii() {
    assert_eq!(play("VAR a = \"Đư\"\n“Về”\n<> nhà {a + \"ờng\" == \"Đường\":đây}", &[])[0].0, "“Về” nhà đây");
}

#[test]
fn a_fault_names_the_writers_own_line() {
    let line = |script: &str| remarks(script).first().copied();
    let above = "/* a\n* note */\n* One[.] more\n* Two[.] more\n";
    assert_eq!(line(&format!("{above}- {{open")), Some((FaultKind::Syntax, Some(5))));
    assert_eq!(line(&format!("{above}The weir.\n-> weir")), Some((FaultKind::Syntax, Some(6))));
    assert_eq!(line(&format!("{above}INCLUDE other.ink")), Some((FaultKind::Include, Some(5))));
}

#[test]
fn a_replay_follows_a_choice_that_was_moved_or_reworded() {
    let after = |script: &str| {
        let Reply::Replayed(turns) =
            answer(script, Task::Replay(vec![Pick { index: 1, text: "Row".to_owned() }]))
        else {
            panic!()
        };
        turns.last().unwrap().passage.chosen.clone()
    };
    assert_eq!(after("* Row\n* Swim\n- -> END").as_deref(), Some("Row"));
    assert_eq!(after("* Swim\n* Row hard\n- -> END").as_deref(), Some("Row hard"));
    assert_eq!(after("* Swim\n- -> END"), None);
}

#[test]
fn the_seed_decides_the_dice() {
    let [one, again, other] =
        [1, 1, 2].map(|seed| turn("{RANDOM(1, 1000000)}", Task::Begin { seed }).passage.text());
    assert!(one == again && one != other, "{one} {again} {other}");
}

const WEIR: &str = "VAR oars = 0\n-> bank\n== bank ==\n+ [Wait] -> bank\n* [Take oars]\n  ~ oars = 2\n  -> bank\n+ [Row] -> river\n+ [Home] -> home\n\
    == river ==\n= out\n{oars == 0: ->->}You make {4 / oars} knots.\n* [Spin] -> spin\n* [Drift]\n  Away.\n* [Land] -> home\n\
    == spin ==\n~ oars++\n-> spin\n== home ==\nHome, with {oars} oars.\n-> END\n== attic ==\nDust.\n-> END\n";

#[test]
fn the_tester_finds_endings_lost_knots_and_each_fault_with_its_choices() {
    let found = explored(WEIR, AMPLE);
    assert!(found.is_exhaustive && found.turns < 30, "{found:?}");
    assert_eq!(found.endings.iter().map(|ending| ending.knot.as_str()).collect::<Vec<_>>(), ["home"]);
    assert_eq!(found.unreached, ["attic"]);
    let mut failures: Vec<_> =
        found.failures.iter().map(|failure| (failure.fault.kind, failure.choices.join(", "))).collect();
    failures.sort();
    let expected = [
        (FaultKind::LooseEnd, "Take oars, Row, Drift"),
        (FaultKind::Runtime, "Row"),
        (FaultKind::Endless, "Take oars, Row, Spin"),
    ];
    assert_eq!(failures, expected.map(|(kind, choices)| (kind, choices.to_owned())));
}

#[test]
fn the_tester_says_when_it_was_not_exhaustive() {
    assert!(!explored(WEIR, Budget { turns: 3, ..AMPLE }).is_exhaustive);
    assert!(!explored("{~Heads|Tails}", AMPLE).is_exhaustive);
}

#[test]
fn the_tester_tells_apart_visits_that_the_script_reads() {
    let found = explored(
        "-> door\n== door ==\n+ {door < 4} [Knock] -> wait\n+ {door > 3} [Enter] -> hall\n== wait ==\n-> door\n== hall ==\nIn.\n-> END",
        AMPLE,
    );
    assert_eq!((found.is_exhaustive, found.endings[0].choices.len()), (true, 4));
}

#[test]
fn the_demos_game_is_sound() {
    let found = explored(include_str!("../../server/demo/games/backword-dale.ink"), AMPLE);
    let mut endings: Vec<_> = found.endings.iter().map(|ending| &ending.knot).collect();
    endings.sort();
    endings.dedup();
    assert!(found.is_exhaustive && found.failures.is_empty() && found.unreached.is_empty(), "{found:?}");
    assert_eq!(endings.len(), 5);
}

#[test]
fn the_map_puts_each_knot_below_those_that_lead_to_it() {
    let map = map::Map::of(WEIR);
    let places: Vec<_> = map
        .places
        .iter()
        .map(|place| (place.knot.name.as_str(), place.row, place.is_ending, place.is_cut_off))
        .collect();
    assert_eq!(
        places,
        [
            ("", 0, false, false),
            ("bank", 1, false, false),
            ("river", 2, false, false),
            ("spin", 3, false, false),
            ("home", 3, true, false),
            ("attic", 0, true, true)
        ]
    );
}

#[test]
fn prose_leaves_out_the_logic() {
    let script = "VAR a = 1\n== weir ==\nCold {a > 0:water|ice}, {a}. # speaker: Ana\n* (go) {a} [Row] -> END // later\n";
    assert_eq!(source::prose(script), "Cold water ice, .\nRow\n");
}
