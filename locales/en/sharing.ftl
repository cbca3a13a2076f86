item-role-viewer = Viewer
item-role-member = Member
item-role-editor = Editor
item-role-admin = Admin
item-role-owner = Owner
role-may-viewer = can read
role-may-member = can read and comment
role-may-editor = can also edit
role-may-admin = can also share, fork and delete
role-may-owner = can do all but publish and transfer
role-choice = { $role }: { $may }

## The share page

share = Share
share-world = Share world
share-is-public = is public. A role also shows its drafts.
share-is-private = is private.
share-add = Add people or a guild
hint-usernames = One or more, separated by commas.
share-first-grant = The first role given here restricts it: roles on its worlds and container stop counting.
share-keep-inherited = Keep inherited access
share-would-be = { $name } (to { $role })
share-would-lose = { $count ->
        [0] Restricting it would take access from nobody.
       *[other] Restricting it would take access from: { $names }.
    }
share-would-gain = { $count ->
        [0] Inheriting would give access to nobody new.
       *[other] Inheriting would give access to: { $names }.
    }
share-granted = Given a role here
share-remove = Remove access
share-everyone = Who has access, and why
share-everyone-hint = A person’s highest role counts. Review staff also see what is submitted.
share-inheritance = Inheritance
share-restricted = Restricted: only roles given here count.
share-inheriting = Inheriting: a role on one of its worlds, or on its container, counts here too.
share-inherit = Let it inherit
share-restrict = Restrict it
share-links = Invitation links
share-links-hint = Anyone signed in who has the link gets its role, until it expires or you revoke it.
share-link-gives = Link gives
share-link-lasts = Lasts
share-link-days = { $count ->
        [one] A day
       *[other] { $count } days
    }
share-link-create = Create link
share-link-until = { $role }, until { $date }
share-outsiders = People without a role
share-allow-forks = May fork it while it is public, which shows them any script
share-closed = May not start stories or entities in this world

## Why can they see this? Such as: editor, through guild Cartographers, on world Brynn, which contains this

why = { $role }, { $how }, on { $place }
why-owns = { $role }, because they own { $place }
why-contains = { $outer }, which contains { $inner }
why-this = this
why-unseen = something you cannot see
why-as-creator = as its creator
why-granted = by a direct grant
why-guild = through guild { $guild }
why-unnamed-guild = through a guild
why-role-viewer = viewer
why-role-member = member
why-role-editor = editor
why-role-admin = admin
why-role-owner = owner
why-world = world { $name }
why-story = story { $name }
why-npc = Character { $name }
why-location = location { $name }
why-artifact = artifact { $name }
why-faction = faction { $name }
why-lore = lore { $name }

view-as = View as
view-as-a-visitor = A visitor
view-as-visitor = You are seeing this as a visitor would.
view-as-role = You are seeing this as someone whose only role is { $role }, and who { $may }.
view-as-end = Stop

## Invitations, transfers and forks

invited-title = You are invited
invited-lede = { $name } offers you a role on their work ({ $kind }).
done-invitation-accepted = You now have a role here. It is in your library, under “Shared with me”.

transfer = Transfer ownership
transfer-hint = The new owner must accept. Then it uses their quota, and only they can publish it. Its creator keeps owner access; you keep only roles you are given.
transfer-hint-creator = The new owner must accept. Then it uses their quota, and only they can publish it. As its creator, you keep owner access.
transfer-offer = Offer it
transfer-waiting = Waiting for { $name } to answer.
transfer-cancel = Take the offer back
offers = Offered to you
offer-public = It takes a public slot
offer-private = It takes a private slot
done-transfer-accepted = It is yours now.
done-transfer-declined = You declined the offer.

fork = Fork
fork-title = Fork “{ $item }”
fork-lede = You get a private copy to change as you like, with credit to { $name }. The original is untouched.
done-forked = This is your own copy.

## Guilds

guilds-none = You are in no guild
guilds-explained = A guild is a named group. A role given to the guild goes to everyone who has joined it.
guilds-none-hint = { guilds-explained }
guild-new = Found a guild
guild-name = Guild name
guild-create = Create guild
guild-rename = Rename
guild-members = { $count ->
        [one] 1 member
       *[other] { $count } members
    }
guild-run-by = Run by
guild-manager = Manager
guild-invited = Invited
guild-you-are-invited = You are invited
guild-institution-notice = An institution runs this guild. It sees the status of members’ submissions, but not their drafts, and can record a learner’s consent.
guild-join = Join
guild-invite = Send invitations
guild-promote = Make a manager
guild-demote = No longer a manager
guild-remove = Remove from the guild
guild-leave = Leave…
guild-leave-warning = You lose every role that you have through this guild. If you are its last member, it is deleted.
guild-delete = Delete guild…
guild-delete-warning = Its members lose every role that they have through it. No world or story is deleted.
done-guild-created = The guild is founded. Now invite its members.
done-guild-invited = They are invited, and join when they accept.
done-guild-left = You are no longer in that guild.
field-membership = Membership
field-secret_text = The secret’s text
state-known-through-guild = They also know it through a guild, so they would go on reading it. Take it back from the guild first.
state-target-unseen = They cannot see what it leads to, so they would be shown nothing. Share that with them first.
done-revealed-to-some = Revealed, but some of the guild cannot see what it leads to, and are shown nothing until that is shared with them.
done-concealed-from-some = Taken back from the guild. Some of its members still know it, by name or through another guild.
guild-remove-warning = { $name } loses every role that they have through this guild, and is told.
guild-promote-warning = { $name } teaches, so this guild becomes a class for good. Only teachers and institutions manage a class, so you will stop managing it.
