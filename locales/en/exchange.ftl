## Import

import = Import
import-lede = Bring in a manuscript, a game or a whole world. It arrives as private drafts, and you are told of anything that could not come along.
import-drop = Or drop a file anywhere on this page
import-file = Choose a file, or drop one here
import-new-world = A new world
import-world-hint = Where a story goes. A file that holds a world makes its own.
import-encoding = Text encoding
import-encoding-hint = Only for old text files whose accents come out wrong.
import-guess = Automatic
import-preview = Preview
import-progress = Progress
import-reading = Reading the file…
import-offline = The site did not answer. Look in your library before you send the file again.
import-refused = Nothing was imported
import-found = { $count ->
    [one] Found one item
   *[other] Found { $count } items
}
import-found-hint = This is a preview. Nothing is saved until you press Import.
import-done = { $count ->
    [one] Imported one item
   *[other] Imported { $count } items
}
import-done-hint = Everything is in your library, as a private draft.
import-more = And { $count } more.
import-warnings = What to check

## Why a file is refused

file-problem-empty = The file holds nothing to import.
file-problem-old-word = This is an old Word file (.doc), or one with a password. Save it as .docx without a password.
file-problem-not-text = The file is not text, or is in UTF-32. Save it as UTF-8.
file-problem-bad-bytes = Line { $detail } has bytes that do not fit the file’s encoding. It is damaged, or mixes encodings; save it as UTF-8.
file-problem-damaged = The file is damaged: { $detail }.
file-problem-too-large = The file is larger than { $detail } MB.
file-problem-unpacks-too-large = The file unpacks to more than { $detail } MB.
file-problem-too-many-parts = The file has too many chapters, entries or other parts: the limit here is { $detail }.
file-problem-too-deep = It is nested more than { $detail } levels deep.
file-problem-newer-format = The file comes from a newer Lorehall. This one reads format versions up to { $detail }.
file-problem-missing-include = The script includes “{ $detail }”, which is not in the upload. Send a zip that holds all its files.
file-problem-several-roots = It is not clear which file the story begins in: { $detail }. Exactly one must be included by no other.
file-problem-no-passages = The file has no passages of a Twine 2 story.
file-problem-no-start = The story starts at the passage “{ $detail }”, which is not there.
file-problem-duplicate-id = Two items have the id “{ $detail }”.

## What could not be carried over

file-problem-guessed-encoding = The text is not Unicode, and was read as { $detail }. If its accents look wrong, name the encoding.
file-problem-front-matter = The front matter could not be read, and stays in the text: { $detail }.
file-problem-field-left-out = This field was left out: { $detail }
file-problem-reference-left-out = This points at something that is not in the file, and was left out: { $detail }
file-problem-picture-left-out = The picture { $detail } was not brought in. It must be inside the upload, as PNG, JPEG, GIF or WebP of up to 32 MB.
file-problem-file-left-out = Nothing uses this file, so it was left out.
file-problem-part-left-out = This has no place in the text, and was left out: { $detail }
file-problem-formatting = These are kept as ordinary text: { $detail }.
file-problem-chapter-cut = A chapter was too long, and was cut into several. { $detail }
file-problem-broken-link = The link to “{ $detail }” leads nowhere in the file. Its words are kept.
file-problem-macro = This is not run, and is kept as a comment: { $detail }
file-problem-duplicate-passage = Two passages have this name. Both are kept, and links lead to the first.
file-problem-story-data = It is not valid JSON, and was not used: { $detail }.
file-problem-start-guessed = No passage is named as the start, so the story begins at “{ $detail }”.
file-problem-does-not-compile = The script does not compile yet. The editor shows where.
file-problem-more = There are more than { $detail } warnings; the rest are not listed.

## Export

export = Export
export-title = Export “{ $item }”
export-world-hint = It brings every story and entity in it that you may export.
export-as-epub = EPUB
export-about-epub = A book with a cover and contents, for e-readers.
export-as-ink = Ink
export-about-ink = The script, for Inky or any other ink tool.
export-as-markdown = Markdown
export-about-markdown = One text file, with its pictures inside it.
export-as-notes = Markdown notes
export-about-notes = A zip of files that link to each other, with their pictures.
export-as-json = JSON
export-about-json = Every field and picture. It imports into any Lorehall site exactly as it is.
export-print = Print
export-print-about = The whole story on one page, to print or save as PDF from your browser.
forbidden-no-export = Only its owners and admins can export this. Readers can download a published book as EPUB.

## Leaving

account-data = Your data
account-data-hint = One zip holds all your work with its history and pictures, and everything else stored about you.
account-export = Download everything
account-delete = Delete account
account-delete-first = First, take your work with you
account-delete-then = Then erase it here
account-delete-effect = This erases your account and { $count ->
    [one] the one item
   *[other] the { $count } items
} that you own, published or not. It happens at once, and cannot be undone.
account-delete-others = Whatever someone else wrote in, and can still edit, is not erased: it passes, private, to its creator or its latest other writer. If none of them can edit it now, it is erased with their words. Other people’s work in your worlds stays, and waits for a new home. To leave anything else to others, transfer it first, from its Share page.
account-delete-submit = Erase my account for good
done-account-deleted = Your account has been erased.
audit-action-user-delete = Account erased
file-problem-not-published-twine = Only one Twine 2 story, published to an HTML file with its engine, can be kept as it is. In Twine, choose Build, then Publish to File.
file-problem-unreachable = No choice leads to these passages: { $detail }
file-problem-shared-passage = Twine shows “{ $detail }” with every passage. Here it is shown only with one that is otherwise blank.
import-reach = In “{ $title }”, { $reached } of { $count } passages can be reached.
import-twine = If it is a Twine game
import-twine-hint = Converting suits a story of text and links. Macros and scripts run only if it is kept.
import-twine-convert = Convert it to ink
import-twine-keep = Keep it as it is
export-as-twine = Twine file
export-about-twine = The game as it was uploaded, which Twine can import.
import-kinds = Word (.docx), .odt, .epub, Markdown, plain text, ink, Twine (.twee or .html), JSON, or a zip of Markdown notes or ink files. Up to { $megabytes } MB.
file-problem-unknown-kind = “{ $detail }” is not a kind of file that can be imported. Use .docx, .odt, .epub, .md, .txt, .ink, .twee, Twine’s .html, .json, or a .zip of .md or .ink files.
file-problem-encrypted = The file has a password. Save it again without one.

## Manuscripts and vaults

file-problem-drm = This e-book is locked by DRM. Only one without it can be imported.
file-problem-unpack = This zip holds other documents or zips. Unpack it, and import them one at a time.
file-problem-no-longer-held = The site no longer has this file: it was imported, or the preview is old. To import it, choose it again; your changes to its chapters are kept.
file-problem-no-chapters = No chapters were found in these { $detail } words, so they are one chapter. In the preview you can choose another rule, or split it yourself.
file-problem-contents-left-out = A contents list was left out, since the story gets its own: { $detail }
file-problem-contents-lines = A contents list was left out, since the story gets its own. Lines: { $detail }.
file-problem-tags-left-out = An item has at most 20 tags, of 60 characters each. These were left out: { $detail }
file-problem-note-simplified = Its “{ $detail }” could not be stored, so it came in with fewer links or properties. Its words are kept.
file-problem-note-left-out = This note was left out, because its “{ $detail }” is over a limit.
file-problem-made-secret = Private notes and hidden text became secret passages, which readers and reviewers never get. In all: { $detail }.
file-problem-lines-kept = Lines that Markdown would run together were kept apart. In all: { $detail }.
file-problem-underline = Underlined words are kept as ordinary text. In all: { $detail }.
file-problem-raised = Superscript and subscript are kept as ordinary text. In all: { $detail }.
file-problem-highlight = Highlighted words are kept as ordinary text. In all: { $detail }.
file-problem-equation = Equations are kept as ordinary text. In all: { $detail }.
file-problem-merged-cells = Merged table cells were parted. In all: { $detail }.
file-problem-html-tag = HTML tags that only style their words were taken off. In all: { $detail }.
file-problem-plugin = Blocks for plugins are not run, and are kept as code. In all: { $detail }.
import-alike = { $count } more like this
import-title = Title
import-language = Language
import-language-guessed = The language was guessed to be “{ $language }”.
import-language-unknown = The language could not be guessed. Give its tag, such as en or vi.
import-language-hint = A tag, such as en or vi.
import-rule = Chapters begin at
import-rule-count = { $rule } ({ $count })
import-cut = Chapters begin at: { $rule }. Found: { $count }.
import-chapters = { $count ->
    [one] One chapter
   *[other] { $count } chapters
}
import-these = Import these chapters
import-chapter-title = Title of chapter { $number }
import-untitled = No title
import-join = Join up
import-join-label = Join up: chapter { $number } into the one before
import-split = Split
import-split-label = Split chapter { $number }
import-split-hint = Choose the paragraph that begins the new chapter.
import-split-nowhere = This chapter has no paragraph to split at.
import-split-before = Split before
cut-at-contents = The book’s own contents
cut-at-headings-1 = The highest headings
cut-at-headings-2 = Headings down to the second level
cut-at-headings-3 = Headings down to the third level
cut-at-numbered = Numbered lines, such as “Chapter 3”
cut-at-pages = Page breaks
cut-at-prominent = Short lines that stand out
cut-at-scenes = Scene breaks
cut-at-whole = Nowhere: it is one chapter
export-as-docx = Word
export-about-docx = A double-spaced manuscript with its footnotes and pictures, for editors. Secrets are left out.
file-problem-world-changed = Its world was renamed, or your role in it changed, while it was being imported. Import it again.
import-written = Writing: { $done } of { $count }…
import-over-quota = An import needs a private slot for every world, story and character in the file at once. An administrator can raise your limits.
file-problem-rehomed = Its world is not in the file, so it was given another. You can change that in its Basics.
file-problem-outside-file = “{ $detail }” is not inside the game’s own file, so players will not get it. Embed it in Twine, and publish again.
file-problem-better-kept = In ink this will not play as it does in Twine. It is better kept as it is: import its published HTML file with “Keep it as it is”. If that is not offered, an administrator can allow it.
file-problem-unclosed-note = A private note is never closed, so everything from “{ $detail }” to the end became secret. Close it in your file, and import that.
import-rule-hint = Another rule begins afresh, without the changes made below. Another encoding resets each title that has accents or other letters than A to Z.
import-skip = Leave out
import-skip-label = Leave out chapter { $number }
damage-incomplete = The file is incomplete: it ends too soon. Save or download it again, and send the whole file.
damage-unreadable = The file is damaged, and cannot be read. Save or download it again.
