ALTER TABLE items ADD COLUMN forked_from_id TEXT REFERENCES items ON DELETE SET NULL;
ALTER TABLE items ADD COLUMN forked_from_owner_id TEXT REFERENCES users;
CREATE INDEX items_by_fork_source ON items (forked_from_id) WHERE forked_from_id IS NOT NULL;

-- Where the live version puts an item. Readers' lists follow these; roles follow item_parents.
CREATE TABLE live_parents (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  parent_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  relation TEXT NOT NULL CHECK (relation IN ('home', 'world', 'container')),
  PRIMARY KEY (item_id, parent_id)
);
CREATE INDEX live_parents_by_parent ON live_parents (parent_id);
INSERT INTO live_parents SELECT id, live_world_id, 'home' FROM items WHERE live_world_id IS NOT NULL;

CREATE TABLE share_links (
  id TEXT PRIMARY KEY,
  token_hash TEXT NOT NULL UNIQUE,
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  role TEXT NOT NULL CHECK (role IN ('editor', 'member', 'viewer')),
  created_by TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  expires_at BIGINT NOT NULL
);
CREATE INDEX share_links_by_item ON share_links (item_id);

CREATE TABLE transfers (
  item_id TEXT PRIMARY KEY REFERENCES items ON DELETE CASCADE,
  recipient_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  created_at BIGINT NOT NULL
);
CREATE INDEX transfers_by_recipient ON transfers (recipient_id);
