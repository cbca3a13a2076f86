-- What lists filter by, such as 'tag:marsh', for the working and the live text.
CREATE TABLE facets (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  live BIGINT NOT NULL,
  facet TEXT NOT NULL,
  PRIMARY KEY (item_id, live, facet)
);
CREATE INDEX facets_by_name ON facets (facet, live, item_id);

-- What the catalog sorts by. The name is the live title's slug, a space, and the id.
ALTER TABLE items DROP COLUMN live_genre;
ALTER TABLE items ADD COLUMN live_name TEXT NOT NULL DEFAULT '';
ALTER TABLE items ADD COLUMN live_words BIGINT NOT NULL DEFAULT 0;
CREATE INDEX catalog_by_name ON items (type, is_public, live_name) WHERE is_public = 1 AND dependency_invalid = 0;
CREATE INDEX catalog_by_length ON items (type, live_words, id) WHERE is_public = 1 AND dependency_invalid = 0;
CREATE INDEX catalog_by_age ON items (published_at, id) WHERE is_public = 1 AND dependency_invalid = 0;

-- The target is a world's id or an author's.
CREATE TABLE follows (
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  target_id TEXT NOT NULL,
  PRIMARY KEY (user_id, target_id)
);
CREATE INDEX follows_by_target ON follows (target_id);

ALTER TABLE users ADD COLUMN chosen_language TEXT;
ALTER TABLE users ADD COLUMN browser_language TEXT;
