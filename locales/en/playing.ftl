## Playing

play = Play
playable = Playable
play-this-version = Play this version
play-scene = Scene { $number }
play-saved = Progress saved
play-ask = What do you do?
play-undo = Undo
play-restart = Restart
play-restart-question = Give up this game, and begin again?
play-restart-confirm = Yes, restart
play-transcript = Transcript
play-back = Back to the game
play-outdated = This story has changed since you began. Your game goes on as it was; restart to play the new text.
play-offline = The server did not answer. Your game is safe: try again in a moment.

## A reader's progress

nav-reading = My reading
reading-under-way = Under way
reading-none = Nothing begun yet
reading-none-hint = Open a story, and your place in it is kept here.
reading-list = Reading list
reading-list-add = Save for later
reading-list-remove = On your list
reading-list-empty = Nothing yet. “Save for later” on a story puts it here.
reading-list-sign-in = to keep a list, and to have your games on every device.
done-listed = It is on your reading list.
done-unlisted = It is off your reading list.

## Faults in a script

fault-at-line = Line { $line }: { $message }
fault-syntax = The script does not compile.
fault-include = INCLUDE is not allowed: a script cannot read files. Paste the other script into this one.
fault-too-deep = The script does not compile: its brackets or choices are nested too deeply.
fault-loose-end = The story runs out of text here. It needs a choice, a divert or -> END.
fault-divides-by-zero = The story stopped, because its script divides by zero.
fault-runtime = The story stopped, because of a fault in its script.
fault-endless = The story was stopped, because its script ran too long without reaching a choice. It may loop for ever.
fault-too-much-text = The story was stopped, because its script wrote too much without reaching a choice.
fault-memory = The story was stopped, because its script needs too much memory.

## Writing a script

story-form = Form
form-prose = Prose
form-prose-hint = Chapters, read in order.
form-interactive = Interactive
form-interactive-hint = The reader chooses. Written in ink, from a starter.
trial-again = Run again
trial-offline = The play-test could not be run. Your text is still here.
check-script = Script
check-script-fails = The script does not compile
check-script-evidence = It compiles
section-play-test = Play-test
tested-all = Exhaustive: every path was tried, in { $turns } turns.
tested-some = Not exhaustive: { $turns } turns were tried, and more paths remain.
tested-random = Not exhaustive: the script uses chance, and { $turns } turns were tried with one roll of it.
tested-budget = The tester stops after { $turns } turns or { $seconds } s.
tested-at-once = Before any choice
tested-failures = { $count ->
        [0] No errors met
        [one] 1 error
       *[other] { $count } errors
    }
tested-unreached = { $count ->
        [0] No knot left unreached
        [one] 1 knot never reached
       *[other] { $count } knots never reached
    }
tested-endings = { $count ->
        [0] No ending reached
        [one] 1 ending reached
       *[other] { $count } endings reached
    }
knot-start = The start
map = Map
map-leads = { $knot } leads to: { $exits }
map-legend = A rounded knot has an ending, and nothing leads to a dashed one. A dotted arrow goes back.
map-left-out = { $count } more knots are not drawn.
ink-guide = Ink in five minutes
lesson-text = Each line is a paragraph.
lesson-choices = A star offers a choice, and what is under it happens next. A dash gathers the branches again.
lesson-speech = What is in square brackets shows only in the choice; what follows them, only once it is made.
lesson-knots = A knot is a scene with a name. An arrow leads to one, and -> END ends the story.
lesson-loops = A starred choice can be made once. One with a plus stays on offer.
lesson-variables = VAR remembers something, a tilde changes it, and braces show it.
lesson-conditions = Braces also test. A knot’s name is true once it has been visited.
lesson-tags = A title tag gives a scene its heading. A speaker tag shows the portrait of someone in the cast.
fault-slow-to-compile = The script took too long to compile. It may be nested too deeply, or the site may be busy.
fault-warning = Warning:
fault-note = To do:
field-pictures = Pictures
field-progress = The game’s saved progress
pictures-hint = A tag such as # IMAGE: gate.png shows the picture of that name. A new picture replaces one of the same name.
pictures-manage = Add or remove pictures
pictures-add = Add a picture
hint-picture-name = What your tags call it. The file’s name, unless given.
twine-kept = A Twine game, in { $format }
twine-kept-lede = It is kept as it is, and played by its own engine. To change it, edit it in Twine, publish it to a file, and upload that.
twine-passages = Read its passages
twine-replace = Upload a new file
twine-replace-hint = Readers keep the published game until this one is approved. The old file stays in the history.
twine-own-engine = This game runs its own scripts, shut off from the site and the internet.
twine-needs-script = This game needs JavaScript.
twine-not-saved = Your progress is not saved: the site did not answer.
twine-review-warning = This Twine game runs its own scripts, which can show readers what its passages do not. Play it, and read its scripts. If “engine and page” has changed, so has code that is not listed.
play-viewing-as = You cannot play while you are seeing this as someone else.
done-picture-replaced = The picture of that name is replaced. History has the earlier one.
