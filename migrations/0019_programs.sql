-- What inkjs compiles each script to. It is null until that has been done, and empty if inkjs refuses the script.
CREATE TABLE programs (
  item_id TEXT NOT NULL,
  hash TEXT NOT NULL,
  program TEXT,
  -- Readers have had it, so their games may need it after a newer version.
  was_live BIGINT NOT NULL DEFAULT 0,
  PRIMARY KEY (item_id, hash),
  FOREIGN KEY (item_id, hash) REFERENCES texts (item_id, hash) ON DELETE CASCADE
);
CREATE INDEX programs_awaited ON programs (item_id) WHERE program IS NULL;

INSERT INTO programs (item_id, hash, was_live)
SELECT t.item_id, t.hash, 1 FROM items i
JOIN versions v ON v.item_id = i.id AND v.number = i.live_version
JOIN revisions r ON r.item_id = i.id AND r.number = v.revision AND r.outline LIKE '%"ink":{"compiles":true%'
JOIN texts t ON t.item_id = i.id AND r.outline LIKE '%' || t.hash || '%';
