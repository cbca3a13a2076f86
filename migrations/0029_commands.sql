-- What each form was answered, so that sending it again does nothing more. The answer is encrypted with a key that only
-- the same form from the same browser gives. It is null while work that commits in steps is under way.
CREATE TABLE answers (
  id TEXT PRIMARY KEY,
  answer BYTES,
  created_at BIGINT NOT NULL
);

-- Who last changed a setting, a role or the like, so that a page from before then is refused. The subject is a digest.
CREATE TABLE last_changes (
  subject TEXT PRIMARY KEY,
  actor_id TEXT REFERENCES users (id) ON DELETE SET NULL,
  changed_at BIGINT NOT NULL
);
