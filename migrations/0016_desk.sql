-- The stage of review that a notice is about.
ALTER TABLE notifications ADD COLUMN stage TEXT;
-- When one act gives someone several notices, the first counts the others, and those are folded away.
ALTER TABLE notifications ADD COLUMN others BIGINT NOT NULL DEFAULT 0;
ALTER TABLE notifications ADD COLUMN folded BIGINT NOT NULL DEFAULT 0;

ALTER TABLE comments ADD COLUMN edited_at BIGINT;

-- The working title as it sorts, then the id.
ALTER TABLE items ADD COLUMN working_name TEXT NOT NULL DEFAULT '';

CREATE INDEX submissions_decided ON submissions (closed_at, item_id) WHERE closed_at IS NOT NULL;
CREATE INDEX users_by_role ON users (role);
