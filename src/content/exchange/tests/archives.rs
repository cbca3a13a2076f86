use super::*;

#[test]
fn notes_become_a_world_whose_links_hold() {
    let bundle = open(
        "Brynn.zip",
        zip(&[
            (
                "Brynn/index.md",
                "Ask [[maren|the keeper]] at [[Places/The Weir#Gate]], not [[Nobody]]. `[[code]]` ![[map.png]]",
            ),
            (
                "Brynn/Characters/Maren.md",
                "---\nage: 40\n---\n# Maren Ost\n\nOf [it](../Places/The%20Weir.md).",
            ),
            ("Brynn/Places/The Weir.md", "Wet."),
            ("Brynn/art/map.png", "pixels"),
            ("Brynn/budget.xls", "1"),
            ("__MACOSX/Brynn/._index.md", "\0"),
        ]),
    );
    let [maren, weir, world] = &bundle.works[..] else { panic!("{bundle:?}") };
    let named = [world, maren, weir].map(|work| (work.item_type, &*work.outline.title));
    assert_eq!(
        named,
        [(ItemType::World, "Brynn"), (ItemType::Npc, "Maren"), (ItemType::Location, "The Weir")]
    );
    let picture = bundle.images.keys().next().unwrap();
    assert_eq!(
        world.sections[0].text,
        format!(
            "Ask [the keeper](/items/{}) at [The Weir › Gate](/items/{}), not Nobody. `[[code]]` ![](image:{picture})",
            maren.id, weir.id
        )
    );
    assert_eq!(
        (&maren.sections[0].text, &*maren.outline.fields[0].value),
        (&format!("# Maren Ost\n\nOf [it](/items/{}).", weir.id), "40")
    );
    assert_eq!(
        warnings(&bundle),
        [(FileProblemKind::BrokenLink, "Nobody"), (FileProblemKind::FileLeftOut, "")]
    );
}

#[test]
fn included_ink_files_become_one_script() {
    let files = [
        ("g/main.ink", "INCLUDE parts/Weir.ink\n// INCLUDE gone.ink\n-> weir\n"),
        ("g/parts/weir.ink", "INCLUDE parts/weir.ink\nVAR oil = 1\n== weir\nWet.\n-> END"),
    ];
    assert_eq!(
        open("g.zip", zip(&files)).works[0].script.as_deref(),
        Some("VAR oil = 1\n// INCLUDE gone.ink\n-> weir\n== weir\nWet.\n-> END\n")
    );
    assert_eq!(refusal("g.zip", zip(&[("a.ink", "A"), ("b.ink", "B")])), FileProblemKind::SeveralRoots);
    assert_eq!(
        refusal("g.zip", zip(&[("a.ink", "INCLUDE ../../etc/hostname")])),
        FileProblemKind::MissingInclude
    );
    assert_eq!(refusal("a.ink", "INCLUDE Cargo.toml"), FileProblemKind::MissingInclude);
}
