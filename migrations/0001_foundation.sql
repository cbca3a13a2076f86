-- One schema serves SQLite and PostgreSQL. SERIAL_KEY stands for each one's auto-numbered primary key.
-- Flags are 0 or 1, times are milliseconds since the epoch, ids are random text.

-- People

CREATE TABLE users (
  id TEXT PRIMARY KEY,
  username TEXT NOT NULL,
  username_key TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  email TEXT NOT NULL UNIQUE,
  password_hash TEXT NOT NULL,
  role TEXT NOT NULL CHECK (role IN ('WRITER', 'TEACHER', 'LEARNER', 'STORY_MANAGER', 'BOOK_MANAGER',
                                     'CONTENT_ADMIN', 'INSTITUTION', 'ADMIN')),
  suspended BIGINT NOT NULL DEFAULT 0,
  consent_at BIGINT,
  limits TEXT NOT NULL DEFAULT '{}',
  created_at BIGINT NOT NULL
);

-- A browser's session holds only the id of its row here, so deleting the row signs it out.
CREATE TABLE logins (
  id TEXT PRIMARY KEY,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  token_hash TEXT UNIQUE,
  created_at BIGINT NOT NULL,
  expires_at BIGINT
);
CREATE INDEX logins_by_user ON logins (user_id);

CREATE TABLE sessions (
  id TEXT PRIMARY KEY,
  record TEXT NOT NULL,
  expires_at BIGINT NOT NULL
);

CREATE TABLE single_use_links (
  token_hash TEXT PRIMARY KEY,
  purpose TEXT NOT NULL,
  user_id TEXT REFERENCES users ON DELETE CASCADE,
  detail TEXT,
  expires_at BIGINT
);

CREATE TABLE attempts (
  bucket TEXT PRIMARY KEY,
  count BIGINT NOT NULL,
  resets_at BIGINT NOT NULL
);

CREATE TABLE settings (
  name TEXT PRIMARY KEY,
  value TEXT NOT NULL
);

-- Items

CREATE TABLE items (
  id TEXT PRIMARY KEY,
  type TEXT NOT NULL CHECK (type IN ('world', 'story', 'npc', 'location', 'artifact', 'faction', 'lore')),
  owner_id TEXT NOT NULL REFERENCES users,
  creator_id TEXT NOT NULL REFERENCES users,
  working_version BIGINT NOT NULL,
  live_version BIGINT,
  submission_id TEXT,
  world_title_seen TEXT,
  restricted BIGINT NOT NULL,
  allow_forks BIGINT NOT NULL,
  closed BIGINT NOT NULL,
  review_required BIGINT NOT NULL,
  dependency_invalid BIGINT NOT NULL,
  unpublished_at BIGINT,
  unpublished_by TEXT REFERENCES users,
  unpublished_reason TEXT,
  takedown_at BIGINT,
  takedown_by TEXT REFERENCES users,
  takedown_reason TEXT,
  trashed_at BIGINT,
  trashed_by TEXT REFERENCES users,
  trashed_with TEXT REFERENCES items ON DELETE SET NULL,
  purged BIGINT NOT NULL,
  created_at BIGINT NOT NULL,
  updated_at BIGINT NOT NULL,
  -- Derived from the columns above and from versions, so that lists can filter and sort by index.
  is_public BIGINT NOT NULL,
  status TEXT NOT NULL,
  world_id TEXT REFERENCES items ON DELETE SET NULL,
  live_world_id TEXT REFERENCES items,
  live_genre TEXT,
  published_at BIGINT,
  CHECK ((is_public = 1) = (live_version IS NOT NULL AND unpublished_at IS NULL
                            AND takedown_at IS NULL AND trashed_at IS NULL)),
  CHECK (dependency_invalid = 0 OR (is_public = 1 AND type <> 'world')),
  CHECK (type = 'world' OR live_version IS NULL OR live_world_id IS NOT NULL),
  CHECK (takedown_at IS NULL OR live_version IS NOT NULL)
);
CREATE INDEX items_by_owner ON items (owner_id, updated_at);
CREATE INDEX items_by_creator ON items (creator_id);
CREATE INDEX items_by_world ON items (world_id);
CREATE INDEX items_by_live_world ON items (live_world_id, type);
CREATE INDEX items_by_age ON items (type, created_at, id);
CREATE INDEX items_in_catalog ON items (type, published_at, id) WHERE is_public = 1 AND dependency_invalid = 0;
CREATE INDEX items_in_trash ON items (trashed_at) WHERE trashed_at IS NOT NULL;
CREATE INDEX items_trashed_with ON items (trashed_with) WHERE trashed_with IS NOT NULL;

-- Every save. Rows are never changed.
CREATE TABLE revisions (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  number BIGINT NOT NULL,
  version BIGINT NOT NULL,
  author_id TEXT NOT NULL REFERENCES users,
  created_at BIGINT NOT NULL,
  outline TEXT NOT NULL,
  time_index BIGINT,
  event_count BIGINT NOT NULL,
  PRIMARY KEY (item_id, number)
);

CREATE TABLE texts (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  hash TEXT NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (item_id, hash)
);

-- Saves that lost an edit conflict.
CREATE TABLE conflicts (
  id TEXT PRIMARY KEY,
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  author_id TEXT NOT NULL REFERENCES users,
  base_revision BIGINT NOT NULL,
  created_at BIGINT NOT NULL,
  outline TEXT NOT NULL
);
CREATE INDEX conflicts_by_item ON conflicts (item_id, created_at);

CREATE TABLE versions (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  number BIGINT NOT NULL,
  id TEXT NOT NULL UNIQUE,
  parent_id TEXT,
  status TEXT NOT NULL CHECK (status IN ('DRAFT', 'PENDING', 'STORY_REVIEW', 'STORY_APPROVED', 'FORMAT_REVIEW',
    'CONTENT_REVIEW', 'APPROVED', 'PUBLISHED', 'NEEDS_REVISION', 'REJECTED', 'ARCHIVED')),
  revision BIGINT NOT NULL,
  world_id TEXT REFERENCES items ON DELETE SET NULL,
  format TEXT CHECK (format IN ('book', 'text')),
  review_at BIGINT,
  review_by TEXT REFERENCES users,
  review_reason TEXT,
  published_at BIGINT,
  -- Stays set after a later version is published: what was taken down remains closed to outsiders.
  taken_down BIGINT NOT NULL DEFAULT 0,
  PRIMARY KEY (item_id, number),
  FOREIGN KEY (item_id, revision) REFERENCES revisions (item_id, number) DEFERRABLE INITIALLY DEFERRED
);
CREATE INDEX versions_by_world ON versions (world_id);

-- Review

CREATE TABLE submissions (
  id TEXT PRIMARY KEY,
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  version BIGINT NOT NULL,
  revision BIGINT NOT NULL,
  world_id TEXT REFERENCES items ON DELETE SET NULL,
  track TEXT NOT NULL CHECK (track IN ('editorial', 'single', 'open')),
  round BIGINT NOT NULL,
  note TEXT,
  assignee_id TEXT REFERENCES users,
  submitted_at BIGINT NOT NULL,
  closed_at BIGINT,
  outcome TEXT,
  FOREIGN KEY (item_id, revision) REFERENCES revisions (item_id, number) DEFERRABLE INITIALLY DEFERRED,
  CHECK ((closed_at IS NULL) = (outcome IS NULL))
);
CREATE UNIQUE INDEX one_open_submission_per_item ON submissions (item_id) WHERE closed_at IS NULL;
CREATE INDEX submissions_waiting ON submissions (submitted_at) WHERE closed_at IS NULL;
CREATE INDEX submissions_by_item ON submissions (item_id, submitted_at);
CREATE INDEX submissions_by_world ON submissions (world_id);

CREATE TABLE decisions (
  id SERIAL_KEY,
  submission_id TEXT NOT NULL REFERENCES submissions ON DELETE CASCADE,
  step TEXT NOT NULL,
  actor_id TEXT NOT NULL REFERENCES users,
  reason TEXT,
  from_status TEXT NOT NULL,
  created_at BIGINT NOT NULL
);
CREATE INDEX decisions_by_submission ON decisions (submission_id);
CREATE INDEX decisions_by_actor ON decisions (actor_id, created_at);

-- Access

CREATE TABLE guilds (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  created_at BIGINT NOT NULL
);

-- Without joined_at, a row is only an invitation.
CREATE TABLE guild_members (
  guild_id TEXT NOT NULL REFERENCES guilds ON DELETE CASCADE,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  manages BIGINT NOT NULL DEFAULT 0,
  joined_at BIGINT,
  PRIMARY KEY (guild_id, user_id)
);
CREATE INDEX guild_members_by_user ON guild_members (user_id);

CREATE TABLE grants (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  user_id TEXT REFERENCES users ON DELETE CASCADE,
  guild_id TEXT REFERENCES guilds ON DELETE CASCADE,
  role TEXT NOT NULL CHECK (role IN ('owner', 'admin', 'editor', 'member', 'viewer')),
  created_at BIGINT NOT NULL,
  CHECK ((user_id IS NULL) <> (guild_id IS NULL)),
  UNIQUE (item_id, user_id),
  UNIQUE (item_id, guild_id)
);
CREATE INDEX grants_by_user ON grants (user_id);
CREATE INDEX grants_by_guild ON grants (guild_id);

-- The edges that roles are inherited along.
CREATE TABLE item_parents (
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  parent_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  relation TEXT NOT NULL CHECK (relation IN ('home', 'world', 'container')),
  PRIMARY KEY (item_id, parent_id),
  CHECK (item_id <> parent_id)
);
CREATE UNIQUE INDEX one_home_and_one_container ON item_parents (item_id, relation) WHERE relation <> 'world';
CREATE INDEX item_parents_by_parent ON item_parents (parent_id);

-- Records. Audit and telemetry rows outlive what they name, so they have no key to it.

CREATE TABLE audit (
  id SERIAL_KEY,
  created_at BIGINT NOT NULL,
  actor_id TEXT REFERENCES users ON DELETE SET NULL,
  action TEXT NOT NULL,
  item_id TEXT,
  user_id TEXT,
  is_override BIGINT NOT NULL DEFAULT 0,
  detail TEXT
);
CREATE INDEX audit_by_item ON audit (item_id, id);
CREATE INDEX audit_by_actor ON audit (actor_id, id);

CREATE TABLE telemetry (
  id SERIAL_KEY,
  created_at BIGINT NOT NULL,
  event TEXT NOT NULL,
  item_type TEXT NOT NULL,
  item_id TEXT NOT NULL,
  world_id TEXT,
  decision_ms BIGINT
);

CREATE TABLE notifications (
  id SERIAL_KEY,
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  kind TEXT NOT NULL,
  item_id TEXT REFERENCES items ON DELETE CASCADE,
  actor_id TEXT REFERENCES users ON DELETE SET NULL,
  reason TEXT,
  created_at BIGINT NOT NULL,
  read_at BIGINT
);
CREATE INDEX notifications_by_user ON notifications (user_id, id);
CREATE INDEX notifications_unread ON notifications (user_id, kind) WHERE read_at IS NULL;
CREATE INDEX notifications_by_item ON notifications (item_id);
