use super::named_enum;

named_enum! {
    /// What is wrong with a file. The first group refuses an import, and the others only warn. The detail of the third is a count.
    #[cfg_attr(feature = "ssr", schemars(rename = "FlawKind"))]
    pub enum FileProblemKind {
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
        Drm = "drm",
        NotCsv = "not-csv",
        NoNames = "no-names",
        Unpack = "unpack",
        WorldChanged = "world-changed",
        NoLongerHeld = "no-longer-held",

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
        Rehomed = "rehomed",
        OutsideFile = "outside-file",
        UnclosedNote = "unclosed-note",
        NoChapters = "no-chapters",
        ContentsLeftOut = "contents-left-out",
        TagsLeftOut = "tags-left-out",
        NoteSimplified = "note-simplified",
        NoteLeftOut = "note-left-out",

        MadeSecret = "made-secret",
        ContentsLines = "contents-lines",
        LinesKept = "lines-kept",
        Underline = "underline",
        Raised = "raised",
        Highlight = "highlight",
        Equation = "equation",
        MergedCells = "merged-cells",
        HtmlTag = "html-tag",
        Plugin = "plugin",
    }
}

named_enum! {
    /// The detail of a damaged file, in place of a parser's own words.
    pub enum Damage {
        Incomplete = "incomplete",
        Unreadable = "unreadable",
    }
}

impl Damage {
    pub fn at(self, place: &str) -> FileProblem {
        FileProblemKind::Damaged.at(place, super::Named::name(self))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct FileProblem {
    pub kind: FileProblemKind,
    /// This names a file, a passage or an item. It is empty for the upload as a whole.
    pub place: String,
    pub detail: String,
}

impl FileProblem {
    /// Groups problems by kind, in the order in which each kind first occurs.
    pub fn grouped(problems: &[Self]) -> Vec<Vec<&Self>> {
        let mut groups = Vec::<Vec<&Self>>::new();
        for problem in problems {
            match groups.iter_mut().find(|group| group[0].kind == problem.kind) {
                Some(group) => group.push(problem),
                None => groups.push(vec![problem]),
            }
        }
        groups
    }

    /// Returns how many occurrences this problem stands for.
    pub fn count(&self) -> usize {
        self.detail.parse().ok().filter(|_| self.kind >= FileProblemKind::MadeSecret).unwrap_or(1)
    }
}

impl FileProblemKind {
    pub fn at(self, place: &str, detail: impl ToString) -> FileProblem {
        FileProblem { kind: self, place: shortened(place, 200), detail: shortened(&detail.to_string(), 300) }
    }

    pub fn is_about_size(self) -> bool {
        matches!(self, Self::TooLarge | Self::UnpacksTooLarge | Self::TooManyParts)
    }
}

fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
