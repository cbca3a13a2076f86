-- A login with a name is a personal token.
ALTER TABLE logins ADD COLUMN name TEXT;
ALTER TABLE logins ADD COLUMN read_only BIGINT NOT NULL DEFAULT 0;
ALTER TABLE logins ADD COLUMN last_used_at BIGINT;
