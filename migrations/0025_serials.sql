-- `releases` is the domain's `Releases`, in JSON. The two times are derived from it.
ALTER TABLE items ADD COLUMN releases TEXT NOT NULL DEFAULT '{}';
ALTER TABLE items ADD COLUMN next_release_at BIGINT;
ALTER TABLE items ADD COLUMN latest_chapter_at BIGINT NOT NULL DEFAULT 0;
UPDATE items SET latest_chapter_at = published_at WHERE published_at IS NOT NULL;
CREATE INDEX items_to_release ON items (next_release_at) WHERE next_release_at IS NOT NULL;
CREATE INDEX catalog_by_chapter ON items (type, latest_chapter_at, id) WHERE is_public = 1 AND dependency_invalid = 0;

-- Every story so far is complete.
INSERT INTO facets SELECT f.item_id, f.live, 'complete:true' FROM facets f JOIN items i ON i.id = f.item_id
  WHERE i.type = 'story' AND f.facet IN ('playable:true', 'playable:false');
INSERT INTO catalog_counts SELECT 'complete:true', type, SUM(items) FROM catalog_counts
  WHERE type = 'story' AND facet IN ('playable:true', 'playable:false') GROUP BY type;

-- A story can be followed too. The chapter is the one that its follower had reached.
ALTER TABLE follows ADD COLUMN chapter_id TEXT;
DROP INDEX follows_by_target;
CREATE INDEX follows_by_target ON follows (target_id, user_id);
ALTER TABLE notifications ADD COLUMN chapter_id TEXT;

-- News that some followers are yet to get: those whose ids come after `told_up_to`.
CREATE TABLE announcements (
  id TEXT PRIMARY KEY,
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  chapter_id TEXT,
  told_up_to TEXT NOT NULL,
  created_at BIGINT NOT NULL
);

ALTER TABLE items ADD COLUMN kudos BIGINT NOT NULL DEFAULT 0;
CREATE TABLE kudos (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  chapter_id TEXT,
  PRIMARY KEY (item_id, user_id)
);
CREATE INDEX kudos_by_user ON kudos (user_id);

-- A total, with nothing of who read, when, or from where.
CREATE TABLE chapter_reads (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  chapter_id TEXT NOT NULL,
  total BIGINT NOT NULL,
  PRIMARY KEY (item_id, chapter_id)
);

ALTER TABLE items ADD COLUMN responses_closed BIGINT NOT NULL DEFAULT 0;
CREATE TABLE responses (
  id TEXT PRIMARY KEY,
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  chapter_id TEXT,
  thread_id TEXT REFERENCES responses ON DELETE CASCADE,
  author_id TEXT NOT NULL REFERENCES users,
  body TEXT NOT NULL,
  state TEXT NOT NULL CHECK (state IN ('pending', 'approved', 'removed', 'deleted')),
  revision BIGINT NOT NULL,
  created_at BIGINT NOT NULL
);
CREATE INDEX responses_by_item ON responses (item_id, chapter_id, state);
CREATE INDEX responses_by_thread ON responses (thread_id);
CREATE INDEX responses_by_author ON responses (author_id);
CREATE INDEX responses_pending ON responses (created_at, id) WHERE state = 'pending';

-- The person may not respond to any story of the owner's.
CREATE TABLE blocks (
  owner_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  PRIMARY KEY (owner_id, user_id)
);

-- A report of a response keeps the words that were reported, since they may be edited.
ALTER TABLE reports ADD COLUMN response_id TEXT REFERENCES responses ON DELETE CASCADE;
ALTER TABLE reports ADD COLUMN response_body TEXT;
CREATE INDEX reports_by_response ON reports (response_id) WHERE response_id IS NOT NULL;
DROP INDEX one_open_report_per_reader;
CREATE UNIQUE INDEX one_open_report_per_reader ON reports (item_id, reporter_id, COALESCE(response_id, '')) WHERE outcome IS NULL;
