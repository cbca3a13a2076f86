use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::*;
use crate::domain::{
    Dependency, FaultKind, FindingKind, ItemType, Meter, Named, NotAllowed, NotReady, ReviewStep, SiteRole,
    Status, WrongState,
};
use crate::service::admin::AuditAction;
use crate::service::notifications::NoticeKind;

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

fn source_text() -> String {
    let files = sources(Path::new("src")).into_iter().filter(|path| {
        !path.ends_with("i18n/tests.rs") && path.extension().is_some_and(|ending| ending != "png")
    });
    files.map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

fn catalog_keys(language: &str) -> BTreeSet<String> {
    let files = sources(&Path::new("locales").join(language))
        .into_iter()
        .map(|path| std::fs::read_to_string(path).unwrap());
    let text: String = files.collect();
    let definitions = text.lines().filter(|line| line.starts_with(char::is_alphabetic));
    definitions.filter_map(|line| Some(line.split_once(" =")?.0.to_owned())).collect()
}

#[test]
fn every_message_named_in_the_source_exists() {
    let source: String = source_text().split_whitespace().collect();
    let mut named = BTreeSet::new();
    for opening in ["t!(\"", "say!(self,\"", "say!(locale,\"", "message=\""] {
        for (at, _) in source.match_indices(opening) {
            let is_longer_name = ["forma", "asser", "conca"].iter().any(|stem| source[..at].ends_with(stem));
            if !is_longer_name {
                named.extend(source[at + opening.len()..].split('"').next());
            }
        }
    }
    // These two come from a comment's example and a TypeScript parameter's default, and name no message.
    named.retain(|name| !["key", ""].contains(name));
    let missing: Vec<_> = named.iter().filter(|key| !Locale::default().has(key)).collect();
    assert!(named.len() > 200 && missing.is_empty(), "{missing:?}");
}

#[test]
fn no_message_is_left_unused() {
    let source = source_text();
    let pieces = Vec::from_iter(source.split('"'));
    let stems: BTreeSet<_> = (pieces.iter().zip(&pieces[1..]))
        .filter_map(|(before, piece)| {
            let is_stem = ["choices(", "label_of(", "worded(", "field=", "message="]
                .iter()
                .any(|opening| before.ends_with(opening));
            piece.split_once("-{").map(|(stem, _)| stem).or(is_stem.then_some(*piece))
        })
        .collect();
    let whole = BTreeSet::from_iter(pieces);
    let is_used = |key: &str| {
        whole.contains(key)
            || key.match_indices('-').any(|(at, _)| stems.contains(&key[..at]))
            || key.ends_with("-lede")
            || key.rsplit_once('-').is_some_and(|(stem, last)| {
                whole.contains(stem) && whole.contains(&*format!("{{key}}-{last}"))
            })
    };
    assert_eq!(
        catalog_keys("en").into_iter().filter(|key| !is_used(key)).collect::<Vec<_>>(),
        Vec::<String>::new()
    );
}

#[test]
fn every_member_of_a_closed_set_has_its_message() {
    fn keys<T: Named>(prefixes: &[&str]) -> Vec<String> {
        T::ALL
            .iter()
            .flat_map(|member| prefixes.iter().map(move |prefix| format!("{prefix}-{}", member.name())))
            .collect()
    }
    let wanted = [
        keys::<Status>(&["status"]),
        keys::<SiteRole>(&["role"]),
        keys::<ItemType>(&["type", "types", "new"]),
        keys::<Meter>(&["meter", "quota"]),
        keys::<Dependency>(&["ribbon"]),
        keys::<ReviewStep>(&["action", "done"]),
        keys::<WrongState>(&["state"]),
        keys::<NotAllowed>(&["forbidden"]),
        keys::<NotReady>(&["not-ready"]),
        keys::<NoticeKind>(&["notice"]),
        keys::<FindingKind>(&["finding"]),
        keys::<FaultKind>(&["fault"]),
        keys::<crate::domain::FileProblemKind>(&["file-problem"]),
        keys::<AuditAction>(&["audit-action", "did"]).iter().map(|key| key.replace('.', "-")).collect(),
    ];
    let missing: Vec<_> = wanted.concat().into_iter().filter(|key| !Locale::default().has(key)).collect();
    assert_eq!(missing, Vec::<String>::new());
}

#[test]
fn numbers_are_grouped_and_plurals_agree() {
    let words = |count: i64| say!(Locale::default(), "length-words", words = count);
    assert_eq!(
        [1, 999, 1_000, 1_234_567].map(words),
        ["1 word", "999 words", "1,000 words", "1,234,567 words"]
    );
}

#[test]
fn an_unknown_language_gets_the_default() {
    assert_eq!(Locale::negotiate(Some("tlh, *;q=0.1")).tag(), "en");
}

/// Returns the variables that each message of a language uses.
fn variables(language: &str) -> BTreeSet<(String, String)> {
    let (mut found, mut key) = (BTreeSet::new(), String::new());
    let text: String = sources(&Path::new("locales").join(language))
        .into_iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    for line in text.lines() {
        if line.starts_with(char::is_alphabetic) {
            key = line.split(' ').next().unwrap().to_owned();
        }
        found.extend(
            line.split("{ $").skip(1).map(|rest| (key.clone(), rest.split(' ').next().unwrap().to_owned())),
        );
    }
    found
}

#[test]
fn every_language_has_every_message_with_the_same_variables() {
    for locale in Locale::all() {
        let (keys, used) = (catalog_keys(locale.tag()), variables(locale.tag()));
        assert_eq!(keys.symmetric_difference(&catalog_keys("en")).collect::<Vec<_>>(), Vec::<&String>::new());
        assert_eq!(used.difference(&variables("en")).collect::<Vec<_>>(), Vec::<&(String, String)>::new());
        assert!(keys.iter().all(|key| locale.has(key)));
    }
}

#[test]
fn vietnamese_has_its_fixed_wording_and_its_own_dates_and_numbers() {
    let locale = Locale::negotiate(Some("fr, vi-VN;q=0.9, en;q=0.8"));
    let keys = [
        "meter-public_worlds",
        "meter-public_stories",
        "share",
        "share-world",
        "cancel",
        "forbidden-edit",
        "standing-public",
        "private",
    ];
    assert_eq!(
        keys.map(|key| locale.format(key, None)),
        [
            "Thế giới công khai",
            "Câu chuyện công khai",
            "Chia sẻ",
            "Chia sẻ thế giới",
            "Hủy",
            "Chỉ chủ sở hữu mới có thể chỉnh sửa",
            "Công khai",
            "Riêng tư"
        ]
    );
    assert_eq!(say!(locale, "slots-left", count = 1_200), "Còn 1.200 slot");
    assert!(
        say!(locale, "quota-public_worlds", limit = 5)
            .starts_with("Bạn đã đạt giới hạn số thế giới công khai")
    );
    assert_eq!(locale.date(0), "1 tháng 1, 1970");
}
