-- What an item's working or live text points at. The target may have been purged since.
CREATE TABLE mentions (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  live BIGINT NOT NULL,
  target_id TEXT NOT NULL,
  PRIMARY KEY (item_id, live, target_id)
);
CREATE INDEX mentions_by_target ON mentions (target_id);

-- An image belongs to one item, and its id is a digest of its bytes.
CREATE TABLE images (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  id TEXT NOT NULL,
  uploader_id TEXT NOT NULL REFERENCES users,
  media_type TEXT NOT NULL,
  width BIGINT NOT NULL,
  height BIGINT NOT NULL,
  size BIGINT NOT NULL,
  created_at BIGINT NOT NULL,
  small BYTES NOT NULL,
  whole BYTES NOT NULL,
  PRIMARY KEY (item_id, id)
);
CREATE INDEX images_by_uploader ON images (uploader_id);
