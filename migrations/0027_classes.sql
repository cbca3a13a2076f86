-- An account without an address has its own id in `email`, and one without a password an empty hash.
ALTER TABLE users ADD COLUMN must_change_password BIGINT NOT NULL DEFAULT 0;
-- For a pupil's account: who made it, and in which class.
ALTER TABLE users ADD COLUMN made_by TEXT;
ALTER TABLE users ADD COLUMN made_in TEXT;
CREATE INDEX users_by_maker ON users (made_by) WHERE made_by IS NOT NULL;

ALTER TABLE guilds ADD COLUMN join_code TEXT;
ALTER TABLE guilds ADD COLUMN join_code_expires_at BIGINT;
CREATE UNIQUE INDEX guilds_by_code ON guilds (join_code) WHERE join_code IS NOT NULL;

CREATE TABLE assignments (
  id TEXT PRIMARY KEY,
  guild_id TEXT NOT NULL REFERENCES guilds ON DELETE CASCADE,
  title TEXT NOT NULL,
  brief TEXT NOT NULL,
  due_at BIGINT,
  zone TEXT NOT NULL,
  world_id TEXT REFERENCES items ON DELETE SET NULL,
  created_at BIGINT NOT NULL
);
CREATE INDEX assignments_by_guild ON assignments (guild_id, created_at);
CREATE INDEX assignments_by_world ON assignments (world_id) WHERE world_id IS NOT NULL;

-- One pupil's work for one assignment. `own_world_id` was made to hold it, where the assignment has no world.
CREATE TABLE pieces (
  assignment_id TEXT NOT NULL REFERENCES assignments ON DELETE CASCADE,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  item_id TEXT NOT NULL UNIQUE REFERENCES items ON DELETE CASCADE,
  own_world_id TEXT REFERENCES items ON DELETE SET NULL,
  first_handed_in_at BIGINT,
  handed_in_revision BIGINT,
  -- As it was when it was last returned.
  returned_revision BIGINT,
  is_returned BIGINT NOT NULL,
  note TEXT,
  PRIMARY KEY (assignment_id, user_id)
);
CREATE INDEX pieces_by_user ON pieces (user_id);
CREATE INDEX pieces_by_own_world ON pieces (own_world_id) WHERE own_world_id IS NOT NULL;

-- Set on a grant that handing in made, which lasts while its holder manages that class.
ALTER TABLE grants ADD COLUMN class_id TEXT REFERENCES guilds ON DELETE CASCADE;
CREATE INDEX grants_by_class ON grants (class_id) WHERE class_id IS NOT NULL;

-- An account at an OpenID provider.
CREATE TABLE identities (
  issuer TEXT NOT NULL,
  subject TEXT NOT NULL,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  used_at BIGINT NOT NULL,
  PRIMARY KEY (issuer, subject),
  UNIQUE (user_id, issuer)
);
