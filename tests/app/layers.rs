//! No import runs upward, and so none runs in a circle.

use std::path::{Path, PathBuf};

/// Lowest first. MCP calls the API's handlers, and a page lists them.
const LAYERS: &str = "domain content i18n store service http api mcp ui server";
const AREAS: &str = "visit islands kit errors reading classes sharing account review writing library admin";

/// Unit tests aside.
fn files_of(module: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(module) {
        Ok(entries) => entries.flat_map(|entry| files_of(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(
            Some(module.with_extension("rs")).filter(|file| file.exists() && !file.ends_with("tests.rs")),
        ),
    }
}

/// The modules that `source` names right after `prefix`, in a plain path or in braces.
fn modules_named<'a>(source: &'a str, prefix: &str) -> Vec<&'a str> {
    let first_word =
        |path: &'a str| path.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
    let mut named = Vec::new();
    for path in source.split(prefix).skip(1) {
        let Some(group) = path.strip_prefix('{') else {
            named.push(first_word(path));
            continue;
        };
        named.push(first_word(group));
        let mut depth = 0;
        for (at, sign) in group.char_indices() {
            match sign {
                '{' => depth += 1,
                '}' if depth == 0 => break,
                '}' => depth -= 1,
                ',' if depth == 0 => named.push(first_word(&group[at + 1..])),
                _ => {}
            }
        }
    }
    named
}

fn upward_imports(folder: &str, prefix: &str, order: &str) -> Vec<String> {
    let modules = Vec::from_iter(order.split(' '));
    let mut found = Vec::new();
    for (rank, module) in modules.iter().enumerate() {
        let files = files_of(&Path::new(folder).join(module));
        assert!(!files.is_empty(), "there is no {module}");
        for file in files {
            let source = std::fs::read_to_string(&file).unwrap();
            // Enough `super`s lead to the same place as the prefix.
            let depth =
                file.strip_prefix(folder).unwrap().iter().count() - usize::from(file.ends_with("mod.rs"));
            let named = [prefix, &format!("use {}", "super::".repeat(depth))]
                .map(|prefix| modules_named(&source, prefix));
            let above = modules[rank + 1..].iter().filter(|above| named.concat().contains(above));
            found.extend(above.map(|above| format!("{} imports {above}", file.display())));
        }
    }
    found
}

#[test]
fn an_import_is_seen_in_braces_too() {
    let source = "use crate::{domain::{Item, ui}, api,\n    server::router}; crate::mcp::serve();";
    assert_eq!(modules_named(source, "crate::"), ["domain", "api", "server", "mcp"]);
}

#[test]
fn a_layer_imports_only_from_below() {
    assert_eq!(upward_imports("src", "crate::", LAYERS), [""; 0]);
}

#[test]
fn so_does_an_area_of_the_pages() {
    assert_eq!(upward_imports("src/ui", "crate::ui::", AREAS), [""; 0]);
}

#[test]
fn a_screen_is_components_that_take_their_data_as_props() {
    let areas = AREAS.split(' ').skip_while(|&area| area != "reading");
    let in_areas: Vec<_> = areas.flat_map(|area| files_of(&Path::new("src/ui").join(area))).collect();
    let holding = |files: &[PathBuf], words: &[&str]| -> Vec<PathBuf> {
        let holds = |file: &&PathBuf| {
            let source = std::fs::read_to_string(file).unwrap();
            words.iter().any(|word| source.contains(word))
        };
        files.iter().filter(holds).cloned().collect()
    };
    assert_eq!(holding(&in_areas, &["visit()", "AnyView", "method=\"post\""]), [] as [PathBuf; 0]);
    assert_eq!(
        holding(&files_of(Path::new("src/ui/kit")), &["AnyView"]),
        [Path::new("src/ui/kit/content.rs")]
    );
}

#[test]
fn no_unit_test_stands_in_a_layer_that_their_build_leaves_out() {
    for layer in LAYERS.split(' ').skip_while(|&layer| layer != "http") {
        for file in files_of(&Path::new("src").join(layer)) {
            let source = std::fs::read_to_string(&file).unwrap();
            assert!(!source.contains("cfg(test)"), "{} has tests that would never run", file.display());
        }
    }
}
