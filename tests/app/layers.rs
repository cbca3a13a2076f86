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

fn upward_imports(folder: &str, prefix: &str, order: &str) -> Vec<String> {
    let (modules, mut found) = (Vec::from_iter(order.split(' ')), Vec::new());
    for (rank, module) in modules.iter().enumerate() {
        let files = files_of(&Path::new(folder).join(module));
        assert!(!files.is_empty(), "there is no {module}");
        for file in files {
            let source = std::fs::read_to_string(&file).unwrap();
            let is_named = |above: &&&str| {
                [':', ';'].iter().any(|end| source.contains(&format!("{prefix}{above}{end}")))
            };
            found.extend(
                modules[rank + 1..]
                    .iter()
                    .filter(is_named)
                    .map(|above| format!("{} imports {above}", file.display())),
            );
        }
    }
    found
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
