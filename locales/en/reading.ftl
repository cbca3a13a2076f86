## The catalog

catalog-greeting = Come in.
catalog-headline = Someone has left a world open.
catalog-lede = Invented places, the people who live there, and the stories told about them.
catalog-sections = Kinds of work
catalog-all-genres = All genres
catalog-aside-world = Somewhere to begin
catalog-aside-story = Newly published
catalog-aside-npc = People you might meet
catalog-all-world = All { $count } worlds
catalog-all-story = All { $count } stories
catalog-all-npc = All { $count } characters
catalog-empty = The shelves are still bare
catalog-empty-hint = Nothing has been published here yet. It all begins with a world.
catalog-begin = Write the first world
catalog-no-match-hint = Nothing like that has been published yet.

## Worlds, stories and characters

world-about = About this world
world-sections = In this world
world-begin-with = Begin with { $story }
world-no-stories = No stories yet
world-nobody = Nobody lives here yet
world-empty-hint = What is published in this world will appear here.
set-in = Set in { $world }
world-tree = What is where
entity-inside = Inside
breadcrumbs = Where this is
forked-from = Forked from { $item } by { $name }
forked-from-unseen = Forked from a work by { $name }
last-updated = Updated { $when }
story-begin = Start reading
contents = Contents
event-secret = Not for readers
entity-unavailable = This is unavailable because its world isn’t public.

## For those who see more than readers do

insider-bar = Status of this item
edition-live = This is version { $version }, as readers see it.
edition-ahead = This is version { $version }. Readers still have version { $live }.
edition-private = Not published. People who were given a role on it can read it.
edition-blocked = Readers cannot open this while its world is not public.
edition-trashed = This is in your trash.
edition-override = You are opening someone’s draft as an administrator. That is on record, and its owner is told.
edition-see-live = See theirs
edition-see-latest = Back to the latest
open-submission = Open submission
prepare-to-publish = Review and publish

## The reading view

reader-title = { $chapter } · { $story }
reader-place = Chapter { $number } of { $count }
reader-leave = About this story
reader-onward = Read on
reader-next = Next chapter
reader-previous = Previous chapter
reader-end = The end
reader-more-from = There is more in { $world }.
reader-nothing-yet = Nothing has been written yet.
edition-inherited = Not published, but everyone with a role in its world can read it.
