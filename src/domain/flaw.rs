use super::named_enum;

named_enum! {
    /// What is wrong with a file. The first group refuses an import; the second only warns.
    pub enum FlawKind {
        Empty = "empty",
        UnknownKind = "unknown-kind",
        OldWord = "old-word",
        NotText = "not-text",
        BadBytes = "bad-bytes",
        Damaged = "damaged",
        Encrypted = "encrypted",
        TooLarge = "too-large",
        UnpacksTooLarge = "unpacks-too-large",
        TooManyParts = "too-many-parts",
        TooDeep = "too-deep",
        NewerFormat = "newer-format",
        MissingInclude = "missing-include",
        SeveralRoots = "several-roots",
        NoPassages = "no-passages",
        NoStart = "no-start",
        DuplicateId = "duplicate-id",
        NotPublishedTwine = "not-published-twine",

        GuessedEncoding = "guessed-encoding",
        FrontMatter = "front-matter",
        FieldLeftOut = "field-left-out",
        ReferenceLeftOut = "reference-left-out",
        PictureLeftOut = "picture-left-out",
        FileLeftOut = "file-left-out",
        PartLeftOut = "part-left-out",
        Formatting = "formatting",
        ChapterCut = "chapter-cut",
        BrokenLink = "broken-link",
        Macro = "macro",
        DuplicatePassage = "duplicate-passage",
        StoryData = "story-data",
        StartGuessed = "start-guessed",
        DoesNotCompile = "does-not-compile",
        Unreachable = "unreachable",
        BetterKept = "better-kept",
        SharedPassage = "shared-passage",
        More = "more",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Flaw {
    pub kind: FlawKind,
    /// A file, a passage or an item; empty for the upload as a whole.
    pub place: String,
    pub detail: String,
}

impl FlawKind {
    pub fn at(self, place: &str, detail: impl ToString) -> Flaw {
        Flaw { kind: self, place: shortened(place, 200), detail: shortened(&detail.to_string(), 300) }
    }

    pub fn is_about_size(self) -> bool {
        matches!(self, Self::TooLarge | Self::UnpacksTooLarge | Self::TooManyParts)
    }
}

fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
