//! No import runs upward, and so none runs in a circle.

use std::path::{Path, PathBuf};

/// Lowest first. The doors share a rank, so none imports another.
const LAYERS: [&[&str]; 8] = [
    &["domain"],
    &["i18n"],
    &["content"],
    &["store"],
    &["service"],
    &["http"],
    &["api", "ui", "mcp"],
    &["server"],
];
const AREAS: [&[&str]; 11] = [
    &["visit"],
    &["islands"],
    &["kit"],
    &["errors"],
    &["reading"],
    &["sharing"],
    &["account"],
    &["review"],
    &["writing"],
    &["library"],
    &["admin"],
];

fn files_of(module: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(module) {
        Ok(entries) => entries.flat_map(|entry| files_of(&entry.unwrap().path())).collect(),
        Err(_) => vec![module.with_extension("rs")],
    }
}

fn upward_imports(folder: &str, prefixes: &[&str], ranks: &[&[&str]]) -> Vec<String> {
    let mut found = Vec::new();
    for (rank, modules) in ranks.iter().enumerate() {
        for module in *modules {
            for file in files_of(&Path::new(folder).join(module)).into_iter().filter(|file| file.exists()) {
                let source = std::fs::read_to_string(&file).unwrap();
                let names = |above: &&&str| {
                    prefixes.iter().any(|prefix| {
                        [':', ';'].iter().any(|end| source.contains(&format!("{prefix}{above}{end}")))
                    })
                };
                let above = ranks[rank..].iter().copied().flatten().filter(|other| *other != module);
                found.extend(above.filter(names).map(|above| format!("{} imports {above}", file.display())));
            }
            assert!(
                files_of(&Path::new(folder).join(module)).iter().any(|file| file.exists()),
                "no {module}"
            );
        }
    }
    found
}

#[test]
fn a_layer_imports_only_from_below() {
    assert_eq!(upward_imports("src", &["crate::"], &LAYERS), [""; 0]);
}

#[test]
fn so_does_an_area_of_the_pages() {
    assert_eq!(upward_imports("src/ui", &["crate::ui::"], &AREAS), [""; 0]);
}
