use super::*;

const TALE: &str = "---\ntitle: Café Élysée\ntags: [marsh, 1984]\n---\n# Un\n\nDéjà, le garçon était là — “près” de l’été.\n\n# Deux\n\nFin.\n";

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let utf16 =
        |order: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let marked = format!("\u{feff}{TALE}");
    let forms = [
        TALE.into(),
        marked.clone().into(),
        utf16(u16::to_le_bytes, &marked),
        utf16(u16::to_be_bytes, &marked),
        utf16(u16::to_le_bytes, TALE),
        TALE.replace('\n', "\r\n").into(),
        TALE.replace('\n', "\r").into(),
        format!("\n \n{TALE}").into(),
        encoding_rs::WINDOWS_1252.encode(TALE).0.into(),
    ];
    for (index, bytes) in forms.iter().enumerate() {
        let bundle = open("TALE.MD", bytes);
        assert_eq!(
            (&*bundle.works[0].outline.title, &bundle.works[0].outline.tags),
            ("Café Élysée", &vec!["marsh".to_owned(), "1984".to_owned()])
        );
        assert_eq!(
            chapters(&bundle),
            [("Un", "Déjà, le garçon était là — “près” de l’été."), ("Deux", "Fin.")],
            "{index}"
        );
        assert_eq!(
            warnings(&bundle),
            Vec::from_iter((index == 8).then_some((FileProblemKind::GuessedEncoding, "windows-1252")))
        );
    }
}

#[test]
fn a_named_encoding_settles_a_guess_and_damage_names_its_line() {
    let named = read("a.txt", b"\xe4\xe0.", Decoder::assuming("windows-1251").unwrap()).unwrap();
    assert_eq!((chapters(&named), named.warnings.len()), (vec![("", "да.")], 0));
    let damaged = ["Đường về nhà\nđó ".as_bytes(), b"\xff"].concat();
    assert_eq!(read("a.txt", &damaged, Decoder::default()).unwrap_err(), FileProblemKind::BadBytes.at("", 2));
    assert_eq!(refusal("a.txt", b"\0\0\0\0\x01\x02"), FileProblemKind::NotText);
    assert_eq!(refusal("a.docx", b"\xd0\xcf\x11\xe0old"), FileProblemKind::OldWord);
    assert_eq!(
        [refusal("a.pdf", "%PDF"), refusal("a.md", " \n")],
        [FileProblemKind::UnknownKind, FileProblemKind::Empty]
    );
}

#[test]
fn a_lone_top_heading_is_the_title_and_notes_follow_their_chapter() {
    let bundle = open(
        "x.md",
        "# Tide\n\nBefore.\n\n## One\n\nA[^1] [b][r]\n\n```\n## not one\n```\n\n## Two\n\nEnd.\n\n[^1]: Note.\n\n[r]: https://example.org",
    );
    assert_eq!(bundle.works[0].outline.title, "Tide");
    assert_eq!(
        chapters(&bundle),
        [
            ("", "Before."),
            ("One", "A[^1] [b][r]\n\n```\n## not one\n```\n\n[^1]: Note.\n\n[r]: https://example.org"),
            ("Two", "End.")
        ]
    );
}

#[test]
fn what_front_matter_cannot_give_is_reported_or_stays_in_the_text() {
    assert_eq!(
        warnings(&open("x.md", "---\nauthor: Ana\n---\nText.")),
        [(FileProblemKind::FieldLeftOut, "author: \"Ana\"")]
    );
    assert_eq!(open("x.md", "---\ntitle: Salt: A Tale\n---\nText.").works[0].outline.title, "Salt: A Tale");
    assert_eq!(
        chapters(&open("x.md", "---\na: &a [x]\nb:\n- *a\n---\nText.")),
        [("", "~~~~\na: &a [x]\nb:\n- *a\n~~~~\nText.")]
    );
    assert_eq!(
        chapters(&open("x.md", "---\n\nA scene.\n\n---\nText.")),
        [("", "---\n\nA scene.\n\n---\nText.")]
    );
    let fields = &open("x.md", "---\ntype: npc\nstatus: dead\nalive: false\n---\n").works[0].outline.fields;
    assert_eq!(fields.iter().map(|field| &*field.value).collect::<Vec<_>>(), ["false", "dead"]);
    assert_eq!(
        chapters(&open("x.md", "# One[^1]\n\n# Two\n\n[^1]: Note."))[0],
        ("One", "# One[^1]\n\n[^1]: Note.")
    );
}

#[test]
fn plain_text_is_cut_at_chapter_lines_and_shown_as_typed() {
    let bundle = open(
        "x.txt",
        "\n\nThe Weir\n\nCHAPTER ONE\n\n    2 * 3 * 4 = <b>\n1. no list\n\nChapter and verse.\n\n* * *\n\nChapter 2: Ebb\nChapter 3 was worse.",
    );
    assert_eq!(bundle.works[0].outline.title, "The Weir");
    let shown: Vec<_> =
        chapters(&bundle).into_iter().map(|(title, text)| (title, markdown::to_plain(text))).collect();
    assert_eq!(
        shown,
        [
            ("CHAPTER ONE", "2 * 3 * 4 = <b> 1. no list\nChapter and verse.\n".to_owned()),
            ("Chapter 2: Ebb", "Chapter 3 was worse.\n".to_owned())
        ]
    );
}

#[test]
fn a_chapter_over_the_limit_is_cut_without_losing_a_word() {
    let bundle = open("x.md", format!("{}\n\n", "eel ".repeat(1_000)).repeat(510));
    assert_eq!(chapters(&bundle).iter().map(|(_, text)| text.matches("eel").count()).sum::<usize>(), 510_000);
    assert_eq!((chapters(&bundle).len(), bundle.warnings[1].kind), (11, FileProblemKind::ChapterCut));
}
