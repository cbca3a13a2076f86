-- An erased account keeps a row with nothing of the person, since other people's items and reviews refer to it.
ALTER TABLE users ADD COLUMN erased BIGINT NOT NULL DEFAULT 0;

-- Two-step sign-in. A code is good once, so the last time step used is kept.
ALTER TABLE users ADD COLUMN totp_secret TEXT;
ALTER TABLE users ADD COLUMN totp_step BIGINT NOT NULL DEFAULT 0;
CREATE TABLE recovery_codes (
  user_id TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
  code_hash TEXT NOT NULL,
  PRIMARY KEY (user_id, code_hash)
);

ALTER TABLE logins ADD COLUMN device TEXT;
