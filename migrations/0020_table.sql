-- To whom each secret has been revealed. A secret's id is in its item's outline.
CREATE TABLE reveals (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  secret_id TEXT NOT NULL,
  user_id TEXT REFERENCES users ON DELETE CASCADE,
  guild_id TEXT REFERENCES guilds ON DELETE CASCADE,
  CHECK ((user_id IS NULL) <> (guild_id IS NULL)),
  UNIQUE (item_id, secret_id, user_id),
  UNIQUE (item_id, secret_id, guild_id)
);

-- When someone with a role last opened an item, to within a minute.
CREATE TABLE openings (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  opened_at BIGINT NOT NULL,
  PRIMARY KEY (item_id, user_id)
);
