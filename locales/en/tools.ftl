## Personal tokens

tokens = Personal tokens
tokens-explained = A token lets a script or a writing assistant act as you, under the same rules.
tokens-manage = Manage tokens
token-new = New token
hint-token-name = What it is for, so that you will know which to revoke.
token-access = Access
token-read-only = Read only
token-read-write = Read and write
token-for-ever = Until revoked
token-create = Create token
token-shown-once = Here is the token. Copy it now: it is not shown again.
token-last-used = Last used
token-revoke-warning = Whatever uses this token stops working at once.
done-token-revoked = The token is revoked.
never = Never
mcp-connect = Connect an assistant
mcp-explained = Paste one of these into the settings of an MCP client. The assistant can read all that you can.
mcp-over-http = Over HTTP: for Claude Code, Cursor and other clients that take an address
mcp-as-command = As a local command: for Claude Desktop, whose settings file skips an address

## The reference page

api-reference = API reference
api-lede = Send JSON, with the header “Authorization: Bearer” and a token. Without one, reads show what is public.
api-refusals = Errors
api-shapes = Shapes
api-body = Body

## What the level routes and the MCP tools answer

level-ACTIVE = “{ $name }” is public.
level-UNPUBLISHED = “{ $name }” is unpublished, and nothing was deleted. To restore it, call restore_published_level with levelId { $id }, or POST /api/levels/{ $id }/restore.
tool-levels = { $count ->
        [0] You have no such levels.
        [one] You have 1 such level:
       *[other] You have { $count } such levels:
    }
tool-found = { $count ->
        [0] Nothing was found.
        [one] 1 item:
       *[other] { $count } items:
    }
tool-more = There are more. Call again with cursor { $cursor }.
tool-ready = It is ready to publish.
tool-not-ready = It cannot be sent yet. { $reason }
tool-requested = “{ $name }” has gone to the editors. It becomes public when they approve it.
tool-deleted = The draft is in your trash, from which you can recover it for 30 days.
tool-saved = “{ $name }” is saved, with id { $id } and revision { $revision }. Readers see nothing of this until it is published.
tool-withdrawn = “{ $name }” is withdrawn from review, and can be edited.
tool-no-feedback = There is no feedback yet.
tool-by-chapter = This is too long for one answer. Call read_item with a chapter_id. The chapters, with their lengths in words:
tool-goes-on = This is not all of it. Call again with offset { $offset } before replacing any text.
tool-cut-short = This answer was too long, and is cut short here.
