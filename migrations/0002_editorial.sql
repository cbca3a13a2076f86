ALTER TABLE users ADD COLUMN guardian_email TEXT;

-- A thread is its first comment; replies name it in thread_id and share its audience.
CREATE TABLE comments (
  id TEXT PRIMARY KEY,
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  thread_id TEXT REFERENCES comments ON DELETE CASCADE,
  author_id TEXT NOT NULL REFERENCES users,
  audience TEXT NOT NULL CHECK (audience IN ('members', 'review', 'staff')),
  body TEXT NOT NULL,
  anchor TEXT NOT NULL,
  version BIGINT NOT NULL,
  created_at BIGINT NOT NULL,
  resolved_at BIGINT
);
CREATE INDEX comments_by_item ON comments (item_id, created_at);
CREATE INDEX comments_by_thread ON comments (thread_id);

-- A queued row is a job. A node holds it until lease_until, and renews that while it works.
CREATE TABLE ai_reviews (
  id TEXT PRIMARY KEY,
  item_id TEXT NOT NULL,
  revision BIGINT NOT NULL,
  version BIGINT NOT NULL,
  requested_by TEXT NOT NULL REFERENCES users,
  with_model BIGINT NOT NULL,
  state TEXT NOT NULL CHECK (state IN ('queued', 'done', 'failed')),
  percent BIGINT NOT NULL DEFAULT 0,
  attempts BIGINT NOT NULL DEFAULT 0,
  lease_until BIGINT NOT NULL DEFAULT 0,
  report TEXT NOT NULL DEFAULT '{}',
  created_at BIGINT NOT NULL,
  FOREIGN KEY (item_id, revision) REFERENCES revisions (item_id, number) ON DELETE CASCADE
);
CREATE INDEX ai_reviews_by_item ON ai_reviews (item_id, revision);
CREATE INDEX ai_reviews_queued ON ai_reviews (created_at) WHERE state = 'queued';

CREATE TABLE reports (
  id TEXT PRIMARY KEY,
  item_id TEXT NOT NULL REFERENCES items ON DELETE CASCADE,
  reporter_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  reason TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  outcome TEXT CHECK (outcome IN ('upheld', 'dismissed'))
);
CREATE UNIQUE INDEX one_open_report_per_reader ON reports (item_id, reporter_id) WHERE outcome IS NULL;
CREATE INDEX reports_by_age ON reports (created_at, id);

-- A row is deleted once it is sent, since it may hold a single-use link.
CREATE TABLE outbox (
  id TEXT PRIMARY KEY,
  recipient TEXT NOT NULL,
  subject TEXT NOT NULL,
  body TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  attempts BIGINT NOT NULL DEFAULT 0,
  due_at BIGINT NOT NULL
);
CREATE INDEX outbox_by_due ON outbox (due_at);

CREATE TABLE muted_notices (
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  channel TEXT NOT NULL,
  topic TEXT NOT NULL,
  PRIMARY KEY (user_id, channel, topic)
);

-- What is already there is not mailed.
ALTER TABLE notifications ADD COLUMN mailed BIGINT NOT NULL DEFAULT 0;
UPDATE notifications SET mailed = 1;
CREATE INDEX notifications_to_mail ON notifications (user_id, id) WHERE mailed = 0;

CREATE INDEX decisions_by_age ON decisions (created_at);
CREATE INDEX users_by_age ON users (created_at, id);
