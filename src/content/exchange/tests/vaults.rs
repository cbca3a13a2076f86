use super::*;

#[test]
fn an_embed_shows_a_section_but_none_of_its_private_notes() {
    let vault = open(
        "Fen.zip",
        zip(&[
            ("Day.md", "We went.\n![[Mill#Cellar]]\nAs ![[Mill]] says."),
            ("Mill.md", "Stone.\n\n## Cellar\nDamp. %%Bones.%%\n\n## Loft\nDry."),
        ]),
    );
    let day = named(&vault, "Day");
    assert_eq!(markdown::to_plain(&day.sections[0].text), "We went.\nMill › Cellar\nDamp.\nAs Mill says.\n");
    assert!(!day.sections[0].text.contains("embed"));
}

#[test]
fn a_comment_in_a_property_is_secret_and_one_never_closed_runs_to_the_end() {
    let vault = open(
        "Fen.zip",
        zip(&[
            (
                "Ona.md",
                "---\ndescription: Kind %%a spy%%\ntitle: Ferrier\nhome: [[Mill]]\n---\nRows `%%` well. %% Drowns\n\nat last.",
            ),
            ("Mill.md", ""),
        ]),
    );
    let ona = named(&vault, "Ona");
    let fields: Vec<_> =
        ona.outline.fields.iter().map(|field| (&*field.label, field.secrecy.secret)).collect();
    assert_eq!(
        (&*ona.outline.summary, fields, ona.outline.atlas.relations.len()),
        ("", vec![("description", true), ("title", false)], 1)
    );
    assert_eq!(
        (shown(ona), secrets_of(ona)),
        ("<p>Rows <code>%%</code> well.</p>".to_owned(), vec!["Drowns\n\nat last."])
    );
}

#[test]
fn an_unreadable_note_or_a_repeated_id_leaves_the_rest() {
    let vault = open(
        "Fen.zip",
        zip(&[
            ("A.md", "---\nid: 1\n---\nOne."),
            ("B.md", "---\nid: 1\nevents: 3\n---\nTwo."),
            ("C.md", "\0\0\0\0\u{1}"),
            ("D.md", &"Word. %%note%%\n\n".repeat(250)),
        ]),
    );
    assert_eq!((vault.works.len(), vault.warnings[1].kind), (4, FileProblemKind::NotText));
    assert_eq!(
        (
            secrets_of(named(&vault, "D")).len(),
            secrets_of(named(&vault, "D")).concat().matches("note").count()
        ),
        (200, 250)
    );
}

#[test]
fn our_own_exports_come_back_as_they_were() {
    let text = "One\ntwo <i>three</i> %%four%% ==five==\n\n    six\n\n***";
    let mut bundle = open("Fen.zip", zip(&[("Stories/Salt.md", "# A\n\nx\n\n# B\n\ny"), ("Mill.md", "x")]));
    bundle
        .works
        .iter_mut()
        .flat_map(|work| &mut work.sections)
        .for_each(|section| section.text = text.to_owned());
    let again = open("Fen.zip", notes::write(&bundle, "").unwrap());
    assert_eq!(
        ["Salt", "Mill"].map(|name| &named(&again, name).sections),
        ["Salt", "Mill"].map(|name| &named(&bundle, name).sections)
    );
    assert_eq!(
        chapters(&open("x.md", manuscript::write(named(&bundle, "Salt"), &bundle, ""))),
        [("A", text), ("B", text)]
    );
}
