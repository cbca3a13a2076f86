commands = Formatting
commands-table = Table
command-strong = Bold
command-em = Italic
command-strike = Strikethrough
command-heading = Heading
command-subheading = Subheading
command-quote = Quote
command-bullets = Bulleted list
command-numbers = Numbered list
command-break = Scene break
command-footnote = Footnote
command-link = Link
command-mention = Link to something in this world
command-image = Image
command-table = Insert a table
command-add-row = Add a row below
command-add-column = Add a column after
command-remove-row = Remove this row
command-remove-column = Remove this column
command-remove-table = Remove the table
editor-source = Markdown
editor-focus = Focus
editor-offline = The site cannot be reached. Try again in a moment.
words-in-all = { $count } in all
link-address = Address
hint-link-address = Leave it empty to remove the link.
key-insert = Insert
key-close = Close
margin = Margin
finding-apply = Apply
backlinks = Mentioned in

## Saving

autosave-saved = Saved
autosave-failed = Not saved
autosave-offline = The site cannot be reached. Your text is kept in this browser, and will be saved when it is back.
autosave-signed-out = You are no longer signed in. Your text is kept in this browser, and will be saved once you are.
autosave-refused = Your text is kept in this browser, but the site did not take it.
autosave-no-copy = This is not saved, and this browser cannot keep a copy. Leave this page open, or copy your text.
autosave-conflict = The same passage was changed in another tab, or by someone else. Theirs is shown here, and yours is below. The history keeps both.
autosave-set-aside = Text that this browser had kept clashes with a later change. It is in the history, among the refused saves.
autosave-merged = Changes from another tab, or by someone else, were merged with yours.
autosave-recovered = Text that had not been saved was brought back from this browser.
conflict-keep-mine = Keep mine where they clash
conflict-take-theirs = Use theirs

## History

history-back = Back to the text
history-sittings = Sittings
history-save = Save { $number }
history-saves = { $count } saves
history-up-to = Changes up to save { $number }
history-refused = Refused saves
history-refused-hint = The latest that clashed with someone else’s change. Copy from them what you need.
revert = Restore this text
revert-explained = The text as it was then becomes the newest save. Nothing leaves the history.
done-reverted = The earlier text is restored.

## Images

images = Images
field-file = File
field-alt = Description
field-cover = Cover
hint-alt = What it shows, for readers who cannot see it.
hint-image = PNG, JPEG, GIF or WebP, up to { $megabytes } MB. Location and camera data are removed.
cover-change = Change the cover
portrait-change = Change the portrait
picture-remove = Remove the picture
picture-reviewed = A picture is part of the text: readers get it once this version is published.
image-size = { $kilobytes } kB
image-delete = Delete
image-delete-warning = No version uses it. Earlier saves that do will lose it for good.
state-image-awaited = A version that went to review names this picture, which was missing then. Publish a version without it first, or change the picture a little.
mention-new-audience = Everyone with a role in this world can read a new one.
